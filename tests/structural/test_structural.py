import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import integrate, optimize, stats

import coursekit as ck
from tests.reference import check

Phi, STANDARD = stats.norm.cdf, ck.Normal(0, 1)
XY = {"x": STANDARD, "y": STANDARD}
FRAME = {"R": ck.Normal(370, 30), "S": ck.Normal(250, 50)}


def margin(R, S):
    return R - S


def risk(stress, strength):
    return ck.stress_strength(stress=stress, strength=strength).failure_probability


class TestStressStrength:
    def test_course_values(self):
        stress, strength = (ck.Normal(*row[2:]) for row in ck.load("stress_strength").itertuples())
        for result in (
            ck.stress_strength(stress=stress, strength=strength),
            ck.form(margin, FRAME),
        ):
            check("2.9", reliability_index=result.index, reliability=result.reliability)
            check("2.9", failure_probability=result.failure_probability)

    def test_a_stress_with_a_long_tail(self):
        assert risk(ck.Lognormal(4, 1.5), ck.Weibull(6, 120)) == approx(0.3239381)

    def test_laws_far_apart(self):
        weak, strong = ck.Normal(200, 15), ck.Normal(420, 20)
        assert risk(weak, strong) == approx(6.840808e-19, abs=0, rel=1e-6)
        swapped = ck.stress_strength(stress=strong, strength=weak)
        assert swapped.reliability == approx(6.840808e-19, abs=0, rel=1e-6)

    @given(st.floats(-25, 25), st.floats(-5, 5), st.sampled_from([ck.Normal, ck.Lognormal]))
    def test_any_distance_and_any_ratio_of_widths(self, index, log_ratio, law):
        one, other = np.array([1, 10**log_ratio]) / math.hypot(1, 10**log_ratio)
        result = ck.stress_strength(stress=law(3, one), strength=law(3 + index, other))
        assert result.failure_probability == approx(Phi(-index), rel=1e-8, abs=0)
        assert result.index == approx(index, abs=1e-8)

    def test_laws_with_edges(self):
        assert risk(stats.uniform(0, 2), stats.uniform(1, 2)) == approx(1 / 8)
        assert risk(stats.uniform(0, 1), stats.uniform(2, 1)) == 0
        assert risk(ck.Exponential(1), ck.Weibull(1, 2, gamma=30)) == approx(
            math.exp(-30) / 3, abs=0, rel=1e-6
        )
        assert risk(ck.Gamma(0.3, 1), ck.Gamma(2, 1)) == approx(stats.beta(2, 0.3).cdf(0.5))


