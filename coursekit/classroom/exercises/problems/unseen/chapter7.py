"""Chapter 7, for exams alone: your own data."""

from itertools import accumulate
from math import exp, gamma
from statistics import mean, stdev

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.chapter7 import (
    ALL_FAILURES,
    FAILURES_ALONE,
    NO_STOP_COST,
    NO_SUSPENSIONS,
    best_age,
    likeliest_scale,
    simpson,
    steps,
)
from coursekit.classroom.exercises.problems.common import NORMAL_LIMIT, added, laplace
from coursekit.language import list_separator, phrase, tr, tr_in


@unseen("7.U1", phrase("A year of a carding machine"), minutes=30)
def carding_machine(draw: Draw) -> Pieces:
    day = draw("day", 12, 16)
    closed = draw("closed", 3, 6)
    planned = draw("planned", 60, 100, 10)
    stops = draw.scattered("stops", [9, 14, 6, 22, 11, 8, 17], 30)
    worked = (52 - closed) * 5 * day
    end = worked - sum(stops) - planned
    case = draw.pick("case", range(3))
    records = [
        [38, 60, 74, 83, 89, 94, 98],
        [70, 74, 78, 82, 86, 90, 94],
        [32, 37, 57, 61, 80, 84, 95],
    ]
    hours = [
        end * percent // 100 + draw.pick(f"at {percent}", range(-70, 30))
        for percent in records[case]
    ]
    opening = draw("opening", 11000, 19000, 1000)
    meter = draw.give("meter", [opening + hour for hour in hours])
    n = len(hours)
    yield tr(
        "A carding machine works {day} h a day, five days a week. In a year of 52 weeks, the mill was closed for {closed}. Planned work stopped the machine for {planned} working hours. Its hour meter, which turns only while it runs, began the year at {opening} h. Here are its failures.",
        day=day,
        closed=closed,
        planned=planned,
        opening=opening,
    )
    yield {tr("Hour meter"): meter, tr("Working hours lost"): stops}
    yield Number(
        tr("What is its MTBF over the year?"),
        end / n,
        "h",
        marks=2,
        slips={
            worked / n: tr("Take the stops away from the working hours."),
            (end + closed * 5 * day) / n: tr("Take away the closed weeks."),
        },
        working=tr(
            "t_end = {weeks} × {week} − {lost} − {planned} = {end} h, for {n} failures.",
            weeks=52 - closed,
            week=5 * day,
            lost=sum(stops),
            planned=planned,
            end=end,
            n=n,
        ),
    )
    yield Chance(
        tr("What is its operational availability?"),
        end / worked,
        slips={end / (end + sum(stops)): tr(FAILURES_ALONE)},
        working=tr("A_o = {end} / {worked}.", end=end, worked=worked),
    )
    yield Derivation(
        tr(
            "With no trend, the running times at n failures are like n independent uniform draws from 0 to t_end. Let m be their mean. Find the mean and the variance of one draw. Deduce that U = (m / t_end − 1/2) √(12 n) has a mean of 0 and a variance of 1, and say why it is nearly normal."
        ),
        steps={
            tr(
                "Finds the mean of one draw, t_end / 2, and integrates for its mean square, t_end² / 3."
            ): 1,
            tr("Subtracts the square of the mean: the variance is t_end² / 12."): 1,
            tr("Uses independence: m has the mean t_end / 2 and the variance t_end² / (12 n)."): 1,
            tr("Standardises m to reach U, and cites the central limit theorem."): 1,
        },
    )
    u = laplace(hours, end)
    yield Number(
        tr("Compute U for this machine."),
        u,
        marks=2,
        within=0.02,
        slips={
            laplace(meter, opening + end): tr(
                "Count the running hours from the start of the year."
            ),
            laplace(hours, worked): tr("t_end is the running time, so the stops are not in it."),
        },
        working=tr("U = ({mean} / {end} − 1/2) × √(12 × {n}).", mean=mean(hours), end=end, n=n),
    )
    gaps = steps([0, *hours])
    v = stdev(gaps) / mean(gaps)
    yield Number(
        tr(
            "Compute the Lewis-Robinson statistic. Use the seven times that end in a failure, and divide their variance by n − 1."
        ),
        u / v,
        marks=3,
        within=0.02,
        slips={u * mean(hours) / stdev(hours): tr("V is that of the times between failures.")},
        working=tr(
            "The times are {times} h. V = {deviation} / {mean}, and U_LR = {u} / {v}.",
            times=list_separator().join(map(str, gaps)),
            deviation=stdev(gaps),
            mean=mean(gaps),
            u=u,
            v=v,
        ),
    )
    yield Choice(
        tr(
            "The limit of each test is {normal_limit}. Should next year's budget rest on the MTBF of (a)?",
            normal_limit=NORMAL_LIMIT,
        ),
        {
            tr("No: the machine is getting worse"): tr(
                "That needs both statistics above the limit."
            ),
            tr("With care: the tests disagree"): tr("That is when only one passes the limit."),
            tr("Yes: neither test shows a trend"): tr("Compare U with the limit again."),
        },
        [u > NORMAL_LIMIT, u / v > NORMAL_LIMIT].count(False),
        working=tr(
            "U = {u}, and U_LR = {u_lr}. With a rising trend, the past MTBF promises too few failures.",
            u=u,
            u_lr=u / v,
        ),
    )


