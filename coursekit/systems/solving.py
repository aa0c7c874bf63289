"""From a model to its decision diagram, within a budget of work.

A model of the size of an exercise is built as it stands, gate by gate. A larger one is copied into
a circuit, which is simplified and cut into modules, and each module is solved apart.
"""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.bdd import FALSE, FIRST_QUESTION, TRUE, Builder, Diagram, OverBudgetError
from coursekit.systems.circuits import Circuit, is_negated, node_of
from coursekit.systems.depth_first import DepthFirst
from coursekit.systems.modular import Modular, Part
from coursekit.systems.modules import modules, with_more_modules
from coursekit.systems.ordering import most_shared_first
from coursekit.systems.portfolio import solve_module
from coursekit.systems.simplifying import simplified
from coursekit.systems.walking import Inputs, walk

# A model is built as it stands if that takes no longer than simplifying it would.
QUICK_STEPS = 2000
QUICK_STEPS_PER_INPUT = 16
MOST_PLAIN_STEPS = 3_000_000  # as it stands: some 4 seconds and 600 MB
BUDGETS = (4_000_000, 12_000_000, 24_000_000)  # for a module's first order: about 2 GB at the last
Rule = Callable[[Any, Builder, list[int]], int]  # a node's failure, from those of its inputs


class Solved(NamedTuple):
    """A model, in the form that the calculations use.

    Attributes
    ----------
    diagram
        The function "the whole has failed".
    leaves
        For each variable of the diagram, the part of the model that it asks about.
    """

    diagram: Diagram | Modular
    leaves: list[Any]


def solve(root: Any, inputs: Inputs, rule: Rule) -> Solved:
    """The diagram of "the root has failed".

    Parameters
    ----------
    root
        The top of the model.
    inputs
        Gives the nodes directly below a node. One with none is a leaf.
    rule
        Builds the failure of a node from those of its inputs.
    """
    nodes = most_shared_first(root, inputs)
    quick_steps = QUICK_STEPS + QUICK_STEPS_PER_INPUT * sum(len(inputs(node)) for node in nodes)
    with suppress(OverBudgetError):
        return solve_as_it_stands(nodes, inputs, rule, min(quick_steps, MOST_PLAIN_STEPS))
    with suppress(OverBudgetError):
        return solve_by_modules(*as_circuit(root, inputs, rule))
    with suppress(OverBudgetError):  # simplifying can, rarely, hide the order that suits a model
        return solve_as_it_stands(nodes, inputs, rule, MOST_PLAIN_STEPS)
    most_steps = BUDGETS[-1]
    raise InputError(
        tr(
            "This model takes more than {most_steps} steps to solve exactly, which is the limit. "
            "For a fault tree, probability_bounds() gives a lower and an upper bound. A block "
            "diagram has them too, through its fault_tree(). Or settle a much shared component "
            "with given(), and solve the two cases apart.",
            most_steps=most_steps,
        )
    )


def solve_as_it_stands(nodes: list[Any], inputs: Inputs, rule: Rule, budget: int) -> Solved:
    """One diagram for the whole model, built depth first.

    Parameters
    ----------
    nodes
        Every node, each after its inputs. The diagram asks about the leaves in this order.
    inputs, rule
        As for `solve`.
    budget
        The most steps that it may take.
    """
    leaves = [node for node in nodes if node.is_variable and not inputs(node)]
    builder = DepthFirst(len(leaves), budget)
    return Solved(builder.diagram(build(nodes, leaves, inputs, rule, builder)), leaves)


def build(nodes: list[Any], leaves: list[Any], inputs: Inputs, rule: Rule, builder: Builder) -> int:
    """The failure of the root. That of each node is built in turn, from the components up.

    Parameters
    ----------
    nodes
        Every node, each after its inputs.
    leaves
        Those that are variables, in the order of their levels.
    inputs, rule
        As for `solve`.
    builder
        What makes the functions.
    """
    failure = {leaf: builder.variable(level) for level, leaf in enumerate(leaves)}
    for node in nodes:
        if node not in failure:
            input_failures = [failure[child] for child in inputs(node)]
            failure[node] = rule(node, builder, input_failures)
    return failure[nodes[-1]]


def as_circuit(root: Any, inputs: Inputs, rule: Rule) -> tuple[Circuit, list[Any]]:
    """The simplified circuit of a model, and the leaf that each of its variables stands for.

    Parameters
    ----------
    root, inputs, rule
        As for `solve`.
    """
    nodes = list(walk(root, inputs))
    leaves = [node for node in nodes if node.is_variable and not inputs(node)]
    circuit = Circuit(len(leaves))
    circuit.top = build(nodes, leaves, inputs, rule, circuit)
    return with_more_modules(simplified(circuit)), leaves


def solve_by_modules(circuit: Circuit, leaves: list[Any]) -> Solved:
    """Solve each module apart, and number the variables in the order in which they are asked about.

    Parameters
    ----------
    circuit, leaves
        The result of `as_circuit`.
    """
    top = node_of(circuit.top)
    if top not in circuit.gates:
        return Solved(without_gates(circuit), leaves)
    found = modules(circuit)
    largest_first = sorted(found, key=lambda module: -len(module.gates))  # to refuse early
    part_of = {module.top: solve_module(module, BUDGETS) for module in largest_first}
    if is_negated(circuit.top):
        part_of[top] = Part(part_of[top].diagram.opposite(), part_of[top].inputs)

    met = walk(top, lambda node: part_of[node].inputs if node in part_of else [])
    asked = [node for node in met if node not in part_of]
    variables = list(dict.fromkeys([*asked, *range(1, len(leaves) + 1)]))
    tops = [module.top for module in found]
    number_of = {node: number for number, node in enumerate(variables + tops)}
    parts = []
    for diagram, inputs in (part_of[node] for node in tops):
        parts.append(Part(diagram, [number_of[node] for node in inputs]))
    return Solved(Modular(parts, len(leaves)), [leaves[node - 1] for node in variables])


def without_gates(circuit: Circuit) -> Diagram:
    """The diagram of a circuit that has come down to a constant, or to one variable."""
    if circuit.top <= TRUE:
        return Diagram.from_nodes([], circuit.top, circuit.variables)
    level = node_of(circuit.top) - 1
    diagram = Diagram.from_nodes([(level, FALSE, TRUE)], FIRST_QUESTION, circuit.variables)
    return diagram.opposite() if is_negated(circuit.top) else diagram
