import pandas as pd

import coursekit as ck
from tests.reference import check


def test_pipelines():
    causes = ck.load("pipeline_failure_causes")
    table = ck.pareto(causes["cause"], causes["failures_count"])
    zone_a = table[table["zone"] == "A"]
    check("1.1", total_failures=table["amount"].sum(), zone_a_causes=len(zone_a))
    check("1.1", zone_a_share_of_failures=100 * zone_a["share"].sum())
    check("1.1", zone_a_share_of_causes=len(zone_a) / len(table))


def test_repeated_causes_are_added_up():
    log = ck.load("compressor")
    table = ck.pareto(log["cause"], log["ttr_h"])
    first, second, _, fourth = 100 * table["cumulative_share"].head(4)
    check("compressor.pareto", top_cause_share=first, top_two_share=second, top_four_share=fourth)


def test_a_zone_ends_when_its_limit_is_reached_exactly():
    assert "".join(ck.pareto(list("abcd"), [0.7, 0.1, 0.1, 0.1])["zone"]) == "AABB"


def test_every_form_of_the_same_data():
    causes = pd.Series(["belt", "seal", "seal"], index=[7, 8, 9])
    for form in (causes, causes.astype("category"), causes.value_counts(), {"belt": 1, "seal": 2}):
        assert ck.pareto(form)["amount"].to_dict() == {"seal": 2, "belt": 1}
    assert ck.pareto(pd.Series([4, 9, 9]).value_counts())["amount"].to_dict() == {9: 2, 4: 1}
