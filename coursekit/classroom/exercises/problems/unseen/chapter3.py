"""Chapter 3, for exams alone: system reliability."""

from math import exp, log

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.common import F_FOR_R, R_FOR_F, either
from coursekit.language import phrase, tr, tr_in


def two_of_three(q: float) -> float:
    """The probability that at least two of three independent units are in a state of chance q.

    >>> two_of_three(0.5)
    0.5
    """
    return 3 * q**2 - 2 * q**3


@unseen("3.U1", phrase("Flame detectors on a glass furnace"), minutes=26)
def flame_detectors(draw: Draw) -> Pieces:
    """One diagram for each function, voting, and a layout that must meet two limits."""
    hours = draw("hours", 6000, 8000, 500)
    mttf = draw.give("mttf", hours * draw.pick("mttf", range(55, 71)) // 10_000 * 1000)
    silent_percent = draw("silent_percent", 30, 40)
    valve_risk = draw("valve_risk", 0.002, 0.004, 0.001)
    danger_limit = draw.give("danger_limit", 0.025)
    false_limit = draw.give("false_limit", draw.pick("false_limit", [0.3, 0.06, 0.01]))

    yield tr(
        "If the flame of a glass furnace goes out, detectors must order a valve to shut off the gas. A detector has a constant hazard rate, and a mean life of {mttf} h. Of its failures, {silent_percent}% leave it silent: it can never give the order. The others leave it giving a false order all the time. The detectors and the valve fail independently, and nothing is repaired during a campaign of {hours} h.",
        mttf=mttf,
        silent_percent=silent_percent,
        hours=hours,
    )
    f = 1 - exp(-hours / mttf)
    silent = f * silent_percent / 100
    false = f - silent
    yield Chance(
        tr("What is the probability that a given detector is silent at the end of the campaign?"),
        silent,
        marks=2,
        slips={f: tr("That is any failure. Only a share of the failures leave it silent.")},
        working=tr(
            "F = 1 − exp(−{hours} / {mttf}) = {f}. Take {silent_percent}% of it. The rest, {false}, is the probability that this detector gives a false order.",
            hours=hours,
            mttf=mttf,
            f=f,
            silent_percent=silent_percent,
            false=false,
        ),
    )

    yield tr(
        "The protection is lost if, at the end of the campaign, a loss of flame would not shut off the gas. By then the valve is jammed open with a probability of {valve_risk}. In the first design there are two detectors, and an order from either goes to the valve.",
        valve_risk=valve_risk,
    )
    pair_danger = either(silent**2, valve_risk)
    pair_false = either(false, false)
    yield Chance(
        tr(
            "Draw the block diagram of the function 'shut off the gas'. What is the probability that the protection is lost?"
        ),
        pair_danger,
        marks=2,
        within=0.02,
        slips={
            silent**2: tr("The valve is needed too."),
            either(silent, silent, valve_risk): tr("One detector that is not silent is enough."),
        },
        working=tr(
            "The detectors are in parallel, and the valve in series: 1 − (1 − {silent}²) × (1 − {valve_risk}).",
            silent=silent,
            valve_risk=valve_risk,
        ),
    )
    yield Chance(
        tr(
            "Draw the diagram of the function 'send no false order to the valve'. What is the probability that a false order is sent during the campaign?"
        ),
        pair_false,
        marks=2,
        within=0.02,
        slips={false**2: tr("One false order is enough, so for this function they are in series.")},
        working=tr(
            "For this function the detectors are in series: 1 − (1 − {false})².", false=false
        ),
    )

    yield tr(
        "In the second design there are three detectors and the same valve. An order goes to the valve only if at least two of the detectors give it."
    )
    yield Derivation(
        tr(
            "Three independent units are each in a certain failed state with the probability q. Show that at least two of them are in it with the probability 3q² − 2q³. Then show that this is less than q whenever 0 < q < 1/2."
        ),
        steps={
            tr("Finds 3q² (1 − q) for exactly two, with the three ways to choose them."): 1,
            tr("Adds q³ for all three, and simplifies."): 1,
            tr(
                "Factorises the gain: q − 3q² + 2q³ = q (1 − q) (1 − 2q), or studies its sign another way."
            ): 1,
            tr("Concludes that the gain is positive for 0 < q < 1/2."): 1,
        },
    )
    vote_danger = either(two_of_three(silent), valve_risk)
    vote_false = two_of_three(false)
    yield Chance(
        tr("With the second design, what is the probability that the protection is lost?"),
        vote_danger,
        marks=2,
        within=0.02,
        slips={
            two_of_three(silent): tr("The valve is needed too."),
            either(silent**3, valve_risk): tr("Two silent detectors are enough to lose the vote."),
        },
        working=tr(
            "Two or more are silent with the probability {outvoted}, from q = {silent}. With the valve: 1 − (1 − {outvoted}) × (1 − {valve_risk}).",
            outvoted=two_of_three(silent),
            silent=silent,
            valve_risk=valve_risk,
        ),
    )
    yield Chance(
        tr("With the second design, what is the probability that a false order is sent?"),
        vote_false,
        within=0.02,
        slips={either(false, false, false): tr("One false order alone is outvoted.")},
        working=tr("3q² − 2q³, with q = {false}.", false=false),
    )

    if pair_danger <= danger_limit and pair_false <= false_limit:
        decision = 0
    elif vote_danger <= danger_limit and vote_false <= false_limit:
        decision = 1
    else:
        decision = 2
    yield Choice(
        tr(
            "The works accepts probabilities of at most {danger_limit} for a lost protection, and {false_limit} for a false order. It wants as few detectors as it can. What should it fit?",
            danger_limit=danger_limit,
            false_limit=false_limit,
        ),
        {
            tr("Two detectors, as in the first design"): tr(
                "Compare both of its probabilities with their limits."
            ),
            tr("Three detectors, as in the second design"): tr(
                "Check both limits, for the cheaper design first."
            ),
            tr("Better detectors: neither design meets both limits"): tr(
                "One of the designs does meet both."
            ),
        },
        decision,
        marks=2,
        working=tr(
            "A lost protection and a false order have {pair_danger} and {pair_false} with two detectors, and {vote_danger} and {vote_false} with three.",
            pair_danger=pair_danger,
            pair_false=pair_false,
            vote_danger=vote_danger,
            vote_false=vote_false,
        ),
    )


@unseen("3.U2", phrase("A season at a tomato cannery"), minutes=25)
def cannery(draw: Draw) -> Pieces:
    """Allocation, running times in series, k out of n, and the purchase that completes a line."""
    days = draw("days", 50, 70, 5)
    hours = 24 * days
    target = draw("target", 0.78, 0.82, 0.01)
    daily_hours = draw.give("daily_hours", [24, draw.pick("sorter", [10, 12, 14]), 4])

    def mean_life(running_hours: int, hazard_thousandths: int) -> int:
        """The mean life, in whole hundreds of hours, that gives about this cumulative hazard."""
        return 10 * running_hours // hazard_thousandths * 100

    hazards = [draw.pick(f"hazard {place}", range(11, 17)) for place in range(3)]
    lives = [
        mean_life(days * daily, hazard) for daily, hazard in zip(daily_hours, hazards, strict=True)
    ]
    draw.give("lives", lives)
    cooker_life = draw.give("cooker_life", mean_life(hours, draw.pick("cooker", range(95, 121))))
    standard, premium = draw.pick("case", [(60, 40), (230, 60), (280, 210)])
    standard_life = draw.give("standard_life", mean_life(hours, standard))
    premium_life = draw.give("premium_life", mean_life(hours, premium))

    yield tr(
        "A cannery is building a line for a tomato season of {days} days. It needs each of three stages: preparation, cooking and sealing. The owner wants a reliability of at least {target} over the season. Hazard rates are constant, failures are independent, nothing is repaired, and a machine cannot fail while it is idle.",
        days=days,
        target=target,
    )
    share = target ** (1 / 3)
    yield Chance(
        tr("If the target were shared equally among the stages, what reliability would each need?"),
        share,
        within=0.02,
        slips={target / 3: tr("In series, reliabilities multiply. They do not add.")},
        working=tr("r³ = {target}, so r = {target}^(1/3).", target=target),
    )

    yield tr("Preparation needs all three of these machines.")
    yield {
        tr("Machine"): [tr("Washer"), tr("Sorter"), tr("Waste press")],
        tr("Running hours a day"): daily_hours,
        tr("Mean life (running hours)"): lives,
    }
    terms = [(days * daily, life) for daily, life in zip(daily_hours, lives, strict=True)]
    hazard = sum(time / life for time, life in terms)
    preparation = exp(-hazard)
    yield Chance(
        tr("What is the reliability of the preparation over the season?"),
        preparation,
        marks=2,
        slips={
            1 - preparation: tr(F_FOR_R),
            exp(-sum(hours / life for life in lives)): tr(
                "Count only each machine's running hours."
            ),
        },
        working=tr(
            "The cumulative hazards add: {terms} = {hazard}, and R = exp(−{hazard}).",
            terms=" + ".join((f"{time} / {life}" for time, life in terms)),
            hazard=hazard,
        ),
    )

    r = exp(-hours / cooker_life)
    cooking = r**4 + 4 * r**3 * (1 - r)
    yield Chance(
        tr(
            "Four cookers run day and night, each with a mean life of {cooker_life} h. Any three are enough. What is the reliability of the cooking over the season?",
            cooker_life=cooker_life,
        ),
        cooking,
        marks=3,
        within=0.02,
        slips={
            r**3: tr("That needs three cookers named in advance. Any three will do."),
            4 * r**3 * (1 - r): tr("That is exactly three. All four may work too."),
        },
        working=tr(
            "One cooker has r = exp(−{hours} / {cooker_life}) = {r}, and R = r⁴ + 4r³ (1 − r).",
            hours=hours,
            cooker_life=cooker_life,
            r=r,
        ),
    )

    yield tr("The sealing stage has not been bought yet. It will run day and night.")
    needed = target / (preparation * cooking)
    needed_life = -hours / log(needed)
    yield Chance(
        tr(
            "Given the two other stages as they are, what reliability must the sealing have for the line to meet the target?"
        ),
        needed,
        marks=2,
        within=0.025,
        slips={share: tr("That is the equal share. The two other stages do better than theirs.")},
        working=tr(
            "R = {target} / ({preparation} × {cooking}).",
            target=target,
            preparation=preparation,
            cooking=cooking,
        ),
    )
    yield Number(
        tr("What mean life would a single sealer need for that?"),
        needed_life,
        "h",
        marks=2,
        within=0.025,
        slips={1 / needed_life: tr("That is the hazard rate. The mean life is its inverse.")},
        working=tr("MTTF = −t / ln R = −{hours} / ln({needed}).", hours=hours, needed=needed),
    )

    yield tr(
        "A standard sealer has a mean life of {standard_life} h. A premium one has {premium_life} h, and costs one and a half times as much.",
        standard_life=standard_life,
        premium_life=premium_life,
    )
    one_standard = exp(-hours / standard_life)
    offers = [one_standard, exp(-hours / premium_life), either(one_standard, one_standard)]
    yield Chance(
        tr(
            "Two standard sealers could both run, either being enough. What is the probability that the sealing then fails during the season?"
        ),
        1 - offers[2],
        marks=2,
        within=0.02,
        slips={
            offers[2]: tr(R_FOR_F),
            1 - one_standard**2: tr("That needs both sealers, and one is enough."),
        },
        working=tr(
            "One has F = 1 − exp(−{hours} / {standard_life}) = {f}, and the pair has F².",
            hours=hours,
            standard_life=standard_life,
            f=1 - one_standard,
        ),
    )
    enough = [place for place, offer in enumerate(offers) if offer >= needed]
    yield Choice(
        tr("What is the cheapest purchase with which the line meets its target?"),
        {
            tr("One standard sealer"): tr("Compare its mean life with the one that is needed."),
            tr("One premium sealer"): tr(
                "Compare each mean life with the one that is needed, from the cheapest up."
            ),
            tr("Two standard sealers"): tr("A cheaper purchase is enough."),
        },
        enough[0],
        marks=2,
        working=tr(
            "One standard sealer has R = {standard}, one premium {premium}, and two standard {pair}. The stage needs {needed}.",
            standard=offers[0],
            premium=offers[1],
            pair=offers[2],
            needed=needed,
        ),
    )


@unseen("3.U3", phrase("Cooling water in a foundry"), minutes=30)
def foundry(draw: Draw) -> Pieces:
    """Conditioning on a shared part, minimal cut sets, and the gain from doubling a part."""
    weak_pumps = {"pump": (84, 86), "feeder": (89, 92), "generator": (88, 92)}  # in hundredths
    weak_power = {"pump": (95, 96), "feeder": (68, 72), "generator": (74, 78)}
    ranges = draw.pick("case", [weak_pumps, weak_power])
    for name, (low, high) in ranges.items():
        draw.give(name, draw.pick(name, range(low, high + 1)) / 100)
    pump = draw.given["pump"]
    feeder = draw.given["feeder"]
    generator = draw.given["generator"]
    limit = draw.give("limit", draw.pick("limit", [0.013, 0.014, 0.003]))

    yield tr(
        "A foundry's furnace is cooled by two pumps, P1 and P2. Both run, and one is enough. Two cables, called feeders, bring power from the grid: A to P1 alone, and B to P2 alone. Each pump can also take its power from the foundry's one generator G, which runs all the time and can power every pump. Failures are independent, and nothing is repaired during the year."
    )
    yield {
        tr("Component"): [tr("Each pump"), tr("Each feeder"), tr_in("electrical", "Generator")],
        tr("R over the year"): [pump, feeder, generator],
    }

    works = either(pump, pump)
    failed = either(feeder * pump, feeder * pump)
    r = generator * works + (1 - generator) * failed
    yield Chance(
        tr(
            "Suppose that G has failed from the start. What is the probability that the cooling fails during the year?"
        ),
        1 - failed,
        marks=2,
        slips={
            failed: tr(R_FOR_F),
            1 - works * either(feeder, feeder): tr("Each feeder can power only its own pump."),
        },
        working=tr(
            "Two lines in parallel: F = (1 − {feeder} × {pump})².", feeder=feeder, pump=pump
        ),
    )
    one_side = pump * either(feeder, generator)
    yield Chance(
        tr(
            "Not knowing the state of G, what is the probability that the cooling fails during the year? Keep five decimals as you work."
        ),
        1 - r,
        marks=3,
        slips={r: tr(R_FOR_F), (1 - one_side) ** 2: tr("That counts the one generator as two.")},
        working=tr(
            "If G works, only the pumps matter: F = (1 − {pump})² = {f_works}. So F = {generator} × {f_works} + {f_generator} × {f_failed}.",
            pump=pump,
            f_works=1 - works,
            generator=generator,
            f_generator=1 - generator,
            f_failed=1 - failed,
        ),
    )

    f_pump = 1 - pump
    f_feeder = 1 - feeder
    f_generator = 1 - generator
    unmixed_cuts = f_pump**2 + f_feeder**2 * f_generator
    mixed_cut = f_feeder * f_generator * f_pump
    yield Chance(
        tr(
            "As a check, list the minimal cut sets. Multiply the probabilities of failure within each set, and add the sets. What estimate of that probability do you get?"
        ),
        unmixed_cuts + 2 * mixed_cut,
        marks=3,
        within=0.005,  # the exact probability is near, and must not pass for the estimate
        slips={
            unmixed_cuts: tr("One side can lose its pump while the other loses its power."),
            1 - r: tr("That is the exact probability, and the question asks for the estimate."),
        },
        working=tr(
            "The sets are P1 and P2; A, B and G; A, G and P2; and B, G and P1. The sum is {f_pump}² + {f_feeder}² × {f_generator} + 2 × {f_feeder} × {f_generator} × {f_pump}, a little above the exact value.",
            f_pump=f_pump,
            f_feeder=f_feeder,
            f_generator=f_generator,
        ),
    )

    yield Derivation(
        tr(
            "A system has the reliability R_works if a certain component works, and R_failed if it has failed. That component has the reliability r, and is independent of the others. An identical, independent one is put in active parallel with it. Show that the system's reliability rises by r (1 − r) (R_works − R_failed)."
        ),
        steps={
            tr("Conditions on the component: R = r R_works + (1 − r) R_failed."): 1,
            tr("Gives the pair the reliability 1 − (1 − r)², or 2r − r²."): 1,
            tr(
                "Conditions on the pair, with the same R_works and R_failed, since the rest is unchanged."
            ): 1,
            tr("Subtracts, and factorises with (2r − r²) − r = r (1 − r)."): 1,
        },
    )

    generator_gain = generator * f_generator * (works - failed)
    with_generator = 1 - r - generator_gain
    yield Chance(
        tr(
            "A second generator, like G, is put in parallel with it. What is the probability that the cooling fails now?"
        ),
        with_generator,
        marks=2,
        within=0.02,
        slips={generator_gain: tr("That is the gain. Take it from the probability of failure.")},
        working=tr(
            "The gain is {generator} × {f_generator} × ({f_failed} − {f_works}) = {generator_gain}, to be taken from {f}.",
            generator=generator,
            f_generator=f_generator,
            f_failed=1 - failed,
            f_works=1 - works,
            generator_gain=generator_gain,
            f=1 - r,
        ),
    )

    # If G works, any of the three pumps will do. If not, each side needs its own feeder.
    f_powered = f_pump**3
    f_unpowered = (1 - feeder * works) * (1 - feeder * pump)
    with_pump = generator * f_powered + f_generator * f_unpowered
    yield Chance(
        tr(
            "Instead, a third pump like the others is put in parallel with P1, and takes its power from A or G. What is the probability that the cooling fails then?"
        ),
        with_pump,
        marks=3,
        within=0.02,
        slips={f_pump**3: tr("The pumps can lose their power too. Condition on G again.")},
        working=tr(
            "If G works, F = {f_pump}³ = {f_powered}. If not, F = (1 − {feeder} × {works}) × (1 − {feeder} × {pump}) = {f_unpowered}. So F = {generator} × {f_powered} + {f_generator} × {f_unpowered}.",
            f_pump=f_pump,
            f_powered=f_powered,
            feeder=feeder,
            works=works,
            pump=pump,
            f_unpowered=f_unpowered,
            generator=generator,
            f_generator=f_generator,
        ),
    )

    if min(with_generator, with_pump) > limit:
        decision = 2
    elif with_generator < with_pump:
        decision = 0
    else:
        decision = 1
    yield Choice(
        tr(
            "The insurer wants a probability of failure of at most {limit}. The foundry can afford one of the two purchases. What should it do?",
            limit=limit,
        ),
        {
            tr("Buy the second generator"): tr(
                "Compare the probability of failure after each purchase with the limit."
            ),
            tr("Buy the third pump"): tr(
                "Compare the probability of failure after each purchase with the limit."
            ),
            tr("Ask for a larger budget: neither purchase is enough"): tr(
                "One of the two does meet the limit."
            ),
        },
        decision,
        working=tr(
            "The probability of failure is {with_generator} with the generator, and {with_pump} with the pump.",
            with_generator=with_generator,
            with_pump=with_pump,
        ),
    )
