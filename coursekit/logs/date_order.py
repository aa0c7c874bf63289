"""Is 03/04 in March or in April? In a file's columns, and in the dates that a user types."""

from typing import Any

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.cells import quoted, shortened
from coursekit.logs.dates import DAY, Dates, Trait, parse
from coursekit.logs.remarks import NOTHING, Remarks, note
from coursekit.sentences import Option, say

TRAITS = {
    Trait.SERIAL: say("Numbers in place of dates are read as a spreadsheet's count of days."),
    Trait.ZONE: say("Times that name their zone are turned into UTC."),
    Trait.SHORT_YEAR: say("Two-digit years come last, and run from 1969 to 2068."),
}
SAY_WHICH = say(
    "Say which with {dayfirst} or {monthfirst}.",
    dayfirst=Option("dates", "dayfirst"),
    monthfirst=Option("dates", "monthfirst"),
)
RARE = 1 / 4  # dates that go against the rest are only bad rows, up to this share of the rest


def month_first(
    columns: list[Dates], lines: Array, order: str | None
) -> tuple[bool | None, Remarks]:
    """Whether the month comes first, or None if nothing tells. `order` is what the user said."""
    remarks = NOTHING
    for trait, sentence in TRAITS.items():
        if any(trait in column.traits for column in columns):
            remarks += note(sentence)
    if not any(column.loose.any() for column in columns):
        return (order == "monthfirst" if order else None), remarks
    if order is None:
        refuse_year_first(columns[0], lines)
        order = order_shown(columns, lines)
    if order == "monthfirst":
        return True, remarks + note(say("Dates are read month first."))
    return False, remarks + note(say("Dates are read day first."))


def refuse_year_first(column: Dates, lines: Array) -> None:
    """In 24-01-03, 24-02-28 and so on, the "day" stands still while the "year" jumps about."""
    days = column.day[column.loose]
    years = column.year[column.loose] % 100
    if Trait.SHORT_YEAR not in column.traits or not len(years):
        return
    if years.max() <= 31 and np.ptp(years) > 3 * np.ptp(days) + 9:
        row = column.loose.argmax()
        words = phrase(
            "The year may come first in {cell} on line {line}. If so, save the years with four "
            "digits. If not, the day or the month does. {fix}"
        )
        raise InputError(say(words, cell=quoted(column.cells[row]), line=lines[row], fix=SAY_WHICH))


def order_shown(columns: list[Dates], lines: Array) -> str:
    """The order that the dates themselves show: one such as 25/04 settles it for the file."""
    cells = np.concatenate([column.cells for column in columns])
    lines = np.tile(lines, len(columns))
    by_day = np.concatenate([column.days(monthfirst=False) for column in columns])
    by_month = np.concatenate([column.days(monthfirst=True) for column in columns])
    for_day = np.flatnonzero(np.isfinite(by_day) & np.isnan(by_month))
    for_month = np.flatnonzero(np.isfinite(by_month) & np.isnan(by_day))
    unsure = np.flatnonzero(abs(by_day - by_month) > 0)
    fewer, more = sorted([len(for_day), len(for_month)])
    if not more and len(unsure):
        words = phrase("The day or the month may come first in {cell} on line {line}. {fix}")
        row = unsure[0]
        raise InputError(say(words, cell=quoted(cells[row]), line=lines[row], fix=SAY_WHICH))
    if fewer > RARE * more:
        refusal = say(
            "The day comes first in {cell} on line {line}, but the month in {other} on line "
            "{other_line}. Mend the file, unless one is a slip. {fix}",
            cell=quoted(cells[for_day[0]]),
            line=lines[for_day[0]],
            other=quoted(cells[for_month[0]]),
            other_line=lines[for_month[0]],
            fix=SAY_WHICH,
        )
        raise InputError(refusal)
    return "monthfirst" if len(for_month) > len(for_day) else "dayfirst"


def limit(value: Any, option: str, monthfirst: bool | None, *, closing: bool) -> float:
    """The moment that a user typed for an option. A `closing` day lasts until its midnight."""
    if value is None:
        return np.inf if closing else -np.inf
    date = parse(np.array([str(value).strip()], object))
    orders = (False, True) if monthfirst is None else (monthfirst,)
    days = {float(date.days(order)[0]) for order in orders}
    real_days = [day for day in days if np.isfinite(day)]
    if len(real_days) != 1:
        typed = Option(option, shortened(str(value)))
        raise InputError(say("{typed} is no sure date. Write it as 2024-03-31.", typed=typed))
    if np.isfinite(date.clock[0]):
        return real_days[0] + float(date.clock[0])
    return real_days[0] + DAY if closing else real_days[0]


def period(text: str, option: str, monthfirst: bool | None) -> tuple[float, float]:
    """The limits of "2021-08-01..2021-08-21", or of one day. An end left empty is infinite.

    >>> first, last = period("2021-08-01..2021-08-21", "closed", None)
    >>> (last - first) / DAY
    21.0
    """
    first, dots, last = text.replace("…", "..").replace("...", "..").partition("..")
    if not dots:
        last = first
    opens = limit(first.strip() or None, option, monthfirst, closing=False)
    closes = limit(last.strip() or None, option, monthfirst, closing=True)
    if opens >= closes:
        words = phrase("{typed} ends before it begins. Write it as 2021-08-01..2021-08-21.")
        raise InputError(say(words, typed=Option(option, shortened(text))))
    return opens, closes
