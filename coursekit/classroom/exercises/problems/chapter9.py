"""Chapter 9: repairable systems."""

from itertools import accumulate
from math import exp, log, prod
from statistics import mean, stdev

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Number, Written
from coursekit.classroom.exercises.problem import Pieces, problem
from coursekit.classroom.exercises.problems.common import (
    F_FOR_R,
    NORMAL_LIMIT,
    R_FOR_F,
    added,
    laplace,
)
from coursekit.language import list_separator, number, phrase, tr, tr_in

AS_NEW = phrase("That takes it for a new one. Start from the age that it has reached.")
SINCE_NEW = phrase("That counts every failure since it was new. Take away those up to today.")
UPSIDE_DOWN = phrase("That is 1 / b. The number of failures goes on top.")
COMMON_LOGARITHM = phrase("Use the natural logarithm, ln.")


def failures_between(start: float, stop: float, b: float, eta: float) -> float:
    """W(stop) − W(start) for a power law. For a Weibull life, it is H(stop) − H(start)."""
    return float((stop / eta) ** b - (start / eta) ** b)


@problem("9.1", phrase("An old escalator"), "warm-up", minutes=2)
def escalator(draw: Draw) -> Pieces:
    b = draw("b", 1.4, 1.9, 0.1)
    eta = draw("eta", 1.5, 2.5, 0.5)
    age = draw("age", 8, 14)
    by_now = (age / eta) ** b
    m = failures_between(age, age + 1, b, eta)
    yield tr(
        "The failures of an escalator follow a power law, with b = {b} and η = {eta} years. It is {age} years old.",
        b=b,
        eta=eta,
        age=age,
    )
    yield Number(
        tr("How many failures does it expect in the coming year? Do not round it."),
        m,
        tr("failures"),
        slips={
            (1 / eta) ** b: tr(AS_NEW),
            by_now + m: tr(SINCE_NEW),
            by_now / age: tr("That is the mean of the past years, and the escalator gets worse."),
        },
        hints=[
            tr("W(t) = (t / η)^b counts the failures since it was new."),
            tr("Take the difference between two values of W (section 9.6)."),
        ],
        working=tr(
            "m = W({next_age}) − W({age}) = {by_then} − {by_now}.",
            next_age=age + 1,
            age=age,
            by_then=by_now + m,
            by_now=by_now,
        ),
    )


@problem("9.2", phrase("Questions at a laundry"), "warm-up", minutes=5)
def laundry(draw: Draw) -> Pieces:
    yield tr("The engineer of a hospital's laundry has three things to settle.")
    rate = draw.pick("rate", range(2))
    figures = [
        tr("of the drive belts that reach 2000 h, 1% break in the next 100 h"),
        tr(
            "a washer that is five years old breaks down 0.4 times a month, counting every breakdown"
        ),
    ]
    yield Choice(
        tr(
            "A report says that {figure}. What does that measure?",
            figure=draw.give("figure", figures[rate]),
        ),
        {
            tr("A hazard rate"): tr(
                "That is for a part that has not yet failed, and fails only once."
            ),
            tr("A failure intensity"): tr("That is for a machine that fails again and again."),
            tr("A growth rate"): tr("That is 1 − b, and has no unit."),
        },
        rate,
        hints=[tr("Can the item fail more than once (section 9.1)?")],
        working=tr(
            "A part that fails once has a hazard rate. A repaired machine has a failure intensity."
        ),
    )
    repair = draw.pick("repair", range(3))
    repairs = [
        tr("a dosing pump is exchanged for a new one"),
        tr("one fuse is changed in a dryer of a thousand ageing parts"),
        tr("an ironer gets new bearings and belts, but keeps its worn rollers"),
    ]
    yield Choice(
        tr(
            "After a failure, {repair}. Which model suits such repairs?",
            repair=draw.give("repair", repairs[repair]),
        ),
        {
            tr("A renewal process"): tr("That needs a repair that leaves no old part."),
            tr("Minimal repair"): tr("That needs a repair that removes almost none of the wear."),
            tr("Imperfect repair"): tr(
                "That is for a repair that removes much of the wear, but not all."
            ),
        },
        repair,
        hints=[tr("How much of the wear does the repair remove (section 9.1)?")],
        working=tr(
            "All the wear removed is a renewal, almost none is minimal repair, and the rest is imperfect repair."
        ),
    )
    order = draw.pick("order", range(3))
    records = [
        [95, 88, 80, 71, 66, 57, 50, 42, 35, 26],
        [26, 35, 42, 50, 57, 66, 71, 80, 88, 95],
        [66, 35, 88, 50, 71, 26, 95, 57, 42, 80],
    ]
    yield tr(
        "A Weibull fit to the up times of a press gives β = 3.1. Here they are, in their order."
    )
    yield {tr("Up time (days)"): draw.give("uptimes", records[order])}
    yield Choice(
        tr("What is happening to the press?"),
        {
            tr("It is getting worse"): tr(
                "β tells nothing of a trend. Do the up times get shorter?"
            ),
            tr("It is improving"): tr("Do the up times get longer?"),
            tr("No trend shows"): tr("Compare the first five up times with the last five."),
        },
        order,
        hints=[tr("A fit ignores the order of its data. Read the row from left to right.")],
        working=tr(
            "Any order gives the same β. Up times that shrink mean worse, and up times that grow mean better."
        ),
    )


