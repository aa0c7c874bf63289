"""The `coursekit` command.

Each module here has an `add_to`, which adds its commands and names the function that runs each.
What is slow to import is imported inside those functions, so that `--help` answers at once.
"""

import argparse
import io
import sys
from collections.abc import Sequence

from coursekit.cli import authoring, build, exams, grade, present, start, study
from coursekit.errors import InputError
from coursekit.language import LANGUAGES, language_of, speaking, tr
from coursekit.saving import FileInUse
from coursekit.sentences import as_flag

OPENING_THE_LAB = ("start", "edit")  # these commands pass the options that they lack to JupyterLab
OUR_FLAGS = ("--no-lab", "--no-solutions", "-h", "--help")  # all that those two have
INTERRUPTED = 130  # the usual exit code after Ctrl+C


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit code. A refusal is one message, with no traceback."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows code page lacks most letters
        sys.stdout.reconfigure(errors="backslashreplace")
    if arguments is None:
        arguments = sys.argv[1:]
    # The language is read first, since the help of every other option is written in it.
    first = argparse.ArgumentParser("coursekit", add_help=False, allow_abbrev=False)
    add_lang(first)
    chosen, others = first.parse_known_args(arguments)
    with speaking(chosen.lang):
        ours, lab_options = split(others)
        options = parser().parse_args(ours)
        options.lab_options = lab_options
        options.lang = options.lang or chosen.lang
        with speaking(options.lang):  # it differs only if the flag was shortened, as in --lan
            return run(options)


def run(options: argparse.Namespace) -> int:
    """Run the command, and turn what stops it into one message."""
    try:
        return options.run(options)
    except InputError as refusal:
        print(refusal.worded(as_flag), file=sys.stderr)
        return 1
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        sys.stdout = None
        return 0
    except OSError as error:
        print(trouble_with_a_file(error), file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print(tr("\nStopped. Run the same command again to finish."), file=sys.stderr)
        return INTERRUPTED


def trouble_with_a_file(error: OSError) -> str:
    """What the system refused, and what most often mends it."""
    if isinstance(error, FileInUse):
        return str(error)
    if error.filename is None:
        return tr(
            "The system refused: {reason}. Check that the disk is not full.",
            reason=error.strerror or error,
        )
    return tr(
        "Cannot use {filename}: {strerror}. Check that the folder can be written to, and that the "
        "disk is not full.",
        filename=error.filename,
        strerror=error.strerror,
    )


def parser() -> argparse.ArgumentParser:
    """The parser of every command, in the order in which `--help` lists them."""
    top = argparse.ArgumentParser(
        "coursekit", description=tr("A course in reliability engineering.")
    )
    commands = top.add_subparsers(dest="command", required=True)
    for module in (start, authoring, study, present, build, exams, grade):
        module.add_to(commands)
    for command in commands.choices.values():
        add_lang(command)
    return top


def add_lang(command: argparse.ArgumentParser) -> None:
    """Give a command the option that they all have."""
    command.add_argument(
        "--lang",
        choices=list(LANGUAGES),
        type=lambda name: language_of(name) or name,
        help=tr("English or French; default: COURSEKIT_LANG, or else English"),
    )


def split(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Our arguments, and JupyterLab's.

    >>> split(["start", "here", "--port", "9000", "--no-solutions"])
    (['start', 'here', '--no-solutions'], ['--port', '9000'])
    """
    if not arguments or arguments[0] not in OPENING_THE_LAB:
        return list(arguments), []
    ours: list[str] = []
    theirs: list[str] = []
    for argument in arguments:
        if argument in OUR_FLAGS:
            ours.append(argument)
        elif argument.startswith("-") or theirs:  # after an option of theirs, a word is its value
            theirs.append(argument)
        else:
            ours.append(argument)
    return ours, theirs
