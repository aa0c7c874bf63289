"""A belt conveyor: rollers that turn on bearings, on a steel frame."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import BLUE, RED

ALT = phrase(
    "A belt conveyor carries a load. Its rollers turn on bearings, and a steel frame holds them."
)


def draw(ax: Axes) -> None:
    """The conveyor from the side, with the two parts that the chapter is about."""
    belt = 2.2  # the height of the rollers' axles
    beam = 1.7
    floor = 0.4
    shapes.ground(ax, 1.2, 8.8, floor)
    shapes.line(ax, [(1.7, beam), (8.3, beam)], BLUE, width=7)
    for leg in (2.4, 7.6):
        shapes.line(ax, [(leg, floor), (leg, beam)], BLUE, width=7)
    shapes.line(ax, [(2.4, floor + 0.1), (5, beam), (7.6, floor + 0.1)], BLUE, width=3)

    shapes.conveyor(ax, 2, 8, belt, rollers=5)
    for axle in (2, 3.5, 5, 6.5, 8):
        shapes.line(ax, [(axle, beam), (axle, belt)], BLUE, width=4)
        shapes.disc(ax, axle, belt, 0.08, fill=RED)

    shapes.box(ax, 4.2, belt + 0.65, (1.5, 0.9), tr_in("machine", "Load"), fill="white")
    shapes.arrow(ax, (5.2, belt + 0.65), (6.3, belt + 0.65))
    shapes.callout(
        ax, (8.1, belt + 0.1), (10.1, 3.1), tr_in("machine", "Bearing:\nwhen to change it?")
    )
    shapes.callout(
        ax, (7.7, 1.1), (10.1, 1.2), tr_in("machine", "Steel frame:\nis it safe enough?")
    )
