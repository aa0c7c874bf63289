"""Chapter 6, for exams alone: dependability.

A price or a limit is set near the figure that it is compared with, so that each decision needs
the calculation, and none is a close call.
"""

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.common import added, either
from coursekit.language import phrase, tr, tr_in

WORTH_IT = range(40, 71)  # a price, as a percentage of the risk that it removes
TOO_DEAR = range(125, 161)


def two_digits(value: float) -> float:
    """A value to two significant digits, for a statement.

    Make it with +, −, × and / alone. Unlike a power or `sum`, these round alike on every machine.
    """
    return float(f"{value:.2g}")


def two_of_three(q: float) -> float:
    """The probability of at least two of three independent events, each of probability q."""
    return q * q * (3 - 2 * q)


@unseen("6.U1", phrase("The rainy season in a zinc mine"), minutes=28)
def zinc_mine(draw: Draw) -> Pieces:
    pump = draw("pump", 0.044, 0.06, 0.002)
    board = draw("board", *draw.pick("age", [(0.001, 0.002, 0.0002), (0.025, 0.035, 0.002)]))

    yield tr(
        "The lowest level of a zinc mine has three pumps, A, B and C. It floods if at least two of them stop during the rainy season, when nothing can be repaired. A pump stops if it breaks, which has probability {pump} in a season, or if the switchboard S fails, which has probability {board}. The one switchboard feeds all three pumps. The four basic events are independent. Keep four digits in your working.",
        pump=pump,
        board=board,
    )
    yield Derivation(
        tr(
            "A mine floods if at least two of three pumps stop. A pump stops if it breaks (the events A, B and C), or if their common switchboard fails (the event S). Draw the fault tree, with one branch for each pump, and write its formula with + for OR and · for AND. Show that it reduces to S + A·B + A·C + B·C, naming each rule that you use."
        ),
        steps={
            tr(
                "Draws a 2/3 gate, or an OR of three ANDs, above three OR gates that each hold S."
            ): 1,
            tr("Writes TOP = (A + S)·(B + S) + (A + S)·(C + S) + (B + S)·(C + S)."): 1,
            tr("Multiplies out, and uses idempotence: S·S = S, and S + S = S."): 1,
            tr("Uses absorption, S + S·A = S, to remove every other term that holds S."): 1,
        },
    )
    rare = board + 3 * pump**2
    yield Number(
        tr(
            "What does the rare-event approximation give for the probability of a flood in a season?"
        ),
        rare,
        slips={board + pump**2: tr("There are three minimal cut sets of order 2.")},
        working=tr("Add the four minimal cut sets: {board} + 3 × {pump}².", board=board, pump=pump),
    )
    breaks = two_of_three(pump)
    yield Chance(
        tr("Suppose that the switchboard does not fail. What is the exact probability of a flood?"),
        breaks,
        marks=2,
        slips={
            3 * pump**2: tr("That sum counts three times the seasons in which all three break."),
            3 * pump**2 * (1 - pump): tr("The level also floods if all three break."),
        },
        working=tr(
            "Exactly two pumps break, or all three: 3 × {pump}² × {not_pump} + {pump}³.",
            pump=pump,
            not_pump=1 - pump,
        ),
    )
    stops = either(pump, board)
    with_boards = two_of_three(stops)
    yield Chance(
        tr("The switchboard may fail too. What is the exact probability of a flood?"),
        either(board, breaks),
        marks=2,
        within=0.005,
        slips={
            rare: tr("That is the rare-event approximation."),
            with_boards: tr("You went gate by gate, which counts the one switchboard as three."),
        },
        working=tr(
            "Condition on S: {board} × 1 + {not_board} × {breaks}.",
            board=board,
            not_board=1 - board,
            breaks=breaks,
        ),
    )

    with_pumps = either(board, two_of_three(pump / 2))
    with_both = two_of_three(either(pump / 2, board))
    yield tr(
        "Two changes are proposed. The first gives each pump a switchboard of its own: the three are independent, and each is as likely to fail as today's. The second fits new pumps, which are half as likely to break."
    )
    yield Chance(
        tr("With three switchboards and today's pumps, what is the exact probability of a flood?"),
        with_boards,
        marks=3,
        slips={breaks: tr("A pump still stops if its own switchboard fails.")},
        working=tr(
            "No event is repeated now. A pump stops with probability q = 1 − {not_pump} × {not_board} = {stops}, and P = 3 q² (1 − q) + q³.",
            not_pump=1 - pump,
            not_board=1 - board,
            stops=stops,
        ),
    )
    yield Chance(
        tr("With new pumps and the one switchboard, what is the exact probability of a flood?"),
        with_pumps,
        marks=2,
        slips={two_of_three(pump / 2): tr("The switchboard is still a single point of failure.")},
        working=tr(
            "As in (c) and (d), with {new_pump} for a pump: {board} + {not_board} × {breaks}.",
            new_pump=pump / 2,
            board=board,
            not_board=1 - board,
            breaks=two_of_three(pump / 2),
        ),
    )

    if draw.pick("needs", range(3)) == 0:
        between = (with_both + min(with_boards, with_pumps)) / 2  # it takes both
    else:
        between = (with_boards + with_pumps) / 2  # the better one is enough
    limit = draw.give("limit", two_digits(between))
    meets_limit = [flood <= limit for flood in (with_boards, with_pumps, with_both)]
    yield Choice(
        tr(
            "The insurer accepts a probability of at most {limit} in a season. The mine wants as few changes as possible. What should it order?",
            limit=limit,
        ),
        dict.fromkeys(
            [tr("The switchboards alone"), tr("The new pumps alone"), tr("Both changes")],
            tr("Compare the limit with the probability after each change alone."),
        ),
        meets_limit.index(True),
        marks=2,
        working=tr(
            "The probability is {with_boards} with the switchboards, {with_pumps} with the new pumps, and {with_both} with both.",
            with_boards=with_boards,
            with_pumps=with_pumps,
            with_both=with_both,
        ),
    )


