"""One look for every figure: colour-blind-safe, legible on a projector, and with alt text."""

import base64
import io
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter
from PIL import Image

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import language, tr
from coursekit.show.slips.notebook import answer_slips, is_course_folder
from coursekit.show.tables import translate_headings
from coursekit.show.ticks import localise_ticks

# Okabe and Ito's palette, with Paul Tol's red. Blue is for what works, and red for what fails.
BLUE = "#0072B2"
RED = "#CC3311"
GREEN = "#009E73"
ORANGE = "#E69F00"
PURPLE = "#CC79A7"
SKY = "#56B4E9"
INK = "#222222"  # for text and outlines
GREY = "#767676"  # the lightest that is still legible as text on white
PALE_BLUE = "#E5F1F8"  # the inside of a box
DASHES = ("-", "--", "-.", ":")  # so that curves differ without their colours too

# Sizes of a figure, in inches.
WIDTH = 8.4  # that of a notebook's column of text
HEIGHT = 3.9  # of a single row of panels, which then fits on a slide with its title
ROW_HEIGHT = 2.7  # of each row, when there are several
TALLEST = 300  # a greater height must have been meant in pixels

MOST_PANELS = 100  # in a row or a column; more is a slip, and would take minutes to draw
SHOWN_DPI = 92  # pixels of the page for each inch, however sharp the picture is
LONGEST_UNSPACED = 4  # digits: 2000 stays whole, and 20 000 is spaced
NARROW_SPACE = "\u202f"  # a line never breaks at it
FRENCH_INVARIABLE = ("mois", "fois", "pas", "cas", "temps", "repas", "colis", "poids", "parcours")
FRENCH_LINKS = ("de", "du", "des", "à", "en", "par")  # what follows them keeps its number

STYLE: Any = {
    "axes.prop_cycle": cycler(color=[BLUE, RED, GREEN, ORANGE, PURPLE, SKY]),
    "axes.axisbelow": True,
    "axes.formatter.limits": (-5, 7),
    "axes.formatter.useoffset": False,
    "axes.grid": True,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 13,
    "figure.constrained_layout.use": True,
    "figure.figsize": (WIDTH, HEIGHT),
    "font.size": 12,
    "grid.color": "#E6E6E6",
    "legend.edgecolor": "none",
    "legend.framealpha": 0.9,
    "lines.linewidth": 2.4,
}


def use_style() -> None:
    """Give every figure from now on the course's look.

    In a notebook, figures also get their alt text, and a cell that ends with a plot no longer
    prints `<Axes: ...>` above it. In the course's own notebooks, a beginner's slip gets a line
    that says what to type. In French, tables get French headings over their columns' names.

    >>> use_style()
    >>> mpl.rcParams["axes.grid"]
    True
    """
    from IPython import get_ipython  # slow to import, and needed only here

    shell = get_ipython()
    is_notebook = hasattr(shell, "kernel")
    if is_notebook:
        set_up_display(shell)
        if is_course_folder(Path.cwd()):
            answer_slips(shell)
    mpl.rcParams.update(STYLE)


def set_up_display(shell: Any) -> None:
    """Tell a notebook how to show a figure and a table, and to show nothing for an Axes."""

    def write_alt_text(figure: Figure, printer: Any, _is_cycle: bool) -> None:
        """Stand for the figure wherever only text can be shown."""
        printer.text(alt_text(figure))

    def show_nothing(_axes: object) -> None:
        """The figure itself is shown when the cell ends."""

    if "inline" in mpl.get_backend():
        # Start the backend now: when it starts, it clears what is registered for figures.
        shell.run_line_magic("matplotlib", "inline")
    display = shell.display_formatter
    display.formatters["image/png"].for_type(Figure, as_picture)
    display.formatters["text/plain"].for_type(Figure, write_alt_text)
    translate_headings(display.formatters["text/html"])
    display.ipython_display_formatter.for_type(Axes, show_nothing)
    display.ipython_display_formatter.for_type(Panels, show_nothing)


def alt_text(figure: Figure) -> str:
    """What a figure shows, in words. It is kept as the figure's label."""
    description = figure.get_label()
    if not description:
        return tr("Figure: no description")
    return tr("Figure: {description}", description=description)


def as_picture(figure: Figure, dpi: int = 140) -> tuple[str, dict[str, Any]]:
    """A PNG in base 64, and the alt text and width with which a notebook should show it.

    It is sharp enough for a laptop, and has 256 colours so that notebooks stay light.
    """
    full_colour = io.BytesIO()
    figure.savefig(full_colour, format="png", dpi=dpi, bbox_inches="tight", facecolor="white")
    image = Image.open(full_colour).convert("RGB")
    few_colours = image.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    png = io.BytesIO()
    few_colours.save(png, "png")
    metadata = {"alt": str(figure.get_label()), "width": round(image.width * SHOWN_DPI / dpi)}
    return base64.b64encode(png.getvalue()).decode(), metadata


