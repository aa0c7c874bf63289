"""Running a teacher's problem, so that any slip in it is refused with its line and its fix."""

import inspect
import math
import statistics
import traceback
from collections.abc import Callable
from pathlib import Path
from string import ascii_lowercase
from typing import Any

from coursekit import checks
from coursekit.classroom.chapters import CHAPTERS
from coursekit.classroom.exams.private.pieces import DECIMAL_COMMA, Piece, check_text, checked
from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Choice, Derivation, Number
from coursekit.classroom.exercises.problem import EXAM_ONLY, Pieces, Problem
from coursekit.errors import InputError
from coursekit.language import phrase, tr, tr_in

OUR_NAMES = ("Chance", "Choice", "Count", "Derivation", "Number", "problem", "tr")
# A problem that is copied from the course may use these too.
WORDING_NAMES = ("phrase", "tr_in", "localised", "list_separator")
ONE_STEP = 1 - 1e-9  # as floats give it: (0.3 − 0.2) / 0.1 is a little under 1
HOW_TO_START = phrase(
    'Start each problem with a line such as @problem("A title", chapter=2, minutes=10).'
)


def problem(
    title: Any = None, *, chapter: Any = None, minutes: Any = None
) -> Callable[[Any], Problem]:
    """Make a problem of a function that takes `draw`, and yields paragraphs, tables and questions.

    Its id is the chapter and the function's name, such as 2.smoke_alarm. The numbers of each
    student depend on that id.

    Parameters
    ----------
    title
        A few words, which must not give the method away.
    chapter
        The last chapter that it needs. The formula sheet goes at least that far.
    minutes
        The time that a student needs.
    """
    if not isinstance(title, str) or chapter is None or minutes is None:
        raise InputError(tr(HOW_TO_START))
    check_text(title, variables=())
    chapter = checks.whole(chapter, "chapter", most=CHAPTERS[-1].number)
    minutes = checks.whole(minutes, "minutes")

    def make(write: Any) -> Problem:
        """The problem that this function writes."""
        if not inspect.isgeneratorfunction(write):
            raise InputError(tr("This problem yields nothing. Write yield, not return or print."))
        if len(inspect.signature(write).parameters) != 1:
            raise InputError(tr("Start the function with: def {name}(draw):", name=write.__name__))
        return Problem(f"{chapter}.{write.__name__}", title, EXAM_ONLY, minutes, Watched(write))

    return make


class Watched:
    """A teacher's function, `write`, whose work is checked for every student."""

    def __init__(self, write: Any) -> None:
        self.write = write
        self.file: str = write.__code__.co_filename
        self.first_line: int = write.__code__.co_firstlineno
        self.outline: list[tuple[type, int]] = []  # the kind and the marks of each question

    def __call__(self, draw: Draw) -> Pieces:
        """What the function yields for these numbers."""
        pieces = self.run(draw)
        questions = [piece for piece in pieces if isinstance(piece, Number | Choice | Derivation)]
        if not 1 <= len(questions) <= len(ascii_lowercase):
            raise self.refusal(
                tr("A problem needs from 1 to 26 questions, such as yield Number(...).")
            )
        outline = [(type(question), question.marks) for question in questions]
        if not self.outline:
            again = self.run(Draw(draw.problem, draw.variant))
            if repr(again) != repr(pieces):
                raise self.refusal(
                    tr(
                        "This problem changes at each run, so its paper could not be set again. "
                        "Take every number from draw, and none from random."
                    )
                )
            self.outline = outline
        if outline != self.outline:
            raise self.refusal(tr("Every student must get the same kinds of question, and marks."))
        return iter(pieces)

    def run(self, draw: Draw) -> list[Piece]:
        """Run the function to its end, and check each piece at the line that yields it."""
        careful = CarefulDraw(draw.problem, draw.variant)
        careful.given = draw.given
        running = self.write(careful)
        pieces = []
        try:
            for piece in running:
                pieces.append(checked(piece, running.gi_frame.f_locals))
        except Exception as error:  # the teacher's code may raise anything
            line = last_line(error, self.file) or running.gi_frame.f_lineno
            raise at_line(self.file, line, explanation(error), draw.given) from None
        return pieces

    def refusal(self, reason: str) -> InputError:
        """A refusal of the problem as a whole."""
        return at_line(self.file, self.first_line, reason)


class CarefulDraw(Draw):
    """A `Draw` that refuses the calls which would silently give everyone the same number."""

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        """One of low, low + step, ... high, as from any `Draw`."""
        try:
            call = inspect.signature(super().__call__).bind(*arguments, **named)
        except TypeError:
            call = None
        if call is None or not isinstance(call.args[0], str):
            raise InputError(
                tr(
                    'Write draw("a name", lowest, highest, step). {decimal_comma}',
                    decimal_comma=tr(DECIMAL_COMMA),
                )
            )
        call.apply_defaults()
        name, low, high, step = call.args
        span = checks.number(high, tr("The highest value")) - checks.number(
            low, tr("The lowest value")
        )
        if span <= 0:
            raise InputError(
                tr(
                    "The lowest value must come before the highest. {decimal_comma}",
                    decimal_comma=tr(DECIMAL_COMMA),
                )
            )
        if span / checks.positive(step, tr_in("of a draw", "The step")) < ONE_STEP:
            mended = f'draw("{name}", {low}, {high}, {span / 10:.1g})'
            raise InputError(
                tr(
                    "With a step of {step}, everyone would get {low}. Give a smaller one: {call}.",
                    step=step,
                    low=low,
                    call=mended,
                )
            )
        if name in self.given:
            raise InputError(
                tr('"{name}" is drawn twice, which ties the two numbers. Rename one.', name=name)
            )
        return super().__call__(name, low, high, step)


def last_line(error: BaseException, file: str) -> int | None:
    """The line of the teacher's file that was running when the error came, if any was."""
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == file]
    return lines[-1] if lines else None


def explanation(error: Exception) -> str:
    """What went wrong, with the fix where it is known."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, NameError) and error.name:
        return unknown_name(error.name)
    if isinstance(error, ArithmeticError):
        return tr(
            "The arithmetic failed ({error}). Check the formula, and the limits of each draw.",
            error=error,
        )
    kind = type(error).__name__
    return tr(
        "Python stopped on {kind}: {error}. Compare with the example in docs/exams.md.",
        kind=kind,
        error=error,
    )


def unknown_name(name: str) -> str:
    """What to say of a name that nothing has set."""
    if name in OUR_NAMES:
        module = "coursekit.classroom.writing"
    elif name in WORDING_NAMES:
        module = "coursekit.language"
    elif hasattr(math, name):
        module = "math"
    elif hasattr(statistics, name):
        module = "statistics"
    else:
        return tr(
            "{name} is not known here. Check its spelling, and set or import it before use.",
            name=name,
        )
    line = f"from {module} import {name}"
    return tr("{name} is not known here. Add at the top: {line}", name=name, line=line)


def at_line(file: str, line: int, reason: str, given: dict[str, Any] | None = None) -> InputError:
    """A refusal that names its place in the teacher's file, and the numbers that led to it."""
    lines = [tr("{name}, line {line}: {reason}", name=Path(file).name, line=line, reason=reason)]
    if given:
        numbers = ", ".join(f"{name} = {value}" for name, value in given.items())
        lines.append(tr("The numbers drawn were: {numbers}.", numbers=numbers))
    return InputError("\n".join(lines))
