"""A sentence as a value, which is put into words only when it is shown.

The same remark tells a notebook to give dates="dayfirst", a terminal to give --dates dayfirst, and
the upload form to use one of its lists. So the remark holds an `Option`, and whoever shows it
chooses the spelling. No code has to search a finished sentence, which may be in any language.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from coursekit.language import filled, translated, translated_plural


@dataclass(frozen=True)
class Option:
    """Something that a user can set, by its name in Python, and perhaps a value to give it."""

    name: str
    value: str | None = None


Spelling = Callable[[Option], str]


def as_argument(option: Option) -> str:
    """An option as it is typed in Python.

    >>> as_argument(Option("dates", "dayfirst")), as_argument(Option("failure_cost"))
    ('dates="dayfirst"', 'failure_cost=')
    """
    if option.value is None:
        return f"{option.name}="
    return f'{option.name}="{option.value}"'


def as_flag(option: Option) -> str:
    """An option as it is typed in a terminal.

    >>> as_flag(Option("dates", "dayfirst")), as_flag(Option("hours", "Mon-Fri 06:00-22:00"))
    ('--dates dayfirst', '--hours "Mon-Fri 06:00-22:00"')
    """
    flag = "--" + option.name.replace("_", "-")
    if option.value is None:
        return flag
    if option.value.isalnum():
        return f"{flag} {option.value}"
    return f'{flag} "{option.value}"'


@dataclass(frozen=True)
class Sentence:
    """A whole sentence, or a few, with named gaps, and the values that fill them.

    A value may be an `Option`, or another whole `Sentence`. A user's text is always a value and
    never part of the template, so its braces are harmless.
    """

    template: str
    values: Mapping[str, object]
    forms: tuple[str, str, float] | None = None  # singular, plural and count, if it counts things

    def worded(self, spell: Spelling = as_argument) -> str:
        """The sentence in words, in the language that is spoken now."""
        words = dict(self.values)
        for name, value in self.values.items():
            if isinstance(value, Option):
                words[name] = spell(value)
            elif isinstance(value, Sentence):
                words[name] = value.worded(spell)
        if self.forms is None:
            return filled(translated(self.template), words)
        return filled(translated_plural(*self.forms), words)

    def __str__(self) -> str:
        return self.worded()


def say(template: str, /, **values: object) -> Sentence:
    """A sentence, to be worded later.

    >>> say("Name the day with {option}.", option=Option("date")).worded(as_flag)
    'Name the day with --date.'
    """
    return Sentence(template, values)


def say_plural(one: str, many: str, count: float, /, **values: object) -> Sentence:
    """A sentence about `{count}` things, in the singular or the plural.

    >>> print(say_plural("{count} row is left out.", "{count} rows are left out.", 2))
    2 rows are left out.
    """
    template = one if count == 1 else many
    return Sentence(template, {"count": f"{count:.0f}", **values}, (one, many, count))
