"""Chapter 7: your own data."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import accumulate, pairwise
from math import exp, sqrt
from statistics import mean, stdev

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.common import NORMAL_LIMIT, R_FOR_F, added, laplace
from coursekit.language import list_separator, phrase, tr, tr_in

NO_STOP_COST = phrase("That is the order alone. Add the cost of the stop.")
FAILURES_ALONE = phrase("That counts the failures alone. A planned stop is a stop too.")
NO_SUSPENSIONS = phrase("That leaves the suspensions out of the sum. They ran too.")
ALL_FAILURES = phrase("That takes every life for a failure. Divide by the number of failures only.")
FULL_AGE = phrase("Some parts fail before τ. Divide by L, the mean length of a life.")


def clock(hour: int) -> str:
    """A whole hour, as a log writes it.

    >>> clock(7)
    '07:00'
    """
    return f"{hour:02}:00"


def steps(readings: Sequence[int]) -> list[int]:
    """The hours from each reading of a meter to the next."""
    return [later - earlier for earlier, later in pairwise(readings)]


def likeliest_scale(lives: Sequence[int], failures: int, beta: float) -> float:
    """η for a known β, from all the lives, of which this many ended in a failure."""
    return float((sum(life**beta for life in lives) / failures) ** (1 / beta))


def simpson(age: float, beta: float, eta: float) -> tuple[float, float]:
    """R at this age, and the area L under R up to it, by Simpson's rule."""
    half = exp(-((age / 2 / eta) ** beta))
    whole = exp(-((age / eta) ** beta))
    return whole, age / 6 * (1 + 4 * half + whole)


def best_age(cp: float, cf: float, beta: float, eta: float) -> float:
    """The cheapest age of replacement, if few parts fail before it."""
    return float(eta * (cp / ((beta - 1) * (cf - cp))) ** (1 / beta))


@problem("7.1", phrase("The blade of a bread slicer"), "warm-up", minutes=2)
def slicer(draw: Draw) -> Pieces:
    opens = draw("opens", 5, 8)
    closes = draw("closes", 15, 21)
    weeks = draw("weeks", 6, 11)
    day = closes - opens
    last_week = 2 * day + 12 - opens
    yield tr(
        "A bread slicer runs from Monday to Friday, {opens} to {closes}. It gets a new blade just before work on the Monday of week 1. The blade breaks at 12:00 on the Wednesday of week {weeks}. The bakery was closed in weeks 3 and 4.",
        opens=clock(opens),
        closes=clock(closes),
        weeks=weeks,
    )
    yield Number(
        tr("What was the life of the blade, in running hours?"),
        (weeks - 3) * 5 * day + last_week,
        "h",
        slips={
            (weeks - 1) * 168 + 60 - opens: tr(
                "Those are calendar hours. Count only working hours."
            ),
            (weeks - 1) * 5 * day + last_week: tr("Take away the two closed weeks."),
            (weeks - 2) * 5 * day + last_week: tr(
                "That is one week too many. List the full weeks."
            ),
        },
        hints=[tr("Count the full weeks of work first. Then add Monday, Tuesday and the morning.")],
        working=tr(
            "{weeks} weeks × {week} h + 2 days × {day} h + {morning} h.",
            weeks=weeks - 3,
            week=5 * day,
            day=day,
            morning=12 - opens,
        ),
    )


