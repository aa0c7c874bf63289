"""A large fan, whose bearing is watched through its vibration."""

import numpy as np
from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import BLUE, GREY, ORANGE, RED

ALT = phrase(
    "A motor drives a large fan. A sensor on its bearing shows a vibration that nears its limit."
)


def draw(ax: Axes) -> None:
    """The fan from the side, and the screen of its sensor."""
    axis = 1.6  # the height of the shaft
    shapes.ground(ax, 0.2, 8.2, 0.3)
    for foot in (1.5, 4.2, 6.5):
        shapes.box(ax, foot, 0.85, (0.55, 1.1), fill="white")
    shapes.line(ax, [(1.5, axis), (6.5, axis)], width=5)
    shapes.motor(ax, 1.5, axis, size=1.3)
    shapes.box(ax, 3.05, axis, (0.35, 0.55))
    shapes.box(ax, 4.2, axis, (0.8, 0.6))
    shapes.box(ax, 4.2, 2.05, (0.25, 0.3), fill=ORANGE)

    shapes.box(ax, 7.15, 2.3, (0.9, 1.4))
    shapes.disc(ax, 6.5, axis, 1.1)
    for angle in np.linspace(0, 2 * np.pi, 8, endpoint=False):
        tips = [(6.5 + 0.9 * np.cos(a), axis + 0.9 * np.sin(a)) for a in (angle, angle + 0.4)]
        shapes.polygon(ax, [(6.5, axis), *tips], "white")
    shapes.disc(ax, 6.5, axis, 0.18)
    shapes.arrow(ax, (7.15, 3.0), (7.15, 3.45), BLUE)

    shapes.line(ax, [(4.2, 2.2), (4.2, 3.7), (10.3, 3.7), (10.3, 3.2)], GREY)
    shapes.line(ax, [(8.8, 1.0), (11.8, 1.0), (11.8, 3.2), (8.8, 3.2), (8.8, 1.0)])
    trend = [1.2, 1.3, 1.28, 1.5, 1.55, 1.8, 1.76, 2.05, 2.2]
    shapes.line(ax, list(zip(np.linspace(9, 10.8, len(trend)), trend, strict=True)), BLUE, 2.5)
    shapes.line(ax, [(9, 2.7), (11.6, 2.7)], RED)
    shapes.label(ax, 9.45, 2.93, tr_in("machine", "Limit"), RED)
    shapes.label(ax, 11.15, 2.3, "?")
    shapes.label(ax, 10.3, 0.65, tr_in("machine", "Vibration"))

    shapes.callout(ax, (1.5, 2.25), (1.3, 3.1), tr_in("machine", "Motor"))
    shapes.callout(ax, (4.1, 2.15), (3.2, 3.1), tr_in("machine", "Sensor"))
    shapes.callout(ax, (4.5, 1.9), (5.0, 3.1), tr_in("with its housing", "Bearing"))
    shapes.callout(ax, (6.3, 2.68), (6.15, 3.1), tr_in("machine", "Fan"))
