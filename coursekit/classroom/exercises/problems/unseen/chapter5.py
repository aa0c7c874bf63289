"""Chapter 5, for exams alone: availability."""

from itertools import accumulate
from math import exp, factorial, sqrt

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.common import added
from coursekit.language import phrase, tr, tr_in


@unseen("5.U1", phrase("A ship is due at a dry dock"), minutes=30)
def dry_dock(draw: Draw) -> Pieces:
    case = draw.pick("case", range(3))
    failures = draw("failures", 20, 30)
    mttr = draw.pick("mttr", range(12, 21, 2))
    mtbf = mttr * draw.pick("ratio", range(8, 12))
    up = draw.give("up", failures * mtbf)
    repairs = draw.give("repairs", failures * draw.pick("mrt", range(4, 8)))
    delays = draw.give("delays", failures * mttr - repairs)
    planned = draw("planned", 100, 200, 10)
    hours = draw.give("hours", 3 * mttr // 2 + draw.pick("hours", range(-2, 3)))
    winch = draw("winch", *[(0.99, 0.995, 0.001), (0.95, 0.96, 0.002), (0.975, 0.985, 0.001)][case])
    penalty = draw("penalty", 100_000, 200_000, 10_000)
    per_thousand = draw.pick("price", [range(7, 12), range(12, 30), range(36, 46)][case])
    price = draw.give("price", penalty * per_thousand // 1000)

    yield tr(
        "A dry dock has two identical pumps. The record of one shows {up} h of operation and {failures} failures, which took {repairs} h of repair work and {delays} h of delay. Planned services stopped it for another {planned} h.",
        up=up,
        failures=failures,
        repairs=repairs,
        delays=delays,
        planned=planned,
    )
    yield Chance(
        tr("What was the operational availability of this pump?"),
        up / (up + repairs + delays + planned),
        slips={
            up / (up + repairs): tr("That is the inherent availability."),
            up / (up + repairs + delays): tr("The planned stops count too."),
        },
        working=tr(
            "A_o = {up} / ({up} + {repairs} + {delays} + {planned}).",
            up=up,
            repairs=repairs,
            delays=delays,
            planned=planned,
        ),
    )

    steady = mtbf / (mtbf + mttr)
    speed = 1 / mtbf + 1 / mttr
    fading = exp(-speed * hours)
    yield tr(
        "A ship is due in {hours} h. Pump 1 is working now, and pump 2 has just failed. No service is planned. Each pump runs whenever it can, with the constant rates λ = 1 / MTBF and μ = 1 / MTTR that the record gives. The MTTR is the whole stop.",
        hours=hours,
    )
    first = steady + (1 - steady) * fading
    yield Chance(
        tr("What is the probability that pump 1 is working when the ship arrives?"),
        first,
        marks=3,
        slips={
            steady: tr("That is the steady state. This pump is known to work now."),
            exp(-hours / mtbf): tr("That is R(t). The pump may also fail and be restored in time."),
        },
        working=tr(
            "MTBF = {up} / {failures} = {mtbf} h, and MTTR = ({repairs} + {delays}) / {failures} = {mttr} h. So A = {steady} + {not_steady} × exp(−{speed} × {hours}).",
            up=up,
            failures=failures,
            mtbf=mtbf,
            repairs=repairs,
            delays=delays,
            mttr=mttr,
            steady=steady,
            not_steady=1 - steady,
            speed=speed,
            hours=hours,
        ),
    )
    yield Derivation(
        tr(
            "A machine fails at the constant rate λ, and is restored at the constant rate μ. It is down at t = 0. By following it from t to t + dt, find a differential equation for its availability A(t). Show that A(t) = μ [1 − exp(−(λ + μ) t)] / (λ + μ)."
        ),
        steps={
            tr("Writes both ways to be up: A(t + dt) = A(t) (1 − λ dt) + [1 − A(t)] μ dt."): 1,
            tr("Reaches dA/dt + (λ + μ) A = μ."): 1,
            tr(
                "Solves it as A = μ / (λ + μ) + K exp(−(λ + μ) t), or checks that the stated A(t) satisfies it."
            ): 1,
            tr(
                "Uses A(0) = 0 to find K = −μ / (λ + μ), or checks that the stated A(t) starts from 0."
            ): 1,
        },
    )
    second = steady * (1 - fading)
    yield Chance(
        tr("What is the probability that pump 2 is working when the ship arrives?"),
        second,
        slips={1 - exp(-hours / mttr): tr("That is M(t). Once restored, the pump may fail again.")},
        working=tr("A = {steady} × (1 − {fading}).", steady=steady, fading=fading),
    )

    no_pump = (1 - first) * (1 - second)
    refused = 1 - winch * (1 - no_pump)
    yield tr(
        "To take the ship, the dock needs its winch and at least one pump to be working when it arrives. The winch has an availability of {winch}. The three machines fail and are restored independently.",
        winch=winch,
    )
    yield Chance(
        tr("What is the probability that the dock cannot take the ship?"),
        refused,
        marks=3,
        within=0.02,
        slips={
            no_pump: tr("That is the pumps alone. The winch may be down too."),
            1 - winch * first * second: tr("One pump is enough."),
        },
        working=tr(
            "Both pumps are down with probability {not_first} × {not_second} = {no_pump}. So P = 1 − {winch} × (1 − {no_pump}).",
            not_first=1 - first,
            not_second=1 - second,
            no_pump=no_pump,
            winch=winch,
        ),
    )

    yield tr(
        "Turning the ship away costs {penalty} euros. For {price} euros, the dock can hire either a mobile pump, which is enough alone, or a tug, which can do the work of the winch. It cannot have both. Take a hired machine as sure to work.",
        penalty=penalty,
        price=price,
    )
    costs = [price + penalty * (1 - winch), price + penalty * no_pump, penalty * refused]
    yield Number(
        tr("With the tug, what is the expected cost, including the hire?"),
        costs[1],
        "euros",
        marks=2,
        within=0.02,
        slips={penalty * no_pump: tr("Add the price of the hire.")},
        working=tr(
            "Only the pumps can now turn the ship away: {price} + {penalty} × {no_pump}.",
            price=price,
            penalty=penalty,
            no_pump=no_pump,
        ),
    )
    yield Choice(
        tr("Which choice has the lowest expected cost?"),
        dict.fromkeys(
            [tr("Hire the pump"), tr("Hire the tug"), tr("Hire nothing")],
            tr("For each choice, add its price to the expected cost of turning the ship away."),
        ),
        costs.index(min(costs)),
        marks=2,
        working=tr(
            "The expected cost is {pump:.0f} euros with the pump, {tug:.0f} with the tug, and {nothing:.0f} with nothing.",
            pump=costs[0],
            tug=costs[1],
            nothing=costs[2],
        ),
    )


@unseen("5.U2", phrase("Spare bearings for a cardboard line"), minutes=30)
def cardboard_line(draw: Draw) -> Pieces:
    bearings = draw("bearings", 30, 48, 2)
    lead = draw("lead", 96, 168, 24)
    demand_percent = draw.pick("demand", range(50, 57))
    mttf = draw.give("mttf", 100 * (bearings * lead // demand_percent))
    fitting = draw("fitting", 2, 3, 0.5)
    mtbfs = draw.scattered("mtbfs", [400, 150], 12)
    mttrs = [draw("gluer_mttr", 4, 5, 0.5), draw("cutter_mttr", 1.2, 1.6, 0.2)]
    target = draw.give("target_percent", draw.pick("target", [90, 94, 98]))

    yield tr(
        "A cardboard line has three stages in series: the rolls, the gluer and the cutter. The rolls stop when any of their {bearings} bearings fails. Each bearing has a constant hazard rate and a mean life of {mttf} h, and takes {fitting} h to change. The stock is one spare bearing. Another is ordered at each failure, and comes after a lead time of {lead} h.",
        bearings=bearings,
        mttf=mttf,
        fitting=fitting,
        lead=lead,
    )
    yield tr(
        "To be on the safe side, count the demand for spares as if the line never stopped. Suppose too that a failure which finds no spare waits for the whole lead time."
    )

    mtbf = mttf / bearings
    demand = lead / mtbf
    at_most = list(accumulate(demand**k * exp(-demand) / factorial(k) for k in range(3)))
    # A failure finds a spare if fewer others than the stock came in the last lead time.
    no_spare = {stock: 1 - at_most[stock - 1] for stock in (1, 2, 3)}
    yield Number(
        tr("What is the mean demand for bearings in one lead time?"),
        demand,
        tr_in("unit", "bearings"),
        slips={lead / mttf: tr("That is for one bearing.")},
        working=tr("m = {bearings} × {lead} / {mttf}.", bearings=bearings, lead=lead, mttf=mttf),
    )
    yield Chance(
        tr("A bearing fails. What is the probability that there is no spare in the store?"),
        no_spare[1],
        marks=2,
        slips={no_spare[2]: tr("One failure in the last lead time is enough to empty the store.")},
        working=tr(
            "The spare is there if no failure came in the last lead time, so P = 1 − exp(−{demand}).",
            demand=demand,
        ),
    )
    mttr = {stock: fitting + risk * lead for stock, risk in no_spare.items()}
    yield Number(
        tr("What is the MTTR of the rolls?"),
        mttr[1],
        "h",
        slips={fitting + lead: tr("Only the failures that find no spare have to wait.")},
        working=tr(
            "MTTR = MRT + MLD = {fitting} + {no_spare} × {lead}.",
            fitting=fitting,
            no_spare=no_spare[1],
            lead=lead,
        ),
    )

    yield tr(
        "When one stage stops, the other two pause, and cannot fail. There are no planned stops."
    )
    yield {
        tr_in("of a line", "Stage"): [tr("Gluer"), tr("Cutter")],
        tr("MTBF (h)"): mtbfs,
        tr("MTTR (h)"): mttrs,
    }
    yield Derivation(
        tr(
            "A line has several stages in series. While one is down, the others pause and cannot fail. Stage j has the mean times MTBF_j and MTTR_j. By counting the stops during a long operating time U, show that the availability of the line is A = 1 / [1 + Σ (MTTR_j / MTBF_j)]."
        ),
        steps={
            tr("Every stage operates for U, so stage j fails U / MTBF_j times on average."): 1,
            tr("Multiplies by MTTR_j, to find the down time that stage j causes."): 1,
            tr("Says that stops never overlap, so the down times add: U Σ (MTTR_j / MTBF_j)."): 1,
            tr("Writes A = U / (U + the down time), and divides through by U."): 1,
        },
    )

    ratios = [down / up for down, up in zip(mttrs, mtbfs, strict=True)]
    line = {stock: 1 / (1 + stop / mtbf + sum(ratios)) for stock, stop in mttr.items()}
    ceiling = 1 / (1 + fitting / mtbf + sum(ratios))
    yield Chance(
        tr("What is the availability of the line?"),
        line[1],
        marks=2,
        slips={
            1 / (1 + mttr[1] / mttf + sum(ratios)): tr("The rolls stop when any bearing fails."),
            mtbf / (mtbf + mttr[1]): tr("That is the rolls alone."),
        },
        working=tr(
            "The rolls have MTBF = {mttf} / {bearings} = {mtbf} h, so A = 1 / (1 + {mttr} / {mtbf} + {ratios}).",
            mttf=mttf,
            bearings=bearings,
            mtbf=mtbf,
            mttr=mttr[1],
            ratios=added(ratios),
        ),
    )
    yield Chance(
        tr("What would it be with a stock of two spares, still with an order at each failure?"),
        line[2],
        marks=3,
        slips={line[3]: tr("Two failures in the last lead time are enough to empty the store.")},
        working=tr(
            "No spare is found with probability 1 − (1 + m) exp(−m) = {no_spare}. So MTTR = {mttr} h, and A = 1 / (1 + {mttr} / {mtbf} + {ratios}).",
            no_spare=no_spare[2],
            mttr=mttr[2],
            mtbf=mtbf,
            ratios=added(ratios),
        ),
    )

    if line[2] >= target / 100:
        decision = 0
    elif line[3] >= target / 100:
        decision = 1
    else:
        decision = 2
    yield Choice(
        tr(
            "A customer requires an availability of {target}%. What is the smallest stock that gives it?",
            target=target,
        ),
        {
            tr("Two spares"): tr("Compare the availability with two spares to the target."),
            tr("Three spares"): tr("Work out the availability with two spares, and with three."),
            tr("No stock is enough: the machines must improve too"): tr(
                "Work out the availability of a line that never waits for a bearing."
            ),
        },
        decision,
        marks=2,
        working=tr(
            "A is {with_two} with two spares. With three, MTTR = {mttr} h and A = {with_three}. With no wait at all, A = {ceiling}.",
            with_two=line[2],
            mttr=mttr[3],
            with_three=line[3],
            ceiling=ceiling,
        ),
    )


@unseen("5.U3", phrase("The knives of a wood chipper"), minutes=30)
def wood_chipper(draw: Draw) -> Pieces:
    longest = draw("longest", 600, 1200, 100)
    knives = draw("knives", 200, 400, 50)
    hourly = draw("hourly", 400, 600, 50)
    planned_stop = draw("planned_stop", 1, 1.5, 0.5)
    failure_stop = draw("failure_stop", 14, 20)
    carbide = draw.give("carbide", knives * draw.pick("carbide", range(3, 5)))
    life_percent = draw.pick("life", [55, 60, 100, 110])
    carbide_mttf = draw.give("carbide_mttf", longest * life_percent // 100)

    yield tr(
        "The steel knives of a sawmill's chipper are changed as one set. A set is equally likely to fail at any age up to b = {longest} h, so R(t) = 1 − t / b. A set costs {knives} euros. A planned change stops the chipper for {planned_stop} h, and a failure for {failure_stop} h in all. An hour of stoppage costs {hourly} euros, labour included. Ages, and costs per hour, count operating hours only.",
        longest=longest,
        knives=knives,
        planned_stop=planned_stop,
        failure_stop=failure_stop,
        hourly=hourly,
    )

    cp = knives + hourly * planned_stop
    cf = knives + hourly * failure_stop
    yield Number(
        tr("Today, each set runs until it fails. What does that cost per hour?"),
        cf / (longest / 2),
        tr("euros per hour"),
        marks=2,
        slips={cf / longest: tr("b is the longest life. The mean life is the area under R.")},
        working=tr(
            "C_f = {knives} + {failure_stop} × {hourly} = {cf} euros. The area under R is a triangle, so MTTF = b / 2, and the cost is {cf} / {mttf}.",
            knives=knives,
            failure_stop=failure_stop,
            hourly=hourly,
            cf=cf,
            mttf=longest / 2,
        ),
    )
    yield Derivation(
        tr(
            "A part has R(t) = 1 − t / b, for ages t up to b. It is changed at the age τ = x b, with 0 < x < 1, at the cost C_p, or at failure if that comes first, at the greater cost C_f. Put k = C_p / (C_f − C_p). Show that the cost per hour is C = (C_f − C_p) (k + x) / [b (x − x² / 2)], and that its derivative is zero when x² + 2 k x − 2 k = 0."
        ),
        steps={
            tr(
                "Writes the expected cost of a cycle: C_p (1 − x) + C_f x = (C_f − C_p) (k + x)."
            ): 1,
            tr("Finds the mean cycle, the area under R up to τ: b (x − x² / 2)."): 1,
            tr("Divides the cost of a cycle by its mean length, and not by τ."): 1,
            tr("Sets the derivative of the quotient to zero: x − x² / 2 = (k + x) (1 − x)."): 1,
            tr("Multiplies out, and reaches x² + 2 k x − 2 k = 0."): 1,
        },
    )

    k = cp / (cf - cp)
    x = sqrt(k**2 + 2 * k) - k
    yield Number(
        tr(
            "The positive root of this equation gives the lowest cost. At what age should the mill change its steel knives?"
        ),
        x * longest,
        "h",
        marks=2,
        slips={x: tr("That is x. The age is x b.")},
        working=tr(
            "C_p = {knives} + {planned_stop} × {hourly} = {cp} euros, so k = {k}. The positive root is x = √(k² + 2 k) − k = {x}, and τ = {x} × {longest}.",
            knives=knives,
            planned_stop=planned_stop,
            hourly=hourly,
            cp=cp,
            k=k,
            x=x,
            longest=longest,
        ),
    )
    cycle = longest * (x - x**2 / 2)
    spent = cp * (1 - x) + cf * x
    yield Number(
        tr("What is the cost per hour with that plan?"),
        spent / cycle,
        tr("euros per hour"),
        marks=2,
        slips={
            spent / (x * longest): tr("A failure cuts the cycle short. Divide by its mean length.")
        },
        working=tr(
            "A cycle costs {cp} × {not_x} + {cf} × {x} = {spent} euros, and lasts {cycle} h, on average. Divide the one by the other.",
            cp=cp,
            not_x=1 - x,
            cf=cf,
            x=x,
            spent=spent,
            cycle=cycle,
        ),
    )
    stop = planned_stop * (1 - x) + failure_stop * x
    yield Chance(
        tr(
            "With that plan, what is the operational unavailability of the chipper? It stops only for its knives."
        ),
        stop / (cycle + stop),
        marks=2,
        slips={
            failure_stop * x / (cycle + failure_stop * x): tr("The planned changes stop it too."),
            stop / (x * longest + stop): tr(
                "The up time of a cycle is its mean length, and not τ."
            ),
        },
        working=tr(
            "A cycle ends with a mean stop of {planned_stop} × {not_x} + {failure_stop} × {x} = {stop} h. So 1 − A_o = {stop} / ({cycle} + {stop}).",
            planned_stop=planned_stop,
            not_x=1 - x,
            failure_stop=failure_stop,
            x=x,
            stop=stop,
            cycle=cycle,
        ),
    )

    carbide_failure = carbide + hourly * failure_stop
    carbide_cost = carbide_failure / carbide_mttf
    yield tr(
        "A supplier offers carbide knives, at {carbide} euros a set. They do not wear, but stones break them: a set has a constant hazard rate, and a mean life of {carbide_mttf} h. The stops are as long as with steel.",
        carbide=carbide,
        carbide_mttf=carbide_mttf,
    )
    yield Number(
        tr("What would carbide knives cost per hour, with the best plan for them?"),
        carbide_cost,
        tr("euros per hour"),
        marks=2,
        slips={cf / carbide_mttf: tr("A carbide set is dearer than a steel one.")},
        working=tr(
            "With a constant hazard rate, a planned change gains nothing, so run to failure: ({carbide} + {failure_stop} × {hourly}) / {carbide_mttf}.",
            carbide=carbide,
            failure_stop=failure_stop,
            hourly=hourly,
            carbide_mttf=carbide_mttf,
        ),
    )
    costs = [spent / cycle, carbide_cost]
    yield Choice(
        tr("Which plan is the cheapest?"),
        {
            tr("Steel knives, changed at a set age"): tr(
                "Compare the best cost per hour of each kind."
            ),
            tr("Carbide knives, run to failure"): tr(
                "Compare the best cost per hour of each kind."
            ),
            tr("Steel knives, run to failure"): tr(
                "Their hazard rate increases, and a failure is dear."
            ),
            tr("Carbide knives, changed at a set age"): tr(
                "A new set is no safer than a used one."
            ),
        },
        costs.index(min(costs)),
        working=tr(
            "At their best, steel knives cost {steel} euros per hour, and carbide ones {carbide}.",
            steel=costs[0],
            carbide=costs[1],
        ),
    )
