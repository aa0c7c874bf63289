"""Fault trees, with the standard symbols, and event trees. Each has its own layout module."""

import math
from collections.abc import Iterable, Mapping, Sequence

from matplotlib.axes import Axes

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.show.plot.drawing import require_drawable
from coursekit.show.plot.event_tree_layout import EventTreeLayout
from coursekit.show.plot.fault_tree_layout import FaultTreeLayout
from coursekit.systems.event_trees import EventTree, largest_part, overview
from coursekit.systems.model import check_names, headline
from coursekit.systems.trees import Tree

IDENTIFIER_LETTERS = 2  # that fit inside a triangle


def fault_tree(
    top: Tree,
    t: float | None = None,
    *,
    depth: int | None = None,
    closed: Sequence[str] = (),
    ax: Axes | None = None,
    transfers: Mapping[str, str | int] | None = None,
) -> Axes:
    """Draw a fault tree. A triangle stands for a gate that is drawn elsewhere.

    A named gate that is used twice is drawn in full the first time. To see what is behind any other
    triangle, draw `top["its name"]`.

    Parameters
    ----------
    top
        The top event.
    t
        The mission time of the events that have a distribution and no time of their own.
    depth
        The gates that are this many levels below the top become triangles.
    closed
        The names of other gates to draw as triangles.
    ax
        Where to draw. By default it gets a figure of its own size.
    transfers
        For a tree in several pictures: an identifier for each gate that has its own, as in
        `{"Leak": 1}`. Give the same dict to every picture. Such a gate is a marked triangle
        where it is an input, and has that triangle beside it where it is the top.

    Examples
    --------
    >>> import coursekit as ck
    >>> top = ck.all_of(ck.Event("mains", 0.03), ck.Event("generator", 0.1), name="blackout")
    >>> [text.get_text() for text in fault_tree(top).texts]
    ['blackout', 'AND', 'mains', '0.03', 'generator', '0.1']
    """
    checks.result(top, Tree, tr("ck.any_of, ck.all_of or ck.read_open_psa"))
    if isinstance(closed, str) or not isinstance(closed, Iterable):
        closed = [closed]
    closed_gates = {top[name] for name in closed if name is not None}
    levels = math.inf if depth is None else checks.whole(depth, "depth")
    if t is not None:
        t = checks.number(t, "t")
    drawing = FaultTreeLayout(closed_gates, levels, t, identifiers(transfers)).draw(top)
    check_names(top)
    structure = headline(top)
    return drawing.show(tr("Fault tree: {structure}", structure=structure), ax)


def identifiers(transfers: Mapping[str, str | int] | None) -> dict[str, str]:
    """What to write in the triangle of each gate, by the gate's name."""
    if transfers is None:
        return {}
    if not isinstance(transfers, Mapping):
        raise InputError(tr('Give transfers as a dict of gates and identifiers: {"Leak": 1}.'))
    marks = {name: str(mark) for name, mark in transfers.items()}
    for name, mark in marks.items():
        if not name or not 1 <= len(mark) <= IDENTIFIER_LETTERS:
            raise InputError(
                tr('In transfers, give each named gate one or two letters or digits: {"Leak": 1}.')
            )
    return marks


def event_tree(tree: EventTree, *, ax: Axes | None = None, headings: Sequence[str] = ()) -> Axes:
    """Draw an event tree from left to right, with each scenario's probability and cost.

    Parameters
    ----------
    tree
        The result of `ck.event_tree`.
    ax
        Where to draw. By default it gets a figure of its own size.
    headings
        The barrier or the question of each column of forks, from the left.

    Examples
    --------
    >>> import coursekit as ck
    >>> event_tree(ck.event_tree({"leak": (0.1, 50), "none": (0.9, 0)})).texts[0].get_text()
    'leak'
    """
    checks.result(tree, EventTree, "ck.event_tree")
    require_drawable(len(tree.paths), tr("Draw one first event at a time."))
    columns = max(len(scenario.path) for scenario in tree.paths)
    if not isinstance(headings, list | tuple) or len(headings) not in (0, columns):
        raise InputError(
            tr(
                "Give headings as a list, with one for each column of forks. This tree has "
                "{columns}.",
                columns=columns,
            )
        )
    drawing = EventTreeLayout(tree, [str(heading) for heading in headings]).draw()
    risk = overview(tree)
    largest = largest_part(tree)
    return drawing.show(tr("Event tree. {risk} {largest}", risk=risk, largest=largest), ax)
