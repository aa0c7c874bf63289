"""One look for every figure: colour-blind-safe, legible on a projector, and with alt text."""

import base64
import io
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

# Okabe and Ito's palette, with Paul Tol's red. Blue is for what works, and red for what fails.
BLUE, RED, GREEN, ORANGE, PURPLE, SKY = (
    "#0072B2",
    "#CC3311",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
)
INK, GREY = "#222222", "#767676"
DASHES = ("-", "--", "-.", ":")
WIDTH = 8.4  # inches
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
    "figure.figsize": (WIDTH, 3.9),
    "font.size": 12,
    "grid.color": "#E6E6E6",
    "legend.edgecolor": "none",
    "legend.framealpha": 0.9,
    "lines.linewidth": 2.4,
}


def use_style() -> None:
    """Give every figure from now on the course's look.

    In a notebook, figures also get their alt text, and a cell that ends with a plot no longer
    prints `<Axes: ...>` above it.

    >>> use_style()
    >>> mpl.rcParams["axes.grid"]
    True
    """
    from IPython import get_ipython

    shell = get_ipython()
    if hasattr(shell, "kernel"):
        if "inline" in mpl.get_backend():
            # Start the backend now: when it starts, it clears what is registered for figures.
            shell.run_line_magic("matplotlib", "inline")
        formats = shell.display_formatter
        formats.formatters["image/png"].for_type(Figure, as_picture)
        formats.formatters["text/plain"].for_type(Figure, lambda f, p, _: p.text(alt_text(f)))
        for kind in (Axes, Panels):
            formats.ipython_display_formatter.for_type(kind, lambda _: None)
    mpl.rcParams.update(STYLE)


def alt_text(figure: Figure) -> str:
    return f"Figure: {figure.get_label() or 'no description'}"


def as_picture(figure: Figure, dpi: int = 140) -> tuple[str, dict[str, Any]]:
    """A PNG sharp enough for a laptop, in 256 colours so that notebooks stay light, and its alt."""
    full, light = io.BytesIO(), io.BytesIO()
    figure.savefig(full, format="png", dpi=dpi, bbox_inches="tight", facecolor="white")
    image = Image.open(full).convert("RGB")
    image.quantize(method=Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(light, "png")
    metadata = {"alt": str(figure.get_label()), "width": round(image.width * 92 / dpi)}
    return base64.b64encode(light.getvalue()).decode(), metadata


class Spaced(ScalarFormatter):
    """Tick labels as the text writes them: 20 000 and 1 500 000."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return spaced(super().__call__(x, pos))


def spaced(number: str) -> str:
    return (
        f"{int(number):,}".replace(",", "\u202f")
        if number.isdigit() and len(number) > 4
        else number
    )


class Panels(tuple[Axes, ...]):
    """The Axes of a figure with several panels, row by row."""


def panels(
    rows: int = 1, columns: int = 2, *, alt: str = "", height: float | None = None
) -> Panels:
    """Several empty Axes in one figure. `alt` describes it for a reader who cannot see it.

    >>> left, right = panels(1, 2, alt="Two curves side by side.")
    """
    import matplotlib.pyplot as plt

    shape = checks.whole(rows, "rows", most=100), checks.whole(columns, "columns", most=100)
    usual = 3.9 if rows == 1 else 2.7 * rows
    size = WIDTH, usual if height is None else checks.duration(height, "height") or usual
    if size[1] > 300:
        raise InputError(f"height is in inches, so {size[1]:g} is too tall. Try height=5.")
    with mpl.rc_context(STYLE):
        figure, grid = plt.subplots(*shape, figsize=size, squeeze=False)
        for ax in grid.flat:
            ax.xaxis.set_major_formatter(Spaced())
    figure.set_label(alt)
    return Panels(grid.flat)


def axes(
    xlabel: str = "",
    ylabel: str = "",
    *,
    alt: str = "",
    height: float | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Labelled Axes to draw on: `ax`, or new ones. `alt` describes the figure in a sentence.

    >>> axes("Age (h)", "Reliability", alt="A falling curve.").get_xlabel()
    'Age (h)'
    """
    if ax is None:
        ax = panels(1, 1, height=height)[0]
    elif not isinstance(ax, Axes):
        raise InputError(f"ax must be one matplotlib Axes, but it is {checks.described(ax)}.")
    ax.set(xlabel=literal(xlabel), ylabel=literal(ylabel))
    if not ax.figure.get_label():
        ax.figure.set_label(alt)
    return ax


def literal(text: object) -> str:
    """Text as typed: matplotlib would read anything between two dollar signs as mathematics."""
    return "" if text is None else str(checks.single(text, "A label")).replace("$", r"\$")


def wanted(option: Any, name: str) -> bool:
    """Whether an option of a plot is on. 1 and 0 will do for True and False."""
    return checks.flag(bool(option) if isinstance(option, int | None) else option, name)


def with_unit(label: str, unit: str, *, per: bool = False) -> str:
    """An axis label: "Age (h)", or "Failure rate (per h)"."""
    label = checks.single(label, "A label")
    if checks.single(unit, "unit") in (None, ""):
        return label
    return f"{label} (per {str(unit).removesuffix('s') or unit})" if per else f"{label} ({unit})"


def drawable(values: Any) -> Any:
    """A curve that may be infinite at a point, as a density can be at age 0, with a gap there."""
    return np.where(np.isfinite(values), values, np.nan)
