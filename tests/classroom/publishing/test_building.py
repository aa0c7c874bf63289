"""What goes into the book, and how it is put in a teacher's folder."""

import json
import shutil
import sys

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from coursekit import InputError
from coursekit.classroom.course import course_home
from coursekit.classroom.fingerprints import RECORD
from coursekit.classroom.output_folder import publish
from coursekit.classroom.publishing import api_pages, appendices, book
from coursekit.classroom.publishing.whole_site import build_site
from coursekit.cli import main
from coursekit.language import speaking

CHAPTER = r"""# 2. Laws

| Early | Table |
|---|---|
| not | $x$ |

## Summary

| Idea | Formula |
|---|---|
| Given | $P(A \| B)$ |

| English | Français | English | Français |
|---|---|---|---|
| wear | usure | law | loi |
| draw | tirage | | |
"""


def lay(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in files}


def test_the_formula_sheet_takes_the_closing_tables_alone():
    texts = {"notebooks/02.ipynb": CHAPTER}
    sheet = appendices.formula_sheet(texts)
    assert r"| Given | $P(A \| B)$ |" in sheet and "Early" not in sheet and "usure" not in sheet


@pytest.mark.parametrize("solutions", [False, True])
def test_the_solutions_and_the_links_to_them_come_only_when_asked(tmp_path, solutions):
    text = "# Sheet\n\n[worked](../solutions/a.md), [install](../README.md), [log](log.csv)"
    files = {"exercises/a.md": text, "exercises/log.csv": "1", "solutions/a.md": "# Worked"}
    source = tmp_path / "source"
    book.write_sources(source, lay(tmp_path / "home", files), solutions, {})
    written = contents(source)
    assert ("solutions/a.md" in written) == ("solutions/a.md" in written["index.md"]) == solutions
    link = "[worked](../solutions/a.md)" if solutions else "worked"
    assert written["exercises/a.md"].endswith(f"\n{link}, install, [log](log.csv)")


def test_the_reference_puts_each_name_on_the_page_of_its_topic():
    pages = api_pages.api_pages()
    for name, page in [("fit", "life"), ("read_log", "data"), ("study", "maintenance")]:
        assert f"autofunction:: ck.{name}\n" in pages[f"api/{page}.rst"]
    assert "MinimalRepairPolicy()" in pages["api/maintenance.rst"]  # the result of a function


def test_a_rebuild_removes_its_old_pages_and_keeps_the_teachers_files(tmp_path):
    site = lay(tmp_path / "site", {"notes.txt": "mine"})
    publish(lay(tmp_path / "one", {"index.html": "1", "solutions/deep/a.html": "42"}), site)
    publish(lay(tmp_path / "two", {"index.html": "2"}), site)
    assert contents(site) == {"index.html": "2", "notes.txt": "mine"}
    assert not (site / "solutions").exists()


@pytest.mark.parametrize("name", ["changed.html", "new.html"])
def test_a_teachers_file_in_the_way_stops_the_build_with_nothing_touched(tmp_path, name):
    site = tmp_path / "site"
    publish(lay(tmp_path / "one", {"a.html": "1", "changed.html": "1"}), site)
    before = contents(lay(site, {name: "mine"}))
    with pytest.raises(InputError, match=f"{name} is in the way"):
        publish(lay(tmp_path / "two", {"a.html": "2", "new.html": "2"}), site)
    assert contents(site) == before


def test_a_record_cannot_reach_outside_its_folder(tmp_path):
    site, built = tmp_path / "site", lay(tmp_path / "one", {"a.html": "1"})
    publish(built, site)
    shutil.copy(site / "a.html", tmp_path / "thesis.html")
    record = json.loads((site / RECORD).read_text())
    record["files"]["../thesis.html"] = record["files"]["a.html"]
    (site / RECORD).write_text(json.dumps(record))
    publish(built, site)
    assert (tmp_path / "thesis.html").exists()


@pytest.mark.slow  # it needs the teach extra
def test_the_command_refuses_with_the_cause_and_the_fix(tmp_path, capsys, monkeypatch):
    (tmp_path / "file").touch()
    assert main(["build", str(tmp_path / "file")]) == 1
    assert "is a file. Give the name of a folder" in capsys.readouterr().err
    assert main(["build", str(course_home() / "notebooks")]) == 1
    assert "among the course's own files" in capsys.readouterr().err
    monkeypatch.setitem(sys.modules, "myst_nb", None)
    assert main(["build", str(tmp_path / "site")]) == 1
    assert "python start.py build FOLDER" in capsys.readouterr().err
    assert not (tmp_path / "site").exists()


def test_a_damaged_notebook_is_named(tmp_path):
    home = lay(tmp_path / "home", {"notebooks/01.ipynb": "<<<<<<< HEAD"})
    with pytest.raises(InputError, match=r"notebooks.01\.ipynb is not a readable notebook"):
        book.build_book(tmp_path / "site", home=home)


@pytest.mark.slow
def test_french_comes_only_when_asked_for_and_then_follows_every_build(tmp_path, monkeypatch):
    monkeypatch.setattr(book, "api_pages", dict)  # they take most of the time
    notebook = nbformat.writes(new_notebook(cells=[new_markdown_cell("# A")]))
    names = ["notebooks/a.ipynb", "solutions/a.ipynb", "notebooks/rise.css"]
    home = lay(tmp_path / "home", {top + name: notebook for name in names for top in ("", "fr/")})
    site = tmp_path / "site"

    def build(language, solutions):
        """Whether the English book has a switch, and the French one the solutions."""
        with speaking(language):
            build_site(site, print, solutions=solutions, home=home)
        cover = (site / "book/index.html").read_text(encoding="utf-8")
        return "other-edition" in cover, (site / "book/fr/solutions/a.html").exists()

    assert build("en", solutions=True) == (False, False) and not (site / "slides/fr").exists()
    assert build("fr", solutions=True) == (True, True)
    assert build("en", solutions=False) == (True, False) and (site / "slides/fr/a.html").exists()
