"""Finding the advice that a student wrote for an open study, wherever it was typed."""

import keyword
import re

from coursekit.classroom.exercises.handed_in import Cell, exercises_of, task_names
from coursekit.classroom.exercises.problems import PROBLEMS

# The prompt of the first release, whose sheets do not record it. Later ones do, in any language.
FIRST_PROMPT = (
    "*Double-click here, and write your answer. Add cells for your working if you need them.*"
)
# Likewise the first French one, for an editor that drops what a cell records.
FIRST_FRENCH_PROMPT = (
    "*Double-cliquez ici et rédigez votre réponse. Au besoin, ajoutez des cellules pour vos "
    "calculs.*"
)
FEWEST_WORDS = 6  # in a line of prose: a comment on a line of working has fewer
ITALIC_LINE = re.compile(r"\*[^*]+\*")
EXERCISE_NUMBER = re.compile(r"(?<![\d.])\d+\.\d+(?!\.?\d)")
# Letters between spaces, with the hyphens, apostrophes and stops that a sentence has.
WORD = re.compile(r"""(?<!\S)["']?([^\W\d_]+(?:['\u2019-][^\W\d_]+)*)[.,;:!?]?(?!\S)""")


def is_written(study: str, cells: list[Cell]) -> bool:
    """Whether the student wrote below the heading of this study, or in a cell that names it."""
    names = task_names(cell.text for cell in cells)
    is_inside = False
    for place, cell in enumerate(cells):
        about = exercises_of(cell, names) or headed_exercises(cell)
        if about:
            is_inside = study in about
        is_named = place > 0 and study in EXERCISE_NUMBER.findall(cell.text)
        if (is_inside or is_named) and own_lines(cell):
            return True
    return False


def cells_with_prose(cells: list[Cell]) -> list[int]:
    """The numbers, from 1, of the cells of text in which the student wrote a sentence."""
    return [
        number
        for number, cell in enumerate(cells[1:], start=2)  # the first is the introduction
        if cell.kind != "code" and any(is_prose(line) for line in own_lines(cell))
    ]


def headed_exercises(cell: Cell) -> list[str]:
    """The exercises that a cell of text names in its headings."""
    if cell.kind == "code":
        return []
    return [id for line in cell.text.splitlines() for id in in_heading(line)]


def in_heading(line: str) -> list[str]:
    """The exercises that a line names, if it is the heading of one: `## Exercise 3.11: ...`."""
    heading = re.match(r"#+ \D*(\d+\.\d+)\s*(:|$)", line)
    if heading and heading[1] in PROBLEMS:
        return [heading[1]]
    return []


def own_lines(cell: Cell) -> list[str]:
    """The lines of words that a cell did not have when it was handed out."""
    text = cell.text
    for prompt in (FIRST_PROMPT, FIRST_FRENCH_PROMPT, cell.prompt):
        text = text.replace(prompt, "")
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    if cell.kind == "code":  # its one comment, in any language, tells of the hint
        return [line for line in lines if is_prose(line) and ".hint(" not in line]
    if lines and in_heading(lines[0]):
        del lines[0]
        if lines and ITALIC_LINE.fullmatch(lines[0]):  # the level, and the time that it takes
            del lines[0]
    return lines


def is_prose(line: str) -> bool:
    """Whether a line reads as a sentence, be it in a comment, in quotes or bare."""
    words = [word for word in WORD.findall(line) if not keyword.iskeyword(word)]
    return len(words) >= FEWEST_WORDS
