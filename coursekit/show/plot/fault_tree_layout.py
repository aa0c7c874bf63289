"""Where the boxes, symbols and wires of a fault tree go, in points. Each part hangs from (0, 0)."""

from typing import Any

import numpy as np

from coursekit.checks import Array
from coursekit.language import tr, tr_in
from coursekit.show.plot import tree_symbols
from coursekit.show.plot.drawing import (
    Drawing,
    box_size,
    centred_row,
    circle,
    measure,
    require_drawable,
    wrapped,
)
from coursekit.show.plot.tree_symbols import SIZE
from coursekit.show.style import BLUE, GREY
from coursekit.systems.events import Event, HouseEvent, Tree, failure_label
from coursekit.systems.trees import Not, Xor
from coursekit.text import probability

GAP = 10  # between neighbours, and between one level and the next
STEM = 8  # from a box down to its symbol, and from a symbol down to its probability
BOX_LETTERS = 14  # in one line of a box
LIST_LETTERS = 20  # in one line of a list of events
MOST_IN_A_ROW = 3  # more events under one gate would be too wide to read, so they make a list
LIST_INDENT = 6  # from the wire of a list to its symbols
EVENT_CENTRE = 0.43 * SIZE  # from the top of an event's symbol down to its middle
GATE_WORD = 22  # from the top of a gate down to its word,
NOT_WORD = 29  # which is lower in a triangle
TRANSFER_WORD = 18  # from the top of a transfer down to its identifier
BUBBLE = 3  # the radius of the small circle on top of a NOT
XOR_GAP = 4  # between the two bases of an XOR


class FaultTreeLayout:
    """Draws a named gate in full once, and as a triangle anywhere else.

    Parameters
    ----------
    closed
        Gates to draw as triangles from the start.
    depth
        The level from which every gate is a triangle. It may be infinite.
    t
        The mission time, or None.
    transfers
        The identifier of each gate that has a picture of its own, by the gate's name.
    """

    def __init__(
        self, closed: set[Tree], depth: float, t: float | None, transfers: dict[str, str]
    ) -> None:
        """Start with nothing drawn."""
        self.closed = set(closed)
        self.depth = depth
        self.t = t
        self.transfers = transfers
        self.boxes = 0

    def draw(self, node: Tree, level: int = 0) -> Drawing:
        """One event or gate: its box, its symbol, and all that is below it.

        Parameters
        ----------
        node
            What to draw.
        level
            How many gates are above it.
        """
        self.boxes += 1
        require_drawable(self.boxes, tr('Use depth=, or draw one gate at a time: tree["name"].'))
        is_inner_gate = len(node.inputs) > 0 and level > 0
        identifier = self.transfers.get(node.name, "")
        is_closed = node in self.closed or level >= self.depth or identifier != ""
        is_transfer = is_inner_gate and is_closed
        title = description(node)
        if is_transfer and not title:
            title = node.title()

        drawing = Drawing()
        y = 0.0  # the top of the symbol
        if title:
            text = wrapped(title, BOX_LETTERS)
            width, height = box_size(text)
            drawing.box(0, height / 2, text, owner=node)
            y = height + STEM
            drawing.wire((0, height), (0, y))
            if identifier and level == 0:  # the triangle that the other pictures point to
                beside = -width / 2 - SIZE
                drawing.wire((beside, height / 2), (-width / 2, height / 2))
                drawing.add(transfer_symbol(identifier), beside, height / 2 - TRANSFER_WORD)

        if is_transfer:
            drawing.add(transfer_symbol(identifier), 0, y)
        elif not node.inputs:
            drawing.add(event_symbol(node), 0, y)
            drawing.words(0, y + SIZE + STEM, caption(node, self.t), GREY)
        else:
            if node.name or node.label:
                self.closed.add(node)
            drawing.add(gate_symbol(node), 0, y)
            self._draw_inputs(drawing, node, y + SIZE + GAP, level + 1)
        return drawing

    def _draw_inputs(self, drawing: Drawing, gate: Tree, y: float, level: int) -> None:
        """Hang a gate's inputs side by side, from a bar at the height y."""
        events = [part for part in gate.inputs if not part.inputs]
        if len(events) > MOST_IN_A_ROW:
            parts = [self.draw(part, level) for part in gate.inputs if part.inputs]
            parts.append(self._list_of(events))
        else:
            parts = [self.draw(part, level) for part in gate.inputs]
        bounds = [part.bounds for part in parts]
        places = centred_row([(each.left, each.right) for each in bounds], GAP)
        for part, x in zip(parts, places, strict=True):
            drawing.wire((0, y), (x, y), (x, y + GAP))
            drawing.add(part, x, y + GAP)

    def _list_of(self, events: list[Tree]) -> Drawing:
        """Events one under the other, each with its words beside it."""
        self.boxes += len(events)
        require_drawable(self.boxes, tr("Group the events under named gates, and use depth=."))
        drawing = Drawing()
        symbol_x = LIST_INDENT + SIZE / 2
        words_x = LIST_INDENT + SIZE + 3  # just clear of the symbol
        top = 0.0
        for event in events:
            text = description(event)
            value = caption(event, self.t)
            if value:
                text = f"{text} ({value})"
            text = wrapped(text, LIST_LETTERS)
            _, text_height = measure(text)
            height = max(text_height, SIZE) + 2  # so that two houses do not touch
            middle = top + height / 2
            drawing.wire((0, 0), (0, middle), (symbol_x, middle))
            drawing.add(event_symbol(event), symbol_x, middle - EVENT_CENTRE)
            drawing.words(words_x, middle, text, flush_left=True)
            top += height
        return drawing


