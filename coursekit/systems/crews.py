"""Which blocks share a repair crew in a simulation, and so may have to queue."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.systems.blocks import System
from coursekit.text import listed, plural


class Crew(NamedTuple):
    """A crew's name, and how many repairs it can do at once."""

    name: str
    size: int


Crews = dict[Any, Crew]  # the crew of each block that may have to queue


def assign_crews(system: System, crews: Any) -> tuple[Crews, list[str]]:
    """Who shares a crew, and what the reader of the result should know about the repairs."""
    blocks = [block for block in system.components.values() if block.is_variable]
    repaired = [block for block in blocks if block.repair is not None]
    if crews is None or isinstance(crews, Mapping):
        assigned, notes = named_crews(repaired, crews or {})
    else:
        assigned, notes = plant_crew(repaired, checks.whole(crews, "crews"))

    never_repaired = [block.name for block in blocks if block.repair is None]
    if never_repaired:
        names = listed(never_repaired)
        notes.insert(0, tr("Never repaired: {names}", names=names))
    return assigned, notes


def plant_crew(blocks: list[Any], size: int) -> tuple[Crews, list[str]]:
    """One queue for the whole plant, whatever crew each block names."""
    note = plural(
        "{count} crew for the whole plant, first come first served",
        "{count} crews for the whole plant, first come first served",
        size,
    )
    return queueing(blocks, Crew("", size)), [note]


def named_crews(blocks: list[Any], sizes: Mapping[str, Any]) -> tuple[Crews, list[str]]:
    """One queue for each crew that is given a size. The other crews never keep a block waiting."""
    names = list(dict.fromkeys(block.crew for block in blocks if block.crew))
    assigned: Crews = {}
    for name, size in sizes.items():
        require_known(name, names)
        crew = Crew(name, checks.whole(size, f"crews[{name!r}]"))
        served = [block for block in blocks if block.crew == name]
        assigned.update(queueing(served, crew))

    notes = []
    without_size = [name for name in names if name not in sizes]
    if without_size:
        unlimited = listed(without_size)
        notes.append(tr("Not in crews=, so taken as unlimited: {unlimited}", unlimited=unlimited))
    return assigned, notes


def queueing(blocks: list[Any], crew: Crew) -> Crews:
    """Give the blocks to the crew, unless it is so large that none of them would ever wait."""
    if crew.size >= len(blocks):
        return {}
    return dict.fromkeys(blocks, crew)


def require_known(name: str, names: list[str]) -> None:
    """Refuse a crew that no block names, which is most likely misspelt."""
    if not names:
        raise InputError(tr("No block was made with crew={name!r}.", name=name))
    if name not in names:
        known = listed(names)
        raise InputError(
            tr(
                "No block was made with crew={name!r}. The crews are {known}.",
                name=name,
                known=known,
            )
        )