@problem("9.3", phrase("Five delivery vans"), "core", minutes=8)
def vans(draw: Draw) -> Pieces:
    first = draw.scattered("van_a", [14, 38], 10)
    second = draw.scattered("van_b", [24, 55, 70], 5)
    third = draw.scattered("van_c", draw.pick("third", [[31, 65, 90], [31, 65, 90, 104]]), 4)
    fourth = draw.scattered(
        "van_d", draw.pick("fourth", [[96, 110], [19, 96, 110], [66, 75, 96, 110]]), 4
    )
    ends = draw.give("ends", [draw.pick("a", range(44, 50)), 80, 120, 125, 130])
    cost = draw("cost", 300, 600, 50)
    records = [first, second, third, fourth, []]
    ages = sorted(age for record in records for age in record)
    watched = [sum(end >= age for end in ends) for age in ages]
    early = sum(1 / n for age, n in zip(ages, watched, strict=True) if age <= 60)
    whole = sum(1 / n for n in watched)
    yield tr(
        "A bakery has five vans, which are repaired when they fail. Their ages are in thousands of km."
    )
    yield {
        tr("Van"): list("ABCDE"),
        tr("Failed at"): [
            list_separator().join(map(number, record)) or tr_in("failed at", "never")
            for record in records
        ],
        tr("Watched up to"): ends,
    }
    yield Number(
        tr("Estimate the mean number of failures of one van by the age of 120 000 km."),
        whole,
        tr("failures"),
        slips={
            len(ages) / 5: tr(
                "Not all five were watched so far. Divide each failure by those that were."
            ),
            sum(1 / (n - 1) for n in watched): tr(
                "Van E never failed, but it was watched: count it."
            ),
            len(ages): tr("That is the whole fleet's count. The question is about one van."),
        },
        hints=[
            tr("Put all the failures in order of age (section 9.2)."),
            tr("Each adds 1 / N, where N is the number of vans whose record reaches that age."),
        ],
        working=f"W = {added(f'1/{n}' for n in watched)}.",
    )
    yield Number(
        tr(
            "A repair costs {cost} euros. What should a contract allow for the repairs of one van, from 60 000 to 120 000 km?",
            cost=cost,
        ),
        cost * (whole - early),
        tr("euros"),
        slips={
            cost * whole: tr("That is from new. Take away the failures up to 60 000 km."),
            cost * whole / 2: tr(
                "The two halves of its life need not be alike. Find W at 60 000 km."
            ),
            whole - early: tr("That is the number of repairs. Multiply it by their cost."),
        },
        hints=[tr("Read the same sum at 60 000 km, and take the difference.")],
        working=tr("{cost} × ({whole} − {early}).", cost=cost, whole=whole, early=early),
    )


