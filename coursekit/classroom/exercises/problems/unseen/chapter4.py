"""Chapter 4, for exams alone: maintainability."""

from collections.abc import Sequence
from math import exp, log
from statistics import fmean, pstdev, stdev

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.common import Phi, Phi_inverse, added
from coursekit.language import phrase, tr, tr_in

IN_TIME = phrase("That is the probability of finishing in time.")
FITTED_TAIL = 0.05  # the room for a tail of Φ that is read with two rounded parameters


def empty_hours(failures: Sequence[int], mrts: Sequence[float], cover: float) -> list[float]:
    """The yearly hours by which each unit's exponential repairs outlast a store."""
    return [n * mrt * exp(-cover / mrt) for n, mrt in zip(failures, mrts, strict=True)]


@unseen("4.U1", phrase("The press and the kiln of a tile works"), minutes=30)
def tile_press(draw: Draw) -> Pieces:
    case = draw.pick("case", range(3))
    failures = draw.scattered("failures", [[45, 42, 3], [45, 9, 9], [45, 20, 4]][case], 12)
    mrts = [draw("feeder", 0.5, 0.7, 0.1), draw("die", 1.8, 2.4, 0.1), draw("ram", 7, 8.5, 0.5)]
    cover = draw("cover", 1.5, 2.5, 0.5)
    hourly = draw("hourly", 600, 1200, 100)
    price_in_hours = draw.pick("price", [range(10, 15), range(15, 22), range(24, 28)][case])
    price = draw.give("price", hourly * price_in_hours)
    total = sum(failures)

    yield tr(
        "A press feeds the kiln of a tile works. It has three units in series, and only one is down at a time. Each has a constant hazard rate and a constant repair rate, and repairs start at once. A store of pressed tiles keeps the kiln fed for the first {cover} h of a repair. It is full again before the next failure.",
        cover=cover,
    )
    yield {
        tr_in("of a machine", "Unit"): [
            tr_in("tile press", "Feeder"),
            tr_in("tile press", "Die"),
            tr("Ram"),
        ],
        tr("Failures a year"): failures,
        tr("MRT (h)"): mrts,
    }

    repair_hours = [n * mrt for n, mrt in zip(failures, mrts, strict=True)]
    yield Number(
        tr("What is the mean repair time of the press?"),
        sum(repair_hours) / total,
        "h",
        slips={fmean(mrts): tr("The units do not fail equally often. Weigh each by its failures.")},
        working=tr(
            "Weigh each MRT by its failures: ({repair_hours}) / {total}.",
            repair_hours=added(repair_hours),
            total=total,
        ),
    )
    late = [exp(-cover / mrt) for mrt in mrts]
    late_repairs = [n * share for n, share in zip(failures, late, strict=True)]
    p_late = sum(late_repairs) / total
    terms = added(f"{n} × {share}" for n, share in zip(failures, late, strict=True))
    yield Chance(
        tr(
            "The press has just failed. What is the probability that the store runs out before the repair is over?"
        ),
        p_late,
        marks=2,
        slips={1 - p_late: tr(IN_TIME)},
        working=tr(
            "Each unit has 1 − M = exp(−{cover} / MRT). Weigh these by the failures: ({terms}) / {total}.",
            cover=cover,
            terms=terms,
            total=total,
        ),
    )
    yield Derivation(
        tr(
            "A repair has the constant repair rate μ. A store feeds a kiln for the first b hours of it. A repair of length t leaves the kiln empty for t − b if t is above b, and otherwise not at all. Show that the mean empty time, over all the repairs, is exp(−μb) / μ."
        ),
        steps={
            tr("Writes the repair density, g(t) = μ exp(−μt)."): 1,
            tr("Writes the mean as the integral of (t − b) g(t), from b to infinity."): 1,
            tr("Integrates by parts, or puts x = t − b to take out the factor exp(−μb)."): 1,
            tr(
                "Uses both limits, and reaches exp(−μb) / μ. (A correct proof by the area under 1 − M beyond b, or by the lack of memory, earns all four marks.)"
            ): 1,
        },
    )

    today = empty_hours(failures, mrts, cover)
    yield Number(
        tr("For how long is the kiln empty in a year, on average?"),
        sum(today),
        "h",
        marks=2,
        slips={sum(repair_hours): tr("That is the down time of the press. The store covers some.")},
        working=tr(
            "Each unit brings its failures × MRT × exp(−{cover} / MRT): {today}.",
            cover=cover,
            today=added(today),
        ),
    )

    with_store = empty_hours(failures, mrts, 2 * cover)
    with_hoist = empty_hours(failures, [mrts[0], mrts[1], mrts[2] / 2], cover)
    yield tr(
        "Each hour with the kiln empty costs {hourly} euros. The works can afford at most one of two offers, each at {price} euros a year. A larger store would cover {longer_cover} h. A hoist would halve the MRT of the ram.",
        hourly=hourly,
        price=price,
        longer_cover=2 * cover,
    )
    yield Number(
        tr("With the larger store, for how long would the kiln be empty in a year?"),
        sum(with_store),
        "h",
        marks=2,
        working=tr(
            "As in (d), with b = {longer_cover} h: {with_store}.",
            longer_cover=2 * cover,
            with_store=added(with_store),
        ),
    )
    yield Number(
        tr("With the hoist instead, for how long would it be empty in a year?"),
        sum(with_hoist),
        "h",
        marks=2,
        slips={sum(today) - today[2] / 2: tr("The ram's MRT is in the exponential too.")},
        working=tr(
            "As in (d), with an MRT of {mrt} h for the ram: {with_hoist}.",
            mrt=mrts[2] / 2,
            with_hoist=added(with_hoist),
        ),
    )

    costs = [hourly * sum(with_store) + price, hourly * sum(with_hoist) + price]
    costs.append(hourly * sum(today))
    yield Choice(
        tr("Counting its price, which choice costs the least in a year?"),
        dict.fromkeys(
            [tr("The larger store"), tr("The hoist"), tr("Neither offer")],
            tr("For each choice, add its price to the cost of its empty hours."),
        ),
        costs.index(min(costs)),
        marks=2,
        working=tr(
            "With its price, a year costs {store:.0f} euros with the store and {hoist:.0f} with the hoist. Today it costs {today:.0f}.",
            store=costs[0],
            hoist=costs[1],
            today=costs[2],
        ),
    )


