"""What each row says was done: on which asset and part, why, of what kind, and at what cost."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs import keywords
from coursekit.logs.cells import BLANK, quoted, some_quoted
from coursekit.logs.filters import Selection
from coursekit.logs.invented import ONLY_ASSET, UNKNOWN_CAUSE, UNNAMED_ASSET
from coursekit.logs.kinds import read_kinds
from coursekit.logs.labels import matching, names
from coursekit.logs.numbers import decimal_marks, doubt_marks, money
from coursekit.logs.options import Options
from coursekit.logs.remarks import KEPT, NOTHING, Remarks, assume, note, report
from coursekit.logs.tables import Columns
from coursekit.logs.times import Times
from coursekit.logs.vocabulary import terms
from coursekit.sentences import Option, Sentence, say, say_plural

IN_THOUSANDS = re.compile(r"\b(k currency|thousands|milliers)\b")
SPELLINGS = {
    "asset": phrase("Spellings of one asset are counted together: {names}."),
    "cause": phrase("Spellings of one cause are counted together: {names}."),
    "part": phrase("Spellings of one part are counted together: {names}."),
}


@dataclass(frozen=True, eq=False)
class Jobs:
    """For each row: its `asset`, `part` and `cause` in one spelling, `text`, `kind` and `cost`."""

    asset: pd.Categorical
    part: pd.Categorical
    cause: pd.Categorical
    text: Array
    kind: Array
    cost: Array
    kinds_known: bool  # false if unexplained codes count as failures


def read_jobs(
    columns: Columns, options: Options, selection: Selection, times: Times
) -> tuple[Jobs, Remarks]:
    """Read every column that holds no time."""
    orders = times.good & times.events & selection.wanted
    text = read_texts(columns)
    asset, on_assets = read_assets(columns)
    cause, on_causes = read_causes(columns, options, text, orders)
    kind, kinds_known, on_kinds = read_kinds(columns, options, selection, orders, text)
    part, on_parts = read_parts(columns, options, text, orders)
    cost, on_costs = read_costs(columns)
    remarks = on_assets + on_causes + on_kinds + on_parts + on_costs
    return Jobs(asset, part, cause, text, kind, cost, kinds_known), remarks


def read_texts(columns: Columns) -> Array:
    """What was written about each job: its text, or else its cause, if that is a column apart."""
    others = {columns.headers[role] for role in columns.among("part", "kind", "text")}
    if "cause" not in columns or columns.headers["cause"] in others:
        return columns["text"]
    return np.where(columns["text"].astype(bool), columns["text"], columns["cause"])


def note_spellings(role: str, varied: list[str]) -> Remarks:
    """Tell of the names that were spelt in several ways."""
    return note(say(SPELLINGS[role], names=some_quoted(varied, 5))) if varied else NOTHING


def read_assets(columns: Columns) -> tuple[pd.Categorical, Remarks]:
    """The asset of each row. With no such column, there is one, called "all"."""
    if "asset" not in columns:
        change = say("If a column tells machines apart, name it with {to}.", to=Option("asset"))
        remarks = assume(say("All the rows are taken to be of one asset."), change, listed=False)
        return names(columns["asset"], ONLY_ASSET)[0], remarks
    cells = columns["asset"]
    remarks = NOTHING
    if "location" in columns:
        placed = columns.empty(columns["location"].astype(bool), "asset")
        cells = np.where(placed, columns["location"], cells)
        words = say(
            "It names no asset, and is put under its {title}.", title=columns.title("location")
        )
        remarks = report(placed, KEPT, words)
    elif written_once(cells):
        remarks = report(cells == "", KEPT, say("It names no asset: the one above is taken."))
        cells = cells[np.maximum.accumulate(np.where(cells == "", 0, np.arange(len(cells))))]
    assets, varied = names(cells, UNNAMED_ASSET)
    words = say('It names no asset, and is put under "unnamed".')
    remarks += report(assets == UNNAMED_ASSET, KEPT, words)
    return assets, note_spellings("asset", varied) + remarks


def written_once(cells: Array) -> bool:
    """Whether each name heads its own rows and is not repeated, as merged cells are in a CSV."""
    if not cells[0] or np.count_nonzero(cells) > len(cells) / 2:
        return False
    written = cells[cells != ""]
    return len(set(written)) == len(written) > 1


def require_texts(columns: Columns, option: str) -> None:
    """Refuse keywords when there is nothing to seek them in."""
    if not columns.among("text", "cause"):
        words = phrase(
            "{option} needs a column of free text. Name it with {text}, among: {titles}."
        )
        titles = columns.table.titles
        raise InputError(say(words, option=Option(option), text=Option("text"), titles=titles))


def sorted_by(rules: keywords.Rules, known: Array, *sources: Array) -> Array:
    """Fill in the names that are not `known`, from the first of these columns that a rule fits."""
    found = known.copy()
    for texts in sources:
        unknown = ~found.astype(bool)
        found[unknown] = keywords.sort_by(rules, texts[unknown])
    return found


def read_causes(
    columns: Columns, options: Options, text: Array, orders: Array
) -> tuple[pd.Categorical, Remarks]:
    """The cause of each row, or the group that the user's keywords put it in."""
    cells = columns["cause"]
    remarks = NOTHING
    if options.causes:
        require_texts(columns, "causes")
        source = cells if "cause" in columns else text
        groups = keywords.sort_by(options.causes, source)
        grouped = groups.astype(bool)
        cells = np.where(grouped, groups, cells)
        choice = say_plural(
            "Causes are grouped by keywords. {count} row fits no rule, and keeps its own.",
            "Causes are grouped by keywords. {count} rows fit no rule, and keep their own.",
            (orders & ~grouped).sum(),
        )
        remarks = assume(choice, say("Add keywords to {causes}.", causes=Option("causes")))
    causes, varied = names(cells, UNKNOWN_CAUSE)
    return causes, note_spellings("cause", varied) + remarks


