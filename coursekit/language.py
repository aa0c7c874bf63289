"""The language that the package speaks, and its way of writing numbers.

>>> with speaking("fr"):
...     print(filled("{hours} h", {"hours": 2.5}))
2,5 h
"""

import os
import string
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from numbers import Real
from typing import Any

LANGUAGES = {"en": "English", "fr": "Français"}  # each by its own name
VARIABLE = "COURSEKIT_LANG"  # of the environment, so that kernels and workers inherit the choice
NO_BREAK_SPACE = "\u00a0"  # unlike the narrow one, it is in Windows' code pages


def language_of(name: object) -> str | None:
    """The language that a name or a locale stands for, if the course has it.

    >>> language_of("fr_CA.UTF-8"), language_of("French"), language_of("de")
    ('fr', 'fr', None)
    """
    word = str(name).strip().lower().replace("-", "_").partition("_")[0].partition(".")[0]
    if word in ("fr", "french", "français", "francais"):
        return "fr"
    if word in ("en", "english", "anglais"):
        return "en"
    return None


_spoken = language_of(os.environ.get(VARIABLE)) or "en"


def language() -> str:
    """The code of the language that is spoken now: "en" or "fr"."""
    return _spoken


def speak(code: str) -> None:
    """Speak one of `LANGUAGES` from now on, here and in every program that is started from here."""
    global _spoken
    _spoken = code
    os.environ[VARIABLE] = code


@contextmanager
def speaking(code: str | None) -> Iterator[None]:
    """Speak a language inside a `with` block, and the former one after it. None keeps that one."""
    former, inherited = _spoken, os.environ.get(VARIABLE)
    if code is not None:
        speak(code)
    try:
        yield
    finally:
        speak(former)
        if inherited is None:
            os.environ.pop(VARIABLE)
        else:
            os.environ[VARIABLE] = inherited


def tr(template: str, /, **values: object) -> str:
    """A whole message in the reader's language, with its named gaps filled.

    >>> tr("It lasts {hours:.1f} h.", hours=2.54)
    'It lasts 2.5 h.'
    """
    words = translated(template)
    return filled(words, values) if values else words


def tr_in(context: str, template: str, /, **values: object) -> str:
    """Like `tr`, for English words that need another translation in this context."""
    words = template if _spoken == "en" else catalogue().pgettext(context, template)
    return filled(words, values) if values else words


def phrase(template: str) -> str:
    """Mark a message that is kept in a constant. It stays English until it is given to `tr`."""
    return template


def phrase_in(context: str, template: str) -> str:
    """Like `phrase`, for a message that will be given to `tr_in` with the same context."""
    return template


def translated(template: str) -> str:
    """A message in the reader's language, with its gaps still open."""
    if _spoken == "en" or not template:  # gettext answers "" with the catalogue's header
        return template
    return catalogue().gettext(template)


def translated_plural(one: str, many: str, count: float) -> str:
    """The form of a message for a count. In French, 0 takes the singular."""
    if _spoken == "en":
        return one if count == 1 else many
    return catalogue().ngettext(one, many, round(abs(count)))


def catalogue() -> Any:
    """The gettext translations of the language that is spoken now."""
    from coursekit.locale import translations  # English does without

    return translations(_spoken)


def filled(template: str, values: Mapping[str, object]) -> str:
    """Fill the gaps of a message. A number is written the reader's way, and a text as it is."""
    if _spoken == "en":
        return template.format_map(values)
    return FrenchNumbers().vformat(template, (), values)


class FrenchNumbers(string.Formatter):
    """`str.format`, with the decimal comma. A gap with `!r` or `!s` keeps the point, for code."""

    def format_field(self, value: Any, format_spec: str) -> str:
        """The text of one gap."""
        text = format(value, format_spec)
        is_number = isinstance(value, Real) or getattr(value, "shape", None) == ()
        return localised(text) if is_number else text


def number(value: float, form: str = "") -> str:
    """A number outside any message, in one of Python's formats, written the reader's way.

    >>> with speaking("fr"):
    ...     number(0.463, ".2f"), number(0.463, ".1%")
    ('0,46', '46,3\\xa0%')
    """
    return localised(format(value, form))


def localised(numeral: str) -> str:
    """One number as Python writes it, rewritten the reader's way."""
    if _spoken == "en":
        return numeral
    grouped = numeral.replace(",", NO_BREAK_SPACE)
    return grouped.replace(".", ",").replace("%", f"{NO_BREAK_SPACE}%")


def list_separator() -> str:
    """What stands between numbers in a list. A comma would be taken for a decimal one."""
    return ", " if _spoken == "en" else f"{NO_BREAK_SPACE}; "
