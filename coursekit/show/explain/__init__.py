"""`explain`: the formula, the same formula with the numbers in, the result, and its meaning.

Each topic's file registers the results that it explains: see `registry`. Laws, diagrams and trees
are registered here, because `t=` and `of=` choose among the explanations of several topics.
"""

from typing import Any

from coursekit import checks
from coursekit.language import tr
from coursekit.life.law import Law, as_law
from coursekit.show.explain import (
    fits,
    laws,
    monitoring,
    plans,
    policies,
    records,
    repairable,
    repairs,
    safety,
    structures,
    systems,
    testing,
    trees,
)
from coursekit.show.explain.board import Explanation
from coursekit.show.explain.registry import explanation_of, refuse_options
from coursekit.systems.blocks import System
from coursekit.systems.trees import Tree

# Importing a topic is what registers its results.
TOPICS = (
    fits,
    laws,
    monitoring,
    plans,
    policies,
    records,
    repairable,
    repairs,
    safety,
    structures,
    systems,
    testing,
    trees,
)

# What `of=` may ask for.
OF_A_LAW = {
    "reliability": laws.law,
    "maintainability": repairs.repair_law,
    "renewals": policies.renewal,
}
OF_A_SYSTEM = ("reliability", "availability", "maintainability")


def explain(result: Any, t: float | None = None, *, of: str | None = None) -> Explanation:
    """The working behind a result, step by step, as a teacher would write it on the board.

    Parameters
    ----------
    result
        A law, a block diagram, a tree, or the whole result of a call such as `ck.fit`.
    t
        For a law, a block diagram or a fault tree: the age at which to work it out, in the law's
        unit of time. With no t, a diagram whose blocks have repair laws gives its availability.
    of
        Something other than reliability: "availability" or "maintainability" of a diagram, and
        "maintainability" or "renewals" of a law.

    Examples
    --------
    >>> from coursekit import Exponential
    >>> print(explain(Exponential(0.002), t=100).steps[0].formula)
    R(t) = e^{-\\lambda t} = e^{-0.002 \\times 100} = 0.8187
    """
    if t is not None:
        t = checks.number(t, "t")
    of = checks.single(of, "of")
    if is_foreign_law(result):
        return explain_law(result, t, of)
    return explanation_of(result, t, of)


def is_foreign_law(result: object) -> bool:
    """Whether this is of no registered type, but looks like a distribution.

    scipy's distributions share no public parent class, so they are known by their quantile
    function: `ppf` in the old interface, and `icdf` in the new one and in mixtures.
    """
    is_registered = explanation_of.dispatch(type(result)) is not explanation_of.dispatch(object)
    if is_registered:
        return False
    return any(hasattr(result, method) for method in ("hazard", "ppf", "icdf"))


@explanation_of.register(Law)
def explain_law(law: Any, t: float | None, of: str | None) -> Explanation:
    """Explain a distribution as a life, as a repair time, or as the time between renewals."""
    of = checks.choice(of or "reliability", tr("For a law, of"), list(OF_A_LAW))
    explainer = OF_A_LAW[of]
    return explainer(as_law(law, tr("The law")), t)


@explanation_of.register(System)
def explain_diagram(diagram: System, t: float | None, of: str | None) -> Explanation:
    """Explain the reliability, the availability or the maintainability of a block diagram."""
    if not of:
        is_repaired = any(block.repair for block in diagram.components.values())
        of = "availability" if is_repaired and t is None else "reliability"
    of = checks.choice(of, tr("For a diagram, of"), OF_A_SYSTEM)
    if of == "reliability":
        return systems.block_diagram(diagram, t)
    if of == "availability":
        return repairs.system_availability(diagram, t)
    return repairs.system_maintainability(diagram, t)


@explanation_of.register(Tree)
def explain_fault_tree(tree: Tree, t: float | None, of: str | None) -> Explanation:
    """Explain the probability of a fault tree's top event."""
    refuse_options(of=of)
    return trees.fault_tree(tree, t)
