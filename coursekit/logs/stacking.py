"""One sheet a month, or one a machine: several tables with the same columns, read as one."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.cells import key, quoted, some_quoted
from coursekit.logs.formats.sheets import MOST_CELLS, MOST_LINES, TOO_BIG
from coursekit.logs.invented import SHEET
from coursekit.logs.remarks import Remarks, assume
from coursekit.logs.tables import Table
from coursekit.sentences import Option, Sentence, say

LEAST_STEP = 1000  # lines from one sheet to the next, so that 2005 reads as "sheet 2, line 5"
MOSTLY_COPIED = 0.5  # a sheet with this share of its rows in other sheets is an extract of them


def which_sheet(names: Iterable[str]) -> Sentence:
    """The refusal of a workbook in which several sheets could be the log."""
    words = phrase("The log may be in any of the sheets {sheets}. Choose one with {option}.")
    return say(words, sheets=some_quoted(names), option=Option("sheet"))


def stack(sheets: Mapping[str, Table]) -> tuple[Table, Remarks]:
    """The rows of all these sheets, with one more column for the name of each row's sheet."""
    titles: dict[str, str] = {}
    for table in sheets.values():
        for title in table.columns:
            titles.setdefault(key(title), title)
    count = sum(map(len, sheets.values()))
    if count > MOST_LINES or count * len(titles) > MOST_CELLS:
        raise InputError(TOO_BIG)
    longest = max(table.lines.max(initial=table.header_line) for table in sheets.values())
    step = max(10 ** len(str(longest)), LEAST_STEP)
    tables = [
        aligned(table, titles, number * step) for number, table in enumerate(sheets.values(), 1)
    ]
    if repeat_each_other(tables):
        raise InputError(which_sheet(sheets))

    columns = {}
    merged = {}
    for title in titles.values():
        columns[title] = np.concatenate([table.columns[title] for table in tables])
        merged[title] = np.concatenate([table.merged.get(title, []) for table in tables])
    sheet_column = f"{SHEET} (name)" if key(SHEET) in titles else SHEET
    columns[sheet_column] = np.repeat(np.array(list(sheets), object), list(map(len, tables)))
    whole = replace(
        tables[0],
        columns=columns,
        lines=np.concatenate([table.lines for table in tables]),
        widths=np.full(count, len(columns)),
        merged=merged,
        unsaved_line=max(table.unsaved_line for table in tables),
        sheet_column=sheet_column,
    )
    choice = say(
        "The sheets {sheets} have the same columns, and are read together. Line {example} is line "
        "5 of the second, {second}, and so on.",
        sheets=some_quoted(sheets),
        example=2 * step + 5,
        second=quoted(list(sheets)[1]),
    )
    return whole, assume(choice, say("To read only one, give {option}.", option=Option("sheet")))


def aligned(table: Table, titles: Mapping[str, str], shift: int) -> Table:
    """A table with all these titles, which are given by their keys, and with its lines shifted."""
    own = {key(title): cells for title, cells in table.columns.items()}
    empty = np.full(len(table), "", object)
    return replace(
        table,
        columns={title: own.get(name, empty) for name, title in titles.items()},
        lines=table.lines + shift,
        header_line=table.header_line + shift,
        merged={titles[key(title)]: lines + shift for title, lines in table.merged.items()},
        unsaved_line=table.unsaved_line + shift if table.unsaved_line else 0,
    )


def repeat_each_other(tables: list[Table]) -> bool:
    """Whether one sheet is a copy or a summary of others, as "Year" is of "January"."""
    seen: set[tuple[str, ...]] = set()
    smallest = np.inf
    filled = [table for table in tables if len(table)]
    shared = [
        title for title in tables[0].columns if all(any(each.columns[title]) for each in filled)
    ]
    for table in filled:
        rows = set(zip(*(table.columns[title] for title in shared), strict=True))
        smallest = min(smallest, len(rows))
        if len(rows & seen) > max(MOSTLY_COPIED * smallest, 1) or (rows and rows <= seen):
            return True
        seen |= rows
    return False
