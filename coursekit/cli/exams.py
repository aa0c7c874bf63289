"""`coursekit exam` and `coursekit sheet`: problems on paper, with their answers apart."""

import argparse
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from coursekit.classroom.chapters import DEFAULT_EXAM, WITH_EXERCISES
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.text import plural, some

if TYPE_CHECKING:
    from coursekit.classroom.exercises.problem import Problem

SPAN = re.compile(r"(?P<first>[1-9][0-9]?)(?:[-–](?P<last>[1-9][0-9]?))?")  # 2, or 1-3
NO_CHAPTER = "none"  # for an exam of the teacher's own problems alone
LONGEST_DATE = 60  # letters: it shares a line with the name


def add_to(commands: Any) -> None:
    """Add `exam` and `sheet` to the commands."""
    exam = commands.add_parser("exam", help=tr("for teachers: write a paper for each student"))
    exam.set_defaults(run=run)
    exam.add_argument(
        "students",
        metavar=tr_in("value of an option", "STUDENTS"),
        help=tr("the class list, as CSV or xlsx"),
    )
    default = ",".join(f"{first}-{last}" for first, last in spans(DEFAULT_EXAM))
    which = exam.add_mutually_exclusive_group()
    which.add_argument(
        "--chapters",
        default=default,
        help=tr("such as 1-3 or 2,5; default: {default}", default=default),
    )
    which.add_argument("--problems", help=tr("your own choice in their place, such as 1.4,2.9"))
    exam.add_argument(
        "--unseen",
        action="store_true",
        help=tr("pick longer problems that are in no exercise sheet"),
    )
    exam.add_argument(
        "--from",
        dest="source",
        type=Path,
        metavar=tr_in("value of an option", "FILE.py"),
        help=tr("add your own problems; with --chapters none, set only those"),
    )
    exam.add_argument(
        "--date", default="", help=tr('to print on the papers, such as "12 June 2027"')
    )
    exam.add_argument("--seed", type=int, required=True, help=tr("any whole number, kept secret"))
    exam.add_argument("--minutes", type=int, default=90, help=tr("the time allowed; default: 90"))
    exam.add_argument(
        "--out",
        type=Path,
        default="exam",
        metavar=tr_in("value of an option", "FOLDER"),
        help=tr("default: exam"),
    )

    sheet = commands.add_parser("sheet", help=tr("for teachers: write a tutorial sheet to print"))
    sheet.set_defaults(run=run_sheet)
    sheet.add_argument(
        "chapter",
        type=int,
        metavar=tr_in("value of an option", "CHAPTER"),
        help=tr("its number, such as 2"),
    )
    sheet.add_argument("--seed", type=int, default=1, help=tr("another gives other numbers"))
    sheet.add_argument(
        "--out",
        type=Path,
        default="tutorials",
        metavar=tr_in("value of an option", "FOLDER"),
        help=tr("default: tutorials"),
    )


def run(options: argparse.Namespace) -> int:
    """Set the exam, and say what it holds and what to print."""
    from coursekit import checks
    from coursekit.classroom.exams.class_list import read_class
    from coursekit.classroom.exams.exam import Exam
    from coursekit.classroom.exams.printing import shared_answers
    from coursekit.classroom.exercises.draws import tidy

    minutes = checks.whole(options.minutes, "--minutes")
    date = tidy(options.date)
    if len(date) > LONGEST_DATE:
        raise InputError(
            tr("--date has room for {longest_date} letters. Shorten it.", longest_date=LONGEST_DATE)
        )
    problems = chosen_problems(options, minutes)
    students, notes = read_class(options.students)
    source = options.source.name if options.source else ""
    exam = Exam(problems, options.seed, minutes, date, source)
    exam.write(students, options.out)

    for note in notes:
        print(note)
    print(
        plural(
            "{count} paper, from {first} to {last}:",
            "{count} papers, from {first} to {last}:",
            len(students),
            first=students[0].name,
            last=students[-1].name,
        )
    )
    list_problems(problems)
    needed = sum(problem.minutes for problem in problems)
    print(tr("These take about {needed} of the {minutes} minutes.", needed=needed, minutes=minutes))
    if options.problems is None:
        covered = {problem.chapter for problem in problems}
        left_out = some(number for number in chapters(options.chapters) if number not in covered)
        if left_out:
            print(tr("These chapters have no problem in it: {left_out}.", left_out=left_out))
    shared = exam.shared_parts()
    if shared:
        print(shared_answers(shared))
    print(
        tr(
            "In {out}, print papers.html and formulas.html from a browser, two-sided.",
            out=options.out,
        )
    )
    print(tr("Keep key.html and moodle.xml from the students."))
    return 0


