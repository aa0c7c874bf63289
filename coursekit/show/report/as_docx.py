"""A report as a Word document, in Word's own styles so that its reader can go on with it."""

import datetime as dt
import io
from collections.abc import Iterable
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Inches, Pt, RGBColor

from coursekit.language import language
from coursekit.show.report.blocks import (
    PAGE_WIDTH,
    Block,
    Bullets,
    Heading,
    Kind,
    Paragraph,
    Picture,
    Table,
    printable,
    with_captions,
)

LONGEST_PROPERTY = 255  # letters: the format's limit for a title or an author
WIDEST_TEXT = 20  # letters: a longer word may be cut
LETTER = 0.077  # inches, in a table's bold type, even where a wider font stands in for Calibri
CELL_MARGINS = 0.16
PROOFING = {"fr": "fr-FR"}  # English is that of the template


def document(title: str, author: str, byline: str, blocks: Iterable[Block]) -> bytes:
    """The whole file."""
    doc = docx.Document()
    set_up(doc)
    if language() in PROOFING:
        set_proofing(doc, PROOFING[language()])
    properties = doc.core_properties
    properties.title = printable(title)[:LONGEST_PROPERTY]
    properties.author = printable(author)[:LONGEST_PROPERTY]
    properties.comments = ""
    properties.created = properties.modified = dt.datetime.now(dt.UTC)

    doc.add_heading(printable(title), 0)
    doc.add_paragraph(printable(byline), "Subtitle")
    for block, caption in with_captions(blocks):
        add(doc, block, printable(caption))
    file = io.BytesIO()
    doc.save(file)
    return file.getvalue()


