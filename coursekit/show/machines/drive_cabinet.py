"""A variable-speed drive in its cabinet, and the motor that it feeds."""

import math

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import BLUE, ORANGE, RED

ALT = phrase(
    "In a cabinet, a fan blows dusty air over a drive's power module. The drive feeds a motor."
)


def draw(ax: Axes) -> None:
    """The open cabinet on the left, and the motor with its conveyor on the right."""
    shapes.ground(ax, 2, 11.6, 0.3)
    shapes.line(ax, [(2.7, 0.3), (2.7, 3.6), (5.7, 3.6), (5.7, 0.3)], width=3)
    shapes.box(ax, 3.6, 2.5, (1.1, 1.3), fill=ORANGE)
    shapes.box(ax, 4.95, 2.5, (0.9, 1.3))
    draw_fan(ax, 3.6, 1.05)

    shapes.arrow(ax, (1.7, 0.75), (2.7, 0.75), BLUE)
    shapes.label(ax, 0.95, 0.75, tr_in("machine", "Dusty air"))
    shapes.arrow(ax, (2.7, 3.35), (1.7, 3.35), RED)
    shapes.label(ax, 1.05, 3.35, tr_in("machine", "Hot air"))

    shapes.line(ax, [(5.7, 1), (7.2, 1)], width=3)
    shapes.line(ax, [(7.4, 1), (9, 1)], width=5)
    shapes.box(ax, 7.4, 0.45, (0.9, 0.3), fill="white")
    shapes.motor(ax, 7.4, 1, size=0.9)
    for leg in (9, 11.2):
        shapes.line(ax, [(leg, 0.3), (leg, 1)])
    shapes.conveyor(ax, 9, 11.2, 1, rollers=4)

    shapes.callout(ax, (3.1, 2.5), (1.2, 2.45), tr_in("machine", "Power module"))
    shapes.callout(ax, (3.15, 1.2), (1.2, 1.6), tr_in("machine", "Cooling fan"))
    shapes.callout(ax, (5.35, 2.5), (7.5, 2.7), tr_in("machine", "Control board"))
    shapes.callout(ax, (5.7, 3.4), (7.5, 3.45), tr_in("machine", "Cabinet"))
    shapes.label(ax, 7.4, 1.8, tr_in("machine", "Motor"))
    shapes.label(ax, 10.1, 1.6, tr_in("machine", "Conveyor"))


def draw_fan(ax: Axes, x: float, y: float) -> None:
    """A fan from the front, with four blades."""
    shapes.disc(ax, x, y, 0.52, fill="white")
    for blade in range(4):
        edges = (blade * math.pi / 2, blade * math.pi / 2 + 0.8)
        tips = [(x + 0.44 * math.cos(angle), y + 0.44 * math.sin(angle)) for angle in edges]
        shapes.polygon(ax, [(x, y), *tips])