@unseen("4.U2", phrase("The ice plant of a fishing port"), minutes=28)
def ice_plant(draw: Draw) -> Pieces:
    size = draw.pick("size", range(3, 7))  # it stretches every time alike
    usual = [size * minutes for minutes in draw.shuffled("order", [18, 27, 36, 45, 63, 105])]
    times = draw.scattered("times", usual, 6)
    permit = draw.give("permit", 15 * size)
    delivery = draw.give("delivery", 60 * size)
    reserve = draw.give("reserve", 135 * size)
    missing_percent = draw("missing_percent", 30, 45, 5)
    limit = draw.give("limit_percent", draw.pick("limit", [1, 6, 20]))
    missing = missing_percent / 100

    yield tr(
        "A fishing port has timed six repairs of its ice plant, counting the work alone. It takes the repair time to be lognormal. Work in minutes, and keep four digits in your working."
    )
    yield {tr("Repair time (minutes)"): times}

    logs = [log(minutes) for minutes in times]
    mu = fmean(logs)
    sigma = pstdev(logs)
    yield Number(
        tr("Estimate μ_ln, the mean of the logarithm of the repair time."),
        mu,
        within=0.005,
        slips={log(fmean(times)): tr("Take the logarithms first, and then their mean.")},
        working=tr("μ_ln = ({logs}) / 6.", logs=added(logs)),
    )
    yield Number(
        tr(
            "Estimate σ_ln, its standard deviation. Divide by the number of repairs, and not by one less."
        ),
        sigma,
        marks=2,
        within=0.02,
        slips={
            sigma**2: tr("That is the variance."),
            stdev(logs): tr("You divided by 5, and not by 6."),
        },
        working=tr(
            "The variance is Σ (ln t − {mu})² / 6 = {variance}. Take its square root.",
            mu=mu,
            variance=sigma**2,
        ),
    )

    mrt = exp(mu + sigma**2 / 2)
    yield tr(
        "The plant holds ammonia, so every stop begins with a wait of {permit} minutes for a work permit. In {missing_percent}% of the stops, the part is not in the store, and a further wait of {delivery} minutes follows. Then the repair starts. Its length does not depend on the waits.",
        permit=permit,
        missing_percent=missing_percent,
        delivery=delivery,
    )
    yield Number(
        tr(
            "What is the mean time to restoration, MTTR? Take the MRT of the lognormal distribution."
        ),
        permit + missing * delivery + mrt,
        "minutes",
        marks=2,
        slips={
            mrt: tr("That is the MRT. The MTTR includes the delays."),
            permit + delivery + mrt: tr("Only some of the stops wait for a part."),
            permit + missing * delivery + exp(mu): tr("exp(μ_ln) is the median, and not the MRT."),
        },
        working=tr(
            "MRT = exp({mu} + {sigma}² / 2) = {mrt}, so MLD + MAD + MRT = {missing} × {delivery} + {permit} + {mrt}.",
            mu=mu,
            sigma=sigma,
            mrt=mrt,
            missing=missing,
            delivery=delivery,
            permit=permit,
        ),
    )
    u_90 = Phi_inverse(0.9)
    repair_90 = exp(mu + u_90 * sigma)
    yield Number(
        tr(
            "Take the stops for which the part is in the store. Counting from the failure, within what time are 90% of them over?"
        ),
        permit + repair_90,
        "minutes",
        marks=2,
        within=0.02,
        slips={repair_90: tr("That is the repair alone. The permit comes first.")},
        working=tr(
            "Φ({u_90}) = 0.9, so the time is {permit} + exp({mu} + {u_90} × {sigma}).",
            u_90=u_90,
            permit=permit,
            mu=mu,
            sigma=sigma,
        ),
    )

    u_stocked = (log(reserve - permit) - mu) / sigma
    u_missing = (log(reserve - permit - delivery) - mu) / sigma
    late_stocked = Phi(-u_stocked)
    late_missing = Phi(-u_missing)
    late = (1 - missing) * late_stocked + missing * late_missing
    yield tr(
        "The port has a reserve of ice. If a whole stop lasts more than {reserve} minutes, the reserve runs out, and a catch is spoilt.",
        reserve=reserve,
    )
    yield Chance(
        tr(
            "The plant fails, and the part is in the store. What is the probability that a catch is spoilt?"
        ),
        late_stocked,
        marks=2,
        within=FITTED_TAIL,
        slips={
            1 - late_stocked: tr(IN_TIME),
            Phi((mu - log(reserve)) / sigma): tr(
                "The wait for the permit uses some of the reserve."
            ),
        },
        working=tr(
            "{left} minutes are left for the repair, so u = (ln {left} − {mu}) / {sigma} = {u_stocked}, and P = 1 − Φ(u).",
            left=reserve - permit,
            mu=mu,
            sigma=sigma,
            u_stocked=u_stocked,
        ),
    )
    yield Chance(
        tr("What share of all the stops spoil a catch?"),
        late,
        marks=3,
        within=FITTED_TAIL,
        slips={
            late_missing: tr("That is among the stops that wait for a part."),
            missing * late_missing: tr("A stop may be too long even with the part in the store."),
        },
        working=tr(
            "A missing part leaves {left} minutes, so u = {u_missing}, and 1 − Φ(u) = {late_missing}. Weigh the two cases: {not_missing} × {late_stocked} + {missing} × {late_missing}.",
            left=reserve - permit - delivery,
            u_missing=u_missing,
            late_missing=late_missing,
            not_missing=1 - missing,
            late_stocked=late_stocked,
            missing=missing,
        ),
    )

    if late <= limit / 100:
        decision = 0
    elif late_stocked <= limit / 100:
        decision = 1
    else:
        decision = 2
    yield Choice(
        tr(
            "The fishermen ask for a contract in which at most {limit}% of the stops spoil a catch. Can the port sign it?",
            limit=limit,
        ),
        {
            tr("Yes, with the store as it is"): tr(
                "Compare the share of all the stops with the limit."
            ),
            tr("Yes, but only if it stocks more parts"): tr(
                "Compare the limit with today's share, and with that of a store that lacks nothing."
            ),
            tr("No, not even if it stocks every part"): tr(
                "What share is left if no part is ever missing?"
            ),
        },
        decision,
        marks=2,
        working=tr(
            "The share is {late} today, and {late_stocked} with every part in the store. The limit is {limit}.",
            late=late,
            late_stocked=late_stocked,
            limit=limit / 100,
        ),
    )


