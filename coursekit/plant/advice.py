"""What a study says of a whole asset: never more than its data can bear."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.life.trend import SIGNIFICANCE, Trend
from coursekit.logs.cells import quoted
from coursekit.logs.invented import UNKNOWN_CAUSE
from coursekit.maintenance.replacement import Policy
from coursekit.sentences import Option, Sentence, say, say_plural
from coursekit.text import figure, limits, percent

FEW = 6  # uptimes: fewer give no advice on wear
ENOUGH = 20  # and with fewer than these, it is rough
SHORT_FOR_DAYS_H = 4 * 24  # dates with no time of day distort uptimes shorter than this
WORTH_A_TASK = 0.01  # the least saving
WORTH_NAMING = 0.05  # free text makes hundreds of causes, none of which has this share
MUCH_UNKNOWN = 0.2  # the share of failures with no cause that is worth a remark


class Makeup(Enum):
    """What the log shows an asset to be made of."""

    ONE_PART = auto()  # as far as it tells: every failure renews it, and nothing else does
    SEVERAL_CAUSES = auto()  # it names no part, but the failures are not all the same
    ONE_MAINTAINED_PART = auto()  # a named part, or one with preventive renewals
    SEVERAL_PARTS = auto()


class Ageing(Enum):
    """What the uptimes show."""

    SILENT = auto()
    NEVER_FAILED = auto()
    UNDATED = auto()
    TOO_FEW = auto()
    WORSE = auto()
    BETTER = auto()
    SEE_THE_PARTS = auto()
    ALL_EQUAL = auto()
    TOO_COARSE = auto()
    WEAR = auto()
    EARLY = auto()
    CHANCE = auto()


FINDINGS = {
    Ageing.SILENT: phrase(
        "It has had no order for far longer than ever before. Is it still in service? Say so with "
        "{in_service}. Until then, its figures stop at its last order."
    ),
    Ageing.NEVER_FAILED: phrase("It did not fail in this log."),
    Ageing.UNDATED: phrase("With no dates or running hours, the log cannot tell whether it wears."),
    Ageing.WORSE: phrase(
        "There is a trend (p = {p}): failures come more and more often. Look for what is "
        "degrading, and consider an overhaul. No Weibull fit of these uptimes can be trusted."
    ),
    Ageing.BETTER: phrase(
        "There is a trend (p = {p}): failures come less and less often. Find what changed, and "
        "check that it was still in service and its log still kept. No Weibull fit of these "
        "uptimes can be trusted."
    ),
    Ageing.SEE_THE_PARTS: phrase(
        "The plan says, part by part, whether to replace before a failure."
    ),
    Ageing.ALL_EQUAL: phrase(
        "The uptimes are all equal, so no distribution fits them. Are these planned stops?"
    ),
    Ageing.TOO_COARSE: phrase(
        "The Weibull beta lies from {low} to {high} (95%), but dates with no time of day hide the "
        "short uptimes, which mimics wear. Record the times before making any replacement plan."
    ),
    Ageing.WEAR: phrase("It wears: the Weibull beta lies from {low} to {high} (95%), all above 1."),
    Ageing.EARLY: phrase(
        "It shows no wear: the Weibull beta lies from {low} to {high} (95%), all below 1. "
        "Failures cluster soon after repairs, so look at how those are done. Replacing on a "
        "schedule would not help."
    ),
    Ageing.CHANCE: phrase(
        "It shows no wear: the Weibull beta lies from {low} to {high} (95%), which includes 1. "
        "Nothing here supports replacing on a schedule: work on the causes, and watch its "
        "condition (chapter 11)."
    ),
}
FROM_A_FIT = (Ageing.TOO_COARSE, Ageing.WEAR, Ageing.EARLY, Ageing.CHANCE)


@dataclass(frozen=True, eq=False)
class Record:
    """The facts on which an asset is judged.

    Attributes
    ----------
    makeup, failures, uptimes
        What it is made of, how often it failed, and the hours run from each repair to the next.
    dated, coarse, silent
        Whether the log has dates, whether they lack the time of day, and whether it fell silent.
    trend, beta_limits
        The tests for a trend, and the 95% interval of the Weibull beta, where there are any.
    """

    makeup: Makeup
    failures: int
    uptimes: Array
    dated: bool
    coarse: bool
    silent: bool
    trend: Trend | None
    beta_limits: tuple[float, float] | None

    @property
    def count(self) -> int:
        """The number of uptimes above 0."""
        return int(np.count_nonzero(self.uptimes))


def ageing(record: Record) -> Ageing:
    """The questions in their order: are there enough data? is there a trend? is there wear?"""
    if record.silent:
        return Ageing.SILENT
    if not record.failures:
        return Ageing.NEVER_FAILED
    if not len(record.uptimes) and not record.dated:
        return Ageing.UNDATED
    if record.count >= FEW and record.trend and is_a_trend(record.trend):
        return Ageing.WORSE if record.trend.laplace > 0 else Ageing.BETTER
    if record.makeup in (Makeup.ONE_MAINTAINED_PART, Makeup.SEVERAL_PARTS):
        return Ageing.SEE_THE_PARTS
    if record.count < FEW:
        return Ageing.TOO_FEW
    if record.beta_limits is None:
        return Ageing.ALL_EQUAL
    low, high = record.beta_limits
    if low > 1 and record.coarse and np.median(record.uptimes) < SHORT_FOR_DAYS_H:
        return Ageing.TOO_COARSE
    if low > 1:
        return Ageing.WEAR
    return Ageing.EARLY if high < 1 else Ageing.CHANCE


def drifts(trend: Trend) -> bool:
    """Whether Lewis and Robinson's test sees a trend. Unlike Laplace's, it allows for bunches."""
    return trend.lewis_robinson_p is not None and trend.lewis_robinson_p < SIGNIFICANCE


def is_a_trend(trend: Trend) -> bool:
    """Whether both tests see one. Laplace's alone cries wolf when failures come in bunches."""
    return trend.has_trend and drifts(trend)


