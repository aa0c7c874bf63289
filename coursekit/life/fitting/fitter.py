"""`fit`: it checks the request, and where no law is best, says what would work."""

from collections.abc import Mapping
from dataclasses import replace

from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.errors import InputError, NoFitError
from coursekit.language import tr
from coursekit.life.fitting.estimation import Estimator
from coursekit.life.fitting.families import Family, family_of
from coursekit.life.fitting.fitted import Fit
from coursekit.life.fitting.wording import METHODS
from coursekit.life.law import Law
from coursekit.life.laws import Exponential, Normal, Weibull
from coursekit.life.lifedata import LifeData, as_life_data


def fit(
    data: LifeData | ArrayLike,
    law: type[Law] = Weibull,
    method: str = "mle",
    *,
    fixed: Mapping[str, float] | None = None,
    location: bool = False,
) -> Fit:
    """Find the law of a family that best fits life data.

    Maximum likelihood takes the law with the highest ln L = sum of ln f(t) over the failures,
    plus sum of ln R(t) over the suspensions (Meeker and Escobar, Statistical Methods for
    Reliability Data, 1998). Where no best law exists, `fit` refuses and names what would work.

    Parameters
    ----------
    data
        A `ck.LifeData`, or a plain list of failure times. The law is in their unit of time.
    law
        The family: ck.Weibull, ck.Exponential, ck.Normal, ck.Lognormal or ck.Gamma.
    method
        "mle" is maximum likelihood, for any data. The others draw a line on probability paper,
        for failures and suspensions: "rank_x_on_y" regresses time on rank, and "rank_y_on_x"
        rank on time.
    fixed
        Parameters to hold at known values, as in {"beta": 2}.
    location
        Whether to fit a Weibull law's gamma too.

    Examples
    --------
    >>> fit([400_000, 130_000, 980_000, 270_000, 660_000, 520_000], Weibull)
    Weibull(beta=1.879, eta=557200), by maximum likelihood
    6 units, 6 failures, 0 suspensions; log-likelihood -83.22, AIC 170.4
    6 failures: beta may be anywhere from 0.89 to 3.29, so wear-out is not established.
    """
    lives = as_life_data(data)
    family = family_of(law)
    checks.choice(method, "method", [*METHODS])
    estimator = Estimator(family, method, held_parameters(family, fixed, location))
    refuse_impossible_failures(lives, estimator)
    try:
        best_law = estimator.estimate(lives)
    except NoFitError as refusal:
        raise with_advice(refusal, lives, estimator) from None
    return Fit(best_law, lives, estimator)


def held_parameters(
    family: Family, fixed: Mapping[str, float] | None, location: bool
) -> dict[str, float]:
    """The values that the fit must not change: the user's, and gamma = 0 unless it is wanted."""
    held = {} if fixed is None else checked_values(family, fixed)
    checks.flag(location, "location", tr('For a known one, use fixed={"gamma": 100}.'))
    gamma_is_open = family.law is Weibull and "gamma" not in held
    if location and not gamma_is_open:
        raise InputError(
            tr("location=True fits the gamma of a Weibull distribution, so it cannot be used here.")
        )
    if gamma_is_open and not location:
        held["gamma"] = 0.0
    return held


def checked_values(family: Family, fixed: Mapping[str, float]) -> dict[str, float]:
    """The user's `fixed=`, if each name is a parameter and each value is in its range."""
    if not isinstance(fixed, Mapping):
        raise InputError(tr('fixed must pair names with values, as in fixed={"beta": 2}.'))
    for name in fixed:
        checks.choice(name, tr("A name in fixed"), family.parameters)
    example = family.example(fixed)
    return {name: getattr(example, name) for name in fixed}


def refuse_impossible_failures(data: LifeData, estimator: Estimator) -> None:
    """Refuse a failure at or before the start of life, where ln(t - gamma) does not exist."""
    law = estimator.family.law
    if law is Normal or (law is Exponential and estimator.method == "mle"):
        return
    start = estimator.fixed.get("gamma", 0)
    if data.upper.min() > start:
        return
    if start:
        fix = tr(
            "This fit allows no failure at or before age {start:g}. Lower gamma, or mend that row.",
            start=start,
        )
    else:
        fix = tr(
            "This fit allows no failure at or before age 0. Give its true age, however small, or "
            "study units that were dead on arrival apart."
        )
    too_soon = (data.upper <= start) & (data.counts > 0)
    checks.refuse_rows(too_soon, data.upper, tr("The age at failure"), fix)


def with_advice(refusal: NoFitError, data: LifeData, estimator: Estimator) -> NoFitError:
    """The refusal, followed by the nearby requests that have an answer: each is tried first."""
    requests = nearby_requests(data, estimator)
    working = [request for request, other in requests.items() if has_answer(other, data)]
    if working:
        choices = working[0]
        for other in working[1:]:
            choices = tr("{choices}; or {other}", choices=choices, other=other)
        return NoFitError(
            tr("{refusal} What would work: {choices}.", refusal=refusal, choices=choices)
        )
    if data.failures:
        return NoFitError(
            tr("{refusal} Gather more data, or inspect at more ages.", refusal=refusal)
        )
    return refusal


def nearby_requests(data: LifeData, estimator: Estimator) -> dict[str, Estimator]:
    """Other fits that the user might accept, each under the words that ask for it."""
    first_failure = data.upper.min()
    if "gamma" in estimator.free:
        return {
            tr("location=False (two parameters)"): estimator.holding(gamma=0),
            tr('a known location, fixed={"gamma": ...}'): estimator.holding(
                gamma=first_failure / 2
            ),
            'method="rank_y_on_x"': replace(estimator, method="rank_y_on_x"),
        }

    requests = {'method="mle"': replace(estimator, method="mle")}
    spread = estimator.family.spread
    if spread is not None and spread in estimator.free:
        trial_value = 1.0
        if not estimator.family.logarithmic and first_failure > 0:
            trial_value = first_failure  # a normal law's sigma is in the unit of the ages
        words = tr('a value known from similar parts, fixed={{"{spread}": ...}}', spread=spread)
        requests[words] = estimator.holding(**{spread: trial_value})
    requests["ck.Exponential"] = Estimator(family_of(Exponential), "mle", {})
    return requests


def has_answer(estimator: Estimator, data: LifeData) -> bool:
    """Whether an estimator finds a law for these data."""
    try:
        estimator.estimate(data)
    except InputError:
        return False
    return True
