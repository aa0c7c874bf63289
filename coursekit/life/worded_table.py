"""A table whose verdicts are English for programs, and are shown in the reader's language."""

from typing import Any

import pandas as pd

from coursekit.language import language, tr_in

WORDED_COLUMNS = ("verdict", "action")  # each is also the context of its words in the catalogue


class WordedTable(pd.DataFrame):
    """A DataFrame that translates its verdicts as it prints. Its values do not change."""

    @property
    def _constructor(self) -> Any:
        """So that a selection of its rows or columns prints in the same way."""
        return WordedTable

    def _as_shown(self) -> Any:
        """A plain copy, in the reader's words."""
        shown = pd.DataFrame(self, copy=True)
        for column in WORDED_COLUMNS:
            if list(shown.columns).count(column) == 1:
                shown[column] = [in_words(column, cell) for cell in shown[column]]
        return shown

    def __repr__(self) -> str:
        return repr(self._as_shown())

    def _repr_html_(self) -> Any:
        """What a notebook shows."""
        return self._as_shown()._repr_html_()


def in_words(column: str, cell: Any) -> Any:
    """One verdict or action, in the reader's language. Anything else is left as it is."""
    return tr_in(column, cell) if isinstance(cell, str) else cell


def worded(table: pd.DataFrame) -> pd.DataFrame:
    """The table to hand to a user. In English, that is the plain one."""
    return table if language() == "en" else WordedTable(table)
