"""Chapter 3: system reliability."""

from itertools import product
from math import ceil, comb, exp, log, prod

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.common import F_FOR_R, R_FOR_F, added, either
from coursekit.language import list_separator, number, phrase, tr, tr_in


@problem("3.1", phrase("A car park gate"), "warm-up", minutes=2)
def gate(draw: Draw) -> Pieces:
    reader, motor, arm = (
        draw("reader", 0.9, 0.97, 0.01),
        draw("motor", 0.82, 0.94, 0.01),
        draw("arm", 0.85, 0.96, 0.01),
    )
    r = reader * motor * arm
    yield tr(
        "To let a car in, a gate must read its ticket, run its motor and lift its arm. Over a year, the reader has a reliability of {reader}, the motor {motor} and the arm {arm}. They fail independently.",
        reader=reader,
        motor=motor,
        arm=arm,
    )
    yield Chance(
        tr("What is the reliability of the gate over a year?"),
        r,
        slips={
            1 - r: tr(F_FOR_R),
            either(reader, motor, arm): tr(
                "That is the parallel formula, for when one part is enough."
            ),
            min(reader, motor, arm): tr("That is the weakest part alone. The others can fail too."),
            (reader + motor + arm) / 3: tr(
                "Reliabilities are not averaged. Each part adds a way to fail."
            ),
        },
        hints=[
            tr("Does the gate need all three parts, or is one of them enough?"),
            tr("In series, the reliabilities multiply (section 3.2)."),
        ],
        working=tr(
            "In series: R = {reader} × {motor} × {arm}.", reader=reader, motor=motor, arm=arm
        ),
    )


@problem("3.2", phrase("Which diagram?"), "warm-up", minutes=4)
def which_diagram(draw: Draw) -> Pieces:
    duty, kind, need = (
        draw.pick("duty", range(2)),
        draw.pick("kind", range(2)),
        draw("needed", 2, 3),
    )
    duties = [
        tr("feed the motor, for which both must conduct"),
        tr("cut the power in an emergency, for which one that opens is enough"),
    ]
    needs = [
        tr("The function needs both, however they are wired."),
        tr("The function needs only one, however they are wired."),
    ]
    yield tr(
        "Two contactors are wired one after the other, on the cable of a saw's motor. The function under study is to {duty}.",
        duty=draw.give("duty", duties[duty]),
    )
    yield Choice(
        tr("How do the two contactors stand in the block diagram?"),
        {
            tr("In series"): tr(
                "The diagram shows what is needed, and not the wiring. Does this function need both?"
            ),
            tr("In parallel"): tr("Is one working contactor enough for this function?"),
            tr("In standby"): tr("Neither of them waits for the other to fail."),
        },
        duty,
        hints=[
            tr(
                "Suppose that one of the two fails at this function. Is the function lost (section 3.1)?"
            )
        ],
        working=needs[duty],
    )
    kinds = [
        tr("both turn all the time, and either is enough"),
        tr("one turns, and the other is started only when the first has failed"),
    ]
    yield Choice(
        tr(
            "The saw has two dust fans: {fans}. Does R = 1 − F_1 F_2 apply, with each F taken over the whole mission?",
            fans=draw.give("fans", kinds[kind]),
        ),
        {
            tr("Yes: this is active redundancy"): tr(
                "In active redundancy, both units age from the start. Do these?"
            ),
            tr("No: this is standby redundancy"): tr(
                "In standby, one unit waits and does not age. Does one wait here?"
            ),
            tr("No: the fans are in series"): tr("The saw does not need both fans."),
        },
        kind,
        hints=[tr("See 'Active, or standby', in section 3.3.")],
        working=tr("The parallel formula is for units that all run, and all age, from the start."),
    )
    yield Count(
        tr(
            "The saw is driven by 6 belts side by side, and needs at least {need} of them. What is the smallest number of broken belts that stops it?",
            need=need,
        ),
        7 - need,
        slips={6 - need: tr("With that many broken, just enough belts are left.")},
        hints=[tr("How many belts can it lose, and still run? One more stops it.")],
        working=tr("It can lose 6 − {need} belts, so it takes one more.", need=need),
    )


