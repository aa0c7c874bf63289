"""From orders to failure stops: each hour of downtime once, with the running time between them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs.calendars import Calendar
from coursekit.logs.clocks import Running
from coursekit.logs.dates import DAY, HOUR
from coursekit.logs.history import firsts
from coursekit.logs.meters import Clock
from coursekit.logs.observation import Observation, ends
from coursekit.logs.remarks import KEPT, MERGED, NOTHING, Remarks, report
from coursekit.logs.tables import Columns
from coursekit.sentences import Sentence, say

DIGITS = 9  # of an hour: sums of many uptimes are no surer than that


@dataclass(frozen=True, eq=False)
class Stops:
    """The failure `stops`, and each asset's hours run `before` the first and `after` the last.

    A stop is the first of the events that it merges, with the `uptime` since the stop before, and
    with the production hours `lost` by all of them.
    """

    stops: pd.DataFrame
    before: Array
    after: Array


def find_stops(
    running: Running, observation: Observation, clock: Clock, columns: Columns
) -> tuple[Stops, Remarks]:
    """Merge the failures that overlap, and add up the running hours between those that remain."""
    events = running.events
    timed = observation.history.timed
    stops = events[events["failure"]]
    remarks = NOTHING
    if len(stops) and (timed or clock.from_dates):
        stops, remarks = merged(stops, observation.calendar, timed, columns)
    uptime = hours_between(events, stops, clock)

    first = firsts(stops)
    last = np.roll(first, -1)
    asset = stops["asset"].cat.codes.to_numpy()
    before = np.full(len(observation.assets), np.nan)
    if clock.from_dates:
        given = observation.assets["since_given"].to_numpy()
        before[asset[first]] = np.where(given[asset[first]], uptime[first], np.nan)
        uptime[first & ~opened_by_a_fitting(events)[asset]] = np.nan
    after = np.nan_to_num(running.hours)
    after[asset[last]] -= hours_so_far(events, clock)[stops.index[last]]
    after = np.maximum(after.round(DIGITS), 0)
    return Stops(stops.assign(uptime=uptime), before, after), remarks


def opened_by_a_fitting(events: pd.DataFrame) -> Array:
    """For each asset, whether its history begins with a new part, whose age is therefore known."""
    opening = events[firsts(events)]
    opened = np.zeros(len(events["asset"].cat.categories), bool)
    opened[opening["asset"].cat.codes] = opening["fitting"]
    return opened


def hours_so_far(events: pd.DataFrame, clock: Clock) -> Array:
    """The running hours known at each event, even where the clock itself could not be read."""
    if clock in (Clock.METER, Clock.UPTIMES):
        return events["step"].fillna(0).groupby(events["asset"], observed=True).cumsum().to_numpy()
    return events["clock"].fillna(0).to_numpy()


def hours_between(events: pd.DataFrame, stops: pd.DataFrame, clock: Clock) -> Array:
    """The hours run before each stop. Those of an event that is no stop go to the next stop."""
    is_stop = np.zeros(len(events), bool)
    is_stop[stops.index] = True
    run = (firsts(events) | np.roll(is_stop, 1)).cumsum() - 1
    was_merged = events["failure"] & ~is_stop
    uptime = events["uptime"].mask(was_merged & events["uptime"].isna(), 0)
    hours = np.bincount(run, uptime)[run[is_stop]]
    return hours.round(DIGITS) if clock.from_dates else hours


def merged(
    failures: pd.DataFrame, calendar: Calendar, timed: bool, columns: Columns
) -> tuple[pd.DataFrame, Remarks]:
    """Failures of one part that overlap become one stop, under the cause of the first.

    Stops that only touch stay apart. So do those of different parts, which share out their hours.
    """
    start = failures["start"].to_numpy()
    end = ends(failures).round(3).to_numpy()
    first = firsts(failures)
    latest_end = pd.Series(end).groupby(first.cumsum()).cummax().to_numpy()
    down_until = np.roll(latest_end, 1)  # because of the stops before
    if timed:
        overlaps = (start < down_until) | (start == np.roll(start, 1))
    elif "downtime" in columns:  # such a stop may have begun as late as the next midnight
        overlaps = start + DAY <= down_until
    else:
        overlaps = start < down_until
    overlaps &= ~first
    if not overlaps.any():
        return failures, NOTHING

    open_beyond = calendar.open_seconds(end) - calendar.open_seconds(down_until)
    beyond = np.where(failures["spanned"], open_beyond, end - down_until)
    added = failures["lost"].mask(overlaps & failures["lost"].notna(), np.maximum(beyond, 0) / HOUR)
    outage = (~overlaps).cumsum()
    same_stop = [outage, failures["part"].cat.codes.to_numpy()]
    leader = failures["row"].groupby(same_stop).transform("first")
    lost = added.groupby(same_stop).transform("sum", min_count=1)
    leads = (leader == failures["row"]).to_numpy()

    lines = columns.table.lines
    outage_leader = failures["row"].groupby(outage).transform("first")
    overlapped = leader.where(~leads, outage_leader)[overlaps]
    line_of = dict(zip(failures["row"][overlaps], lines[overlapped].tolist(), strict=True))

    def merged_into(row: int) -> Sentence:
        """The remark, for one row of the same part."""
        return say("It overlaps the stop of line {line}, and is merged into it.", line=line_of[row])

    def shares_hours(row: int) -> Sentence:
        """The remark, for one row of another part."""
        words = phrase(
            "It overlaps the stop of line {line}, on another part. Shared hours count once."
        )
        return say(words, line=line_of[row])

    rows = failures["row"].to_numpy()
    remarks = report(rows[~leads], MERGED, merged_into)
    remarks += report(rows[leads & overlaps], KEPT, shares_hours)
    return failures.assign(lost=lost)[leads], remarks
