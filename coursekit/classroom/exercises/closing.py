"""The table that ends a sheet: what the student is handing in, part by part."""

import html
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from coursekit.classroom.exercises.handed_in import Cell
from coursekit.classroom.exercises.open_studies import is_written
from coursekit.classroom.exercises.parts import Choice, Part, Written
from coursekit.classroom.exercises.problem import OPEN_STUDY, Problem
from coursekit.classroom.exercises.record import Kept
from coursekit.classroom.exercises.replies import NO_NAME, Shown
from coursekit.classroom.exercises.unchecked import listed_parts, never_checked, typed_answers
from coursekit.language import number, phrase, tr
from coursekit.text import plural, some

RULE = phrase(
    "Only checked answers count. One that is typed but not run earns nothing, and one that you "
    "change counts as it was until you run its cell again."
)
LAST_STEP = phrase(
    "Run all the cells, read this table, then save (Ctrl+S). Do not clear the outputs."
)
LEFT = 'style="text-align:left"'


@dataclass(repr=False)
class HandIn(Shown):
    """What a sheet holds for the teacher. `ck.hand_in` makes it.

    Attributes
    ----------
    problems, variant
        The exercises of the sheet, and the name that sets their numbers.
    kept
        The checked answers. They are saved with the table, in case their own cells lose them.
    stopped
        The exercises whose cell stopped on an error when it last ran.
    saved_cells
        The sheet as it was last saved. There are no cells if its file is unknown.
    """

    problems: list[Problem]
    variant: str
    kept: Kept
    stopped: set[str]
    saved_cells: list[Cell]

    def __post_init__(self) -> None:
        self._answers = {record.exercise: record.answers for record in self.kept.records}
        self._variants = {problem.id: problem.variant(self.variant) for problem in self.problems}

    def _headline(self) -> str:
        """The marks that `grade` will give."""
        right = [
            letter in self._answers.get(id, {}) and part.accepts(self._answers[id][letter])
            for id, variant in self._variants.items()
            for letter, part in variant.parts.items()
        ]
        return plural(
            "You are handing in {count} right answer, out of {parts}.",
            "You are handing in {count} right answers, out of {parts}.",
            right.count(True),
            parts=len(right),
        )

    def _warnings(self) -> Iterator[str]:
        """What to mend before handing in."""
        if not self.variant:
            yield tr(NO_NAME)
        stopped = some(id for id in self._variants if id in self.stopped)
        if stopped:
            yield tr(
                "The code stopped on an error in {stopped}. Mend it, and run it again.",
                stopped=stopped,
            )
        typed = typed_answers(self.saved_cells).values()
        waiting = [each for each in typed if each.exercise not in self.stopped]
        unchecked = listed_parts(never_checked(waiting, self._answers))
        if unchecked:
            yield tr(
                "Typed but never checked, so worth nothing yet: {unchecked}.", unchecked=unchecked
            )
        studies = [problem.id for problem in self.problems if problem.level == OPEN_STUDY]
        for id in studies:
            if self.saved_cells and not is_written(id, self.saved_cells):
                yield tr(
                    "When the sheet was last saved, the advice for {id} was not written.", id=id
                )

    def _rows(self) -> dict[str, list[str]]:
        """For each exercise, a few words on each of its parts."""
        return {
            id: [
                standing(letter, part, self._answers.get(id, {}).get(letter))
                for letter, part in variant.asked.items()
            ]
            for id, variant in self._variants.items()
        }

    def __repr__(self) -> str:
        rows = [f"{id:5} {'   '.join(parts)}" for id, parts in self._rows().items()]
        return "\n".join([self._headline(), *rows, *self._warnings(), tr(RULE), tr(LAST_STEP)])

    def _forms(self) -> dict[str, Any]:
        """The table as HTML, and the answers beside it."""
        rows = []
        for id, parts in self._rows().items():
            cells = "".join(f"<td {LEFT}>{part}</td>" for part in parts)
            rows.append(f"<tr><th {LEFT}>{id}</th>{cells}</tr>")
        blocks = [
            f"<p><b>{self._headline()}</b></p>",
            f'<table style="margin-left:0;table-layout:auto">{"".join(rows)}</table>',
            *(f"<p><b>⚠ {html.escape(warning)}</b></p>" for warning in self._warnings()),
            f"<p>{tr(RULE)}<br>{tr(LAST_STEP)}</p>",
        ]
        return {"text/html": "\n".join(blocks), **self.kept.written()}


def standing(letter: str, part: Part | Written, answer: float | None) -> str:
    """Where one part stands, in a few words."""
    if isinstance(part, Written):
        return tr("({letter}) for your teacher", letter=letter)
    if answer is None:
        return tr("({letter}) no answer", letter=letter)
    sign = "✓" if part.accepts(answer) else "✗"
    if isinstance(part, Choice):
        return tr("{sign} ({letter}) option {answer:g}", sign=sign, letter=letter, answer=answer)
    return f"{sign} ({letter}) {number(answer, 'g')}"
