"""A table of text, and how the rows of a file are gathered into its columns."""

import io
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice, repeat
from typing import NamedTuple

import numpy as np
import pandas as pd

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.cells import EMPTY, key, quoted, some_quoted
from coursekit.logs.files import Reading
from coursekit.logs.formats.sheets import Rows
from coursekit.logs.invented import column_label
from coursekit.logs.labels import matching
from coursekit.sentences import Option, say

BATCH = 20_000  # rows at a time, so that the copies made on the way stay small
RULE = re.compile(r"([-=+:]{3,})?")
MOST_TITLES = 40  # in a message


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """Cells as text, by column.

    Each row has its line in the file, and the width, or number of fields, that it came with.
    `separator` is "" for a sheet or a DataFrame. A column may be `made_from` others, and may have
    lines that are `merged` with the one above. `day_shift` and `unsaved_line` are those of a
    `Sheet`. Rows that come from several sheets have its name in the `sheet_column`.
    """

    columns: dict[str, Array]
    lines: Array
    widths: Array
    header_line: int
    separator: str
    made_from: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    merged: Mapping[str, Array] = field(default_factory=dict)
    day_shift: int = 0
    unsaved_line: int = 0
    sheet_column: str = ""

    def __len__(self) -> int:
        return len(self.lines)

    @property
    def titles(self) -> str:
        """The headers, inside a message."""
        return some_quoted(map(column_label, self.columns), MOST_TITLES)

    def find(self, name: object, option: str) -> str:
        """The header that the user means by `name`, which they gave for this option."""
        if not isinstance(name, str):
            words = phrase("{option} takes a column's name, but it is {what}.")
            raise InputError(say(words, option=Option(option), what=checks.described(name)))
        if name in self.columns:
            return name
        for header in self.columns:
            if key(header) == key(name):
                return header
        for header in self.columns:
            if key(column_label(header)) == key(name):
                return header
        words = phrase("There is no column {name} for {option}. The columns are: {titles}.")
        raise InputError(say(words, name=quoted(name), option=Option(option), titles=self.titles))


@dataclass(frozen=True, eq=False, repr=False)
class Columns:
    """A `table` whose columns are known: `headers` gives the one that plays each role."""

    table: Table
    headers: Mapping[str, str]

    def __contains__(self, role: str) -> bool:
        return role in self.headers

    def __getitem__(self, role: str) -> Array:
        """The cells of a role, which are all empty if no column plays it."""
        if role in self.headers:
            return self.table.columns[self.headers[role]]
        return np.full(len(self.table), "", object)

    def amounts(self, role: str) -> Array:
        """The cells of a role that is added up. One merged over several rows counts once."""
        cells = self[role]
        if self.headers.get(role) not in self.table.merged:
            return cells
        repeated = np.isin(self.table.lines, self.table.merged[self.headers[role]])
        return np.where(repeated & cells.astype(bool), "0", cells)

    def among(self, *roles: str) -> list[str]:
        """Those of these roles that a column plays."""
        return [role for role in roles if role in self.headers]

    def title(self, role: str) -> str:
        """The header of a role, inside a message."""
        return quoted(column_label(self.headers[role]))

    def empty(self, rows: Array, *roles: str) -> Array:
        """Which of these rows have nothing in any of these roles."""
        found = rows.copy()
        for role in self.among(*roles):
            found[found] = matching(self[role][found], EMPTY)
        return found


class Block(NamedTuple):
    """Some rows of a file: a `grid` of their cells, and the line and width of each row."""

    grid: Array
    lines: Array
    widths: Array


def gather(blocks: Iterable[Block], titles: list[str], header_line: int, separator: str) -> Table:
    """The table of all the rows that are not empty."""
    width = len(titles)
    no_rows = Block(np.empty((0, width), object), np.empty(0, int), np.empty(0, int))
    grids, lines, widths = zip(no_rows, *blocks, strict=True)
    columns = [np.concatenate([grid[:, place] for grid in grids]) for place in range(width)]
    sizes = np.concatenate(widths)
    empty = sizes <= width
    for cells in columns:
        empty[empty] = ~cells[empty].astype(bool)
    if empty.any():
        columns = [cells[~empty] for cells in columns]
    by_title = dict(zip(titles, columns, strict=True))
    return Table(by_title, np.concatenate(lines)[~empty], sizes[~empty], header_line, separator)


def without_rules(table: Table) -> Table:
    """A list that is printed between bars has lines of dashes, which are no rows."""
    ruled = np.ones(len(table), bool)
    for cells in table.columns.values():
        ruled[ruled] = matching(cells[ruled], RULE)
    columns = {title: cells[~ruled] for title, cells in table.columns.items()}
    return replace(table, columns=columns, lines=table.lines[~ruled], widths=table.widths[~ruled])


def blocks_below(reading: Reading, last_header_line: int, width: int) -> Iterator[Block]:
    """The rows under the header. A text file with no quotes there is split the quick way."""
    if reading.text_lines is not None:
        lines = reading.text_lines[last_header_line:]
        header_is_closed = reading.text_lines[last_header_line - 1].count(b'"') % 2 == 0
        if header_is_closed and b'"' not in b"".join(lines):
            return unquoted_blocks(lines, last_header_line + 1, reading.separator, width)
    return blocks_of((row for row in reading.rows() if row[0] > last_header_line), width)


def blocks_of(rows: Rows, width: int) -> Iterator[Block]:
    """Rows of any width, each cut or padded to that of the header."""
    while True:
        cells: list[str] = []
        lines = []
        widths = []
        for line, row in islice(rows, BATCH):
            size = len(row)
            if size != width:
                if not "".join(row[width:]).strip():  # empty fields at the end do not count
                    size = min(size, width)
                row = (row + [""] * width)[:width]
            cells += row
            lines.append(line)
            widths.append(size)
        if not lines:
            return
        # Equal cells share one string, which is what lets a million rows fit in memory.
        codes, texts = pd.factorize(np.array(cells, object))
        yield Block(stripped(texts)[codes].reshape(-1, width), np.array(lines), np.array(widths))


def unquoted_blocks(lines: list[bytes], first: int, separator: str, width: int) -> Iterator[Block]:
    """Lines that all have the right number of separators are left to pandas, which is faster."""
    for done in range(0, len(lines), BATCH):
        batch = lines[done : done + BATCH]
        numbers = np.arange(len(batch)) + first + done
        separators = set(map(bytes.count, batch, repeat(ord(separator))))
        if width > 1 and separators == {width - 1}:
            frame = pd.read_csv(
                io.BytesIO(b"".join(batch)),
                sep=separator,
                header=None,
                dtype=object,
                na_filter=False,
                skip_blank_lines=False,
            )
            grid = np.array([stripped(frame[place].to_numpy()) for place in frame]).T
            yield Block(grid, numbers, np.full(len(batch), width))
        else:
            rows = (line.decode().split(separator) for line in batch)
            yield from blocks_of(zip(numbers.tolist(), rows, strict=True), width)


def stripped(cells: Array) -> Array:
    """Cells with no spaces around them."""
    return np.fromiter(map(str.strip, cells.tolist()), object, len(cells))
