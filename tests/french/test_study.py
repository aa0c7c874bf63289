"""The study of a log in French: the same numbers and decisions, and no English left."""

import datetime as dt
import html
import json
import re
from pathlib import Path

import docx
import openpyxl
import pandas as pd
import pytest

import coursekit as ck
from coursekit.cli.study import as_json
from coursekit.language import speaking
from coursekit.logs.shifts import read_shifts, suggested_hours
from coursekit.show.report import writable
from coursekit.show.upload import upload
from tests.logs.exports import EXPORTS, saved
from tests.plant.orders import Part, orders
from tests.show.test_upload import descendants

DATA = Path(__file__).parents[2] / "notebooks/data"
SENTENCES = {"reason", "message", "assumptions"}  # the keys of the JSON that hold free text
ENGLISH = re.compile(
    r"\b(the|of|and|is|are|with|for|from|to|it|in|at|by|no|not|rows?|hours?|failures?|costs?"
    r"|assets?|unknown|unnamed|all|planned|column|sheet|upload)\b",
    re.IGNORECASE,
)


def workshop():
    """French orders, of which some name no machine, no part or no cause, and one has no length."""
    table = orders(Part("Joint", 3, 900, asset="Presse 1"), hours=15_000)
    table["Cause"] = ["Fuite", "", "Usure", *[""] * (len(table) - 3)]
    table.loc[[4, 8], "Asset"] = ""
    table.loc[5, "Part"] = ""
    table.loc[6, "Downtime (h)"] = None
    table["Type"] = "Correctif"
    table.columns = ["Machine", "Pièce", "Type", "Durée (h)", "Coût", "Début", "Cause"]
    return table


def outcome(source, **options):
    """All that a program can get from a study, less its sentences."""

    def without_sentences(pairs):
        return {name: value for name, value in pairs if name not in SENTENCES}

    study = ck.study(ck.read_log(source, **options), downtime_cost=400)
    tables = [study.log.orders, study.log.problems.drop(columns="message"), *study.paretos.values()]
    tables += [part.lives for part in study.parts]
    figures = json.loads(json.dumps(as_json(study)), object_pairs_hook=without_sentences)
    return figures, study.log.columns, [table.to_csv() for table in tables]


def sources():
    yield pytest.param(workshop(), {}, id="workshop")
    yield pytest.param(DATA / "compressor_history_fr.csv", {}, id="compressor")
    yield pytest.param(DATA / "bottling_orders_synthetic.csv", {}, id="bottling")
    for export, rows, codes in EXPORTS[::3]:
        named = {"corrective": codes[0], "preventive": codes[1]} if codes else {}
        yield pytest.param(saved([export(row) for row in rows]), named, id=export.__name__)


@pytest.mark.parametrize(("source", "options"), list(sources()))
def test_both_languages_give_the_same_numbers_and_decisions(source, options):
    english = outcome(source, **options)
    with speaking("fr"):
        assert outcome(source, **options) == english


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    """A French report, which is saved after the language has gone back to English."""
    folder = tmp_path_factory.mktemp("reports")
    with speaking("fr"):
        study = ck.study(ck.read_log(workshop()), downtime_cost=400)
        report = ck.report(study, date=dt.date(2025, 3, 31))
    for suffix in ("html", "docx", "xlsx"):
        report.save(folder / f"rapport.{suffix}")
    return folder


def assert_french(texts):
    prose = re.sub(r'\b[a-z_]+=("\w*")?', "", "\n".join(texts))  # arguments stay as they are typed
    assert not ENGLISH.findall(prose)
    assert not re.findall(r"\d\.\d+|\d%|\w[:;] ", prose)
    assert "31/03/2025" in prose
    assert "Sans nom" in prose
    assert "Non renseignée" in prose


def test_the_web_page_is_french(reports):
    page = (reports / "rapport.html").read_text(encoding="utf-8")
    assert '<html lang="fr">' in page
    assert_french([html.unescape(re.sub("(?s)<style>.*?</style>|<[^>]*>", "\n", page))])


def test_the_document_is_french(reports):
    document = docx.Document(reports / "rapport.docx")
    assert document.styles.element.xpath("//w:lang/@w:val") == ["fr-FR"]
    assert_french(document.element.xpath("//w:t/text()"))


def test_the_workbook_is_french_and_its_numbers_stay_numbers(reports):
    book = openpyxl.load_workbook(reports / "rapport.xlsx")
    cells = [cell for sheet in book for row in sheet.values for cell in row]
    assert_french([*book.sheetnames, *(cell for cell in cells if isinstance(cell, str))])
    assert isinstance(book["Plan"]["H2"].value, float)


@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_french_page_is_known_for_an_earlier_report(reports, language):
    with speaking(language):
        assert writable(reports / "rapport.html")


def test_the_form_is_french(french):
    form = upload(workshop())
    texts = [re.sub("(?s)<style>.*?</style>|<[^>]*>", " ", form.reading.value)]
    for widget in descendants(form):
        texts += [getattr(widget, name, "") or "" for name in ("description", "placeholder")]
        texts += [*getattr(widget, "titles", ()), *dict(getattr(widget, "options", ()))]
    assert "Charger un historique" in texts
    assert not ENGLISH.findall(" ".join(texts))


def test_the_hours_that_are_proposed_in_french_are_read_in_english():
    starts = pd.date_range("2024-01-01", periods=2000, freq="h")
    starts = starts[(starts.day_of_week < 5) & (starts.hour >= 6) & (starts.hour < 22)]
    with speaking("fr"):
        hours = suggested_hours(starts.to_numpy("M8[s]").astype(float), timed=True)
    assert hours == "lun-ven 06:00-22:00"
    assert read_shifts(hours) == read_shifts("Mon-Fri 06:00-22:00")


@pytest.mark.parametrize("name", ["(column 2)", "(colonne 2)"])
def test_a_column_with_no_title_answers_to_its_name_and_to_its_label(french, name):
    table = pd.DataFrame({"TBF (h)": [100, 250, 80], "": ["Four", "Four", "Scie"]})
    log = ck.read_log(table, asset=name)
    assert log.columns["asset"] == "(column 2)"
    assert "(colonne 2)" in log.summary()[1]
