"""Chapter 5: availability."""

from itertools import accumulate
from math import exp, factorial, gamma

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.language import list_separator, number, phrase, tr, tr_in

DOWN = phrase("That is the unavailability, and the question asks for the availability.")
UP = phrase(
    "That is the availability, and the question asks for the share of the time that it is down."
)


def mean_cycle(beta: float, eta: float, period: float) -> float:
    """The area under a Weibull R up to the period, from the series of exp. For periods below η."""
    h = (period / eta) ** beta
    return period * sum((-h) ** k / (factorial(k) * (k * beta + 1)) for k in range(16))


@problem("5.1", phrase("A cash machine"), "warm-up", minutes=2)
def cash_machine(draw: Draw) -> Pieces:
    mut, mdt = draw("mut", 150, 300, 10), draw("mdt", 9, 24)
    lost = 8760 * mdt / (mut + mdt)
    yield tr(
        "A cash machine should work day and night, 8760 h a year. It has a MUT of {mut} h, and an MDT of {mdt} h.",
        mut=mut,
        mdt=mdt,
    )
    yield Number(
        tr("For how long is it out of service in a year?"),
        lost,
        "h",
        slips={
            8760 - lost: tr("Those are the hours for which it works."),
            8760 * mdt / mut: tr(
                "A cycle is one up time and one stop. You divided by the up time alone."
            ),
            lost / 8760: tr("That is the share of the time. Turn it into hours."),
        },
        hints=[
            tr("What share of one cycle is the stop (section 5.2)?"),
            tr("Multiply that share by the hours of a year."),
        ],
        working=tr("8760 × {mdt} / ({mut} + {mdt}).", mdt=mdt, mut=mut),
    )


@problem("5.2", phrase("Questions at a brewery"), "warm-up", minutes=5)
def brewery(draw: Draw) -> Pieces:
    need, flow, part = (
        draw.pick("need", range(2)),
        draw.pick("flow", range(4)),
        draw.pick("part", range(3)),
    )
    needs = [
        tr("the cooling of a vat, where any stop during the ten days of a brew spoils it"),
        tr("a keg washer, where only the total of the hours lost in a year matters"),
    ]
    yield tr("The engineer of a brewery has four things to settle.")
    yield Choice(
        tr("Which figure should judge {machine}?", machine=draw.give("machine", needs[need])),
        {
            tr("Its reliability"): tr(
                "That asks for no stop at all during a mission. Is there such a mission here?"
            ),
            tr("Its availability"): tr(
                "That forgives many stops, if they are short. Would this job?"
            ),
            tr("Its MTTR alone"): tr("That says nothing of how often it stops."),
        },
        need,
        hints=[tr("Does a quick repair undo the harm (section 5.1)?")],
        working=tr(
            "Reliability is for a mission that no stop may break. Availability is for the share of the time."
        ),
    )
    flows = [
        tr("malt and spare parts come in late"),
        tr("full kegs pile up between the filler and the labeller"),
        tr("lorries reach the bars late"),
        tr("bars wait for days for someone to mend the taps that the brewery sold them"),
    ]
    yield Choice(
        tr(
            "The manager complains that {complaint}. Which of the brewery's flows is that?",
            complaint=draw.give("complaint", flows[flow]),
        ),
        {
            tr_in("logistics", "Supply"): tr("That flow brings materials and parts in."),
            tr_in("logistics", "Production"): tr("That flow moves things through the works."),
            tr_in("logistics", "Distribution"): tr("That flow takes products to the customer."),
            tr_in("logistics", "After-sales"): tr(
                "That flow follows the product with spares and service."
            ),
        },
        flow,
        hints=[tr("Section 5.3 names the four flows of logistics.")],
        working=tr(
            "Supply comes in, production goes through, distribution goes out, and after-sales follows."
        ),
    )
    beta, ratio = draw.give("seal", [[3.0, 10], [1.0, 50], [3.0, 1]][part])
    if ratio == 1:
        seal = tr(
            "A seal has a Weibull life with β = {beta}. Its failure costs the same as a planned change. Can age replacement pay?",
            beta=beta,
        )
    else:
        seal = tr(
            "A seal has a Weibull life with β = {beta}. Its failure costs {ratio} times as much as a planned change. Can age replacement pay?",
            beta=beta,
            ratio=ratio,
        )
    yield Choice(
        seal,
        {
            tr("Yes"): tr("It takes two conditions. Test each of them."),
            tr("No, because the seal does not wear"): tr(
                "Which values of β mean an increasing hazard rate?"
            ),
            tr("No, because a failure is no dearer"): tr("Compare the two costs again."),
        },
        part,
        hints=[tr("Section 5.5 gives two conditions, and both must hold.")],
        working=tr(
            "It needs a hazard rate that increases, and a failure that costs more than a planned change."
        ),
    )
    slow = draw.pick("slow", range(2))
    ordering, carrying = draw.give("days", [[6, 2], [2, 6]][slow])
    yield Choice(
        tr(
            "When a seal fails, it takes {ordering} days for the order to reach the supplier, and {carrying} days for the seal to come. Which flow causes more of the wait?",
            ordering=ordering,
            carrying=carrying,
        ),
        {
            tr("The flow of information"): tr("Which of the two delays is the longer?"),
            tr("The flow of goods"): tr(
                "Nothing moves until the order has arrived. Which delay is the longer?"
            ),
            tr("Neither, since waiting is no part of availability"): tr(
                "It is no part of the inherent one. Which one does the brewery get?"
            ),
        },
        slow,
        hints=[
            tr("An order is information, and a seal is goods (section 5.3). Which takes longer?")
        ],
        working=tr(
            "The order is information, and the seal is goods. Both delays are down time, so start with the longer."
        ),
    )


