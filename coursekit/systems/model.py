"""What block diagrams and fault trees share: both say which failures bring the whole down.

A model is a graph of nodes that never change. Each kind of node fills in the few underscore methods
at the top of `Model`. The functions at the end offer them to the rest of the package.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.life.law import Law
from coursekit.systems.as_distribution import SystemLaw
from coursekit.systems.bdd import Builder
from coursekit.systems.chances import at_times
from coursekit.systems.importance import importance_table
from coursekit.systems.minimal_sets import MinimalSets
from coursekit.systems.naming import ambiguous_name, natural_key
from coursekit.systems.solving import Solved, solve
from coursekit.systems.walking import count_uses, own_inputs, walk
from coursekit.text import elided, listed

if TYPE_CHECKING:
    import pandas as pd

# A model below this size has its names checked as it is built. Checking every gate of a larger one
# would take a time that grows as the square of its size, so that waits until it is first used.
SMALL = 100
HUGE = 999  # sizes stop here: with repeats they can double at each gate, and only "large" matters

# What keeps a title or a repr to a line or two.
INPUTS_SHOWN = 6
SHARED_SHOWN = 5
REPR_DEPTH = 3
DEEPEST_TITLE = 6


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Model:
    """A component, or a combination of `inputs`. The same object used twice is one component.

    Attributes
    ----------
    name
        Every component has one. A combination may do without.
    inputs
        The parts that it combines. A component has none.
    size_with_repeats
        The number of its parts, itself included, counting each as often as it is used, up to 999.
    is_variable
        Whether it has a probability of its own: a block, a basic event or a standby group.
    keeps_input_order
        Whether its inputs are already in the order that is quickest to solve.

    Examples
    --------
    >>> from coursekit import Block, parallel
    >>> pair = parallel(Block("A", 0.5), Block("B", 0.75))
    >>> pair.given("A", failed=True).reliability(), pair.replace({"B": 0.5}).reliability()
    (0.75, 0.75)
    >>> pair.count_cut_sets(), pair.importance()["birnbaum"].to_dict()
    (1, {'A': 0.25, 'B': 0.5})
    >>> pair.title()
    'parallel(A, B)'
    """

    name: str = ""
    inputs: tuple[Any, ...] = ()
    size_with_repeats: int = field(init=False, default=1)

    is_variable: ClassVar[bool] = False
    keeps_input_order: ClassVar[bool] = False

    __iter__ = None  # or Python would take it for a list, and ask for item 0

    def __post_init__(self) -> None:
        """Check the names, and note the size."""
        if not isinstance(self.name, str) or not (self.inputs or self.name.strip()):
            given = checks.described(self.name)
            raise InputError(tr("A name must be some text, but it is {given}.", given=given))
        size = 1 + sum(part.size_with_repeats for part in self.inputs)
        object.__setattr__(self, "size_with_repeats", min(size, HUGE))  # the class is frozen
        if self.inputs and size < SMALL:
            check_names(self)

    # What each kind of node fills in.

    def _combine(self, builder: Builder, failures: list[int]) -> int:
        """Its failure as a Boolean function, from those of its inputs."""
        raise NotImplementedError

    def _chances(self, t: Array | None) -> tuple[Any, Any]:
        """For a variable: the probabilities that it has failed by t, and that it has not."""
        raise NotImplementedError

    def _rebuilt(self, inputs: list[Any]) -> Any:
        """The same with other inputs. True is one that has failed, and False one that works."""
        raise NotImplementedError

    def _with_value(self, value: Any) -> "Model":
        """For a component: a copy with another probability, or another distribution."""
        raise InputError(tr("{name!r} has no probability of its own to replace.", name=self.name))

    def _constant(self, failed: bool) -> Any:
        """A model of the same family whose fate is settled."""
        raise NotImplementedError

    def _written(self, inputs: str) -> str:
        """The call that makes it, around the text of its inputs."""
        raise NotImplementedError

    def _counted(self, count: int) -> str:
        """A number of components, in words."""
        raise NotImplementedError

    def _name_clash(self, name: str) -> InputError:
        """The refusal for two components that have one name."""
        raise NotImplementedError

    # Its parts.

    @cached_property
    def components(self) -> dict[str, Any]:
        """The blocks or basic events, by name."""
        found: dict[str, Any] = {}
        for component in self._components_with_repeats():
            first_of_that_name = found.setdefault(component.name, component)
            if first_of_that_name is not component:
                raise self._name_clash(component.name)
        return found

    def _components_with_repeats(self) -> Iterable["Model"]:
        """Every component, from left to right, perhaps more than once."""
        if not self.inputs or self.size_with_repeats >= SMALL:
            return [node for node in walk(self) if not node.inputs]
        components = []
        for part in self.inputs:
            if part.inputs:
                components.extend(part.components.values())  # it has listed them already
            else:
                components.append(part)
        return components

    def __getitem__(self, name: str) -> Any:
        """A component, or a named part, by its name."""
        checks.single(name, tr("A part's name"))
        found = [node for node in walk(self) if node.name and node.name == name]
        if len(found) > 1:
            raise ambiguous_name(name)
        if not found:
            known = listed(list(self.components))
            raise InputError(
                tr(
                    "Nothing here is named {name!r}. The names include {known}.",
                    name=name,
                    known=known,
                )
            )
        return found[0]

    # What if?

    def given(self, name: str, *, failed: bool) -> Self:
        """The simpler model that is left when the state of one component is known.

        It is one case of conditioning: Q = q Q(given failed) + (1 - q) Q(given not failed).

        Parameters
        ----------
        name
            The name of a component, or of a part.
        failed
            True if that block has failed or that event has occurred, and False if not.
        """
        rest = substituted(self, {self[name]: checks.flag(failed, "failed")})
        if isinstance(rest, bool):
            return self._constant(rest)
        return rest

    def replace(self, values: Mapping[str, Any]) -> Self:
        """A copy in which the named components have another probability or distribution."""
        if not isinstance(values, Mapping):
            raise InputError(
                tr('Pair each name with its new value, as in replace({"pump": 0.95}).')
            )
        # Looking among the components is quick. self[name] is for the rest, and explains a mistake.
        old = {name: self.components.get(name) or self[name] for name in values}
        changes = {old[name]: old[name]._with_value(value) for name, value in values.items()}
        return substituted(self, changes)

    # Probabilities.

    @cached_property
    def logic(self) -> Solved:
        """The decision diagram over every component, which is what cut sets need."""
        check_names(self)
        return solve(self, own_inputs, failure_of)

    @property
    def solved(self) -> Solved:
        """The decision diagram over independent variables, which is what probabilities need."""
        return self.logic

    def _probability(self, t: ArrayLike | None, *, failed: bool) -> Any:
        """The probability of having failed by t, or that of not having failed."""
        answer = partial(self.solved.diagram.probability, outcome=failed)
        return at_times(self.solved, t, own_chances, answer)[0]

    def _tails(self, t: Array) -> list[Any]:
        """F(t) and R(t) together, so that each component's distribution is worked out only once."""
        failed = partial(self.solved.diagram.probability, outcome=True)
        working = partial(self.solved.diagram.probability, outcome=False)
        return at_times(self.solved, t, own_chances, failed, working)

    def as_law(self) -> Law:
        """The distribution of its life, with no repair. Every component needs a distribution.

        >>> from coursekit import Block, Exponential, series
        >>> pair = series(Block("A", Exponential(0.01)), Block("B", Exponential(0.03)))
        >>> round(pair.as_law().hazard(50), 6)
        0.04
        """
        return SystemLaw(self, self._tails)

    def importance(self, t: float | None = None) -> "pd.DataFrame":
        """How much each component matters to Q, the probability that the whole fails by t.

        With Q1 and Q0 for Q when the component has failed, and when it cannot fail:
        `birnbaum` is Q1 - Q0; `fussell_vesely` is (Q - Q0) / Q, the share of Q that it would
        remove; `risk_achievement` is Q1 / Q; and `risk_reduction` is Q / Q0, which may be inf.
        See Rausand and Høyland, System Reliability Theory (2004), on component importance.
        """
        time = None if t is None else np.array(checks.number(t, "t"))
        diagram, leaves = self.solved
        if self._probability(time, failed=True) == 0 or not leaves:
            raise InputError(
                tr(
                    "The whole cannot fail here, so there is no risk to share out. Check the "
                    "time, and the components that are certain to work."
                )
            )
        failed, working = np.array([own_chances(leaf, time) for leaf in leaves], dtype=float).T
        names = [leaf.title() for leaf in leaves]
        return importance_table(diagram, names, failed, working)

    # Cut sets.

    @cached_property
    def _cuts(self) -> MinimalSets:
        """The minimal cut sets, before they are listed."""
        return MinimalSets(self.logic.diagram)

    def _listed(self, sets: MinimalSets, max_order: int | None) -> list[frozenset[str]]:
        """Cut or path sets by name: the smallest first, and then in the order of their names."""
        names = [leaf.name for leaf in self.logic.leaves]
        limit = math.inf if max_order is None else checks.whole(max_order, "max_order")
        rank = {name: place for place, name in enumerate(sorted(names, key=natural_key))}

        def size_then_names(members: frozenset[str]) -> tuple[int, list[int]]:
            """The sorting key of one set."""
            return len(members), sorted([rank[name] for name in members])

        return sorted(sets.listed(names, limit), key=size_then_names)

    def minimal_cut_sets(self, max_order: int | None = None) -> list[frozenset[str]]:
        """The smallest sets of failures that bring the whole down, as sets of names.

        They come smallest first, up to `max_order` names, and depend on the structure alone. With
        NOT or XOR gates, a cut set causes the top event *provided that no other event occurs*.
        """
        return self._listed(self._cuts, max_order)

    def count_cut_sets(self, max_order: int | None = None) -> int:
        """The number of minimal cut sets of up to `max_order` names, found without listing them."""
        if max_order is None:
            ones = [1] * len(self.logic.leaves)  # so that each set adds 1 to the total
            return self._cuts.total(ones)
        by_order = self._cuts.counts(checks.whole(max_order, "max_order"))
        return sum(by_order.values())

    # How it is shown and stored.

    def title(self, depth: int = 1) -> str:
        """Its name or, if it has none, the call that makes it, written `depth` levels down."""
        depth = checks.whole(depth, "depth", least=0, most=DEEPEST_TITLE)
        return self.name or spelt_out(self, depth)

    def __repr__(self) -> str:
        """What it is, how many components it has, and which parts are used more than once."""
        components = self._counted(len(self.components))
        shared = [part.title() for part, uses in count_uses(self).items() if uses > 1]
        if not shared:
            return f"{headline(self)}\n{components}"
        names = ", ".join(elided(shared, SHARED_SHOWN))
        remark = tr(
            "{components}; used more than once, but the same thing each time: {names}",
            components=components,
            names=names,
        )
        return f"{headline(self)}\n{remark}"

    def __getstate__(self) -> dict[str, Any]:
        """What is pickled: not the cached results, which are large, and do not all pickle."""
        return {each.name: getattr(self, each.name) for each in fields(self)}


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Vote(Model):
    """A combination that fails when enough of its inputs have.

    Attributes
    ----------
    fails_at
        How many must have failed: 1 for series and OR, and all of them for parallel and AND.
    """

    fails_at: int

    def _combine(self, builder: Builder, failures: list[int]) -> int:
        """At least `fails_at` of the inputs have failed."""
        return builder.at_least(self.fails_at, failures)

    def _rebuilt(self, inputs: list[Any]) -> Any:
        """A vote among the inputs that are still in doubt, unless the others have settled it."""
        in_doubt = tuple(part for part in inputs if not isinstance(part, bool))
        already_failed = sum(1 for part in inputs if part is True)
        still_to_fail = self.fails_at - already_failed
        if still_to_fail <= 0:
            return True
        if still_to_fail > len(in_doubt):
            return False
        if len(in_doubt) == 1 and len(self.inputs) > 1:
            return in_doubt[0]
        return replace(self, inputs=in_doubt, fails_at=still_to_fail)