@problem("7.2", phrase("A trainee's study at a cannery"), "warm-up", minutes=5)
def cannery(draw: Draw) -> Pieces:
    yield tr("A trainee studies the work orders of a cannery, and asks you three questions.")
    order = draw.pick("order", range(3))
    orders = [
        tr("belt snapped, new one fitted"),
        tr("belt still sound, new one fitted as scheduled"),
        tr("belt checked, nothing to report"),
    ]
    yield Choice(
        tr(
            "An order reads: “{order}”. What does it do to the life of the belt that was in place?",
            order=draw.give("order", orders[order]),
        ),
        {
            tr("It ends it, as a failure"): tr("Had the belt stopped working?"),
            tr("It ends it, as a suspension"): tr(
                "That needs a belt that is removed while it still works."
            ),
            tr("It does not end it"): tr("Is the same belt still in place afterwards?"),
        },
        order,
        hints=[tr("Did the belt fail? Is it new afterwards (sections 7.1 and 7.5)?")],
        working=tr(
            "A corrective order ends a life by a failure, a preventive one by a suspension, and an inspection ends nothing."
        ),
    )
    slip = draw.pick("slip", range(3))
    methods = [
        tr("counted each planned change of a fuse as a failure"),
        tr("measured from one failure of a seal to the next, across the planned changes"),
        tr("counted nights and weekends as running time"),
    ]
    yield Choice(
        tr(
            "The trainee {method}. What is the main danger?",
            method=draw.give("method", methods[slip]),
        ),
        {
            tr("It invents wear-out"): tr(
                "That happens when many lives seem to fail at one same age."
            ),
            tr("It hides wear-out"): tr(
                "That happens when the lives of several parts are joined into one."
            ),
            tr("It stretches every life alike"): tr(
                "That happens when the clock is the wrong one."
            ),
        },
        slip,
        hints=[tr("See the common slips of sections 7.2 and 7.5.")],
        working=tr(
            "Planned changes taken for failures invent wear-out. Skipping them hides it. Calendar hours stretch every life."
        ),
    )
    case = draw.pick("case", range(3))
    intervals = [[1.4, 3.1], [0.8, 3.9], [0.4, 0.9]]
    low, high = draw.give("interval", intervals[case])
    yield Choice(
        tr(
            "Once that is mended, the 95% interval of a part's β runs from {low} to {high}. What does the log show?",
            low=low,
            high=high,
        ),
        {
            tr("Wear-out: price a planned change"): tr("That needs the whole interval above 1."),
            tr("Too little to justify a new task"): tr("That is when the interval contains 1."),
            tr("Early failures: a planned change would do harm"): tr(
                "That needs the whole interval below 1."
            ),
        },
        case,
        hints=[tr("Where is 1, compared with the interval (section 7.5)?")],
        working=tr(
            "Only an interval above 1 proves wear-out. One that contains 1 proves nothing, and one below 1 shows early failures."
        ),
    )


@problem("7.3", phrase("An export from a sawmill"), "core", minutes=8)
def sawmill(draw: Draw) -> Pieces:
    repair, change = draw.shuffled("codes", ["PM01", "PM02"])
    draw.give("repair_code", repair)
    draw.give("change_code", change)
    # Each letter is an order: corrective, preventive or inspection. The fourth is typed twice.
    kinds = draw.pick("kinds", ["ICPCCPPI", "ICPCCPCI", "ICCCCPCI"])
    codes = {"C": repair, "P": change, "I": "PM03"}
    usual_minutes = {"C": range(60, 160, 10), "P": range(20, 45, 5), "I": [0]}
    minutes = [draw.pick(f"stop {k}", usual_minutes[kind]) for k, kind in enumerate(kinds)]
    twice, blank = 3, 4  # the places of the order that is typed twice, and of the one with no stop
    minutes[twice] += 180
    gaps = [draw.pick(f"gap {k}", range(150, 400, 10)) for k in range(1, len(kinds) - 1)]
    gaps.insert(0, draw.pick("early", range(60, 110, 10)))
    meter = list(accumulate(gaps, initial=draw.pick("first", range(4000, 9000, 100))))
    rows = sorted([*range(len(kinds)), twice])
    stops = ["?" if row == blank else str(minutes[row]) for row in rows]
    draw.give("stops", " ".join(stops))
    draw.give("codes", " ".join(codes[kinds[row]] for row in rows))
    n = kinds.count("C")
    known = [minutes[k] for k, kind in enumerate(kinds) if kind == "C" and k != blank]
    run = meter[-1] - meter[0]
    since_first_failure = meter[-1] - meter[1]
    yield tr(
        "Here is the whole export for the debarker of a sawmill. The planner says that {repair} is a repair after a failure, {change} a planned change, and PM03 an inspection. The hour meter turns only while the machine runs.",
        repair=repair,
        change=change,
    )
    yield {
        tr_in("log", "Order"): draw.give("orders", [411 + row for row in rows]),
        tr("Type"): [codes[kinds[row]] for row in rows],
        tr("Hour meter"): draw.give("meter", [meter[row] for row in rows]),
        tr("Stop (min)"): stops,
    }
    yield Count(
        tr("How many failures does it record?"),
        n,
        slips={
            n + 1: tr("Look at the numbers of the orders: one was typed twice."),
            n - 1: tr("A failure with no duration is still a failure."),
        },
        hints=[tr("Keep one type of order. Then look for the doubtful rows (section 7.1).")],
        working=tr(
            "There are {rows} rows of {repair}, and order {order} is there twice.",
            rows=n + 1,
            repair=repair,
            order=411 + twice,
        ),
    )
    yield Number(
        tr("Estimate the MTTR."),
        mean(known) / 60,
        "h",
        slips={
            sum(known) / n / 60: tr(
                "An unknown stop is not a stop of zero. Leave it out of the mean."
            ),
            mean([*known, minutes[twice]]) / 60: tr("That counts the duplicate."),
        },
        hints=[tr("Take the mean of the failures whose stop is known, and change the unit.")],
        working=tr(
            "({known}) / {count} = {mean} min.", known=added(known), count=n - 1, mean=mean(known)
        ),
    )
    yield Number(
        tr("Estimate the MTBF, over the time from the first order to the last."),
        run / n,
        "h",
        slips={
            meter[-1] / n: tr("The meter was not at zero when the export began."),
            run / (n - 1): tr("The failure with no duration counts here."),
            run / (n + 1): tr("That counts the duplicate."),
            since_first_failure / (n - 1): tr(
                "That starts at the first failure. Start at order 411."
            ),
        },
        hints=[tr("The meter gives running hours, so there is no stop to take away.")],
        working=tr("({last} − {first}) / {n}.", last=meter[-1], first=meter[0], n=n),
    )


