"""The controls that offer what the file holds: its columns, its kinds of order and its values."""

from functools import partial
from itertools import islice
from typing import Any

import ipywidgets as widgets

from coursekit.language import phrase, tr, tr_in
from coursekit.logs.cells import key, shortened
from coursekit.logs.invented import column_label
from coursekit.logs.options import KINDS
from coursekit.logs.roles import ROLES
from coursekit.show.upload import typed, views
from coursekit.show.upload.folds import FIND_OUT, Fold, hint, no_column, offer, reveal
from coursekit.show.upload.labels import choices_of, label_of
from coursekit.show.upload.opened import Opened
from coursekit.text import plural

MOST_KINDS = 40  # a column with more values than this is no column of kinds
MOST_VALUES = 500  # in the list of a filter; the rarer ones can be found by their words
PROPOSED_WORDS = 15
TAKEN_AS = {
    "corrective": phrase("(found: failure)"),
    "preventive": phrase("(found: planned renewal)"),
    "other": phrase("(found: renews nothing)"),
}


class ColumnsFold(Fold):
    """One of `lists` for each role, and one for the order of dates. `chosen` are the user's own."""

    title = phrase("Columns")
    names = ("dates", *(role.option for role in ROLES if role.option))

    def build(self) -> list[widgets.Widget]:
        """A list for each role that can be named."""
        self.chosen: dict[str, str] = {}
        self._showing = False
        self.lists = {"dates": self.choice("dates", {"": tr(FIND_OUT)} | choices_of("dates"))}
        for name in self.names[1:]:
            self.lists[name] = widgets.Dropdown(description=label_of(name))
            self.lists[name].observe(partial(self._choose, name), "value")
        return list(self.lists.values())

    def _choose(self, name: str, change: Any) -> None:
        """Keep the user's choice. The columns that were only found stay free to move."""
        if not self._showing:
            self.chosen[name] = change.new
            self.changed()

    def options(self) -> dict[str, Any]:
        """The columns that the user chose, and the order of dates."""
        return {"dates": self.lists["dates"].value or None, **self.chosen}

    def show(self, file: Opened) -> None:
        """Select the column of each role."""
        titles = list(file.table.columns) if file.table is not None else []
        headers = {"end": file.headers.get("end date", "")} | file.headers
        self._showing = True
        for role in ROLES:
            if role.option:
                header = self.chosen.get(role.option, headers.get(role.name, ""))
                offer(self.lists[role.option], no_column(), titles, header, column_label)
        self._showing = False

    def clear(self) -> None:
        """Let every column be found again."""
        super().clear()
        self.chosen = {}


class KindsFold(Fold):
    """One of `lists` for each value in the column of kinds."""

    title = phrase("Failures and planned work")
    names = (*KINDS, "no_renewal", "renewal")

    def build(self) -> list[widgets.Widget]:
        """The lists come later, with the file."""
        self.lists: dict[str, widgets.Dropdown] = {}
        self._header: str | None = None
        self._hint = hint()
        self._kinds = widgets.Box().add_class("ck-fields").add_class("ck-wide")
        self.no_renewal = self.line(label_of("no_renewal"), tr("oil analysis, tighten"))
        self.renewal = self.line(label_of("renewal"), tr("kit, reline"))
        on_words = hint(tr("Words in the description of a planned order can overrule its kind."))
        return [self._hint, self._kinds, on_words, self.no_renewal, self.renewal]

    def options(self) -> dict[str, Any]:
        """The values that the user gave to each kind, and the words."""
        named: dict[str, Any] = {
            kind: [value for value, control in self.lists.items() if control.value == kind] or None
            for kind in KINDS
        }
        words = {"no_renewal": self.no_renewal.value, "renewal": self.renewal.value}
        return named | {name: text.strip() or None for name, text in words.items()}

    def follow(self, file: Opened) -> None:
        """Make new lists if the kinds are now in another column, whose values are others."""
        header = file.headers.get("kind")
        if header == self._header:
            return
        self._header = header
        counts = islice(file.values(header).items(), MOST_KINDS)
        self.lists = {value: self._list(value, rows) for value, rows in counts}
        self._kinds.children = list(self.lists.values())

    def _list(self, value: str, rows: int) -> widgets.Dropdown:
        """The list of one value, which is in so many rows."""
        name = shortened(value) or tr_in("cell", "(empty)")
        label = plural("{name} ({count} row)", "{name} ({count} rows)", rows, name=name)
        control = widgets.Dropdown(description=label, options=kind_choices(tr(FIND_OUT)))
        control.observe(lambda _: self.changed(), "value")
        return control

    def show(self, file: Opened) -> None:
        """Say, at the top of each list, what its value was taken for."""
        self.follow(file)
        taken = file.kinds_taken()
        for value, control in self.lists.items():
            if file.log and not control.value:
                found = TAKEN_AS.get(taken.get(key(value), ""), FIND_OUT)
                control.options = kind_choices(tr(found))
        if self.lists:
            message = tr("Say what each kind of order is, if what was found is wrong.")
        else:
            message = tr(
                "Every row counts as a failure, until a column is chosen as “Kind of order”."
            )
        self._hint.value = views.hint(message)

    def clear(self) -> None:
        """Drop the lists too."""
        super().clear()
        self._header = None
        self.lists = {}
        self._kinds.children = []


