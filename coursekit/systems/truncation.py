"""A lower and an upper bound on the probability of a tree that is too large to solve exactly.

Each way through a decision diagram to TRUE is a cut set, which also names the events that do not
occur. Here only the likeliest are followed, and the rest are truncated. Dropping them would give a
lower bound alone, with no idea of its error. So every gate gets two functions: one that is never
true unless the gate is, and one that is always true when the gate is. Where f AND g is truncated,
the first takes FALSE, and the second takes the less likely of f and g. NOT swaps the two.

So the bounds hold with repeated events, with events that are not rare, and with NOT and XOR gates.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.bdd import FALSE, TRUE, Integers, OverBudgetError
from coursekit.systems.breadth_first import STEPS_PER_LEVEL, Forest, Split, Sweep
from coursekit.systems.candidates import candidates
from coursekit.systems.circuits import Circuit, is_negated, node_of
from coursekit.systems.modules import Module, modules
from coursekit.systems.portfolio import first_edges, solve_module
from coursekit.systems.rounds import in_pairs, rounds
from coursekit.systems.tables import packed, unpacked, with_room

USUAL_STEPS = 10_000_000  # a few seconds, and under 1 GB
MOST_STEPS = 50_000_000  # that may be asked for: under 3 GB
MOST_LEVELS = 400_000  # in all the sweeps together: a minute of numpy's fixed costs
ROUNDING = 1e-12  # each bound is moved out by this share, which covers the rounding of its sums


class ProbabilityBounds(NamedTuple):
    """Two numbers that the probability of the top event lies between. Neither is an estimate.

    Attributes
    ----------
    low, high
        The lower bound, and the upper.
    """

    low: float
    high: float


def truncated_bounds(
    circuit: Circuit, chances: Sequence[tuple[float, float]], steps: int
) -> ProbabilityBounds:
    """Solve the easy modules exactly, and bound the rest.

    Parameters
    ----------
    circuit
        The tree, simplified.
    chances
        For each of its variables, the probabilities that it is true and that it is false.
    steps
        The most pairs of nodes to follow.
    """
    known = dict(enumerate([(0.0, 1.0), *chances]))  # by node. The first is FALSE.
    hard_gates = {}
    for module in modules(circuit):
        with suppress(OverBudgetError):
            known[module.top] = exact_chances(module, known)
        if module.top not in known:
            hard_gates.update(module.gates)

    top = node_of(circuit.top)
    if top in known:
        least_true, most_false = known[top]
        most_true, least_false = known[top]
    else:
        rest = Module(top, dict(sorted(hard_gates.items())))
        try:
            of_lower, of_upper = extreme_chances(rest, known, steps)
        except OverBudgetError:
            raise InputError(
                tr("This tree is too large even to be bounded. Study its sub-systems apart.")
            ) from None
        least_true, most_false = of_lower
        most_true, least_false = of_upper
    if is_negated(circuit.top):
        low, high = least_false, most_false
    else:
        low, high = least_true, most_true
    return ProbabilityBounds(float(low * (1 - ROUNDING)), float(min(high * (1 + ROUNDING), 1)))


def exact_chances(module: Module, known: dict[int, Any]) -> tuple[float, float]:
    """The probabilities that an easy module is true and false, or `OverBudgetError`.

    Parameters
    ----------
    module
        It is easy if all that it asks about is known, and it can be solved depth first.
    known
        Those two probabilities, for each node that has them.
    """
    below = {child for node in module.gates for child in module.below(node)}
    if any(node not in known and node not in module.gates for node in below):
        raise OverBudgetError
    diagram, inputs = solve_module(module, budgets=())
    yes, no = zip(*[known[node] for node in inputs], strict=True)
    return diagram.probability(yes, no, True), diagram.probability(yes, no, False)


def extreme_chances(module: Module, known: dict[int, Any], steps: int) -> list[Array]:
    """The probabilities of being true and false: of the lower function, then of the upper.

    Parameters
    ----------
    module, known
        As for `exact_chances`.
    steps
        The most pairs of nodes to follow. Each sweep gets an even share of those that are left.
    """
    order = candidates(module)[0]
    circuit = in_pairs(module, order)
    forest = WeighedForest([known[node] for node in order])
    lower = first_edges(circuit, forest)  # a literal's upper function is NOT that of its opposite
    all_rounds = rounds(circuit)
    levels_swept = 0
    for done, nodes in enumerate(all_rounds):
        levels_to_come = 2 * (len(all_rounds) - done) * len(order)
        width = max(1, steps // levels_to_come)
        a, b = np.array([circuit.gates[node].inputs for node in nodes]).T
        literals = 2 * np.array(nodes)
        from_below = TruncatedSweep(forest, width, is_upper=False)
        from_above = TruncatedSweep(forest, width, is_upper=True)
        lower[literals] = from_below.bound(lower[a], lower[b])
        lower[literals + 1] = from_above.bound(lower[a ^ 1] ^ 1, lower[b ^ 1] ^ 1) ^ 1
        steps -= from_below.followed + from_above.followed
        levels_swept += from_below.levels + from_above.levels
        if levels_swept > MOST_LEVELS:
            raise OverBudgetError
    least = lower[circuit.top]
    most = lower[circuit.top ^ 1] ^ 1
    return [forest.chance[[least, least ^ 1]], forest.chance[[most, most ^ 1]]]


class WeighedForest(Forest):
    """A forest that knows the probability of each of its functions.

    Parameters
    ----------
    chances
        For each level, the probabilities that its variable is true and that it is false.
    """

    def __init__(self, chances: Sequence[tuple[float, float]]) -> None:
        """Start with the probabilities of FALSE and TRUE."""
        super().__init__(len(chances))
        self.chances = chances
        self.chance = np.zeros(2)  # for each edge
        self.chance[TRUE] = 1

    def edges_to(self, level: int, lows: Integers, highs: Integers) -> Integers:
        """Make the nodes, and weigh each both ways by Shannon's decomposition.

        Parameters
        ----------
        level, lows, highs
            As for `Forest.edges_to`.
        """
        first_new = self.size
        edges = super().edges_to(level, lows, highs)
        self.chance = with_room(self.chance, 2 * self.size)
        new_edges = np.arange(2 * first_new, 2 * self.size)
        if_false, if_true = self.chance[self.halves(new_edges, level)].reshape(2, -1)
        yes, no = self.chances[level]
        self.chance[new_edges] = yes * if_true + no * if_false
        return edges


class TruncatedSweep(Sweep):
    """A sweep that follows only the likeliest pairs of each level.

    Parameters
    ----------
    forest
        The functions.
    width
        How many pairs it follows at one level.
    is_upper
        Whether its answers err towards TRUE, or towards FALSE.
    """

    forest: WeighedForest

    def __init__(self, forest: WeighedForest, width: int, *, is_upper: bool) -> None:
        """Start with nothing followed."""
        super().__init__(forest)
        self.width = width
        self.is_upper = is_upper
        self.reach = np.zeros(0)  # for each request, the probability of the ways that lead to it
        self.followed = 0
        self.levels = 0

    def bound(self, f: Integers, g: Integers) -> Integers:
        """For each pair, a function on one side of f AND g.

        Parameters
        ----------
        f, g
            Edges of the forest.
        """
        self.reach = np.ones(len(f))
        work = self.both(f, g)
        try:
            while True:
                self.followed += min(next(work) - STEPS_PER_LEVEL, self.width)
                self.levels += 1
        except StopIteration as finished:
            return finished.value

    def split(self, level: int, pairs: Integers, places: Integers, which: Integers) -> Split:
        """Put an easy pair in place of each that is truncated, and hand the reach down.

        Parameters
        ----------
        level, pairs, places, which
            As for `Sweep.split`.
        """
        reach = np.bincount(which, weights=self.reach[places])
        if len(pairs) > self.width:
            unlikely = reach.argpartition(-self.width)[: -self.width]
            f, g = unpacked(pairs[unlikely])
            if self.is_upper:
                stand_in = np.where(self.forest.chance[f] < self.forest.chance[g], f, g)
            else:
                stand_in = np.full_like(f, FALSE)
            pairs[unlikely] = packed(stand_in, stand_in)

        split = super().split(level, pairs, places, which)
        yes, no = self.forest.chances[level]
        self.reach = with_room(self.reach, self.asked)
        self.reach[split.halves] = np.concatenate([no * reach, yes * reach])
        return split
