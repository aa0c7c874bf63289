"""The basic events of an Open-PSA model, alone or in a common-cause group."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.open_psa_numbers import Formula, TimedLaw, as_number, operated
from coursekit.systems.open_psa_xml import Element
from coursekit.systems.trees import Event, Tree, any_of


@dataclass(frozen=True, eq=False, repr=False, init=False)
class FormulaEvent(Event):
    """A basic event whose probability is a formula of the time, such as that of a repaired part."""

    def __init__(self, name: str, formula: Formula, *, label: str = "") -> None:
        """Keep the formula as its value."""
        super().__init__(name, label=label)
        object.__setattr__(self, "value", formula)  # the class is frozen

    def _chances(self, t: Array | None) -> tuple[Any, Any]:
        """The probabilities that it holds at t, and that it does not."""
        if t is None:
            raise InputError(
                tr("The probability of {name!r} depends on the time. Give t.", name=self.name)
            )
        formula: Any = self.value
        chance = formula(checks.times(t))
        if np.any((chance < 0) | (chance > 1)):
            raise InputError(
                tr(
                    "At this time, the formula of {name!r} gives no probability from 0 to 1. "
                    "Check it in the file, or take another time.",
                    name=self.name,
                )
            )
        return chance, 1 - chance


def basic_event(name: str, value: Any, label: str = "") -> Event:
    """The event whose probability is this value of the file, or None if the file gives none."""
    if isinstance(value, TimedLaw):
        return Event(name, value.law, value.time, label=label)
    if isinstance(value, Formula):
        return FormulaEvent(name, value, label=label)
    return Event(name, value, label=label)


def beta_factor_group(group: Element, values: dict[str, Any]) -> dict[str, Tree]:
    """For each member by name: its own failure, (1 - beta) Q, OR that of them all, beta Q.

    Parameters
    ----------
    group
        The element <define-CCF-group>.
    values
        The value of each of its children, by tag.
    """
    members = group.child("members").children
    factor = group.child("factors").children[0] if "factors" in values else group.child("factor")
    if "level" in factor.attributes and factor.number("level") != len(members):
        count = len(members)
        raise InputError(
            tr('A beta factor strikes all the members, so write level="{count}".', count=count)
        )
    beta = as_number(values.get("factors", values.get("factor")))
    if not isinstance(beta, float):
        raise InputError(tr("A beta factor cannot depend on the time. Give mission_time=."))
    beta = checks.chance(beta, tr("The beta factor"))
    total = as_number(values["distribution"])
    if isinstance(total, float):
        checks.chance(total, tr("The probability of a member"))

    common = basic_event(group.full_name, operated("mul", [beta, total]), group.label)
    alone = operated("mul", [1 - beta, total])
    return {each.name: any_of(basic_event(each.full_name, alone), common) for each in members}
