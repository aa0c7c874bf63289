"""What the form says, as HTML in which a user's text stays text."""

import html

from coursekit.language import tr, tr_in
from coursekit.logs.cells import shortened
from coursekit.logs.invented import column_label
from coursekit.logs.log import Log
from coursekit.logs.roles import ROLE
from coursekit.logs.tables import Table
from coursekit.show.report import blocks
from coursekit.show.report.as_html import as_html, styled, tag
from coursekit.show.upload.labels import as_label
from coursekit.text import plural

MOST_DOUBTS = 10
EXAMPLES = 2  # the cells shown of each column
# Each label stands above its box, and the boxes fill as many columns as the screen has room for.
LOOK = """<style>
.ck-form { max-width: 54rem }
.ck-form .ck-fields { display: grid; gap: 6px 14px; align-items: start; margin: 4px 0 8px;
  grid-template-columns: repeat(auto-fill, minmax(min(100%, 15rem), 1fr)) }
.ck-form .ck-fields .ck-wide { grid-column: 1 / -1 }
.ck-form .ck-fields .widget-inline-hbox { flex-direction: column; align-items: stretch;
  width: 100%; height: auto; margin: 0 }
.ck-form .ck-fields .widget-label { width: auto; height: auto; margin: 0 0 2px; line-height: 1.3;
  text-align: left; white-space: normal; overflow-wrap: anywhere }
.ck-form .ck-fields :is(input, select, textarea) { flex: none; width: 100% }
.ck-form .ck-fields .widget-dropdown select { height: 28px }
.ck-form .ck-fields .widget-vbox { gap: 6px }
.ck-form .jupyter-widget-Collapse-header { padding: 4px 8px; font-weight: normal;
  color: var(--jp-ui-font-color1, #222) }
.ck-form .ck-row { margin-top: 6px; flex-flow: row wrap; align-items: center; gap: 4px }
.ck-form .ck-row > * { max-width: 98% }
.ck-form .widget-html-content { min-width: 0; line-height: 1.4 }
.ck-form .jupyter-widget-Collapse-contents { padding: 8px }
.ck-form .ck-hint { margin: 0; color: var(--jp-ui-font-color2, #555) }
.ck-form .ck-alert, .ck-form .ck-warning { margin: .5em 0; padding: .3em .8em;
  border-left: 4px solid #CC3311; overflow-wrap: anywhere }
.ck-form .ck-warning { border-color: #E69F00 }
.ck-form .ck-reading .study :is(td, th) { white-space: normal }
.ck-form summary { cursor: pointer }
</style>"""


def alert(message: str) -> str:
    """A refusal."""
    look = "ck-alert tex2jax_ignore mathjax_ignore"
    return f'<p role="alert" class="{look}">{html.escape(blocks.printable(message))}</p>'


def news(message: str) -> str:
    """A word on what is being done, or has been."""
    return f'<div role="status">{hint(message)}</div>'


def hint(message: str) -> str:
    """A few words of help."""
    return tag("p", message, "ck-hint tex2jax_ignore mathjax_ignore")


def columns_table(table: Table, headers: dict[str, str]) -> str:
    """Every column of the file, with the roles that `headers` gives it, and its first cells."""
    rows = []
    for title, cells in table.columns.items():
        roles = [
            tr(ROLE[role].label)
            for role, header in headers.items()
            if title == header or title in table.made_from.get(header, ())
        ]
        first = [shortened(cell) for cell in cells[cells.astype(bool)][:EXAMPLES]]
        rows.append(
            (
                column_label(title),
                tr_in("between items", "; ").join(roles) or blocks.NOTHING,
                " | ".join(first),
            )
        )
    titles = [blocks.Column(title) for title in (tr("Column"), tr("Used as"), tr("First cells"))]
    return as_html(blocks.Table("", titles, rows))


def refused(message: str, table: Table | None, headers: dict[str, str]) -> str:
    """Why the file cannot be read as it is, over its columns if they were found."""
    return alert(message) + styled(columns_table(table, headers) if table is not None else "")


def reading(log: Log, table: Table) -> str:
    """How the file was read: the warnings, the columns, the doubtful rows, and the rest folded."""
    size, _columns, *choices, fates = log.summary(as_label)
    warnings = [warning.worded(as_label) for warning in log.warnings]
    doubts = log.doubts(as_label, MOST_DOUBTS + len(warnings))
    rows = [
        tr("Line {line}: {message}", line=doubt.line, message=doubt.message)
        for doubt in doubts.itertuples()
        if doubt.message not in warnings
    ]
    more = len(log.problems) - len(doubts)
    if more:
        rows.append(plural("And {count} more row.", "And {count} more rows.", more))
    parts = [
        tag("p", size),
        *(tag("p", warning, "ck-warning") for warning in warnings),
        columns_table(table, log.columns),
        tag("p", fates),
        as_html(blocks.Bullets(rows)),
        "<details>" + tag("summary", tr("How the file was read")),
        f"{as_html(blocks.Bullets(choices))}</details>",
    ]
    return styled("".join(parts))
