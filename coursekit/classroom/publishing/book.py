"""The course as a book: Sphinx makes web pages of the notebooks and their saved outputs."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

from coursekit.classroom import glossary
from coursekit.classroom.course import course_files, course_folders, course_home, edition
from coursekit.classroom.output_folder import check_place, publish
from coursekit.classroom.publishing import appendices
from coursekit.classroom.publishing.api_pages import api_pages
from coursekit.classroom.publishing.book_pages import CREDITS, STATIC, as_page, without_dead_links
from coursekit.classroom.publishing.contents import course_parts
from coursekit.classroom.publishing.explorers.frames import Drawn
from coursekit.classroom.publishing.explorers.markup import write_explorers
from coursekit.classroom.publishing.javascript import copy_mathjax
from coursekit.errors import InputError
from coursekit.language import language, tr
from coursekit.saving import write_whole

SITE = Path(__file__).with_name("book_site")  # Sphinx's settings, the style sheet and the cover


def build_book(
    folder: Path,
    *,
    solutions: bool = False,
    home: Path | None = None,
    explorers: Drawn | None = None,
    switch: bool = False,
) -> list[str]:
    """Write the book, in the spoken language. Returns Sphinx's warnings, such as a dead link.

    Parameters
    ----------
    folder
        Where the pages go, in place of those of the last build.
    solutions
        Whether the book holds the solutions of the exercises.
    home
        The folder that holds the course's `notebooks/`. By default, the installed course.
    explorers
        Their frames. An explorer that has none is a still picture.
    switch
        Whether each page links to its twin. The French book must be `fr/` in the English one.
    """
    check_place(folder)
    explorers = explorers or {}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name).resolve()
        source = scratch / "source"
        built = scratch / "html"
        write_sources(source, home or course_home(), solutions, explorers)
        warnings = run_sphinx(source, built, cache=scratch / "doctrees", switch=switch)
        copy_mathjax(built / STATIC)
        write_explorers(built / STATIC, explorers.values())
        publish(built, folder)
    return warnings


def write_sources(source: Path, home: Path, solutions: bool, explorers: Drawn) -> None:
    """Fill `source` with the course's files, and the pages that only the book has.

    The files keep the layout that they have in `home`, so that their links hold.
    """
    terms = glossary.course_entries(home)
    home = edition(home)
    folders = course_folders(solutions)
    names = list(course_files(home, folders))
    if (home / CREDITS).exists():
        names.append(CREDITS)

    lessons = {}  # the prose of each chapter and case
    for name in names:
        if name.endswith(".ipynb"):
            notebook = as_page(home, name, folders, explorers)
            content = (nbformat.writes(notebook) + "\n").encode()
            if name.startswith("notebooks/"):
                prose = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
                lessons[name] = "\n\n".join(prose)
        elif name.endswith(".md"):
            text = (home / name).read_text(encoding="utf-8")
            content = without_dead_links(text, name, folders).encode()
        else:
            content = (home / name).read_bytes()
        write_whole(source / name, content)

    added_pages = {
        "index.md": cover([name for name in names if name.endswith((".ipynb", ".md"))]),
        "formulas.md": appendices.formula_sheet(lessons),
        "glossary.md": appendices.glossary_page(terms),
    }
    if language() == "en":  # docstrings are not translated
        added_pages |= api_pages()
    for name, text in added_pages.items():
        write_whole(source / name, text.encode())


def cover(pages: list[str]) -> str:
    """The first page, with the table of contents."""

    def under(folder: str) -> list[str]:
        """The pages of one folder, with its README first."""
        found = [name for name in pages if name.startswith(folder)]
        readmes = [name for name in found if name.endswith("README.md")]
        return readmes + [name for name in found if name not in readmes]

    reference = ["api/index.rst"] if language() == "en" else []
    parts = {
        **course_parts(under("notebooks/")),
        tr("Exercises"): under("exercises/"),
        tr("Solutions"): under("solutions/"),
        tr("Look it up"): ["formulas.md", "glossary.md", *reference, *under("docs/")],
    }
    text = (SITE / f"cover.{language()}.md").read_text(encoding="utf-8")
    for caption, names in parts.items():
        if names:
            entries = "\n".join(names)
            text += f"\n```{{toctree}}\n:caption: {caption}\n:maxdepth: 1\n\n{entries}\n```\n"
    return text


def run_sphinx(source: Path, built: Path, cache: Path, switch: bool = False) -> list[str]:
    """Turn the pages in `source` into HTML in `built`, and return the warnings."""
    options = ["-q", "--no-color", "-c", str(SITE), "-d", str(cache)]
    if switch:
        options += ["-A", "other_edition=1"]
    sphinx = subprocess.run(
        [sys.executable, "-m", "sphinx", *options, str(source), str(built)],
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONUTF8": "1"},
    )
    messages = sphinx.stderr.replace(f"{source}{os.sep}", "")  # name files as the course does
    if sphinx.returncode != 0:
        raise InputError(
            tr(
                "{messages}\nSphinx stopped, for the reason above. Nothing changed.",
                messages=messages,
            )
        )
    return messages.splitlines()
