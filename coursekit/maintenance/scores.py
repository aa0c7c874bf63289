"""Two scoring methods: which machines deserve preventive work, and which failures come first."""

import bisect
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from coursekit import checks
from coursekit.errors import InputError

FACTORS = ("severity", "occurrence", "detection")
ACTIONS = {  # from each criticality upwards, on scales of 1 to 4
    1: "no preventive task",
    16: "infrequent task",
    32: "frequent task",
    36: "improve it",
    48: "redesign",
}
COSTS = (3000, 15_000, 30_000, 45_000, 150_000)  # euros: each step adds 10 points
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


def fmeca(modes: Any, scale: int = 4) -> pd.DataFrame:
    """Rank failure modes by criticality: severity x occurrence x detection.

    `modes` is a table with those three columns, each scored from 1 (best) to `scale` (worst).
    Equal criticalities go by severity. The bands of `action` exist for a scale of 4 only.

    >>> modes = {"severity": [2, 4], "occurrence": [3, 3], "detection": [1, 3]}
    >>> fmeca(modes)[["criticality", "action"]].to_numpy().tolist()
    [[36, 'improve it'], [6, 'no preventive task']]
    """
    top = checks.whole(scale, "scale", least=2)
    if not isinstance(modes, pd.DataFrame | dict) or not set(FACTORS) <= set(modes):
        raise InputError('Give a table with the columns "severity", "occurrence" and "detection".')
    scores, rows = {}, len(checks.column(modes["severity"], "severity"))
    for name in FACTORS:
        values = checks.counts(modes[name], name, rows)
        fix = f"A score runs from 1 to {top}. For scores up to 10, give scale=10."
        checks.refuse_rows((values < 1) | (values > top), values, name, fix)
        scores[name] = values.astype(np.int64)
    try:
        table = pd.DataFrame(modes).assign(
            **scores, criticality=np.prod([*scores.values()], axis=0)
        )
    except ValueError:
        raise InputError(f"Every column needs {rows} values, one for each mode.") from None
    if top == 4:
        band = np.searchsorted([*ACTIONS], table["criticality"], side="right") - 1
        table["action"] = np.array([*ACTIONS.values()])[band]
    return table.sort_values(["criticality", "severity"], ascending=False, kind="stable")


@dataclass(frozen=True, repr=False)
class Noiret:
    """The `points` of each of the nine criteria, and what their total advises."""

    points: dict[str, int]

    @property
    def total(self) -> int:
        """The sum of the points."""
        return sum(self.points.values())

    @property
    def advice(self) -> str:
        """Preventive work is "not needed" up to 510 points, and "recommended" from 560."""
        return ("not needed", "optional", "recommended")[bisect.bisect([511, 560], self.total)]

    def __repr__(self) -> str:
        parts = [f"{name} {points}" for name, points in self.points.items()]
        verdict = f"Noiret score {self.total}: preventive maintenance is {self.advice}"
        return "\n".join([verdict, ", ".join(parts[:5]), ", ".join(parts[5:])])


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

    `age` is in years and `cost` in euros. `product` is what a failure does to the product.
    For the other answers, type any word, and the refusal lists the choices.

    >>> noiret(
    ...     age=2, cost=9000, dependence="duplicated", complexity="simple, easy access",
    ...     robustness="rugged", origin="foreign, local service", use="one shift",
    ...     product="saleable", deadlines="free",
    ... ).total
    277
    """
    points = {
        "age": 90 - 4 * min(int(checks.duration(age, "age")), 20),
        "cost": 5 + 10 * bisect.bisect(COSTS, checks.duration(cost, "cost")),
    }
    answers = dependence, complexity, robustness, origin, use, product, deadlines
    for (name, options), answer in zip(POINTS.items(), answers, strict=True):
        points[name] = options[checks.choice(answer, name, [*options])]
    return Noiret(points)
