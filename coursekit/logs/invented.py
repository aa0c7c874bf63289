"""The names that the reader makes up where a log gives none, and how they are shown.

In tables and options they are the same in every language, so that the rows are grouped and sorted
alike, and a program or a command line works in both. Only their labels are translated.
"""

import re
from collections.abc import Iterable

from coursekit.language import tr, tr_in
from coursekit.text import some

ONLY_ASSET = "all"  # in a log with no column of assets
UNNAMED_ASSET = "unnamed"
UNKNOWN_CAUSE = "unknown"
SHEET = "Sheet"  # the title of the column that is added when sheets are read together
NUMBERED_COLUMN = re.compile(r"\(column (\d+)\)$")  # ends a title that is empty or repeated


def asset_label(name: str) -> str:
    """An asset as it is shown."""
    if name == ONLY_ASSET:
        return tr_in("the only asset", "all")
    if name == UNNAMED_ASSET:
        return tr_in("asset", "unnamed")
    return name


def some_assets(names: Iterable[str], most: int) -> str:
    """A list of assets inside a sentence."""
    return some(map(asset_label, names), most)


def cause_label(name: str) -> str:
    """A cause as it is shown."""
    return tr_in("cause", "unknown") if name == UNKNOWN_CAUSE else name


def column_label(title: str) -> str:
    """The title of a column as it is shown."""
    if title == SHEET:
        return tr_in("of a workbook", "Sheet")
    return NUMBERED_COLUMN.sub(lambda found: tr("(column {number})", number=found[1]), title)
