"""The advice for a part, in plain words: what to do, why, and what to be careful of."""

from collections.abc import Iterator

from coursekit.language import localised, number, phrase
from coursekit.logs.invented import asset_label, some_assets
from coursekit.plant import warning_signs
from coursekit.plant.costs import Source
from coursekit.plant.decisions import (
    CHANGES,
    FAILURES_FOR_NO_WEAR,
    FAILURES_FOR_WEAR,
    Finding,
    shows_wear,
)
from coursekit.plant.evidence import Evidence
from coursekit.plant.practice import Practice, Rule
from coursekit.sentences import Option, Sentence, say, say_plural
from coursekit.text import figure

WHAT_TO_DO = {
    Finding.START: phrase("Replace it after {period} running hours."),
    Finding.SHORTEN: phrase("Replace it sooner: after {period} running hours."),
    Finding.LENGTHEN: phrase("Replace it later: after {period} running hours."),
    Finding.BY_AGE: phrase(
        "Replace it after {period} running hours, counted from its last renewal."
    ),
    Finding.DROP: phrase("Drop the planned replacement, and replace it when it fails."),
    Finding.NEAR_BEST: phrase("Keep today's task: no other period would save enough to matter."),
    Finding.NOT_WORTH_IT: phrase(
        "Go on replacing it when it fails: at these costs, doing it earlier would save next to "
        "nothing."
    ),
    Finding.NO_WEAR: phrase(
        "Go on replacing it when it fails. If its failures are costly, work on their causes or "
        "watch its condition: chapter 10 chooses the task, and chapter 11 sets the checks."
    ),
    Finding.RISKY: phrase(
        "Keep today's practice: another might save, but on these data it could also cost more."
    ),
    Finding.UNDERPRICED: phrase(
        "Keep today's practice until a failure has its whole price, with the production lost and "
        "a new part: give {downtime_cost} or {failure_cost}."
    ),
    Finding.MAYBE_MANY_PARTS: phrase(
        "Keep today's task. It seems to do little, but so would one that protects one part among "
        "several. Name the parts with {part} or {parts}."
    ),
    Finding.NO_COSTS: phrase(
        "Keep today's practice until the jobs have a price: name the cost column with {cost}, or "
        "give {preventive_cost} and {failure_cost}."
    ),
    Finding.TOO_FEW: phrase("Keep today's practice, and keep recording."),
    Finding.NO_CLOCK: phrase(
        "Keep today's practice: with no dates or running hours, the log gives no life to study."
    ),
    Finding.MANY_PARTS: phrase(
        "No period is advised for a whole machine: its failures have several causes, and a new "
        "part cures only its own. Name the parts with {part} or {parts}."
    ),
    Finding.UNKNOWN_KINDS: phrase(
        "No period is advised until failures can be told from planned work: name the codes with "
        "{corrective} and {preventive}."
    ),
    Finding.LOOKS_PLANNED: phrase(
        "No period is advised: many of its failures come at the very same age, as planned work "
        "does. Say which orders are planned with {kind} and {preventive}."
    ),
}
# For the user who has already given the cost of an hour of stop.
STILL_UNDERPRICED = phrase(
    "Keep today's practice until a failure has its whole price, with the production lost and a "
    "new part: give {failure_cost}."
)
NOTHING_TO_ADD = (
    Finding.MAYBE_MANY_PARTS,
    Finding.NO_CLOCK,
    Finding.MANY_PARTS,
    Finding.UNKNOWN_KINDS,
    Finding.LOOKS_PLANNED,
)
ON_COST = (*CHANGES, Finding.NEAR_BEST, Finding.NOT_WORTH_IT)  # other costs, other advice
OPTIONS = {
    name: Option(name)
    for name in (
        *("part", "parts", "kind", "corrective", "preventive", "since"),
        *("cost", "downtime_cost", "preventive_cost", "failure_cost"),
    )
}
TODAY = {
    Rule.NONE: phrase("Today it is replaced only when it fails."),
    Rule.AGE: phrase("Today it is replaced after {period} h."),
    Rule.DATES: phrase("Today it is replaced on fixed dates, {period} running hours apart."),
    Rule.IRREGULAR: phrase("Today it is sometimes replaced early, at no steady age."),
}
BEYOND = 1.1  # an age this far past the longest life seen rests on the model, not on the log


