"""A report as one web page, which needs no other file and prints well."""

import base64
import html
from collections.abc import Iterable

from coursekit.language import language
from coursekit.show.report.blocks import (
    Block,
    Bullets,
    Column,
    Heading,
    Kind,
    Paragraph,
    Table,
    printable,
    with_captions,
)

# A file that starts like this is a report of ours, of any release, and may be replaced.
HEAD = """<!doctype html>
<html lang="{code}"><head><meta charset="utf-8"><meta name="generator" content="coursekit study">
"""
LOOK = """<style>
.study { max-width: 52rem; line-height: 1.4; overflow-wrap: anywhere }
.study h1 { margin-bottom: .1em }
.study h2 { border-bottom: 2px solid #0072B2; margin: 1.2em 0 .5em; font-size: 1.3em }
.study h2, .study h3, .study caption { break-after: avoid }
.study .new-page { break-before: page }
.study .byline, .study caption, .study figcaption { color: #555; font-size: .9em; text-align: left }
.study .wide { overflow-x: auto; margin: 1em 0 }
.study table { width: 100%; border-collapse: collapse; overflow-wrap: break-word; font-size: .8em }
.study caption { font-size: 1.05em; padding-bottom: .3em }
.study th, .study td { border-bottom: 1px solid #ccc; padding: .1em .4em; text-align: left }
.study th { vertical-align: bottom; background: #eef4f9; color: #222 }
.study .number { text-align: right }
.study td.number, .study td.short { white-space: nowrap }
.study tr, .study figure, .study .advice { break-inside: avoid }
.study figure { margin: .8em 0 }
.study img { max-width: 100% }
.study .advice { border-left: 4px solid #E69F00; padding: .3em 1em }
@media print { .study .wide { overflow: visible } }
</style>"""
PAGE = """body { font: 10.5pt system-ui, sans-serif; color: #222; max-width: 52rem }
@media screen { body { margin: 1.5em auto; padding: 0 1em } }
@page { size: A4; margin: 16mm;
  @bottom-center { content: counter(page) " / " counter(pages); font: 9pt sans-serif } }"""
SHORT = 20  # letters: a column of such texts is never wrapped


def page(title: str, body: str) -> bytes:
    """The whole file."""
    top = (
        HEAD.format(code=language())
        + '<meta name="viewport" content="width=device-width, initial-scale=1">'
        + f"{tag('title', title)}<style>{PAGE}</style></head>"
    )
    return f"{top}\n<body>{styled(body)}</body></html>\n".encode()


def styled(body: str) -> str:
    """Some HTML in the report's look. The first two classes keep MathJax away from dollar signs."""
    return f'{LOOK}<div class="tex2jax_ignore mathjax_ignore study">{body}</div>'


def body_of(title: str, byline: str, blocks: Iterable[Block]) -> str:
    """The title and the blocks."""
    parts = [tag("h1", title), tag("p", byline, "byline")]
    parts += [as_html(block, caption) for block, caption in with_captions(blocks)]
    return "\n".join(parts)


def as_html(block: Block, caption: str = "") -> str:
    """One block."""
    if isinstance(block, Heading):
        return tag(f"h{block.level + 1}", block.text, "new-page" if block.new_page else "")
    if isinstance(block, Paragraph):
        return tag("p", block.text, "advice" if block.framed else "")
    if isinstance(block, Bullets):
        return f"<ul>{''.join(tag('li', line) for line in block.lines)}</ul>"
    if isinstance(block, Table):
        return table(block, caption)
    source = f"data:image/png;base64,{base64.b64encode(block.png).decode()}"
    image = f'<img alt="{html.escape(printable(block.caption))}" src="{source}">'
    return f"<figure>{image}{tag('figcaption', caption)}</figure>"


def table(block: Table, caption: str) -> str:
    """A table, with its numbers to the right."""
    rows = list(block.as_text())
    looks = [
        look_of(column, [row[place] for row in rows]) for place, column in enumerate(block.columns)
    ]

    def row(name: str, texts: Iterable[str]) -> str:
        """A row of titles or of values."""
        cells = (tag(name, text, look) for text, look in zip(texts, looks, strict=True))
        return f"<tr>{''.join(cells)}</tr>"

    head = row("th", (column.title for column in block.columns))
    body = "\n".join(row("td", texts) for texts in rows)
    top = tag("caption", caption) if caption else ""
    return f'<div class="wide"><table>{top}<thead>{head}</thead><tbody>{body}</tbody></table></div>'


def look_of(column: Column, texts: list[str]) -> str:
    """The class of a column's cells."""
    if column.kind != Kind.TEXT:
        return "number"
    return "short" if all(len(text) <= SHORT for text in texts) else ""


def tag(name: str, text: str, look: str = "") -> str:
    """Every text reaches the page through here, so a log's <script> stays text."""
    opening = f'<{name} class="{look}">' if look else f"<{name}>"
    return f"{opening}{html.escape(printable(text))}</{name}>"
