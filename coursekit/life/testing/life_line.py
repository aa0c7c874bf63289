"""The most likely straight line of ln(life) against one variable x, with one spread for all x."""

from dataclasses import dataclass

import numpy as np

from coursekit.checks import Array
from coursekit.errors import NoFitError
from coursekit.language import tr
from coursekit.life.fitting.families import Family
from coursekit.life.lifedata import LifeData
from coursekit.life.testing.regression import Point, Regression


@dataclass(frozen=True, eq=False)
class LifeLine:
    """A regression at its `top`. It works on u = (x - middle) / width, which suits any unit of x.

    Its three unknowns make z = theta[0] (ln t - origin) - theta[1] - theta[2] u.
    """

    regression: Regression
    top: Point
    middle: float
    width: float

    @property
    def spread(self) -> float:
        """The scatter of ln t about the line: 1 / beta, or sigma."""
        return float(1 / self.top.theta[0])

    @property
    def slope(self) -> float:
        """The rise of ln(life) for one unit of x."""
        return float(self.top.theta[2] * self.spread / self.width)

    def reduced(self, x: float) -> float:
        """u, for some x."""
        return (x - self.middle) / self.width

    def centre(self, x: float) -> float:
        """The height of the line at x: ln eta, or mu."""
        at_middle = self.regression.origin + self.top.theta[1] * self.spread
        return float(at_middle + self.slope * (x - self.middle))


def fit_line(data: LifeData, x: Array, family: Family) -> LifeLine:
    """Fit the line to lives followed from new. Each row holds a unit or more, and has its x."""
    middle = float(x.mean())
    width = float(x.std())
    columns = np.column_stack([np.ones(len(x)), (x - middle) / width])
    regression = Regression(data, columns, family)
    top, is_a_maximum = regression.maximum()
    if not is_a_maximum:
        raise NoFitError(
            tr(
                "The likelihood has no maximum: the failures are too few or too alike to settle "
                "both the line and the scatter of lives about it. Test for longer, inspect more "
                "often, or try law=ck.Exponential."
            )
        )
    return LifeLine(regression, top, middle, width)
