"""The transition graph of a Markov chain."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.show.plot.drawing import Drawing, measure, wrapped
from coursekit.show.style import BLUE
from coursekit.systems.markov import MarkovChain
from coursekit.systems.networks import distances
from coursekit.text import counted, figure

MOST_STATES = 20


def markov_chain(chain: MarkovChain, *, ax: Axes | None = None) -> Axes:
    """One box for each state, and one arrow, with its rate, for each transition.

    >>> ax = markov_chain(MarkovChain({("up", "down"): 0.001, ("down", "up"): 0.1}))
    >>> [text.get_text() for text in ax.texts]
    ['up', 'down', '0.001', '0.1']
    """
    checks.result(chain, MarkovChain, "ck.MarkovChain")
    if len(chain.states) > MOST_STATES:
        raise InputError(f"Over {MOST_STATES} states are too many to draw. See chain.generator().")
    steps = distances(chain.transitions, chain.states[0])
    columns: dict[int, list[Any]] = {}
    for state in chain.states:
        columns.setdefault(steps.get(state, max(steps.values()) + 1), []).append(state)
    names = {state: wrapped(str(state), 13) for state in chain.states}
    width, height = np.max([measure(name) for name in names.values()], axis=0) + np.array(
        [120, 110]
    )
    drawing, centre, half = Drawing(), {}, {}
    for x, states in columns.items():
        for y, state in enumerate(states):
            centre[state] = np.array([x * width, (y - (len(states) - 1) / 2) * height])
            size = drawing.box(centre[state][0], centre[state][1], names[state])
            half[state] = np.divide(size, 2) + 2
    s, labels = np.linspace(0, 1, 200)[:, None], []
    for (here, there), rate in chain.transitions.items():
        way = centre[there] - centre[here]
        left = np.array([way[1], -way[0]]) / (length := np.hypot(*way))
        # Bend each arrow to its left, so that the way back is clear, as is any box in between.
        bend = 9.0 * ((there, here) in chain.transitions)
        if abs(way[0]) > 1.5 * width or (not way[0] and length > 1.5 * height):
            bend = 0.4 * (height if way[0] else width)
        arc = centre[here] + s * way + 4 * bend * s * (1 - s) * left
        for state in here, there:
            arc = arc[(np.abs(arc - centre[state]) > half[state]).any(axis=1)]
        along = (arc[-1] - arc[-8]) / np.hypot(*(arc[-1] - arc[-8]))
        wing = 3.2 * np.array([along[1], -along[0]])
        drawing.wire(*arc)
        drawing.shape([arc[-1], arc[-1] - 8 * along + wing, arc[-1] - 8 * along - wing], BLUE)
        labels.append((figure(rate, 3), arc, left))
    for label in labels:
        write_beside(drawing, *label)
    boxes, arrows = counted(len(names), "state"), counted(len(chain.transitions), "arrow")
    return drawing.show(f"A transition graph of {boxes} and {arrows}, each with its rate.", ax)


def write_beside(drawing: Drawing, text: str, arc: Array, left: Array) -> None:
    """Put a rate by its arrow, where it covers least of what is already drawn."""
    half, s = np.divide(measure(text), 2), np.linspace(0, 1, 12)[:, None, None]
    outlines = (m.points for m in drawing.marks if m.kind != "wire")
    ink = [(1 - s) * points + s * np.roll(points, 2, axis=0) for points in outlines]
    ink += [m.points for m in drawing.marks if m.kind == "wire"]
    taken = np.vstack([points.reshape(-1, 2) for points in ink])
    spots = [
        arc[int(share * len(arc))] + side * (np.abs(left) @ half + 4) * left
        for side in (1, -1)
        for share in (0.5, 0.35, 0.65, 0.2, 0.8)
    ]
    x, y = min(spots, key=lambda spot: (np.abs(taken - spot) < half + 2).all(axis=1).sum())
    drawing.words(x, y, text)
