"""Working out a block diagram or a fault tree as on the board: from the inside, part by part.

Independent parts combine by a rule. Where a part is used twice, or a network is neither series nor
parallel, the working takes two cases: this is conditioning, or pivotal decomposition.

The method is the same for both kinds of model. Their words are in `systems` and in `trees`.
"""

import math
from abc import ABC, abstractmethod
from collections import Counter
from itertools import combinations
from typing import Any, NamedTuple

from coursekit.language import tr, tr_in
from coursekit.show.explain.board import Step, chain, in_words, term
from coursekit.systems.model import HUGE, Model, substituted
from coursekit.systems.networks import Network, reduced
from coursekit.systems.walking import count_uses, walk
from coursekit.text import figure

# What fits on a board.
MOST_STEPS = 40
MOST_PARTS = 300
MOST_NODES = 200_000  # of its decision diagram, since each case of the working solves it again
MOST_TERMS = 6  # in one product or sum
MOST_ALIKE = 20  # inputs of a vote whose binomial coefficients are written out
MOST_UNLIKE = 4  # inputs of a vote whose every combination is written out


def product(factors: list[str], between: str = r" \times ", dots: str = r"\dots") -> str:
    """The factors in a row or, if there are many, the first three and the last.

    Parameters
    ----------
    factors
        The text of each.
    between
        What stands between two of them. With " + ", this writes a sum.
    dots
        What stands for those that are left out.
    """
    if len(factors) > MOST_TERMS:
        factors = [*factors[:3], dots, factors[-1]]
    return between.join(factors)


class Rule(NamedTuple):
    """How some inputs combine: a sentence, and the forms of the formula, in LaTeX."""

    words: str
    forms: list[str]


