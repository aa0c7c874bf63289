"""Common-cause failures by the beta-factor model (Fleming, 1975), in a tree or a block diagram."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.law import Law
from coursekit.life.laws import Exponential, Weibull
from coursekit.systems.blocks import Block, series
from coursekit.systems.model import Model, check_names, substituted
from coursekit.systems.standby import Standby
from coursekit.systems.trees import Event, any_of
from coursekit.systems.walking import walk

# Two lives are the same if these quantiles, from early to late, differ by no more than rounding.
TEST_PROBABILITIES = [1e-3, 0.3, 0.6, 0.99]
ROUNDING = 1e-9

AnyModel = TypeVar("AnyModel", bound=Model)


@dataclass(frozen=True, repr=False)
class ShareOfHazard(Law):
    """The life whose hazard rate is a fixed share of another's, at every age."""

    life: Law
    share: float

    def cumulative_hazard(self, t: Any) -> Any:
        """share x H(t)."""
        return self.share * self.life.cumulative_hazard(t)


def common_cause(model: AnyModel, members: Sequence[str], share: float, name: str = "") -> AnyModel:
    """A copy of a fault tree or a block diagram in which one cause can fail these members at once.

    Each member then fails alone, or through the common cause. With c for `share`, a hazard rate h
    is split into (1 - c) h and c h, as in section 3.7. A fixed probability of failure Q is split
    into (1 - c) Q and c Q, as in Open-PSA. The two agree when failures are rare.

    Parameters
    ----------
    model
        The tree or the diagram, which is left as it is.
    members
        The names of two or more identical blocks or basic events.
    share
        The beta factor: the share of a member's failures that strike them all, often about 0.1.
    name
        What to call the new block or event: by default "common cause", in the reader's language.
        If the members are repaired, so is it, in the same way.

    Examples
    --------
    >>> from coursekit import Block, parallel
    >>> pair = parallel(Block("A", 0.99), Block("B", 0.99))
    >>> linked = common_cause(pair, ["A", "B"], share=0.1)
    >>> round(pair.unreliability(), 5), round(linked.unreliability(), 5)
    (0.0001, 0.00108)
    >>> [sorted(cut) for cut in linked.minimal_cut_sets()]
    [['common cause'], ['A', 'B']]
    """
    checks.result(model, Model, tr("ck.series, ck.any_of or the like"))
    group = checked_members(model, members)
    share = checks.chance(share, "share")
    if isinstance(name, str) and not name:
        name = tr("common cause")
    if not isinstance(name, str) or name in model.components:
        raise InputError(tr('Give the common cause a name of its own, such as name="flood".'))
    if share == 0:
        return model

    common = with_share(group[0], share, name)
    either = series if isinstance(common, Block) else any_of
    changes: dict[Any, Any] = dict.fromkeys(group, common)
    if share < 1:
        changes = {each: either(with_share(each, 1 - share, each.name), common) for each in group}
    linked: AnyModel = substituted(model, changes)
    check_names(linked)
    return linked


def with_share(member: Block | Event, share: float, name: str) -> Block | Event:
    """A block or an event with this share of a member's failures."""
    if isinstance(member, Block):
        if isinstance(member.life, Law):
            return Block(name, share_of_hazard(member.life, share), member.repair, member.crew)
        return Block(name, 1 - share * (1 - member.life))

    label = member.label if name == member.name else ""
    if isinstance(member.value, Law):
        return Event(name, share_of_hazard(member.value, share), member.mission_time, label=label)
    return Event(name, None if member.value is None else share * member.value, label=label)


def share_of_hazard(life: Law, share: float) -> Law:
    """The life whose hazard rate is share x h(t). An exponential or a Weibull stays one."""
    if isinstance(life, Exponential):
        return Exponential(share * life.rate)
    if isinstance(life, Weibull):
        return replace(life, eta=life.eta * share ** (-1 / life.beta))
    return ShareOfHazard(life, share)


def checked_members(model: Model, members: Any) -> list[Any]:
    """The components of these names, which must be alike, and running together."""
    is_a_list = isinstance(members, list | tuple) and all(isinstance(n, str) for n in members)
    if not is_a_list or len(set(members)) < 2:
        raise InputError(
            tr('members must name two components or more, such as ["pump A", "pump B"].')
        )
    group = [model[name] for name in dict.fromkeys(members)]
    spares = {part for each in walk(model) if isinstance(each, Standby) for part in walk(each)}
    for member in group:
        name = member.name
        if type(member) not in (Block, Event):
            raise InputError(
                tr(
                    "{name!r} is no block or basic event with a probability or a distribution. "
                    "Name those inside it, or, for an Open-PSA file, give mission_time=.",
                    name=name,
                )
            )
        if member in spares:
            raise InputError(
                tr(
                    "{name!r} is in a standby group. Put one block for the common cause in series "
                    "with that group.",
                    name=name,
                )
            )
        if not are_alike(member, group[0]):
            first = group[0].name
            raise InputError(
                tr(
                    "A beta factor is for identical members, but {name!r} differs from {first!r}. "
                    "Add the common cause yourself, as one block or event that is used for each.",
                    name=name,
                    first=first,
                )
            )
    return group


def are_alike(first: Any, second: Any) -> bool:
    """Whether two blocks, or two events, fail and are repaired in the same way."""
    if isinstance(first, Block):
        return are_equal(first.life, second.life) and are_equal(first.repair, second.repair)
    return are_equal(first.value, second.value) and first.mission_time == second.mission_time


def are_equal(first: Any, second: Any) -> bool:
    """Whether two distributions, or two numbers, are the same."""
    if not (isinstance(first, Law) and isinstance(second, Law)):
        return bool(first == second)
    quantiles = first.quantile(TEST_PROBABILITIES), second.quantile(TEST_PROBABILITIES)
    return bool(np.allclose(*quantiles, rtol=ROUNDING, atol=0))
