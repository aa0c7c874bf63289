"""`report`: a study as pages to hand in."""

import datetime as dt
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import language, speaking, tr
from coursekit.logs.dates import local_date
from coursekit.plant.result import Study
from coursekit.saving import write_whole
from coursekit.sentences import Spelling, as_argument
from coursekit.show.report import as_html, pages, saving
from coursekit.show.report.blocks import Block, Picture

Progress = Callable[[str], object]
PATIENCE = 2.0  # seconds of work between two words on its progress


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """The report of a `study`, with its `title`, `author` and `date`.

    A notebook shows it, and `save` writes it to a file. Its figures are drawn when first needed.
    """

    study: Study
    title: str
    author: str
    date: str
    _spell: Spelling
    _progress: Progress | None
    _language: str = field(default_factory=language)  # it keeps the one that it was made in

    @property
    def byline(self) -> str:
        """The line under the title."""
        if self.author:
            return tr(
                "By {author}, {date}. From {name}.",
                author=self.author,
                date=self.date,
                name=self.study.log.name,
            )
        return tr("{date}. From {name}.", date=self.date, name=self.study.log.name)

    @cached_property
    def _blocks(self) -> list[Block]:
        """The content of the pages, with every figure drawn."""
        tell = now_and_then(self._progress)
        blocks = []
        for block in pages.pages(self.study, self._spell):
            blocks.append(block)
            tell(tr("Working out the report's tables..."))
        pictures = [block for block in blocks if isinstance(block, Picture)]
        for number, picture in enumerate(pictures, 1):
            tell(tr("Drawing figure {number} of {count}...", number=number, count=len(pictures)))
            picture.png  # noqa: B018 - it is drawn once, and kept
        return blocks

    @cached_property
    def body(self) -> str:
        """The pages as HTML."""
        with speaking(self._language):
            return as_html.body_of(self.title, self.byline, self._blocks)

    def save(self, path: str | PathLike[str]) -> None:
        """Write it as .html, .docx or .xlsx, by the end of its name.

        The only file that it will replace is an earlier report, and only once the new one is whole.

        >>> import tempfile, pathlib, coursekit as ck
        >>> page = report(ck.study(ck.read_log(ck.load("compressor"))))
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     page.save(pathlib.Path(folder, "compressor.xlsx"))
        """
        path = saving.writable(path)
        with speaking(self._language):
            content = self._content(path.suffix.lower())
        write_whole(path, content)

    def _content(self, suffix: str) -> bytes:
        """The file. Each format's library is slow to load, so only the one needed is."""
        if suffix == ".docx":
            from coursekit.show.report.as_docx import document

            return saving.sealed(document(self.title, self.author, self.byline, self._blocks))
        if suffix == ".xlsx":
            from coursekit.show.report.as_xlsx import workbook

            tell = now_and_then(self._progress)
            book = workbook(self.study, self.title, self.author, self.byline, self._spell, tell)
            return saving.sealed(book)
        return as_html.page(self.title, self.body)

    def _repr_html_(self) -> str:
        return as_html.styled(self.body)

    def __repr__(self) -> str:
        return self.title


def report(
    study: Study,
    title: str | None = None,
    author: str | None = None,
    *,
    date: str | dt.date | None = None,
    spell: Spelling = as_argument,
    progress: Progress | None = None,
) -> Report:
    """The whole study with its figures. `report(study).save("report.docx")` writes it to a file.

    It opens on one page for the manager. Then come the assumptions, the plan, the indicators, and
    the working for each part that matters.

    Parameters
    ----------
    study
        What `ck.study` returns.
    title, author, date
        For its first page. By default: the name of the log, no author, and today.
    spell
        How to write an option: as in Python, as in a terminal, or as a form labels it.
    progress
        A function, such as `print`, that is told every few seconds how far long work has got.

    >>> import coursekit as ck
    >>> ck.report(ck.study(ck.read_log(ck.load("compressor"))))
    Failure study: Table
    """
    checks.result(study, Study, "ck.study(log)")
    for name, text in {"title": title, "author": author}.items():
        if not isinstance(text, str | None):
            raise InputError(
                tr(
                    "{name} must be text, in quotes, but it is {what}.",
                    name=name,
                    what=checks.described(text),
                )
            )
    if not isinstance(date, str | dt.date | None):
        raise InputError(
            tr('date must be text such as "2025-03-31", not {what}.', what=checks.described(date))
        )
    checks.function(spell, "spell")
    if progress is not None:
        checks.function(progress, "progress")

    if not title and study.has_plan:
        title = tr("Maintenance plan: {name}", name=study.log.name)
    title = title or tr("Failure study: {name}", name=study.log.name)
    date = date or dt.date.today()
    if not isinstance(date, str):
        day, space, clock = str(date).partition(" ")
        date = local_date(day) + space + clock
    return Report(study, title, author or "", date, spell, progress)


def now_and_then(progress: Progress | None) -> Callable[[str], None]:
    """A function that passes news on, but only when there has been none for a while."""
    last_told = time.monotonic()

    def tell(news: str) -> None:
        """Pass this on, if it is time."""
        nonlocal last_told
        if progress and time.monotonic() - last_told >= PATIENCE:
            progress(news)
            last_told = time.monotonic()

    return tell
