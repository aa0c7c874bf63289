"""A bottling line: three fillers, their three conveyors, and one labeller."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes

ALT = phrase("Three fillers, each with its conveyor, send bottles to one labeller.")
LANES = (2.85, 1.7, 0.55)  # the height of each filler and of its conveyor


def draw(ax: Axes) -> None:
    """The three lanes one above another, and the labeller at their end."""
    for number, lane in enumerate(LANES, 1):
        shapes.box(
            ax, 1.7, lane + 0.1, (2.2, 0.85), tr_in("machine", "Filler {number}", number=number)
        )
        shapes.conveyor(ax, 3.3, 7.5, lane - 0.1, rollers=2)
        shapes.label(ax, 5.4, lane - 0.11, tr_in("machine", "Conveyor {number}", number=number))
        for x in (3.7, 4.5, 5.3, 6.1, 6.9):
            draw_bottle(ax, x, lane + 0.1)
        shapes.arrow(ax, (7.9, lane), (8.8, lane))
    shapes.box(ax, 10, 1.8, (2.2, 3.15), tr_in("machine", "Labeller"))

    shapes.label(ax, 1.7, 3.75, tr_in("machine", "Seal, sensor"))
    shapes.label(ax, 5.4, 3.75, tr_in("machine", "Belt"))
    shapes.label(ax, 10, 3.75, tr_in("machine", "Gearbox, label feed"))


def draw_bottle(ax: Axes, x: float, base: float) -> None:
    """A bottle that stands on the belt."""
    half = [(0.11, 0), (0.11, 0.28), (0.04, 0.38), (0.04, 0.5)]
    right = [(x + across, base + up) for across, up in half]
    left = [(x - across, base + up) for across, up in reversed(half)]
    shapes.polygon(ax, right + left)
