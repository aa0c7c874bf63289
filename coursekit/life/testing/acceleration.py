"""`accelerated`: it checks a test at several stresses, and fits the line of life against stress."""

import numpy as np
from numpy.typing import ArrayLike

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError, NoFitError
from coursekit.language import tr
from coursekit.life.fitting.families import family_of
from coursekit.life.law import Law
from coursekit.life.laws import Weibull
from coursekit.life.lifedata import LifeData, as_life_data
from coursekit.life.testing.accelerated_fit import AcceleratedFit
from coursekit.life.testing.life_line import fit_line
from coursekit.life.testing.standard_laws import STANDARD_LAWS
from coursekit.life.testing.stress_models import MODELS, stress_axis


def accelerated(
    data: LifeData | ArrayLike,
    stress: ArrayLike,
    model: str = "arrhenius",
    law: type[Law] = Weibull,
) -> AcceleratedFit:
    """Fit an accelerated life test, to predict the life at a milder stress.

    The model is ln(eta) = intercept + slope x, with one shape for all stresses; for a lognormal
    life, mu stands for ln(eta). It is fitted by maximum likelihood, in which a stress with no
    failure counts too (Nelson, Accelerated Testing, 1990).

    Parameters
    ----------
    data
        A `ck.LifeData` of units followed from new, or a plain list of failure times. Failures
        may have been found at inspections.
    stress
        The constant stress of each row of the data. A temperature is in degrees Celsius.
    model
        "arrhenius" for temperature: x = 1 / (k T), with T in kelvin, and the slope is the
        activation energy in eV. "power" for a load or a voltage: x = -ln(stress), and the slope
        is the exponent of the inverse power.
    law
        ck.Weibull, ck.Lognormal or ck.Exponential.

    Examples
    --------
    >>> hours = [900, 1400, 1900, 2600, 210, 340, 480, 650]
    >>> test = accelerated(hours, stress=[90] * 4 + [120] * 4)
    >>> round(test.slope, 2), round(test.shape, 1)
    (0.57, 2.9)
    """
    lives = as_life_data(data)
    stresses = checks.column(stress, "stress", len(lives.counts))
    checks.choice(model, "model", MODELS)
    x = stress_axis(stresses, model)
    family = family_of(law)
    if family.law not in STANDARD_LAWS:
        raise InputError(
            tr("An accelerated test takes ck.Weibull, ck.Lognormal or ck.Exponential.")
        )

    has_units = lives.counts > 0
    fix = tr("An accelerated test needs units that were new at its start.")
    checks.refuse_rows((lives.entry > 0) & has_units, lives.entry, "entry", fix)
    fix = tr("Give its true age, however small, or study units that were dead on arrival apart.")
    checks.refuse_rows((lives.upper == 0) & has_units, lives.upper, tr("The age at failure"), fix)

    telling = has_units & (lives.failed | (lives.lower > 0))  # a suspension at age 0 says nothing
    tested = lives._rows(telling)
    require_a_slope(stresses[telling], tested.failed)
    line = fit_line(tested, x[telling], family)
    return AcceleratedFit(tested, stresses[telling], model, line)


def require_a_slope(stress: Array, failed: Array) -> None:
    """Refuse the tests in which a steeper line would always fit better, or any line as well."""
    if not failed.any():
        raise NoFitError(
            tr(
                "No unit failed, so the slope cannot be found. Test for longer or at higher "
                "stresses. ck.weibayes gives a lower limit of the life at one stress."
            )
        )
    if stress.min() == stress.max():
        raise NoFitError(
            tr(
                "Every unit was tested at the stress {stress:g}, so the slope cannot be found. "
                "Test at two stresses or more. ck.fit gives the life at this one.",
                stress=stress[0],
            )
        )
    failing = stress[failed]
    if np.all(failing == stress.max()) or np.all(failing == stress.min()):
        raise NoFitError(
            tr(
                "Units failed only at the stress {failing:g}, so the slope has no best value: a "
                "steeper line always fits better. Go on until units fail at a second stress.",
                failing=failing[0],
            )
        )
