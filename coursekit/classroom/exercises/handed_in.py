"""Reading a notebook that a student handed in. None of its code is run, or trusted."""

import ast
import hashlib
import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from coursekit.classroom.exercises.draws import tidy
from coursekit.classroom.exercises.problems import PROBLEMS
from coursekit.classroom.exercises.record import KEPT, MIME, Kept, Record, read_kept, read_record
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.saving import read_whole

EXERCISE_TAG = "exercise-"  # followed by the id, on each cell of an exercise
PROMPT = "coursekit_prompt"  # in the metadata of a cell of text: its words when it was handed out
STATEMENT = re.compile(r"""\b(\w+) *= *(?:\w+\.)?exercise\(\s*["']([\d.]+)["']""")
LONGEST_ERROR_NAME = 40  # letters
FINGERPRINT_DIGITS = 12  # an edit goes unnoticed once in 10¹⁴
MOST_MEGABYTES = 50  # far above any sheet with its pictures, and still quick to read
MOST_BYTES = MOST_MEGABYTES * 10**6
TOO_LARGE = phrase("It is over {megabytes} MB. Ask for it with less output.")
NAME = re.compile(
    r"""
    ^student \s* = \s*
    ( " (?: [^"\\\n] | \\. )* "     # in double quotes
    | ' (?: [^'\\\n] | \\. )* '     # or in single ones
    )
    \s* (?: \# | $ )                # and then nothing but a comment
    """,
    re.VERBOSE | re.MULTILINE,
)
# What Python raises on reading a file that is no JSON, or JSON of the wrong shape.
SIGNS_OF_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, RecursionError)


class Cell(NamedTuple):
    """What marking needs of one cell."""

    kind: str  # "code" or "markdown"
    text: str
    tags: list[str]
    saved_records: list[Any]  # as the file has them, so perhaps damaged
    kept: list[Kept]
    error: str  # the name of the error that it stopped on, or ""
    prompt: str
    id: str


def read_cells(path: Path) -> list[Cell]:
    """The cells of a notebook. A refusal says why the file cannot be marked."""
    try:
        if path.stat().st_size > MOST_BYTES:
            raise InputError(tr(TOO_LARGE, megabytes=MOST_MEGABYTES))
        return cells_in(read_whole(path))
    except OSError as error:
        raise InputError(tr("It cannot be read: {reason}.", reason=error.strerror)) from None


def cells_in(content: bytes) -> list[Cell]:
    """The cells of a notebook, from all that its file holds."""
    if len(content) > MOST_BYTES:
        raise InputError(tr(TOO_LARGE, megabytes=MOST_MEGABYTES))
    try:
        return [read_cell(cell) for cell in json.loads(content)["cells"]]
    except InputError:
        raise
    except SIGNS_OF_DAMAGE:
        raise InputError(tr("It is damaged, or is not a notebook. Ask for it again.")) from None


def read_cell(cell: Any) -> Cell:
    """One cell, from its JSON."""
    metadata = cell.get("metadata", {})
    outputs = cell.get("outputs", [])
    forms = [output.get("data", {}) for output in outputs]
    kept = [read_kept(form[KEPT]) for form in forms if KEPT in form]
    errors = [tidy(str(output["ename"])) for output in outputs if "ename" in output]
    return Cell(
        kind=cell["cell_type"],
        text="".join(cell["source"]),
        tags=[str(tag) for tag in metadata.get("tags", [])],
        saved_records=[form[MIME] for form in forms if MIME in form],
        kept=[each for each in kept if each],
        error=errors[0][:LONGEST_ERROR_NAME] if errors else "",
        prompt=str(metadata.get(PROMPT, "")),
        id=str(cell.get("id", "")),
    )


def counted_records(cells: list[Cell]) -> list[Record]:
    """The usable records, each overruling those before it.

    First come the kept ones, from the oldest. Then come the checks that the sheet still shows,
    from the top.
    """
    kept = sorted((each for cell in cells for each in cell.kept), key=lambda each: each.time)
    earlier = [record for each in kept for record in each.records]
    shown = [read_record(saved) for cell in cells for saved in cell.saved_records]
    return [record for record in [*earlier, *shown] if record and record.exercise in PROBLEMS]


def task_names(codes: Iterable[str]) -> dict[str, str]:
    """The exercise that each name stands for, such as {"task2": "3.2"}."""
    pairs = [pair for code in codes if "exercise(" in code for pair in STATEMENT.findall(code)]
    return {name: id for name, id in pairs if id in PROBLEMS}


def exercises_of(cell: Cell, names: dict[str, str]) -> list[str]:
    """The exercises that a cell is about: those of its tags, or else those that its code names."""
    tagged = [tag.removeprefix(EXERCISE_TAG) for tag in cell.tags]
    ids = [id for id in tagged if id in PROBLEMS]
    if not ids and cell.kind == "code":
        ids = [names[word] for word in re.findall(r"\w+", cell.text) if word in names]
    return list(dict.fromkeys(ids))


def fingerprint(code: str) -> str:
    """A few digits that change with the code of a cell, but not with its comments or spaces."""
    essentials = re.sub(r"#.*|\s", "", code)
    digest = hashlib.sha256(essentials.encode(errors="replace"))
    return digest.hexdigest()[:FINGERPRINT_DIGITS]


def typed_name(cells: list[Cell]) -> str:
    """The last name that the code gives to `student`, as Python would take it, or else ""."""
    code = "\n".join(cell.text for cell in cells if cell.kind == "code")
    quoted_names = NAME.findall(code)
    if not quoted_names:
        return ""
    try:
        return tidy(ast.literal_eval(quoted_names[-1]))
    except (SyntaxError, ValueError):
        return ""
