"""One step of a worked example: the formula, the same with the numbers in, and the result."""

import re
from typing import Any

import numpy as np

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import localised, tr
from coursekit.show.paper.arithmetic import Values, compute, read, symbols_in
from coursekit.show.paper.lines import laid_out
from coursekit.show.paper.symbols import heading, in_latex, plain_heading, written
from coursekit.show.paper.typesetting import Typesetter

USUAL_DIGITS = 4  # the default of `work`: one more than students are asked for
MOST_DIGITS = 15  # that a float holds
EQUATION = re.compile(r"(?P<left>(?:[\w ()<>=|,.+/-]|\*\*(?=\d))*[\w)]) *=(?P<right>[^=]+)")
# Nothing that LaTeX, Markdown or HTML would act on.
UNIT = re.compile(r"[\w \u00a0%/€£°²³·.,'()-]*")
FORMULA_NUMBER = re.compile(r"([A-Za-z0-9]+\.)?\d+[a-z]?")


def work(
    formula: str, unit: str = "", *, number: str = "", digits: int = 4, **values: Any
) -> float:
    """Show a formula, the same with the numbers in, and the result. Give back the result.

    Parameters
    ----------
    formula
        A name, an equals sign, and arithmetic in Python, as in `R(t) = exp(-lambda_ * t)`. It may
        use `+ - * / **`, e, pi, exp, ln, log10, sqrt, abs, ceil, floor, min, max, factorial, comb,
        Gamma, Phi, Phi_inv, and sum and prod over lists. The names beta, lambda_hat, t_bar,
        T_star, C_p and Delta_t are typeset as in a textbook.
    unit
        That of the result, in words: "h", "per hour". With "%", a share is shown as a percentage,
        and is still given back as a share.
    number
        The number of the formula in the text, such as "1.4".
    digits
        The significant digits that are shown. What is given back is never rounded. A number that
        is exact in seven digits, such as 1234.5, is shown whole, unless it is the result and you
        ask for fewer digits than the usual four.
    **values
        The value of each symbol: a number, or a list or range for sum and prod.

    Examples
    --------
    >>> reliability = work("R(t) = exp(-lambda_ * t)", lambda_=0.001, t=500)
    R(t) = 0.6065, from exp(-lambda_ * t)
    >>> mean = work("t_bar = sum(t) / n", "h", t=[90, 110, 130], n=3)
    t_bar = 110 h, from sum(t) / n
    """
    left, right = two_sides(formula)
    check_labels(unit, number)
    digits = checks.whole(digits, "digits", most=MOST_DIGITS)
    tree = read(right)
    known: Values = {name: checked(value, name) for name, value in values.items()}
    result = compute(tree, known)
    for name in known:
        if name not in symbols_in(tree):
            raise InputError(
                tr("The formula does not use {name}. Remove it, or check its spelling.", name=name)
            )

    answer = written_result(result, digits)
    if unit == "%":
        answer = percentage(result, digits)
    with_symbols = Typesetter(known, digits, with_numbers=False).piece(tree).latex
    with_numbers = Typesetter(known, digits, with_numbers=True).piece(tree).latex
    forms = [with_symbols]
    if with_numbers not in (with_symbols, in_latex(answer)):
        forms.append(with_numbers)
    forms.append(in_latex(answer) + after_result(unit, number))

    with_unit = localised(answer + unit) if unit in ("", "%") else f"{localised(answer)} {unit}"
    plain = tr(
        "{left} = {result}, from {right}", left=plain_heading(left), result=with_unit, right=right
    )
    show(laid_out(heading(left), forms), plain)
    return result


def two_sides(formula: str) -> tuple[str, str]:
    """What stands before and after the last equals sign."""
    found = EQUATION.fullmatch(" ".join(formula.split())) if isinstance(formula, str) else None
    if found is None:
        raise InputError(tr('Write the formula in quotes, with its name: "R = exp(-lambda_ * t)".'))
    return found["left"], found["right"].strip()


def check_labels(unit: str, number: str) -> None:
    """Refuse a unit or a formula's number that could not be printed as it was typed."""
    if not isinstance(unit, str) or not UNIT.fullmatch(unit) or "_" in unit:
        raise InputError(tr('Write the unit in plain words and in quotes, as in "per hour".'))
    if not isinstance(number, str) or (number and not FORMULA_NUMBER.fullmatch(number)):
        raise InputError(tr('Write the number of the formula in quotes, as in number="1.4".'))


def checked(value: Any, name: str) -> float | list[float] | range:
    """The value of a symbol: one finite number, or several."""
    if isinstance(value, range) and value and value.step == 1:
        return value
    if isinstance(value, list | tuple | range) or np.ndim(value) > 0:
        items = [checks.number(item, name) for item in value]
        if not items:
            raise InputError(tr("{name} is empty. Give it at least one number.", name=name))
        return items
    return checks.number(value, name)


def percentage(share: float, digits: int) -> str:
    """A share as a number of hundredths, which is not rounded up to 100."""
    if 0.9 < share < 1:
        digits = max(digits, len(written(share, digits).removeprefix("0.")))
    return written_result(100 * share, digits)


def written_result(result: float, digits: int) -> str:
    """A result. Whoever asks for few digits gets them, even if it happens to be exact."""
    if digits < USUAL_DIGITS:
        return written(result, digits, exact_digits=digits)
    return written(result, digits)


def after_result(unit: str, number: str) -> str:
    """The unit, then the number of the formula, in LaTeX."""
    latex = ""
    if unit:
        parts = [rf"\text{{{words}}}" if words else "" for words in unit.split("%")]
        latex += r"\ " + r"\%".join(parts)
    if number:
        latex += rf" \qquad \text{{({number})}}"
    return latex


def show(latex: str, plain: str) -> None:
    """Typeset the working in a notebook. Anywhere else, print it."""
    from IPython import get_ipython  # slow to import, and needed only here
    from IPython.display import display

    if hasattr(get_ipython(), "kernel"):
        display({"text/markdown": f"$${latex}$$", "text/plain": plain}, raw=True)
    else:
        print(plain)
