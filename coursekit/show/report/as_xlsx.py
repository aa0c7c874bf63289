"""A report as a workbook: the plan and every table, whole, with numbers as numbers."""

import io
import math
from collections.abc import Callable, Iterator
from typing import Any

import openpyxl
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from coursekit.language import phrase, tr, tr_in
from coursekit.plant.result import Study
from coursekit.sentences import Spelling
from coursekit.show.report import details, pages, tables
from coursekit.show.report.blocks import Column, Kind, Table, is_missing, printable

MOST_ROWS = 1_000_000  # a sheet holds 1,048,576: a longer table goes on in the next one
LONGEST_CELL = 32_767  # letters, which is Excel's limit
EVERY_ASSET = 10**6
WIDEST = 60  # letters: a longer text is wrapped
SUMMARY_WIDTH = 110
FILLED = 0.9  # of each line of a wrapped text
LINE_HEIGHT = 15  # points
TALLEST_ROW = 409  # Excel's limit
TEXT = Alignment(horizontal="left", indent=1, wrap_text=True)
RANKINGS = {
    "asset": phrase("Pareto by asset"),
    "part": phrase("Pareto by part"),
    "cause": phrase("Pareto by cause"),
}


def workbook(
    study: Study, title: str, author: str, byline: str, spell: Spelling, tell: Callable[[str], None]
) -> bytes:
    """The whole file."""
    book = openpyxl.Workbook(write_only=True)
    book.properties.title = printable(title)
    book.properties.creator = printable(author)
    add_summary(book, study, [title, byline], spell)
    for name, table in sheets(study, spell):
        tell(tr("Writing the sheet {name}...", name=name))
        for number, first in enumerate(range(0, len(table.rows), MOST_ROWS), 1):
            rows = table.rows[first : first + MOST_ROWS]
            add_sheet(book, name if number == 1 else f"{name} {number}", table, rows)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def sheets(study: Study, spell: Spelling) -> Iterator[tuple[str, Table]]:
    """The name and the table of each sheet. One with no row gets none."""
    yield tr_in("report", "Plan"), tables.plan(study, EVERY_ASSET)
    yield tr_in("report", "Parts"), tables.parts(study, spell)
    yield tr_in("report", "Costs"), tables.costs(study, EVERY_ASSET)
    yield tr_in("report", "Spares"), tables.spares(study, EVERY_ASSET)
    yield tr_in("report", "Assets"), tables.assets(study)
    advice = [(asset.label, line.worded(spell)) for asset in study.assets for line in asset.remarks]
    yield (
        tr_in("report", "Advice"),
        Table(
            tr("What each asset shows."),
            (Column(tr_in("report", "Asset")), Column(tr_in("report", "Finding"))),
            advice,
        ),
    )
    yield tr_in("report", "Months"), tables.months(study.by_month)
    yield tr("Months by asset"), tables.months_by_asset(study)
    for by, ranked in study.paretos.items():
        yield tr(RANKINGS[by]), tables.ranking(by, ranked)
    yield tr("Causes by asset"), tables.causes_by_asset(study)
    yield tr_in("report", "Fits"), details.all_estimates(study)
    yield tr_in("report", "Lives"), tables.all_lives(study)
    yield tr_in("report", "Doubts"), tables.doubts(study, spell)


def add_summary(book: Any, study: Study, top: list[str], spell: Spelling) -> None:
    """The first sheet: what the plan saves, how sure that is, and all that was assumed."""
    sheet = new_sheet(book, tr_in("report", "Summary"))
    sheet.column_dimensions["A"].width = SUMMARY_WIDTH
    changes = [
        tr("{name}: {text}", name=task.part.title, text=task.instruction) + "."
        for task in study.plan.changes
    ]
    sections = {
        top[0]: top[1:],
        tr("What to do"): [study.plan.headline, *changes[: pages.ON_THE_FIRST_PAGE]],
        tr("How sure this is"): list(pages.how_sure(study, spell)),
        tr("What the study assumed"): [sentence.worded(spell) for sentence in study.assumed],
        tr("What more would help"): [wish.worded(spell) for wish in study.wishes],
        tr("How the file was read"): study.log.summary(spell, assumptions=False),
    }
    cells = []
    for heading, lines in sections.items():
        if lines:
            cells.append(text_cell(sheet, heading))
            cells[-1].font = Font("Calibri", 12, bold=True)
            cells += [text_cell(sheet, line) for line in (*lines, "")]
    for number, cell in enumerate(cells, 1):
        make_room(sheet, number, [cell], SUMMARY_WIDTH)
        sheet.append([cell])


def make_room(sheet: Any, number: int, cells: list[Any], width: int) -> None:
    """Give a row the height of its longest text: not every spreadsheet does so by itself."""
    texts = [cell.value for cell in cells if isinstance(cell, Cell) and cell.data_type == "s"]
    lines = math.ceil(max(map(len, texts), default=0) / (FILLED * width))
    if lines > 1:
        sheet.row_dimensions[number].height = min(LINE_HEIGHT * lines, TALLEST_ROW)


def new_sheet(book: Any, name: str) -> Any:
    """A sheet that prints on the width of one A4 page, with page numbers."""
    sheet = book.create_sheet(name)
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.paperSize = 9  # A4
    sheet.oddFooter.center.text = "&A, &P / &N"
    return sheet


def add_sheet(book: Any, name: str, table: Table, rows: Any) -> None:
    """A table: its titles stay in view and can filter it, and its caption heads a printed page."""
    sheet = new_sheet(book, name)
    sheet.oddHeader.left.text = table.caption
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(table.columns))}{len(rows) + 1}"
    titles = []
    for place, column in enumerate(table.columns):
        letters = len(column.title) + 3  # the filter's arrow takes some room
        if column.kind == Kind.TEXT:
            letters = max(letters, *(len(str(row[place])) for row in rows))
        sheet.column_dimensions[get_column_letter(place + 1)].width = min(letters, WIDEST) + 4
        cell = text_cell(sheet, column.title)
        cell.font = Font("Calibri", 11, bold=True)
        if column.kind != Kind.TEXT:
            cell.alignment = Alignment(horizontal="right", indent=2)
        cell.fill = PatternFill("solid", fgColor="DDEAF4")
        titles.append(cell)
    sheet.append(titles)
    kinds = [column.kind for column in table.columns]
    for number, row in enumerate(rows, 2):
        cells = [cell_of(sheet, *pair) for pair in zip(row, kinds, strict=True)]
        make_room(sheet, number, cells, WIDEST)
        sheet.append(cells)


def cell_of(sheet: Any, value: Any, kind: Kind) -> Any:
    """A value as a cell, which is empty if the log cannot give it."""
    if is_missing(value):
        return None
    if kind == Kind.TEXT:
        return text_cell(sheet, str(value))
    if not math.isfinite(value):
        return None
    if kind == Kind.NUMBER:
        return float(f"{value:.6g}")
    cell = WriteOnlyCell(sheet, value)
    cell.number_format = tr_in("Excel format", "0%") if kind == Kind.SHARE else kind.value
    return cell


def text_cell(sheet: Any, text: str) -> Any:
    """Every text reaches the workbook through here, so a part named =1+1 is never a formula."""
    cell = WriteOnlyCell(sheet, printable(text)[:LONGEST_CELL])
    cell.data_type = "s"
    if text.startswith(("=", "+", "-", "@")):
        cell.quotePrefix = True  # so that it stays text when the cell is edited, too
    cell.alignment = TEXT
    return cell
