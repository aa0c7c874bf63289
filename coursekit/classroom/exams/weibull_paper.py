"""Blank Weibull paper, to print with an exam.

Across is ln t, and up is y = ln(−ln(1 − F)). For a Weibull law, y = β ln t − β ln η: a straight
line of slope β. The drawing is SVG, in millimetres from the top left corner.
"""

from collections.abc import Iterator
from math import log, log10

from coursekit.language import number, tr

# The frame of the grid, which leaves room for its labels on an A4 page.
LEFT, RIGHT = 16, 166
TOP, BOTTOM = 4, 214

DECADES = 3  # ages run from 1 to 1000
LOWEST_Y, HIGHEST_Y = -5, 2  # F runs from 0.7% to 99.94%

# In each decade, the multiples of its first age that have a line, a bold line, and a label.
RULED = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8, 9)
BOLD_RULED = (1, 2, 5)
LABELLED = (1, 2, 3, 5)

LABELLED_PERCENTS = (1, 2, 3, 4, 5, 7, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 95, 99, 99.9)
FINE_PERCENTS = (*range(1, 20), *range(20, 100, 5))
PERCENT_AT_ETA = 63.2  # F(η) = 1 − 1/e, whatever β is

FINE = 'stroke="#999" stroke-width=".12"'
BOLD = 'stroke="#000" stroke-width=".22"'
DASHED = f'{BOLD} stroke-dasharray="2 1"'


def weibull_paper() -> str:
    """The page as HTML, with how to read β and η from it."""
    drawing = "".join([*age_lines(), *percent_lines(), *y_scale(), *axis_titles()])
    title = tr("Weibull paper")
    name = tr("Name: ______________________________")
    scale = tr(
        "The dashed line is F = 63.2%, where t = η. The right edge gives y = ln(−ln(1 − F))."
    )
    slope = tr("From two points of your line, β = (y₂ − y₁) / ln(t₂ / t₁).")
    description = tr("Blank Weibull paper")
    return (
        f"<h1>{title}</h1><p>{name}</p><p>{scale}<br>{slope}</p>"
        f'<svg viewBox="0 0 180 226" font-size="3" role="img" aria-label="{description}">'
        f"{drawing}</svg>"
    )


def across(age: float) -> float:
    """How far an age lies from the left of the drawing."""
    return LEFT + (RIGHT - LEFT) * log10(age) / DECADES


def down(y: float) -> float:
    """How far a value of y lies from the top of the drawing."""
    return TOP + (BOTTOM - TOP) * (HIGHEST_Y - y) / (HIGHEST_Y - LOWEST_Y)


def age_lines() -> Iterator[str]:
    """The upright lines, and their ages below the frame."""
    places = [(decade, multiple) for decade in range(DECADES) for multiple in RULED]
    right_edge = (DECADES, 1)
    for decade, multiple in [*places, right_edge]:
        age = multiple * 10**decade
        x = across(age)
        yield line(x, TOP, x, BOTTOM, BOLD if multiple in BOLD_RULED else FINE)
        if multiple in LABELLED:
            yield label(x, BOTTOM + 4.5, f"{age:g}")


def percent_lines() -> Iterator[str]:
    """The level lines, and their values of F on the left."""
    for percent in sorted({*LABELLED_PERCENTS, *FINE_PERCENTS, PERCENT_AT_ETA}):
        failed = percent / 100
        level = down(log(-log(1 - failed)))
        if percent == PERCENT_AT_ETA:
            yield line(LEFT, level, RIGHT, level, DASHED)
        elif percent in LABELLED_PERCENTS:
            yield line(LEFT, level, RIGHT, level, BOLD)
            yield label(LEFT - 1.5, level + 1, number(percent), anchor="end")
        else:
            yield line(LEFT, level, RIGHT, level, FINE)


def y_scale() -> Iterator[str]:
    """The ticks of y on the right. The first and the last run right across, to close the frame."""
    for y in range(LOWEST_Y, HIGHEST_Y + 1):
        level = down(y)
        start = LEFT if y in (LOWEST_Y, HIGHEST_Y) else RIGHT
        yield line(start, level, RIGHT + 1.5, level, BOLD)
        yield label(RIGHT + 6, level + 1, str(y).replace("-", "−"), anchor="end")


def axis_titles() -> Iterator[str]:
    """What each of the three scales measures."""
    halfway_down = 112  # between two labels of F
    yield label(4, halfway_down, "F, %")
    yield label(RIGHT + 10, halfway_down, "y")
    halfway_across = (LEFT + RIGHT) / 2
    yield label(
        halfway_across, BOTTOM + 10, tr("Age t, in units of ________ (such as 10 h, or 100 h)")
    )


def line(x1: float, y1: float, x2: float, y2: float, style: str) -> str:
    """A straight line between two points of the drawing."""
    return f'<path d="M{x1:.2f} {y1:.2f}L{x2:.2f} {y2:.2f}" {style}/>'


def label(x: float, y: float, text: str, anchor: str = "middle") -> str:
    """A text whose middle, or whose end, is at a point of the drawing."""
    return f'<text x="{x:.2f}" y="{y:.2f}" text-anchor="{anchor}">{text}</text>'