@problem("7.4", phrase("Four weeks of a laser cutter"), "core", minutes=10)
def laser_cutter(draw: Draw) -> Pieces:
    opens = draw("opens", 6, 8)
    closes = draw("closes", 17, 20)
    starts = draw.give("starts", [draw.pick(f"start {k}", range(12, 16)) for k in range(4)])
    ends = draw.give("ends", [17, *(draw.pick(f"end {k}", range(9, 13)) for k in range(3))])
    day = closes - opens
    overnight = [closes - start + end - opens for start, end in zip(starts, ends, strict=True)]
    lost = [ends[0] - starts[0], overnight[1], overnight[3]]
    planned = overnight[2]
    worked = 19 * day
    run = worked - sum(lost) - planned
    weekend = 72 + ends[1] - starts[1]
    elapsed = lost[0] + weekend + 24 + ends[3] - starts[3]
    yield tr(
        "A laser cutter works from Monday to Friday, {opens} to {closes}, and so do its fitters. The log covers four weeks, from Monday 4 to Sunday 31 March. Friday 29 was a holiday. Count only working hours.",
        opens=clock(opens),
        closes=clock(closes),
    )
    corrective, preventive = tr_in("order", "corrective"), tr_in("order", "preventive")
    first_days = [tr("Tue 5"), tr("Fri 8"), tr("Wed 13"), tr("Wed 20")]
    last_days = [tr("Tue 5"), tr("Mon 11"), tr("Thu 14"), tr("Thu 21")]
    yield {
        tr_in("log", "Order"): [1, 2, 3, 4],
        tr_in("log", "Kind"): [corrective, corrective, preventive, corrective],
        tr_in("log", "Stopped"): [
            f"{date}, {clock(h)}" for date, h in zip(first_days, starts, strict=True)
        ],
        tr_in("log", "Restarted"): [
            f"{date}, {clock(h)}" for date, h in zip(last_days, ends, strict=True)
        ],
    }
    yield Number(
        tr("How many hours of work did order 2 lose?"),
        lost[1],
        "h",
        slips={
            weekend: tr("That is the time on the calendar. Nights and weekends lose no work."),
            lost[1] + 2 * day: tr("The cutter does not work on Saturday or Sunday."),
        },
        hints=[tr("Add the end of Friday to the beginning of Monday.")],
        working=tr(
            "({closes} − {start}) + ({end} − {opens}).",
            closes=closes,
            start=starts[1],
            end=ends[1],
            opens=opens,
        ),
    )
    yield Number(
        tr("What is the MTTR?"),
        sum(lost) / 3,
        "h",
        slips={
            elapsed / 3: tr("That counts the nights and the weekend."),
            (sum(lost) + planned) / 3: tr("The planned stop is no failure. Leave it out."),
        },
        hints=[tr("Do (a) for each failure, and use (7.1).")],
        working=tr("({lost}) / 3.", lost=added(lost)),
    )
    yield Number(
        tr("What is the MTBF?"),
        run / 3,
        "h",
        slips={
            worked / 3: tr("Take the stops away from the working hours."),
            (run + planned) / 3: tr("It does not run during the planned stop either."),
            (run + day) / 3: tr("Take away the holiday."),
            run / 4: tr("Only three of the orders are failures."),
        },
        hints=[tr("Count the working days. The running time is their hours, less every stop.")],
        working=tr(
            "t_end = 19 × {day} − {total} − {planned} = {run} h, for 3 failures.",
            day=day,
            total=sum(lost),
            planned=planned,
            run=run,
        ),
    )
    yield Chance(
        tr("What is the operational availability?"),
        run / worked,
        slips={run / (run + sum(lost)): tr(FAILURES_ALONE)},
        hints=[tr("It is the share of the working hours in which the cutter ran, by (7.2).")],
        working=tr(
            "A_o = {run} / ({run} + {total} + {planned}).",
            run=run,
            total=sum(lost),
            planned=planned,
        ),
    )


