"""A beginner's mistakes: each gets an InputError that names the cause or the fix."""

import math
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import coursekit as ck

LIFE, FIT, N = ck.Weibull(2, 100), ck.fit([12, 25, 31, 44]), ck.Normal(0, 1)
INSPECTED = ck.LifeData.from_intervals([0, 5, 10], [5, 10, np.inf], [2, 5, 3])
MISTAKES = {
    "eta must be above 0": lambda: ck.Weibull(2, 0),
    "decimal point": lambda: ck.Weibull("2,5", 100),
    "finite": lambda: ck.Normal(math.nan, 1),
    "from_mean": lambda: ck.Lognormal(1000, 200),
    "write 90% as 0.9": lambda: LIFE.life_at(90),
    "missing in row 2": lambda: LIFE.reliability(pd.Series([1, None], dtype="Int64")),
    "missing in row 1": lambda: ck.LifeData(np.ma.array([1, 2], mask=[1, 0])),
    "whole number": lambda: LIFE.sample(2.5),
    "seed must": lambda: LIFE.sample(2, seed="one"),
    "is empty": lambda: ck.fit([]),
    "one flat list": lambda: ck.fit(120),
    "Pick one column.*life_cycles": lambda: ck.fit(ck.load("bearings")),
    "dates or durations": lambda: ck.fit(ck.load("compressor")["failure_date"]),
    "not a Weibull": lambda: ck.kaplan_meier(LIFE),
    "failed is 2 in row 2": lambda: ck.LifeData([1, 2], [1, 2]),
    "text 'F'.*Write 1": lambda: ck.LifeData([1, 2], ["F", "S"]),
    "failed is missing": lambda: ck.LifeData([1, 2], pd.array([True, None])),
    "1 values where 2": lambda: ck.LifeData([1, 2], [1]),
    "counts is 0.5": lambda: ck.LifeData([1, 2], counts=[1, 0.5]),
    "entry is 3 in row 2": lambda: ck.LifeData([1, 2], entry=[0, 3]),
    "below lower": lambda: ck.LifeData.from_intervals([5], [3]),
    "np.inf for a suspension": lambda: ck.LifeData.from_intervals([0, 5], [5, np.nan]),
    "no brackets": lambda: ck.fit([1, 2], LIFE),
    "one of ck.Exponential": lambda: ck.fit([1, 2], "weibull"),
    "rank_x_on_y": lambda: ck.fit([1, 2], method="rank"),
    '"beta", "eta"': lambda: ck.fit([1, 2], fixed={"shape": 2}),
    "beta must be above 0": lambda: ck.fit([1, 2], fixed={"beta": -2}),
    "True or False.*gamma": lambda: ck.fit([1, 2], location=100),
    "gamma of a Weibull": lambda: ck.fit([1, 2], ck.Normal, location=True),
    "no probability paper": lambda: ck.fit([1, 2], ck.Gamma, "rank_x_on_y"),
    'row 1 is an interval.*"mle"': lambda: ck.fit(INSPECTED, method="rank_x_on_y"),
    "two ages": lambda: ck.fit([5, 5], method="rank_x_on_y"),
    "followed from new": lambda: ck.median_ranks(ck.LifeData([2, 3], entry=[0, 1])),
    "Write 95% as 0.95": lambda: FIT.interval("beta", 95),
    "Leave one free": lambda: ck.fit([1, 2], fixed={"beta": 2, "eta": 5}).interval("beta"),
    "3 failures or more": lambda: ck.fit([100], ck.Exponential).interval(
        "rate", method="bootstrap"
    ),
    "result of ck.fit": lambda: ck.goodness_of_fit(LIFE),
    "compare_laws": lambda: ck.goodness_of_fit(ck.fit(INSPECTED)),
    "need 3 edges": lambda: ck.life_table([0, 5], [1, 2], 10),
    "not a running total": lambda: ck.life_table([0, 5, 10], [650, 870], 1000),
    "replaced must": lambda: ck.life_table([0, 5], [1], 10, replaced="no"),
    "No unit ran": lambda: ck.life_table([0, 5, 10], [10, 0], 10),
    "either units": lambda: ck.life_table([0, 5], [1]),
    "cause is missing in row 2": lambda: ck.pareto(["a", None], [1, 2]),
    "amounts is -2": lambda: ck.pareto(["a", "b"], [1, -2]),
    "no names": lambda: ck.pareto([5, 3]),
    "pairs": lambda: ck.pareto([("a", 5), ("b", 20)]),
    '"bearings"': lambda: ck.load("bearing"),
    "class Normal": lambda: ck.stress_strength(stress=ck.Normal, strength=LIFE),
    "fit.law": lambda: ck.stress_strength(stress=N, strength=FIT),
    "no single law": lambda: ck.stress_strength(stress=stats.norm(0, -1), strength=LIFE),
    "discrete": lambda: ck.form(lambda x: 5 - x, {"x": stats.poisson(2)}),
    "names of g's arguments": lambda: ck.form(lambda x, y: x - y, {"x": N}),
    "not a comparison": lambda: ck.monte_carlo(lambda x: x > 2, {"x": N}),
    "cannot be computed at x = -": lambda: ck.monte_carlo(lambda x: np.sqrt(x), {"x": N}, seed=1),
    "could not convert": lambda: ck.monte_carlo(lambda x: float("a"), {"x": N}, 10),
    "ck.explain takes": lambda: ck.explain(0.9),
    "Rows are missing": lambda: ck.explain(ck.pareto({"a": 5, "b": 3}).head(1)),
    "table that ck.pareto": lambda: ck.plot.pareto({"a": 1}),
    "one matplotlib Axes": lambda: ck.plot.curve(LIFE, ax=3),
    "there are none": lambda: ck.plot.weibull_paper(
        ck.fit(ck.LifeData([5], [0]), fixed={"beta": 2, "eta": 5})
    ),
}


@pytest.mark.parametrize("words", MISTAKES)
def test_refusal(words):
    with pytest.raises(ck.InputError, match=words) as refusal:
        MISTAKES[words]()
    assert isinstance(refusal.value, ValueError)
    assert len(refusal.value._render_traceback_()) == 1


def test_other_containers_of_numbers_are_welcome():
    for times in ((12, Decimal("25.0")), iter([12, 25]), {"a": 12, "b": 25}.values()):
        assert list(ck.LifeData(times).lower) == [12, 25]
