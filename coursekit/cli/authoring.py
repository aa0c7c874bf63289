"""`coursekit edit` and `coursekit refresh`: working on the course's own notebooks."""

import argparse
from pathlib import Path
from typing import Any

from coursekit.classroom.course import course_home, course_notebooks
from coursekit.classroom.serving.lab import open_lab
from coursekit.errors import InputError
from coursekit.language import tr


def add_to(commands: Any) -> None:
    """Add `edit` and `refresh` to the commands."""
    edit = commands.add_parser(
        "edit",
        help=tr("for authors: open the checkout's own notebooks"),
        epilog=tr("Other options go to JupyterLab."),
    )
    edit.set_defaults(run=run_edit)

    refresh = commands.add_parser("refresh", help=tr("for authors: re-run notebooks and save them"))
    refresh.set_defaults(run=run_refresh)
    refresh.add_argument(
        "notebooks", nargs="*", metavar="NOTEBOOK", help=tr("default: all of them")
    )
    refresh.add_argument(
        "--revisited",
        nargs="+",
        default=[],
        metavar="ID",
        help=tr("the French cells that now follow their English"),
    )


def run_edit(options: argparse.Namespace) -> int:
    """Open JupyterLab on the clone itself."""
    return open_lab(clone(), options.lab_options)


def run_refresh(options: argparse.Namespace) -> int:
    """Re-run and save notebooks, and their French twins. Only files given by path need no clone."""
    from coursekit.classroom.publishing.french_twins import refresh_shared_files, refresh_twin
    from coursekit.classroom.publishing.notebook_files import read_notebook
    from coursekit.classroom.publishing.refresh import find_notebooks, refresh, stale_report

    names = options.notebooks
    only_paths = bool(names) and all(Path(name).is_file() for name in names)
    home = course_home() if only_paths else clone()
    paths = [path.resolve() for path in find_notebooks(home, names)]
    with_twins = set(paths) & set(course_notebooks(home, ("notebooks", "solutions")))
    if with_twins:
        print_all(refresh_shared_files(clone()))
    for path in paths:
        before = read_notebook(path)
        if refresh(path):
            print(tr("{name}: saved", name=path.name), flush=True)
        else:
            print(tr("{name}: unchanged", name=path.name), flush=True)
        print_all(stale_report(path, before))
        if path in with_twins:
            print_all(refresh_twin(path, home, options.revisited))
    return 0


def print_all(lines: list[str]) -> None:
    """Print lines at once, since the next may be minutes away."""
    for line in lines:
        print(line, flush=True)


def clone() -> Path:
    """The folder of the repository. The course inside an installed wheel is not to be edited."""
    home = course_home()
    if not (home / "pyproject.toml").exists():
        raise InputError(
            tr("This works on a clone of the repository. Run it there, with start.py.")
        )
    return home
