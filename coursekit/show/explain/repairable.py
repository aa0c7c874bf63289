"""The working behind each result for repaired machines."""

import math
from typing import Any

import numpy as np

from coursekit.language import tr
from coursekit.maintenance.repairable.forecast import Forecast
from coursekit.maintenance.repairable.histories import Histories
from coursekit.maintenance.repairable.imperfect_repair import ImperfectRepair
from coursekit.maintenance.repairable.mean_cumulative import MeanCumulative
from coursekit.maintenance.repairable.overhaul import Overhaul
from coursekit.maintenance.repairable.power_law import PowerLaw
from coursekit.show.explain.board import Explanation, Step, chain, frac, term, tex
from coursekit.show.explain.registry import explains
from coursekit.text import figure

MOST_TERMS = 6  # of a sum that is written out


def added_up(terms: list[str], count: int) -> str:
    """The first terms of a sum of `count` terms, then dots if there are more."""
    if count > len(terms):
        return " + ".join([*terms, r"\dots"])
    return " + ".join(terms) or "0"


@explains(Histories)
def histories(fleet: Histories) -> Explanation:
    """The time watched, and the mean intensity over it."""
    time = float(fleet.ends.sum())
    ends = added_up([tex(end) for end in fleet.ends[:MOST_TERMS]], len(fleet.ends))
    steps = [
        Step(
            tr("Add up the ages at which the records end."),
            chain(r"\sum t_\mathrm{end}", ends, time),
        )
    ]
    if time > 0:
        mean_intensity = chain(r"\bar z", frac(str(fleet.failures), time), fleet.failures / time)
        steps.append(Step(tr("Divide the number of failures by that time."), mean_intensity))
    meaning = tr("This mean hides any trend. To see one, draw ck.mean_cumulative(fleet).")
    return Explanation(tr("Histories: {census}", census=fleet.census()), steps, meaning)


@explains(MeanCumulative)
def mean_cumulative(curve: MeanCumulative) -> Explanation:
    """The steps of the staircase, added up to the oldest age."""
    oldest = float(curve.fleet.ends.max())
    first_steps = zip(curve.failures[:MOST_TERMS], curve.watched[:MOST_TERMS], strict=True)
    terms = added_up([frac(str(d), str(n)) for d, n in first_steps], len(curve.ages))
    steps = [
        Step(
            tr(
                "At each age of failure, divide the d failures by the n systems still watched. "
                "Add these steps up."
            ),
            chain(f"W({tex(oldest)})", r"\sum \frac{d_j}{n_j}", terms, curve.at(oldest)),
        ),
        Step(
            tr(
                "For each system, add up how far its own failures were from the mean. The scatter "
                "of these totals gives the standard error."
            ),
            chain(
                "s",
                r"\sqrt{\sum_i \left(\sum_j \frac{d_{ij} - d_j / n_j}{n_j}\right)^2}",
                curve.standard_error(oldest),
            ),
        ),
    ]
    meaning = tr("A curve that bends upwards shows failures that come more and more often.")
    return Explanation(tr("Mean cumulative function"), steps, " ".join([meaning, *curve.remarks]))


@explains(PowerLaw)
def power_law(process: PowerLaw) -> Explanation:
    """The exponent, the scale, then the intensity at the end of the record."""
    fleet = process.fleet
    n = str(fleet.failures)
    oldest = float(fleet.ends.max())
    b = tex(process.beta)
    if (fleet.ends == oldest).all():
        sum_of_logs = float(np.log(oldest / fleet.ages).sum())
        exponent = Step(
            tr("The exponent b, or beta, compares the age at each failure with the record's end."),
            chain("b", frac("n", r"\sum \ln(t_\mathrm{end} / t_i)"), frac(n, sum_of_logs), b),
        )
    else:
        right_side = frac(r"\sum t_\mathrm{end}^b \ln t_\mathrm{end}", r"\sum t_\mathrm{end}^b")
        exponent = Step(
            tr("The records end at different ages, so the exponent b, or beta, is found by trial."),
            rf"\frac{{1}}{{b}} + \frac{{\sum \ln t_i}}{{n}} = {right_side} \Rightarrow b = {b}",
        )
    powers = added_up([f"{term(end)}^{{{b}}}" for end in fleet.ends[:3]], len(fleet.ends))
    steps = [
        exponent,
        Step(
            tr("The scale makes the failures expected equal to the failures seen."),
            chain(
                r"\eta",
                r"\left(\frac{\sum t_\mathrm{end}^b}{n}\right)^{1/b}",
                rf"\left({frac(powers, n)}\right)^{{1/{term(process.beta)}}}",
                process.eta,
            ),
        ),
        Step(
            tr(
                "The intensity at the oldest age gives an MTBF there of {mtbf}.",
                mtbf=figure(process.mtbf),
            ),
            chain(
                f"z({tex(oldest)})",
                r"\frac{b}{\eta} \left(\frac{t}{\eta}\right)^{b - 1}",
                1 / process.mtbf,
            ),
        ),
    ]
    return Explanation(tr("Power-law process"), steps, " ".join(process.remarks))


