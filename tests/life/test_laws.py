import math

import mpmath as mp
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

import coursekit as ck
from coursekit.life.law import as_law
from tests.reference import check

TWINS = [
    (ck.Exponential(0.02), stats.expon(scale=50)),
    (ck.Weibull(0.6, 50), stats.weibull_min(0.6, scale=50)),
    (ck.Weibull(1, 50), stats.expon(scale=50)),
    (ck.Weibull(3, 50, 10), stats.weibull_min(3, 10, 50)),
    (ck.Normal(50, 12), stats.norm(50, 12)),
    (ck.Lognormal(-1, 2), stats.lognorm(2, scale=math.exp(-1))),
    (ck.Gamma(0.4, 50), stats.gamma(0.4, scale=50)),
    (ck.Gamma(2000, 0.025), stats.gamma(2000, scale=0.025)),
    (as_law(stats.gumbel_r(50, 8), "law"), stats.gumbel_r(50, 8)),
]


@pytest.mark.parametrize(("law", "twin"), TWINS, ids=lambda law: type(law).__name__)
class TestAgainstScipy:
    def test_functions(self, law, twin):
        t = np.r_[-5, twin.ppf([1e-6, 0.1, 0.5, 0.9, 0.999999])]
        assert law.reliability(t) == approx(twin.sf(t), rel=1e-9)
        assert law.cdf(t) == approx(twin.cdf(t), rel=1e-9)
        assert law.pdf(t) == approx(twin.pdf(t), rel=1e-9)
        assert law.hazard(t) == approx(twin.pdf(t) / twin.sf(t), rel=1e-9)
        assert law.cumulative_hazard(t) == approx(-twin.logsf(t), rel=1e-8)
        assert (law.mean(), law.std()) == approx((twin.mean(), twin.std()), rel=1e-12)

    def test_quantiles(self, law, twin):
        p = np.array([0, 1e-30, 0.3, 0.99, 1])
        assert law.quantile(p) == approx(twin.ppf(p), rel=1e-9, abs=0)
        assert law.life_at(p) == approx(twin.isf(p), rel=1e-9, abs=0)

    def test_samples_follow_the_law_and_the_seed(self, law, twin):
        assert stats.kstest(law.sample(3000, seed=1), twin.cdf).pvalue > 0.01
        assert list(law.sample(3, seed=1)) == list(law.sample(3, seed=1)) != list(law.sample(3, 2))

    def test_ends_are_never_nan(self, law, twin):
        t = [-np.inf, -1e30, 0, 1e-300, 1e30, np.inf]
        for function in (law.reliability, law.cdf, law.pdf, law.cumulative_hazard):
            assert not np.isnan(function(t)).any()
        assert not np.isnan(law.hazard(t[1:-1])).any()
        assert (law.reliability(np.inf), law.cdf(-np.inf)) == (0, 0)

    def test_one_number_gives_a_float_and_a_column_an_array(self, law, twin):
        assert type(law.hazard(40)) is type(law.quantile(0.5)) is float
        assert law.cdf(pd.Series([40, 50], dtype="Int64")) == approx(twin.cdf([40, 50]))


@pytest.mark.parametrize(
    ("law", "t", "survival"),
    [
        (ck.Normal(0, 1), 200, lambda t: mp.ncdf(-t)),
        (ck.Lognormal(0, 0.1), 1e6, lambda t: mp.ncdf(-10 * mp.log(t))),
        (ck.Weibull(3, 1), 500, lambda t: mp.exp(-(t**3))),
        (ck.Gamma(2.5, 1), 650, lambda t: mp.gammainc(2.5, t, regularized=True)),
        (ck.Gamma(0.3, 1), 1e9, lambda t: mp.gammainc(0.3, t, regularized=True)),
        (ck.Gamma(3000, 1), 6000, lambda t: mp.gammainc(3000, t, regularized=True)),
    ],
)
def test_far_upper_tail(law, t, survival):
    with mp.workdps(60):
        age = mp.mpf(t)
        assert law.cumulative_hazard(t) == approx(float(-mp.log(survival(age))), rel=1e-11)
        slope = mp.diff(lambda x: -mp.log(survival(x)), age, h=age * 1e-20)
        assert law.hazard(t) == approx(float(slope), rel=1e-10, abs=0)


def test_far_lower_tail():
    assert ck.Exponential(1e-20).cdf(1) == approx(1e-20, rel=1e-12, abs=0)
    assert ck.Weibull(4, 1).cdf(1e-50) == approx(1e-200, rel=1e-12, abs=0)
    assert ck.Normal(0, 1).cumulative_hazard(-30) == approx(float(mp.ncdf(-30)), rel=1e-12, abs=0)
    exact = float(mp.gammainc(100, 0, 0.04, regularized=True))
    assert ck.Gamma(100, 1).cdf(0.04) == approx(exact, rel=1e-11, abs=0)


@pytest.mark.parametrize("beta", [99, 101, 1e4, 1e9])
def test_standard_deviation_of_a_very_narrow_weibull(beta):
    with mp.workdps(60):
        x = 1 / mp.mpf(beta)
        exact = float(mp.sqrt(mp.gamma(1 + 2 * x) - mp.gamma(1 + x) ** 2))
    assert ck.Weibull(beta, 1).std() == approx(exact, rel=1e-10, abs=0)


def test_lognormal_from_its_own_mean():
    law = ck.Lognormal.from_mean(300, 90)
    assert stats.lognorm(law.sigma, scale=math.exp(law.mu)).stats() == approx((300, 8100))


def test_course_values():
    life = ck.Exponential(1e-3)
    check(
        "2.u4", reliability_at_mtbf=life.reliability(1000), variance_for_mtbf_1000h=life.std() ** 2
    )
    check("2.u5", time_to_reliability_90_over_mtbf=life.life_at(0.9) / 1000)
    duty = ck.load("radar_duty").itertuples()
    ground, deck = (
        ck.Exponential(d.failure_rate_per_h).reliability(500 * d.duty_h_per_day) for d in duty
    )
    check(
        "2.4", reliability_ground=ground, reliability_deck=deck, reliability_500_days=ground * deck
    )
    life = ck.Normal(2000, 100)
    between = life.cdf(2150) - life.cdf(1850)
    check("2.5", reliability_1850h=life.reliability(1850), p_failure_1850h_to_2150h=between)
    check("2.6", p_rejected=2 * ck.Normal(10, 0.2).cdf(9.54))
    life = ck.Lognormal(10, 2)
    early, late = life.reliability([2e4, 4e4])
    check("2.7", reliability_20000h=early, reliability_40000h=late, mean_life=life.mean())
    life = ck.Weibull(1.8, 5.58e5)
    check("2.8", mtbf=life.mean(), life_at_reliability_90=life.life_at(0.9))
    check("2.8", reliability_at_mtbf=100 * life.reliability(life.mean()))
