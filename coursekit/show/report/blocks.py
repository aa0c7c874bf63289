"""What a report is made of, whatever its format. Every text here is plain, and is never markup."""

import io
import math
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from typing import Any, NamedTuple

import matplotlib as mpl
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from coursekit.language import number, tr
from coursekit.plant.plan import money
from coursekit.plant.reasons import whole_percent
from coursekit.show.style import STYLE
from coursekit.show.ticks import localise_ticks
from coursekit.text import figure, probability

NOTHING = "–"  # stands for what the log cannot give
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
PAGE_WIDTH = 6.7  # inches: an A4 page less its margins
DPI = 150
# Type for paper and not for a projector. The margins are set by hand, which halves the drawing.
PRINTED: Any = STYLE | {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "lines.linewidth": 1.8,
    "lines.markersize": 4,
    "figure.constrained_layout.use": False,
}


class Kind(Enum):
    """What a column holds. Each value is the format of its cells in a spreadsheet."""

    TEXT = "@"
    COUNT = "0"
    NUMBER = "General"
    DECIMAL = "0.0"
    MONEY = "#,##0"
    SHARE = "0%"
    PROBABILITY = "0.0000"


class Column(NamedTuple):
    """The `title` of a column, and the `kind` of its cells."""

    title: str
    kind: Kind = Kind.TEXT


@dataclass(frozen=True)
class Heading:
    """A title, of `level` 1 for a section and 2 within it. It may start a `new_page`."""

    text: str
    level: int = 1
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    """Some sentences. A `framed` one is advice, and stands out."""

    text: str
    framed: bool = False


@dataclass(frozen=True)
class Bullets:
    """A list."""

    lines: Sequence[str]


@dataclass(frozen=True)
class Table:
    """Rows of values under a `caption`. None and NaN are values that the log cannot give."""

    caption: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]]

    def first(self, most: int) -> "Table":
        """The top of the table, with a caption that says so if rows are left off."""
        if len(self.rows) <= most:
            return self
        note = tr(
            "The first {most} of {count} rows are shown: the workbook has them all.",
            most=most,
            count=len(self.rows),
        )
        return replace(self, caption=f"{self.caption} {note}", rows=self.rows[:most])

    def without(self, *unwanted: Column) -> "Table":
        """The table less some columns, to fit the width of a page."""
        kept = [place for place, column in enumerate(self.columns) if column not in unwanted]
        rows = [[row[place] for place in kept] for row in self.rows]
        return Table(self.caption, [self.columns[place] for place in kept], rows)

    def as_text(self) -> Iterable[list[str]]:
        """Each row, as it is printed."""
        for row in self.rows:
            yield [
                shown(value, column.kind) for value, column in zip(row, self.columns, strict=True)
            ]


@dataclass(frozen=True)
class Picture:
    """A figure with its `caption`. `draw` fills a sheet `height` inches tall, when it is needed."""

    caption: str
    height: float
    draw: Callable[[Figure], object]

    @cached_property
    def png(self) -> bytes:
        """The figure, in 256 colours so that the report stays light."""
        with mpl.rc_context(PRINTED), warnings.catch_warnings():
            # A script that the font lacks shows as boxes in a chart, and as itself in the table.
            warnings.filterwarnings("ignore", "Glyph|Matplotlib currently does not support")
            sheet = Figure((PAGE_WIDTH, self.height), dpi=DPI)  # which pyplot knows nothing of
            canvas = FigureCanvasAgg(sheet)
            localise_ticks(sheet)
            self.draw(sheet)
            localise_ticks(sheet)
            canvas.draw()
        image = Image.frombytes("RGBA", canvas.get_width_height(), bytes(canvas.buffer_rgba()))
        light = image.convert("RGB").quantize(method=Image.Quantize.FASTOCTREE)
        file = io.BytesIO()
        whitened(light).save(file, "png")
        return file.getvalue()


Block = Heading | Paragraph | Bullets | Table | Picture


def whitened(image: Image.Image) -> Image.Image:
    """The image with a pure white background: the quick palette averages it with pale greys."""
    palette = image.getpalette() or []
    corner = 3 * image.tobytes()[0]
    palette[corner : corner + 3] = 255, 255, 255
    image.putpalette(palette)
    return image


def with_captions(blocks: Iterable[Block]) -> Iterable[tuple[Block, str]]:
    """Each block with its numbered caption, or with "" if it has none."""
    tables = 0
    figures = 0
    for block in blocks:
        if isinstance(block, Table):
            tables += 1
            yield block, tr("Table {number}. {caption}", number=tables, caption=block.caption)
        elif isinstance(block, Picture):
            figures += 1
            yield block, tr("Figure {number}. {caption}", number=figures, caption=block.caption)
        else:
            yield block, ""


def is_missing(value: Any) -> bool:
    """Whether this is None or NaN."""
    return value is None or (isinstance(value, float) and math.isnan(value))


def shown(value: Any, kind: Kind) -> str:
    """A value as it is printed in a column of this kind.

    >>> shown(0.263, Kind.SHARE), shown(1234.6, Kind.MONEY), shown(None, Kind.COUNT)
    ('26%', '1230', '–')
    """
    if is_missing(value):
        return NOTHING
    if kind == Kind.TEXT:
        return str(value)
    if kind == Kind.COUNT:
        return f"{value:.0f}"
    if kind == Kind.DECIMAL:
        return number(value, ".1f")
    if kind == Kind.SHARE:
        return whole_percent(value)
    if kind == Kind.PROBABILITY:
        return probability(value)
    if kind == Kind.MONEY:
        return money(value)
    return figure(value)


def printable(text: str) -> str:
    """The text without the control characters that no document can hold."""
    return NOT_IN_XML.sub(" ", text)