@problem("3.3", phrase("A wind turbine's pitch drive"), "core", minutes=7)
def pitch_drive(draw: Draw) -> Pieces:
    lives = draw.scattered("mttf", [40_000, 90_000, 150_000], 15)
    hours = draw("hours", 2000, 4000, 500)
    rate = 3 * sum(1 / life for life in lives)
    yield tr(
        "Each of the three blades of a wind turbine is turned by its own motor, converter and sensor. The turbine stops if any of these nine parts fails. Their hazard rates are constant, and they fail independently."
    )
    yield {
        tr_in("of a machine", "Part"): [tr("Motor"), tr("Converter"), tr("Sensor")],
        tr("Mean life (h)"): lives,
    }
    yield Number(
        tr("What is the mean life of the whole set of nine?"),
        1 / rate,
        "h",
        slips={
            3 / rate: tr("That is for one blade, and there are three."),
            sum(lives) / 3: tr("You averaged the mean lives. In series, add the hazard rates."),
            rate: tr("That is the hazard rate. The mean life is its inverse."),
        },
        hints=[
            tr("The nine parts are in series. What adds up in series (section 3.2)?"),
            tr("Turn each mean life into a rate, add all nine, and turn the sum back."),
        ],
        working=tr(
            "λ = 3 × ({rates}) = {rate} per hour, and MTTF = 1 / λ.",
            rates=added(f"1/{life}" for life in lives),
            rate=rate,
        ),
    )
    yield Chance(
        tr("What is the reliability of the set over {hours} h?", hours=hours),
        exp(-rate * hours),
        slips={
            1 - exp(-rate * hours): tr(F_FOR_R),
            exp(-rate * hours / 3): tr("That is for one blade, and there are three."),
            1 - rate * hours: tr("1 − λt is only an approximation, for a very small λt."),
        },
        hints=[tr("Constant rates in series make an exponential distribution.")],
        working=tr("R = exp(−{rate} × {hours}).", rate=rate, hours=hours),
    )


@problem("3.4", phrase("Pumps at the bottom of a mine"), "core", minutes=7)
def mine_pumps(draw: Draw) -> Pieces:
    old, new = draw("old", 0.6, 0.75, 0.01), draw("new", 0.8, 0.9, 0.01)
    risk = draw.give("risk", draw.pick("risk", [0.0005, 0.0002, 0.00005]))
    f, needed = (1 - old) * (1 - new), log(risk) / log(1 - new)
    yield tr(
        "Two pumps run side by side to drain a mine, and either is enough. Over a wet season, the old one has a reliability of {old}, and the new one {new}. They fail independently, and are not repaired.",
        old=old,
        new=new,
    )
    yield Chance(
        tr("What is the probability that the drainage fails during the season?"),
        f,
        slips={
            1 - f: tr(R_FOR_F),
            1 - old * new: tr("That is for pumps in series. Here one is enough."),
            2 - old - new: tr(
                "You added the two probabilities of failure. The drainage fails if one pump fails and the other does too."
            ),
        },
        hints=[tr("There is only one way for a parallel system to fail (section 3.3).")],
        working=tr("F = (1 − {old}) × (1 − {new}).", old=old, new=new),
    )
    yield Count(
        tr(
            "A deeper shaft will have only pumps of the new kind, all running, and any one enough. How many does it need, for a probability of failure below {risk}?",
            risk=risk,
        ),
        ceil(needed),
        slips={
            ceil(needed) - 1: tr(
                "Work out the probability of failure with that many: it is still too high."
            ),
            ceil(needed) + 1: tr("That meets the target, but fewer would too."),
        },
        hints=[
            tr("Each further pump multiplies the probability of failure by the same factor."),
            tr("Try 2, 3, 4 and so on, until F^n is below the target."),
        ],
        working=tr(
            "{not_new}^n < {risk} needs n above ln({risk}) / ln({not_new}) = {needed}.",
            not_new=1 - new,
            risk=risk,
            needed=needed,
        ),
    )


