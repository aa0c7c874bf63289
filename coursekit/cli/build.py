"""`coursekit build`: the course as web pages that need no internet."""

import argparse
import importlib.util
from functools import partial
from pathlib import Path
from typing import Any

from coursekit.classroom.course import edition
from coursekit.errors import InputError
from coursekit.language import tr, tr_in

TEACH_EXTRA = ("sphinx", "myst_nb", "furo", "sphinx-mathjax-offline", "sphinx_revealjs")


def add_to(commands: Any) -> None:
    """Add `build` to the commands."""
    build = commands.add_parser(
        "build",
        help=tr("for teachers: write the course as web pages"),
        epilog=tr(
            "The pages show the outputs that the notebooks hold. Only the explorers are run."
        ),
    )
    build.set_defaults(run=run)
    build.add_argument(
        "folder",
        type=Path,
        metavar=tr_in("value of an option", "FOLDER"),
        help=tr("where to write book/ and slides/"),
    )
    build.add_argument("--solutions", action="store_true", help=tr("put the solutions in the book"))


def run(options: argparse.Namespace) -> int:
    """Write the book and the slides, and say where to open them."""
    check_tools()
    from coursekit.classroom.publishing.whole_site import build_site

    tell = partial(print, flush=True)
    for warning in build_site(options.folder, tell, solutions=options.solutions):
        print(warning)
    for part in ("book", "slides"):
        first_page = (edition(options.folder / part) / "index.html").resolve()
        print(tr("Open {first_page}", first_page=first_page))
    return 0


def check_tools() -> None:
    """Refuse if a package of the teach extra is missing."""
    for name in TEACH_EXTRA:
        if importlib.util.find_spec(name) is None:
            raise InputError(
                tr(
                    "Building needs the teach extra, and {name} is not installed.\nIn a clone, "
                    'run: python start.py build FOLDER\nOr install it: pip install "PATH[teach]", '
                    "where PATH is the clone or the wheel.",
                    name=name,
                )
            )