def check_names(model: Model) -> None:
    """Refuse a model in which two different components have one name."""
    _ = model.components  # listing them makes the check, once


def failure_of(node: Model, builder: Builder, failures: list[int]) -> int:
    """The failure of a node, as a function of the builder.

    Parameters
    ----------
    node
        A gate, a group, a network, or a component whose state is fixed.
    builder
        The decision diagram under construction.
    failures
        The failure of each of the node's inputs, as functions of the same builder.
    """
    return node._combine(builder, failures)


def own_chances(leaf: Model, t: Array | None) -> tuple[Any, Any]:
    """The probabilities that a variable has failed by t, and that it has not.

    Parameters
    ----------
    leaf
        A block, a basic event or a standby group.
    t
        Times that are already checked, in the unit of its distribution, or None.
    """
    return leaf._chances(t)


def substituted(model: Model, changes: Mapping[Any, Any]) -> Any:
    """A copy of a model with other parts, or True or False if they settle whether it has failed.

    Parameters
    ----------
    model
        The original, which is left as it is.
    changes
        For each part that changes: its replacement, or True if it has failed, or False if not.
    """
    new = dict(changes)
    for node in walk(model, lambda node: () if node in changes else node.inputs):
        if node not in new and any(part in new for part in node.inputs):
            new[node] = node._rebuilt([new.get(part, part) for part in node.inputs])
    return new.get(model, model)


def spelt_out(model: Model, depth: int = REPR_DEPTH) -> str:
    """The call that makes a combination, such as "series(valve, parallel(A, B))".

    Parameters
    ----------
    model
        A gate, a group or a network.
    depth
        How many levels of inputs to write. What is deeper becomes "...".
    """
    if depth == 0:
        return model._written("...")
    titles = [part.title(depth - 1) for part in model.inputs[:INPUTS_SHOWN]]
    if len(model.inputs) > INPUTS_SHOWN:
        titles.append("...")
    return model._written(", ".join(titles))


def headline(model: Model) -> str:
    """A model in one line: its name, if it has one, and how it is made."""
    if not model.inputs:
        return repr(model)
    if model.name:
        return tr("{name}: {structure}", name=model.name, structure=spelt_out(model))
    return spelt_out(model)
