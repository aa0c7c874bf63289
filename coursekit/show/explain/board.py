"""An explanation, and how it is written out."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from coursekit.language import language, tr
from coursekit.text import figure, probability

MARKUP = re.compile(r"[\\`*_\[\]<>&~|]")  # the characters that Markdown or HTML would act on
PLAIN_DOLLAR = '<span class="tex2jax_ignore">&#36;</span>'  # MathJax does not look inside this
EXPONENT = re.compile(r"e\+?(?P<sign>-?)0*(?P<digits>\d+)")  # as in 2.5e-05


class Step(NamedTuple):
    """What to do, in words, and perhaps the formula that does it, in LaTeX."""

    words: str
    formula: str = ""


@dataclass(frozen=True, repr=False)
class Explanation:
    """The working behind a result. A notebook typesets it.

    Attributes
    ----------
    title
        What is being worked out.
    steps
        Each step, with its `words` and its `formula`.
    meaning
        What the result says, in a sentence or two.
    """

    title: str
    steps: list[Step]
    meaning: str

    def _repr_markdown_(self) -> str:
        """The explanation as a notebook shows it."""
        paragraphs = [f"**{escaped(self.title)}**"]
        for number, (words, formula) in enumerate(self.steps, start=1):
            paragraphs.append(f"**{number}.** {escaped(words)}")
            if formula:
                paragraphs.append(f"$${formula}$$")
        label = tr("Meaning.")
        paragraphs.append(f"**{label}** {escaped(self.meaning)}")
        return "\n\n".join(paragraphs)

    def __repr__(self) -> str:
        """The explanation as plain text."""
        lines = [self.title]
        for number, (words, formula) in enumerate(self.steps, start=1):
            lines.append(f"{number}. {words}")
            if formula:
                lines.append(f"   {formula}")
        lines.append(self.meaning)
        return "\n".join(lines)


def escaped(words: str) -> str:
    """Words stay words: a cause named `<b>` or `$5` is neither markup nor mathematics."""
    one_line = " ".join(words.split())
    no_markup = MARKUP.sub(lambda found: f"&#{ord(found.group())};", one_line)
    return no_markup.replace("$", PLAIN_DOLLAR)


def tex(value: float) -> str:
    r"""A number inside a formula.

    >>> print(tex(2.5e-5))
    2.5 \times 10^{-5}
    """
    text = probability(value) if 0 < value < 1 else figure(value)
    text = EXPONENT.sub(r" \\times 10^{\g<sign>\g<digits>}", text)
    return text.replace("inf", r"\infty").replace(",", "{,}")  # or LaTeX spaces a decimal comma


def in_words(words: str) -> str:
    """Words of the package's own inside a formula."""
    return rf"\text{{{words}}}"


def comma() -> str:
    """What parts two numbers in a formula. In French, a comma would be taken for a decimal one."""
    return "," if language() == "en" else r"\,;"


def term(value: float) -> str:
    """A number that follows an operator or takes a power, in brackets if it needs them.

    >>> term(3), term(-3)
    ('3', '(-3)')
    """
    text = tex(value)
    if value < 0 or r"\times" in text:
        return f"({text})"
    return text


def as_latex(form: str | float) -> str:
    """A formula as it is, or a number written as one."""
    return form if isinstance(form, str) else tex(form)


def chain(*forms: str | float) -> str:
    """symbol = formula = formula with the numbers in = result.

    >>> chain("A", "1 - 0.1", 0.9)
    'A = 1 - 0.1 = 0.9'
    """
    return " = ".join(as_latex(form) for form in forms)


def frac(top: str | float, bottom: str | float) -> str:
    r"""A fraction of two numbers or formulas.

    >>> print(frac(1, "n"))
    \frac{1}{n}
    """
    return rf"\frac{{{as_latex(top)}}}{{{as_latex(bottom)}}}"