@unseen("7.U2", phrase("The nozzles of two spray dryers"), minutes=32)
def spray_dryers(draw: Draw) -> Pieces:
    beta = draw("beta", 2.5, 4.0, 0.5)
    first_lives = draw.scattered("first_lives", [820, 1000, 640, 450], 12)
    second_lives = draw.scattered("second_lives", [950, 900, 760, 580], 12)
    hourly = draw("stop_cost", 400, 700, 50)
    order = draw("order", 150, 250, 25)
    stop = draw("stop", 5, 8)
    cp = order + hourly * 0.5
    cf = order + hourly * stop
    lives = first_lives + second_lives
    failed = [first_lives[0], first_lives[2], second_lives[1], second_lives[2]]
    eta = likeliest_scale(lives, 4, beta)
    yield tr(
        "Two like spray dryers have one nozzle each, whose life is Weibull with β = {beta}. Each table starts at the first order of the log, and gives the hour meter. C is a change after a failure, and P a planned change.",
        beta=beta,
    )
    first_meter = accumulate(first_lives, initial=draw.pick("first", range(2100, 4000, 100)))
    second_meter = accumulate(second_lives, initial=draw.pick("second", range(5100, 7000, 100)))
    yield {tr("Dryer 1 (h)"): list(first_meter), tr("Event"): ["C", "C", "P", "C", tr("log ends")]}
    yield {tr("Dryer 2 (h)"): list(second_meter), tr("Event"): ["P", "P", "C", "C", tr("log ends")]}
    yield Number(
        tr("List the lives of known age, and find the most likely scale η."),
        eta,
        "h",
        marks=3,
        slips={
            likeliest_scale(failed, 4, beta): tr(NO_SUSPENSIONS),
            likeliest_scale(lives, 8, beta): tr(ALL_FAILURES),
            likeliest_scale(lives, 5, beta): tr(
                "The first order of dryer 1 ends a life of unknown age."
            ),
        },
        working=tr(
            "The lives are {lives} h, and 4 are failures. η = (Σ t^β / 4)^(1/{beta}).",
            lives=list_separator().join(map(str, lives)),
            beta=beta,
        ),
    )
    yield tr(
        "Any change of a nozzle is an order of {order} euros. It stops the dryer for half an hour if it is planned, and for {stop} h after a failure. An hour of stop costs {hourly} euros.",
        order=order,
        stop=stop,
        hourly=hourly,
    )
    to_failure = cf / (eta * gamma(1 + 1 / beta))
    yield Number(
        tr("What would it cost to run a nozzle to failure?"),
        to_failure,
        tr("euros per running hour"),
        marks=2,
        slips={to_failure * order / cf: tr(NO_STOP_COST), cf / eta: tr("η is not the mean life.")},
        working=tr(
            "C_f = {order} + {hourly} × {stop} = {cf}, and MTTF = {eta} × {factor}.",
            order=order,
            hourly=hourly,
            stop=stop,
            cf=cf,
            eta=eta,
            factor=gamma(1 + 1 / beta),
        ),
    )
    yield Derivation(
        tr(
            "A part has a Weibull life, with β > 1. It is changed at the age τ at the cost C_p, or at failure at the greater cost C_f. Suppose that few parts fail before τ. Show that the cost per hour is about C_p / τ + (C_f − C_p) τ^(β − 1) / η^β, and that it is lowest at τ = η (C_p / ((β − 1) (C_f − C_p)))^(1/β)."
        ),
        steps={
            tr(
                "Writes the cost per hour as (C_p + (C_f − C_p) F(τ)) / L, with L the mean length of a life."
            ): 1,
            tr("Takes F(τ) ≈ (τ / η)^β and L ≈ τ, since few parts fail."): 1,
            tr("Differentiates: −C_p / τ² + (β − 1) (C_f − C_p) τ^(β − 2) / η^β."): 1,
            tr("Solves for its zero, and notes that it goes from negative to positive there."): 1,
        },
    )
    best = best_age(cp, cf, beta, eta)
    yield Number(
        tr("What is that age for the nozzles?"),
        best,
        "h",
        marks=2,
        within=0.02,
        slips={best_age(order, cf, beta, eta): tr("A planned change stops the dryer too.")},
        working=tr(
            "C_p = {order} + {hourly} × 0.5 = {cp}, so τ = {eta} × ({cp} / ({beta_less_one} × {extra_cost}))^(1/{beta}).",
            order=order,
            hourly=hourly,
            cp=cp,
            eta=eta,
            beta_less_one=beta - 1,
            extra_cost=cf - cp,
            beta=beta,
        ),
    )
    r, length = simpson(best, beta, eta)
    lowest = (cp * r + cf * (1 - r)) / length
    yield Number(
        tr(
            "Each dryer runs 5000 h a year. What does that age save in a year on the two, against running to failure? Use Simpson's rule."
        ),
        10_000 * (to_failure - lowest),
        "euros",
        marks=3,
        within=0.03,
        slips={
            5000 * (to_failure - lowest): tr("That is for one dryer."),
            10_000 * (to_failure - cp / best): tr("Some nozzles still fail before that age."),
        },
        working=tr(
            "R = {r} and L = {length} h give C = {lowest}. The saving is ({to_failure} − {lowest}) × 10000.",
            r=r,
            length=length,
            lowest=lowest,
            to_failure=to_failure,
        ),
    )


