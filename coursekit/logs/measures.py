"""`read_readings`: measurements of condition as people save them, turned into three columns.

`measure_table` finds the table, and `measure_roles` its columns. A cell that cannot be read is a
refusal, with its line: one reading less would change a fit without anyone knowing.
"""

import re
from dataclasses import dataclass, replace
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase, tr
from coursekit.logs import dates as calendar
from coursekit.logs import files, numbers
from coursekit.logs.cells import BLANK, COMMENT, fold, key, plain_words, quoted, some_quoted
from coursekit.logs.date_order import month_first
from coursekit.logs.footers import SUMS_UP, first_cells
from coursekit.logs.invented import column_label
from coursekit.logs.labels import for_each, matching
from coursekit.logs.measure_roles import Roles, choose_roles, says, unused_titles
from coursekit.logs.measure_table import A_DATE, find_measures, is_value
from coursekit.logs.shapes import numeric
from coursekit.logs.tables import Table
from coursekit.sentences import Sentence, say, say_plural
from coursekit.text import plural, some, wrapped

UNIT_AFTER = re.compile(r"(?<=\d)\s*([a-zμ%°][a-zμ°/ ]*2?)$")  # as in "2,5 mm"


@dataclass(frozen=True, eq=False, repr=False)
class Readings:
    """The result of `ck.read_readings`. Give its `unit`, `time` and `level` to `ck.degradation`.

    Attributes
    ----------
    name
        That of the file.
    rows
        One reading a row: its `line` in the file, its `unit`, its `time` and its `level`.
    notes
        What was chosen in reading the file, and what was not used.
    """

    name: str
    rows: pd.DataFrame
    notes: tuple[str, ...]

    @property
    def unit(self) -> Array:
        """The name of the unit of each reading."""
        return self.rows["unit"].to_numpy(object)

    @property
    def time(self) -> Array:
        """The age at each reading; or from dates, the days since the unit's first reading."""
        return self.rows["time"].to_numpy()

    @property
    def level(self) -> Array:
        """What was measured."""
        return self.rows["level"].to_numpy()

    def __repr__(self) -> str:
        """The counts, then the notes."""
        units = self.rows["unit"].unique()
        title = plural(
            "{name}: {readings} readings of {count} unit, {units}",
            "{name}: {readings} readings of {count} units, {units}",
            len(units),
            name=self.name,
            readings=len(self.rows),
            units=some_quoted(units, 4),
        )
        return wrapped([title, *self.notes])


def read_readings(
    path: Any,
    *,
    unit: str | None = None,
    time: str | None = None,
    level: str | list[str] | None = None,
    sheet: str | None = None,
    dates: str | None = None,
) -> Readings:
    """Read measurements of wear or vibration: one reading a row, or one column a unit.

    The file may be in any format that `read_log` takes. The header and the columns are found by
    themselves, and the result says what was chosen.

    Parameters
    ----------
    path
        A text file or a workbook, by its name; or a DataFrame.
    unit
        The column that names the part which was read. "" says that there is none.
    time
        The column of ages, which keep their own unit; or of dates, which become days since each
        unit's first reading.
    level
        The column of readings; or a list of columns, one for each unit.
    sheet
        The sheet that holds them. Without it, sheets with the same columns are read together.
    dates
        "dayfirst" or "monthfirst", where no date in the file settles it.

    Examples
    --------
    >>> table = pd.DataFrame({"Date": ["3 mars 2024", "13/03/2024"], "P1": ["2,1", "2,6"]})
    >>> read_readings(table).rows
       line unit  time  level
    0     2   P1   0.0    2.1
    1     3   P1  10.0    2.6
    """
    levels = level if isinstance(level, list) else [level]
    levels = [name for name in levels if name is not None]
    for option, name in [("unit", unit), ("time", time), ("sheet", sheet)]:
        require_name(name, option)
    for name in levels:
        require_name(name, "level")
    if dates is not None:
        checks.choice(dates, "dates", ["dayfirst", "monthfirst"])

    source = files.opened(path)
    named = [name for name in (unit, time, *levels) if name]
    table, on_file = find_measures(source, sheet, named)
    table, on_footers = without_asides(table)
    roles = choose_roles(table, unit, time, levels)
    require_whole_rows(table)
    values, on_levels = read_levels(table, roles)
    was_read = np.isfinite(values)
    times, is_dated, on_times = read_times(table, roles, was_read.sum(axis=0) > 0, dates)
    units, on_units = read_units(table, roles)

    columns = {"line": table.lines, "unit": units, "time": times, "level": values}
    rows = pd.DataFrame(
        {name: np.broadcast_to(each, values.shape)[was_read] for name, each in columns.items()}
    )
    if is_dated:
        rows["time"] = (rows["time"] - rows.groupby("unit")["time"].transform("min")) / calendar.DAY
    notes = on_file + on_times + on_units + on_levels + on_footers
    if unused_titles(table, roles):
        notes.append(say("Not used: {titles}.", titles=some_quoted(unused_titles(table, roles))))
    return Readings(source.name, rows, tuple(map(str, notes)))


