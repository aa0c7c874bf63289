"""Orders that were cancelled, or never done. They are no failures, and renewed nothing."""

import re

import numpy as np

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs import kind_words
from coursekit.logs.cells import key, plain_words, quoted
from coursekit.logs.clues import Look
from coursekit.logs.headers import any_of
from coursekit.logs.kind_words import Kind
from coursekit.logs.kinds import named_kinds, usual_reading
from coursekit.logs.labels import commonest, for_each
from coursekit.logs.looks import look_of
from coursekit.logs.options import Options
from coursekit.logs.remarks import KEPT, LEFT_OUT, NOTHING, Remarks, assume, report
from coursekit.logs.status_words import CANCELLED, Status, usual_status
from coursekit.logs.tables import Columns
from coursekit.sentences import Option, Sentence, say

MOST_VALUES = 8  # in a message


def check_statuses(columns: Columns, options: Options) -> Remarks:
    """Leave out what was not done. A failure that still waits for its repair did happen."""
    if "status" not in columns:
        return NOTHING
    cells = columns["status"]
    title = columns.title("status")
    status = read_statuses(columns.headers["status"], cells)
    waiting = status == Status.WAITING
    open_failure = waiting & surely_failures(columns, options)
    undone = (status == Status.CANCELLED) | (waiting & ~open_failure)

    def not_done(row: int) -> Sentence:
        """The reason, for one row."""
        return say("It was not done: {title} reads {cell}.", title=title, cell=quoted(cells[row]))

    def still_open(row: int) -> Sentence:
        """The doubt, for one row."""
        words = phrase("It may not be repaired yet: {title} reads {cell}. It counts as a failure.")
        return say(words, title=title, cell=quoted(cells[row]))

    remarks = report(undone, LEFT_OUT, not_done) + report(open_failure, KEPT, still_open)
    change = say(
        "Set others aside with {skip}, or count every order with {status}.",
        skip=Option("skip"),
        status=Option("status", ""),
    )
    for rows, words in (
        (undone, phrase("In {title}, these were not done, and are left out: {values}.")),
        (~undone, phrase("In {title}, these count: {values}.")),
    ):
        if rows.any():
            values = commonest(cells[rows], MOST_VALUES)
            remarks += assume(say(words, title=title, values=values), change)
    return remarks


def read_statuses(header: str, cells: Array) -> Array:
    """The `Status` of each row, from words, or from yes and no under "Done" or "Cancelled"."""
    if Look.YES_OR_NO not in look_of(header, cells):
        return for_each(cells, usual_status, int)
    yes = for_each(cells, lambda cell: plain_words(cell) in kind_words.YES)
    if re.match(any_of(CANCELLED), plain_words(header)):
        return np.where(yes, Status.CANCELLED, Status.DONE)
    return np.where(yes, Status.DONE, Status.WAITING)


def surely_failures(columns: Columns, options: Options) -> Array:
    """Which rows are corrective, by a usual word or because the user said so."""
    if "kind" not in columns:
        return np.ones(len(columns.table), bool)
    named, _ = named_kinds(columns, options)
    usual = usual_reading(columns)
    return for_each(
        columns["kind"], lambda cell: named.get(key(cell), usual(cell)) == Kind.CORRECTIVE
    )
