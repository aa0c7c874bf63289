"""A student's own copy of the course, which updates without ever losing their work."""

from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from coursekit.classroom import glossary
from coursekit.classroom.course import (
    course_folders,
    course_home,
    edition,
    is_among_course_files,
    read_files,
)
from coursekit.classroom.fingerprints import fingerprint
from coursekit.classroom.serving import news, notices
from coursekit.classroom.serving.editions import Editions
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.saving import FileInUse, patiently, read_whole, write_whole


@dataclass
class Handout:
    """What happened to the files of the course, by their path in the copy.

    Attributes
    ----------
    added
        They were missing, and are now there.
    updated
        The student had not written in them, and they were replaced by newer ones.
    behind
        The student wrote in them, so they were kept, though the course has newer ones.
    beside
        For each of those, the path of the newer one, unless the student has deleted it.
    in_use
        Another program held them, so they wait for the next start.
    """

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    behind: list[str] = field(default_factory=list)
    beside: dict[str, str] = field(default_factory=dict)
    in_use: list[str] = field(default_factory=list)


def hand_out(folder: Path, *, solutions: bool = True, home: Path | None = None) -> Handout:
    """Copy the course into a folder. Only a file that the student has not written in is replaced.

    The French edition goes into `fr/` of the folder, with a record of its own, so that neither
    language touches the work done in the other.

    Parameters
    ----------
    folder
        The student's copy, which need not exist yet.
    solutions
        Whether to copy `solutions/` too.
    home
        The folder that holds the course's `notebooks/`. By default, the installed course.
    """
    home = (home or course_home()).resolve()
    check_destination(folder, home)
    files = files_to_hand_out(home, solutions)
    copy = Copy(edition(folder))
    copy.expect(files)
    for name, content in files.items():
        try:
            copy.deliver(name, content)
        except FileInUse:
            copy.report.in_use.append(name)
    copy.editions.save()

    text = news.for_start_page(copy.report.beside, has_glossary=glossary.PAGE in files)
    text = "\n\n".join(filter(None, [text, news.other_edition(folder)]))
    with suppress(FileInUse):  # the next start posts it
        notices.post(copy.folder / news.START_PAGE, text, position=1)
    return copy.report


def check_destination(folder: Path, home: Path) -> None:
    """Refuse to copy the course onto itself, or onto a file."""
    if folder.resolve() == home or is_among_course_files(folder, home):
        raise InputError(
            tr(
                "{folder} holds the course's own files. Choose a new folder: my-course.",
                folder=folder,
            )
        )
    if folder.exists() and not folder.is_dir():
        raise InputError(
            tr("{folder} is a file. Give the name of a folder for your copy.", folder=folder)
        )


def files_to_hand_out(home: Path, solutions: bool) -> dict[str, bytes]:
    """The content of each file of the course, and of the glossary, which is made from them."""
    files = read_files(edition(home), course_folders(solutions))
    entries = glossary.course_entries(home)
    if entries:
        files[glossary.PAGE] = glossary.page_for_jupyterlab(entries).encode()
    return files


def name_beside(name: str, number: int) -> str:
    """Where a newer edition goes. The second is for a student who wrote in the first too.

    >>> name_beside("exercises/03.ipynb", 1), name_beside("exercises/03.ipynb", 2)
    ('exercises/03_new.ipynb', 'exercises/03_new2.ipynb')
    """
    path = PurePosixPath(name)
    ending = "_new" if number == 1 else f"_new{number}"
    return str(path.with_stem(path.stem + ending))


class Copy:
    """A student's folder while it is brought up to date, and the report of what was done."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.editions = Editions(folder)
        self.report = Handout()

    def expect(self, files: dict[str, bytes]) -> None:
        """Record what is about to be written, so that none of it can pass for the student's."""
        for name, content in files.items():
            self.editions.expect(name, content)
        self.editions.save()

    def deliver(self, name: str, content: bytes) -> None:
        """Give the student the latest edition of one file, in its place or else beside it."""
        if not self.is_theirs(name):
            was_there = (self.folder / name).exists()
            if self.write(name, content):
                done = self.report.updated if was_there else self.report.added
                done.append(name)
            self.clear_beside(name)
        elif not self.editions.has_had(name, content):
            self.report.behind.append(name)
            self.put_beside(name, content)

    def is_theirs(self, name: str) -> bool:
        """Whether something of the student's own is at this path."""
        path = self.folder / name
        if path.is_symlink() or path.is_dir():
            return True
        return path.exists() and not self.editions.is_as_handed_out(name, read_whole(path))

    def write(self, name: str, content: bytes) -> bool:
        """Put an edition where nothing is the student's. Returns False if they have it already."""
        is_needed = not self.has_already(name, content)
        if is_needed:
            write_whole(self.folder / name, content)
        self.editions.last[name] = fingerprint(content)
        return is_needed

    def has_already(self, name: str, content: bytes) -> bool:
        """Whether this edition is at this path. If they have run it since, their outputs stay."""
        path = self.folder / name
        if not path.exists():
            return False
        found = read_whole(path)
        was_last_written = self.editions.last.get(name) == fingerprint(content)
        return found == content or (was_last_written and self.editions.has_had(name, found))

    def put_beside(self, name: str, content: bytes) -> None:
        """Put the latest edition under the first name beside `name` that holds no older work."""
        if name.endswith(".ipynb"):
            content = notices.with_notice(content, news.for_newer_edition(name), position=0)
        number = 1
        while True:
            place = name_beside(name, number)
            self.editions.expect(place, content)
            had_it = self.editions.has_had(place, content)
            if had_it or not self.is_theirs(place):
                break
            number += 1
        if had_it and not (self.folder / place).exists():  # they have read it, and deleted it
            return
        if not self.is_theirs(place):
            self.editions.save()
            self.write(place, content)
        self.report.beside[name] = place

    def clear_beside(self, name: str) -> None:
        """Remove the editions beside a file that is now up to date, unless they were written in."""
        number = 1
        while name_beside(name, number) in self.editions.last:
            place = name_beside(name, number)
            path = self.folder / place
            if path.exists() and not self.is_theirs(place):
                patiently(path.unlink, path)
            number += 1