def reasons(evidence: Evidence) -> tuple[Sentence, ...]:
    """The advice first, then its saving, its grounds and its cautions."""
    period = hours(evidence.decision.period_h) if evidence.decision else ""
    words = WHAT_TO_DO[evidence.finding]
    if evidence.finding == Finding.UNDERPRICED and evidence.costs and evidence.costs.complete:
        words = STILL_UNDERPRICED
    advice = say(words, period=period, **OPTIONS)
    if evidence.finding in NOTHING_TO_ADD:
        return (advice,)
    return (
        advice,
        *on_saving(evidence),
        on_wear(evidence),
        on_today(evidence.today),
        *on_sisters(evidence),
        *on_unlike_sisters(evidence),
        *cautions(evidence),
        *on_costs(evidence),
    )


def hours(value: float) -> str:
    """A period, to the three digits that are worth reading."""
    return figure(value, 3)


def whole_percent(share: float) -> str:
    """A saving is never known to better than 1%."""
    return localised(f"{round(100 * share)}%")


def on_saving(evidence: Evidence) -> Iterator[Sentence]:
    """What the change should save, and what it saves at least."""
    if evidence.decision is None or evidence.finding not in CHANGES:
        return
    outlook = evidence.decision.advised
    saving = whole_percent(outlook.saving)
    low = whole_percent(abs(outlook.saving_low))
    if outlook.saving_low >= 0.005:
        words = phrase("That should save {saving} of its cost, and at least {low} (95% sure).")
    elif outlook.saving_low > -0.005:
        words = phrase("That should save {saving} of its cost, and at worst nothing (95% sure).")
    else:
        words = phrase("That should save {saving} of its cost, and at worst add {low} (95% sure).")
    yield say(words, saving=saving, low=low)


def on_wear(evidence: Evidence) -> Sentence:
    """Whether an old part is more likely to fail than a new one."""
    lives = evidence.history.lives
    if not len(lives):
        return say("The log holds no life of it.")
    if not lives.failures:
        return say_plural(
            "Its only life that the log follows has not ended in a failure.",
            "None of the {count} lives that the log follows has ended in a failure.",
            len(lives),
        )
    if lives.failures < FAILURES_FOR_WEAR or evidence.fit is None or evidence.candidates is None:
        return say_plural(
            "With {count} failure at a known age, wear cannot be told from chance.",
            "With {count} failures at a known age, wear cannot be told from chance.",
            lives.failures,
        )
    if shows_wear(lives, evidence.candidates):
        words = phrase("It wears: an old one fails more readily than a new one (beta {beta}).")
    elif evidence.candidates.chance_of_wear < 0.05 and evidence.fit.law.beta < 1:
        words = phrase(
            "It shows no wear: it fails most when new (beta {beta}), so look at how it is fitted, "
            "or whether one fault gets several orders."
        )
    elif evidence.fit.law.beta > 1.3:
        words = phrase("It may wear, but {n} failures of known age do not prove it (beta {beta}).")
    elif lives.failures < FAILURES_FOR_NO_WEAR:
        words = phrase(
            "It shows no wear so far, but {n} failures cannot rule it out (beta {beta})."
        )
    else:
        words = phrase("It shows no wear: an old one seems as good as a new one (beta {beta}).")
    return say(words, beta=number(evidence.fit.law.beta, ".2f"), n=lives.failures)


def on_today(practice: Practice) -> Sentence:
    """The practice that the log shows."""
    return say(TODAY[practice.rule], period=hours(practice.period_h))


