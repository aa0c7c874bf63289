"""What an exercise says to the student, and how it appears in a notebook."""

from dataclasses import dataclass, field
from typing import Any

from IPython import get_ipython
from IPython.display import display

from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.parts import Choice, Part
from coursekit.language import list_separator, number, phrase, tr

Line = tuple[str, str]  # the words in bold, and the rest
NO_NAME = phrase(
    "This sheet has no name yet. Type yours in the first cell, then run all the cells again."
)


class Shown:
    """It shows in a notebook as soon as it is made, and only once in any one cell."""

    _last_cell = None  # the execution count of the cell that last showed it

    def _forms(self) -> dict[str, Any]:
        """Its outputs other than plain text, by their MIME type."""
        raise NotImplementedError

    def show(self) -> None:
        """Show it in the notebook, or else print it."""
        if get_ipython():
            self._ipython_display_()
        else:
            print(self)

    def _ipython_display_(self) -> None:
        """Show it. IPython also calls this, by this name, on the last line of a cell."""
        shell = get_ipython()
        if shell and self._last_cell != shell.execution_count:
            self._last_cell = shell.execution_count
            display({"text/plain": repr(self), **self._forms()}, raw=True)


@dataclass(repr=False)
class Reply(Shown):
    """What `check` or `hint` says. It is true if every part of the exercise is right.

    Attributes
    ----------
    lines
        For each line, the words in bold and then the rest.
    correct
        Whether every part is right.
    record
        The answers, as the notebook saves them for marking.
    """

    lines: list[Line]
    correct: bool = False
    record: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._ipython_display_()

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return "\n".join(f"{bold} {typeset.plain(rest)}".strip() for bold, rest in self.lines)

    def _forms(self) -> dict[str, Any]:
        """The lines as HTML, and the record beside them."""
        lines = [f"<b>{bold}</b> {typeset.marked_up(rest)}" for bold, rest in self.lines]
        return {"text/html": f"<p>{'<br>'.join(lines)}</p>", **self.record}


def verdict(letter: str, part: Part, answer: float | None) -> Line:
    """What to say of the answer to one part. It never gives the right value away."""
    if answer is None:
        return f"({letter})", tr("Not answered yet.")
    if part.accepts(answer):
        if isinstance(part, Choice):
            return tr("✓ ({letter}) Option {answer:g} is right.", letter=letter, answer=answer), ""
        return tr("✓ ({letter}) {answer:g} is right.", letter=letter, answer=answer), ""
    reason = part.slip(answer) or part.advice(answer)
    if isinstance(part, Choice):
        bold = tr("✗ ({letter}) Option {answer:g} is not right.", letter=letter, answer=answer)
        return bold, reason
    return tr("✗ ({letter}) {answer:g} is not right.", letter=letter, answer=answer), reason


def still_counts(letter: str, part: Part, answer: float) -> Line:
    """What to say of an earlier answer, to a part that this check has no number for."""
    bold, _ = verdict(letter, part, answer)
    return bold, tr("That is your last checked answer, which still counts.")


def after_error(id: str, answers: dict[str, float]) -> Line:
    """What to say under a cell that failed, of the exercise that it checks."""
    if not answers:
        bold = tr("Exercise {id} has no checked answer.", id=id)
        return bold, tr("Mend this cell, and run it again.")
    listed = list_separator().join(
        f"({letter}) {number(answers[letter], 'g')}" for letter in sorted(answers)
    )
    bold = tr(
        "Your last checked answers to exercise {id} still count: {listed}.", id=id, listed=listed
    )
    return bold, tr("To change them, this cell must run without an error.")
