"""The exact engine: a binary decision diagram.

Each node asks "has this component failed?" and leads, for either answer, to a simpler question.
Equal questions are stored once. That is conditioning, done for every component at once.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from coursekit.checks import Array

FALSE, TRUE = 0, 1
PAIR = 805_306_457  # a * PAIR + b is a key for two numbers; a prime spreads the keys in a dict


class OverBudgetError(Exception):
    """The builder has used its allowance of work."""


class Builder:
    """A Boolean function is a number: twice its node, plus 1 for the opposite. So NOT is `^ 1`."""

    def __init__(self, variables: int, budget: int) -> None:
        self.budget = budget
        # The first nodes are the constants, then one for each variable.
        self.level = [variables] * 2 + [k // 2 for k in range(2 * variables)]
        self.low = [FALSE, TRUE] * (variables + 1)
        self.high = [FALSE, TRUE] + [TRUE, FALSE] * variables
        self.nodes = [{FALSE * PAIR + TRUE: self.variable(k)} for k in range(variables)]
        self.known: dict[int, int] = {}  # f AND g, for each pair already worked out

    def variable(self, level: int) -> int:
        return 2 * level + 2

    def both(self, f: int, g: int) -> int:
        """f AND g: split both on the first variable, and solve the two halves.

        It keeps a stack of its own, so the depth of a model is no limit.
        """
        level, lows, highs, nodes, known = self.level, self.low, self.high, self.nodes, self.known
        waiting: list[list[int]] = []  # [pair, level, high half of f, of g, low result or -1]
        while True:
            if f > g:
                f, g = g, f
            if f < 2:
                result = g if f else FALSE
            elif f ^ g < 2:
                result = f if f == g else FALSE
            elif (result := known.get(pair := f * PAIR + g, -1)) < 0:
                if level[f] > level[g]:
                    f, g = g, f
                if level[f] == level[g]:
                    waiting.append([pair, level[f], highs[f], highs[g], -1])
                    g = lows[g]
                else:
                    waiting.append([pair, level[f], highs[f], g, -1])
                f = lows[f]
                continue
            while waiting:
                pair, first, f, g, low = task = waiting[-1]
                if low < 0:
                    task[4] = result
                    break
                del waiting[-1]
                if low != result:  # find or make the node; of it and its opposite, one is stored
                    flip, new = low & 1, len(level)
                    low, high = low ^ flip, result ^ flip
                    result = nodes[first].setdefault(low * PAIR + high, new) ^ flip
                    if result >= new:
                        level += first, first
                        lows += low, low ^ 1
                        highs += high, high ^ 1
                known[pair] = result
                if len(known) > self.budget:
                    raise OverBudgetError
            else:
                return result

    def either(self, f: int, g: int) -> int:
        return self.both(f ^ 1, g ^ 1) ^ 1

    def at_least(self, k: int, functions: Sequence[int]) -> int:
        """At least k of the functions are true: 1 is OR, and all of them is AND."""
        if (k - 1) * (len(functions) - k) > self.budget:
            raise OverBudgetError
        # From the last variable up, so that each step only adds to the top of the diagram.
        functions = sorted(functions, key=lambda f: (-self.level[f], f))
        needed = [TRUE] + [FALSE] * k  # at least j of those seen so far
        for seen, f in enumerate(functions, 1):
            for j in range(min(k, seen), max(0, k - 1 - len(functions) + seen), -1):
                needed[j] = self.either(needed[j], self.both(f, needed[j - 1]))
        return needed[k]

    def diagram(self, root: int) -> "Diagram":
        """One function alone, renumbered so that each node comes after those it leads to."""
        reached, todo = {FALSE, TRUE}, [root]
        while todo:
            if (f := todo.pop()) not in reached:
                reached.add(f)
                todo += self.low[f], self.high[f]
        place = {f: k for k, f in enumerate(sorted(reached))}
        nodes = [(self.level[f], place[self.low[f]], place[self.high[f]]) for f in list(place)[2:]]
        return Diagram(nodes, place[root], len(self.nodes))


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
