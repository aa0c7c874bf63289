"""Chapter 8: reliability testing."""

from collections.abc import Iterable
from functools import cache
from itertools import count
from math import ceil, exp, factorial, log, log10

from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Number, Written
from coursekit.classroom.exercises.problem import Pieces, Table, problem
from coursekit.classroom.exercises.problems.common import F_FOR_R, added
from coursekit.language import number, phrase, tr, tr_in

BOLTZMANN = 8.617e-5  # eV per kelvin, to the digits that the statements give
ZERO_CELSIUS = 273.15  # kelvin
CONSTANTS = phrase("Take k_B = 8.617 × 10⁻⁵ eV/K, and 0 °C = 273.15 K.")
LARGEST_QUANTILE = 100.0  # above any in the tables of these problems
HALVINGS = 60  # of the bracket, which leaves every digit of a float

TWO_MORE = phrase(
    "A test that stops at a fixed time has 2r + 2 degrees of freedom for its lower limit."
)
LOST_TWO = phrase("A factor of 2 is missing: the chi-square quantile is twice a count of failures.")
ROUND_UP = phrase("Round up: with one unit fewer, the confidence falls short.")
UPSIDE_DOWN = phrase("The ratio is upside down. A milder stress gives a longer life.")
WRONG_TAIL = phrase("That life has 90% failed. At B10, the reliability is 0.9.")


def at_most(failures: int, mean: float) -> float:
    """The Poisson probability of so many failures or fewer."""
    return sum(mean**k * exp(-mean) / factorial(k) for k in range(failures + 1))


