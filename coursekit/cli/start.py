"""`coursekit start`: a student's own copy of the course, in JupyterLab."""

import argparse
from pathlib import Path
from typing import Any

from coursekit.classroom.course import edition
from coursekit.classroom.serving.choice import chosen_before, remember
from coursekit.classroom.serving.handout import hand_out
from coursekit.classroom.serving.lab import open_lab
from coursekit.errors import InputError
from coursekit.language import speak, tr, tr_in
from coursekit.text import plural


def add_to(commands: Any) -> None:
    """Add `start` to the commands."""
    start = commands.add_parser(
        "start",
        help=tr("make or update your copy of the course, and open it"),
        epilog=tr("A file that you wrote in is never replaced. Other options go to JupyterLab."),
    )
    start.set_defaults(run=run)
    start.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=Path("my-course"),
        metavar=tr_in("value of an option", "FOLDER"),
        help=tr("default: my-course"),
    )
    start.add_argument("--no-lab", action="store_true", help=tr("copy, but do not open JupyterLab"))
    start.add_argument("--no-solutions", action="store_true", help=tr("leave the solutions out"))


def run(options: argparse.Namespace) -> int:
    """Make or update the copy, say what changed, and open it in the chosen language."""
    speak(options.lang or chosen_before(options.folder))
    if options.no_lab and options.lab_options:
        unknown = options.lab_options[0]
        raise InputError(
            tr("{unknown} is not an option here. See: coursekit start --help", unknown=unknown)
        )
    report = hand_out(options.folder, solutions=not options.no_solutions)
    if options.lang:
        remember(options.folder, options.lang)
    print(
        plural(
            "Your copy of the course is in {folder} ({count} file added, {updated} updated).",
            "Your copy of the course is in {folder} ({count} files added, {updated} updated).",
            len(report.added),
            folder=edition(options.folder).resolve(),
            updated=len(report.updated),
        )
    )
    for name, newer in report.beside.items():
        print(
            tr(
                "Kept your {name}. The course's newer one is beside it: {newer}.",
                name=name,
                newer=newer,
            )
        )
    for name in report.in_use:
        print(
            tr(
                "{name} is open in another program, or is protected. The next start tries again.",
                name=name,
            )
        )
    if options.no_lab:
        return 0
    return open_lab(options.folder, options.lab_options)
