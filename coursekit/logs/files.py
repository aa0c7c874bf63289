"""From a text file, a workbook or a DataFrame to numbered rows of text."""

import csv
import io
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path, PurePath
from typing import Any, NamedTuple

import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.logs.encodings import decode
from coursekit.logs.formats.sheets import MOST_BYTES, MOST_LINES, TOO_BIG, Rows, Sheet, as_text
from coursekit.logs.formats.workbooks import sheets_in
from coursekit.logs.remarks import NOTHING, Remarks
from coursekit.saving import patiently
from coursekit.sentences import Sentence, say

SEPARATORS = {
    ";": phrase("{encoding} text with semicolons"),
    "\t": phrase("{encoding} text with tabs"),
    ",": phrase("{encoding} text with commas"),
    "|": phrase("{encoding} text with bars"),
}
USUAL_REASONS = (
    phrase("No such file or directory"),
    phrase("Is a directory"),
    phrase("Permission denied"),
    phrase("No space left on device"),
)


@dataclass(frozen=True, eq=False, repr=False)
class Source:
    """What a user gave, held in memory: the bytes of a file, or a DataFrame."""

    name: str
    content: bytes | pd.DataFrame


class Reading(NamedTuple):
    """One way to get rows out of a file: one of its sheets, or one of the separators."""

    words: Sentence
    rows: Callable[[], Rows]
    sheet: str | None = None
    separator: str = ""
    text_lines: list[bytes] | None = None  # those of a text file, in UTF-8
    page: Sheet | None = None  # the sheet itself, of which `sheet` is the name


def opened(given: Any) -> Source:
    """Take in a file's name, an upload or a DataFrame. Nothing later touches the disk."""
    if isinstance(given, pd.DataFrame):
        return Source("Table", given.copy())
    if isinstance(given, io.BytesIO):
        name = str(getattr(given, "name", "Table"))
        content = given.getvalue()
    elif isinstance(given, str | PathLike):
        name = str(Path(given))
        content = content_of(given)
    else:
        words = phrase("Give a file's name or a DataFrame. This is {what}.")
        raise InputError(say(words, what=checks.described(given)))
    if len(content) > MOST_BYTES:
        raise InputError(TOO_BIG)
    return Source(PurePath(name).name, content)


def content_of(name: str | PathLike[str]) -> bytes:
    """The bytes of a file, up to just past the limit."""
    try:
        path = Path(name).expanduser()
        if path.stat().st_size > MOST_BYTES:
            raise InputError(TOO_BIG)
        with patiently(lambda: path.open("rb"), path) as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        words = phrase(
            "Cannot read {name}: {reason}. Check its name and its folder, and close it in any "
            "other program."
        )
        raise InputError(say(words, name=name, reason=reason_for(error))) from None


def reason_for(error: OSError) -> str:
    """Why the system refused a file. Python gives that in English, whatever the language."""
    reason = str(error.strerror)
    return tr(reason) if reason in USUAL_REASONS else reason


def readings(source: Source) -> tuple[list[Reading], Remarks]:
    """Every way to read a source. Which is right shows only once a header is found."""
    content = source.content
    if isinstance(content, pd.DataFrame):
        words = say("a DataFrame, with its header as line 1")
        return [Reading(words, partial(frame_rows, content))], NOTHING
    sheets = sheets_in(content)
    if sheets is not None:
        return [sheet_reading(sheet) for sheet in sheets], NOTHING
    if max(content.count(b"\n"), content.count(b"\r")) > MOST_LINES:
        raise InputError(TOO_BIG)
    text, encoding, remarks = decode(content)
    # Bytes split only at a real end of line, where a str would split at a form feed too.
    lines = text.replace("\0", "").encode().splitlines(keepends=True)
    ways = [
        Reading(say(name, encoding=encoding), partial(text_rows, lines, mark), None, mark, lines)
        for mark, name in SEPARATORS.items()
    ]
    return ways, remarks


def text_rows(lines: list[bytes], separator: str) -> Rows:
    """A quoted cell may run over several lines, but a quote left open must not swallow rows."""
    done = 0
    while done < len(lines):
        first = done
        rest = (lines[place].decode() for place in range(first, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True)
        try:
            for row in reader:
                end = first + reader.line_num
                if end > done + 1 and left_open(lines[done:end], separator, len(row)):
                    break
                yield done + 1, row
                done = end
            else:
                return
        except csv.Error:
            pass
        # This line's quotes make no sense. Take them as letters, and start again on the next line.
        yield done + 1, lines[done].decode().split(separator)
        done += 1


def left_open(lines: list[bytes], separator: str, width: int) -> bool:
    """Whether these lines are rows of their own, joined by a quote that was never meant."""
    texts = [line.decode() for line in lines]
    try:
        next(csv.reader(texts, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return True
    return min(text.count(separator) for text in texts) >= max(width - 1, 1)


def sheet_reading(sheet: Sheet) -> Reading:
    """The reading of one sheet of a workbook."""
    words = say('the sheet "{name}"', name=sheet.name)
    return Reading(words, sheet.unmerged_rows, sheet.name, page=sheet)


def frame_rows(frame: pd.DataFrame) -> Rows:
    """The rows of a DataFrame. An index that has a name, or holds dates, is a column too."""
    if len(frame) > MOST_LINES:
        raise InputError(TOO_BIG)
    if any(frame.index.names) or isinstance(frame.index, pd.DatetimeIndex):
        frame = frame.reset_index(allow_duplicates=True)
    yield 1, [str(name) for name in frame.columns]
    for line, row in enumerate(frame.itertuples(index=False, name=None), 2):
        yield line, [as_text(value) for value in row]
