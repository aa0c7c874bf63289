"""Marking handed-in sheets. Nothing is run: the answers that `check` recorded are judged again."""

from collections import Counter
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import NamedTuple

from coursekit.classroom.exercises.draws import normalised, tidy
from coursekit.classroom.exercises.handed_in import (
    EXERCISE_TAG,
    Cell,
    counted_records,
    read_cells,
    task_names,
    typed_name,
)
from coursekit.classroom.exercises.open_studies import cells_with_prose, is_written
from coursekit.classroom.exercises.problem import OPEN_STUDY, Problem
from coursekit.classroom.exercises.problems import PROBLEMS, of_chapter
from coursekit.classroom.exercises.record import Answers, Record, read_record
from coursekit.classroom.exercises.submissions import Submission, may_be_one_person, submissions
from coursekit.classroom.exercises.unchecked import notes_on_code
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.text import some

MOST_OTHER_NAMES = 5  # that are reported for one sheet: more would tell the teacher nothing new


class Mark(NamedTuple):
    """How many parts of one exercise are right, and how many it has."""

    score: int
    out_of: int


class Mistake(NamedTuple):
    """A typical mistake that a student made, and what the problem says of it."""

    exercise: str
    letter: str
    explanation: str


@dataclass
class Sheet:
    """One marked notebook.

    Attributes
    ----------
    file, student
        Its path among those handed in, and the name in it, which may be "".
    marks
        The mark of each exercise, by its id.
    studies
        For each open study, by its id, whether anything is written.
    mistakes
        The wrong answers that are typical mistakes.
    notes
        What the teacher should look at.
    """

    file: str
    student: str
    marks: dict[str, Mark] = field(default_factory=dict)
    studies: dict[str, bool] = field(default_factory=dict)
    mistakes: list[Mistake] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def score(self) -> int:
        """The marks earned."""
        return sum(mark.score for mark in self.marks.values())

    @property
    def out_of(self) -> int:
        """The marks that could be earned."""
        return sum(mark.out_of for mark in self.marks.values())


def mark_all(folder: Path) -> tuple[list[Sheet], dict[str, str]]:
    """The marked sheets by name, and {file: why it could not be marked}. A zip will do too."""
    sheets = []
    refused = {}
    has_notebook = False
    for submission in submissions(folder):
        if not submission.is_notebook:
            refused[submission.file] = tr("It is not an .ipynb file.")
            continue
        has_notebook = True
        try:
            sheets.append(mark_submission(submission))
        except InputError as refusal:
            refused[submission.file] = str(refusal)
    if not has_notebook:
        raise InputError(
            tr(
                "There is no notebook in {folder}. If they are in a zip, give its name.",
                folder=folder,
            )
        )
    note_repeated_names(sheets)
    sheets.sort(key=lambda sheet: normalised(sheet.student))
    return sheets, refused


def mark(path: Path, file: str) -> Sheet:
    """Mark the notebook at `path`, which the reports will call `file`."""
    return mark_submission(Submission(file, partial(read_cells, path)))


def mark_submission(submission: Submission) -> Sheet:
    """Mark one notebook, from a folder or a zip."""
    cells = submission.read()
    shown = [read_record(saved) for cell in cells for saved in cell.saved_records]
    usable = counted_records(cells)
    problems = problems_set(cells, usable)
    answers = answers_by_variant(usable)

    student = typed_name(cells)
    if not student and answers:  # the records know the name that the sheet ran with
        student = normalised(max(answers, key=lambda variant: len(answers[variant])))
    variant = normalised(student)
    marks, mistakes = judge(problems, variant, answers.get(variant, {}))
    studies = {
        problem.id: is_written(problem.id, cells)
        for problem in problems
        if problem.level == OPEN_STUDY
    }

    notes = []
    if not student:
        notes.append(tr("It has no name."))
    sender = submission.sender
    if student and sender and not may_be_one_person(student, sender):
        notes.append(
            tr(
                '"{sender}" handed it in, but the name in it is "{student}".',
                sender=sender,
                student=student,
            )
        )
    if not shown and not usable:
        notes.append(tr("It has no saved answers. It must be run before it is saved."))
    if not all(record and record.exercise in PROBLEMS for record in shown):
        notes.append(tr("Some saved answers are damaged or unknown, and earn nothing."))
    others = [name for name in answers if name != variant]
    for other in others[:MOST_OTHER_NAMES]:
        notes.append(not_counted(problems, other, answers[other]))
    notes += notes_on_code(cells, under_any_name(answers, variant))
    prose = some(cells_with_prose(cells))
    if prose and not all(studies.values()):
        notes.append(
            tr(
                "The open study seems blank, but there is text in these cells: {prose}.",
                prose=prose,
            )
        )
    return Sheet(submission.file, student, marks, studies, mistakes, notes)


