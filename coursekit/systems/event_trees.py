"""Event trees: from a first event, forwards, to every way in which it can end."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.text import figure, plural

SHAPE = phrase('{"fire": (0.1, 5000), "no fire": (0.9, {...})}')
DEEPEST = 100  # forks. No real tree comes near, but a dict that holds itself would never end.
ROUNDING = 1e-9  # how far from 1 the branches of a fork may add up


@dataclass(frozen=True)
class Scenario:
    """One way through an event tree.

    Attributes
    ----------
    path
        The name of the branch that it takes at each fork.
    chances
        The probability of each of those branches, given the ones before it.
    cost
        What it costs if it happens. A gain is negative.
    """

    path: tuple[str, ...]
    chances: tuple[float, ...]
    cost: float

    @property
    def probability(self) -> float:
        """The product of the probabilities along its path."""
        return math.prod(self.chances)

    @property
    def risk(self) -> float:
        """Its probability times its cost."""
        return self.probability * self.cost


@dataclass(frozen=True, repr=False)
class EventTree:
    """Scenarios that exclude each other, and cover all that can happen.

    Attributes
    ----------
    name
        The first event. It may be empty.
    paths
        The scenarios, from the top of the tree to the bottom.
    """

    name: str
    paths: tuple[Scenario, ...]

    @property
    def scenarios(self) -> pd.DataFrame:
        """Each scenario's probability, cost, and risk: the product of the two."""
        rows = [
            (", ".join(scenario.path), scenario.probability, scenario.cost, scenario.risk)
            for scenario in self.paths
        ]
        index = pd.Index([f"S{number}" for number in range(1, len(rows) + 1)], name="scenario")
        return pd.DataFrame(rows, index=index, columns=["path", "probability", "cost", "risk"])

    @property
    def risk(self) -> float:
        """The expected cost: the sum, over the scenarios, of probability times cost."""
        return math.fsum(scenario.risk for scenario in self.paths)

    def __repr__(self) -> str:
        """Its risk, and where most of that comes from."""
        return f"{overview(self)}\n{largest_part(self)}"


def overview(tree: EventTree) -> str:
    """An event tree's name, its number of scenarios and its risk, in one line."""
    return plural(
        "{name}: {count} scenario, risk {risk}",
        "{name}: {count} scenarios, risk {risk}",
        len(tree.paths),
        name=tree.name or tr("Event tree"),
        risk=figure(tree.risk),
    )


def largest_part(tree: EventTree) -> str:
    """The scenario that weighs most in the risk, as a cost or as a gain, in one line."""
    largest = max(tree.paths, key=lambda scenario: abs(scenario.risk))
    risk = figure(largest.risk)
    path = ", ".join(largest.path)
    return tr("Largest part: {risk}, from {path}", risk=risk, path=path)


def event_tree(branches: Mapping[str, Any], name: str = "") -> EventTree:
    """Every scenario that can follow a first event, and the risk: the sum of probability × cost.

    Parameters
    ----------
    branches
        Each is `name: (probability, what follows)`, and what follows is a cost or more branches.
        A probability is conditional on the branches before it, so those of one fork add up to 1.
        The costs are all in one currency, and a gain is a negative cost.
    name
        What to call the first event.

    Examples
    --------
    >>> leak = {"fire": (0.1, 5000), "no fire": (0.9, 100)}
    >>> event_tree({"leak": (0.01, leak), "no leak": (0.99, 0)})
    Event tree: 3 scenarios, risk 5.9
    Largest part: 5, from leak, fire
    """
    return EventTree(str(name), tuple(scenarios_from(branches, path=(), chances=())))


class Branch(NamedTuple):
    """One way out of a fork. What follows it is a cost, or another fork."""

    name: str
    chance: float
    follows: Any


def scenarios_from(
    fork: Any, path: tuple[str, ...], chances: tuple[float, ...]
) -> Iterator[Scenario]:
    """Every scenario that goes through a fork.

    Parameters
    ----------
    fork
        Its branches, as the user gave them.
    path, chances
        The names and the probabilities of the branches that lead to it.
    """
    for branch in checked_branches(fork, path):
        longer_path = (*path, branch.name)
        longer_chances = (*chances, branch.chance)
        if isinstance(branch.follows, Mapping):
            yield from scenarios_from(branch.follows, longer_path, longer_chances)
        else:
            cost = checks.number(branch.follows, tr("The cost of {name!r}", name=branch.name))
            yield Scenario(longer_path, longer_chances, cost)


def checked_branches(fork: Any, path: tuple[str, ...]) -> list[Branch]:
    """The branches of one fork, which must have different names and add up to 1.

    Parameters
    ----------
    fork, path
        As for `scenarios_from`.
    """
    before = ", ".join(path)
    if not isinstance(fork, Mapping) or not fork or len(path) >= DEEPEST:
        if path:
            raise InputError(
                tr(
                    "The branches after {before!r} must be like {shape}, at most {deepest} forks "
                    "deep.",
                    before=before,
                    shape=tr(SHAPE),
                    deepest=DEEPEST,
                )
            )
        raise InputError(
            tr(
                "The branches at the start must be like {shape}, at most {deepest} forks deep.",
                shape=tr(SHAPE),
                deepest=DEEPEST,
            )
        )

    if len({str(name) for name in fork}) < len(fork):
        if path:
            raise InputError(
                tr(
                    "Two branches after {before!r} have the same name. Give each its own.",
                    before=before,
                )
            )
        raise InputError(tr("Two branches at the start have the same name. Give each its own."))

    branches = [checked_branch(name, pair) for name, pair in fork.items()]
    total = math.fsum(branch.chance for branch in branches)
    if abs(total - 1) > ROUNDING:
        if path:
            raise InputError(
                tr(
                    "The branches after {before!r} add up to {total:.10g}, not 1. They must "
                    "exclude each other and leave nothing out: write the last as 1 minus the "
                    "others.",
                    before=before,
                    total=total,
                )
            )
        raise InputError(
            tr(
                "The branches at the start add up to {total:.10g}, not 1. They must exclude each "
                "other and leave nothing out: write the last as 1 minus the others.",
                total=total,
            )
        )
    return branches


def checked_branch(name: Any, pair: Any) -> Branch:
    """One branch.

    Parameters
    ----------
    name, pair
        Its key in the user's dict, and its value: a probability, then what follows.
    """
    if not isinstance(pair, Sequence) or isinstance(pair, str) or len(pair) != 2:
        raise InputError(
            tr(
                "{name!r} needs a probability, then a cost or more branches: {shape}.",
                name=name,
                shape=tr(SHAPE),
            )
        )
    chance, follows = pair
    return Branch(
        str(name), checks.chance(chance, tr("The probability of {name!r}", name=name)), follows
    )
