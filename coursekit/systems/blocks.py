"""Reliability block diagrams: the system works while a path of working blocks crosses it.

Here are the groups whose blocks all run at once: series, parallel, and k out of n. `Block`,
`System` and `standby` have files of their own, and can be imported from here too.

The formulas below hold when no block appears twice. The answers are exact even if one does. See
Rausand and Høyland, System Reliability Theory (2004), on systems of independent components.
"""

from dataclasses import dataclass
from typing import Any

from coursekit import checks
from coursekit.language import tr
from coursekit.systems import trees
from coursekit.systems.arguments import check_vote, gathered
from coursekit.systems.events import Tree, failure_label
from coursekit.systems.model import Vote
from coursekit.systems.standby import standby
from coursekit.systems.system import EXAMPLE, Block, System

__all__ = ["Block", "Group", "System", "k_of_n", "parallel", "series", "standby"]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Group(Vote, System):
    """Blocks in series, in parallel, or k out of n."""

    @property
    def needed(self) -> int:
        """How many of its inputs must work."""
        return len(self.inputs) - self.fails_at + 1

    def _written(self, inputs: str) -> str:
        """The call that makes it."""
        if self.fails_at == 1:
            return f"series({inputs})"
        if self.needed == 1:
            return f"parallel({inputs})"
        return f"k_of_n({self.needed}, {inputs})"

    def _as_tree(self, events: list[Tree]) -> Tree:
        """A gate that counts the failures."""
        label = failure_label(self.name)
        return trees.at_least(self.fails_at, events, name=self.name, label=label)


def series(*blocks: Any, name: str = "") -> System:
    """Every block must work: R = R1 R2 ... Rn.

    Parameters
    ----------
    *blocks
        Blocks or sub-systems, one by one or in a list.
    name
        What to call the group, to find it again with `system[name]`.

    Examples
    --------
    >>> round(series(Block("motor", 0.9), Block("pump", 0.8)).reliability(), 2)
    0.72
    """
    return Group(name=name, inputs=gathered(blocks, System, EXAMPLE), fails_at=1)


def parallel(*blocks: Any, name: str = "") -> System:
    """All the blocks run, and one is enough: R = 1 - (1 - R1) (1 - R2) ... (1 - Rn).

    Parameters
    ----------
    *blocks
        Blocks or sub-systems, one by one or in a list.
    name
        What to call the group, to find it again with `system[name]`.

    Examples
    --------
    >>> round(parallel(Block("A", 0.9), Block("B", 0.8)).reliability(), 2)
    0.98
    """
    return k_of_n(1, *blocks, name=name)


def k_of_n(k: int, *blocks: Any, name: str = "") -> System:
    """All the blocks run, and at least k of them must work. They need not be alike.

    If they are alike, each of reliability r, R is the sum of C(n, j) r^j (1 - r)^(n - j), for j
    from k to n.

    Parameters
    ----------
    k
        How many must work.
    *blocks
        The n blocks or sub-systems, one by one or in a list.
    name
        What to call the group, to find it again with `system[name]`.

    Examples
    --------
    >>> round(k_of_n(2, [Block(name, 0.9) for name in "ABC"]).reliability(), 3)
    0.972
    """
    k = checks.whole(k, tr("k, the number of blocks that must work,"))
    inputs = gathered(blocks, System, EXAMPLE)
    check_vote(k, inputs)
    return Group(name=name, inputs=inputs, fails_at=len(inputs) - k + 1)
