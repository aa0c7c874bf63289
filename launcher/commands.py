"""The commands of `start.py`."""

import io
import os
import signal
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

from launcher import language, wheels
from launcher.environment import Environment, SetupError
from launcher.language import phrase, tr
from launcher.places import place_for

ROOT = Path(__file__).resolve().parents[1]
COPY = "my-course"
USAGE = phrase("""\
python start.py                        set up, and open your own copy of the course (my-course/)
    --no-lab                           set up, but do not open JupyterLab
    --no-solutions                     leave the solutions out of the copy
    other options                      go to JupyterLab, such as --no-browser or --port 9000
python start.py study FILE [OPTIONS]   study a failure log; --help lists the options
python start.py present [CHAPTER]      show a chapter, such as 3, or a case as live slides
python start.py build FOLDER           write the book and still slides; --solutions adds those
python start.py exam STUDENTS --seed N write a paper for each student; --help lists the options
python start.py sheet CHAPTER          write a tutorial sheet to print, and its worked answers
python start.py grade FOLDER           mark the exercise sheets that were handed in
python start.py wheels [FOLDER]        download the libraries, for students with no internet
python start.py test                   lint, types, unit tests, doctests and nbval; no browser
    --all                              add the slow tests: the browser, installing and the hub
    other options                      run pytest alone, such as tests/life or -k weibull
python start.py edit                   open the repository's own notebooks
python start.py refresh [NOTEBOOK...]  re-run notebooks and save their outputs
Every command takes --lang fr for French, or --lang en. Opening your copy remembers the choice.""")
CANNOT_WRITE = phrase(
    "If another program has that file open, close it. If the disk is full, make room. Otherwise, "
    "move the course to a folder that you can write to. Then try again."
)
OWN_HELP = ("study", "present", "exam", "sheet", "grade", "wheels")
FOR_AUTHORS = ("test", "edit", "refresh")
COMMANDS = (*OWN_HELP, "build", *FOR_AUTHORS)
CHECKS = {
    "ruff": ["-m", "ruff", "check", "."],
    "layout": ["-m", "ruff", "format", "--check", "."],
    "mypy": ["-m", "mypy"],
    "import rules": ["-c", "from importlinter.cli import lint_imports_command as run; run()"],
    # loadscope keeps the cells of a notebook in one kernel. conftest.py sets the order.
    "pytest": ["-m", "pytest", "-n", "2", "--dist", "loadscope", "--no-loadscope-reorder"],
}


def extras_for(command: str | None, options: list[str]) -> set[str]:
    """The optional libraries of pyproject.toml that a command needs."""
    if command == "test":
        return {"test-all"} if options else {"test"}  # any option may select a slow test
    if command == "build":
        return {"teach"}
    if command == "present":
        return {"present"}
    return set()


def checks_for(options: list[str]) -> dict[str, list[str]]:
    """What `start.py test` runs: the arguments of Python for each check, by name."""
    if not options:
        return CHECKS
    if options == ["--all"]:
        return CHECKS | {"pytest": [*CHECKS["pytest"], "--all"]}
    return {"pytest": ["-m", "pytest", *options]}


def run_checks(python: Path, options: list[str]) -> int:
    """Run every check that the options ask for, even after one fails."""
    variables = {"OPENBLAS_NUM_THREADS": "1", **os.environ, language.VARIABLE: "en"}
    failed = []
    for name, arguments in checks_for(options).items():
        print(f"\n== {name}", flush=True)
        if subprocess.call([python, *arguments], cwd=ROOT, env=variables):
            failed.append(name)
    if failed:
        print(tr("\nFailed: {failed}.", failed=", ".join(failed)))
        return 1
    print(tr("\nEvery check passed."))
    if not options:
        print(tr("For the browser, install and hub tests too, run: python start.py test --all"))
    return 0


def run_coursekit(python: Path, arguments: list[str]) -> int:
    """Hand over to the `coursekit` command of the course's environment."""
    command = [str(python), "-m", "coursekit", *arguments]
    if os.name == "posix":  # step aside, so that Ctrl+C and other signals reach JupyterLab
        sys.stdout.flush()
        os.execv(python, command)
    return run_to_its_end(command)


def run_to_its_end(command: list[str]) -> int:
    """Run a command, and leave Ctrl+C to it. Python would kill it a quarter of a second later."""
    usual = signal.signal(signal.SIGINT, lambda number, frame: None)
    try:
        return subprocess.call(command)
    finally:
        signal.signal(signal.SIGINT, usual)


def settle_language(code: str | None) -> None:
    """Speak the language that the student has just chosen, if they have, and remember it."""
    if code is not None:
        os.environ[language.VARIABLE] = code
        language.remember(ROOT / COPY, code)


def main(arguments: list[str]) -> int:
    """Set up what the command needs, run it, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows code page lacks most letters
        sys.stdout.reconfigure(errors="backslashreplace")
    given, arguments = language.without_lang(arguments)
    command = arguments[0] if arguments and not arguments[0].startswith("-") else None
    chosen = given
    if given is None and command not in FOR_AUTHORS:
        chosen = language.chosen_before(ROOT / COPY)
    if chosen:
        os.environ[language.VARIABLE] = chosen
    if {"-h", "--help"} & set(arguments) and command not in OWN_HELP:
        print(tr(USAGE))
        return 0
    if command is not None and command not in COMMANDS:
        print(tr("There is no command {command!r}.", command=command), file=sys.stderr)
        print(f"\n{tr(USAGE)}", file=sys.stderr)
        return 2
    try:
        if command is None and (given or not chosen):
            settle_language(given or language.asked())
        if command == "wheels":
            return wheels.main(ROOT, arguments[1:])
        # News of an install must not get into the output of --json.
        with redirect_stdout(sys.stderr if command in ("study", "grade") else sys.stdout):
            name = ".venv-present" if command == "present" else ".venv"  # see pyproject.toml
            environment = Environment(ROOT, place_for(ROOT, name))
            python = environment.prepare(extras_for(command, arguments[1:]))
        if command == "test":
            return run_checks(python, arguments[1:])
        start = [] if command else ["start", str(ROOT / COPY)]
        return run_coursekit(python, start + arguments)
    except SetupError as error:
        print(f"\n{error}", file=sys.stderr)
    except OSError as error:
        print(f"\n{error}\n{tr(CANNOT_WRITE)}", file=sys.stderr)
    except KeyboardInterrupt:
        print(tr("\nStopped. Run the same command again to carry on."), file=sys.stderr)
    return 1