class Spaced(ScalarFormatter):
    """Tick labels as the text writes them: 20 000 and 1 500 000."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        """The label of the tick at x."""
        return spaced(super().__call__(x, pos))


def spaced(number: str) -> str:
    """A long whole number with its digits in threes. Any other number is left as it is."""
    if number.isdigit() and len(number) > LONGEST_UNSPACED:
        return f"{int(number):,}".replace(",", NARROW_SPACE)
    return number


class Panels(tuple[Axes, ...]):
    """The Axes of a figure with several panels, row by row."""


def panels(
    rows: int = 1, columns: int = 2, *, alt: str = "", height: float | None = None
) -> Panels:
    """Several empty Axes in one figure, row by row.

    Parameters
    ----------
    rows, columns
        How many panels there are, down and across.
    alt
        A sentence that describes the figure, for a reader who cannot see it.
    height
        That of the whole figure, in inches. By default, it suits the number of rows.

    Examples
    --------
    >>> left, right = panels(1, 2, alt="Two curves side by side.")
    >>> left.figure is right.figure
    True
    """
    import matplotlib.pyplot as plt  # slow to import, and explorers do without it

    rows = checks.whole(rows, "rows", most=MOST_PANELS)
    columns = checks.whole(columns, "columns", most=MOST_PANELS)
    size = (WIDTH, figure_height(rows, height))
    with mpl.rc_context(STYLE):
        figure, grid = plt.subplots(rows, columns, figsize=size, squeeze=False)
        for ax in grid.flat:
            ax.xaxis.set_major_formatter(Spaced())
            ax.xaxis.isDefault_majfmt = True  # so that names or dates may still take its place
    figure.set_label(alt)
    localise_ticks(figure)
    return Panels(grid.flat)


def figure_height(rows: int, height: float | None) -> float:
    """The height that was asked for, in inches, or the usual one if that is None or 0."""
    if height is not None:
        height = checks.duration(height, "height")
    if not height:
        return HEIGHT if rows == 1 else ROW_HEIGHT * rows
    if height > TALLEST:
        raise InputError(
            tr("height is in inches, so {height:g} is too tall. Try height=5.", height=height)
        )
    return height


def axes(
    xlabel: str = "",
    ylabel: str = "",
    *,
    alt: str = "",
    height: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Labelled Axes to draw on.

    Parameters
    ----------
    xlabel, ylabel
        What each axis shows, with its unit.
    alt
        A sentence that describes the figure, for a reader who cannot see it. A figure that is
        already described keeps its description.
    height
        That of a new figure, in inches.
    ax
        The Axes to label. By default, new ones.

    Examples
    --------
    >>> axes("Age (h)", "Reliability", alt="A falling curve.").get_xlabel()
    'Age (h)'
    """
    if ax is None:
        ax = panels(1, 1, height=height)[0]
    elif not isinstance(ax, Axes):
        description = checks.described(ax)
        raise InputError(
            tr("ax must be one matplotlib Axes, but it is {description}.", description=description)
        )
    ax.set(xlabel=literal(xlabel), ylabel=literal(ylabel))
    if not ax.figure.get_label():
        ax.figure.set_label(alt)
    localise_ticks(ax.figure)
    return ax


def literal(text: object) -> str:
    """Text as typed: matplotlib would read anything between two dollar signs as mathematics."""
    if text is None:
        return ""
    checks.single(text, tr("A label"))
    return str(text).replace("$", r"\$")


def label_or_usual(label: Any, usual: str) -> Any:
    """A label that has a default: that one is translated, and any other stays as it was typed."""
    is_usual = isinstance(label, str) and label == usual
    return tr(usual) if is_usual else label


def wanted(option: Any, name: str) -> bool:
    """Whether an option of a plot is on. 1 will do for True, and 0 or None for False."""
    if option is None or isinstance(option, int):
        return bool(option)
    return checks.flag(option, name)


def with_unit(label: str, unit: str, *, per: bool = False) -> str:
    """An axis label with its unit, if there is one.

    >>> with_unit("Age", "h"), with_unit("Failure rate", "cycles", per=True)
    ('Age (h)', 'Failure rate (per cycle)')
    """
    checks.single(label, tr("A label"))
    checks.single(unit, "unit")
    if unit in (None, ""):
        return label
    if not per:
        return f"{label} ({unit})"
    return tr("{label} (per {one_unit})", label=label, one_unit=singular(str(unit)))


def singular(unit: str) -> str:
    """One of a unit that is named in the plural. French has the plural on its first word.

    >>> singular("cycles"), singular("s")
    ('cycle', 's')
    """
    if language() == "en":
        return unit.removesuffix("s") or unit  # "s" alone is the second
    words = unit.split(" ")
    for place, word in enumerate(words):
        if word.startswith("d'") or word in FRENCH_LINKS:  # "milliers de cycles"
            break
        if len(word) > len("ms") and word not in FRENCH_INVARIABLE and "/" not in word:
            words[place] = word.removesuffix("s")
    return " ".join(words)


def drawable(values: Any) -> Any:
    """A curve that may be infinite at a point, as a density can be at age 0, with a gap there."""
    return np.where(np.isfinite(values), values, np.nan)
