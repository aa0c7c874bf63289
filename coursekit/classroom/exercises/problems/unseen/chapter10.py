"""Chapter 10, for exams alone: choosing the maintenance task."""

from math import exp, gamma, sqrt

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.chapter10 import (
    IN_YEARS,
    NO_COMMON_CAUSE,
    PEAK,
    one_of_two,
)
from coursekit.language import list_separator, number, phrase, tr


@unseen("10.U1", phrase("The overspeed trip of a turbine"), minutes=28)
def overspeed(draw: Draw) -> Pieces:
    losses = draw.pick("losses", range(2, 6))
    demands = draw.give("load_losses", losses / 10)
    rate, share = draw("rate", 0.04, 0.05, 0.002), draw("share", 0.08, 0.1, 0.01)
    ten_thousandths = draw.pick("needed", [300, 50, 15, 4])
    limit = draw.give("per_million_years", losses * ten_thousandths)
    needed = ten_thousandths / 10_000

    yield tr(
        "A turbine loses its load {demands} times a year. Its governor then fails to hold the speed 1 time in 10. An independent trip is the last layer before the rotor bursts. The owner tolerates {limit} bursts in a million years.",
        demands=demands,
        limit=limit,
    )
    yield Chance(
        tr("What is the highest PFD that the trip may have?"),
        needed,
        marks=2,
        slips={needed / 10: tr("The governor stops 9 demands in 10.")},
        working=tr("{tolerable} / ({demands} × 0.1).", tolerable=limit / 1e6, demands=demands),
    )
    yield tr(
        "One channel of the trip has {rate} dangerous hidden failures a year. Use the usual approximations.",
        rate=rate,
    )
    yield Chance(
        tr("What is the PFD of one channel that is tested once a year?"),
        rate / 2,
        slips={rate: tr(PEAK)},
        working=tr("λτ / 2 = {rate} × 1 / 2.", rate=rate),
    )
    yield Derivation(
        tr(
            "Two independent channels each have a constant rate λ of hidden failures, and either is enough. Both are tested, and left as new, at intervals τ, where λτ is small. Show that the mean PFD is about (λτ)² / 3. Explain why it is not the square of one channel's mean PFD."
        ),
        steps={
            tr("Writes that one channel is in a fault with probability 1 − exp(−λt) ≈ λt."): 1,
            tr("Uses independence: both are in a fault with probability about (λt)²."): 1,
            tr("Takes the mean: integrates from 0 to τ, and divides by τ, to reach (λτ)² / 3."): 2,
            tr(
                "Says that both probabilities rise together, so the mean of their product is above the product of their means, (λτ)² / 4."
            ): 1,
        },
    )
    yield tr(
        "In fact, a share β_cc = {share} of a channel's failures strikes both channels at once.",
        share=share,
    )
    pair = one_of_two(rate, share)
    yield Chance(
        tr("What is the PFD of two channels, either of which is enough, with a yearly test?"),
        pair,
        marks=2,
        slips={
            rate**2 / 3: tr(NO_COMMON_CAUSE),
            share * rate / 2: tr("They can also both fail alone."),
        },
        working=tr(
            "({alone} × {rate})² / 3 + {share} × {rate} / 2.",
            alone=1 - share,
            rate=rate,
            share=share,
        ),
    )
    yield Number(
        tr("With that pair, what is the mean time between two bursts?"),
        1 / (demands * 0.1 * pair),
        tr("years"),
        marks=2,
        slips={1 / (demands * pair): tr("The governor is a layer too.")},
        working=tr("1 / ({demands} × 0.1 × {pair}).", demands=demands, pair=pair),
    )
    designs = [rate / 2, pair, one_of_two(rate / 2, share)]
    yield Choice(
        tr(
            "Tests can be yearly, or twice a year. Which is the simplest design that meets the limit?"
        ),
        dict.fromkeys(
            [
                tr("One channel, tested yearly"),
                tr("Two channels, tested yearly"),
                tr("Two channels, tested twice a year"),
                tr("None of these designs"),
            ],
            tr("Compare the PFD of each design with the one that is needed."),
        ),
        sum(design > needed for design in designs),
        marks=2,
        working=tr(
            "The three designs give {designs}. The need is {needed}.",
            designs=list_separator().join(map(number, designs)),
            needed=needed,
        ),
    )


