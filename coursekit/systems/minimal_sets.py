"""Minimal cut sets, held as a diagram of their own, so that billions can be counted.

A node (level, without, within) is a family of sets: those without the variable of that level, and
those with it. NONE is the family with no set, and EMPTY holds the empty set alone. The method is
Rauzy's: a set with x is minimal if the rest of it is, and holds no set that does without x.
"""

import math
from collections.abc import Sequence
from typing import Any

from coursekit.errors import InputError
from coursekit.systems.bdd import Diagram

NONE, EMPTY = 0, 1
PAIR = 805_306_457  # a * PAIR + b is a key for two numbers; a prime spreads the keys in a dict
MOST_STEPS = 2_000_000
MOST_SETS, MOST_NAMES = 500_000, 5_000_000  # in one list, to stay within 1 GB


class MinimalSets:
    def __init__(self, diagram: Diagram) -> None:
        self.nodes = [(1 << 30, NONE, NONE)] * 2
        self.numbers: dict[tuple[int, int, int], int] = {}
        self.known: dict[int, int] = {}
        minimal = [NONE, EMPTY]
        for level, low, high in diagram.nodes:
            within = self.pruned(minimal[high], minimal[low])
            minimal.append(self.node(level, minimal[low], within))
        self.root = minimal[diagram.root]
        del self.known, self.numbers
        reached = {self.root}
        for k in range(self.root, 1, -1):
            if k in reached:
                reached.update(self.nodes[k][1:])
        self.used = sorted(reached - {NONE, EMPTY})

    def node(self, level: int, without: int, within: int) -> int:
        if within == NONE:
            return without
        key = level, without, within
        if (number := self.numbers.setdefault(key, len(self.nodes))) == len(self.nodes):
            self.nodes.append(key)
        return number

    def pruned(self, family: int, smaller: int) -> int:
        """The sets of `family` that hold no set of `smaller`.

        `halves` is written as a recursion, but yields its calls for this loop to make.
        """

        def halves(f: int, g: int) -> Any:
            level, without, within = self.nodes[f]
            if self.nodes[g][0] == level:
                within = yield within, self.nodes[g][2]
                g = self.nodes[g][1]
            return self.node(level, (yield without, g), (yield within, g))

        f, g, calls = family, smaller, list[tuple[int, Any]]()
        while True:
            result: int | None
            if f == EMPTY:  # minimal sets never mix the empty set with others
                result = NONE if g == EMPTY else EMPTY
            else:
                while f and self.nodes[g][0] < self.nodes[f][0]:  # a variable that f does not have
                    g = self.nodes[g][1]
                settled = NONE if f in (NONE, g) or g == EMPTY else f if g == NONE else None
                result = self.known.get(f * PAIR + g) if settled is None else settled
            if result is None:
                calls.append((f * PAIR + g, halves(f, g)))
            while calls:
                try:
                    f, g = calls[-1][1].send(result)
                    break
                except StopIteration as done:
                    result = self.known[calls.pop()[0]] = done.value
            else:
                return result or NONE
            if len(self.known) > MOST_STEPS:
                raise InputError(
                    f"The minimal sets take more than {MOST_STEPS} steps to find, which is the "
                    "limit. Study each sub-system apart; the probability needs no cut sets."
                )

    def total(self, weights: Sequence[Any]) -> Any:
        """The sum, over the sets, of the product of their variables' weights."""
        total: dict[int, Any] = {NONE: 0, EMPTY: 1}
        for k in self.used:
            level, without, within = self.nodes[k]
            total[k] = total[without] + weights[level] * total[within]
        return total[self.root]

    def counts(self, max_order: float) -> dict[int, int]:
        """How many sets there are of each size, up to `max_order`."""
        counts: dict[int, dict[int, int]] = {NONE: {}, EMPTY: {0: 1}}
        for k in self.used:
            _, without, within = self.nodes[k]
            here = counts[k] = dict(counts[without])
            for order, count in counts[within].items():
                if order < max_order:
                    here[order + 1] = here.get(order + 1, 0) + count
        return dict(sorted(counts[self.root].items()))

    def listed(self, names: Sequence[str], max_order: float) -> list[frozenset[str]]:
        """The sets of at most `max_order` variables, by their names."""
        sets = members = 0
        counts = self.counts(max_order)
        for order, count in counts.items():
            fits, sets, members = sets, sets + count, members + order * count
            if sets > MOST_SETS or members > MOST_NAMES:
                fix = (
                    f"Ask for max_order={order - 1}, which gives {fits}"
                    if fits
                    else "Study each sub-system apart"
                )
                raise InputError(
                    f"There are {sum(counts.values())} such sets, too many to list (the limit is "
                    f"{MOST_SETS}, or fewer if they are large). {fix}, or count_cut_sets()."
                )
        smallest = {NONE: math.inf, EMPTY: 0}
        for k in self.used:
            smallest[k] = min(smallest[self.nodes[k][1]], 1 + smallest[self.nodes[k][2]])
        found, chosen, todo = [], list[str](), [(self.root, 0)]
        while todo:
            k, size = todo.pop()
            del chosen[size:]
            while k > EMPTY and len(chosen) + smallest[k] <= max_order:
                level, without, k = self.nodes[k]
                todo.append((without, len(chosen)))
                chosen.append(names[level])
            if k == EMPTY and len(chosen) <= max_order:
                found.append(frozenset(chosen))
        return found
