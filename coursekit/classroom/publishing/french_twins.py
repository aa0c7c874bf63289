"""What `refresh` does for the French edition, and what it tells the author to do."""

from collections.abc import Collection
from pathlib import Path

from nbformat import NotebookNode

from coursekit.classroom.publishing.notebook_files import read_notebook
from coursekit.classroom.publishing.refresh import run_and_save
from coursekit.classroom.translating import twins
from coursekit.classroom.translating.catalogues import update_package
from coursekit.classroom.translating.launcher import update_launcher
from coursekit.errors import InputError
from coursekit.language import speaking, tr
from coursekit.saving import read_whole, write_whole
from coursekit.text import some


def refresh_twin(path: Path, home: Path, revisited: Collection[str] = ()) -> list[str]:
    """Bring the twin of an English notebook in step, run it and save it. Returns what to print.

    Parameters
    ----------
    path
        The English notebook, inside `home`.
    home
        The clone.
    revisited
        The ids of the French cells that have been rewritten to follow their English.
    """
    english, twin = read_notebook(path), twins.twin_path(path, home)
    catalogue = twins.code_catalogue(path, home)
    name = twin.relative_to(home).as_posix()
    before = read_notebook(twin) if twin.exists() else None
    if before is not None:
        refuse_to_undo(before, name, revisited)
    words = twins.update_code_catalogue(english, catalogue)
    french = twins.in_step(english, before, words, revisited)
    twin.parent.mkdir(parents=True, exist_ok=True)
    with speaking("fr"):
        changed = run_and_save(french, twin)

    lines = [tr("{name}: saved", name=name) if changed else tr("{name}: unchanged", name=name)]
    behind = twins.left_behind(english, french)
    if behind:
        advice = tr(
            "  The English of these cells has changed: {ids}. Revisit their French, "
            "then give their ids to refresh, after --revisited.",
            ids=some(behind),
        )
        lines.append(advice)
    if not all(words.values()):
        lines.append(lacks_french(catalogue, home))
    return lines


def refuse_to_undo(french: NotebookNode, name: str, revisited: Collection[str]) -> None:
    """Stop if somebody's own cells or code would be lost."""
    edited = [id for id in twins.edited_by_hand(french) if id not in revisited]
    if edited:
        refusal = tr(
            "{name} is left as it is: these cells were added, or their code was edited: {ids}. "
            "Its cells and code come from the English notebook, and its strings from fr/code/. "
            "Make the change there, then give these ids after --revisited. "
            "Or keep your own copy of the notebook in another folder.",
            name=name,
            ids=some(edited),
        )
        raise InputError(refusal)


def refresh_shared_files(home: Path) -> list[str]:
    """Bring the catalogues and the French notebooks' other files in step. Returns what to print."""
    for path in (home / "notebooks").rglob("*.css"):
        write_whole(twins.twin_path(path, home), read_whole(path))
    for path in (home / "notebooks" / "data").glob("*.*"):
        if not twins.twin_path(path, home).exists():  # one that is there may have been translated
            write_whole(twins.twin_path(path, home), read_whole(path))
    lacking = update_package(home / "coursekit") + update_launcher(home / "launcher")
    return [lacks_french(path, home) for path in lacking]


def lacks_french(catalogue: Path, home: Path) -> str:
    """The line that sends an author to a catalogue."""
    name = catalogue.relative_to(home).as_posix()
    return tr("  Fill each empty msgstr of {name}, then refresh again.", name=name)
