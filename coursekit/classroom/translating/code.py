"""A French cell of code is the English one, with its strings and comments replaced."""

import io
import re
import tokenize
from collections.abc import Iterator, Mapping
from itertools import accumulate

QUOTED = re.compile(r"""[A-Za-z]*("{3}|'{3}|"|')(?P<words>.*)\1""", re.DOTALL)
COMMENT = re.compile(r"#+ *(?P<words>.*)")
WORD = re.compile("[A-Za-z]{2}|[A-Za-z][%:;?!]|[}0-9][%:;?!]")  # or a sign that French spaces


def texts(source: str) -> list[str]:
    """What may need translating in some code: the inside of each string, and each comment."""
    return [source[start:end] for start, end in spans(source)]


def with_texts(source: str, french: Mapping[str, str]) -> str:
    """The same code in French. A text that has no translation yet stays as it is."""
    for start, end in reversed(list(spans(source))):
        english = source[start:end]
        source = source[:start] + (french.get(english) or english) + source[end:]
    return source


def spans(source: str) -> Iterator[tuple[int, int]]:
    """Where each text starts and ends, without its quotes or its #."""
    for start, end in literals(source):
        found = COMMENT.fullmatch(source, start, end) or QUOTED.fullmatch(source, start, end)
        if found and WORD.search(found["words"]):
            yield found.span("words")


def literals(source: str) -> Iterator[tuple[int, int]]:
    """Where each whole string and each comment starts and ends.

    From Python 3.12 on, an f-string comes as several tokens, and may hold other strings.
    """
    line_starts = [0, *accumulate(len(line) for line in io.StringIO(source))]
    open_f_strings = []
    for token in tokenize.generate_tokens(io.StringIO(source).readline):
        kind = tokenize.tok_name[token.type]
        if kind not in ("STRING", "COMMENT", "FSTRING_START", "FSTRING_END"):
            continue
        start = line_starts[token.start[0] - 1] + token.start[1]
        end = line_starts[token.end[0] - 1] + token.end[1]
        if kind == "FSTRING_START":
            open_f_strings.append(start)
        elif kind == "FSTRING_END":
            start = open_f_strings.pop()
        if not open_f_strings:
            yield start, end
