"""Minimal cut sets, held as a diagram of their own, so that billions can be counted.

It is a zero-suppressed decision diagram. A node (level, without, within) is a family of sets:
`without` has those that lack the variable of that level, and `within` the rest of each set that
holds it. Node 0, NO_SET, is the family with no set. Node 1, EMPTY_SET, holds the empty set alone.

References
----------
A. Rauzy, "New algorithms for fault trees analysis", Reliability Engineering and System Safety 40
(1993). S. Minato, "Zero-suppressed BDDs for set manipulation in combinatorial problems", Design
Automation Conference (1993).
"""

import math
from collections.abc import Generator, Sequence
from typing import Any

from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.bdd import Diagram, Node
from coursekit.systems.modular import Modular

NO_SET = 0
EMPTY_SET = 1
BELOW_ALL = 2**30  # the level of those two, which comes after that of any variable
PAIR = 805_306_457  # a * PAIR + b is a key for two numbers; a prime spreads the keys in a dict
MOST_STEPS = 5_000_000  # some ten seconds, and 1 GB
MOST_NODES = 3_000_000  # of the diagram that they are read from, which then takes 500 MB
MOST_SETS = 500_000  # in one list, to stay within 1 GB
MOST_NAMES = 5_000_000  # in all the sets of that list together, for the same reason

# A call in progress: it yields the arguments of a further call, and is sent that call's result.
Call = Generator[tuple[int, int], Any, int]


class FamilyBuilder:
    """Makes families of sets out of simpler ones. A family is the number of its first node."""

    def __init__(self) -> None:
        """Start with NO_SET and EMPTY_SET."""
        self.nodes: list[Node] = [(BELOW_ALL, NO_SET, NO_SET), (BELOW_ALL, NO_SET, NO_SET)]
        self.numbers: dict[Node, int] = {}
        self.known: dict[int, int] = {}  # the pairs already pruned: each cost one step

    def minimal_solutions(self, diagram: Diagram) -> int:
        """The smallest sets of true variables that make a function true, by Rauzy's algorithm.

        At a node that asks about x, the minimal sets without x are those of its low side. A set
        with x is minimal if the rest of it is minimal for the high side, and holds none of those.
        """
        minimal = [NO_SET, EMPTY_SET]  # nothing makes FALSE true, and TRUE needs nothing
        for level, low, high in diagram.nodes:
            without = minimal[low]
            within = self._pruned(minimal[high], without)
            minimal.append(self._node(level, without, within))
        return minimal[diagram.root]

    def _node(self, level: int, without: int, within: int) -> int:
        """The number of this family, which is stored only once."""
        if within == NO_SET:
            return without
        node = (level, without, within)
        next_number = len(self.nodes)
        number = self.numbers.setdefault(node, next_number)
        if number == next_number:
            self.nodes.append(node)
        return number

    def _pruned_by_halves(self, family: int, smaller: int) -> Call:
        """The recursion of `_pruned`. Read each `yield a, b` as `self._pruned(a, b)`."""
        level, without, within = self.nodes[family]
        smaller_level, smaller_without, smaller_within = self.nodes[smaller]
        if smaller_level == level:  # a smaller set with this variable can only be inside `within`
            within = yield within, smaller_within
            smaller = smaller_without
        without = yield without, smaller
        within = yield within, smaller
        return self._node(level, without, within)

    def _pruned(self, family: int, smaller: int) -> int:
        """The sets of `family` that hold no set of `smaller`: Rauzy's "without".

        Python allows a recursion only 1000 calls deep, so the calls wait in a list instead.
        """
        nodes = self.nodes
        waiting: list[tuple[int, Call]] = []
        result: Any
        while True:
            # Going down: answer at once, or start a call. A new call must first be sent None.
            if family == NO_SET or smaller == EMPTY_SET:  # every set holds the empty one
                result = NO_SET
            elif family == EMPTY_SET:
                result = EMPTY_SET
            else:
                level = nodes[family][0]
                while nodes[smaller][0] < level:  # no set of the family has this variable
                    _, smaller, _ = nodes[smaller]
                if smaller in (family, EMPTY_SET):
                    result = NO_SET
                elif smaller == NO_SET:
                    result = family
                else:
                    pair = family * PAIR + smaller
                    result = self.known.get(pair)
                    if result is None:
                        waiting.append((pair, self._pruned_by_halves(family, smaller)))

            # Going up: hand the result to the call that waits for it.
            while waiting:
                pair, call = waiting[-1]
                try:
                    family, smaller = call.send(result)
                    break
                except StopIteration as finished:
                    result = finished.value
                    self.known[pair] = result
                    waiting.pop()
            else:  # no call waits, so this is the answer
                return result
            if len(self.known) > MOST_STEPS:
                raise too_many_steps()


