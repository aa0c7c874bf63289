"""What the values say of the times: a stop ends after it starts, and before the next one."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs import dates, roles
from coursekit.logs.cells import key, quoted
from coursekit.logs.clues import Look
from coursekit.logs.dates import HOUR
from coursekit.logs.drafts import Draft, choose
from coursekit.logs.durations import unit_of
from coursekit.logs.guessing import by_its_values
from coursekit.logs.header_words import A_PLAN, AMOUNT, NO_STOP, PAPERWORK, SAYS_DOWNTIME
from coursekit.logs.headers import any_of
from coursekit.logs.labels import for_each
from coursekit.logs.lengths import read_lengths
from coursekit.logs.moments import Moments, read_moments
from coursekit.logs.options import Options
from coursekit.logs.tables import Columns
from coursekit.sentences import Option, say

SAMPLE = 1000  # rows
FIRST_ROWS = slice(SAMPLE)
FEWEST = 4  # rows or gaps, before they prove anything
MOST = 0.6
NEARLY_ALL = 0.9
MIXED = 0.25  # the share of rows whose next in time is on another sheet, if sheets are machines
ROUNDING = 0.1  # hours, between a duration and an end less a start
LEAST_USE = 0.05  # a machine with a meter runs at least this share of the calendar's hours
SLACK = 24  # hours, for dates with no time of day
FEWEST_RISES = 7  # with no dates: eight numbers are in order by chance once in 40,320 times


class Trial(NamedTuple):
    """Some rows, read with some roles: their `moments`, `uptime`, `downtime` and `asset`."""

    moments: Moments
    uptime: Array
    downtime: Array
    asset: Array

    @property
    def when(self) -> Array:
        """The start of each row, or else its end."""
        return np.where(np.isnan(self.moments.start), self.moments.end, self.moments.start)

    @property
    def span(self) -> Array:
        """The hours from each start to its end."""
        return (self.moments.end - self.moments.start) / HOUR

    def gaps(self) -> Array:
        """The hours from each row to the next moment at which its asset has one."""
        rows = pd.DataFrame({"asset": self.asset, "when": self.when})
        distinct = rows.dropna().drop_duplicates().sort_values("when")
        distinct["gap"] = -distinct.groupby("asset")["when"].diff(-1) / HOUR
        return rows.merge(distinct, how="left")["gap"].to_numpy()


def trial(draft: Draft, order: str | None, rows: slice = FIRST_ROWS) -> Trial:
    """Read some rows. Any doubt about them is raised later, when all the rows are read."""
    table = draft.table
    top = {header: cells[rows] for header, cells in table.columns.items()}
    columns = Columns(replace(table, columns=top, lines=table.lines[rows]), draft.columns.headers)
    moments, _ = read_moments(columns, order or likelier_order(columns))
    uptime, downtime, _ = read_lengths(columns, moments)
    return Trial(
        moments, uptime, downtime, pd.factorize(for_each(columns["asset"], key, object))[0]
    )


def likelier_order(columns: Columns) -> str:
    """The order of day and month that makes sense of more dates."""
    dated = columns.among("date", "start", "end date", "end")
    parsed = [dates.parse(columns[role]) for role in dated]
    by_day = sum(np.isfinite(column.days(monthfirst=False)).sum() for column in parsed)
    by_month = sum(np.isfinite(column.days(monthfirst=True)).sum() for column in parsed)
    return "monthfirst" if by_month > by_day else "dayfirst"


def share(holds: Array, among: Array) -> float:
    """The share of some rows of which a thing holds, or 0 if they are too few to tell."""
    return float(holds[among].mean()) if among.sum() >= FEWEST else 0.0


def weigh_times(draft: Draft, options: Options) -> Draft:
    """Correct the choice of the times by their values. What the user named stays."""
    if "asset" not in draft.taken and draft.table.sheet_column in draft.free:
        draft = with_parallel_sheets_as_assets(draft, options.dates)
    if draft.has("downtime") and options.downtime is None and not draft.has("end"):
        draft = without_impossible_downtime(draft, options.dates)
    if draft.has("downtime") and draft.holds("end", Look.STAMP):
        for role in ("end", "start"):
            if role not in options.named_columns() and draft.holds(role, Look.STAMP):
                draft = with_agreeing_moment(draft, role, options.dates)
    if "end" not in draft.taken and not draft.has("downtime", "end date", "fitted"):
        draft = with_later_moment_as_end(draft, options.dates)
    if "uptime" not in draft.taken and not draft.has("fitted") and not draft.lists_lives:
        draft = with_rising_hours_as_meter(draft, options.dates)
    return draft


def with_parallel_sheets_as_assets(draft: Draft, order: str | None) -> Draft:
    """Sheets that cover the same dates are no periods, whatever their names."""
    by_sheet = by_its_values(draft, "asset", draft.table.sheet_column)
    read = trial(by_sheet, order, slice(None, None, len(draft.table) // SAMPLE + 1))
    in_time = read.asset[np.argsort(read.when)][: np.isfinite(read.when).sum()]
    changes = np.count_nonzero(np.diff(in_time))
    sheets = len(set(in_time))
    return by_sheet if changes >= max(sheets, MIXED * len(in_time)) > 0 else draft


def without_impossible_downtime(draft: Draft, order: str | None) -> Draft:
    """A "downtime" that mostly outlasts the time to the next stop is a rated life, or a meter."""
    header = draft.taken["downtime"]
    if draft.says(header, SAYS_DOWNTIME) and not draft.has("asset"):
        return draft  # the stops may be those of many machines
    read = trial(draft, order)
    gaps = read.gaps()
    known = np.isfinite(gaps) & np.isfinite(read.downtime)
    if share(read.downtime > gaps, known) < MOST:
        return draft
    if np.median(read.downtime[known]) < MOST * gaps[known].mean():
        return draft  # alarms come in bursts, and do overlap
    words = phrase(
        "{title} is mostly longer than the time to the next stop, so it is not taken for the "
        "downtime. If it is that, check the unit in its header, and name it with {option}."
    )
    refused = draft.without("downtime")
    as_meter = refused if "uptime" in draft.taken else with_rising_hours_as_meter(refused, order)
    if as_meter.taken.get("uptime") == header:
        return as_meter
    message = say(words, title=quoted(header), option=Option("downtime"))
    return choose(refused.hiding(header), "downtime").doubting(message, prominent=True)


def spare_moments(draft: Draft) -> list[str]:
    """The free columns of actual dates with times of day."""
    actual = [header for header in draft.free if not draft.says(header, A_PLAN)]
    return [header for header in actual if Look.STAMP in draft.look(header)]


def agreement(read: Trial) -> float:
    """The share of the rows in which the end less the start is the duration."""
    difference = abs(read.span - read.downtime)
    return share(difference <= ROUNDING, np.isfinite(difference))


def with_agreeing_moment(draft: Draft, role: str, order: str | None) -> Draft:
    """Of several starts or ends, the right one makes the end less the start equal the duration."""
    spares = spare_moments(draft)
    if not spares or agreement(trial(draft, order)) >= MOST:
        return draft
    for header in spares:
        other = draft.giving(role, header)
        if agreement(trial(other, order)) >= NEARLY_ALL:
            return by_its_values(draft, role, header)
    return draft


def with_later_moment_as_end(draft: Draft, order: str | None) -> Draft:
    """A moment that comes after each start, and before the next, is the end."""
    if not draft.holds("date", Look.STAMP) and not draft.has("start"):
        return draft
    for header in spare_moments(draft):
        if draft.says(header, any_of(f"{PAPERWORK} report reported start debut")):
            continue
        tries = [draft.giving("end", header)]
        if draft.holds("date", Look.STAMP) and not roles.telling(draft.taken["date"]):
            tries.append(draft.giving("date", header).giving("end", draft.taken["date"]))
        for each in tries:
            read = trial(each, order)
            gaps = read.gaps()
            within = (read.span > 0) & (read.span < gaps)
            if share(within, np.isfinite(read.span + gaps)) >= NEARLY_ALL:
                return by_its_values(each, "end", each.taken["end"])
    return draft


def with_rising_hours_as_meter(draft: Draft, order: str | None) -> Draft:
    """Numbers that rise for each asset, no faster than the calendar, are those of a meter."""
    for header in draft.free:
        if not draft.says(header, AMOUNT) or draft.says(header, any_of(f"{NO_STOP} id no n num")):
            continue
        if Look.AMOUNT not in draft.look(header):
            continue
        dated = draft.has("date", "start", "end", "end date")
        in_hours = unit_of(draft.plain[header]) == 1
        if not dated and draft.says(header, any_of("time temps")):
            in_hours = True  # for want of a unit, which is reported
        if not in_hours and not dated:
            continue
        if not rises(trial(draft.giving("uptime", header), order)):
            continue
        if in_hours:
            return by_its_values(draft, "uptime", header)
        words = phrase("{title} rises like an hour meter. If it is one, name it with {option}.")
        return draft.doubting(say(words, title=quoted(header), option=Option("uptime")))
    return draft


def rises(read: Trial) -> bool:
    """Whether the uptimes behave as the readings of an hour meter do."""
    rows = pd.DataFrame({"hours": read.uptime, "when": read.when / HOUR, "asset": read.asset})
    rows = rows.dropna(subset="hours").sort_values("when", kind="stable")
    steps = rows.groupby("asset").diff()
    run = steps["hours"].to_numpy()
    passed = steps["when"].to_numpy()
    if np.isnan(passed).all():
        return bool((run > 0).sum() >= FEWEST_RISES and not (run < 0).any())
    plausible = (run >= LEAST_USE * (passed - SLACK)) & (run >= 0) & (run <= passed + SLACK)
    return share(plausible, np.isfinite(passed)) >= NEARLY_ALL and np.nanmedian(run) > SLACK
