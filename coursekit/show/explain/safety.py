"""The working for protections with hidden faults: their PFD, and how often to test them."""

import math

from coursekit.language import tr, tr_in
from coursekit.maintenance.failure_finding import FailureFinding
from coursekit.show.explain.board import Explanation, Step, chain, frac, in_words, term, tex
from coursekit.show.explain.registry import explains
from coursekit.systems.safety import SafetyFunction
from coursekit.text import figure, percent, plural


@explains(SafetyFunction)
def safety_function(result: SafetyFunction) -> Explanation:
    """The usual approximation term by term, then the exact mean."""
    needed, channels = result.vote
    m = result.faults_to_fail
    exposure = result.rate * result.interval
    alone = (1 - result.common_cause) * exposure

    product = rf"{term(result.rate)} \times {term(result.interval)}"
    defeated = plural(
        "The function is lost as soon as {count} channel is in a fault.",
        "The function is lost when {count} channels are in a fault together.",
        m,
    )
    lone_faults = chain(
        r"\text{PFD}_" + in_words(tr_in("formula", "alone")),
        r"\binom{n}{m} \frac{[(1 - \beta_{cc}) \lambda \tau]^m}{m + 1}",
        rf"{math.comb(channels, m)} \times " + frac(f"{term(alone)}^{{{m}}}", m + 1),
        result.independent_term,
    )
    steps = [
        Step(
            tr("Compare the interval with a mean life."), chain(r"\lambda \tau", product, exposure)
        ),
        Step(defeated, chain("m", "n - k + 1", f"{channels} - {needed} + 1", m)),
        Step(tr("Approximate the mean for the channels that fail alone."), lone_faults),
    ]
    if result.common_cause > 0:
        steps += common_cause_steps(result)
    exact = chain(r"\text{PFD}", r"\frac{1}{\tau} \int_0^\tau Q(t)\,dt", result.exact)
    steps.append(Step(tr("For the exact value, average the probability Q(t) of a fault."), exact))

    name = result.name
    meaning = " ".join([result.verdict, *result.cautions])
    return Explanation(tr("Probability of failure on demand of {name}", name=name), steps, meaning)


def common_cause_steps(result: SafetyFunction) -> list[Step]:
    """The term of the common cause, and the sum of the two terms."""
    product = rf"{term(result.common_cause)} \times {term(result.rate * result.interval)}"
    common = chain(
        r"\text{PFD}_" + in_words(tr_in("formula", "common")),
        r"\frac{\beta_{cc} \lambda \tau}{2}",
        frac(product, 2),
        result.common_term,
    )
    both = chain(f"{tex(result.independent_term)} + {tex(result.common_term)}", result.approximate)
    return [
        Step(tr("The common cause acts as a single channel."), common),
        Step(tr("Add the two."), rf"\text{{PFD}} \approx {both}"),
    ]


@explains(FailureFinding)
def failure_finding(result: FailureFinding) -> Explanation:
    """The equation of the interval, its rule of thumb where that applies, and its root."""
    target = result.unavailability
    equation = chain("U", r"\frac{1}{\tau} \int_0^\tau F(t)\,dt", target)
    steps = [
        Step(tr("A demand can come at any time, so set the mean of F to the target."), equation)
    ]
    if result.hazard_is_constant:
        mttf = result.life.mean()
        numbers = rf"2 \times {term(target)} \times {term(mttf)}"
        rule = chain(r"\tau \approx 2\,U \times \text{MTTF}", numbers, 2 * target * mttf)
        steps.append(
            Step(tr("With a constant hazard rate, a simple rule errs on the safe side."), rule)
        )
    steps.append(Step(tr("Solve the equation numerically."), chain(r"\tau", result.interval)))

    interval = figure(result.interval)
    peak = percent(result.peak)
    advice = tr(
        "Test every {interval}, or more often. About {peak} of the tests will find a fault.",
        interval=interval,
        peak=peak,
    )
    return Explanation(tr("Failure-finding interval"), steps, " ".join([advice, *result.cautions]))