def too_many_steps() -> InputError:
    """The refusal for sets that would take too long to find."""
    return InputError(
        tr(
            "The minimal sets take more than {most_steps} steps to find, which is the limit. "
            "Study each sub-system apart; the probability needs no cut sets.",
            most_steps=MOST_STEPS,
        )
    )


class MinimalSets:
    """The minimal sets of a diagram, to be counted, summed or listed.

    Attributes
    ----------
    root
        The number of the whole family.
    nodes
        The nodes that it uses, by their numbers, each after those that it leads to.
    """

    def __init__(self, diagram: Diagram | Modular) -> None:
        """Find the sets, and keep only the nodes that they need."""
        if isinstance(diagram, Modular):
            if diagram.flat_size() > MOST_NODES:
                raise too_many_steps()
            diagram = diagram.flat()
        builder = FamilyBuilder()
        self.root = builder.minimal_solutions(diagram)
        reached = {self.root}
        for number in range(self.root, EMPTY_SET, -1):
            if number in reached:
                _, without, within = builder.nodes[number]
                reached.update((without, within))
        used = sorted(reached - {NO_SET, EMPTY_SET})
        self.nodes = {number: builder.nodes[number] for number in used}

    def total(self, weights: Sequence[Any]) -> Any:
        """The sum, over the sets, of the product of their variables' weights."""
        total: dict[int, Any] = {NO_SET: 0, EMPTY_SET: 1}
        for number, (level, without, within) in self.nodes.items():
            total[number] = total[without] + weights[level] * total[within]
        return total[self.root]

    def counts(self, max_order: float) -> dict[int, int]:
        """How many sets there are of each order, or size, up to `max_order`."""
        counts: dict[int, dict[int, int]] = {NO_SET: {}, EMPTY_SET: {0: 1}}
        for number, (_, without, within) in self.nodes.items():
            by_order = dict(counts[without])
            for order, count in counts[within].items():
                if order < max_order:
                    by_order[order + 1] = by_order.get(order + 1, 0) + count
            counts[number] = by_order
        return dict(sorted(counts[self.root].items()))

    def listed(self, names: Sequence[str], max_order: float) -> list[frozenset[str]]:
        """The sets themselves, in no particular order.

        Parameters
        ----------
        names
            The name of the variable of each level.
        max_order
            The most names in one set. It may be infinite.
        """
        refuse_too_many(self.counts(max_order))
        smallest = self._smallest_orders()
        found = []
        chosen: list[str] = []  # the names taken on the way down from the root
        to_visit = [(self.root, 0)]  # a family, and how many of those names lead to it
        while to_visit:
            family, taken = to_visit.pop()
            del chosen[taken:]
            while family > EMPTY_SET and len(chosen) + smallest[family] <= max_order:
                level, without, within = self.nodes[family]
                to_visit.append((without, len(chosen)))
                chosen.append(names[level])
                family = within
            if family == EMPTY_SET and len(chosen) <= max_order:
                found.append(frozenset(chosen))
        return found

    def _smallest_orders(self) -> dict[int, float]:
        """The size of the smallest set of each family, so that a listing can pass it by."""
        smallest = {NO_SET: math.inf, EMPTY_SET: 0}
        for number, (_, without, within) in self.nodes.items():
            smallest[number] = min(smallest[without], 1 + smallest[within])
        return smallest


def refuse_too_many(counts: dict[int, int]) -> None:
    """Refuse a list that would not fit in memory, given how many sets it has of each order."""
    total = sum(counts.values())
    sets = 0
    names = 0
    for order, count in counts.items():
        if sets + count <= MOST_SETS and names + order * count <= MOST_NAMES:
            sets += count
            names += order * count
            continue
        if sets == 0:
            raise InputError(
                tr(
                    "There are {total} such sets, too many to list (the limit is {most_sets}, or "
                    "fewer if they are large). Study each sub-system apart, or count_cut_sets().",
                    total=total,
                    most_sets=MOST_SETS,
                )
            )
        max_order = order - 1
        raise InputError(
            tr(
                "There are {total} such sets, too many to list (the limit is {most_sets}, or "
                "fewer if they are large). Ask for max_order={max_order}, which gives {sets}, or "
                "count_cut_sets().",
                total=total,
                most_sets=MOST_SETS,
                max_order=max_order,
                sets=sets,
            )
        )
