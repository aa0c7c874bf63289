"""The working for stress against strength, Monte Carlo, FORM and SORM."""

import numpy as np

from coursekit.language import tr, tr_in
from coursekit.life.laws import Lognormal, Normal
from coursekit.show.explain.board import Explanation, Step, chain, frac, in_words, term, tex
from coursekit.show.explain.registry import explains
from coursekit.structural.approximation import Approximation, curvature_factor
from coursekit.structural.limit_state import coordinates
from coursekit.structural.overlap import StressStrength
from coursekit.structural.simulation import MonteCarlo
from coursekit.text import figure, figures, limits

SMALL_RISK = 0.1  # a smaller one reads better as "one in so many" than as a percentage
INDEX = r"\beta_{HL}"  # the reliability index of Hasofer and Lind: a plain beta is Weibull's


def risk_in_words(risk: float) -> str:
    """A failure probability, as a sentence."""
    if risk == 0:
        return tr("The risk is 0, or too small to be written as a number.")
    if risk < SMALL_RISK:
        one_in = figure(np.round(1 / risk), 3)
        return tr("About one in {one_in} fails.", one_in=one_in)
    return tr("About {risk:.0%} of them fail.", risk=risk)


def risk_from_index(index: float, risk: float) -> str:
    """P_f = Phi(-index) with its numbers in, in LaTeX."""
    return chain("P_f", rf"\Phi(-{INDEX})", rf"\Phi({tex(-index)})", risk)


@explains(StressStrength)
def stress_strength(result: StressStrength) -> Explanation:
    """By the closed form for two normal or two lognormal laws, and otherwise by the integral."""
    stress = result.stress
    strength = result.strength
    if isinstance(stress, Normal) and isinstance(strength, Normal):
        steps = normal_margin_steps(result, stress, strength, margin="G = X_R - X_S")
    elif isinstance(stress, Lognormal) and isinstance(strength, Lognormal):
        steps = normal_margin_steps(result, stress, strength, margin="G = ln X_R - ln X_S")
    else:
        steps = integral_steps(result)
    reliability = chain(in_words(tr_in("formula", "reliability")), "1 - P_f", result.reliability)
    steps.append(Step(tr("The others hold."), reliability))
    title = tr("Stress {stress} against strength {strength}", stress=stress, strength=strength)
    return Explanation(title, steps, risk_in_words(result.failure_probability))


def normal_margin_steps(
    result: StressStrength, stress: Normal | Lognormal, strength: Normal | Lognormal, margin: str
) -> list[Step]:
    """The index and the risk, where the `margin` is itself a normal variable."""
    symbols = frac(r"\mu_R - \mu_S", r"\sqrt{\sigma_R^2 + \sigma_S^2}")
    numbers = frac(
        f"{tex(strength.mu)} - {term(stress.mu)}",
        rf"\sqrt{{{term(strength.sigma)}^2 + {term(stress.sigma)}^2}}",
    )
    risk = risk_from_index(result.index, result.failure_probability)
    return [
        Step(
            tr(
                "With X_R the strength and X_S the stress, the margin {margin} is normal. The "
                "index is its mean, counted in standard deviations.",
                margin=margin,
            ),
            chain(INDEX, symbols, numbers, result.index),
        ),
        Step(tr("Failure is a margin below 0."), risk),
    ]


def integral_steps(result: StressStrength) -> list[Step]:
    """The risk and the index, for any two laws."""
    return [
        Step(
            tr(
                "A stress x breaks the parts weaker than x. Weigh that share by how often x "
                "occurs, and add up over all x (R is the strength, and S the stress)."
            ),
            chain("P_f", r"\int F_R(x) f_S(x) dx", result.failure_probability),
        ),
        Step(tr("The matching index:"), chain(INDEX, r"-\Phi^{-1}(P_f)", result.index)),
    ]


@explains(MonteCarlo)
def monte_carlo(run: MonteCarlo) -> Explanation:
    """The share of the draws that failed, and its error."""
    risk = run.failure_probability
    counts = frac(str(run.failures), str(run.draws))
    share = chain("P_f", frac("k", "n"), counts, risk)
    steps = [Step(tr("Of the n draws, count the k with g at or below 0."), share)]
    if run.failures:
        symbols = frac("1 - P_f", "n P_f")
        numbers = frac(f"1 - {term(risk)}", rf"{run.draws} \times {term(risk)}")
        error = chain(
            "V", rf"\sqrt{{{symbols}}}", rf"\sqrt{{{numbers}}}", run.coefficient_of_variation
        )
        steps.append(Step(tr("Its standard error, as a share of the estimate:"), error))
    low, high = limits(*run.interval())
    meaning = tr(
        "With 95% confidence, the failure probability is between {low} and {high}. Halving the "
        "error takes four times the draws.",
        low=low,
        high=high,
    )
    return Explanation(tr("Monte Carlo"), steps, meaning)


@explains(Approximation)
def approximation(result: Approximation) -> Explanation:
    """The change of variables, the design point, and the risk by FORM or by SORM."""
    steps = [
        Step(
            tr("Turn each variable x into the standard normal u that is as rare."),
            r"u = \Phi^{-1}(F(x))",
        ),
        distance_step(result),
    ]
    if result.method == "FORM":
        risk = risk_from_index(result.index, result.failure_probability)
        steps.append(Step(tr("Replace g = 0 by its tangent plane at that point."), risk))
    else:
        steps.append(curvature_step(result))
    leader = max(result.importance, key=lambda name: result.importance[name])
    leading = tr(
        "The scatter of {leader} matters most: {importance:.0%}.",
        leader=leader,
        importance=result.importance[leader],
    )
    meaning = " ".join([risk_in_words(result.failure_probability), leading])
    return Explanation(result.method, steps, meaning)


def distance_step(result: Approximation) -> Step:
    """The design point, and its distance by Pythagoras."""
    squares = " + ".join(f"{term(u)}^2" for u in result.standard_point.values())
    distance = rf"\sqrt{{{squares}}}"
    if result.distance < 0:
        distance = f"-{distance}"
    where = coordinates(result.design_point)
    return Step(
        tr(
            "Search g = 0 for the point nearest the origin: {where}. Its distance, counted as "
            "negative if the origin has failed, is:",
            where=where,
        ),
        chain(INDEX, distance, result.distance),
    )


def curvature_step(result: Approximation) -> Step:
    """SORM's correction of the probability beyond the tangent plane."""
    if result.curvatures:
        listed = figures(result.curvatures, 3)
        words = tr(
            "The curvatures there ({listed}) scale the probability beyond the tangent plane.",
            listed=listed,
        )
    else:
        words = tr("The curvatures there (none) scale the probability beyond the tangent plane.")
    factor = curvature_factor(result.distance, result.curvatures)
    numbers = rf"\Phi({tex(-abs(result.distance))}) \times {term(factor)}"
    if result.distance < 0:  # beyond the plane is then the safe side
        numbers = f"1 - {numbers}"
    return Step(words, chain("P_f", numbers, result.failure_probability))
