"""The form: from a file to its reading, its study and its report."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import ipywidgets as widgets

from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.logs.files import reason_for
from coursekit.plant.studies import Study, study
from coursekit.sentences import Option, Sentence
from coursekit.show.report import Report, report
from coursekit.show.upload import views
from coursekit.show.upload.file_folds import ColumnsFold, FiltersFold, KeywordsFold, KindsFold
from coursekit.show.upload.folds import FIND_OUT, Fold, offer, reveal
from coursekit.show.upload.labels import FORMATS, as_label, label_of
from coursekit.show.upload.opened import Opened
from coursekit.show.upload.plant_folds import CalendarFold, CostsFold, HeadingFold
from coursekit.show.upload.sending import Sender

BY_NAME = phrase("Or the name of a file")


class Form(widgets.VBox):
    """A form that studies a log.

    Attributes
    ----------
    study
        The latest result, or None. It is dropped as soon as a choice changes.
    file, name
        The button that uploads a file, and the box for the name of one beside the notebook.
    choices
        All the controls. Among them are the drop-down `lists`, by option; the values to `skip`;
        the two days of the `period`; and the two `costs`, of a planned job and of a failure.
    run, format, save
        The button that studies, the list of the report's formats, and the button that saves it.
    status, reading, page
        What is being done, how the file was read, and the report.
    """

    def __init__(self) -> None:
        self.study: Study | None = None
        self._opened: Opened | None = None
        self._report: Report | None = None
        self._quiet = False  # true while the form sets its own controls
        self._sender = Sender(self._arrived, self._too_large)
        self.name = widgets.Text(description=tr(BY_NAME), continuous_update=False)
        self.name.placeholder = tr("beside this notebook; then Enter")
        self.choices = self._make_choices()
        self.run = widgets.Button(description=tr("Study it"), button_style="primary")
        self.format = widgets.Dropdown(options=[(tr(text), end) for end, text in FORMATS.items()])
        self.format.tooltip = tr("Format of the report")
        self.format.layout.width = "auto"
        self.save = widgets.Button(description=tr("Save the report"))
        self.save.layout.min_width = "fit-content"
        self.status = widgets.HTML()
        self.reading = widgets.HTML().add_class("ck-reading")
        self.page = widgets.HTML()

        self._sender.layout.align_self = "flex-end"
        top = widgets.Box([self._sender, self.name]).add_class("ck-fields")
        self._buttons = widgets.Box([self.run, self.save, self.format]).add_class("ck-row")
        results = [self.status, self.reading, self.page]
        super().__init__([widgets.HTML(views.LOOK), top, self.choices, self._buttons, *results])
        self.add_class("ck-form")
        self.name.observe(self._named, "value")
        self.run.on_click(lambda _: self._study())
        self.save.on_click(lambda _: self._save())
        self._close_file()

    def _make_choices(self) -> widgets.VBox:
        """The few controls that nearly every log needs, then the others, folded."""
        self._columns = ColumnsFold(self._read)
        self._kinds = KindsFold(self._read)
        self._filters = FiltersFold(self._read)
        self._calendar = CalendarFold(self._read)
        self._costs = CostsFold(self._forget)
        self._heading = HeadingFold(self._drop_report)
        keywords = KeywordsFold(self._read)
        self._readers = [self._columns, self._kinds, keywords, self._calendar, self._filters]
        self._folds: list[Fold] = [*self._readers, self._costs, self._heading]

        self._sheet = widgets.Dropdown(description=label_of("sheet"))
        self._sheet.observe(lambda _: self._change_sheet(), "value")
        self.lists = {"sheet": self._sheet, "filter": self._filters.columns["skip"]}
        self.lists |= self._columns.lists
        self.skip = self._filters.values["skip"]
        self.period = self._calendar.period
        self.costs = self._costs.costs

        first = widgets.Box([self._sheet, self._calendar.hours, self._costs.hourly])
        first.add_class("ck-fields")
        return widgets.VBox([first, *(fold.widget for fold in self._folds)])

    @property
    def file(self) -> widgets.FileUpload:
        """The button that uploads a file."""
        return self._sender.button

    def _arrived(self, content: Any) -> None:
        """Open an upload."""
        with self._quietly():
            self.name.value = ""
        self._open(content)

    def _named(self, _change: object) -> None:
        """Open the file whose name was typed. Windows copies a path with quotes around it."""
        name = self.name.value.strip().strip('"')
        if name and not self._quiet:
            self._sender.renew()  # or the last upload, if it were sent again, would be no change
            self._open(name)

    def _too_large(self, name: str, size: int) -> None:
        """Say how to open a file that the browser cannot send."""
        self._close_file()
        with self._quietly():
            self.name.value = ""
        self.reading.value = views.alert(
            tr(
                "{name} has {megabytes:.1f} MB, and this button can send only about 10 MB. Drag "
                "the "
                "file into the list of files, beside this notebook. Then type its name in "
                "“{by_name}”.",
                name=name,
                megabytes=size / 1e6,
                by_name=tr(BY_NAME),
            )
        )

    def _close_file(self) -> None:
        """Keep nothing of the last file."""
        self._opened = None
        self._forget()
        self.reading.value = ""
        self.run.disabled = True
        reveal(self.choices, False)
        reveal(self._buttons, False)
        with self._quietly():
            offer(self._sheet, tr(FIND_OUT), [], "")
            for fold in self._folds:
                fold.clear()
                fold.widget.selected_index = None

    def _open(self, given: Any) -> None:
        """Start afresh, on this file."""
        self._close_file()
        with self._working(tr("Opening the file...")):
            self._opened = Opened(given)
        if self._opened is None:
            return
        with self._quietly():
            offer(self._sheet, tr(FIND_OUT), self._opened.sheets, "")
        reveal(self._sheet, len(self._opened.sheets) > 1)
        reveal(self.choices, True)
        reveal(self._buttons, True)
        self._read()

    def _change_sheet(self) -> None:
        """Another sheet has other columns and other values, but it is the same plant."""
        if self._quiet:
            return
        with self._quietly():
            for fold in (self._columns, self._kinds, self._filters):
                fold.clear()
        self._read()

    def _read(self) -> None:
        """Read the file with the user's choices, and show what came of it."""
        file = self._opened
        if self._quiet or file is None:
            return
        self._forget()
        with self._working(tr("Reading the file...")):
            try:
                self._read_with_choices(file)
            except InputError as refusal:
                message = refusal.worded(self._unfolding)
                self.reading.value = views.refused(message, file.table, file.headers)
            with self._quietly():
                for fold in self._readers:
                    fold.show(file)

    def _read_with_choices(self, file: Opened) -> None:
        """The columns come first, since the kinds of order are the values of one of them."""
        sheet = self._sheet.value or None
        file.find(sheet, self._columns.chosen)
        self._kinds.follow(file)
        options: dict[str, Any] = {"sheet": sheet}
        for fold in self._readers:
            options |= fold.options()
        file.read(options)
        assert file.log and file.table is not None
        self.reading.value = views.reading(file.log, file.table)
        self._unfold_for(file.log.warnings)

    def _study(self) -> None:
        """Study the log, and show its report."""
        if self._opened is None or self._opened.log is None:
            return
        self._forget()
        with self._working(tr("Studying the log...")):
            self.study = study(self._opened.log, **self._costs.options())
            self._draw_report(self.study)

    def _draw_report(self, result: Study) -> Report:
        """The report, which is made and shown if it has not been under this heading."""
        if self._report is None:
            self._tell(tr("Drawing the report..."))
            heading = self._heading.options()
            page = report(result, **heading, spell=as_label, progress=self._tell)
            self.page.value = page._repr_html_()
            self._report = page
        return self._report

    def _save(self) -> None:
        """Write the report beside the notebook."""
        if self._opened is None or self.study is None:
            return
        saved = None
        with self._working(tr("Writing the report...")):
            path = self._opened.report_path(self.format.value)
            self._draw_report(self.study).save(path)
            saved = path
        if saved:
            self._tell(tr("Saved beside this notebook, as {saved}.", saved=saved))

    def _drop_report(self) -> None:
        """A new heading changes the report, and not the study."""
        self._report = None

    def _forget(self) -> None:
        """A study made with other choices must not stay on the screen."""
        self.study = None
        self._report = None
        self.save.disabled = True
        self.status.value = ""
        self.page.value = ""

    def _tell(self, news: str) -> None:
        """Say what is being done."""
        self.status.value = views.news(news)

    def _unfolding(self, option: Option) -> str:
        """The label of an option that the user has to change. Its fold is opened on the way."""
        for fold in self._folds:
            if option.name in fold.names:
                fold.widget.selected_index = 0
        return as_label(option)

    def _unfold_for(self, warnings: Iterable[Sentence]) -> None:
        """Open the folds whose options these warnings name."""
        for warning in warnings:
            warning.worded(self._unfolding)

    @contextmanager
    def _quietly(self) -> Iterator[None]:
        """Within this, a change to a control is the form's own, and reads nothing again."""
        was_quiet = self._quiet
        self._quiet = True
        try:
            yield
        finally:
            self._quiet = was_quiet

    @contextmanager
    def _working(self, news: str) -> Iterator[None]:
        """Say that work has begun. A notebook hides a button's errors, so they are shown here."""
        self._tell(news)
        try:
            yield
        except InputError as refusal:
            self.status.value = views.alert(refusal.worded(self._unfolding))
        except OSError as error:
            self.status.value = views.alert(
                tr("The file cannot be used: {reason}.", reason=reason_for(error))
            )
        except Exception:
            self.status.value = views.alert(
                tr("The form met a fault of its own. Please report it.")
            )
            raise
        else:
            self.status.value = ""
        finally:
            self.run.disabled = self._opened is None or self._opened.log is None
            self.save.disabled = self.study is None

    def __repr__(self) -> str:
        return tr(
            "A form: run this cell to upload your log, confirm its columns and read its study."
        )

    def _repr_mimebundle_(self, **options: Any) -> Any:
        """The form, and a sentence for a viewer that cannot show it."""
        return {**super()._repr_mimebundle_(**options), "text/plain": repr(self)}


def upload(path: Any = None) -> Form:
    """A form that takes a log, offers every option of `read_log` and `study`, and saves the report.

    Give a `path` to start on a file. The form's `study` holds the latest result.

    >>> import pandas as pd
    >>> upload(pd.DataFrame({"TBF (h)": [120, 340]})).lists["uptime"].value
    'TBF (h)'
    """
    form = Form()
    if path is not None:
        form._open(path)
    return form
