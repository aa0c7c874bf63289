"""The book's glossary and formula sheet, as Markdown."""

import re

from coursekit.classroom import glossary
from coursekit.classroom.tables import closing_tables, title
from coursekit.language import tr

FILTER = '<input id="filter" type="search" aria-label="{label}" placeholder="{label}">'


def glossary_page(lines: list[glossary.Entry]) -> str:
    """The students' glossary, with a box to search it."""
    box = FILTER.format(label=tr("Find a term"))
    return "\n\n".join([tr("# Glossary"), box, glossary.table(lines, address)])


def address(passage: glossary.Passage) -> str:
    """The link to the section of the book that holds a passage, as MyST names it.

    >>> address(glossary.Passage("a.ipynb", "", "3.3 Is $k$ enough?", "3.3", ""))
    'a.ipynb#33-is--enough'
    """
    if not passage.section:
        return passage.notebook
    without_mathematics = re.sub(r"\$[^$]*\$", "", passage.section)
    hyphenated = without_mathematics.lower().replace(" ", "-")
    anchor = re.sub(r"[^\w-]", "", hyphenated)
    return f"{passage.notebook}#{anchor}"


def formula_sheet(texts: dict[str, str]) -> str:
    """The tables of formulas, under their titles. It takes the prose of the notebooks, by path."""
    blocks = [tr("# Formula sheet")]
    for name, text in texts.items():
        # A case mostly sums up its own findings: take its table only if it is one of formulas.
        least_share = 0.5 if "/cases/" in name else 0
        tables = [
            table.markdown()
            for table in closing_tables(text)
            if not table.lists_terms() and table.share_of_formulas() > least_share
        ]
        if tables:
            blocks += [
                f"## {title(text, name)}",
                *tables,
                tr("[Where these come from]({name})", name=name),
            ]
    return "\n\n".join(blocks) + "\n"
