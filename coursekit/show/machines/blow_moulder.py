"""The blow moulder, which turns plastic preforms into bottles."""

import math

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import ORANGE, RED

ALT = phrase(
    "Preforms pass through an oven, then a transfer table hands them to a blowing wheel with six "
    "moulds. Bottles leave on the right."
)
MOULDS = 6
AXIS = 1.9  # the height of the path that the plastic follows


def draw(ax: Axes) -> None:
    """The path of the plastic, from left to right."""
    for x in (0.4, 0.8, 1.2):
        shapes.box(ax, x, AXIS, (0.16, 0.6))
    shapes.arrow(ax, (1.45, AXIS), (2.0, AXIS))

    shapes.box(ax, 3.1, AXIS, (2.1, 1.4), fill="white")
    for x in (2.5, 2.9, 3.3, 3.7):
        shapes.box(ax, x, AXIS, (0.16, 0.6), fill=ORANGE)
        shapes.disc(ax, x, AXIS + 0.5, radius=0.09, fill=RED)
    shapes.arrow(ax, (4.2, AXIS), (4.75, AXIS))

    shapes.disc(ax, 5.3, AXIS, radius=0.5, fill="white")
    shapes.arrow(ax, (5.85, AXIS), (6.4, AXIS))

    shapes.disc(ax, 7.8, AXIS, radius=1.35, fill="white")
    for mould in range(MOULDS):
        angle = 2 * math.pi * mould / MOULDS
        shapes.box(ax, 7.8 + 0.9 * math.cos(angle), AXIS + 0.9 * math.sin(angle), (0.5, 0.5))
    shapes.callout(ax, (8.45, 2.85), (9.9, 3.5), tr_in("machine", "One of six moulds"))
    shapes.arrow(ax, (9.2, AXIS), (9.8, AXIS))

    for x in (10.3, 10.9, 11.5):
        bottle(ax, x)
    names = {
        0.8: tr_in("machine", "Preforms"),
        3.1: tr_in("machine", "Oven"),
        5.3: tr_in("machine", "Transfer table"),
        7.8: tr_in("machine", "Blowing wheel"),
    }
    for place, name in names.items():
        shapes.label(ax, place, 0.25, name)
    shapes.label(ax, 10.9, 0.25, tr_in("machine", "Bottles"))


def bottle(ax: Axes, x: float) -> None:
    """A finished bottle, upright."""
    right_side = [(0.22, -0.5), (0.22, 0.2), (0.08, 0.4), (0.08, 0.55)]
    left_side = [(-across, up) for across, up in reversed(right_side)]
    shapes.polygon(ax, [(x + across, AXIS + up) for across, up in right_side + left_side])
