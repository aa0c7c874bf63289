"""Showing the advice under a cell, in the course's notebooks and nowhere else."""

import ast
import html
import json
import os
import traceback
from pathlib import Path
from types import TracebackType
from typing import Any

from coursekit.language import LANGUAGES, tr
from coursekit.show.slips import name_slips, typing_slips

START_PAGE = "notebooks/00_start_here.ipynb"  # every copy of the course has it
NOTEBOOK_FOLDERS = ("notebooks", "exercises", "solutions")
BOX = 'class="tex2jax_ignore" style="border-left:4px solid #E69F00;padding:0.3em 0.8em"'


def is_course_folder(folder: Path) -> bool:
    """Whether a folder holds notebooks of a copy of the course. The cases lie one level down."""
    return any(
        place.name in NOTEBOOK_FOLDERS and is_edition(place.parent)
        for place in (folder, folder.parent)
    )


def is_edition(folder: Path) -> bool:
    """Whether a folder is a copy of the course, or the folder of one of its languages."""
    if folder.name in LANGUAGES and (folder.parent / START_PAGE).is_file():
        return True
    return (folder / START_PAGE).is_file()


def notebook_file(shell: Any) -> Path | None:
    """The file of the running notebook, if JupyterLab or VS Code has said which it is."""
    name = shell.user_ns.get("__vsc_ipynb_file__") or os.environ.get("JPY_SESSION_NAME", "")
    path = Path(name)
    if path.suffix == ".ipynb" and os.path.isfile(path):  # noqa: PTH113 (this one never raises)
        return path.resolve()
    return None


def saved_code(shell: Any) -> list[str]:
    """The code of each cell, as the notebook was last saved. There is none if it cannot be read."""
    path = notebook_file(shell)
    if path is None:
        return []
    try:
        cells = json.loads(path.read_bytes())["cells"]
        return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (OSError, ValueError, LookupError, TypeError):
        return []


def answer_slips(shell: Any) -> None:
    """From now on, answer the slips made in this notebook. A second call changes nothing."""
    if shell.custom_exceptions:  # ours, or those of another tool, which keeps its place
        return
    tutor = Tutor(shell)
    shell.events.register("pre_run_cell", tutor.before_cell)
    shell.events.register("post_run_cell", tutor.after_cell)

    def on_error(_shell: Any, _kind: type, error: Exception, _frames: Any, **_options: Any) -> None:
        """IPython calls this in place of showing an error."""
        tutor.show_error(error)

    shell.set_custom_exc((SyntaxError, NameError, TypeError, ValueError), on_error)


class Tutor:
    """It watches each cell run. A cell that fails still fails, with its own error."""

    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.cell = ""  # the code that is running

    def before_cell(self, info: Any) -> None:
        """Note the code of the cell."""
        self.cell = info.raw_cell

    def after_cell(self, result: Any) -> None:
        """Point out a slip that raised no error."""
        if result is not None and result.success:
            advice = typing_slips.for_success(self.cell)
            if advice:
                show_advice(advice)

    def show_error(self, error: Exception) -> None:
        """Show the advice, then the error in short. With no advice, show it as IPython does."""
        advice = self.advice(error)
        if advice:
            frames = error.__traceback__.tb_next if error.__traceback__ else None  # less IPython's
            if isinstance(error, SyntaxError):
                frames = None
            show_advice(advice, "".join(traceback.format_exception(type(error), error, frames)))
        self.shell.showtraceback(exception_only=bool(advice))

    def advice(self, error: Exception) -> str:
        """What to type, or "" if the error is no known slip."""
        if isinstance(error, SyntaxError):
            return typing_slips.for_syntax(error.text or "", self.cell)
        if isinstance(error, NameError):
            if error.name is None:
                return ""
            others = [code for code in saved_code(self.shell) if code != self.cell]
            return name_slips.for_unknown_name(error.name, self.cell, self.shell.user_ns, others)
        statement = failed_statement(self.cell, error.__traceback__)
        return typing_slips.for_failure(statement) or typing_slips.for_success(self.cell)


def failed_statement(cell: str, frames: TracebackType | None) -> str:
    """The statement of the cell that was running when an error came."""
    tree = typing_slips.parsed(cell)
    places = [place for place in traceback.extract_tb(frames) if place.name == "<module>"]
    if tree is None or not places:
        return ""
    line = places[0].lineno or 0
    for statement in tree.body:
        if statement.lineno <= line <= (statement.end_lineno or 0):
            return ast.get_source_segment(cell, statement) or ""
    return ""


def show_advice(advice: str, whole_error: str = "") -> None:
    """Show one line, with Python's whole message folded under it."""
    from IPython.display import display  # slow to import, outside a notebook

    page = f"<b>{html.escape(advice)}</b>"
    if whole_error:
        label = tr("Python's whole message")
        page += (
            f"<details><summary>{label}</summary><pre>{html.escape(whole_error)}</pre></details>"
        )
    display({"text/plain": advice, "text/html": f"<div {BOX}>{page}</div>"}, raw=True)
