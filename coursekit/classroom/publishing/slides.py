"""Slides that need no Python: reveal.js pages, cut where each cell's slide type says."""

import html
import re
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from nbconvert.filters import markdown2html_mistune
from nbformat import NotebookNode

from coursekit.classroom.course import course_home, course_notebooks, edition
from coursekit.classroom.output_folder import check_place, publish
from coursekit.classroom.publishing.contents import course_parts
from coursekit.classroom.publishing.explorers.frames import Drawn
from coursekit.classroom.publishing.explorers.markup import set_in_motion, write_explorers
from coursekit.classroom.publishing.javascript import MATHJAX, copy_mathjax, copy_reveal
from coursekit.classroom.publishing.notebook_files import read_notebook
from coursekit.language import language, tr
from coursekit.saving import write_whole

LOCAL_LINK = re.compile(r"\[(?P<words>[^][]+)\]\((?!https?:)[^)]*\)")  # one that is not to the web
PAGE = """<!doctype html>
<html lang="{language}"><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<link rel="stylesheet" href="{top}static/reveal.css">
<link rel="stylesheet" href="{top}static/rise.css">
<link rel="stylesheet" href="{top}static/explorers.css">
<div class="reveal"><div class="slides">{slides}</div></div>
<script src="{top}static/reveal.js"></script><script src="{top}static/notes.js"></script>
<script src="{top}static/explorers.js"></script><script src="{top}static/slides.js"></script>
<script src="{top}static/{mathjax}"></script>
</html>
"""
INDEX = """<!doctype html>
<html lang="{language}"><meta charset="utf-8"><title>{title}</title><link rel="icon" href="data:,">
<meta name="viewport" content="width=device-width, initial-scale=1">
<body style="font: 1.3em/1.6 sans-serif; max-width: 40em; margin: 2em auto; padding: 0 1em">
<h1>{title}</h1>{links}
<p>{keys}</p>
</html>
"""


@dataclass
class Slide:
    """One screen, as HTML.

    Attributes
    ----------
    steps
        The first shows at once, and each other at a press of Space.
    notes
        What only the speaker sees.
    """

    steps: list[str] = field(default_factory=lambda: [""])
    notes: str = ""

    def as_html(self) -> str:
        """The slide as reveal.js takes it."""
        first, *later = self.steps
        fragments = "".join(f'<div class="fragment">{step}</div>' for step in later)
        return f'<section>{first}{fragments}<aside class="notes">{self.notes}</aside></section>\n'


def build_slides(folder: Path, home: Path | None = None, explorers: Drawn | None = None) -> None:
    """Write a deck for each notebook, from its saved outputs, and an index, in the spoken language.

    Parameters
    ----------
    folder
        Where the pages go, in place of those of the last build.
    home
        The folder that holds the course's `notebooks/`. By default, the installed course.
    explorers
        Their frames. An explorer that has none is a still picture.
    """
    check_place(folder)
    home = edition(home or course_home())
    explorers = explorers or {}
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        built = Path(scratch)
        links = {}
        for path in course_notebooks(home, ("notebooks",)):
            cells = read_notebook(path).cells
            title = html.escape(title_of(cells, path))
            name = path.relative_to(home / "notebooks").with_suffix(".html").as_posix()
            way_to_top = "../" * name.count("/")
            notebook = path.relative_to(home).as_posix()
            set_in_motion(cells, notebook, explorers, f"{way_to_top}static")
            page = PAGE.format(
                language=language(),
                title=title,
                top=way_to_top,
                slides=deck(cells),
                mathjax=MATHJAX,
            )
            write_whole(built / name, page.encode())
            links[notebook] = f'<li><a href="{html.escape(name)}">{title}</a></li>'
        write_whole(built / "index.html", index_page(links).encode())
        shown = [frames for (notebook, _), frames in explorers.items() if notebook in links]
        write_explorers(built / "static", shown)
        shutil.copy(Path(__file__).with_name("slides.js"), built / "static")
        copy_mathjax(built / "static")
        copy_reveal(built / "static")
        shutil.copy(home / "notebooks/rise.css", built / "static")
        publish(built, folder)


def index_page(links: dict[str, str]) -> str:
    """The list of the decks, part by part. It takes the link to each, by its notebook's path."""
    lists = ""
    for caption, notebooks in course_parts(list(links)).items():
        if notebooks:
            items = "".join(links[notebook] for notebook in notebooks)
            lists += f"<h2>{html.escape(caption)}</h2><ul>{items}</ul>"
    keys = tr(
        "Space goes on, F fills the screen, and S opens the speaker's notes. After a click on a "
        "slider,\nthe arrows move it, and Space or a clicker still turns the slide."
    )
    return INDEX.format(language=language(), title=tr("Slides"), links=lists, keys=keys)


def title_of(cells: list[NotebookNode], path: Path) -> str:
    """The heading that opens a notebook, or else the name of its file."""
    opening = cells[0].source if cells else ""
    heading = re.match("# (.+)", opening)
    return heading[1] if heading else path.stem


def deck(cells: list[NotebookNode]) -> str:
    """All the slides of a notebook, as HTML."""
    sections = []
    for section in cut_into_sections(cells):
        slides = "".join(slide.as_html() for slide in section)
        sections.append(f"<section>{slides}</section>")
    return "\n".join(sections)


def cut_into_sections(cells: list[NotebookNode]) -> list[list[Slide]]:
    """As RISE does it: a section holds slides, a slide holds steps, and a step holds cells."""
    sections: list[list[Slide]] = []
    for cell in cells:
        slide_type = cell.metadata.get("slideshow", {}).get("slide_type")
        if slide_type == "skip":
            continue
        if slide_type == "slide" or not sections:
            sections.append([Slide()])
        elif slide_type == "subslide":
            sections[-1].append(Slide())

        slide = sections[-1][-1]
        if slide_type == "notes":
            slide.notes += cell_html(cell)
        elif slide_type == "fragment":
            slide.steps.append(cell_html(cell))
        else:
            slide.steps[-1] += cell_html(cell)
    return sections


def cell_html(cell: NotebookNode) -> str:
    """Prose, or the results of code. The code itself is in the book."""
    if cell.cell_type == "markdown":
        return prose_html(cell.source)
    return "".join(output_html(output) for output in cell.get("outputs", []))


def prose_html(markdown: str) -> str:
    """Markdown, with its answers unfolded. Links to other notebooks lead nowhere from a slide."""
    without_links = LOCAL_LINK.sub(r"\g<words>", markdown)
    page = markdown2html_mistune(without_links)
    return page.replace("<details>", "<details open>")


def output_html(output: NotebookNode) -> str:
    """One output of a cell, in the richest form that it was saved in."""
    forms = output.get("data", {})
    if "image/png" in forms:
        alt = html.escape(output.metadata.get("image/png", {}).get("alt", ""))
        picture = html.escape(forms["image/png"])
        return f'<img alt="{alt}" src="data:image/png;base64,{picture}">'
    if "text/markdown" in forms:
        return prose_html(forms["text/markdown"])
    if "text/html" in forms:
        return forms["text/html"]
    text = output.get("text") or forms.get("text/plain") or output.get("evalue", "")
    return f"<pre>{html.escape(text)}</pre>"