@problem("7.5", phrase("Where a brick press loses its money"), "core", minutes=10)
def brick_press(draw: Draw) -> Pieces:
    # The four parts, in this order: one fails often, one stops long, one is dear, one is ordinary.
    words = {
        "Valve": tr_in("brick press", "Valve"),
        "Pump": tr_in("brick press", "Pump"),
        "Drive": tr_in("brick press", "Drive"),
        "Mould": tr_in("brick press", "Mould"),
    }
    keys = draw.shuffled("names", list(words))
    names = [words[key] for key in keys]
    ranges = [range(20, 27), range(7, 10), range(3, 5), range(9, 13)]
    counts = [draw.pick(f"count {k}", options) for k, options in enumerate(ranges)]
    stops = [0.5, draw.pick("long", range(6, 9)), 2, 1]
    orders = [60, draw.pick("cheap", [200, 250, 300]), draw.pick("dear", [5000, 6000, 7000]), 150]
    hourly = draw("stop_cost", 200, 800, 100)
    hours = [n * stop for n, stop in zip(counts, stops, strict=True)]
    bills = [n * order for n, order in zip(counts, orders, strict=True)]
    costs = [bill + hourly * lost for bill, lost in zip(bills, hours, strict=True)]
    shown = sorted(range(4), key=lambda k: keys[k])  # the same order in every language
    draw.give("parts", " ".join(names[k] for k in shown))
    yield tr(
        "Here is a year of the corrective orders of a brick press, by part. An hour of stop costs {hourly} euros, which the orders do not include.",
        hourly=hourly,
    )
    yield {
        tr_in("log", "Part"): [names[k] for k in shown],
        tr("Failures"): draw.give("failures", [counts[k] for k in shown]),
        tr("Mean stop (h)"): draw.give("stops", [stops[k] for k in shown]),
        tr("Mean cost of an order (euros)"): draw.give("orders", [orders[k] for k in shown]),
    }
    yield Chance(
        tr("Rank the parts by their downtime. What share of it does the first one have?"),
        hours[1] / sum(hours),
        slips={hours[0] / sum(hours): tr("That part fails most often, but another stops longer.")},
        hints=[tr("A part's downtime is its failures times its mean stop.")],
        working=tr(
            "{part}: {hours} / ({all_hours}).",
            part=names[1],
            hours=hours[1],
            all_hours=added(hours[k] for k in shown),
        ),
    )
    yield Number(
        tr("Rank them by their cost, stops included. What did the first one cost in the year?"),
        max(costs),
        "euros",
        slips={max(bills): tr("That is the cost of orders alone. Add the stops, and rank again.")},
        hints=[tr("One failure costs its order, plus its hours of stop at the hourly cost.")],
        working=tr(
            "In the order of the table: {first}; {second}; {third}; {fourth}.",
            first=costs[shown[0]],
            second=costs[shown[1]],
            third=costs[shown[2]],
            fourth=costs[shown[3]],
        ),
    )
    yield Number(
        tr(
            "The cost of an hour of stop is only a guess. At what value would the {slow_part} and the {dear_part} cost the same in the year?",
            slow_part=names[1].lower(),
            dear_part=names[2].lower(),
        ),
        (bills[2] - bills[1]) / (hours[1] - hours[2]),
        tr("euros per hour"),
        slips={
            (orders[2] - orders[1]) / (stops[1] - stops[2]): tr(
                "That compares one failure of each."
            )
        },
        hints=[
            tr("Write the yearly cost of each with an unknown hourly cost, and make them equal.")
        ],
        working=tr(
            "{slow_bill} + {slow_hours} c_h = {dear_bill} + {dear_hours} c_h.",
            slow_bill=bills[1],
            slow_hours=hours[1],
            dear_bill=bills[2],
            dear_hours=hours[2],
        ),
    )
    asked = draw.pick("asked", range(2))
    yield Choice(
        tr(
            "To cut the downtime of the {asked}, what would you work on first?",
            asked=draw.give("asked", names[asked].lower()),
        ),
        {
            tr("Reliability: the cause of its failures"): tr(
                "Its failures are few, but each is long."
            ),
            tr("Maintainability: spares, tools and training"): tr("Its stops are already short."),
        },
        asked,
        hints=[tr("Are its stops many, or long (section 7.3)?")],
        working=tr(
            "Many short stops call for work on the cause. A few long ones call for quicker repairs."
        ),
    )