def require_name(name: Any, option: str) -> None:
    """Refuse a column, where its name was asked for."""
    if name is not None and not isinstance(name, str):
        raise InputError(
            tr(
                "{option} takes a name, in quotes, but it is {what}.",
                option=option,
                what=checks.described(name),
            )
        )


def without_asides(table: Table) -> tuple[Table, list[Sentence]]:
    """Leave out totals, comments, copies of the header, and notes that stand alone in a row."""
    first = first_cells(table)
    filled = np.sum([cells != "" for cells in table.columns.values()], axis=0)
    as_header = np.sum([cells == title for title, cells in table.columns.items()], axis=0)
    aside = for_each(first, lambda cell: SUMS_UP.fullmatch(plain_words(cell)))
    values = np.sum([for_each(cells, is_value) for cells in table.columns.values()], axis=0)
    aside |= matching(first, COMMENT) & (values < 2)  # "# A" may be the name of a unit
    aside |= as_header > 1
    is_last = np.cumsum(values[::-1])[::-1] == 0  # above readings, a lone name may be their unit
    aside |= (filled == 1) & is_last
    if not aside.any():
        return table, []
    columns = {title: cells[~aside] for title, cells in table.columns.items()}
    kept = replace(table, columns=columns, lines=table.lines[~aside], widths=table.widths[~aside])
    return kept, [
        say_plural(
            "Line {lines} is a total, a comment or a header, and no reading.",
            "Lines {lines} are totals, comments or headers, and no readings.",
            aside.sum(),
            lines=some(table.lines[aside]),
        )
    ]


def require_whole_rows(table: Table) -> None:
    """Refuse a row with more fields than the header, as a decimal comma gives between commas."""
    width = len(table.columns) - len(table.made_from)
    too_wide = np.flatnonzero(table.widths > width)
    if len(too_wide):
        words = phrase(
            "Line {line} has {fields} fields for {columns} columns, so its cells may have "
            "shifted. Mend it, or name every column in the header."
        )
        row = too_wide[0]
        raise InputError(say(words, line=table.lines[row], fields=table.widths[row], columns=width))


def refuse_cell(table: Table, title: str, bad: Array, words: str) -> NoReturn:
    """Refuse the first bad cell of a column, with a sentence that names it and its place."""
    row = bad.argmax()
    cell = quoted(table.columns[title][row])
    raise InputError(say(words, cell=cell, title=quoted(title), line=table.lines[row]))


def read_numbers(
    table: Table, titles: list[str], *, are_ages: bool = False
) -> tuple[Array, list[Sentence]]:
    """One row of numbers for each column, with NaN for an empty cell. They share a decimal mark."""
    cells = np.concatenate([table.columns[title] for title in titles])
    texts = for_each(cells, lambda cell: fold(cell).strip("'=\" "), object)
    units = [found[1] for found in map(UNIT_AFTER.search, texts) if found]
    if units:  # only the usual unit is dropped, so that "3 cm" among millimetres is refused
        usual = max(dict.fromkeys(units), key=units.count)
        texts = for_each(texts, lambda text: text.removesuffix(usual).strip(), object)
    # Ages start at 0 however large they grow, so a 0 does not show that "1,500" is small.
    evidence = texts[texts != "0"] if are_ages else texts
    marks = numbers.decimal_marks(evidence.tolist(), table.separator)
    values = numbers.money(texts, marks.decimal).reshape(len(titles), -1)
    for title, column in zip(titles, values, strict=True):
        bad = ~np.isfinite(column) & ~matching(table.columns[title], BLANK)
        if bad.any():
            words = phrase(
                "{cell} in {title}, on line {line}, is not a number. Mend it, or empty the cell."
            )
            refuse_cell(table, title, bad, words)
    doubts = numbers.doubt_marks(marks, cells, np.tile(table.lines, len(titles)))
    return values, [doubt.message for doubt in doubts.problems]


