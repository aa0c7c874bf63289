"""The commands of `start.py`."""

import os
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

from launcher import wheels
from launcher.environment import Environment, SetupError

ROOT = Path(__file__).resolve().parents[1]
USAGE = """\
python start.py                        set up, and open your own copy of the course (my-course/)
    --no-lab                           set up, but do not open JupyterLab
    --no-solutions                     leave the solutions out of the copy
    other options                      go to JupyterLab, such as --no-browser or --port 9000
python start.py study FILE [OPTIONS]   study a failure log; --help lists the options
python start.py present [CHAPTER]      show a chapter, such as 3, or a case as live slides
python start.py build FOLDER           write the book and still slides; --solutions adds those
python start.py exam STUDENTS --seed N write a paper for each student; --help lists the options
python start.py grade FOLDER           mark the exercise sheets that were handed in
python start.py wheels [FOLDER]        download the libraries, for students with no internet
python start.py test [PYTEST OPTIONS]  run every check; with options, pytest alone
python start.py edit                   open the repository's own notebooks
python start.py refresh [NOTEBOOK...]  re-run notebooks and save their outputs"""
OWN_HELP = ("study", "present", "exam", "grade", "wheels")
EXTRAS: dict[str | None, set[str]] = {"test": {"test"}, "build": {"teach"}, "present": {"present"}}
CHECKS = {
    "ruff": ["-m", "ruff", "check", "."],
    "layout": ["-m", "ruff", "format", "--check", "."],
    "mypy": ["-m", "mypy"],
    "import rules": ["-c", "from importlinter.cli import lint_imports_command as run; run()"],
    # loadscope keeps the cells of a notebook in one kernel.
    "pytest": ["-m", "pytest", "-n", "2", "--dist", "loadscope"],
}


def run_checks(python: Path, pytest_options: list[str]) -> int:
    """Run them all, even after one fails."""
    checks = {"pytest": ["-m", "pytest", *pytest_options]} if pytest_options else CHECKS
    variables = {"OPENBLAS_NUM_THREADS": "1", "PYTHONUTF8": "1", **os.environ}
    failed = []
    for name, arguments in checks.items():
        print(f"\n== {name}", flush=True)
        if subprocess.call([python, *arguments], cwd=ROOT, env=variables):
            failed.append(name)
    print(f"\nFailed: {', '.join(failed)}." if failed else "\nEvery check passed.")
    return 1 if failed else 0


def run_coursekit(python: Path, arguments: list[str]) -> int:
    command = [str(python), "-m", "coursekit", *arguments]
    if os.name == "posix":  # step aside, so that Ctrl+C and other signals reach JupyterLab
        sys.stdout.flush()
        os.execv(python, command)
    return subprocess.call(command)


def main(arguments: list[str]) -> int:
    if {"-h", "--help"} & set(arguments) and arguments[0] not in OWN_HELP:
        print(USAGE)
        return 0
    command = arguments[0] if arguments and not arguments[0].startswith("-") else None
    if command not in (None, *OWN_HELP, "build", "test", "edit", "refresh"):
        print(f"There is no command {command!r}.\n\n{USAGE}", file=sys.stderr)
        return 2
    try:
        if command == "wheels":
            return wheels.main(ROOT, arguments[1:])
        # News of an install must not get into the output of --json.
        with redirect_stdout(sys.stderr if command in ("study", "grade") else sys.stdout):
            folder = ".venv-present" if command == "present" else ".venv"  # see pyproject.toml
            python = Environment(ROOT, folder).prepare(EXTRAS.get(command, set()))
        if command == "test":
            return run_checks(python, arguments[1:])
        start = [] if command else ["start", str(ROOT / "my-course")]
        return run_coursekit(python, start + arguments)
    except SetupError as error:
        print(f"\n{error}", file=sys.stderr)
    except OSError as error:
        print(f"\n{error}\nMove the course to a folder that you can write to.", file=sys.stderr)
    except KeyboardInterrupt:
        print("\nStopped. Run the same command again to carry on.", file=sys.stderr)
    return 1
