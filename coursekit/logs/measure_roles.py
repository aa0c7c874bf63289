"""In a table of readings, which column is the time, which the unit, and which the level?"""

import re
from typing import NamedTuple

from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs import headers
from coursekit.logs.cells import BLANK, key, some_quoted
from coursekit.logs.headers import any_of, one_of
from coursekit.logs.labels import for_each, matching
from coursekit.logs.measure_table import A_DATE, is_value, tells_time
from coursekit.logs.tables import Table
from coursekit.sentences import Option, say

A_UNIT = any_of(
    "unit unite machine asset equipment equipement pump pompe fan ventilateur motor moteur bearing "
    "roulement liner blindage part piece organe component composant specimen eprouvette sample "
    "echantillon repere tag id serial serie point sensor capteur name nom"
)
A_LEVEL = one_of(
    "level niveau value valeur reading releve mesure measure measurement wear usure vibration "
    "velocity vitesse thickness epaisseur crack fissure change drift derive degradation"
)
A_SETTING = one_of("temperature temp pressure pression load charge current courant rpm")
A_LIMIT = any_of("threshold seuil limit limite alarm alarme")
AN_ASIDE = any_of(
    "remark remarque comment commentaire note observation operator operateur technician technicien"
)
A_ROW_NUMBER = re.compile(r"n|no|index|row|ligne|unnamed \d+|column \d+|")
A_CLOCK = re.compile(r"\d\d?\s*[:h]\s*\d\d(:\d\d)?( ?[ap]m)?")
MOSTLY = 0.5  # of the filled cells: a few that are spoilt do not change what a column holds


class Roles(NamedTuple):
    """The headers. With no `unit`, each of the `levels` is a unit. A `clock` completes a date."""

    time: str
    clock: str
    unit: str
    levels: list[str]


def filled_cells(cells: Array) -> Array:
    """The cells that hold anything."""
    return cells[~matching(cells, BLANK)]


def holds_values(cells: Array) -> bool:
    """Whether a column holds mostly numbers or dates."""
    cells = filled_cells(cells)
    return bool(len(cells)) and for_each(cells, is_value).mean() > MOSTLY


def says(title: str, pattern: str) -> bool:
    """Whether a header fits a pattern of `headers.any_of`."""
    return bool(re.match(pattern, headers.words(title)))


def choose_roles(table: Table, unit: str | None, time: str | None, levels: list[str]) -> Roles:
    """Take the columns that the user named, and find the others. A real doubt is a refusal."""
    levels = [table.find(name, "level") for name in levels]
    unit = table.find(unit, "unit") if unit else unit
    parts_of_others = {part for parts in table.made_from.values() for part in parts}
    free = [
        title
        for title, cells in table.columns.items()
        if title not in (unit, *levels, *parts_of_others) and len(filled_cells(cells))
    ]
    clocks = [
        title for title in free if matching(filled_cells(table.columns[title]), A_CLOCK).all()
    ]
    time = time_column(table, free, clocks) if time is None else table.find(time, "time")
    clock = next((title for title in clocks if title != time and says(time, A_DATE)), "")
    free = [title for title in free if title not in (time, clock) and not tells_time(title)]
    free = [title for title in free if not is_aside(table, title)]
    if unit is None:
        unit = "" if len(levels) > 1 else unit_column(table, free, time)
    if unit and len(levels) > 1:
        words = phrase(
            "With a column of units, {option} takes one column. Read each measure on its own."
        )
        raise InputError(say(words, option=Option("level")))
    numbers = [title for title in free if title != unit and holds_values(table.columns[title])]
    return Roles(time, clock, unit, levels or level_columns(table, numbers, unit))


def is_aside(table: Table, title: str) -> bool:
    """Whether a column holds remarks, a limit, or the numbers of the rows."""
    if says(title, AN_ASIDE) or says(title, A_LIMIT):
        return True
    cells = filled_cells(table.columns[title])
    counts = all(cell.isdigit() for cell in cells) and len(set(cells)) == len(cells)
    return counts and bool(A_ROW_NUMBER.fullmatch(headers.words(title)))