class Reduction(ABC):
    """The steps that lead to the probability of a model.

    A part may also be True, if it is known to have failed, or False, if it is known not to have.
    A `case` is the number of the case in hand, such as "1.2" inside case 1. At first it is empty.

    Parameters
    ----------
    t
        The time at which to work it out, in the unit of the lives, or None.
    symbol
        The letter of the probability, such as "R".

    Attributes
    ----------
    steps
        What is on the board so far.
    """

    first_case_is_failure: bool  # the first case is the one whose probability `value` gives

    def __init__(self, t: float | None, symbol: str) -> None:
        """Start with an empty board."""
        self.t = t
        self.symbol = symbol
        self.steps: list[Step] = []
        self._simpler: dict[Any, Any] = {}  # what each network came down to
        self._step_of: dict[Any, int] = {}  # the number of the step that gave each part
        self._cases_in: Counter[str] = Counter()  # how many cases each case has been split into

    @abstractmethod
    def value(self, part: Any) -> float:
        """The probability that the working follows, for one part."""

    @abstractmethod
    def _rule(self, node: Any, values: list[str]) -> Rule:
        """How a node combines independent inputs, whose values are given in LaTeX."""

    @abstractmethod
    def _settled_title(self, failed: bool) -> str:
        """What to call a part whose fate is known."""

    @abstractmethod
    def _two_cases(self, name: str, is_shared: bool, first: str, second: str) -> str:
        """Why the working takes two cases, and what each of them assumes."""

    def work_out(self, whole: Model) -> list[Step]:
        """All the steps for a model or, if they would not fit, the first ones and the answer."""
        parts = len(list(walk(whole)))
        is_large = parts > MOST_PARTS or whole.size_with_repeats >= HUGE
        if is_large or whole.solved.diagram.size > MOST_NODES:
            self._write(whole, tr("It is too large for the board."))
            return self.steps
        self.reduce(whole)
        if not self.steps:
            self._write(whole, tr("There is nothing to reduce."))
        elif len(self.steps) > MOST_STEPS:
            del self.steps[MOST_STEPS // 2 :]
            words = tr("The rest goes the same way, but is too long for the board. In the end:")
            self._write(whole, words)
        return self.steps

    def reduce(self, node: Any, case: str = "") -> None:
        """Add the steps that give the value of one part.

        Parameters
        ----------
        node
            The part.
        case
            The number of the case in hand.
        """
        if isinstance(node, bool) or not node.inputs or node in self._step_of:
            return
        if len(self.steps) > MOST_STEPS:
            return
        if isinstance(node, Network):
            simpler = reduced(node.links, node.source, node.sink)
            if not isinstance(simpler, Network) or len(simpler.inputs) < len(node.inputs):
                self.reduce(simpler, case)
                self._simpler[node] = simpler
                return
        pivot = pivot_of(node)
        if pivot is None:
            self._combine(node, case)
        else:
            self._take_two_cases(node, pivot, case)

    def _combine(self, node: Any, case: str) -> None:
        """Work out each of a node's independent inputs, then apply its rule."""
        for part in node.inputs:
            self.reduce(part, case)
        rule = self._rule(node, [term(self.value(part)) for part in node.inputs])
        inputs = product([self._title(part) for part in node.inputs], ", ", dots="...")
        if case and node.name:
            words = tr(
                "In case {case}, combine {inputs} into {name!r}.",
                case=case,
                inputs=inputs,
                name=node.name,
            )
        elif case:
            words = tr("In case {case}, combine {inputs}.", case=case, inputs=inputs)
        elif node.name:
            words = tr("Combine {inputs} into {name!r}.", inputs=inputs, name=node.name)
        else:
            words = tr("Combine {inputs}.", inputs=inputs)
        self._write(node, f"{words} {rule.words}", *rule.forms)

    def _take_two_cases(self, node: Any, pivot: Any, case: str) -> None:
        """The law of total probability: p × (the first case) + (1 - p) × (the second)."""
        self.reduce(pivot, case)
        name = self._title(pivot)
        first_case = self._new_case(case)
        second_case = self._new_case(case)
        is_shared = pivot in shared_parts(node)
        self.steps.append(Step(self._two_cases(name, is_shared, first_case, second_case)))

        first_rest = substituted(node, {pivot: self.first_case_is_failure})
        self._work_out_case(first_rest, first_case)
        second_rest = substituted(node, {pivot: not self.first_case_is_failure})
        self._work_out_case(second_rest, second_case)

        words = tr(
            "Weigh cases {first_case} and {second_case} by their probabilities.",
            first_case=first_case,
            second_case=second_case,
        )
        p = term(self.value(pivot))
        first = term(self.value(first_rest))
        second = term(self.value(second_rest))
        self._write(node, words, rf"{p} \times {first} + (1 - {p}) \times {second}")

    def _new_case(self, outer: str) -> str:
        """The number of the next case inside another one: "2" at the top, or "1.2" in case 1."""
        self._cases_in[outer] += 1
        number = self._cases_in[outer]
        return f"{outer}.{number}" if outer else str(number)

    def _work_out_case(self, rest: Any, case: str) -> None:
        """Reduce what is left in one case. If that takes no step, say what it is."""
        steps_before = len(self.steps)
        self.reduce(rest, case)
        if len(self.steps) == steps_before:
            title = self._title(rest)
            formula = chain(self.symbol, self.value(rest))
            self.steps.append(
                Step(
                    tr("In case {case}, what is left is {title}.", case=case, title=title), formula
                )
            )

    def _write(self, node: Any, words: str, *forms: str) -> None:
        """Add the step that gives the value of a node."""
        self.steps.append(Step(words, chain(self.symbol, *forms, self.value(node))))
        self._step_of[node] = len(self.steps)

    def _title(self, part: Any) -> str:
        """What to call a part: its name, or else the step that gave it."""
        while part in self._simpler:
            part = self._simpler[part]
        if isinstance(part, bool):
            return self._settled_title(part)
        if not part.name and part in self._step_of:
            number = self._step_of[part]
            return tr("step {number}", number=number)
        return part.title()

    def _vote_forms(self, k: int, values: list[str]) -> list[str]:
        """The formula for k or more of the inputs: all of them, any one, or a sum of cases."""
        if k == len(values):
            return [rf"\prod {self.symbol}_i", product(values)]
        if k == 1:
            opposites = product([f"(1 - {value})" for value in values], between="")
            return [rf"1 - \prod (1 - {self.symbol}_i)", f"1 - {opposites}"]
        return [product(cases_of_a_vote(k, values), between=" + ")]


def cases_of_a_vote(k: int, values: list[str]) -> list[str]:
    """The terms that add up to the probability of k or more out of n, in LaTeX.

    Parameters
    ----------
    k
        How many are needed.
    values
        The probability of each of the n inputs, in LaTeX.
    """
    n = len(values)
    counts = range(k, n + 1)
    if len(set(values)) == 1 and n <= MOST_ALIKE:  # the binomial distribution
        p = values[0]
        return [rf"{math.comb(n, j)} \times {p}^{{{j}}} (1 - {p})^{{{n - j}}}" for j in counts]
    if n > MOST_UNLIKE:
        exactly = in_words(tr_in("formula", "exactly") + " ")
        return [f"P({exactly} {j})" for j in counts]
    cases = []
    for j in counts:
        for chosen in combinations(range(n), j):
            factors = [p if place in chosen else f"(1 - {p})" for place, p in enumerate(values)]
            cases.append(product(factors))
    return cases


def shared_parts(node: Any) -> list[Any]:
    """The parts that lie under several of a node's inputs, even if only through a shared part."""
    below_each_input = [set(walk(part)) for part in node.inputs]
    shared = []
    for part in walk(node):
        inputs_above = [below for below in below_each_input if part in below]
        if len(inputs_above) > 1:
            shared.append(part)
    return shared


def pivot_of(node: Any) -> Any:
    """What to condition on: None if the inputs are independent, and a rule gives the answer."""
    shared = shared_parts(node)
    if not shared and isinstance(node, Network):
        return cross_link(node)
    # Take the largest shared part whose own components occur nowhere outside it.
    uses = count_uses(node)
    for candidate in reversed(shared):
        own_uses = count_uses(candidate)
        if all(uses[part] == own_uses[part] for part in own_uses):
            return candidate
    return None


def cross_link(network: Network) -> Any:
    """The middle one of the links that touch neither the source nor the sink, or else the first."""
    terminals = (network.source, network.sink)
    inner = [part for a, b, part in network.links if a not in terminals and b not in terminals]
    if not inner:
        return network.inputs[0]
    return inner[len(inner) // 2]


def heading(whole: Model, t: float | None) -> str:
    """The title of an explanation.

    Parameters
    ----------
    whole
        The model that is worked out.
    t
        The time, if there is one.
    """
    title = whole.title(depth=2)
    if t is None:
        return title
    time = figure(t)
    return tr("{title}, at t = {time}", title=title, time=time)


def one_time_in(risk: float) -> str | None:
    """N, for "about one time in N". It is None unless the risk is above 0 and below one half."""
    if not 0 < risk < 0.5:
        return None
    digits = 3 if risk < 0.01 else 2  # so that an N below 100 has no more digits than it needs
    return figure(1 / risk, digits)
