import csv
import math
from pathlib import Path

from pytest import approx

import coursekit as ck
from tests.reference import check

ROOT = Path(__file__).parents[2]


def test_a_repeated_event():
    a, b, c = map(ck.Event, "ABC", (0.1, 0.2, 0.3))
    top = ck.all_of(ck.any_of(a, b), ck.any_of(a, c))
    assert top.probability() == approx(0.154)
    assert top.minimal_cut_sets() == [{"A"}, {"B", "C"}]


def test_a_vote_with_large_probabilities():
    top = ck.at_least(2, *map(ck.Event, "ABC", (0.6, 0.7, 0.8)))
    assert (top.probability(), top.rare_event_sum()) == approx((0.788, 1.46))


def test_an_event_in_every_cut_set():
    a, b, c = map(ck.Event, "ABC", (0.01, 0.2, 0.3))
    top = ck.all_of(a, ck.any_of(b, c))
    assert top.probability() == approx(0.0044)
    assert top.importance()["risk_reduction"].to_dict() == approx(
        {"A": math.inf, "B": 1.466667, "C": 2.2}
    )


def test_cut_sets_do_not_depend_on_probabilities():
    for chances in [(0, 1), (None, None)]:
        assert ck.all_of(map(ck.Event, "AB", chances)).minimal_cut_sets() == [{"A", "B"}]


def test_mission_times():
    own, shared = ck.Event("own", ck.Exponential(1), 2), ck.Event("shared", ck.Exponential(1))
    assert ck.any_of(own, shared).probability([0, 3]) == approx(
        [1 - math.exp(-2), 1 - math.exp(-5)]
    )


def test_the_gas_pipeline():
    top = ck.read_open_psa(ROOT / "notebooks/data/gas_pipeline.xml")
    with (ROOT / "tests/reference/gas_pipeline_cut_sets.csv").open(encoding="utf-8") as file:
        printed = {frozenset(row["events"].split()) for row in csv.DictReader(file)}
    assert set(top.minimal_cut_sets()) == printed
    check("6.1", basic_events=len(top.components), cut_sets_total=top.count_cut_sets())
    check("6.1", cut_sets_order_1=top.count_cut_sets(2), top_probability_exact=top.probability())
    check("6.1", top_probability_rare_event=top.rare_event_sum())


def test_the_pipelines_event_tree():
    def fork(now, later, costs):
        cloud = {"later": (later, costs[1]), "never": (1 - later, costs[2])}
        return {"now": (now, costs[0]), "not now": (1 - now, cloud)}

    starts = {
        "rupture": (1e-4, fork(0.3, 0.2, [1e7, 8e6, 5e5])),
        "leak": (1e-3, fork(0.05, 0.1, [2e6, 1e6, 5e4])),
    }
    tree = ck.event_tree({**starts, "none": (0.9989, -100)})
    check("6.2", total_risk=tree.risk, scenarios=len(tree.scenarios))
    check("6.2", sum_of_scenario_probabilities=tree.scenarios["probability"].sum())
    assert list(tree.scenarios.loc["S2"]) == [
        "rupture, not now, later",
        approx(1.4e-5),
        8e6,
        approx(112),
    ]
