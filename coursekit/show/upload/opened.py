"""The file that the form is working on."""

import re
from itertools import combinations, count
from pathlib import Path
from typing import Any

import pandas as pd

from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs import files
from coursekit.logs.assigning import assign_roles
from coursekit.logs.cells import key, quoted
from coursekit.logs.log import Log
from coursekit.logs.options import KINDS, Options
from coursekit.logs.reading import OpenTable, open_table
from coursekit.logs.roles import ROLES
from coursekit.logs.tables import Table
from coursekit.sentences import Option, say
from coursekit.show.report import writable

NOT_IN_A_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f]')  # what Windows forbids in the name of a file


class Opened:
    """A file with its `sheets`, and what its latest reading found, even if it was then refused.

    Attributes
    ----------
    table
        The cells, or None if no table was found.
    headers
        The column that plays each role.
    log
        The log, or None if it was refused.
    """

    def __init__(self, given: Any) -> None:
        self._source = files.opened(given)
        readings, _ = files.readings(self._source)
        self.sheets = [reading.sheet for reading in readings if reading.sheet]
        self._found: OpenTable | None = None
        self._sheet: str | None = None
        self.headers: dict[str, str] = {}
        self.log: Log | None = None

    @property
    def table(self) -> Table | None:
        """The cells of the sheet."""
        return self._found.table if self._found else None

    def find(self, sheet: str | None, columns: dict[str, str]) -> None:
        """Find the table of this sheet, and give out the roles, beginning with these `columns`."""
        self.log = None
        if self._found is None or sheet != self._sheet:
            self._found = None
            self.headers = {}
            self._found = open_table(self._source, Options(sheet=sheet))
            self._sheet = sheet
        refuse_two_roles(columns)
        found, _ = assign_roles(self._found.table, Options().changed(**columns))
        self.headers = dict(found.headers)

    def read(self, options: dict[str, Any]) -> None:
        """Read the table that was found, with these arguments of `read_log`."""
        assert self._found
        self.log = self._found.read_with(Options().changed(**options))
        self.headers = dict(self.log.columns)

    def values(self, header: str | None) -> dict[str, int]:
        """The values of a column with their counts, commonest first, each in one spelling."""
        if self.table is None or header not in self.table.columns:
            return {}
        spellings: dict[str, str] = {}
        counts: dict[str, int] = {}
        for cell, rows in pd.Series(self.table.columns[header]).value_counts().items():
            value = spellings.setdefault(key(str(cell)), str(cell))
            counts[value] = counts.get(value, 0) + rows
        return counts

    def kinds_taken(self) -> dict[str, str]:
        """The kind of order for which each value was taken, by its key.

        Some orders of a preventive kind may renew nothing, by their text. It is still preventive.
        """
        if self.log is None or self.table is None or "kind" not in self.headers:
            return {}
        cells = pd.Series(self.table.columns[self.headers["kind"]], self.table.lines)
        orders = self.log.orders
        taken: dict[str, str] = {}
        for kind in KINDS:
            lines = orders["line"][orders["kind"] == kind]
            for value in cells[cells.index.isin(lines)].unique():
                taken.setdefault(key(value), kind)
        return taken

    def report_path(self, suffix: str) -> Path:
        """Where its report goes. Each sheet has its own, and a file that was edited is kept."""
        stem = Path(self._source.name).stem
        if self._sheet:
            stem = f"{stem}-{self._sheet}"
        stem = NOT_IN_A_NAME.sub("_", f"{stem}-report")
        path = Path(stem + suffix)
        numbers = count(2)
        while path.exists() and not may_be_replaced(path):
            path = Path(f"{stem}-{next(numbers)}{suffix}")
        return path


def may_be_replaced(path: Path) -> bool:
    """Whether this file is an earlier report, as it was written."""
    try:
        writable(path)
    except InputError:
        return False
    return True


def refuse_two_roles(columns: dict[str, str]) -> None:
    """Refuse a column that was chosen for two roles which cannot share it."""
    chosen = [(role, columns[role.option]) for role in ROLES if role.option in columns]
    for (first, header), (second, other_header) in combinations(chosen, 2):
        may_share = second.name in first.shares or first.name in second.shares
        if header and header == other_header and not may_share:
            words = phrase(
                "The column {header} cannot be both {first} and {second}. Change one of them."
            )
            options = {"first": Option(str(first.option)), "second": Option(str(second.option))}
            raise InputError(say(words, header=quoted(header), **options))
