"""Markov chains: a system that jumps between states at constant rates."""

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
from coursekit.language import phrase, tr
from coursekit.systems.markov_solvers import (
    grassmann_taksar_heyman,
    mean_first_passage,
    transitive_closure,
    uniformization,
)
from coursekit.text import elided, figure, listed

MOST_STATES = 1000  # the work grows as the cube of this, and takes seconds here
MOST_PRINTED = 10  # transitions, so that a chain prints on a few lines
EXAMPLE = phrase('{("up", "down"): 0.001, ("down", "up"): 0.1}')


@dataclass(frozen=True, eq=False, repr=False)
class MarkovChain:
    """A system that jumps between states at constant rates. It starts in the first state named.

    The probabilities p(t) of the states follow dp/dt = p Q, where Q is the `generator`
    (Rausand and Høyland, System Reliability Theory, 2004, chapter 8).

    Parameters
    ----------
    transitions
        Each transition as (from, to): rate, all per the same unit of time. A state is a name, a
        number or a tuple.

    Attributes
    ----------
    transitions
        The same, with each rate as a float.
    states
        The states, in the order in which they were first named.

    Examples
    --------
    >>> chain = MarkovChain({("up", "down"): 0.01, ("down", "up"): 0.09})
    >>> print(round(chain.steady_state()["up"], 3), round(chain.mean_time_to("down")))
    0.9 100
    >>> print(round(chain.transient(10)["up"], 3), chain.generator().loc["up", "down"])
    0.937 0.01
    """

    transitions: Mapping[tuple[Any, Any], float]

    def __post_init__(self) -> None:
        """Check the transitions, and keep a copy of them."""
        object.__setattr__(self, "transitions", checked_transitions(self.transitions))
        if len(self.states) > MOST_STATES:
            raise InputError(
                tr(
                    "A chain takes up to {most_states} states. Try ck.simulate.",
                    most_states=MOST_STATES,
                )
            )

    @cached_property
    def states(self) -> list[Any]:
        """The states, in the order in which they were first named."""
        named = (state for pair in self.transitions for state in pair)
        return list(dict.fromkeys(named))

    def generator(self) -> pd.DataFrame:
        """Q: the rates from each row to each column. The diagonal makes each row add up to 0."""
        rates_out = self._rates.sum(axis=1)
        matrix = self._rates - np.diag(rates_out)
        return pd.DataFrame(matrix, self._index.rename("from"), self._index.rename("to"))

    def steady_state(self) -> pd.Series:
        """The share of the time spent in each state, in the long run: the p for which p Q = 0."""
        recurrent = self._recurrent_states()
        shares = np.zeros(len(self.states))  # the other states are left for good, sooner or later
        shares[recurrent] = grassmann_taksar_heyman(self._rates[np.ix_(recurrent, recurrent)])
        return pd.Series(shares, self._index, name="probability")

    def transient(self, t: ArrayLike, start: Hashable = None) -> Any:
        """The probability of each state at time t: p(t) = p(0) exp(Q t).

        Parameters
        ----------
        t
            One time or a list of times, in the unit of the rates.
        start
            The state at time 0. By default, the first one named.

        Returns
        -------
        A Series for one time, or a table with a row for each time.
        """
        times = checks.times(t)
        shares = uniformization(self._rates, times.ravel(), self._number_of(start))
        if times.ndim == 0:
            return pd.Series(shares[0], self._index, name="probability")
        return pd.DataFrame(shares, pd.Index(times.ravel(), name="t"), self._index)

    def mean_time_to(self, states: Any, start: Hashable = None) -> float:
        """The mean first passage time, in the unit of the rates: inf if it may never come.

        The mean times m solve Q m = -1 over the states that are not targets.

        Parameters
        ----------
        states
            The state to reach, or a list of states of which any one will do.
        start
            The state at time 0. By default, the first one named.
        """
        targets = self._target_numbers(states)
        first = self._number_of(start)
        if first in targets:
            return 0.0
        return mean_first_passage(self._rates, first, targets)

    @cached_property
    def _index(self) -> pd.Index:
        """The states as the labels of a table. A tuple stays one label."""
        return pd.Index(self.states, name="state", dtype=object, tupleize_cols=False)

    @cached_property
    def _rates(self) -> Array:
        """The rate from each row to each column, with 0 on the diagonal."""
        number = {state: k for k, state in enumerate(self.states)}
        rates = np.zeros((len(number), len(number)))
        for (here, there), rate in self.transitions.items():
            rates[number[here], number[there]] = rate
        return rates

    def _number_of(self, state: Any) -> int:
        """The row of a state in the matrix of rates. None stands for the first state."""
        checks.single(state, tr("A state"))
        if state is None:
            return 0
        if state not in self.states:
            known = listed(self.states)
            raise InputError(
                tr("No state is named {state!r}. The states are {known}.", state=state, known=known)
            )
        return self.states.index(state)

    def _target_numbers(self, states: Any) -> list[int]:
        """The rows of one state, or of each in a list."""
        if hasattr(states, "tolist"):  # an array, or a column
            states = states.tolist()
        if states is None:
            targets = []
        elif isinstance(states, list | set | tuple | range) and states not in self.states:
            targets = list(states)
        else:
            targets = [states]
        if not targets:
            known = listed(self.states)
            raise InputError(tr("Name the state to reach, or a list, of: {known}.", known=known))
        return sorted({self._number_of(state) for state in targets})

    def _recurrent_states(self) -> Array:
        """Whether the chain keeps coming back to each state. Such states must all communicate."""
        reaches = transitive_closure(self._rates)
        leads_with_no_way_back = reaches & ~reaches.T
        recurrent: Array = ~np.any(leads_with_no_way_back, axis=1)
        # A class of states that lead to each other is known here by the first state in it.
        classes = np.unique(reaches[recurrent].argmax(axis=1))
        if len(classes) > 1:
            first = self.states[classes[0]]
            second = self.states[classes[1]]
            raise InputError(
                tr(
                    "There is no single steady state: no way leads from {first!r} to {second!r}, "
                    "or back. Check their spelling, add a repair, or use transient() or "
                    "mean_time_to().",
                    first=first,
                    second=second,
                )
            )
        return recurrent

    def __repr__(self) -> str:
        """The first few transitions, and any absorbing states."""
        moves = [
            tr("{here} -> {there}: {rate}", here=here, there=there, rate=figure(rate))
            for (here, there), rate in self.transitions.items()
        ]
        lines = [chain_heading(self), *elided(moves, MOST_PRINTED)]
        has_way_out = self._rates.any(axis=1)
        if not has_way_out.all():
            absorbing = listed(list(self._index[~has_way_out]))
            lines.append(tr("Once there, it stays for ever: {absorbing}", absorbing=absorbing))
        return "\n".join(lines)


def chain_heading(chain: MarkovChain) -> str:
    """The size of a chain, in one line. It always has two states or more."""
    count = len(chain.states)
    return tr("Markov chain of {count} states", count=count)


def checked_transitions(transitions: Any) -> dict[tuple[Any, Any], float]:
    """A dictionary from pairs of different states to rates of 0 or more."""
    if not isinstance(transitions, Mapping) or not transitions:
        raise InputError(
            tr("Give a dictionary of transitions and their rates: {example}.", example=tr(EXAMPLE))
        )
    rates = {}
    for pair, rate in transitions.items():
        if not isinstance(pair, tuple) or len(pair) != 2 or None in pair:
            raise InputError(
                tr(
                    "{pair!r} is not a pair of states (from, to), as in {example}.",
                    pair=pair,
                    example=tr(EXAMPLE),
                )
            )
        here, there = pair
        if here == there:
            raise InputError(
                tr("{pair!r} leads nowhere. Leave it out: staying needs no rate.", pair=pair)
            )
        rates[pair] = checks.duration(
            rate, tr("The rate from {here!r} to {there!r}", here=here, there=there)
        )
    return rates