@problem("9.4", phrase("A bottle capper"), "core", minutes=10)
def capper(draw: Draw) -> Pieces:
    records = [
        [900, 700, 520, 300, 200, 120, 80, 50],
        [500, 1700, 60, 40, 400, 30, 50, 40],
        [620, 150, 840, 90, 480, 260, 60, 330],
    ]
    uptimes = draw.scattered("uptimes", draw.pick("record", records), 8)
    *ages, end = accumulate(uptimes)
    u = laplace(ages, end)
    x_bar = mean(uptimes)
    s = stdev(uptimes)
    u_lr = u * x_bar / s
    yield tr(
        "Here are the first eight up times of a bottle capper, in their order. The record stops at the eighth failure. Their standard deviation is s = {s:.1f} h.",
        s=s,
    )
    yield {tr("Up time (h)"): uptimes}
    yield Number(
        tr("What is Laplace's U?"),
        u,
        within=0.02,
        slips={
            laplace([*ages, end], end): tr("The last failure stops the record, so leave it out."),
            laplace(uptimes[:-1], end): tr("Those are up times. Add them up to get the ages."),
            -u: tr("Failures that crowd towards the end give a positive U."),
        },
        hints=[
            tr("Add up the up times, to get the age at each failure."),
            tr("The last age is t_end. The other seven give the mean age (section 9.3)."),
        ],
        working=tr("U = ({mean_age} / {end} − 1/2) × √(12 × 7).", mean_age=mean(ages), end=end),
    )
    yield Number(
        tr("What is the Lewis-Robinson statistic?"),
        u_lr,
        within=0.02,
        slips={u * s / x_bar: tr("Multiply by the mean, and divide by the standard deviation.")},
        hints=[tr("It needs the mean of all eight up times.")],
        working=tr("U_LR = {u} × {x_bar} / {s}.", u=u, x_bar=x_bar, s=s),
    )
    yield Choice(
        tr(
            "At the 5% level, the limit of each is {normal_limit}. What do you report?",
            normal_limit=NORMAL_LIMIT,
        ),
        {
            tr("The capper is getting worse"): tr("That needs both statistics to pass the limit."),
            tr("Bunches of failures could explain U"): tr(
                "That is when only Laplace passes the limit."
            ),
            tr("No trend shows in this short record"): tr("Compare U with the limit again."),
        },
        [u > NORMAL_LIMIT, u_lr > NORMAL_LIMIT].count(False),
        hints=[tr("Which of the two tests can be misled by failures that come in bunches?")],
        working=tr(
            "U = {u}, and U_LR = {u_lr}. A trend needs both above {normal_limit}.",
            u=u,
            u_lr=u_lr,
            normal_limit=NORMAL_LIMIT,
        ),
    )


