"""The French notebooks cannot drift from the English ones. nbval runs them under --all."""

import re
from functools import cache
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from coursekit.classroom.course import FOLDERS, course_files
from coursekit.classroom.exercises.sheets import blanked
from coursekit.classroom.publishing.french_twins import refresh_twin
from coursekit.classroom.translating import code, twins
from coursekit.classroom.translating.catalogues import read_messages
from coursekit.errors import InputError
from tests.french.leftovers import TERMS, english_in
from tests.french.numerals import numbers_in, numbers_in_prose, shown
from tests.french.trees import tree_of

ROOT = Path(__file__).parents[2]
FILES = list(course_files(ROOT, FOLDERS))
NOTEBOOKS = [name for name in FILES if name.endswith(".ipynb")]
WRITTEN = [name for name in NOTEBOOKS if not name.startswith("exercises/")]


@cache
def both(name):
    return nbformat.read(ROOT / name, 4), nbformat.read(ROOT / "fr" / name, 4)


def cells(name, kind):
    english, french = both(name)
    return [(e, f) for e, f in zip(english.cells, french.cells, strict=True) if e.cell_type == kind]


def test_the_french_edition_has_every_file_and_no_other():
    assert list(course_files(ROOT / "fr", FOLDERS)) == FILES


@pytest.mark.parametrize("name", [name for name in FILES if not name.endswith((".ipynb", ".md"))])
def test_a_file_of_data_keeps_its_digits_and_a_style_sheet_its_bytes(name):
    english, french = (ROOT / name).read_bytes(), (ROOT / "fr" / name).read_bytes()
    assert re.findall(rb"\d+", french) == re.findall(rb"\d+", english)
    assert french == english or "/data/" in name


@pytest.mark.parametrize("name", WRITTEN)
def test_no_french_cell_renders_an_older_english(name):
    behind = twins.left_behind(*both(name))
    assert not behind, f"Revisit these cells of fr/{name}: {' '.join(behind)}. See docs/french.md."


@pytest.mark.parametrize("name", WRITTEN)
def test_the_code_and_the_metadata_are_derived_and_every_string_was_seen_to(name):
    english, french = both(name)
    kept = read_messages([twins.code_catalogue(ROOT / name, ROOT)])
    words = {message.id: message.string for message in kept.values()}
    assert [m.id for m in twins.code_messages(english) if not words.get(m.id)] == []
    derived = twins.in_step(english, french, words)
    assert french.metadata == english.metadata
    for made, saved in zip(derived.cells, french.cells, strict=True):
        assert (made.id, made.source, made.metadata) == (saved.id, saved.source, saved.metadata)


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if name not in WRITTEN])
def test_a_blank_sheet_is_derived_from_its_solution(name, french):
    derived = blanked(both(name.replace("exercises/", "solutions/"))[1])
    assert [cell.source for cell in both(name)[1].cells] == [cell.source for cell in derived.cells]


@pytest.mark.parametrize("name", NOTEBOOKS)
class TestEachNotebook:
    def test_each_cell_of_code_has_the_syntax_tree_of_its_twin(self, name):
        for english, french in cells(name, "code"):
            assert (french.id, tree_of(french.source)) == (english.id, tree_of(english.source))

    def test_both_editions_print_the_same_numbers_and_verdicts(self, name):
        for english, french in cells(name, "code"):
            assert numbers_in(shown(french)) == numbers_in(shown(english)), french.id
            assert re.findall("[✓✗]", shown(french)) == re.findall("[✓✗]", shown(english))
            kinds = [[o.output_type for o in cell.outputs] for cell in (english, french)]
            assert kinds[0] == kinds[1], french.id

    def test_the_prose_quotes_the_same_numbers_under_the_same_headings(self, name):
        for english, french in cells(name, "markdown"):
            assert numbers_in_prose(french.source) == numbers_in_prose(english.source), french.id
            for mark in (r"(?m)^#+ ", r"\$\$", "<details>", r"\*\*[A-D](?=[.:\u00a0 ]+\*\*)"):
                assert re.findall(mark, french.source) == re.findall(mark, english.source), (
                    french.id
                )

    def test_no_english_is_left_in_the_prose_or_the_alt_texts(self, name):
        texts = [TERMS.sub("", french.source) for _, french in cells(name, "markdown")]
        for _, french in cells(name, "code"):
            pictures = [o for o in french.outputs if "image/png" in o.get("data", {})]
            texts += [picture.metadata["image/png"]["alt"] for picture in pictures]
        without_symbols = [re.sub(r"_\{[^$]*?\}", "", text) for text in texts]
        assert [found for text in without_symbols for found in english_in(text)] == []

    def test_it_holds_no_widget_and_no_path_of_a_machine(self, name):
        text = nbformat.writes(both(name)[1])
        assert not re.search(r"vnd\.jupyter\.widget|site-packages|ipykernel_\d", text)
        assert all(f"{ROOT}/" not in shown(cell) for cell in both(name)[1].cells)