@cache
def chi_square(p: float, degrees: int) -> float:
    """The quantile with probability p below it, for an even number of degrees of freedom.

    With 2 r + 2 degrees, the probability above q is that of at most r failures, for a Poisson mean
    of q / 2. That is solved by bisection.

    >>> round(chi_square(0.9, 6), 2)
    10.64
    """
    low, high = 0.0, LARGEST_QUANTILE
    for _ in range(HALVINGS):
        middle = (low + high) / 2
        if at_most(degrees // 2 - 1, middle / 2) > 1 - p:
            low = middle
        else:
            high = middle
    return low


def chi_square_table(shares: Iterable[float], most_degrees: int, least_degrees: int = 2) -> Table:
    """An extract of the table, with more columns than a problem needs."""
    degrees = range(least_degrees, most_degrees + 1, 2)
    rows = {
        tr("χ² with {p} below it", p=p): [number(chi_square(p, nu), ".3f") for nu in degrees]
        for p in shares
    }
    return {tr("Degrees of freedom"): list(degrees), **rows}


def inverse_gap(cool: float, hot: float) -> float:
    """1 / θ at one temperature, less 1 / θ at a higher one. Both are given in °C."""
    return 1 / (cool + ZERO_CELSIUS) - 1 / (hot + ZERO_CELSIUS)


def arrhenius(energy: float, use: float, test: float) -> float:
    """The acceleration factor of a test, for an energy in eV and temperatures in °C."""
    return exp(energy / BOLTZMANN * inverse_gap(use, test))


@problem("8.1", phrase("Ticket readers for a tramway"), "warm-up", minutes=2)
def readers(draw: Draw) -> Pieces:
    units, hours = draw("units", 12, 30), draw("hours", 1500, 4000, 100)
    percent = draw.give("percent", draw.pick("percent", [80, 90, 95]))
    total, alpha = units * hours, 1 - percent / 100
    low = total / -log(alpha)
    yield tr(
        "A tramway has run {units} ticket readers for {hours} h each, and none has failed. Their hazard rate is constant.",
        units=units,
        hours=hours,
    )
    yield Number(
        tr("What MTBF does this prove, with {percent}% confidence?", percent=percent),
        low,
        "h",
        slips={
            low / units: tr("That counts only one reader."),
            total / -log10(alpha): tr("Use the natural logarithm, ln."),
            total / -log(1 - alpha): tr("α is the risk: one minus the confidence."),
            total * (1 - alpha): tr("A confidence level is not a share of the running time."),
        },
        hints=[
            tr("Add up the running time of all the readers (section 8.1)."),
            tr("Find the MTBF for which no failure in that time has only the probability α."),
        ],
        working=tr("MTBF_L = {total} / (−ln {alpha}).", total=total, alpha=alpha),
    )


@problem("8.2", phrase("Questions at a test laboratory"), "warm-up", minutes=5)
def laboratory(draw: Draw) -> Pieces:
    yield tr("The head of a laboratory has four reports to read.")
    outcome = draw.pick("outcome", range(3))
    outcomes = [
        tr("a poor design passed its demonstration test, by luck"),
        tr("a good design failed its demonstration test, by bad luck"),
        tr("a poor design failed its demonstration test"),
    ]
    yield Choice(
        tr(
            "It turns out that {outcome}. Which risk has come true?",
            outcome=draw.give("outcome", outcomes[outcome]),
        ),
        {
            tr("The consumer's"): tr("That is the risk of accepting a poor product."),
            tr("The producer's"): tr("That is the risk of rejecting a good product."),
            tr_in("risk", "Neither"): tr("Did the test give the verdict that the design deserved?"),
        },
        outcome,
        hints=[tr("Who is harmed by this verdict (section 8.2)?")],
        working=tr(
            "The consumer loses when a poor product passes, and the producer when a good one fails."
        ),
    )
    case = draw.pick("age", range(3))
    age = draw.give("age", [600, 1500, 1000][case])
    yield Choice(
        tr(
            "Ten hinges have each lasted for 1000 h on a rig. Their Weibull shape lies between 1.5 and 3. Which shape gives the more cautious limit of R({age} h)?",
            age=age,
        ),
        {
            tr("The low shape"): tr("A low shape puts more of the failures early, and fewer late."),
            tr("The high shape"): tr(
                "A high shape puts more of the failures late, and fewer early."
            ),
            tr("Both give the same"): tr("That is so at only one age. Which?"),
        },
        case,
        hints=[tr("Is this age below or above the one reached on test (section 8.3)?")],
        working=tr(
            "The curves meet at 1000 h. Before it, the low shape gives the lower R. After it, the high shape does."
        ),
    )
    plot = draw.pick("plot", range(2))
    plots = [tr("the three lines are parallel"), tr("the line of the hottest oven is far steeper")]
    yield Choice(
        tr(
            "Relays were tested in three ovens, with many failures in each. On Weibull paper, {plot}. What comes next?",
            plot=draw.give("plot", plots[plot]),
        ),
        {
            tr("Fit one model to all three ovens"): tr(
                "One model has one shape. Do the lines agree with that?"
            ),
            tr("Look for another failure mechanism in the hottest oven"): tr(
                "Heat may move a line. What may it not change?"
            ),
            tr("Keep only the hottest oven, which is the quickest"): tr(
                "One temperature cannot give an activation energy."
            ),
        },
        plot,
        hints=[tr("The slope of each line is its shape (section 8.5).")],
        working=tr(
            "If heat only speeds up the clock, the lines are parallel. Another slope points to another mechanism."
        ),
    )
    verdict = draw.pick("verdict", range(2))
    p = draw.give("p", [0.01, 0.35][verdict])
    yield Choice(
        tr(
            "A log-rank test of two kinds of brush gives a p-value of {p}. What may the report say?",
            p=p,
        ),
        {
            tr("The two kinds differ"): tr("Would luck alone seldom give so large a gap?"),
            tr("No difference is established"): tr("Compare the p-value with 0.05."),
            tr("The two kinds are proved equal"): tr(
                "No p-value proves that: the test may only be too small."
            ),
        },
        verdict,
        hints=[tr("It is the chance of so large a gap, if the kinds are the same (section 8.6).")],
        working=tr("Below 0.05, the kinds differ. Above it, nothing is established, either way."),
    )


@problem("8.3", phrase("Radios for a fire brigade"), "core", minutes=12)
def radios(draw: Draw) -> Pieces:
    units, hours, r = draw("units", 9, 12), draw("hours", 2000, 4000, 200), draw("failures", 3, 5)
    ages = draw.scattered("ages", [hours * share // 100 for share in (9, 22, 38, 55, 74)[:r]], 10)
    total = sum(ages) + (units - r) * hours
    q = chi_square(0.9, 2 * r + 2)
    low = 2 * total / q
    yield tr(
        "A fire brigade tests {units} radios, which have a constant hazard rate. The test stops after {hours} h, as planned. By then {r} radios have failed, and they were not replaced.",
        units=units,
        hours=hours,
        r=r,
    )
    yield {tr("Age at failure (h)"): ages}
    yield chi_square_table([0.05, 0.1, 0.9, 0.95], 12)
    yield Number(
        tr("Estimate the MTBF."),
        total / r,
        "h",
        slips={
            units * hours / r: tr("A radio that has failed runs no longer."),
            sum(ages) / r: tr("The survivors ran too."),
            (units - r) * hours / r: tr("The failed radios ran too, until they failed."),
            total / units: tr("Divide by the failures, and not by the radios."),
        },
        hints=[tr("Add the ages of all the radios, failed or not (section 8.1).")],
        working=tr(
            "t_tot = {ages} + {survivors} × {hours} = {total} h. Divide it by {r}.",
            ages=added(ages),
            survivors=units - r,
            hours=hours,
            total=total,
            r=r,
        ),
    )
    yield Number(
        tr("What is its one-sided lower limit, at 90%?"),
        low,
        "h",
        slips={
            2 * total / chi_square(0.9, 2 * r): tr(TWO_MORE),
            2 * total / chi_square(0.95, 2 * r + 2): tr(
                "That is the end of a two-sided 90% interval."
            ),
            2 * total / chi_square(0.1, 2 * r + 2): tr("A lower limit needs the large quantile."),
            low / 2: tr(LOST_TWO),
        },
        hints=[tr("The test stopped at a time. How many degrees of freedom does that give?")],
        working=tr(
            "2 × {total} / {q}, with {degrees} degrees of freedom and 0.9 below.",
            total=total,
            q=q,
            degrees=2 * r + 2,
        ),
    )
    yield Number(
        tr("What is the upper end of the two-sided 90% interval?"),
        2 * total / chi_square(0.05, 2 * r),
        "h",
        slips={
            2 * total / chi_square(0.1, 2 * r): tr(
                "A two-sided 90% interval leaves 5% on each side."
            ),
            2 * total / chi_square(0.05, 2 * r + 2): tr(
                "The upper limit has 2r degrees of freedom."
            ),
            2 * total / chi_square(0.95, 2 * r + 2): tr("That is the lower end."),
        },
        hints=[
            tr("Share the 10% between the two sides."),
            tr("An upper limit needs a small quantile."),
        ],
        working=tr(
            "2 × {total} / {q}, with {degrees} degrees of freedom and 0.05 below.",
            total=total,
            q=chi_square(0.05, 2 * r),
            degrees=2 * r,
        ),
    )
    shorter = sum(ages) + (units - r) * ages[-1]
    stopped_q = chi_square(0.9, 2 * r)
    yield Number(
        tr(
            "Suppose that the plan had been to stop at failure number {r}. What would the one-sided 90% lower limit be?",
            r=r,
        ),
        2 * shorter / stopped_q,
        "h",
        slips={
            2 * total / stopped_q: tr("The survivors now stop at the last failure too."),
            2 * shorter / q: tr("A test that stops at a failure has 2r degrees of freedom."),
        },
        hints=[tr("Two things change: the running time, and the degrees of freedom.")],
        working=tr(
            "t_tot = {failed_hours} + {survivors} × {last_age} = {shorter} h, so 2 × {shorter} / {stopped_q}.",
            failed_hours=sum(ages),
            survivors=units - r,
            last_age=ages[-1],
            shorter=shorter,
            stopped_q=stopped_q,
        ),
    )


@problem("8.4", phrase("A contract for parking meters"), "core", minutes=10)
def meters(draw: Draw) -> Pieces:
    needed, allowed = draw("needed", 4000, 9000, 500), draw("allowed", 1, 3)
    good, units = draw.give("good", needed * draw.pick("ratio", [3, 4])), draw("units", 12, 20)
    q = chi_square(0.9, 2 * allowed + 2)
    total = needed * q / 2
    mean = total / good
    passes = at_most(allowed, mean)
    yield tr(
        "A town wants proof that a parking meter has an MTBF of {needed} h, with a consumer's risk of 10%. The hazard rate is constant. The test is passed if the number of failures is at most {allowed}.",
        needed=needed,
        allowed=allowed,
    )
    yield chi_square_table([0.1, 0.9, 0.95], 10)
    yield Number(
        tr("What total running time does the test need?"),
        total,
        "h",
        slips={
            needed * chi_square(0.9, 2 * allowed) / 2: tr("With c failures allowed, take 2c + 2."),
            needed * chi_square(0.95, 2 * allowed + 2) / 2: tr("That is for a risk of 5%."),
            2 * total: tr(LOST_TWO),
        },
        hints=[
            tr("Even with c failures, the lower limit must reach the needed MTBF (section 8.2).")
        ],
        working=tr(
            "t_tot = {needed} × {q} / 2, with {degrees} degrees of freedom.",
            needed=needed,
            q=q,
            degrees=2 * allowed + 2,
        ),
    )
    yield Number(
        tr(
            "How long does that take on {units} meters, which run day and night, and are repaired at once?",
            units=units,
        ),
        total / (24 * units),
        tr_in("unit", "days"),
        slips={
            total / 24: tr("The meters share the running time."),
            total / units: tr("Those are hours."),
        },
        hints=[tr("With a constant hazard rate, only the total of the hours counts.")],
        working=tr("{total} / (24 × {units}).", total=total, units=units),
    )
    yield Chance(
        tr(
            "The maker believes that the true MTBF is {good} h. What is then the producer's risk?",
            good=good,
        ),
        1 - passes,
        within=0.02,
        slips={
            passes: tr("That is the chance of passing. The producer's risk is that of failing."),
            1 - at_most(allowed - 1, mean): tr(
                "With exactly c failures, the test is still passed."
            ),
        },
        hints=[
            tr("The count of failures is Poisson. Find its mean, for the true MTBF."),
            tr("Add its terms from 0 to c, for the chance of passing."),
        ],
        working=tr(
            "m = {total} / {good} = {mean}, so 1 − P(X ≤ {allowed}) = 1 − {passes}.",
            total=total,
            good=good,
            mean=mean,
            allowed=allowed,
            passes=passes,
        ),
    )


@problem("8.5", phrase("The doors of a lift"), "core", minutes=8)
def doors(draw: Draw) -> Pieces:
    r, cycles = draw("r", 0.94, 0.98, 0.01), draw("cycles", 200, 500, 50)
    beta, rigs = draw("beta", 1.6, 2.6, 0.2), draw("rigs", 6, 10)
    longer = draw.give("longer", cycles * draw.pick("longer", [14, 16, 18]) // 10)
    w = longer / cycles
    units = log(0.1) / log(r)
    yield tr(
        "A maker of lifts must prove, with 90% confidence, that a door motor has a reliability of {r} at {cycles} thousand cycles. No failure is allowed on test.",
        r=r,
        cycles=cycles,
    )
    yield Count(
        tr("How many motors must be tested for {cycles} thousand cycles?", cycles=cycles),
        ceil(units),
        slips={
            ceil(units) - 1: tr(ROUND_UP),
            ceil(log(0.9) / log(r)): tr("α is the risk: one minus the confidence."),
        },
        hints=[
            tr("With only this reliability, all n must survive with a chance of 10% (section 8.2).")
        ],
        working=tr("ln 0.1 / ln {r} = {units}, rounded up.", r=r, units=units),
    )
    yield tr("Similar motors have a Weibull life, with β = {beta}.", beta=beta)
    yield Count(
        tr("How many are enough, if each is tested for {longer} thousand cycles?", longer=longer),
        ceil(units / w**beta),
        slips={
            ceil(units / w**beta) - 1: tr(ROUND_UP),
            ceil(units / w): tr("That is for β = 1. With wear, the later cycles count for more."),
            ceil(units * w**beta): tr("A longer test needs fewer motors."),
        },
        hints=[tr("Find w, the length of the test in required lives.")],
        working=tr(
            "w = {w}, so {units} / {power} = {ratio}, rounded up.",
            w=w,
            units=units,
            power=w**beta,
            ratio=units / w**beta,
        ),
    )
    lives = (units / rigs) ** (1 / beta)
    yield Number(
        tr("Only {rigs} motors can be spared. For how long must each be tested?", rigs=rigs),
        cycles * lives,
        tr("thousand cycles"),
        slips={
            lives: tr("That is w. Multiply it by the required life."),
            cycles * units / rigs: tr("You found w^β. Take its root."),
        },
        hints=[tr("Solve the same formula for w.")],
        working=tr(
            "w^β = {units} / {rigs}, so w = {lives}. Multiply it by {cycles}.",
            units=units,
            rigs=rigs,
            lives=lives,
            cycles=cycles,
        ),
    )
    proved = 0.1 ** (1 / rigs)
    yield Chance(
        tr(
            "Those {rigs} motors are stopped at {cycles} thousand cycles instead, with no failure. What reliability does that prove, at 90%?",
            rigs=rigs,
            cycles=cycles,
        ),
        proved,
        slips={0.9 ** (1 / rigs): tr("α is the risk: one minus the confidence.")},
        hints=[tr("Solve R^n = α for R.")],
        working=tr("R_L = 0.1^(1/{rigs}).", rigs=rigs),
    )


@problem("8.6", phrase("A new seal for a dredger"), "core", minutes=10)
def dredger(draw: Draw) -> Pieces:
    beta, failed_at = draw("beta", 1.8, 3.0, 0.2), draw("failed_at", 1500, 1900, 50)
    young, old = draw("young", 1000, 1400, 100), draw("old", 2000, 2400, 100)
    young_seals, old_seals = draw("young_seals", 3, 6), draw("old_seals", 2, 4)
    s = failed_at**beta + young_seals * young**beta + old_seals * old**beta
    q = chi_square(0.9, 4)
    low = (2 * s / q) ** (1 / beta)
    yield tr(
        "A dredger is trying a new pump seal. One has failed, at {failed_at} h. Of the others, {young_seals} still work at {young} h, and {old_seals} at {old} h. Such seals have a Weibull life, with β = {beta}.",
        failed_at=failed_at,
        young_seals=young_seals,
        young=young,
        old_seals=old_seals,
        old=old,
        beta=beta,
    )
    yield chi_square_table([0.1, 0.9, 0.95], 8)
    yield Number(
        tr("Estimate the scale η."),
        s ** (1 / beta),
        "h",
        slips={
            failed_at: tr("The seals that still work count too."),
            (s - failed_at**beta) ** (1 / beta): tr("The failed seal is in the sum too."),
            (s / (1 + young_seals + old_seals)) ** (1 / beta): tr("Divide by the failures alone."),
        },
        hints=[tr("Add t^β over all the seals, failed or not (section 8.3).")],
        working=tr(
            "S = {failed_at}^{beta} + {young_seals} × {young}^{beta} + {old_seals} × {old}^{beta} = {s}, and η = (S / 1)^(1/β).",
            failed_at=failed_at,
            beta=beta,
            young_seals=young_seals,
            young=young,
            old_seals=old_seals,
            old=old,
            s=s,
        ),
    )
    yield Number(
        tr("What is the one-sided 90% lower limit of η?"),
        low,
        "h",
        slips={
            (2 * s / chi_square(0.9, 2)) ** (1 / beta): tr(
                "That is for no failure. Take 2r + 2 degrees of freedom."
            ),
            (s / q) ** (1 / beta): tr(LOST_TWO),
            2 * s ** (1 / beta) / q: tr("Divide by the quantile first, and take the root last."),
        },
        hints=[
            tr("T^β is exponential, so η^β has the limit of an MTBF, with S as the running time.")
        ],
        working=tr("η_L = (2 S / {q})^(1/β).", q=q),
    )
    b10 = low * (-log(0.9)) ** (1 / beta)
    yield Number(
        tr("What B10 life is proved, at 90%?"),
        b10,
        "h",
        slips={
            b10 * s ** (1 / beta) / low: tr(
                "That is the estimate. What is proved is the lower limit."
            ),
            low * (-log(0.1)) ** (1 / beta): tr(WRONG_TAIL),
        },
        hints=[tr("Solve R(t) = 0.9, for the Weibull whose scale is the lower limit.")],
        working=tr("{low} × (−ln 0.9)^(1/β).", low=low),
    )


@problem("8.7", phrase("Transmitters in a refinery"), "core", minutes=10)
def transmitters(draw: Draw) -> Pieces:
    std, ratio = draw("std", 3, 5), draw.pick("ratio", [2, 3])
    mean = draw.give("mean", std * ratio)
    years, r = draw("years", 2, 4), draw("failures", 2, 3)
    # Enough units for the bank to expect about six failures, so that the record does not refute it.
    units = draw.give("units", draw.pick("units", range(740, 860)) // (years * mean))
    prior_r, prior_t = ratio**2, ratio**2 / mean  # in millions of hours
    record = units * years * 8000 / 1e6
    rate = (prior_r + r) / (prior_t + record)
    yield tr(
        "A data bank gives pressure transmitters {mean} failures per million hours, with a standard deviation of {std} from one plant to another. Take a gamma prior for this constant rate. A refinery has run {units} of them for {years} years of 8000 h. There were {r} failures, each repaired at once.",
        mean=mean,
        std=std,
        units=units,
        years=years,
        r=r,
    )
    yield Number(
        tr("What running time is the prior worth?"),
        prior_t * 1e6,
        "h",
        slips={
            1e6 / mean: tr("That is the bank's MTBF. The prior is worth more than one failure."),
            1e6 * ratio / mean: tr("Square the ratio of the mean to the standard deviation."),
            prior_t: tr("That is in millions of hours."),
        },
        hints=[tr("First find the failures that it is worth, r_0 (section 8.4).")],
        working=tr(
            "r_0 = ({mean} / {std})² = {prior_r}, and t_0 = r_0 / {mean} million hours.",
            mean=mean,
            std=std,
            prior_r=prior_r,
        ),
    )
    yield Number(
        tr("What is the mean of the posterior rate?"),
        rate,
        tr("per million hours"),
        slips={
            r / record: tr("That is the record alone."),
            (mean + r / record) / 2: tr(
                "Each rate has the weight of its running time, not a half."
            ),
            (prior_r + r) / (prior_t + record / units): tr(
                "Count the hours of all the transmitters."
            ),
        },
        hints=[tr("Add the failures, and add the hours.")],
        working=tr(
            "({prior_r} + {r}) / ({prior_t} + {record}), with the times in millions of hours.",
            prior_r=prior_r,
            r=r,
            prior_t=prior_t,
            record=record,
        ),
    )
    degrees = 2 * (prior_r + r)
    q = chi_square(0.9, degrees)
    yield chi_square_table([0.1, 0.9], 26, least_degrees=10)
    yield Number(
        tr("Which rate has a posterior probability of 90% below it?"),
        q / (2 * (prior_t + record)),
        tr("per million hours"),
        slips={
            chi_square(0.1, degrees) / (2 * (prior_t + record)): tr("That one has 90% above it."),
            chi_square(0.9, degrees + 2) / (2 * (prior_t + record)): tr(
                "A posterior has 2 (r_0 + r) degrees of freedom, no more."
            ),
            q / (prior_t + record): tr(LOST_TWO),
        },
        hints=[
            tr("2 λ (t_0 + t_tot) has a chi-square distribution. Count its degrees of freedom.")
        ],
        working=tr(
            "{q} / (2 × {total}), with {degrees} degrees of freedom.",
            q=q,
            total=prior_t + record,
            degrees=degrees,
        ),
    )


@problem("8.8", phrase("Two kinds of saw blade"), "core", minutes=12)
def blades(draw: Draw) -> Pieces:
    # The kind that breaks at each of five ages. In half of the trials, only A breaks.
    orders = ["AAAAA", "AAAAA", "AAAAA", "AAABA", "AABAA", "ABAAA"]
    kinds = draw.give("kinds", draw.pick("kinds", orders))
    ages = draw.scattered("ages", [40, 65, 90, 120, 160], 8)
    units_a, units_b = draw("units_a", 6, 8), draw("units_b", 9, 10)
    left_a = [units_a - kinds[:k].count("A") for k in range(5)]
    left = [units_a + units_b - k for k in range(5)]
    shares = [a / n for a, n in zip(left_a, left, strict=True)]
    observed, expected = kinds.count("A"), sum(shares)
    variance = sum(share * (1 - share) for share in shares)
    statistic = (observed - expected) ** 2 / variance
    yield tr(
        "A sawmill tries {units_a} blades of kind A and {units_b} of kind B, for 200 h. Five break, and the others last to the end.",
        units_a=units_a,
        units_b=units_b,
    )
    yield {tr("Age at the break (h)"): ages, tr_in("saw blade", "Kind"): list(kinds)}
    yield Number(
        tr(
            "If the kinds were the same, how many of the five breaks would A expect? Do not round it."
        ),
        expected,
        tr_in("unit", "breaks"),
        slips={
            5 * shares[0]: tr("The blades at risk change after each break."),
            5 - expected: tr("That is for kind B."),
        },
        hints=[
            tr(
                "Just before each break, count the blades at risk: those of A, and all (section 8.6)."
            ),
            tr("Add A's five shares."),
        ],
        working=f"E = {added(f'{a}/{n}' for a, n in zip(left_a, left, strict=True))}.",
    )
    yield Number(
        tr("What is the log-rank statistic χ²?"),
        statistic,
        within=0.02,
        slips={
            (observed - expected) ** 2 / expected: tr("Divide by the variance v, and not by E."),
            (observed - expected) / variance: tr("Square the gap between O and E."),
        },
        hints=[tr("With one break at a time, each age adds p (1 − p) to v, where p is A's share.")],
        working=tr(
            "v = {variance}, so χ² = ({observed} − {expected})² / {variance}.",
            variance=variance,
            observed=observed,
            expected=expected,
        ),
    )
    limit = 6.63  # of chi-square with one degree of freedom, at 1%
    yield Choice(
        tr(
            "The sawmill will change its supplier only for a difference at the 1% level, where the limit of χ² is {limit}. What has the trial shown?",
            limit=limit,
        ),
        {
            tr("B lasts longer"): tr("Compare your statistic with the limit."),
            tr("No difference is established"): tr("Compare your statistic with the limit."),
            tr("A lasts longer"): tr("Did A have more breaks than expected, or fewer?"),
            tr("The kinds are proved equal"): tr("No test proves that. It may only be too small."),
        },
        0 if statistic > limit else 1,
        hints=[tr("The statistic says whether they differ, and O − E says which is worse.")],
        working=tr(
            "χ² = {statistic}, against {limit}. A had more breaks than expected.",
            statistic=statistic,
            limit=limit,
        ),
    )


@problem("8.9", phrase("The pumps of a car wash"), "core", minutes=10)
def car_wash(draw: Draw) -> Pieces:
    beta, eta = draw("beta", 2.6, 3.4, 0.2), draw("eta", 5000, 7000, 250)
    burnt, worn = draw("burnt", 6, 8), draw("worn", 14, 20)
    total = draw.give("total", burnt * eta * draw.pick("total", range(50, 61)) // 10_000 * 1000)
    case = draw.pick("case", range(2))
    age = draw.give("age", eta * [32, 60][case] // 100)
    rate = burnt / total
    motor, seal = exp(-rate * age), exp(-((age / eta) ** beta))
    yield tr(
        "The pumps of a chain of car washes fail in two independent ways. A motor may burn out, at a constant hazard rate. A seal may wear out, with a Weibull life of β = {beta} and η = {eta} h. In the record, all the pumps together ran for {total} h. Of these pumps, {burnt} were ended by the motor and {worn} by the seal, and the others still run.",
        beta=beta,
        eta=eta,
        total=total,
        burnt=burnt,
        worn=worn,
    )
    yield Number(
        tr("Estimate the hazard rate of the motor."),
        rate * 1e6,
        tr("per million hours"),
        slips={
            1e6 * (burnt + worn) / total: tr("For the motor, a worn seal is a suspension."),
            1e6 * worn / total: tr("Those are the failures of the seal."),
        },
        hints=[tr("Keep all the hours, and count only this mode's failures (section 8.7).")],
        working=tr("{burnt} / {total} per hour.", burnt=burnt, total=total),
    )
    yield Chance(
        tr("What is the reliability of a pump at {age} h?", age=age),
        motor * seal,
        slips={
            1 - motor * seal: tr(F_FOR_R),
            1 - (1 - motor) * (1 - seal): tr("Either mode ends the life, so they are in series."),
            min(motor, seal): tr("That is the worse mode alone. The pump must survive both."),
        },
        hints=[tr("Find the reliability against each mode, and put them in series.")],
        working=tr("R = {motor} × {seal}, for the motor and the seal.", motor=motor, seal=seal),
    )
    yield Choice(
        tr(
            "Pumps are to be changed at {age} h. One mode can be designed out. Which removal gains more?",
            age=age,
        ),
        {
            tr("The motor's"): tr("Compare the two reliabilities at this age."),
            tr("The seal's"): tr(
                "It has more failures in the record, but at which ages do they come?"
            ),
        },
        case,
        hints=[tr("Without one mode, the pump has the reliability of the other.")],
        working=tr(
            "R would be {seal} with no burnt motors, and {motor} with no worn seals.",
            seal=seal,
            motor=motor,
        ),
    )
    yield Number(
        tr("What would the B10 life be, if the motor never failed?"),
        eta * (-log(0.9)) ** (1 / beta),
        "h",
        slips={
            -log(0.9) / rate: tr("That keeps the motor, and removes the seal."),
            eta * (-log(0.1)) ** (1 / beta): tr(WRONG_TAIL),
        },
        hints=[tr("Only the seal is left. Solve R(t) = 0.9.")],
        working=tr("{eta} × (−ln 0.9)^(1/{beta}).", eta=eta, beta=beta),
    )


@problem("8.10", phrase("Capacitors for a solar farm"), "long problem", minutes=25)
def capacitors(draw: Draw) -> Pieces:
    beta, hot_eta = draw("beta", 2.0, 3.0, 0.2), draw("hot_eta", 400, 600, 20)
    warm_eta = draw.give("warm_eta", hot_eta * draw.pick("warm", range(50, 66)) // 10)
    high_eta = draw.give("high_eta", hot_eta * draw.pick("high", range(25, 36)) // 100)
    use, volts = draw("use", 55, 65), draw("volts", 300, 340, 10)
    tied = draw("tied", 310, 330, 0.1)
    case = draw.pick("case", range(2))
    gain = draw.pick("gain", [range(8, 28), range(36, 60)][case])  # of ln L, in tenths
    free = draw.give("free", (round(10 * tied) - gain) / 10)
    yield tr(
        "The inverters of a solar farm use capacitors at {use} °C and {volts} V. Three groups were tested. A Weibull fit with one shape for all gives β = {beta}, and these scales. {constants}",
        use=use,
        volts=volts,
        beta=beta,
        constants=tr(CONSTANTS),
    )
    yield {
        tr("Temperature (°C)"): [95, 125, 125],
        tr("Voltage (V)"): [400, 400, 560],
        "η (h)": [warm_eta, hot_eta, high_eta],
    }
    heat_ratio = warm_eta / hot_eta
    energy = BOLTZMANN * log(heat_ratio) / inverse_gap(95, 125)
    yield Number(
        tr("What is the activation energy?"),
        energy,
        "eV",
        slips={
            BOLTZMANN * log(heat_ratio) / (1 / 95 - 1 / 125): tr(
                "The temperatures must be in kelvin."
            ),
            energy / log(10): tr("Use the natural logarithm, ln."),
            BOLTZMANN * log(warm_eta / high_eta) / inverse_gap(95, 125): tr(
                "Compare two groups that have the same voltage."
            ),
        },
        hints=[
            tr("Take the two groups that differ only in temperature (section 8.5)."),
            tr("The ratio of their scales is the acceleration factor. Solve for E_a."),
        ],
        working=tr(
            "E_a = k_B ln({warm_eta} / {hot_eta}) / (1 / 368.15 − 1 / 398.15).",
            warm_eta=warm_eta,
            hot_eta=hot_eta,
        ),
    )
    exponent = log(hot_eta / high_eta) / log(560 / 400)
    yield Number(
        tr("What is the exponent b of the inverse power model, for the voltage?"),
        exponent,
        slips={
            log(warm_eta / high_eta) / log(1.4): tr("Compare two groups at the same temperature."),
            hot_eta / high_eta / 1.4: tr("b is an exponent. Take logarithms."),
        },
        hints=[tr("Take the two groups that differ only in voltage.")],
        working=tr(
            "b = ln({hot_eta} / {high_eta}) / ln(560 / 400).", hot_eta=hot_eta, high_eta=high_eta
        ),
    )
    heat, voltage = arrhenius(energy, use, 95), (400 / volts) ** exponent
    yield Number(
        tr(
            "The factors of heat and of voltage multiply. What is the acceleration factor of the first group, against use?"
        ),
        heat * voltage,
        within=0.03,
        slips={
            heat: tr("That is for the heat alone."),
            heat + voltage: tr("The two factors multiply."),
            heat / voltage: tr(UPSIDE_DOWN),
        },
        hints=[tr("Find each factor from the first group's stress to that of use.")],
        working=tr(
            "Heat gives {heat}, and voltage (400 / {volts})^b = {voltage}.",
            heat=heat,
            volts=volts,
            voltage=voltage,
        ),
    )
    eta = warm_eta * heat * voltage
    yield Number(
        tr("Estimate the B10 life in use."),
        eta * (-log(0.9)) ** (1 / beta),
        "h",
        within=0.03,
        slips={
            eta: tr("That is the scale, by which 63% have failed."),
            eta * (-log(0.1)) ** (1 / beta): tr(WRONG_TAIL),
            warm_eta * (-log(0.9)) ** (1 / beta): tr("That is the life on test."),
        },
        hints=[tr("The scale is multiplied by the factor, and the shape stays.")],
        working=tr(
            "η = {warm_eta} × {factor} = {eta} h, and B10 = η (−ln 0.9)^(1/β).",
            warm_eta=warm_eta,
            factor=heat * voltage,
            eta=eta,
        ),
    )
    yield tr(
        "The fit with one shape has ln L = −{tied}. With a shape for each group, ln L = −{free}. At 5%, the limits of χ² are 3.84, 5.99 and 7.81, for 1, 2 and 3 degrees of freedom.",
        tied=tied,
        free=free,
    )
    yield Number(
        tr("What is the likelihood ratio statistic χ²?"),
        gain / 5,
        slips={gain / 10: tr("It is twice the gain in ln L.")},
        hints=[tr("How much does ln L gain, when the shapes are free?")],
        working=tr("2 × ({tied} − {free}).", tied=tied, free=free),
    )
    yield Choice(
        tr("What does that say of your B10 life?"),
        {
            tr("One shape is not rejected: use it, as an extrapolation"): tr(
                "Three shapes in place of one add two parameters. Compare with that limit."
            ),
            tr("One shape is rejected: do not use it yet"): tr(
                "Three shapes in place of one add two parameters. Compare with that limit."
            ),
            tr("It is proved, down to the stresses of use"): tr(
                "No statistic can show what happens outside the tested range."
            ),
        },
        case,
        hints=[tr("There is one degree of freedom for each parameter added.")],
        working=tr(
            "χ² = {statistic}, against 5.99. If the shapes differ, open the failed units before extrapolating.",
            statistic=gain / 5,
        ),
    )


@problem("8.11", phrase("A test plan for a wiper motor"), "open study", minutes=40)
def wipers(draw: Draw) -> Pieces:
    r, life = draw("r", 0.92, 0.95, 0.01), draw("life", 400, 700, 50)
    beta = draw("beta", 2.0, 2.6, 0.2)
    motor, hourly = draw("motor_cost", 500, 900, 50), draw("hourly", 0.3, 0.6, 0.1)
    survives = r ** (1.5**beta)

    def passes(units: int) -> float:
        """The binomial probability of no failure, or of one."""
        return survives**units + units * (1 - survives) * survives ** (units - 1)

    units = next(n for n in count(2) if passes(n) <= 0.1)
    yield tr(
        "A maker of buses wants proof, at 90%, that a wiper motor has a reliability of {r} at {life} h. The supplier believes that it is 0.99. Similar motors have a Weibull life, with β = {beta}. Each motor on test costs {motor} euros, and {hourly} euros for each hour. No test may last for more than three times the required life.",
        r=r,
        life=life,
        beta=beta,
        motor=motor,
        hourly=hourly,
    )
    yield Count(
        tr(
            "How many motors must be tested for 1.5 times the required life, if one failure is allowed?"
        ),
        units,
        slips={
            ceil(log(0.1) / log(survives)): tr("That plan allows no failure."),
            units - 1: tr("With that many, the consumer's risk is still above 10%."),
        },
        hints=[
            tr("Find the chance that one motor survives the test (section 8.2)."),
            tr("Raise n until the binomial probability of 0 or 1 failure is 10% or less."),
        ],
        working=tr(
            "A motor survives with probability {survives}. The chance of passing is {too_high} with {fewer} motors, and {low_enough} with {units}.",
            survives=survives,
            too_high=passes(units - 1),
            fewer=units - 1,
            low_enough=passes(units),
            units=units,
        ),
    )
    yield Written(
        tr(
            "Recommend a number of motors, a length and a number of failures allowed, with a producer's risk of 10% at most. Give the cost, in half a page with a plot. What becomes of the consumer's risk if β is only 1.5, and does that change your advice?"
        ),
        hints=[
            tr(
                "For each length, ck.demonstration(...).fair_to(0.99) finds the smallest fair plan."
            ),
            tr("With another shape, keep n and c, and work out the binomial probability again."),
        ],
    )
