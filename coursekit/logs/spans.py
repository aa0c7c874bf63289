"""The length of a stop: its end less its start, or the duration that the log states?"""

import re

import numpy as np

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs.dates import HOUR, written
from coursekit.logs.header_words import A_CLOSING, SAYS_DOWNTIME
from coursekit.logs.moments import Moments
from coursekit.logs.remarks import (
    KEPT,
    LEFT_OUT,
    NOTHING,
    Remarks,
    assume,
    doubt,
    report,
)
from coursekit.logs.tables import Columns
from coursekit.logs.vocabulary import terms
from coursekit.sentences import Option, Sentence, say
from coursekit.text import figure

LONGEST_NIGHT = 18  # hours: 22:00 to 06:00 passes midnight, but 10:00 to 09:00 is a slip
ROUNDING = 0.051  # hours: a duration rounded to a tenth differs from the clock by this at most
COARSE_ROUNDING = 0.6  # and one rounded to the hour by this
FEWEST_TO_COMPARE = 4  # rows, before most of them can be said to disagree
FEWEST_FOR_DEFAULT = 50  # durations, of which the next share are equal, look like a form's default
SHARE_FOR_DEFAULT = 0.9


def start_to_end(moments: Moments, stated: Array) -> tuple[Array, Remarks]:
    """The hours from each start to its end. An end with no date may be on a later day."""
    span = (moments.end - moments.start) / HOUR
    days = np.round((stated - span) / 24)
    proven = moments.borrowed & (days > 0) & (abs(span + 24 * days - stated) < COARSE_ROUNDING)
    overnight = moments.borrowed & ~proven & (span < 0) & (span + 24 <= LONGEST_NIGHT)
    span[proven] += 24 * days[proven]
    span[overnight] += 24

    def backwards(row: int) -> Sentence:
        """The reason, for one row."""
        words = phrase("It ends ({end}) before it starts ({start}).")
        return say(words, end=written(moments.end[row]), start=written(moments.start[row]))

    next_day = say("Its end is earlier in the day than its start: the next day is taken.")
    return span, report(span < 0, LEFT_OUT, backwards) + report(overnight, KEPT, next_day)


def spans_are_paperwork(columns: Columns, span: Array, stated: Array) -> tuple[bool, Remarks]:
    """Whether the start and end are those of the order, while another column times the stop."""
    both = np.isfinite(span + stated)
    differ = abs(span - stated) > ROUNDING + 0.01 * span
    if both.sum() < FEWEST_TO_COMPARE or differ[both].mean() <= 1 / 2:
        return False, NOTHING
    end = columns.among("end", "end date")[0]
    is_downtime = re.match(SAYS_DOWNTIME, terms(columns.headers["downtime"]))
    if not is_downtime and not re.match(A_CLOSING, terms(columns.headers[end])):
        return False, NOTHING
    message = say(
        "{title} is seldom the time from the start to {end}. It is taken for the downtime; to go "
        "by the end instead, name it with {option}.",
        title=columns.title("downtime"),
        end=columns.title(end),
        option=Option("end"),
    )
    return True, doubt(columns.table.header_line, message)


def choose_downtimes(
    columns: Columns, span: Array, stated: Array, timed: bool, trust_stated: bool
) -> tuple[Array, Remarks]:
    """Which downtimes are the end less the start: all that can be, if there are times of day."""
    if "downtime" in columns and not timed:
        return np.zeros(len(span), bool), NOTHING
    if trust_stated:
        return np.isnan(stated) & np.isfinite(span), NOTHING

    def differ(row: int) -> Sentence:
        """The doubt, for one row."""
        return say(
            "It lasts {span} h from start to end, but its duration reads {stated} h. The first is "
            "used; for the second, give {option}.",
            span=figure(span[row]),
            stated=figure(stated[row]),
            option=Option("downtime"),
        )

    return np.isfinite(span), report(abs(span - stated) > ROUNDING + 0.01 * span, KEPT, differ)


def doubt_default(columns: Columns, stated: Array) -> Remarks:
    """Say so if nearly all the durations are the same."""
    known = stated[stated > 0]
    if len(known) < FEWEST_FOR_DEFAULT:
        return NOTHING
    usual = np.median(known)
    count = np.count_nonzero(known == usual)
    if count < SHARE_FOR_DEFAULT * len(known):
        return NOTHING
    words = phrase(
        "{count} of the {total} durations in {title} are {hours} h, which may be a default."
    )
    title = columns.title("downtime")
    choice = say(words, count=count, total=len(known), title=title, hours=figure(usual))
    change = say("If another column has the true ones, name it with {to}.", to=Option("downtime"))
    return assume(choice, change)
