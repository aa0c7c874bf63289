"""The working for replacement policies and for spares."""

import math
from functools import singledispatch
from typing import NamedTuple

import numpy as np

from coursekit.language import tr, tr_in
from coursekit.life.areas import Areas, mean_life
from coursekit.life.law import Law
from coursekit.maintenance.policy import Policy
from coursekit.maintenance.renewal import renewal_function
from coursekit.maintenance.replacement import (
    AgePolicy,
    BlockPolicy,
    IdlePolicy,
    MinimalRepairPolicy,
)
from coursekit.maintenance.stock import Spares
from coursekit.show.explain.board import Explanation, Step, chain, frac, in_words, term, tex
from coursekit.show.explain.registry import explains
from coursekit.text import code_figure, figure, percent, plural

# An area is cut to the digits that its integration can vouch for. Otherwise one that is a hair
# short of 1 would be written with all its nines, like a probability.
AREA_DIGITS = 9


class Cycle(NamedTuple):
    """What happens in one cycle, then the cost rate in LaTeX: bare, and with the numbers in."""

    steps: list[Step]
    formula: str
    with_numbers: str


@explains(Policy)
def policy(result: Policy) -> Explanation:
    """The cost of running to failure, then that of the best period, or of an example."""
    baseline = with_no_plan(result)
    if result.period < math.inf:
        period = result.period
        words = tr(
            "Look for the period τ at which waiting starts to cost more than the average so far."
        )
    else:
        period = result.life.quantile(0.5)
        words = tr("No period beats that. For example, try the median life.")
    choice = Step(words, chain(r"\tau", period))

    cycle = one_cycle(result, period)
    cost = Step(
        tr("So the cost per unit of time is"),
        chain(r"C(\tau)", cycle.formula, cycle.with_numbers, result.cost_at(period)),
    )
    steps = [baseline, choice, *cycle.steps, cost]
    meaning = " ".join([advice(result), result.reason, *result.remarks])
    return Explanation(result.title, steps, meaning)


def with_no_plan(result: Policy) -> Step:
    """The cost of running to failure: with a new part each time, or else with a patch."""
    cost_rate = result.run_to_failure_cost_rate
    if not isinstance(result, MinimalRepairPolicy):
        words = tr("Running to failure costs, per unit of time,")
    elif result.patches_for_ever:
        words = tr("With patches alone, the cost per unit of time tends to")
        return Step(words, chain(r"C_f \lim_{t \to \infty} \lambda(t)", cost_rate))
    elif result.patch_is_cheap:
        words = tr("A new part at each failure would cost, per unit of time, at least")
        with_numbers = frac(result.preventive_cost, result.mean_life)
        return Step(words, chain(frac("C_p", r"\text{MTTF}"), with_numbers, cost_rate))
    else:
        words = tr("A new part at each failure would cost, per unit of time,")
    with_numbers = frac(result.failure_cost, result.mean_life)
    return Step(words, chain(frac("C_f", r"\text{MTTF}"), with_numbers, cost_rate))


def advice(result: Policy) -> str:
    """What to do, in a sentence."""
    if result.period == math.inf:
        return tr("Run to failure.")
    if isinstance(result, AgePolicy):
        return tr("Replace at age {period}.", period=figure(result.period))
    return tr("Replace every {period}.", period=figure(result.period))


@singledispatch
def one_cycle(result: Policy, period: float) -> Cycle:
    """The working for one cycle of a policy. Each kind of policy registers its own, below."""
    raise NotImplementedError


@one_cycle.register
def age_cycle(result: AgePolicy, period: float) -> Cycle:
    """The mean cost of a cycle, over its mean length."""
    survives = result.life.reliability(period)
    fails = result.life.cdf(period)
    mean_cost = result.preventive_cost * survives + result.failure_cost * fails
    mean_length = area_up_to(Areas(result.life), period)

    planned_term = rf"{term(result.preventive_cost)} \times {term(survives)}"
    failure_term = rf"{term(result.failure_cost)} \times {term(fails)}"
    steps = [
        Step(
            tr("A cycle ends with a planned replacement, or with a failure. Its mean cost is"),
            chain(r"C_p R(\tau) + C_f F(\tau)", f"{planned_term} + {failure_term}", mean_cost),
        ),
        Step(
            tr("A failure cuts it short, so its mean length is"),
            chain(r"\int_0^\tau R(t) dt", mean_length),
        ),
    ]
    formula = frac(
        in_words(tr_in("formula", "mean cost")), in_words(tr_in("formula", "mean length"))
    )
    return Cycle(steps, formula, frac(mean_cost, mean_length))