@unseen("10.U2", phrase("The smoke fans of a tunnel"), minutes=28)
def smoke_fans(draw: Draw) -> Pieces:
    fans, years, faults = draw("fans", 30, 40, 2), draw("years", 4, 5), draw("faults", 8, 11)
    fires = draw("fires", 0.1, 0.15, 0.01)
    test, damage = draw("test_cost", 150, 200, 10), draw("damage", 300_000, 400_000, 20_000)
    strict = draw.pick("strict", range(2))
    once_in = draw.give("once_in", draw.pick("once_in", range(8, 12)) * [50, 250][strict])
    mttf = fans * years / faults

    yield tr(
        "Each section of a road tunnel has one smoke fan, which runs only in a fire. The {fans} fans have been tested every 3 months for {years} years. The tests found a dead fan {faults} times, and it was repaired at once. Take the hazard rate as constant, and a year as 52 weeks.",
        fans=fans,
        years=years,
        faults=faults,
    )
    yield Number(
        tr("Estimate the MTTF of a fan. Neglect the time for which fans were dead."),
        mttf,
        tr("years"),
        slips={4 * mttf: tr("That is the number of tests for each fault. Count years.")},
        working=tr("{fans} × {years} / {faults}.", fans=fans, years=years, faults=faults),
    )
    yield Chance(
        tr("With these tests, what is the probability that a fire finds its fan dead?"),
        0.25 / (2 * mttf),
        marks=2,
        slips={0.25 / mttf: tr(PEAK)},
        working=tr("U ≈ λτ / 2 = 0.25 / (2 × {mttf}).", mttf=mttf),
    )
    yield Derivation(
        tr(
            "A protection has a constant hazard rate, and is tested at intervals τ, far shorter than its MTTF. A test costs C_c. There are z_d demands a year, and each that meets a fault costs C_f. Write the yearly cost, and show that it is least at τ = √(2 C_c MTTF / (z_d C_f))."
        ),
        steps={
            tr("Writes the cost of the tests, C_c / τ a year."): 1,
            tr(
                "Uses U ≈ τ / (2 MTTF), so that multiple failures cost z_d C_f τ / (2 MTTF) a year."
            ): 1,
            tr("Sets the derivative to 0: −C_c / τ² + z_d C_f / (2 MTTF) = 0, and solves it."): 2,
            tr(
                "Shows that it is a minimum, by the second derivative or by the cost at both ends."
            ): 1,
        },
    )
    cheapest = sqrt(2 * test * mttf / (fires * damage))
    yield tr(
        "The busiest section has {fires} fires a year. A fire with a dead fan costs {damage} euros more than another. Testing a fan costs {test} euros.",
        fires=fires,
        damage=damage,
        test=test,
    )
    yield Number(
        tr("What is the cheapest test interval for that section?"),
        52 * cheapest,
        tr("weeks"),
        marks=2,
        slips={cheapest: tr(IN_YEARS), 52 * cheapest / sqrt(2): tr("There is a 2 under the root.")},
        working=tr(
            "√(2 × {test} × {mttf} / ({fires} × {damage})) years, times 52.",
            test=test,
            mttf=mttf,
            fires=fires,
            damage=damage,
        ),
    )
    safe = 2 * mttf / (once_in * fires)
    yield Number(
        tr(
            "In each section, the authority tolerates one fire with a dead fan in {once_in} years. By the usual approximation, what is the longest interval that it allows?",
            once_in=once_in,
        ),
        52 * safe,
        tr("weeks"),
        marks=2,
        slips={safe: tr(IN_YEARS), 26 * safe: tr("U is half of λτ.")},
        working=tr(
            "U = 1 / ({once_in} × {fires}), and τ = 2 U × {mttf} years, times 52.",
            once_in=once_in,
            fires=fires,
            mttf=mttf,
        ),
    )
    chosen = min(cheapest, safe)
    yield Number(
        tr(
            "Choose between those two intervals, and do not round. What do the tests and the multiple failures of that section then cost?"
        ),
        test / chosen + fires * damage * chosen / (2 * mttf),
        tr("euros a year"),
        marks=2,
        within=0.02,
        slips={test / chosen: tr("Add the cost of the fires that meet a dead fan.")},
        working=tr(
            "The shorter is the cheapest that is allowed: τ = {chosen} years. The cost is {test} / τ + {fires} × {damage} × τ / (2 × {mttf}).",
            chosen=chosen,
            test=test,
            fires=fires,
            damage=damage,
            mttf=mttf,
        ),
    )


