"""The working for block diagrams."""

from typing import Any

from coursekit.language import tr, tr_in
from coursekit.show.explain.board import Explanation, in_words, tex
from coursekit.show.explain.reduction import Reduction, Rule, heading, one_time_in
from coursekit.systems.blocks import System
from coursekit.systems.standby import Standby
from coursekit.text import probability


def block_diagram(system: System, t: float | None) -> Explanation:
    """The reliability of a system, group by group.

    Parameters
    ----------
    system
        Any block diagram.
    t
        The age at which to work it out, or None if every block has a fixed reliability.
    """
    meaning = meaning_of(system.reliability(t), system.unreliability(t))
    steps = DiagramReduction(t, symbol="R").work_out(system)
    return Explanation(heading(system, t), steps, meaning)


def meaning_of(reliability: float, risk: float) -> str:
    """A system's chances, in words.

    Parameters
    ----------
    reliability, risk
        The probabilities that it works, and that it fails.
    """
    works = probability(reliability)
    fails = probability(risk)
    n = one_time_in(risk)
    if n is None:
        return tr(
            "It works with probability {works}, and fails with probability {fails}.",
            works=works,
            fails=fails,
        )
    if reliability == 1:  # the risk is too small to show in it, and "1" would be untrue
        return tr("It fails with probability {fails}: about one time in {n}.", fails=fails, n=n)
    return tr(
        "It works with probability {works}, and fails with probability {fails}: about one time in "
        "{n}.",
        works=works,
        fails=fails,
        n=n,
    )


class DiagramReduction(Reduction):
    """A block diagram is worked out in probabilities of working."""

    first_case_is_failure = False

    def value(self, part: Any) -> float:
        """The reliability of one part."""
        if isinstance(part, bool):
            return 0.0 if part else 1.0
        return part.reliability(self.t)

    def _rule(self, node: Any, values: list[str]) -> Rule:
        """The rule for series, parallel, k out of n, or standby."""
        n = len(values)
        if n == 1:
            return Rule(tr("With one input, it is the same."), [])
        if isinstance(node, Standby):
            return self._standby_rule(node)
        k = node.needed
        if k == n:
            words = tr("In series, all must work.")
        elif k == 1:
            words = tr("In parallel, it fails only if all do.")
        else:
            words = tr("At least {k} of the {n} must work: add up the cases.", k=k, n=n)
        return Rule(words, self._vote_forms(k, values))

    def _standby_rule(self, group: Standby) -> Rule:
        """What the first unit gives alone, and what the spares add."""
        first_unit = self.value(group.inputs[0])
        spares = max(self.value(group) - first_unit, 0)
        words = tr(
            "In standby, each spare takes over when the unit before it fails, at some age x."
        )
        of_spares = in_words(tr_in("formula", "spares"))
        formula = rf"R_1(t) + p \int_0^t f_1(x) R_{of_spares}(t - x) dx"
        return Rule(words, [formula, f"{tex(first_unit)} + {tex(spares)}"])

    def _settled_title(self, failed: bool) -> str:
        """What to call a part whose fate is known."""
        return tr("no path") if failed else tr("a sure path")

    def _two_cases(self, name: str, is_shared: bool, first: str, second: str) -> str:
        """Why the working takes two cases, and what each of them assumes."""
        if is_shared:
            return tr(
                "{name} is used more than once, so take two cases. In case {first} it works, and "
                "in case {second} it has failed.",
                name=name,
                first=first,
                second=second,
            )
        return tr(
            "{name} is neither in series nor in parallel, so take two cases. In case {first} it "
            "works, and in case {second} it has failed.",
            name=name,
            first=first,
            second=second,
        )