@problem("5.3", phrase("A dragline's year"), "core", minutes=8)
def dragline(draw: Draw) -> Pieces:
    up, stops = draw("uptime", 5000, 6500, 50), draw("stops", 30, 50)
    work, wait, planned = (
        draw("repairs", 300, 420, 10),
        draw("waiting", 450, 700, 10),
        draw("planned", 200, 350, 10),
    )
    operational, failures_only, inherent = (
        up / (up + work + wait + planned),
        up / (up + work + wait),
        up / (up + work),
    )
    yield tr(
        "Last year, the dragline of an open mine ran for {up} h, and failed {stops} times. Those failures took {work} h of repair work, and {wait} h of waiting besides. Planned services stopped it for another {planned} h.",
        up=up,
        stops=stops,
        work=work,
        wait=wait,
        planned=planned,
    )
    yield Chance(
        tr(
            "Which availability can its maker claim, with perfect support and no planned stops? This is the inherent one."
        ),
        inherent,
        slips={
            1 - inherent: tr(DOWN),
            failures_only: tr("That includes the delays, which are not caused by the machine."),
            1 - work / up: tr("Divide by the up time and the repairs together."),
        },
        hints=[tr("It compares the MTBF with the mean repair time, MRT (section 5.2).")],
        working=tr(
            "MTBF = {mtbf} h and MRT = {mrt} h, so A_i = MTBF / (MTBF + MRT).",
            mtbf=up / stops,
            mrt=work / stops,
        ),
    )
    yield Chance(
        tr(
            "What is its availability counting failures only, with their waiting, but with no planned stops?"
        ),
        failures_only,
        slips={
            1 - failures_only: tr(DOWN),
            inherent: tr("That leaves out the waiting."),
            operational: tr(
                "That is the operational availability, which counts the planned stops too."
            ),
        },
        hints=[
            tr("It is MTBF / (MTBF + MTTR). The MTTR is the waiting and the work, for one failure.")
        ],
        working=tr(
            "MTTR = {mttr} h, so A = MTBF / (MTBF + MTTR). Some books call this operational, but that one counts every stop.",
            mttr=(work + wait) / stops,
        ),
    )
    yield Chance(
        tr("What is its operational availability?"),
        operational,
        slips={
            1 - operational: tr(DOWN),
            failures_only: tr("The operational availability counts the planned stops too."),
            up / 8760: tr(
                "The record does not cover every hour of the year. Use the up time and the stops."
            ),
        },
        hints=[
            tr("It counts all the down time: repairs, waiting and planned stops (section 5.2).")
        ],
        working=tr(
            "A_o = {up} / ({up} + {down}). Without the waiting, the achieved availability is {achieved}.",
            up=up,
            down=work + wait + planned,
            achieved=up / (up + work + planned),
        ),
    )


