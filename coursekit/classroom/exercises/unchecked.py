"""Where the code of a sheet and its checked answers disagree. The code is read, and never run."""

import ast
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from coursekit.classroom.exercises.answers import rounded
from coursekit.classroom.exercises.handed_in import Cell, exercises_of, fingerprint, task_names
from coursekit.classroom.exercises.problems import PROBLEMS
from coursekit.classroom.exercises.record import Answers, is_answer
from coursekit.language import tr
from coursekit.show.slips.typing_slips import parsed
from coursekit.text import some


class Typed(NamedTuple):
    """An answer as it stands in the code. It has a number only if it is typed as one."""

    exercise: str
    letter: str
    number: float | None
    cell: Cell


def typed_answers(cells: list[Cell]) -> dict[tuple[str, str], Typed]:
    """The last answer typed for each part, by its exercise and its letter."""
    names = task_names(cell.text for cell in cells)
    return {
        (typed.exercise, typed.letter): typed
        for cell in cells
        if cell.kind == "code" and ".check" in cell.text
        for typed in typed_in(cell, names)
    }


def typed_in(cell: Cell, names: dict[str, str]) -> Iterator[Typed]:
    """The answers in the checks of one cell. If it is not Python, it may answer any part."""
    tree = parsed(cell.text)
    if tree is None:
        for id in exercises_of(cell, names):
            yield from (Typed(id, letter, None, cell) for letter in letters(id))
        return
    for node in nodes_near_checks(tree, cell.text):
        match node:
            case ast.Call(func=ast.Attribute(ast.Name(task), "check")) if task in names:
                id = names[task]
                parts = letters(id)
                arguments = dict(zip(parts, node.args, strict=False))
                arguments |= {each.arg: each.value for each in node.keywords if each.arg}
                for letter in parts:
                    if letter in arguments and not is_left_blank(arguments[letter]):
                        yield Typed(id, letter, plain_number(arguments[letter]), cell)


def nodes_near_checks(tree: ast.Module, code: str) -> Iterator[ast.AST]:
    """The nodes of the statements that hold a check. Walking the working too would be slow."""
    lines = code.split("\n")
    for statement in tree.body:
        if any(".check" in line for line in lines[statement.lineno - 1 : statement.end_lineno]):
            yield from ast.walk(statement)


@cache
def letters(id: str) -> list[str]:
    """The parts of an exercise that earn a mark. They are the same for every name."""
    return list(PROBLEMS[id].variant("").parts)


def is_left_blank(argument: ast.expr) -> bool:
    """Whether an argument is still the dots, or is empty."""
    return isinstance(argument, ast.Constant) and argument.value in (..., None, "")


def plain_number(argument: ast.expr) -> float | None:
    """The number that an argument is, or None if it would have to be worked out."""
    if isinstance(argument, ast.Constant) and is_answer(argument.value):
        return rounded(argument.value)
    return None


def never_checked(typed: Iterable[Typed], checked: Answers) -> list[Typed]:
    """The typed answers that have no checked one, in cells that show no error."""
    return [
        each
        for each in typed
        if each.letter not in checked.get(each.exercise, {}) and not each.cell.error
    ]


def is_changed(typed: Typed, checked: Answers) -> bool:
    """Whether an answer was checked, and then it or the working in its cell was edited."""
    answer = checked.get(typed.exercise, {}).get(typed.letter)
    if answer is None:
        return False
    if typed.number is not None:
        return typed.number != answer
    codes = [kept.code for kept in typed.cell.kept if kept.code]
    return bool(codes) and fingerprint(typed.cell.text) not in codes


def listed_parts(parts: list[Typed]) -> str:
    """Parts inside a sentence: 3.2 (a, b), 3.4 (c)."""
    by_exercise: dict[str, list[str]] = {}
    for part in parts:
        by_exercise.setdefault(part.exercise, []).append(part.letter)
    return some(f"{id} ({', '.join(found)})" for id, found in by_exercise.items())


def error_places(cells: list[Cell]) -> list[str]:
    """Each error, after its exercise or else the number of its cell."""
    names = task_names(cell.text for cell in cells)
    places = []
    for number, cell in enumerate(cells, start=1):
        if cell.error:
            ids = exercises_of(cell, names)
            place = ids[0] if ids else tr("cell {number}", number=number)
            places.append(f"{place} ({cell.error})")
    return list(dict.fromkeys(places))


def notes_on_code(cells: list[Cell], checked: Answers) -> Iterator[str]:
    """What the teacher is told of errors, and of answers that are not the ones being marked."""
    errors = some(error_places(cells))
    if errors:
        yield tr(
            "The code stopped on an error in {errors}. Answers checked before it still count.",
            errors=errors,
        )
    typed = typed_answers(cells).values()
    unchecked = listed_parts(never_checked(typed, checked))
    if unchecked:
        yield tr("Typed but never checked, so worth nothing: {unchecked}.", unchecked=unchecked)
    changed = listed_parts([each for each in typed if is_changed(each, checked)])
    if changed:
        yield tr(
            "Edited after the last check, and marked as they were checked: {changed}.",
            changed=changed,
        )
