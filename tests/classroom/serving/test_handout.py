import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from coursekit import InputError, cli
from coursekit.classroom.fingerprints import RECORD
from coursekit.classroom.serving.handout import hand_out
from coursekit.classroom.serving.lab import lab_command

ROOT = Path(__file__).parents[3]
ONE, TWO, KEY = "notebooks/one.ipynb", "notebooks/cases/two.ipynb", "solutions/key.md"


def write(folder, content, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(content)


@pytest.fixture
def home(tmp_path):
    write(tmp_path / "home", "first", ONE, TWO, KEY, "notebooks/.ipynb_checkpoints/one.ipynb")
    return tmp_path / "home"


@pytest.fixture
def mine(tmp_path, home):
    assert sorted(hand_out(tmp_path / "mon été", home=home).added) == [TWO, ONE, KEY]
    return tmp_path / "mon été"


def test_updates_replace_only_untouched_files(home, mine):
    write(mine, "my work", ONE, "notebooks/extra.ipynb")
    assert hand_out(mine, home=home).behind == []
    for edition in ("second", "third"):
        write(home, edition, ONE, TWO)
        report = hand_out(mine, home=home)
        assert (report.updated, report.behind) == ([TWO], [ONE])
        assert [(mine / name).read_text() for name in (ONE, TWO)] == ["my work", edition]
    assert (mine / "notebooks/extra.ipynb").read_text() == "my work"


def test_a_renamed_file_comes_back_fresh(home, mine):
    (mine / ONE).rename(mine / "notebooks/old.ipynb")
    assert hand_out(mine, home=home).added == [ONE]


def test_a_new_chapter_does_not_replace_the_students_file_of_that_name(home, mine):
    write(mine, "my work", "notebooks/three.ipynb")
    write(home, "second", "notebooks/three.ipynb")
    assert hand_out(mine, home=home).behind == ["notebooks/three.ipynb"]
    assert (mine / "notebooks/three.ipynb").read_text() == "my work"


@pytest.mark.parametrize("damage", ["", "{", "[]", '{"format": 1, "files": 3}', '{"format": 9}'])
def test_a_damaged_record_loses_no_work(home, mine, damage):
    write(mine, "my work", ONE)
    write(mine, damage, RECORD)
    hand_out(mine, home=home)
    write(home, "second", ONE, TWO)
    assert hand_out(mine, home=home).updated == [TWO]
    assert (mine / ONE).read_text() == "my work"


@pytest.mark.parametrize("place", ["", "notebooks", "notebooks/copy", ONE])
def test_the_course_is_never_copied_onto_itself(home, place):
    with pytest.raises(InputError, match="own files"):
        hand_out(home / place, home=home)


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert cli.main(["start", "--no-lab", "--no-solutions"]) == 0
    assert {p.name for p in Path("my-course").iterdir()} == {RECORD, "notebooks", "exercises"}
    write(tmp_path, "text", "file")
    assert cli.main(["start", "file", "--no-lab"]) == cli.main(["start", "file/a", "--no-lab"]) == 1
    assert cli.main(["start", "--no-lab", "--no-solution"]) == 1
    is_file, under_file, misspelt = capsys.readouterr().err.splitlines()
    assert is_file.startswith("file is a file.")
    assert under_file.startswith(f"Cannot use {Path('file/a')}")
    assert misspelt.startswith("--no-solution is not an option")


def test_other_options_go_to_jupyterlab_and_win():
    ours, theirs = cli.split(["start", "here", "--port", "9000", "--no-solutions", "--ip=::1"])
    assert (ours, theirs) == (["start", "here", "--no-solutions"], ["--port", "9000", "--ip=::1"])
    assert "--ServerApp.ip=127.0.0.1" in lab_command(Path(), [])
    assert "--ServerApp.ip=127.0.0.1" not in lab_command(Path(), theirs)


@pytest.mark.slow
def test_the_wheel_alone_hands_out_the_course(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    code = (
        "import coursekit as ck, coursekit.cli as cli; print(ck.__file__); "
        "ck.load('bearings'); cli.main(['start', '--no-lab']); "
        "cli.main(['start', '--no-lab', '--lang', 'fr'])"
    )
    variables = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    output = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=variables)
    assert str(Path("site", "coursekit")).encode() in output
    assert b"Votre exemplaire" in output
    for name in (
        "notebooks/02_evaluation_methods.ipynb",
        "exercises/README.md",
        "solutions/README.md",
        "fr/notebooks/02_evaluation_methods.ipynb",
        "fr/exercises/README.md",
    ):
        assert (tmp_path / "my-course" / name).read_bytes() == (ROOT / name).read_bytes()
    assert (tmp_path / "site/coursekit/classroom/serving/lab_settings/overrides.json").exists()
