"""Is this table a log at all, and which of its rows are no events: shifted, totals or comments?"""

import re
from itertools import pairwise

import numpy as np

from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs import headers
from coursekit.logs.cells import BLANK, fold, quoted, some_quoted
from coursekit.logs.clues import Look
from coursekit.logs.finding import UNSAVED
from coursekit.logs.header_words import CENSORING
from coursekit.logs.invented import column_label
from coursekit.logs.labels import matching
from coursekit.logs.looks import look_of
from coursekit.logs.remarks import KEPT, LEFT_OUT, NOTHING, Remarks, Scope, doubt, note, report
from coursekit.logs.shapes import numeric
from coursekit.logs.tables import Columns, Table
from coursekit.logs.titles import VALUE
from coursekit.sentences import Option, Sentence, say

SUSPENDED = re.compile(r"\b(cens[ou]r(ed|ee?)|suspend(ed|ue?))\b")
DETAILS = ("cause", "part", "kind", "cost", "text", "status", "location")  # a row may lack these
MOSTLY_FULL = 0.6  # with fewer full rows, the program simply never writes empty last fields
MOSTLY_NUMBERS = 0.75
SAMPLE = 200  # cells, to tell a column of numbers


def dating_roles(columns: Columns) -> list[str]:
    """The roles that date each row: those of its start, or else those of its end."""
    for day, time in ("date", "start"), ("end date", "end"):
        if day in columns:
            return columns.among(day, time)
        if time in columns:
            return [] if Look.CLOCK in look_of(time, columns[time]) else [time]
    return []


def check_layout(columns: Columns) -> Remarks:
    """Refuse a table that cannot be a log, and tell of the columns and rows that are not used."""
    require_header_and_rows(columns)
    require_times(columns)
    return unused_columns(columns) + wrong_widths(columns) + shifted_rows(columns)


def require_header_and_rows(columns: Columns) -> None:
    """Refuse a header that is made of values, or that has nothing under it."""
    table = columns.table
    if any(map(VALUE.match, columns.headers.values())) or all(map(VALUE.match, table.columns)):
        words = phrase(
            'No header was found. Add a first row of names, such as "Date, Downtime (h), Cause".'
        )
        raise InputError(say(words))
    if not len(table):
        words = phrase("There is no row under the header, line {line}: {titles}.")
        raise InputError(say(words, line=table.header_line, titles=table.titles))


def require_times(columns: Columns) -> None:
    """Refuse a table with no days and no durations."""
    table = columns.table
    if dating_roles(columns):
        return
    if table.unsaved_line and not columns.among("uptime", "downtime"):
        raise InputError(UNSAVED)
    if columns.among("start", "end", "end date"):
        words = phrase(
            "The day of each stop is missing. Name its column with {date}, among: {titles}."
        )
        raise InputError(say(words, date=Option("date"), titles=table.titles))
    if not columns.among("uptime", "downtime"):
        words = phrase(
            "No column of dates, uptimes or downtimes was found. Name one with {date}, {start}, "
            "{uptime} or {downtime}. The columns, on line {line}, are: {titles}."
        )
        options = {name: Option(name) for name in ("date", "start", "uptime", "downtime")}
        raise InputError(say(words, line=table.header_line, titles=table.titles, **options))


def unused_columns(columns: Columns) -> Remarks:
    """List the columns that play no role, and warn of one that marks suspensions."""
    table = columns.table
    used = {*columns.headers.values(), table.sheet_column}
    for header in columns.headers.values():
        used.update(table.made_from.get(header, ()))
    unused = [title for title, cells in table.columns.items() if title not in used and any(cells)]
    if not unused:
        return NOTHING
    remarks = note(
        say("Columns with no role: {titles}.", titles=some_quoted(map(column_label, unused), 8))
    )
    for title in unused:
        labels = " ".join(set(table.columns[title][:SAMPLE]))
        if re.match(CENSORING, headers.words(title)) or SUSPENDED.search(fold(labels)):
            warning = phrase(
                "{title} is not read: every row counts as a failure. Chapter 2 shows how to fit a "
                "list of lives with suspensions."
            )
            remarks += doubt(table.header_line, say(warning, title=quoted(title)))
    return remarks


def wrong_widths(columns: Columns) -> Remarks:
    """A separator inside a text, or a missing one, pushes cells into the wrong columns."""
    table = columns.table
    if not table.separator:  # a sheet has no separator to go wrong
        return NOTHING
    titles = [title for title in table.columns if title not in table.made_from]

    def count_fields(row: int) -> Sentence:
        """The reason, for one row."""
        words = phrase("It has {fields} fields for {columns} columns: cells may have shifted.")
        return say(words, fields=table.widths[row], columns=len(titles))

    remarks = report(table.widths > len(titles), LEFT_OUT, count_fields, Scope.EVERY_ROW)
    if np.mean(table.widths >= len(titles)) > MOSTLY_FULL:
        needed = [title for role, title in columns.headers.items() if role not in DETAILS]
        needed = [part for title in needed for part in table.made_from.get(title, [title])]
        last_needed = max(map(titles.index, needed))
        remarks += report(table.widths <= last_needed, LEFT_OUT, count_fields, Scope.EVERY_ROW)
        remarks += report(table.widths < len(titles), KEPT, count_fields)
    return remarks


def shifted_rows(columns: Columns) -> Remarks:
    """Rows that have shifted, although they have the right number of fields."""
    read_elsewhere = {title for role, title in columns.headers.items() if role != "cost"}
    remarks = NOTHING
    for left, title in pairwise(columns.table.columns):
        if title not in read_elsewhere and title not in columns.table.made_from:
            remarks += shifted_into(columns.table, title, left)
    return remarks


def shifted_into(table: Table, title: str, left: str) -> Remarks:
    """In a column of numbers, a text that is at home one column to the left betrays a shift."""
    cells = table.columns[title]
    if numeric(cells[:: len(cells) // SAMPLE + 1]).mean() < MOSTLY_NUMBERS:
        return NOTHING
    odd = ~numeric(cells)
    odd[odd] = ~matching(cells[odd], BLANK)
    if not odd.any():
        return NOTHING
    at_home = set(table.columns[left][~odd])
    odd[odd] = [cell in at_home for cell in cells[odd]]

    def belongs(row: int) -> Sentence:
        """The reason, for one row."""
        words = phrase("Its cells have shifted: {cell} belongs in {left}, not in {title}.")
        return say(words, cell=quoted(cells[row]), left=quoted(left), title=quoted(title))

    return report(odd, LEFT_OUT, belongs, Scope.EVERY_ROW)
