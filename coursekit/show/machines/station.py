"""The pumping station of an orchard: a supply, a controller, two pumps and a valve."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import BLUE, GREEN, GREY

ALT = phrase(
    "A supply and a controller run two pumps, which send water through one valve to an orchard."
)


def draw(ax: Axes) -> None:
    """The water goes from the well to the trees. The wires are thin and grey."""
    upper, middle, lower = 2.3, 1.5, 0.7  # the heights of the pipes
    shapes.tank(ax, 1.5, 1.3, size=(1.5, 1.6))
    shapes.label(ax, 1.5, 1.0, tr_in("machine", "Well"))
    shapes.pipe(ax, [(2.25, middle - 0.3), (3.2, middle - 0.3)])
    shapes.pipe(ax, [(5, upper), (3.2, upper), (3.2, lower), (7, lower), (7, upper), (5, upper)])
    shapes.pipe(ax, [(7, middle), (8.8, middle)])
    shapes.arrow(ax, (8.7, middle), (9.4, middle), BLUE)
    shapes.valve(ax, 7.9, middle)
    shapes.label(ax, 7.9, middle + 0.5, tr_in("machine", "Valve"))

    shapes.line(ax, [(1.5, 3.5), (5.2, 3.5), (5.2, upper)], GREY)
    shapes.line(ax, [(4.4, 3.5), (4.4, lower)], GREY)
    shapes.box(ax, 1.5, 3.5, (2.2, 0.7), tr_in("machine", "Power supply"))
    shapes.box(ax, 4.8, 3.5, (2, 0.7), tr_in("machine", "Controller"))
    shapes.pump(ax, 5.2, upper, radius=0.42)
    shapes.label(ax, 6.3, upper + 0.35, tr_in("machine", "Pump A"))
    shapes.pump(ax, 4.4, lower, radius=0.42)
    shapes.label(ax, 5.5, lower + 0.35, tr_in("machine", "Pump B"))

    shapes.ground(ax, 9.4, 11.8, lower)
    for x in (10.05, 11.15):
        shapes.line(ax, [(x, lower), (x, 1.8)], width=5)
        shapes.disc(ax, x, 2.0, 0.48, fill=GREEN)
    shapes.label(ax, 10.6, 2.9, tr_in("machine", "Orchard"))
