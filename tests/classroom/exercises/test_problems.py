"""Every problem over 1,000 variants, and the draws that may never change."""

import hashlib
import json
import math
import re
from importlib import import_module
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest

import coursekit as ck
from coursekit import language
from coursekit.classroom.chapters import WITH_EXERCISES
from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.answers import option_number
from coursekit.classroom.exercises.draws import Draw, normalised
from coursekit.classroom.exercises.parts import Chance, Choice, Count, Number, Written
from coursekit.classroom.exercises.problems import PROBLEMS, chapter2, of_chapter
from coursekit.classroom.exercises.problems.unseen import UNSEEN
from coursekit.classroom.exercises.task import Given

# Marks that were given rest on this file. Add a line for a new problem, and never change one.
PINNED = json.loads(Path(__file__).with_name("pinned.json").read_text(encoding="utf-8"))
EVERY = PROBLEMS | UNSEEN
# Each chapter's unseen problems are pinned and solved again in a file of their own.
TWINS = [
    import_module(f"tests.classroom.exercises.unseen.{path.stem}")
    for path in sorted(Path(__file__).with_name("unseen").glob("chapter*.py"))
]
PINNED |= {id: line for twin in TWINS for id, line in twin.PINNED.items()}
SOLUTIONS = {id: solve for twin in TWINS for id, solve in twin.SOLUTIONS.items()}
# These were released with one answer for everyone. `exam` warns of them. Add no other.
ONE_ANSWER = {"2.9": ["a"], "6.3": ["c"]}


def rounded(value):
    return float(f"{value:.3g}")


@pytest.mark.parametrize("id", EVERY)
def test_a_thousand_variants_are_sensible_and_fairly_judged(id):
    variants = [EVERY[id].variant(str(k)) for k in range(1000)]
    assert len({repr(variant.given) for variant in variants}) >= 4
    numbers = [x for v in variants for x in v.given.values() if not isinstance(x, str)]
    assert (np.hstack(numbers or [0]) >= 0).all()
    for variant in variants:
        assert variant.asked.keys() == variants[0].asked.keys()
        for part in variant.parts.values():
            assert 1e-7 < part.value < (1 if isinstance(part, Chance) else 1e8), variant.given
            assert part.accepts(rounded(part.value)), variant.given
            assert not part.accepts(part.value * 1.15) and not part.accepts(part.value * 0.85)
            assert not isinstance(part, Count) or part.value % 1 == 0
            for slip, words in part.mistakes().items():
                assert math.isfinite(slip) and words and part.slip(slip) == words
                assert not part.accepts(slip) and not part.accepts(rounded(slip)), words
    for variant in variants[:20]:
        assert not variant.given.keys() & set(dir(dict))  # or given.NAME would be a method
        text = typeset.as_html(variant) + typeset.working(variant)
        assert not re.search(r"\d\.\d{9}|\de[-+]\d|\bnan\b|[{}^]|\w_\w", text)
        assert all(part.working for part in variant.parts.values())
        if id in PROBLEMS:
            assert all(part.hints for part in variant.asked.values())
            assert all(part.marks == 1 for part in variant.parts.values())
            assert not variant.derivations
    numerical = [letter for letter, part in variants[0].parts.items() if isinstance(part, Number)]
    shared = [
        letter
        for letter in numerical
        if all(v.parts[letter].accepts(variants[0].parts[letter].value) for v in variants)
    ]
    assert shared == ONE_ANSWER.get(id, []), "A neighbour's answer is right: draw what it rests on."
    for letter, part in variants[0].parts.items():
        if isinstance(part, Choice):  # no place in the list is a safe guess
            places = np.bincount([variant.parts[letter].value for variant in variants])[1:]
            assert places.min() > 700 / len(part.options)


def pin(problem):
    """What a mark depends on. The wording is left out."""
    variants = [problem.variant(str(k)) for k in range(50)]
    drawn = [
        [
            {name: x for name, x in v.given.items() if not isinstance(x, str)},
            [part.value for part in v.parts.values() if isinstance(part, Choice | Count)],
        ]
        for v in variants
    ]
    digest = hashlib.sha256(json.dumps(drawn, sort_keys=True).encode()).hexdigest()[:16]
    totals = [sum(v.parts[letter].value for v in variants) for letter in variants[0].parts]
    if problem.id in UNSEEN:
        totals += [part.marks for part in variants[0].asked.values()]
    return [problem.level, problem.minutes, digest, *(float(f"{x:.8g}") for x in totals)]


@pytest.mark.parametrize("id", {**PINNED, **EVERY})
def test_a_released_problem_never_changes(id):
    now = pin(EVERY[id])
    place = f"PINNED in unseen/chapter{EVERY[id].chapter}.py" if id in UNSEEN else "pinned.json"
    assert id in PINNED, f'Add to {place}: "{id}": {json.dumps(now)}'
    assert now[:3] == PINNED[id][:3] and now[3:] == pytest.approx(PINNED[id][3:], rel=1e-6)


