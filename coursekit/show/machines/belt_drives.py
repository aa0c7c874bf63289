"""The workshop of the replacement study: identical machines, each with one wear part."""

from matplotlib.axes import Axes

from coursekit.language import phrase, tr_in
from coursekit.show import shapes
from coursekit.show.style import RED

ALT = phrase(
    "Three identical machines, each driven by a belt. The belts are 20, 7 and 20 days old."
)


def draw(ax: Axes) -> None:
    """Three belt drives in a row, with the age of each belt."""
    shapes.ground(ax, 0.3, 11.7, 0.8)
    drive(ax, 1.1, tr_in("machine", "Belt: 20 days old"))
    drive(ax, 5.0, tr_in("machine", "Belt: 7 days old"))
    drive(ax, 8.9, tr_in("machine", "Belt: 20 days old"))


def drive(ax: Axes, x: float, words: str) -> None:
    """A motor at x, and the machine that its belt turns."""
    machine = x + 1.8
    shapes.box(ax, x, 1.35, (1.1, 1.1))
    shapes.box(ax, machine, 1.85, (1.6, 2.1))
    shapes.disc(ax, x, 1.4, radius=0.3, fill="white")
    shapes.disc(ax, machine, 2.0, radius=0.6, fill="white")
    upper_run = [(x - 0.14, 1.67), (machine - 0.28, 2.53)]
    lower_run = [(x + 0.05, 1.1), (machine + 0.1, 1.41)]
    for run in (upper_run, lower_run):
        xs, ys = zip(*run, strict=True)
        ax.plot(xs, ys, color=RED, linewidth=3.5, zorder=shapes.IN_FRONT + 1)
    shapes.callout(ax, (x + 0.7, 2.15), (x + 0.7, 3.45), words)
    shapes.label(ax, x, 0.3, tr_in("machine", "Motor"))
    shapes.label(ax, machine, 0.3, tr_in("machine", "Machine"))
