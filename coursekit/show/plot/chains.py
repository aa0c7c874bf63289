"""The transition graph of a Markov chain."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from coursekit import checks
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
    width, height = np.max([measure(name) for name in names.values()], axis=0) + np.array([110, 90])
    drawing, centre, half = Drawing(), {}, {}
    for x, states in columns.items():
        for y, state in enumerate(states):
            centre[state] = np.array([x * width, (y - (len(states) - 1) / 2) * height])
            size = drawing.box(centre[state][0], centre[state][1], names[state])
            half[state] = np.divide(size, 2) + 2
    s = np.linspace(0, 1, 200)[:, None]
    for (here, there), rate in chain.transitions.items():
        way = centre[there] - centre[here]
        left = np.array([way[1], -way[0]]) / (length := np.hypot(*way))
        # Bend each arrow to its left, so that the way back is clear, as is any box in between.
        bend = 14 if way[0] or length < 1.5 * height else 0.4 * width
        arc = centre[here] + s * way + 4 * bend * s * (1 - s) * left
        for state in here, there:
            arc = arc[(np.abs(arc - centre[state]) > half[state]).any(axis=1)]
        along = (arc[-1] - arc[-8]) / np.hypot(*(arc[-1] - arc[-8]))
        wing = 3.2 * np.array([along[1], -along[0]])
        drawing.wire(*arc)
        drawing.shape([arc[-1], arc[-1] - 8 * along + wing, arc[-1] - 8 * along - wing], BLUE)
        clear = np.abs(left) @ measure(text := figure(rate, 3)) / 2 + 3
        spot = arc[len(arc) // (2 if (there, here) in chain.transitions else 4)] + clear * left
        drawing.words(spot[0], spot[1], text)
    boxes, arrows = counted(len(names), "state"), counted(len(chain.transitions), "arrow")
    return drawing.show(f"A transition graph of {boxes} and {arrows}, each with its rate.", ax)
