"""Networks: blocks on links between junctions, in any layout."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems import trees
from coursekit.systems.arguments import checked_inputs
from coursekit.systems.bdd import Builder, Diagram
from coursekit.systems.events import Tree, failure_label
from coursekit.systems.frontier import disconnection
from coursekit.systems.link_order import narrow_order
from coursekit.systems.series_parallel import Link, merge_links, remove_known_links
from coursekit.systems.system import EXAMPLE, Block, System
from coursekit.systems.walking import distances
from coursekit.text import listed

MOST_SIMULATED_NODES = 200_000  # of its diagram: a simulation visits each one, in every batch


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Network(System):
    """A system that works while working links join its source to its sink.

    Attributes
    ----------
    inputs
        The block or sub-system on each link, those nearest the source first.
    ends
        The two junctions of each link, in the same order.
    source, sink
        The two junctions that must stay joined.
    """

    ends: tuple[tuple[Hashable, Hashable], ...]
    source: Hashable
    sink: Hashable

    keeps_input_order = True

    @property
    def links(self) -> list[Link]:
        """Each link, as (junction, junction, block)."""
        return [(a, b, part) for (a, b), part in zip(self.ends, self.inputs, strict=True)]

    @cached_property
    def _layout(self) -> tuple[Diagram, list[int]]:
        """The decision diagram of its failure, and the link that each level asks about."""
        order = narrow_order(self.ends, self.source, self.sink)
        ends = [self.ends[link] for link in order]
        return disconnection(ends, self.source, self.sink), order

    def _combine(self, builder: Builder, failures: list[int]) -> int:
        """The failed links leave no way from the source to the sink."""
        diagram, order = self._layout
        return builder.composed(diagram, [failures[link] for link in order])

    def _rebuilt(self, inputs: list[Any]) -> Any:
        """The same layout with other parts, or a simpler one if the state of some is known."""
        links = [(a, b, part) for (a, b), part in zip(self.ends, inputs, strict=True)]
        if any(isinstance(part, bool) for part in inputs):
            return reduced(links, self.source, self.sink)
        return arranged(links, self.source, self.sink, self.name)

    def _written(self, inputs: str) -> str:
        """The call that makes it, without the junctions."""
        return f"network({inputs})"

    def _as_tree(self, events: list[Tree]) -> Tree:
        """An OR over the minimal cuts of the layout, each an AND of the failures of its links."""
        # A link may hold a whole sub-system, so find the cuts with one numbered block on each.
        numbered = [(a, b, Block(str(place), 1)) for place, (a, b) in enumerate(self.ends)]
        causes = []
        for cut in arranged(numbered, self.source, self.sink).minimal_cut_sets():
            places = sorted(int(name) for name in cut)
            failures = [events[place] for place in places]
            causes.append(failures[0] if len(failures) == 1 else trees.all_of(failures))
        return trees.any_of(causes, name=self.name, label=failure_label(self.name))


def network(links: Iterable[Link], source: Hashable, sink: Hashable, name: str = "") -> System:
    """A system that works while working links join `source` to `sink`.

    Parameters
    ----------
    links
        Each is (junction, junction, block), and works both ways. A junction has any name that you
        like, and the block may be a whole sub-system.
    source, sink
        The two junctions that must stay joined.
    name
        What to call the network, to find it again with `system[name]`.

    Examples
    --------
    >>> e1, e2, e3, e4, e5 = (Block(f"E{k}", 0.9) for k in range(1, 6))
    >>> lines = [("in", "x", e1), ("x", "out", e2), ("in", "y", e3), ("y", "out", e4)]
    >>> round(network([*lines, ("x", "y", e5)], "in", "out").reliability(), 5)
    0.97848
    """
    links = checked_links(links)
    source = checks.single(source, "source")
    sink = checks.single(sink, "sink")
    junctions = list(dict.fromkeys(junction for a, b, _ in links for junction in (a, b)))
    if source == sink or source not in junctions or sink not in junctions:
        known = listed(junctions)
        raise InputError(
            tr("The source and the sink must be two different junctions, of: {known}.", known=known)
        )
    reached = distances(links, source)
    for junction in junctions:
        if junction not in reached:
            raise InputError(
                tr(
                    "No link leads from {source!r} to {junction!r}. Check its spelling.",
                    source=source,
                    junction=junction,
                )
            )
    return arranged(links, source, sink, name)


def checked_links(links: Any) -> list[Link]:
    """A user's links, each of which must be two different junctions and a system."""
    if not isinstance(links, Iterable):
        given = checks.described(links)
        raise InputError(tr("links must be a list of links, but it is {given}.", given=given))
    checked = []
    for place, link in enumerate(links, start=1):
        is_triple = isinstance(link, tuple | list) and len(link) == 3
        if not (is_triple and is_junction(link[0]) and is_junction(link[1])):
            raise InputError(
                tr(
                    'Link {place} must be two junctions, then a block: ("in", "x", pump).',
                    place=place,
                )
            )
        a, b, part = link
        if a == b:
            raise InputError(
                tr("Link {place} joins {a!r} to itself. Correct one of its ends.", place=place, a=a)
            )
        checked.append((a, b, part))
    checked_inputs([part for _, _, part in checked], System, EXAMPLE)
    return checked


def is_junction(name: Any) -> bool:
    """Whether this can name a junction: any key of a dict, except a block out of its place."""
    if isinstance(name, tuple):
        return all(is_junction(item) for item in name)
    return isinstance(name, Hashable) and not isinstance(name, System)


def arranged(links: list[Link], source: Hashable, sink: Hashable, name: str = "") -> Network:
    """A network with its links in order from the source, which keeps the frontier narrow.

    Parameters
    ----------
    links, source, sink, name
        As for `network`, but already checked.
    """
    rank = {junction: place for place, junction in enumerate(distances(links, source))}
    links = sorted(links, key=lambda link: sorted([rank[link[0]], rank[link[1]]]))
    ends = tuple((a, b) for a, b, _ in links)
    parts = tuple(part for _, _, part in links)
    return Network(name=name, inputs=parts, ends=ends, source=source, sink=sink)


def reduced(links: list[Link], source: Hashable, sink: Hashable) -> System | bool:
    """The simplest system that does the same, or True if it has failed, or False if it cannot.

    Parameters
    ----------
    links
        As for `network`. In place of its block, a link has True if it has failed, and False if it
        is sure to work.
    source, sink
        The two junctions that must stay joined.
    """
    links, source, sink = remove_known_links(links, source, sink)
    if source == sink:
        return False
    if sink not in distances(links, source):
        return True
    links = merge_links(links, source, sink)
    if len(links) == 1:
        _, _, part = links[0]
        return part
    return arranged(links, source, sink)


def link_diagram(network: Network) -> Diagram:
    """The decision diagram of a network's failure, whose variable k is "link k has failed".

    It may ask about the links in any order, so it serves to be evaluated, and not for cut sets.
    """
    diagram, order = network._layout
    if diagram.size > MOST_SIMULATED_NODES:
        raise InputError(
            tr(
                "This network is too dense to simulate: the limit is about that of a mesh of 8 by "
                "8 junctions. Ask for its availability() or its reliability(t), which are exact."
            )
        )
    return replace(diagram, levels=np.array(order)[diagram.levels])
