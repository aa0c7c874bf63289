"""Reading a fault tree from a file in the Open-PSA Model Exchange Format."""

import graphlib
import math
import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NoReturn
from xml.parsers import expat

from coursekit import checks
from coursekit.errors import InputError
from coursekit.life.laws import Exponential
from coursekit.systems import trees
from coursekit.systems.solving import walk
from coursekit.text import elided

LARGEST = 20_000_000  # bytes
MISSION = "the mission time"
EVENTS = ("gate", "basic-event", "house-event")
FORMULAS = {*EVENTS, "event", "and", "or", "atleast", "not", "xor", "nand", "nor", "constant"}
NUMBERS = {"float", "int", "parameter", "system-mission-time"}
DEFINITIONS = {f"define-{kind}" for kind in (*EVENTS, "parameter")}
# What each element may hold, and the fewest and the most of them.
CONTENT: dict[str, tuple[set[str], int, float]] = {
    "": ({"opsa-mef"}, 1, 1),
    "opsa-mef": ({"define-fault-tree", "model-data"}, 0, math.inf),
    "define-fault-tree": (DEFINITIONS, 0, math.inf),
    "model-data": (DEFINITIONS, 0, math.inf),
    "define-gate": (FORMULAS, 1, 1),
    "define-basic-event": (NUMBERS | {"exponential"}, 0, 1),
    "define-house-event": ({"constant"}, 0, 1),
    "define-parameter": (NUMBERS | {"exponential"}, 1, 1),
    "exponential": (NUMBERS, 2, 2),
    "not": (FORMULAS, 1, 1),
    "xor": (FORMULAS, 2, 2),
    **dict.fromkeys(("and", "or", "atleast", "nand", "nor"), (FORMULAS, 1, math.inf)),
}
CONSTANTS = {word: trees.HouseEvent(f"always {word}", word == "true") for word in ("true", "false")}
UNITS = ("hours", "hours-1", "float", "int", "demands")  # those that need no conversion


@dataclass(eq=False)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    children: list["Element"] = field(default_factory=list)
    label: str = ""

    def refuse(self, problem: str) -> NoReturn:
        raise InputError(f"Line {self.line}: {problem}")

    def __getitem__(self, key: str) -> str:
        if not self.attributes.get(key, "").strip():
            self.refuse(f"<{self.tag}> needs a {key}= attribute.")
        return self.attributes[key].strip()

    def number(self, key: str) -> float:
        text = self[key]
        try:
            value = float(text)
        except ValueError:
            self.refuse(f'{key}="{text}" is not a number. Write digits, with a decimal point.')
        return checks.number(value, key)


def parse(content: bytes) -> list[Element]:
    """Every element that carries meaning. Labels and <attributes> only describe."""
    parser, elements, path = expat.ParserCreate(), list[Element](), [Element("", {}, 1)]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element, parent = Element(tag, attributes, parser.CurrentLineNumber), path[-1]
        path.append(element)
        if tag in ("label", "attributes") or (tag, parent.tag) == ("attribute", "attributes"):
            return
        if tag not in CONTENT.get(parent.tag, [()])[0]:
            where = f"inside <{parent.tag}>" if parent.tag else "as the root: expected <opsa-mef>"
            element.refuse(f"<{tag}> is not supported {where}. Rewrite or remove it.")
        if attributes.get("role", "public") != "public":
            element.refuse('role="private" is not supported. Give it a unique public name.')
        if tag == "atleast" and (extra := sorted(set(attributes) - {"min"})):
            element.refuse(f"{extra[0]}= is not supported on <atleast>. It takes min= alone.")
        if attributes.get("unit", "hours") not in UNITS:
            element.refuse(f'unit="{attributes["unit"]}" is not supported. Convert it to hours.')
        parent.children.append(element)
        elements.append(element)

    def end(tag: str) -> None:
        element = path.pop()
        _, fewest, most = CONTENT.get(tag, (None, 0, 0))
        if tag == "label":
            path[-1].label = " ".join(element.label.split())
        elif not fewest <= len(element.children) <= most:
            wanted = f"{fewest}" if fewest == most else f"at least {fewest}" if fewest else "one"
            element.refuse(f"<{tag}> holds {len(element.children)} elements, and takes {wanted}.")

    def text(words: str) -> None:
        if path[-1].tag == "label":
            path[-1].label += words
        elif words.strip():
            path[-1].refuse(
                f"<{path[-1].tag}> holds loose text. Put it in an attribute or a label."
            )

    def doctype(_name: str, system: Any, _public: Any, has_subset: bool) -> None:
        if has_subset or system:
            raise InputError("A DOCTYPE can bring in entities, which are never read. Remove it.")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text, doctype
    try:
        parser.Parse(content, True)
    except InputError:
        raise
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise InputError(
            f"This is not readable XML ({error}). Mend it, and save it as UTF-8."
        ) from None
    return elements