@problem("9.5", phrase("A harbour crane"), "core", minutes=12)
def crane(draw: Draw) -> Pieces:
    case = draw.pick("case", range(3))
    percents = [[55, 70, 80, 86, 91, 96], [1, 3, 7, 15, 30, 60], [20, 42, 55, 70, 80, 90]][case]
    end = draw("end", 6000, 9000, 500)
    ages = draw.scattered("ages", [end * percent // 100 for percent in percents], 2)
    n = len(ages)
    low_quantile, high_quantile = 4.404, 23.34  # of chi-square, with 12 degrees of freedom
    total = sum(log(end / age) for age in ages)
    b = n / total
    low = b * low_quantile / (2 * n)
    high = b * high_quantile / (2 * n)
    yield tr(
        "A harbour crane has run for {end} h since it was new. Its repairs are minimal. With 12 degrees of freedom, the chi-square quantiles at 0.025 and 0.975 are {low_quantile} and {high_quantile}.",
        end=end,
        low_quantile=low_quantile,
        high_quantile=high_quantile,
    )
    yield {tr("Age at failure (h)"): ages}
    yield Number(
        tr("What is the statistic χ² of the test of MIL-HDBK-189?"),
        2 * total,
        slips={total: tr("That is the sum. Double it."), 2 * total / log(10): tr(COMMON_LOGARITHM)},
        hints=[tr("Add up ln(t_end / t) over the failures (section 9.3). Keep that sum for (b).")],
        working=tr("χ² = 2 Σ ln({end} / t) = 2 × {total}.", end=end, total=total),
    )
    yield Number(
        tr("Estimate the exponent b of its power law, by maximum likelihood."),
        b,
        slips={
            1 / b: tr(UPSIDE_DOWN),
            n / sum(log(ages[-1] / age) for age in ages): tr(
                "The crane ran on after its last failure, and that time counts."
            ),
            b * log(10): tr(COMMON_LOGARITHM),
            (n - 1) / total: tr(
                "That corrects the bias. The question asks for the plain estimate."
            ),
        },
        hints=[tr("It uses the same sum of logarithms (section 9.4).")],
        working=tr("b = {n} / {total}.", n=n, total=total),
    )
    yield Number(
        tr("Estimate its scale η."),
        end / n ** (1 / b),
        "h",
        within=0.02,
        slips={
            end / n: tr("That is the mean time between failures. It equals η only if b = 1."),
            end / n**b: tr("The power is 1 / b."),
        },
        hints=[tr("The fitted W(t_end) equals the number of failures seen.")],
        working=tr("η = {end} / {n}^(1/{b}).", end=end, n=n, b=b),
    )
    yield Number(
        tr("What is the lower end of the 95% interval of b?"),
        low,
        slips={high: tr("That is the upper end."), 2 * low: tr("Divide by 2n, and not by n.")},
        hints=[tr("Multiply your b by a quantile, and divide by 2n.")],
        working=tr(
            "{b} × {low_quantile} / {degrees}.", b=b, low_quantile=low_quantile, degrees=2 * n
        ),
    )
    yield Choice(
        tr("What does the whole interval show?"),
        {
            tr("The crane is getting worse"): tr("That needs the whole interval above 1."),
            tr("The crane is improving"): tr("That needs the whole interval below 1."),
            tr("No trend is established"): tr("Find the upper end too. Is 1 between the two?"),
        },
        case,
        hints=[tr("Which value of b means no trend?")],
        working=tr(
            "b lies from {low} to {high}. The test agrees: it finds a trend if χ² is outside the two quantiles.",
            low=low,
            high=high,
        ),
    )


@problem("9.6", phrase("A prototype of a harvesting robot"), "core", minutes=8)
def robot(draw: Draw) -> Pieces:
    n = draw("failures", 16, 24)
    end = draw("end", 1000, 1600, 100)
    total = draw.give("log_sum", n * draw.pick("sum", range(155, 185, 5)) // 10 / 10)
    b = n / total
    now = end / (n * b)
    target = draw.give("target", 10 * (end * draw.pick("target", range(25, 29)) // (100 * n)))
    needed = end * (target / now) ** (1 / (1 - b))
    yield tr(
        "A harvesting robot has been on test for {end} h. It has failed {n} times, and each time the designers removed the cause. Over those failures, the sum of ln(t_end / t) is {total}.",
        end=end,
        n=n,
        total=total,
    )
    yield Number(
        tr("What is the growth rate?"),
        1 - b,
        slips={b: tr("That is b. The growth rate is 1 − b.")},
        hints=[tr("Estimate b first (sections 9.4 and 9.5).")],
        working=tr("b = {n} / {total} = {b}, and the growth rate is 1 − b.", n=n, total=total, b=b),
    )
    yield Number(
        tr("What MTBF has the present design reached?"),
        now,
        "h",
        slips={
            end / n: tr("That is the cumulative MTBF. It counts failures whose causes are gone."),
            end * b / n: tr("Divide the cumulative MTBF by b: the design has improved."),
        },
        hints=[tr("It is the instantaneous MTBF, 1 / z(t_end).")],
        working=tr("MTBF = {end} / ({n} × {b}).", end=end, n=n, b=b),
    )
    yield Number(
        tr(
            "The customer wants an MTBF of {target} h. If the growth goes on, how many more hours of test will that take?",
            target=target,
        ),
        needed - end,
        "h",
        within=0.03,
        slips={
            needed: tr("That is the whole test. Take away the hours already done."),
            end * target / now - end: tr("The MTBF does not rise in proportion to the time."),
        },
        hints=[
            tr("The MTBF rises as t^(1 − b)."),
            tr(
                "So the whole test time is multiplied by the ratio of the MTBFs, to the power 1 / (1 − b)."
            ),
        ],
        working=tr(
            "t = {end} × ({target} / {now})^(1/{growth_rate}) = {needed} h, less the {end} h done.",
            end=end,
            target=target,
            now=now,
            growth_rate=1 - b,
            needed=needed,
        ),
    )


@problem("9.7", phrase("The gearboxes of a wind farm"), "core", minutes=10)
def gearboxes(draw: Draw) -> Pieces:
    beta = draw("beta", 2.2, 2.8, 0.2)
    eta = draw("eta", 14, 17)
    ages = draw.give("ages", [draw.pick("young", [2, 3, 4]), 7, draw.pick("old", [10, 11, 12])])
    counts = draw.give("counts", [draw.pick("many", range(4, 9)), 3, draw.pick("few", [2, 3])])
    chances = [1 - exp(-failures_between(age, age + 1, beta, eta)) for age in ages]
    m = sum(count * p for count, p in zip(counts, chances, strict=True))
    none = prod((1 - p) ** count for count, p in zip(counts, chances, strict=True))
    if_new = 1 - exp(-((1 / eta) ** beta))
    oldest = ages[-1]
    yield tr(
        "A gearbox of a wind turbine is scrapped when it fails. Its life is Weibull, with β = {beta} and η = {eta} years. These are at work today, and they fail independently.",
        beta=beta,
        eta=eta,
    )
    yield {tr("Age (years)"): ages, tr("Gearboxes"): counts}
    yield Chance(
        tr(
            "What is the probability that a given gearbox of {oldest} years fails in the coming year?",
            oldest=oldest,
        ),
        chances[-1],
        slips={
            1 - chances[-1]: tr(R_FOR_F),
            if_new: tr(AS_NEW),
            chances[-1] * exp(-((oldest / eta) ** beta)): tr(
                "It is known to work today. Divide by R at its present age."
            ),
            1 - exp(-(((oldest + 1) / eta) ** beta)): tr(
                "That is F from new, and it has survived until today."
            ),
        },
        hints=[tr("Compare R a year from now with R today (section 9.6).")],
        working=tr(
            "p = 1 − R({next_age}) / R({oldest}) = 1 − exp(−{hazard}).",
            next_age=oldest + 1,
            oldest=oldest,
            hazard=-log(1 - chances[-1]),
        ),
    )
    yield Number(
        tr("How many of all these gearboxes are expected to fail in that year? Do not round it."),
        m,
        tr("gearboxes"),
        slips={
            sum(chances): tr("That has one gearbox of each age. Multiply by their numbers."),
            sum(counts) * if_new: tr("That takes them all for new ones."),
        },
        hints=[tr("Do (a) for each age, then add up over all the gearboxes.")],
        working=f"m = {added(f'{count} × {p}' for count, p in zip(counts, chances, strict=True))}.",
    )
    yield Number(
        tr(
            "A crane ship must be hired if at least one fails. It costs 200 000 euros, however many fail. What is the expected cost of its hire for that year?"
        ),
        200_000 * (1 - none),
        tr("euros"),
        slips={200_000 * m: tr("That hires a ship for each failure. One is enough.")},
        hints=[
            tr("Find the probability that none fails: multiply the 1 − p of all the gearboxes.")
        ],
        working=tr("None fails with probability {none}, so 200000 × (1 − {none}).", none=none),
    )


@problem("9.8", phrase("Three repairs of a rock drill"), "core", minutes=10)
def rock_drill(draw: Draw) -> Pieces:
    uptimes = draw.scattered("uptimes", [500, 400, 300], 12)
    efficiency = draw("efficiency_percent", 60, 75, 5)
    q = (100 - efficiency) / 100
    beta = draw("beta", 2.0, 2.6, 0.2)
    eta = draw("eta", 550, 700, 50)
    job = draw("job", 60, 100, 10)
    x_1, x_2, x_3 = uptimes
    age = sum(uptimes)
    first_kind = q * age
    second_kind = q * (q * (q * x_1 + x_2) + x_3)
    r = exp(-failures_between(first_kind, first_kind + job, beta, eta))
    yield tr(
        "The first life of a rock drill is Weibull, with β = {beta} and η = {eta} h. One drill has had up times of {x_1}, {x_2} and {x_3} h, and its third repair has just ended. The workshop's repair efficiency is {efficiency}%.",
        beta=beta,
        eta=eta,
        x_1=x_1,
        x_2=x_2,
        x_3=x_3,
        efficiency=efficiency,
    )
    yield Number(
        tr("What is its virtual age, by Kijima's model I?"),
        first_kind,
        "h",
        slips={
            (1 - q) * age: tr("The efficiency is 1 − q: the share that a repair removes."),
            second_kind: tr(
                "That is model II. In model I, a repair leaves the older wear as it is."
            ),
            q * x_3: tr("The first two repairs left some age too."),
        },
        hints=[tr("q is 1 less the efficiency (section 9.7)."), tr("Each up time x adds q x.")],
        working=tr("q = {q}, so v = {q} × ({uptimes}).", q=q, uptimes=added(uptimes)),
    )
    yield Number(
        tr("What is it by model II?"),
        second_kind,
        "h",
        slips={
            first_kind: tr("That is model I. In model II, q applies to the older wear too."),
            q * (q * (q * x_3 + x_2) + x_1): tr(
                "Take the up times in their order, from the first."
            ),
        },
        hints=[tr("Start from v = 0. Three times, add the up time and then multiply by q.")],
        working=tr(
            "v is {after_first} h, then {after_second} h, then {second_kind} h.",
            after_first=q * x_1,
            after_second=q * (q * x_1 + x_2),
            second_kind=second_kind,
        ),
    )
    yield Chance(
        tr(
            "By model I, what is the probability that it gets through a job of {job} h with no failure?",
            job=job,
        ),
        r,
        slips={
            1 - r: tr(F_FOR_R),
            exp(-((job / eta) ** beta)): tr("That is as good as new. Start from the virtual age."),
            exp(-failures_between(age, age + job, beta, eta)): tr(
                "That is as bad as old. Start from the virtual age."
            ),
            exp(-(((first_kind + job) / eta) ** beta)): tr("It works now, so divide by R(v)."),
        },
        hints=[tr("It behaves as a new drill that has survived to the age v.")],
        working=tr(
            "R({after_job}) / R({first_kind}) = exp(−{hazard}).",
            after_job=first_kind + job,
            first_kind=first_kind,
            hazard=-log(r),
        ),
    )


@problem("9.9", phrase("The locomotives of a mine"), "long problem", minutes=20)
def locomotives(draw: Draw) -> Pieces:
    b = draw("b", 1.5, 1.8, 0.1)
    eta = draw("eta", 1500, 2000, 100)
    ages = draw.give(
        "ages", [draw.pick("young", [1000, 2000]), 4000, draw.pick("old", [7000, 8000])]
    )
    year = draw("year", 2500, 3500, 500)
    week = draw("week", 60, 90, 10)
    cf = draw("repair_cost", 2000, 4000, 500)
    cp = draw.give("overhaul_cost", cf * draw.pick("ratio", range(5, 9)))
    each = [failures_between(age, age + year, b, eta) for age in ages]
    yield tr(
        "The failures of a mine's locomotives follow a power law, with b = {b} and η = {eta} h. Each runs {year} h a year. A repair costs {cf} euros. An overhaul costs {cp} euros, and makes a locomotive as good as new.",
        b=b,
        eta=eta,
        year=year,
        cf=cf,
        cp=cp,
    )
    yield {tr("Locomotive"): list("ABC"), tr("Age today (h)"): ages}
    yield Number(
        tr("With no overhaul, how many failures does the fleet expect in the coming year?"),
        sum(each),
        tr("failures"),
        slips={
            3 * (year / eta) ** b: tr("That takes them all for new ones."),
            sum(((age + year) / eta) ** b for age in ages): tr(SINCE_NEW),
        },
        hints=[tr("Find W(a + h) − W(a) for each one, at its own age (section 9.6).")],
        working=f"m = {added(each)}.",
    )
    in_week = failures_between(ages[2], ages[2] + week, b, eta)
    yield Chance(
        tr("What is the probability that C runs its next {week} h with no failure?", week=week),
        exp(-in_week),
        slips={1 - exp(-in_week): tr(F_FOR_R), exp(-((week / eta) ** b)): tr(AS_NEW)},
        hints=[tr("Find m for those hours. The count has a Poisson distribution.")],
        working=tr(
            "m = W({later}) − W({today}) = {in_week}, and P(0) = exp(−m).",
            later=ages[2] + week,
            today=ages[2],
            in_week=in_week,
        ),
    )
    repairs = cp / (cf * (b - 1))
    best = eta * repairs ** (1 / b)
    yield Number(
        tr("What is the best age for an overhaul?"),
        best,
        "h",
        slips={
            eta * (cf / (cp * (b - 1))) ** (1 / b): tr("You swapped the two costs."),
            eta * (cp / cf) ** (1 / b): tr("That is right only for b = 2. Divide by b − 1."),
            eta * repairs: tr("You left out the power 1 / b."),
        },
        hints=[tr("Section 9.8 gives it. C_p is the overhaul, and C_f is one repair.")],
        working=tr("τ* = {eta} × {repairs}^(1/{b}).", eta=eta, repairs=repairs, b=b),
    )
    lowest = (cp + cf * repairs) / best
    yield Number(
        tr("What do overhauls and repairs then cost, in the long run?"),
        lowest,
        tr("euros per hour"),
        slips={
            cf * repairs / best: tr("That leaves out the overhaul."),
            (cp + cf) / best: tr("A cycle has W(τ) repairs, and not one."),
        },
        hints=[tr("Divide the cost of one cycle by its length.")],
        working=tr(
            "W(τ*) = {repairs}, so C = ({cp} + {cf} × {repairs}) / {best}.",
            repairs=repairs,
            cp=cp,
            cf=cf,
            best=best,
        ),
    )
    yearly = cp + cf * (year / eta) ** b
    yield Number(
        tr(
            "The maker advises an overhaul every year. What would that cost for one locomotive, with its repairs?"
        ),
        yearly / year,
        tr("euros per hour"),
        slips={
            cp / year: tr("It still fails between overhauls."),
            yearly: tr("That is for a whole year."),
        },
        hints=[tr("Use the same formula, with τ equal to a year's running.")],
        working=tr(
            "({cp} + {cf} × {repairs}) / {year}, against {lowest} at the best age.",
            cp=cp,
            cf=cf,
            repairs=(year / eta) ** b,
            year=year,
            lowest=lowest,
        ),
    )
    change = draw.pick("change", range(3))
    changes = [
        tr("the cost of a repair doubles"),
        tr("the cost of an overhaul doubles"),
        tr("both costs double"),
    ]
    yield Choice(
        tr(
            "Suppose that {change}. How does the best age move?",
            change=draw.give("change", changes[change]),
        ),
        dict.fromkeys(
            [tr("It gets shorter"), tr("It gets longer"), tr("It stays the same")],
            tr("What happens to the ratio C_p / C_f?"),
        ),
        change,
        hints=[tr("Look at where the two costs stand in the formula of (c).")],
        working=tr("The best age rises with C_p / C_f, and depends on the costs in no other way."),
    )


@problem("9.10", phrase("A plan for four dredgers"), "open study", minutes=40)
def dredgers(draw: Draw) -> Pieces:
    uptimes = {
        "A": [1900, 700, 1100, 250, 650, 150, 500, 300, 90, 330],
        "B": [1200, 1500, 300, 800, 200, 600, 380, 100, 450, 160],
        "C": [2300, 400, 900, 550, 120, 700, 200, 420, 260, 110],
        "D": [800, 1700, 850, 200, 750, 430, 130, 520, 80, 300],
    }
    records = {}
    for name, usual in uptimes.items():
        ages = accumulate(draw.scattered(name, usual, 20))
        records[name] = draw.give(name, list(ages))
    end = draw.give("end", 100 * (max(ages[-1] for ages in records.values()) // 100 + 1))
    cf = draw("repair_cost", 4000, 6000, 500)
    cp = draw.give("overhaul_cost", cf * draw.pick("ratio", range(5, 9)))
    total = sum(log(end / age) for ages in records.values() for age in ages)
    yield tr(
        "Each of four dredgers has run for {end} h since it was new, with no overhaul. The table gives their ages at failure, in hours. Each runs 2000 h a year. A repair costs {cf} euros, and an overhaul {cp} euros.",
        end=end,
        cf=cf,
        cp=cp,
    )
    yield records
    yield Number(
        tr("Estimate the exponent b of one power law for the whole fleet."),
        40 / total,
        slips={total / 40: tr(UPSIDE_DOWN), 10 / total: tr("Count the failures of all four.")},
        hints=[
            tr(
                "All the records end at one age, so the formula for one machine holds, with all 40 failures."
            ),
            tr("For ck.Histories, give each dredger one more row, with failed=0, for its end."),
        ],
        working=tr("b = 40 / Σ ln({end} / t) = 40 / {total}.", end=end, total=total),
    )
    yield Written(
        tr(
            "Should the dredgers be overhauled, and at what age? How many repairs should next year's budget allow for, with your plan and without it? Answer in half a page, with a plot. Say whether the repairs look minimal, and what you have had to assume."
        ),
        hints=[
            tr(
                "The result of ck.power_law has overhaul and forecast. Give forecast the ages after the overhauls."
            ),
            tr("Compare its AIC with that of ck.imperfect_repair, and look at the interval of q."),
        ],
    )
