"""Cold standby: units that run one after the other, so that their lives add up."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.arguments import gathered
from coursekit.systems.bdd import Builder
from coursekit.systems.events import Tree
from coursekit.systems.lifetimes import Life
from coursekit.systems.system import EXAMPLE, System, block_without_law, life_of
from coursekit.systems.walking import walk

MOST_UNITS = 40  # each takes a few tenths of a second


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Standby(System):
    """Units that run one after the other.

    Attributes
    ----------
    inputs
        The units, in the order in which they run.
    switch
        The probability that one changeover works.
    """

    switch: float

    is_variable = True

    def mttf(self) -> float:
        """The mean life: MTTF1 + p MTTF2 + p^2 MTTF3 + ..., where p is `switch`."""
        _ = self.solved  # solving refuses a block that is in two units
        mean = 0.0
        for changeovers, unit in enumerate(self.inputs):
            chance_of_running = self.switch**changeovers
            if chance_of_running > 0:  # 0 times an infinite mean would be NaN
                mean += chance_of_running * unit.mttf()
        return mean

    @cached_property
    def _life(self) -> Life:
        """The first unit's life, followed by that of all the others, built from the last back."""
        *earlier, last = self.inputs
        if not earlier:
            return life_of(last)
        life = quick_life(earlier.pop()).followed_by(quick_life(last), self.switch)
        for unit in reversed(earlier):
            life = quick_life(unit).followed_by(life.tabulated(), self.switch)
        return life

    def _chances(self, t: Array | None) -> tuple[Any, Any]:
        """F(t) and R(t) of the whole group."""
        if t is None:
            raise InputError(tr("A standby group's reliability depends on the time. Give t."))
        return self._life.tails(t)

    def _combine(self, builder: Builder, failures: list[int]) -> int:
        """For cut and path sets, the group has failed when all its units have."""
        return builder.at_least(len(failures), failures)

    def _rebuilt(self, inputs: list[Any]) -> Any:
        """The same with other units, none of which may be simply failed or working."""
        if any(isinstance(unit, bool) for unit in inputs):
            raise InputError(
                tr("In a standby group it matters when a unit fails. Rebuild it without.")
            )
        return standby(inputs, switch=self.switch, name=self.name)

    def _written(self, inputs: str) -> str:
        """The call that makes it."""
        return f"standby({inputs})"

    def _as_tree(self, events: list[Tree]) -> Tree:
        """There is no such gate."""
        raise InputError(
            tr("A fault tree has no gate for standby, where the order of failures counts.")
        )


def quick_life(unit: System) -> Life:
    """A unit's life, read from a table if each of its own values would take an integral."""
    if any(isinstance(node, Standby) for node in walk(unit)):
        return life_of(unit).tabulated()
    return life_of(unit)


def standby(*units: Any, switch: float = 1.0, name: str = "") -> System:
    """Cold standby: the first unit runs, and each spare starts, as new, when the last one fails.

        R(t) = R1(t) + switch × (integral from 0 to t of f1(x) R_spares(t - x) dx)

    See Rausand and Høyland, System Reliability Theory (2004), on passive redundancy. The integral
    is numerical: expect six digits, for probabilities down to 1e-20.

    Parameters
    ----------
    *units
        In the order in which they run, one by one or in a list. A unit is a block with any
        distribution, or a whole sub-system.
    switch
        The probability that a changeover works. If it does not, the group fails. Cut and path sets
        take the switch as perfect.
    name
        What to call the group, to find it again with `system[name]`.

    Examples
    --------
    >>> from coursekit import Block, Exponential
    >>> pair = standby([Block(name, Exponential(0.001)) for name in ("main", "spare")])
    >>> round(pair.reliability(1000), 4), round(pair.mttf())
    (0.7358, 2000)
    """
    switch = checks.chance(switch, "switch")
    group = Standby(name=name, inputs=gathered(units, System, EXAMPLE), switch=switch)
    fixed = block_without_law(group)
    if fixed is not None:
        raise InputError(
            tr(
                "Standby needs a distribution for every block, but {fixed!r} has a fixed "
                "reliability. Use ck.parallel if they all run, or give it one such as "
                "ck.Exponential(rate).",
                fixed=fixed,
            )
        )
    units_at_any_depth = sum(len(node.inputs) for node in walk(group) if isinstance(node, Standby))
    if units_at_any_depth > MOST_UNITS:
        raise InputError(
            tr(
                "A standby group takes up to {most_units} units. For n equal spares of constant "
                "rate, use one block with ck.Gamma(n, 1 / rate).",
                most_units=MOST_UNITS,
            )
        )
    if len(set(group.inputs)) < len(group.inputs):
        raise InputError(
            tr("A unit cannot be its own spare. Make a second block, with another name.")
        )
    return group