@one_cycle.register
def block_cycle(result: BlockPolicy, period: float) -> Cycle:
    """One planned replacement and W(τ) failures, in a time τ."""
    failures = renewal_function(result.life, period)
    step = Step(
        tr("Each failed part is replaced at once. The mean number of failures in a period is"),
        chain(r"W(\tau)", failures),
    )
    with_numbers = cost_of_a_period(result, result.failure_cost, failures, period)
    return Cycle([step], frac(r"C_p + C_f W(\tau)", r"\tau"), with_numbers)


@one_cycle.register
def idle_cycle(result: IdlePolicy, period: float) -> Cycle:
    """One planned replacement and some idle time, in a time τ."""
    idle_time = area_up_to(Areas(result.life, failed=True), period)
    step = Step(
        tr("A failed part waits for the date. The mean idle time is"),
        chain(r"\int_0^\tau F(t) dt", idle_time),
    )
    with_numbers = cost_of_a_period(result, result.idle_cost, idle_time, period)
    return Cycle([step], frac(r"C_p + C_d \int_0^\tau F(t) dt", r"\tau"), with_numbers)


@one_cycle.register
def patching_cycle(result: MinimalRepairPolicy, period: float) -> Cycle:
    """One renewal and H(τ) patches, in a time τ."""
    patches = result.life.cumulative_hazard(period)
    step = Step(
        tr("A patch leaves the part as old as it was. The mean number of patches in a period is"),
        chain(r"H(\tau)", patches),
    )
    with_numbers = cost_of_a_period(result, result.failure_cost, patches, period)
    return Cycle([step], frac(r"C_p + C_f H(\tau)", r"\tau"), with_numbers)


def cost_of_a_period(result: Policy, price: float, amount: float, period: float) -> str:
    """(Cp + price x amount) / τ in LaTeX, with the numbers in."""
    return frac(rf"{term(result.preventive_cost)} + {term(price)} \times {term(amount)}", period)


def area_up_to(areas: Areas, period: float) -> float:
    """The area under R, or under F, from 0 to one period."""
    (area,) = areas.up_to(np.array([period]))
    return float(code_figure(area, AREA_DIGITS))


def renewal(life: Law, t: float | None) -> Explanation:
    """The renewal equation at the time t, which is the median life by default."""
    if t is None:
        t = life.quantile(0.5)
    count = renewal_function(life, t)
    first = life.cdf(t)
    equation = r"F(t) + \int_0^t W(t - x) f(x) dx"
    with_numbers = f"{tex(first)} + {tex(count - first)}"
    steps = [
        Step(tr("The first part may fail by t."), chain("F(t)", first)),
        Step(
            tr(
                "If it fails at age x, a new part starts, with t - x left. Solve this step by step."
            ),
            chain("W(t)", equation, with_numbers, count),
        ),
    ]
    time = figure(t)
    failures = figure(100 * count, 3)
    meaning = tr(
        "In 100 such places, expect about {failures} failures by {time}.",
        failures=failures,
        time=time,
    )
    return Explanation(
        tr("Renewals of {life}, up to t = {time}", life=life, time=time), steps, meaning
    )


@explains(Spares)
def spares(result: Spares) -> Explanation:
    """The mean demand, then the last stock that is too small and the first that is enough."""
    running_time = rf"{result.units} \times {term(result.lead_time)}"
    with_numbers = frac(running_time, mean_life(result.life))
    steps = [
        Step(
            tr("The mean demand is the running time of all the parts, over their mean life."),
            chain("m", frac("n L", r"\text{MTTF}"), with_numbers, result.demand),
        )
    ]
    level = figure(result.service_level, 9)
    stock = result.stock
    if stock > 0:
        too_few = stock - 1
        words = tr(
            "The demand X is Poisson. A stock of {too_few} falls short of {level}.",
            too_few=too_few,
            level=level,
        )
        steps.append(Step(words, chance_of_enough(result, too_few)))
    words = tr("A stock of {stock} reaches {level}.", stock=stock, level=level)
    steps.append(Step(words, chance_of_enough(result, stock)))

    title = plural("Spares for {count} part", "Spares for {count} parts", result.units)
    meaning = plural(
        "Hold {count} spare. The stock runs out in {risk} of the lead times.",
        "Hold {count} spares. The stock runs out in {risk} of the lead times.",
        stock,
        risk=percent(result.risk),
    )
    return Explanation(title, steps, meaning)


def chance_of_enough(result: Spares, stock: int) -> str:
    """P(X <= stock) in LaTeX, as Poisson's sum with the numbers in."""
    demand = term(result.demand)
    poisson_sum = rf"\sum_{{k=0}}^{{{stock}}} \frac{{{demand}^k}}{{k!}} e^{{-{demand}}}"
    return chain(rf"P(X \leq {stock})", poisson_sum, 1 - result.risk_at(stock))
