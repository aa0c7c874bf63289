"""An exercise as the student meets it: a statement, a check, and hints."""

import html
from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np
from IPython import get_ipython

from coursekit import checks
from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.answers import Reading, read_answers
from coursekit.classroom.exercises.closing import HandIn
from coursekit.classroom.exercises.draws import normalised
from coursekit.classroom.exercises.parts import Choice
from coursekit.classroom.exercises.problem import Problem, Variant
from coursekit.classroom.exercises.problems import PROBLEMS, of_chapter
from coursekit.classroom.exercises.record import Kept, Record
from coursekit.classroom.exercises.replies import NO_NAME, Line, Reply, Shown, still_counts, verdict
from coursekit.classroom.exercises.sitting import SITTINGS, begin
from coursekit.errors import InputError
from coursekit.language import LANGUAGES, language, speaking, tr, tr_in


class Given(dict[str, Any]):
    """The numbers of a statement, by name. `given.lives` is `given["lives"]`, as an array."""

    def __getattr__(self, name: str) -> Any:
        if name not in self:
            names = ", ".join(self)
            raise AttributeError(
                tr("This exercise gives no {name}. It gives: {names}.", name=name, names=names)
            )
        if isinstance(self[name], list):
            return np.array(self[name])
        return self[name]


class Task(Shown):
    """One exercise, with one student's numbers. `ck.exercise` makes it.

    Attributes
    ----------
    given
        The numbers of the statement, by name: `task.given.mttf`, or `task.given["mttf"]`.
    """

    def __init__(self, problem: Problem, variant: Any) -> None:
        self._name = normalised(variant)
        self._name_left_blank = variant is not None and not self._name
        self._problem = problem
        self._by_language: dict[str, Variant] = {}
        self._hints_asked: Counter[str] = Counter()  # by the letter of the part
        self._solved: set[str] = set()  # the letters that were right at the last check
        self.given = Given(self._variant.given)

    @property
    def _variant(self) -> Variant:
        """The problem with this student's numbers, in the language that is spoken now."""
        if language() not in self._by_language:
            self._by_language[language()] = self._problem.variant(self._name)
        return self._by_language[language()]

    def _wordings(self, letter: str) -> list[list[str]]:
        """The options of a choice in each language, starting with the one that is spoken."""
        others = [code for code in LANGUAGES if code != language()]
        wordings = []
        for code in [language(), *others]:
            with speaking(code):
                choice = self._variant.parts[letter]
            assert isinstance(choice, Choice)
            wordings.append(list(choice.options))
        return wordings

    def check(self, *answers: Any, **parts: Any) -> Reply:
        """Say which answers are right: `check(0.93)`, or `check(a=0.93, b=2)` for several parts.

        Three significant digits are enough. For a choice, give the number of the option, or a few
        of its words in quotes. A part left out, or left as `...`, is not answered yet. One that
        cannot be read gets a reply, and the others are judged all the same. On a sheet, such
        parts keep the answer that was last checked.

        Parameters
        ----------
        *answers
            The answers to (a), (b) and so on, in order, each in the unit that its question shows.
        **parts
            Answers by the letter of their part, in any order.

        >>> task = exercise("3.1")  # doctest: +ELLIPSIS
        Exercise 3.1: ...
        >>> g = task.given
        >>> task.check(1 - g.reader * g.motor * g.arm)  # doctest: +ELLIPSIS
        ✗ (a) ... is not right. That is F(t), ... and the question asks for R(t).
        """
        asked = self._variant.parts
        id = self._variant.problem.id
        reading = read_answers(asked, answers, parts, self._wordings)
        values = reading.numbers
        all_right = all(
            letter in values and part.accepts(values[letter]) for letter, part in asked.items()
        )
        record = Record(id, self._name, values)
        saved = record.written()
        standing = values
        sitting = SITTINGS.get(get_ipython())
        if sitting:
            saved |= sitting.keep(record)
            standing = sitting.memory.answers(self._name).get(id, {})
        self._solved = {
            letter
            for letter, part in asked.items()
            if letter in standing and part.accepts(standing[letter])
        }
        return Reply(list(self._verdicts(reading, standing)), all_right, saved)

    def _verdicts(self, reading: Reading, standing: dict[str, float]) -> Iterator[Line]:
        """What to say of each part. `standing` has the answers that count, old and new."""
        for letter, part in self._variant.parts.items():
            if letter in reading.unreadable:
                bold = tr("? ({letter}) This cannot be read.", letter=letter)
                yield bold, reading.unreadable[letter]
            if letter in reading.numbers:
                yield verdict(letter, part, reading.numbers[letter])
            elif letter in standing:
                yield still_counts(letter, part, standing[letter])
            elif letter not in reading.unreadable:
                yield verdict(letter, part, None)
        if reading.misplaced:
            yield tr("? Some of this check belongs to no part."), reading.misplaced
        if reading.numbers and self._name_left_blank:
            yield "", tr(NO_NAME)

    def hint(self, part: str | None = None) -> Reply:
        """Reveal one more step: of the part that you name, or else of the first that needs one.

        >>> task = exercise("3.1")  # doctest: +ELLIPSIS
        Exercise 3.1: ...
        >>> task.hint()
        (a) Hint 1 of 2. Does the gate need all three parts, or is one of them enough?
        """
        asked = self._variant.asked
        if part is None:
            part = self._part_in_need()
        checks.choice(part, tr_in("exercise", "The part"), list(asked))
        hints = asked[part].hints
        self._hints_asked[part] += 1
        wanted = self._hints_asked[part]
        count = len(hints)
        lines = [
            (tr("({part}) Hint {number} of {count}.", part=part, number=number, count=count), hint)
            for number, hint in enumerate(hints[:wanted], start=1)
        ]
        if wanted > len(hints):
            lines.append(("", tr("There are no more hints for this part.")))
        return Reply(lines)

    def _part_in_need(self) -> str:
        """The letter of the first unsolved part, passing over those with no hint left."""
        asked = self._variant.asked
        unsolved = [letter for letter in asked if letter not in self._solved]
        candidates = unsolved or list(asked)
        for letter in candidates:
            if self._hints_asked[letter] < len(asked[letter].hints):
                return letter
        return candidates[0]

    def _numbers(self) -> list[str]:
        """Each given number, as `name = value`."""
        given = self._variant.given
        return [f"{name} = {value}" for name, value in given.items() if not isinstance(value, str)]

    def __repr__(self) -> str:
        lines = [typeset.heading(self._variant.problem), *typeset.as_lines(self._variant)]
        numbers = ", ".join(self._numbers())
        if numbers:
            lines.append(tr("In .given: {numbers}", numbers=numbers))
        return "\n".join(lines)

    def _forms(self) -> dict[str, Any]:
        """The statement as HTML. Its title goes at the foot: a sheet has it as a heading."""
        title = typeset.heading(self._variant.problem)
        numbers = ", ".join(f"<code>{html.escape(pair)}</code>" for pair in self._numbers())
        foot = f"{title}."
        if numbers:
            foot = tr("{title}. In <code>.given</code>: {numbers}", title=title, numbers=numbers)
        return {"text/html": typeset.with_foot(typeset.as_html(self._variant), foot)}


