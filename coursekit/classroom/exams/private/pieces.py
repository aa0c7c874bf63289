"""Checking the paragraphs, tables and questions that a teacher's problem yields."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from coursekit import checks
from coursekit.classroom.exams import pages
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Derivation, Number
from coursekit.classroom.exercises.problem import Question, Table
from coursekit.errors import InputError
from coursekit.language import phrase, tr

Piece = str | Table | Number | Choice | Derivation

PLACEHOLDER = re.compile(r"\{(\w+)[^{}]*\}")  # {mttf}, {mttf:.2f} or {mttf * 2}
# A command such as \lambda, or the character that Python makes of the \b of \beta.
LATEX = re.compile(r"\\[A-Za-z]{2}|[\x00-\x08\x0b-\x1f]|\t(?:imes|au|heta|ext)")
DECIMAL_COMMA = phrase("Write decimals with a point: 0.5 for 0,5.")


def checked(piece: Any, variables: Collection[str]) -> Piece:
    """A piece that can be printed, marked and sent to Moodle, or else a refusal.

    Parameters
    ----------
    piece
        What the problem yielded.
    variables
        The names that the problem has set, which a text may have meant to quote.
    """
    if isinstance(piece, str):
        texts = [piece]
    elif isinstance(piece, Mapping):
        texts = table_texts(piece)
    elif isinstance(piece, Number):
        texts = number_texts(piece)
    elif isinstance(piece, Choice):
        piece = with_feedback(piece)
        texts = choice_texts(piece)
    elif isinstance(piece, Derivation):
        texts = derivation_texts(piece)
    else:
        raise InputError(
            tr(
                "After yield must come one text, one table, or one question: Number(...), "
                "Chance(...), Count(...), Choice(...) or Derivation(...). Give each its own yield."
            )
        )
    for text in texts:
        check_text(text, variables)

    shown = piece if isinstance(piece, str | Mapping) else Question("a", piece)
    if not pages.fits(shown):
        raise InputError(tr("This is too long or too wide for a page. Cut it in two."))
    return piece


def check_text(text: Any, variables: Collection[str]) -> None:
    """Refuse what is no text, and one that would not print as its author meant."""
    if not isinstance(text, str):
        found = checks.described(text)
        raise InputError(
            tr(
                "A text in quotes is needed where this has {found}. {decimal_comma}",
                found=found,
                decimal_comma=tr(DECIMAL_COMMA),
            )
        )
    if LATEX.search(text):
        raise InputError(
            tr("Papers have no LaTeX. Type the sign itself, as in λ, C_p or t^(β − 1).")
        )
    for placeholder in PLACEHOLDER.finditer(text):
        if placeholder[1] in variables:
            raise InputError(
                tr(
                    '{placeholder} would be printed as it is. Put an f before the quotes: f"...".',
                    placeholder=placeholder[0],
                )
            )


def table_texts(table: Mapping[Any, Any]) -> list[str]:
    """The labels and the cells of a table, which must have rows of one length."""
    rows = list(table.values())
    are_lists = all(isinstance(row, Collection) and not isinstance(row, str) for row in rows)
    if not rows or not are_lists:
        raise InputError(tr('Write a table as {"Age (h)": [100, 200], "Failures": [3, 5]}.'))
    if len({len(row) for row in rows}) > 1:
        raise InputError(
            tr(
                "The rows of this table differ in length. {decimal_comma}",
                decimal_comma=tr(DECIMAL_COMMA),
            )
        )
    return [str(cell) for label, row in table.items() for cell in (label, *row)]


def check_marks(marks: Any) -> None:
    """Refuse marks that Moodle could not give to a gap."""
    if type(marks) is not int or marks < 1:
        raise InputError(
            tr(
                "Marks must be a whole number, 1 or more, not {marks!r}. For halves, double them "
                "all.",
                marks=marks,
            )
        )


def number_texts(part: Number) -> list[Any]:
    """The texts of a question whose answer, tolerance and typical mistakes must be numbers."""
    if isinstance(part.value, tuple):
        raise InputError(
            tr("The answer must be one number. {decimal_comma}", decimal_comma=tr(DECIMAL_COMMA))
        )
    if isinstance(part, Chance):
        checks.chance(part.value, tr("The answer"))
    elif isinstance(part, Count):
        checks.whole(part.value, tr("The answer"), least=0)
    else:
        checks.number(part.value, tr("The answer"))
    if not 0 <= checks.number(part.within, "within") < 1:
        raise InputError(tr("within is a share of the answer. Write 5% as within=0.05."))
    if not isinstance(part.slips, Mapping):
        raise InputError(tr('Write slips as {a wrong value: "what to say"}.'))
    for slip in part.slips:
        checks.number(slip, tr("The wrong value of a slip"))
    check_marks(part.marks)
    return [part.question, part.unit, part.working, *part.slips.values()]


def with_feedback(choice: Choice) -> Choice:
    """The same choice, with an empty feedback for each option if they are a plain list."""
    if not isinstance(choice.options, list | tuple):
        return choice
    options = dict.fromkeys(choice.options, "")
    if len(options) < len(choice.options):
        raise InputError(tr("Two options of this choice are the same. Change one."))
    return replace(choice, options=options)


def choice_texts(choice: Choice) -> list[Any]:
    """The texts of a choice, which must have options, and a right one among them."""
    if not isinstance(choice.options, Mapping) or len(choice.options) < 2:
        raise InputError(tr('A choice needs a list of two options or more: ["Yes", "No"].'))
    if choice.right not in range(len(choice.options)):
        raise InputError(
            tr(
                "right is the place of the right option, counted from 0. Or leave it out, and put "
                "that option first: they are shuffled."
            )
        )
    check_marks(choice.marks)
    return [choice.question, choice.working, *choice.options, *choice.options.values()]


def derivation_texts(derivation: Derivation) -> list[Any]:
    """The texts of a derivation, each of whose steps must have its marks."""
    if not isinstance(derivation.steps, Mapping) or not derivation.steps:
        raise InputError(tr('Give each step its marks: steps={"Writes R.": 1, "Integrates.": 2}.'))
    for marks in derivation.steps.values():
        check_marks(marks)
    return [derivation.question, *derivation.steps]
