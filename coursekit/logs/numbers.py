"""Numbers as people write them: 2.5, "2,5", "1 234,5", "1,234.5", and sums of money."""

import re
from typing import NamedTuple

import numpy as np

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs.cells import fold, quoted
from coursekit.logs.remarks import NOTHING, Remarks, doubt
from coursekit.logs.shapes import Shape, shapes
from coursekit.sentences import say

# These patterns match shapes, in which every digit is a 0 and € or £ is a "?".
DIGITS = r"0{1,3}(?:[ '.,]000)+(?:[.,]0+)?(?!0)|0+(?:[.,]0*)?|[.,]0+"
NUMBER = rf"(?P<number>{DIGITS})(?:e(?P<power>[-+]?00?))?"
CURRENCY = (
    r"(?:\?|(?:us|ca?|au?)?\$|eur|euros?|usd|cad|gbp|chf|da|dzd|dhs?|mad|dt|tnd|f? ?cfa|f)\.?"
)
MONEY = re.compile(
    rf"(?P<minus>[-(])?\+?\s*(?:{CURRENCY})?\s*(?P<inner_minus>-)?{NUMBER}"
    rf"\s*(?P<last_minus>-)?\s*(?:{CURRENCY})?(?: ht| ttc)?\)?"
)
# And these match real cells. "1,234" proves nothing, but "1,5", "0,125" and "1.234,567" do.
PROOF = r"\{0}(?:\d\d?|\d{{4,}})(?!\d)|(?<![\d.,])(?:0|\d{{4,}})\{0}\d|\d[{1} ']\d{{3}}\{0}\d"
UNSURE = r"(?m)^[1-9]\d{0,2}([.,])\d{3}(?![\d.,])"
LARGE = 30  # beside whole numbers of this size, "1,234" is a thousand and more; beside 2, it is not


class Marks(NamedTuple):
    """The marks that are `decimal` in a cell like "1,234". If that is a guess, also such a cell."""

    decimal: str
    guessed_from: str = ""


def decimal_marks(cells: list[str], separator: str) -> Marks:
    """Tell the decimal mark from the mark of thousands, by all the cells that hold numbers.

    >>> decimal_marks(["1,234", "2,5"], ";").decimal
    ','
    """
    text = fold("\n".join(cells))
    proven = ""
    for mark, other in (".,", ",."):
        if mark in text and re.search(PROOF.format(mark, other), text):
            proven += mark
    if proven:
        return Marks(proven)
    unsure = re.search(UNSURE, text)
    if not unsure or (unsure[1] == "." and separator != ";"):
        return Marks(".")
    whole_numbers = [int(digits) for digits in re.findall(r"(?m)^\d{1,9}$", text)]
    if whole_numbers:
        groups_thousands = bool(np.median(whole_numbers) >= LARGE)
    else:
        usual_decimal = "," if separator == ";" else "."
        groups_thousands = unsure[1] != usual_decimal
    return Marks("" if groups_thousands else unsure[1], unsure[0])


def doubt_marks(marks: Marks, cells: Array, lines: Array) -> Remarks:
    """If the marks were guessed from a cell of this column, a doubt on its line."""
    if not marks.guessed_from:
        return NOTHING
    if marks.decimal:
        words = phrase(
            "{cell} can be read in two ways: like the others, it is given a decimal mark."
        )
    else:
        words = phrase(
            "{cell} can be read in two ways: like the others, it is given a mark of thousands."
        )
    for cell, line in zip(cells, lines, strict=True):
        if cell.startswith(marks.guessed_from):
            return doubt(line, say(words, cell=quoted(marks.guessed_from)))
    return NOTHING


def value_of(shape: Shape, match: re.Match[str], decimal: str) -> Array:
    """The NUMBER matched in each row. Only its last mark can be the decimal one."""
    marks = match["number"].replace("0", "")
    mark = marks[-1:]
    if mark not in (".", ",") or marks.count(mark) > 1:
        mark = ""
    may_group = re.fullmatch("0{1,3}[.,]000", match["number"]) and not match["power"]
    if may_group and mark not in decimal:
        mark = ""
    value = shape.number(*match.span("number"), decimal=mark)
    if match["power"]:
        sign = -1 if "-" in match["power"] else 1
        value *= 10 ** (sign * shape.number(*match.span("power")))
    return value


def money(cells: Array, decimal: str = ".") -> Array:
    """The sums of money, with NaN where there is none. Accountants write -5 as (5), and SAP as 5-.

    >>> money(np.array(["1 234,50 €", "$12.5", "(5)", "free"])).tolist()
    [1234.5, 12.5, -5.0, nan]
    """
    sums = np.full(len(cells), np.nan)
    for shape in shapes(cells):
        match = MONEY.fullmatch(shape.text)
        if match:
            negative = match["minus"] or match["inner_minus"] or match["last_minus"]
            value = value_of(shape, match, decimal)
            sums[shape.rows] = 0 - value if negative else value
    return sums
