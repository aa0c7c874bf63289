"""The glossary holds every French term that a notebook gives, and leads to where it is taught."""

import json
import re

import pytest

from coursekit.classroom import glossary
from coursekit.classroom.course import course_home
from coursekit.classroom.publishing.appendices import glossary_page
from coursekit.classroom.serving.handout import files_to_hand_out

CELLS = {
    "top": "# 2. Laws\n\nA *very* good **Weibull law** (*loi de Weibull*). See *Practical Wear*.",
    "a": "## 2.1 Wear, at last\n\n**Burn-in** (*déverminage*) is done to burn out what is weak.",
    "b": "A **block diagram** (RBD, *diagramme*, or *schéma*) has a **shape**.",
    "end": "## Summary\n\n| English | Français | English | Français |\n|-|-|-|-|\n"
    "| shape, scale | forme, échelle | burn-in | rodage |\n",
}
cells = [{"cell_type": "markdown", "id": id, "source": text} for id, text in CELLS.items()]
TOY = {"notebooks/x.ipynb": json.dumps({"cells": cells}).encode()}
# Italics in brackets are French, and so are those with an accent, except the title of a work.
FRENCH = re.compile(
    r"(?:\(|, or |\(\w+, )\*([^*]+)\*(?=[),])|[ |]\*([a-zé][^*$]*[éèêàçôœ][^*$]*)\*"
)


def test_terms_come_from_the_prose_and_from_the_closing_table():
    assert glossary.page_for_jupyterlab(glossary.entries(TOY)).splitlines()[-6:] == [
        "|:-|:-|:-|",
        "| block diagram | diagramme, schéma | [2.1](x.ipynb#cell-id=b) |",
        "| burn-in | déverminage, rodage | [2.1](x.ipynb#cell-id=a) |",
        "| scale | échelle | [2](x.ipynb#cell-id=end) |",
        "| shape | forme | [2.1](x.ipynb#cell-id=b) |",
        "| Weibull law | loi de Weibull | [2](x.ipynb#cell-id=top) |",
    ]
    assert "| forme | [2.1](notebooks/x.ipynb#21-wear-at-last) |" in glossary_page(
        glossary.entries(TOY)
    )


@pytest.fixture(scope="module")
def files():
    return files_to_hand_out(course_home(), solutions=False)


def test_no_french_term_of_the_course_is_missing(files):
    """To mend it, write `**term** (*terme*)`, or add a line to classroom/glossary.csv."""
    entries = glossary.entries(files)
    missing, seen = [], 0
    for name in (name for name in files if re.fullmatch(r"notebooks/.*\.ipynb", name)):
        listed = {french for entry in entries if name in entry.passages for french in entry.french}
        renamed = {a for a, (_, b) in glossary.exceptions_for(name).items() if b in listed}
        for cell in json.loads(files[name])["cells"]:
            if cell["cell_type"] == "markdown":
                found = ["".join(groups) for groups in FRENCH.findall("".join(cell["source"]))]
                seen += len(found)
                terms = [term for italics in found for term in italics.split(", ")]
                missing += [(name, term) for term in terms if term not in listed | renamed]
    assert missing == [] and seen > 140


def test_each_link_leads_to_a_cell_that_exists(files):
    page = files[glossary.PAGE].decode()
    links = re.findall(r"\]\((.+?)#cell-id=(.+?)\)", page)
    assert len(links) == page.count("](") > 200
    assert all(f'"id": "{id}"'.encode() in files[f"notebooks/{name}"] for name, id in links)
    assert re.search(r"\| burn-in \| déverminage \| \[1\.4\]\(01_", page)