@problem("3.5", phrase("A data centre's chillers"), "core", minutes=10)
def chillers(draw: Draw) -> Pieces:
    n, r = draw("n", 5, 7), draw("r", 0.74, 0.86, 0.01)
    k = draw.give("k", n - 2)
    terms = [comb(n, j) * r**j * (1 - r) ** (n - j) for j in range(k, n + 1)]
    yield tr(
        "A data centre runs {n} identical chillers, and stays cool while at least {k} of them work. Each has a reliability of {r} over the summer. All the failures in this exercise are independent.",
        n=n,
        k=k,
        r=r,
    )
    yield Chance(
        tr("What is the reliability of the cooling over the summer?"),
        sum(terms),
        slips={
            terms[0]: tr("That is exactly {k}. More than that is fine too.", k=k),
            sum(terms[1:]): tr("You left out the case of exactly {k}, which is enough.", k=k),
            r**k: tr("That needs {k} chillers named in advance. Any {k} will do.", k=k),
        },
        hints=[
            tr("The number that still work is binomial (section 3.3)."),
            tr("Add the cases in which {k}, {one_more} and {n} work.", k=k, one_more=k + 1, n=n),
        ],
        working=tr(
            "The binomial terms for {k} to {n} working are {terms}.", k=k, n=n, terms=added(terms)
        ),
    )
    a, b, c = draw("a", 0.93, 0.98, 0.01), draw("b", 0.8, 0.88, 0.01), draw("c", 0.6, 0.7, 0.01)
    vote, mean = a * either(b, c) + (1 - a) * b * c, (a + b + c) / 3
    yield Chance(
        tr(
            "The temperature control needs any 2 of its 3 sensors. They are of different ages, with reliabilities of {a}, {b} and {c}. What is the probability that the control fails?",
            a=a,
            b=b,
            c=c,
        ),
        1 - vote,
        slips={
            vote: tr(R_FOR_F),
            1 - 3 * mean**2 + 2 * mean**3: tr(
                "You averaged the sensors. The binomial distribution is only for identical units."
            ),
            1 - either(a * b, a * c, b * c): tr(
                "The three pairs share their sensors, so they are not independent."
            ),
        },
        hints=[
            tr("Condition on the first sensor, as in example 3.2."),
            tr("If it works, one of the other two is enough. If it has failed, both are needed."),
        ],
        working=tr(
            "R = {a} × {one_of_two} + {not_a} × {both} = {vote}, and F = 1 − R.",
            a=a,
            one_of_two=either(b, c),
            not_a=1 - a,
            both=b * c,
            vote=vote,
        ),
    )


@problem("3.6", phrase("Two lines in a sugar mill"), "core", minutes=10)
def sugar_mill(draw: Draw) -> Pieces:
    stages = [
        draw("washer", 0.85, 0.93, 0.01),
        draw("slicer", 0.68, 0.78, 0.01),
        draw("diffuser", 0.8, 0.9, 0.01),
    ]
    line, pairs = prod(stages), [either(r, r) for r in stages]
    lines, crossed = either(line, line), prod(pairs)
    yield tr(
        "A sugar mill has two identical lines, both running. In each, beet goes through a washer, a slicer and a diffuser, whose reliabilities over the campaign are {washer}, {slicer} and {diffuser}. One whole line is enough, and failures are independent.",
        washer=stages[0],
        slicer=stages[1],
        diffuser=stages[2],
    )
    yield Chance(
        tr("The lines are separate. What is the reliability of the mill?"),
        lines,
        slips={
            crossed: tr("That lets beet cross from one line to the other, which it cannot."),
            line**2: tr("That needs both lines, and one is enough."),
        },
        hints=[tr("Reduce each line to one block first (section 3.4).")],
        working=tr("One line has {line}, so R = 1 − (1 − {line})².", line=line),
    )
    yield Chance(
        tr(
            "Conveyors that never fail are added, so that either machine of a stage can feed either machine of the next. What is the reliability now?"
        ),
        crossed,
        slips={lines: tr("That is for separate lines. Now each stage is a pair.")},
        hints=[tr("Draw it again: three pairs, one after the other.")],
        working=tr(
            "The pairs have {pairs}, and are in series.",
            pairs=list_separator().join(map(number, pairs)),
        ),
    )
    front = stages[0] * stages[1]
    yield Chance(
        tr(
            "The mill can afford the crossing in one place only: between the slicers and the diffusers. What is the reliability then?"
        ),
        either(front, front) * pairs[2],
        slips={
            lines: tr("That is with no crossing at all."),
            crossed: tr("That has a crossing after the washers too."),
        },
        hints=[
            tr(
                "Before the crossing there are two short lines in parallel. After it there is a pair."
            )
        ],
        working=tr("R = [1 − (1 − {front})²] × {pair}.", front=front, pair=pairs[2]),
    )


