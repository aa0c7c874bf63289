"""The working for fits and their tests."""

import math

import pandas as pd

from coursekit.language import language, list_separator, tr, tr_in
from coursekit.life.fitting.comparing import AS_GOOD_BELOW
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.goodness import GoodnessOfFit
from coursekit.life.fitting.ranks import positions
from coursekit.life.fitting.wording import METHODS
from coursekit.life.laws import Exponential, Weibull
from coursekit.life.lifedata import LifeData
from coursekit.show.explain.board import Explanation, Step, chain, comma, frac, in_words, term, tex
from coursekit.show.explain.registry import explains, explains_table
from coursekit.text import figure, plural

SYMBOLS = {
    "rate": r"\lambda",
    "beta": r"\beta",
    "eta": r"\eta",
    "gamma": r"\gamma",
    "mu": r"\mu",
    "sigma": r"\sigma",
}
LARGEST_LOG = 600  # eta^beta is shown only if its logarithm is smaller: beyond, it may overflow


@explains(Fit)
def fit(result: Fit) -> Explanation:
    """How the law was found, and what it says of the lives."""
    law = result.law
    title = tr(
        "{law}, by {method}: {census}",
        law=law,
        method=tr(METHODS[result.method]),
        census=result.data.census(),
    )
    steps = likelihood_steps(result) if result.method == "mle" else rank_steps(result)
    mean = figure(law.mean())
    b10 = figure(law.quantile(0.1))
    meaning = tr("The mean life is {mean}, and 10% fail by age {b10}.", mean=mean, b10=b10)
    return Explanation(title, steps, " ".join([meaning, *result.remarks]))


def likelihood_steps(result: Fit) -> list[Step]:
    """Write the likelihood down, find its top, and charge for the parameters."""
    data = result.data
    law = result.law
    steps = [likelihood_step(data)]
    if result.estimator.uses_weibull_equation(data):
        if "beta" in result.parameters:
            steps.append(beta_step(law))
        steps.append(eta_step(law, data.failures))
    elif "rate" in result.parameters and not data.inspected.any():
        steps.append(rate_step(law, data.failures))
    elif result.parameters:
        steps.append(Step(tr("Climb to the parameters that make ln L highest."), estimates(result)))
    aic = aic_formula(len(result.parameters), result.log_likelihood, result.aic)
    steps.append(
        Step(tr("To compare with other distributions, charge for each of the k parameters."), aic)
    )
    return steps


def likelihood_step(data: LifeData) -> Step:
    """ln L, with one sum for each kind of row that the data have."""
    rules = []
    sums = []
    if data.counts @ (data.lower == data.upper):
        rules.append(tr("a failure at t counts for f(t)"))
        sums.append(r"\sum \ln f(t)")
    if data.counts @ ~data.failed:
        rules.append(tr("a suspension at s for R(s)"))
        sums.append(r"\sum \ln R(s)")
    if data.counts @ data.inspected:
        rules.append(tr("a failure between a and b for F(b) - F(a)"))
        sums.append(r"\sum \ln[F(b) - F(a)]")
    total = " + ".join(sums)
    if data.counts @ (data.entry > 0):
        rules.append(tr("a unit that entered at age e is divided by R(e)"))
        total += r" - \sum \ln R(e)"
    clause_separator = "; " if language() == "en" else list_separator()
    listed = clause_separator.join(rules)
    words = tr(
        "Score a distribution by the probability L that it gives to the data: {listed}.",
        listed=listed,
    )
    return Step(words, chain(r"\ln L", total))


def beta_step(law: Weibull) -> Step:
    """The likelihood equation of a Weibull law, and its root."""
    mean_of = in_words(tr_in("formula", "mean of") + " ")
    over_failures = in_words(" " + tr_in("formula", "over the failures"))
    left = rf"\frac{{1}}{{\beta}} + {mean_of} \ln t {over_failures}"
    right = frac(r"\sum t^\beta \ln t", r"\sum t^\beta")
    return Step(
        tr("At the top, the slope of ln L is 0. That leaves one equation, solved for beta."),
        rf"{chain(left, right)} \quad\Rightarrow\quad \beta = {tex(law.beta)}",
    )


def eta_step(law: Weibull, failures: int) -> Step:
    """The formula that gives eta once beta is known."""
    forms = [r"\left(\frac{\sum t^\beta}{r}\right)^{1/\beta}"]
    if abs(law.beta * math.log(law.eta)) < LARGEST_LOG:
        sum_of_powers = failures * law.eta**law.beta
        forms.append(rf"\left({frac(sum_of_powers, failures)}\right)^{{1/{tex(law.beta)}}}")
    return Step(
        tr("Then eta follows. The sums run over all the units, and r counts the failures."),
        chain(r"\eta", *forms, law.eta),
    )


def rate_step(law: Exponential, failures: int) -> Step:
    """The formula for a constant failure rate."""
    running_time = failures / law.rate
    return Step(
        tr("The top is at the number of failures over the total running time."),
        chain(r"\lambda", frac(failures, running_time), law.rate),
    )


