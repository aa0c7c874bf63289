"""Names and numbers, as a textbook prints them."""

import re
from collections.abc import Iterable

from coursekit.language import language, list_separator
from coursekit.text import code_figure, probability

GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi"
    "|omega|Gamma|Delta|Theta|Lambda|Pi|Sigma|Phi|Omega"
)
ACCENTS = {"hat": r"\hat{%s}", "bar": r"\bar{%s}", "star": "{%s^*}"}
ACCENTED = "À-ÖØ-öø-ÿŒœ"  # the letters that LaTeX takes only as text
NAME = re.compile(rf"[A-Za-z{ACCENTED}]\w*")
DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")
DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
BETWEEN_WORDS = re.compile(r"(?<=\w) (?=\w)")
POWER = re.compile(r"\*\*(?P<digits>\d+)")
EXPONENT = re.compile(r"e\+?(?P<sign>-?)0*(?P<digits>\d+)")
TYPED_DIGITS = 7  # a number with no more digits than this was typed, or is exact: show it whole
ROUNDING_ERROR = 1e-14  # relative: what a few operations on floats leave behind


def word(text: str) -> str:
    """One part of a name: a Greek letter, a letter in italics, or an upright word."""
    if GREEK.fullmatch(text):
        return rf"{{\{text}}}"
    if re.search(f"[{ACCENTED}]", text):
        return rf"\text{{{text}}}"
    if len(text) == 1 or text.isdigit():
        return text
    return rf"\mathrm{{{text}}}"


def symbol(name: str, index: str = "") -> str:
    r"""A Python name in LaTeX. What follows an underscore is an accent or a subscript.

    >>> print(symbol("t_bar"), symbol("C_p"), symbol("Delta_t"), symbol("MTBF"))
    \bar{t} C_{p} \Delta t \mathrm{MTBF}
    """
    first, *others = [part for part in name.split("_") if part] or ["?"]
    if first == "Delta" and others:
        return r"\Delta " + symbol("_".join(others), index)
    letter = word(first)
    subscripts = []
    for part in others:
        if part in ACCENTS:
            letter = ACCENTS[part] % letter
        else:
            subscripts.append(word(part))
    if index:
        subscripts.append(index)
    if not subscripts:
        return letter
    return letter + "_{" + ",".join(subscripts) + "}"


def plain_heading(text: str) -> str:
    """The left side of a formula, with its decimals written the reader's way."""
    if language() == "en" or not DECIMAL_POINT.search(text):
        return text
    return DECIMAL_POINT.sub(",", re.sub(", ?", list_separator(), text))


def heading(text: str) -> str:
    """The left side of a formula, such as R(t), P(X <= 2) or chi**2. It is only shown."""
    if language() == "fr":
        text = DECIMAL_COMMA.sub("{,}", plain_heading(text))
        text = BETWEEN_WORDS.sub(r"\\ ", text).replace(list_separator(), r"\,;\,")
    with_symbols = NAME.sub(lambda found: symbol(found.group()), text)
    with_powers = POWER.sub(r"^{\g<digits>}", with_symbols)
    return with_powers.replace("<=", r"\le ").replace(">=", r"\ge ").replace("|", r"\mid ")


def written(value: float, digits: int, exact_digits: int = TYPED_DIGITS) -> str:
    """A number in full if it is short, and else rounded, but never up to a probability of 1.

    >>> written(159837, 4), written(1 / 3, 4), written(0.690004321, 4), written(1 - 2e-9 / 3, 4)
    ('159837', '0.3333', '0.6900', '0.99999999933')
    """
    if 0.9 < value < 1:
        digits = max(digits, len(probability(value)) - len("0."))
    short = code_figure(value, max(digits, exact_digits))
    if abs(float(short) - value) <= ROUNDING_ERROR * abs(value):
        return short
    if 10 ** (digits - 1) <= abs(value) < 10**TYPED_DIGITS:
        return f"{value:.0f}"
    return f"{value:#.{digits}g}".removesuffix(".")


def in_latex(number: str) -> str:
    r"""A written number, with its power of ten if it has one.

    >>> print(in_latex("2.5e-05"))
    2.5 \times 10^{-5}
    """
    text = EXPONENT.sub(r" \\times 10^{\g<sign>\g<digits>}", number)
    return latex_decimals(text.removeprefix(r"1 \times "))


def latex_decimals(numeral: str) -> str:
    """A number as Python writes it, for a formula. Braces keep LaTeX from spacing a comma."""
    return numeral if language() == "en" else numeral.replace(".", "{,}")


def latex_list(items: Iterable[str]) -> str:
    """Numbers side by side in a formula. In French, a comma would be taken for a decimal one."""
    separator = ", " if language() == "en" else r"\,;\ "
    return separator.join(items)
