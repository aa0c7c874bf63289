"""The working for fault trees and event trees."""

from typing import Any

from coursekit.language import tr, tr_in
from coursekit.show.explain.board import Explanation, Step, chain, in_words, term
from coursekit.show.explain.reduction import Reduction, Rule, heading, one_time_in, product
from coursekit.show.explain.registry import explains
from coursekit.systems.event_trees import EventTree, Scenario, largest_part
from coursekit.systems.trees import Not, Tree, Xor
from coursekit.text import figure, plural, probability

# What fits on a board.
MOST_SCENARIOS = 10
MOST_RISK_TERMS = 3


def fault_tree(top: Tree, t: float | None) -> Explanation:
    """The probability of the top event, gate by gate.

    Parameters
    ----------
    top
        Any fault tree.
    t
        The mission time of the events that have a distribution and no time of their own, or None.
    """
    risk = top.probability(t)
    steps = TreeReduction(t, symbol="P").work_out(top)
    chance = probability(risk)
    n = one_time_in(risk)
    if n is None:
        meaning = tr("Its probability is {chance}.", chance=chance)
    else:
        meaning = tr("Its probability is {chance}: about one time in {n}.", chance=chance, n=n)
    return Explanation(heading(top, t), steps, meaning)


class TreeReduction(Reduction):
    """A fault tree is worked out in probabilities of failure."""

    first_case_is_failure = True

    def value(self, part: Any) -> float:
        """The probability of one event."""
        if isinstance(part, bool):
            return 1.0 if part else 0.0
        return part.probability(self.t)

    def _rule(self, node: Any, values: list[str]) -> Rule:
        """The rule of each gate."""
        if isinstance(node, Not):
            return Rule(tr("NOT: the opposite."), [f"1 - {values[0]}"])
        if isinstance(node, Xor):
            a, b = values
            return Rule(tr("XOR: one, and not the other."), [f"{a}(1 - {b}) + (1 - {a}){b}"])
        n = len(values)
        if n == 1:
            return Rule(tr("With one input, it is the same."), [])
        k = node.fails_at
        if k == n:
            words = tr("AND: all must occur.")
        elif k == 1:
            words = tr("OR: it occurs unless none does.")
        else:
            words = tr("At least {k} of the {n} must occur: add up the cases.", k=k, n=n)
        return Rule(words, self._vote_forms(k, values))

    def _settled_title(self, failed: bool) -> str:
        """What to call an event whose fate is known."""
        return tr_in("event", "certain") if failed else tr_in("event", "impossible")

    def _two_cases(self, name: str, is_shared: bool, first: str, second: str) -> str:
        """Why the working takes two cases. In a tree, the only reason is a shared event."""
        return tr(
            "{name} is used more than once, so take two cases. In case {first} it occurs, and in "
            "case {second} it does not.",
            name=name,
            first=first,
            second=second,
        )


@explains(EventTree)
def event_tree(tree: EventTree) -> Explanation:
    """The probability of each scenario, then the risk."""
    shown = tree.paths[:MOST_SCENARIOS]
    steps = [scenario_step(scenario, number) for number, scenario in enumerate(shown, start=1)]

    terms = [rf"{term(each.probability)} \times {term(each.cost)}" for each in tree.paths]
    if len(terms) > MOST_RISK_TERMS:
        terms = [terms[0], terms[1], r"\dots", terms[-1]]
    words = plural(
        "Weigh the cost of the {count} scenario by its probability.",
        "Weigh the cost of each of the {count} scenarios by its probability.",
        len(tree.paths),
    )
    steps.append(
        Step(
            words,
            chain(
                in_words(tr_in("formula", "risk")), r"\sum p_j C_j", " + ".join(terms), tree.risk
            ),
        )
    )

    risk = figure(tree.risk)
    largest = largest_part(tree)
    meaning = tr(
        "Over many such cases, the mean cost is {risk}. {largest}.", risk=risk, largest=largest
    )
    return Explanation(tree.name or tr("Event tree"), steps, meaning)


def scenario_step(scenario: Scenario, number: int) -> Step:
    """The probability of one scenario.

    Parameters
    ----------
    scenario
        One path of an event tree.
    number
        Its place in the tree, counting from 1.
    """
    forms = [f"p_{{{number}}}"]
    if len(scenario.chances) > 1:
        forms.append(product([term(chance) for chance in scenario.chances]))
    path = ", ".join(scenario.path)
    return Step(
        tr("Multiply along the path: {path}.", path=path), chain(*forms, scenario.probability)
    )