@problem("3.7", phrase("A slip in a signalling study"), "core", minutes=8)
def signalling(draw: Draw) -> Pieces:
    power, radio, slip = (
        draw("power", 0.9, 0.96, 0.01),
        draw("radio", 0.72, 0.85, 0.01),
        draw.pick("slip", range(3)),
    )
    r = power * either(radio, radio)
    values = [either(power * radio, power * radio), power * radio**2, power * (1 - radio**2)]
    reports = [
        tr("1 − (1 − {power} × {radio})²", power=power, radio=radio),
        tr("{power} × {radio}²", power=power, radio=radio),
        tr("{power} × (1 − {radio}²)", power=power, radio=radio),
    ]
    yield tr(
        "A railway signal gets its orders through either of two radios, each of reliability {radio}. Both are fed by one and the same power supply, of reliability {power}. The three fail independently. A study gives the reliability of the whole as {report} = {value:.3f}.",
        radio=radio,
        power=power,
        report=draw.give("report", reports[slip]),
        value=values[slip],
    )
    yield Choice(
        tr("What is wrong with the study?"),
        {
            tr("It counts the one supply as two"): tr(
                "Look at where the supply stands in its formula. Is it inside each branch?"
            ),
            tr("It needs both radios to work"): tr(
                "Its formula does not simply multiply the three reliabilities."
            ),
            tr("It takes a radio's R for its F"): tr(
                "Look at what is subtracted from 1, and what is squared."
            ),
            tr("It leaves out the supply"): tr("Look again: its reliability is in the formula."),
        },
        slip,
        hints=[tr("Draw the diagram that the study's formula describes. Is it this system?")],
        working=tr("It should read {power} × [1 − (1 − {radio})²].", power=power, radio=radio),
    )
    yield Chance(
        tr("What is the right reliability?"),
        r,
        slips={
            values[0]: tr("That gives each radio a supply of its own."),
            values[1]: tr("That needs both radios, and one is enough."),
            values[2]: tr("In parallel, it is the probabilities of failure that multiply."),
        },
        hints=[tr("The supply is in series with the pair of radios.")],
        working=tr("R = {power} × {pair}.", power=power, pair=either(radio, radio)),
    )


@problem("3.8", phrase("Water for a hospital"), "long problem", minutes=15)
def mains(draw: Draw) -> Pieces:
    a, b = draw("a", 0.88, 0.95, 0.01), draw("b", 0.62, 0.72, 0.01)
    c, d, e = draw("c", 0.6, 0.7, 0.01), draw("d", 0.85, 0.93, 0.01), draw("e", 0.7, 0.8, 0.01)
    works, failed = either(a, c) * either(b, d), either(a * b, c * d)
    r = e * works + (1 - e) * failed
    yield tr(
        "Five mains carry water from a reservoir to a hospital, by way of two junctions, North and South. Water can flow either way in any main, and one open route is enough. The mains fail independently."
    )
    yield {
        tr_in("water main", "Main"): list("ABCDE"),
        tr_in("water main", "From"): [
            tr("reservoir"),
            tr("North"),
            tr("reservoir"),
            tr("South"),
            tr("North"),
        ],
        tr_in("water main", "To"): [
            tr("North"),
            tr("hospital"),
            tr("South"),
            tr("hospital"),
            tr("South"),
        ],
        tr("R over 20 years"): [a, b, c, d, e],
    }
    yield Chance(
        tr("Suppose that E works. What is the reliability of the supply?"),
        works,
        slips={
            failed: tr("That is with E as a gap. When it works, North and South are one point.")
        },
        hints=[
            tr("Draw the network. It is the bridge of section 3.5."),
            tr("With North and South as one point, A is in parallel with C, and B with D."),
        ],
        working=tr(
            "Two pairs in series: {first} × {second}.", first=either(a, c), second=either(b, d)
        ),
    )
    yield Chance(
        tr("Suppose that E has failed. What is the reliability of the supply?"),
        failed,
        slips={works: tr("That is with North and South joined. Now there is a gap between them.")},
        hints=[tr("Only two routes are left, and they share nothing.")],
        working=tr(
            "Two lines in parallel: 1 − (1 − {north}) × (1 − {south}).",
            north=a * b,
            south=c * d,
        ),
    )
    yield Chance(
        tr("What is the reliability of the supply, not knowing the state of E?"),
        r,
        slips={
            (1 - e) * works + e * failed: tr("You swapped the two weights."),
            e * works: tr("The hospital can have water when E has failed, too."),
            either(a * b, c * d, a * e * d, c * e * b): tr(
                "The four routes share their mains, so they are not independent."
            ),
        },
        hints=[tr("Weigh each of the two cases by its probability.")],
        working=tr(
            "R = {e} × {works} + {not_e} × {failed}.", e=e, works=works, not_e=1 - e, failed=failed
        ),
    )
    yield Choice(
        tr("Which of these is a minimal cut set?"),
        {
            tr("B, C and E"): "",
            tr("A and B"): tr("With those two closed, look for a route through South."),
            tr("A, C and E"): tr("That does stop the water, but is every main in it needed?"),
            tr("A and D"): tr("With those two closed, look for a route that uses E."),
        },
        hints=[
            tr(
                "A cut set leaves no route. It is minimal if reopening any one of its mains gives a route again."
            )
        ],
        working=tr("The minimal cut sets are A and C; B and D; A, D and E; and B, C and E."),
    )


