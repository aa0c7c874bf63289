"""The tables that the notebooks use, and where each comes from."""

from importlib.resources import files

import pandas as pd

from coursekit import checks
from coursekit.data.cells import cell_text
from coursekit.language import phrase, tr

# The sources, as they are cited.
COURSE = phrase('French university course "Fiabilité" (author not named in our copy)')
COMPRESSOR = phrase(
    'Final-year thesis, "Analyse FMD du compresseur centrifuge BCL406", on data from Sonalgaz, '
    "Tiaret (authors not named in our copy)"
)
BLOW_MOULDER = phrase(
    "S. Makhloufi and Y. Atmani, \"Diminution des fréquences de la maintenance préventive d'une "
    "souffleuse SBO6 (Cevital)\", Master's thesis, Université A. Mira, Béjaïa, 2017"
)
SHOE_LINE = phrase(
    'S. Chahboune, R. Hammou, A. Anzi and D. Aïssani, "Etude de la fiabilité et de la '
    "disponibilité des équipements au niveau de l'entreprise MAC-SOUM\""
)
PROSCHAN_TITLE = "Theoretical explanation of observed decreasing failure rate"
NIST = "NIST/SEMATECH e-Handbook of Statistical Methods"


def contents_and_credits() -> dict[str, tuple[str, str]]:
    """The name of each table, with its content and its credit. Its file is tables/NAME.csv."""
    synthetic = tr("Synthetic: made for this course")
    invented = tr("Synthetic: invented readings")
    proschan = tr(
        'F. Proschan, "{title}", Technometrics 5, 1963, 375-383, as sampled in SciPy\'s tests',
        title=PROSCHAN_TITLE,
    )
    return {
        "air_conditioners": (
            tr("205 failures of aircraft air conditioning, in 14 histories"),
            proschan,
        ),
        "bearings": (tr("Lives of six ball bearings, in cycles"), course_example("2.8")),
        "blow_moulder_downtime": (
            tr("A blow moulder's hours lost in 2016, by cause"),
            tr(BLOW_MOULDER),
        ),
        "blow_moulder_failure_modes": (
            tr("45 causes of failure, with their effects"),
            tr(BLOW_MOULDER),
        ),
        "blow_moulder_lives": (tr("30 lives of five wear parts"), tr(BLOW_MOULDER)),
        "blow_moulder_parts": (
            tr("Their costs, and the published fits and periods"),
            tr(BLOW_MOULDER),
        ),
        "component_drift": (
            tr("Drift of 15 components at three temperatures, read three times"),
            f"{NIST}, section 8.4.2.3",
        ),
        "compressor": (tr("18 failures of a gas compressor, 2007 to 2014"), tr(COMPRESSOR)),
        "compressor_plan": (tr("Ten preventive tasks proposed for it"), tr(COMPRESSOR)),
        "control_system": (
            tr("Six units of a control system, and their votes"),
            course_example("3.2"),
        ),
        "cooling_fans": (tr("Ages of 40 cooling fans, with the mode of each failure"), synthetic),
        "equipment_life_table": (
            tr("35 failures of a fleet, by class of age"),
            course_table("1.3"),
        ),
        "growth_test": (
            tr("10 failures of a system that is improved during a test of 1500 h"),
            tr("{book}, 8.2.3.4 and 8.4.5.2", book=NIST),
        ),
        "fan_vibration": (tr("Vibration of 8 fans, read at uneven ages"), invented),
        "liner_wear": (tr("Wear of 8 liners, read at uneven ages"), invented),
        "motors": (tr("1000 motors, counted every 500 h"), course_example("1.4")),
        "nist_arrhenius": (
            tr("A life test of 175 units at three temperatures"),
            f"{NIST}, section 8.4.2",
        ),
        "overhaul_repair_times": (tr("100 monthly overhauls, by length"), course_example("4.2")),
        "pipeline_failure_causes": (tr("165 pipeline failures, by cause"), course_table("1.1")),
        "power_supply": (tr("Switches and supplies of a power supply"), course_example("3.3")),
        "pump_repair_times": (tr("32 repairs of pumps, by length"), course_example("4.1")),
        "pump_seals": (tr("Ages of 12 pump seals, 5 of them not failed"), synthetic),
        "pump_station_modes": (
            tr("An FMECA worksheet: 20 failure modes of a fuel depot's pump station"),
            synthetic,
        ),
        "radar_duty": (tr("Daily duty and failure rates of a radar"), course_example("2.4")),
        "shoe_line": (tr("Published laws of five shoe-making machines"), tr(SHOE_LINE)),
        "slurry_pumps": (tr("51 repairs of 6 pumps, by age"), synthetic),
        "stress_strength": (tr("Normal stress and strength, in MPa"), course_example("2.9")),
        "valve_life_table": (tr("Survivors among 50 solenoid valves"), course_example("1.2")),
    }


def course_example(number: str) -> str:
    """The credit of an example of the source course."""
    return tr("{course}, example {number}", course=tr(COURSE), number=number)


def course_table(number: str) -> str:
    """The credit of a table of the source course."""
    return tr("{course}, table {number}", course=tr(COURSE), number=number)


def datasets() -> pd.DataFrame:
    """The name, content and credit of each table that `load` knows.

    >>> datasets().loc["motors", "content"]
    '1000 motors, counted every 500 h'
    """
    tables = contents_and_credits()
    index = pd.Index(list(tables), name="name")
    return pd.DataFrame(list(tables.values()), index, columns=["content", "credit"])


def load(name: str) -> pd.DataFrame:
    """A fresh copy of one of the course's tables. Column names end with their unit.

    `datasets()` lists the names. In French, the words in the cells are French, while the names of
    the columns, the codes and the numbers are the same.

    >>> load("bearings").columns.tolist()
    ['bearing', 'life_cycles']
    """
    table = stored_table(name)
    for column in table.columns:
        if pd.api.types.is_string_dtype(table[column]):
            table[column] = table[column].map(cell_text)
    return table


def stored_table(name: str) -> pd.DataFrame:
    """A table in English, whatever the language, for code that picks its rows by their text."""
    checks.choice(name, tr("The name of the table"), list(contents_and_credits()))
    path = files("coursekit.data") / "tables" / f"{name}.csv"
    with path.open(encoding="utf-8") as file:
        table = pd.read_csv(file)
    for column in table.columns:
        if column.endswith("_date"):
            table[column] = pd.to_datetime(table[column])
    return table
