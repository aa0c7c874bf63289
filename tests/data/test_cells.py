"""The tables in French: other words, and nothing else changed."""

import re

import pandas as pd
import pytest

import coursekit as ck
from coursekit.data.catalogue import stored_table
from coursekit.data.cells import WORDS
from coursekit.language import speaking

NAMES = list(ck.datasets().index)
CODE = re.compile(r"[A-Za-z]|.*\d.*|failure|end")


def text_columns(table):
    return [column for column in table if pd.api.types.is_string_dtype(table[column])]


def test_every_word_in_a_cell_is_marked_for_translation():
    cells = set()
    for table in map(stored_table, NAMES):
        for column in set(text_columns(table)) - {"french_name"}:
            cells.update(table[column])
    assert {cell for cell in cells if not CODE.fullmatch(cell)} == set(WORDS)


@pytest.mark.parametrize("name", NAMES)
def test_french_keeps_the_numbers_and_the_groups(name):
    english = ck.load(name)
    with speaking("fr"):
        french = ck.load(name)
    words = text_columns(english)
    assert french.dtypes.equals(english.dtypes)
    assert french.drop(columns=words).equals(english.drop(columns=words))
    for column in words:
        assert list(french[column].factorize()[0]) == list(english[column].factorize()[0])


def test_french_cells_and_descriptions(french):
    assert ck.load("blow_moulder_downtime")["cause"][0] == "Moule non verrouillé"
    assert ck.datasets().loc["motors", "credit"].endswith("exemple 1.4")


def test_french_suspensions_are_no_failure_mode(french):
    fans = ck.load("cooling_fans")
    assert set(ck.fit_modes(fans["age_h"], fans["mode"]).fits) == {"poussière", "roulement"}