@pytest.mark.parametrize("id", UNSEEN)
def test_an_unseen_problem_agrees_with_a_solution_made_another_way(id):
    assert id in SOLUTIONS, f"Add it to SOLUTIONS in unseen/chapter{UNSEEN[id].chapter}.py."
    for k in range(10):
        variant = UNSEEN[id].variant(str(k))
        answers = SOLUTIONS[id](Given(variant.given))
        assert answers.keys() == variant.parts.keys()
        for letter, part in variant.parts.items():
            if isinstance(part, Choice):
                assert option_number(answers[letter], [list(part.options)], letter) == part.value, (
                    letter
                )
            else:
                assert abs(answers[letter] - part.value) <= part.tolerance(part.value) / 2, letter


@pytest.mark.parametrize("id", UNSEEN)
def test_an_unseen_problem_is_long_is_in_no_sheet_and_keeps_its_scheme_from_the_paper(id):
    problem = UNSEEN[id]
    first, *others = [problem.variant(str(k)) for k in range(20)]
    assert problem.write.__module__.endswith(f".unseen.chapter{problem.chapter}")
    assert 15 <= problem.minutes <= 35 and len(first.asked) >= 4 and first.parts
    assert first.asked.keys() == {*first.parts, *first.derivations}
    assert [each.title for each in EVERY.values()].count(problem.title) == 1
    with pytest.raises(ck.InputError, match="no exercise"):
        ck.exercise(id)
    marks = [part.marks for part in first.asked.values()]
    assert all(isinstance(each, int) and each >= 1 for each in marks)
    assert 1 <= problem.minutes / first.marks <= 3, "Allow one to three minutes a mark."
    for other in others:
        assert [part.marks for part in other.asked.values()] == marks
        assert other.derivations == first.derivations, "A derivation holds no drawn number."
    for derivation in first.derivations.values():
        assert len(derivation.steps) >= 2
        for step, worth in derivation.steps.items():
            assert isinstance(worth, int) and worth >= 1
            assert typeset.marked_up(step) in typeset.working(first)
            assert typeset.marked_up(step) not in typeset.as_html(first)


@pytest.mark.parametrize("chapter", sorted({problem.chapter for problem in UNSEEN.values()}))
def test_the_unseen_problems_of_a_chapter_are_numbered_in_order_and_one_has_a_derivation(chapter):
    problems = [problem for problem in UNSEEN.values() if problem.chapter == chapter]
    assert [problem.number for problem in problems] == list(range(1, len(problems) + 1))
    assert any(problem.variant("").derivations for problem in problems)


@pytest.mark.parametrize("chapter", WITH_EXERCISES)
def test_a_chapter_with_exercises_has_three_unseen_problems_or_more(chapter):
    assert sum(problem.chapter == chapter for problem in UNSEEN.values()) >= 3


def test_a_draw_is_a_sha_256_of_the_problem_the_name_and_the_quantity():
    digest = 0x1BFEDE9A026F57D8B0E838075374DD8C82A6EA8E527B74089A16CE7F556BC3FC  # by sha256sum
    assert PROBLEMS["2.3"].variant("zoé martin").given["box"] == 18 + digest % 7
    assert Draw("2.3", "zoé martin")("box", 0.1, 0.7, 0.1) == (1 + digest % 7) / 10


def test_the_ways_of_typing_a_name_give_one_variant():
    forms = ["Zoé Martin", " ZOÉ\u00a0 martin\n", "Zoe\u0301 Martin", "\ufeffZoé\tMartin\u200b"]
    assert set(map(normalised, forms)) == {"zoé martin"}
    assert normalised("O\u2019Neil\u2013Roy") == "o'neil-roy"
    assert normalised(7) == normalised("7") == normalised(np.int64(7)) != normalised("07")


@pytest.mark.parametrize("chapter", WITH_EXERCISES)
def test_a_chapter_goes_from_a_warm_up_to_an_open_study(chapter):
    problems = of_chapter(chapter)
    assert len(problems) >= 8 and problems[0].minutes == 2
    assert {"warm-up", "core", "long problem", "open study"} <= {p.level for p in problems}
    for problem in problems:
        written = any(isinstance(part, Written) for part in problem.variant("").asked.values())
        assert written == (problem.level == "open study")


def test_the_problem_in_the_teachers_page_works_as_printed():
    page = (Path(__file__).parents[3] / "docs/exams.md").read_text(encoding="utf-8")
    names = vars(language) | vars(chapter2)
    with patch.dict(PROBLEMS, clear=True):
        exec(re.search(r'```python\n(@problem\("2.13".*?)```', page, re.S)[1], names)
        task = ck.exercise("2.13", "Zoé")
    life = ck.Exponential(1 / task.given.mttf)
    assert task.check(life.reliability(task.given.years))
    assert "That is F(t)" in repr(task.check(life.cdf(task.given.years)))
