"""Where the boxes and wires of a block diagram go, in points.

Each part is laid out along y = 0, from x = 0 to its width, so that parts fit inside one another.
"""

import math
from typing import Any

from coursekit import checks
from coursekit.language import tr
from coursekit.show.plot.drawing import (
    Drawing,
    box_size,
    centred_row,
    circle,
    require_drawable,
    wrapped,
)
from coursekit.show.plot.network_layout import DOT, GAP, NetworkLayout
from coursekit.show.style import GREY, INK
from coursekit.systems.blocks import Block, Group, System
from coursekit.systems.networks import Network
from coursekit.systems.standby import Standby
from coursekit.text import figure, probability

NAME_LETTERS = 12  # in one line of a box
BRANCH_GAP = 10  # between one branch and the next below it
SWITCH_WIDTH = 3 * GAP  # from the input of a standby group to its contacts
SWITCH_LABEL_DROP = 13  # from the wire down to the switch's probability
VOTER_WIRE = 24  # from the ends of the branches to the circle of k out of n


def framed(system: System, t: float | None) -> Drawing:
    """A whole diagram, with a terminal at each end.

    Parameters
    ----------
    system
        What the user gave, which is checked here.
    t
        The age at which to show the blocks' reliability, or None.
    """
    checks.result(system, System, tr("ck.series, ck.parallel or ck.network"))
    require_drawable(system.size_with_repeats, tr('Draw one named part at a time: system["name"].'))
    if t is not None:
        t = checks.number(t, "t")
    drawing = layout(system, t)
    width = drawing.bounds.right
    for end, terminal in [(0, -GAP), (width, width + GAP)]:
        drawing.wire((end, 0), (terminal, 0), owner=system)
        drawing.shape(circle(terminal, 0, DOT), INK)
    return drawing


def layout(node: Any, t: float | None) -> Drawing:
    """One part of a diagram, with all that is inside it.

    Parameters
    ----------
    node
        A block, a group or a network.
    t
        As for `framed`.
    """
    if isinstance(node, Block):
        return block_box(node, t)
    parts = [layout(part, t) for part in node.inputs]
    if isinstance(node, Network):
        return NetworkLayout(node, parts).draw()
    if isinstance(node, Standby):
        return behind_a_switch(node, parts)
    if node.fails_at == 1:
        return in_a_row(node, parts)
    return in_branches(node, parts)


def block_box(block: Block, t: float | None) -> Drawing:
    """A box with a block's name and, if it is known, its reliability.

    Parameters
    ----------
    block, t
        As for `layout`.
    """
    lines = [wrapped(block.name, NAME_LETTERS)]
    if t is not None or isinstance(block.life, float):
        lines.append(probability(block.reliability(t)))
    text = "\n".join(lines)
    width, _ = box_size(text)
    drawing = Drawing()
    drawing.box(width / 2, 0, text, owner=block)
    return drawing


def in_a_row(group: Group, parts: list[Drawing]) -> Drawing:
    """A series, from left to right.

    Parameters
    ----------
    group, parts
        The group, and the drawing of each of its inputs.
    """
    drawing = Drawing()
    x = 0.0
    for place, part in enumerate(parts):
        if place > 0:
            drawing.wire((x, 0), (x + GAP, 0), owner=group)
            x += GAP
        drawing.add(part, x, 0)
        x += part.bounds.right
    return drawing


def stacked(parts: list[Drawing], start: float) -> tuple[list[tuple[float, float]], float]:
    """The origin of each part when they stand one above the other, and the x where they join up.

    Parameters
    ----------
    parts
        The drawing of each branch.
    start
        The x where the branches part.
    """
    bounds = [part.bounds for part in parts]
    end = start + max(each.right for each in bounds) + 2 * GAP
    lefts = [(start + end - each.right) / 2 for each in bounds]
    rows = centred_row([(each.top, each.bottom) for each in bounds], BRANCH_GAP)
    return list(zip(lefts, rows, strict=True)), end


def in_branches(group: Group, parts: list[Drawing]) -> Drawing:
    """A parallel group, which for k out of n is followed by a voter.

    Parameters
    ----------
    group, parts
        The group, and the drawing of each of its inputs.
    """
    drawing = Drawing()
    origins, end = stacked(parts, start=0)
    vote = f"{group.needed}/{len(parts)}"
    radius = 9 + 2.6 * len(vote)  # room for its letters
    has_voter = group.needed > 1
    # A voter counts the branches, so each must reach it apart from the others.
    meeting = end + VOTER_WIRE + radius if has_voter else end
    for part, branch, (x, y) in zip(parts, group.inputs, origins, strict=True):
        drawing.add(part, x, y)
        drawing.wire((0, 0), (0, y), (x, y), owner=branch)
        last = on_rim(meeting, radius, (end, y)) if has_voter else (end, 0)
        drawing.wire((x + part.bounds.right, y), (end, y), last, owner=branch)
    if has_voter:
        drawing.shape(circle(meeting, 0, radius))
        drawing.words(meeting, 0, vote)
    return drawing


def on_rim(centre: float, radius: float, point: tuple[float, float]) -> tuple[float, float]:
    """The place on a circle that is nearest to a point.

    Parameters
    ----------
    centre, radius
        The circle, whose centre is at that x and at y = 0.
    point
        An x and a y, outside it.
    """
    x, y = point
    share = radius / math.hypot(x - centre, y)
    return centre + share * (x - centre), share * y


def behind_a_switch(group: Standby, parts: list[Drawing]) -> Drawing:
    """A standby group: each unit has a contact, and the switch rests on the first.

    Parameters
    ----------
    group, parts
        The group, and the drawing of each of its units.
    """
    drawing = Drawing()
    origins, end = stacked(parts, start=SWITCH_WIDTH)
    for part, unit, (x, y) in zip(parts, group.inputs, origins, strict=True):
        drawing.add(part, x, y)
        drawing.wire((SWITCH_WIDTH, y), (x, y), owner=unit)
        drawing.wire((x + part.bounds.right, y), (end, y), (end, 0), owner=unit)
        drawing.shape(circle(SWITCH_WIDTH, y, DOT))
    hinge = GAP / 2
    _, first_row = origins[0]
    drawing.wire((0, 0), (hinge, 0), (SWITCH_WIDTH, first_row), owner=group)
    drawing.shape(circle(hinge, 0, DOT), INK)
    if group.switch < 1:
        drawing.words(0, SWITCH_LABEL_DROP, figure(group.switch, 3), GREY, flush_left=True)
    return drawing