@unseen("6.U2", phrase("Ammonia at a frozen-food plant"), minutes=30)
def ammonia(draw: Draw) -> Pieces:
    case = draw.pick("case", range(3))
    leak = draw("leak", 0.01, 0.03, 0.005)
    detector = draw("detector", 0.06, 0.1, 0.01)
    valve = draw("valve", 0.025, 0.04, 0.005)
    nozzles = draw("nozzles", 0.08, 0.14, 0.01)
    wind = draw("wind", 0.2, 0.3, 0.05)
    costs = [
        draw("isolated", 20_000, 40_000, 5000),
        draw("absorbed", 150_000, 300_000, 50_000),
        draw("fields", 500_000, 900_000, 100_000),
        draw("village", 6_000_000, 9_000_000, 500_000),
    ]

    def scenarios(blind: float) -> list[float]:
        """The probabilities of the four ends of a leak, from that of not detecting it."""
        isolated = (1 - blind) * (1 - valve)
        absorbed = (1 - blind) * valve * (1 - nozzles)
        escapes = either(blind, valve * nozzles)
        return [isolated, absorbed, escapes * (1 - wind), escapes * wind]

    def mean_cost(shares: list[float]) -> float:
        """The mean cost of a leak, in euros."""
        total = 0.0
        for share, cost in zip(shares, costs, strict=True):
            total += share * cost
        return total

    yield tr(
        "In a year, a frozen-food plant has a leak of ammonia with probability {leak}. Neglect a second leak. The first barrier isolates the leak: it needs a gas detector and a valve. If that fails, the second barrier absorbs the gas in a curtain of water: it needs the same detector, and its nozzles. If both fail, a cloud escapes. The wind takes it to a village with probability {wind}, and otherwise over the fields.",
        leak=leak,
        wind=wind,
    )
    yield tr(
        "At a leak, the detector fails with probability {detector}, the valve with {valve}, and the nozzles with {nozzles}. These three events and the wind are independent.",
        detector=detector,
        valve=valve,
        nozzles=nozzles,
    )
    yield {
        tr("End of the leak"): [
            tr_in("end of a leak", "Isolated"),
            tr_in("end of a leak", "Absorbed"),
            tr("Over the fields"),
            tr("At the village"),
        ],
        tr("Cost in all (euros)"): costs,
    }

    not_isolated = either(detector, valve)
    no_curtain = either(detector, nozzles)
    escapes = either(detector, valve * nozzles)
    yield Chance(
        tr("There is a leak. What is the probability that it is not isolated?"),
        not_isolated,
        slips={detector * valve: tr("Either failure is enough: this is an OR gate.")},
        working=tr(
            "An OR gate: 1 − {not_detector} × {not_valve}.",
            not_detector=1 - detector,
            not_valve=1 - valve,
        ),
    )
    yield Chance(
        tr(
            "There is a leak. Find the minimal cut sets of 'a cloud escapes'. What is the exact probability of this event?"
        ),
        escapes,
        marks=3,
        slips={
            not_isolated * no_curtain: tr("The detector is in both barriers. Reduce the formula."),
            detector: tr("The valve and the nozzles may also fail together."),
        },
        working=tr(
            "With D for the detector, V for the valve and N for the nozzles, (D + V)·(D + N) = D + V·N. So P = {detector} + {not_detector} × {valve} × {nozzles}.",
            detector=detector,
            not_detector=1 - detector,
            valve=valve,
            nozzles=nozzles,
        ),
    )
    yield Chance(
        tr(
            "In the event tree, the curtain's fork comes after the branch 'not isolated'. What probability belongs on its branch 'the curtain fails'?"
        ),
        escapes / not_isolated,
        marks=2,
        within=0.03,  # a quotient of two rounded answers, judged by what it lacks
        slips={
            no_curtain: tr("A branch is conditional on the path so far. What has failed already?")
        },
        working=tr(
            "The product along the path must give (b), so the branch has {escapes} / {not_isolated}. It is far above the curtain's own {no_curtain}, since the detector is the likely cause.",
            escapes=escapes,
            not_isolated=not_isolated,
            no_curtain=no_curtain,
        ),
    )

    today = scenarios(detector)
    harm = leak * today[3]
    yield Chance(
        tr("What is the probability that a cloud reaches the village in a year?"),
        harm,
        slips={today[3]: tr("That is for one leak. Most years have none.")},
        working=tr("{leak} × {escapes} × {wind}.", leak=leak, escapes=escapes, wind=wind),
    )
    risk = leak * mean_cost(today)
    terms = added(f"{share} × {cost}" for share, cost in zip(today, costs, strict=True))
    yield Number(
        tr("Complete the event tree. What is the risk, or expected loss?"),
        risk,
        tr("euros a year"),
        marks=3,
        slips={
            mean_cost(today): tr("That is the mean cost of one leak."),
            harm * costs[3]: tr("That is the worst scenario alone."),
        },
        working=tr(
            "A leak is absorbed with probability (a) − (b). Over the four ends, the risk is {leak} × ({terms}).",
            leak=leak,
            terms=terms,
        ),
    )

    improved = scenarios(detector * detector)
    new_risk = leak * mean_cost(improved)
    price_percent = draw.pick("price", [WORTH_IT, TOO_DEAR, TOO_DEAR][case])
    price = draw.give("price", two_digits((risk - new_risk) * price_percent / 100))
    limit_percent = draw.pick("limit", [range(50, 200), range(40, 75), range(130, 200)][case])
    limit = draw.give("limit", two_digits(harm * limit_percent / 100))
    new_terms = added(f"{share} × {cost}" for share, cost in zip(improved, costs, strict=True))
    yield tr(
        "A second detector, like the first and independent of it, would cost {price} euros a year. Either detector would then set off both barriers.",
        price=price,
    )
    yield Number(
        tr("What would the risk be with two detectors, leaving out the price?"),
        new_risk,
        tr("euros a year"),
        marks=3,
        slips={risk * detector: tr("The valve, the nozzles and the leak itself are no better.")},
        working=tr(
            "Detection now fails with probability {detector}² = {both}. Work as before: {leak} × ({new_terms}).",
            detector=detector,
            both=detector**2,
            leak=leak,
            new_terms=new_terms,
        ),
    )

    if risk - new_risk > price:
        decision = 0
    elif harm > limit:
        decision = 1
    else:
        decision = 2
    advice = tr(
        "Compare the fall in the risk with the price, and your answer to (d) with the permit."
    )
    yield Choice(
        tr(
            "The plant's permit allows a probability of at most {limit} a year that a cloud reaches the village. The plant wants the lowest expected cost that the permit allows. Should it buy the second detector?",
            limit=limit,
        ),
        {
            tr("Yes: it saves more than it costs"): advice,
            tr("Yes: it costs more than it saves, but the permit requires it"): advice,
            tr("No: it costs more than it saves, and the permit is already met"): advice,
        },
        decision,
        marks=2,
        working=tr(
            "It saves {saving:.0f} euros a year, for {price}. The probability for the village is {harm} today, and {new_harm} with it, against a limit of {limit}.",
            saving=risk - new_risk,
            price=price,
            harm=harm,
            new_harm=leak * improved[3],
            limit=limit,
        ),
    )