def link(elements: list[Element]) -> dict[Element, list[Element]]:
    """What each element needs first: its children, or the definition that it names."""
    defined: dict[tuple[bool, str], Element] = {}
    for element in elements:
        if element.tag in DEFINITIONS:
            first = defined.setdefault(
                (element.tag == "define-parameter", element["name"]), element
            )
            if first is not element:
                element.refuse(f"{element['name']!r} is already defined on line {first.line}.")
    needs = {element: element.children for element in elements}
    for element in elements:
        if element.tag in (*EVENTS, "event", "parameter"):
            kind = (
                element.attributes.get("type", "event") if element.tag == "event" else element.tag
            )
            target = defined.get((kind == "parameter", element["name"]))
            if target is None:
                element.refuse(f"the {kind} {element['name']!r} is not defined. Check its name.")
            if kind != "event" and target.tag != f"define-{kind}":
                element.refuse(
                    f"{element['name']!r} is no {kind}: see <{target.tag}>, line {target.line}."
                )
            needs[element] = [target]
    return needs


def meaning(element: Element, parts: list[Any], mission_time: float | None) -> Any:
    """An element's value, from those of what it needs."""
    match element.tag:
        case "float" | "int":
            return element.number("value")
        case "system-mission-time":
            return MISSION if mission_time is None else mission_time
        case "exponential":
            if not isinstance(parts[0], float) or parts[0] < 0 or isinstance(parts[1], tuple):
                raise InputError("<exponential> takes a rate of 0 or more, then a time.")
            time = None if parts[1] == MISSION else checks.duration(parts[1], "The time")
            return (Exponential(parts[0]), time) if parts[0] else 0.0
        case "constant":
            state = checks.choice(element["value"], "A constant", ("true", "false"))
            return CONSTANTS[state]
        case "and" | "or" | "atleast" | "nand" | "nor":
            if element.tag == "atleast":
                return trees.at_least(checks.whole(element.number("min"), "min"), parts)
            gate = trees.at_least(len(parts) if "and" in element.tag else 1, parts)
            return trees.not_(gate) if element.tag in ("nand", "nor") else gate
        case "not":
            return trees.not_(*parts)
        case "xor":
            return trees.xor(*parts)
        case "define-gate":
            gate = parts[0] if parts[0].inputs and not parts[0].name else trees.any_of(parts)
            return replace(gate, name=element["name"], label=element.label)
        case "define-basic-event":
            value = parts[0] if parts and isinstance(parts[0], tuple) else parts
            return trees.Event(element["name"], *value, label=element.label)
        case "define-house-event":
            return trees.HouseEvent(
                element["name"], any(p.state for p in parts), label=element.label
            )
    return parts[0] if parts else None


def refuse_cycle(needs: dict[Element, list[Element]]) -> None:
    try:
        graphlib.TopologicalSorter(needs).prepare()
    except graphlib.CycleError as error:
        loop = [e["name"] for e in reversed(error.args[1][1:]) if e.tag in DEFINITIONS]
        shown = " -> ".join([*elided(loop, 10), loop[0]])
        raise InputError(f"These definitions form a cycle: {shown}. Break it.") from None


def read_open_psa(
    path: str | os.PathLike[str], top: str | None = None, mission_time: float | None = None
) -> trees.Tree:
    """The fault tree of an Open-PSA XML file. `top` names its gate, if the file has several.

    It reads gates (and, or, atleast, not, xor, nand, nor), basic and house events, parameters, and
    constant and exponential probabilities. Anything else is refused by name. The system's mission
    time is given here, or later to `probability(t)`.

    >>> read_open_psa("notebooks/data/gas_pipeline.xml").count_cut_sets()
    48
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Give the path of an XML file, but this is {checks.described(path)}.")
    checks.single(top, "top")
    time = None if mission_time is None else checks.duration(mission_time, "mission_time")
    try:
        with Path(path).open("rb") as file:
            content = file.read(LARGEST + 1)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot read {str(path)[:200]}: {getattr(error, 'strerror', error)}. Check the path."
        ) from None
    if len(content) > LARGEST:
        raise InputError(
            f"The file is over {LARGEST // 10**6} MB, the limit. Export one tree alone."
        )
    needs, values = link(parse(content)), dict[Element, Any]()
    for element in walk(next(iter(needs)), needs.__getitem__):
        if not all(map(values.__contains__, needs[element])):
            refuse_cycle(needs)
        try:
            values[element] = meaning(element, [values[e] for e in needs[element]], time)
        except InputError as error:
            element.refuse(str(error).removeprefix(f"Line {element.line}: "))
    gates = {e["name"]: e for e in needs if e.tag == "define-gate"}
    used = {needs[e][0] for e in needs if e.tag in ("gate", "event")}
    tops = [name for name, element in gates.items() if element not in used]
    if not gates:
        raise InputError("The file defines no gate, so it holds no fault tree.")
    if (top is None and len(tops) > 1) or (top is not None and top not in list(gates)):
        cause = "There are several top gates." if top is None else f"There is no gate {top!r}."
        raise InputError(f"{cause} Choose one with top=, such as: {', '.join(tops[:10])}.")
    return values[gates[top or tops[0]]]
