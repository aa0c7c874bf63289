"""The marks of a class, as a summary to read and as a spreadsheet."""

import csv
import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.marking import Sheet
from coursekit.classroom.exercises.problems import PROBLEMS
from coursekit.classroom.exercises.submissions import sender_of
from coursekit.errors import InputError
from coursekit.language import tr, tr_in
from coursekit.saving import read_whole, write_whole
from coursekit.text import plural

MOST_MISTAKES = 10  # about as many as a teacher can go over in one class
WIDEST_COLUMN = 45  # letters
NOT_IN_XML = re.compile(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
UNDER_THE_NAME = " " * len("100 / 100 ")


class Labels(NamedTuple):
    """The fixed words of the spreadsheet. Programs read the CSV, so there they never change."""

    student: str = "student"
    file: str = "file"
    score: str = "score"
    out_of: str = "out_of"
    to_mark: str = "to_mark"
    notes: str = "notes"
    blank: str = "blank"


FOR_PROGRAMS = Labels()


def labels_to_read() -> Labels:
    """The same in the reader's language, for the workbook."""
    return Labels(
        student=tr_in("marks", "student"),
        file=tr_in("marks", "file"),
        score=tr_in("marks", "score"),
        out_of=tr_in("marks", "out_of"),
        to_mark=tr_in("marks", "to_mark"),
        notes=tr_in("marks", "notes"),
        blank=tr_in("marks", "blank"),
    )


def summary(sheets: Sequence[Sheet]) -> Iterator[str]:
    """The lines that `coursekit grade` prints."""
    yield from scores(sheets)
    yield from open_studies(sheets)
    yield from common_mistakes(sheets)


def scores(sheets: Sequence[Sheet]) -> Iterator[str]:
    """For each sheet, its total, and then the mark of each exercise."""
    for sheet in sheets:
        student = sheet.student or tr("(no name)")
        whose = tr("{student}: {file}", student=student, file=sheet.file)
        yield f"{sheet.score:3} / {sheet.out_of:<3} {whose}"
        marks = [f"{id}: {mark.score}/{mark.out_of}" for id, mark in sheet.marks.items()]
        yield UNDER_THE_NAME + "  ".join(marks)


def open_studies(sheets: Sequence[Sheet]) -> Iterator[str]:
    """The studies that the teacher must read, and how many students wrote each."""
    ids = [id for id in PROBLEMS if any(id in sheet.studies for sheet in sheets)]
    if ids:
        yield tr("\nOpen studies, left for you to mark:")
    for id in ids:
        written = [sheet.studies[id] for sheet in sheets if id in sheet.studies]
        line = plural(
            "{id} {title} (written in {written} of {count} sheet)",
            "{id} {title} (written in {written} of {count} sheets)",
            len(written),
            id=id,
            title=PROBLEMS[id].shown_title,
            written=written.count(True),
        )
        yield f"  {line}"


def common_mistakes(sheets: Sequence[Sheet]) -> Iterator[str]:
    """The typical mistakes, from the most often made."""
    mistakes = Counter(mistake for sheet in sheets for mistake in sheet.mistakes)
    if mistakes:
        yield tr("\nThe most common mistakes:")
    for mistake, students in mistakes.most_common(MOST_MISTAKES):
        line = plural(
            "{count} student, on {id} ({letter}): {explanation}",
            "{count} students, on {id} ({letter}): {explanation}",
            students,
            id=mistake.exercise,
            letter=mistake.letter,
            explanation=typeset.plain(mistake.explanation),
        )
        yield f"  {line}"


def save(sheets: Sequence[Sheet], refused: Mapping[str, str], path: Path) -> None:
    """Write the marks as xlsx or CSV, but never over a file that holds anything else.

    Parameters
    ----------
    sheets, refused
        What `mark_all` returned.
    path
        The file to write. Its ending chooses the format.
    """
    ending = path.suffix.lower()
    if ending == ".xlsx":
        content = as_xlsx(list(rows(sheets, refused, labels_to_read())))
    elif ending == ".csv":
        content = as_csv(list(rows(sheets, refused)))
    else:
        raise InputError(
            tr("The name of the marks, {name}, must end in .xlsx or .csv.", name=path.name)
        )
    if path.is_symlink() or path.is_dir() or (path.exists() and not holds(path, content)):
        raise InputError(
            tr("{path} exists, and may hold your own marks. Choose another name.", path=path)
        )
    if not path.exists():  # else it has these very marks, and may be open in Excel
        write_whole(path, content)


def holds(path: Path, content: bytes) -> bool:
    """Whether a file has these marks already. A workbook also records when it was written."""
    if path.suffix.lower() == ".csv":
        return read_whole(path) == content
    try:
        return worksheet_xml(read_whole(path)) == worksheet_xml(content)
    except (zipfile.BadZipFile, zlib.error):
        return False


def worksheet_xml(workbook: bytes) -> dict[str, bytes]:
    """The files inside a workbook that hold its cells."""
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name.startswith("xl/")}


