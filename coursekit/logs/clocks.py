"""The running hours of each asset at each of its orders, so that a life is a difference of two."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs.calendars import Calendar
from coursekit.logs.dates import DAY, HOUR
from coursekit.logs.history import firsts
from coursekit.logs.meters import Clock
from coursekit.logs.observation import Observation, ends
from coursekit.logs.options import Options
from coursekit.logs.remarks import KEPT, NOTHING, Remarks, assume, doubt, note, report
from coursekit.logs.shifts import read_shifts, suggested_hours
from coursekit.logs.tables import Columns
from coursekit.sentences import Option, Sentence, say, say_plural

ON_THE_DOT = 60  # seconds: a stop noted just as the shift ends is still within it


@dataclass(frozen=True, eq=False)
class Running:
    """The `events` with their hours, and the `hours` that each asset had run by the end.

    Each event gains `open` (working hours since the log opened), `lost` (production hours),
    `clock` (its asset's running hours) and `uptime` (those since the event before).
    """

    events: pd.DataFrame
    hours: Array


def run_clock(
    observation: Observation, clock: Clock, columns: Columns, options: Options
) -> tuple[Running, Remarks]:
    """Place every event on the plant's calendar and on its asset's clock."""
    history = observation.history
    calendar = observation.calendar
    events = history.events
    if clock.from_dates:  # a row set aside only showed that its asset was there
        events = events[events["order"]].reset_index(drop=True)
    opens = calendar.open_seconds(events["start"])
    worked_through = (calendar.open_seconds(ends(events)) - opens) / HOUR
    lost = events["downtime"].mask(events["spanned"] & calendar.given, worked_through)
    shut = while_shut(events["start"].to_numpy(), calendar, history.timed)
    events = events.assign(open=opens / HOUR, lost=lost)
    if clock.from_dates:
        # A job that begins while the plant is shut stops the clock only if it runs into a shift.
        stopped = lost.mask(shut, worked_through).fillna(0).to_numpy()
        running = by_the_calendar(events, HOUR * stopped, observation)
    elif clock == Clock.NONE:
        running = Running(events.assign(clock=np.nan), np.full(len(observation.assets), np.nan))
    else:
        running = by_its_own_hours(events)
    remarks = describe_clock(events, clock, options, history.dated, history.timed)
    remarks += report_shut(events[shut])
    if clock.from_dates and not options.hours:
        # Starts that were worked back from the ends show the hours of the clerk, not of the plant.
        has_starts = bool(columns.among("date", "start"))
        remarks += suggest_hours(events, history.timed and has_starts, columns.table.header_line)
    return running, remarks


def while_shut(starts: Array, calendar: Calendar, timed: bool) -> Array:
    """Which stops begin outside the working hours, or on a day that has none."""
    before, after = (ON_THE_DOT, ON_THE_DOT) if timed else (0, DAY)
    return calendar.open_seconds(starts + after) == calendar.open_seconds(starts - before)


def by_the_calendar(events: pd.DataFrame, stopped: Array, observation: Observation) -> Running:
    """Running time is open time less the stops, of which those that overlap count once.

    All is in seconds on the working calendar, and `stopped` is the length of each stop.
    """
    calendar = observation.calendar
    asset = events["asset"].cat.codes.to_numpy()
    first = firsts(events)
    begins = calendar.open_seconds(events["start"])
    if not observation.history.timed:
        begins = begins + spread_over_the_day(events, calendar)
    watched_from = calendar.open_seconds(observation.assets["since"])
    watched_to = calendar.open_seconds(observation.assets["until"])

    back_up = pd.Series(begins + stopped).groupby(asset).cummax().to_numpy()
    last_back_up = np.where(first, watched_from[asset], np.roll(back_up, 1))
    run = np.maximum(begins - last_back_up, 0)
    clock = pd.Series(run).groupby(asset).cumsum().to_numpy()

    last = np.roll(first, -1)
    last_run = np.maximum(watched_to[asset[last]] - back_up[last], 0)
    unknown_length = events["failure"] & events["downtime"].isna()
    if events["downtime"][events["failure"]].notna().any():
        last_run[unknown_length.to_numpy()[last]] = 0  # a last stop with no end may not be over
    total = watched_to - watched_from  # for an asset with no order
    total[asset[last]] = clock[last] + last_run
    return Running(events.assign(clock=clock / HOUR, uptime=run / HOUR), total / HOUR)


def spread_over_the_day(events: pd.DataFrame, calendar: Calendar) -> Array:
    """With no time of day, the orders of one asset on one day are spaced evenly over it."""
    start = events["start"]
    same_day = start.groupby((firsts(events) | (start.diff() != 0)).cumsum())
    working_day = calendar.open_seconds(start + DAY) - calendar.open_seconds(start)
    return (working_day * same_day.cumcount() / same_day.transform("size")).to_numpy()


def by_its_own_hours(events: pd.DataFrame) -> Running:
    """The clock is the sum of the steps that the log gives."""
    steps = events["step"].fillna(0).groupby(events["asset"], observed=False)
    clock = steps.cumsum().where(events["step"].notna())
    return Running(events.assign(clock=clock), steps.sum().to_numpy())


def describe_clock(
    events: pd.DataFrame, clock: Clock, options: Options, dated: bool, timed: bool
) -> Remarks:
    """Say what the uptimes are."""
    if clock == Clock.NONE:
        words = phrase("Name a column of either with {date} or {uptime}.")
        change = say(words, date=Option("date"), uptime=Option("uptime"))
        return assume(say("The log has no dates or running hours."), change, listed=False)
    if not clock.from_dates:
        if dated:
            choice = say("Uptimes are the log's own running hours, not the calendar.")
        else:
            choice = say(
                "Uptimes are the log's own running hours, taken to be in the order of time."
            )
        if not events["failure"].all():
            choice = then(choice, say("Those of a row that is no failure go to the next one."))
        return assume(choice, say("Name another column with {uptime}.", uptime=Option("uptime")))
    choice = calendar_choice(events, options)
    if (~events["failure"] & (events["downtime"] > 0)).any():
        choice = then(choice, say("Planned stops are taken out."))
    if not timed:
        choice = then(choice, say("Dates have no time of day, so they are good to a day."))
    words = phrase("Give the working hours with {hours}, and the shutdowns with {closed}.")
    return assume(choice, say(words, hours=Option("hours"), closed=Option("closed")))


def calendar_choice(events: pd.DataFrame, options: Options) -> Sentence:
    """Which hours of the calendar count as running."""
    if options.hours:
        choice = say("Uptimes are working hours: {hours}.", hours=options.hours)
    elif events["downtime"].notna().any():
        choice = say(
            "Uptimes are calendar hours from one stop to the next, nights and weekends included."
        )
    else:
        choice = say(
            "Uptimes are calendar hours from one failure to the next, nights and weekends included."
        )
    if not options.closed:
        return choice
    closures = say_plural(
        "{count} closure is taken out.", "{count} closures are taken out.", len(options.closed)
    )
    return then(choice, closures)


def then(first: Sentence, second: Sentence) -> Sentence:
    """Two sentences, one after the other."""
    return say("{first} {second}", first=first, second=second)


def report_shut(events: pd.DataFrame) -> Remarks:
    """A failure while the plant is shut suggests wrong hours. Planned work then is normal."""
    words = say(
        "It is a failure at a time when the plant is shut. It counts; check {hours} and {closed}.",
        hours=Option("hours"),
        closed=Option("closed"),
    )
    remarks = report(events["row"][events["failure"]].to_numpy(), KEPT, words)
    planned = (events["order"] & ~events["failure"]).sum()
    if planned:
        remark = say_plural(
            "{count} planned order falls outside the working hours, which is normal.",
            "{count} planned orders fall outside the working hours, which is normal.",
            planned,
        )
        remarks += note(remark)
    return remarks


def suggest_hours(events: pd.DataFrame, timed: bool, line: int) -> Remarks:
    """Warn if the failures keep to weekdays or shifts, while every hour counts as running."""
    starts = events["start"].to_numpy()
    if not timed:
        starts = starts // DAY * DAY
    failures = starts[events["failure"]]
    hours = suggested_hours(failures, timed)
    if hours is None:
        # Few failures prove nothing. All the orders may, if no failure goes against them.
        hours = suggested_hours(starts, timed)
        if hours is None or while_shut(failures, Calendar(read_shifts(hours)), timed).any():
            return NOTHING
    words = phrase(
        "The stops keep to certain days or hours, yet every hour counts as running. If the plant "
        "is shut the rest of the time, give {option}."
    )
    return doubt(line, say(words, option=Option("hours", hours)), prominent=True)