def read_parts(
    columns: Columns, options: Options, text: Array, orders: Array
) -> tuple[pd.Categorical, Remarks]:
    """The part of each row, from its column or else from keywords, or "" if neither tells."""
    cells = columns["part"]
    if options.parts:
        require_texts(columns, "parts")
        known = np.where(matching(cells, BLANK), "", cells)
        cells = sorted_by(options.parts, known, text, columns["cause"])
    parts, varied = names(cells, "", empty=BLANK)
    left_over = (orders & (parts == "")).sum()
    remarks = describe_parts(columns, options, left_over)
    if "part" in columns and columns.headers["part"] != columns.headers.get("cause"):
        remarks = note_spellings("part", [name for name in varied if name]) + remarks
    return parts, remarks


def describe_parts(columns: Columns, options: Options, left_over: int) -> Remarks:
    """Say where the parts come from, and how many rows have none."""
    part = Option("part")
    parts = Option("parts")
    if options.parts:
        choice = say_plural(
            "Parts are found by keywords. {count} row fits no rule, and has no part.",
            "Parts are found by keywords. {count} rows fit no rule, and have no part.",
            left_over,
        )
        return assume(choice, say("Add keywords to {parts}.", parts=parts))
    if "part" not in columns:
        words = phrase("Name their column with {part}, or give keywords for the text with {parts}.")
        change = say(words, part=part, parts=parts)
        return assume(say("The log names no parts."), change, listed=False)
    change = say("Name another column with {part}.", part=part)
    if not left_over:
        choice = say("The parts are those of {title}.", title=columns.title("part"))
        return assume(choice, change, listed=False)
    choice = say_plural(
        "The parts are those of {title}. {count} row names none.",
        "The parts are those of {title}. {count} rows name none.",
        left_over,
        title=columns.title("part"),
    )
    return assume(choice, change)


def read_costs(columns: Columns) -> tuple[Array, Remarks]:
    """The cost of each row, or NaN. A negative one is a credit, and not what the job cost."""
    if "cost" not in columns:
        return np.full(len(columns.table), np.nan), NOTHING
    cells = columns.amounts("cost")
    marks = decimal_marks(cells.tolist(), columns.table.separator)
    costs = money(cells, marks.decimal)
    remarks = doubt_marks(marks, cells, columns.table.lines)
    if IN_THOUSANDS.search(terms(columns.headers["cost"])):
        costs = 1000 * costs
        remarks += note(say("{title} is in thousands.", title=columns.title("cost")))
    unusable = ~(costs >= 0)

    def no_cost(row: int) -> Sentence:
        """The doubt, for one row."""
        words = phrase(
            "{cell} in {title} is not a cost of 0 or more. It still counts, with no cost."
        )
        return say(words, cell=quoted(cells[row]), title=columns.title("cost"))

    remarks += report(unusable & ~columns.empty(unusable, "cost"), KEPT, no_cost)
    return np.where(unusable, np.nan, costs), remarks
