"""Tables in a French notebook: each heading in French, over the name by which code knows it.

A table itself never changes with the language, and nor does its plain text.
"""

import html
import re
from typing import Any

from coursekit.language import language, tr_in
from coursekit.show.headings import NAMES

HEADING_CELL = re.compile(r"(?P<tag><th(?: [^>]*)?>)(?P<name>[^<]*)</th>")
CODE_LOOK = "font-family:monospace;font-size:0.75em;font-weight:normal;opacity:0.75"


def translate_headings(formatter: Any) -> None:
    """Tell a notebook's HTML formatter how to show tables, without importing pandas."""
    for module in ("pandas", "pandas.core.frame"):  # in pandas 3, and before it
        formatter.for_type_by_name(module, "DataFrame", table_html)
    for module in ("pandas", "pandas.core.series"):
        formatter.for_type_by_name(module, "Series", series_html)


def table_html(table: Any) -> str | None:
    """The HTML that pandas writes, in which the package's own names have their heading."""
    page = table._repr_html_()
    if page is None or language() == "en":
        return page
    head, end_of_head, body = page.partition("</thead>")
    in_head = column_names(table.columns) | known(table.index.names) | known(table.columns.names)
    return with_headings(head, in_head) + end_of_head + with_headings(body, row_names(table.index))


def series_html(series: Any) -> str | None:
    """A Series as a table of one column. With no heading to give, it stays plain text."""
    if language() == "en":
        return None
    if not known([series.name, *series.index.names]) and not row_names(series.index):
        return None
    return table_html(series.to_frame("" if series.name is None else series.name))


def known(names: Any) -> set[str]:
    """Those of these names that have a heading."""
    return {name for name in names if isinstance(name, str) and name in NAMES}


def column_names(columns: Any) -> set[str]:
    """The columns that get a heading. Under a name such as "to", they are a user's states."""
    if columns.name is not None:
        return set()
    levels = [columns.get_level_values(level) for level in range(columns.nlevels)]
    return known(name for level in levels for name in level)


def row_names(index: Any) -> set[str]:
    """The rows that get a heading: all of them or none, since a user's part may be a "seal"."""
    are_ours = index.name in (None, "law") and all(known([label]) for label in index)
    return set(index) if are_ours else set()


def with_headings(page: str, names: set[str]) -> str:
    """Some HTML, in which the heading cells that hold one of these names are rewritten."""

    def rewritten(cell: re.Match[str]) -> str:
        """One cell. A name that is its own heading is not said twice."""
        name = cell["name"]
        if name not in names:
            return cell[0]
        heading = tr_in("heading", name)
        if heading == name:
            return cell[0]
        code = f'<span style="{CODE_LOOK}">{name}</span>'
        return f"{cell['tag']}{html.escape(heading, quote=False)}<br>{code}</th>"

    return HEADING_CELL.sub(rewritten, page)
