"""The text of one cell: comparing it however it is spelt, and quoting it in a message."""

import re
import unicodedata
from collections.abc import Iterable

from coursekit.language import tr
from coursekit.text import some

ACCENTS = re.compile("[\u0300-\u036f\u200b-\u200f\ufeff]")  # and the marks that have no width
PLAIN = str.maketrans("\u2018\u2019\u2010\u2013\u2014\u2212", "''----")
EMPTY = re.compile(r"[-\s.#/_*]*")
BLANK = re.compile(rf"{EMPTY.pattern}|\?+|#?n/?[ad]|nan|null")  # empty, or says so
COMMENT = re.compile(r"(#+\s+\D|//).*")
WORD = re.compile(r"[^\W_]+")
LONGEST_QUOTE = 50  # letters: enough to know a cell again, and still fit a line


def fold(text: str) -> str:
    """In lower case, with no accent, and with plain spaces, digits and punctuation."""
    if not text.isascii():
        text = ACCENTS.sub("", unicodedata.normalize("NFKD", text)).translate(PLAIN)
    return text.lower()


def key(text: str) -> str:
    """What all the spellings of one name share.

    >>> key(" Fuite d'HUILE. ") == key("fuite  d'huilé")
    True
    """
    return "".join(fold(text).split()).rstrip(".,;:")


def plain_words(text: str) -> str:
    """The words of a text, folded, with one space between them and no punctuation.

    >>> plain_words("Fuite d'HUILE (vérin).")
    'fuite d huile verin'
    """
    return " ".join(WORD.findall(fold(text)))


def shortened(text: str) -> str:
    """A cell on one short line."""
    text = " ".join(text.split())
    return text if len(text) <= LONGEST_QUOTE else text[: LONGEST_QUOTE - 1] + "…"


def quoted(text: str) -> str:
    """A cell inside a message."""
    return tr('"{text}"', text=shortened(text))


def some_quoted(texts: Iterable[str], most: int = 12) -> str:
    """Several cells inside a message."""
    return some(map(quoted, texts), most)
