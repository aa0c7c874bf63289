"""The working behind a model of degradation, an inspection period and an alarm level."""

import math

from coursekit.language import tr
from coursekit.maintenance.monitoring.control_limit import ConditionPolicy
from coursekit.maintenance.monitoring.delay_time import Inspection
from coursekit.maintenance.monitoring.gamma_process import GammaWear
from coursekit.maintenance.monitoring.lines import LineWear
from coursekit.maintenance.monitoring.wear import Degradation
from coursekit.maintenance.monitoring.wiener_process import WienerWear
from coursekit.show.explain.board import Explanation, Step, chain, comma, frac, term, tex
from coursekit.show.explain.registry import explains
from coursekit.text import figure, percent

MOST_LINES = 8  # that are worked out: the others go the same way


def meaning_of(wear: Degradation) -> str:
    """The life in a sentence, and the doubts about it."""
    b10 = figure(wear.life_10)
    median = figure(wear.life_50)
    life = tr(
        "One unit in ten reaches the threshold by the age {b10}, and half by {median}.",
        b10=b10,
        median=median,
    )
    return " ".join([life, *wear.remarks])


def speed_step(wear: Degradation) -> Step:
    """The total rise over the total time."""
    steps = wear.steps
    totals = frac(steps.total_rise, steps.total_time)
    formula = chain("v", frac(r"\sum \Delta x", r"\sum \Delta t"), totals, steps.speed)
    return Step(tr("Pool the {count} steps, and find their mean speed.", count=len(steps)), formula)


def distance_step(wear: Degradation) -> Step:
    """How far a new unit is from the threshold."""
    low, high = sorted([wear.start, wear.threshold])
    formula = chain("D", f"{tex(high)} - {term(low)}", wear.rise)
    return Step(tr("Find the distance from a new unit's level to the threshold."), formula)


@explains(GammaWear)
def gamma_process(wear: GammaWear) -> Explanation:
    """The speed, the two parameters, and R(t) as a gamma probability."""
    scale = chain(r"\theta", frac("v", "a"), frac(wear.steps.speed, wear.shape_rate), wear.scale)
    parameters = rf"{tex(wear.shape_rate)}\,t{comma()}\ {tex(wear.scale)}"
    below = rf"P(\text{{Gamma}}({parameters}) < {tex(wear.rise)})"
    steps = [
        speed_step(wear),
        Step(tr("Search for the shape rate of highest likelihood."), chain("a", wear.shape_rate)),
        Step(tr("The scale follows from the speed."), scale),
        distance_step(wear),
        Step(tr("A unit works as long as its whole rise is short of D."), chain("R(t)", below)),
    ]
    return Explanation(tr("Life from a gamma process"), steps, meaning_of(wear))


@explains(WienerWear)
def wiener_process(wear: WienerWear) -> Explanation:
    """The drift, the scatter, and the two moments of the inverse Gaussian life."""
    count = len(wear.steps)
    squares = r"\sqrt{\frac{1}{N} \sum \frac{(\Delta x - v\,\Delta t)^2}{\Delta t}}"
    with_numbers = rf"\sqrt{{{frac(count * wear.sigma**2, count)}}}"
    mean = chain("E[T]", frac("D", "v"), frac(wear.rise, wear.drift), wear.life.mean())
    deviation = chain("s_T", r"\frac{\sigma}{v} \sqrt{E[T]}", wear.life.std())
    steps = [
        speed_step(wear),
        Step(tr("Find their scatter."), chain(r"\sigma", squares, with_numbers, wear.sigma)),
        distance_step(wear),
        Step(tr("The time to cover it is inverse Gaussian, with this mean."), mean),
        Step(tr("This is its standard deviation."), deviation),
    ]
    return Explanation(tr("Life from a Wiener process"), steps, meaning_of(wear))