def read_levels(table: Table, roles: Roles) -> tuple[Array, list[Sentence]]:
    """The levels, with NaN where a unit was not read."""
    values, notes = read_numbers(table, roles.levels)
    unread = np.isnan(values).all(axis=0)
    if unread.all():
        raise InputError(say("There is no reading in {titles}.", titles=some_quoted(roles.levels)))
    if unread.any():
        notes.append(
            say_plural(
                "Line {lines} has no reading.",
                "Lines {lines} have no reading.",
                unread.sum(),
                lines=some(table.lines[unread]),
            )
        )
    if len(roles.levels) == 1:
        notes.insert(0, say("The level is {title}.", title=quoted(roles.levels[0])))
    return values, notes


def read_times(
    table: Table, roles: Roles, needed: Array, order: str | None
) -> tuple[Array, bool, list[Sentence]]:
    """The ages, or the moments in seconds; and whether they are moments."""
    cells = table.columns[roles.time]
    title = quoted(roles.time)
    if roles.clock:
        days = for_each(cells, lambda cell: cell.removesuffix(" 00:00:00"), object)
        cells = days + " " + table.columns[roles.clock]
        cells = for_each(cells, str.strip, object)
    parsed = calendar.parse(cells, table.day_shift)
    dated = np.isfinite(parsed.year)
    if not says(roles.time, A_DATE):
        dated &= ~numeric(cells) | (for_each(cells, lambda cell: cell.count(".") > 1))
    if not dated.any():
        (ages,), notes = read_numbers(table, [roles.time], are_ages=True)
        if (needed & ~(ages >= 0)).any():
            words = phrase(
                "The reading on line {line} needs an age of 0 or more, but {title} has {cell}."
            )
            refuse_cell(table, roles.time, needed & ~(ages >= 0), words)
        return ages, False, [say("The time is {title}, taken as the age.", title=title), *notes]

    monthfirst, remarks = month_first([parsed], table.lines, order)
    moments = parsed.days(bool(monthfirst)) + np.nan_to_num(parsed.clock)
    if (needed & np.isnan(moments)).any():
        words = phrase("The reading on line {line} needs a valid date, but {title} has {cell}.")
        refuse_cell(table, roles.time, needed & np.isnan(moments), words)
    choice = say("The time is {title}, in days since each unit's first reading.", title=title)
    return moments, True, [choice, *(note.choice for note in remarks.notes)]


def read_units(table: Table, roles: Roles) -> tuple[Array, list[Sentence]]:
    """The name of the unit for each row, or with no column of units, for each column of levels."""
    if not roles.unit:
        names = np.array(roles.levels, object)[:, np.newaxis]
        if len(names) == 1:
            return names, [say("No column names the units, so all the readings are of one.")]
        return names, [say("Each of these is a unit: {titles}.", titles=some_quoted(roles.levels))]
    cells = table.columns[roles.unit]
    notes = [say("The unit is {title}.", title=quoted(column_label(roles.unit)))]
    empty = cells == ""
    if empty.any():
        written = [key(cell) for cell in cells[~empty]]
        if empty[0] or len(set(written)) < len(written):
            words = phrase("The reading on line {line} has no unit in {title}. Name it.")
            refuse_cell(table, roles.unit, empty, words)
        cells = cells[np.maximum.accumulate(np.where(empty, 0, np.arange(len(cells))))]
        notes.append(say("Each unit is named once, which holds for the rows under it."))
    spellings: dict[str, str] = {}
    return np.array([spellings.setdefault(key(cell), cell) for cell in cells], object), notes
