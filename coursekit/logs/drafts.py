"""Roles being given out. The header proposes a column for a role, and the cells must agree."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from coursekit.language import phrase
from coursekit.logs.cells import quoted, some_quoted
from coursekit.logs.clues import Clue, Look
from coursekit.logs.header_words import A_PLAN, AN_ACTUAL, CENSORING
from coursekit.logs.invented import column_label
from coursekit.logs.looks import describes_assets
from coursekit.logs.remarks import NOTHING, Remarks, doubt
from coursekit.logs.roles import ROLE, TIMES, role_word
from coursekit.logs.tables import Columns, Table
from coursekit.sentences import Option, Sentence, say

FORECAST = (*TIMES, "cost")  # the roles for which a system keeps a plan beside the fact


@dataclass(frozen=True)
class Draft:
    """The roles given out so far. One that is `taken` by "" has no column, and wants none."""

    table: Table
    plain: Mapping[str, str]  # each header in plain words
    look: Callable[[str], Look]
    taken: Mapping[str, str]
    remarks: Remarks = NOTHING
    doubts: Mapping[str, Remarks] = field(default_factory=dict)  # about the choice for each role

    def has(self, *roles: str) -> bool:
        """Whether any of these roles has a column."""
        return any(self.taken.get(role) for role in roles)

    def holds(self, role: str, look: Look) -> bool:
        """Whether a role has a column that looks so."""
        return self.has(role) and bool(look & self.look(self.taken[role]))

    def giving(self, role: str, header: str, doubts: Remarks = NOTHING) -> "Draft":
        """The same, with one more role settled. Any doubt about an earlier choice is withdrawn."""
        taken = {**self.taken, role: header}
        return replace(self, taken=taken, doubts={**self.doubts, role: doubts})

    def without(self, role: str) -> "Draft":
        """The same, with a role open again."""
        taken = {other: header for other, header in self.taken.items() if other != role}
        return replace(self, taken=taken, doubts={**self.doubts, role: NOTHING})

    def hiding(self, *headers: str) -> "Draft":
        """The same, with these columns out of the running."""
        plain = {header: words for header, words in self.plain.items() if header not in headers}
        return replace(self, plain=plain)

    def doubting(self, message: Sentence, *, prominent: bool = False) -> "Draft":
        """The same, with one more doubt about the header."""
        new = doubt(self.table.header_line, message, prominent=prominent)
        return replace(self, remarks=self.remarks + new)

    def says(self, header: str, pattern: str) -> bool:
        """Whether a header fits a pattern."""
        return bool(re.match(pattern, self.plain[header]))

    @property
    def lists_lives(self) -> bool:
        """Whether this is life data, with no dates and a column of suspensions, and not a log."""
        dated = self.has("date", "start", "end", "end date")
        return not dated and any(self.says(header, CENSORING) for header in self.plain)

    @property
    def free(self) -> list[str]:
        """The columns that have no role, and are no part of one that has."""
        busy = set(self.taken.values())
        for header in self.taken.values():
            busy.update(self.table.made_from.get(header, ()))
        return [header for header in self.plain if header not in busy]

    @property
    def columns(self) -> Columns:
        """The table with the roles so far."""
        return Columns(self.table, {role: self.taken[role] for role in ROLE if self.has(role)})


def choose(
    draft: Draft, role: str, stage: int = 1, but: Look = Look.NONE, *, planned: bool = False
) -> Draft:
    """Give a role the best free column that fits its surest clue, and does not look like `but`.

    A planned date, duration or cost is considered only if `planned` says so.
    """
    if role in draft.taken:
        return draft
    busy = {header for other, header in draft.taken.items() if other not in ROLE[role].shares}
    busy.update(part for parts in draft.table.made_from.values() for part in parts)
    free = [header for header in draft.plain if header not in busy]
    if role in FORECAST and not planned:
        free = [header for header in free if not draft.says(header, A_PLAN)]
    for clue in ROLE[role].clues:
        if clue.stage == stage:
            fitting = [h for h in fitting_columns(draft, free, clue) if not but & draft.look(h)]
            fitting = [header for header in fitting if draft.says(header, AN_ACTUAL)] or fitting
            fitting = [header for header in fitting if header in draft.table.made_from] or fitting
            if fitting:
                return draft.giving(
                    role, fitting[0], doubt_choice(draft.table, role, clue, fitting)
                )
    return draft


def fitting_columns(draft: Draft, headers: Iterable[str], clue: Clue) -> Iterable[str]:
    """Those of these columns whose header and cells both fit a clue."""
    columns = draft.table.columns
    for header in headers:
        if not re.match(clue.header, draft.plain[header]):
            continue
        if not clue.cells & draft.look(header) or clue.also not in draft.look(header):
            continue
        must_vary = clue.varies and draft.has("asset") and draft.plain[header] == "type"
        if not (must_vary and describes_assets(columns[header], columns[draft.taken["asset"]])):
            yield header


def doubt_choice(table: Table, role: str, clue: Clue, fitting: list[str]) -> Remarks:
    """Tell the user if the clue was weak, or if other columns would have done as well."""
    if len(fitting) > 1 and ROLE[role].rivals:
        choice = phrase("{header} is taken for the {role}, and not {others}.")
    elif clue.doubtful:
        choice = phrase("{header} is taken for the {role}.")
    else:
        return NOTHING
    header, *others = map(column_label, fitting)
    message = say(choice, header=quoted(header), role=role_word(role), others=some_quoted(others))
    option = "end" if role == "end date" else ROLE[role].option
    if option:
        words = phrase("{choice} If that is wrong, choose with {option}.")
        message = say(words, choice=message, option=Option(option))
    return doubt(table.header_line, message)
