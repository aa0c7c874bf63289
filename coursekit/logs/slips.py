"""Dates that are surely mistyped. One wrong year would stretch the log, and spoil every figure."""

from dataclasses import replace

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.dates import DAY, HOUR, YEAR
from coursekit.logs.history import History
from coursekit.logs.observation import read_period
from coursekit.logs.options import Options
from coursekit.logs.remarks import KEPT, LEFT_OUT, NOTHING, Remarks, report
from coursekit.sentences import Option, Sentence, say

NEARLY_A_YEAR = 300 * DAY  # a wrong year moves a date at least this far from its neighbours
FEWEST_OTHERS = 4  # dates that agree, before another can be called far from them
SHORT_LOG = 8  # with fewer dates, long gaps are common, so a stray must be twice as far
RARE = 0.02  # the share of the dates that may be strays; or one, or two in a log that is not short
IN_ORDER = 0.9  # the share of rows that follow the one above, in a file that was kept in order
LONG_STOP = 90 * 24  # hours; and a stop is only doubted at the next number of times the usual one
TIMES_THE_USUAL = 100


def without_slips(history: History, options: Options) -> tuple[History, Remarks]:
    """Leave out the rows whose year is mistyped, and doubt the stops that are very long."""
    events = history.events
    remarks = NOTHING
    if history.dated:
        stray = find_strays(events, *read_period(history, options))
        words = say(
            "Its date is far from all the others: check the year. If it is right, take it in with "
            "{since} or {until}.",
            since=Option("since"),
            until=Option("until"),
        )
        remarks += report(events["row"][stray].to_numpy(), LEFT_OUT, words)
        if not events["order"][~stray].any():
            raise InputError(say("No row is left to study. {reason}", reason=words))
        if stray.any():
            events = events[~events["row"].isin(events["row"][stray])].reset_index(drop=True)
        events, on_ends = without_stray_ends(events)
        remarks += on_ends
    assets = history.assets[history.assets.isin(events["asset"].unique())]
    return replace(history, events=events, assets=assets), remarks + doubt_long_stops(events)


def find_strays(events: pd.DataFrame, since: float, until: float) -> Array:
    """Which events lie far outside the others, and not within a limit that the user gave."""
    starts = events["start"].to_numpy()
    # The first parts may well have been fitted years before any removal.
    judged = np.isfinite(starts) & ~events["fitting"].to_numpy()
    earliest, latest = usual_range(np.sort(starts[judged]))
    early = judged & (starts < earliest)
    late = judged & (starts > latest)
    if not events["fitting"].any():
        early_by_order, late_by_order = out_of_sequence(events)
        early |= early_by_order
        late |= late_by_order
    if np.isfinite(since):
        early &= starts < since
    if np.isfinite(until):
        late &= starts >= until
    return early | late


def usual_range(dates: Array) -> tuple[float, float]:
    """The limits beyond which one of these sorted dates is a stray.

    A few dates at either end are strays if the gap before them is longer than all the rest of
    the log.
    """
    if len(dates) <= FEWEST_OTHERS:
        return -np.inf, np.inf
    if len(dates) < SHORT_LOG:
        earliest = dates[1] - max(2 * (dates[-1] - dates[1]), NEARLY_A_YEAR)
        latest = dates[-2] + max(2 * (dates[-2] - dates[0]), NEARLY_A_YEAR)
        return earliest, latest
    few = max(int(RARE * len(dates)), 2 if len(dates) >= 2 * SHORT_LOG else 1)
    margin = max(dates[-1 - few] - dates[few], NEARLY_A_YEAR)
    gaps = np.flatnonzero(np.diff(dates) > margin)
    before = gaps[gaps < few]
    after = gaps[gaps >= len(dates) - 1 - few]
    earliest = dates[before[-1] + 1] if len(before) else -np.inf
    latest = dates[after[0]] if len(after) else np.inf
    return earliest, latest


def out_of_sequence(events: pd.DataFrame) -> tuple[Array, Array]:
    """In a file kept in order, the first or last date is a slip if its row sits in another year.

    That is so when whole years would bring it back between the rows above and below it.
    """
    starts = events["start"].to_numpy()
    early, late = np.zeros((2, len(starts)), bool)
    by_row = np.argsort(events["row"].to_numpy())
    dates = starts[by_row]
    if len(dates) <= FEWEST_OTHERS or np.isnan(dates).any():
        return early, late
    for marks, place in (early, dates.argmin()), (late, dates.argmax()):
        if not 0 < place < len(dates) - 1:
            continue
        steps = np.diff(np.delete(dates, place))
        kept_in_order = max(np.mean(steps >= 0), np.mean(steps <= 0)) >= IN_ORDER
        low, high = sorted([dates[place - 1], dates[place + 1]])
        years = round((dates[place] - (low + high) / 2) / YEAR)
        fits_between = low - DAY <= dates[place] - years * YEAR <= high + DAY
        if kept_in_order and years and fits_between and high - low < NEARLY_A_YEAR:
            marks[by_row[place]] = True
    return early, late


def without_stray_ends(events: pd.DataFrame) -> tuple[pd.DataFrame, Remarks]:
    """An end long after the whole log would swallow every later stop of its asset."""
    last = events["start"].max()
    margin = max(last - events["start"].min(), NEARLY_A_YEAR)
    end = events["start"] + HOUR * events["downtime"]
    stray = events["spanned"] & (end > last + margin)
    if not stray.any():
        return events, NOTHING
    words = say("It ends long after all the others: check the year. It counts, with no downtime.")
    mended = events.assign(
        downtime=events["downtime"].mask(stray), spanned=events["spanned"] & ~stray
    )
    return mended, report(events["row"][stray].to_numpy(), KEPT, words)


def doubt_long_stops(events: pd.DataFrame) -> Remarks:
    """An order that was left open for months is seldom a stop of that length."""
    usual = events["downtime"].dropna().median()
    long = events[(events["downtime"] > max(LONG_STOP, TIMES_THE_USUAL * usual)) & events["order"]]
    hours = dict(zip(long["row"], long["downtime"], strict=True))

    def lasts(row: int) -> Sentence:
        """The doubt, for one row."""
        words = phrase("It lasts {days} days: check that the asset was down for all that time.")
        return say(words, days=round(hours[row] / 24))

    return report(long["row"].to_numpy(), KEPT, lasts)
