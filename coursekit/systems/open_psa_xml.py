"""From the bytes of an Open-PSA file to its elements. What is not supported is refused by name."""

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple, NoReturn
from xml.parsers import expat

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.open_psa_numbers import OPERATIONS

EVENTS = {"gate", "basic-event", "house-event"}
FORMULAS = EVENTS | {"event", "and", "or", "atleast", "not", "xor", "nand", "nor", "constant"}
MISSION_TIMES = {"system-mission-time", "mission-time"}  # XFTA writes the second
NUMBERS = {"float", "int", "parameter", *MISSION_TIMES, *OPERATIONS}
DEFINITIONS = {"define-gate", "define-basic-event", "define-house-event", "define-parameter"}
CONTAINERS = {"define-fault-tree", "define-component"}  # each has its own private names
ROOTS = {"opsa-mef", "open-psa"}  # XFTA writes the second
MEMBER = (
    "member"  # our tag for a <basic-event> in <members>, where it is defined and not only named
)
UNITS = ("hours", "hours-1", "float", "int", "demands")  # those that need no conversion
DOCUMENT = ""  # the tag of the file itself, which holds the root


class Content(NamedTuple):
    """The tags that an element may hold, and the fewest and the most of them."""

    tags: set[str]
    fewest: int
    most: float


NOTHING = Content(set(), 0, 0)  # for any tag that is not in the table
IN_A_CONTAINER = DEFINITIONS | {"define-component", "define-CCF-group"}
AT_THE_TOP = DEFINITIONS | {"define-fault-tree", "model-data", "define-CCF-group"}
CONTENT = {
    DOCUMENT: Content(ROOTS, 1, 1),
    **dict.fromkeys(ROOTS, Content(AT_THE_TOP, 0, math.inf)),
    **dict.fromkeys(CONTAINERS, Content(IN_A_CONTAINER, 0, math.inf)),
    **{tag: Content(NUMBERS, fewest, most) for tag, (_, fewest, most) in OPERATIONS.items()},
    "define-CCF-group": Content({"members", "distribution", "factor", "factors"}, 3, 3),
    "members": Content({"basic-event"}, 2, math.inf),
    "distribution": Content(NUMBERS, 1, 1),
    "factors": Content({"factor"}, 1, 1),
    "factor": Content(NUMBERS, 1, 1),
    "model-data": Content(DEFINITIONS, 0, math.inf),
    "define-gate": Content(FORMULAS, 1, 1),
    "define-basic-event": Content(NUMBERS, 0, 1),
    "define-house-event": Content({"constant"}, 0, 1),
    "define-parameter": Content(NUMBERS, 1, 1),
    "not": Content(FORMULAS, 1, 1),
    "xor": Content(FORMULAS, 2, 2),
    "and": Content(FORMULAS, 1, math.inf),
    "or": Content(FORMULAS, 1, math.inf),
    "atleast": Content(FORMULAS, 1, math.inf),
    "nand": Content(FORMULAS, 1, math.inf),
    "nor": Content(FORMULAS, 1, math.inf),
}


class Scope(NamedTuple):
    """The containers around an element, such as "plant.skid.", and the role that they give it."""

    path: str = ""
    role: str = "public"


@dataclass(eq=False, slots=True)
class Element:
    """One XML element, with the line on which it starts and the text of its <label>.

    `file` is the name of its file if the model has several, and otherwise "".
    """

    tag: str
    attributes: dict[str, str]
    line: int
    file: str
    scope: Scope
    children: list["Element"] = field(default_factory=list)
    label: str = ""

    def refuse(self, problem: str) -> NoReturn:
        """Refuse the file, at this element's line."""
        if self.file:
            raise InputError(
                tr(
                    "Line {line} of {file}: {problem}",
                    line=self.line,
                    file=self.file,
                    problem=problem,
                )
            ) from None
        raise InputError(tr("Line {line}: {problem}", line=self.line, problem=problem)) from None

    def child(self, tag: str) -> "Element":
        """The child with this tag, which must be there."""
        for child in self.children:
            if child.tag == tag:
                return child
        self.refuse(tr("<{tag}> needs a <{child}>.", tag=self.tag, child=tag))

    def required(self, key: str) -> str:
        """An attribute that must be there. The caller adds the line to a refusal."""
        value = self.attributes.get(key, "").strip()
        if not value:
            raise InputError(tr("<{tag}> needs a {key}= attribute.", tag=self.tag, key=key))
        return value

    def number(self, key: str) -> float:
        """An attribute that must be a number. The caller adds the line to a refusal."""
        text = self.required(key)
        try:
            value = float(text)
        except ValueError:
            raise InputError(
                tr(
                    '{key}="{text}" is not a number. Write digits, with a decimal point.',
                    key=key,
                    text=text,
                )
            ) from None
        return checks.number(value, key)

    @property
    def name(self) -> str:
        """The name that it defines, or that it refers to."""
        try:
            return self.required("name")
        except InputError as error:
            self.refuse(str(error))

    @property
    def is_private(self) -> bool:
        """Whether its name is known only in its container."""
        return self.attributes.get("role", self.scope.role) == "private"

    @property
    def full_name(self) -> str:
        """Its name, with its path if it is private, so that no other has the same."""
        return self.scope.path + self.name if self.is_private else self.name

    @property
    def inner_scope(self) -> Scope:
        """The scope of its children."""
        if self.tag in CONTAINERS:
            path = self.scope.path + self.attributes.get("name", "").strip() + "."
            return Scope(path, self.attributes.get("role", self.scope.role))
        return self.scope