class TestForm:
    def test_the_mean_point_has_already_failed(self):
        for method in (ck.form, ck.sorm):
            point = method(margin, {"R": ck.Normal(90, 6), "S": ck.Normal(100, 8)})
            assert (point.index, point.failure_probability) == approx((-1, 0.8413447))
            assert point.design_point == approx({"R": 93.6, "S": 93.6})
            assert point.importance == approx({"R": 0.36, "S": 0.64})

    @pytest.mark.parametrize(
        "g",
        [
            lambda x: 1 + math.exp(x),
            lambda x: 1 + np.exp(x),
            lambda x: 1 + x**2,
            lambda x: -1 - x**2,
            lambda x: 2.0,
            lambda x: x**2,
            lambda x: 1.0 if x < 2 else -1.0,
        ],
    )
    def test_no_design_point_is_refused(self, g):
        with pytest.raises(ck.InputError, match=r"ck\.monte_carlo"):
            ck.form(g, {"x": STANDARD})

    @pytest.mark.parametrize("unit", [1e-15, 1e-6, 1, 1e9])
    def test_the_unit_does_not_matter(self, unit):
        R, S = (ck.Lognormal.from_mean(mean * unit, 3e7 * unit) for mean in (3e8, 1.5e8))
        point = ck.form(margin, {"R": R, "S": S})
        assert (point.index, point.failure_probability) == approx((3.191869, 7.067777e-4))

    @pytest.mark.parametrize(
        "g",
        [
            lambda x, y: 3 - x * y,
            lambda x, y: 3 - x - 0.5 * y**2,
            lambda x, y: 3 - x - 0.1 * y**4,
            lambda x, y: (10 + 5 * x) ** 3 + (9.9 + 5 * y) ** 3 - 18,
            lambda x, y: 3 - x + 2 * (y - 0.5) ** 2,
            lambda x, y: min(0.1 * (7 - x), 2.5 - y),
        ],
    )
    def test_awkward_margins_against_a_sweep_of_directions(self, g):
        def reach(angle):
            along = np.vectorize(lambda r: g(r * math.cos(angle), r * math.sin(angle)))
            past = np.flatnonzero(along(np.arange(0, 8, 0.1)) <= 0)
            return (
                optimize.brentq(along, past[0] / 10 - 0.11, past[0] / 10 + 0.01) if len(past) else 9
            )

        nearest = min(map(reach, np.linspace(0, 2 * np.pi, 720)))
        assert ck.form(g, XY).index == approx(nearest, abs=1e-3)

    def test_a_second_way_to_fail_is_pointed_out(self):
        assert "elsewhere" in repr(ck.form(lambda x, y: 3 - x * y, XY))
        assert "elsewhere" not in repr(ck.form(margin, FRAME))

    def test_scipy_laws_and_constants(self):
        point = ck.form(margin, {"R": 120, "S": stats.gumbel_r(50, 8)})
        assert point.failure_probability == approx(stats.gumbel_r(50, 8).sf(120))

    @pytest.mark.parametrize(("distance", "bend"), [(2.5, 0.4), (3, -0.1), (-2.5, -0.4)])
    def test_sorm_follows_a_curved_limit_state(self, distance, bend):
        point = ck.sorm(lambda x, y: distance + bend / 2 * y**2 - x, XY)
        way = np.sign(distance)
        beyond = integrate.quad(
            lambda y: stats.norm.pdf(y) * Phi(-way * (distance + bend / 2 * y**2)), -9, 9
        )[0]
        assert point.curvatures == approx((way * bend,))
        assert min(point.failure_probability, point.reliability) == approx(beyond, rel=0.02)

    def test_too_much_curvature_is_pointed_out(self):
        assert "curved" in repr(ck.form(lambda x, y: 2.5 - x + 0.2 * y**2, XY))
        assert "sharply curved" in repr(ck.sorm(lambda x, y: 3 - x - 0.14 * y**2, XY))


class TestMonteCarlo:
    def test_its_estimate_and_its_error(self):
        run, exact = (
            ck.monte_carlo(margin, FRAME, draws=5e5, seed=1),
            Phi(-120 / math.hypot(30, 50)),
        )
        assert run.failure_probability == approx(exact, abs=3 * run.standard_error)
        assert run.standard_error == approx(math.sqrt(exact * (1 - exact) / 5e5), rel=0.02)
        assert run.interval(0.9) == approx(
            stats.binomtest(run.failures, 500_000).proportion_ci(0.9)
        )
        assert run.history[-1] == (500_000, run.failures)

    def test_course_value(self):
        run = type(ck.monte_carlo(margin, FRAME, 10))(failures=400, draws=40_000_000, history=())
        check("2.u6", coefficient_of_variation=100 * run.coefficient_of_variation)

    def test_no_failure_is_not_no_risk(self):
        run = ck.monte_carlo(lambda x, y: 9 - x, XY, draws=1000, seed=1)
        assert run.interval() == approx((0, 1 - 0.025 ** (1 / 1000)))
        assert "not 0" in repr(run)

    @pytest.mark.parametrize(
        "g",
        [
            lambda x, y: 1 - max(x, y),
            lambda x, y: 1 - np.max([x, y]),
            lambda x, y: 1 + 0 * x - np.max([x, y]),
            lambda x, y: math.e - math.exp(x if x > y else y),
        ],
    )
    def test_a_margin_written_for_single_numbers(self, g):
        on_arrays = ck.monte_carlo(lambda x, y: 1 - np.maximum(x, y), XY, 2000, seed=1)
        assert ck.monte_carlo(g, XY, 2000, seed=1).failures == on_arrays.failures

    def test_a_discrete_variable(self):
        run = ck.monte_carlo(margin, {"R": 5, "S": stats.poisson(3)}, 20_000, seed=1)
        assert run.failure_probability == approx(stats.poisson(3).sf(4), abs=0.01)
