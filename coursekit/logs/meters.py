"""Which clock a log has, and the running hours that it gives itself, by a meter or as uptimes."""

import re
from dataclasses import replace
from enum import Enum

import numpy as np
import pandas as pd

from coursekit.language import phrase
from coursekit.logs import headers
from coursekit.logs.dates import HOUR
from coursekit.logs.evidence import FEWEST_RISES
from coursekit.logs.header_words import BETWEEN_FAILURES, CENSORING, LIVES, METERS
from coursekit.logs.history import History, firsts
from coursekit.logs.options import Options
from coursekit.logs.remarks import KEPT, NOTHING, Remarks, Scope, doubt, report
from coursekit.logs.tables import Columns
from coursekit.logs.vocabulary import terms
from coursekit.sentences import say

FEWEST_STEPS = 3  # to tell a meter by its readings alone
MOSTLY_RISING = 0.75  # a meter is sometimes misread or replaced
SLACK = 24  # hours, for dates with no time of day


class Clock(Enum):
    """Where the running hours come from."""

    METER = "meter"
    UPTIMES = "uptimes"
    WORKING_HOURS = "working hours"
    CALENDAR = "calendar"
    NONE = "none"

    @property
    def from_dates(self) -> bool:
        """Whether the hours are worked out from the dates, since the log gives none."""
        return self in (Clock.WORKING_HOURS, Clock.CALENDAR)


def choose_clock(history: History, columns: Columns, options: Options) -> Clock:
    """The log's own hours if it has any, or else the best that its dates allow."""
    if "uptime" in columns:
        is_meter = is_a_meter(columns, history.events)
        return Clock.METER if is_meter else Clock.UPTIMES
    if not history.dated:
        return Clock.NONE
    return Clock.WORKING_HOURS if options.hours or options.closed else Clock.CALENDAR


def names_a_meter(header: str) -> bool:
    """Whether a header says that its hours add up."""
    return bool(re.match(headers.any_of(METERS), terms(header)))


def is_a_meter(columns: Columns, events: pd.DataFrame) -> bool:
    """Whether a column of running hours adds them up, by its header or else by its values."""
    header = columns.headers["uptime"]
    if re.match(BETWEEN_FAILURES, terms(header)) and "cum" not in header.lower():
        return False
    if names_a_meter(header):
        return True
    # A meter's readings grow, and soon exceed the calendar time since the row before.
    read = events.dropna(subset="uptime")
    if read["start"].isna().all():
        return are_cumulative_ages(columns, read)
    hours_passed = read["start"].diff() / HOUR
    rising = (read["uptime"].diff() >= 0) & (read["uptime"] > hours_passed + SLACK)
    steps = rising[~firsts(read)]
    return len(steps) >= FEWEST_STEPS and steps.mean() >= MOSTLY_RISING


def are_cumulative_ages(columns: Columns, read: pd.DataFrame) -> bool:
    """With no dates, whether the hours only rise, and are not just lives listed in order."""
    header = terms(columns.headers["uptime"])
    marks_suspensions = any(re.match(CENSORING, terms(title)) for title in columns.table.columns)
    if marks_suspensions or re.match(headers.any_of(LIVES), header):
        return False
    expected = re.match(headers.any_of("age"), header) or read["closes"].any()
    enough = FEWEST_STEPS if expected and "asset" in columns else FEWEST_RISES
    steps = read["uptime"].diff()[~firsts(read)]
    return bool((steps > 0).sum() >= enough and not (steps < 0).any())


def with_steps(history: History, columns: Columns, clock: Clock) -> tuple[History, Remarks]:
    """Give each event the hours that its asset ran since the one before.

    `step` is for the clock, and is NaN where the clock cannot be read. `uptime` is for the time
    between failures, and is NaN where that is lost. Planned work with no hours does not lose it.
    """
    events = history.events
    if clock == Clock.UPTIMES:
        uptime = events["uptime"].mask(events["uptime"].isna() & is_planned(events), 0)
        return replace(history, events=events.assign(step=events["uptime"], uptime=uptime)), NOTHING
    if clock != Clock.METER:
        return history, NOTHING
    if history.dated:  # the meter settles the order of the rows of one day
        order = np.lexsort((events["uptime"], events["start"], events["asset"].cat.codes))
        events = events.iloc[order].reset_index(drop=True)
    read = events[events["uptime"].notna()]
    by_values_alone = not history.dated and not names_a_meter(columns.headers["uptime"])
    first_age = ages_from_new(read) if by_values_alone else pd.Series(np.nan, read.index)
    step = read["uptime"].diff().mask(firsts(read), first_age.fillna(0)).reindex(events.index)
    needed = events[events["uptime"].notna() | ~is_planned(events)]
    uptime = needed["uptime"].diff().mask(firsts(needed), first_age).mask(needed["opens"], 0)
    uptime = uptime.reindex(events.index, fill_value=0)

    went_back = events["row"][step < 0].to_numpy()
    words = say("The hour meter reads less than before. It still counts, with no uptime.")
    remarks = report(went_back, KEPT, words, Scope.EVERY_ROW)
    remarks += describe_meter(columns, by_values_alone)
    events = events.assign(step=step.where(step >= 0), uptime=uptime.where(uptime >= 0))
    return replace(history, events=events), remarks


def ages_from_new(read: pd.DataFrame) -> pd.Series:
    """The readings of the assets whose log covers most of their hours, and so began at 0."""
    last = read["uptime"].groupby(read["asset"], observed=True).transform("max")
    return read["uptime"].where(read["uptime"] <= last / 2)


def describe_meter(columns: Columns, by_values_alone: bool) -> Remarks:
    """Say that the readings are differenced. With no date or header to show it, say it first."""
    line = columns.table.header_line
    title = columns.title("uptime")
    if not by_values_alone:
        words = phrase(
            "{title} is read as an hour meter: the uptimes are the steps between its readings."
        )
        return doubt(line, say(words, title=title))
    words = phrase(
        "{title} only rises, so it is read as an hour meter: the uptimes are its steps, from 0 if "
        "the first reading is under half the last. If these are separate uptimes, sorted by size, "
        'head the column "TBF (h)".'
    )
    return doubt(line, say(words, title=title), prominent=True)


def is_planned(events: pd.DataFrame) -> pd.Series:
    """Which events are orders, and no failures."""
    return events["order"] & ~events["failure"]
