"""From rows to each asset's history: its events in order, each counted once."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.filters import Selection
from coursekit.logs.jobs import Jobs
from coursekit.logs.kind_words import Kind
from coursekit.logs.remarks import (
    DUPLICATE,
    KEPT,
    LEFT_OUT,
    NOTHING,
    Remarks,
    note,
    problems_by_line,
    report,
)
from coursekit.logs.roles import role_word
from coursekit.logs.tables import Columns
from coursekit.logs.times import Times
from coursekit.sentences import Option, Sentence, say, say_plural

ALIKE = ["asset", "part", "kind", "cause", "start", "uptime", "downtime", "order", "fitting"]
AS_WRITTEN = ("text", "kind", "fitted")  # these cells must be alike too, like those with no role
MOSTLY_DISTINCT = 0.5  # a column with this many values for each row tells the rows apart


@dataclass(frozen=True, eq=False)
class History:
    """The `events` of every asset, and the names of the `assets` that are studied.

    `events` is sorted by asset, then time. Each has its `row` in the table, its `asset`, `part`,
    `cause`, `kind` and `cost`, its `start` (a moment), and its `uptime` and `downtime` (hours),
    which may be `spanned`. It is an `order` unless it only shows time passing, as a row set aside
    does. A `failure` is a corrective order. A `fitting` opens a life, which may be `in_place` yet.
    One that is no order `opens` or `closes` its asset's observation, if the log says so.
    `dated`, `timed` and `monthfirst` are those of `Times`.
    """

    events: pd.DataFrame
    assets: pd.Index
    dated: bool
    timed: bool
    monthfirst: bool | None


def firsts(events: pd.DataFrame) -> Array:
    """Which events open the history of an asset."""
    return np.diff(events["asset"].cat.codes.to_numpy(), prepend=-1) != 0


def require_orders(columns: Columns, selection: Selection, times: Times, said: Remarks) -> None:
    """Refuse a log of which nothing is left. `said` are the remarks so far."""
    chosen = selection.wanted & ~selection.no_failure
    if (chosen & times.good & (times.events | np.isfinite(times.fitted))).any():
        return
    for problem in problems_by_line(said, columns.table.lines, chosen, chosen):
        if problem.action == LEFT_OUT:
            words = phrase(
                "No row is left to study. Line {line}: {reason} Check the columns: {roles}."
            )
            roles = {role_word(role): header for role, header in columns.headers.items()}
            raise InputError(say(words, line=problem.line, reason=problem.message, roles=roles))
    words = phrase("No row is left to study. Loosen {only} or {skip}.")
    raise InputError(say(words, only=Option("only"), skip=Option("skip")))


def list_events(
    columns: Columns, selection: Selection, times: Times, jobs: Jobs
) -> tuple[History, Remarks]:
    """The history that the good rows tell."""
    order = selection.wanted & times.events
    events = pd.DataFrame(
        {
            "row": np.arange(len(columns.table)),
            "asset": jobs.asset,
            "part": jobs.part,
            "cause": jobs.cause,
            "kind": jobs.kind,
            "cost": jobs.cost,
            "start": times.start,
            "uptime": times.uptime,
            "downtime": times.downtime,
            "spanned": times.spanned,
            "order": order,
            "failure": order & (jobs.kind == Kind.CORRECTIVE),
            "fitting": False,
            "in_place": False,
            "opens": times.limits.open,
            "closes": times.limits.close,
        }
    )
    # Undated rows need not follow each other, so one that is set aside tells nothing.
    events = events[times.good if times.dated else times.good & selection.wanted]
    studied = jobs.asset[times.good & ~selection.elsewhere].remove_unused_categories().categories
    if not times.dated:
        studied = studied[studied.isin(events["asset"].unique())]
    events, remarks = without_duplicates(events, columns, times)
    if "fitted" in columns:
        events = with_fittings(events, times, selection)
    events = in_order(events, times)
    return History(events, studied, times.dated, times.timed, times.monthfirst), remarks


def without_duplicates(
    events: pd.DataFrame, columns: Columns, times: Times
) -> tuple[pd.DataFrame, Remarks]:
    """Leave out the rows that repeat another, where that cannot be by chance."""
    originals = find_originals(events, columns, times)
    if not len(originals):
        return events, NOTHING
    lines = columns.table.lines
    repeats = originals.index.to_numpy()
    shown = repeats[events["order"][repeats].to_numpy()]
    original_of = originals.to_dict()

    def same_as(row: int) -> Sentence:
        """The doubt, for one row that is kept."""
        words = phrase(
            "It is the same as line {line}. With no date to tell, it counts as another failure."
        )
        return say(words, line=lines[original_of[row]])

    def copy_of(row: int) -> Sentence:
        """The reason, for one row that is not."""
        return say("It is a duplicate of line {line}. Left out.", line=lines[original_of[row]])

    if not times.dated and len(columns.among("uptime", "downtime")) < 2:
        return events, report(shown, KEPT, same_as)
    if times.dated and not times.timed and not has_details(columns):
        remark = say_plural(
            "{count} row shares its day with another. Nothing shows it to be a copy, so it counts.",
            "{count} rows share their day with another. Nothing shows them to be copies, so they "
            "count.",
            len(shown),
        )
        return events, note(remark)
    return events.drop(repeats), report(shown, DUPLICATE, copy_of)


def find_originals(events: pd.DataFrame, columns: Columns, times: Times) -> pd.Series:
    """For each row that repeats an earlier one, the number of that one."""
    suspects = events[events["start"].duplicated(keep=False)]
    suspects = suspects.loc[suspects.duplicated(ALIKE, keep=False), ["row", "cost", *ALIKE]]
    if suspects.empty:
        return suspects["row"]
    keys = [suspects[name] for name in ("cost", *ALIKE)]
    if not (times.dated and "uptime" in columns):  # a work order's number may tell them apart
        compared = {title for role, title in columns.headers.items() if role not in AS_WRITTEN}
        for title, cells in columns.table.columns.items():
            if title not in compared:
                keys.append(pd.Series(pd.factorize(cells[suspects.index])[0], suspects.index))
    first = (
        suspects["row"].groupby(keys, dropna=False, observed=True, sort=False).transform("first")
    )
    return first[first != suspects["row"]]


def has_details(columns: Columns) -> bool:
    """Whether rows hold more than a day and a few labels, which two true events may well share."""
    if columns.among("uptime", "downtime", "cost", "fitted"):
        return True
    days = {columns.headers[role] for role in columns.among("date", "end date")}
    others = (cells for title, cells in columns.table.columns.items() if title not in days)
    return any(len(set(cells)) > max(1, MOSTLY_DISTINCT * len(cells)) for cells in others)


def with_fittings(removals: pd.DataFrame, times: Times, selection: Selection) -> pd.DataFrame:
    """Add an order for each fitting, unless a removal at that moment already opens the life."""
    rows = removals["row"].to_numpy()
    fittings = removals.assign(
        start=times.fitted[rows],
        kind=int(Kind.PREVENTIVE),
        cost=np.nan,
        downtime=np.nan,
        spanned=False,
        order=selection.wanted[rows],
        failure=False,
        fitting=True,
        in_place=~times.events[rows],
    )
    both = pd.concat([removals, fittings], ignore_index=True).dropna(subset="start")
    same_job = ["asset", "part", "start", "order"]
    jobs = both.groupby(same_job, observed=True)
    both["in_place"] = jobs["in_place"].transform("any")
    return both[~(both["fitting"] & both.duplicated(same_job))]


def in_order(events: pd.DataFrame, times: Times) -> pd.DataFrame:
    """By asset and date. Ties go by what the rows hold, so that their order in the file is moot."""
    assets = events["asset"].cat.codes.to_numpy()
    starts = events["start"].to_numpy()
    order = np.lexsort((starts, assets))
    same_as_next = (np.diff(assets[order]) == 0) & (np.diff(starts[order]) == 0)
    tied = np.append(same_as_next, False) | np.insert(same_as_next, 0, False)
    ties = events.iloc[order[tied]]
    # Of stops that start together, the longest holds the others. Within a day, it comes last.
    length = -ties["downtime"] if times.timed else ties["downtime"]
    keys = [ties["asset"].cat.codes, ties["start"], -ties["uptime"], length, ties["kind"]]
    keys += [ties["cause"].cat.codes, ties["part"].cat.codes, ties["cost"]]
    order[tied] = order[tied][np.lexsort(keys[::-1])]
    return events.iloc[order].reset_index(drop=True)
