"""`coursekit present`: a chapter as slides, with its sliders live."""

import argparse
import importlib.metadata
from pathlib import Path
from typing import Any

from coursekit.classroom.course import course_home, course_notebooks, edition
from coursekit.classroom.serving.lab import open_lab
from coursekit.errors import InputError
from coursekit.language import tr


def add_to(commands: Any) -> None:
    """Add `present` to the commands."""
    present = commands.add_parser(
        "present",
        help=tr("for teachers: show a chapter as live slides"),
        epilog=tr("With no NOTEBOOK, it opens JupyterLab, where Alt+R presents what you edit."),
    )
    present.set_defaults(run=run)
    present.add_argument(
        "notebook",
        nargs="?",
        metavar="NOTEBOOK",
        help=tr("a chapter's number, a case such as shoe_line, or a file"),
    )
    present.add_argument("--no-browser", action="store_true", help=tr("only print the address"))
    present.add_argument("--port", type=int, help=tr("default: the first free one from 8888"))


def run(options: argparse.Namespace) -> int:
    """Present the notebook, or open JupyterLab with RISE if none is named."""
    path = find(options.notebook) if options.notebook else None
    check_rise()
    lab_options = []
    if options.port is not None:
        lab_options += ["--port", str(options.port)]
    if path is None:
        if options.no_browser:
            lab_options.append("--no-browser")
        return open_lab(course_home(), lab_options)

    from coursekit.classroom.publishing.presenting import present

    return present(path, browser=not options.no_browser, lab_options=lab_options)


def find(name: str) -> Path:
    """The notebook that a path, a chapter's number or the start of a name stands for."""
    if Path(name).is_file():
        return Path(name)
    notebooks = course_notebooks(edition(course_home()), ("notebooks",))
    start = f"{name.zfill(2)}_" if name.isdecimal() else name.lower()
    matches = [path for path in notebooks if path.name.startswith(start)]
    if len(matches) != 1:
        known = ", ".join(path.stem for path in notebooks)
        raise InputError(
            tr(
                "Which notebook is {name!r}? Give a number, a file, or one of: {known}.",
                name=name,
                known=known,
            )
        )
    return matches[0]


def check_rise() -> None:
    """Refuse if RISE, which turns a notebook into slides, is not installed."""
    try:
        importlib.metadata.version("jupyterlab-rise")
    except importlib.metadata.PackageNotFoundError:
        raise InputError(
            tr(
                "Presenting needs RISE, with older widgets, in an environment of its own.\nIn a "
                "clone, run: python start.py present 3\nOr, in a new environment: pip install "
                '"PATH[present]", with the clone or the wheel.'
            )
        ) from None
