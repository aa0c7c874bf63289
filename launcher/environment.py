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
from pathlib import Path
from typing import Any

NO_VENV = (
    "This Python cannot make an environment: its venv or ensurepip module is missing.\n"
    "On Debian or Ubuntu, run: sudo apt install python3-venv\n"
    "Elsewhere, install Python from https://www.python.org/downloads/. Then try again."
)
NO_NETWORK = (
    "The libraries could not be downloaded. This step needs the internet, once.\n"
    "Check the connection (and the proxy, if your network has one), then run the same command."
)
WHEELS = "wheels"  # the folder beside start.py that stands in for the internet
BAD_WHEELS = (
    f"The folder {WHEELS} lacks a library for this computer, or holds a damaged one:\n"
    "  {reason}\n"
    f"Copy it again, or ask for one made for Python {sysconfig.get_python_version()} "
    f"on {sysconfig.get_platform()}.\n"
)
OFFLINE = ("Connection", "Timeout", "timed out", "ProxyError", "SSLError", "from versions: none")


class SetupError(Exception):
    """A failure that the student can mend, in plain words."""


class Environment:
    """`state` is written before each risky step, so the next start knows where this one stopped.

    Its "step" is "creating", "installing" or "done". "needs" is the fingerprint of the
    requirements at the last complete install, and "extras" lists the extras in it.
    """

    def __init__(self, root: Path, name: str = ".venv") -> None:
        self.root, self.folder = root, root / name
        self.python = self.folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
        self.state_file = self.folder / "coursekit-setup.json"
        self.state: dict[str, Any] = {}

    def prepare(self, extras: set[str]) -> Path:
        """The Python of an environment that has the course and these extras."""
        with self.alone():
            try:
                self.state = dict(json.loads(self.state_file.read_text(encoding="utf-8")))
            except (OSError, ValueError, TypeError):
                self.state = {}
            self.relink()
            installed = set(self.state.get("extras", []))
            current = self.state.get("step") == "done" and self.state.get("needs") == self.needs()
            if current and extras <= installed and self.has_course():
                return self.python
            if self.state.get("step") == "creating" or not self.runs("-m", "pip", "--version"):
                self.create()
            try:
                self.install(extras | installed)
            except SetupError as error:
                if not ("needs" in self.state and extras <= installed and self.has_course()):
                    raise
                print(f"\n{error}\nGoing on with the libraries that are already installed.")
            return self.python

    @contextmanager
    def alone(self) -> Iterator[None]:
        """Refuse while another start is setting up. The system frees the lock if one dies."""
        with (self.root / f"{self.folder.name}.lock").open("a") as lock:
            try:
                if sys.platform == "win32":
                    import msvcrt

                    msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
                else:
                    import fcntl

                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except (BlockingIOError, PermissionError):
                raise SetupError(
                    "The course is being set up in another window. Wait for it."
                ) from None
            except OSError:  # a network drive with no locks
                pass
            yield

    def needs(self) -> str:
        project = tomllib.loads((self.root / "pyproject.toml").read_text(encoding="utf-8"))[
            "project"
        ]
        parts = [project.get(key) for key in ("dependencies", "optional-dependencies", "scripts")]
        return hashlib.sha256(json.dumps(parts).encode()).hexdigest()

    def note(self, **changes: Any) -> None:
        self.state |= changes
        self.folder.mkdir(exist_ok=True)
        draft = self.state_file.with_suffix(".part")
        draft.write_text(json.dumps(self.state), encoding="utf-8")
        draft.replace(self.state_file)

    def runs(self, *arguments: str) -> bool:
        try:
            return not subprocess.run(
                [self.python, "-I", *arguments], capture_output=True
            ).returncode
        except OSError:
            return False

    def has_course(self) -> bool:
        return self.runs(
            "-c", "import coursekit, importlib.util as u; assert u.find_spec('jupyterlab')"
        )

    def create(self) -> None:
        if not all(importlib.util.find_spec(name) for name in ("venv", "ensurepip")):
            raise SetupError(NO_VENV)
        if self.folder.exists() and any(self.folder.iterdir()):
            if (
                not any(self.folder.glob("coursekit-setup.*"))
                and not (self.folder / "pyvenv.cfg").exists()
            ):
                raise SetupError(
                    f"{self.folder} is not a Python environment. Rename it, and try again."
                )
            self.note(step="creating")
            for path in set(self.folder.iterdir()) - {self.state_file}:
                shutil.rmtree(path) if path.is_dir() and not path.is_symlink() else path.unlink()
        name = self.folder.name
        print(f"Making a Python environment for the course in {name} ...", flush=True)
        self.state = {}
        self.note(step="creating")
        made = subprocess.run([sys.executable, "-m", "venv", self.folder], capture_output=True)
        if made.returncode:
            detail = (made.stdout + made.stderr).decode(errors="replace").strip()
            raise SetupError(
                NO_VENV if "ensurepip is not" in detail else f"Cannot make {name}:\n{detail}"
            )
        self.note(step="done")

    def install(self, extras: set[str]) -> None:
        """From the folder of wheels if there is one, and else, or failing that, the internet."""
        wheels, lack = self.root / WHEELS, ""
        if any(wheels.glob("**/*.whl")):
            print(f"Taking the libraries from {wheels}, with no internet.")
            # Unzipping often leaves wheels/wheels/.
            places = sorted({path.parent for path in wheels.glob("**/*.whl")})
            log = self.pip(extras, ["--no-index", *(f"--find-links={place}" for place in places)])
            if log is None:
                return
            if "\nInstalling collected" in log:
                raise SetupError(last_words(log))
            reasons = [line.strip() for line in log.splitlines() if "ERROR: " in line]
            lack = BAD_WHEELS.format(reason="".join(reasons[-1:]))
            print(f"{lack}Trying the internet instead.")
        log = self.pip(extras, [])
        if log is not None:
            offline = any(sign in log for sign in OFFLINE)
            raise SetupError(lack + (NO_NETWORK if offline else last_words(log)))

    def pip(self, extras: set[str], options: list[str]) -> str | None:
        """Install the course. If that fails, return what pip said."""
        command = [str(self.python), "-m", "pip", "install", "--disable-pip-version-check"]
        command += [
            *options,
            "--prefer-binary",
            "--editable",
            f".[{','.join(sorted(extras))}]" if extras else ".",
        ]
        # pip believes that a half-written library is installed, so write them all again.
        damaged = self.state.get("step") == "installing"
        if damaged:
            print("The last install was cut short. Mending it ...")
            command.append("--ignore-installed")
        print("Installing the libraries. The first time, this takes a few minutes ...", flush=True)
        variables = {**os.environ, "PYTHONUTF8": "1", "PYTHONUNBUFFERED": "1"}
        self.note(step="installing")
        with subprocess.Popen(
            command, cwd=self.root, env=variables, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
        ) as pip:
            log = "".join(progress(pip.stdout))
        self.relink()
        if not pip.returncode:
            self.note(step="done", needs=self.needs(), extras=sorted(extras))
            return None
        if pip.returncode > 0 and not damaged and "\nInstalling collected" not in log:
            self.note(step="done")  # pip gave up before it wrote anything
        return log

    def relink(self) -> None:
        """Point the environment at the course by a relative path.

        pip writes an absolute one, which breaks when the folder is moved, and which Python 3.11
        on Windows misreads if it has an accent.
        """
        for pattern in ("Lib/site-packages", "lib/*/site-packages"):
            for link in self.folder.glob(f"{pattern}/*coursekit*.pth"):
                relative = os.path.relpath(self.root, link.parent).encode() + b"\n"
                if link.read_bytes() != relative and not self.folder.is_symlink():
                    link.write_bytes(relative)


def last_words(log: str) -> str:
    return (
        "\n".join(log.splitlines()[-15:]) + "\n\nThe install failed, for the reason above. "
        "It needs 1 GB of disk and, on Windows, a folder with a short path. Then try again."
    )


def progress(output: Any) -> Iterator[str]:
    """Pass pip's lines on, and show those that tell how far it has got."""
    for raw in output:
        line = raw.decode(errors="replace")
        words = line.encode("ascii", "replace").decode().split()
        if line.startswith("Installing collected"):
            print(f"  Unpacking {line.count(',') + 1} libraries: the longest step ...", flush=True)
        elif line.startswith("Collecting"):
            print(f"  Getting {words[1]}", flush=True)
        elif words[:1] == ["Downloading"] and line.rstrip().endswith("MB)"):
            print(f"    downloading {words[-2][1:]} MB", flush=True)
        elif "Retrying" in words:
            print("  No answer from the network; trying again ...", flush=True)
        yield line
