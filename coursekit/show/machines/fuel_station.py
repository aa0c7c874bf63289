"""The pump station of a fuel depot: two pumps fill a tank, under a gauge, an alarm and a trip."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import GREY, ORANGE, RED

ALT = phrase(
    "Fuel goes from a barge through a hose, a strainer, one of two pumps and a trip valve to a "
    "tank. The tank has a level gauge, an alarm, and a trip switch that shuts the valve."
)


def draw(ax: Axes) -> None:
    """The fuel goes from left to right. What only protects is orange."""
    upper, middle, lower = 2.0, 1.35, 0.7  # the heights of the pipes
    shapes.polygon(ax, [(0.05, 1.1), (1.75, 1.1), (1.5, 0.45), (0.3, 0.45)])
    shapes.label(ax, 0.9, 0.77, tr_in("machine", "Barge"))
    shapes.pipe(ax, [(0.9, 1.1), (1.0, 1.6), (1.35, 1.8), (1.7, 1.65), (2.0, middle)], GREY)
    shapes.label(ax, 1.2, 2.15, tr_in("machine", "Hose"))
    shapes.pipe(ax, [(2.0, middle), (3.5, middle)])
    shapes.box(ax, 2.65, middle, (0.45, 0.55))
    shapes.label(ax, 2.65, 0.75, tr_in("machine", "Strainer"))

    corners = [(3.5, middle), (3.5, upper), (6.3, upper), (6.3, lower), (3.5, lower), (3.5, middle)]
    shapes.pipe(ax, corners)
    shapes.pump(ax, 4.3, upper, radius=0.38)
    shapes.label(ax, 5.45, upper - 0.33, tr_in("machine", "Pump A"))
    shapes.pump(ax, 4.3, lower, radius=0.38, fill=ORANGE)
    shapes.label(ax, 4.9, 0.1, tr_in("machine", "Pump B, on standby"))
    shapes.pipe(ax, [(3.5, upper), (3.5, 2.9), (6.3, 2.9), (6.3, upper)])
    shapes.valve(ax, 4.9, 2.9, fill=ORANGE)
    shapes.label(ax, 4.9, 3.4, tr_in("machine", "Relief valve"))
    shapes.disc(ax, 2.4, 2.9, 0.18, fill=ORANGE)
    shapes.label(ax, 2.2, 3.4, tr_in("machine", "Gas detector"))

    shapes.pipe(ax, [(6.3, middle), (8.6, middle)])
    shapes.valve(ax, 7.4, middle, fill=ORANGE)
    shapes.label(ax, 7.4, 0.8, tr_in("machine", "Trip valve"))
    shapes.tank(ax, 9.5, 1.8, size=(1.9, 3.0), level=0.55)
    shapes.label(ax, 9.5, 0.9, tr_in("machine", "Tank"))
    shapes.line(ax, [(7.4, middle), (7.4, 3.65), (10.45, 3.65), (10.45, 3.05)], RED)
    shapes.disc(ax, 10.45, 1.85, 0.18)
    shapes.label(ax, 11.25, 1.85, tr_in("machine", "Gauge"))
    for height, name in ((2.45, tr_in("machine", "Alarm")), (3.05, tr_in("machine", "Trip"))):
        shapes.disc(ax, 10.45, height, 0.18, fill=ORANGE)
        shapes.label(ax, 11.25, height, name)
