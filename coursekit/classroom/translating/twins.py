"""A French notebook is the twin of an English one: the same cells, under the same ids.

Its prose is written. Its code is derived, through a catalogue in `fr/code/`. Each cell records the
hash of the English that it renders, which tells when an edit has left it behind.
"""

import copy
from collections.abc import Collection
from pathlib import Path

from babel.messages import Message
from nbformat import NotebookNode

from coursekit.classroom.fingerprints import fingerprint
from coursekit.classroom.translating import code
from coursekit.classroom.translating.catalogues import read_messages, write_catalogue

RENDERS = "english"  # the key of a French cell's metadata that holds the hash
DERIVED = "derived"  # and that of a cell of code, for the hash of its French as it was derived
HASH_LENGTH = 12
ENGLISH_ONLY = ("checks",)  # metadata that quotes the English code, for tests that run on it


def twin_path(english: Path, home: Path) -> Path:
    """Where the French twin of a file of the course is."""
    return home / "fr" / english.relative_to(home)


def code_catalogue(english: Path, home: Path) -> Path:
    """The .po file with the French of a notebook's strings and comments."""
    return home / "fr" / "code" / english.relative_to(home).with_suffix(".po")


def source_hash(cell: NotebookNode) -> str:
    """A short text that changes if the cell's source does."""
    return fingerprint(cell.source.encode())[:HASH_LENGTH]


def code_messages(english: NotebookNode) -> list[Message]:
    """The strings and comments of a notebook, each with the ids of the cells that hold it."""
    places: dict[str, list[tuple[str, int]]] = {}
    for cell in english.cells:
        if cell.cell_type == "code":
            for text in dict.fromkeys(code.texts(cell.source)):
                places.setdefault(text, []).append((cell.id, 0))
    return [Message(text, locations=cells) for text, cells in places.items()]


def update_code_catalogue(english: NotebookNode, path: Path) -> dict[str, str]:
    """Bring the catalogue in step with the notebook. Returns its French, "" where there is none."""
    messages = code_messages(english)
    write_catalogue(path, messages, read_messages([path]))
    return {str(message.id): str(message.string) for message in messages}


def in_step(
    english: NotebookNode,
    french: NotebookNode | None,
    words: dict[str, str],
    revisited: Collection[str] = (),
) -> NotebookNode:
    """The French notebook with the cells, order and metadata of the English one, and no outputs.

    Parameters
    ----------
    english, french
        The two notebooks. The prose of `french` is kept; a new cell comes in English.
    words
        The French of the code's strings and comments.
    revisited
        The ids of French cells that now render their English, whatever hash they had.
    """
    written = {cell.id: cell for cell in french.cells} if french else {}
    twin = copy.deepcopy(english)
    for cell in twin.cells:
        renders = source_hash(cell)
        for key in ENGLISH_ONLY:
            cell.metadata.pop(key, None)
        if cell.cell_type == "code":
            cell.source = code.with_texts(cell.source, words)
            cell.metadata[DERIVED] = source_hash(cell)
            cell.outputs, cell.execution_count = [], None
        elif cell.id in written:
            cell.source = written[cell.id].source
            if cell.id not in revisited:
                renders = written[cell.id].metadata.get(RENDERS, "")
        else:
            renders = ""
        cell.metadata[RENDERS] = renders
    return twin


def edited_by_hand(french: NotebookNode) -> list[str]:
    """The ids of the cells that `in_step` would undo: added ones, and code that was changed."""
    return [
        cell.id
        for cell in french.cells
        if (cell.source and RENDERS not in cell.metadata)
        or cell.metadata.get(DERIVED, source_hash(cell)) != source_hash(cell)
    ]


def left_behind(english: NotebookNode, french: NotebookNode) -> list[str]:
    """The ids of the French cells that are missing, or that render an older English."""
    renders = {cell.id: cell.metadata.get(RENDERS) for cell in french.cells}
    return [cell.id for cell in english.cells if renders.get(cell.id) != source_hash(cell)]