def on_sisters(evidence: Evidence) -> Iterator[Sentence]:
    """How a machine that was set apart differs from its sisters."""
    if evidence.main_group is None:
        return
    own = evidence.history.lives
    theirs = evidence.main_group.lives
    sisters = some_assets(evidence.main_group.asset_names, 4)
    if own.failures * theirs.hours.sum() > theirs.failures * own.hours.sum():
        yield say("It fails sooner here than on {sisters}: look for the cause.", sisters=sisters)
    else:
        yield say("It lasts longer here than on {sisters}: find out why.", sisters=sisters)


def on_unlike_sisters(evidence: Evidence) -> Iterator[Sentence]:
    """Where machines whose lives are pooled differ in their practice, or in their costs."""
    history = evidence.history
    apart = Option("pool", "none")
    untended = warning_signs.without_the_task(history, evidence.today)
    if untended:
        yield say(
            "But on {assets} it is replaced only when it fails, and these figures mix the two "
            "practices: study each machine alone with {apart}.",
            assets=some_assets(untended, 4),
            apart=apart,
        )
    unlike = warning_signs.unlike_bills(history)
    if unlike and evidence.costs and evidence.costs.failure.source != Source.GIVEN:
        cheap, dear = map(asset_label, unlike)
        yield say(
            "A repair costs far more on {dear} than on {cheap}, so one period may not suit both: "
            "study each machine alone with {apart}.",
            dear=dear,
            cheap=cheap,
            apart=apart,
        )


def cautions(evidence: Evidence) -> Iterator[Sentence]:
    """What in the lives could make the advice wrong."""
    lives = evidence.history.lives
    repeats, within_h = warning_signs.repeat_orders(lives)
    if repeats:
        yield say(
            "{repeats} of its failures came within {within} h of the job before. If they are "
            "second orders for one fault, take them out of the log: they hide wear.",
            repeats=repeats,
            within=hours(within_h),
        )
    drift = warning_signs.drift(lives, evidence.fit.law.beta) if evidence.fit else 0
    if drift > 0:
        yield say(
            "Its lives have been getting shorter: find what changed, and study the time after it "
            "with {since}.",
            **OPTIONS,
        )
    if drift < 0:
        yield say(
            "Its lives have been getting longer: find what changed, and study the time after it "
            "with {since}.",
            **OPTIONS,
        )

    if evidence.decision is None or evidence.finding not in CHANGES:
        return
    longest = lives.hours.max()
    if evidence.decision.period_h > BEYOND * longest:
        yield say(
            "None has run more than {longest} h in this log, and it may wear beyond that: try the "
            "change in steps, and study again.",
            longest=hours(longest),
        )


def on_costs(evidence: Evidence) -> Iterator[Sentence]:
    """What in the costs could make the advice wrong, where it rests on them."""
    if evidence.costs is None or evidence.finding not in ON_COST:
        return
    if evidence.costs.failure.amount < evidence.costs.preventive.amount:
        yield say(
            "A failure is taken to cost less than a planned job, {failure} against {planned}, "
            "which is unusual: check {failure_cost} and {preventive_cost}.",
            failure=figure(evidence.costs.failure.amount, 3),
            planned=figure(evidence.costs.preventive.amount, 3),
            **OPTIONS,
        )
    if evidence.costs.preventive.source == Source.ESTIMATED:
        yield say(
            "The cost of a planned job, {amount}, is an estimate: check it, or give "
            "{preventive_cost}.",
            amount=figure(evidence.costs.preventive.amount, 3),
            **OPTIONS,
        )
    if evidence.costs.failure.source == Source.ESTIMATED:
        yield say(
            "The cost of a failure, {amount}, is an estimate: check it, or give {failure_cost}.",
            amount=figure(evidence.costs.failure.amount, 3),
            **OPTIONS,
        )
