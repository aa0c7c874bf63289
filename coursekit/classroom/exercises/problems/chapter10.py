"""Chapter 10: choosing the maintenance task."""

from math import exp, gamma, sqrt

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.chapter5 import mean_cycle
from coursekit.language import list_separator, number, phrase, tr

PEAK = phrase("That is the value just before a test. A demand meets the mean over the interval.")
IN_YEARS = phrase("That is in years, and the question asks for weeks.")
NO_COMMON_CAUSE = phrase("That takes the channels to be independent. Add the common cause.")


def one_of_two(x: float, share: float) -> float:
    """The usual PFD of a 1oo2 vote, from x = λτ and the share of common cause."""
    return ((1 - share) * x) ** 2 / 3 + share * x / 2


def two_of_three(x: float, share: float) -> float:
    """The usual PFD of a 2oo3 vote, from x = λτ and the share of common cause."""
    return ((1 - share) * x) ** 2 + share * x / 2


@problem("10.1", phrase("A fire door"), "warm-up", minutes=2)
def fire_door(draw: Draw) -> Pieces:
    mttf, months = draw("mttf", 30, 80, 5), draw("months", 3, 9)
    u = months / 12 / (2 * mttf)
    yield tr(
        "A magnet holds a fire door open, and should release it in a fire. The release has a constant hazard rate, and an MTTF of {mttf} years. It is tested every {months} months.",
        mttf=mttf,
        months=months,
    )
    yield Chance(
        tr("What is the probability that the door stays open when a fire comes?"),
        u,
        slips={2 * u: tr(PEAK), 12 * u: tr("The interval is in months, and the MTTF is in years.")},
        hints=[
            tr("A fire can come at any moment between two tests (section 10.4)."),
            tr("The mean of a triangle is half its height."),
        ],
        working=tr("U ≈ λτ / 2 = ({months} / 12) / (2 × {mttf}).", months=months, mttf=mttf),
    )


@problem("10.2", phrase("A worksheet at a swimming pool"), "warm-up", minutes=5)
def pool(draw: Draw) -> Pieces:
    step = draw.pick("step", range(4))
    entries = [
        tr("Filter 200 m³ of water an hour"),
        tr("Less than 200 m³ an hour is filtered"),
        tr("The pump's impeller wears"),
        tr("The water turns cloudy within a day"),
    ]
    yield tr("The team of a swimming pool is writing its FMECA.")
    yield Choice(
        tr(
            "In which column does this entry go? “{entry}.”",
            entry=draw.give("entry", entries[step]),
        ),
        {
            tr("The function"): tr("That says what the plant must do, and how well."),
            tr("The functional failure"): tr("That says how it falls short, and names no part."),
            tr("The failure mode"): tr(
                "That is the event, in one part, which makes it fall short."
            ),
            tr("The effect"): tr("That is what happens afterwards."),
        },
        step,
        hints=[tr("Section 10.1 has one question for each column.")],
        working=tr(
            "A function is a duty, and a functional failure falls short of it. A mode is the event behind that, and an effect is what follows."
        ),
    )
    kind = draw.pick("kind", range(3))
    failures = [
        tr("The detector of chlorine leaks goes dead."),
        tr("A pipe bursts behind a wall, and chlorine fills the hall."),
        tr("A buried cable fails, and the water slide stops."),
    ]
    yield Choice(
        tr("{failure} What kind of failure is that?", failure=draw.give("failure", failures[kind])),
        {
            tr("Hidden"): tr(
                "Hidden does not mean out of sight. Would anyone notice this failure alone?"
            ),
            tr("Evident, with safety at stake"): tr(
                "Would anyone notice it? If so, can it hurt anyone?"
            ),
            tr("Evident, with only money at stake"): tr(
                "Would anyone notice it? If so, can it hurt anyone?"
            ),
        },
        kind,
        hints=[tr("Ask the two questions about consequences (section 10.1).")],
        working=tr(
            "A failure is hidden if, alone, it changes nothing that people notice. Where the part lies does not matter."
        ),
    )
    task = draw.pick("task", range(5))
    modes = [
        tr("A bearing fails at random, at great cost. It grows noisy two months before."),
        tr("A belt breaks at nearly the same age each time, at great cost, and with no warning."),
        tr("An emergency stop button can fail at random, and nobody knows until it is pressed."),
        tr("A hair dryer fails at random, with no warning. It is cheap, and there are ten others."),
        tr(
            "A glass roof panel can shatter at any age, with no warning. The risk to swimmers is over the limit."
        ),
    ]
    yield Choice(
        tr("{mode} Which answer suits this mode?", mode=draw.give("mode", modes[task])),
        {
            tr("A condition task"): tr("That needs a warning."),
            tr("A scheduled renewal"): tr("That needs wear: a hazard rate that rises with age."),
            tr("Failure finding"): tr("That is for a hidden failure."),
            tr("Running to failure"): tr(
                "That needs a tolerable consequence, and no task that pays."
            ),
            tr("A redesign"): tr("That is needed when no other answer is safe enough."),
        },
        task,
        hints=[
            tr("Is there a warning? Is there wear? Is it hidden? What is at stake (section 10.3)?")
        ],
        working=tr(
            "A warning allows a condition task, wear a renewal, and a hidden failure a test. With none of them, run to failure if that is tolerable, and else redesign."
        ),
    )


