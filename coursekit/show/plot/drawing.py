"""Diagrams as lines, shapes and words that can be measured and moved before they are drawn.

The unit is the typographic point, and y runs downwards.
"""

import textwrap
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import TextToPath

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.show import style
from coursekit.show.style import BLUE, INK

FONT, LINE, PALE = 11, 14, "#E5F1F8"
MOST_BOXES = 150


@dataclass(frozen=True)
class Mark:
    kind: str  # "wire", "shape", or "words", whose points are the corners of its box
    points: Array
    owner: Any = None  # the part of the model that it stands for
    text: str = ""
    colour: str = INK
    ragged: bool = False  # whether its lines start at the left


def wrapped(text: str, letters: int) -> str:
    words = " ".join(text.split()).replace("_", "_ ")  # a line may also break after an underscore
    lines = textwrap.fill(words, letters, max_lines=8, placeholder=" …")
    return lines if "_ " in text else lines.replace("_ ", "_")


def measure(text: str) -> tuple[float, float]:
    font, lines = FontProperties(size=FONT), text.split("\n")
    widths = [TextToPath().get_text_width_height_descent(line, font, False)[0] for line in lines]
    return 1.04 * max(widths), LINE * len(lines)


def rectangle(x: float, y: float, width: float, height: float) -> Array:
    """Its corners, from its centre."""
    return np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (width / 2, height / 2) + (x, y)


def circle(x: float, y: float, radius: float) -> Array:
    angle = np.linspace(0, 2 * np.pi, 40)
    return np.c_[x + radius * np.cos(angle), y + radius * np.sin(angle)]


def require_drawable(boxes: int, advice: str) -> None:
    if boxes > MOST_BOXES:
        raise InputError(f"This has over {MOST_BOXES} boxes, too many to read. {advice}")


class Lettering(Text):
    """Text that shrinks and grows with the diagram, so that it fits its box in any Axes."""

    def draw(self, renderer: Any) -> None:
        (left, _), (right, _) = self.get_transform().transform([(0, 0), (1, 0)])
        self.set_fontsize(FONT * (right - left) / renderer.points_to_pixels(1))
        super().draw(renderer)


@dataclass
class Drawing:
    marks: list[Mark] = field(default_factory=list)

    def wire(self, *points: Any, owner: Any = None) -> None:
        self.marks.append(Mark("wire", np.array(points, dtype=float), owner))

    def shape(self, points: Any, colour: str = "white", owner: Any = None) -> None:
        self.marks.append(Mark("shape", np.array(points, dtype=float), owner, colour=colour))

    def words(self, x: float, y: float, text: str, colour: str = INK, align: float = 0) -> None:
        """Centred on (x, y), or starting at x if `align` is 1."""
        if text:
            width, height = measure(text)
            box = rectangle(x + align * width / 2, y, width, height)
            self.marks.append(Mark("words", box, None, text, colour, bool(align)))

    def box(self, x: float, y: float, text: str, owner: Any = None) -> tuple[float, float]:
        width, height = measure(text)
        width, height = max(width + 14, 46), height + 10
        self.shape(rectangle(x, y, width, height), PALE, owner)
        self.words(x, y, text)
        return width, height

    def add(self, other: "Drawing", x: float, y: float) -> None:
        self.marks += [replace(mark, points=np.add(mark.points, (x, y))) for mark in other.marks]

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        points = np.vstack([mark.points for mark in self.marks])
        (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
        return left, top, right, bottom

    def show(self, alt: str, ax: Axes | None) -> Axes:
        left, top, right, bottom = np.add(self.bounds, (-6, -6, 6, 6))
        if ax is None:
            size = np.array([right - left, bottom - top]) / 64
            if size.max() > 60:
                raise InputError('This is too large to read. Draw one named part: model["name"].')
            ax = style.panels(1, 1)[0]
            ax.figure.set_size_inches(size * min(1, 25 / size.max()) + 0.1)  # type: ignore[union-attr]
        ax = style.axes(alt=alt, ax=ax)
        wires, shapes = ([m for m in self.marks if m.kind == kind] for kind in ("wire", "shape"))
        ax.add_collection(
            LineCollection([m.points for m in wires], colors=INK, linewidths=1.2, zorder=1)
        )
        look: Any = {"facecolors": [m.colour for m in shapes], "edgecolors": BLUE, "zorder": 2}
        ax.add_collection(PolyCollection([m.points for m in shapes], linewidths=1.3, **look))
        for mark in self.marks:
            if mark.kind == "words":
                x, y = mark.points.mean(axis=0)
                text = Lettering(x, y, mark.text, color=mark.colour, ha="center", va="center")
                text.set_multialignment("left" if mark.ragged else "center")
                ax.add_artist(text).set(parse_math=False, in_layout=False, clip_on=False)
        ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal", anchor="N")
        ax.set_axis_off()
        return ax