@unseen("6.U3", phrase("Fire in a tyre warehouse"), minutes=30)
def tyre_warehouse(draw: Draw) -> Pieces:
    case = draw.pick("case", range(3))
    shut = draw("shut", 0.005, 0.01, 0.001)
    electric = draw("electric", 0.2, 0.3, 0.02)
    mtbf = draw("mtbf", 1500, 2500, 100)
    mttr = draw("mttr", 160, 280, 20)
    by_day = draw("by_day", 0.06, 0.1, 0.01)
    by_night = draw("by_night", 0.03, 0.05, 0.005)
    by_hand = draw("by_hand", 0.65, 0.8, 0.05)
    small = draw("small", 10_000, 20_000, 5000)
    wet = draw("wet", 100_000, 200_000, 20_000)
    ruin = draw("ruin", 8_000_000, 12_000_000, 1_000_000)

    def dry(stop: float) -> float:
        """The probability of no water, from the MTTR of the diesel pump."""
        return either(shut, electric * stop / (mtbf + stop))

    def fire_cost(put_out: float, no_water: float) -> float:
        """The mean cost of a fire, in euros."""
        return put_out * small + (1 - put_out) * (wet + no_water * (ruin - wet))

    yield tr(
        "In a fire, the sprinklers of a tyre warehouse get no water if the main valve was left shut, or if both pumps are out of action. The valve is shut with probability {shut}. The electric pump is out with probability {electric}, since a fire often cuts its power. The diesel pump is out if the fire comes during one of its stops: its MTBF is {mtbf} h, and its MTTR {mttr} h. These three events are independent.",
        shut=shut,
        electric=electric,
        mtbf=mtbf,
        mttr=mttr,
    )
    diesel = mttr / (mtbf + mttr)
    yield Chance(
        tr("What is the probability that the diesel pump is out when a fire comes?"),
        diesel,
        slips={mttr / mtbf: tr("A cycle is one up time and one stop. Divide by both.")},
        working=tr("It is the unavailability, {mttr} / ({mtbf} + {mttr}).", mttr=mttr, mtbf=mtbf),
    )
    q = dry(mttr)
    yield Chance(
        tr("What is the probability Q that the sprinklers get no water?"),
        q,
        marks=2,
        slips={
            electric * diesel: tr("The shut valve is enough alone."),
            either(shut, electric, diesel): tr(
                "One pump is enough: the pumps are under an AND gate."
            ),
        },
        working=tr(
            "The minimal cut sets are the valve, and the two pumps: 1 − {not_shut} × (1 − {electric} × {diesel}).",
            not_shut=1 - shut,
            electric=electric,
            diesel=diesel,
        ),
    )
    yield Derivation(
        tr(
            "A fire is put out by hand with probability p, and then costs C_1. Otherwise the sprinklers are needed. They get no water with probability Q, and the fire then costs C_3. If they get water, it costs C_2. Draw the event tree, and show that the mean cost of a fire is p C_1 + (1 − p) [C_2 + Q (C_3 − C_2)]."
        ),
        steps={
            tr(
                "Draws two forks, each adding up to 1, with the sprinklers only after 'not put out'."
            ): 1,
            tr("Multiplies along the three paths: p, (1 − p) (1 − Q) and (1 − p) Q."): 1,
            tr("Adds probability × cost over the scenarios, and takes out the factor 1 − p."): 1,
        },
    )

    yield tr(
        "In a year, there are on average {by_day} fires by day and {by_night} by night. By day, the staff put out a fire by hand with probability {by_hand}. By night, nobody is there. A fire costs {small} euros if it is put out by hand, {wet} euros if the sprinklers stop it, and {ruin} euros if they get no water.",
        by_day=by_day,
        by_night=by_night,
        by_hand=by_hand,
        small=small,
        wet=wet,
        ruin=ruin,
    )
    day_fire = fire_cost(by_hand, q)
    night_fire = fire_cost(0, q)
    risk = by_day * day_fire + by_night * night_fire
    yield Number(
        tr("What is the risk, or expected loss?"),
        risk,
        tr("euros a year"),
        marks=3,
        slips={(by_day + by_night) * day_fire: tr("By night, no fire is put out by hand.")},
        working=tr(
            "By (c), a fire costs {day_fire} euros by day, and {night_fire} by night, when p = 0. The risk is {by_day} × {day_fire} + {by_night} × {night_fire}.",
            day_fire=day_fire,
            night_fire=night_fire,
            by_day=by_day,
            by_night=by_night,
        ),
    )

    new_q = dry(mttr / 4)
    with_contract = by_day * fire_cost(by_hand, new_q) + by_night * fire_cost(0, new_q)
    with_guard = (by_day + by_night) * day_fire
    contract_percent = draw.pick("contract", [WORTH_IT, TOO_DEAR, TOO_DEAR][case])
    guard_percent = draw.pick("guard", [TOO_DEAR, WORTH_IT, TOO_DEAR][case])
    contract = draw.give("contract", two_digits((risk - with_contract) * contract_percent / 100))
    guard = draw.give("guard", two_digits((risk - with_guard) * guard_percent / 100))
    yield tr(
        "The owner will take at most one of two offers. A repair contract, at {contract} euros a year, would cut the MTTR of the diesel pump to {new_mttr} h. A night guard, shared with the neighbours for {guard} euros a year, would put out a fire by hand with the same probability as the day staff.",
        contract=contract,
        new_mttr=mttr // 4,
        guard=guard,
    )
    yield Number(
        tr("What would the risk be with the contract, leaving out its price?"),
        with_contract,
        tr("euros a year"),
        marks=3,
        slips={risk / 4: tr("Only the diesel pump improves. Work out Q again.")},
        working=tr(
            "The diesel pump is out with probability {diesel}, so Q = {new_q}. The risk is {by_day} × {day_fire} + {by_night} × {night_fire}.",
            diesel=mttr / (4 * mtbf + mttr),
            new_q=new_q,
            by_day=by_day,
            day_fire=fire_cost(by_hand, new_q),
            by_night=by_night,
            night_fire=fire_cost(0, new_q),
        ),
    )
    yield Number(
        tr("What would it be with the guard instead, leaving out the price?"),
        with_guard,
        tr("euros a year"),
        slips={by_day * day_fire: tr("There are still fires by night.")},
        working=tr(
            "Every fire now costs as much as one by day: ({by_day} + {by_night}) × {day_fire}.",
            by_day=by_day,
            by_night=by_night,
            day_fire=day_fire,
        ),
    )
    costs = [with_contract + contract, with_guard + guard, risk]
    yield Choice(
        tr("Counting its price, which choice has the lowest expected cost?"),
        dict.fromkeys(
            [tr("The repair contract"), tr("The night guard"), tr("Neither offer")],
            tr("For each choice, add its price to the risk that it leaves."),
        ),
        costs.index(min(costs)),
        marks=2,
        working=tr(
            "With its price, a year costs {contract:.0f} euros with the contract and {guard:.0f} with the guard. Today it costs {today:.0f}.",
            contract=costs[0],
            guard=costs[1],
            today=costs[2],
        ),
    )
