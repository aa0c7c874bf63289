"""The form's controls, in groups. Each group turns what it holds into options of the study."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import ipywidgets as widgets

from coursekit.language import phrase, tr, tr_in
from coursekit.show.upload import views
from coursekit.show.upload.labels import label_of
from coursekit.show.upload.opened import Opened

FIND_OUT = phrase("(find out)")


class Fold:
    """Some controls under a `title`, which set the options in `names`.

    A fold calls `changed` when the user changes one of them. Its `widget` is what is shown.
    """

    title = ""
    names: tuple[str, ...] = ()

    def __init__(self, changed: Callable[[], None]) -> None:
        self.changed = changed
        self._blanks: list[tuple[Any, Any]] = []  # each control, with its value when untouched
        self.fields = widgets.Box(self.build()).add_class("ck-fields")
        self.widget = widgets.Accordion([self.fields], titles=[tr(self.title)])

    def build(self) -> list[widgets.Widget]:
        """Make the controls, in the order in which they are shown."""
        raise NotImplementedError

    def options(self) -> dict[str, Any]:
        """What the controls say, as arguments. None stands for the default."""
        raise NotImplementedError

    def show(self, file: Opened) -> None:
        """Offer what this file holds. Most folds are the same for every file."""

    def clear(self) -> None:
        """Forget all that the user said."""
        for control, blank in self._blanks:
            control.value = blank

    def watched(self, control: Any) -> Any:
        """This control, which from now on reports its changes, and is cleared with the rest."""
        self._blanks.append((control, control.value))
        control.observe(lambda _: self.changed(), "value")
        return control

    def line(self, label: str, example: str = "") -> widgets.Text:
        """A box for one line."""
        box = widgets.Text(description=label, placeholder=example, continuous_update=False)
        return self.watched(box)

    def lines(self, label: str, example: str) -> widgets.Textarea:
        """A box for several lines."""
        box = widgets.Textarea(description=label, placeholder=example, rows=3)
        box.continuous_update = False
        return self.watched(box)

    def choice(self, name: str, words: Mapping[str, str]) -> widgets.Dropdown:
        """The list of an option, with the words for each of its values."""
        pairs = [(text, value) for value, text in words.items()]
        return self.watched(widgets.Dropdown(description=label_of(name), options=pairs))


def hint(message: str = "") -> widgets.HTML:
    """A line of help, across the whole fold."""
    return widgets.HTML(views.hint(message)).add_class("ck-wide")


def no_column() -> str:
    """What heads a list of columns."""
    return tr_in("column", "(none)")


def offer(
    control: widgets.Dropdown,
    blank: str,
    names: Iterable[str],
    value: str,
    label: Callable[[str], str] = str,
) -> None:
    """Fill a list with some names, under the words for none of them, and select one."""
    pairs = ((blank, ""), *((label(name), name) for name in names))
    if control.options != pairs:
        control.options = pairs
    control.value = value if (label(value), value) in pairs else ""


def reveal(control: widgets.Widget, shown: bool) -> None:
    """Show a control, or hide it."""
    control.layout.display = None if shown else "none"
