"""The sentences in which a fit describes itself."""

import math
from enum import Enum, auto

from coursekit import text
from coursekit.language import number, phrase, tr
from coursekit.life.law import Law

METHODS = {
    "mle": phrase("maximum likelihood"),
    "rank_x_on_y": phrase("rank regression, x on y"),
    "rank_y_on_x": phrase("rank regression, y on x"),
}
NARROW_RANGE = 0.05  # two decimals would hardly tell the ends of a narrower range of beta apart


class Ageing(Enum):
    """What a range of Weibull shapes establishes about the failure rate."""

    RISES = auto()
    FALLS = auto()
    UNSETTLED = auto()


def ageing_shown_by(low: float, high: float) -> Ageing:
    """The rate rises with age if the whole range of beta is above 1, and falls if it is below."""
    if low > 1:
        return Ageing.RISES
    if high < 1:
        return Ageing.FALLS
    return Ageing.UNSETTLED


def beta_limits(low: float, high: float) -> tuple[str, str]:
    """The ends of a range of beta, as they are printed."""
    decimals = 2 if high - low > NARROW_RANGE else 4
    return number(low, f".{decimals}f"), number(high, f".{decimals}f")


def title(law: Law, method: str, fixed: list[str]) -> str:
    """The first line of a fit: its law, its method, and the names of the fixed parameters."""
    method_name = tr(METHODS[method])
    if not fixed:
        return tr("{law}, by {method_name}", law=law, method_name=method_name)
    if len(fixed) == 1:
        return tr(
            "{law}, by {method_name}, with {fixed} fixed",
            law=law,
            method_name=method_name,
            fixed=fixed[0],
        )
    if len(fixed) == 2:
        first, second = fixed
        return tr(
            "{law}, by {method_name}, with {first} and {second} fixed",
            law=law,
            method_name=method_name,
            first=first,
            second=second,
        )
    first, second, third = fixed
    return tr(
        "{law}, by {method_name}, with {first} and {second} and {third} fixed",
        law=law,
        method_name=method_name,
        first=first,
        second=second,
        third=third,
    )


def remark_on_beta(failures: int, low: float, high: float) -> str:
    """What the 95% limits of beta say about wear-out."""
    ageing = ageing_shown_by(low, high)
    low_text, high_text = beta_limits(low, high)
    ends = {"low": low_text, "high": high_text}
    if ageing is Ageing.RISES and math.isinf(high):
        return text.plural(
            "{count} failure: beta lies from {low} upwards (95%), so the hazard rate rises with "
            "age.",
            "{count} failures: beta lies from {low} upwards (95%), so the hazard rate rises with "
            "age.",
            failures,
            **ends,
        )
    if ageing is Ageing.RISES:
        return text.plural(
            "{count} failure: beta lies from {low} to {high} (95%), so the hazard rate rises with "
            "age.",
            "{count} failures: beta lies from {low} to {high} (95%), so the hazard rate rises "
            "with age.",
            failures,
            **ends,
        )
    if ageing is Ageing.FALLS:
        return text.plural(
            "{count} failure: beta lies from {low} to {high} (95%), so the hazard rate falls with "
            "age.",
            "{count} failures: beta lies from {low} to {high} (95%), so the hazard rate falls "
            "with age.",
            failures,
            **ends,
        )
    if math.isinf(high):
        return text.plural(
            "{count} failure: beta may be anywhere from {low} upwards, so wear-out is not "
            "established.",
            "{count} failures: beta may be anywhere from {low} upwards, so wear-out is not "
            "established.",
            failures,
            **ends,
        )
    return text.plural(
        "{count} failure: beta may be anywhere from {low} to {high}, so wear-out is not "
        "established.",
        "{count} failures: beta may be anywhere from {low} to {high}, so wear-out is not "
        "established.",
        failures,
        **ends,
    )


def remark_on_parameter(failures: int, name: str, low: float, high: float) -> str:
    """How loosely a few failures hold a parameter, from its 95% limits."""
    low_text, high_text = text.limits(low, high)
    return text.plural(
        "{count} failure: {name} may be anywhere from {low} to {high}.",
        "{count} failures: {name} may be anywhere from {low} to {high}.",
        failures,
        name=name,
        low=low_text,
        high=high_text,
    )
