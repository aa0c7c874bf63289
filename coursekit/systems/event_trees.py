"""Event trees: from a first event, forwards, to every way in which it can end."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.text import counted, figure

SHAPE = '{"fire": (0.1, 5000), "no fire": (0.9, {...})}'
DEEPEST = 100


@dataclass(frozen=True)
class Scenario:
    path: tuple[str, ...]
    chances: tuple[float, ...]  # of each branch, given those before it
    cost: float

    @property
    def probability(self) -> float:
        return math.prod(self.chances)


@dataclass(frozen=True, repr=False)
class EventTree:
    """Scenarios that exclude each other, and cover all that can happen."""

    name: str
    paths: tuple[Scenario, ...]

    @property
    def scenarios(self) -> pd.DataFrame:
        """Each scenario's probability, cost, and risk: the product of the two."""
        rows = [
            (", ".join(s.path), s.probability, s.cost, s.probability * s.cost) for s in self.paths
        ]
        index = pd.Index([f"S{k + 1}" for k in range(len(rows))], name="scenario")
        return pd.DataFrame(rows, index, ["path", "probability", "cost", "risk"])

    @property
    def risk(self) -> float:
        """The expected cost."""
        return math.fsum(s.probability * s.cost for s in self.paths)

    def __repr__(self) -> str:
        worst = max(self.paths, key=lambda s: abs(s.probability * s.cost))
        return (
            f"{self.name or 'Event tree'}: {counted(len(self.paths), 'scenario')}, "
            f"risk {figure(self.risk)}\n"
            f"Largest part: {figure(worst.probability * worst.cost)}, from {', '.join(worst.path)}"
        )


def follow(fork: Any, path: tuple[str, ...], chances: tuple[float, ...]) -> Iterator[Scenario]:
    place = f"after {', '.join(path)!r}" if path else "at the start"
    if not isinstance(fork, Mapping) or not fork or len(path) >= DEEPEST:
        raise InputError(
            f"The branches {place} must be like {SHAPE}, at most {DEEPEST} forks deep."
        )
    if len(set(map(str, fork))) < len(fork):
        raise InputError(f"Two branches {place} have the same name. Give each its own.")
    branches = []
    for name, branch in fork.items():
        if not isinstance(branch, Sequence) or isinstance(branch, str) or len(branch) != 2:
            raise InputError(
                f"{name!r} needs a probability, then a cost or more branches: {SHAPE}."
            )
        chance = checks.chance(branch[0], f"The probability of {name!r}")
        branches.append((str(name), chance, branch[1]))
    if abs((total := math.fsum(chance for _, chance, _ in branches)) - 1) > 1e-9:
        raise InputError(
            f"The branches {place} add up to {total:.10g}, not 1. They must exclude each other and "
            "leave nothing out: write the last as 1 minus the others."
        )
    for name, chance, then in branches:
        further = (*path, name), (*chances, chance)
        if isinstance(then, Mapping):
            yield from follow(then, *further)
        else:
            yield Scenario(*further, checks.number(then, f"The cost of {name!r}"))


def event_tree(branches: Mapping[str, Any], name: str = "") -> EventTree:
    """Each branch is `name: (probability, what follows)`: a cost, or more branches.

    A probability is conditional on the branches before it. A gain is a negative cost.

    >>> leak = {"fire": (0.1, 5000), "no fire": (0.9, 100)}
    >>> event_tree({"leak": (0.01, leak), "no leak": (0.99, 0)})
    Event tree: 3 scenarios, risk 5.9
    Largest part: 5, from leak, fire
    """
    return EventTree(str(name), tuple(follow(branches, (), ())))
