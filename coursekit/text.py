"""Numbers and counts as results print them."""

import math
from collections.abc import Sequence


def figure(value: float, digits: int = 4) -> str:
    """Round to significant digits, with an exponent only where zeros would be hard to count.

    There is no thousands separator: French readers would take a comma for the decimal point.

    >>> figure(557209.43), figure(0.017142), figure(2.857e-5), figure(2)
    ('557200', '0.01714', '2.857e-05', '2')
    """
    text = f"{value + 0.0:.{digits}g}"
    return f"{float(text):.0f}" if "e+" in text and abs(value) < 1e9 else text


def probability(p: float) -> str:
    """Like `figure`, but a probability short of 1 is not rounded up to certainty.

    >>> probability(0.98020), probability(0.9999932)
    ('0.9802', '0.9999932')
    """
    nines = int(-math.log10(1 - p)) if 0.9 < p < 1 else 0
    return figure(p, min(max(4, nines + 2), 16))


def percent(share: float) -> str:
    """A share as a percentage, to three digits.

    >>> percent(0.4633), percent(0.05)
    ('46.3%', '5%')
    """
    return f"{figure(100 * share, 3)}%"


def listed(names: Sequence[object]) -> str:
    """The first few names, in quotes.

    >>> listed(["up", "down"])
    "'up', 'down'"
    """
    return ", ".join([*map(repr, names[:8]), *["..."] * (len(names) > 8)])


def counted(count: float, noun: str) -> str:
    """A count with its noun.

    >>> counted(1, "failure"), counted(6, "failure")
    ('1 failure', '6 failures')
    """
    return f"{count:.0f} {noun}{'' if count == 1 else 's'}"


def limits(low: float, high: float, digits: int = 3) -> tuple[str, str]:
    """The two ends of an interval, with as many digits as it takes to tell them apart.

    >>> limits(0.888, 3.286), limits(0.99991, 0.99999)
    (('0.888', '3.29'), ('0.99991', '0.99999'))
    """
    if 0 < high - low < math.inf:
        digits = max(
            digits, 1 + math.ceil(math.log10(max(abs(low), abs(high)) / (high - low)) - 0.3)
        )
    return figure(low, min(digits, 15)), figure(high, min(digits, 15))