def time_column(table: Table, free: list[str], clocks: list[str]) -> str:
    """The column of ages; or with none, that of dates. Ages leave out the time spent stopped."""
    timed = [title for title in free if tells_time(title) and holds_values(table.columns[title])]
    timed = [title for title in timed if title not in clocks] or timed
    ages = [title for title in timed if not says(title, A_DATE)]
    chosen = ages or timed
    if len(chosen) == 1:
        return chosen[0]
    words = phrase("Name the column of ages or dates with {option}, among: {titles}.")
    raise InputError(say(words, option=Option("time"), titles=some_quoted(chosen or table.columns)))


def unit_column(table: Table, free: list[str], time: str) -> str:
    """The column in which the names of the units come back, or "" if there is none."""
    repeating = []
    constant = []
    for title in free:
        names = [key(cell) for cell in filled_cells(table.columns[title])]
        if not names_units(table, title):
            continue
        if len(set(names)) == 1:
            constant.append(title)
        elif len(set(names)) < len(names) or not holds_values(table.columns[title]):
            repeating.append(title)
    if not repeating:
        return next((title for title in constant if says(title, A_UNIT)), "")
    likely = [title for title in repeating if says(title, A_UNIT)]
    if len(likely) == 1:
        return likely[0]
    times = filled_cells(table.columns[time])
    is_by_sheet = repeating == [table.sheet_column]
    if len(repeating) == 1 and len(set(times)) < len(times):
        return repeating[0]
    if is_by_sheet and sum(holds_values(table.columns[title]) for title in free) > 1:
        return ""  # one sheet a year, and one column a unit
    words = phrase(
        "Name the column of units with {option}, among: {titles}. If there is none, give {none}."
    )
    titles = some_quoted(likely or repeating)
    raise InputError(say(words, option=Option("unit"), titles=titles, none=Option("unit", "")))


def names_units(table: Table, title: str) -> bool:
    """Whether a column may name the units. "Pump 2" heads one unit's readings, and does not."""
    if title == table.sheet_column or not holds_values(table.columns[title]):
        return True
    words = headers.words(title)
    heads_readings = re.search(rf"\d|(?<!\bn) (?!n$)[a-z]$|\b{A_LEVEL}\b", words)
    has_decimals = matching(table.columns[title], re.compile(r"-?\d*[.,]\d*[1-9]\d*")).any()
    return says(title, A_UNIT) and not heads_readings and not has_decimals


def level_columns(table: Table, numbers: list[str], unit: str) -> list[str]:
    """The one column of levels; or with no column of units, all those that measure one thing."""
    if not numbers:
        words = phrase("No column of readings was found. Name it with {option}, among: {titles}.")
        raise InputError(say(words, option=Option("level"), titles=table.titles))
    if len(numbers) == 1:
        return numbers
    if unit:
        likely = [title for title in numbers if re.search(rf"\b{A_LEVEL}\b", headers.words(title))]
        if len(likely) == 1:
            return likely
    elif len({measure_of(title) for title in numbers}) == 1:
        return numbers
    words = phrase(
        "Name the column of readings with {option}, among: {titles}. If each is one unit, give "
        "their list."
    )
    raise InputError(say(words, option=Option("level"), titles=some_quoted(numbers)))


def measure_of(title: str) -> tuple[str, ...]:
    """The words of a header that say what is measured, and in which unit.

    >>> measure_of("Usure pompe 2 (mm)")
    ('usure', 'mm')
    """
    quantities = re.findall(rf"\b(?:{A_LEVEL}|{A_SETTING})\b", headers.words(title))
    return (*quantities, *re.findall(r"[(\[](?!column )(.*?)[)\]]", title))


def unused_titles(table: Table, roles: Roles) -> list[str]:
    """The columns that hold something, and play no role."""
    used = {roles.time, roles.clock, roles.unit, *roles.levels, table.sheet_column}
    used.update(table.made_from.get(roles.time, ()))
    unused = [title for title in table.columns if title not in used]
    return [title for title in unused if len(filled_cells(table.columns[title]))]
