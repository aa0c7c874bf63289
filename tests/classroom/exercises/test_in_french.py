"""Exercises and their marking in French: the words change, and no number or mark does."""

import csv
import json
import re
from collections.abc import Mapping

import nbformat
import openpyxl
import pytest

import coursekit as ck
from coursekit import cli
from coursekit.classroom.course import course_home
from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.answers import option_number
from coursekit.classroom.exercises.marking import mark_all
from coursekit.classroom.exercises.parts import Choice, Number
from coursekit.classroom.exercises.problem import PROBLEMS, Question
from coursekit.classroom.exercises.problems.unseen import UNSEEN
from coursekit.classroom.exercises.record import MIME
from coursekit.classroom.exercises.sheets import blanked
from coursekit.classroom.exercises.task import Task
from coursekit.language import speaking
from tests.classroom.exercises.test_marking import SAVED

EVERY = PROBLEMS | UNSEEN
NAMES = ["", "zoé martin", "7", "exam 1\nana roy"]
FRENCH_SOLUTIONS = sorted((course_home() / "fr/solutions").glob("*.ipynb"))


def in_both(make):
    english = make()
    with speaking("fr"):
        return english, make()


def without_words(value):
    if isinstance(value, Mapping):
        value = list(value.values())
    if isinstance(value, list | tuple):
        return [without_words(each) for each in value]
    return None if isinstance(value, str) else value


def skeleton(piece):
    """All of a piece that marking rests on."""
    if isinstance(piece, str):
        return None
    if not isinstance(piece, Question):
        return [len(row) for row in piece.values()]
    letter, part = piece
    facts = [letter, type(part), part.marks, len(part.hints)]
    if isinstance(part, Number):
        facts += [part.value, part.tolerance(part.value), list(part.mistakes())]
    if isinstance(part, Choice):
        facts += [part.value, len(part.options)]
    return facts


@pytest.mark.parametrize("id", EVERY)
def test_a_name_has_the_same_numbers_and_answers_in_both_languages(id):
    for english, french in zip(*in_both(lambda: list(map(EVERY[id].variant, NAMES))), strict=True):
        assert list(french.given) == list(english.given)
        assert without_words(french.given) == without_words(english.given)
        assert list(map(skeleton, french.pieces)) == list(map(skeleton, english.pieces))


@pytest.mark.parametrize("spoken", ["en", "fr"])
def test_the_words_of_an_option_name_it_whichever_language_is_spoken(spoken):
    for problem in PROBLEMS.values():
        task = Task(problem, "Zoé")
        for variant in in_both(lambda problem=problem: problem.variant("zoé")):
            for letter, part in variant.parts.items():
                for number, option in enumerate(getattr(part, "options", []), start=1):
                    with speaking(spoken):
                        saved = task.check(**{letter: option}).record[MIME]
                    assert saved["answers"] == {letter: number}, (problem.id, option)


@pytest.mark.parametrize(
    ("typed", "number"),
    [("L\u2019ETAT", 1), ("oeuvre : 5 %", 2), ("wear", 1), ("on", 2), ("age", 3), ("3", 3)],
)
def test_a_few_words_need_no_accents_and_a_whole_option_comes_first(typed, number):
    french = ["Selon l'état d'usage", "Main-d'œuvre\u00a0: 5\u00a0%", "Au nettoyage"]
    assert option_number(typed, [french, ["By wear", "On", "By age"]], "a") == number


@pytest.mark.parametrize(
    ("raw", "shown"),
    [
        (0.25, "0,25"),
        (2.5e-05, "2,5 × 10⁻⁵"),
        ("0,30000000000000004 h, 12,0 h et 0.123456", "0,3 h, 12 h et 0,1235"),
        ("-125000,0", "−125\u202f000"),
        ("section 4.5 ; 100,200,300", "section 4.5 ; 100,200,300"),
    ],
)
def test_numbers_are_rounded_and_have_the_decimal_comma(raw, shown, french):
    assert typeset.plain(raw) == shown


def test_a_task_follows_a_change_of_language():
    task = ck.exercise("3.1", "Zoé")
    with speaking("fr"):
        assert re.match(r"Exercice 3\.1\s: .* \(Échauffement, 2 minutes\)", repr(task))
        assert "[entre 0 et 1]" in repr(task)
        assert repr(task.check(0.125)).startswith("✗ (a) 0,125 n'est pas juste.")
    assert repr(task).startswith("Exercise 3.1: A car park gate")


def test_a_decimal_comma_in_an_answer_is_explained_in_french(french):
    task = ck.exercise("3.1", "Zoé")
    with pytest.raises(ck.InputError, match=r"tapez 0\.5 pour 0,5"):
        task.check(0, 93)
    for typed in [(0, 93), "0,93"]:
        reply = task.check(a=typed)
        assert re.match(r"\? \(a\) Cette réponse est illisible.*point", repr(reply))
        assert reply.record[MIME]["answers"] == {}


def marks_of(folder):
    sheets, refused = mark_all(folder)
    assert not refused
    return {sheet.file: (sheet.marks, sheet.studies, len(sheet.notes)) for sheet in sheets}


@pytest.mark.parametrize("solution", FRENCH_SOLUTIONS, ids=lambda path: path.name)
def test_a_mixed_class_gets_the_same_marks_under_either_language(solution, tmp_path):
    for code, path in [("en", course_home() / "solutions" / solution.name), ("fr", solution)]:
        worked = nbformat.read(path, 4)
        with speaking(code):
            blank = blanked(worked)
        nbformat.write(worked, tmp_path / f"{code} worked.ipynb")
        nbformat.write(blank, tmp_path / f"{code} blank.ipynb")
        for cell in blank.cells:  # as an editor may leave it
            cell.metadata = {"tags": cell.metadata.get("tags", [])}
        nbformat.write(blank, tmp_path / f"{code} bare.ipynb")
    marks, marks_in_french = in_both(lambda: marks_of(tmp_path))
    assert marks_in_french == marks
    for state in ["worked", "blank", "bare"]:
        assert marks[f"fr {state}.ipynb"] == marks[f"en {state}.ipynb"], state
    assert blank.cells[0].source.startswith("# Exercices ")


def test_a_released_sheet_keeps_its_marks_and_the_csv_its_headings(tmp_path, capsys):
    sheet = tmp_path / "a.ipynb"
    sheet.write_text(SAVED, encoding="utf-8")
    for name in ["notes.csv", "notes.xlsx"]:
        command = ["grade", str(sheet), "--out", str(tmp_path / name), "--json", "--lang", "fr"]
        assert cli.main(command) == 0
        assert json.loads(capsys.readouterr().out)[0]["score"] == 3
    (row,) = csv.DictReader((tmp_path / "notes.csv").read_text("utf-8-sig").splitlines())
    assert (row["student"], row["score"], row["to_mark"]) == ("Zoé Martin", "3", "Q3.11 (blank)")
    headings, cells = openpyxl.load_workbook(tmp_path / "notes.xlsx")["Notes"].values
    row = dict(zip(headings, cells, strict=True))
    assert (row["Étudiant"], row["Note"], row["À corriger"]) == ("Zoé Martin", 3, "Q3.11 (vide)")


def test_the_french_index_gives_the_same_counts_and_times():
    english, french = (
        re.findall(r"(\d+), .n (\d+) min", (course_home() / index).read_text(encoding="utf-8"))
        for index in ["exercises/README.md", "fr/exercises/README.md"]
    )
    assert french == english != []
