"""Reading the Markdown tables that close each notebook."""

import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

# What every notebook keeps to, so that its closing tables can be found.
TITLE = re.compile(r"^# (.+)", re.MULTILINE)
SUMMARY = re.compile(r"^## (Summary|Résumé)\b", re.MULTILINE)
TERMS_HEADER = ["English", "Français"]
FRENCH_TERMS_HEADER = ["Français", "Anglais"]
CASE_PREFIX = re.compile(r"^(Case study: the |Étude de cas\s: (la |le |les |l')?)")

TABLE = re.compile(r"(?:^\|.*\n?){3,}", re.MULTILINE)  # a header, a rule, and at least one row
CELL_BORDER = re.compile(r"(?<!\\)\|")  # a bar, unless it is escaped, as in P(A \| B)


class Table(NamedTuple):
    """A Markdown table, as the lines that it was written in."""

    header: str
    rule: str
    rows: list[str]

    def lists_terms(self) -> bool:
        """Whether it is a table of English and French terms."""
        return cells(self.header)[:2] in (TERMS_HEADER, FRENCH_TERMS_HEADER)

    def share_of_formulas(self) -> float:
        """The share of its rows that hold mathematics."""
        with_formula = [row for row in self.rows if "$" in row]
        return len(with_formula) / len(self.rows)

    def markdown(self) -> str:
        """The table, written out again."""
        return "\n".join([self.header, self.rule, *self.rows])


def closing_tables(text: str) -> Iterator[Table]:
    """The tables below the heading "Summary", or "Résumé"."""
    summary = SUMMARY.search(text)
    if summary is None:
        return
    for table in TABLE.findall(text[summary.end() :]):
        header, rule, *rows = table.splitlines()
        yield Table(header, rule, rows)


def terms(text: str) -> Iterator[tuple[str, str]]:
    """Each English term of a notebook, with its French. One row may hold several pairs."""
    for table in closing_tables(text):
        if not table.lists_terms():
            continue
        is_french_first = cells(table.header)[:2] == FRENCH_TERMS_HEADER
        for row in map(cells, table.rows):
            for first, second in zip(row[0::2], row[1::2], strict=False):
                english, french = (second, first) if is_french_first else (first, second)
                if english and french:
                    yield english, french


def cells(row: str) -> list[str]:
    """The text of each cell in one line of a table."""
    inside = row.strip().strip("|")
    return [cell.strip() for cell in CELL_BORDER.split(inside)]


def title(text: str, name: str) -> str:
    """The first heading of a notebook, or else the name of its file."""
    heading = TITLE.search(text)
    if heading is None:
        return PurePosixPath(name).stem
    return heading[1].strip()


def short_title(text: str, name: str) -> str:
    """The number of a chapter, or the subject of a case.

    >>> short_title("# 2. Laws", "a"), short_title("# Case study: the shoe line", "b")
    ('2', 'shoe line')
    """
    return CASE_PREFIX.sub("", title(text, name)).partition(". ")[0]
