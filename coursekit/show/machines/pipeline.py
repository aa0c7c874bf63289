"""A buried gas pipeline, with three of the things that threaten it."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import BLUE, RED

ALT = phrase(
    "A buried gas pipe has a corroded patch and a faulty weld, and a digger works above it."
)


def draw(ax: Axes) -> None:
    """The ground in section, along the pipe."""
    surface = 2.2
    axis = 1.1  # the height of the middle of the pipe
    shapes.ground(ax, 0.3, 11.7, surface)
    shapes.box(ax, 6, axis, (10, 0.6), tr_in("machine", "Gas"))
    shapes.arrow(ax, (0.2, axis), (0.95, axis), BLUE)
    shapes.arrow(ax, (11.05, axis), (11.8, axis), BLUE)

    for x, radius in [(2.2, 0.1), (2.5, 0.15), (2.85, 0.11)]:
        shapes.disc(ax, x, axis + 0.27, radius, fill=RED)
    shapes.callout(ax, (2.5, axis + 0.4), (1.8, 3.1), tr_in("machine", "Corrosion"))
    shapes.box(ax, 9.5, axis, (0.14, 0.72), fill=RED)
    shapes.callout(
        ax, (9.5, axis + 0.4), (10.2, 3.1), tr_in("machine", "Initial defect\nin a weld")
    )

    shapes.conveyor(ax, 4.2, 5.6, surface + 0.2, rollers=4)
    shapes.box(ax, 4.9, surface + 0.8, (1.4, 0.8))
    shapes.box(ax, 5.2, surface + 0.92, (0.5, 0.36), fill="white")
    shapes.line(ax, [(5.6, surface + 0.7), (6.6, 3.6), (7.4, 2.1)], width=5)
    shapes.polygon(ax, [(7.1, 2.15), (7.7, 2.15), (7.65, 1.7), (7.0, 1.5)], RED)
    shapes.label(ax, 4.9, 3.7, tr_in("machine", "Third party"))