@problem("3.9", phrase("A ferry's steering"), "long problem", minutes=15)
def steering(draw: Draw) -> Pieces:
    weak = draw.pick("weak", range(2))
    helm, ram, pump = draw.scattered(
        "mttf", [*[[12_000, 45_000], [45_000, 12_000]][weak], 8000], 10
    )
    days, share = draw("days", 140, 180, 10), draw("at_sea", 10, 14)
    hours = days * share
    r_helm, r_ram, r_pump = exp(-hours / helm), exp(-hours / ram), exp(-hours / pump)
    pair = either(r_pump, r_pump)
    r = r_helm * r_ram * pair
    yield tr(
        "A ferry steers with a helm, a hydraulic ram, and either of two pumps, which both run. Its season has {days} days, each with {at_sea} h at sea. In port the steering is off, and nothing fails. Failures are independent, their rates are constant, and nothing is repaired.",
        days=days,
        at_sea=share,
    )
    yield {
        tr_in("of a machine", "Part"): [tr("Helm"), tr("Ram"), tr("Each pump")],
        tr("Mean life (running hours)"): [helm, ram, pump],
    }
    yield Chance(
        tr("What is the reliability of one pump over the season?"),
        r_pump,
        slips={
            1 - r_pump: tr(F_FOR_R),
            exp(-24 * days / pump): tr("You counted the hours in port too."),
            exp(-share / pump): tr("That is for one day. Add up the hours of the whole season."),
        },
        hints=[tr("How many hours does it run in the whole season (example 3.3)?")],
        working=tr(
            "t = {days} × {at_sea} = {hours} h, and R = exp(−{hours} / {pump}).",
            days=days,
            at_sea=share,
            hours=hours,
            pump=pump,
        ),
    )
    yield Chance(
        tr("What is the reliability of the steering over the season?"),
        r,
        slips={
            1 - r: tr(F_FOR_R),
            r_helm * r_ram * r_pump**2: tr("That needs both pumps, and one is enough."),
            r_helm * r_ram * r_pump: tr("That has only one pump."),
        },
        hints=[tr("Reduce the two pumps to one block. It is in series with the helm and the ram.")],
        working=tr("R = {r_helm} × {r_ram} × {pair}.", r_helm=r_helm, r_ram=r_ram, pair=pair),
    )
    gains = [2 - r_helm, 2 - r_ram, either(pair, r_pump) / pair]
    best = gains.index(max(gains))
    yield Choice(
        tr(
            "The owner can add one more part, in active redundancy. Which gives the highest reliability?"
        ),
        {
            tr("A second helm"): tr("Compare the three stages. Is the helm the weakest?"),
            tr("A second ram"): tr("Compare the three stages. Is the ram the weakest?"),
            tr("A third pump"): tr("The pumps fail most often, but they are already redundant."),
        },
        best,
        hints=[tr("Look for the weakest stage, and not the weakest part (section 3.8).")],
        working=tr(
            "A second helm, a second ram and a third pump give {gains}.",
            gains=list_separator().join(number(r * gain) for gain in gains),
        ),
    )
    yield Chance(
        tr("What is the reliability with that part added?"),
        r * gains[best],
        slips={
            r * gains[2]: tr("That is with a third pump."),
            r * gains[1 - best]: tr("That doubles the part that seldom fails."),
        },
        hints=[tr("Only one of the three factors changes.")],
        working=tr(
            "The weakest stage goes from {single} to {doubled}.",
            single=min(r_helm, r_ram),
            doubled=1 - (1 - min(r_helm, r_ram)) ** 2,
        ),
    )


