"""The catalogues of the package and of the launcher. `python start.py refresh` updates them."""

import ast
import re
import shutil
import string
import subprocess
import sys
from functools import cache
from pathlib import Path

import nbformat
import pytest

import coursekit as ck
from coursekit import locale, text
from coursekit.classroom.course import FOLDERS, course_notebooks
from coursekit.classroom.translating import catalogues
from coursekit.classroom.translating.launcher import french_in
from coursekit.language import language, speaking, tr
from tests.french.leftovers import TERMS, english_in
from tests.french.numerals import shown

ROOT = Path(__file__).parents[2]
PACKAGE, LAUNCHER = ROOT / "coursekit", ROOT / "launcher"


@cache
def written():
    return catalogues.read_messages(sorted((PACKAGE / "locale/fr").glob("*.po")))


def pairs():
    """Each English form, with its French."""
    launcher = catalogues.read_messages([LAUNCHER / "locale/fr.po"])
    for message in [*written().values(), *launcher.values()]:
        if message.pluralizable:
            yield from zip(message.id, message.string, strict=True)
        else:
            yield message.id, message.string


@cache
def calls():
    return [
        (f"{path.relative_to(ROOT)}:{node.lineno}", node)
        for path in [*PACKAGE.rglob("*.py"), *LAUNCHER.glob("*.py")]
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call)
    ]


def gaps(template):
    """The named gaps with their formats. A text that is never filled may have braces of TeX."""
    try:
        parts = list(string.Formatter().parse(template))
    except ValueError:
        return None
    return {(name, form, sign) for _, name, form, sign in parts if name and name.isidentifier()}


def test_every_message_of_the_code_is_translated_once_and_no_other_is_kept():
    for name, messages in catalogues.package_messages(PACKAGE).items():
        kept = catalogues.read_messages([PACKAGE / f"locale/fr/{name}.po"])
        assert {m.id for m in messages} == {m.id for m in kept.values()}, f"{name}.po: run refresh"
        assert [m.id for m in kept.values() if not locale.is_translated(m)] == [], f"{name}.po"


def test_the_launcher_has_all_its_messages_compiled():
    found = [m.id for path in LAUNCHER.glob("*.py") for m in catalogues.messages_in(path, LAUNCHER)]
    kept = catalogues.read_messages([LAUNCHER / "locale/fr.po"])
    french = [kept[None, english].string for english in found]
    assert len(found) > 30 and all(french)
    assert french_in((LAUNCHER / "locale/fr.mo").read_bytes(), found) == french


def test_the_french_has_the_gaps_of_the_english():
    """A singular may say "une" for its count, or show the count where the English says "one"."""
    count = {("count", "", None)}
    singulars = {message.id[0] for message in written().values() if message.pluralizable}
    wrong = [
        (english, french)
        for english, french in pairs()
        if gaps(english) != gaps(french)
        and not (english in singulars and gaps(english) - count == gaps(french) - count)
    ]
    assert wrong == []


def test_each_call_gives_a_value_for_each_gap_and_no_f_string_is_looked_up():
    wrong = []
    for place, call in calls():
        if getattr(call.func, "id", None) in ("tr", "tr_in", "say", "phrase"):
            template = call.args[-1]
            given = {keyword.arg for keyword in call.keywords}
            is_filled = isinstance(template, ast.Constant) and given and None not in given
            lacks = is_filled and not {gap[0] for gap in gaps(template.value)} <= given
            if lacks or isinstance(template, ast.JoinedStr):
                wrong.append(place)
    assert wrong == []


def is_unmarked(call):
    """Whether a refusal, a warning or a print is given a sentence that no catalogue will see."""
    if ast.unparse(call.func) not in ("InputError", "SetupError", "warnings.warn", "print"):
        return False
    pieces = call.args[:1]
    if pieces and isinstance(pieces[0], ast.JoinedStr):
        pieces = pieces[0].values
    texts = [str(piece.value) for piece in pieces if isinstance(piece, ast.Constant)]
    return any(re.search("[A-Za-z]{2} [a-z]{2}", words) for words in texts)


def test_no_refusal_warning_or_print_is_left_unmarked():
    for code, unmarked in [('InputError(f"{a} is wrong.")', True), ('print(tr("It is."))', False)]:
        assert is_unmarked(ast.parse(code, mode="eval").body) == unmarked
    assert [place for place, call in calls() if is_unmarked(call)] == []


def test_no_french_message_has_english_left_in_it():
    assert [found for _, french in pairs() for found in english_in(french)] == []
    assert english_in("La durée of vie") and not english_in("Donnez `level=`, ou --to et {hours}.")


