"""Dates and times of day, in any usual spelling. A moment is a count of seconds since 1970."""

import re
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from coursekit.checks import Array
from coursekit.language import tr
from coursekit.logs.shapes import Shape, shapes

HOUR = 3600
DAY = 24 * HOUR
YEAR = 365.25 * DAY
SPREADSHEET_1970 = 25569  # the number that a spreadsheet gives to 1 January 1970
FIRST_OLD_YEAR = 69  # 68 is 2068 and 69 is 1969, as in POSIX
LATEST_HOUR = 48  # a night's work may be dated by its evening, with times such as 25:30
MONTHS = [
    ("january", "janvier"),
    ("february", "fevrier"),
    ("march", "mars"),
    ("april", "avril"),
    ("may", "mai"),
    ("june", "juin"),
    ("july", "juillet"),
    ("august", "aout"),
    ("september", "septembre"),
    ("october", "octobre"),
    ("november", "novembre"),
    ("december", "decembre"),
]
# These patterns match shapes, in which every digit is a 0.
GAP = r"(?:[-/.,\s]+(?:of )?|(?<=0)(?=[a-z])|(?<=[a-z])(?=0))"
WEEKDAY = r"(?:le|mon|tue|wed|thu|fri|sat|sun|lun|mar|mer|jeu|ven|sam|dim)[a-z]*[.,\s]+"
THREE_FIELDS = (
    rf"(?P<a>0000|00?|[a-z]{{3,9}})(?:er|st|nd|rd|th)?{GAP}"
    rf"(?P<b>00?|[a-z]{{3,9}})(?:st|nd|rd|th)?{GAP}(?P<c>0000|00?)"
)
DATE = rf"(?:{THREE_FIELDS}|(?P<packed>0{{8}})|(?P<serial>0{{5}}(?:[.,]0+)?))"
THEN = r"(?:$|t|[-,:_\s]+(?:at?\s+)?)"
MINUTES = r"\s*(?:[:h]|(?<=\s00)\.)\s*(?P<m>00?)?(?:[:.](?P<s>00?(?:[.,]0+)?)|\s*mi?n)?"
TIME = rf"(?P<h>00?)(?:{MINUTES}|(?=\s*[ap]))\s*(?:(?P<half>[ap])\.?m\.?)?"
ZONE = r"\s*(?:z|utc|gmt)?(?:(?P<sign>[-+])(?P<zone>00):?(?P<zone_m>00)?)?"
MOMENT = re.compile(rf"'?(?:{WEEKDAY})??(?:{DATE}{THEN})?(?:{TIME}{ZONE})?")


class Trait(Enum):
    """A way of writing dates that the user should hear of."""

    SERIAL = auto()
    ZONE = auto()
    SHORT_YEAR = auto()


@dataclass(frozen=True)
class Dates:
    """A column in parts, NaN for what a cell lacks. In `loose` rows, day and month may swap."""

    cells: Array
    year: Array
    month: Array
    day: Array
    clock: Array  # seconds since midnight
    loose: Array
    traits: frozenset[Trait]

    def days(self, monthfirst: bool = False) -> Array:
        """The moment at which each day begins. NaN if there is no such day, as 30 February."""
        swap = self.loose & monthfirst
        month = np.where(swap, self.day, self.month)
        day = np.where(swap, self.month, self.day)
        real = (self.year > 1900) & (self.year < 2200) & (month >= 1) & (month <= 12)
        months = np.where(real, 12 * (self.year - 1970) + month - 1, 0).astype("int64")
        first = first_days(months)
        real &= (day >= 1) & (day <= first_days(months + 1) - first)
        return np.where(real, DAY * (first + day - 1), np.nan)


def first_days(months: Array) -> Array:
    """The first day of each month. Months and days are both counted from 1970."""
    earliest = months.min(initial=0)
    every_month = np.arange(earliest, months.max(initial=0) + 1)
    return every_month.astype("M8[M]").astype("M8[D]").astype("int64")[months - earliest]