@unseen("7.U3", phrase("The igniters of a paint shop"), minutes=26)
def igniters(draw: Draw) -> Pieces:
    ovens = draw("ovens", 5, 8)
    year = draw("year", 3600, 4400, 200)
    period = draw("period", 500, 700, 50)
    failures = draw.give(
        "failures", [ovens * draw.pick(f"year {k}", range(25, 40)) // 10 for k in range(3)]
    )
    cp = draw("planned_cost", 200, 300, 20)
    cf = draw("failure_cost", 900, 1500, 100)
    rate = sum(failures) / (3 * ovens * year)
    r = exp(-rate * period)
    yearly_failures = sum(failures) / 3
    yield tr(
        "A paint shop has {ovens} ovens, which each run {year} h a year. An oven's igniter is changed at the age of {period} h for {cp} euros, or at failure for {cf} euros, stops included. A fit with the suspensions gives β near 1, so take the hazard rate as constant.",
        ovens=ovens,
        year=year,
        period=period,
        cp=cp,
        cf=cf,
    )
    yield {tr("Year"): [1, 2, 3], tr("Failures, on all the ovens"): failures}
    yield Number(
        tr("Estimate the mean life of an igniter that is left to fail."),
        1 / rate,
        "h",
        marks=2,
        slips={
            (1 - r) / rate: tr("That takes the planned changes for failures."),
            1 / rate / ovens: tr("Count the running hours of all the ovens."),
        },
        working=tr(
            "MTTF = 3 × {ovens} × {year} / ({failures}).",
            ovens=ovens,
            year=year,
            failures=added(failures),
        ),
    )
    yield Derivation(
        tr(
            "A part is changed at the age τ, or at failure if that comes first. Let L be the area under R from 0 to τ. By counting over a great number N of lives, show that the mean running time between failures is L / (1 − R(τ)). Deduce that, with a constant hazard rate λ, it is 1 / λ whatever τ may be."
        ),
        steps={
            tr("Says that a life lasts L on average, so that N lives last N L."): 1,
            tr("Counts N (1 − R(τ)) failures among them, and divides."): 1,
            tr("Integrates exp(−λt): L = (1 − exp(−λτ)) / λ."): 1,
            tr(
                "Cancels 1 − exp(−λτ), and concludes that the planned changes prevent no failure."
            ): 1,
        },
    )
    changes = yearly_failures * r / (1 - r)
    yield Number(
        tr("How many planned changes does the shop expect in a year? Do not round it."),
        changes,
        tr_in("unit", "changes"),
        marks=3,
        slips={
            ovens * year / period: tr("That is for fixed dates. Here a failure restarts the age."),
            changes + yearly_failures: tr("That counts the failures too."),
        },
        working=tr(
            "R(τ) = {r} and L = {length} h. A year holds {hours} / L lives, and the share R(τ) of them end as planned.",
            r=r,
            length=(1 - r) / rate,
            hours=ovens * year,
        ),
    )
    today = cp * changes + cf * yearly_failures
    yield Number(
        tr("What do the igniters cost in a year today?"),
        today,
        "euros",
        slips={cp * changes: tr("Add the failures: the task does not prevent them.")},
        working=tr(
            "{cp} × {changes} + {cf} × {yearly_failures}. With no task, only the second term would be left.",
            cp=cp,
            changes=changes,
            cf=cf,
            yearly_failures=yearly_failures,
        ),
    )
    on_dates = ovens * year * (cp + cf * rate * period) / period
    yield Number(
        tr(
            "To simplify, the planner would change every igniter on fixed dates, {period} running hours apart. What would a year then cost?",
            period=period,
        ),
        on_dates,
        "euros",
        marks=2,
        slips={today: tr("That is by age. A fixed date comes even just after a failure.")},
        working=tr(
            "W(τ) = λτ = {renewals}, so {hours} × ({cp} + {cf} × {renewals}) / {period}.",
            renewals=rate * period,
            hours=ovens * year,
            cp=cp,
            cf=cf,
            period=period,
        ),
    )
    yield Choice(
        tr("No igniter in the log ever ran beyond {period} h. What do you propose?", period=period),
        {
            tr("Lengthen the period in steps, and study the log again"): "",
            tr("Drop the task for good: igniters are proved never to wear"): tr(
                "The log says nothing of older igniters."
            ),
            tr("Shorten the period, to have fewer failures"): tr(
                "By (b), that would prevent none."
            ),
        },
        working=tr(
            "The task prevents nothing at these ages, but wear-out could begin later, where the log has no life."
        ),
    )