@problem("10.3", phrase("Ranking the modes of a crane"), "core", minutes=8)
def crane(draw: Draw) -> Pieces:
    order = draw.shuffled("order", ["grave", "middling", "trivial"])
    ranges = {  # the lowest and the highest value of each row
        "grave": [(9, 10), (2, 3), (2, 3), (30, 50), (80_000, 150_000, 5000)],
        "middling": [(4, 5), (4, 5), (3, 4), (6, 9), (2000, 4000, 500)],
        "trivial": [(2, 3), (8, 9), (7, 9), (1, 2), (60, 120, 10)],
    }
    rows = []
    for row, name in enumerate(["severity", "occurrence", "detection", "mttf", "cost"]):
        choices = [ranges[mode][row] for mode in order]
        values = [
            draw.pick(f"{name} {place}", range(low, high + 1, *step))
            for place, (low, high, *step) in enumerate(choices)
        ]
        rows.append(draw.give(name, values))
    severity, occurrence, detection, mttf, cost = rows
    rpn = [s * o * d for s, o, d in zip(severity, occurrence, detection, strict=True)]
    squared = [s * product for s, product in zip(severity, rpn, strict=True)]
    loss = [euros / years for euros, years in zip(cost, mttf, strict=True)]
    grave, trivial = order.index("grave"), order.index("trivial")
    yield tr(
        "Here are three failure modes of a harbour crane. Scores run from 1 to 10, and 10 is the worst."
    )
    yield {
        tr("Mode"): ["A", "B", "C"],
        tr("Severity"): severity,
        tr("Occurrence"): occurrence,
        tr("Detection"): detection,
        tr("MTTF (years)"): mttf,
        tr("Cost of a failure (euros)"): cost,
    }
    yield Count(
        tr("What is the highest of the three RPNs?"),
        rpn[trivial],
        slips={
            rpn[grave]: tr("That is the RPN of the most severe mode. Work out all three."),
            severity[trivial] + occurrence[trivial] + detection[trivial]: tr(
                "Multiply the scores."
            ),
        },
        hints=[tr("The RPN is the product of the three scores (section 10.2).")],
        working=tr("The RPNs are {rpn}.", rpn=list_separator().join(map(number, rpn))),
    )
    yield Count(
        tr(
            "Another team numbers the same severities 1, 4, 9, …, 100. What is then the highest RPN?"
        ),
        max(squared),
        slips={rpn[trivial] ** 2: tr("Square the severity alone, and rank the three again.")},
        hints=[tr("Each severity is squared. The other two scores stay.")],
        working=tr(
            "S² × O × D gives {squared}.", squared=list_separator().join(map(number, squared))
        ),
    )
    yield Number(
        tr("With no preventive work, what is the highest of the three yearly losses?"),
        loss[grave],
        tr("euros a year"),
        slips={
            loss[trivial]: tr(
                "That is the loss of the mode with the highest RPN. Work out all three."
            ),
            cost[grave]: tr("That is one failure. How many are there in a year?"),
        },
        hints=[tr("A mode fails 1 / MTTF times a year.")],
        working=tr(
            "The losses are {loss} euros a year.", loss=list_separator().join(map(number, loss))
        ),
    )
    yield Choice(
        tr("The harbour acts only on an RPN above 100. Which mode most needs a task?"),
        dict.fromkeys(
            [tr("Mode A"), tr("Mode B"), tr("Mode C")],
            tr("The RPN is no measure of risk. What is at stake?"),
        ),
        grave,
        hints=[tr("Look at the severities, and at your answer to (c).")],
        working=tr(
            "The most severe mode also loses the most money. The harbour's rule gives it no task."
        ),
    )


