import re

import numpy as np
import pytest
from matplotlib.mathtext import MathTextParser
from scipy import stats

import coursekit as ck

TIMES = [400e3, 130e3, 980e3, 270e3, 660e3, 520e3]
SUSPENDED = ck.LifeData([5, 8, 9, 12], [1, 0, 1, 0])
MIXED = ck.LifeData.from_intervals([0, 5, 7, 10], [5, 10, 7, np.inf], entry=[0, 1, 2, 0])
FRAME = {"R": ck.Normal(370, 30), "S": ck.Normal(250, 50)}
XY = {"x": ck.Normal(0, 1), "y": ck.Normal(0, 1)}
PART, MEND = ck.Weibull(2, 50), ck.Exponential(0.09)
PAIR = ck.parallel([ck.Block(name, ck.Exponential(0.01), MEND) for name in "AB"])
CASES = [  # a result, and working that its explanation must show
    (ck.Weibull(2, 50, 10), r"\frac{26.23 - 10}{50}"),
    (ck.Normal(2000, 100), r"\frac{1872 - 2000}{100}"),
    (ck.Lognormal(10, 2), "e^{10 + 2^2/2} = 162800"),
    (ck.Gamma(3, 100), r"3 \times 100 = 300"),
    (stats.uniform(0, 10), "P(T > 1) = 0.9"),
    (ck.fit(TIMES), r"\beta = 1.879"),
    (ck.fit([3, 4], fixed={"beta": 2}), r"\left(\frac{25}{2}\right)^{1/2} = 3.536"),
    (ck.fit(SUSPENDED, ck.Exponential), r"\frac{2}{34} = 0.05882"),
    (ck.fit(MIXED, ck.Gamma), r"\sum \ln[F(b) - F(a)] - \sum \ln R(e)"),
    (ck.fit(TIMES, method="rank_y_on_x"), r"\frac{1 - 0.3}{6 + 0.4} = 0.1094"),
    (ck.goodness_of_fit(ck.fit(TIMES), 20, seed=1), "{20 + 1}"),
    (ck.compare_laws(TIMES), r"2 \times 1 - 2 \times (-84.65) = 171.3"),
    (ck.kaplan_meier(SUSPENDED), r"R(9) = 0.75 \times \frac{2 - 1}{2} = 0.375"),
    (ck.total_time_on_test([10, 20, 50]), r"\frac{30}{80} = 0.375"),
    (ck.life_table([0, 50, 60], [15, 6], 50), r"\frac{6}{35 \times 10} = 0.01714"),
    (ck.life_table([0, 50], [0], 50), "No unit failed"),
    (ck.pareto({"seal": 6, "bearing": 13, "belt": 1}), r"\frac{13 + 6}{20} = 0.95"),
    (ck.stress_strength(stress=FRAME["S"], strength=FRAME["R"]), r"\sqrt{30^2 + 50^2}} = 2.058"),
    (ck.stress_strength(stress=ck.Exponential(3), strength=ck.Exponential(1)), "dx = 0.25"),
    (ck.form(lambda R, S: R - S, FRAME), r"\Phi(-2.058) = 0.0198"),
    (ck.sorm(lambda x, y: 2.5 - x + 0.2 * y**2, XY), "curvatures there (0.4)"),
    (ck.monte_carlo(lambda x, y: 9 - x, XY, 100, seed=1), r"\frac{0}{100} = 0"),
    (ck.monte_carlo(lambda x, y: x, XY, 100, seed=1), r"V = \sqrt"),
    (ck.indicators([90, 110], [4, 8], [1, 3], planned=38), r"\frac{200}{200 + 12 + 38} = 0.8"),
    (PAIR, r"A = 1 - \prod (1 - A_i) = 1 - (1 - 0.9)(1 - 0.9) = 0.99"),
    (ck.MarkovChain({("up", "down"): 1, ("down", "up"): 3}), "1 P_{1} = 3 P_{2}"),
    (ck.simulate(PAIR, 100, 40, seed=1), r"{40 \times 100}"),
    (ck.spares(ck.Exponential(1 / 4000), 1000, 12), r"\frac{12 \times 1000}{4000} = 3"),
    (ck.age_replacement(PART, 100, 1000), r"100 \times 0.893 + 1000 \times 0.107 = 196.3"),
    (ck.age_replacement(ck.Exponential(0.5), 1, 9), r"\frac{5}{1} = 5"),
    (ck.block_replacement(PART, 100, 1000), "{16.71} = 12.43"),
    (ck.block_replacement(PART, 100, 1000, idle_cost=50), "{20.22} = 7.543"),
    (ck.minimal_repair(PART, 100, 1000), r"\frac{100 + 1000 \times 0.1}{15.81} = 12.65"),
    (ck.trend([10, 20, 50]), r"\sqrt"),
]


@pytest.mark.parametrize(("result", "working"), CASES, ids=lambda case: type(case).__name__)
def test_the_numbers_are_in_the_formula_and_it_can_be_typeset(result, working):
    explanation = ck.explain(result)
    assert working in explanation._repr_markdown_() and working in repr(explanation)
    for _, formula in explanation.steps:
        if formula:
            MathTextParser("path").parse(f"${re.sub(r'.[lr]vert', '|', formula)}$")


@pytest.mark.parametrize(
    ("result", "of", "working"),
    [
        (PAIR, "availability", r"0.9 + 0.1 \times e^{-0.1 \times 20} = 0.9135"),
        (PAIR, "maintainability", "1 - (1 - 0.8347)(1 - 0.8347) = 0.9727"),
        (MEND, "maintainability", r"e^{-\mu t} = e^{-0.09 \times 20} = 0.1653"),
        (PART, "renewals", "= 0.1519"),
    ],
)
def test_other_quantities_of_a_law_or_a_system(result, of, working):
    assert working in repr(ck.explain(result, t=20, of=of))


def test_users_text_stays_text():
    page = ck.explain(ck.pareto({"<script> *a* $5 [b](c)\n# d": 1}))._repr_markdown_()
    meaning = page.partition("Start with:")[2]
    assert meaning and not re.search(r"<script|[*$\[\n]", meaning)