def lowered(points: Array, distance: float) -> Array:
    """An outline, further down.

    Parameters
    ----------
    points, distance
        The outline, and how far to move it.
    """
    return np.add(points, (0, distance))


def transfer_symbol(identifier: str) -> Drawing:
    """A triangle, with its identifier inside it if it has one."""
    drawing = Drawing()
    drawing.shape(tree_symbols.transfer())
    if identifier:
        drawing.words(0, TRANSFER_WORD, identifier, BLUE)
    return drawing


def event_symbol(event: Tree) -> Drawing:
    """A circle or a house, with the event's code inside it if it has one."""
    drawing = Drawing()
    if isinstance(event, Event):
        drawing.shape(tree_symbols.basic_event())
    else:
        drawing.shape(tree_symbols.house_event())
    if name_goes_in_symbol(event):
        drawing.words(0, EVENT_CENTRE, event.name)
    return drawing


def gate_symbol(gate: Any) -> Drawing:
    """A gate's outline and its word, with the wire that leads down to its inputs."""
    drawing = Drawing()
    drawing.wire((0, SIZE / 2), (0, SIZE + GAP))
    if isinstance(gate, Not):
        drawing.shape(lowered(tree_symbols.not_gate(), 2 * BUBBLE))
        drawing.shape(circle(0, BUBBLE, BUBBLE))
        drawing.words(0, NOT_WORD, tr_in("gate", "NOT"), BLUE)
    elif isinstance(gate, Xor):
        drawing.shape(tree_symbols.or_gate())
        drawing.wire(*lowered(tree_symbols.hollow_base(), XOR_GAP))
        drawing.words(0, GATE_WORD, tr_in("gate", "XOR"), BLUE)
    elif gate.fails_at == 1:
        drawing.shape(tree_symbols.or_gate())
        drawing.words(0, GATE_WORD, tr_in("gate", "OR"), BLUE)
    elif gate.fails_at == len(gate.inputs):
        drawing.shape(tree_symbols.and_gate())
        drawing.words(0, GATE_WORD, tr_in("gate", "AND"), BLUE)
    else:
        drawing.shape(tree_symbols.or_gate())
        drawing.words(0, GATE_WORD, f"{gate.fails_at}/{len(gate.inputs)}", BLUE)
    return drawing


def caption(event: Any, t: float | None) -> str:
    """An event's probability or its state, or nothing if that is not known.

    Parameters
    ----------
    event
        A basic event or a house event.
    t
        The mission time, or None.
    """
    if isinstance(event, HouseEvent):
        return tr_in("gate", "true") if event.state else tr_in("gate", "false")
    if event.value is None:
        return ""
    has_a_time = t is not None or event.mission_time is not None
    if isinstance(event.value, float) or has_a_time:
        return probability(event.probability(t))
    return ""


def label_repeats_name(node: Tree) -> bool:
    """Whether its label is the one that the fault tree of a block diagram would give it."""
    return node.label == failure_label(node.name)


def name_goes_in_symbol(event: Tree) -> bool:
    """Whether its name is a short code, such as X1, which leaves the box to its label."""
    if not event.label or label_repeats_name(event):
        return False
    width, _ = measure(event.name)
    return width < 0.8 * SIZE  # the circle is 0.85 of SIZE across


def description(node: Tree) -> str:
    """Its label. An event's name is added if the symbol cannot hold it, since cut sets use it."""
    if not node.label:
        return node.name
    if node.inputs or name_goes_in_symbol(node) or label_repeats_name(node):
        return node.label
    return tr("{name}: {label}", name=node.name, label=node.label)