@problem("3.10", phrase("Generators on an island"), "going further", minutes=10)
def generators(draw: Draw) -> Pieces:
    mttf, hours = draw("mttf", 2500, 3500, 100), draw("hours", 1000, 1400, 100)
    p, beta = draw("switch", 0.88, 0.95, 0.01), draw("beta", 0.1, 0.2, 0.01)
    x = hours / mttf
    r, own = exp(-x), exp(-(1 - beta) * x)
    yield tr(
        "An island has two generators, each with a constant hazard rate and a mean life of {mttf} h. One is enough, and no mechanic can come for {hours} h. This exercise needs section 3.7.",
        mttf=mttf,
        hours=hours,
    )
    yield Chance(
        tr(
            "One runs, and the other waits in standby, where it does not age. The changeover works with probability {p}. What is the reliability of the pair over that time?",
            p=p,
        ),
        r * (1 + p * x),
        slips={
            r * (1 + x): tr("That is with a perfect changeover."),
            p * r * (1 + x): tr("The changeover is only needed if the first generator fails."),
        },
        hints=[
            tr(
                "Either the first lasts, or it fails, the changeover works, and the second lasts the rest."
            )
        ],
        working=tr("λt = {x}, and R = exp(−λt) × (1 + {p} λt).", x=x, p=p),
    )
    yield Number(
        tr(
            "Suppose instead that both run, and fail independently. What is the mean life of the pair?"
        ),
        1.5 * mttf,
        "h",
        slips={
            2 * mttf: tr("That is for perfect standby. Here both age from the start."),
            mttf / 2: tr("That is the time to the first of the two failures."),
        },
        hints=[tr("Add the mean time to the first failure, and the mean life of the survivor.")],
        working=tr("{mttf} / 2 + {mttf}.", mttf=mttf),
    )
    yield Chance(
        tr(
            "Both run, but they share a fuel tank: a share β_cc = {beta} of each one's hazard rate strikes both at once. What is the reliability of the pair over that time?",
            beta=beta,
        ),
        exp(-beta * x) * either(own, own),
        slips={
            either(r, r): tr("That takes the failures as independent."),
            exp(-beta * x) * either(r, r): tr(
                "The common share must be taken out of each generator's own rate."
            ),
        },
        hints=[
            tr(
                "Put a block of rate β_cc λ in series with two blocks of rate (1 − β_cc) λ in parallel."
            )
        ],
        working=tr("R = {common} × [1 − (1 − {own})²].", common=exp(-beta * x), own=own),
    )


@problem("3.11", phrase("A weather station for the ice cap"), "open study", minutes=40)
def ice_cap(draw: Draw) -> Pieces:
    names = [tr("Battery"), tr("Logger"), tr("Wind sensor"), tr("Radio")]
    r = [
        draw("battery", 0.78, 0.84, 0.01),
        draw("logger", 0.93, 0.96, 0.01),
        draw("sensor", 0.65, 0.72, 0.01),
        draw("radio", 0.85, 0.9, 0.01),
    ]
    mass, limit = draw.give("mass", [9, 2, 3, 4]), draw("limit", 36, 42)
    designs = {
        n: prod(1 - (1 - x) ** k for x, k in zip(r, n, strict=True))
        for n in product(range(1, 5), repeat=4)
        if sum(k * m for k, m in zip(n, mass, strict=True)) <= limit
    }
    best = max(designs, key=designs.__getitem__)
    yield tr(
        "A weather station is left on an ice cap for a winter. It needs one working unit of each of four kinds. You may fit 1 to 4 of each kind, in active redundancy, but the helicopter can carry only {limit} kg of them. Take the failures as independent.",
        limit=limit,
    )
    yield {tr_in("of a machine", "Unit"): names, tr("R over the winter"): r, tr("Mass (kg)"): mass}
    yield Chance(
        tr("What is the reliability of the best design within that mass?"),
        designs[best],
        slips={prod(r): tr("That is with one unit of each kind. There is mass to spare.")},
        hints=[
            tr("A design is four groups in series, each in parallel."),
            tr(
                "There are only 256 designs. Try them all with four loops, or add one unit at a time where it gains most for its mass."
            ),
        ],
        working=tr(
            "The best design has {counts} units, in the order of the table.",
            counts=", ".join(map(str, best)),
        ),
    )
    yield Written(
        tr(
            "Recommend a design, in half a page with its block diagram. What would 5 kg more be worth? Name two things that could strike several units at once, and say how they would change your design."
        ),
        hints=[
            tr("Which group is the weakest in your design?"),
            tr("Section 3.7 shows how to put a common cause into a diagram."),
        ],
    )
