"""The files that a class handed in: a folder, or a zip as Moodle gives it. None is unpacked."""

import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from coursekit.classroom.exercises.draws import tidy
from coursekit.classroom.exercises.handed_in import MOST_BYTES, Cell, cells_in, read_cells
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.logs.cells import fold

# Jupyter's checkpoints, what a Mac adds to a zip, and Office's note that a file is open.
HIDDEN = (".", "__MACOSX", "~$")
WINDOWS_FILES = ("thumbs.db", "ehthumbs.db", "desktop.ini")  # that it leaves in any folder
COMPANIONS = (".md", ".csv")  # a README, a table or the marks: nobody takes them for a sheet
# Moodle names a student's folder, or else starts their file, so: Zoé Martin_41_assignsubmission_
MOODLE_NAME = re.compile(r"(?:^|/)([^/_]+)_\d+_assignsubmission_")
ANONYMOUS = "participant"  # stands for every name, in English and in French, under blind marking
NAMES_IN_UTF_8 = 0x800  # a flag of each file in a zip
# What zipfile raises for damage, a password, or a compression that it lacks.
ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


class Submission(NamedTuple):
    """One `file`, by its path among those handed in, and the way to `read` it as a notebook."""

    file: str
    read: Callable[[], list[Cell]]

    @property
    def is_notebook(self) -> bool:
        """Whether it is named as a notebook. A browser may have made it sheet.ipynb.txt."""
        return ".ipynb" in self.file.rpartition("/")[2].lower()

    @property
    def sender(self) -> str:
        """The name of the Moodle account that handed it in, or "" if its path has none."""
        return sender_of(self.file)


def sender_of(file: str) -> str:
    """The name of the Moodle account in this path, or "" if it has none."""
    found = MOODLE_NAME.search(file)
    if found is None or name_words(found[1]) == {ANONYMOUS}:
        return ""
    return found[1]


def submissions(place: Path) -> Iterator[Submission]:
    """What there is to mark or to report in a folder, a zip or one file. Read each as it comes."""
    if not place.exists():
        raise InputError(
            tr(
                "There is no folder {place}. Give the one that holds the notebooks, or Moodle's "
                "zip.",
                place=place,
            )
        )
    if place.is_dir():
        found = in_folder(place)
    elif place.suffix.lower() == ".zip":
        found = in_zip(place)
    else:
        found = iter([Submission(tidy(place.name), partial(read_cells, place))])
    return (submission for submission in found if not is_clutter(submission))


def in_folder(folder: Path) -> Iterator[Submission]:
    """Every file of a folder, at any depth."""
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            yield Submission(tidy(path.relative_to(folder).as_posix()), partial(read_cells, path))


def in_zip(path: Path) -> Iterator[Submission]:
    """Every file of a zip. Its name is only ever shown, so it cannot lead anywhere on the disk."""
    try:
        archive = zipfile.ZipFile(path)
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(
            tr("{path} is damaged, or is not a zip. Download it again.", path=path)
        ) from None
    with archive:
        for member in sorted(archive.infolist(), key=member_name):
            name = member_name(member)
            if not name.endswith("/"):
                yield Submission(name, partial(read_member, archive, member))


def member_name(member: zipfile.ZipInfo) -> str:
    """The path of a file in a zip. A Mac writes it in UTF-8, and does not say so."""
    name = member.filename
    if not member.flag_bits & NAMES_IN_UTF_8:
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return tidy(name.replace("\\", "/").removeprefix("./"))


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> list[Cell]:
    """The cells of a notebook in a zip. No more is unpacked than it takes to refuse a huge one."""
    try:
        with archive.open(member) as file:
            content = file.read(MOST_BYTES + 1)
    except ZIP_ERRORS:
        raise InputError(tr("The zip is damaged there, or needs a password.")) from None
    return cells_in(content)


def is_clutter(submission: Submission) -> bool:
    """Whether it is a file that no student meant as their work."""
    parts = submission.file.split("/")
    if any(part.startswith(HIDDEN) and part != ".." for part in parts):
        return True
    if submission.is_notebook:
        return False
    name = parts[-1].lower()
    may_be_the_marks = name.endswith(".xlsx") and len(parts) == 1 and not submission.sender
    return name in WINDOWS_FILES or name.endswith(COMPANIONS) or may_be_the_marks


def name_words(name: str) -> set[str]:
    """The words of a name, with no accents, and with no apostrophes, which Moodle leaves out."""
    return set(re.findall(r"\w+", fold(name).replace("'", "")))


def may_be_one_person(name: str, other: str) -> bool:
    """Whether one name has all the words of the other, in any order.

    >>> may_be_one_person("MARTIN Zoe Anne", "Zoé Martin"), may_be_one_person("Al Roy", "Al Ray")
    (True, False)
    """
    shorter, longer = sorted([name_words(name), name_words(other)], key=len)
    return bool(shorter) and shorter <= longer
