"""The three stages of a shoe assembly line, along their conveyor."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import BLUE, GREY

ALT = phrase("Shoes pass on a conveyor by three stages: two machines, then one alone, then two.")
BELT = 1.1  # the height of the conveyor's rollers
SHOE = [(0, 0), (0.9, 0), (0.88, 0.14), (0.5, 0.26), (0.36, 0.5), (0, 0.5)]  # from the heel


def draw(ax: Axes) -> None:
    """The line from the side, with the shoes moving to the right."""
    shapes.conveyor(ax, 0.6, 11.4, BELT, rollers=10)
    for x, name in [(1.5, "MF80-04"), (3.3, "MF80-06"), (8.7, "K78-01"), (10.5, "K78-07")]:
        station(ax, x, name)
    station(ax, 6, "489-02")

    shapes.label(ax, 2.4, 3.65, tr_in("machine", "A: the sides"))
    shapes.label(ax, 6, 3.65, tr_in("machine", "B: heat and shape"))
    shapes.label(ax, 9.6, 3.65, tr_in("machine", "C: the toe"))
    shapes.arrow(ax, (5, 0.45), (7, 0.45), BLUE)


def station(ax: Axes, x: float, name: str) -> None:
    """A machine, with its press above a shoe."""
    shapes.box(ax, x, 2.85, (1.6, 0.8), name)
    shapes.line(ax, [(x, 2.5), (x, 2.1)], width=5)
    shapes.box(ax, x, 2.05, (0.8, 0.12), fill=GREY)
    heel_x = x - 0.45
    sole_y = BELT + 0.22
    shapes.polygon(ax, [(heel_x + along, sole_y + up) for along, up in SHOE], "white")