@problem("10.4", phrase("The gearbox of a cement mill"), "core", minutes=12)
def gearbox(draw: Draw) -> Pieces:
    case = draw.pick("case", range(3))
    beta = draw.give("beta", [1.5, 3.0, 1.0][case])
    check = draw.give("check_cost", draw.pick("check", range(12, 19)) * [1, 60, 60][case])
    mttf, warning = draw("mttf", 4, 6), draw("warning", 10, 16, 2)
    cp, p = draw("planned_cost", 1200, 2000, 100), draw("caught", 0.8, 0.9, 0.05)
    cf = draw.give("failure_cost", cp * draw.pick("ratio", range(6, 9)))
    age = draw.give("age", 6 * mttf / 10)
    eta = mttf / gamma(1 + 1 / beta)
    r, cycle = exp(-((age / eta) ** beta)), mean_cycle(beta, eta, age)
    checking, repairs = check * 52 / (warning / 2), (p * cp + (1 - p) * cf) / mttf
    spent = cp * r + cf * (1 - r)
    costs = [checking + repairs, spent / cycle, cf / mttf]
    yield tr(
        "The gearbox of a cement mill has a Weibull life, with β = {beta} and an MTTF of {mttf} years. A planned repair costs {cp} euros, and a failure {cf} euros. Nobody can be hurt.",
        beta=beta,
        mttf=mttf,
        cp=cp,
        cf=cf,
    )
    yield tr(
        "Metal shows in its oil {warning} weeks before it fails. A check of the oil costs {check} euros, and the checks would catch a share {p} of the failures in time. A year has 52 weeks.",
        warning=warning,
        check=check,
        p=p,
    )
    yield Number(
        tr("By the usual rule, how often should the oil be checked?"),
        warning / 2,
        tr("weeks"),
        slips={
            warning: tr("A check could then come just before the failure, with no time to act.")
        },
        hints=[tr("It follows from the P-F interval, and not from the MTTF (section 10.3).")],
        working=tr("Half of the P-F interval: {warning} / 2.", warning=warning),
    )
    yield Number(
        tr("What does that condition task cost, with its repairs and the failures that it misses?"),
        costs[0],
        tr("euros a year"),
        slips={
            repairs: tr("The checks cost money too."),
            checking + p * cp / mttf: tr("Add the failures that the checks miss."),
            checking / 52 + repairs: tr("Count the checks of a year, and not of a week."),
            checking / 2 + repairs: tr("There are two checks in each P-F interval."),
        },
        hints=[
            tr("Add the checks of a year to the repairs of a year."),
            tr("There are 1 / MTTF defects a year. A share p costs C_p, and the rest C_f."),
        ],
        working=tr(
            "{check} × 52 / {period} + ({p} × {cp} + {missed} × {cf}) / {mttf}.",
            check=check,
            period=warning / 2,
            p=p,
            cp=cp,
            missed=1 - p,
            cf=cf,
            mttf=mttf,
        ),
    )
    yield Number(
        tr(
            "The maker advises renewal at {age} years. At that age, R = {r}, and the area under R is {cycle} years. What does that policy cost?",
            age=age,
            r=r,
            cycle=cycle,
        ),
        costs[1],
        tr("euros a year"),
        slips={
            spent / age: tr("A failure cuts the cycle short. Divide by its mean length."),
            (cp * (1 - r) + cf * r) / cycle: tr("You swapped R and F."),
            cp / age: tr("Some gearboxes fail before that age."),
        },
        hints=[tr("It is the mean cost of a cycle, over the mean length of a cycle.")],
        working=tr("({cp} × {r} + {cf} × {f}) / {cycle}.", cp=cp, r=r, cf=cf, f=1 - r, cycle=cycle),
    )
    yield Choice(
        tr("Which of these is the cheapest?"),
        dict.fromkeys(
            [tr("The condition task"), tr("The maker's renewal"), tr("Running to failure")],
            tr("Compare (b) and (c) with the yearly cost of doing nothing."),
        ),
        costs.index(min(costs)),
        hints=[tr("Running to failure costs C_f / MTTF.")],
        working=tr(
            "The checks cost {condition}, renewal {renewal}, and running to failure {to_failure} euros a year.",
            condition=costs[0],
            renewal=costs[1],
            to_failure=costs[2],
        ),
    )


