"""Which orders are failures, which are planned renewals, and which renew nothing."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs import keywords, kind_words
from coursekit.logs.cells import key, plain_words, quoted, some_quoted
from coursekit.logs.clues import Look
from coursekit.logs.filters import Selection
from coursekit.logs.kind_words import Kind
from coursekit.logs.labels import commonest, for_each
from coursekit.logs.looks import look_of
from coursekit.logs.options import KINDS, Options
from coursekit.logs.remarks import NOTHING, Remarks, assume, doubt
from coursekit.logs.tables import Columns
from coursekit.sentences import Option, say, say_plural

MOST_CODES = 12  # in a message
MOST_TEXTS = 3
FEW_SLIPS = 0.05  # so small a share of unexplained values among the failures spoils no plan
KIND_OPTIONS = {name: Option(name) for name in KINDS}
NAME_THEM = say("Say which is which with {corrective}, {preventive} and {other}.", **KIND_OPTIONS)
READINGS = {
    Kind.CORRECTIVE: phrase("In {title}, these are failures: {values}."),
    Kind.PREVENTIVE: phrase("In {title}, these are preventive orders: {values}."),
    Kind.OTHER: phrase("In {title}, these are no failures, and renew nothing: {values}."),
}


def read_kinds(
    columns: Columns, options: Options, selection: Selection, orders: Array, texts: Array
) -> tuple[Array, bool, Remarks]:
    """The `Kind` of each row, and whether all are known. The remarks count only the `orders`."""
    if "kind" not in columns:
        return np.full(len(orders), Kind.CORRECTIVE), True, without_kinds(columns, options)
    cells = columns["kind"]
    named, remarks = named_kinds(columns, options)
    usual = usual_reading(columns)
    kinds = for_each(cells, lambda value: named.get(key(value), usual(value)), int)
    kinds, on_filters = apply_filters(kinds, selection, orders)
    unexplained = orders & (kinds == Kind.UNEXPLAINED)
    kinds, on_codes = settle_codes(columns, kinds, orders, any_named=bool(named))
    guessed = (unexplained & (kinds == Kind.CORRECTIVE)).sum()
    known = bool(guessed <= FEW_SLIPS * (orders & (kinds == Kind.CORRECTIVE)).sum())
    remarks += on_filters + on_codes + describe_kinds(columns, kinds, orders)
    kinds, on_texts = apply_texts(kinds, texts, options, orders)
    return kinds, known, remarks + on_texts


def without_kinds(columns: Columns, options: Options) -> Remarks:
    """With no column of kinds, every row is a failure."""
    for name in (*KINDS, "no_renewal", "renewal"):
        if getattr(options, name):
            words = phrase(
                "{option} needs the column of kinds. Name it with {kind}, among: {titles}."
            )
            titles = columns.table.titles
            raise InputError(say(words, option=Option(name), kind=Option("kind"), titles=titles))
    if "fitted" in columns:
        return NOTHING
    change = say("If a column tells preventive work apart, name it with {to}.", to=Option("kind"))
    return assume(say("Every row counts as a failure."), change, listed=False)


def usual_reading(columns: Columns) -> Callable[[str], Kind]:
    """How to read a cell that the user did not explain: as true or false, or as a word."""
    header = columns.headers["kind"]
    if Look.YES_OR_NO in look_of(header, columns["kind"]):
        return partial(kind_words.flagged_kind, header)
    return kind_words.usual_kind


def named_kinds(columns: Columns, options: Options) -> tuple[dict[str, Kind], Remarks]:
    """The kind of each value that the user named, by its key."""
    values = pd.unique(columns["kind"])
    present = {key(value) for value in values}
    named: dict[str, Kind] = {}
    remarks = NOTHING
    for kind, option in zip(Kind, KINDS, strict=False):
        given = getattr(options, option)
        for value in given:
            if named.setdefault(key(value), kind) != kind:
                words = phrase("{value} is given as two kinds of order. {fix}")
                raise InputError(say(words, value=quoted(value), fix=NAME_THEM))
        absent = [value for value in given if key(value) not in present]
        if absent:
            slip = say(
                "No row has {value} in {title}, for {option}. Its values are: {known}.",
                value=some_quoted(absent),
                title=columns.title("kind"),
                option=Option(option),
                known=some_quoted(values),
            )
            if len(absent) == len(given):
                raise InputError(slip)
            remarks += doubt(columns.table.header_line, slip)
    return named, remarks


def apply_filters(kinds: Array, selection: Selection, orders: Array) -> tuple[Array, Remarks]:
    """A row set aside for its kind is no failure, but the work was still done."""
    set_aside = selection.no_failure
    kinds = np.where(set_aside & (kinds != Kind.OTHER), Kind.PREVENTIVE, kinds)
    if selection.kinds_picked:
        kinds[kinds == Kind.UNEXPLAINED] = Kind.CORRECTIVE
        if not (orders & (kinds == Kind.CORRECTIVE)).any():  # these are the stops to be studied
            kinds[~set_aside] = Kind.CORRECTIVE
    if not (set_aside & orders).any():
        return kinds, NOTHING
    choice = say(
        "Rows set aside for their kind are no failures. They still count as planned stops, and "
        "as renewals unless they are inspections or the like."
    )
    change = say("Name the kinds that renew nothing with {other}.", other=Option("other"))
    return kinds, assume(choice, change)


def settle_codes(
    columns: Columns, kinds: Array, orders: Array, any_named: bool
) -> tuple[Array, Remarks]:
    """Codes count as failures, with a doubt, until the user has said which ones are."""
    unexplained = kinds == Kind.UNEXPLAINED
    failures_known = any_named and (orders & (kinds == Kind.CORRECTIVE)).any()
    settled = np.where(unexplained, Kind.OTHER if failures_known else Kind.CORRECTIVE, kinds)
    line = columns.table.header_line
    if (unexplained & orders).any() and not failures_known:
        message = say(
            "{title} holds unexplained values, which all count as failures: {codes}. {fix}",
            title=columns.title("kind"),
            codes=commonest(columns["kind"][unexplained & orders], MOST_CODES),
            fix=NAME_THEM,
        )
        return settled, doubt(line, message, prominent=True)
    if orders.any() and not (orders & (settled == Kind.CORRECTIVE)).any():
        message = say("No order is corrective, so there is no failure. {fix}", fix=NAME_THEM)
        return settled, doubt(line, message, prominent=True)
    return settled, NOTHING


def describe_kinds(columns: Columns, kinds: Array, orders: Array) -> Remarks:
    """Say how each value of the column was taken, with its count."""
    remarks = NOTHING
    for kind, words in READINGS.items():
        cells = columns["kind"][orders & (kinds == kind)]
        if len(cells):
            choice = say(words, title=columns.title("kind"), values=commonest(cells, MOST_CODES))
            change = say("Name others with {option}.", option=Option(KINDS[kind]))
            remarks += assume(choice, change)
    return remarks


def apply_texts(
    kinds: Array, texts: Array, options: Options, orders: Array
) -> tuple[Array, Remarks]:
    """A preventive order renews nothing if its text tells of a check, and of no replacement."""
    planned = np.flatnonzero(orders & (kinds == Kind.PREVENTIVE))
    said = texts[planned]
    if not any(said):
        if options.no_renewal and len(planned):
            words = phrase("{option} needs the text of the orders. Name its column with {text}.")
            raise InputError(say(words, option=Option("no_renewal"), text=Option("text")))
        return kinds, NOTHING
    idle = for_each(said, renews_nothing)
    if options.no_renewal:
        idle |= keywords.containing(options.no_renewal, said)
    if options.renewal:
        idle &= ~keywords.containing(options.renewal, said)
    kinds = kinds.copy()
    kinds[planned[idle]] = Kind.OTHER
    return kinds, describe_texts(renewing=said[~idle], idle=said[idle])


def renews_nothing(text: str) -> bool:
    """Whether the usual words say so.

    >>> renews_nothing("Analyse d'huile"), renews_nothing("Inspect and replace the belt")
    (True, False)
    """
    plain = plain_words(text)
    if kind_words.CALLED_OFF.search(plain):
        return True
    return bool(kind_words.RENEWS_NOTHING.search(plain)) and not kind_words.REPLACES.search(plain)


def describe_texts(renewing: Array, idle: Array) -> Remarks:
    """Show the commonest texts that were taken for renewals, and those taken for none."""
    remarks = NOTHING
    if len(renewing):
        choice = say_plural(
            "{count} preventive order is taken for a renewal: {texts}.",
            "{count} preventive orders are taken for renewals: {texts}.",
            len(renewing),
            texts=commonest(renewing, MOST_TEXTS),
        )
        words = phrase("Give the words of those that renew nothing with {option}.")
        remarks += assume(choice, say(words, option=Option("no_renewal")))
    if len(idle):
        choice = say_plural(
            "{count} preventive order renews nothing, by its text: {texts}.",
            "{count} preventive orders renew nothing, by their texts: {texts}.",
            len(idle),
            texts=commonest(idle, MOST_TEXTS),
        )
        words = phrase("Give the words of those that do renew with {option}.")
        remarks += assume(choice, say(words, option=Option("renewal")))
    return remarks
