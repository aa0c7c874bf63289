"""The questions that any `System` answers, and the simplest system: one `Block`.

The ways to arrange blocks are in `blocks`, `standby` and `networks`.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.life.law import Law, as_law
from coursekit.systems import repairs
from coursekit.systems.arguments import chance_or_law
from coursekit.systems.bdd import FALSE, TRUE, Builder
from coursekit.systems.chances import tails
from coursekit.systems.events import Event, HouseEvent, Tree, failure_label
from coursekit.systems.lifetimes import Life
from coursekit.systems.minimal_sets import MinimalSets
from coursekit.systems.model import Model, check_names, failure_of
from coursekit.systems.solving import Solved, solve
from coursekit.systems.walking import count_uses, walk
from coursekit.text import code_probability, plural

EXAMPLE = phrase('ck.Block("pump", 0.9)')


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class System(Model):
    """A block, or an arrangement of blocks. They fail independently.

    Reliability and mean life assume that nothing is repaired.

    Attributes
    ----------
    name
        Every block has one. An arrangement may do without.
    inputs
        The blocks and sub-systems that it arranges.

    Examples
    --------
    >>> from coursekit import Exponential, parallel, series
    >>> plant = series(Block("valve", 0.99), parallel(Block("A", 0.9), Block("B", 0.9)))
    >>> round(plant.reliability(), 4), [sorted(cut) for cut in plant.minimal_cut_sets()]
    (0.9801, [['valve'], ['A', 'B']])
    >>> len(plant.minimal_path_sets()), round(plant.fault_tree().probability(), 4)
    (2, 0.0199)
    >>> pair = parallel([Block(name, Exponential(0.01), Exponential(0.09)) for name in "AB"])
    >>> round(pair.mttf()), round(pair.unreliability(100), 2), round(pair.maintainability(10), 2)
    (150, 0.4, 0.83)
    >>> round(pair.availability(), 2), round(pair.unavailability(), 2)
    (0.99, 0.01)
    """

    def reliability(self, t: ArrayLike | None = None) -> Any:
        """The probability of working up to t. Leave t out if all reliabilities are fixed."""
        return self._probability(t, failed=False)

    def unreliability(self, t: ArrayLike | None = None) -> Any:
        """1 - reliability, computed directly, so that 1e-18 stays 1e-18."""
        return self._probability(t, failed=True)

    def mttf(self) -> float:
        """The mean time to the system's failure: the integral of R(t), from 0 to infinity."""
        name = block_without_law(self)
        if name is not None:
            raise InputError(
                tr(
                    "A mean life needs a distribution for every block, but {name!r} has a fixed "
                    "reliability. Ask for reliability() instead, or give it a distribution such "
                    "as ck.Exponential(rate).",
                    name=name,
                )
            )
        return self._life.mean()

    def availability(self, t: ArrayLike | None = None) -> Any:
        """The probability of being up at t, if all was new at 0; with no t, in the long run.

        Each block is repaired on its own, at once. The long run holds for any distributions, and a
        time t needs exponential ones. A block given as a fixed number has that availability.
        """
        return repairs.availability(self, t, failed=False)

    def unavailability(self, t: ArrayLike | None = None) -> Any:
        """1 - availability, computed directly."""
        return repairs.availability(self, t, failed=True)

    def maintainability(self, t: ArrayLike, *, down: Any = "all", crews: int | None = None) -> Any:
        """The probability M(t) of working again within a time t, if nothing else fails meanwhile.

        With a crew on each block, M is the product of the blocks' own M in series, and 1 - M is
        the product of their 1 - M in parallel.

        Parameters
        ----------
        t
            The time allowed, in the unit of the repair distributions.
        down
            Which blocks have failed: "all", a list of names, or "one" of a series, drawn by its
            failure rate.
        crews
            How many crews there are. They take the blocks in the order listed; for "all", the
            quickest first. By default each block has its own.
        """
        return repairs.maintainability(self, t, down, crews)

    def minimal_path_sets(self, max_order: int | None = None) -> list[frozenset[str]]:
        """The smallest sets of working blocks that keep it working, of up to `max_order` blocks."""
        paths = MinimalSets(self.logic.diagram.dual())
        return self._listed(paths, max_order)

    def fault_tree(self) -> Tree:
        """The same logic in terms of failures: series becomes OR, and parallel becomes AND."""
        event_of: dict[System, Tree] = {}
        for node in walk(self):
            event_of[node] = node._as_tree([event_of[part] for part in node.inputs])
        return event_of[self]

    @cached_property
    def solved(self) -> Solved:
        """The decision diagram over independent variables, which is what probabilities need.

        The units of a standby group are not independent, so the whole group is one variable.
        """
        standby_groups = [node for node in walk(self) if node.is_variable and node.inputs]
        if not standby_groups:
            return self.logic
        check_names(self)
        self._refuse_shared_spares(standby_groups)
        return solve(self, lambda node: () if node.is_variable else node.inputs, failure_of)

    def _refuse_shared_spares(self, standby_groups: list["System"]) -> None:
        """Refuse a part of a standby unit that is also used outside that unit."""
        uses = count_uses(self)
        for group in standby_groups:
            for unit in group.inputs:
                own_uses = count_uses(unit)
                own_uses[unit] = 1
                shared = [part for part in own_uses if uses[part] > own_uses[part]]
                if shared:
                    name = shared[0].title()
                    raise InputError(
                        tr(
                            "{name!r} is in a standby unit and elsewhere too, so it would be both "
                            "idle and running. Put it in series with the standby group.",
                            name=name,
                        )
                    )

    @cached_property
    def _life(self) -> Life:
        """The time to its failure."""
        return Life(self._tails)

    def _as_tree(self, events: list[Tree]) -> Tree:
        """Its failure as an event of a fault tree, from the failures of its inputs."""
        raise NotImplementedError

    def _constant(self, failed: bool) -> "Wire":
        """A system that has certainly failed, or that certainly works."""
        if failed:
            return Wire(tr("no path"), 0)
        return Wire(tr("sure path"), 1)

    def _counted(self, count: int) -> str:
        """A number of blocks, in words."""
        return plural("{count} block", "{count} blocks", count)

    def _name_clash(self, name: str) -> InputError:
        """The refusal for two blocks that have one name."""
        return InputError(
            tr(
                "Two different blocks are named {name!r}. If they are two things, give each its "
                "own name. If they are one, make it once and use it twice.",
                name=name,
            )
        )