def set_up(doc: Any) -> None:
    """An A4 page with its number, and the styles."""
    section = doc.sections[0]
    section.page_width = Cm(21)
    section.page_height = Cm(29.7)
    section.left_margin = section.right_margin = Cm(2)
    section.top_margin = section.bottom_margin = Cm(1.8)
    footer = section.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    add_field(footer, "PAGE")
    footer.add_run(" / ")
    add_field(footer, "NUMPAGES")

    normal = doc.styles["Normal"]
    normal.font.name = "Calibri"
    normal.font.size = Pt(10)
    normal.paragraph_format.space_after = Pt(5)
    normal.paragraph_format.line_spacing = 1
    doc.styles["Title"].font.size = Pt(20)
    doc.styles["Subtitle"].font.size = Pt(10)
    doc.styles["Heading 1"].paragraph_format.space_before = Pt(14)
    doc.styles["Caption"].font.bold = False
    doc.styles["Caption"].font.color.rgb = RGBColor(0x55, 0x55, 0x55)
    doc.styles["Caption"].paragraph_format.space_before = Pt(4)

    advice = doc.styles.add_style("Advice", normal.type)
    advice.base_style = normal
    borders = OxmlElement("w:pBdr")
    borders.append(element("w:left", val="single", sz="24", space="8", color="E69F00"))
    advice.element.get_or_add_pPr().append(borders)
    advice.paragraph_format.left_indent = Cm(0.4)
    for name in ("Cell", "Cell Number"):
        cell = doc.styles.add_style(name, normal.type)
        cell.base_style = normal
        cell.font.size = Pt(8)
        cell.paragraph_format.space_after = Pt(1)
    doc.styles["Cell Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT


def set_proofing(doc: Any, code: str) -> None:
    """Tell Word which language to check the spelling in."""
    doc.core_properties.language = code
    for setting in doc.styles.element.iter(qn("w:lang")):
        setting.set(qn("w:val"), code)


def element(name: str, **attributes: str) -> Any:
    """A piece of Word's XML, for what python-docx has no call for."""
    return OxmlElement(name, {qn(f"w:{key}"): value for key, value in attributes.items()})


def add_field(paragraph: Any, code: str) -> None:
    """A value that Word works out itself, such as the number of the page."""
    run = paragraph.add_run("1").element
    field = element("w:fldSimple", instr=code)
    run.addprevious(field)
    field.append(run)


def add(doc: Any, block: Block, caption: str) -> None:
    """One block."""
    if isinstance(block, Heading):
        heading = doc.add_heading(printable(block.text), block.level)
        if block.new_page:
            remove_gap_before(heading)
        heading.paragraph_format.space_after = Pt(4)
        heading.paragraph_format.page_break_before = block.new_page
    elif isinstance(block, Paragraph):
        doc.add_paragraph(printable(block.text), "Advice" if block.framed else None)
    elif isinstance(block, Bullets):
        for line in block.lines:
            doc.add_paragraph(printable(line), "List Bullet")
    elif isinstance(block, Table):
        doc.add_paragraph(caption, "Caption").paragraph_format.keep_with_next = True
        add_table(doc, block)
    else:
        add_picture(doc, block)
        doc.add_paragraph(caption, "Caption")


def remove_gap_before(heading: Any) -> None:
    """Take out the empty line that follows a table: after a full page, it makes a blank one."""
    gap = heading.runs[0].element.getparent().getprevious()
    if gap.tag == qn("w:p") and not gap.r_lst:
        gap.getparent().remove(gap)


def add_picture(doc: Any, block: Picture) -> None:
    """A figure as wide as the text, with its alt text."""
    paragraph = doc.add_paragraph()
    paragraph.paragraph_format.keep_with_next = True
    paragraph.add_run().add_picture(io.BytesIO(block.png), width=Inches(PAGE_WIDTH))
    for description in paragraph.runs[0].element.iter(qn("wp:docPr")):
        description.set("descr", printable(block.caption))


def add_table(doc: Any, block: Table) -> None:
    """A table whose titles come again on each page, and whose rows are never cut."""
    rows = [[column.title for column in block.columns], *block.as_text()]
    table = doc.add_table(0, len(block.columns), "Light List Accent 1")
    table.autofit = False
    for column, width in zip(table.columns, widths_of(rows), strict=True):
        column.width = Inches(width)

    # The cells are filled through their XML: python-docx's own way takes ten times as long.
    table_xml = doc.element.body.tbl_lst[-1]
    for look in table_xml.iter(qn("w:tblLook")):  # the style's bold first column is too wide
        look.set(qn("w:firstColumn"), "0")
        look.set(qn("w:val"), "0420")
    names = ["Cell" if column.kind == Kind.TEXT else "Cell Number" for column in block.columns]
    styles = [doc.styles[name].style_id for name in names]
    for texts in rows:
        table.add_row()
        row = table_xml[-1]
        row.get_or_add_trPr().append(element("w:cantSplit"))
        if texts is rows[0]:
            row.get_or_add_trPr().append(element("w:tblHeader"))
        for cell, text, style in zip(row.tc_lst, texts, styles, strict=True):
            paragraph = cell.p_lst[0]
            paragraph.style = style
            paragraph.add_r().text = printable(text)
    doc.add_paragraph().paragraph_format.space_after = Pt(0)


def widths_of(rows: list[list[str]]) -> list[float]:
    """The inches of each column: first enough for its longest word, then more for longer texts."""
    least = []
    wanted = []
    for title, *cells in zip(*rows, strict=True):
        longest_word = max(len(word) for text in (title, *cells) for word in text.split(" "))
        least.append(CELL_MARGINS + LETTER * min(longest_word, WIDEST_TEXT))
        wanted.append(min(max(map(len, cells), default=0), 2 * WIDEST_TEXT) - longest_word)
    shares = [max(letters, 0) + 0.5 for letters in wanted]
    spare = PAGE_WIDTH - sum(least)
    if spare < 0:
        return [inches * PAGE_WIDTH / sum(least) for inches in least]
    pairs = zip(least, shares, strict=True)
    return [inches + spare * share / sum(shares) for inches, share in pairs]
