"""Where a report may be written: never over a user's own work."""

import hashlib
import io
import zipfile
from os import PathLike
from pathlib import Path

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import LANGUAGES, tr
from coursekit.saving import patiently
from coursekit.show.report.as_html import HEAD

SUFFIXES = (".html", ".htm", ".docx", ".xlsx")


def writable(path: str | PathLike[str]) -> Path:
    """The path, if a report can go there: it is free, or holds a report that nobody has edited."""
    if not isinstance(path, str | PathLike):
        raise InputError(
            tr('Give a name such as "report.html". This is {what}.', what=checks.described(path))
        )
    path = Path(path).expanduser()
    if not path.parent.is_dir():
        raise InputError(
            tr("There is no folder {parent}. Make it, or choose another.", parent=path.parent)
        )
    if path.exists() and not is_ours(path):
        raise InputError(
            tr(
                "{path} is not an earlier report, or it has been edited, so it is kept. Choose "
                "another name.",
                path=path,
            )
        )
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(
            tr(
                "A report cannot be written as {name}. End its name with .html, .docx or .xlsx. "
                "For a PDF, open one of those and print it.",
                name=path.name,
            )
        )
    return path


def is_ours(path: Path) -> bool:
    """Whether this file is empty, or a report as it was written."""
    if not path.is_file():
        return False
    heads = tuple(HEAD.format(code=code).encode() for code in LANGUAGES)
    with patiently(lambda: path.open("rb"), path) as file:
        start = file.read(max(map(len, heads)))
    if not start or start.startswith(heads):
        return True
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == seal_of(archive)
    except zipfile.BadZipFile:
        return False


def sealed(content: bytes) -> bytes:
    """A document or a workbook, which is a zip archive, with a mark of its content in the comment.

    Saving it from any other program removes the mark, or makes it wrong.
    """
    file = io.BytesIO(content)
    with zipfile.ZipFile(file, "a") as archive:
        archive.comment = seal_of(archive)
    return file.getvalue()


def seal_of(archive: zipfile.ZipFile) -> bytes:
    """The mark of an archive, from the checksum of each file in it."""
    checksums = repr([(member.filename, member.CRC) for member in archive.infolist()])
    return f"coursekit study {hashlib.sha256(checksums.encode()).hexdigest()}".encode()