def on_ageing(record: Record, policy: Policy | None) -> Iterator[Sentence]:
    """The trend, then the wear, then what to do about it, and how far to trust that."""
    found = ageing(record)
    if found == Ageing.TOO_FEW:
        yield say_plural(
            "The data are too few ({count} uptime) to tell wear from chance, or to set a "
            "replacement period. Keep recording.",
            "The data are too few ({count} uptimes) to tell wear from chance, or to set a "
            "replacement period. Keep recording.",
            record.count,
        )
        return
    if found in FROM_A_FIT or (found == Ageing.SEE_THE_PARTS and record.count >= FEW):
        yield on_no_trend(record.trend)

    low, high = limits(*record.beta_limits) if record.beta_limits else ("", "")
    p_value = figure(record.trend.p_value, 2) if record.trend else ""
    yield say(FINDINGS[found], p=p_value, low=low, high=high, in_service=Option("in_service"))
    if found == Ageing.WEAR:
        yield on_replacement(record, policy)
    if found in FROM_A_FIT:
        yield from on_roughness(record, found)


def on_no_trend(trend: Trend | None) -> Sentence:
    """What the tests say, when they do not agree on a trend."""
    if trend is None:
        return say("The uptimes seem to have been sorted by size, so no trend test is possible.")
    if trend.has_trend:
        words = phrase(
            "The Laplace test sees a trend (p = {p}), but the failures come in bunches, which can "
            "pass for one: allowing for that, none shows (Lewis-Robinson). Look at the plot."
        )
    elif drifts(trend):
        words = phrase(
            "The Laplace test sees no trend (p = {p}), but the uptimes drift more than their "
            "scatter explains (Lewis-Robinson): look at the plot before trusting the rest."
        )
    elif trend.beta_p_value < SIGNIFICANCE:
        words = phrase(
            "Laplace sees no trend, but Crow-AMSAA does: look at the plot before any fit."
        )
    else:
        words = phrase("No trend shows (p = {p}).")
    return say(words, p=figure(trend.p_value, 2))


def on_replacement(record: Record, policy: Policy | None) -> Sentence:
    """When to replace an asset that wears, if it is a single part."""
    if record.makeup == Makeup.SEVERAL_CAUSES:
        return say(
            "But its failures have several causes, and a new part cures only its own. To learn "
            "what to replace and when, name the parts with {part} or {parts}.",
            part=Option("part"),
            parts=Option("parts"),
        )
    if policy is None:
        return say(
            "To learn when to replace, give {preventive} and {failure}.",
            preventive=Option("preventive_cost"),
            failure=Option("failure_cost"),
        )
    if policy.saving < WORTH_A_TASK:
        return say("At these costs, replacing early saves less than 1%: run it to failure.")
    return say(
        "Replace it after {period} h without a failure, if this fit is exact: that costs {cost} an "
        "hour in place of {today}, a saving of {saving}. The plan allows for the doubt in the fit, "
        "and rounds the period. Both hold only if the replacement leaves it as good as new.",
        period=figure(policy.period, 3),
        cost=figure(policy.cost_rate, 3),
        today=figure(policy.run_to_failure_cost_rate, 3),
        saving=percent(policy.saving),
    )


def on_roughness(record: Record, found: Ageing) -> Iterator[Sentence]:
    """What weakens a fit."""
    zeros = len(record.uptimes) - record.count
    if zeros:
        yield say_plural(
            "The fit leaves out {count} uptime of 0 h, which pushes beta up.",
            "The fit leaves out {count} uptimes of 0 h, which pushes beta up.",
            zeros,
        )
    if record.count >= ENOUGH:
        return
    if found == Ageing.WEAR:
        words = phrase("With only {count} uptimes this is rough, and a mild trend could go unseen.")
    else:
        words = phrase(
            "With only {count} uptimes this is rough, and a mild trend or mild wear could go "
            "unseen."
        )
    yield say(words, count=record.count)


def on_causes(paretos: dict[str, pd.DataFrame]) -> Iterator[Sentence]:
    """Where to start: by the downtime if it is known, and otherwise by the failures."""
    if not paretos:
        return
    if "downtime" in paretos:
        ranking = paretos["downtime"]
        first = phrase(
            "Start with {cause}: {share} of the downtime. It takes {few} of the {count} causes to "
            "reach 80%."
        )
        missing = phrase("No cause is written down for {share} of the downtime: ask for one.")
    else:
        ranking = paretos["failures"]
        first = phrase(
            "Start with {cause}: {share} of the failures. It takes {few} of the {count} causes to "
            "reach 80%."
        )
        missing = phrase("No cause is written down for {share} of the failures: ask for one.")

    named = ranking["share"].drop(UNKNOWN_CAUSE, errors="ignore")
    if len(ranking) > 1 and named.iloc[0] < WORTH_NAMING and len(named) > 1 / WORTH_NAMING:
        words = phrase("Its {count} causes are too scattered to rank. Group them with {causes}.")
        yield say(words, count=len(ranking), causes=Option("causes"))
    elif len(ranking) > 1:
        few = (ranking["zone"] == "A").sum()
        share = percent(named.iloc[0])
        yield say(first, cause=quoted(named.index[0]), share=share, few=few, count=len(ranking))
    if len(named) and 1 - named.sum() > MUCH_UNKNOWN:
        yield say(missing, share=percent(1 - named.sum()))