@problem("10.5", phrase("Two hidden failures in a hospital"), "core", minutes=12)
def hospital(draw: Draw) -> Pieces:
    mttf, demands = draw("mttf", 10, 20), draw("demands", 0.2, 0.5, 0.05)
    once_in, today = draw("once_in", 200, 400, 50), draw("today", 3, 5)
    allowed = 1 / (once_in * demands)
    weeks = 52 * 2 * allowed * mttf
    x = today / mttf
    exact = 1 - (1 - exp(-x)) / x
    yield tr(
        "An alarm warns a hospital when its oxygen pressure falls, which happens {demands} times a year. The alarm has a constant hazard rate, and an MTTF of {mttf} years. The hospital tolerates one fall with no alarm in {once_in} years. A year has 52 weeks.",
        demands=demands,
        mttf=mttf,
        once_in=once_in,
    )
    yield Chance(
        tr(
            "Today, the alarm is tested every {today} years. What is its exact unavailability?",
            today=today,
        ),
        exact,
        slips={
            x / 2: tr("That is the approximation. Here λτ is not small."),
            1 - exp(-x): tr(PEAK),
        },
        hints=[
            tr("It is the mean of F(t) over the interval. Open the derivation in section 10.4.")
        ],
        working=tr("λτ = {x}, and U = 1 − (1 − exp(−λτ)) / (λτ).", x=x),
    )
    yield Chance(
        tr("What is the highest unavailability that the hospital can tolerate?"),
        allowed,
        slips={
            1 / once_in: tr(
                "That is the tolerable frequency. It takes a demand as well as a fault."
            ),
            demands / once_in: tr("Divide by the demands a year."),
        },
        hints=[tr("The multiple failures a year are the demands a year, times U.")],
        working=tr(
            "U = z_max / z_d = (1 / {once_in}) / {demands}.", once_in=once_in, demands=demands
        ),
    )
    yield Number(
        tr("By the usual approximation, what is the longest interval between tests?"),
        weeks,
        tr("weeks"),
        slips={weeks / 2: tr("U is half of λτ."), weeks / 52: tr(IN_YEARS)},
        hints=[tr("Solve U ≈ λτ / 2 for τ.")],
        working=tr("τ = 2 × {allowed} × {mttf} years, times 52.", allowed=allowed, mttf=mttf),
    )
    idle, calls = draw("pump_mttf", 3, 6), draw("floods", 0.2, 0.4, 0.1)
    trial, flood = draw("trial_cost", 30, 60, 5), draw("flood_cost", 20_000, 40_000, 2000)
    cheapest = 52 * sqrt(2 * trial * idle / (calls * flood))
    yield tr(
        "A pump waits in the car park, to empty it after a storm. Idle, it has an MTTF of {idle} years. It is needed {calls} times a year. A trial costs {trial} euros, and a flood {flood} euros. Only money is at stake.",
        idle=idle,
        calls=calls,
        trial=trial,
        flood=flood,
    )
    yield Number(
        tr("What is the cheapest interval between trials?"),
        cheapest,
        tr("weeks"),
        within=0.03,
        slips={
            cheapest / 52: tr(IN_YEARS),
            cheapest / sqrt(2): tr("U is half of λτ, which puts a 2 under the root."),
            cheapest * sqrt(calls): tr("A dead pump costs nothing until it is needed. Use z_d."),
        },
        hints=[tr("Trials cost C_c / τ a year, and floods z_d U C_f. Where is the sum least?")],
        working=tr(
            "τ = √(2 × {trial} × {idle} / ({calls} × {flood})) years, times 52.",
            trial=trial,
            idle=idle,
            calls=calls,
            flood=flood,
        ),
    )


