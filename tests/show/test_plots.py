"""nbval cannot see a picture, so these read back what each plot drew."""

import inspect

import matplotlib.pyplot as plt
import numpy as np
import pytest
from pytest import approx
from scipy import stats

import coursekit as ck

DIAGRAMS = {"block_diagram", "fault_tree", "event_tree", "markov_chain"}  # they have no axes
TIMES = np.array([12, 25, 31, 44, 58, 73])
LIFE, TWIN = ck.Weibull(2, 50), stats.weibull_min(2, scale=50)
FIT = ck.fit(TIMES, fixed={"beta": 2})
FITTED = stats.weibull_min(2, scale=np.sqrt(np.mean(TIMES**2)))
SUSPENDED = ck.LifeData([5, 8, 9, 12], [1, 0, 1, 0])
FRAME = {"R": ck.Normal(370, 30), "S": ck.Normal(250, 50)}
PUMP = ck.Block("pump", ck.Exponential(0.01), repair=ck.Exponential(0.09))
PROCESS = ck.power_law([40, 69, 101, 120, 142, 154])
WEAR = ck.degradation(["$a^$"] * 5, [0, 100, 200, 300, 400], [0, 0.8, 1.3, 1.9, 2.9], 5)
ARGUMENTS = {
    "degradation": WEAR,
    "failure_finding": ck.failure_finding(LIFE, unavailability=0.02),
    "monitoring_cost": ck.inspection(0.05, LIFE, 200, 500, 5000),
    "pfd": ck.pfd(2e-6, 8760, vote=(1, 2), common_cause=0.05),
    "remaining_life": WEAR,
    "forecast": PROCESS.forecast(50),
    "histories": PROCESS.fleet,
    "imperfect_repair": ck.imperfect_repair(PROCESS.fleet),
    "mean_cumulative": ck.mean_cumulative(PROCESS.fleet),
    "overhaul": PROCESS.overhaul(5, 1),
    "power_law": PROCESS,
    "accelerated": ck.accelerated([9, 14, 26, 2, 3, 6], [90, 90, 90, 120, 120, 120]),
    "compare_samples": ck.compare_samples(TIMES, SUSPENDED),
    "demonstration": ck.mtbf_demonstration(1000, 0.9),
    "fit_modes": ck.fit_modes([5, 40, 70, 80, 95], ["$leak", "$leak", "$a^$", "$a^$", None]),
    "mtbf_limits": ck.mtbf_limits(800, 0),
    "update_rate": ck.update_rate(ck.Gamma(0.5, 2e-5), 0, 175_200),
    "weibayes": ck.weibayes(SUSPENDED, 2),
    "availability": PUMP,
    "calendar": ck.abac_abad({"belt": ck.minimal_repair(LIFE, 1, 10)}, 8),
    "kelly_chart": {"belt": (2, 10)},
    "cost_curve": ck.age_replacement(LIFE, 100, 1000),
    "maintainability": PUMP,
    "renewal_function": LIFE,
    "spares": ck.spares(ck.Exponential(0.003), 1000),
    "timeline": ck.indicators([90, 110], [4, 8], waiting=[1, 3]),
    "trend": ck.trend(TIMES),
    "curve": LIFE,
    "density": TWIN,
    "design_point": ck.form(lambda R, S: R - S, FRAME),
    "failure_rate": ck.life_table([0, 50, 60], [15, 6], 50),
    "kaplan_meier": ck.kaplan_meier(SUSPENDED),
    "lives": SUSPENDED,
    "monte_carlo": ck.monte_carlo(lambda R, S: R - S, FRAME, 1000, seed=1),
    "pareto": ck.pareto({"seal": 6, "bearing": 13, "belt": 1}),
    "probabilities": stats.binom(2, 0.5),
    "reliability_band": FIT,
    "stress_strength": ck.stress_strength(stress=FRAME["S"], strength=FRAME["R"]),
    "total_time_on_test": TIMES,
    "weibull_paper": FIT,
}


def drawn(name, /, **options):
    if name == "remaining_life":
        options["level_now"] = 2
    return getattr(ck.plot, name)(ARGUMENTS[name], **options)


def line(ax, label):
    (found,) = (each for each in ax.lines if each.get_label().startswith(label))
    return found.get_xydata().T


def heights(ax):
    return [bar.get_height() for bar in ax.patches]


@pytest.mark.parametrize(
    "name", sorted(set(ck.plot.__all__) - {"axes", "panels", "four_curves"} - DIAGRAMS)
)
def test_every_plot_uses_the_given_axes_and_describes_itself(name):
    figure, ax = plt.subplots()
    assert drawn(name, ax=ax) is ax
    assert plt.get_fignums() == [figure.number]
    assert (ax.get_ylabel() or ax.get_xlabel()) and len(figure.get_label()) > 20
    drawn(name).figure.canvas.draw()


def test_four_curves():
    functions = TWIN.sf, TWIN.cdf, TWIN.pdf, lambda t: 2 * t / 50**2
    for ax, function in zip(ck.plot.four_curves(LIFE), functions, strict=True):
        t, y = ax.lines[0].get_xydata().T
        assert y == approx(function(t)) and TWIN.cdf(t[-1]) > 0.99


def test_the_shaded_area_is_the_probability():
    x, y = drawn("density", shade=[(20, 60)]).collections[0].get_paths()[0].vertices.T
    assert abs(np.trapezoid(y, x)) == approx(TWIN.cdf(60) - TWIN.cdf(20), rel=1e-3)


