"""Finding a table of readings in a file.

A log's header is known by its words. A table of readings is nearly all numbers, and its units may
be named 1, 2, 3. So its header is known by its place: the widest row of labels just above values.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import islice, zip_longest
from typing import NamedTuple

from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs import files, headers
from coursekit.logs.cells import COMMENT, fold, key, some_quoted
from coursekit.logs.combining import with_combined_columns
from coursekit.logs.files import Reading, Source
from coursekit.logs.finding import TOP, UNSAVED, filled, named_sheet
from coursekit.logs.headers import any_of, none_of
from coursekit.logs.stacking import stack
from coursekit.logs.tables import Table, blocks_below, gather, without_rules
from coursekit.logs.titles import Top, made_distinct, with_unit
from coursekit.sentences import Option, Sentence, say

A_DATE = any_of("date datum timestamp horodatage datetime")
AN_AGE = any_of(
    "time temps age hour heure hr h day jour j week semaine month mois year annee t duree cycle "
    "km mileage kilometrage compteur meter"
) + none_of("mm um mg g")  # "Wear (mm/year)" is no age
A_VALUE = re.compile(r"['=\"\s]*[-+]?[.,]?\d.*|[a-z]+\.?,? \d\d?\b.*\d{4}.*")  # a number or a date
A_NAME = re.compile(r"\d{1,6}[a-z]?")  # of a unit, in a header
UNITS_OF_MEASURE = re.compile(r"[(\[].*[)\]]|[a-zμ%°]{1,3}(/\w+)?|days|jours|hours|heures|cycles")
ROWS_BELOW = 3  # within which values must follow a header: a row of units may come between


class Header(NamedTuple):
    """A row that may be the header. Tuples compare field by field, so the best `merit` wins."""

    merit: tuple[int, bool, int, int]
    reading: Reading
    top: Top
    place: int


def tells_time(title: str) -> bool:
    """Whether a header names a date or an age."""
    words = headers.words(title)
    return bool(re.match(A_DATE, words) or re.match(AN_AGE, words))


def is_value(cell: str) -> bool:
    """Whether a cell starts as a number or a date does."""
    return bool(A_VALUE.fullmatch(fold(cell)))


def possible_headers(reading: Reading, named: Collection[str]) -> Iterator[Header]:
    """The rows that hold two labels or more, with values soon after."""
    top = list(islice(filled(reading.rows()), TOP))
    keys = {key(name) for name in named}
    for place, (_, row) in enumerate(top):
        cells = [cell for cell in row if cell]
        labels = [cell for cell in cells if not is_value(cell)]
        values = [cell for cell in cells if is_value(cell)]
        expected = sum(key(cell) in keys for cell in labels)
        timed = any(map(tells_time, labels))
        are_names = all(A_NAME.fullmatch(fold(cell)) for cell in values)
        if len(cells) < 2 or (values and not (are_names and (timed or expected))):
            continue
        below = top[place + 1 : place + 1 + ROWS_BELOW]
        if any(sum(map(is_value, cells_below)) > 1 for _, cells_below in below):
            yield Header((expected, timed, len(cells), -place), reading, top, place)


def table_under(header: Header) -> Table:
    """All the rows under a header, whose titles take in a row of units."""
    line, titles = header.top[header.place]
    titles = [titles[0].lstrip("#/ "), *titles[1:]] if COMMENT.fullmatch(titles[0]) else titles
    last_line = line
    next_line, next_row = header.top[header.place + 1]
    if all(UNITS_OF_MEASURE.fullmatch(fold(cell)) for cell in next_row if cell):
        titles = [with_unit(*pair) for pair in zip_longest(titles, next_row, fillvalue="")]
        last_line = next_line
    blocks = blocks_below(header.reading, last_line, len(titles))
    table = gather(blocks, made_distinct(titles), line, header.reading.separator)
    page = header.reading.page
    if page is not None:
        return replace(table, day_shift=page.day_shift, unsaved_line=page.unsaved_line)
    return without_rules(table) if table.separator == "|" else table


def find_measures(
    source: Source, sheet: str | None, named: Collection[str]
) -> tuple[Table, list[Sentence]]:
    """The table of readings, and how it was found. `named` are the columns that are expected."""
    ways, remarks = files.readings(source)
    notes = [each.choice for each in remarks.notes] + [each.message for each in remarks.problems]
    if sheet is not None:
        ways = [named_sheet(ways, sheet)]
    found = []
    for way in ways:
        best = max(possible_headers(way, named), key=lambda each: each.merit, default=None)
        if best is not None:
            found.append(best)
    if not found:
        words = phrase(
            "No header with readings under it was found. Start with a row of names, such as "
            '"Unit, Time (days), Wear (mm)", then give one reading a row.'
        )
        raise InputError(say(words))
    if len(found) > 1 and found[0].reading.sheet:
        table, on_reading = stacked_sheets(found)
    else:
        header = max(found, key=lambda each: each.merit)
        table = table_under(header)
        words = phrase("Read as {way}. The header is line {line}.")
        on_reading = say(words, way=header.reading.words, line=table.header_line)
    if table.unsaved_line:
        raise InputError(UNSAVED)
    return with_combined_columns(table), [on_reading, *notes]


def stacked_sheets(found: list[Header]) -> tuple[Table, Sentence]:
    """Several sheets as one table, provided that they have the same columns."""
    tables = {str(each.reading.sheet): table_under(each) for each in found}
    layouts = {frozenset(map(key, table.columns)) for table in tables.values()}
    if len(layouts) > 1:
        words = phrase(
            "The readings may be in any of the sheets {sheets}. Choose one with {option}."
        )
        raise InputError(say(words, sheets=some_quoted(tables), option=Option("sheet")))
    table, remarks = stack(tables)
    return table, remarks.notes[0].choice