@problem("10.6", phrase("The flame detectors of a boiler"), "core", minutes=10)
def boiler(draw: Draw) -> Pieces:
    rate, hours = draw("per_million_hours", 3.0, 6.0, 0.5), draw("hours", 4000, 8000, 500)
    x = rate * hours / 1e6
    yield tr(
        "Flame detectors shut off the gas of a boiler if its flame goes out. Each has {rate} dangerous hidden failures in a million hours. They are independent, and are tested together every {hours} h. Use the usual approximation in (a) to (c).",
        rate=rate,
        hours=hours,
    )
    yield Chance(
        tr("There are two detectors, and either can shut off the gas. What is the PFD?"),
        x**2 / 3,
        slips={
            x**2 / 4: tr("That multiplies two means. Multiply first, and take the mean last."),
            x**2: tr(PEAK),
            x: tr("That is 2oo2, where both must work."),
        },
        hints=[tr("Name the vote. How many faults defeat it (section 10.5)?")],
        working=tr("λτ = {x}. This is 1oo2, so PFD ≈ (λτ)² / 3.", x=x),
    )
    yield Chance(
        tr("The gas is now shut off only if both detectors ask for it. What is the PFD?"),
        x,
        slips={
            x / 2: tr("That is one detector. Either of the two can now defeat the trip."),
            x**2 / 3: tr("That is 1oo2. Here one fault is enough."),
        },
        hints=[tr("For safety, the two are now in series.")],
        working=tr("This is 2oo2, so PFD ≈ 2 × λτ / 2, with λτ = {x}.", x=x),
    )
    yield Chance(
        tr("There are now three detectors, and any two can shut off the gas. What is the PFD?"),
        x**2,
        slips={
            x**2 / 3: tr("There are three pairs that can fail."),
            3 * x**2 / 4: tr("That multiplies means. Multiply first, and take the mean last."),
            x**3 / 4: tr("That is 1oo3. Here two faults are enough."),
        },
        hints=[tr("Count the minimal cut sets.")],
        working=tr("This is 2oo3, so PFD ≈ 3 × (λτ)² / 3, with λτ = {x}.", x=x),
    )
    forgotten = draw("forgotten", 100_000, 150_000, 10_000)
    y = rate * forgotten / 1e6
    yield Chance(
        tr(
            "At another boiler, the pair of (a) is tested only every {forgotten} h. What is its exact PFD? Keep six digits along the way.",
            forgotten=forgotten,
        ),
        1 - 2 * (1 - exp(-y)) / y + (1 - exp(-2 * y)) / (2 * y),
        slips={
            y**2 / 3: tr("That is the approximation. Here λτ is not small."),
            (1 - exp(-y)) ** 2: tr(PEAK),
        },
        hints=[tr("Take the mean of (1 − exp(−λt))². Open the derivation in section 10.5.")],
        working=tr(
            "With x = λτ = {y}, PFD = 1 − 2 (1 − exp(−x)) / x + (1 − exp(−2x)) / (2x).", y=y
        ),
    )
    need = draw.pick("need", range(3))
    needs = [
        tr("the lowest PFD, whatever the false trips"),
        tr("the fewest false trips, whatever the PFD"),
        tr("a trip that no single fault can defeat, or set off by mistake"),
    ]
    yield Choice(
        tr("The owner wants {wish}. Which vote suits?", wish=draw.give("wish", needs[need])),
        {
            "1oo2": tr(
                "It has the lowest PFD, but either detector can stop the boiler by mistake."
            ),
            "2oo2": tr("It has the fewest false trips, but one hidden fault defeats it."),
            "2oo3": tr("It survives one fault of either kind, but it is the best at neither."),
        },
        need,
        hints=[
            tr("For each vote, count the faults that defeat it, and those that stop the boiler.")
        ],
        working=tr(
            "1oo2 is the safest, and 2oo2 has the fewest false trips. Only 2oo3 survives one fault of either kind."
        ),
    )


