"""How a stress enters the line ln(life) = intercept + slope x."""

from typing import Any

import numpy as np

from coursekit import checks
from coursekit.language import tr

MODELS = ("arrhenius", "power")
BOLTZMANN = 8.617333262e-5  # eV per kelvin, so that the Arrhenius slope is in eV
ZERO_CELSIUS = 273.15  # kelvin


def stress_axis(stress: Any, model: str) -> Any:
    """x = 1 / (k T) for Arrhenius, with T in kelvin, and x = -ln(stress) for the inverse power.

    Both fall as the stress rises, so a positive slope means that stress shortens life.
    """
    stress = np.asarray(stress)
    checks.refuse_rows(np.isinf(stress), stress, "stress", tr("Give a finite number."))
    if model == "arrhenius":
        fix = tr("Give a temperature in degrees Celsius, above absolute zero.")
        checks.refuse_rows(stress <= -ZERO_CELSIUS, stress, "stress", fix)
        return 1 / (BOLTZMANN * (stress + ZERO_CELSIUS))
    checks.refuse_rows(
        stress <= 0, stress, "stress", tr("The inverse power needs a stress above 0.")
    )
    return -np.log(stress)
