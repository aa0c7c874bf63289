"""Diagrams as lines, shapes and words that can be measured and moved before they are drawn.

The unit is the typographic point, and y runs downwards.
"""

import textwrap
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import TextToPath

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.show import style
from coursekit.show.style import BLUE, INK

FONT = 11  # the size of the letters
LINE = 14  # the height of one line of them
TEXT_ROOM = 1.04  # letters come out a little wider once they are fitted to the pixels
MOST_LINES = 8  # of one name: the rest is cut

PALE = "#E5F1F8"  # the inside of a box
BOX_PADDING_X = 14  # a box is this much wider than its words,
BOX_PADDING_Y = 10  # and this much taller
NARROWEST_BOX = 46  # so that short names get boxes of one size
CIRCLE_POINTS = 40  # enough to look round

MARGIN = 6  # around the whole diagram
POINTS_PER_INCH = 64  # truly 72: a diagram is shown a little larger than life
WIDEST_FIGURE = 25  # inches. A larger diagram is shrunk to this,
WIDEST_DIAGRAM = 60  # unless it is over this, when its words would be too small to read.
MOST_BOXES = 150  # more cannot be taken in, however large the figure


class Bounds(NamedTuple):
    """The four sides of the smallest rectangle around a drawing."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True)
class Mark:
    """One thing to draw.

    Attributes
    ----------
    kind
        A wire is an open line, and a shape is a closed and filled one.
    points
        One row of x and y for each point. For words, these are the corners of their box.
    owner
        The part of the model that it stands for, if any.
    text
        For words: what they say.
    colour
        That of the words, or of the inside of a shape.
    flush_left
        Whether the lines of the words start at the left. Otherwise they are centred.
    """

    kind: Literal["wire", "shape", "words"]
    points: Array
    owner: Any = None
    text: str = ""
    colour: str = INK
    flush_left: bool = False


def wrapped(text: str, letters: int) -> str:
    """A name cut into short lines, at its spaces or after its underscores.

    Parameters
    ----------
    text
        The name.
    letters
        The most letters in one line.
    """
    breakable = " ".join(text.split()).replace("_", "_ ")
    lines = textwrap.fill(breakable, letters, max_lines=MOST_LINES, placeholder=" …")
    if "_ " in text:  # the added spaces cannot be told from the user's own
        return lines
    return lines.replace("_ ", "_")


def measure(text: str) -> tuple[float, float]:
    """The width and the height of some words."""
    font = FontProperties(size=FONT)
    lines = text.split("\n")
    widths = []
    for line in lines:
        width, _, _ = TextToPath().get_text_width_height_descent(line, font, ismath=False)
        widths.append(width)
    return TEXT_ROOM * max(widths), LINE * len(lines)


def box_size(text: str) -> tuple[float, float]:
    """The width and the height of the box around some words."""
    width, height = measure(text)
    return max(width + BOX_PADDING_X, NARROWEST_BOX), height + BOX_PADDING_Y


def rectangle(x: float, y: float, width: float, height: float) -> Array:
    """The four corners of a rectangle, clockwise from the top left.

    Parameters
    ----------
    x, y
        Its centre.
    width, height
        Its size.
    """
    left, right = x - width / 2, x + width / 2
    top, bottom = y - height / 2, y + height / 2
    return np.array([(left, top), (right, top), (right, bottom), (left, bottom)])


def circle(x: float, y: float, radius: float) -> Array:
    """Points round a circle.

    Parameters
    ----------
    x, y
        Its centre.
    radius
        Its size.
    """
    angle = np.linspace(0, 2 * np.pi, CIRCLE_POINTS)
    return np.column_stack([x + radius * np.cos(angle), y + radius * np.sin(angle)])


def centred_row(extents: list[tuple[float, float]], gap: float) -> Array:
    """Where to put things side by side, so that 0 is halfway between the first and the last.

    Parameters
    ----------
    extents
        Where each thing starts and ends, measured from its own origin.
    gap
        The room between one and the next.

    Examples
    --------
    >>> centred_row([(-5, 5), (-10, 20)], gap=1).tolist()
    [-8.0, 8.0]
    """
    origins = []
    filled = 0.0
    for start, end in extents:
        origins.append(filled - start)
        filled += end - start + gap
    middle = (origins[0] + origins[-1]) / 2
    return np.array(origins) - middle


def require_drawable(boxes: int, advice: str) -> None:
    """Refuse a diagram that would be too crowded to read.

    Parameters
    ----------
    boxes
        How many it has.
    advice
        A whole sentence that says what to do instead.
    """
    if boxes > MOST_BOXES:
        raise InputError(
            tr(
                "This has over {most_boxes} boxes, too many to read. {advice}",
                most_boxes=MOST_BOXES,
                advice=advice,
            )
        )


@dataclass
class Drawing:
    """Marks that are gathered, measured and moved, and only then shown."""

    marks: list[Mark] = field(default_factory=list)

    def wire(self, *points: Any, owner: Any = None) -> None:
        """Add a line.

        Parameters
        ----------
        *points
            The (x, y) of each point that it goes through.
        owner
            The part of the model that it serves.
        """
        self.marks.append(Mark("wire", np.array(points, dtype=float), owner))

    def shape(self, points: Any, colour: str = "white", owner: Any = None) -> None:
        """Add a filled outline.

        Parameters
        ----------
        points
            The (x, y) of each of its corners.
        colour
            That of its inside.
        owner
            The part of the model that it stands for.
        """
        self.marks.append(Mark("shape", np.array(points, dtype=float), owner, colour=colour))

    def words(
        self, x: float, y: float, text: str, colour: str = INK, *, flush_left: bool = False
    ) -> None:
        """Add some words.

        Parameters
        ----------
        x, y
            Their centre.
        text
            It may have several lines. If it is empty, nothing is added.
        colour
            That of the letters.
        flush_left
            If true, each line starts at x.
        """
        if not text:
            return
        width, height = measure(text)
        centre = x + width / 2 if flush_left else x
        corners = rectangle(centre, y, width, height)
        self.marks.append(Mark("words", corners, text=text, colour=colour, flush_left=flush_left))

    def box(self, x: float, y: float, text: str, owner: Any = None) -> tuple[float, float]:
        """Add some words in a box, and return its width and height.

        Parameters
        ----------
        x, y
            Its centre.
        text
            It may have several lines.
        owner
            The part of the model that it stands for.
        """
        width, height = box_size(text)
        self.shape(rectangle(x, y, width, height), PALE, owner)
        self.words(x, y, text)
        return width, height

    def add(self, other: "Drawing", x: float, y: float) -> None:
        """Add a copy of another drawing.

        Parameters
        ----------
        other
            It is left as it is.
        x, y
            Where to put its origin.
        """
        for mark in other.marks:
            self.marks.append(replace(mark, points=np.add(mark.points, (x, y))))

    @property
    def bounds(self) -> Bounds:
        """How far the marks reach, each way."""
        points = np.vstack([mark.points for mark in self.marks])
        left, top = points.min(axis=0)
        right, bottom = points.max(axis=0)
        return Bounds(left, top, right, bottom)

    def show(self, alt: str, ax: Axes | None) -> Axes:
        """Draw it with matplotlib: the wires, the shapes over them, and the words on top.

        Parameters
        ----------
        alt
            What it shows, for a reader who cannot see it.
        ax
            Where to draw. With None, it gets a figure of its own size.
        """
        left, top, right, bottom = np.add(self.bounds, (-MARGIN, -MARGIN, MARGIN, MARGIN))
        if ax is None:
            ax = axes_to_fit(right - left, bottom - top)
        ax = style.axes(alt=alt, ax=ax)

        wires = [mark.points for mark in self.marks if mark.kind == "wire"]
        ax.add_collection(LineCollection(wires, colors=INK, linewidths=1.2, zorder=1))
        shapes = [mark.points for mark in self.marks if mark.kind == "shape"]
        fills = [mark.colour for mark in self.marks if mark.kind == "shape"]
        ax.add_collection(
            PolyCollection(shapes, facecolors=fills, edgecolors=BLUE, linewidths=1.3, zorder=2)
        )
        for mark in self.marks:
            if mark.kind == "words":
                ax.add_artist(lettering(mark)).set_clip_on(False)

        ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal", anchor="N")
        ax.set_axis_off()
        return ax


def axes_to_fit(width: float, height: float) -> Axes:
    """The Axes of a new figure of the diagram's own size.

    Parameters
    ----------
    width, height
        The size of the diagram, in points.
    """
    inches = np.array([width, height]) / POINTS_PER_INCH
    if inches.max() > WIDEST_DIAGRAM:
        raise InputError(tr('This is too large to read. Draw one named part: model["name"].'))
    shrinking = min(1, WIDEST_FIGURE / inches.max())
    border = 0.1  # inches, which matplotlib's layout keeps clear
    ax = style.panels(1, 1)[0]
    figure: Any = ax.figure
    figure.set_size_inches(inches * shrinking + border)
    return ax


class Lettering(Text):
    """Text that shrinks and grows with the diagram, so that it fits its box in any Axes."""

    def draw(self, renderer: Any) -> None:
        """Scale the letters by the size that one point of the diagram has on the screen."""
        (left, _), (right, _) = self.get_transform().transform([(0, 0), (1, 0)])
        self.set_fontsize(FONT * (right - left) / renderer.points_to_pixels(1))
        super().draw(renderer)


def lettering(mark: Mark) -> Lettering:
    """The words of a mark, as plain text: a dollar sign in a name starts no formula."""
    x, y = mark.points.mean(axis=0)
    text = Lettering(x, y, mark.text, color=mark.colour, ha="center", va="center")
    text.set_multialignment("left" if mark.flush_left else "center")
    text.set(parse_math=False, in_layout=False)
    return text
