"""The glossary, for a student's copy and for the book: every French term that a notebook gives.

A notebook gives a term in its closing table, or in its prose as `**fault** (*panne*)`. Where the
prose puts it otherwise, or the bold words alone would mislead, `glossary.csv` has the pair.
"""

import csv
import json
import posixpath
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from coursekit.classroom import tables
from coursekit.classroom.course import edition, read_files
from coursekit.language import language, tr

PAGE = "notebooks/glossary.md"  # its place in a student's copy
EXCEPTIONS = Path(__file__).with_name("glossary.csv")
ITALIC = re.compile(r"(?<![*\w])\*([^*\s][^*]*)\*(?!\*)")
BOLD_THEN_BRACKET = re.compile(r"\*\*(?P<english>[^*]+)\*\* \((?P<inside>[^()]*)\)")
SECTION = re.compile(r"^## (.+)", re.MULTILINE)
SECTION_NUMBER = re.compile(r"\d+\.\d+\b")


class Passage(NamedTuple):
    """A cell of prose, and where it is."""

    notebook: str  # its path in the course
    cell_id: str
    section: str  # the heading that it is under, or ""
    label: str  # for a reader: the number of the section or the chapter, or the name of the case
    text: str


class Term(NamedTuple):
    """An English term and its French, with the passage that teaches it."""

    english: str
    french: str
    passage: Passage


@dataclass
class Entry:
    """One line of the glossary: an English term, its French ones, and a passage a notebook."""

    english: str
    french: list[str] = field(default_factory=list)
    passages: dict[str, Passage] = field(default_factory=dict)


def course_entries(home: Path) -> list[Entry]:
    """The lines of the glossary of the course in `home`, for the language that is spoken now."""
    lines = entries(read_files(home, ("notebooks",)))  # only the English gives each term in both
    if language() == "en":
        return lines
    return in_french(lines, read_files(edition(home), ("notebooks",)))


def entries(files: dict[str, bytes]) -> list[Entry]:
    """The lines of the glossary, in English order, from the course's files by their path."""
    lessons = [
        passages(name, content)
        for name, content in files.items()
        if name.startswith("notebooks/") and name.endswith(".ipynb")
    ]
    prose = " ".join(passage.text for lesson in lessons for passage in lesson)
    words = set(re.findall(r"(?<=[\s*])\w+", prose))  # not the end of a name, as in ck.pareto
    found: dict[str, Entry] = {}
    for lesson in lessons:
        in_prose = list(terms_in_prose(lesson))
        for term in [*in_prose, *terms_in_tables(lesson, in_prose)]:
            english = without_opening_capital(term.english, words)
            entry = found.setdefault(english.lower(), Entry(english))
            entry.passages.setdefault(term.passage.notebook, term.passage)
            for french in term.french.split(", "):
                if french not in entry.french:
                    entry.french.append(french)
    return sorted(found.values(), key=dictionary_order)


def in_french(lines: list[Entry], files: dict[str, bytes]) -> list[Entry]:
    """The same lines in French order, each taught in the same cell of these French notebooks."""
    twins = {
        (name, passage.cell_id): passage
        for name, content in files.items()
        if name.endswith(".ipynb")
        for passage in passages(name, content)
    }
    found = []
    for entry in lines:
        places = [(name, passage.cell_id) for name, passage in entry.passages.items()]
        taught = {place[0]: twins[place] for place in places if place in twins}
        found.append(Entry(entry.english, entry.french, taught))
    return sorted(found, key=lambda entry: unaccented(entry.french[0]).lower())


def passages(name: str, content: bytes) -> list[Passage]:
    """The prose of a notebook. A damaged one has none."""
    try:
        cells = [cell for cell in json.loads(content)["cells"] if cell["cell_type"] == "markdown"]
        texts = ["".join(cell["source"]) for cell in cells]
    except (ValueError, LookupError, TypeError):
        return []
    whole = tables.short_title("\n".join(texts), name)
    section = ""
    found = []
    for cell, text in zip(cells, texts, strict=True):
        heading = SECTION.search(text)
        if heading:
            section = heading[1].strip()
        number = SECTION_NUMBER.match(section)
        label = number[0] if number else whole
        found.append(Passage(name, cell.get("id", ""), section, label, text))
    return found


