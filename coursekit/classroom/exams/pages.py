"""Cutting a paper into numbered pages, before any browser sees it.

Chromium ignores `break-before: right`, and numbers pages only through a whole file. So a paper is
cut here, from a generous estimate of each height, and padded to whole sheets. Lengths are in
millimetres, and follow `printing.STYLE`.
"""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.parts import Choice, Derivation
from coursekit.classroom.exercises.problem import Question, Table
from coursekit.language import phrase, tr

WIDTH = 180  # of A4, less its margins
HEIGHT = 245  # of the 267 between the margins: the rest is for the foot, and for a bad estimate
LINE = 5.0  # 10.5 points, spaced by 1.35
LETTER = 1.9  # the mean width of one in a wide font: Times needs 1.55, and Cambria a little more
DIGIT = 2.4  # likewise, and enough for a bold letter
GAP = 1.5  # between paragraphs
HEADING_GAP = 6  # around a heading, with its rule
BOX_WIDTH = 40  # of the box for an answer, with the space beside it
BOX_HEIGHT = 9
MARKS_WIDTH = 19  # of the marks in the margin, likewise
INDENT = 11  # of the options of a choice
CELL_SIDES = 4.3  # the padding and the rules of a table's cell, across
CELL_ENDS = 1.1  # and down
BLANK = phrase("This side is blank, so that the next paper starts on a fresh sheet.")


class Block(NamedTuple):
    """Some HTML that no page may cut, and the height that it may take."""

    html: str
    height: float


class Section(NamedTuple):
    """A problem: its `heading`, the one that it has on a `later` page, and its `blocks`."""

    heading: Block
    later: Block
    blocks: Sequence[Block]


def text_height(text: str, width: float = WIDTH) -> float:
    """The height of a paragraph in a column of this width.

    >>> text_height("Short."), text_height("word " * 30)
    (6.5, 11.5)
    """
    lines = ceil(len(text) * LETTER / width)
    return lines * LINE + GAP


def heading_height(text: str) -> float:
    """The height of a problem's heading, whose letters are bold."""
    return text_height(text, WIDTH * LETTER / DIGIT) + HEADING_GAP


def height(piece: str | Table | Question, boxed: bool) -> float:
    """The height of a paragraph, a table or a question, with or without a box for its answer."""
    if isinstance(piece, str):
        return text_height(typeset.plain(piece))
    if not isinstance(piece, Question):
        return table_height(piece)
    letter, part = piece
    width = WIDTH - MARKS_WIDTH
    if boxed and not isinstance(part, Derivation):
        width -= BOX_WIDTH
    needed = text_height(typeset.plain(f"({letter}) {part.question} [{part.unit}]"), width) + GAP
    if isinstance(part, Choice):
        needed += sum(text_height(option, width - INDENT) - GAP for option in part.options) + GAP
    if boxed:
        return max(needed, BOX_HEIGHT) + GAP
    return needed + GAP


def table_cells(table: Table) -> list[list[str]]:
    """The text of each row of a table, with its label."""
    return [[typeset.plain(cell) for cell in (label, *row)] for label, row in table.items()]


def table_height(table: Table) -> float:
    """The height of a table. One that is wider than the page has all its columns squeezed."""
    rows = table_cells(table)
    widths = [DIGIT * max(map(len, column)) for column in zip(*rows, strict=False)]
    room = max(WIDTH - CELL_SIDES * len(widths), DIGIT)
    squeeze = max(1, sum(widths) / room)
    needed = 3 * GAP
    for row in rows:
        lines = 1
        for cell, width in zip(row, widths, strict=False):
            if " " in cell:
                lines = max(lines, ceil(squeeze * DIGIT * len(cell) / width))
        needed += lines * LINE + CELL_ENDS
    return needed


def fits(piece: str | Table | Question) -> bool:
    """Whether a piece has room on one page, below a heading of two lines."""
    if height(piece, boxed=True) > HEIGHT - HEADING_GAP - 3 * LINE:
        return False
    if isinstance(piece, str | Question):
        return True
    columns = zip(*table_cells(piece), strict=False)
    longest_words = [max(map(len, " ".join(column).split(" "))) for column in columns]
    return sum(LETTER * letters + CELL_SIDES for letters in longest_words) <= WIDTH


def cut(top: Block, sections: Sequence[Section]) -> list[str]:
    """The HTML of each page. A problem is cut only if a page of its own could not hold it.

    Parameters
    ----------
    top
        What heads the first page. The first problem starts below it, even if it must be cut.
    sections
        The problems, in order.
    """
    pages = [top.html]
    room = HEIGHT - top.height
    for place, (heading, later, blocks) in enumerate(sections):
        whole = heading.height + sum(block.height for block in blocks)
        is_better_overleaf = place > 0 and room < whole <= HEIGHT
        if is_better_overleaf or heading.height + blocks[0].height > room:
            pages.append("")
            room = HEIGHT
        pages[-1] += f"\n<section>{heading.html}"
        room -= heading.height
        for block in blocks:
            if block.height > room:
                pages[-1] += "</section>"
                pages.append(f"<section>{later.html}")
                room = HEIGHT - later.height
            pages[-1] += f"\n{block.html}"
            room -= block.height
        pages[-1] += "</section>"
    return pages


def as_sheets(pages: Sequence[str], owner: str) -> str:
    """The pages as HTML, numbered, and with a blank side if the last one is the front of a sheet.

    Parameters
    ----------
    pages
        What `cut` returned.
    owner
        The HTML at the foot of each, by which a loose page is known.
    """
    sides = []
    count = len(pages)
    for number, page in enumerate(pages, start=1):
        place = tr("Page {number} of {count}", number=number, count=count)
        foot = f"<footer><span>{owner}</span><span>{place}</span></footer>"
        sides.append(f'<div class="page"><div>{page}</div>{foot}</div>')
    if count % 2 == 1:
        sides.append(f'<div class="page"><p class="blank">{tr(BLANK)}</p></div>')
    return "\n".join(sides)
