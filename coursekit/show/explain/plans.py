"""The working behind the advice on one part of a study."""

import math

from coursekit.language import phrase, tr, tr_in
from coursekit.plant.costs import Costs, Source
from coursekit.plant.decisions import Decision, Outlook
from coursekit.plant.parts import PartStudy
from coursekit.plant.practice import Practice, Rule
from coursekit.plant.reasons import hours, whole_percent
from coursekit.show.explain.board import Explanation, Step, chain, frac, in_words, term, tex
from coursekit.show.explain.registry import explains
from coursekit.text import limits

PER_HOURS = 1000  # jobs are counted over this many running hours, to keep the numbers readable
TODAY = {
    Rule.NONE: phrase("Today it is replaced only when it fails."),
    Rule.AGE: phrase("Today it is replaced at failure, or at the age of {period} h."),
    Rule.DATES: phrase("Today it is replaced at failure, and on fixed dates {period} h apart."),
    Rule.IRREGULAR: phrase(
        "Today it is replaced at failure, or at an irregular age near {period} h."
    ),
}


@explains(PartStudy)
def part_study(part: PartStudy) -> Explanation:
    """The lives, their fit, today's cost, the advised cost and the saving, as far as they go."""
    steps = [*on_lives(part), *on_fit(part)]
    decision = part.evidence.decision
    if decision and part.costs:
        steps += on_costs(part.costs)
        steps += on_today(part.today, decision.today, part.costs)
        if part.action != "keep":
            steps += on_change(decision, part.costs)
    return Explanation(tr("What to do about {title}", title=part.title), steps, part.reason)


def on_lives(part: PartStudy) -> list[Step]:
    """How many lives there are, and how they ended."""
    lives = part.evidence.history.lives
    if not part.evidence.lives_are_sound or not len(lives):
        words = tr("Count the corrective orders. This log gives no sound lives of a single part.")
        return [Step(words, chain(in_words(tr_in("formula", "failures")), part.failures))]
    planned = int(lives.planned.sum())
    running = len(lives) - lives.failures - planned
    words = tr(
        "A life runs from one renewal to the next, in running hours. Count those that ended in a "
        "failure, then the censored ones: ended by a planned renewal, or still running."
    )
    endings = [tr_in("lives", "failed"), tr_in("lives", "planned"), tr_in("lives", "running")]
    terms = " + ".join(in_words(ending) for ending in endings)
    return [Step(words, chain(terms, f"{lives.failures} + {planned} + {running}", len(lives)))]


def on_fit(part: PartStudy) -> list[Step]:
    """The most likely Weibull distribution, and the interval of its shape."""
    if part.fit is None:
        return []
    law = part.fit.law
    low, high = limits(*part.fit.interval("beta"))
    words = tr(
        "Fit a Weibull distribution to all the lives, by maximum likelihood. The 95% interval of "
        "its shape is {low} to {high}, and only a shape above 1 is wear-out.",
        low=low,
        high=high,
    )
    formula = rf"\hat\beta = {tex(law.beta)} \qquad \hat\eta = {tex(law.eta)}\ \text{{h}}"
    return [Step(words, formula)]


def on_costs(costs: Costs) -> list[Step]:
    """The two costs, and a warning if one is only an estimate."""
    if Source.ESTIMATED in (costs.preventive.source, costs.failure.source):
        words = tr("Take the mean cost of a planned job and of a failure. One is only an estimate.")
    else:
        words = tr("Take the mean cost of a planned job and of a failure.")
    formula = rf"C_p = {tex(costs.preventive.amount)} \qquad C_f = {tex(costs.failure.amount)}"
    return [Step(words, formula)]


def on_today(practice: Practice, today: Outlook, costs: Costs) -> list[Step]:
    """The jobs that today's practice brings, and their cost."""
    rule = tr(TODAY[practice.rule], period=hours(practice.period_h))
    counting = tr(
        "Count the planned jobs and the failures to expect in {per_hours} running hours. These "
        "are means over every distribution that the lives allow, and not only the best fit.",
        per_hours=PER_HOURS,
    )
    return [
        Step(f"{rule} {counting}", jobs(today)),
        Step(tr("So today each running hour costs"), hourly_cost(cost_today(), today, costs)),
    ]


def on_change(decision: Decision, costs: Costs) -> list[Step]:
    """The same for the advised practice, and then the saving."""
    advised = decision.advised
    if decision.period_h == math.inf:
        words = tr("Try every age in the same way. None is worth its cost. With no planned task,")
    else:
        words = tr(
            "Try every age in the same way. The cheapest that is unlikely to do harm is "
            "{period_h} h, which gives",
            period_h=hours(decision.period_h),
        )
    ratio = frac(cost_advised(), cost_today())
    with_numbers = frac(advised.cost, decision.today.cost)
    saving = chain(f"1 - {ratio}", f"1 - {with_numbers}", advised.saving)
    low = whole_percent(advised.saving_low)
    return [
        Step(words, jobs(advised)),
        Step(tr("Each running hour then costs"), hourly_cost(cost_advised(), advised, costs)),
        Step(
            tr(
                "The saving, whose 95% lower limit is {low}, is this share of today's cost:",
                low=low,
            ),
            saving,
        ),
    ]


def cost_today() -> str:
    """The symbol of today's cost of a running hour."""
    return "C_" + in_words(tr_in("formula", "today"))


def cost_advised() -> str:
    """The symbol of that cost once the advice is followed."""
    return "C_" + in_words(tr_in("formula", "advised"))


def jobs(outlook: Outlook) -> str:
    """The planned jobs and the failures in PER_HOURS."""
    planned = tex(PER_HOURS * outlook.planned)
    failures = tex(PER_HOURS * outlook.failures)
    return rf"N_p = {planned} \qquad N_f = {failures}"


def hourly_cost(symbol: str, outlook: Outlook, costs: Costs) -> str:
    """Each kind of job times its cost, over the hours in which they are counted."""
    planned = rf"{term(costs.preventive.amount)} \times {term(PER_HOURS * outlook.planned)}"
    failures = rf"{term(costs.failure.amount)} \times {term(PER_HOURS * outlook.failures)}"
    formula = frac("C_p N_p + C_f N_f", PER_HOURS)
    return chain(symbol, formula, frac(f"{planned} + {failures}", PER_HOURS), outlook.cost)
