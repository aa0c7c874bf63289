"""The tables that the notebooks use, and where each comes from."""

from importlib.resources import files

import pandas as pd

from coursekit import checks

COURSE = 'French university course "Fiabilité" (author not named in our copy)'
COMPRESSOR = (
    'Final-year thesis, "Analyse FMD du compresseur centrifuge BCL406", on data from Sonalgaz, '
    "Tiaret (authors not named in our copy)"
)
TABLES = {
    "bearings": ("Lives of six ball bearings, in cycles", f"{COURSE}, example 2.8"),
    "compressor": ("18 failures of a gas compressor, 2007 to 2014", COMPRESSOR),
    "control_system": ("Six units of a control system, and their votes", f"{COURSE}, example 3.2"),
    "equipment_life_table": ("35 failures of a fleet, by class of age", f"{COURSE}, table 1.3"),
    "motors": ("1000 motors, counted every 500 h", f"{COURSE}, example 1.4"),
    "overhaul_repair_times": ("100 monthly overhauls, by length", f"{COURSE}, example 4.2"),
    "pipeline_failure_causes": ("165 pipeline failures, by cause", f"{COURSE}, table 1.1"),
    "power_supply": ("Switches and supplies of a power supply", f"{COURSE}, example 3.3"),
    "pump_repair_times": ("32 repairs of pumps, by length", f"{COURSE}, example 4.1"),
    "pump_seals": (
        "Ages of 12 pump seals, 5 of them not failed",
        "Synthetic: made for this course",
    ),
    "radar_duty": ("Daily duty and failure rates of a radar", f"{COURSE}, example 2.4"),
    "stress_strength": ("Normal stress and strength, in MPa", f"{COURSE}, example 2.9"),
    "valve_life_table": ("Survivors among 50 solenoid valves", f"{COURSE}, example 1.2"),
}


def datasets() -> pd.DataFrame:
    """The name, content and credit of each table that `load` knows.

    >>> datasets().loc["motors", "content"]
    '1000 motors, counted every 500 h'
    """
    index = pd.Index(list(TABLES), name="name")
    return pd.DataFrame(list(TABLES.values()), index, columns=["content", "credit"])


def load(name: str) -> pd.DataFrame:
    """A fresh copy of one of the course's tables. Column names end with their unit.

    >>> load("bearings").columns.tolist()
    ['bearing', 'life_cycles']
    """
    checks.choice(name, "The name of the table", [*TABLES])
    with (files("coursekit.data") / "tables" / f"{name}.csv").open(encoding="utf-8") as file:
        table = pd.read_csv(file)
    dates = [column for column in table if column.endswith("_date")]
    return table.assign(**{column: pd.to_datetime(table[column]) for column in dates})