def chosen_problems(options: argparse.Namespace, minutes: int) -> list["Problem"]:
    """The problems that the options ask for. The teacher's own come last."""
    from coursekit.classroom.exams import choosing
    from coursekit.classroom.exams.private.source import read_problems

    own = read_problems(options.source) if options.source else []
    if options.problems is not None:
        if options.unseen:
            raise InputError(
                tr("With --problems, drop --unseen, and name them by id, such as 1.U1.")
            )
        return choosing.named([id.strip() for id in options.problems.split(",")], own)

    wanted = chapters(options.chapters)
    if not wanted and not own:
        raise InputError(tr("With --chapters none, give your own problems: --from FILE.py."))
    time_left = choosing.time_beside(own, minutes)
    if options.unseen:
        picked = choosing.choose_unseen(wanted, options.seed, time_left)
    elif own:
        picked = choosing.fill(wanted, options.seed, time_left)
    else:
        picked = choosing.choose(wanted, options.seed, minutes)
    if not picked and not own:
        raise InputError(
            tr(
                "{minutes} minutes are too few for any of these problems. Allow more.",
                minutes=minutes,
            )
        )
    return picked + own


def list_problems(problems: Sequence["Problem"]) -> None:
    """Print the title and the id of each problem, under its number on the paper."""
    from coursekit.classroom.exercises.problem import EXAM_ONLY

    for number, problem in enumerate(problems, start=1):
        if problem.level == EXAM_ONLY:
            source = tr("problem {id}, in no sheet", id=problem.id)
        else:
            source = tr("exercise {id}", id=problem.id)
        print(f"{number:3}. {problem.shown_title} ({source})")


def run_sheet(options: argparse.Namespace) -> int:
    """Write a chapter's tutorial sheet, and say what to print."""
    from coursekit.classroom.exams.tutorial import write_tutorial

    if options.chapter not in WITH_EXERCISES:
        raise InputError(
            tr(
                "Give a chapter that has exercises: {known}.",
                known=chapters_with_exercises(),
            )
        )
    problems, answers, formulas = write_tutorial(options.chapter, options.seed, options.out)
    print(
        tr(
            "In {out}, print {problems} and {formulas} from a browser.",
            out=options.out,
            problems=problems,
            formulas=formulas,
        )
    )
    print(tr("The worked answers are in {answers}.", answers=answers))
    return 0


def chapters(text: str) -> list[int]:
    """The chapters that --chapters names. A span passes over those with no exercises.

    >>> chapters("5, 1-3")
    [1, 2, 3, 5]
    """
    if text == NO_CHAPTER:
        return []
    found: set[int] = set()
    for piece in text.replace(" ", "").split(","):
        span = SPAN.fullmatch(piece)
        if span is None:
            raise wrong_chapters(text)
        first = int(span["first"])
        last = int(span["last"] or first)
        if first > last or first not in WITH_EXERCISES or last not in WITH_EXERCISES:
            raise wrong_chapters(text)
        found.update(number for number in WITH_EXERCISES if first <= number <= last)
    return sorted(found)


def wrong_chapters(text: str) -> InputError:
    """The refusal of this value of --chapters, which says what the course has."""
    known = chapters_with_exercises()
    return InputError(
        tr(
            "--chapters takes numbers from {known}, as 1-3 or 2,5, not {text!r}.",
            known=known,
            text=text,
        )
    )


def chapters_with_exercises() -> str:
    """Their numbers, as a refusal lists them."""
    return ", ".join(
        str(first) if first == last else tr("{low} to {high}", low=first, high=last)
        for first, last in spans(WITH_EXERCISES)
    )


def spans(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and the last of each run of consecutive numbers.

    >>> spans([1, 2, 3, 8, 9])
    [(1, 3), (8, 9)]
    """
    present = set(numbers)
    firsts = sorted(number for number in present if number - 1 not in present)
    lasts = sorted(number for number in present if number + 1 not in present)
    return list(zip(firsts, lasts, strict=True))