@dataclass(frozen=True, eq=False, repr=False, init=False)
class Block(System):
    """One component of a system. Each argument is kept as an attribute of the same name.

    Parameters
    ----------
    name
        What to call it. No other block of the same system may have this name.
    life
        The distribution of its time to failure, or its fixed reliability, from 0 to 1.
    repair
        The distribution of its repair time, in the same unit as its life.
    crew
        The name of a repair crew that it shares with other blocks, in `simulate`.

    Examples
    --------
    >>> from coursekit import Exponential
    >>> pump = Block("pump", Exponential(1e-4), repair=Exponential(1 / 50))
    >>> round(pump.reliability(2000), 3), round(pump.availability(), 3)
    (0.819, 0.995)
    """

    life: float | Law
    repair: Law | None
    crew: str | None

    is_variable = True

    def __init__(self, name: str, life: Any, repair: Any = None, crew: str | None = None) -> None:
        """Check each argument, and keep it."""
        super().__init__(name=name)
        life = chance_or_law(life, tr("The life of {name!r}", name=name))
        if isinstance(repair, checks.REAL):
            raise InputError(
                tr(
                    "The repair of {name!r} must be a distribution. For a mean time of 8, write "
                    "ck.Exponential(1 / 8), or ck.Lognormal.from_mean(8, std=2).",
                    name=name,
                )
            )
        if repair is not None:
            repair = as_law(repair, tr("The repair of {name!r}", name=name))
            if not isinstance(life, Law):
                raise InputError(
                    tr(
                        "To be repaired, {name!r} needs a life distribution, not one number.",
                        name=name,
                    )
                )
        if crew is not None and (not isinstance(crew, str) or not crew or repair is None):
            raise InputError(
                tr('The crew of {name!r} must be a name, such as "north", with repair=.', name=name)
            )
        # The class is frozen, so a plain `self.life = life` would be refused.
        object.__setattr__(self, "life", life)
        object.__setattr__(self, "repair", repair)
        object.__setattr__(self, "crew", crew)

    def _chances(self, t: Array | None) -> tuple[Any, Any]:
        """F(t) and R(t)."""
        if isinstance(self.life, Law):
            return tails(self.life, t, self.name)
        return 1 - self.life, self.life

    def _with_value(self, value: Any) -> "Block":
        """The same block with another life. One of fixed reliability has no repair."""
        if isinstance(value, checks.REAL):
            return Block(self.name, value)
        return Block(self.name, value, self.repair, self.crew)

    def _as_tree(self, events: list[Tree]) -> Tree:
        """The basic event of its failure."""
        failure = self.life if isinstance(self.life, Law) else 1 - self.life
        return Event(self.name, failure, label=failure_label(self.name))

    def __repr__(self) -> str:
        """The call that makes it."""
        life = str(self.life) if isinstance(self.life, Law) else code_probability(self.life)
        arguments = [repr(self.name), life]
        if self.repair is not None:
            arguments.append(f"repair={self.repair!r}")
        if self.crew is not None:
            arguments.append(f"crew={self.crew!r}")
        return f"Block({', '.join(arguments)})"


class Wire(Block):
    """What is left of a system whose fate is settled. It is in no cut set or path set."""

    is_variable = False

    def _combine(self, builder: Builder, failures: list[int]) -> int:
        """It has failed if its reliability is 0."""
        return TRUE if self.life == 0 else FALSE

    def _as_tree(self, events: list[Tree]) -> Tree:
        """A house event, since it is simply true or false."""
        return HouseEvent(self.name, self.life == 0)


def block_without_law(system: System) -> str | None:
    """The name of the first block that has a fixed reliability, or None if there is none."""
    for name, block in system.components.items():
        if block.is_variable and not isinstance(block.life, Law):
            return name
    return None


def life_of(system: System) -> Life:
    """The time to the failure of a system whose blocks all have a distribution."""
    return system._life
