"""Finding the cells that show an explorer, and making that explorer again from the cell's code."""

import ast
import contextlib
import io
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from IPython.core.inputtransformer2 import TransformerManager
from IPython.core.interactiveshell import InteractiveShell
from nbformat import NotebookNode
from traitlets.config import Config

from coursekit.classroom.publishing.notebook_files import read_notebook
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.show.explore.explorer import MARK, Explorer


@dataclass(frozen=True)
class ExplorerCell:
    """A cell whose saved output is an explorer.

    Attributes
    ----------
    notebook, index
        The notebook's path in the course, and the cell's place in it, from 0.
    code
        That of each code cell from the top of the notebook. The last is this one's.
    saved
        The repr of the explorer when the notebook was saved: its settings and its reading.
    prose
        The question before it, and the answer after it.
    stops
        From the cell's metadata: the values that the pages must offer, by the name of the control.
    """

    notebook: str
    index: int
    code: tuple[str, ...]
    saved: str
    prose: str
    stops: dict[str, list[Any]]

    @property
    def number(self) -> int:
        """Its place as JupyterLab counts it, from 1."""
        return self.index + 1


def explorer_cells(home: Path, name: str) -> Iterator[ExplorerCell]:
    """The explorers of the notebook whose path from `home` is `name`."""
    cells = read_notebook(home / name).cells
    code: list[str] = []
    for index, cell in enumerate(cells):
        if cell.cell_type != "code":
            continue
        code.append(cell.source)
        for output in filter(is_explorer, cell.outputs):
            neighbours = cells[max(index - 1, 0) : index + 2]
            prose = "\n\n".join(each.source for each in neighbours if each.cell_type == "markdown")
            stops = cell.metadata.get("stops", {})
            yield ExplorerCell(name, index, tuple(code), output.data["text/plain"], prose, stops)


def is_explorer(output: NotebookNode) -> bool:
    """Whether a saved output is an explorer, with which its cell ended."""
    is_result = output.get("output_type") == "execute_result"
    return is_result and output.data.get("text/plain", "").startswith(MARK)


def make_explorer(cell: ExplorerCell, home: Path) -> Explorer:
    """The explorer that a cell shows.

    Running whole chapters would take minutes. So only the cells that set a name which it needs
    are run, unless they fail to give the explorer that was saved. Then all those above it are.
    """
    with contextlib.chdir((home / cell.notebook).parent):
        with contextlib.suppress(Exception):  # if the error is real, it comes again below
            explorer = run(needed_cells(cell.code))
            if repr(explorer) == cell.saved:
                return explorer
        return run(cell.code)


def needed_cells(code: tuple[str, ...]) -> tuple[str, ...]:
    """The last cell, after those that it depends on. This is Weiser's backward slice, by cell.

    >>> needed_cells(("a = 1", "b = 2", "c = [a]", "print(c)", "c[0] = 3", "c"))
    ('a = 1', 'c = [a]', 'c[0] = 3', 'c')
    """
    *above, last = code
    needed = [last]
    _, wanted = names_in(last)
    for source in reversed(above):
        names_set, names_read = names_in(source)
        if names_set & wanted:
            needed.insert(0, source)
            wanted = wanted | names_read
    return tuple(needed)


@cache
def names_in(source: str) -> tuple[set[str], set[str]]:
    """The names that a cell sets or changes, and those that it reads."""
    names_set, names_read = set(), set()
    for node in ast.walk(ast.parse(TransformerManager().transform_cell(source))):
        match node:
            case ast.Name(id=name, ctx=ast.Load()):
                names_read.add(name)
            case ast.Name(id=name) | ast.FunctionDef(name=name) | ast.ClassDef(name=name):
                names_set.add(name)
            case ast.Subscript(value=ast.Name(id=name), ctx=ast.Store()):
                names_set.add(name)
            case ast.alias(name=module, asname=nickname):
                names_set.add(nickname or module.partition(".")[0])
    return names_set, names_read


def run(code: tuple[str, ...]) -> Explorer:
    """Run cells from a clean slate, in silence. The last must end with an explorer."""
    shell = silent_shell()
    shell.reset()
    for source in code:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            outcome = shell.run_cell(source)
        outcome.raise_error()
    if not isinstance(outcome.result, Explorer):
        raise InputError(tr("The cell no longer ends with an explorer."))
    return outcome.result


@cache
def silent_shell() -> Any:
    """IPython as in a notebook, except that it keeps no history and draws no result."""
    settings = Config({"HistoryManager": {"enabled": False}})
    shell: Any = InteractiveShell.instance(config=settings)
    shell.display_formatter.active_types = ["text/plain"]
    shell.display_formatter.mimebundle_formatter.enabled = False
    return shell
