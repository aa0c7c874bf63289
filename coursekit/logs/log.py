"""`Log`: what was read from a file, and how."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import pandas as pd

from coursekit import checks
from coursekit.language import tr
from coursekit.logs import keywords
from coursekit.logs.calendars import Calendar
from coursekit.logs.cells import quoted
from coursekit.logs.dates import local_date
from coursekit.logs.invented import column_label
from coursekit.logs.meters import Clock
from coursekit.logs.options import Options
from coursekit.logs.remarks import ACTIONS, DUPLICATE, KEPT, LEFT_OUT, Note, Problem
from coursekit.logs.roles import role_word
from coursekit.sentences import Sentence, Spelling, as_argument, say
from coursekit.text import plural, wrapped

SHOWN = 10  # problems, in the repr


@dataclass(frozen=True, repr=False, eq=False)
class Log:
    """The work orders and the stops of a log, and how they were read.

    In each table, NaN or NaT stands for what the log does not tell.

    Attributes
    ----------
    name
        The name of the file.
    rows
        One failure stop a row, by asset then time: its `line` in the file, `asset`, `start`, the
        running hours before it (`uptime_h`), the production hours that it cost (`downtime_h`) and
        its `cause`. Failures of one part that overlap are one stop.
    columns
        The header that plays each role.
    problems
        The doubtful rows: `line`, `asset`, `message`, and the `action` taken, which is "left out",
        "kept", "duplicate" or "merged".
    orders
        One work order a row, of every kind, by asset then time, and never merged: `line`, `asset`,
        `part` ("" if unknown), `cause`, `text`, `kind` ("corrective", "preventive" or "other"),
        `start`, its own length (`downtime_h`), the production hours that it cost (`lost_h`),
        `cost`, the working hours since the log opened (`open_h`), and its asset's running hours
        since its observation began (`clock_h`). In a log with one life a row, an order that is a
        `fitting` opens a life and ends none, and the life that an order opens may be `in_place`.
    assets
        One asset a row, even if it never failed: its observation (`since`, `until`), its
        `running_h` in all, whether it falls `silent` long before the end, and its running hours
        before its first failure (`before_h`, if the start of its observation was given) and after
        its last (`after_h`).
    calendar
        The plant's working hours.
    clock
        Where the running hours come from.
    resolution_h
        The running hours in a working day, if they come from dates with no time of day. Else 0.
    kinds_known
        False if some codes of the column of kinds count as failures for want of an explanation.
    options
        The options with which the log was read.

    >>> from coursekit import read_log
    >>> read_log(pd.DataFrame({"TBF (h)": [120, "?!", 340]})).problems["line"].tolist()
    [3]
    """

    name: str
    rows: pd.DataFrame
    columns: dict[str, str]
    problems: pd.DataFrame
    orders: pd.DataFrame
    assets: pd.DataFrame
    calendar: Calendar
    clock: Clock
    resolution_h: float
    kinds_known: bool
    options: Options
    _notes: tuple[Note, ...]
    _problems: tuple[Problem, ...]  # one for each row of `problems`
    _read_with: Callable[[Options], "Log"]

    @property
    def notes(self) -> tuple[str, ...]:
        """The choices that were made in reading the file."""
        return tuple(str(note.choice) for note in self._notes if note.listed)

    @property
    def assumptions(self) -> tuple[Sentence, ...]:
        """Every choice that bears on the figures, each with the option that changes it."""
        return tuple(
            say("{choice} {change}", choice=note.choice, change=note.change)
            for note in self._notes
            if note.change
        )

    @property
    def warnings(self) -> tuple[Sentence, ...]:
        """The doubts that bear on all the figures, and not on one row."""
        return tuple(problem.message for problem in self._problems if problem.prominent)

    def summary(self, spell: Spelling = as_argument, *, assumptions: bool = True) -> list[str]:
        """How the file was read, in a few sentences.

        Parameters
        ----------
        spell
            How to write an option: as in Python, as in a terminal, or as a form labels it.
        assumptions
            False leaves out the choices that are also in `assumptions`.

        >>> from coursekit import read_log
        >>> read_log(pd.DataFrame({"TBF (h)": [120, 340]})).summary()[:2]
        ['Table: 2 stops of 1 asset.', 'Columns: uptime = "TBF (h)".']
        """
        checks.function(spell, "spell")
        roles = ", ".join(
            f"{role_word(role)} = {quoted(column_label(header))}"
            for role, header in self.columns.items()
        )
        notes = [note for note in self._notes if note.listed]
        if not checks.flag(assumptions, "assumptions"):
            notes = [note for note in notes if not note.change]
        choices = [note.choice.worded(spell) for note in notes]
        return [self._size(), tr("Columns: {roles}.", roles=roles), *choices, self._fates()]

    def doubts(self, spell: Spelling = as_argument, most: int | None = None) -> pd.DataFrame:
        """The table of `problems`, or the gravest of them, in the order of the file.

        Parameters
        ----------
        spell
            How to write an option in the messages.
        most
            How many to keep. Doubts about the whole log come first, then rows that are left out.

        >>> from coursekit import read_log
        >>> read_log(pd.DataFrame({"TBF (h)": [120, "?!", 340]})).doubts(most=1)["action"].tolist()
        ['left out']
        """
        checks.function(spell, "spell")
        places = list(range(len(self._problems)))
        if most is not None:
            places.sort(key=lambda place: gravity(self._problems[place]))
            places = sorted(places[: checks.whole(most, "most", least=0)])
        messages = [self._problems[place].message.worded(spell) for place in places]
        return self.problems.iloc[places].assign(message=pd.Series(messages, places, object))

    def worded(self, spell: Spelling = as_argument, *, assumptions: bool = True) -> str:
        """The `summary` and the gravest `doubts`, as text.

        Parameters
        ----------
        spell, assumptions
            As for `summary`.

        >>> from coursekit import read_log
        >>> read_log(pd.DataFrame({"TBF (h)": [120, 340]})).worded().splitlines()[-1]
        'Doubtful rows: none.'
        """
        lines = self.summary(spell, assumptions=assumptions)
        for row in self.doubts(spell, SHOWN).itertuples():
            lines.append(tr("  line {line}: {message}", line=row.line, message=row.message))
        if len(self.problems) > SHOWN:
            lines.append(tr("  and {count} more.", count=len(self.problems) - SHOWN))
        return wrapped(lines)

    def common_words(self, most: int = 10) -> list[tuple[str, int]]:
        """The commonest telling words of the orders that have no part, each with its count.

        >>> from coursekit import read_log
        >>> table = pd.DataFrame({"TBF (h)": [90, 50], "Text": ["Replace hose", "HOSE leaking"]})
        >>> read_log(table).common_words(3)
        [('hose', 2)]
        """
        texts = self.orders["text"][self.orders["part"] == ""]
        return keywords.common_words(texts.tolist(), checks.whole(most, "most", least=0))

    def again(self, **changes: Any) -> "Log":
        """The same file read with some options changed, without opening it again.

        >>> from coursekit import read_log
        >>> log = read_log(pd.DataFrame({"Date": ["2024-01-05", "2024-01-08"]}))
        >>> log.again(hours="Mon-Fri 8h-16h").rows["uptime_h"].tolist()
        [nan, 8.0]
        """
        return self._read_with(self.options.changed(**changes))

    def _size(self) -> str:
        """The first line of the summary."""
        if len(self.orders) and (self.orders["kind"] != "corrective").any():
            events = plural("{count} work order", "{count} work orders", len(self.orders))
        else:
            events = plural("{count} stop", "{count} stops", len(self.rows))
        assets = plural("{count} asset", "{count} assets", len(self.assets))
        starts = self.orders["start"].dropna()
        if starts.empty:
            return tr("{name}: {events} of {assets}.", name=self.name, events=events, assets=assets)
        first = local_date(f"{starts.min():%Y-%m-%d}")
        last = local_date(f"{starts.max():%Y-%m-%d}")
        return tr(
            "{name}: {events} of {assets}, from {first} to {last}.",
            name=self.name,
            events=events,
            assets=assets,
            first=first,
            last=last,
        )

    def _fates(self) -> str:
        """The last line of the summary."""
        if self.problems.empty:
            return tr("Doubtful rows: none.")
        counts = self.problems["action"].value_counts()
        fates = ", ".join(counted(fate, counts[fate]) for fate in ACTIONS if fate in counts)
        return tr("Doubtful rows: {fates}.", fates=fates)

    def __repr__(self) -> str:
        return self.worded()


def counted(fate: str, count: int) -> str:
    """How many doubtful rows met one fate. French has a plural here, where English has none."""
    if fate == LEFT_OUT:
        return plural("{count} left out", "{count} left out", count)
    if fate == KEPT:
        return plural("{count} kept", "{count} kept", count)
    if fate == DUPLICATE:
        return plural("{count} duplicate", "{count} duplicate", count)
    return plural("{count} merged", "{count} merged", count)


def gravity(problem: Problem) -> tuple[bool, int]:
    """What sorts problems from the gravest to the mildest."""
    return not problem.prominent, ACTIONS.index(problem.action)