@problem("7.6", phrase("A busy season for a shrink wrapper"), "core", minutes=14)
def wrapper(draw: Draw) -> Pieces:
    case = draw.pick("case", range(3))
    records = [
        [215, 275, 300, 318, 332, 342, 349, 354],
        [172, 197, 255, 260, 305, 311, 344, 353],
        [290, 294, 298, 302, 335, 339, 343, 347],
    ]
    shift = draw.pick("shift", range(-4, 5))
    days = [day + shift + draw.pick(f"day {day}", [-1, 0, 1]) for day in records[case]]
    hours = [8 * min(day, 240) + 24 * max(day - 240, 0) for day in days]
    end = 8 * 240 + 24 * 120
    by_days = laplace(days, 360)
    u = laplace(hours, end)
    gaps = steps([0, *hours])
    v = stdev(gaps) / mean(gaps)
    yield tr(
        "The log of a shrink wrapper covers 360 days. It ran 8 h a day for the first 240, and then 24 h a day. The manager says that it is wearing out. Take each failure to come at the end of its day, and neglect the stops."
    )
    yield {tr("Day of the failure"): draw.give("days", days)}
    yield Number(
        tr("The manager computes Laplace's U on the days. What does he find?"),
        by_days,
        slips={
            by_days / sqrt(8): tr("Under the root, 12 is multiplied by the number of failures.")
        },
        hints=[tr("Use (7.3), with days in place of hours.")],
        working=tr("U = ({mean} / 360 − 1/2) × √(12 × 8).", mean=mean(days)),
    )
    yield Number(
        tr("What is U on the running hours?"),
        u,
        within=0.02,
        slips={by_days: tr("A day is not always the same number of hours. Convert each failure.")},
        hints=[tr("By day 240 it has run 1920 h. Each later day adds 24 h.")],
        working=tr(
            "The x_i are {hours} h, so U = ({mean} / {end} − 1/2) × √(12 × 8).",
            hours=list_separator().join(map(str, hours)),
            mean=mean(hours),
            end=end,
        ),
    )
    yield Number(
        tr(
            "What is the Lewis-Robinson statistic, on the running hours? Use the eight times that end in a failure, and divide their variance by n − 1."
        ),
        u / v,
        within=0.02,
        slips={
            u * mean(hours) / stdev(hours): tr(
                "V is that of the times between failures, not of x_i."
            )
        },
        hints=[tr("The first time runs from the start of the log. Find V, and use (7.4).")],
        working=tr(
            "V = {deviation} / {mean} = {v}, and U_LR = {u} / V.",
            deviation=stdev(gaps),
            mean=mean(gaps),
            v=v,
            u=u,
        ),
    )
    yield Choice(
        tr(
            "The limit of each test is {normal_limit}. What do you tell the manager?",
            normal_limit=NORMAL_LIMIT,
        ),
        {
            tr("It really is getting worse"): tr("That needs both (b) and (c) above the limit."),
            tr("The longer days could explain it all"): tr("That is when (b) is below the limit."),
            tr("Failures in bunches could explain it"): tr(
                "That is when (b) passes the limit, and (c) does not."
            ),
        },
        case,
        hints=[tr("Only the running hours count, and a trend needs both tests (section 7.4).")],
        working=tr(
            "U is {by_days} on the days and {u} on the running hours, and U_LR = {u_lr}.",
            by_days=by_days,
            u=u,
            u_lr=u / v,
        ),
    )


