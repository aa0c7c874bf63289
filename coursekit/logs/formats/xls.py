"""Excel's binary workbooks, from before 2007, through python-calamine.

calamine lays out a whole sheet in memory. That is bounded here, by the format's 65,536 rows of 256
cells. It is not in an xlsx or an ods, which is why those have other readers.
"""

import io
from functools import partial
from typing import Any

from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.logs.formats import sheets
from coursekit.logs.formats.sheets import DAMAGED, MOST_CELLS, TOO_BIG, Merge, Rows, Sheet

# The record Date1904 set to 1, then the start of the record that follows it, CalcPrecision.
COUNTS_FROM_1904 = b"\x22\x00\x02\x00\x01\x00\x0e\x00\x02\x00"
NO_READER = phrase(
    "The library that reads .xls files, python-calamine, does not load on this computer. Open the "
    "file in a spreadsheet, and save it as xlsx or as CSV UTF-8."
)


def read(content: bytes) -> list[Sheet]:
    """The sheets of a workbook."""
    try:
        from python_calamine import CalamineWorkbook
    except ImportError:
        raise InputError(tr(NO_READER)) from None

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        pages = [book.get_sheet_by_name(name) for name in book.sheet_names]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # a panic in calamine's Rust code is no Exception
        raise InputError(DAMAGED) from None
    if sum(page.height * page.width for page in pages) > MOST_CELLS:
        raise InputError(TOO_BIG)
    day_shift = sheets.DAYS_TO_1904 if COUNTS_FROM_1904 in content else 0
    return [
        Sheet(page.name, partial(rows_of, page, day_shift), merges_of(page), day_shift)
        for page in pages
    ]


def rows_of(page: Any, day_shift: int) -> Rows:
    """The rows of one sheet."""
    day_zero = sheets.day_zero(day_shift)
    for line, row in enumerate(page.to_python(skip_empty_area=False), 1):
        yield line, sheets.texts_of(row, day_zero)


def merges_of(page: Any) -> tuple[Merge, ...]:
    """The cells that are merged downwards. calamine counts rows from 0."""
    ranges = page.merged_cell_ranges or []
    return tuple(
        Merge(top + 1, bottom + 1, left) for (top, left), (bottom, _) in ranges if bottom > top
    )
