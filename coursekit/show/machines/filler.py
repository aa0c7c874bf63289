"""A dairy's machine that fills milk cartons."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import PALE_BLUE

ALT = phrase("Milk flows from a tank to three dosing valves, which fill cartons on a conveyor.")


def draw(ax: Axes) -> None:
    """The tank on the left, and the filling heads over the conveyor."""
    header = 3.1  # the height of the pipe that feeds the heads
    shapes.ground(ax, 0.4, 11.4, 0.3)
    shapes.pipe(ax, [(1.5, 0.8), (3.2, 0.8), (3.2, header), (8.2, header)])
    shapes.tank(ax, 1.5, 1.55, (1.8, 2.5), level=0.75)
    shapes.label(ax, 1.5, 3.15, tr_in("machine", "Tank of milk"))
    shapes.pump(ax, 3.2, 1.6, radius=0.38)

    for leg in (4.6, 10.6):
        shapes.line(ax, [(leg, 0.3), (leg, 0.8)])
    shapes.conveyor(ax, 4.6, 10.6, 0.8, rollers=6)
    for head in (6.2, 7.2, 8.2):
        shapes.pipe(ax, [(head, header), (head, 2.05)])
        shapes.box(ax, head, 2.55, (0.45, 0.45), fill="white")
        draw_carton(ax, head, PALE_BLUE)
    draw_carton(ax, 5.0, "white")
    draw_carton(ax, 9.4, PALE_BLUE)
    shapes.arrow(ax, (9.9, 1.35), (10.9, 1.35))

    shapes.callout(ax, (8.45, 2.6), (10.1, 3.1), tr_in("machine", "Dosing valve"))
    shapes.callout(ax, (9.6, 1.7), (10.5, 2.2), tr_in("machine", "Carton"))
    shapes.callout(ax, (3.5, 1.85), (4.3, 2.5), tr_in("machine", "Pump"))


def draw_carton(ax: Axes, x: float, fill: str) -> None:
    """A carton that stands on the belt."""
    outline = [(x - 0.25, 1), (x + 0.25, 1), (x + 0.25, 1.65), (x, 1.88), (x - 0.25, 1.65)]
    shapes.polygon(ax, outline, fill)
