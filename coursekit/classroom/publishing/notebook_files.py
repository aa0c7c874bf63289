"""Reading one of the course's notebooks, and what is never kept of it."""

import subprocess
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from coursekit.errors import InputError
from coursekit.language import tr

WIDGET = "application/vnd.jupyter.widget-view+json"  # the type of a slider's output
DAMAGE = (ValueError, AttributeError, nbformat.ValidationError)  # what nbformat raises at it
SECONDS_FOR_GIT = 60  # to read one file, even from a network drive


def read_notebook(path: Path) -> NotebookNode:
    """The notebook in a file. One that is damaged, as by a merge, is refused by name."""
    try:
        return nbformat.read(path, as_version=4)
    except DAMAGE:
        raise InputError(
            tr("{path} is not a readable notebook. Restore it from git.", path=path)
        ) from None


def committed_notebook(path: Path) -> NotebookNode | None:
    """A notebook as the last commit has it. None with no git, or if it was never committed."""
    command = ["git", "show", f"HEAD:./{path.name}"]
    try:
        shown = subprocess.run(
            command, cwd=path.parent, capture_output=True, check=True, timeout=SECONDS_FOR_GIT
        )
        return nbformat.reads(shown.stdout.decode(), as_version=4)
    except (OSError, subprocess.SubprocessError, *DAMAGE):
        return None


def drop_widgets(notebook: NotebookNode) -> None:
    """Take out the saved widgets. With no kernel, each is dead, and hides its still picture."""
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)