def terms_in_prose(lesson: list[Passage]) -> Iterator[Term]:
    """The terms that a notebook gives as it goes."""
    if not lesson:
        return
    exceptions = exceptions_for(lesson[0].notebook)
    for passage in lesson:
        text = passage.text.replace("\n", " ")
        pairs = {}
        for match in BOLD_THEN_BRACKET.finditer(text):
            for french in ITALIC.findall(match["inside"]):
                pairs[french] = (match["english"], french)
        for italic in ITALIC.findall(text):
            pair = exceptions.get(italic) or pairs.get(italic)
            if pair:
                english, french = pair
                yield Term(english, french, passage)


def exceptions_for(notebook: str) -> dict[str, tuple[str, str]]:
    """The English and the French to list, by the words that this notebook has in italics."""
    with EXCEPTIONS.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {
        row["italics"]: (row["english"], row["french"] or row["italics"])
        for row in rows
        if PurePosixPath(notebook).name.startswith(row["notebook"])
    }


def terms_in_tables(lesson: list[Passage], in_prose: list[Term]) -> Iterator[Term]:
    """The terms of a notebook's closing table, each with the passage that teaches it."""
    text = "\n\n".join(passage.text for passage in lesson)
    for english, french in tables.terms(text):
        english_terms = english.split(", ")
        french_terms = french.split(", ")
        if len(english_terms) != len(french_terms):  # so they are not "a, b" for "x, y"
            english_terms = [english]
            french_terms = [french]
        for one, other in zip(english_terms, french_terms, strict=True):
            yield Term(one, other, where_taught(one, other, lesson, in_prose))


def where_taught(english: str, french: str, lesson: list[Passage], in_prose: list[Term]) -> Passage:
    """The passage that gives this French, or has the English in bold, or else first uses it."""
    for term in in_prose:
        if term.french in french.split(", "):
            return term.passage
    words = re.escape(english)
    in_sections = [passage for passage in lesson if passage.section]
    for pattern in (rf"\*\*{words}s?[.,:]?\*\*", rf"(?<!\w){words}"):
        for passage in in_sections:
            if re.search(pattern, passage.text, re.IGNORECASE):
                return passage
    return lesson[0]


def without_opening_capital(english: str, words: set[str]) -> str:
    """A term that opened a sentence, in lower case. A name is never among the `words` so.

    >>> [without_opening_capital(term, {"wear"}) for term in ("Wear-out", "Weibull paper")]
    ['wear-out', 'Weibull paper']
    >>> without_opening_capital("P-F interval", {"p"})
    'P-F interval'
    """
    if english.split()[0].isupper():  # initials
        return english
    lowered = english[0].lower() + english[1:]
    first_word = re.split(r"\W", lowered)[0]
    return lowered if first_word in words else english


def table(lines: list[Entry], address: Callable[[Passage], str]) -> str:
    """The glossary as a Markdown table. `address` gives the link to a passage."""
    rows = [tr("| English | Français | Taught in |"), "|:-|:-|:-|"]
    for entry in lines:
        terms = [entry.english, ", ".join(entry.french)]
        if language() == "fr":
            terms.reverse()
        links = [f"[{passage.label}]({address(passage)})" for passage in entry.passages.values()]
        rows.append(f"| {' | '.join(terms)} | {', '.join(links)} |")
    return "\n".join(rows) + "\n"


def page_for_jupyterlab(lines: list[Entry]) -> str:
    """The page of a student's copy, whose links open a notebook at the very cell."""

    def address(passage: Passage) -> str:
        """The way from the glossary to a cell."""
        notebook = posixpath.relpath(f"/{passage.notebook}", f"/{posixpath.dirname(PAGE)}")
        return f"{notebook}#cell-id={passage.cell_id}"

    title = tr("# Glossary\n\n*Glossaire*")
    advice = tr("To find an English or a French word, press **Ctrl + F** (on a Mac, **Cmd + F**).")
    return f"{title}\n\n{advice}\n\n{table(lines, address)}"


def dictionary_order(entry: Entry) -> str:
    """What an entry is sorted by: its English, with no accent, capital or opening $."""
    return unaccented(entry.english).lower().lstrip("$")


def unaccented(text: str) -> str:
    """A text without its accents.

    >>> unaccented("sûreté")
    'surete'
    """
    letters_and_accents = unicodedata.normalize("NFD", text)
    return "".join(sign for sign in letters_and_accents if not unicodedata.combining(sign))