@problem("5.4", phrase("A snow cannon"), "core", minutes=8)
def snow_cannon(draw: Draw) -> Pieces:
    mut, mttr, t = draw("mut", 40, 70, 5), draw("mttr", 8, 12), draw("t", 6, 9)
    target = draw("target", 0.93, 0.97, 0.01)
    lam, mu = 1 / mut, 1 / mttr
    steady = mu / (lam + mu)
    a = steady + (1 - steady) * exp(-(lam + mu) * t)
    yield tr(
        "A snow cannon has an MTBF of {mut} h and an MTTR of {mttr} h, with constant rates and no waiting. It is working at midnight.",
        mut=mut,
        mttr=mttr,
    )
    yield Chance(
        tr("What is the probability that it is working {t} h later?", t=t),
        a,
        slips={
            1 - a: tr(DOWN),
            exp(-lam * t): tr(
                "That is R(t), with no failure at all. It may also have failed and been repaired."
            ),
            steady: tr("That is the long run. So soon after midnight, it has not settled yet."),
        },
        hints=[
            tr("This is the point availability, in section 5.2."),
            tr("λ = 1 / MTBF, and μ = 1 / MTTR."),
        ],
        working=tr(
            "A = {steady} + {not_steady} × exp(−{speed} × {t}).",
            steady=steady,
            not_steady=1 - steady,
            speed=lam + mu,
            t=t,
        ),
    )
    yield Chance(
        tr("What is the probability that it is working at the same hour a month later?"),
        steady,
        slips={
            1 - steady: tr(DOWN),
            1 - lam / mu: tr("1 − λ/μ is only an approximation, for very short repairs."),
        },
        hints=[tr("What is left of the second term after a month?")],
        working=tr("A = {mut} / ({mut} + {mttr}).", mut=mut, mttr=mttr),
    )
    yield Number(
        tr("What MTTR would give a steady-state availability of {target}?", target=target),
        mut * (1 - target) / target,
        "h",
        slips={
            mut * (1 - target): tr(
                "The stop is a share of the whole cycle, and not of the up time alone."
            )
        },
        hints=[tr("Solve A = MTBF / (MTBF + MTTR) for the MTTR.")],
        working=tr("MTTR = {mut} × (1 − {target}) / {target}.", mut=mut, target=target),
    )


@problem("5.5", phrase("Spares for an oil rig"), "core", minutes=10)
def rig(draw: Draw) -> Pieces:
    units, mttf, weeks = draw("units", 14, 20), draw("mttf", 7500, 9500, 500), draw("weeks", 6, 8)
    level = draw("level", 0.95, 0.98, 0.01)
    d = units * weeks * 168 / mttf
    enough = list(accumulate(d**k * exp(-d) / factorial(k) for k in range(15)))
    stock = sum(p < level for p in enough)
    yield tr(
        "An oil rig runs {units} identical pressure sensors, day and night. Each has a constant hazard rate, and a mean life of {mttf} h. A failed one is replaced from a shelf of spares, and a boat fills up that shelf every {weeks} weeks.",
        units=units,
        mttf=mttf,
        weeks=weeks,
    )
    yield Number(
        tr("What is the mean demand for spares between two boats? Do not round it."),
        d,
        tr_in("unit", "spares"),
        slips={
            d / units: tr("That is for one sensor."),
            d / 168: tr("You took weeks for hours."),
            d / 24: tr("You took days for hours."),
        },
        hints=[tr("Add up the running hours of all the sensors between two boats (section 5.3).")],
        working=tr("m = {units} × {hours} / {mttf}.", units=units, hours=weeks * 168, mttf=mttf),
    )
    yield Chance(
        tr(
            "The shelf is filled to 3 spares. What is the probability that these are not enough until the next boat?"
        ),
        1 - enough[3],
        slips={
            enough[3]: tr("That is the service level, the probability that they are enough."),
            1 - enough[2]: tr("A demand of exactly 3 is still met."),
        },
        hints=[
            tr("The demand has a Poisson distribution."),
            tr("Three spares are enough for a demand of 0, 1, 2 or 3."),
        ],
        working=tr("1 − P(X ≤ 3) = 1 − {enough}.", enough=enough[3]),
    )
    yield Count(
        tr("What is the smallest stock for a service level of {level}?", level=level),
        stock,
        slips={
            stock - 1: tr("Work out P(X ≤ s) for that stock: it falls short."),
            stock + 1: tr("That is enough, but a smaller stock is too."),
            round(d): tr("That is the mean demand. A stock is there for the bad periods."),
        },
        hints=[tr("Go on adding Poisson terms, until the total reaches the service level.")],
        working=tr(
            "P(X ≤ {smaller}) = {too_low}, and P(X ≤ {stock}) = {enough}.",
            smaller=stock - 1,
            too_low=enough[stock - 1],
            stock=stock,
            enough=enough[stock],
        ),
    )


