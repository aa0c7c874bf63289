"""The questions that any fault `Tree` answers, and the events at its leaves."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks, text
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.law import Law
from coursekit.systems.arguments import chance_or_law
from coursekit.systems.bdd import FALSE, TRUE, Builder
from coursekit.systems.chances import at_times, tails
from coursekit.systems.model import Model, check_names, failure_of, own_chances
from coursekit.systems.solving import as_circuit
from coursekit.systems.truncation import (
    MOST_STEPS,
    USUAL_STEPS,
    ProbabilityBounds,
    truncated_bounds,
)
from coursekit.systems.walking import own_inputs


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Tree(Model):
    """An event, or a gate with all that is below it. Basic events are independent.

    Attributes
    ----------
    name
        Every event has one. A gate may do without.
    label
        A longer description, for drawings.
    inputs
        The events and gates directly below it.

    Examples
    --------
    >>> from coursekit import all_of, any_of
    >>> a, b, c = Event("A", 0.1), Event("B", 0.2), Event("C", 0.3)
    >>> top = all_of(any_of(a, b), any_of(a, c))
    >>> round(top.probability(), 3), [sorted(cut) for cut in top.minimal_cut_sets()]
    (0.154, [['A'], ['B', 'C']])
    >>> round(top.rare_event_sum(), 3)
    0.16
    """

    label: str = ""

    def probability(self, t: ArrayLike | None = None) -> Any:
        """The exact probability. `t` is the mission time of events that need one and have none."""
        return self._probability(t, failed=True)

    def probability_bounds(
        self, t: float | None = None, steps: int = USUAL_STEPS
    ) -> ProbabilityBounds:
        """A lower and an upper bound, for a tree that is too large for `probability`.

        The least likely cut sets are truncated, and counted against each bound in turn, so that
        low <= P <= high holds for any gates and any probabilities.

        Parameters
        ----------
        t
            One mission time, for events that need one and have none.
        steps
            How much work to allow, up to 50 million. More takes longer, and tends to close the gap.

        Examples
        --------
        >>> from coursekit import any_of
        >>> low, high = any_of(Event("A", 0.1), Event("B", 0.2)).probability_bounds()
        >>> round(low, 6), round(high, 6)
        (0.28, 0.28)
        """
        time = None if t is None else np.array(checks.number(t, "t"))
        steps = checks.whole(steps, "steps", most=MOST_STEPS)
        check_names(self)
        circuit, events = as_circuit(self, own_inputs, failure_of)
        return truncated_bounds(circuit, [own_chances(event, time) for event in events], steps)

    def rare_event_sum(self, t: ArrayLike | None = None) -> Any:
        """The sum of the probabilities of the minimal cut sets, with `t` as for `probability`.

        It is an upper bound, close when events are rare. When they are not, it can exceed 1.
        """

        def sum_over_cut_sets(occurs: list[Any], _does_not_occur: list[Any]) -> Any:
            """Each cut set adds the product of the probabilities of its events."""
            return self._cuts.total(occurs)

        return at_times(self.solved, t, own_chances, sum_over_cut_sets)[0]

    def _constant(self, failed: bool) -> "HouseEvent":
        """A top event that is certain, or impossible."""
        if failed:
            return HouseEvent("certain", True)
        return HouseEvent("impossible", False)

    def _counted(self, count: int) -> str:
        """A number of events, in words."""
        return text.plural("{count} event", "{count} events", count)

    def _name_clash(self, name: str) -> InputError:
        """The refusal for two events that have one name."""
        return InputError(
            tr(
                "Two different events are named {name!r}. If they are two things, give each its "
                "own name. If they are one, make it once and use it twice.",
                name=name,
            )
        )


@dataclass(frozen=True, eq=False, repr=False, init=False)
class Event(Tree):
    """A basic event: a cause that is not broken down any further.

    Parameters
    ----------
    name
        What cut sets call it. No other event of the same tree may have this name.
    probability
        A number from 0 to 1, or a distribution, whose F at the mission time is the probability.
        With none at all, the tree still gives its cut sets. It is kept as the attribute `value`.
    mission_time
        For a distribution, in its unit of time. It may instead be given to `probability(t)`, for
        the whole tree.
    label
        A longer description, for drawings.

    Examples
    --------
    >>> from coursekit import Exponential
    >>> round(Event("pump stops", Exponential(1e-4), mission_time=1000).probability(), 4)
    0.0952
    """

    value: float | Law | None
    mission_time: float | None

    is_variable = True

    def __init__(
        self,
        name: str,
        probability: Any = None,
        mission_time: float | None = None,
        *,
        label: str = "",
    ) -> None:
        """Check each argument, and keep it."""
        super().__init__(name=name, label=str(label))
        if probability is not None:
            probability = chance_or_law(probability, tr("The probability of {name!r}", name=name))
        if mission_time is not None:
            mission_time = checks.duration(mission_time, "mission_time")
            if not isinstance(probability, Law):
                raise InputError(
                    tr(
                        "{name!r} has a mission time, so give it a distribution: "
                        "ck.Exponential(rate).",
                        name=name,
                    )
                )
        # The class is frozen, so a plain `self.value = probability` would be refused.
        object.__setattr__(self, "value", probability)
        object.__setattr__(self, "mission_time", mission_time)

    def _chances(self, t: Array | None) -> tuple[Any, Any]:
        """The probabilities that it occurs, and that it does not."""
        if self.value is None:
            raise InputError(
                tr("{name!r} has no probability. Give it one, or ask for cut sets.", name=self.name)
            )
        if not isinstance(self.value, Law):
            return self.value, 1 - self.value
        if self.mission_time is not None:
            t = np.array(self.mission_time)
        return tails(self.value, t, self.name)

    def _with_value(self, value: Any) -> "Event":
        """The same event with another probability. A fixed one has no mission time."""
        if isinstance(value, checks.REAL):
            return Event(self.name, value, label=self.label)
        return Event(self.name, value, self.mission_time, label=self.label)

    def __repr__(self) -> str:
        """The call that makes it."""
        value = text.code_probability(self.value) if isinstance(self.value, float) else self.value
        if self.mission_time is None:
            return f"Event({self.name!r}, {value})"
        mission_time = text.code_figure(self.mission_time)
        return f"Event({self.name!r}, {value}, mission_time={mission_time})"


@dataclass(frozen=True, eq=False, repr=False, init=False)
class HouseEvent(Tree):
    """A condition that is simply true or false. It shapes the tree, and is in no cut set.

    Parameters
    ----------
    name
        What to call it.
    state
        True if the condition holds.
    label
        A longer description, for drawings.

    Examples
    --------
    >>> from coursekit import all_of
    >>> all_of(HouseEvent("running", True), Event("trip", 0.1)).minimal_cut_sets()
    [frozenset({'trip'})]
    """

    state: bool

    def __init__(self, name: str, state: bool, *, label: str = "") -> None:
        """Check each argument, and keep it."""
        super().__init__(name=name, label=str(label))
        state = checks.flag(state, tr("The state of {name!r}", name=name))
        object.__setattr__(self, "state", state)  # the class is frozen

    def _combine(self, builder: Builder, failures: list[int]) -> int:
        """Its state, as a final answer."""
        return TRUE if self.state else FALSE

    def _with_value(self, value: Any) -> "HouseEvent":
        """The same condition in another state."""
        return HouseEvent(self.name, value, label=self.label)

    def __repr__(self) -> str:
        """The call that makes it."""
        return f"HouseEvent({self.name!r}, {self.state})"


def failure_label(name: str) -> str:
    """The label of the event that a block or a group fails. One with no name gets no label."""
    if not name:
        return ""
    return tr("{name} fails", name=name)