@problem("10.7", phrase("Two valves in the same frost"), "core", minutes=10)
def frost(draw: Draw) -> Pieces:
    rate, share = draw("rate", 0.05, 0.09, 0.005), draw("share", 0.05, 0.12, 0.01)
    target = draw("target", 0.0005, 0.001, 0.0001)
    common = share * rate / 2
    pair = one_of_two(rate, share)
    triple = ((1 - share) * rate) ** 3 / 4 + common
    yield tr(
        "Either of two identical valves can shut a gas pipeline. Each has {rate} dangerous hidden failures a year. A share β_cc = {share} of these comes from a cause that strikes every valve, such as frost. The valves are tested together once a year. Use the usual approximation.",
        rate=rate,
        share=share,
    )
    yield Chance(
        tr("What is the PFD of the pair?"),
        pair,
        slips={
            rate**2 / 3: tr(NO_COMMON_CAUSE),
            common: tr("The two valves can also fail one after the other."),
            pair + common: tr(
                "The common cause acts as one channel, whose mean is half of its λτ."
            ),
            rate**2 / 3 + common: tr("Alone, a valve fails only at the rate (1 − β_cc) λ."),
        },
        hints=[tr("Split the rate in two, and add the two PFDs (section 10.6).")],
        working=tr(
            "({alone} × {rate})² / 3 + {share} × {rate} / 2.",
            alone=1 - share,
            rate=rate,
            share=share,
        ),
    )
    yield Number(
        tr(
            "By what number would a third such valve divide that PFD? Any one of the three is enough."
        ),
        pair / triple,
        slips={
            4 / (3 * rate): tr(NO_COMMON_CAUSE),
            triple / pair: tr("Divide the old PFD by the new."),
        },
        hints=[tr("For 1oo3, m = 3. Does the term of the common cause change?")],
        working=tr(
            "1oo3 gives ({alone} × {rate})³ / 4 + {common} = {triple}. Divide {pair} by that.",
            alone=1 - share,
            rate=rate,
            common=common,
            triple=triple,
            pair=pair,
        ),
    )
    weeks = 52 * target / common
    yield Number(
        tr(
            "The PFD must be {target} at most. Beyond what test interval is no number of valves enough? A year has 52 weeks.",
            target=target,
        ),
        weeks,
        tr("weeks"),
        slips={
            weeks / 52: tr(IN_YEARS),
            weeks / 2: tr("The common cause gives half of β_cc λτ."),
            weeks * share: tr("That is for one valve. Only the common share of the rate is left."),
        },
        hints=[tr("With very many valves, which term of the PFD is left?")],
        working=tr(
            "β_cc λτ / 2 = {target}, so τ = 2 × {target} / ({share} × {rate}) years, times 52.",
            target=target,
            share=share,
            rate=rate,
        ),
    )


