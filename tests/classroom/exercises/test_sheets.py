"""The sheets in `exercises/`, against their twins in `solutions/`."""

import re
import shutil
from unittest.mock import MagicMock

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import coursekit as ck
from coursekit.classroom.chapters import WITH_EXERCISES
from coursekit.classroom.course import course_home
from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.handed_in import read_cells
from coursekit.classroom.exercises.open_studies import own_lines
from coursekit.classroom.exercises.problems import of_chapter
from coursekit.classroom.exercises.record import MIME
from coursekit.classroom.exercises.sheets import CLOSING, blanked
from coursekit.classroom.exercises.task import Task
from coursekit.classroom.publishing.refresh import refresh

HOME = course_home()
NAMES = [chapter.notebook for chapter in WITH_EXERCISES.values()]
each_sheet = pytest.mark.parametrize("name", NAMES)


def read(folder, name):
    return nbformat.read(HOME / folder / name, 4)


def code(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


@each_sheet
def test_the_blank_sheet_has_not_drifted_from_its_solution(name):
    def text(notebook):
        return [(cell.id, cell.source, cell.metadata) for cell in notebook.cells]

    assert text(read("exercises", name)) == text(blanked(read("solutions", name))), "Run refresh."


@each_sheet
def test_each_problem_has_its_heading_and_its_tagged_cells(name):
    sheet = read("exercises", name)
    assert sheet.cells[0].source.startswith("# Exercises")
    assert code(sheet)[0].source.startswith('student = ""')
    prose = "\n".join(cell.source for cell in sheet.cells)
    for p in of_chapter(int(name[:2])):
        assert f"{p.id}: {p.title}\n\n*{p.level.capitalize()}, {p.minutes} minutes." in prose
        shown, answer = (c for c in code(sheet) if f"exercise-{p.id}" in c.metadata.get("tags", []))
        assert f'ck.exercise("{p.id}", variant=student)' in shown.source
        assert p.title in shown.outputs[0].data["text/html"] and ".check(a=..." in answer.source


@each_sheet
def test_the_blank_sheet_runs_and_its_saved_statements_are_current(name):
    names = {}
    for cell in code(read("exercises", name)):
        exec(cell.source, names)
        if task := re.match(r"(\w+) = ck.exercise", cell.source):
            assert cell.outputs[0].data["text/html"] == names[task[1]]._forms()["text/html"]


# All that a blank sheet may hold, after its introduction. Anything else may be working.
ALLOWED_PROSE = [
    r"## Exercise [\d.]+: .+\n\n\*[\w -]+, \d+ minutes\.[^*\n]*\*",
    r"\*Double-click here, and write your answer\.[^\d\n]*\*",
    re.escape(CLOSING),
]
ALLOWED_CODE = [
    r'student = ""  # [\w ,]+\n(\n|(from \w+ )?import \w+( as \w+)?\n)+'
    r'ck\.use_language\("en"\)\nck\.use_style\(\)',
    r'\w+ = ck\.exercise\("[\d.]+", variant=student\)',
    r"g = \w+\.given\n# Your working goes here\..*\n\n\w+\.check\(([a-z]=\.\.\.(, )?)+\)",
    r"ck\.hand_in\(\d+, variant=student\)",
]


@each_sheet
@pytest.mark.parametrize("origin", ["as committed", "as derived today"])
def test_the_blank_sheet_holds_nothing_but_statements_and_empty_answers(name, origin):
    sheet = read("exercises", name)
    if origin == "as derived today":
        sheet = blanked(read("solutions", name))
    for cell in sheet.cells[1:]:
        allowed = ALLOWED_CODE if cell.cell_type == "code" else ALLOWED_PROSE
        assert any(re.fullmatch(form, cell.source) for form in allowed), cell.source
        assert not cell.get("attachments")


@each_sheet
def test_the_saved_outputs_of_the_blank_sheet_leak_no_answer(name):
    setup, *cells, closing = code(read("exercises", name))
    assert not setup.outputs
    (table,) = closing.outputs
    assert table.data.keys() == {"text/plain", "text/html"}
    assert " 0 right answers" in table.data["text/plain"]
    assert not re.search("[✓✗]", table.data["text/html"])
    problems = of_chapter(int(name[:2]))
    for problem, shown, answer in zip(problems, cells[0::2], cells[1::2], strict=True):
        (statement,), (reply,) = shown.outputs, answer.outputs
        assert statement.data.keys() == {"text/plain", "text/html"}
        parts = problem.variant("").parts
        for part in parts.values():
            for secret in part.working, *part.hints:
                assert typeset.plain(secret) not in statement.data["text/plain"]
                assert typeset.marked_up(secret) not in statement.data["text/html"]
        assert reply.data["text/plain"] == "\n".join(f"({k}) Not answered yet." for k in parts)
        assert not re.search(r"\d", reply.data["text/html"]) and reply.data[MIME]["answers"] == {}


def test_a_secret_in_any_place_of_a_solution_stays_out_of_the_blank_sheet():
    printed = [new_output("stream", text="SECRET")]
    answer = {"tags": ["answer", "exercise-3.1"]}
    cells = [
        new_markdown_cell("# Solutions 3"),
        new_code_cell('student = "SECRET"', outputs=printed, execution_count=1),
        new_markdown_cell("SECRET", metadata={"tags": ["solution"]}),
        new_code_cell("SECRET = 1", metadata={"tags": ["solution"]}),
        new_code_cell("x = SECRET\ntask.check(a=SECRET)", metadata=answer, outputs=printed),
        new_markdown_cell("SECRET", metadata=answer),
    ]
    sheet = blanked(new_notebook(cells=cells))
    assert "SECRET" not in nbformat.writes(sheet)
    assert [cell.id for cell in sheet.cells] == [cells[k].id for k in (0, 1, 4, 5)]


@each_sheet
@pytest.mark.parametrize("folder", ["exercises", "solutions"])
def test_a_sheet_is_saved_as_it_ran_with_nothing_hidden_from_nbval(folder, name):
    cells = code(read(folder, name))
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    outputs = [output for cell in cells for output in cell.outputs]
    assert not any(output.get("name") == "stderr" or "ename" in output for output in outputs)
    pictures = [output for output in outputs if "image/png" in output.get("data", {})]
    assert all(len(picture.metadata["image/png"]["alt"]) > 20 for picture in pictures)
    text = (HOME / folder / name).read_text(encoding="utf-8")
    assert not re.search("NBVAL|nbval-|site-packages|jupyter.widget", text)
    for cell in cells:  # only a student's own answer may fail and let Run All go on
        tags = cell.metadata.get("tags", [])
        assert ("raises-exception" in tags) == (folder == "exercises" and "answer" in tags)
    for link in re.findall(r"\]\((\.\.[^)]+)", text):
        assert (HOME / folder / link).exists()


@each_sheet
@pytest.mark.parametrize("folder", ["solutions", "fr/solutions"])
def test_the_solutions_reach_the_checkers_answers_for_other_names_too(folder, name, monkeypatch):
    """They use ck and scipy, where the problems use plain formulas."""
    replies, check = [], Task.check
    monkeypatch.setattr(Task, "check", lambda task, **parts: replies.append(check(task, **parts)))
    monkeypatch.setattr(ck, "plot", MagicMock())
    cells = code(read(folder, name))
    script = "\n".join(
        [c.source for c in cells[:2]]
        + [c.source for c in cells[2:] if "solution" not in c.metadata.tags]
    )
    for student in range(10):
        exec(script.replace('"Worked example"', str(student)), {})
    assert len(replies) == 10 * len(of_chapter(int(name[:2])))
    assert [reply for reply in replies if not reply] == []


def test_the_index_gives_the_true_time_of_each_sheet():
    index = (HOME / "exercises/README.md").read_text(encoding="utf-8")
    for name in NAMES:
        (row,) = [line for line in index.splitlines() if name in line]
        counts, minutes = zip(*re.findall(r"(\d+), in (\d+) min", row), strict=True)
        problems = of_chapter(int(name[:2]))
        assert sum(map(int, counts)) == len(problems)
        assert sum(map(int, minutes)) == sum(problem.minutes for problem in problems)


@pytest.mark.slow
def test_refreshing_a_solution_writes_its_blank_sheet_as_committed(tmp_path):
    (tmp_path / "solutions").mkdir()
    shutil.copy(HOME / "solutions" / NAMES[3], tmp_path / "solutions")
    assert refresh(tmp_path / "solutions" / NAMES[3])
    assert nbformat.read(tmp_path / "exercises" / NAMES[3], 4) == read("exercises", NAMES[3])


def test_working_that_would_reach_the_blank_sheet_is_refused():
    solution = read("solutions", NAMES[0])
    next(cell for cell in solution.cells if ".check(" in cell.source).metadata.tags = []
    with pytest.raises(ck.InputError, match="with answer and exercise-<id>"):
        blanked(solution)


@each_sheet
def test_marking_takes_no_word_of_a_blank_sheet_for_the_students(name):
    _introduction, _name, *cells = read_cells(HOME / "exercises" / name)
    assert [line for cell in cells for line in own_lines(cell)] == []