def test_bars():
    assert heights(drawn("probabilities")) == approx([0.25, 0.5, 0.25])
    assert heights(drawn("failure_rate")) == approx([15 / 2500, 6 / 350])
    assert [bar.get_width() for bar in drawn("failure_rate").patches] == [50, 10]
    assert heights(ax := drawn("pareto")) == [13, 6, 1]
    assert [label.get_text() for label in ax.get_xticklabels()] == ["bearing", "seal", "belt"]
    assert line(ax, "running")[1] == approx([13, 19, 20])
    assert [bar.get_width() for bar in drawn("pareto", cumulative=False).patches] == [13, 6, 1]


def test_each_rate_has_its_exact_poisson_interval():
    table = ck.life_table([0, 10, 20], [0, 7], operating_time=[100, 20_000])
    none, seven = ck.plot.failure_rate(table).collections[0].get_segments()
    assert none[:, 1] == approx([0, -np.log(0.025) / 100])
    assert seven[:, 1] == approx(np.array([5.629, 28.845]) / 40_000, rel=1e-4)  # chi-square table
    assert not ck.plot.failure_rate(table, band=False).collections


@pytest.mark.parametrize(
    ("ages", "failed", "age", "followed"),
    [
        ([5, 8, 9, 12], [1, 0, 1, 0], 3, 4),
        ([5, 8, 9, 12], [0, 0, 1, 0], 6, 3),
        ([5, 8, 9, 12], [0, 0, 0, 0], 10, 1),
    ],
)
def test_the_staircase_has_a_band_before_its_first_failure(ages, failed, age, followed):
    (band,) = ck.plot.kaplan_meier(ck.LifeData(ages, failed)).collections[0].get_paths()
    low = stats.binomtest(followed, followed).proportion_ci().low
    assert band.contains_point((age, low + 0.001)) and not band.contains_point((age, low - 0.001))


def test_lives_and_their_staircase():
    assert line(drawn("lives"), "failed").tolist() == [[5, 9], [1, 3]]
    assert line(drawn("lives"), "last seen").tolist() == [[8, 12], [2, 4]]
    ax = drawn("kaplan_meier")
    assert line(ax, "Kaplan").tolist() == [[0, 5, 9, 12], [1, 0.75, 0.375, 0.375]]
    assert line(ax, "censored").tolist() == [[8, 12], [0.75, 0.375]]
    totals = np.minimum(TIMES, TIMES[:, None]).sum(axis=1)
    assert line(drawn("total_time_on_test"), "data")[1][1:] == approx(totals / TIMES.sum())


def test_weibull_paper():
    ax = drawn("weibull_paper", band=True)
    t, y = line(ax, "failures")
    assert t == approx(TIMES) and 1 - np.exp(-np.exp(y)) == approx((np.arange(1, 7) - 0.3) / 6.4)
    t, y = line(ax, "Weibull")
    assert y == approx(np.log(-FITTED.logsf(t)))
    percents = [float(label.get_text()) for label in ax.get_yticklabels()]
    assert 100 * -np.expm1(-np.exp(ax.get_yticks())) == approx(percents)


def test_weibull_paper_with_a_location_or_inspections():
    ax = ck.plot.weibull_paper(ck.fit(TIMES, fixed={"gamma": 10}))
    assert line(ax, "failures")[0] == approx(TIMES - 10)
    data = ck.LifeData.from_intervals([0, 5, 10], [5, 10, np.inf], [2, 5, 3])
    t, y = line(ck.plot.weibull_paper(data), "failures")
    assert list(t) == [5, 10] and np.exp(-np.exp(y)) == approx([0.8, 0.3])


def test_reliability_band():
    ax = drawn("reliability_band")
    t, r = line(ax, "Weibull")
    assert r == approx(FITTED.sf(t))
    assert ax.collections[0].get_paths()[0].contains_points(np.c_[t, r][1:-1]).all()


def test_structures():
    x, y = line(drawn("stress_strength"), "stress")
    assert y == approx(stats.norm(250, 50).pdf(x))
    ax = drawn("design_point")
    assert line(ax, "design point").ravel() == approx(np.array([-30, 50]) * 120 / 3400)
    u, v = line(ax, "FORM")
    assert 370 + 30 * u == approx(250 + 50 * v)
    draws, estimate = line(drawn("monte_carlo"), "estimate")
    assert (draws[-1], 1000 * estimate[-1]) == approx((1000, ARGUMENTS["monte_carlo"].failures))


def test_a_long_tail_does_not_squash_the_picture():
    result = ck.stress_strength(stress=ck.Lognormal(4, 1.5), strength=ck.Weibull(6, 120))
    assert ck.plot.stress_strength(result).get_xlim()[1] < 1000


def test_users_text_stays_text():
    awkward = r"$\nonsense$"  # as mathematics, this would stop the drawing
    for name in ARGUMENTS:
        accepted = inspect.signature(getattr(ck.plot, name)).parameters
        drawn(
            name, **dict.fromkeys({"unit", "name", "label"} & set(accepted), awkward)
        ).figure.canvas.draw()
        plt.close()
    ck.plot.pareto(ck.pareto({awkward: 1})).figure.canvas.draw()
    ck.sketch.flow([[awkward, "b"]], back=awkward).figure.canvas.draw()
    assert "&lt;b&gt;" in ck.explore.survivors([1, 2], unit=f"<b>{awkward}").caption.value


def test_bars_of_ones_own_keep_their_names():
    ax = ck.plot.axes("Part", "Failures")
    ax.bar(["seal", "belt"], [3, 1])
    assert [label.get_text() for label in ax.get_xticklabels()] == ["seal", "belt"]
