"""The bootstrap: refit many variations of the data, and see how far the fits scatter.

For maximum likelihood each unit gets a random positive weight, so that no variation loses all its
failures, however few they are. This is the fractional-random-weight bootstrap (Xu, Gotwalt, Hong,
King and Meeker, The American Statistician, 2020). Ranks need whole units, so rank regression draws
units with replacement (Efron, 1979).
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError, NoFitError
from coursekit.language import tr
from coursekit.life.fitting import weibull_mle
from coursekit.life.fitting.estimation import Estimator
from coursekit.life.law import Law
from coursekit.life.lifedata import LifeData
from coursekit.waiting import with_estimate

FEWEST_RESAMPLES = 20  # one in twenty is the least that can show a 5% tail
MOST_RESAMPLES = 1e8  # more is surely a slip, and would fill the memory
FEWEST_FAILURES = 3  # two parameters fit two failures exactly, whatever their weights
WEIGHTS_AT_ONCE = 500_000  # bounds the memory
LARGEST_PARAMETER = 1e300  # an eta that has overflowed must still make a law
LOST_BY_CHANCE = 10  # so many samples may have no fit, whatever the number asked for
LOST_SHARE = 0.25  # beyond this share, those that have a fit are no longer typical


def checked_resamples(resamples: Any) -> int:
    """A user's `resamples=`, as a whole number within reason."""
    return checks.whole(resamples, "resamples", least=FEWEST_RESAMPLES, most=MOST_RESAMPLES)


def with_long_wait_told(steps: range) -> Iterator[int]:
    """The steps of a loop over resamples, with a warning if they will take minutes."""
    return with_estimate(steps, tr("Then lower resamples=."))


def bootstrap(
    estimator: Estimator, data: LifeData, resamples: int, rng: np.random.Generator
) -> dict[str, Array]:
    """For each free parameter, its value in each of `resamples` refits."""
    if data.failures < FEWEST_FAILURES:
        raise InputError(
            tr('The bootstrap needs 3 failures or more to vary. Use method="profile".')
        )
    if estimator.method == "mle":
        data = data._informative()
        vary = reweighted
    else:
        vary = resampled
    data = data.grouped()  # so that the order of the rows does not change the result

    if estimator.uses_weibull_equation(data):
        return weibull_bootstrap(estimator, data, resamples, rng)
    laws = [law for _, law in refitted(estimator, lambda: vary(data, rng), resamples)]
    return {name: np.array([getattr(law, name) for law in laws]) for name in estimator.free}


def reweighted(data: LifeData, rng: np.random.Generator) -> LifeData:
    """The data with an exponential weight on each unit, scaled to the same number of failures."""
    weights = rng.standard_gamma(data.counts)  # the sum of a row's exponential weights
    return data.with_columns(counts=weights * data.failures / (weights @ data.failed))


def resampled(data: LifeData, rng: np.random.Generator) -> LifeData:
    """As many units as the data have, drawn from them with replacement."""
    counts = rng.multinomial(data.units, data.counts / data.units)
    return data.with_columns(counts=counts.astype(float))


def weibull_bootstrap(
    estimator: Estimator, data: LifeData, resamples: int, rng: np.random.Generator
) -> dict[str, Array]:
    """The same as refitting `reweighted` data, for the everyday fit, but many refits at a time."""
    rows = len(data.counts)
    batch = max(1, WEIGHTS_AT_ONCE // rows)
    batches: dict[str, list[Array]] = {"beta": [], "eta": []}
    for done in with_long_wait_told(range(0, resamples, batch)):
        weights = rng.standard_gamma(data.counts, (min(batch, resamples - done), rows))
        beta, eta = weibull_mle.solve(data, weights, estimator.fixed.get("beta"))
        batches["beta"].append(beta)
        batches["eta"].append(eta)
    return {
        name: np.minimum(np.concatenate(batches[name]), LARGEST_PARAMETER)
        for name in estimator.free
    }


def refitted(
    estimator: Estimator, draw: Callable[[], LifeData], resamples: int
) -> Iterator[tuple[LifeData, Law]]:
    """Yield drawn samples with their fits. A sample with no fit is drawn again, if that is rare."""
    lost = 0
    for done in with_long_wait_told(range(resamples)):
        law = None
        while law is None:
            sample = draw()
            try:
                law = estimator.estimate(sample)
            except NoFitError:
                lost += 1
                if lost > LOST_BY_CHANCE + LOST_SHARE * resamples:
                    raise InputError(
                        tr(
                            "{lost} of {total} resamples have no best fit, so a result from the "
                            "others would mislead. Fit fewer parameters, or use a profile "
                            "interval.",
                            lost=lost,
                            total=lost + done,
                        )
                    ) from None
        yield sample, law


def refitted_laws(law: Any, refits: dict[str, Array]) -> list[Law]:
    """One law for each refit of `bootstrap`. The fixed parameters are those of `law`."""
    laws = []
    for values in zip(*refits.values(), strict=True):
        parameters = dict(zip(refits, values, strict=True))
        laws.append(replace(law, **parameters))
    return laws


def percentile_limits(values: Any, level: float) -> tuple[Any, Any]:
    """The limits that hold the middle share `level` of the values, which come one refit a row."""
    with np.errstate(invalid="ignore"):
        limits = np.quantile(values, [(1 - level) / 2, (1 + level) / 2], axis=0)
    # Next to a value that has overflowed, numpy's interpolation gives NaN.
    low, high = np.where(np.isnan(limits), np.inf, limits)
    return low, high
