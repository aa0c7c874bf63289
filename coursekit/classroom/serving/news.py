"""What a student is told in their notebooks about an update, in Markdown."""

import posixpath
from pathlib import Path
from urllib.parse import quote

from coursekit.classroom import glossary
from coursekit.classroom.chapters import CHAPTERS
from coursekit.language import language, tr

START_PAGE = f"notebooks/{CHAPTERS[0].notebook}"


def for_start_page(beside: dict[str, str], has_glossary: bool) -> str:
    """The notice under the title. `beside` maps each file that was kept to its newer edition."""
    paragraphs = []
    if beside:
        paragraphs.append(kept_files(beside))
    if has_glossary:
        page = address(glossary.PAGE, START_PAGE)
        paragraphs.append(
            tr("The [glossary]({page}) (*glossaire*) has every term in both languages.", page=page)
        )
    return "\n\n".join(paragraphs)


def other_edition(copy: Path) -> str:
    """Where the work done in the other language is, if the copy has that edition too."""
    other = "fr/" if language() == "en" else ""
    if not (copy / other / START_PAGE).exists():
        return ""
    here = START_PAGE if language() == "en" else f"fr/{START_PAGE}"
    return tr(
        "What you did in the [French edition]({page}) is kept, in the folder `fr`. "
        "Your numbers are the same in both, so hand in either sheet.",
        page=address(other + START_PAGE, here),
    )


def kept_files(beside: dict[str, str]) -> str:
    """A box that lists the student's files, each with its newer edition."""
    lines = [
        tr(
            "**The course has been corrected, and your work is safe.** You wrote in these files, "
            "so they were kept. The newer edition of each is beside it."
        ),
        "",
    ]
    for name, newer in beside.items():
        yours = link(name, START_PAGE)
        new = link(newer, START_PAGE)
        if is_sheet(name):
            lines.append(
                tr(
                    "- {yours} has your answers: **hand in that one**. {new} came blank.",
                    yours=yours,
                    new=new,
                )
            )
        else:
            lines.append(
                tr("- {yours} has your changes. {new} has the corrections.", yours=yours, new=new)
            )
    lines += ["", tr("When you are done with a newer one, delete it, and its line will go.")]
    return "\n".join(f"> {line}".rstrip() for line in lines)


def for_newer_edition(name: str) -> str:
    """The notice that opens the edition which is put beside the student's file of this name."""
    yours = link(name, name)
    if is_sheet(name):
        return tr(
            "> **This is a newer edition of the sheet, and it came blank.** Your answers are in "
            "{yours}, which still counts in full. Go on there, and hand in that one.",
            yours=yours,
        )
    return tr(
        "> **This is the corrected edition.** What you wrote is safe in {yours}.", yours=yours
    )


def is_sheet(name: str) -> bool:
    """Whether this file of the copy is one that students hand in."""
    return name.startswith("exercises/") and name.endswith(".ipynb")


def link(name: str, page: str) -> str:
    """A link to a file of the copy, to be put in `page`."""
    return f"[`{name}`]({address(name, page)})"


def address(name: str, page: str) -> str:
    """The way to a file of the copy from `page`.

    >>> address("exercises/a b.ipynb", "notebooks/start.ipynb")
    '../exercises/a%20b.ipynb'
    """
    return quote(posixpath.relpath(f"/{name}", f"/{posixpath.dirname(page)}"))
