"""The exact engine: a binary decision diagram.

Each node asks "has this component failed?" and leads, for either answer, to a simpler question.
Equal questions are stored once. That is conditioning, done for every component at once.
"""

from collections.abc import Container, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from coursekit.checks import Array

FALSE, TRUE = 0, 1


class OverBudgetError(Exception):
    """The builder has used its allowance of work."""


class Builder:
    """A Boolean function is the place of its first node (level, low, high) in `nodes`."""

    def __init__(self, variables: int, budget: int) -> None:
        self.budget = budget  # the steps that are left
        self.nodes = [(variables, FALSE, FALSE), (variables, TRUE, TRUE)]
        self.nodes += [(level, FALSE, TRUE) for level in range(variables)]
        self.numbers = {node: k for k, node in enumerate(self.nodes)}
        self.opposites = {FALSE: TRUE, TRUE: FALSE}

    def variable(self, level: int) -> int:
        return level + 2

    def combined(self, f: int, g: int, decisive: int) -> int:
        """f AND g if FALSE is decisive, and f OR g if TRUE is.

        Ask the first question of either, and solve the low half, then the high half. It keeps a
        stack of its own, so the depth of a model is no limit.
        """
        nodes, numbers, budget = self.nodes, self.numbers, self.budget
        known: dict[int, int] = {}  # the pairs already worked out, one step each
        waiting: list[list[Any]] = []  # [pair, level, high half of f, of g, low result or None]
        while True:
            if f > g:
                f, g = g, f
            if f <= TRUE or f == g:
                result = f if f == decisive else g
            elif (result := known.get(pair := g * g + f, -1)) < 0:  # one number for each pair
                level, f_low, f_high = nodes[f]
                other, g_low, g_high = nodes[g]
                if level < other:
                    g_low = g_high = g
                elif other < level:
                    level, f_low, f_high = other, f, f
                waiting.append([pair, level, f_high, g_high, None])
                f, g = f_low, g_low
                continue
            while waiting:
                pair, level, f, g, low = task = waiting[-1]
                if low is None:
                    task[4] = result
                    break
                del waiting[-1]
                if low != result:  # or the question would make no difference
                    node, new = (level, low, result), len(nodes)
                    if (result := numbers.setdefault(node, new)) == new:
                        nodes.append(node)
                known[pair] = result
                if len(known) > budget:
                    raise OverBudgetError
            else:
                self.budget -= len(known)
                return result

    def both(self, f: int, g: int) -> int:
        return self.combined(f, g, FALSE)

    def either(self, f: int, g: int) -> int:
        return self.combined(f, g, TRUE)

    def opposite(self, f: int) -> int:
        """NOT f: the same questions, with the final answers swapped."""
        opposites = self.opposites
        for k in self.below(f, opposites):
            level, low, high = self.nodes[k]
            node, new = (level, opposites[low], opposites[high]), len(self.nodes)
            if (twin := self.numbers.setdefault(node, new)) == new:
                self.nodes.append(node)
            opposites[k], opposites[twin] = twin, k
        return opposites[f]

    def at_least(self, k: int, functions: Sequence[int]) -> int:
        """At least k of the functions are true: 1 is OR, and all of them is AND."""
        if (k - 1) * (len(functions) - k) > self.budget:
            raise OverBudgetError
        # From the last variable up, so that each step only adds to the top of the diagram.
        functions = sorted(functions, key=lambda f: (-self.nodes[f][0], f))
        needed = [TRUE] + [FALSE] * k  # at least j of those seen so far
        for seen, f in enumerate(functions, 1):
            for j in range(min(k, seen), max(0, k - 1 - len(functions) + seen), -1):
                needed[j] = self.either(needed[j], self.both(f, needed[j - 1]))
        return needed[k]

    def below(self, root: int, done: Container[int]) -> list[int]:
        """The nodes from the root down to those that are done, each after those it leads to."""
        reached, todo = set(), [root]
        for f in todo:
            if f not in reached and f not in done:
                reached.add(f)
                todo += self.nodes[f][1:]
        return sorted(reached)

    def diagram(self, root: int) -> "Diagram":
        """One function alone, with its nodes numbered afresh."""
        place, nodes = {FALSE: FALSE, TRUE: TRUE}, []
        for f in self.below(root, place):
            level, low, high = self.nodes[f]
            nodes.append((level, place[low], place[high]))
            place[f] = len(place)
        return Diagram(nodes, place[root], self.nodes[FALSE][0])


@dataclass(frozen=True)
class Diagram:
    """Nodes (level, low, high) are numbered from 2, after FALSE and TRUE."""

    nodes: list[tuple[int, int, int]]
    root: int
    variables: int

    def chances(self, yes: Any, no: Any, outcome: bool) -> list[Any]:
        """From each node, the probability of ending in `outcome`.

        Each variable gives its chances of being true and of being false. Nothing is subtracted,
        so a probability of 1e-18 keeps all its digits.
        """
        chance: list[Any] = [float(not outcome), float(outcome)]
        for level, low, high in self.nodes:
            chance.append(yes[level] * chance[high] + no[level] * chance[low])
        return chance

    def probability(self, yes: Any, no: Any, outcome: bool) -> Any:
        return np.minimum(self.chances(yes, no, outcome)[self.root], 1)

    def conditioned(self, yes: Array, no: Array) -> tuple[Array, Array, Array]:
        """For each variable: P(true) if it is true, P(true) if it is false, and the difference."""
        true, false = (np.array(self.chances(yes, no, outcome)) for outcome in (True, False))
        reach = np.zeros(len(true))
        reach[self.root] = 1
        for k, (level, low, high) in reversed(list(enumerate(self.nodes, 2))):
            reach[low] += reach[k] * no[level]
            reach[high] += reach[k] * yes[level]
        levels, lows, highs = np.array(self.nodes, dtype=int).reshape(-1, 3).T
        reach, level_of = reach[2:], np.r_[self.variables, self.variables, levels]
        # An edge that jumps over a variable counts the same, whatever that variable is.
        skipped = spread(
            np.r_[0, levels + 1, levels + 1],
            level_of[np.r_[self.root, lows, highs]],
            np.r_[
                true[self.root], reach * no[levels] * true[lows], reach * yes[levels] * true[highs]
            ],
            self.variables,
        )
        gain = np.where(true[highs] < 0.5, true[highs] - true[lows], false[lows] - false[highs])
        if_true, if_false, difference = (
            np.bincount(levels, reach * part, self.variables)
            for part in (true[highs], true[lows], gain)
        )
        return skipped + if_true, skipped + if_false, difference

    def dual(self) -> "Diagram":
        """The opposite function of the opposite variables: it turns cut sets into path sets."""

        def swap(f: int) -> int:
            return f ^ 1 if f < 2 else f

        nodes = [(level, swap(high), swap(low)) for level, low, high in self.nodes]
        return Diagram(nodes, swap(self.root), self.variables)


def spread(starts: Array, ends: Array, amounts: Array, size: int) -> Array:
    """Add each amount to the places from its start up to its end, with no subtraction.

    Each range is cut into blocks of 1, 2, 4... places, as in a segment tree.
    """
    total, places = np.zeros(size), np.arange(size)
    while (open_ := starts < ends).any():
        starts, ends, amounts = starts[open_], ends[open_], amounts[open_]
        blocks = np.bincount(starts, amounts * (starts % 2), size + 1)
        blocks += np.bincount(ends - 1, amounts * (ends % 2), size + 1)
        total += blocks[places]
        starts, ends, places = (starts + 1) // 2, ends // 2, places // 2
    return total