@explains(Forecast)
def forecast(ahead: Forecast) -> Explanation:
    """What each unit adds, then the two tails that the interval leaves out."""
    terms = added_up([tex(each) for each in ahead.each[:MOST_TERMS]], len(ahead.each))
    if ahead.repaired:
        words = tr("For each system of age a that will run for a time h, take the rise of W.")
        formula = r"\sum [W(a + h) - W(a)]"
    else:
        words = tr("For each unit of age a, take the probability that it fails within a time h.")
        formula = r"\sum \left[1 - \frac{R(a + h)}{R(a)}\right]"
    steps = [Step(words, chain("m", formula, terms, ahead.expected))]
    if ahead.high < math.inf:
        below = 1 - ahead.risk_at(ahead.low - 1) if ahead.low > 0 else 0
        above = ahead.risk_at(ahead.high)
        steps.append(
            Step(
                tr(
                    "The count X scatters around m. If the parameters are fitted, average its "
                    "distribution over all those that the data allow. Then cut off the two tails."
                ),
                rf"P(X < {ahead.low}) = {tex(below)} \qquad P(X > {ahead.high}) = {tex(above)}",
            )
        )
    return Explanation(tr("Failures to come"), steps, " ".join([ahead.spread, *ahead.remarks]))


@explains(Overhaul)
def overhaul(plan: Overhaul) -> Explanation:
    """The cost of a cycle, and the closed form of its best length."""
    policy = plan.policy
    life: Any = policy.life  # a Weibull distribution
    steps = [
        Step(
            tr("Each cycle has one overhaul, and the repairs expected by that age."),
            chain(r"C(\tau)", frac(r"C_p + C_f (\tau / \eta)^b", r"\tau")),
        )
    ]
    if plan.period < math.inf:
        bottom = rf"{tex(policy.failure_cost)} \times {term(life.beta - 1)}"
        ratio = frac(policy.preventive_cost, bottom)
        steps.append(
            Step(
                tr("With b above 1, the slope of that cost is 0 at one age."),
                chain(
                    r"\tau^*",
                    r"\eta \left(\frac{C_p}{C_f (b - 1)}\right)^{1/b}",
                    rf"{tex(life.eta)} \left({ratio}\right)^{{1/{term(life.beta)}}}",
                    plan.period,
                ),
            )
        )
    return Explanation(tr("The best overhaul age"), steps, " ".join([plan.headline, *plan.remarks]))


@explains(ImperfectRepair)
def imperfect_repair(model: ImperfectRepair) -> Explanation:
    """The first virtual age, the likelihood, its maximum, and its value for minimal repair."""
    first = float(model.fleet.ages[0])
    rule = "v + q x" if model.kind == 1 else "q (v + x)"
    estimates = (
        rf"\beta = {tex(model.beta)} \qquad \eta = {tex(model.eta)} \qquad q = {tex(model.q)}"
    )
    steps = [
        Step(
            tr(
                "The virtual age v starts at 0, and changes after each uptime x and its repair. "
                "This is the first."
            ),
            chain("v'", rule, rf"{tex(model.q)} \times {tex(first)}", model.q * first),
        ),
        Step(
            tr(
                "Each uptime is the rest of a Weibull life that has reached v. An unfinished one "
                "has no term in the hazard rate."
            ),
            chain(r"\ln L", r"\sum [\ln \lambda(v + x) - H(v + x) + H(v)]"),
        ),
        Step(
            tr(
                "Try every q from 0 to 1, each with its best shape and scale, and keep the highest."
            ),
            rf"{estimates} \qquad \ln L = {tex(model.log_likelihood)}",
        ),
        Step(
            tr("With q = 1, this is the power law, whose log-likelihood is no higher."),
            chain(r"\ln L_1", model.profile.scan[-1].height),
        ),
    ]
    return Explanation(tr("Imperfect repair"), steps, " ".join(model.remarks))
