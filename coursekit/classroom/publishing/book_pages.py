"""A notebook as a page of the book, for a reader who cannot run it."""

import posixpath
import re
from collections.abc import Iterator
from pathlib import Path

from nbformat import NotebookNode

from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.record import MIME
from coursekit.classroom.exercises.sheets import CLOSING_IDS
from coursekit.classroom.publishing.explorers.frames import Drawn
from coursekit.classroom.publishing.explorers.markup import set_in_motion
from coursekit.classroom.publishing.notebook_files import drop_widgets, read_notebook
from coursekit.language import phrase, tr

STATIC = "_static"  # the folder in which Sphinx keeps scripts and style sheets
CREDITS = "docs/sources.md"  # the one page of docs/ that the book holds
LOCAL_LINK = re.compile(
    r"""
    \[ (?P<words> [^\[\]]+ ) \]
    \( (?P<target> [\w./-]+ (?: \.[a-z]+ | / ) )    # a file or a folder
       (?: \# [^)\s]* )? \)                         # and perhaps a place in it
    """,
    re.VERBOSE,
)
# It opens every sheet, in either language.
HOW_TO_ANSWER = re.compile(r"\*\*(?:Type your name|Tapez votre nom).*\n\n(?:- .*\n)+")
IN_THE_NOTEBOOK = phrase(
    "In the notebook, you get numbers of your own, hints and a check of each answer.\n"
)
SHORT_CODE = 3  # lines. Longer code that only draws a figure is folded away.


def as_page(home: Path, name: str, folders: tuple[str, ...], explorers: Drawn) -> NotebookNode:
    """A notebook, made ready for the book.

    Parameters
    ----------
    home, name
        The folder of the course, and the notebook's path in it.
    folders
        Those of the course that the book holds.
    explorers
        Their frames.
    """
    notebook = read_notebook(home / name)
    drop_widgets(notebook)
    way_to_top = "../" * name.count("/")
    set_in_motion(notebook.cells, name, explorers, way_to_top + STATIC)
    is_sheet = any("answer" in tags(cell) for cell in notebook.cells)
    if is_sheet:
        notebook.cells = list(as_problems(notebook.cells, worked=name.startswith("solutions/")))
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = without_dead_links(cell.source, name, folders)
        for output in outputs(cell):
            output.pop(MIME, None)  # the record of answers, which Sphinx cannot show
        lines_of_code = cell.source.count("\n") + 1
        if only_draws(cell) and lines_of_code > SHORT_CODE:
            cell.metadata.tags = sorted({*tags(cell), "hide-input"})
    return notebook


def as_problems(cells: list[NotebookNode], worked: bool) -> Iterator[NotebookNode]:
    """A sheet as a textbook would print it. Unless it is `worked`, only the statements are left."""
    for cell in cells:
        is_for_answering = "answer" in tags(cell) or cell.get("id") in CLOSING_IDS
        if is_for_answering and not worked:
            continue
        if cell.cell_type == "markdown":
            cell.source = HOW_TO_ANSWER.sub(tr(IN_THE_NOTEBOOK), cell.source)
        elif "ck.exercise(" in cell.source:
            cell.metadata.tags = [*tags(cell), "remove-input"]
            if not worked:
                drop_names_of_numbers(cell)
        elif not worked and not cell.outputs:  # the student's name, and the imports
            continue
        yield cell


def drop_names_of_numbers(cell: NotebookNode) -> None:
    """Take off the foot of a statement, which serves only those who answer in code."""
    for output in outputs(cell):
        if "text/html" in output:
            output["text/html"] = typeset.without_foot(output["text/html"])


def without_dead_links(text: str, name: str, folders: tuple[str, ...]) -> str:
    """Markdown in which a link to what the book leaves out, such as the solutions, is plain text.

    Parameters
    ----------
    text, name
        The Markdown, and the path of its page in the book.
    folders
        Those of the course that the book holds.
    """

    def link_or_words(link: re.Match[str]) -> str:
        """The whole link if it leads to a page of the book, and else its words."""
        target = posixpath.normpath(posixpath.join(posixpath.dirname(name), link["target"]))
        in_the_book = target == CREDITS or target.split("/")[0] in folders
        is_folder = link["target"].endswith("/")
        if in_the_book and not is_folder:
            return link[0]
        return link["words"]

    return LOCAL_LINK.sub(link_or_words, text)


def tags(cell: NotebookNode) -> list[str]:
    """The tags of a cell."""
    return cell.metadata.get("tags", [])


def outputs(cell: NotebookNode) -> list[dict[str, str]]:
    """Each output of a cell, as its forms by their MIME type. Printed text has none."""
    return [output.get("data", {}) for output in cell.get("outputs", [])]


def only_draws(cell: NotebookNode) -> bool:
    """Whether a cell shows pictures, and nothing else."""
    shown = outputs(cell)
    return bool(shown) and all("image/png" in output for output in shown)