@problem("5.6", phrase("A grain terminal"), "core", minutes=10)
def terminal(draw: Draw) -> Pieces:
    weak = draw.pick("weak", range(2))
    mut = draw.scattered("mut", [*[[300, 900], [900, 300]][weak], 110], 12)
    mdt = draw.scattered("mdt", [18, 18, 16], 12)
    tipper, loader, elevator = (u / (u + d) for u, d in zip(mut, mdt, strict=True))
    pair = 1 - (1 - elevator) ** 2
    a = tipper * loader * pair
    yield tr(
        "To load a ship, a grain terminal needs its wagon tipper, its ship loader, and either of its two elevators. The machines fail independently, even while the terminal is stopped, and each is repaired on its own."
    )
    yield {
        tr("Machine"): [tr("Tipper"), tr("Loader"), tr("Each elevator")],
        tr("MUT (h)"): mut,
        tr("MDT (h)"): mdt,
    }
    yield Chance(
        tr("For what share of the time are both elevators down?"),
        1 - pair,
        slips={
            pair: tr(UP),
            1 - elevator: tr("That is one elevator."),
            1 - elevator**2: tr("That is at least one of them down."),
        },
        hints=[tr("Find the unavailability of one elevator first.")],
        working=tr("({mdt} / {total})².", mdt=mdt[2], total=mut[2] + mdt[2]),
    )
    yield Chance(
        tr("What is the availability of the terminal, in the long run?"),
        a,
        slips={
            1 - a: tr(DOWN),
            tipper * loader * elevator**2: tr("That needs both elevators, and one is enough."),
            tipper * loader * elevator: tr("That has only one elevator."),
        },
        hints=[tr("The rules of chapter 3 hold, with A in place of R (section 5.4).")],
        working=tr("A = {tipper} × {loader} × {pair}.", tipper=tipper, loader=loader, pair=pair),
    )
    yield Choice(
        tr("Which change would win back the most hours?"),
        {
            tr("Halving the MDT of the tipper"): tr(
                "Compare the unavailabilities of the three stages."
            ),
            tr("Halving the MDT of the loader"): tr(
                "Compare the unavailabilities of the three stages."
            ),
            tr("A third elevator"): tr(
                "The elevators fail most often, but how often are both down?"
            ),
        },
        weak,
        hints=[
            tr(
                "In series, small unavailabilities nearly add up. How much does each change take away?"
            )
        ],
        working=tr(
            "The tipper, the loader and the pair are down for {not_tipper}, {not_loader} and {not_pair} of the time. Half of the largest is more than the whole of the pair's.",
            not_tipper=1 - tipper,
            not_loader=1 - loader,
            not_pair=1 - pair,
        ),
    )


