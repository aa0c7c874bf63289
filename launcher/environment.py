"""The course's own Python environment, `.venv`: made once, and mended if that was cut short."""

import hashlib
import importlib.util
import json
import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO, Any

from launcher import pip_output, places
from launcher.files import patiently, write_whole
from launcher.language import phrase, tr

NO_VENV = phrase(
    "This Python cannot make an environment: its venv or ensurepip module is missing.\nOn Debian "
    "or Ubuntu, run: sudo apt install python3-venv\nElsewhere, install Python from "
    "https://www.python.org/downloads/. Then try again."
)
NO_NETWORK = phrase(
    "The libraries could not be downloaded. This step needs the internet, once.\nCheck the "
    "connection (and the proxy, if your network has one), then run the same command."
)
WHEELS = "wheels"  # the folder beside start.py that stands in for the internet

# The steps that an environment can be at. They are stored, so their values may not change.
CREATING = "creating"
INSTALLING = "installing"
DONE = "done"


class SetupError(Exception):
    """A failure that the student can mend, in plain words."""


class Environment:
    """A virtual environment, and the record of how far its setting up has got.

    The record, `state`, is saved before each risky step, so the next start knows where this one
    stopped. Its "step" is CREATING, INSTALLING or DONE. "needs" is the fingerprint of the
    requirements at the last complete install, and "extras" lists the extras in it.

    Parameters
    ----------
    root
        The folder that holds `start.py`.
    name
        The name of the environment's own folder, inside that one, or else its whole path.
    """

    def __init__(self, root: Path, name: str | Path = ".venv") -> None:
        self.root = root
        self.folder = root / name
        self.python = self.folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        self.state_file = self.folder / places.STATE
        self.state: dict[str, Any] = {}

    def prepare(self, extras: set[str]) -> Path:
        """The Python of an environment that has the course and these extras."""
        with self.alone():
            self.state = self.read_state()
            self.relink()
            step = self.state.get("step")
            installed = set(self.state.get("extras", []))
            has_extras = extras <= installed
            up_to_date = step == DONE and self.state.get("needs") == self.needs()
            if up_to_date and has_extras and self.has_course():
                return self.python

            if step == CREATING or not self.runs("-m", "pip", "--version"):
                self.create()
            try:
                self.install(extras | installed)
            except SetupError as error:
                was_once_complete = "needs" in self.state
                if not (was_once_complete and has_extras and self.has_course()):
                    raise
                print(
                    tr(
                        "\n{error}\nGoing on with the libraries that are already installed.",
                        error=error,
                    )
                )
            return self.python

    @contextmanager
    def alone(self) -> Iterator[None]:
        """Refuse while another start is setting up. The system frees the lock if one dies."""
        self.folder.parent.mkdir(parents=True, exist_ok=True)
        with self.folder.with_name(f"{self.folder.name}.lock").open("a") as file:
            if not lock(file):
                raise SetupError(tr("The course is being set up in another window. Wait for it."))
            yield

    def needs(self) -> str:
        """A fingerprint of what `pyproject.toml` asks to have installed."""
        settings = tomllib.loads((self.root / "pyproject.toml").read_text(encoding="utf-8"))
        keys = ("dependencies", "optional-dependencies", "scripts")
        requirements = [settings["project"].get(key) for key in keys]
        return hashlib.sha256(json.dumps(requirements).encode()).hexdigest()

    def read_state(self) -> dict[str, Any]:
        """The saved record, which is empty if it is missing or damaged."""
        try:
            return dict(json.loads(self.state_file.read_text(encoding="utf-8")))
        except (OSError, ValueError, TypeError):
            return {}

    def save_state(self, **changes: Any) -> None:
        """Change the record, and save it all or nothing."""
        self.state.update(changes)
        self.folder.mkdir(exist_ok=True)
        write_whole(self.state_file, json.dumps(self.state).encode())

    def runs(self, *arguments: str) -> bool:
        """Whether the environment's Python succeeds with these arguments."""
        command = [str(self.python), "-I", *arguments]  # -I: no help from the current folder
        try:
            return subprocess.run(command, capture_output=True).returncode == 0
        except OSError:
            return False

    def has_course(self) -> bool:
        """Whether the environment finds both coursekit and JupyterLab."""
        code = "import coursekit, importlib.util; assert importlib.util.find_spec('jupyterlab')"
        return self.runs("-c", code)

    def create(self) -> None:
        """Make a new environment, in place of any that was there."""
        if not all(importlib.util.find_spec(name) for name in ("venv", "ensurepip")):
            raise SetupError(tr(NO_VENV))
        if self.folder.exists() and any(self.folder.iterdir()):
            self.erase()
        name = self.folder.name if self.is_in_course() else str(self.folder)
        print(tr("Making a Python environment for the course in {name} ...", name=name), flush=True)
        self.state = {}
        self.save_state(step=CREATING)
        venv = subprocess.run(
            [sys.executable, "-m", "venv", self.folder],
            capture_output=True,
            env={**os.environ, "PYTHONIOENCODING": "utf-8"},  # or Windows answers in its code page
        )
        if venv.returncode != 0:
            detail = (venv.stdout + venv.stderr).decode(errors="replace").strip()
            if "ensurepip is not" in detail:  # Debian's words
                raise SetupError(tr(NO_VENV))
            raise SetupError(tr("Cannot make {name}:\n{detail}", name=name, detail=detail))
        self.save_state(step=DONE)

    def erase(self) -> None:
        """Empty the folder, except for the record. One that is no environment is refused."""
        begun_by_us = any(self.folder.glob("coursekit-setup.*"))
        made_by_venv = (self.folder / "pyvenv.cfg").exists()
        if not (begun_by_us or made_by_venv):
            raise SetupError(
                tr(
                    "{folder} is not a Python environment. Rename it, and try again.",
                    folder=self.folder,
                )
            )
        self.save_state(step=CREATING)
        for path in set(self.folder.iterdir()) - {self.state_file}:
            if path.is_dir() and not path.is_symlink():
                patiently(partial(shutil.rmtree, path))
            else:
                patiently(path.unlink)

    def install(self, extras: set[str]) -> None:
        """Install from the folder of wheels if there is one, and else from the internet."""
        wheels = self.root / WHEELS
        # Look at any depth: unzipping often leaves wheels/wheels/.
        folders = sorted({path.parent for path in wheels.glob("**/*.whl")})
        wheels_trouble = ""
        if folders:
            print(tr("Taking the libraries from {wheels}, with no internet.", wheels=wheels))
            links = [f"--find-links={folder}" for folder in folders]
            failure = self.pip(extras, ["--no-index", *links])
            if failure is None:
                return
            if pip_output.began_unpacking(failure):  # so the wheels are not to blame
                raise SetupError(pip_output.last_words(failure))
            wheels_trouble = bad_wheels(pip_output.last_error(failure))
            print(wheels_trouble + tr("Trying the internet instead."))

        failure = self.pip(extras, [])
        if failure is None:
            return
        if pip_output.found_no_network(failure):
            raise SetupError(wheels_trouble + tr(NO_NETWORK))
        raise SetupError(wheels_trouble + pip_output.last_words(failure))

    def pip(self, extras: set[str], options: list[str]) -> str | None:
        """Install the course and its extras, with these options. On failure, return pip's log."""
        failure = self.pip_once(extras, options)
        if failure is not None and pip_output.met_a_held_file(failure):
            print(tr("Another program, such as an antivirus, held a file. Trying again ..."))
            return self.pip_once(extras, options)
        return failure

    def pip_once(self, extras: set[str], options: list[str]) -> str | None:
        """One run of pip, with the record kept up to date. On failure, return its log."""
        course = f".[{','.join(sorted(extras))}]" if extras else "."
        command = [str(self.python), "-m", "pip", "install", "--disable-pip-version-check"]
        command += [*options, "--prefer-binary", "--editable", course]
        was_cut_short = self.state.get("step") == INSTALLING
        if was_cut_short:
            print(tr("The last install was cut short. Mending it ..."))
            # pip believes that a half-written library is installed, so write them all again.
            command.append("--ignore-installed")

        print(
            tr("Installing the libraries. The first time, this takes a few minutes ..."), flush=True
        )
        variables = {**os.environ, "PYTHONUTF8": "1", "PYTHONUNBUFFERED": "1"}
        self.save_state(step=INSTALLING)
        with subprocess.Popen(
            command, cwd=self.root, env=variables, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        ) as pip:
            log = pip_output.follow(pip.stdout or [])
        self.relink()

        if pip.returncode == 0:
            self.save_state(step=DONE, needs=self.needs(), extras=sorted(extras))
            return None
        was_killed = pip.returncode < 0
        may_be_damaged = was_killed or was_cut_short or pip_output.began_unpacking(log)
        if not may_be_damaged:
            self.save_state(step=DONE)
        return log

    def is_in_course(self) -> bool:
        """Whether the environment is really beside `start.py`, and so moves with it."""
        return self.folder.parent == self.root and not self.folder.is_symlink()

    def relink(self) -> None:
        """Point the environment at the course, in plain ASCII.

        pip writes an absolute path, which breaks when the folder is moved, and which Python 3.11
        on Windows misreads if it has an accent.
        """
        for link in places.links_to_course(self.folder):
            if self.is_in_course():
                line = os.path.relpath(self.root, link.parent)
            else:
                line = f"import sys; sys.path.append({str(self.root)!a})"
            content = f"{line}\n".encode("ascii")
            if link.read_bytes() != content:
                write_whole(link, content)


def bad_wheels(reason: str) -> str:
    """What to say when pip, for this reason, could not install from the folder of wheels."""
    return tr(
        "The folder {folder} lacks a library for this computer, or holds a damaged one:\n"
        "  {reason}\n"
        "Copy it again, or ask for one made for Python {version} on {platform}.\n",
        folder=WHEELS,
        reason=reason,
        version=sysconfig.get_python_version(),
        platform=sysconfig.get_platform(),
    )


def lock(file: IO[str]) -> bool:
    """Lock an open file until it is closed. Returns False if another process holds it."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    except OSError:  # a network drive with no locks: go on without one
        pass
    return True
