"""Reading a teacher's file of problems. It is a program of theirs, and it is run as one."""

import ast
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from coursekit.classroom.exams.private.pieces import DECIMAL_COMMA
from coursekit.classroom.exams.private.writers import (
    HOW_TO_START,
    OUR_NAMES,
    at_line,
    explanation,
    last_line,
)
from coursekit.classroom.exercises.problem import Problem
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.saving import read_whole


def read_problems(path: Path) -> list[Problem]:
    """The problems of a file, in its order."""
    if path.suffix.lower() != ".py" or not path.is_file():
        raise InputError(
            tr("--from needs a file whose name ends in .py, and {path} is not one.", path=path)
        )
    file = str(path)
    names: dict[str, Any] = {"__name__": path.stem, "__file__": file}
    try:
        with warnings.catch_warnings(action="ignore"):  # of the backslashes that are refused later
            tree = ast.parse(read_whole(path).decode("utf-8-sig"), file)
            program = compile(tree, file, "exec")
    except ValueError:
        raise InputError(
            tr("{name} is not in UTF-8. Save it again in that encoding.", name=path.name)
        ) from None
    except SyntaxError as error:
        reason = tr(
            "Python cannot read this ({msg}). Check the quotes, brackets, commas and indentation, "
            "here and just above. {decimal_comma}",
            msg=error.msg,
            decimal_comma=tr(DECIMAL_COMMA),
        )
        raise at_line(file, error.lineno or 1, reason) from None
    for line, reason in silent_slips(tree):
        raise at_line(file, line, reason)
    try:
        exec(program, names)
    except Exception as error:  # the teacher's code may raise anything
        raise at_line(file, last_line(error, file) or 1, explanation(error)) from None

    problems = [value for value in names.values() if isinstance(value, Problem)]
    if not problems:
        raise InputError(
            tr(
                "{name} holds no problem. {how_to_start}",
                name=path.name,
                how_to_start=tr(HOW_TO_START),
            )
        )
    return list(dict.fromkeys(problems))


def silent_slips(tree: ast.Module) -> Iterator[tuple[int, str]]:
    """The line and the fix of each slip that Python would run without a word."""
    used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    defined = set()
    for function in tree.body:
        if not isinstance(function, ast.FunctionDef):
            continue
        name = function.name
        if name in defined:
            yield function.lineno, tr("Two functions are called {name}. Rename one.", name=name)
        defined.add(name)
        inside = list(ast.walk(function))
        has_yield = any(isinstance(node, ast.Yield) for node in inside)
        if has_yield and not function.decorator_list and name not in used:
            yield function.lineno, tr(HOW_TO_START)
        for node in inside:
            if isinstance(node, ast.Expr) and is_lost(node, function):
                yield node.lineno, tr("This would be left off the paper. Write yield before it.")
            if has_yield and isinstance(node, ast.Return) and node.value:
                yield node.lineno, tr("This would be left off the paper. Write yield for return.")

    for node in ast.walk(tree):
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitXor):
            yield node.lineno, tr("In a formula, write a power with two stars: t**2 for t^2.")
        if isinstance(node, ast.Assign) and has_decimal_comma(node):
            yield node.lineno, tr(DECIMAL_COMMA)


def is_lost(statement: ast.Expr, function: ast.FunctionDef) -> bool:
    """Whether a line of a function makes a text, a table or a question, and does not yield it."""
    value = statement.value
    if isinstance(value, ast.Call):
        return ast.unparse(value.func) in OUR_NAMES
    if isinstance(value, ast.Constant):
        is_docstring = statement is function.body[0]
        return isinstance(value.value, str) and not is_docstring
    return isinstance(value, ast.JoinedStr | ast.Dict)


def has_decimal_comma(assignment: ast.Assign) -> bool:
    """Whether one name is given a pair with no brackets, as in `r = 0,95 * x`."""
    pair = assignment.value
    if not isinstance(assignment.targets[0], ast.Name) or not isinstance(pair, ast.Tuple):
        return False
    if len(pair.elts) < 2 or pair.col_offset != pair.elts[0].col_offset:
        return False
    return pair.elts[0].end_col_offset == pair.elts[1].col_offset - len(",")