@unseen("10.U3", phrase("The ladle chain of a foundry"), minutes=30)
def ladle_chain(draw: Draw) -> Pieces:
    beta, eta = draw("beta", 3.0, 4.0, 0.5), draw("eta", 8, 11)
    once_in, case = draw("once_in", 250, 350, 25), draw.pick("case", range(3))
    cp, cf = draw("planned_cost", 2000, 3000, 100), draw("failure_cost", 40_000, 60_000, 5000)
    warning = draw("warning", 20, 28, 4)
    p = draw.give("caught", [0.99, 0.99, 0.9][case])
    check = draw.give("check_cost", draw.pick("check", range(30, 51, 5)) * [1, 30, 1][case])
    factor = gamma(1 + 1 / beta)
    mttf = eta * factor

    yield tr(
        "A chain lifts the ladle of a foundry. Its life is Weibull, with β = {beta} and η = {eta} years. A break can kill, so the foundry tolerates one in {once_in} years. A planned change costs {cp} euros, and a break {cf} euros. A year has 52 weeks.",
        beta=beta,
        eta=eta,
        once_in=once_in,
        cp=cp,
        cf=cf,
    )
    yield Number(
        tr("If chains run to failure, by what factor do their breaks exceed the limit?"),
        once_in / mttf,
        marks=2,
        slips={once_in / eta: tr("η is not the mean life. That needs the function Γ.")},
        working=tr(
            "MTTF = {eta} × {factor} = {mttf} years. Divide 1 / MTTF by 1 / {once_in}.",
            eta=eta,
            factor=factor,
            mttf=mttf,
            once_in=once_in,
        ),
    )
    yield Derivation(
        tr(
            "A part has a Weibull life, with shape β and scale η. It is renewed at failure, or at an age τ that few parts fail to reach. Show that it fails about τ^(β − 1) / η^β times per unit of time. Deduce for which β an earlier renewal is safer."
        ),
        steps={
            tr("Says that a cycle holds F(τ) failures on average, and lasts nearly τ."): 1,
            tr("Uses 1 − exp(−x) ≈ x, so that F(τ) ≈ (τ / η)^β, and divides by τ."): 2,
            tr("Concludes that a shorter τ lowers the frequency only if β > 1."): 1,
        },
    )
    age = (eta**beta / once_in) ** (1 / (beta - 1))
    yield Number(
        tr("By that formula, what is the highest renewal age that meets the limit?"),
        age,
        tr("years"),
        marks=2,
        slips={eta / once_in ** (1 / beta): tr("That limits F(τ), and not the breaks a year.")},
        working=tr("τ = (η^β / {once_in})^(1/{power}).", once_in=once_in, power=beta - 1),
    )
    f = 1 - exp(-((age / eta) ** beta))
    renewal = (cp * (1 - f) + cf * f) / age
    yield Number(
        tr("What does renewal at that age cost? Take the mean cycle to be that age."),
        renewal,
        tr("euros a year"),
        marks=2,
        within=0.02,
        slips={cp / age: tr("Add the cost of the breaks.")},
        working=tr(
            "F(τ) = {f}, so ({cp} × {r} + {cf} × {f}) / {age}.",
            f=f,
            cp=cp,
            r=1 - f,
            cf=cf,
            age=age,
        ),
    )
    checking = check * 52 / (warning / 2)
    condition = checking + (p * cp + (1 - p) * cf) / mttf
    yield tr(
        "A chain stretches visibly {warning} weeks before it breaks. It could be measured at half of that interval, for {check} euros each time. That would catch a share {p} of the breaks in time.",
        warning=warning,
        check=check,
        p=p,
    )
    yield Number(
        tr("What does that condition task cost, with its changes and the breaks that it misses?"),
        condition,
        tr("euros a year"),
        marks=2,
        slips={condition - checking: tr("The checks cost money too.")},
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
        tr("With that task, what is the mean time between two breaks?"),
        mttf / (1 - p),
        tr("years"),
        slips={mttf / p: tr("A chain breaks when the checks miss its warning.")},
        working=tr("{mttf} / {missed}.", mttf=mttf, missed=1 - p),
    )
    if mttf / (1 - p) < once_in:
        decision = 2
    elif condition < renewal:
        decision = 0
    else:
        decision = 1
    yield Choice(
        tr("Which of the two tasks should the foundry adopt?"),
        dict.fromkeys(
            [
                tr("The checks: both are safe enough, and they cost less"),
                tr("Renewal: both are safe enough, and it costs less"),
                tr("Renewal: the checks miss the limit, whatever they cost"),
            ],
            tr("First strike out what misses the limit. Then compare the costs."),
        ),
        decision,
        marks=2,
        working=tr(
            "The checks leave a break in {between} years, for a limit of one in {once_in}. They cost {condition} euros a year, and renewal {renewal}.",
            between=mttf / (1 - p),
            once_in=once_in,
            condition=condition,
            renewal=renewal,
        ),
    )
