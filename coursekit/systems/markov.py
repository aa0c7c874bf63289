"""Markov chains: a system that jumps between states at constant rates.

Nothing here subtracts one probability from another, so rare states keep all their digits.
"""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.text import counted, elided, figure, listed

MOST_STATES = 1000
EXAMPLE = '{("up", "down"): 0.001, ("down", "up"): 0.1}'


@dataclass(frozen=True, eq=False, repr=False)
class MarkovChain:
    """Give each transition as (from, to): rate. It starts in the first state named.

    >>> chain = MarkovChain({("up", "down"): 0.01, ("down", "up"): 0.09})
    >>> print(round(chain.steady_state()["up"], 3), round(chain.mean_time_to("down")))
    0.9 100
    >>> print(round(chain.transient(10)["up"], 3), chain.generator().loc["up", "down"])
    0.937 0.01
    """

    transitions: Mapping[tuple[Any, Any], float]

    def __post_init__(self) -> None:
        if not isinstance(self.transitions, Mapping) or not self.transitions:
            raise InputError(f"Give a dictionary of transitions and their rates: {EXAMPLE}.")
        rates = {}
        for pair, rate in self.transitions.items():
            if not isinstance(pair, tuple) or len(pair) != 2 or None in pair:
                raise InputError(f"{pair!r} is not a pair of states (from, to), as in {EXAMPLE}.")
            if pair[0] == pair[1]:
                raise InputError(f"{pair!r} leads nowhere. Leave it out: staying needs no rate.")
            rates[pair] = checks.duration(rate, f"The rate from {pair[0]!r} to {pair[1]!r}")
        object.__setattr__(self, "transitions", rates)
        if len(self.states) > MOST_STATES:
            raise InputError(f"A chain takes up to {MOST_STATES} states. Try ck.simulate.")

    @cached_property
    def states(self) -> list[Any]:
        """The states, in the order in which they were first named."""
        return list(dict.fromkeys(state for pair in self.transitions for state in pair))

    @cached_property
    def _index(self) -> pd.Index:
        return pd.Index(self.states, name="state", dtype=object, tupleize_cols=False)

    @cached_property
    def _rates(self) -> Array:
        place = {state: k for k, state in enumerate(self.states)}
        rates = np.zeros((len(place), len(place)))
        for (here, there), rate in self.transitions.items():
            rates[place[here], place[there]] = rate
        return rates

    def _place(self, state: Any) -> int:
        if checks.single(state, "A state") is not None and state not in self.states:
            raise InputError(f"No state is named {state!r}. The states are {listed(self.states)}.")
        return 0 if state is None else self.states.index(state)

    def generator(self) -> pd.DataFrame:
        """The rates from each row to each column. The diagonal makes each row add up to 0."""
        matrix = self._rates - np.diag(self._rates.sum(axis=1))
        return pd.DataFrame(matrix, self._index.rename("from"), self._index.rename("to"))

    def steady_state(self) -> pd.Series:
        """The share of the time spent in each state, in the long run."""
        reach = reachable(self._rates)
        lasting = (reach <= reach.T).all(axis=1)  # wherever it leads, there is a way back
        if len(traps := np.unique(reach[lasting].argmax(axis=1))) > 1:
            first, second = (self.states[k] for k in traps[:2])
            raise InputError(
                f"There is no single steady state: no way leads from {first!r} to {second!r}, or "
                "back. Check their spelling, add a repair, or use transient() or mean_time_to()."
            )
        shares = np.zeros(len(reach))
        shares[lasting] = balanced(self._rates[np.ix_(lasting, lasting)])
        return pd.Series(shares, self._index, name="probability")

    def transient(self, t: ArrayLike, start: Hashable = None) -> Any:
        """The probability of each state at time t: a Series, or a table with a row for each t."""
        times, first = checks.times(t), self._place(start)
        shares = after(self._rates, times.ravel(), first)
        if not times.ndim:
            return pd.Series(shares[0], self._index, name="probability")
        return pd.DataFrame(shares, pd.Index(times.ravel(), name="t"), self._index)

    def mean_time_to(self, states: Any, start: Hashable = None) -> float:
        """The mean time to reach a state, or any of a list. It is inf if that may never happen."""
        states = states.tolist() if hasattr(states, "tolist") else states
        several = isinstance(states, list | set | tuple | range) and states not in self.states
        if states is None or (several and not states):
            raise InputError(f"Name the state to reach, or a list, of: {listed(self.states)}.")
        targets = sorted({self._place(state) for state in (states if several else [states])})
        if (first := self._place(start)) in targets:
            return 0.0
        # Make the targets one state, that leads back to the start after a mean time of 1.
        # The time spent elsewhere, for each unit spent there, is then the answer.
        rates, goal = self._rates.copy(), targets[0]
        arrivals = rates[:, targets].sum(axis=1)
        rates[:, targets] = 0
        rates[:, goal] = arrivals
        rates[targets] = 0
        rates[goal, first] = 1
        reach = reachable(rates)
        if not reach[visited := reach[first], goal].all():
            return math.inf
        shares = np.zeros(len(rates))
        shares[visited] = balanced(rates[np.ix_(visited, visited)])
        with np.errstate(divide="ignore", over="ignore"):
            return float(np.delete(shares, goal).sum() / shares[goal])

    def __repr__(self) -> str:
        moves = [f"{a} -> {b}: {figure(rate)}" for (a, b), rate in self.transitions.items()]
        lines = [f"Markov chain of {counted(len(self.states), 'state')}", *elided(moves, 10)]
        if stuck := list(self._index[~self._rates.any(axis=1)]):
            lines.append(f"Once there, it stays for ever: {listed(stuck)}")
        return "\n".join(lines)


def reachable(rates: Array) -> Array:
    """Whether some way leads from each row to each column."""
    reach = (rates > 0) | np.eye(len(rates), dtype=bool)
    for _ in range(len(rates).bit_length()):
        reach = reach.astype(np.float32) @ reach.astype(np.float32) > 0
    return reach


def balanced(rates: Array) -> Array:
    """Remove the states one by one, and pass on their flows (Grassmann, Taksar and Heyman)."""
    rates, shares = rates.copy(), np.ones(len(rates))
    for k in range(len(rates) - 1, 0, -1):
        rates[:k, k] /= rates[k, :k].sum()
        rates[:k, :k] += np.outer(rates[:k, k], rates[k, :k])
    for k in range(1, len(rates)):
        shares[k] = shares[:k] @ rates[:k, k]
        shares[: k + 1] /= shares[: k + 1].sum()
    return shares


def after(rates: Array, times: Array, start: int) -> Array:
    """One row of exp(Q t) for each t: a series of positive terms for a short time, then squares."""
    leaving, size = rates.sum(axis=1), len(rates)
    fastest, shares = leaving.max() or 1.0, np.empty((len(times), size))
    jumps = (rates + np.diag(fastest - leaving)) / fastest
    doublings = math.ceil(max(math.log2(fastest) + math.log2(times.max(initial=1e-300)), 0))
    doublings += size.bit_length()
    batch = max(1, 10**6 // size**2)
    for first in range(0, len(times), batch):
        step = (np.ldexp(times[first : first + batch], -doublings) * fastest)[:, None, None] * jumps
        matrix = np.eye(size)
        for k in range(14, 0, -1):
            matrix = np.eye(size) + step @ matrix / k
        for _ in range(doublings):
            matrix /= matrix.sum(axis=2, keepdims=True)
            matrix = matrix @ matrix
        shares[first : first + batch] = matrix[:, start]
    return np.minimum(shares, 1)
