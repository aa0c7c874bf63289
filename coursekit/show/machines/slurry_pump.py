"""A slurry pump of a sand quarry, between its sump and its cyclone."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes

ALT = phrase(
    "A motor drives a pump, which lifts sand and water from a sump to a cyclone, over a heap."
)
SAND = "#F3DFB0"


def draw(ax: Axes) -> None:
    """The pump set from the side."""
    axis = 1.15  # the height of the shaft
    shapes.ground(ax, 0.3, 11.7, 0.3)
    for foot in (1.5, 3.3, 4.9):
        shapes.box(ax, foot, 0.65, (0.45, 0.7), fill="white")
    shapes.line(ax, [(1.5, axis), (4.9, axis)], width=5)
    shapes.motor(ax, 1.5, axis, size=1.1)
    shapes.box(ax, 3.3, axis, (0.9, 0.55))
    shapes.pump(ax, 4.9, axis, radius=0.65)

    shapes.pipe(ax, [(4.9, axis), (7.2, axis)])
    shapes.box(ax, 7.2, 1.2, (1.6, 1.8), fill="white")
    shapes.box(ax, 7.2, 1.0, (1.6, 1.4), tr_in("machine", "Sand and\nwater"), fill=SAND)
    shapes.pipe(ax, [(4.9, axis), (4.9, 3.3), (10, 3.3)])
    shapes.polygon(ax, [(9.5, 3.6), (10.5, 3.6), (10.5, 2.9), (10.1, 1.8), (9.9, 1.8), (9.5, 2.9)])
    shapes.arrow(ax, (10, 1.75), (10, 1.25))
    shapes.polygon(ax, [(8.7, 0.3), (10, 1.2), (11.3, 0.3)], SAND)

    shapes.callout(ax, (1.5, 1.7), (1.2, 2.7), tr_in("machine", "Motor"))
    shapes.callout(ax, (3.3, 1.45), (2.6, 2.7), tr_in("machine", "Bearings"))
    shapes.callout(ax, (4.55, 1.7), (3.9, 3.3), tr_in("machine", "Impeller\nand liners"))
    shapes.label(ax, 7.2, 2.4, tr_in("machine", "Sump"))
    shapes.label(ax, 11.2, 3.2, tr_in("machine", "Cyclone"))
