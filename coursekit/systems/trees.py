"""Fault trees: how basic events combine, through gates, into a top event.

Here are the gates. `Event`, `HouseEvent` and `Tree` are in `events`, and can be imported from here
too. The terms are those of the Fault Tree Handbook (Vesely and others, NUREG-0492, 1981).

The formulas below hold when no event appears twice. The answers are exact even if one does.
"""

from dataclasses import dataclass, replace
from typing import Any

from coursekit import checks
from coursekit.language import phrase, tr
from coursekit.systems.arguments import check_vote, checked_inputs, gathered
from coursekit.systems.bdd import Builder
from coursekit.systems.events import Event, HouseEvent, Tree
from coursekit.systems.model import Vote

__all__ = ["Event", "HouseEvent", "Tree", "all_of", "any_of", "at_least", "not_", "xor"]

EXAMPLE = phrase('ck.Event("mains fails", 0.03)')


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Gate(Vote, Tree):
    """OR, AND, or a vote: it occurs when at least `fails_at` of its inputs do."""

    def _written(self, inputs: str) -> str:
        """The call that makes it."""
        if self.fails_at == 1:
            return f"any_of({inputs})"
        if self.fails_at == len(self.inputs):
            return f"all_of({inputs})"
        return f"at_least({self.fails_at}, {inputs})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Not(Tree):
    """It occurs when its one input does not."""

    def _combine(self, builder: Builder, failures: list[int]) -> int:
        """NOT a."""
        return builder.opposite(failures[0])

    def _rebuilt(self, inputs: list[Any]) -> Any:
        """The same gate over another input, or the opposite of one that is known."""
        if isinstance(inputs[0], bool):
            return not inputs[0]
        return replace(self, inputs=tuple(inputs))

    def _written(self, inputs: str) -> str:
        """The call that makes it."""
        return f"not_({inputs})"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Xor(Tree):
    """It occurs when exactly one of its two inputs does."""

    def _combine(self, builder: Builder, failures: list[int]) -> int:
        """(a OR b) AND NOT (a AND b)."""
        a, b = failures
        at_least_one = builder.either(a, b)
        not_both = builder.opposite(builder.both(a, b))
        return builder.both(at_least_one, not_both)

    def _rebuilt(self, inputs: list[Any]) -> Any:
        """The same gate over other inputs. If one is known, it is the other or its opposite."""
        known = [part for part in inputs if isinstance(part, bool)]
        in_doubt = [part for part in inputs if not isinstance(part, bool)]
        if not known:
            return replace(self, inputs=tuple(inputs))
        if not in_doubt:
            return known[0] != known[1]
        return not_(in_doubt[0]) if known[0] else in_doubt[0]

    def _written(self, inputs: str) -> str:
        """The call that makes it."""
        return f"xor({inputs})"


def any_of(*events: Any, name: str = "", label: str = "") -> Tree:
    """An OR gate, for which one input is enough: P = 1 - (1 - P1) (1 - P2) ... (1 - Pn).

    Parameters
    ----------
    *events
        Events or gates, one by one or in a list.
    name
        What to call the gate, to find it again with `tree[name]`.
    label
        A longer description, for drawings.

    Examples
    --------
    >>> round(any_of(Event("A", 0.1), Event("B", 0.2)).probability(), 2)
    0.28
    """
    return at_least(1, *events, name=name, label=label)


def all_of(*events: Any, name: str = "", label: str = "") -> Tree:
    """An AND gate, for which every input must occur: P = P1 P2 ... Pn.

    Parameters
    ----------
    *events
        Events or gates, one by one or in a list.
    name
        What to call the gate, to find it again with `tree[name]`.
    label
        A longer description, for drawings.

    Examples
    --------
    >>> round(all_of(Event("A", 0.1), Event("B", 0.2)).probability(), 2)
    0.02
    """
    inputs = gathered(events, Tree, EXAMPLE)
    return Gate(name=name, label=str(label), inputs=inputs, fails_at=len(inputs))


def at_least(k: int, *events: Any, name: str = "", label: str = "") -> Tree:
    """A voting gate: k or more of the inputs occur.

    Parameters
    ----------
    k
        How many must occur.
    *events
        Events or gates, one by one or in a list.
    name
        What to call the gate, to find it again with `tree[name]`.
    label
        A longer description, for drawings.

    Examples
    --------
    >>> round(at_least(2, Event("A", 0.6), Event("B", 0.7), Event("C", 0.8)).probability(), 3)
    0.788
    """
    k = checks.whole(k, tr("k, the number of events that must occur,"))
    inputs = gathered(events, Tree, EXAMPLE)
    check_vote(k, inputs)
    return Gate(name=name, label=str(label), inputs=inputs, fails_at=k)


def not_(event: Tree, *, name: str = "", label: str = "") -> Tree:
    """A NOT gate: P = 1 - P1. Once a tree has one, its cut sets assume that no other event occurs.

    Parameters
    ----------
    event
        The event or gate that must not occur.
    name
        What to call the gate, to find it again with `tree[name]`.
    label
        A longer description, for drawings.

    Examples
    --------
    >>> not_(Event("alarm heard", 0.75)).probability()
    0.25
    """
    return Not(name=name, label=str(label), inputs=checked_inputs([event], Tree, EXAMPLE))


def xor(first: Tree, second: Tree, *, name: str = "", label: str = "") -> Tree:
    """An exclusive OR, for which one occurs and not the other: P = P1 (1 - P2) + (1 - P1) P2.

    Parameters
    ----------
    first, second
        The two events or gates.
    name
        What to call the gate, to find it again with `tree[name]`.
    label
        A longer description, for drawings.

    Examples
    --------
    >>> xor(Event("A", 0.5), Event("B", 0.25)).probability()
    0.5
    """
    return Xor(name=name, label=str(label), inputs=checked_inputs([first, second], Tree, EXAMPLE))
