"""A block diagram or a fault tree as a distribution: that of the time to its first failure."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.hazard_curve import HazardCurve
from coursekit.life.law import Law
from coursekit.life.survey import surveyed
from coursekit.systems.lifetimes import Life
from coursekit.systems.walking import walk

NEAR_UNDERFLOW = 1e-300  # a smaller R is losing its digits, and counts as 0


@dataclass(frozen=True, repr=False)
class SystemLaw(Law):
    """The life of a whole `system`, with no repair: H(t) = -ln R(t). A negative life counts as 0.

    `outcomes(t)` gives the system's F(t) and R(t), each with all its digits.
    """

    system: Any
    outcomes: Callable[..., Any] = field(compare=False)

    def __post_init__(self) -> None:
        """Refuse a system that has no time to failure."""
        require_lives(self.system)
        require_coherent(self.system)
        _, (working_at_first, working_for_ever) = self._exact_tails(np.array([0, np.inf]))
        if working_at_first == 0:
            raise InputError(
                tr(
                    "{system} has failed from the start, so it has no life distribution.",
                    system=self,
                )
            )
        if working_for_ever > 0:
            raise InputError(
                tr("{system} can never fail, so it has no life distribution.", system=self)
            )

    def __repr__(self) -> str:
        return self.system.title(2)

    def __reduce__(self) -> tuple[Any, ...]:
        """To be sent to another process, leave behind the tables made so far."""
        return SystemLaw, (self.system, self.outcomes)

    def _exact_tails(self, t: Array) -> Any:
        """F(t) and R(t)."""
        return self.outcomes(t)

    @cached_property
    def _tails(self) -> Callable[[Array], Any]:
        """F(t) and R(t). With standby each age costs an integral, so they come from a table."""
        has_standby = any(node.is_variable and node.inputs for node in walk(self.system))
        if has_standby:
            return Life(self._exact_tails).tabulated().tails
        return self._exact_tails

    def _cumulative_hazard(self, t: Array) -> Array:
        """H = -ln R, from the smaller of F and R."""
        failed, working = self._tails(np.maximum(t, 0))
        working = np.where(working < NEAR_UNDERFLOW, 0, working)
        hazard = np.where(failed < working, -np.log1p(-failed), -np.log(working))
        return np.where(t < 0, 0, hazard)

    def _log_reliability(self, t: Array) -> Array:
        return -self._cumulative_hazard(t)

    @cached_property
    def _hazard_curve(self) -> HazardCurve:
        """A system never changes, so it is surveyed once."""
        with np.errstate(all="ignore"):
            survey = surveyed(self._cumulative_hazard, repr(self), check=False)
        return HazardCurve(self._cumulative_hazard, survey)

    def _curve(self) -> HazardCurve:
        return self._hazard_curve


def require_lives(system: Any) -> None:
    """Refuse a block or an event whose probability does not follow a distribution in time."""
    for name, part in system.components.items():
        if not part.is_variable:
            continue
        if getattr(part, "mission_time", None) is not None:
            raise InputError(
                tr(
                    "This needs a life distribution, but {name!r} has its own mission time, which "
                    "fixes its probability. Leave mission_time out.",
                    name=name,
                )
            )
        life = part.life if hasattr(part, "life") else part.value
        if callable(life) and not isinstance(life, Law):
            raise InputError(
                tr(
                    "This needs a life distribution, but the formula of {name!r} is no "
                    "distribution: it may fall again, after a repair or a test. Use "
                    "probability(t).",
                    name=name,
                )
            )
        if not isinstance(life, Law):
            raise InputError(
                tr(
                    "This needs a life distribution, but {name!r} has none: a fixed probability "
                    "does not say when it fails. Give it a distribution, such as "
                    "ck.Exponential(rate).",
                    name=name,
                )
            )


def require_coherent(system: Any) -> None:
    """Refuse a tree with a NOT or an XOR: the gates that are no vote, and have no `fails_at`."""
    is_tree = hasattr(system, "probability")
    for node in walk(system):
        if is_tree and node.inputs and not hasattr(node, "fails_at"):
            raise InputError(
                tr(
                    "This needs a life distribution, but with the gate {title} the top event can "
                    "come and go. Use a tree of any_of, all_of and at_least gates only.",
                    title=node.title(),
                )
            )