def best_order(percent: Sequence[int], minutes: Sequence[int]) -> list[int]:
    """The places of the tests, by decreasing probability per minute."""
    return sorted(range(len(percent)), key=lambda test: minutes[test] / percent[test])


def search(order: Sequence[int], percent: Sequence[int], minutes: Sequence[int]) -> tuple[int, str]:
    """The minutes that 100 searches take in this order, and the working of their mean."""
    still_searching = 100
    total = 0
    terms = []
    for test in order:
        total += still_searching * minutes[test]
        terms.append(f"{still_searching / 100} × {minutes[test]}")
        still_searching -= percent[test]
    return total, added(terms)


@unseen("4.U3", phrase("The sorter of a parcel depot"), minutes=30)
def parcel_sorter(draw: Draw) -> Pieces:
    causes = [tr("Photocell"), tr_in("electrical", "Drive"), tr("Cable")]
    shift = draw.pick("shift", range(-3, 4))
    percent = draw.give("percent", [10, 35 + shift, 55 - shift])
    tests = draw.scattered("tests", [13, 15, 75], 10)
    corrections = draw.scattered("corrections", [10, 60, 25], 20)
    check = draw("check", 5, 15, 5)
    call = draw("call", *draw.pick("distance", [(30, 40, 5), (150, 180, 10)]))
    mtbf = draw("mtbf", 50, 70, 5)
    failures = draw.pick("failures", range(70, 101, 2))
    hours = draw.give("hours", failures * mtbf)
    services = draw("services", 12, 24, 2)
    service_hours = draw("service_hours", 2, 3)
    socket = draw("socket", 8, 12)
    trained = draw("trained_percent", 50, 60, 5)

    yield tr(
        "The sorter of a parcel depot operates for {hours} h a year, with an MTBF of {mtbf} h. Each failure has exactly one of three causes. A technician arrives after {call} minutes, and tests the causes one at a time until a test finds the fault. Even the last cause is tested. The technician then corrects the fault, and checks the sorter for {check} minutes.",
        hours=hours,
        mtbf=mtbf,
        call=call,
        check=check,
    )
    yield {
        tr("Cause"): causes,
        tr("Share of the failures (%)"): percent,
        tr("Test (minutes)"): tests,
        tr("Correction (minutes)"): corrections,
    }
    yield Derivation(
        tr(
            "A fault has exactly one of several causes, which are tested in turn until it is found. Causes 1 and 2 have the probabilities p_1 and p_2, and their tests take the times t_1 and t_2. Test 2 comes just after test 1. Show that swapping these two tests shortens the mean search if, and only if, p_2 / t_2 > p_1 / t_1."
        ),
        steps={
            tr("Says that the search is unchanged for any other cause, or cancels those terms."): 1,
            tr(
                "Finds that cause 1 is now found t_2 later, and cause 2 is found t_1 sooner, or writes the mean search in both orders."
            ): 1,
            tr("Weighs by the probabilities: the mean changes by p_1 t_2 − p_2 t_1."): 1,
            tr("Asks that this be negative, and divides by t_1 t_2, which is positive."): 1,
        },
    )

    order = best_order(percent, tests)
    searching, terms = search(order, percent, tests)
    likeliest_first, _ = search([2, 1, 0], percent, tests)
    yield Number(
        tr("The tests are made in the best order. What is the mean search time?"),
        searching / 100,
        "minutes",
        marks=2,
        slips={likeliest_first / 100: tr("Order the tests by probability per minute.")},
        working=tr(
            "By decreasing p / t, the order is: {order}. Weigh each test by the probability that it is made: {terms}.",
            order=", ".join(causes[k] for k in order),
            terms=terms,
        ),
    )

    # Times are summed over 100 failures, in minutes, so that the target rests on whole numbers.
    correcting = sum(share * minutes for share, minutes in zip(percent, corrections, strict=True))
    stopped = 100 * call + searching + correcting + 100 * check
    mttr = stopped / 100
    yield Number(
        tr("What is the mean time to restoration, MTTR?"),
        mttr,
        "minutes",
        marks=2,
        slips={mttr - call: tr("That is the MRT. The MTTR includes the wait for the technician.")},
        working=tr(
            "The mean correction is Σ p × its time = {correction}. Add the delay, the search, the correction and the check: {call} + {search} + {correction} + {check}.",
            correction=correcting / 100,
            call=call,
            search=searching / 100,
            check=check,
        ),
    )
    planned = services * service_hours
    yield Number(
        tr(
            "The sorter also stops for {services} services a year, of {service_hours} h each. What is its cumulative down time in a year, TCI?",
            services=services,
            service_hours=service_hours,
        ),
        failures * mttr / 60 + planned,
        "h",
        marks=2,
        slips={failures * mttr / 60: tr("The services stop the sorter too.")},
        working=tr(
            "n_c = {hours} / {mtbf} = {failures}, so TCI = {failures} × {mttr} / 60 + {services} × {service_hours}.",
            hours=hours,
            mtbf=mtbf,
            failures=failures,
            mttr=mttr,
            services=services,
            service_hours=service_hours,
        ),
    )

    yield tr(
        "Two improvements are proposed. A test socket would cut the test of the cable to {socket} minutes, and the tests would be put in their new best order. Training would let the operators deal with {trained}% of the failures, whatever the cause: they would start at once, and work as fast as the technician.",
        socket=socket,
        trained=trained,
    )
    quicker_tests = [tests[0], tests[1], socket]
    new_order = best_order(percent, quicker_tests)
    new_searching, new_terms = search(new_order, percent, quicker_tests)
    old_order_kept, _ = search(order, percent, quicker_tests)
    yield Number(
        tr("With the socket, what would the mean search time be?"),
        new_searching / 100,
        "minutes",
        marks=2,
        slips={old_order_kept / 100: tr("The quicker test changes the best order.")},
        working=tr(
            "The order becomes: {new_order}. The mean is {new_terms}.",
            new_order=", ".join(causes[k] for k in new_order),
            new_terms=new_terms,
        ),
    )

    savings = [searching - new_searching, trained * call]
    if draw.pick("needs", range(3)) == 0:
        needed = max(savings) + min(savings) // 2  # it takes both
    else:
        needed = sum(savings) // 2  # the better one is enough
    target = draw.give("target", failures * (stopped - needed) // 6000 + planned)
    with_socket, with_training, with_both = (
        failures * (stopped - saving) / 6000 + planned for saving in [*savings, sum(savings)]
    )
    yield Number(
        tr("With the training and no socket, what would the TCI be?"),
        with_training,
        "h",
        marks=2,
        working=tr(
            "The mean delay falls to {untrained} × {call} minutes, so TCI = {failures} × {mttr} / 60 + {planned}.",
            untrained=1 - trained / 100,
            call=call,
            failures=failures,
            mttr=(stopped - savings[1]) / 100,
            planned=planned,
        ),
    )
    meets_target = [tci <= target for tci in (with_socket, with_training, with_both)]
    yield Choice(
        tr(
            "The depot wants a TCI of at most {target} h, with as few improvements as possible. What should it order?",
            target=target,
        ),
        dict.fromkeys(
            [tr("The socket alone"), tr("The training alone"), tr("Both improvements")],
            tr("Work out the TCI with each improvement alone, and compare it with the target."),
        ),
        meets_target.index(True),
        marks=2,
        working=tr(
            "The TCI is {with_socket} h with the socket, {with_training} h with the training, and {with_both} h with both.",
            with_socket=with_socket,
            with_training=with_training,
            with_both=with_both,
        ),
    )
