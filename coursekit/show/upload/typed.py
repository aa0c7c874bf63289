"""What people type in the form's boxes: numbers, and lines that give a name a value."""

import math

import ipywidgets as widgets
import numpy as np
import traitlets

from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs.cells import key, quoted
from coursekit.logs.numbers import decimal_marks, money
from coursekit.sentences import Option, say


def number(text: str, option: str) -> float:
    """A number as a person writes it, in the box of this option.

    >>> number("1 000", "failure_cost"), number("0,4", "lead_time")
    (1000.0, 0.4)
    """
    text = " ".join(text.split())
    marks = decimal_marks([text], separator=";")
    value = float(money(np.array([text], object), marks.decimal)[0])
    if not math.isfinite(value):
        words = phrase("{option} takes a number, such as 1 200 or 0.5, but it holds {text}.")
        raise InputError(say(words, option=Option(option), text=quoted(text)))
    if marks.guessed_from:
        words = phrase(
            "In {option}, {text} can be read in two ways. Write it like 1500, or like 1.5."
        )
        raise InputError(say(words, option=Option(option), text=quoted(text)))
    return value


def lines(text: str) -> list[str]:
    """The lines that hold anything."""
    return [line.strip() for line in text.splitlines() if line.strip()]


def split(line: str) -> tuple[str, str]:
    """The name and the value of "Seal = 400", or of "Seal: 400". The value is "" if it has none."""
    name, _, value = line.partition("=" if "=" in line else ":")
    return name.strip(), value.strip()


def named_values(text: str, option: str, example: str) -> dict[str, str]:
    """The value that each line gives to a name, in the box of this option.

    >>> named_values("Seal = 400", "failure_cost", "Belt = 900")
    {'Seal': '400'}
    """
    values: dict[str, str] = {}
    for line in lines(text):
        name, value = split(line)
        if not name or not value:
            words = phrase("For {option}, write lines such as {example}. One reads {line}.")
            raise InputError(
                say(words, option=Option(option), example=quoted(example), line=quoted(line))
            )
        if key(name) in map(key, values):
            words = phrase("For {option}, {name} is on two lines. Keep one.")
            raise InputError(say(words, option=Option(option), name=quoted(name)))
        values[name] = value
    return values


def rules(text: str) -> list[tuple[str, str]]:
    """A name and its keywords, from each line. A name alone is its own keyword.

    >>> rules("Hose = hose, flexible"), rules("Bucket")
    ([('Hose', 'hose, flexible')], [('Bucket', 'Bucket')])
    """
    return [(name, keywords or name) for name, keywords in map(split, lines(text))]


class Amount(widgets.Box):
    """A `box` for a number. The browser's own kind would take "0,4" or "1 000" for 0.

    `value` is that number: 0 while the box is empty, and NaN while it cannot be read.
    """

    value = traitlets.Float(0.0)

    def __init__(self, option: str, box: widgets.Text) -> None:
        super().__init__([box])
        self.option = option
        self.box = box
        box.observe(self._take_text, "value")
        self.observe(self._write_value, "value")

    def given(self) -> float | None:
        """The number, or None if the box is empty. What is no number is refused."""
        return number(self.box.value, self.option) if self.box.value.strip() else None

    def _typed(self) -> float:
        """What `value` should be, for the text in the box."""
        try:
            return self.given() or 0.0
        except InputError:
            return math.nan

    def _take_text(self, _change: object) -> None:
        """Follow what the user typed."""
        self.value = self._typed()

    def _write_value(self, _change: object) -> None:
        """Show a value that a program has set, with no exponent and no doubtful mark."""
        if not math.isnan(self.value) and self.value != self._typed():
            text = np.format_float_positional(self.value, min_digits=4) if self.value else ""
            self.box.value = text.removesuffix(".0000")
