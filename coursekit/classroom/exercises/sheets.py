"""A blank sheet in `exercises/`, derived from its worked twin in `solutions/`.

A cell tagged `solution` is left out, and one tagged `answer` is emptied. The rest is copied,
and the cells that show what is handed in are added.
"""

import copy
import re
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from coursekit.classroom.exercises.answers import blanks
from coursekit.classroom.exercises.handed_in import EXERCISE_TAG, PROMPT, task_names
from coursekit.classroom.exercises.problems import PROBLEMS
from coursekit.errors import InputError
from coursekit.language import phrase, tr

WORKING = """g = {task}.given
# {comment}

{task}.check({blanks})"""
COMMENT = phrase("Your working goes here. For a hint, add the line: {task}.hint()")
WRITING = phrase(
    "*Double-click here, and write your answer. Add cells for your working if you need them.*"
)
CLOSING = phrase(
    "## What you are handing in\n\nChoose *Run*, *Run All Cells*, read the table below, and save. "
    "Do not clear the outputs: your teacher marks from them."
)
CLOSING_IDS = ("title-hand-in", "hand-in")  # of its heading, and of its table
GO_ON = "raises-exception"  # Jupyter's tag for a cell whose error must not stop Run All

SIGNATURE = re.compile(r'^student = ".*"', re.MULTILINE)
CHECK = re.compile(r"(?P<task>\w+)\.check\(")


def blank_twin(path: Path) -> Path | None:
    """Where the blank sheet goes, if this notebook is a solution."""
    folder = path.resolve().parent
    if folder.name != "solutions":
        return None
    return folder.with_name("exercises") / path.name


def blanked(solution: NotebookNode) -> NotebookNode:
    """The sheet with no working, no name and no output. Speak the solution's language."""
    sheet = copy.deepcopy(solution)
    sheet.cells = [cell for cell in sheet.cells if "solution" not in cell.metadata.get("tags", [])]
    for cell in sheet.cells:
        tags = cell.metadata.get("tags", [])
        cell.metadata.pop("english", None)  # what a French cell was translated from
        if cell.cell_type == "code":
            cell.source = blank_code(cell.source, tags)
            cell.outputs = []
            cell.execution_count = None
            if "answer" in tags:
                cell.metadata.tags = [*tags, GO_ON]
        elif "answer" in tags:
            cell.source = tr(WRITING)
            cell.metadata[PROMPT] = cell.source  # so marking can tell the student's words from ours
        else:
            cell.source = retitled(cell.source)
    sheet.cells += closing_cells(sheet)
    return sheet


def retitled(text: str) -> str:
    """A cell of text, with the title of a sheet if it had that of a solution."""
    solutions = tr("# Solutions")
    if text.startswith(solutions):
        return tr("# Exercises") + text.removeprefix(solutions)
    return text


def closing_cells(sheet: NotebookNode) -> list[NotebookNode]:
    """The cells that end a sheet. A notebook that sets no exercise needs none."""
    ids = list(task_names(cell.source for cell in sheet.cells).values())
    if not ids:
        return []
    chapter = PROBLEMS[ids[-1]].chapter
    heading_id, table_id = CLOSING_IDS
    return [
        new_markdown_cell(tr(CLOSING), id=heading_id, metadata={PROMPT: tr(CLOSING)}),
        new_code_cell(f"ck.hand_in({chapter}, variant=student)", id=table_id),
    ]


def blank_code(code: str, tags: list[str]) -> str:
    """What the student finds in place of a cell of code. Wrong tags would leak the working."""
    code = SIGNATURE.sub('student = ""', code)
    check = CHECK.search(code)
    if check is None:
        if "answer" in tags:
            raise InputError(tr("A cell tagged answer must end in a check:\n{code}", code=code))
        return code

    task = check["task"]
    ids = [tag.removeprefix(EXERCISE_TAG) for tag in tags if tag.startswith(EXERCISE_TAG)]
    if "answer" not in tags or not ids or ids[0] not in PROBLEMS:
        raise InputError(
            tr("Tag the cell of {task}.check with answer and exercise-<id>.", task=task)
        )
    parts = PROBLEMS[ids[0]].variant("").parts
    return WORKING.format(task=task, comment=tr(COMMENT, task=task), blanks=blanks(parts))