def problems_set(cells: list[Cell], records: list[Record]) -> list[Problem]:
    """The problems of the sheet. Whole chapters count, so deleting one cannot shrink the total."""
    tags = {tag.removeprefix(EXERCISE_TAG) for cell in cells for tag in cell.tags}
    ids = tags & PROBLEMS.keys()
    if not ids:  # the student worked in a notebook of their own
        ids = {record.exercise for record in records}
    if not ids and typed_name(cells):  # and has run none of it
        ids = set(task_names(cell.text for cell in cells).values())
    if not ids:
        raise InputError(tr("It holds no exercise. Ask for the sheet from exercises/."))
    chapters = sorted({PROBLEMS[id].chapter for id in ids})
    return [problem for chapter in chapters for problem in of_chapter(chapter)]


def answers_by_variant(records: list[Record]) -> dict[str, Answers]:
    """The answers given under each name. The last answer to a part is the one that counts."""
    by_variant: dict[str, Answers] = {}
    for record in records:
        if record.answers:
            answers = by_variant.setdefault(record.variant, {})
            answers.setdefault(record.exercise, {}).update(record.answers)
    return by_variant


def judge(
    problems: list[Problem], variant: str, answers: Answers
) -> tuple[dict[str, Mark], list[Mistake]]:
    """The mark of each problem, with the numbers of this variant, and the typical mistakes made."""
    marks = {}
    mistakes = []
    for problem in problems:
        parts = problem.variant(variant).parts
        score = 0
        for letter, answer in answers.get(problem.id, {}).items():
            if letter not in parts:
                continue
            if parts[letter].accepts(answer):
                score += 1
                continue
            explanation = parts[letter].slip(answer)
            if explanation:
                mistakes.append(Mistake(problem.id, letter, explanation))
        marks[problem.id] = Mark(score, out_of=len(parts))
    return marks, mistakes


def under_any_name(answers: dict[str, Answers], variant: str) -> Answers:
    """All that was checked. Where two names answer one exercise, the student's own prevails."""
    merged = {id: found for theirs in answers.values() for id, found in theirs.items()}
    return merged | answers.get(variant, {})


def not_counted(problems: list[Problem], other: str, answers: Answers) -> str:
    """The note on answers that were given to the numbers of another name."""
    marks, _ = judge(problems, normalised(other), answers)
    right = sum(mark.score for mark in marks.values())
    if not other:
        return tr(
            "Answers to the numbers of a sheet with no name are not counted ({right} right).",
            right=right,
        )
    name = tidy(other)
    return tr(
        'Answers to the numbers of "{name}" are not counted ({right} right).',
        name=name,
        right=right,
    )


def note_repeated_names(sheets: list[Sheet]) -> None:
    """Add a note to the sheets that share both a name and an exercise with another."""
    signed = [sheet for sheet in sheets if sheet.student]
    copies = Counter((normalised(sheet.student), id) for sheet in signed for id in sheet.marks)
    for sheet in sheets:
        name = normalised(sheet.student)
        if any(copies[name, id] > 1 for id in sheet.marks):
            sheet.notes.append(
                tr(
                    'The name "{student}" appears twice or more for this sheet.',
                    student=sheet.student,
                )
            )
