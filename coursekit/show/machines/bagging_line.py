"""A cement works' line that fills bags, and stitches them shut."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import GREY

ALT = phrase(
    "A conveyor brings cement to two baggers side by side. A stitcher with a knife shuts the bags."
)


def draw(ax: Axes) -> None:
    """The line from the side. The cement moves from left to right."""
    shapes.ground(ax, 0.3, 11.7, 0.3)
    for leg in (0.7, 3.7):
        shapes.line(ax, [(leg, 0.3), (leg, 3)])
    shapes.conveyor(ax, 0.7, 3.7, 3, rollers=6)
    shapes.label(ax, 1.7, 3.6, tr_in("machine", "Conveyor"))
    shapes.arrow(ax, (2.7, 3.55), (3.7, 3.55))
    shapes.callout(ax, (1.9, 2.8), (2.2, 2), tr_in("machine", "Roller"))

    shapes.pipe(ax, [(3.9, 3), (7, 3)], GREY)
    for x, name in [(5, "A"), (7, "B")]:
        shapes.pipe(ax, [(x, 3), (x, 1.1)], GREY)
        shapes.polygon(ax, [(x - 0.7, 2.6), (x + 0.7, 2.6), (x + 0.2, 1.5), (x - 0.2, 1.5)])
        shapes.label(ax, x, 2.15, name)
        shapes.box(ax, x, 0.72, (0.6, 0.8), fill="white")
    shapes.label(ax, 6, 3.6, tr_in("machine", "Two baggers"))

    shapes.arrow(ax, (7.7, 0.7), (8.7, 0.7))
    shapes.line(ax, [(10.3, 0.3), (10.3, 2.2), (9.4, 2.2)], width=4)
    shapes.box(ax, 9.4, 2.1, (1.1, 0.8))
    shapes.polygon(ax, [(9.25, 1.7), (9.55, 1.7), (9.55, 1.2)], GREY)
    shapes.box(ax, 9.4, 0.72, (0.6, 0.8), fill="white")
    shapes.callout(ax, (9.5, 2.5), (9.9, 3.6), tr_in("machine", "Stitcher"))
    shapes.callout(ax, (9.35, 1.5), (8.3, 1.6), tr_in("machine", "Knife"))
    shapes.arrow(ax, (10.6, 0.7), (11.6, 0.7))
    shapes.label(ax, 11.1, 1.15, tr_in("machine", "Bags"))
