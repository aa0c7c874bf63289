"""One machine of a fleet: a pump, driven by an electric motor."""

from matplotlib.axes import Axes

from coursekit.language import language, phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import BLUE

ALT = phrase(
    "A motor drives a pump through a coupling and a bearing. Water leaves through a valve."
)


def draw(ax: Axes) -> None:
    """The pump set from the side, on its base."""
    axis = 1.6  # the height of the shaft
    shapes.ground(ax, 0.8, 9, 0.4)
    shapes.box(ax, 4.7, 0.52, (7, 0.24), fill="white")
    for foot in (2.5, 5.6, 7.3):
        shapes.box(ax, foot, 1.0, (0.5, 0.72), fill="white")

    shapes.line(ax, [(2.5, axis), (7.3, axis)], width=5)
    shapes.motor(ax, 2.5, axis, size=1.4)
    shapes.box(ax, 4.35, axis, (0.45, 0.6))
    shapes.box(ax, 5.6, axis, (0.8, 0.6))
    shapes.pump(ax, 7.3, axis, radius=0.75)

    shapes.pipe(ax, [(7.3, axis), (10, axis)])
    shapes.arrow(ax, (10.8, axis), (10, axis), BLUE)
    shapes.label(ax, 10.4, axis - 0.45, tr_in("machine", "Water in"))
    shapes.pipe(ax, [(7.3, axis), (7.3, 3.1), (10, 3.1)])
    shapes.valve(ax, 8.8, 3.1)
    shapes.arrow(ax, (10, 3.1), (10.8, 3.1), BLUE)
    shapes.label(ax, 10.4, 2.65, tr_in("machine", "Water out"))

    shapes.callout(ax, (2.5, 2.3), (2.5, 3.1), tr_in("machine", "Motor"))
    height = 3.1 if language() == "en" else 3.65  # the French word needs a row of its own
    shapes.callout(ax, (4.35, 1.9), (4.0, height), tr_in("machine", "Coupling"))
    shapes.callout(ax, (5.6, 1.9), (5.4, 3.1), tr_in("machine", "Bearing"))
    shapes.callout(ax, (6.9, 2.25), (6.6, 3.1), tr_in("machine", "Pump"))
    shapes.label(ax, 8.8, 3.65, tr_in("machine", "Valve"))
