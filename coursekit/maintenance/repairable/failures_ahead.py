"""How many of the units now in service will fail, given the age of each."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array, Seed
from coursekit.language import tr
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.resampling import FEWEST_FAILURES, refitted_laws
from coursekit.life.law import Law, as_law
from coursekit.maintenance.repairable.forecast import Forecast, checked_ages_and_horizon

RESAMPLES = 400  # refits: their own scatter then seldom moves a limit by more than one failure
FEW_FAILURES = 10  # with fewer, the bootstrap shows too little of the doubt
LIKELY_RENEWAL = 0.2  # if a new unit fails this often in the horizon, second failures matter


@dataclass(frozen=True)
class Tabulated:
    """A count, given by the `probabilities` of 0, 1, 2 and so on."""

    probabilities: Array

    def more_than(self, count: float) -> float:
        """The probability of more failures than this."""
        return min(float(self.probabilities[int(count) + 1 :].sum()), 1.0)


def failures_ahead(
    life: Any, ages: ArrayLike, horizon: ArrayLike, level: float = 0.95, seed: Seed = None
) -> Forecast:
    """How many units of known ages will fail in the time to come, with a prediction interval.

    A unit of age a fails within a time h with the probability p = 1 - R(a + h) / R(a), and the
    expected count is the sum of the p (Meeker and Escobar, Statistical Methods for Reliability
    Data, 1998, chapter 12). Each unit counts once at most. To count every failure of machines that
    are repaired, use `forecast` on the result of `ck.power_law`.

    Parameters
    ----------
    life
        The distribution of a unit's life. Give a fit, and not only its `law`, for an interval that
        also allows for the doubt about its parameters, by the bootstrap.
    ages
        The age now of each unit that still works, in the unit of `life`.
    horizon
        The time that each will run: one number, or one for each unit.
    level
        The probability that the count falls in the interval, between 0 and 1.
    seed
        The same seed gives the same bootstrap.

    >>> from coursekit import Weibull
    >>> failures_ahead(Weibull(2, 5000), ages=[0, 1000, 3000, 3000, 6000], horizon=1000)
    First failures expected among 5 units: 1.046
    The count will lie from 0 to 3 (95% prediction interval).
    """
    law = as_law(life, "life")
    now, to_run = checked_ages_and_horizon(ages, horizon)
    level = checks.level(level)
    rng = checks.generator(seed)
    fix = tr(
        "By this distribution, no unit lives so long. Check that both are in one unit of time."
    )
    checks.refuse_rows(np.asarray(law.reliability(now)) == 0, now, "ages", fix)
    each = chances_of_failure(law, now, to_run)

    laws = [law]
    remarks = []
    is_estimated = isinstance(life, Fit) and life.parameters
    if is_estimated and life.data.failures < FEWEST_FAILURES:
        remarks.append(
            tr(
                "Under three failures cannot show the doubt in the fit. This interval takes the "
                "fit for exact, and is far too narrow."
            )
        )
    elif is_estimated:
        refits = life.bootstrap(RESAMPLES, rng)
        laws = refitted_laws(law, {name: refits[name].to_numpy() for name in refits})
        if life.data.failures < FEW_FAILURES:
            remarks.append(tr("The fit rests on few failures, so this interval may be too narrow."))
    if law.cdf(to_run.max()) > LIKELY_RENEWAL:
        remarks.append(tr("A replacement may itself fail in that time, and is not counted."))

    probabilities = np.zeros(len(now) + 1)
    for plausible in laws:
        probabilities += poisson_binomial(chances_of_failure(plausible, now, to_run)) / len(laws)
    return Forecast(now, to_run, each, level, False, Tabulated(probabilities), tuple(remarks))


def chances_of_failure(law: Law, ages: Array, horizon: Array) -> Array:
    """1 - R(a + h) / R(a), from H, which keeps its digits. An impossible age fails for sure."""
    with np.errstate(invalid="ignore"):
        hazard_to_come = law.cumulative_hazard(ages + horizon) - law.cumulative_hazard(ages)
    return np.where(np.isnan(hazard_to_come), 1.0, -np.expm1(-hazard_to_come))


def poisson_binomial(chances: Array) -> Array:
    """The probabilities that 0, 1, 2, ... of some independent units fail.

    They are the coefficients of the product of the polynomials (1 - p) + p x. These are multiplied
    two by two, by the fast Fourier transform, until one is left.
    """
    polynomials = np.column_stack([1 - chances, chances])
    while len(polynomials) > 1:
        terms = polynomials.shape[1]
        if len(polynomials) % 2:  # the odd one out is multiplied by 1
            polynomials = np.vstack([polynomials, np.eye(1, terms)])
        # A length of 2 (terms - 1) is a power of two, and quick, but the last term wraps round.
        last_terms = polynomials[0::2, -1] * polynomials[1::2, -1]
        transforms = np.fft.rfft(polynomials, 2 * (terms - 1))
        products = np.fft.irfft(transforms[0::2] * transforms[1::2], 2 * (terms - 1))
        products[:, 0] -= last_terms
        polynomials = np.column_stack([products, last_terms])
    return np.maximum(polynomials[0, : len(chances) + 1], 0)
