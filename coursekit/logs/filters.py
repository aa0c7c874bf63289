"""The rows that the user wants studied: `only`, `skip`, and the same by what a cell contains."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.cells import fold, key, quoted, some_quoted
from coursekit.logs.invented import column_label
from coursekit.logs.labels import for_each
from coursekit.logs.options import FILTERS, Options
from coursekit.logs.remarks import NOTHING, Remarks, assume, doubt
from coursekit.logs.tables import Columns, Table
from coursekit.sentences import Option, say, say_plural

KEEPING = ("only", "only_containing")


@dataclass(frozen=True, eq=False)
class Selection:
    """What the filters make of each row.

    It stays a work order if it is `wanted`. A filter on the kind of order leaves it wanted, and
    only says that it is `no_failure`. It is `elsewhere` if it was set aside for where it happened,
    and not for what happened: an asset with no other rows is not studied. `kinds_picked` is true
    if the user listed the kinds to keep.
    """

    wanted: Array
    no_failure: Array
    elsewhere: Array
    kinds_picked: bool


def select_rows(columns: Columns, options: Options) -> tuple[Selection, Remarks]:
    """Apply every filter."""
    table = columns.table
    unwanted, no_failure, elsewhere = np.zeros((3, len(table)), bool)
    kinds_picked = False
    what_happened = {columns.headers[role] for role in columns.among("cause", "part", "text")}
    remarks = NOTHING
    for option in FILTERS:
        for name, values in getattr(options, option).items():
            header = table.find(name, option)
            found, on_values = rows_with(table, header, values, option)
            set_aside = ~found if option in KEEPING else found
            count = (set_aside & ~unwanted & ~no_failure).sum()
            remarks += on_values + describe_filter(option, header, values, count)
            if header == columns.headers.get("kind"):
                no_failure |= set_aside
                kinds_picked |= option in KEEPING
            else:
                unwanted |= set_aside
                if header not in what_happened:
                    elsewhere |= set_aside
    return Selection(~unwanted, no_failure, elsewhere, kinds_picked), remarks


def rows_with(
    table: Table, header: str, values: tuple[str, ...], option: str
) -> tuple[Array, Remarks]:
    """The rows that have any of these values. One that no row has is surely a slip."""
    cells = table.columns[header]
    whole_cell = option in ("only", "skip")
    codes, spellings = pd.factorize(for_each(cells, key if whole_cell else spaced, object))
    found = np.zeros(len(spellings), bool)
    remarks = NOTHING
    for value in values:
        if whole_cell:
            has_it = spellings == key(value)
        else:
            sought = spaced(value)
            has_it = np.array([bool(sought) and sought in text for text in spellings])
        found |= has_it
        if has_it.any():
            continue
        words = phrase("No row has {value} in {header}, for {option}.")
        slip = say(words, value=quoted(value), header=quoted(header), option=Option(option))
        if option == "only":
            known = some_quoted(pd.unique(cells))
            raise InputError(say("{slip} Its values are: {known}.", slip=slip, known=known))
        remarks += doubt(table.header_line, slip)
    return found[codes], remarks


def spaced(text: str) -> str:
    """A text with no case or accent, and with single spaces."""
    return " ".join(fold(text).split())


def describe_filter(option: str, header: str, values: tuple[str, ...], count: int) -> Remarks:
    """Say what one filter set aside."""
    gaps = {"header": quoted(column_label(header)), "values": some_quoted(values)}
    if option == "only":
        choice = say_plural(
            "Set aside: {count} row in which {header} is not {values}.",
            "Set aside: {count} rows in which {header} is not {values}.",
            count,
            **gaps,
        )
    elif option == "skip":
        choice = say_plural(
            "Set aside: {count} row in which {header} is {values}.",
            "Set aside: {count} rows in which {header} is {values}.",
            count,
            **gaps,
        )
    elif option == "only_containing":
        choice = say_plural(
            "Set aside: {count} row in which {header} does not contain {values}.",
            "Set aside: {count} rows in which {header} does not contain {values}.",
            count,
            **gaps,
        )
    else:
        choice = say_plural(
            "Set aside: {count} row in which {header} contains {values}.",
            "Set aside: {count} rows in which {header} contains {values}.",
            count,
            **gaps,
        )
    return assume(choice, say("That comes from {option}.", option=Option(option)))
