"""What figures, workings, tables and explorers do differently in French."""

import matplotlib.pyplot as plt
import pandas as pd
import pytest
from IPython.core.formatters import HTMLFormatter
from matplotlib.ticker import PercentFormatter

import coursekit as ck
from coursekit.language import speaking
from coursekit.show.headings import NAMES
from coursekit.show.paper import working
from coursekit.show.slips.notebook import is_course_folder
from coursekit.show.style import with_unit
from coursekit.show.tables import translate_headings

pytestmark = pytest.mark.usefixtures("french")


@pytest.fixture
def ax():
    yield ck.plot.axes()
    plt.close("all")


def drawn(axis):
    """The labels of an axis, as the last drawing left them."""
    axis.figure.draw_without_rendering()
    return [tick.label1.get_text() for tick in axis.majorTicks]


def test_ticks_have_commas_whatever_is_set_later(ax):
    assert "0,2" in drawn(ax.xaxis)
    assert "0,2" in drawn(ax.twinx().yaxis)
    assert "0,2" in drawn(ax.secondary_xaxis("top").xaxis)
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=1))
    assert "20,0\xa0%" in drawn(ax.yaxis)
    ax.set(xscale="log", xlim=(1.1, 1.9))
    drawn(ax.xaxis)
    assert any("1{,}2" in tick.label1.get_text() for tick in ax.xaxis.minorTicks)


def test_an_offset_has_its_comma(ax):
    ax.set_ylim(12.50001, 12.50002)
    drawn(ax.yaxis)
    ax.ticklabel_format(axis="y", useOffset=True)
    drawn(ax.yaxis)
    assert ax.yaxis.get_offset_text().get_text().endswith("+1,25e1")


def test_names_on_an_axis_keep_their_points(ax):
    ax.barh(["P-1.2", "1.0"], [1, 2])
    ax.set_xticks([0.5, 1, 2], ["0.5", "P-1.2", "3.1"])
    assert drawn(ax.yaxis)[:2] == ["P-1.2", "1.0"]
    assert drawn(ax.xaxis)[:3] == ["0,5", "P-1.2", "3.1"]


@pytest.mark.parametrize(
    ("unit", "one"),
    [
        ("mois", "mois"),
        ("jours", "jour"),
        ("s", "s"),
        ("ms", "ms"),
        ("heures de marche", "heure de marche"),
        ("milliers de cycles", "millier de cycles"),
    ],
)
def test_a_rate_is_per_one_unit(unit, one):
    assert with_unit("Taux", unit, per=True) == f"Taux (par {one})"


def test_a_working_has_commas_and_upright_accents(monkeypatch):
    shown = []
    monkeypatch.setattr(working, "show", lambda *forms: shown.extend(forms))
    assert ck.work("t_bar_réel(0.5) = min(a, 2.5)", "années", number="1.4", a=0.9) == 0.9
    latex, plain = shown
    assert r"\bar{t}_{\text{réel}}(0{,}5)" in latex
    assert r"\min\left(0{,}9\,;\ 2{,}5\right)" in latex
    assert r"= 0{,}9\ \text{années} \qquad \text{(1.4)}" in latex
    assert plain == "t_bar_réel(0,5) = 0,9 années, d'après min(a, 2.5)"


def test_an_explanation_has_commas_in_its_formulas():
    explanation = ck.explain(ck.Exponential(0.001), t=500)
    assert explanation.steps[1].formula == "F(t) = 1 - R(t) = 1 - 0{,}6065 = 0{,}3935"


@pytest.mark.parametrize("folder", ["notebooks", "notebooks/cases", "exercises", "solutions"])
def test_slips_are_answered_in_the_french_folders(tmp_path, folder):
    assert not is_course_folder(tmp_path / "fr" / folder)
    (tmp_path / "notebooks").mkdir()
    (tmp_path / "notebooks/00_start_here.ipynb").touch()
    assert is_course_folder(tmp_path / "fr" / folder)


@pytest.fixture
def as_html():
    formatter = HTMLFormatter()
    translate_headings(formatter)
    return formatter


def test_a_table_has_french_headings_over_its_own_names(as_html):
    table = ck.pareto({"seal": 3, "<b>": 1})
    page = as_html(table)
    assert "<th>Part cumulée<br>" in page
    assert ">cumulative_share</span></th>" in page
    assert "<th>seal</th>" in page
    assert "<th>&lt;b&gt;</th>" in page
    assert "<th>Part<br>" in as_html(table["share"])
    assert "<th>Part<br>" in as_html(table.iloc[0])
    with speaking("en"):
        assert as_html(table) == table._repr_html_()
        assert as_html(table["share"]) is None


def test_a_users_states_and_series_are_left_alone(as_html):
    chain = ck.MarkovChain({("start", "failed"): 1, ("failed", "start"): 2})
    assert as_html(chain.generator()).count("<th>failed</th>") == 2
    assert as_html(pd.Series([1, 2], name="mine")) is None


def test_every_column_of_the_data_has_a_heading():
    columns = {column for name in ck.datasets().index for column in ck.load(name)}
    assert columns <= NAMES


def test_a_selector_shows_french_and_keeps_its_english_value():
    explorer = ck.explore.four_functions()
    explorer.controls["shape"].value = "falling"
    assert repr(explorer).startswith("Explorer: ")
    assert "= décroissant" in repr(explorer)


def test_an_explorer_finds_its_rows_and_its_box_shows_a_comma():
    explorer = ck.explore.ranking()
    slider, box = explorer.children[0].children[0].children
    assert box.value == "2,0"
    box.value = "1.5"
    assert (slider.value, box.value) == (1.5, "1,5")
    assert "lampe grillée" in drawn(explorer.figure.axes[0].yaxis)
