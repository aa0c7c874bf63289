from importlib.resources import files

import coursekit as ck


def test_every_table_is_listed_with_a_credit_and_loads_whole():
    shipped = {
        path.name.removesuffix(".csv") for path in (files("coursekit.data") / "tables").iterdir()
    }
    assert shipped == set(ck.datasets().index)
    for name, credit in ck.datasets()["credit"].items():
        assert credit and ck.load(name).notna().all(axis=None)


def test_dates_are_dates():
    assert ck.load("compressor")["failure_date"].dt.year.max() == 2014