def kind_choices(first: str) -> tuple[tuple[str, str], ...]:
    """The three kinds, under the words for leaving it to the reader."""
    return ((first, ""), *((label_of(kind), kind) for kind in KINDS))


class KeywordsFold(Fold):
    """The keywords that sort the descriptions into parts and causes."""

    title = phrase("Parts and causes from keywords")
    names = ("parts", "causes")

    def build(self) -> list[widgets.Widget]:
        """A box for the parts, and one for the causes."""
        self.parts = self.lines(label_of("parts"), tr("Hose = hose, flexible\nBelt = belt"))
        self.causes = self.lines(label_of("causes"), tr("Leak = leak, drip"))
        self._proposed = hint()
        how = hint(
            tr("Write one name a line, with its keywords. The first line that fits a row wins.")
        )
        return [how, self.parts, self.causes, self._proposed]

    def options(self) -> dict[str, Any]:
        """The rules of both boxes."""
        return {
            "parts": typed.rules(self.parts.value) or None,
            "causes": typed.rules(self.causes.value) or None,
        }

    def show(self, file: Opened) -> None:
        """Propose the commonest words of the rows that have no part yet."""
        common = file.log.common_words(PROPOSED_WORDS) if file.log else []
        words = ", ".join(f"{word} ({rows})" for word, rows in common)
        message = tr("The commonest words in the rows that have no part yet: {words}.", words=words)
        self._proposed.value = views.hint(message) if common else ""


class FiltersFold(Fold):
    """For each filter, one of `columns`, then its `values` to pick or its `words` to type."""

    title = phrase("Rows to keep or to skip")
    names = ("only", "skip", "only_containing", "skip_containing")

    def build(self) -> list[widgets.Widget]:
        """Each filter's second control shows once it has a column."""
        self.columns = {name: self.choice(name, {"": no_column()}) for name in self.names}
        self.values = {
            "only": self._picker(tr("Values to keep (Ctrl for several)")),
            "skip": self._picker(tr("Values to skip (Ctrl for several)")),
        }
        self.words = {
            "only_containing": self.lines(tr("Keep a row that contains"), tr("one text a line")),
            "skip_containing": self.lines(tr("Skip a row that contains"), tr("one text a line")),
        }
        self._listed = dict.fromkeys(self.values, "")  # the column whose values each one lists
        seconds = self.values | self.words
        pairs = [widgets.VBox([self.columns[name], seconds[name]]) for name in self.names]
        return [hint(tr("Choose a column, then what to look for in it.")), *pairs]

    def _picker(self, label: str) -> widgets.SelectMultiple:
        """A list in which several values can be picked."""
        return self.watched(widgets.SelectMultiple(description=label, rows=5))

    def options(self) -> dict[str, Any]:
        """The filters that have a column and something to look for in it."""
        options: dict[str, Any] = dict.fromkeys(self.names)
        for name, column in self.columns.items():
            if name in self.words:
                sought = typed.lines(self.words[name].value)
            elif self._listed[name] == column.value:
                sought = list(self.values[name].value)
            else:  # what was picked belongs to the last column
                sought = []
            if column.value and sought:
                options[name] = {column.value: sought}
        return options

    def show(self, file: Opened) -> None:
        """Offer the columns, and the values of those that are chosen, with their counts."""
        titles = list(file.table.columns) if file.table is not None else []
        for name, second in (self.values | self.words).items():
            offer(self.columns[name], no_column(), titles, self.columns[name].value, column_label)
            reveal(second, bool(self.columns[name].value))
        for name, picker in self.values.items():
            header = self.columns[name].value
            if header != self._listed[name]:
                counts = islice(file.values(header).items(), MOST_VALUES)
                picker.options = [(f"{shortened(cell)} ({rows})", cell) for cell, rows in counts]
                picker.value = ()
                self._listed[name] = header
