"""Choosing the language, remembering it, and changing it with no work lost."""

import io
import json
import os
import sys
from pathlib import Path

import nbformat
import pytest

from coursekit import cli
from coursekit.classroom.serving import hub, lab
from coursekit.language import language
from launcher import commands
from launcher import language as launcher_language
from tests.french.leftovers import english_in

SHEET = "exercises/03_system_reliability.ipynb"
START = "notebooks/00_start_here.ipynb"


class Keyboard(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture(autouse=True)
def nothing_chosen(english, monkeypatch):
    for name in ("COURSEKIT_LANG", *launcher_language.LOCALE_VARIABLES):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def start(tmp_path, monkeypatch, capsys):
    """`start.py` in a new window. It gives the language that coursekit gets, and if it asked."""
    monkeypatch.setattr(commands, "ROOT", tmp_path)
    monkeypatch.setattr(commands, "place_for", Path)
    monkeypatch.setattr(commands.Environment, "prepare", lambda *_: None)
    monkeypatch.setattr(
        commands, "run_coursekit", lambda *_: os.environ.pop("COURSEKIT_LANG", "en")
    )

    def run(*arguments, system="en_GB.UTF-8", typed=None):
        monkeypatch.setenv("LANG", system)
        monkeypatch.setattr(sys, "platform", "linux")
        monkeypatch.setattr(sys, "stdin", io.StringIO() if typed is None else Keyboard(typed))
        return commands.main(list(arguments)), "[Oui/non]" in capsys.readouterr().out

    return run


def test_the_choice_is_remembered_for_every_command_but_those_of_authors(start):
    assert start(typed="") == ("en", False)
    assert start("--lang", "fr", "--no-lab") == ("fr", False)
    assert start() == start("study", "log.csv") == start("sheet", "3") == ("fr", False)
    assert start("refresh") == start("sheet", "3", "--lang=en") == ("en", False)
    assert start() == ("fr", False)
    assert start("--lang", "English") == start() == ("en", False)


@pytest.mark.parametrize(("typed", "code"), [("\n", "fr"), ("quoi\nOui\n", "fr"), ("n\n", "en")])
def test_a_french_system_is_asked_once(start, typed, code):
    assert start(system="fr_FR.UTF-8") == ("en", False)  # nobody is at the keyboard
    assert start(system="fr_DZ.UTF-8", typed=typed) == (code, True)
    assert start(system="fr_DZ.UTF-8", typed="") == (code, False)


def test_a_language_that_the_course_lacks_is_refused(start, capsys):
    for main in (commands.main, cli.main):
        with pytest.raises(SystemExit):
            main(["study", "log.csv", "--lang", "de"])
        assert "--lang" in capsys.readouterr().err


def test_every_command_takes_lang_and_explains_itself_in_french(capsys):
    names = cli.parser()._subparsers._group_actions[0].choices
    assert len(names) >= 9
    for name in names:
        with pytest.raises(SystemExit):
            cli.main([name, "--help", "--lang", "fr"])
        said = " ".join(capsys.readouterr().out.split())
        assert "--lang {en,fr}" in said
        assert english_in(said.replace("show this help message and exit", "")) == []  # argparse's
    assert language() == "en"
    commands.main(["--lang", "fr", "--help"])
    assert english_in(capsys.readouterr().out) == []


def write_in(path, words):
    sheet = nbformat.read(path, 4)
    sheet.cells[1].source += f"\n# {words}"
    nbformat.write(sheet, path)
    return path.read_bytes()


def test_changing_language_loses_no_work_and_says_where_it_is(tmp_path, capsys):
    def open_copy(*options):
        assert cli.main(["start", str(tmp_path), "--no-lab", *options]) == 0
        return capsys.readouterr().out

    assert "Your copy" in open_copy() and not (tmp_path / "fr").exists()
    in_english = write_in(tmp_path / SHEET, "my work")
    assert "Votre exemplaire" in open_copy("--lang", "fr")
    in_french = write_in(tmp_path / "fr" / SHEET, "mon travail")
    assert "(0 fichier ajouté, 0 mis à jour)" in open_copy()
    assert "(0 files added, 0 updated)" in open_copy("--lang", "en")

    assert (tmp_path / SHEET).read_bytes() == in_english
    assert (tmp_path / "fr" / SHEET).read_bytes() == in_french
    assert not list(tmp_path.rglob("*_new*"))
    assert f"(../../{START})" in nbformat.read(tmp_path / "fr" / START, 4).cells[1].source
    assert f"(../fr/{START})" in nbformat.read(tmp_path / START, 4).cells[1].source
    glossary = (tmp_path / "fr/notebooks/glossary.md").read_text(encoding="utf-8")
    assert "| arbre de défaillance | fault tree | [6." in glossary and "|  |" not in glossary


def test_jupyterlab_and_the_hub_open_in_french(tmp_path, french):
    for command in (lab.lab_command(tmp_path, []), hub.server_command(tmp_path, [])):
        [setting] = [option for option in command if "app_settings_dir" in option]
        settings = json.loads(Path(setting.partition("=")[2], "overrides.json").read_bytes())
        english = json.loads((lab.LAB_SETTINGS / "overrides.json").read_bytes())
        assert settings == english | {
            "@jupyterlab/translation-extension:plugin": {"locale": "fr_FR"}
        }
    assert lab.start_url() == f"/lab/tree/fr/{START}"
    assert lab.lab_environment()["COURSEKIT_LANG"] == "fr"
