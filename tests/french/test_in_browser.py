"""From the French start page to a marked exercise and a saved report, in a real JupyterLab."""

from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from benchmarks.browser import running_lab
from coursekit import cli
from tests.browsing import kernel_errors, needs_chromium, sweep
from tests.french.leftovers import english_in

pytestmark = needs_chromium
WAIT = {"timeout": 60_000}
# What a student reads in a part of the page: not the code, nor the names of code under a heading.
READ = """part => {
  const copy = part.cloneNode(true)
  for (const code of copy.querySelectorAll(".jp-InputArea-editor, code, em, style, mjx-container"))
    code.remove()
  return copy.textContent
}"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The second start of a copy, which must remember its language."""
    scratch = tmp_path_factory.mktemp("lab")
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("COURSEKIT_LANG", raising=False)
        cli.main(["start", str(scratch / "cours"), "--lang", "fr", "--no-lab"])
        with running_lab(scratch / "cours", scratch) as running:
            yield running
            assert running.outside_requests == []


def test_the_start_page_its_menus_and_its_explorer_are_french(lab):
    errors = kernel_errors(lab.page)
    lab.open()
    expect(lab.page.get_by_role("heading", name="Pour commencer")).to_be_visible()
    lab.page.get_by_role("menuitem", name="Exécution", exact=True).click()
    expect(lab.page.get_by_text("Exécuter toutes les cellules", exact=True)).to_be_visible()
    lab.page.keyboard.press("Escape")
    cells = lab.run_all()
    for index, cell in enumerate(cells):
        shown = lab.show_cell(index)
        if "ck.explore." in cell["source"]:
            sweep(shown)
        assert english_in(shown.evaluate(READ)) == [], cell["id"]
    assert errors == []


def test_a_slip_a_hint_and_a_right_answer_then_the_mark(lab, capsys):
    name = "fr/exercises/03_system_reliability.ipynb"
    lab.open(name)
    first = lab.show_cell(1).locator(".cm-content")
    first.fill('student = "Zoé"\nimport coursekit as ck\nck.use_language("fr")')
    replies = {
        "task1.check(0,93": "SyntaxError",
        "task1.check(a=0,93)": "0.93",
        "task1.hint()": "Indice 1",
        "task1.check(0.5)": "✗",
        "g = task1.given; task1.check(g.reader * g.motor * g.arm)": "✓",
    }
    for index in (1, 3):
        lab.show_cell(index).locator(".cm-content").press("Control+Enter")
    for code, reply in replies.items():
        editor = lab.show_cell(4).locator(".cm-content")
        editor.fill(code)
        editor.press("Control+Enter")
        output = lab.show_cell(4).locator(".jp-OutputArea")
        expect(output).to_contain_text(reply, **WAIT)
        is_pythons_own = reply == "SyntaxError"
        assert is_pythons_own or english_in(output.evaluate(READ)) == [], code
    lab.save()
    assert cli.main(["grade", str(Path(lab.server["root_dir"], name)), "--lang", "fr"]) == 0
    marks = capsys.readouterr().out
    assert " 1 / 27 " in marks and english_in(marks) == []


def test_a_log_is_uploaded_and_its_report_is_saved(lab):
    folder = Path(lab.server["root_dir"], "fr/notebooks")
    lab.open("fr/notebooks/07_your_own_data.ipynb")
    sources = [cell["source"] for cell in lab.run_all()]
    form = lab.show_cell(next(k for k, code in enumerate(sources) if code.endswith("upload()")))
    with lab.page.expect_file_chooser() as chooser:
        form.get_by_role("button", name="Charger un historique").click()
    chooser.value.set_files(folder / "data/bottling_orders_synthetic.csv")
    expect(form.get_by_text("282 ordres de travail")).to_be_visible(**WAIT)
    form.get_by_label("Coût d'une heure d'arrêt").fill("400,5")
    form.get_by_role("button", name="Lancer l'étude").click()
    form.get_by_role("button", name="Enregistrer le rapport").click()
    expect(form.get_by_text("Enregistré à côté")).to_be_visible(**WAIT)
    assert english_in(form.evaluate(READ)) == []

    [report] = folder.glob("bottling*.html")
    page = BeautifulSoup(report.read_text(encoding="utf-8"), "lxml")
    assert page.html["lang"] == "fr" and english_in(page.get_text(" ")) == []
