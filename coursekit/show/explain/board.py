"""An explanation, and how it is written out."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from coursekit.text import figure, probability


class Step(NamedTuple):
    words: str
    formula: str = ""  # LaTeX


@dataclass(frozen=True, repr=False)
class Explanation:
    """A title, numbered steps, and what the result means. A notebook typesets it."""

    title: str
    steps: list[Step]
    meaning: str

    def _repr_markdown_(self) -> str:
        blocks = [f"**{escaped(self.title)}**"]
        for number, (words, formula) in enumerate(self.steps, 1):
            blocks += [f"**{number}.** {escaped(words)}"] + [f"$${formula}$$"] * bool(formula)
        return "\n\n".join([*blocks, f"**Meaning.** {escaped(self.meaning)}"])

    def __repr__(self) -> str:
        lines = [self.title]
        for number, (words, formula) in enumerate(self.steps, 1):
            lines += [f"{number}. {words}"] + [f"   {formula}"] * bool(formula)
        return "\n".join([*lines, self.meaning])


def escaped(words: str) -> str:
    """Words stay words: a cause named `<b>` or `$5` is neither markup nor mathematics."""
    words = re.sub(r"[\\`*_\[\]<>&~|]", lambda mark: f"&#{ord(mark[0])};", " ".join(words.split()))
    return words.replace("$", '<span class="tex2jax_ignore">&#36;</span>')


def tex(value: float) -> str:
    """A number inside a formula."""
    text = probability(value) if 0 < value < 1 else figure(value)
    text = re.sub(r"e\+?(-?)0*(\d+)", r" \\times 10^{\1\2}", text)
    return text.replace("inf", r"\infty")


def term(value: float) -> str:
    """A number that follows an operator or takes a power, in brackets if it needs them."""
    text = tex(value)
    return f"({text})" if value < 0 or "times" in text else text


def chain(*forms: str | float) -> str:
    """symbol = formula = formula with the numbers in = result."""
    return " = ".join(form if isinstance(form, str) else tex(form) for form in forms)


def frac(top: str | float, bottom: str | float) -> str:
    return rf"\frac{{{chain(top)}}}{{{chain(bottom)}}}"
