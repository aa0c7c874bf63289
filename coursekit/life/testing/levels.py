"""A confidence level in words."""

from coursekit.language import localised
from coursekit.text import code_figure

LEVEL_DIGITS = 12  # all that anyone types, and none of a float's rounding


def confidence(level: float) -> str:
    """A level as a percentage, which is not rounded up to certainty.

    >>> confidence(0.9), confidence(0.9995)
    ('90%', '99.95%')
    """
    return localised(f"{code_figure(100 * level, LEVEL_DIGITS)}%")
