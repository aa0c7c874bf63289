"""Which definition each name of an Open-PSA model stands for.

A public name is known everywhere. A private one is known in its own component, and elsewhere by its
path, such as "plant.skid.pump".
"""

from coursekit.language import tr
from coursekit.systems.open_psa_xml import DEFINITIONS, EVENTS, MEMBER, Element

REFERENCES = EVENTS | {"event", "parameter"}  # the tags that name a definition

Needs = dict[Element, list[Element]]  # for each element, those whose values it is made from


class Names:
    """The definitions of events, or else those of parameters: one of each may share a name."""

    def __init__(self) -> None:
        """Start with none."""
        self.public: dict[str, Element] = {}
        self.by_path: dict[str, Element] = {}

    def define(self, element: Element) -> None:
        """Note a definition, and refuse a second one of the same name."""
        name = element.name
        first = self.by_path.setdefault(element.scope.path + name, element)
        if first is element and not element.is_private:
            first = self.public.setdefault(name, element)
        if first is element:
            return
        if first.file:
            element.refuse(
                tr(
                    "{name!r} is already defined on line {line} of {file}.",
                    name=name,
                    line=first.line,
                    file=first.file,
                )
            )
        element.refuse(
            tr("{name!r} is already defined on line {line}.", name=name, line=first.line)
        )

    def find(self, reference: Element) -> Element | None:
        """Look in its own component, then among the public names, then further and further out."""
        name = reference.name
        path = reference.scope.path
        found = self.by_path.get(path + name) or self.public.get(name)
        while found is None and path:
            path = path[: path.rfind(".", 0, -1) + 1]  # "plant.skid." becomes "plant."
            found = self.by_path.get(path + name)
        return found


def link(elements: list[Element]) -> Needs:
    """What each element needs first: its children, or the definition that it names."""
    events = Names()
    parameters = Names()
    for element in elements:
        if element.tag == "define-parameter":
            parameters.define(element)
        elif element.tag in DEFINITIONS or element.tag == MEMBER:
            events.define(element)

    needs = {}
    for element in elements:
        if element.tag in REFERENCES:
            names = parameters if element.tag == "parameter" else events
            needs[element] = [definition_of(element, names)]
        else:
            needs.setdefault(element, element.children)
        if element.tag == "define-CCF-group":
            # Its members are made from the group, and not the group from them.
            members = element.child("members")
            check_group(element)
            needs[members] = []
            needs.update({member: [element] for member in members.children})
    return needs


def check_group(group: Element) -> None:
    """Refuse a common-cause group that lacks its distribution or its factor."""
    tags = {child.tag for child in group.children}
    if "distribution" not in tags or not tags & {"factor", "factors"}:
        group.refuse(tr("<define-CCF-group> needs <members>, a <distribution> and a <factor>."))


def definition_of(reference: Element, names: Names) -> Element:
    """The definition that an element names, which must be of the kind that it says.

    Parameters
    ----------
    reference
        An element such as <gate name="G1"/>. A plain <event> may name an event of any kind.
    names
        The definitions among which to look.
    """
    name = reference.name
    kind = reference.tag
    if kind == "event":
        kind = reference.attributes.get("type", "event")
    definition = names.find(reference)
    if definition is None:
        reference.refuse(
            tr(
                "the {kind} {name!r} is not defined. If another file defines it, give all the "
                'files in a list: read_open_psa(["tree.xml", "data.xml"]). Otherwise, check its '
                "name.",
                kind=kind,
                name=name,
            )
        )
    defined_as = "define-basic-event" if definition.tag == MEMBER else definition.tag
    if kind != "event" and defined_as != f"define-{kind}":
        reference.refuse(
            tr(
                "{name!r} is no {kind}: see <{defined_as}>, line {line}.",
                name=name,
                kind=kind,
                defined_as=defined_as,
                line=definition.line,
            )
        )
    return definition