@problem("10.8", phrase("The reactor of a resin works"), "long problem", minutes=20)
def reactor(draw: Draw) -> Pieces:
    tenths, shared = draw.pick("tenths", range(2, 7)), draw.pick("shared", range(2))
    thousandths = draw.pick("needed", [40, 13, 6, 2])
    starts = draw.give("starts", tenths / 10)
    limit = draw.give("per_million_years", tenths * thousandths * [1, 10][shared] / 10)
    sensor, valve = draw("sensor_rate", 0.04, 0.06, 0.005), draw("valve_rate", 0.02, 0.03, 0.002)
    logic = draw("logic_pfd", 0.0003, 0.0005, 0.0001)
    source = draw.give(
        "source", [tr("a sensor of its own"), tr("the control loop's sensor")][shared]
    )
    alarm = [0.1, 1][shared]
    bare, needed = starts * alarm * 0.01, thousandths / 1000
    yield tr(
        "The sensor of a reactor's control loop sticks {starts} times a year, and the reactor then overheats. An alarm reads {source}. When it rings, the operator stops the reaction 9 times in 10. An independent relief valve has a PFD of 0.01. If no layer acts, the reactor bursts. The works tolerates {limit} bursts in a million years.",
        starts=starts,
        source=source,
        limit=limit,
    )
    if shared:
        miscounted = {bare / 10: tr("Does the alarm ring when that sensor sticks?")}
    else:
        miscounted = {bare * 10: tr("The alarm is independent, so it counts.")}
    yield Number(
        tr("With these layers alone, how often does the reactor burst?"),
        bare,
        tr("per year"),
        slips=miscounted | {starts * 0.9 * 0.01: tr("Multiply the probabilities of failure.")},
        hints=[
            tr("Multiply the frequency of the cause by the PFD of each layer (section 10.7)."),
            tr("A layer counts only if it shares nothing with the cause."),
        ],
        working=tr(
            "The alarm reads {source}, so its PFD here is {alarm}. z = {starts} × {alarm} × 0.01.",
            source=source,
            alarm=alarm,
            starts=starts,
        ),
    )
    yield Chance(
        tr("The works adds an independent trip. What is the highest PFD that it may have?"),
        needed,
        slips={
            1 / needed: tr("That is the risk reduction factor. The PFD is its inverse."),
            limit / 1e6 / starts: tr("The other layers already reduce the risk."),
        },
        hints=[tr("By how much must your answer to (a) still fall?")],
        working=tr("{tolerable} / {bare}.", tolerable=limit / 1e6, bare=bare),
    )
    level = 1 if needed >= 0.01 else 2
    yield Count(
        tr("In the range of which SIL is that PFD?"),
        level,
        slips={level + 1: tr("The level s runs from 10^(−s − 1) up to 10^(−s).")},
        hints=[tr("Between which two powers of ten does it lie?")],
        working=tr(
            "{needed} lies between {low} and {high}.",
            needed=needed,
            low=10.0 ** (-(level + 1)),
            high=10.0 ** (-level),
        ),
    )
    yield tr(
        "The trip has three sensors that vote 2oo3, a logic unit, and one valve. Each sensor has {sensor} dangerous hidden failures a year, with β_cc = 0.1. The valve has {valve} a year. The logic unit tests itself, and has a fixed PFD of {logic}. Use the usual approximation.",
        sensor=sensor,
        valve=valve,
        logic=logic,
    )
    sensors = two_of_three(sensor, 0.1)
    yield Chance(
        tr("With a yearly test, what is the PFD of the group of sensors?"),
        sensors,
        slips={
            sensor**2: tr(NO_COMMON_CAUSE),
            one_of_two(sensor, 0.1): tr("That is 1oo2. With 2oo3, three pairs can fail."),
            sensor**2 + 0.05 * sensor: tr("Alone, a sensor fails only at the rate (1 − β_cc) λ."),
        },
        hints=[tr("Add the term of the vote and that of the common cause (section 10.6).")],
        working=tr("(0.9 × {sensor})² + 0.1 × {sensor} / 2.", sensor=sensor),
    )
    totals = [two_of_three(sensor * tau, 0.1) + logic + valve * tau / 2 for tau in (1, 0.5, 0.25)]
    yield Chance(
        tr("With a yearly test, what is the PFD of the whole trip?"),
        totals[0],
        slips={
            valve / 2: tr("That is the valve alone."),
            totals[0] + valve / 2: tr("The valve's mean PFD is half of its λτ."),
            sensors * logic * valve / 2: tr("The trip needs all three parts, so their PFDs add."),
        },
        hints=[tr("The sensors, the logic unit and the valve are in series (section 10.5).")],
        working=tr("{sensors} + {logic} + {valve} / 2.", sensors=sensors, logic=logic, valve=valve),
    )
    again = tr("Work out the PFD of the whole trip at each interval, and compare it with (b).")
    yield Choice(
        tr(
            "The trip can be tested every 12, 6 or 3 months. Which is the longest that meets the need?"
        ),
        dict.fromkeys(
            [tr("12 months"), tr("6 months"), tr("3 months"), tr("None: add a second valve")], again
        ),
        sum(total > needed for total in totals),
        hints=[tr("Aim at the number of (b), and not at its level.")],
        working=tr(
            "The three intervals give {totals}. The need is {needed}.",
            totals=list_separator().join(map(number, totals)),
            needed=needed,
        ),
    )


