"""An exam in French is the English one in other words."""

import re
from pathlib import Path

import pytest

from coursekit.classroom.exams.class_list import Student
from coursekit.classroom.exams.exam import Exam
from coursekit.classroom.exams.formulas import FORMULAS
from coursekit.classroom.exams.moodle import question_bank
from coursekit.classroom.exams.tutorial import tutorial
from coursekit.classroom.exercises.problem import PROBLEMS
from tests.classroom.exams.test_exam import exam, files, soup
from tests.classroom.exams.test_moodle import EVERY, gaps
from tests.classroom.exams.test_private import own_exam
from tests.classroom.exercises.test_in_french import in_both

PAGE = (Path(__file__).parents[3] / "fr/docs/exams.md").read_text(encoding="utf-8")


def test_a_seed_gives_the_same_exam_with_decimal_commas(tmp_path):
    for code in ["en", "fr"]:
        options = ["--chapters", "1-2", "--minutes", "40", "--lang", code]
        assert exam(tmp_path / code, *options, names=["Zoé Martin", "Ana Roy"]) == 0
    assert files(tmp_path / "fr").keys() == files(tmp_path / "en").keys()
    english, french = soup(tmp_path / "en/key.html"), soup(tmp_path / "fr/key.html")
    assert french.code.text == english.code.text
    answers = [span.text.replace(".", ",") for span in english.select(".short span")]
    assert [span.text for span in french.select(".short span")] == answers != []
    assert {soup(path).html["lang"] for path in (tmp_path / "fr").rglob("*.html")} == {"fr"}
    tables = soup(tmp_path / "fr/formulas.html").select(".numbers")
    assert "0,97500" in tables[0].text and "." not in tables[0].text + tables[1].text


def test_a_tutorial_has_the_same_numbers():
    english, french = in_both(lambda: tutorial(3, seed=1)[0].given)
    assert french == english


def test_moodle_gets_the_same_answers():
    def answers():
        bank = question_bank([[problem.variant("7")] for problem in EVERY], "June")
        return [
            [(right, answer if kind == "NUMERICAL" else "") for right, answer, _ in listed]
            for kind, listed in gaps(bank.replace("&amp;", "&"))
        ]

    english, french = in_both(answers)
    assert french == english and len(english) > len(EVERY)


def test_an_exam_keeps_no_words_from_another_language():
    set_once = Exam([PROBLEMS["3.1"]], seed=1, minutes=10)
    english, french = in_both(lambda: set_once.files([Student("Ana", "", "ana")])["moodle.xml"])
    assert "from 0 to 1" in english and "from 0 to 1" not in french


def test_the_formula_sheets_have_the_same_numbers_and_signs_line_for_line():
    def signs(code):
        text = re.sub(r"(?<=\d),(?=\d)", ".", FORMULAS[code].read_text(encoding="utf-8"))
        return [re.findall(r"\d+(?:\.\d+)?|[=≈+−×/^²√Σ()Φα-ω]", line) for line in text.split("\n")]

    for number, (english, french) in enumerate(zip(signs("en"), signs("fr"), strict=True), 1):
        assert french == english, f"Bring line {number} of formulas.fr.txt in step."


def test_the_example_of_the_french_page_works_as_printed(tmp_path):
    example = re.search(r"```python\n(.*?)```", PAGE, re.S)[1]
    assert own_exam(tmp_path / "x", "--chapters", "none", "--lang", "fr", text=example) == 0
    paper = soup(tmp_path / "x/papers.html").article.text
    assert "Les pompes d'une pisciculture" in paper and "Total\u00a0: 8 points" in paper


COPIED = """
from coursekit.classroom.writing import Number, problem, tr

@problem("Formula sheet", chapter=1, minutes=5)
def mine(draw):
    yield tr("The plants are invented, and their data are synthetic.")
    yield Number(tr("Doublez {x}.", x=0.25), draw("y", 1, 9))
"""


def test_a_teachers_title_stays_as_typed_and_tr_gives_french(tmp_path):
    assert own_exam(tmp_path / "x", "--chapters", "none", "--lang", "fr", text=COPIED) == 0
    paper = soup(tmp_path / "x/papers.html").article.text
    assert "1. Formula sheet" in paper and "imaginaires" in paper and "Doublez 0,25." in paper


@pytest.mark.parametrize(
    ("old", "new", "fix"),
    [
        ("problem, tr", "problem", "from coursekit.classroom.writing import tr"),
        ('"Formula sheet"', 'phrase("A title")', "from coursekit.language import phrase"),
        ("yield tr", "tr", "Write yield before it"),
    ],
)
def test_a_slip_in_a_copied_problem_is_refused_with_its_fix(old, new, fix, tmp_path, capsys):
    assert own_exam(tmp_path / "x", "--chapters", "none", text=COPIED.replace(old, new)) == 1
    assert fix in capsys.readouterr().err
