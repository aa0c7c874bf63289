"""Names that Python cannot find: a bare `exp`, a cell run too soon, a name from elsewhere."""

import ast
import difflib
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from coursekit.language import tr
from coursekit.show.slips.typing_slips import parsed

FIRST_CELL_NAMES = ("ck", "student")  # each notebook of the course sets one in its first cell
MODULES = {  # {the usual short name: the line that brings it}
    "math": "import math",
    "np": "import numpy as np",
    "pd": "import pandas as pd",
    "plt": "import matplotlib.pyplot as plt",
    "stats": "from scipy import stats",
}
ON_A_CALCULATOR = {
    "ln": "log",
    "Ln": "log",
    "Exp": "exp",
    "EXP": "exp",
    "racine": "sqrt",
}
CLOSE_ENOUGH = 0.8  # difflib's ratio for one wrong letter in five


def for_unknown_name(
    name: str, cell: str, known: Mapping[str, Any], other_cells: Sequence[str]
) -> str:
    """What to say of a name that is not defined.

    Parameters
    ----------
    name, cell
        The name, and the code of the cell that used it.
    known
        The names that are defined, with their values.
    other_cells
        The code of the notebook's other cells, if it can be read.
    """
    if re.search(r"^student\s*=\s*" + re.escape(name), cell, re.MULTILINE):
        return tr('Type your name between two straight quotes: student = "Zoé Martin".')
    is_too_soon = "ck" not in known and any("ck" in names_set(code) for code in other_cells)
    if is_too_soon or name in FIRST_CELL_NAMES:
        return tr(
            "The first cell has not run since the notebook was opened or restarted. In the Run "
            "menu, choose Run All Cells."
        )
    advice = for_exercise(name, cell, known) or for_tool(name, cell, known)
    if advice:
        return advice
    if any(name in names_set(code) for code in other_cells):
        return tr(
            "{name} is set in another cell, which has not run. Run that cell, then this one.",
            name=name,
        )
    own_names = [each for each in known if not each.startswith("_")]
    close = difflib.get_close_matches(name, own_names, n=1, cutoff=CLOSE_ENOUGH)
    if close:
        nearest = close[0]
        return tr(
            "Nothing is called {name} here. Did you mean {nearest}?", name=name, nearest=nearest
        )
    return tr(
        "Nothing is called {name} here. If it comes from another example, give it your own value "
        "first: {name} = ...",
        name=name,
    )


def for_exercise(name: str, cell: str, known: Mapping[str, Any]) -> str:
    """What to say of a name that belongs to an exercise, or else ""."""
    if re.search(rf"\bhint\(\s*{re.escape(name)}\s*\)", cell):
        return tr('Put the letter in quotes: hint("{name}").', name=name)
    if name in ("hint", "check"):
        used = re.search(r"(\w+)\.(?:given|check|hint)\b", cell)
        task = used[1] if used else "task1"
        if name == "hint":
            return tr(
                'Name the exercise too: {task}.hint(), or {task}.hint("a") for part (a).', task=task
            )
        return tr("Name the exercise too: {task}.check(a=...).", task=task)
    given = known.get("g")
    if isinstance(given, dict) and name in given:
        return tr("The numbers of the problem are in g: write g.{name}.", name=name)
    return ""


def for_tool(name: str, cell: str, known: Mapping[str, Any]) -> str:
    """What to say of a module, or of a function that lives in one, or else ""."""
    if name in MODULES:
        line = MODULES[name]
        return tr("Add this line at the top of the cell: {line}", line=line)
    is_called = re.search(rf"\b{re.escape(name)}\s*\(", cell) is not None
    if name == "e" and re.search(r"\be\s*(\*\*|\^)", cell):
        return from_math("exp(x)", "e**x", known)
    function = ON_A_CALCULATOR.get(name, name)
    if function == "pi" or (is_called and hasattr(math, function)):
        return from_math(function, name, known)
    if is_called and name in getattr(known.get("ck"), "__all__", ()):
        return tr("Write ck.{name} in place of {name}.", name=name)
    return ""


def from_math(right: str, typed: str, known: Mapping[str, Any]) -> str:
    """How to reach one of the names of `math`, with what the notebook has already imported."""
    function = right.partition("(")[0]
    for module in ("np", "math"):  # numpy's functions take a whole row of numbers too
        if hasattr(known.get(module), function):
            return tr(
                "Write {module}.{right} in place of {typed}.",
                module=module,
                right=right,
                typed=typed,
            )
    return tr(
        "Write math.{right} in place of {typed}, and add this line above it: import math",
        right=right,
        typed=typed,
    )


def names_set(code: str) -> set[str]:
    """The names that some code assigns, defines or imports."""
    tree = parsed(code)
    if tree is None:
        return set()
    names = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.alias):
            names.add(node.asname or node.name)
    return names
