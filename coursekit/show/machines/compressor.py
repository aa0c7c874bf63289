"""A centrifugal gas compressor, with its turbine and its oil system."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import BLUE, GREY, RED

ALT = phrase(
    "A turbine drives a gas compressor. A pump sends oil through a cooler and a filter to it."
)
SHAFT = 2.5  # its height
OIL_LINE = 0.85  # the height of the oil system's pipe


def draw(ax: Axes) -> None:
    """The train from the side, with the oil system under it."""
    shapes.line(ax, [(2, SHAFT), (9.3, SHAFT)], width=5)
    shapes.polygon(ax, [(0.8, 1.7), (3, 2.1), (3, 2.9), (0.8, 3.3)])
    shapes.label(ax, 1.85, SHAFT, tr_in("machine", "Turbine"))
    shapes.box(ax, 3.8, SHAFT, (0.4, 0.55))
    shapes.callout(ax, (3.8, 2.8), (3.3, 3.6), tr_in("machine", "Coupling"))
    shapes.box(ax, 7, SHAFT, (3.2, 1.2), tr_in("machine", "Compressor"))

    shapes.pipe(ax, [(5.8, 3.8), (5.8, SHAFT)])
    shapes.arrow(ax, (6.1, 3.9), (6.1, 3.2), BLUE)
    shapes.label(ax, 5.1, 3.6, "30 bar", BLUE)
    shapes.pipe(ax, [(8.2, SHAFT), (8.2, 3.8)])
    shapes.arrow(ax, (7.9, 3.2), (7.9, 3.9), BLUE)
    shapes.label(ax, 8.9, 3.6, "80 bar", BLUE)

    for bearing in (4.9, 9.1):
        shapes.box(ax, bearing, SHAFT, (0.5, 0.6), fill="white")
    shapes.callout(ax, (9.35, SHAFT), (10.6, SHAFT), tr_in("with its housing", "Bearing"))
    oil_system(ax)


def oil_system(ax: Axes) -> None:
    """From the tank to the two bearings. The way back is left out."""
    shapes.pipe(ax, [(1.3, OIL_LINE), (9.1, OIL_LINE), (9.1, SHAFT)], RED)
    shapes.pipe(ax, [(9.1, 1.6), (4.9, 1.6), (4.9, SHAFT)], RED)
    shapes.tank(ax, 1.3, OIL_LINE, (1.1, 0.8))
    shapes.pump(ax, 3, OIL_LINE, radius=0.38)
    shapes.box(ax, 5.6, OIL_LINE, (1.9, 0.8), fill="white")
    shapes.box(ax, 8, OIL_LINE, (0.5, 0.8))

    # The cooler's belt, on its two pulleys.
    for side in (-1, 1):
        shapes.polygon(ax, [(5.15, OIL_LINE + side * 0.28), (6.15, OIL_LINE + side * 0.15)])
    shapes.disc(ax, 5.15, OIL_LINE, 0.28)
    shapes.disc(ax, 6.15, OIL_LINE, 0.15, fill=GREY)
    for x, name in [
        (1.3, tr_in("machine", "Oil tank")),
        (3, tr_in("machine", "Pump")),
        (5.6, tr_in("machine", "Cooler and its belt")),
        (8, tr_in("machine", "Filter")),
    ]:
        shapes.label(ax, x, 0.2, name)
