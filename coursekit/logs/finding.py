"""Finding the table in a file: its sheet or separator, its header, and its rows."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy as np

from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs import files, roles
from coursekit.logs.assigning import assign_roles
from coursekit.logs.cells import key, quoted, some_quoted
from coursekit.logs.combining import with_combined_columns
from coursekit.logs.files import Reading, Source
from coursekit.logs.formats.sheets import WIDEST, Rows
from coursekit.logs.options import Options
from coursekit.logs.remarks import Remarks, doubt, note
from coursekit.logs.roles import TIMES
from coursekit.logs.stacking import stack, which_sheet
from coursekit.logs.tables import Columns, Table, blocks_below, blocks_of, gather, without_rules
from coursekit.logs.titles import VALUE, Top, name_columns
from coursekit.sentences import Option, say

TOP = 100  # the header is sought in this many rows
# What a cell adds to the score of its row as a header.
A_VALUE = -3
NAMED_BY_THE_USER = 3
FITS_A_ROLE = 1.3
ANY_TEXT = 0.3
VALUES_BELOW = 1
UNSAVED = say(
    "Some formulas have no saved value, and are read as empty. Open the workbook in a spreadsheet, "
    "and save it."
)
ONE_ROW_LOWER = -0.002  # a later row must do better: the words of a cause can look like a header's


class Candidate(NamedTuple):
    """A way to read the file, and the `place` in its `top` rows that looks most like a header."""

    reading: Reading
    top: Top
    place: int
    score: float

    @property
    def line(self) -> int:
        """The line of the header."""
        return self.top[self.place][0]

    @property
    def cells(self) -> list[str]:
        """The cells of the header."""
        return self.top[self.place][1]


def find_table(
    source: Source, sheet: str | None = None, named: Collection[str] = ()
) -> tuple[Table, Remarks]:
    """The table that holds the log. `named` are the columns that the user expects."""
    readings, remarks = files.readings(source)
    if sheet is not None:
        readings = [named_sheet(readings, str(sheet))]
    tops = [(reading, list(islice(filled(reading.rows()), TOP))) for reading in readings]
    candidates = [find_header(reading, top, named) for reading, top in tops if top]
    if not candidates:
        words = phrase("The file is empty. Export the log again, with its header and its rows.")
        raise InputError(say(words))
    if len(candidates) > 1 and candidates[0].reading.sheet:
        chosen = choose_sheets(candidates)
        others = [str(each.reading.sheet) for each in candidates if each not in chosen]
        if others:
            remarks += note(say("Sheets not read: {sheets}.", sheets=some_quoted(others)))
    else:
        chosen = [choose_separator(candidates)]
    if len(chosen) > 1:
        table, on_reading = stack({str(each.reading.sheet): whole_table(each) for each in chosen})
    else:
        table, on_reading = whole_table(chosen[0]), describe_reading(chosen[0])
    if table.unsaved_line:
        remarks += doubt(table.unsaved_line, UNSAVED, prominent=True)
    return with_combined_columns(table), on_reading + remarks


def describe_reading(best: Candidate) -> Remarks:
    """Say how the file was read, and where its header is."""
    if best.place:
        words = phrase("Read as {way}. The header is line {line}, under a title or comments.")
    else:
        words = phrase("Read as {way}. The header is line {line}.")
    return note(say(words, way=best.reading.words, line=best.line))


def whole_table(header: Candidate) -> Table:
    """All the rows under a header."""
    titles, last_header_line = name_columns(header.top, header.place)
    blocks = blocks_below(header.reading, last_header_line, len(titles))
    table = gather(blocks, titles, header.line, header.reading.separator)
    if table.separator == "|":
        return without_rules(table)
    page = header.reading.page
    if page is None:
        return table
    merged: dict[str, list[int]] = {}
    for top, bottom, column in page.merges:
        if column < len(titles):
            first, last = np.searchsorted(table.lines, [top, bottom], side="right")
            merged.setdefault(titles[column], []).extend(table.lines[first:last])
    return replace(
        table,
        merged={title: np.array(lines, int) for title, lines in merged.items()},
        day_shift=page.day_shift,
        unsaved_line=page.unsaved_line,
    )


def named_sheet(readings: list[Reading], name: str) -> Reading:
    """The sheet that the user asked for."""
    for reading in readings:
        if reading.sheet and key(reading.sheet) == key(name):
            return reading
    known = some_quoted(reading.sheet for reading in readings if reading.sheet)
    if known:
        words = phrase("There is no sheet {name} for {option}. The sheets are: {known}.")
    else:
        words = phrase("There is no sheet {name} for {option}. Only a workbook has sheets.")
    raise InputError(say(words, name=quoted(name), option=Option("sheet"), known=known))


def filled(rows: Rows) -> Rows:
    """The rows that hold anything, with no spaces around their cells."""
    for line, row in rows:
        if "".join(row).strip():
            yield line, [cell.strip() for cell in row[:WIDEST]]


def find_header(reading: Reading, top: Top, named: Collection[str]) -> Candidate:
    """The row that looks most like a header."""
    keys = {key(name) for name in named}

    @cache
    def worth(cell: str) -> float:
        """What one cell adds to the score of its row."""
        if VALUE.match(cell):
            return A_VALUE
        if key(cell) in keys:
            return NAMED_BY_THE_USER
        return FITS_A_ROLE if roles.telling(cell) else ANY_TEXT

    scores = [sum(worth(cell) for cell in row if cell) for _, row in top]
    for place, (_, row_below) in enumerate(top[1:]):
        if any(map(VALUE.match, row_below)):
            scores[place] += VALUES_BELOW
    best = int(np.argmax(np.array(scores) + ONE_ROW_LOWER * np.arange(len(top))))
    return Candidate(reading, top, best, scores[best])


def choose_separator(candidates: list[Candidate]) -> Candidate:
    """The separator that gives the best header."""
    if max(each.score for each in candidates) < 1:
        # With no header anywhere, the wrong separator scores best: it hides the values in one cell.
        candidates = [each for each in candidates if len(each.cells) > 1] or candidates
    return max(candidates, key=lambda each: each.score)


def choose_sheets(candidates: list[Candidate]) -> list[Candidate]:
    """The sheet with dated events, not a cover or a summary; and all those with its columns."""
    glimpses = [glimpse(each) for each in candidates]
    model = max(glimpses, key=merit)
    needed = {key(model.headers[role]) for role in model.among("asset", *TIMES)}
    chosen = []
    best = []
    for sheet, columns in zip(candidates, glimpses, strict=True):
        if columns is model or (needed and needed <= set(map(key, columns.table.columns))):
            chosen.append(sheet)
        if merit(columns) == merit(model):
            best.append(sheet)
    if any(sheet not in chosen for sheet in best):
        raise InputError(which_sheet(str(each.reading.sheet) for each in best))
    return chosen


def glimpse(sheet: Candidate) -> Columns:
    """The roles of a sheet's columns, judging by its first rows."""
    titles, last_header_line = name_columns(sheet.top, sheet.place)
    rows = (row for row in sheet.top if row[0] > last_header_line)
    table = gather(blocks_of(rows, len(titles)), titles, sheet.line, "")
    return assign_roles(with_combined_columns(table), Options())[0]


def merit(columns: Columns) -> tuple[bool, bool]:
    """Whether a sheet tells when things happened, and whether it tells how long they lasted."""
    tells_when = columns.among("date", "start", "uptime")
    tells_how_long = columns.among("downtime", "end", "end date", "uptime")
    return bool(tells_when), bool(tells_how_long)
