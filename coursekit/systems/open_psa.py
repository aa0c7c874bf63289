"""Reading a fault tree from a file in the Open-PSA Model Exchange Format."""

import graphlib
import os
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.systems.open_psa_events import basic_event, beta_factor_group
from coursekit.systems.open_psa_names import REFERENCES, Needs, link
from coursekit.systems.open_psa_numbers import MISSION_TIME, OPERATIONS, operated
from coursekit.systems.open_psa_xml import DEFINITIONS, MEMBER, MISSION_TIMES, Element, parse
from coursekit.systems.trees import HouseEvent, Tree, all_of, any_of, at_least, not_, xor
from coursekit.systems.walking import walk
from coursekit.text import elided

LARGEST = 20_000_000  # bytes. A larger tree would be far too large to solve.
LONGEST_PATH = 200  # letters of a wrong path to show, as it may be the text of a whole file
NAMES_SHOWN = 10  # in one refusal
CONSTANTS = {"true": phrase("always true"), "false": phrase("always false")}

File = str | os.PathLike[str]


def read_open_psa(
    path: File | Sequence[File], top: str | None = None, mission_time: float | None = None
) -> Tree:
    """The fault tree of an Open-PSA XML file, or of a model in several files.

    It reads gates, events, parameters, components, arithmetic, random deviates (at their mean),
    exponential, Weibull, repairable and tested events, and beta-factor common-cause groups.
    Anything else is refused by name.

    Parameters
    ----------
    path
        The file, of up to 20 MB, or a list of such files.
    top
        The name of the gate to take as the top event. It is needed if the file has several.
    mission_time
        The system's mission time, in hours. It may instead be given later, to `probability(t)`.

    Examples
    --------
    >>> read_open_psa("notebooks/data/gas_pipeline.xml").count_cut_sets()
    48
    """
    checks.single(top, "top")
    if mission_time is not None:
        mission_time = checks.duration(mission_time, "mission_time")

    files = read_elements(path)
    needs = link([element for elements in files for element in elements])
    values = evaluate([elements[0] for elements in files], needs, mission_time)
    return values[top_gate(needs, top)]


def read_elements(path: Any) -> list[list[Element]]:
    """The elements of each file."""
    paths = path if isinstance(path, list | tuple) and path else [path]
    for each in paths:
        if not isinstance(each, str | os.PathLike):
            given = checks.described(each)
            raise InputError(
                tr(
                    "Give the path of an XML file, or a list of them, but this is {given}.",
                    given=given,
                )
            )
    if len(paths) == 1:
        return [parse(read_bytes(paths[0]))]
    return [parse(read_bytes(each), Path(each).name) for each in paths]


def read_bytes(path: File) -> bytes:
    """The content of a file that is not too large."""
    try:
        with Path(path).open("rb") as file:
            content = file.read(LARGEST + 1)
    except (OSError, ValueError) as error:
        shown = str(path)[:LONGEST_PATH]
        reason = error.strerror if isinstance(error, OSError) else error
        if isinstance(error, FileNotFoundError):  # Python says so in English only
            reason = tr("No such file or directory")
        raise InputError(
            tr("Cannot read {shown}: {reason}. Check the path.", shown=shown, reason=reason)
        ) from None
    if len(content) > LARGEST:
        megabytes = LARGEST // 10**6
        raise InputError(
            tr(
                "The file is over {megabytes} MB, the limit. Export one tree alone.",
                megabytes=megabytes,
            )
        )
    return content


def evaluate(roots: list[Element], needs: Needs, mission_time: float | None) -> dict[Element, Any]:
    """The value of every element, each worked out after those that it needs.

    Parameters
    ----------
    roots
        The element <opsa-mef> of each file.
    needs
        The result of `link`.
    mission_time
        In hours, or None if it is given later.
    """
    values: dict[Element, Any] = {}
    in_order = (element for root in roots for element in walk(root, needs.__getitem__))
    for element in in_order:
        if element in values:
            continue  # an earlier file needed it
        try:
            parts = [values[needed] for needed in needs[element]]
        except KeyError:  # the walk gives an element too early only if it needs itself
            refuse_cycle(needs)
            raise
        try:
            values[element] = meaning(element, parts, mission_time)
        except InputError as error:
            element.refuse(str(error))
    return values


