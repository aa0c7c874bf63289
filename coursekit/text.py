"""Numbers and counts as results print them."""

import math
import re
import textwrap
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from coursekit.language import filled, language, list_separator, localised, tr, translated_plural

GREATEST_IN_FULL = 1e9  # from here on, zeros are too hard to count
MOST_DIGITS = 15  # that a float always holds
MOST_NAMES = 8  # in a list of names
LINE_WIDTH = 100  # characters that fit a notebook's output
CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def figure(value: float, digits: int = 4) -> str:
    """Round to significant digits, with an exponent only where zeros would be hard to count.

    There is no thousands separator: French readers would take a comma for the decimal point.

    >>> figure(557209.43), figure(0.017142), figure(2.857e-5), figure(2)
    ('557200', '0.01714', '2.857e-05', '2')
    """
    return localised(code_figure(value, digits))


def code_figure(value: float, digits: int = 4) -> str:
    """Like `figure`, but with a decimal point in every language, as Python reads a number."""
    text = f"{value + 0.0:.{digits}g}"  # adding 0 turns -0.0 into 0.0
    if "e+" in text and abs(value) < GREATEST_IN_FULL:
        return f"{float(text):.0f}"
    return text


def figures(values: Iterable[float], digits: int = 4) -> str:
    """Several numbers in a sentence.

    >>> figures([1.5, 2, 3.14159])
    '1.5, 2, 3.142'
    """
    return list_separator().join(figure(value, digits) for value in values)


def probability(p: float) -> str:
    """Like `figure`, but a probability short of 1 is not rounded up to certainty.

    >>> probability(0.98020), probability(0.9999932)
    ('0.9802', '0.9999932')
    """
    return localised(code_probability(p))


def code_probability(p: float) -> str:
    """Like `probability`, but with a decimal point in every language."""
    if not 0.9 < p < 1:
        return code_figure(p)
    nines = int(-math.log10(1 - p))
    digits = max(4, nines + 2)  # two more after the last nine
    return code_figure(p, min(digits, MOST_DIGITS + 1))


def percent(share: float) -> str:
    """A share as a percentage, to three digits.

    >>> percent(0.4633), percent(0.05)
    ('46.3%', '5%')
    """
    return localised(f"{code_figure(100 * share, 3)}%")


def elided(texts: Sequence[str], most: int) -> list[str]:
    """The first few, then dots.

    >>> elided("abc", 2)
    ['a', 'b', '...']
    """
    if len(texts) > most:
        return [*texts[:most], "..."]
    return list(texts)


def listed(names: Sequence[object]) -> str:
    """The first few names, in quotes.

    >>> listed(["up", "down"])
    "'up', 'down'"
    """
    quoted = [repr(name) for name in names[: MOST_NAMES + 1]]  # one more shows that dots are due
    return ", ".join(elided(quoted, MOST_NAMES))


def some(items: Iterable[object], most: int = 12, separator: str = ", ") -> str:
    """A list inside a sentence.

    >>> some("abcd", 2)
    'a, b and 2 more'
    """
    texts = [str(item) for item in items]
    first_ones = separator.join(texts[:most])
    others = len(texts) - most
    if others > 0:
        return tr("{first_ones} and {others} more", first_ones=first_ones, others=others)
    return first_ones


def plural(one: str, many: str, count: float, **values: object) -> str:
    """The singular or the plural form of a whole phrase, with its `{count}` and other values.

    >>> plural("{count} unit is on {rig}.", "{count} units are on {rig}.", 6, rig="rig A")
    '6 units are on rig A.'
    """
    template = translated_plural(one, many, count)
    return filled(template, {"count": f"{count:.0f}", **values})


def limits(low: float, high: float, digits: int = 3) -> tuple[str, str]:
    """The two ends of an interval, with as many digits as it takes to tell them apart.

    >>> limits(0.888, 3.286), limits(0.99991, 0.99999)
    (('0.888', '3.29'), ('0.99991', '0.99999'))
    """
    low_text, high_text = code_limits(low, high, digits)
    return localised(low_text), localised(high_text)


def code_limits(low: float, high: float, digits: int = 3) -> tuple[str, str]:
    """Like `limits`, but with a decimal point in every language."""
    width = high - low
    if 0 < width < math.inf:
        size = max(abs(low), abs(high))
        shared_digits = math.ceil(math.log10(size / width) - 0.3)  # 0.3: about a factor of 2
        digits = max(digits, shared_digits + 1)
    digits = min(digits, MOST_DIGITS)
    return code_figure(low, digits), code_figure(high, digits)


def wrapped(lines: list[str]) -> str:
    """Lines that fit a notebook, with no character of a user's that a terminal would obey."""
    wrapper = textwrap.TextWrapper(LINE_WIDTH, subsequent_indent="    ", break_on_hyphens=False)
    harmless = [CONTROL_CHARACTERS.sub(" ", line) for line in lines]
    return "\n".join(wrapper.fill(line) for line in harmless)


class CachedWords(cached_property[Any]):
    """A `cached_property` that holds words, and so is worked out once for each language."""

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        if instance is None:
            return self
        key = f"_{self.attrname}_in_{language()}"
        if key not in instance.__dict__:
            instance.__dict__[key] = self.func(instance)
        return instance.__dict__[key]
