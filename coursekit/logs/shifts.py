"""The working week, from words such as "Mon-Fri 06:00-22:00", and back from the times of stops."""

import re
from typing import NamedTuple

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import language
from coursekit.logs.cells import fold, shortened
from coursekit.logs.dates import DAY, HOUR
from coursekit.sentences import Option, say

WEEK = 7 * DAY
FIRST_MONDAY = 4 * DAY  # 1 January 1970 was a Thursday
DAYS = [
    ("monday", "lundi"),
    ("tuesday", "mardi"),
    ("wednesday", "mercredi"),
    ("thursday", "jeudi"),
    ("friday", "vendredi"),
    ("saturday", "samedi"),
    ("sunday", "dimanche"),
]
SHORTHANDS = {
    r"\b24 ?h? ?/ ?24h?\b|(?<!-)(?<!- )(?<!a )(?<!to )\b24 ?h(?![\w:])": "0-24",
    r"\b24 ?[/x] ?7\b": "mon-sun 0-24",
    r"\b24 ?[/x] ?6\b": "mon-sat 0-24",
    r"\b24 ?[/x] ?5\b": "mon-fri 0-24",
    r"\b7 ?j? ?/ ?7j?\b|\bdaily\b|\bevery ?day\b|\btous les jours\b": "mon-sun",
    r"\bweekdays\b|\ben semaine\b": "mon-fri",
    r"\bweek-?ends?\b": "sat-sun",
}
TO = r"\s*(?:-|\.\.|\b(?:to|au|a)\b)\s*"
TIME = r"(\d\d?)(?:(?:[:h.]| h )(\d\d)(?::00)?|\s?h)?\s*(am|pm)?"
HOURS = re.compile(TIME + TO + TIME)
SOME_DAYS = re.compile(rf"([a-z]{{2,}})(?:\.?{TO}([a-z]{{2,}}))?")
FILLER = re.compile(r"[\s,;:.&+/]+|(?:and|et|from|du|de|le|on)\b")

QUIET = 0.1  # an hour or a day is idle with less than this share of its even part of the stops
BY_CHANCE = 2e-4  # the chance of so long an idle time, under which the plant is surely shut then
SHORTEST_SHIFT = 4  # hours, worked or idle: stops that keep to fewer are a habit of the clerk's
FEWEST_DAYS = 3  # likewise
FEWEST_WEEKS = 3  # in a shorter log, a day may be idle just because it is not covered


class Shift(NamedTuple):
    """Work that begins on a `day` (Monday is 0), between two times in seconds from its midnight."""

    day: int
    opens: int
    closes: int


ALWAYS = tuple(Shift(day, 0, DAY) for day in range(7))


def read_shifts(hours: str) -> tuple[Shift, ...]:
    """The shifts of one week. A night shift belongs to the day on which it begins.

    >>> [(day, opens // HOUR, closes // HOUR) for day, opens, closes in read_shifts("sam 22h-6h")]
    [(5, 22, 30)]
    """
    try:
        groups = group_terms(read_terms(hours))
    except ValueError:
        refusal = say(
            '{typed} cannot be read. Write the working hours as "Mon-Fri 06:00-22:00", as '
            '"Sun-Thu 8h-12h, 13h-17h; Sat 8h-12h" or as "24/7".',
            typed=Option("hours", shortened(hours)),
        )
        raise InputError(refusal) from None
    shifts = []
    for days, times in groups:
        for day in days or range(7):
            shifts += [Shift(day, opens, closes) for opens, closes in times or [(0, DAY)]]
    return tuple(shifts)


def read_terms(hours: str) -> list[list[int] | tuple[int, int]]:
    """Each term in turn: a list of days, or a pair of times. Anything else is a ValueError."""
    text = fold(hours)
    for shorthand, meaning in SHORTHANDS.items():
        text = re.sub(shorthand, meaning, text)
    terms: list[list[int] | tuple[int, int]] = []
    place = 0
    while place < len(text):
        match = (
            FILLER.match(text, place) or HOURS.match(text, place) or SOME_DAYS.match(text, place)
        )
        if not match:
            raise ValueError(text)
        if match.re is HOURS:
            opens = time_of_day(*match.group(1, 2, 3))
            closes = time_of_day(*match.group(4, 5, 6))
            terms.append((opens, closes if closes > opens else closes + DAY))
        elif match.re is SOME_DAYS:
            first = day_number(match[1])
            last = day_number(match[2] or match[1])
            terms.append([(first + k) % 7 for k in range((last - first) % 7 + 1)])
        place = match.end()
    if not terms:
        raise ValueError(text)
    return terms


def group_terms(
    terms: list[list[int] | tuple[int, int]],
) -> list[tuple[list[int], list[tuple[int, int]]]]:
    """Pair days with their times. Whichever of the two comes first also opens each later group."""
    groups: list[tuple[list[int], list[tuple[int, int]]]] = []
    previous = None
    for term in terms:
        if type(term) is type(terms[0]) and type(term) is not type(previous):
            groups.append(([], []))
        days, times = groups[-1]
        if isinstance(term, list):
            days += term
        else:
            times.append(term)
        previous = term
    return groups


def time_of_day(hour: str, minute: str | None, half: str | None) -> int:
    """The seconds since midnight."""
    hours = int(hour)
    minutes = int(minute or 0)
    if minutes > 59 or 60 * hours + minutes > 24 * 60 or (half and hours > 12):
        raise ValueError(hour)
    if half:
        hours = hours % 12 + (12 if half == "pm" else 0)
    return HOUR * hours + 60 * minutes


def day_number(beginning: str) -> int:
    """The day whose name begins so."""
    for number, names in enumerate(DAYS):
        if any(name.startswith(beginning) or beginning == name + "s" for name in names):
            return number
    raise ValueError(beginning)


def suggested_hours(moments: Array, timed: bool) -> str | None:
    """The working hours that these stops keep to, if they surely keep to any."""
    moments = np.unique(moments)
    if not len(moments) or np.ptp(moments) < FEWEST_WEEKS * WEEK:
        return None
    hours = None
    if timed:
        hours = busy_stretch(
            (moments % DAY // HOUR).astype(int), 24, SHORTEST_SHIFT, SHORTEST_SHIFT
        )
    opens, closes = hours or (0, 24)
    weekdays = (moments - HOUR * opens - FIRST_MONDAY) % WEEK // DAY
    days = busy_stretch(weekdays.astype(int), 7, 1, FEWEST_DAYS)
    if not hours and not days:
        return None
    first, after_last = days or (0, 7)
    names = [short_name(day) for day in (first, after_last - 1)]
    return f"{names[0]}-{names[1]} {opens:02}:00-{closes:02}:00"


def short_name(day: int) -> str:
    """A day of the week, as the reader types it in working hours. Both ways are always read."""
    english, french = DAYS[day]
    return french[:3] if language() == "fr" else english[:3].title()


def busy_stretch(
    slots: Array, size: int, least_idle: int, least_busy: int
) -> tuple[int, int] | None:
    """The first busy slot, and the one after the last, on a circle of hours or of days."""
    idle = np.bincount(slots, minlength=size) <= QUIET * len(slots) / size
    longest = 0
    first_idle = 0
    for start in range(size):
        length = int(np.argmin(np.roll(idle, -start)))  # the place of the first busy slot
        if length > longest:
            longest = length
            first_idle = start
    by_chance = (1 - longest / size) ** len(slots)
    if longest < least_idle or size - longest < least_busy or by_chance > BY_CHANCE:
        return None
    return (first_idle + longest) % size, first_idle or size
