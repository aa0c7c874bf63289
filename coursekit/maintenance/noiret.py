"""Noiret's chart: nine scores that say whether a machine deserves preventive maintenance.

Every number here is read from the chart. It is a rule of thumb, with no model behind it.
"""

import bisect
from dataclasses import dataclass

from coursekit import checks
from coursekit.language import phrase_in, tr, tr_in

# A new machine gets 90 points, and loses 4 for each whole year, up to 20 years.
POINTS_WHEN_NEW = 90
POINTS_LOST_A_YEAR = 4
OLDEST_YEARS = 20

# The cheapest machine gets 5 points, and 10 more for each of these prices, in euros, it reaches.
POINTS_WHEN_CHEAPEST = 5
POINTS_A_PRICE_STEP = 10
PRICE_STEPS = (3000, 15_000, 30_000, 45_000, 150_000)

# The points of each answer to the seven other criteria.
POINTS = {
    "dependence": {
        "essential, continuous": 70,
        "essential, semi-continuous": 60,
        "essential, intermittent": 50,
        "no buffer": 40,
        "partly independent": 30,
        "independent": 20,
        "duplicated": 10,
    },
    "complexity": {
        "simple, easy access": 5,
        "complex, easy access": 25,
        "simple, poor access": 35,
        "complex, poor access": 45,
    },
    "robustness": {
        "rugged": 5,
        "ordinary": 10,
        "rugged precision": 15,
        "delicate": 20,
        "overloaded": 25,
        "delicate precision": 30,
    },
    "origin": {
        "domestic, mass-produced": 20,
        "domestic, small batch": 40,
        "foreign, local service": 50,
        "foreign, no local service": 70,
        "foreign, no support": 90,
    },
    "use": {"one shift": 75, "two shifts": 175, "three shifts": 250},
    "product": {"saleable": 10, "reworked": 35, "scrapped": 55},
    "deadlines": {"free": 25, "tight": 100, "penalties": 150, "customer at stake": 225},
}

# The criteria are arguments, whose names a result prints in the reader's language.
CRITERIA = (
    phrase_in("criterion", "age"),
    phrase_in("criterion", "cost"),
    phrase_in("criterion", "dependence"),
    phrase_in("criterion", "complexity"),
    phrase_in("criterion", "robustness"),
    phrase_in("criterion", "origin"),
    phrase_in("criterion", "use"),
    phrase_in("criterion", "product"),
    phrase_in("criterion", "deadlines"),
)

# The two totals that divide the chart's three zones.
NOT_NEEDED_UP_TO = 510
RECOMMENDED_FROM = 560

CRITERIA_ON_FIRST_LINE = 5  # all nine would not fit the width of a notebook


@dataclass(frozen=True, repr=False)
class Noiret:
    """A machine's score on Noiret's chart.

    Attributes
    ----------
    points
        The points of each of the nine criteria, by name.
    total, advice
        Their sum, and what it advises.
    """

    points: dict[str, int]

    @property
    def total(self) -> int:
        """The sum of the points."""
        return sum(self.points.values())

    @property
    def advice(self) -> str:
        """Preventive work is "not needed" up to 510 points, and "recommended" from 560."""
        if self.total <= NOT_NEEDED_UP_TO:
            return "not needed"
        if self.total < RECOMMENDED_FROM:
            return "optional"
        return "recommended"

    def __repr__(self) -> str:
        """The verdict, then the points of each criterion."""
        if self.total <= NOT_NEEDED_UP_TO:
            verdict = tr(
                "Noiret score {total}: preventive maintenance is not needed", total=self.total
            )
        elif self.total < RECOMMENDED_FROM:
            verdict = tr(
                "Noiret score {total}: preventive maintenance is optional", total=self.total
            )
        else:
            verdict = tr(
                "Noiret score {total}: preventive maintenance is recommended", total=self.total
            )
        scores = [f"{tr_in('criterion', name)} {points}" for name, points in self.points.items()]
        first_line = ", ".join(scores[:CRITERIA_ON_FIRST_LINE])
        second_line = ", ".join(scores[CRITERIA_ON_FIRST_LINE:])
        return "\n".join([verdict, first_line, second_line])


def noiret(
    *,
    age: float,
    cost: float,
    dependence: str,
    complexity: str,
    robustness: str,
    origin: str,
    use: str,
    product: str,
    deadlines: str,
) -> Noiret:
    """Noiret's chart: does this machine deserve preventive maintenance?

    Each criterion gives points, and their total decides. For an answer in words, type any word,
    and the refusal lists the choices.

    Parameters
    ----------
    age
        The machine's age, in years.
    cost
        Its price, in euros.
    dependence
        How much production depends on it, from "duplicated" to "essential, continuous".
    complexity
        Whether it is simple or complex, and how easy it is to reach.
    robustness
        How well it stands its work, from "rugged" to "delicate precision".
    origin
        Where it was made, and what support its maker gives.
    use
        "one shift", "two shifts" or "three shifts" a day.
    product
        What a failure does to the product: it is "saleable", "reworked" or "scrapped".
    deadlines
        What a late delivery costs, from "free" to "customer at stake".

    >>> noiret(
    ...     age=2, cost=9000, dependence="duplicated", complexity="simple, easy access",
    ...     robustness="rugged", origin="foreign, local service", use="one shift",
    ...     product="saleable", deadlines="free",
    ... ).total
    277
    """
    years = min(int(checks.duration(age, "age")), OLDEST_YEARS)
    price_steps = bisect.bisect(PRICE_STEPS, checks.duration(cost, "cost"))
    points = {
        "age": POINTS_WHEN_NEW - POINTS_LOST_A_YEAR * years,
        "cost": POINTS_WHEN_CHEAPEST + POINTS_A_PRICE_STEP * price_steps,
        "dependence": points_for("dependence", dependence),
        "complexity": points_for("complexity", complexity),
        "robustness": points_for("robustness", robustness),
        "origin": points_for("origin", origin),
        "use": points_for("use", use),
        "product": points_for("product", product),
        "deadlines": points_for("deadlines", deadlines),
    }
    return Noiret(points)


def points_for(criterion: str, answer: str) -> int:
    """The points of one answer, which must be among the chart's choices."""
    choices = POINTS[criterion]
    return choices[checks.choice(answer, criterion, list(choices))]