def test_every_french_link_leads_to_a_file():
    pages = [ROOT / "README.fr.md", *ROOT.glob("fr/**/*.md")]
    texts = {page: page.read_text(encoding="utf-8") for page in pages}
    for name in NOTEBOOKS:
        texts[ROOT / "fr" / name] = "\n".join(cell.source for _, cell in cells(name, "markdown"))
    links = [(p, to) for p in texts for to in re.findall(r"\]\((?!https:)([^)#]+)", texts[p])]
    assert len(links) > 100
    assert [(page.name, to) for page, to in links if not (page.parent / to).exists()] == []


def test_only_the_words_of_strings_and_comments_are_replaced():
    english = 'life = {"life": 1}  # life\nprint(f"A life of {life[\'life\']:.1f}", """a\nlife""")'
    words = {"life": "durée", "A life of {life['life']:.1f}": "{life['durée']:.1f} de durée"}
    french = code.with_texts(english, words | {"a\nlife": "une\ndurée"})
    assert french == (
        'life = {"durée": 1}  # durée\nprint(f"{life[\'durée\']:.1f} de durée", """une\ndurée""")'
    )
    assert tree_of(french) == tree_of(english)
    for before, after in ((".1f", ".2f"), (": 1", ": 2"), ("print", "repr")):
        assert tree_of(french.replace(before, after)) != tree_of(english)


def test_an_english_edit_names_the_cell_to_revisit_and_refresh_keeps_the_two_in_step(tmp_path):
    path, twin = tmp_path / "notebooks/a.ipynb", tmp_path / "fr/notebooks/a.ipynb"
    path.parent.mkdir()
    prose = [new_markdown_cell(text, id=text.lower()) for text in ("Pump", "Seal", "Belt")]
    english = new_notebook(cells=[*prose, new_code_cell('print("Life", 1 + 1)', id="sum")])
    french = twins.in_step(english, None, {}, ())
    for cell, text in zip(french.cells, ("Pompe", "Joint", "Courroie"), strict=False):
        cell.source = text
    french = twins.in_step(english, french, {}, revisited=["pump", "seal", "belt"])
    assert twins.left_behind(english, french) == []
    twin.parent.mkdir(parents=True)
    nbformat.write(french, twin)
    catalogue = twins.code_catalogue(path, tmp_path)
    catalogue.parent.mkdir(parents=True)
    catalogue.write_text('msgid "Life"\nmsgstr "Durée"\n', encoding="utf-8")

    english.cells[0].source, english.cells[1].source = "A pump", "A seal"
    english.cells[2] = new_markdown_cell("Fan", id="fan")
    english.cells[3].source = 'print("Life", 1 + 2)  # in hours'
    nbformat.write(english, path)
    assert twins.left_behind(english, french) == ["pump", "seal", "fan", "sum"]

    report = "\n".join(refresh_twin(path, tmp_path, revisited=["pump"]))
    assert "has changed: seal, fan." in report and "msgstr of fr/code/notebooks/a.po" in report
    french = nbformat.read(twin, 4)
    assert [cell.source for cell in french.cells[:3]] == ["Pompe", "Joint", "Fan"]
    assert shown(french.cells[3]).strip() == "Durée 3"
    assert twins.left_behind(english, french) == ["seal", "fan"]

    french.cells[3].source = french.cells[3].source.replace("2", "5")
    french.cells.append(new_markdown_cell("Une remarque de l'enseignant", id="own"))
    nbformat.write(french, twin)
    with pytest.raises(InputError, match="was edited: sum, own"):
        refresh_twin(path, tmp_path)
    assert nbformat.read(twin, 4) == french