@problem("7.7", phrase("The seals of a dough mixer"), "core", minutes=12)
def dough_mixer(draw: Draw) -> Pieces:
    period = draw("period", 600, 900, 50)
    beta = draw("beta", 2.0, 3.0, 0.5)
    endings = draw.pick("endings", ["CPCCPC", "PCPCPC", "CCPPPC", "PCPPPC"])
    lives = []
    for k, ending in enumerate(endings):
        percent = 100 if ending == "P" else draw.pick(f"life {k}", range(55, 92, 2))
        lives.append(period * percent // 100)
    opening = draw("opening", 3000, 6000, 100)
    first = opening + draw.pick("first", range(350, 500, 10))
    renewals = list(accumulate(lives, initial=first))
    running = draw.pick("running", range(400, 560, 10))
    closing = draw.give("closing", renewals[-1] + running)
    seal, fuse = tr_in("dough mixer", "seal"), tr_in("dough mixer", "fuse")
    orders = [(hour, seal, kind) for hour, kind in zip(renewals, "C" + endings, strict=True)]
    orders += [(renewals[1] + 200, seal, "I"), (renewals[-2] + 150, fuse, "C")]
    meter, parts, kinds = zip(*sorted(orders), strict=True)
    draw.give("parts", " ".join(parts))
    draw.give("kinds", " ".join(kinds))
    n = endings.count("C")
    failed = [life for life, ending in zip(lives, endings, strict=True) if ending == "C"]
    eta = likeliest_scale([*lives, running], n, beta)
    yield tr(
        "The seal of a dough mixer is changed at the age of {period} h, or when it fails. The log opens with the hour meter at {opening} h, and closes at {closing} h. C is a corrective order, P a preventive one, and I an inspection.",
        period=period,
        opening=opening,
        closing=closing,
    )
    yield {
        tr("Hour meter"): draw.give("meter", list(meter)),
        tr_in("log", "Part"): parts,
        tr_in("log", "Kind"): kinds,
    }
    yield Count(
        tr("How many of the seal's lives are suspensions?"),
        endings.count("P") + 1,
        slips={
            endings.count("P"): tr("The seal in place when the log closes has a life too."),
            endings.count("P") + 2: tr(
                "An inspection ends no life, and the first seal is left out."
            ),
        },
        hints=[tr("A life runs from one renewal of the seal to the next (section 7.5).")],
        working=tr(
            "{count} planned changes, and the seal that still runs at the end.",
            count=endings.count("P"),
        ),
    )
    yield Number(
        tr("How old was the last seal that failed?"),
        lives[-1],
        "h",
        slips={
            lives[-1] - 150: tr("A new fuse leaves the seal as old as it was."),
            sum(lives[endings.rindex("C", 0, -1) + 1 :]): tr(
                "A planned change renewed it since then."
            ),
        },
        hints=[tr("Go back to the last order that left a new seal.")],
        working=tr("{failed} − {fitted}.", failed=renewals[-1], fitted=renewals[-2]),
    )
    yield Number(
        tr("Other mixers show that β = {beta}. What is the most likely scale η?", beta=beta),
        eta,
        "h",
        slips={
            likeliest_scale(failed, n, beta): tr(NO_SUSPENSIONS),
            likeliest_scale([*lives, running], len(lives) + 1, beta): tr(ALL_FAILURES),
            likeliest_scale([first - opening, *lives, running], n + 1, beta): tr(
                "The first seal was fitted before the log opened. Its age is unknown: leave it out."
            ),
        },
        hints=[
            tr("List the lives of known age. There are seven."),
            tr("Add up t^β over them all, and go on as in step 1 of example 7.3."),
        ],
        working=tr(
            "The lives are {lives} h, with {n} failures. η = (Σ t^β / {n})^(1/{beta}).",
            lives=list_separator().join(map(str, [*lives, running])),
            n=n,
            beta=beta,
        ),
    )


@problem("7.8", phrase("A plan for the jaws of a bagging line"), "long problem", minutes=25)
def jaws(draw: Draw) -> Pieces:
    machines = draw("machines", 3, 6)
    week = draw("week", 70, 90, 10)
    weeks = draw("weeks", 8, 10)
    hourly = draw("stop_cost", 300, 500, 50)
    today = weeks * week
    beta = draw.give("beta", 3)
    eta = draw.give("eta", 10 * (today * draw.pick("scale", range(115, 135)) // 1000))
    orders = draw.scattered("orders", [110, 480, 130, 620, 400], 15)
    stops = draw.give("stops", [0.4, draw.pick("short", [3, 4, 5]), 0.6, 8, 6])
    cp = mean([orders[0], orders[2]]) + hourly * mean([stops[0], stops[2]])
    repair = mean([orders[1], *orders[3:]])
    repair_hours = mean([stops[1], *stops[3:]])
    cf = repair + hourly * repair_hours
    yield tr(
        "A bagging line has {machines} like machines. Each runs {week} h a week, for 46 weeks a year. Its sealing jaw is changed after {weeks} weeks of running, or when it fails. The log gives the jaws a Weibull life, with β = {beta} and η = {eta} h. An hour of stop costs {hourly} euros. These orders are typical.",
        machines=machines,
        week=week,
        weeks=weeks,
        beta=beta,
        eta=eta,
        hourly=hourly,
    )
    corrective, preventive = tr_in("order", "corrective"), tr_in("order", "preventive")
    yield {
        tr_in("log", "Kind"): [preventive, corrective, preventive, corrective, corrective],
        tr("Cost of the order (euros)"): orders,
        tr("Stop (h)"): stops,
    }
    yield Number(
        tr("What is the whole cost C_f of a failure?"),
        cf,
        "euros",
        slips={
            repair: tr(NO_STOP_COST),
            mean(orders) + hourly * mean(stops): tr("Take the corrective orders only."),
        },
        hints=[tr("Take the means of the orders of one kind, as in step 2 of example 7.3.")],
        working=tr(
            "C_f = {repair} + {hourly} × {repair_hours}. In the same way, C_p = {cp}.",
            repair=repair,
            hourly=hourly,
            repair_hours=repair_hours,
            cp=cp,
        ),
    )
    r, length = simpson(today, beta, eta)
    cost_today = (cp * r + cf * (1 - r)) / length
    yield Chance(
        tr("What share of the jaws fail in service today?"),
        1 - r,
        slips={r: tr(R_FOR_F)},
        hints=[tr("Turn the weeks into running hours, and find F at that age.")],
        working=tr(
            "τ = {weeks} × {week} = {today} h, and F = 1 − exp(−({today} / {eta})^{beta}).",
            weeks=weeks,
            week=week,
            today=today,
            eta=eta,
            beta=beta,
        ),
    )
    yield Number(
        tr("What does today's practice cost, for one machine? Use Simpson's rule."),
        cost_today,
        tr("euros per running hour"),
        within=0.02,
        slips={cost_today * length / today: tr(FULL_AGE)},
        hints=[tr("Find C_p as you found C_f."), tr("Find L by (7.6), then use (7.5).")],
        working=tr(
            "L = {length} h, so C = ({cp} × {r} + {cf} × {not_r}) / L.",
            length=length,
            cp=cp,
            r=r,
            cf=cf,
            not_r=1 - r,
        ),
    )
    best = best_age(cp, cf, beta, eta)
    yield Number(
        tr("What is the best age, by the short formula?"),
        best,
        "h",
        within=0.02,
        slips={eta * (cp / (cf - cp)) ** (1 / beta): tr("Divide by β − 1 too.")},
        hints=[tr("Use (7.7).")],
        working=tr(
            "τ* = {eta} × ({cp} / ({beta_less_one} × {extra_cost}))^(1/{beta}).",
            eta=eta,
            cp=cp,
            beta_less_one=beta - 1,
            extra_cost=cf - cp,
            beta=beta,
        ),
    )
    r_best, length_best = simpson(best, beta, eta)
    cost_best = (cp * r_best + cf * (1 - r_best)) / length_best
    gain = cost_today - cost_best
    yield Number(
        tr("What would that age save in a year, on the whole line?"),
        gain * 46 * week * machines,
        "euros",
        within=0.03,
        slips={
            gain * 46 * week: tr("That is for one machine."),
            gain * 8760 * machines: tr("The costs are per running hour, not per calendar hour."),
        },
        hints=[
            tr("Do (c) again at the best age. Multiply the gain by the running hours of a year.")
        ],
        working=tr(
            "R = {r_best} and L = {length_best} h give C = {cost_best}. The saving is ({cost_today} − {cost_best}) × {year} × {machines}.",
            r_best=r_best,
            length_best=length_best,
            cost_best=cost_best,
            cost_today=cost_today,
            year=46 * week,
            machines=machines,
        ),
    )
    half_year = 23 * week
    # For β = 3, W(t) tends to 1.120 t / η − 0.434. Whole numbers round alike on every machine.
    thousandths = 1120 * half_year // eta - 434
    w = draw.give("renewals", (thousandths + 50) // 100 / 10)
    yield Number(
        tr(
            "The manager would rather change all the jaws on two fixed dates a year, 23 working weeks apart. A machine would have about {w} failures between two dates. What would that cost, for one machine?",
            w=w,
        ),
        (cp + cf * w) / half_year,
        tr("euros per running hour"),
        slips={cf * w / half_year: tr("Add the planned change: the date always comes.")},
        hints=[tr("This is block replacement: use (7.8).")],
        working=tr(
            "C = ({cp} + {cf} × {w}) / {half_year}, against {cost_today} today.",
            cp=cp,
            cf=cf,
            w=w,
            half_year=half_year,
            cost_today=cost_today,
        ),
    )


# Ten equally likely lives, as percentages of the scale: the quantiles at 0.05, 0.15, ... 0.95.
WEARING_LIVES = [37, 55, 66, 76, 84, 93, 102, 112, 124, 144]  # Weibull, with β = 3
RANDOM_LIVES = [5, 16, 29, 43, 60, 80, 105, 139, 190, 300]  # exponential
BALER_HOURS = 104 * 5 * 16  # the working hours of the two years of exercise 7.9


def baler_date(worked: int) -> str:
    """The moment at which the plant of exercise 7.9 has worked this many hours.

    >>> baler_date(81)
    '2023-01-09 07:00'
    """
    days, hours = divmod(worked, 16)
    weeks, days = divmod(days, 5)
    moment = datetime(2023, 1, 2, 6) + timedelta(weeks=weeks, days=days, hours=hours)
    return moment.isoformat(" ", "minutes")


def baler_orders(draw: Draw, baler: str) -> list[tuple[int, int, str, str, int]]:
    """A baler's orders: the working hour of the start, the stop, the part, the kind, the cost."""
    parts = [("Knife", WEARING_LIVES, 1300, 1200), ("Hose", RANDOM_LIVES, 1100, 600)]
    renewals = []
    for part, percents, scale, period in parts:
        run = 0
        while run < BALER_HOURS:
            name = f"{baler} {part} {run}"
            percent = draw.pick(name, percents)
            life = scale * percent // 100 + draw.pick(f"{name} more", range(-40, 41))
            run += min(life, period)
            renewals.append((run, part, "corrective" if life < period else "preventive"))

    usual_costs = {"Knife": 250, "Hose": 90}
    usual_stops = {"corrective": range(4, 11), "preventive": [1]}
    orders = []
    stopped = 0
    for run, part, kind in sorted(renewals):
        stop = draw.pick(f"{baler} {part} {run} stop", usual_stops[kind])
        if run + stopped + stop >= BALER_HOURS:
            break
        orders.append((run + stopped, stop, part, kind, usual_costs[part] + 40 * stop))
        stopped += stop
    return orders


@problem("7.9", phrase("Two years of three balers"), "open study", minutes=45)
def balers(draw: Draw) -> Pieces:
    hourly = draw("stop_cost", 300, 600, 50)
    orders = {baler: baler_orders(draw, baler) for baler in ["Baler 1", "Baler 2", "Baler 3"]}
    words = {  # the draws go by the English names, and the export by the reader's
        "Baler 1": tr("Baler 1"),
        "Baler 2": tr("Baler 2"),
        "Baler 3": tr("Baler 3"),
        "Knife": tr_in("baler", "Knife"),
        "Hose": tr_in("baler", "Hose"),
        "corrective": tr_in("order", "corrective"),
        "preventive": tr_in("order", "preventive"),
    }
    rows = [
        f"{baler_date(start)},{baler_date(start + stop)},"
        f"{words[baler]},{words[part]},{words[kind]},{cost}"
        for baler, its_orders in orders.items()
        for start, stop, part, kind, cost in its_orders
    ]
    typed_twice = next(row for row in rows if words["corrective"] in row)
    header = tr("Start,End,Machine,Part,Kind,Cost")
    draw.give("export", "\n".join([header, *sorted([*rows, typed_twice])]))
    stopped = sum(stop for _, stop, _, _, _ in orders["Baler 1"])
    n = sum(kind == "corrective" for _, _, _, kind, _ in orders["Baler 1"])
    yield tr(
        "A recycling plant has three like balers, which work from Monday to Friday, 06:00 to 22:00, with no shutdown. Today, a knife is changed after 1200 running hours, and a hose after 600. An hour of stop costs {hourly} euros. The export is the text of a CSV file. It has {rows} rows, and covers 2 January 2023 to 29 December 2024.",
        hourly=hourly,
        rows=len(rows) + 1,
    )
    yield Number(
        tr("What is the MTBF of Baler 1, over the whole period?"),
        (BALER_HOURS - stopped) / n,
        "h",
        slips={
            (104 * 168 - stopped) / n: tr("Those are calendar hours. Give the working hours."),
            (BALER_HOURS - stopped) / (n + 1): tr("One of its failures was typed twice."),
        },
        hints=[
            tr("Read the table as in section 7.1, with hours, since and until."),
            tr("The result of ck.study has a table, with the indicators of each machine."),
        ],
        working=tr(
            "({baler_hours} − {stopped}) / {n}.", baler_hours=BALER_HOURS, stopped=stopped, n=n
        ),
    )
    yield Written(
        tr(
            "What should the plant do with its knives, and with its hoses? Answer in half a page, with a plot. Say what was doubtful in the export, whether a baler has a trend, and what each part's β shows. Give the yearly saving with its lower limit, and say whether the plan holds if an hour of stop costs half as much."
        ),
        hints=[
            tr(
                "Give ck.study the cost of an hour of stop. Then look at its plan, and at each part."
            ),
            tr("No hose was left to grow old. What can the log say of its life beyond 600 h?"),
        ],
    )
