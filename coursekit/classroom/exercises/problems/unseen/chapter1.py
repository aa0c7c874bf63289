"""Chapter 1, for exams alone: operational reliability."""

from math import exp, log, sqrt
from statistics import fmean

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Derivation, Number
from coursekit.classroom.exercises.problem import Pieces, unseen
from coursekit.classroom.exercises.problems.common import F_FOR_R, R_FOR_F, added, classes
from coursekit.language import list_separator, number, phrase, tr, tr_in

# Passed by chance 5% of the time, with the 3 degrees of freedom of 4 classes.
CHI_SQUARE_LIMIT = 7.81


@unseen("1.U1", phrase("Piston seals in a dairy"), minutes=24)
def piston_seals(draw: Draw) -> Pieces:
    """A life table, a hazard rate in proportion to the age, and the risk of a used part."""
    units = draw("units", 160, 260, 10)
    width = draw("width", 200, 600, 100)
    per_thousand = [61, 160, 209, 202]  # what a hazard rate in proportion to the age would give
    failures = draw.scattered("failures", [units * share // 1000 for share in per_thousand], 12)
    age = draw.give("age", 2 * width)
    campaign = draw.give("campaign", width // 2)
    limit = draw.give("limit_percent", draw.pick("limit", [1, 5, 20]))

    yield tr(
        "A dairy has followed {units} piston seals of its homogenisers from new, for {hours} h. No failed seal was replaced in this record.",
        units=units,
        hours=4 * width,
    )
    yield {tr("Age (h)"): classes(width, 4), tr("Failures in the class"): failures}

    survivors = units - failures[0] - failures[1]
    r = survivors / units
    yield Chance(
        tr("Estimate R({age} h).", age=age),
        r,
        slips={
            1 - r: tr(F_FOR_R),
            1 - failures[1] / units: tr("The seals of the first class failed too."),
        },
        working=tr(
            "R = ({units} − {first} − {second}) / {units}.",
            units=units,
            first=failures[0],
            second=failures[1],
        ),
    )
    yield Number(
        tr("Estimate the hazard rate of the third class, from the survivors at its start."),
        failures[2] / (survivors * width),
        tr("per hour"),
        marks=2,
        slips={failures[2] / (units * width): tr("That is the density. Divide by the survivors.")},
        working=tr(
            "{survivors} seals enter the class, so λ = {failures} / ({survivors} × {width}).",
            survivors=survivors,
            failures=failures[2],
            width=width,
        ),
    )

    yield tr(
        "The rate rises from class to class, so the dairy takes it to be in proportion to the age."
    )
    yield Derivation(
        tr(
            "A part is new at t = 0, and its hazard rate at the age t is λ(t) = k t, where k is a constant. Show that its reliability is R(t) = exp(−k t² / 2). Start from λ = f / R, where f is the density of its life."
        ),
        steps={
            tr("Writes f = −dR/dt, so that λ = −(dR/dt) / R."): 1,
            tr("Recognises the derivative of a logarithm: d(ln R)/dt = −k t."): 1,
            tr("Integrates from 0 to t: ln R(t) − ln R(0) = −k t² / 2."): 1,
            tr("Uses R(0) = 1, and takes the exponential of both sides."): 1,
        },
    )

    k = -2 * log(r) / age**2
    yield Number(
        tr("Find the k for which this model gives your estimate of R({age} h).", age=age),
        k,
        tr("per hour²"),
        marks=2,
        slips={k / 2: tr("The area under k t is a triangle: k t² / 2.")},
        working=tr("k = −2 ln R / t² = −2 ln({r}) / {age}².", r=r, age=age),
    )
    yield Number(
        tr("By what age does the model expect 10% of the seals to have failed?"),
        sqrt(-2 * log(0.9) / k),
        "h",
        marks=2,
        slips={sqrt(-2 * log(0.1) / k): tr("When 10% have failed, R is 0.9.")},
        working=tr("R = 0.9, so t = √(−2 ln 0.9 / k), with k = {k}.", k=k),
    )

    r_at_end = exp(-k * (age + campaign) ** 2 / 2)
    used_risk = 1 - r_at_end / r
    new_risk = 1 - exp(-k * campaign**2 / 2)
    yield tr(
        "A seal still works at {age} h. The dairy is about to start a campaign of {campaign} h, with no stop.",
        age=age,
        campaign=campaign,
    )
    yield Chance(
        tr("By the model, what is the probability that this seal fails during the campaign?"),
        used_risk,
        marks=2,
        slips={
            1 - used_risk: tr(R_FOR_F),
            r - r_at_end: tr("This seal is known to work now. Divide by R at its present age."),
            new_risk: tr("That treats the used seal as new."),
        },
        working=tr(
            "1 − R({end}) / R({age}) = 1 − {r_at_end} / {r}.",
            end=age + campaign,
            age=age,
            r_at_end=r_at_end,
            r=r,
        ),
    )

    if used_risk <= limit / 100:
        decision = 0
    elif new_risk <= limit / 100:
        decision = 1
    else:
        decision = 2
    yield Choice(
        tr(
            "The dairy accepts a risk of {limit}% that the seal fails during the campaign. What should it do?",
            limit=limit,
        ),
        {
            tr("Keep the seal, which meets the limit"): tr(
                "Compare the used seal's risk with the limit."
            ),
            tr("Fit a new seal: only a new one meets the limit"): tr(
                "Work out both risks, used and new."
            ),
            tr("Shorten the campaign: even a new seal misses the limit"): tr(
                "Work out a new seal's risk."
            ),
        },
        decision,
        marks=2,
        working=tr(
            "The risk is {used_risk} for this seal, and 1 − R({campaign}) = {new_risk} for a new one.",
            used_risk=used_risk,
            campaign=campaign,
            new_risk=new_risk,
        ),
    )


@unseen("1.U2", phrase("The looms of a weaving mill"), minutes=28)
def looms(draw: Draw) -> Pieces:
    """Pareto, rates by age, the chi-square test, and the cost of two renewal ages."""
    level_rate = [42, 23, 24, 13]  # failures, in hours that are as 4 to 3 to 2 to 1
    rising_rate = [24, 24, 30, 25]
    cases = [(level_rate, 50), (rising_rate, 170), (rising_rate, 50)]
    typical_failures, price_percent = draw.pick("case", cases)
    failures = draw.scattered("failures", typical_failures, 6)
    typical_mtbf = draw.pick("mtbf", range(3000, 5001, 100))
    hours = draw.give("hours", [count * typical_mtbf for count in (40, 30, 20, 10)])
    width = draw("width", 1500, 3000, 500)
    gearbox_repair = draw("gearbox_repair", 7, 9)
    other_stops = draw.scattered("other_stops", [400, 12, 50], 12)
    hourly_cost = draw("hourly_cost", 120, 200, 10)
    failure_cost = gearbox_repair * hourly_cost
    break_even = 26 * width * failure_cost // (10 * typical_mtbf)  # a price, for the rising rate
    price = draw.give("price", break_even * price_percent // 1000 * 10)

    total = sum(failures)
    stops = draw.give("stops", [*other_stops, total])
    repairs = draw.give("repairs", [0.5, 14, 2, gearbox_repair])
    yield tr(
        "Here are all the stops on record for the looms of a weaving mill. Each loom has one gearbox."
    )
    yield {
        tr("Cause"): [
            tr("Yarn feeder"),
            tr("Motor"),
            tr_in("loom", "Controller"),
            tr_in("loom", "Gearbox"),
        ],
        tr("Stops"): stops,
        tr("Mean down time of a stop (h)"): repairs,
    }

    lost = [count * repair for count, repair in zip(stops, repairs, strict=True)]
    yield Chance(
        tr(
            "Rank the causes by their total down time. What share of all the down time comes from the worst cause?"
        ),
        max(lost) / sum(lost),
        marks=2,
        slips={
            lost[0] / sum(lost): tr("That cause is the most frequent, but its stops are short.")
        },
        working=tr(
            "The down times are {lost} = {total} h, and the gearbox has {worst} h.",
            lost=added(lost),
            total=sum(lost),
            worst=max(lost),
        ),
    )

    yield tr(
        "A gearbox is renewed at the age of {age} h. One that fails sooner is repaired, which leaves it as old as it was. Many looms are recent, so the record has more hours at the young ages.",
        age=4 * width,
    )
    yield {
        tr("Age of the gearbox (h)"): classes(width, 4),
        tr("Operating time, all gearboxes (h)"): hours,
        tr("Failures"): failures,
    }

    mtbf = sum(hours) / total
    rates = [count / time for count, time in zip(failures, hours, strict=True)]
    yield Number(
        tr("Estimate the MTBF of a gearbox, over the whole record."),
        mtbf,
        "h",
        slips={1 / mtbf: tr("That is the mean failure rate. The MTBF is its inverse.")},
        working=tr(
            "MTBF = operating time / failures = {hours} / {failures}.",
            hours=sum(hours),
            failures=total,
        ),
    )
    yield Number(
        tr("Estimate the failure intensity of the oldest class."),
        rates[3],
        tr("per hour"),
        slips={
            failures[3] / width: tr(
                "Divide by the operating time of all the gearboxes in the class."
            )
        },
        working=tr("z = {failures} / {hours}.", failures=failures[3], hours=hours[3]),
    )

    yield tr(
        "To test for a constant rate, compute χ² = Σ (n_i − m_i)² / m_i, where class i has n_i failures and would expect m_i at a constant rate. Chance alone passes these limits 5% of the time."
    )
    yield {
        tr("Degrees of freedom"): [2, 3, 4, 5],
        tr("Limit of χ²"): [5.99, CHI_SQUARE_LIMIT, 9.49, 11.07],
    }
    expected = [time / mtbf for time in hours]
    gaps = [(n - m) ** 2 / m for n, m in zip(failures, expected, strict=True)]
    chi_square = sum(gaps)
    yield Number(
        tr("Compute χ² for the gearboxes."),
        chi_square,
        marks=3,
        within=0.03,
        working=tr(
            "Each m_i is the class's hours over the MTBF: {expected}. So χ² = {gaps}.",
            expected=list_separator().join(map(number, expected)),
            gaps=added(gaps),
        ),
    )

    yield tr(
        "A renewal costs {price} euros in all. A failure costs {hourly_cost} euros for each hour of down time, and nothing else. A gearbox spends the same time in each class up to its renewal. Use each class's own estimated intensity, whatever the test says.",
        price=price,
        hourly_cost=hourly_cost,
    )
    present_rate = fmean(rates)
    halved_rate = fmean(rates[:2])
    present_cost = 1000 * (price / (4 * width) + present_rate * failure_cost)
    halved_cost = 1000 * (price / (2 * width) + halved_rate * failure_cost)
    yield Number(
        tr(
            "With renewal at {age} h, what do the renewals and the failures of one gearbox cost, for 1000 h of operation?",
            age=4 * width,
        ),
        present_cost,
        "euros",
        marks=3,
        slips={1000 * present_rate * failure_cost: tr("That leaves out the renewals.")},
        working=tr(
            "The four intensities are {rates}, and their mean is {present_rate} per hour. A failure costs {gearbox_repair} × {hourly_cost} = {failure_cost} euros. So the cost is 1000 × ({price} / {age} + {present_rate} × {failure_cost}).",
            rates=list_separator().join(map(number, rates)),
            present_rate=present_rate,
            gearbox_repair=gearbox_repair,
            hourly_cost=hourly_cost,
            failure_cost=failure_cost,
            price=price,
            age=4 * width,
        ),
    )
    yield Number(
        tr("What would they cost with renewal at {age} h?", age=2 * width),
        halved_cost,
        "euros",
        marks=2,
        slips={
            halved_cost - 1000 * price / (4 * width): tr("There are twice as many renewals now."),
        },
        working=tr(
            "The first two intensities have a mean of {halved_rate}, so the cost is 1000 × ({price} / {age} + {halved_rate} × {failure_cost}).",
            halved_rate=halved_rate,
            price=price,
            age=2 * width,
            failure_cost=failure_cost,
        ),
    )

    if chi_square <= CHI_SQUARE_LIMIT:
        decision = 0
    elif halved_cost >= present_cost:
        decision = 1
    else:
        decision = 2
    yield Choice(
        tr(
            "The mill will halve the renewal age only if the test shows that the rate changes with age, and the change saves money. What should it do?"
        ),
        {
            tr("Keep the age: a constant rate is not rejected"): tr(
                "Four classes give three degrees of freedom. Compare χ² with that limit."
            ),
            tr("Keep the age: the rate rises, but renewing earlier costs more"): tr(
                "Compare χ² with its limit, and then the two costs."
            ),
            tr("Renew earlier: the rate rises, and money is saved"): tr(
                "Compare χ² with its limit, and then the two costs."
            ),
        },
        decision,
        marks=2,
        working=tr(
            "With 4 − 1 = 3 degrees of freedom, the limit is {limit}, and χ² = {chi_square}. The cost would go from {present_cost} to {halved_cost} euros.",
            limit=CHI_SQUARE_LIMIT,
            chi_square=chi_square,
            present_cost=present_cost,
            halved_cost=halved_cost,
        ),
    )


def kaplan_meier_steps(ages: list[int], failed: list[int]) -> dict[int, float]:
    """The reliability just after each failure, by its age. The ages are sorted, and all differ.

    >>> kaplan_meier_steps([10, 20, 30], [0, 1, 1])
    {20: 0.5, 30: 0.0}
    """
    steps = {}
    r = 1.0
    for place, age in enumerate(ages):
        if failed[place]:
            at_risk = len(ages) - place
            r *= 1 - 1 / at_risk
            steps[age] = r
    return steps


@unseen("1.U3", phrase("Filter cloths at a clay works"), minutes=28)
def filter_cloths(draw: Draw) -> Pieces:
    """Kaplan-Meier, the area under R, a constant rate from a censored trial, and a purchase."""
    scale = draw.pick("scale", range(8, 17))  # in tenths
    typical_ages = [35, 52, 64, 76, 92, 104, 118, 136, 155]
    ages = draw.scattered("ages", [scale * age // 10 for age in typical_ages], 4)
    records = [
        [0, 1, 0, 1, 1, 0, 1, 0, 1],
        [1, 0, 0, 1, 1, 1, 0, 0, 1],
        [0, 0, 1, 1, 0, 1, 0, 1, 1],
        [0, 1, 1, 0, 1, 0, 1, 0, 1],
    ]
    failed = draw.give("failed", draw.pick("record", records))
    campaign = draw.give("campaign", (ages[3] + ages[4]) // 2)
    later = draw.give("later", (ages[6] + ages[7]) // 2)
    many_failures = [10, 27, 44, 63, 85, 108]
    few_failures = [14, 41, 70, 103]
    cases = [(many_failures, 110), (few_failures, 310), (few_failures, 170)]
    typical_lives, price_percent = draw.pick("case", cases)
    lives = draw.scattered("lives", [scale * life // 10 for life in typical_lives], 8)
    tried = draw.give("tried", 11)
    trial = draw.give("trial", 12 * scale)
    price = draw("price", 200, 400, 20)
    rival_price = draw.give("rival_price", price * price_percent // 100)
    target = draw.give("target", 0.65)

    yield tr(
        "A china clay works has followed nine filter cloths of its usual make. Some tore. The others were removed in good condition, when their press was shut for another reason."
    )
    ends = [tr_in("cloth", "torn") if torn else tr_in("cloth", "removed") for torn in failed]
    yield {tr("Age (days)"): ages, tr_in("cloth", "End"): ends}

    steps = kaplan_meier_steps(ages, failed)
    r = min(value for age, value in steps.items() if age <= campaign)
    r_later = min(value for age, value in steps.items() if age <= later)
    factors = [f"(1 − 1/{9 - place})" for place in range(4) if failed[place]]
    yield Chance(
        tr(
            "A production campaign lasts {campaign} days. Estimate R({campaign} days) by the Kaplan-Meier method.",
            campaign=campaign,
        ),
        r,
        marks=2,
        slips={
            1 - r: tr(F_FOR_R),
            7 / 9: tr("A cloth that was removed is no longer at risk."),
            5 / 9: tr("You counted the removed cloths as torn."),
            3 / 5: tr("You dropped the removed cloths. They were at risk until their removal."),
        },
        working=f"R = {' × '.join(factors)}.",
    )
    yield Chance(
        tr(
            "A cloth is still sound at {campaign} days. Estimate the probability that it reaches the age of {later} days.",
            campaign=campaign,
            later=later,
        ),
        r_later / r,
        marks=2,
        slips={r_later: tr("That is for a new cloth. Divide by R at its present age.")},
        working=tr(
            "R({later}) / R({campaign}) = {r_later} / {r}.",
            later=later,
            campaign=campaign,
            r_later=r_later,
            r=r,
        ),
    )

    rectangles = []
    start = 0
    height = 1.0
    for age, next_height in steps.items():
        rectangles.append((age - start, height))
        start = age
        height = next_height
    mttf = sum(days * height for days, height in rectangles)
    yield Number(
        tr("Sketch the whole Kaplan-Meier staircase, and find the mean life from it."),
        mttf,
        tr("days"),
        marks=3,
        slips={fmean(ages): tr("That is the mean of the ages, as if every cloth had torn.")},
        working=tr(
            "The area under R is {rectangles}.",
            rectangles=" + ".join(f"{days} × {number(height)}" for days, height in rectangles),
        ),
    )

    yield tr(
        "A rival's cloth does not wear. It tears only on a stray stone, so its hazard rate is constant. The works tried {tried} new ones for {trial} days, and replaced none. Those in the table tore, and the others lasted the whole trial.",
        tried=tried,
        trial=trial,
    )
    yield {tr("Torn at (days)"): lives}
    yield Derivation(
        tr(
            "A part has a constant hazard rate λ. Start from R(t) = exp(−H(t)), where H is the cumulative hazard. Show that its mean life is 1 / λ, and that only about 37% of such parts reach that age."
        ),
        steps={
            tr("Finds H(t) = λt, the area of a rectangle, so that R(t) = exp(−λt)."): 1,
            tr("Writes the mean life as the integral of R from 0 to infinity."): 1,
            tr("Finds the primitive −exp(−λt) / λ, and uses both limits to get 1 / λ."): 1,
            tr("Puts t = 1 / λ into R, to get exp(−1) = 0.368, whatever λ is."): 1,
        },
    )

    survivors = tried - len(lives)
    rival_mttf = (sum(lives) + survivors * trial) / len(lives)
    rival_r = exp(-campaign / rival_mttf)
    yield Number(
        tr("Estimate the mean life of the rival's cloth."),
        rival_mttf,
        tr("days"),
        marks=2,
        slips={
            fmean(lives): tr("The cloths that lasted the trial add operating time too."),
            tried * trial / len(lives): tr(
                "A torn cloth was not replaced, so it stopped adding days."
            ),
        },
        working=tr(
            "1 / λ = operating time / failures = ({total} + {survivors} × {trial}) / {count}.",
            total=sum(lives),
            survivors=survivors,
            trial=trial,
            count=len(lives),
        ),
    )
    yield Chance(
        tr("What is R({campaign} days) for the rival's cloth?", campaign=campaign),
        rival_r,
        slips={1 - rival_r: tr(F_FOR_R)},
        working=tr(
            "R = exp(−{campaign} / {rival_mttf}).", campaign=campaign, rival_mttf=rival_mttf
        ),
    )

    daily_cost = price / mttf
    rival_daily_cost = rival_price / rival_mttf
    if rival_r < target:
        decision = 0
    elif rival_daily_cost > daily_cost:
        decision = 1
    else:
        decision = 2
    yield tr(
        "The usual cloth costs {price} euros, and the rival's {rival_price} euros. From now on, each cloth will be used until it tears. A new cloth must last a campaign with a probability of at least {target}. Of the makes that do, the works wants the cheapest per day of use.",
        price=price,
        rival_price=rival_price,
        target=target,
    )
    yield Choice(
        tr("On these estimates, which make should it buy?"),
        {
            tr("The usual one: the rival's is not reliable enough"): tr(
                "Compare the rival's reliability over a campaign with the target."
            ),
            tr("The usual one: the rival's is reliable enough, but dearer per day"): tr(
                "Check the target first. Then divide each price by its mean life."
            ),
            tr("The rival's: it is reliable enough, and cheaper per day"): tr(
                "Check the target first. Then divide each price by its mean life."
            ),
        },
        decision,
        marks=2,
        working=tr(
            "The usual make has R = {r}, for {price} / {mttf} = {daily_cost} euros a day. The rival's has R = {rival_r}, for {rival_price} / {rival_mttf} = {rival_daily_cost} euros a day.",
            r=r,
            price=price,
            mttf=mttf,
            daily_cost=daily_cost,
            rival_r=rival_r,
            rival_price=rival_price,
            rival_mttf=rival_mttf,
            rival_daily_cost=rival_daily_cost,
        ),
    )
