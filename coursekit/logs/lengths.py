"""The columns of uptimes and downtimes, in hours, whatever their unit and their decimal mark."""

import re

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs import durations
from coursekit.logs.dates import HOUR
from coursekit.logs.labels import matching
from coursekit.logs.moments import Moments
from coursekit.logs.numbers import decimal_marks, doubt_marks
from coursekit.logs.remarks import NOTHING, Remarks, doubt, note
from coursekit.logs.shapes import numeric
from coursekit.logs.tables import Columns
from coursekit.logs.vocabulary import terms
from coursekit.sentences import say

MINUTES_AND_SECONDS = re.compile("(?<!h) mm ss")
HOURS_AND_MINUTES = re.compile(r"\b(hh?|hours|heures?) (et )?(mm|mn|min|minutes)$")
TWO_DECIMALS = re.compile(r"\d+[.,]\d\d")
SHOWN_UNITS = {
    1: phrase("{title} is in hours, as the starts and ends show."),
    1 / 60: phrase("{title} is in minutes, as the starts and ends show."),
    1 / 3600: phrase("{title} is in seconds, as the starts and ends show."),
    24: phrase("{title} is in days, as the starts and ends show."),
}
ABOUT_ONE = (0.7, 1.4)  # a ratio that rounding explains, and no other unit could


def read_lengths(columns: Columns, moments: Moments) -> tuple[Array, Array, Remarks]:
    """Each row's uptime and stated downtime, in hours, or NaN."""
    roles = columns.among("uptime", "downtime")
    every_cell = [cell for role in roles for cell in pd.unique(columns[role])]
    marks = decimal_marks(every_cell, columns.table.separator)
    lengths = {role: np.full(len(columns.table), np.nan) for role in ("uptime", "downtime")}
    remarks = NOTHING
    for role in roles:
        cells = columns.amounts(role)
        if "unit" in columns and role == roles[-1]:
            cells = np.where(numeric(cells), cells + columns["unit"], cells)
        header = terms(columns.headers[role])
        unit = durations.unit_of(header)
        clock = 1 / 60 if MINUTES_AND_SECONDS.search(header) else 1
        hours, bare = durations.hours(cells, unit or 1, marks.decimal, clock)
        remarks += doubt_marks(marks, cells, columns.table.lines)
        if HOURS_AND_MINUTES.search(header):
            hours, on_minutes = with_minutes(columns, role, hours, bare)
            remarks += on_minutes
        if unit is None and bare.any():
            unit, on_unit = missing_unit(columns, role, np.where(bare, hours, np.nan), moments)
            hours = np.where(bare, unit * hours, hours)
            remarks += on_unit
        lengths[role] = hours
    return lengths["uptime"], lengths["downtime"], remarks


def with_minutes(columns: Columns, role: str, hours: Array, bare: Array) -> tuple[Array, Remarks]:
    """Under "h/min", 1,30 is an hour and a half, unless a number such as 1,75 rules that out."""
    whole_hours = np.floor(hours)
    minutes = np.round(100 * (hours - whole_hours), 6)
    if not (minutes[bare] > 0).any():
        return hours, NOTHING
    # A sheet drops the last zero of 1.30. In a text, 1,5 with no such zero is a decimal.
    two_digits = not columns.table.separator or matching(columns[role], TWO_DECIMALS).any()
    if two_digits and (minutes[bare] < 60).all():
        hours = np.where(bare, whole_hours + minutes / 60, hours)
        words = phrase(
            'In {title}, 1.30 is read as 1 h 30 min. For decimal hours, end the header in "(h)".'
        )
    else:
        words = phrase("In {title}, 1.50 is read as an hour and a half. For minutes, write 1:50.")
    return hours, doubt(columns.table.header_line, say(words, title=columns.title(role)))


def missing_unit(
    columns: Columns, role: str, numbers: Array, moments: Moments
) -> tuple[float, Remarks]:
    """The unit of bare numbers: hours, unless the starts and ends show otherwise."""
    span = (moments.end - moments.start) / HOUR
    both = (numbers > 0) & (span > 0)
    if role == "downtime" and moments.timed and both.any():
        hours_in_one = np.median(span[both] / numbers[both])
        for unit, finding in SHOWN_UNITS.items():
            if ABOUT_ONE[0] < hours_in_one / unit < ABOUT_ONE[1]:
                return unit, note(say(finding, title=columns.title(role)))
    warning = phrase(
        "{title} names no unit of time: hours are taken. If that is wrong, add the unit to the "
        'header, as in "(min)".'
    )
    return 1, doubt(columns.table.header_line, say(warning, title=columns.title(role)))