def test_the_french_keeps_to_the_glossary():
    page = (ROOT / "docs/french.md").read_text(encoding="utf-8")
    table = page.partition("| English | French | Not |")[2].partition("\n\n")[0].splitlines()[2:]
    refused = [word.strip() for row in table for word in row.split("|")[3].split(",")]
    pattern = re.compile(rf"(?<![\w*`])(?:{'|'.join(filter(None, refused))})s?(?![\w*`])", re.I)
    assert pattern.search("Le taux de hasard")
    texts = [french for _, french in pairs()]
    for page in [ROOT / "README.fr.md", *ROOT.glob("fr/**/*.md")]:
        texts += page.read_text(encoding="utf-8").splitlines()
    for path in course_notebooks(ROOT / "fr", FOLDERS):
        for cell in nbformat.read(path, 4).cells:
            prose = TERMS.sub("", cell.source) if cell.cell_type == "markdown" else shown(cell)
            texts += prose.splitlines()
    assert [each for each in texts if pattern.search(each)] == []


@pytest.mark.parametrize(("count", "form"), [(0, 0), (1, 0), (2, 1), (1_000_000, 1)])
def test_zero_is_singular_in_french_and_a_million_is_plural(french, count, form):
    one = "Your copy of the course is in {folder} ({count} file added, {updated} updated)."
    said = text.plural(one, one.replace("file", "files"), count, folder="x", updated=0)
    assert f"({count} {['fichier ajouté', 'fichiers ajoutés'][form]}," in said


def test_numbers_take_the_comma_but_code_and_a_users_text_keep_the_point(french):
    said = tr("{a} {b:.1%} {c!r} {d}", a=2.5, b=0.463, c=2.5, d="P-1.2")
    assert said == "2,5 46,3\u00a0% 2.5 P-1.2"
    assert text.figures([1.5, 2]) == "1,5\u00a0; 2" and ck.numeral(0.25) == "0,25"
    assert repr(ck.Weibull(1.5, 100)) == "Weibull(beta=1.5, eta=100)"


def test_the_language_is_chosen_by_any_of_its_names_and_another_is_refused():
    for name in ("fr", "FR", "français", "French", "fr_CA.UTF-8"):
        with speaking("en"):
            ck.use_language(name)
            assert language() == "fr"
    with pytest.raises(ck.InputError, match='one of "en", "fr"'):
        ck.use_language("de")
    assert language() == "en"


def test_an_edited_catalogue_takes_effect_with_nothing_to_run(tmp_path, monkeypatch):
    monkeypatch.setattr(locale, "HOME", tmp_path)
    (tmp_path / "fr").mkdir()
    for word in ("panne", "défaillance"):
        entry = f'msgid "failure"\nmsgstr "{word}"\n'.encode()
        (tmp_path / "fr/a.po").write_bytes(catalogues.HEADER + entry)
        for _ in ("compiled", "kept"):
            assert locale.translations.__wrapped__("fr").gettext("failure") == word
    assert len(list(tmp_path.glob("__pycache__/*"))) == 1

    shutil.rmtree(tmp_path / "__pycache__")
    (tmp_path / "__pycache__").touch()  # nothing can be written there, as in a read-only install
    assert locale.translations.__wrapped__("fr").gettext("failure") == "défaillance"


def test_a_new_message_comes_empty_and_the_french_of_a_moved_one_follows_it(tmp_path):
    (tmp_path / "a.py").write_text('tr("Old")')
    [core] = catalogues.update_package(tmp_path)
    core.write_text(core.read_text().replace('"Old"\nmsgstr ""', '"Old"\nmsgstr "Ancien"'))
    assert catalogues.update_package(tmp_path) == []
    (tmp_path / "life").mkdir()
    (tmp_path / "a.py").rename(tmp_path / "life/b.py").write_text('tr("Old"); plural("a", "b", 2)')
    [life] = catalogues.update_package(tmp_path)
    kept = {m.id: m.string for m in catalogues.read_messages([life]).values()}
    assert kept == {"Old": "Ancien", ("a", "b"): ("", "")} and not core.exists()


def test_the_environment_chooses_and_english_loads_no_catalogue(monkeypatch):
    code = (
        "import sys, coursekit as ck; print(ck.fit([3, 5, 9]), 'coursekit.locale' in sys.modules)"
    )
    said = {}
    for name in ("en", "fr"):
        monkeypatch.setenv("COURSEKIT_LANG", name)
        run = subprocess.run([sys.executable, "-X", "utf8", "-c", code], capture_output=True)
        said[name] = run.stdout.decode().strip()
    assert said["en"].endswith("False") and english_in(said["en"])
    assert said["fr"].endswith("True") and not english_in(said["fr"])