def meaning(element: Element, parts: list[Any], mission_time: float | None) -> Any:
    """The value of one element: a number, a law, an event or a gate.

    Parameters
    ----------
    element
        Any element of the file.
    parts
        The values of those that it needs.
    mission_time
        In hours, or None if it is given later.
    """
    if element.tag in REFERENCES:
        return parts[0]
    if element.tag in OPERATIONS:
        return operated(element.tag, parts)
    if element.tag in MISSION_TIMES:
        return MISSION_TIME if mission_time is None else mission_time
    if element.tag == MEMBER:
        return parts[0][element.name]
    match element.tag:
        case "float" | "int":
            return element.number("value")
        case "constant":
            state = checks.choice(element.required("value"), tr("A constant"), list(CONSTANTS))
            return constant(tr(CONSTANTS[state]), state == "true")
        case "and":
            return all_of(parts)
        case "or":
            return any_of(parts)
        case "nand":
            return not_(all_of(parts))
        case "nor":
            return not_(any_of(parts))
        case "atleast":
            return at_least(checks.whole(element.number("min"), "min"), parts)
        case "not":
            return not_(parts[0])
        case "xor":
            return xor(parts[0], parts[1])
        case "define-gate":
            gate = parts[0]
            if gate.name or not gate.inputs:  # it points to another event, which keeps its name
                gate = any_of(gate)
            return replace(gate, name=element.full_name, label=element.label)
        case "define-basic-event":
            return basic_event(element.full_name, parts[0] if parts else None, element.label)
        case "define-CCF-group":
            tags = [child.tag for child in element.children]
            return beta_factor_group(element, dict(zip(tags, parts, strict=True)))
        case "define-house-event":
            is_true = parts[0].state if parts else False
            return HouseEvent(element.full_name, is_true, label=element.label)
        case "define-parameter" | "distribution" | "factors" | "factor":
            return parts[0]
    return None  # it only holds definitions


@cache
def constant(name: str, state: bool) -> HouseEvent:
    """One event for all the uses of a constant, since two events cannot share a name."""
    return HouseEvent(name, state)


def refuse_cycle(needs: Needs) -> None:
    """Refuse definitions that need each other, and name them in order."""
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        backwards = error.args[1][1:]  # it lists the cycle backwards, with its first element twice
        names = [element.name for element in reversed(backwards) if element.tag in DEFINITIONS]
        cycle = " -> ".join([*elided(names, NAMES_SHOWN), names[0]])
        raise InputError(
            tr("These definitions form a cycle: {cycle}. Break it.", cycle=cycle)
        ) from None


def top_gate(needs: Needs, top: str | None) -> Element:
    """The definition of the top event.

    Parameters
    ----------
    needs
        The result of `link`.
    top
        The name of a gate, or None for the only one that no other gate uses.
    """
    gates = {element.full_name: element for element in needs if element.tag == "define-gate"}
    if not gates:
        raise InputError(tr("The file defines no gate, so it holds no fault tree."))
    used = {needs[element][0] for element in needs if element.tag in ("gate", "event")}
    unused = [name for name, gate in gates.items() if gate not in used]
    examples = ", ".join(unused[:NAMES_SHOWN])
    if top is None:
        if len(unused) > 1:
            raise InputError(
                tr(
                    "There are several top gates. Choose one with top=, such as: {examples}.",
                    examples=examples,
                )
            )
        return gates[unused[0]]
    if not isinstance(top, str) or top not in gates:
        raise InputError(
            tr(
                "There is no gate {top!r}. Choose one with top=, such as: {examples}.",
                top=top,
                examples=examples,
            )
        )
    return gates[top]