def parse(cells: Array, day_shift: int = 0) -> Dates:
    """Read a column of dates, of times, or of both. `day_shift` is added to a count of days.

    >>> dates = parse(np.array(["1er août 2024 à 14h30", "Aug 1, 24 2:30 PM", "45505.6041667"]))
    >>> [written(moment) for moment in dates.days() + dates.clock]
    ['2024-08-01 14:30', '2024-08-01 14:30', '2024-08-01 14:30']
    """
    year, month, day, clock = np.full((4, len(cells)), np.nan)
    loose = np.zeros(len(cells), bool)
    traits: set[Trait] = set()
    for shape in shapes(cells):
        match = MOMENT.fullmatch(shape.text)
        if not match:
            continue
        rows = shape.rows
        if match["serial"]:
            year[rows], month[rows], day[rows], clock[rows] = read_serial(shape, match, day_shift)
        elif match["packed"] or match["a"]:
            year[rows], month[rows], day[rows] = read_day(shape, match)
            loose[rows] = match["a"] in ("0", "00") and match["b"] in ("0", "00")
        if match["h"]:
            clock[rows] = read_clock(shape, match)
            year[rows[np.isnan(clock[rows])]] = np.nan  # 25:70 spoils the date beside it
        traits |= traits_of(match)
    return Dates(cells, year, month, day, clock, loose, frozenset(traits))


def traits_of(match: re.Match[str]) -> set[Trait]:
    """What is special about one shape of date."""
    traits = set()
    if match["serial"]:
        traits.add(Trait.SERIAL)
    if match["sign"]:
        traits.add(Trait.ZONE)
    if match["a"] and "0000" not in (match["a"], match["c"]):
        traits.add(Trait.SHORT_YEAR)
    return traits


def read_serial(
    shape: Shape, match: re.Match[str], day_shift: int
) -> tuple[Array, Array, Array, Array]:
    """The year, month, day and time of day in a spreadsheet's count of days."""
    moments = np.round((shape.number(*match.span("serial")) + day_shift - SPREADSHEET_1970) * DAY)
    days, clock = np.divmod(moments, DAY)
    months = days.astype("int64").astype("M8[D]").astype("M8[M]").astype("int64")
    return 1970 + months // 12, 1 + months % 12, 1 + days - first_days(months), clock


def read_day(shape: Shape, match: re.Match[str]) -> tuple[Array, Array, Array]:
    """The year, month and day. Of two numbers that could be either, the first is the day."""

    def field(name: str) -> Array:
        """The number in one field, or that of the month which it names."""
        if match[name].isalpha():
            return np.full(len(shape.rows), month_number(match[name]))
        return shape.number(*match.span(name))

    if match["packed"]:
        digits = field("packed")
        return digits // 10000, digits // 100 % 100, digits % 100
    if match["a"] == "0000":
        return field("a"), field("b"), field("c")
    year = field("c")
    if match["c"] == "00":
        year = year + np.where(year < FIRST_OLD_YEAR, 2000, 1900)
    if match["a"].isalpha():
        return year, field("a"), field("b")
    return year, field("b"), field("a")


def month_number(beginning: str) -> int:
    """The month whose name begins so, or 0 if none does, or several."""
    numbers = [
        number
        for number, (english, french) in enumerate(MONTHS, 1)
        if english.startswith(beginning) or french.startswith(beginning)
    ]
    return numbers[0] if len(numbers) == 1 else 0


def read_clock(shape: Shape, match: re.Match[str]) -> Array:
    """The seconds since midnight, in UTC if a zone is named. NaN if there is no such time."""
    hour, minute, second = (shape.number(*match.span(part)) for part in ("h", "m", "s"))
    real = (hour < LATEST_HOUR) & (minute < 60) & (second <= 60)
    if match["half"]:
        real &= hour <= 12
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    if match["sign"]:
        ahead = 60 * shape.number(*match.span("zone")) + shape.number(*match.span("zone_m"))
        minute = minute - ahead if match["sign"] == "+" else minute + ahead
    return np.where(real, HOUR * hour + 60 * minute + second, np.nan)


def written(moment: float) -> str:
    """A moment inside a message."""
    day, _, clock = str(np.datetime64(round(moment), "s"))[:16].partition("T")
    if clock == "00:00":
        return local_date(day)
    return tr("{day} {clock}", day=local_date(day), clock=clock)


def local_date(iso: str) -> str:
    """A day such as 2024-03-31, or a month such as 2024-03, in the reader's order."""
    year, month, day = iso[:4], iso[5:7], iso[8:]
    if day:
        return tr("{year}-{month}-{day}", year=year, month=month, day=day)
    return tr("{year}-{month}", year=year, month=month)


def written_day(moment: float) -> str:
    """The day of a moment, inside a message."""
    return written(moment // DAY * DAY)


def as_datetimes(moments: Array) -> Array:
    """Moments as numpy's dates, with NaT for NaN."""
    return np.round(1000 * np.asarray(moments, float)).astype("M8[ms]")
