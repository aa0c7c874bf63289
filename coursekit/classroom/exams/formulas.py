"""The formulas and the two tables that a student may have beside an exam.

`formulas.txt` has a block for each chapter: "2. Its title", then lines of "name: formula".
`formulas.fr.txt` is its French twin, line for line.
"""

from collections.abc import Callable, Sequence
from math import gamma
from pathlib import Path

from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.problems.common import Phi
from coursekit.language import language, localised, tr, tr_in

FORMULAS = {
    "en": Path(__file__).with_name("formulas.txt"),
    "fr": Path(__file__).with_name("formulas.fr.txt"),
}


def formula_sheet(last_chapter: int) -> str:
    """The formulas of every chapter up to this one, as HTML: a problem may need earlier ones."""
    sheet_title = tr("Formula sheet")
    sheet = f"<h1>{sheet_title}</h1>"
    for block in FORMULAS[language()].read_text(encoding="utf-8").split("\n\n"):
        title, *lines = block.splitlines()
        chapter = int(title.partition(".")[0])
        if chapter > last_chapter:
            continue
        rows = {}
        for line in lines:
            name, _, formula = line.partition(": ")
            rows[name.strip()] = [formula]
        sheet += f'<section class="formulas"><h2>{title}</h2>{typeset.table(rows)}</section>'
    return sheet


def tables() -> str:
    """The tables of Φ(u), for u from 0 to 3.59, and of Γ(1 + 1/β), for β from 1 to 4.9."""
    normal = table(
        "u",
        row_labels=[f"{tenths / 10:.1f}" for tenths in range(36)],
        column_labels=[f"{hundredths / 100:.2f}" for hundredths in range(10)],
        entry=lambda u: f"{Phi(u):.5f}",
    )
    weibull_mean = table(
        "β",
        row_labels=["1", "2", "3", "4"],
        column_labels=[f"{tenths / 10:.1f}" for tenths in range(10)],
        entry=lambda beta: f"{gamma(1 + 1 / beta):.4f}",
    )
    title = tr_in("of numbers", "Tables")
    normal_title = tr("The standard normal law: Φ(u)")
    how_to_read = tr("Add the row and the column to make u. For a negative u, Φ(−u) = 1 − Φ(u).")
    mean_title = tr("The mean of a Weibull law: Γ(1 + 1/β)")
    return (
        f"<h1>{title}</h1><h2>{normal_title}</h2><p>{how_to_read}</p>"
        f"{normal}<h2>{mean_title}</h2>{weibull_mean}"
    )


def table(
    symbol: str,
    row_labels: Sequence[str],
    column_labels: Sequence[str],
    entry: Callable[[float], str],
) -> str:
    """A table of a function, as HTML. Unlike a problem's table, it keeps all its digits.

    Parameters
    ----------
    symbol
        The name of the function's argument, for the corner.
    row_labels, column_labels
        Numbers, as Python writes them. The argument of a cell is the sum of its two labels.
    entry
        The text of a cell, from its argument.
    """
    header = "".join(f"<th>{localised(label)}</th>" for label in [symbol, *column_labels])
    rows = [f"<tr>{header}</tr>"]
    for row in row_labels:
        entries = [entry(float(row) + float(column)) for column in column_labels]
        cells = "".join(f"<td>{localised(text)}</td>" for text in entries)
        rows.append(f"<tr><th>{localised(row)}</th>{cells}</tr>")
    return f'<table class="numbers">{"".join(rows)}</table>'