def estimates(result: Fit) -> str:
    """Each fitted parameter with its value, in LaTeX."""
    symbols = SYMBOLS | {
        "shape": in_words(tr_in("formula", "shape")),
        "scale": in_words(tr_in("formula", "scale")),
    }
    values = [chain(symbols[name], value) for name, value in result.parameters.items()]
    return rf"{comma()} \quad ".join(values)


def aic_formula(parameters: int, log_likelihood: float, aic: float) -> str:
    """Akaike's criterion with its numbers in, in LaTeX."""
    numbers = rf"2 \times {parameters} - 2 \times {term(log_likelihood)}"
    return chain(r"\text{AIC}", r"2k - 2 \ln L", numbers, aic)


def rank_steps(result: Fit) -> list[Step]:
    """Rank the failures, change the scales, draw the line, and read it."""
    return [
        median_rank_step(result.data),
        scales_step(result),
        line_step(result),
        Step(tr("Read the parameters that were not fixed from that line."), estimates(result)),
    ]


def median_rank_step(data: LifeData) -> Step:
    """Benard's formula, worked for the first failure."""
    if data.suspensions:
        words = tr(
            "Sort the failures, and give each its median rank, raised for earlier suspensions. "
            "For the first:"
        )
    else:
        words = tr("Sort the failures, and give each its median rank. For the first:")
    points = positions(data)
    rank = round(float(points.ranks[0]), 9)  # on Windows, a rank of 1 comes out a hair short
    numbers = frac(f"{tex(rank)} - {tex(0.3)}", f"{data.units} + {tex(0.4)}")
    return Step(
        words, chain("F_1", frac(f"i - {tex(0.3)}", f"n + {tex(0.4)}"), numbers, points.cdf[0])
    )


def scales_step(result: Fit) -> Step:
    """The two scales of the law's probability paper."""
    if getattr(result.law, "gamma", 0):
        x = r"\ln(t - \gamma)"
    elif result.estimator.family.logarithmic:
        x = r"\ln t"
    else:
        x = "t"
    y = r"\ln(-\ln(1 - F))" if isinstance(result.law, Weibull | Exponential) else r"\Phi^{-1}(F)"
    return Step(
        tr("Change the scales, so that the distribution is a straight line."),
        rf"x = {x}, \quad y = {y}",
    )


def line_step(result: Fit) -> Step:
    """The equation of the least-squares line."""
    if result.method == "rank_x_on_y":
        words = tr("Take the line with the least sum of squared horizontal gaps.")
    else:
        words = tr("Take the line with the least sum of squared vertical gaps.")
    centre, spread = result.estimator.family.locate(result.law)
    return Step(words, rf"y = {tex(1 / spread)} \times (x - {term(centre)})")


@explains(GoodnessOfFit)
def goodness_of_fit(test: GoodnessOfFit) -> Explanation:
    """The widest gap, the gaps that chance gives, and the p-value."""
    of_data = in_words(tr_in("formula", "data"))
    as_wide = round(test.p_value * (test.resamples + 1)) - 1
    drawing = plural(
        "Draw {count} sample from that distribution, refit each, and measure its gap. "
        "One in twenty is wider than {limit}.",
        "Draw {count} samples from that distribution, refit each, and measure its gap. "
        "One in twenty is wider than {limit}.",
        test.resamples,
        limit=figure(test.critical_value, 3),
    )
    steps = [
        Step(
            tr(
                "Find the widest gap between the staircase of the data and the fitted distribution."
            ),
            chain("D", rf"\max \lvert F_{of_data}(t) - F(t) \rvert", test.statistic),
        ),
        Step(drawing),
        Step(
            tr("The p-value is the share of the gaps, ours included, that are as wide as ours."),
            chain("p", frac(f"{as_wide} + 1", f"{test.resamples} + 1"), test.p_value),
        ),
    ]
    return Explanation(
        tr("Kolmogorov-Smirnov test of {law}", law=test.fit.law), steps, test.verdict
    )


@explains_table("parameters", "log_likelihood", "aic", "delta_aic", "verdict")
def comparison(table: pd.DataFrame) -> Explanation:
    """The AIC of each law in the table of `ck.compare_laws`, and which laws remain."""
    fitted = table.dropna(subset="aic")
    steps = []
    for name, row in fitted.iterrows():
        parameters = row["parameters"].count("=")  # as in "beta=2, eta=50", in any language
        words = plural(
            "{law}, with {count} parameter: {verdict}.",
            "{law}, with {count} parameters: {verdict}.",
            parameters,
            law=tr_in("heading", str(name)),
            verdict=tr_in("verdict", row["verdict"]),
        )
        steps.append(Step(words, aic_formula(parameters, row["log_likelihood"], row["aic"])))

    as_good = fitted.index[fitted["delta_aic"] < AS_GOOD_BELOW]
    close = ", ".join(tr_in("heading", name) for name in as_good)
    if close:
        meaning = tr(
            "Within 2 of the lowest AIC: {close}. The best of a list may still fit badly.",
            close=close,
        )
    else:
        meaning = tr(
            "Within 2 of the lowest AIC: none of these. The best of a list may still fit badly."
        )
    return Explanation(tr("Distributions compared by AIC"), steps, meaning)
