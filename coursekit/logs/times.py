"""From cells to times: when each row's stop began, how long it lasted, and which rows are bad."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs.cells import quoted, some_quoted
from coursekit.logs.dates import HOUR
from coursekit.logs.footers import totals_and_comments
from coursekit.logs.labels import matching
from coursekit.logs.layout import dating_roles
from coursekit.logs.lengths import read_lengths
from coursekit.logs.limits import Limits, find_limits
from coursekit.logs.moments import Moments, read_moments
from coursekit.logs.options import Options
from coursekit.logs.remarks import (
    KEPT,
    LEFT_OUT,
    NOTHING,
    Message,
    Remarks,
    Scope,
    assume,
    report,
    rows_left,
)
from coursekit.logs.spans import choose_downtimes, doubt_default, spans_are_paperwork, start_to_end
from coursekit.logs.tables import Columns
from coursekit.sentences import Option, Sentence, say

RUNNING = re.compile(r"(still |toujours )?(running|en service|en marche|suspended|cens[ou]r\w+)")
WHAT_HAPPENED = ("cause", "kind", "part")


@dataclass(frozen=True, eq=False)
class Times:
    """For each row: its `start` and `fitted` (moments), `uptime` and `downtime` (hours), or NaN.

    A downtime is `spanned` if it is the end less the start. `good` rows can be studied, and those
    that are `events` tell of more than time passing. A log is `dated` if it has days, and `timed`
    if it has times of day too. `limits` are the rows that open or close an observation.
    """

    start: Array
    fitted: Array
    uptime: Array
    downtime: Array
    spanned: Array
    good: Array
    events: Array
    limits: Limits
    dated: bool
    timed: bool
    monthfirst: bool | None


def read_times(columns: Columns, options: Options, on_layout: Remarks) -> tuple[Times, Remarks]:
    """Read and check every date and duration. `on_layout` has already left out some rows."""
    count = len(columns.table)
    dating = dating_roles(columns)
    moments, on_moments = read_moments(columns, options.dates)
    uptime, stated, on_lengths = read_lengths(columns, moments)
    start, on_start = find_start(columns, dating, moments, stated)
    undated = np.isnan(start) & np.isnan(moments.fitted)
    remarks = on_moments + on_lengths + on_start
    remarks += totals_and_comments(columns.table, undated, [uptime, stated])

    left = rows_left(count, on_layout + remarks)
    limits = find_limits(columns, stopped=(stated > 0) | (moments.end > moments.start))
    is_limit = limits.open | limits.close
    events, on_uptimes = check_uptimes(columns, start, uptime, stated, left, dated=bool(dating))
    words = say("It only opens or closes the observation, and is no failure.")
    remarks += on_uptimes + report(is_limit & events, KEPT, words)
    events &= ~is_limit
    if "fitted" in columns:
        events, on_lives = check_lives(columns, dating, start, moments.fitted)
        remarks += on_lives
    if dating:
        remarks += report(
            np.isnan(start) & (events | is_limit), LEFT_OUT, unreadable(columns, dating)
        )

    span, on_span = start_to_end(moments, stated)
    trust_stated = "uptime" in columns or bool(options.downtime and not options.end)
    if not trust_stated and not options.end and moments.timed:
        trust_stated, on_trust = spans_are_paperwork(columns, span, stated)
        remarks += on_trust
    spanned, on_choice = choose_downtimes(columns, span, stated, moments.timed, trust_stated)
    downtime = np.where(spanned, span, stated)
    remarks += on_span + on_choice + doubt_default(columns, stated)
    remarks += check_downtimes(columns, dating, downtime, stated, moments.end, events)
    times = Times(
        start=start,
        fitted=moments.fitted,
        uptime=uptime,
        downtime=downtime,
        spanned=spanned,
        good=rows_left(count, on_layout + remarks),
        events=events,
        limits=limits,
        dated=bool(dating),
        timed=moments.timed,
        monthfirst=moments.monthfirst,
    )
    return times, remarks


def unreadable(columns: Columns, roles: list[str], then: Sentence | None = None) -> Message:
    """The message for a row whose cells in these roles make no sense, and what follows from it."""
    where = some_quoted(columns.headers[role] for role in roles)

    def message(row: int) -> Sentence:
        """The message for one row."""
        text = " ".join(columns[role][row] for role in roles).strip()
        if not text:
            words = phrase("{where}: empty.")
        elif roles[0] in ("uptime", "downtime"):
            words = phrase("{text} in {where} is not a duration of 0 or more.")
        else:
            words = phrase("{text} in {where} is not a valid date or time.")
        fault = say(words, text=quoted(text), where=where)
        return say("{fault} {then}", fault=fault, then=then) if then else fault

    return message


def find_start(
    columns: Columns, dating: list[str], moments: Moments, stated: Array
) -> tuple[Array, Remarks]:
    """The start of each stop. A log that gives only the finish has it that much earlier."""
    if not dating or dating[0] in ("date", "start"):
        return moments.start, NOTHING
    change = say("If a column holds the start, name it with {start}.", start=Option("start"))
    title = columns.title(dating[0])
    if moments.timed and "downtime" in columns:
        words = phrase("The log gives no start: each is taken to be {title} less the duration.")
        start = moments.end - HOUR * np.nan_to_num(stated)
        return start, assume(say(words, title=title), change)
    words = phrase("The log gives no start: each order is dated by {title}.")
    return moments.end, assume(say(words, title=title), change)


def check_uptimes(
    columns: Columns, start: Array, uptime: Array, stated: Array, left: Array, dated: bool
) -> tuple[Array, Remarks]:
    """Which rows are events. Running hours with no failure beside them only show time passing."""
    if "uptime" not in columns:
        return np.ones(len(uptime), bool), NOTHING
    unread = np.isnan(uptime)
    missing = columns.empty(unread, "uptime")
    spoilt = unread & ~missing
    useless = (spoilt & np.isnan(start)) | columns.empty(missing, "date", "start", "downtime")
    remarks = report(useless, LEFT_OUT, unreadable(columns, ["uptime"]))
    then = say("It is a failure with no uptime.")
    remarks += report(unread, KEPT, unreadable(columns, ["uptime"], then), Scope.FAILURES)

    no_stop = ~unread & ~(stated > 0)
    running = columns.empty(no_stop & dated, "date", "start", "end", "downtime", *WHAT_HAPPENED)
    if "downtime" in columns and (columns.among(*WHAT_HAPPENED) or not dated):
        may_be_last = no_stop.copy()
        if not dated:  # only an asset's last row can be the time run since its last failure
            left = left & ~useless
            may_be_last[left] &= ~pd.Series(columns["asset"][left]).duplicated("last").to_numpy()
        running |= columns.empty(may_be_last, "downtime", *WHAT_HAPPENED)
    for role in columns.among("cause", "kind"):
        running |= no_stop & matching(columns[role], RUNNING)
    words = say("It shows running hours and no failure, so only its hours count.")
    return ~running, remarks + report(running, KEPT, words)


def check_lives(
    columns: Columns, dating: list[str], removed: Array, fitted: Array
) -> tuple[Array, Remarks]:
    """With one life a row, which rows end in a removal. The others are parts still in place."""
    in_place = columns.empty(np.isfinite(fitted), *dating)
    remarks = report(removed < fitted, LEFT_OUT, say("It is removed before it is fitted."))
    then = say("Only its removal counts.")
    remarks += report(np.isnan(fitted), KEPT, unreadable(columns, ["fitted"], then))
    choice = say(
        "Each row is one life: {fitted} opens it, and {removed} ends it. A removal is a failure, "
        "unless the kind of order says otherwise.",
        fitted=columns.title("fitted"),
        removed=columns.title(dating[0]),
    )
    change = say("Name the column that tells planned removals with {kind}.", kind=Option("kind"))
    return ~in_place, remarks + assume(choice, change)


def check_downtimes(
    columns: Columns, dating: list[str], downtime: Array, stated: Array, end: Array, events: Array
) -> Remarks:
    """Report the lengths that cannot be read. The order still counts, if anything places it."""
    unknown = np.isnan(downtime) & events
    if not dating and "uptime" not in columns:
        return report(unknown, LEFT_OUT, unreadable(columns, ["downtime"]))
    end_roles = [role for role in columns.among("end date", "end") if role not in dating]
    if not end_roles and "downtime" not in columns:
        return NOTHING
    remarks = NOTHING
    untold = unknown
    for values, roles in (stated, columns.among("downtime")), (end, end_roles):
        if roles:
            unread = np.isnan(values) & events
            spoilt = unread & unknown & ~columns.empty(unread, *roles)
            untold = untold & ~spoilt
            then = say("It still counts, with no downtime.")
            remarks += report(spoilt, KEPT, unreadable(columns, roles, then))
            then = say("The rest gives its length.")
            remarks += report(unread & ~unknown, KEPT, unreadable(columns, roles, then))
    if end_roles:
        words = say("It has no end, so it may never have been done. It still counts.")
        remarks += report(untold, KEPT, words, Scope.PLANNED)
    words = say("It has no end or duration. It is a failure with no downtime.")
    return remarks + report(untold, KEPT, words, Scope.FAILURES)