@problem("5.7", phrase("A slip in a cost study"), "core", minutes=8)
def kiln_chain(draw: Draw) -> Pieces:
    part, labour = draw("part", 300, 600, 50), draw("labour", 150, 300, 50)
    stop, damage = draw("stoppage", 3000, 6000, 500), draw("damage", 800, 1500, 100)
    period, r, slip = (
        draw("period", 1000, 2000, 100),
        draw("r", 0.6, 0.75, 0.01),
        draw.pick("slip", range(3)),
    )
    cycle = draw.give("cycle", period * draw.pick("cycle", range(87, 92)) // 100)
    cp, cf = part + labour, part + labour + stop + damage
    cost = cp * r + cf * (1 - r)
    reports = [
        tr(
            "({cp} × {r} + {cf} × {not_r:.2f}) / {period}",
            cp=cp,
            r=r,
            cf=cf,
            not_r=1 - r,
            period=period,
        ),
        tr(
            "({cp} × {not_r:.2f} + {cf} × {r}) / {cycle}",
            cp=cp,
            not_r=1 - r,
            cf=cf,
            r=r,
            cycle=cycle,
        ),
        tr(
            "({cp} × {r} + {extra} × {not_r:.2f}) / {cycle}",
            cp=cp,
            r=r,
            extra=stop + damage,
            not_r=1 - r,
            cycle=cycle,
        ),
    ]
    yield tr(
        "A brickworks changes a drive chain at the age of {period} h, or when it breaks. A chain reaches that age with probability {r}. Counting those that break, chains stay in place for {cycle} h on average. Any change takes a chain at {part} euros, and {labour} euros of labour. A break also costs {stop} euros of stoppage, and {damage} euros of damage.",
        period=period,
        r=r,
        cycle=cycle,
        part=part,
        labour=labour,
        stop=stop,
        damage=damage,
    )
    yield tr(
        "A study gives the cost per hour as {report}.", report=draw.give("report", reports[slip])
    )
    yield Choice(
        tr("What is wrong with the study?"),
        {
            tr("It divides by the period, and not by the mean cycle"): tr(
                "Look again at what it divides by."
            ),
            tr("It swaps R and F"): tr("Which probability goes with the planned change? Compare."),
            tr("It leaves the chain and the labour out of a break"): tr(
                "Add up the four costs of a break, and compare."
            ),
            tr("It forgets the planned changes"): tr("Look again: it adds two costs."),
        },
        slip,
        hints=[
            tr("Write C_p, C_f and then C(τ) yourself (section 5.5), before you look at the study.")
        ],
        working=tr(
            "It should read ({cp} × {r} + {cf} × {not_r}) / {cycle}.",
            cp=cp,
            r=r,
            cf=cf,
            not_r=1 - r,
            cycle=cycle,
        ),
    )
    yield Number(
        tr("What is the right cost per hour?"),
        cost / cycle,
        tr("euros per hour"),
        slips={
            cost / period: tr("A break cuts the cycle short. Divide by its mean length."),
            (cp * (1 - r) + cf * r) / cycle: tr("You swapped R and F."),
            (cost - cp * (1 - r)) / cycle: tr("A break needs a new chain and labour too."),
            cost: tr("That is the cost of a cycle. Divide by its mean length."),
        },
        hints=[tr("It is the mean cost of a cycle, over the mean length of a cycle.")],
        working=tr("{cost} / {cycle}.", cost=cost, cycle=cycle),
    )


@problem("5.8", phrase("The ropes of a ski lift"), "long problem", minutes=20)
def ropes(draw: Draw) -> Pieces:
    beta, eta = draw("beta", 2.6, 3.4, 0.2), draw("eta", 2000, 4000, 100)
    cp, case = draw("preventive_cost", 800, 1500, 100), draw.pick("case", range(3))
    cf = draw.give("failure_cost", cp * [60, 9, 3][case])
    periods = draw.give("periods", [eta * k // 100 for k in (20, 40, 70)])
    r = [exp(-((t / eta) ** beta)) for t in periods]
    cycles = [mean_cycle(beta, eta, t) for t in periods]
    spent = [cp * x + cf * (1 - x) for x in r]
    costs = [cost / cycle for cost, cycle in zip(spent, cycles, strict=True)]
    factor = gamma(1 + 1 / beta)
    baseline = cf / (eta * factor)
    yield tr(
        "The tow ropes of a ski lift have a Weibull life, with β = {beta} and η = {eta} h. A planned change costs {cp} euros, and a failure {cf} euros in all. The operator is choosing among three ages τ at which to change a rope.",
        beta=beta,
        eta=eta,
        cp=cp,
        cf=cf,
    )
    yield {
        "τ (h)": periods,
        tr("Area under R, up to τ (h)"): [number(cycle, ".1f") for cycle in cycles],
    }
    yield Number(
        tr("What does it cost to run to failure?"),
        baseline,
        tr("euros per hour"),
        slips={cf / eta: tr("η is not the mean life. That needs the function Γ.")},
        hints=[
            tr("Each rope then costs one failure, and lasts one mean life (section 5.5)."),
            tr("MTTF = η Γ(1 + 1/β). In Python, Γ is math.gamma."),
        ],
        working=tr(
            "MTTF = {eta} × {factor} = {mttf} h, and the cost is {cf} / MTTF.",
            eta=eta,
            factor=factor,
            mttf=eta * factor,
            cf=cf,
        ),
    )
    yield Number(
        tr("With τ = {period} h, what is the expected cost of one cycle?", period=periods[2]),
        spent[2],
        "euros",
        slips={
            cp * (1 - r[2]) + cf * r[2]: tr("You swapped R and F."),
            cp + cf * (1 - r[2]): tr("A rope that fails has no planned change."),
        },
        hints=[
            tr("A cycle ends in a planned change with probability R(τ), and else in a failure.")
        ],
        working=tr(
            "R(τ) = {r}, so {cp} × {r} + {cf} × {not_r}.", r=r[2], cp=cp, cf=cf, not_r=1 - r[2]
        ),
    )
    yield Number(
        tr("What is the cost per hour with that τ?"),
        costs[2],
        tr("euros per hour"),
        slips={
            spent[2] / periods[2]: tr(
                "A failure cuts the cycle short. Divide by its mean length, and not by τ."
            )
        },
        hints=[tr("The mean length of a cycle is the area under R, which the table gives.")],
        working=tr("{cost} / {cycle}.", cost=spent[2], cycle=cycles[2]),
    )
    best = costs.index(min(costs))
    yield Choice(
        tr("Which of the three ages is the cheapest?"),
        dict.fromkeys(
            [tr("The shortest"), tr("The middle one"), tr("The longest")],
            tr("Work out the cost per hour at all three ages, and compare."),
        ),
        best,
        hints=[tr("Do (b) and (c) again for the other two.")],
        working=tr(
            "They cost {costs} euros per hour.", costs=list_separator().join(map(number, costs))
        ),
    )
    yield Number(
        tr("How much does that age save in a season of 1500 h, against running to failure?"),
        1500 * (baseline - costs[best]),
        "euros",
        within=0.02,
        slips={baseline - costs[best]: tr("That is the saving in one hour.")},
        hints=[tr("Take the gap between the two costs per hour.")],
        working=tr("1500 × ({baseline} − {cost}).", baseline=baseline, cost=costs[best]),
    )
    yield Choice(
        tr(
            "A new rule makes every failure dearer, and leaves the planned change as it is. How does the best age move?"
        ),
        {
            tr("It gets shorter"): "",
            tr("It gets longer"): tr(
                "A longer period lets more ropes fail. Is that now more welcome, or less?"
            ),
            tr("It stays, since the ropes are the same"): tr(
                "The best age balances two costs, and one of them has changed."
            ),
        },
        hints=[
            tr(
                "As τ grows, one cost per hour falls and the other rises (example 5.1). Which has grown?"
            )
        ],
        working=tr(
            "The cost of failures rises with τ, and now weighs more, so the lowest point moves to the left."
        ),
    )


@problem("5.9", phrase("One fitter for two compressors"), "going further", minutes=10)
def one_fitter(draw: Draw) -> Pieces:
    mut, mttr = draw("mut", 100, 200, 10), draw("mttr", 12, 24, 2)
    x = mttr / mut
    total = 1 + 2 * x + 2 * x**2
    yield tr(
        "A glassworks runs two air compressors, and either is enough. Each has an MTBF of {mut} h and a mean repair time of {mttr} h, with constant rates. There is one fitter, who repairs one at a time. This exercise needs section 5.6.",
        mut=mut,
        mttr=mttr,
    )
    yield Chance(
        tr("For what share of the time is the works without air?"),
        2 * x**2 / total,
        slips={
            1 - 2 * x**2 / total: tr(UP),
            (x / (1 + x)) ** 2: tr("That is with a fitter for each."),
            x**2 / (1 + x + x**2): tr("With both running, failures come at the rate 2λ."),
        },
        hints=[
            tr("Draw the three states: none down, one down, both down."),
            tr("Between two neighbours, the flows balance."),
        ],
        working=tr(
            "With x = λ/μ = {x}, the three states are in the ratio 1 : 2x : 2x², so P_2 = {both_down} / {total}.",
            x=x,
            both_down=2 * x**2,
            total=total,
        ),
    )
    yield Chance(
        tr("For what share of the time is the fitter busy with them?"),
        1 - 1 / total,
        slips={2 * x / total: tr("He is busy when both are down, too.")},
        hints=[tr("In which of the three states is he idle?")],
        working=tr("1 − P_0 = 1 − 1 / {total}.", total=total),
    )


@problem("5.10", phrase("A plan for a paper machine's felts"), "open study", minutes=40)
def felts(draw: Draw) -> Pieces:
    beta, eta = draw("beta", 2.2, 3.2, 0.1), draw("eta", 900, 1400, 50)
    planned, failed = draw("planned_stop", 3, 5), draw("failure_stop", 24, 36, 2)
    felt, hourly = draw("felt_cost", 20_000, 30_000, 1000), draw("hourly", 2000, 4000, 500)

    def down(period: float) -> float:
        r = exp(-((period / eta) ** beta))
        stop = planned * r + failed * (1 - r)
        return stop / (stop + mean_cycle(beta, eta, period))

    period = draw("period", 400, 600, 50)
    r = exp(-((period / eta) ** beta))
    yield tr(
        "The felt of a paper machine has a Weibull life, with β = {beta} and η = {eta} running hours. A planned change stops the machine for {planned} h, and a torn felt for {failed} h. A felt costs {felt} euros, and each hour of stoppage {hourly} euros. Today, felts run until they tear.",
        beta=beta,
        eta=eta,
        planned=planned,
        failed=failed,
        felt=felt,
        hourly=hourly,
    )
    yield Chance(
        tr(
            "If felts were changed at the age of {period} h, for what share of the time would they keep the machine stopped?",
            period=period,
        ),
        down(period),
        slips={
            1 - down(period): tr(UP),
            failed / (failed + eta * gamma(1 + 1 / beta)): tr(
                "That is today's figure, with no planned changes."
            ),
        },
        hints=[
            tr(
                "Follow one felt. Find its mean running time, and the mean length of the stop that ends it."
            ),
            tr("The mean running time is the area under R up to τ, as in example 5.1."),
        ],
        working=tr(
            "A cycle runs for {cycle} h, and stops for {planned} × {r} + {failed} × {not_r} h. Divide the stop by their sum.",
            cycle=mean_cycle(beta, eta, period),
            planned=planned,
            r=r,
            failed=failed,
            not_r=1 - r,
        ),
    )
    yield Written(
        tr(
            "Production wants the highest availability, and accounts want the lowest cost. Find the best age for each, and recommend one plan, in half a page with a plot. Would your plan still beat today's if β were only 1.5?"
        ),
        hints=[
            tr("Each kind of change costs a felt, and its hours of stoppage."),
            tr(
                "ck.age_replacement finds the best age for availability too, if you give it the two stops in place of the two costs."
            ),
        ],
    )