def exercise(id: str, variant: str | int | None = None) -> Task:
    """Show an exercise.

    The numbers are in `task.given`. Answer with `task.check`, and get help from `task.hint`.

    Parameters
    ----------
    id
        The number of the exercise, in quotes, such as "3.1".
    variant
        Your name, or a whole number. Each draws other numbers, and always the same ones.

    >>> task = exercise("3.1", variant="Zoé Martin")  # doctest: +ELLIPSIS
    Exercise 3.1: A car park gate (warm-up, 2 minutes)
    ...
    >>> g = task.given
    >>> task.check(g.reader * g.motor * g.arm).correct
    True
    """
    if not isinstance(id, str) or id.strip() not in PROBLEMS:
        last_ids = {problem.chapter: problem.id for problem in PROBLEMS.values()}
        known = ", ".join(
            tr('"{chapter}.1" to "{last}"', chapter=chapter, last=last)
            for chapter, last in last_ids.items()
        )
        raise InputError(
            tr(
                "There is no exercise {id!r}. Give its number in quotes: {known}.",
                id=id,
                known=known,
            )
        )
    task = Task(PROBLEMS[id.strip()], variant)
    shell = get_ipython()
    is_sheet = hasattr(shell, "kernel") and "student" in shell.user_ns
    if is_sheet:
        begin(shell)
    task.show()
    return task


def hand_in(chapter: int, variant: str | int | None = None) -> None:
    """Show what a sheet holds for the teacher: the last checked answer to each part.

    It is the last cell of each sheet. Anywhere else, no answer is kept, so it shows none.

    Parameters
    ----------
    chapter
        The number of the sheet.
    variant
        Your name, as you gave it to `exercise`.

    >>> hand_in(3, variant="Zoé Martin")  # doctest: +ELLIPSIS
    You are handing in 0 right answers, out of 27.
    3.1   (a) no answer
    ...
    """
    chapter = checks.whole(chapter, "chapter")
    if not of_chapter(chapter):
        raise InputError(
            tr(
                "Chapter {chapter} has no exercises. Give the number of your sheet.",
                chapter=chapter,
            )
        )
    name = normalised(variant)
    sitting = SITTINGS.get(get_ipython())
    if sitting:
        sitting.closing_table(chapter, name).show()
    else:
        HandIn(of_chapter(chapter), name, Kept(0, []), stopped=set(), saved_cells=[]).show()
