"""Which law? Several families on the same data, ranked by AIC."""

from collections.abc import Sequence
from typing import Any

import pandas as pd
from numpy.typing import ArrayLike

from coursekit.errors import InputError
from coursekit.language import phrase_in, tr
from coursekit.life.fitting.families import FAMILIES, family_of
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.fitter import fit
from coursekit.life.law import Law
from coursekit.life.lifedata import LifeData, as_life_data
from coursekit.life.worded_table import worded
from coursekit.text import code_figure

# Gaps in AIC, by the rule of thumb of Burnham and Anderson (2002).
AS_GOOD_BELOW = 2
RULED_OUT_FROM = 10


def compare_laws(
    data: LifeData | ArrayLike, laws: Sequence[type[Law]] | None = None
) -> pd.DataFrame:
    """Fit several families by maximum likelihood, and list them, best first.

    The score is AIC = 2 k - 2 ln L, for k parameters (Akaike, 1974). The data cannot tell apart
    laws within 2 of the lowest AIC.

    Parameters
    ----------
    data
        A `ck.LifeData`, or a plain list of failure times.
    laws
        The families to try, such as [ck.Weibull, ck.Lognormal]. By default, all five.

    Returns
    -------
    A table with one row for each family: its `parameters`, `log_likelihood`, `aic`, `delta_aic`
    (the gap to the lowest) and `verdict`. A family that cannot be fitted keeps its row, with no
    figures and with the reason as its verdict. The verdicts "best", "as good", "less likely" and
    "ruled out" are the same values in French, where the table prints their translation.

    Examples
    --------
    >>> compare_laws([12, 25, 31, 44, 58, 73])["verdict"].to_dict()["Weibull"]
    'best'
    """
    lives = as_life_data(data)
    fits: dict[str, Fit] = {}
    refusals: dict[str, InputError] = {}
    for law in families_to_try(laws):
        try:
            fits[law.__name__] = fit(lives, law)
        except InputError as refusal:
            refusals[law.__name__] = refusal
    if not fits:
        first_refusal = next(iter(refusals.values()))
        raise InputError(first_refusal.message)

    ranked = sorted(fits, key=lambda name: fits[name].aic)
    best = fits[ranked[0]]
    rows = [row_of(fits[name], best) for name in ranked]
    rows += [{"verdict": tr("no fit: {refusal}", refusal=refusal)} for refusal in refusals.values()]
    return worded(pd.DataFrame(rows, pd.Index([*ranked, *refusals], name="law")))


def families_to_try(laws: Sequence[type[Law]] | None) -> list[type[Law]]:
    """The user's list, checked, or all the families."""
    if laws is None:
        return [family.law for family in FAMILIES.values()]
    if not isinstance(laws, list | tuple) or not laws:
        raise InputError(tr("laws must be a list of families, such as [ck.Weibull, ck.Lognormal]."))
    return [family_of(law).law for law in laws]


def row_of(result: Fit, best: Fit) -> dict[str, Any]:
    """One fit's row of the table, judged against the best fit."""
    gap = result.aic - best.aic
    if result is best:
        verdict = phrase_in("verdict", "best")
    elif gap < AS_GOOD_BELOW:
        verdict = phrase_in("verdict", "as good")
    elif gap < RULED_OUT_FROM:
        verdict = phrase_in("verdict", "less likely")
    else:
        verdict = phrase_in("verdict", "ruled out")
    parameters = [f"{name}={code_figure(value)}" for name, value in result.parameters.items()]
    return {
        "parameters": ", ".join(parameters),
        "log_likelihood": result.log_likelihood,
        "aic": result.aic,
        "delta_aic": gap,
        "verdict": verdict,
    }
