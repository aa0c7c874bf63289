"""One definition of a problem, which serves the exercise, the exam and the question bank."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from string import ascii_lowercase
from typing import Any, NamedTuple

from coursekit import checks
from coursekit.classroom.exercises.draws import Draw
from coursekit.classroom.exercises.parts import Choice, Derivation, Part, Written
from coursekit.language import tr, tr_in

# The levels are fixed names, which the problems' files use too.
WARM_UP = "warm-up"
OPEN_STUDY = "open study"
ON_PAPER = (WARM_UP, "core", "long problem")  # a calculator and the formula sheet are enough
LEVELS = (*ON_PAPER, "going further", OPEN_STUDY)
EXAM_ONLY = "exam only"  # the level of a problem that is in no sheet
UNSEEN_ID = re.compile(r"[1-9][0-9]*\.U[1-9][0-9]*")  # 10.U2 is the second of chapter 10

Table = Mapping[str, Sequence[Any]]  # {label of a row: its cells}
Pieces = Iterator[str | Table | Part | Written]  # paragraphs, tables and questions, in order
Writer = Callable[[Draw], Pieces]


class Question(NamedTuple):
    """A part of a problem, with the letter that it is asked under."""

    letter: str
    part: Part | Written


@dataclass
class Variant:
    """A problem with one student's numbers in.

    Attributes
    ----------
    problem
        What it is a variant of.
    given
        The numbers of the statement, by name.
    pieces
        The paragraphs, tables and questions, in the order in which they are shown.
    """

    problem: "Problem"
    given: dict[str, Any]
    pieces: list[str | Table | Question] = field(default_factory=list)

    @property
    def asked(self) -> dict[str, Part | Written]:
        """Every question, by its letter."""
        return {piece.letter: piece.part for piece in self.pieces if isinstance(piece, Question)}

    @property
    def parts(self) -> dict[str, Part]:
        """The questions that a program can mark, by their letter."""
        return {
            letter: part for letter, part in self.asked.items() if not isinstance(part, Written)
        }

    @property
    def derivations(self) -> dict[str, Derivation]:
        """The questions that a teacher marks by a scheme, by their letter."""
        return {letter: part for letter, part in self.asked.items() if isinstance(part, Derivation)}

    @property
    def marks(self) -> int:
        """What the whole problem is worth."""
        return sum(part.marks for part in self.asked.values())


@dataclass(frozen=True)
class Problem:
    """A problem, before its numbers are drawn. The decorator `problem` makes it."""

    id: str
    title: str
    level: str
    minutes: int
    write: Writer

    @property
    def shown_title(self) -> str:
        """The title in the reader's language. That of a teacher's own problem stays as typed."""
        is_ours = self.id in PROBLEMS or self.id in UNSEEN
        return tr(self.title) if is_ours else self.title

    @property
    def shown_level(self) -> str:
        """The level in the reader's language."""
        names = {
            WARM_UP: tr_in("level", "warm-up"),
            "core": tr_in("level", "core"),
            "long problem": tr_in("level", "long problem"),
            "going further": tr_in("level", "going further"),
            OPEN_STUDY: tr_in("level", "open study"),
            EXAM_ONLY: tr_in("level", "exam only"),
        }
        return names[self.level]

    @property
    def chapter(self) -> int:
        """The 2 of problem 2.13."""
        return int(self.id.partition(".")[0])

    @property
    def number(self) -> int:
        """The 13 of problem 2.13, or of the unseen problem 2.U13."""
        return int(self.id.partition(".")[2].removeprefix("U"))

    def variant(self, name: str) -> Variant:
        """The problem with the numbers of this name, which must have been normalised."""
        draw = Draw(self.id, name)
        letters = iter(ascii_lowercase)
        pieces: list[str | Table | Question] = []
        for piece in self.write(draw):
            if isinstance(piece, str | Mapping):
                pieces.append(piece)
                continue
            letter = next(letters)
            if isinstance(piece, Choice):
                piece = with_shuffled_options(piece, draw, letter)
            pieces.append(Question(letter, piece))
        return Variant(self, draw.given, pieces)


def with_shuffled_options(choice: Choice, draw: Draw, letter: str) -> Choice:
    """The same choice in this student's order, so that no place in the list is a safe guess."""
    options = list(choice.options.items())
    right_option = options[choice.right]
    shuffled = draw.shuffled(f"options {letter}", options)
    return replace(choice, options=dict(shuffled), right=shuffled.index(right_option))


PROBLEMS: dict[str, Problem] = {}  # by id, in the order of the course
UNSEEN: dict[str, Problem] = {}  # likewise, those that are in no sheet


def problem(id: str, title: str, level: str, minutes: int) -> Callable[[Writer], Problem]:
    """Register a function that yields the paragraphs, tables and questions of a problem.

    Parameters
    ----------
    id
        The chapter and the number within it, such as "2.13".
    title
        A few words, which must not give the method away.
    level
        One of `LEVELS`.
    minutes
        The time that a student needs.
    """
    checks.choice(level, "level", LEVELS)
    if id in PROBLEMS:
        raise ValueError(f"There is already a problem {id}. Take the next free number.")

    def register(write: Writer) -> Problem:
        """Put the problem in the list."""
        PROBLEMS[id] = Problem(id, title, level, minutes, write)
        return PROBLEMS[id]

    return register


def unseen(id: str, title: str, minutes: int) -> Callable[[Writer], Problem]:
    """Register a problem for exams alone. No sheet holds it, and `ck.exercise` does not know it.

    Parameters
    ----------
    id
        The chapter, a U, and the number within the chapter, such as "2.U1".
    title, minutes
        As for `problem`.
    """
    if not UNSEEN_ID.fullmatch(id):
        raise ValueError(f'The id of an unseen problem is written as "2.U1", not {id!r}.')
    if id in UNSEEN:
        raise ValueError(f"There is already a problem {id}. Take the next free number.")

    def register(write: Writer) -> Problem:
        """Put the problem in the list."""
        UNSEEN[id] = Problem(id, title, EXAM_ONLY, minutes, write)
        return UNSEEN[id]

    return register