@explains(LineWear)
def lines(wear: LineWear) -> Explanation:
    """Where the first few lines meet the threshold, then the Weibull fit."""
    steps = [Step(tr("Fit a line to each unit, by least squares."), r"x = x_0 + v\,t")]
    for name, life in list(wear.pseudo_lives.items())[:MOST_LINES]:
        if life == math.inf:
            steps.append(Step(tr("The line of unit {name} never meets the threshold.", name=name)))
        else:
            distance = f"{tex(wear.threshold)} - {term(wear.intercepts[name])}"
            formula = chain("t", frac(distance, wear.slopes[name]), life)
            steps.append(
                Step(tr("Carry the line of unit {name} on to the threshold.", name=name), formula)
            )
    weibull = rf"\beta = {tex(wear.beta)} \qquad \eta = {tex(wear.eta)}"
    steps.append(
        Step(tr("Fit a Weibull distribution to the pseudo-lives of all the units."), weibull)
    )
    return Explanation(tr("Life from pseudo-lives"), steps, meaning_of(wear))


@explains(Inspection)
def inspection(plan: Inspection) -> Explanation:
    """The cost with no inspection, whether any pays, and the cost at the best period."""
    rate = tex(plan.defect_rate)
    failure_cost = term(plan.failure_cost)
    never = chain("C", "z\\,C_f", rf"{rate} \times {failure_cost}", plan.run_to_failure_cost_rate)
    gain = chain(rf"z\,E[T_d] \max(C_f - C_r{comma()} 0)", plan.greatest_gain)
    steps = [
        Step(tr("With no inspection, each defect ends in a failure."), never),
        Step(tr("One inspection saves at most this, which must exceed its cost."), gain),
    ]
    if plan.period < math.inf:
        late = plan.failure_share * plan.period
        failures = rf"{failure_cost} \times {term(late)}"
        repairs = rf"{term(plan.repair_cost)} \times {term(plan.period - late)}"
        cycle_cost = rf"{tex(plan.inspection_cost)} + {rate} \times ({failures} + {repairs})"
        formula = frac(r"C_i + z\,[C_f\,b + C_r (\tau - b)]", r"\tau")
        cost = chain(r"C(\tau)", formula, frac(cycle_cost, plan.period), plan.cost_rate)
        steps += [
            Step(tr("Search for the cheapest period."), chain(r"\tau", plan.period)),
            Step(
                tr("Find the area under the delay's F."), chain("b", r"\int_0^\tau F(t)\,dt", late)
            ),
            Step(tr("Divide the cost of one period by its length."), cost),
        ]
    return Explanation(tr("Inspection period, by the delay-time model"), steps, plan.reason)


@explains(ConditionPolicy)
def condition_replacement(policy: ConditionPolicy) -> Explanation:
    """The three means of a cycle, and the cost rate that they give."""
    share = policy.failure_share
    readings = rf"{term(policy.reading_cost)} \times {term(policy.readings)}"
    planned = rf"{term(policy.preventive_cost)} \times {term(1 - share)}"
    failures = rf"{term(policy.failure_cost)} \times {term(share)}"
    formula = frac(r"C_i\,n + C_p (1 - p) + C_f\,p", r"\bar t")
    with_numbers = frac(f"{readings} + {planned} + {failures}", policy.cycle_length)
    cost = chain("C", formula, with_numbers, policy.cost_rate)
    steps = [
        Step(
            tr("From the process, find the share of the parts that fail first."), chain("p", share)
        ),
        Step(tr("Find the mean number of readings of a part."), chain("n", policy.readings)),
        Step(tr("Find the mean time that it serves."), chain(r"\bar t", policy.cycle_length)),
        Step(tr("Divide the mean cost of a part by that time."), cost),
    ]
    ratio = percent(1 - policy.saving)
    alarm = figure(policy.alarm, 3)
    meaning = tr(
        "With an alarm at {alarm}, the cost is {ratio} of that of running to failure.",
        alarm=alarm,
        ratio=ratio,
    )
    return Explanation(tr("Replacement on condition"), steps, meaning)
