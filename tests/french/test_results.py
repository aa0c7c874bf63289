"""Results and refusals of the mathematics, in French."""

import pickle
import re

import pytest

import coursekit as ck
from coursekit.language import NO_BREAK_SPACE, speaking
from tests.french.leftovers import english_in
from tests.test_refusals import LEFT_OVERS, MISTAKES

TIMES = [12, 25, 31, 44, 58, 73]
NOT_OURS = re.compile(r"^failures|could not convert string to float")  # an argument; Python's words


def said(thing):
    return str(thing).replace(NO_BREAK_SPACE, " ")


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_refusal_is_french(mistake, french):
    with pytest.raises(ck.InputError) as refusal:
        MISTAKES[mistake]()
    assert not english_in(NOT_OURS.sub("", str(refusal.value)))
    assert not LEFT_OVERS.search(str(refusal.value))


def test_what_reads_as_code_keeps_the_point(french):
    assert repr(ck.Weibull(1.5, 100)) == "Weibull(beta=1.5, eta=100)"
    assert repr(ck.Block("A", 0.95)) == "Block('A', 0.95)"
    assert repr(ck.Event("A", ck.Exponential(0.5), 2.5)).endswith("0.5), mission_time=2.5)")
    assert re.fullmatch(r"\(\d\.\d+, \d\.\d+\)", repr(ck.fit(TIMES).interval("beta")))


def test_a_sentence_has_the_comma_and_the_french_plural(french):
    data = ck.LifeData([1.5, 2.5])
    assert (
        said(data) == "LifeData : 2 unités, 2 défaillances, 0 donnée censurée ; âges de 1,5 à 2,5"
    )


def test_remarks_follow_a_change_of_language():
    fit = ck.fit(TIMES)
    english = fit.remarks
    with speaking("fr"):
        assert fit.remarks[0].startswith("6 défaillances")
    assert fit.remarks == english


def test_a_verdict_is_an_english_value_that_prints_in_french(french):
    table = ck.compare_laws(TIMES)
    assert table["verdict"].iloc[0] == "best"
    assert "la meilleure" in repr(table[["aic", "verdict"]].round(1))
    assert "la meilleure" in pickle.loads(pickle.dumps(table))._repr_html_()


def test_fmeca_knows_its_own_actions_in_french(french):
    table = ck.fmeca(ck.fmeca({"severity": [4], "occurrence": [4], "detection": [3]}))
    assert list(table["action"]) == ["redesign"]
    assert "given_action" not in table
    assert "reconcevoir" in repr(table)