@problem("10.9", phrase("A test button"), "going further", minutes=8)
def button(draw: Draw) -> Pieces:
    thousandths = draw.pick("rate", range(10, 26))
    rate = draw.give("rate", thousandths / 1000)
    found, overhaul = draw("coverage", 0.7, 0.85, 0.05), draw("overhaul", 10, 15)
    target = draw.give("target", 8 * thousandths / 10_000)
    tested, missed = found * rate / 2, (1 - found) * rate * overhaul / 2
    yield tr(
        "A float switch stops the filling of a silo. It has {rate} dangerous hidden failures a year. A yearly test with its button finds a share {found} of them. The rest wait for an overhaul, every {overhaul} years. This exercise needs section 10.8. Use the usual approximation.",
        rate=rate,
        found=found,
        overhaul=overhaul,
    )
    yield Chance(
        tr("What is its PFD?"),
        tested + missed,
        slips={
            rate / 2: tr("That is with a perfect test."),
            tested: tr("A test that finds less cannot lower the PFD. Add what it misses."),
            missed: tr("The faults that the test finds also wait, until that test."),
        },
        hints=[tr("Treat it as two parts in series, each with its own rate and its own interval.")],
        working=tr(
            "{found} × {rate} × 1 / 2 + {unfound} × {rate} × {overhaul} / 2.",
            found=found,
            rate=rate,
            unfound=1 - found,
            overhaul=overhaul,
        ),
    )
    yield Chance(
        tr("The button is pressed more and more often. To what value does the PFD fall?"),
        missed,
        slips={2 * missed: tr("That is the value just before an overhaul. Take the mean.")},
        hints=[tr("Which of the two terms does not depend on the test?")],
        working=tr(
            "{unfound} × {rate} × {overhaul} / 2.",
            unfound=1 - found,
            rate=rate,
            overhaul=overhaul,
        ),
    )
    yield Number(
        tr(
            "The test stays yearly. What is the longest time between overhauls for a PFD of {target}?",
            target=target,
        ),
        2 * (target - tested) / ((1 - found) * rate),
        tr("years"),
        slips={
            2 * target / ((1 - found) * rate): tr("The tested faults use up part of the target.")
        },
        hints=[tr("Take the first term away from the target, and solve for τ_o.")],
        working=tr(
            "τ_o = 2 × ({target} − {tested}) / ({unfound} × {rate}).",
            target=target,
            tested=tested,
            unfound=1 - found,
            rate=rate,
        ),
    )


@problem("10.10", phrase("A plan for a cold store"), "open study", minutes=40)
def cold_store(draw: Draw) -> Pieces:
    eta, once_in = draw("eta", 10, 14), draw("once_in", 800, 1500, 100)
    bearing, warning = draw("bearing_mttf", 3, 6), draw("warning", 8, 16, 4)
    detector, leaks = draw("detector_mttf", 8, 12), draw("leaks", 0.05, 0.08, 0.01)
    age = (eta**4 / once_in) ** (1 / 3)
    yield tr(
        "A cold store is cooled by ammonia. For each mode that can hurt people, it tolerates one accident in {once_in} years. Today, it does no preventive work. It has four modes to settle.",
        once_in=once_in,
    )
    yield tr(
        "A hose has a Weibull life, with β = 4 and η = {eta} years. It bursts with no warning, which can hurt people and costs 15 000 euros. A planned change costs 900 euros.",
        eta=eta,
    )
    yield tr(
        "The compressor's bearing fails at random, with an MTTF of {bearing} years, at a cost of 12 000 euros. It vibrates {warning} weeks before. A check costs 50 euros, and a planned repair 1500 euros. Checks would catch 9 failures in 10.",
        bearing=bearing,
        warning=warning,
    )
    yield tr(
        "The ammonia detector goes dead at random, with an MTTF of {detector} years. Leaks from all sources call on it {leaks} times a year. An unseen leak can hurt people, and costs 50 000 euros. A test costs 120 euros.",
        detector=detector,
        leaks=leaks,
    )
    yield tr(
        "A door heater fails at random, with an MTTF of 5 years and no warning. A failure costs 300 euros."
    )
    yield Number(
        tr("What is the highest age at which the hose can be renewed, within the limit?"),
        age,
        tr("years"),
        within=0.02,
        slips={eta / once_in**0.25: tr("That limits F(τ). The limit is on the bursts a year.")},
        hints=[
            tr("The bursts a year are about F(τ) / τ (section 10.3)."),
            tr("While F is small, it is about (τ / η)^β."),
        ],
        working=tr(
            "τ³ / η⁴ = 1 / {once_in}, so τ = ({eta}⁴ / {once_in})^(1/3).", once_in=once_in, eta=eta
        ),
    )
    yield Written(
        tr(
            "Give each of the four modes its answer and its period, in half a page with a table. Say what the plan costs, and what it saves. What would you change if every life were a quarter shorter?"
        ),
        hints=[
            tr("Put the three questions of section 10.3 to each mode."),
            tr(
                "For the hose and the detector, find the cheapest period and the longest safe one. Take the shorter, and round it down."
            ),
        ],
    )