def parse(content: bytes, file: str = "") -> list[Element]:
    """Every element that carries meaning, in the order of the file, so that the root is first.

    Parameters
    ----------
    content
        The bytes of the file.
    file
        Its name for refusals, if the model has several files.
    """
    reader = Reader(file)
    try:
        reader.parser.Parse(content, True)
    except InputError:  # it is also a ValueError, but has its own words
        raise
    except (expat.ExpatError, LookupError, ValueError) as error:
        if file:
            raise InputError(
                tr(
                    "{file} is not readable XML ({error}). Mend it, and save it as UTF-8.",
                    file=file,
                    error=error,
                )
            ) from None
        raise InputError(
            tr("This is not readable XML ({error}). Mend it, and save it as UTF-8.", error=error)
        ) from None
    return reader.elements


class Reader:
    """Gathers the elements as the XML parser meets them."""

    def __init__(self, file: str) -> None:
        """Tell a new parser which method to call for each thing that it finds."""
        self.elements: list[Element] = []
        self.unclosed = [Element(DOCUMENT, {}, 1, file, Scope())]  # the outermost first
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._text
        self.parser.StartDoctypeDeclHandler = self._doctype

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        """An opening tag. Labels and <attributes> only describe, so they are nobody's children."""
        parent = self.unclosed[-1]
        line = self.parser.CurrentLineNumber
        element = Element(tag, attributes, line, parent.file, parent.inner_scope)
        self.unclosed.append(element)
        if tag in ("label", "attributes") or (tag == "attribute" and parent.tag == "attributes"):
            return
        check_place(element, parent)
        check_attributes(element)
        if parent.tag == "members":
            element.tag = MEMBER
        parent.children.append(element)
        self.elements.append(element)

    def _end(self, tag: str) -> None:
        """A closing tag. A label hands its words to the element that holds it."""
        element = self.unclosed.pop()
        if tag == "label":
            self.unclosed[-1].label = " ".join(element.label.split())
        else:
            check_children(element)

    def _text(self, words: str) -> None:
        """Text between tags, which may come in several pieces."""
        element = self.unclosed[-1]
        if element.tag == "label":
            element.label += words
        elif words.strip():
            element.refuse(
                tr("<{tag}> holds loose text. Put it in an attribute or a label.", tag=element.tag)
            )

    def _doctype(self, _name: str, system_id: Any, _public_id: Any, has_subset: bool) -> None:
        """A DOCTYPE. Its entities could read other files, or fill the memory."""
        if has_subset or system_id:
            raise InputError(
                tr("A DOCTYPE can bring in entities, which are never read. Remove it.")
            )


def check_place(element: Element, parent: Element) -> None:
    """Refuse an element that is not supported where it stands.

    Parameters
    ----------
    element, parent
        The element, and the one that holds it.
    """
    tag = element.tag
    if tag in CONTENT.get(parent.tag, NOTHING).tags:
        return
    if parent.tag == DOCUMENT:
        element.refuse(
            tr(
                "<{tag}> is not supported as the root: expected <opsa-mef>. Rewrite or remove it.",
                tag=tag,
            )
        )
    if tag == "include":
        element.refuse(
            tr("<include> is not followed. Remove it, and give all the files in a list.")
        )
    element.refuse(
        tr(
            "<{tag}> is not supported inside <{parent}>. Rewrite or remove it.",
            tag=tag,
            parent=parent.tag,
        )
    )


def check_attributes(element: Element) -> None:
    """Refuse an attribute that would change the answer if it were ignored."""
    attributes = element.attributes
    role = attributes.get("role", "public")
    if role not in ("public", "private"):
        element.refuse(
            tr('role="{role}" is not supported. It is "public" or "private".', role=role)
        )
    if element.tag == "define-CCF-group" and attributes.get("model") != "beta-factor":
        model = attributes.get("model", "")
        element.refuse(
            tr(
                'model="{model}" is not supported. A group must have model="beta-factor".',
                model=model,
            )
        )
    if element.tag == "atleast":
        for key in sorted(attributes):
            if key != "min":
                element.refuse(
                    tr("{key}= is not supported on <atleast>. It takes min= alone.", key=key)
                )
    unit = attributes.get("unit", "hours")
    if unit not in UNITS:
        element.refuse(tr('unit="{unit}" is not supported. Convert it to hours.', unit=unit))


def check_children(element: Element) -> None:
    """Refuse an element that holds too few others, or too many."""
    tag = element.tag
    count = len(element.children)
    _, fewest, most = CONTENT.get(tag, NOTHING)
    if fewest <= count <= most:
        return
    if tag == "periodic-test" and count > most:  # the standard also has forms with 5 and 11
        element.refuse(
            tr(
                "<periodic-test> is supported with four numbers only: a rate, an interval, the "
                "time of the first test and a time. Leave out the others if tests and repairs "
                "take no time."
            )
        )
    if fewest == most:
        element.refuse(
            tr(
                "<{tag}> holds {count} elements, and takes {fewest}.",
                tag=tag,
                count=count,
                fewest=fewest,
            )
        )
    if count < fewest:
        element.refuse(
            tr(
                "<{tag}> holds {count} elements, and takes at least {fewest}.",
                tag=tag,
                count=count,
                fewest=fewest,
            )
        )
    element.refuse(
        tr(
            "<{tag}> holds {count} elements, and takes at most {most}.",
            tag=tag,
            count=count,
            most=most,
        )
    )
