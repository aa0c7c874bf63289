"""The students of a class, from a list as people save it."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from os import PathLike
from typing import NamedTuple

from coursekit.classroom.exercises.draws import normalised, tidy
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.logs.cells import COMMENT, EMPTY, fold, plain_words, quoted
from coursekit.logs.files import Reading, opened, readings
from coursekit.logs.headers import words
from coursekit.logs.remarks import NOTHING, Remarks, doubt
from coursekit.sentences import say

WHO = "(?:student|pupil|candidate|participant|etudiant|eleve|candidat)e?(?: e)? ?s?"
HEADERS = {  # a role, and its header in plain words
    "first": "(first|given|fore) ?name ?s?|first|prenom ?s?",
    "last": "(last|family|sur) ?name|last|nom (de famille|patronymique)",
    "usual": "nom (usuel|d ?usage)",
    "name": "(full ?)?name ?s?|noms?( complet)?|noms? (et )?prenom ?s?|prenoms? (et )?noms?",
    "id": "(id|identification|registration)( number| no)?|matricule|identifiant|ine"
    f"|{WHO} ?(id|number|no)|(n|no|num|numero|code)( d)? ({WHO}|inscription|identification)",
    "who": WHO,
}
# A system's own codes, such as apoL_a02_nom or LIB_PR1_IND, only hold the word. These are tried
# when no row fits the headers above.
CODES = {
    "first": r"\b(prenom|pr1|first ?name|given ?name)\b",
    "usual": r"\bnom (usu|usuel|usage)\b",
    "last": r"\b(nom|last ?name|surname)\b",
    "id": r"\b(a01 code|cod etu|nip)\b",
}
TOTAL = re.compile(r"(sous|sub|grand)?\W?(total|effectif)\b.*")
# Rows that a gradebook adds, in plain words.
NO_STUDENT = re.compile(
    "points? possibles?|(student|etudiant) test|test (student|etudiant)"
    "|((overall|class|group) )?average|moyenne( generale| du groupe| de la classe)?"
)
MOST_STUDENTS = 5000  # more is surely not one class, and each gets a paper
TOP = 50  # the header is sought in this many rows


class Student(NamedTuple):
    """One student, as their paper names them."""

    name: str
    id: str  # "" if the list gives none
    key: str  # what their numbers are drawn from


class Header(NamedTuple):
    """The `way` to read a list, and its header: its `line`, its `cells`, and each role's place.

    A list with no header has the line 0, and no places.
    """

    way: Reading
    line: int
    cells: list[str]
    places: dict[str, int]


class Entry(NamedTuple):
    """One row of the list: the `name` and `id` on it, and all its `filled` cells."""

    line: int
    name: str
    id: str
    filled: list[str]
    too_wide: bool


def read_class(path: str | PathLike[str]) -> tuple[list[Student], list[str]]:
    """The students in the order of the list, and what the teacher should know of its rows."""
    ways, on_file = readings(opened(path))
    header = find_header(ways)
    students, on_rows = enrol(entries(header))
    if not students:
        raise InputError(
            tr("There is no student in {path}. Give one name on each line.", path=path)
        )
    remarks = on_file + doubt_header(header, ways) + on_rows
    return students, [
        tr("Line {line}: {message}", line=each.line, message=each.message)
        for each in remarks.problems
    ]


def columns(row: list[str]) -> dict[str, int]:
    """Where each role is, if this row is a header."""
    found: dict[str, int] = {}
    for place, cell in enumerate(row):
        for role, pattern in HEADERS.items():
            if re.fullmatch(f"({WHO} )?({pattern})( (de l |du |des )?{WHO})?", words(cell)):
                found.setdefault(role, place)
                break
    return found if found.keys() - {"id"} else {}


def coded_columns(row: list[str]) -> dict[str, int]:
    """Where each role is, if this row has codes for both a first and a last name."""
    found: dict[str, int] = {}
    for place, cell in enumerate(row):
        for role, pattern in CODES.items():
            if re.search(pattern, words(cell)):
                found.setdefault(role, place)
                break
    return found if {"first", "last"} <= found.keys() else {}


def find_header(ways: list[Reading]) -> Header:
    """The row that names most roles, in any of the ways to read the file."""
    rows = [
        Header(way, line, cells, columns(cells))
        for way in ways
        for line, cells in islice(way.rows(), TOP)
    ]
    headers = [row for row in rows if row.places]
    if not headers:
        coded = (row._replace(places=coded_columns(row.cells)) for row in rows)
        headers = [row for row in coded if row.places]
    if headers:
        # A lone "Students" may be a title: any other header beats it.
        return max(headers, key=lambda h: (len(h.places), "who" not in h.places, len(h.cells)))
    widths = [sum(bool(cell.strip()) for cell in row.cells) for row in rows]
    if max(widths, default=0) > 1:
        raise InputError(
            tr(
                "The list has several columns, and none is headed as the names. Put a first row "
                'above them, with "Name", or with "First name" and "Last name".'
            )
        )
    filled_ways = [row.way for row, width in zip(rows, widths, strict=True) if width]
    return Header((filled_ways or ways)[0], 0, [], {})


def doubt_header(header: Header, ways: list[Reading]) -> Remarks:
    """Tell of a missing header, and of another sheet that was not read."""
    remarks = NOTHING
    if not header.places:
        remarks += doubt(
            1, say('There is no header such as "Name", so each line is taken as a name.')
        )
    others = [way for way in ways if way.sheet and way is not header.way and next(way.rows(), None)]
    if others:
        message = phrase("The names come from {sheet}, and not {other}.")
        remarks += doubt(
            header.line or 1, say(message, sheet=header.way.words, other=others[0].words)
        )
    return remarks


def full_name(cells: dict[str, str]) -> str:
    """The name in a row's cells, which are given by role, in the order of the columns.

    >>> full_name({"name": "FERRAND", "usual": "", "first": "Nadia"})
    'Nadia FERRAND'
    """
    surnames = [cell for role, cell in cells.items() if role in ("last", "usual")]
    last = next(filter(None, surnames), "")
    first = cells.get("first", "")
    name = cells.get("name", "")
    if "first" in cells and "name" in cells and surnames:
        # "Name" is then the whole name, unless it lacks the first: then it is one more surname.
        if name and ("last" in cells or fold(first) in fold(name)):
            return name
        return tidy(f"{first} {last or name}")
    if cells.keys() <= {"who", "id"}:
        return cells.get("who", "")
    return tidy(f"{first} {name} {last}")


def entries(header: Header) -> Iterator[Entry]:
    """The rows under the header that hold anything, and are not the header again."""
    for line, row in header.way.rows():
        filled = [tidy(cell) for cell in row if not EMPTY.fullmatch(tidy(cell))]
        if line <= header.line or not filled or row == header.cells:
            continue
        padded = row + [""] * len(header.cells)
        cells = {role: tidy(padded[at]) for role, at in header.places.items()}
        name = full_name(cells) if header.places else filled[0]
        too_wide = bool(header.cells and "".join(row[len(header.cells) :]).strip())
        yield Entry(line, name, cells.get("id", ""), filled, too_wide)


def enrol(rows: Iterator[Entry]) -> tuple[list[Student], Remarks]:
    """One student for each row that names one. Namesakes get different papers."""
    students: list[Student] = []
    namesakes: Counter[str] = Counter()
    seen = set()
    remarks = NOTHING
    for line, name, id, filled, too_wide in rows:
        key = normalised(name)
        if TOTAL.fullmatch(fold(filled[0])) or COMMENT.fullmatch(filled[0]):
            message = phrase("{text} is a total or a comment, and gets no paper.")
            remarks += doubt(line, say(message, text=quoted(filled[0])))
        elif NO_STUDENT.fullmatch(plain_words(name)):
            message = phrase("{text} is no student, and gets no paper.")
            remarks += doubt(line, say(message, text=quoted(name)))
        elif not any(map(str.isalnum, name)):
            message = phrase("{text} has no name, and gets no paper.")
            remarks += doubt(line, say(message, text=quoted(" ".join(filled))))
        elif id and (key, id) in seen:
            message = phrase("{name} is listed again, and gets only one paper.")
            remarks += doubt(line, say(message, name=quoted(name)))
        else:
            if too_wide:
                message = phrase("It has more cells than the header. Is {name} right?")
                remarks += doubt(line, say(message, name=quoted(name)))
            seen.add((key, id))
            namesakes[key] += 1
            if namesakes[key] > 1:
                message = phrase("{name} is listed again, and gets another paper.")
                remarks += doubt(line, say(message, name=quoted(name)))
            student = told_apart(Student(name, id, key), namesakes[key])
            students.append(student._replace(id=plain_id(student.id)))
        if len(students) > MOST_STUDENTS:
            raise InputError(
                tr(
                    "The list has over {most_students} names. Split it by class.",
                    most_students=MOST_STUDENTS,
                )
            )
    return students, remarks


def plain_id(id: str) -> str:
    """An id that a spreadsheet took for a number, in its own digits again, if all are there.

    >>> [plain_id(id) for id in ("20240101.0", "20 240 101", "2.0240101E+07", "2.02E+07")]
    ['20240101', '20240101', '20240101', '2.02E+07']
    """
    if re.fullmatch(r"\d{1,3}([ ,.]\d{3}){2,}", id):
        return re.sub(r"\D", "", id)
    power = re.fullmatch(r"(\d)[.,](\d+)[eE]\+?(\d\d?)", id)
    if power and len(power[2]) == int(power[3]):
        return power[1] + power[2]
    return re.sub(r"^(\d+)[.,]00?$", r"\1", id)


def told_apart(student: Student, rank: int) -> Student:
    """The first of a name keeps the paper that they had alone. The others go by id, or by rank."""
    if rank == 1:
        return student
    if student.id:
        return student._replace(key=f"{student.key}\n{student.id}")
    return Student(f"{student.name} ({rank})", "", f"{student.key}\n{rank}")