def as_csv(table: list[list[object]]) -> bytes:
    """The marks in UTF-8 with commas, which programs rely on. A French Excel wants semicolons."""
    header, *body = table
    file = io.StringIO()
    # Quotes keep a name whole where a spreadsheet splits at semicolons too.
    writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(header)
    for student, name, *others in body:
        writer.writerow([as_text(str(student)), as_text(str(name)), *others])
    return file.getvalue().encode("utf-8-sig")  # Excel needs the mark to read accents


def as_xlsx(table: list[list[object]]) -> bytes:
    """The marks as a workbook, which opens alike in any language. No text becomes a formula."""
    import openpyxl  # slow to load, and not needed for CSV

    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = tr_in("marks", "Marks")
    sheet.freeze_panes = "B2"
    for line, row in enumerate(table, start=1):
        for column, value in enumerate(row, start=1):
            if isinstance(value, int):
                sheet.cell(line, column, value)
            elif value:
                cell = sheet.cell(line, column, NOT_IN_XML.sub(" ", str(value)))
                cell.data_type = "s"
                cell.quotePrefix = True  # so that it stays text when the cell is edited, too
    for cells in sheet.columns:
        longest = max(len(str(cell.value or "")) for cell in cells)
        sheet.column_dimensions[cells[0].column_letter].width = min(longest + 2, WIDEST_COLUMN)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def rows(
    sheets: Sequence[Sheet], refused: Mapping[str, str], labels: Labels = FOR_PROGRAMS
) -> Iterator[list[object]]:
    """The header, then one row a file. An exercise is Q1.10, since 1.10 would be read as 1.1."""
    ids = [id for id in PROBLEMS if any(id in sheet.marks for sheet in sheets)]
    headings = [f"Q{id}" for id in ids]
    yield [
        labels.student,
        labels.file,
        labels.score,
        labels.out_of,
        *headings,
        labels.to_mark,
        labels.notes,
    ]
    for sheet in sheets:
        who = [sheet.student or sender_of(sheet.file), sheet.file]
        marks = [sheet.marks[id].score if id in sheet.marks else "" for id in ids]
        studies = [
            f"Q{id}" if done else f"Q{id} ({labels.blank})" for id, done in sheet.studies.items()
        ]
        yield [*who, sheet.score, sheet.out_of, *marks, ", ".join(studies), " ".join(sheet.notes)]
    for file, reason in refused.items():
        no_marks = [""] * len(ids)
        yield [sender_of(file), file, "", "", *no_marks, "", reason]


def as_text(text: str) -> str:
    """Keep a spreadsheet from taking a name for a formula, a number or a date.

    >>> as_text("=1+1"), as_text("007"), as_text("Zoé")
    ("'=1+1", "'007", 'Zoé')
    """
    if not text or text[0].isalpha():
        return text
    if text[0].isdigit() and text.endswith(".ipynb"):
        return text
    return f"'{text}"
