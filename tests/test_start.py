"""`start.py`, with a real venv and a real pip, on a tiny stand-in project that needs no network."""

import ast
import json
import os
import re
import shutil
import signal
import stat
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest
import yaml

from coursekit.classroom.serving import lab
from launcher import commands, environment, places

ROOT = Path(__file__).parents[1]
PROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
[project]
dependencies = {}
"""
BACKEND = """
import os, tomllib, zipfile

def build_editable(folder, config_settings=None, metadata_directory=None):
    needs = tomllib.load(open("pyproject.toml", "rb"))["project"]["dependencies"]
    name, info = "coursekit-1-py3-none-any.whl", "coursekit-1.dist-info"
    with zipfile.ZipFile(os.path.join(folder, name), "w") as wheel:
        wheel.writestr("_coursekit.pth", os.getcwd())
        wheel.writestr("jupyterlab.py", "whole = True")
        metadata = "Metadata-Version: 2.1\\nName: coursekit\\nVersion: 1\\n"
        metadata += "".join(f"Requires-Dist: {need}\\n" for need in needs)
        wheel.writestr(f"{info}/METADATA", metadata)
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\n")
        wheel.writestr(f"{info}/RECORD", "")
    return name
"""


def start(clone, *arguments):
    variables = {**os.environ, "PIP_NO_INDEX": "1", "PYTHONIOENCODING": "utf-8", "PYTHONPATH": ""}
    command = [sys.executable, clone / "start.py", *arguments]
    run = subprocess.run(
        command, cwd=clone.parent, env=variables, capture_output=True, encoding="utf-8"
    )
    assert "Traceback" not in run.stderr
    return run.returncode, run.stdout + run.stderr


def require(clone, *libraries):
    (clone / "pyproject.toml").write_text(PROJECT.format(json.dumps(libraries)))


@pytest.fixture(autouse=True)
def own_home(tmp_path, monkeypatch):
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(tmp_path / "Zoé"))


def stand_in(clone):
    shutil.copytree(ROOT / "launcher", clone / "launcher")
    shutil.copy(ROOT / "start.py", clone)
    (clone / "backend.py").write_text(BACKEND)
    (clone / "coursekit.py").write_text(
        "import sys, jupyterlab; print(jupyterlab.whole, sys.argv[1:])"
    )
    require(clone)
    return clone


@pytest.mark.slow
def test_under_onedrive_the_environment_is_elsewhere_and_follows_a_move(tmp_path):
    clone = stand_in(tmp_path / "OneDrive - Université" / "cours d'été")
    code, output = start(clone, "refresh")
    assert code == 0 and output.endswith("True ['refresh']\n") and ".coursekit" in output
    assert not (clone / ".venv").exists()
    clone = clone.rename(tmp_path / "déplacé")
    assert start(clone, "refresh") == (0, "True ['refresh']\n")


@pytest.mark.parametrize(
    ("system", "folder", "is_beside"),
    [
        ("win32", "cours", True),
        ("win32", "long" * 23, False),
        ("linux", "long" * 23, True),
        ("win32", "OneDrive - Université de Béjaïa/cours", False),
        ("win32", "Nuage/cours", False),
        ("win32", "OneDriver/cours", True),
        ("darwin", "Documents/cours", False),
        ("darwin", "Library/Mobile Documents/com~apple~CloudDocs/cours", False),
        ("darwin", "Downloads/cours", True),
        ("linux", "Documents/cours", True),
    ],
)
def test_where_a_new_environment_goes(monkeypatch, system, folder, is_beside):
    root = Path.home() / folder
    root.mkdir(parents=True)
    monkeypatch.setenv("OneDrive", str(Path.home() / "Nuage"))
    monkeypatch.setattr(places, "sys", SimpleNamespace(platform=system))
    monkeypatch.setattr(places, "LONGEST_ON_WINDOWS", len(str(Path.home())) + 90)
    place = places.place_for(root, ".venv")
    assert place.is_relative_to(root if is_beside else Path.home() / ".coursekit")
    assert places.place_for(root, ".venv") == place


def test_an_environment_that_exists_is_used_unless_it_never_worked_or_is_hidden(monkeypatch):
    beside = Path.home() / "OneDrive/.venv"
    (beside / "Lib/site-packages").mkdir(parents=True)
    (beside / "Lib/site-packages/_coursekit.pth").touch()
    (beside / "pyvenv.cfg").touch()
    assert places.place_for(beside.parent, ".venv") == beside
    (beside / places.STATE).write_text('{"step": "installing"}')
    assert places.place_for(beside.parent, ".venv") != beside
    (beside / places.STATE).write_text('{"step": "done", "needs": "abc"}')
    assert places.place_for(beside.parent, ".venv") == beside
    hidden = SimpleNamespace(stat=lambda: SimpleNamespace(st_flags=stat.UF_HIDDEN))
    monkeypatch.setattr(places, "links_to_course", lambda _: [hidden])
    assert places.place_for(beside.parent, ".venv") != beside


def test_pip_is_run_once_more_if_a_file_was_held(tmp_path, monkeypatch):
    logs = ["ERROR: [WinError 32] Le processus ne peut pas accéder au fichier", None, "never"]
    monkeypatch.setattr(environment.Environment, "pip_once", lambda *_: logs.pop(0))
    assert environment.Environment(tmp_path).pip(set(), []) is None and logs == ["never"]


@pytest.mark.parametrize(
    "run", [commands.run_to_its_end, lambda command: lab.run_to_its_end(command, {})]
)
def test_ctrl_c_is_left_to_the_command_that_is_running(monkeypatch, run):
    def interrupted(command, **_):
        signal.raise_signal(signal.SIGINT)
        return 7

    before = signal.getsignal(signal.SIGINT)
    monkeypatch.setattr(subprocess, "call", interrupted)
    assert run(["jupyter"]) == 7 and signal.getsignal(signal.SIGINT) is before


@pytest.mark.slow
def test_the_life_of_a_students_install(tmp_path):
    clone = stand_in(tmp_path / "mon cours d'été")
    state = clone / ".venv/coursekit-setup.json"

    # Stopped while the environment was being made, and then no network.
    state.parent.mkdir()
    state.write_text('{"step": "creating"}')
    require(clone, "a-library-to-download")
    code, output = start(clone)
    assert code == 1 and "needs the internet" in output

    require(clone)
    code, output = start(clone, "--port", "9000")
    assert code == 0 and "Installing" in output
    assert re.search(r"True \['start', .*my-course.*, '--port', '9000'\]", output)

    # Stopped with a library half written.
    next(clone.glob(".venv/**/jupyterlab.py")).write_text("who")
    state.write_text(state.read_text().replace('"done"', '"installing"'))
    code, output = start(clone)
    assert code == 0 and "Mending" in output and "True [" in output

    # Later starts install nothing, even after the folder has moved.
    clone = clone.rename(tmp_path / "ailleurs")
    assert start(clone, "refresh", "01") == (0, "True ['refresh', '01']\n")

    assert start(clone, "study", "--help") == (0, "True ['study', '--help']\n")

    # An update wants a new library, but there is no network today.
    require(clone, "a-library-to-download")
    code, output = start(clone)
    assert code == 0 and "already installed" in output and "True [" in output


def test_an_old_python_can_read_the_file_and_is_told_what_to_do():
    source = (ROOT / "start.py").read_text(encoding="ascii")
    ast.parse(source, feature_version=(3, 4))
    code = f"import sys; sys.version_info = (3, 10, 0); exec({source!r})"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert run.returncode == 1 and run.stderr.startswith("This course needs Python 3.11")


def test_a_python_without_venv(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    with pytest.raises(environment.SetupError, match="python3-venv"):
        environment.Environment(tmp_path).create()


def test_a_folder_that_is_not_an_environment_is_not_erased(tmp_path):
    (tmp_path / ".venv").mkdir()
    (tmp_path / ".venv/thesis.txt").touch()
    with pytest.raises(environment.SetupError, match="Rename it"):
        environment.Environment(tmp_path).create()
    assert (tmp_path / ".venv/thesis.txt").exists()


def test_two_starts_do_not_install_at_once(tmp_path):
    with (
        environment.Environment(tmp_path).alone(),
        pytest.raises(environment.SetupError, match="another"),
    ):
        environment.Environment(tmp_path).prepare(set())


def test_one_failed_check_fails_the_command_and_the_rest_still_run(monkeypatch, capfd):
    monkeypatch.setattr(commands, "CHECKS", {"bad": ["-c", "exit(3)"], "good": ["-c", "print(42)"]})
    assert commands.run_checks(Path(sys.executable), []) == 1
    assert re.search(r"42\s+Failed: bad\.", capfd.readouterr().out)


@pytest.mark.parametrize(
    ("options", "extra", "checks", "ending"),
    [
        ([], "test", 5, "--no-loadscope-reorder"),
        (["--all"], "test-all", 5, "--all"),
        (["--all", "tests/life"], "test-all", 1, "tests/life"),
    ],
)
def test_each_tier_installs_and_runs_what_it_needs(monkeypatch, options, extra, checks, ending):
    installed, calls = [], []
    monkeypatch.setattr(commands, "place_for", Path)
    monkeypatch.setattr(commands.Environment, "prepare", lambda _, extras: installed.append(extras))
    monkeypatch.setattr(subprocess, "call", lambda command, **_: calls.append(command))
    assert commands.main(["test", *options]) == 0
    assert (installed, len(calls), calls[-1][-1]) == ([{extra}], checks, ending)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert extra in project["optional-dependencies"]


def test_the_help_lists_the_commands_that_there_are():
    assert set(re.findall(r"start\.py ([a-z]+)", commands.USAGE)) == set(commands.COMMANDS)


def test_conda_gets_what_pip_gets():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    conda = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))["dependencies"]
    python = f"python{project['requires-python']}".replace(">=", "=")  # the only form Binder reads
    needs = [need.replace("matplotlib", "matplotlib-base") for need in project["dependencies"]]
    needs = [need for need in needs if "language-pack" not in need]  # it comes by pip
    assert conda == [python, *needs, "pip", {"pip": ["--editable ."]}]
