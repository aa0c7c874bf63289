"""A chapter's exercises on paper, with one set of numbers for the whole room."""

from html import escape
from pathlib import Path

from coursekit.classroom.exams import pages, printing
from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.problem import OPEN_STUDY, Variant
from coursekit.classroom.exercises.problems import of_chapter
from coursekit.classroom.output_folder import check_place
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.saving import read_whole, write_whole
from coursekit.text import plural

RULES = phrase(
    "A calculator and the formula sheet are enough. Give each answer in the unit shown, to three "
    "significant digits. The plants are invented, and their data are synthetic."
)


def tutorial(chapter: int, seed: int) -> list[Variant]:
    """The exercises of a chapter that need no computer, with the numbers of this seed."""
    name = f"tutorial {seed}\n"  # no name holds a line break, so these are nobody's homework
    return [problem.variant(name) for problem in of_chapter(chapter) if problem.level != OPEN_STUDY]


def tutorial_files(chapter: int, seed: int) -> dict[str, str]:
    """The text of the problems, of their answers and of the formulas, by the name of each file."""
    variants = tutorial(chapter, seed)
    title = tr("Tutorial on chapter {chapter}, set {seed}", chapter=chapter, seed=seed)
    answers_title = tr(
        "Answers to the tutorial on chapter {chapter}, set {seed}", chapter=chapter, seed=seed
    )
    return {
        f"chapter-{chapter}-problems.html": printing.page(title, problems(variants, title)),
        f"chapter-{chapter}-answers.html": printing.page(
            answers_title, answers(variants, answers_title)
        ),
        f"chapter-{chapter}-formulas.html": printing.formula_pages(last_chapter=chapter),
    }


def problems(variants: list[Variant], title: str) -> str:
    """The statements, as numbered pages. They keep the numbers that the course gives them."""
    top = printing.top(escape(title), tr(RULES))
    sections = []
    for variant in variants:
        problem = variant.problem
        aside = plural(
            "{level}, {count} minute",
            "{level}, {count} minutes",
            problem.minutes,
            level=problem.shown_level,
        )
        sections.append(printing.section(problem.id, variant, aside, boxed=False))
    return pages.as_sheets(pages.cut(top, sections), escape(title))


def answers(variants: list[Variant], title: str) -> str:
    """The working and the answer of every part."""
    blocks = [f"<h1>{escape(title)}</h1>"]
    for variant in variants:
        heading = f"<h2>{variant.problem.id} {escape(variant.problem.shown_title)}</h2>"
        blocks.append(f'<section class="working">{heading}{typeset.working(variant)}</section>')
    return "\n".join(blocks)


def write_tutorial(chapter: int, seed: int, folder: Path) -> list[str]:
    """Write the three files, and return their names. If one is in the way, nothing is written.

    Parameters
    ----------
    chapter, seed
        Whose exercises, and with which numbers.
    folder
        It may hold other chapters, or anything else: no file is ever replaced.
    """
    check_place(folder)
    contents = {name: text.encode() for name, text in tutorial_files(chapter, seed).items()}
    for name, content in contents.items():
        path = folder / name
        is_taken = path.exists() or path.is_symlink()
        if is_taken and not (path.is_file() and read_whole(path) == content):
            raise InputError(
                tr(
                    "{path} is in the way: it has other numbers, or it was changed. Move it, or "
                    "choose another folder.",
                    path=path,
                )
            )
    for name, content in contents.items():
        if not (folder / name).exists():
            write_whole(folder / name, content)
    return list(contents)
