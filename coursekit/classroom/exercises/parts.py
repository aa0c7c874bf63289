"""The kinds of question that a problem can ask, and how each judges an answer."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field

from coursekit.language import phrase, tr

WRONG = phrase("Check your formula and your units, or ask for a hint.")
NEAR = phrase(
    "It is not far off. Check the method first. Then keep more digits along the way, interpolate "
    "in a table, or redraw a line."
)
POWER = phrase("The size is off by a power of ten. Check the units and the zeros.")
OPPOSITE = phrase("That is the opposite event. Read again which one is asked for.")
PERCENTAGE = phrase("That is a percentage. Give a fraction: 0.25 for 25%.")
# Both units are spelt alike in English and in French.
UNIT_SLIPS = {  # {the unit asked for: (the factor that the wrong unit brings, what to say)}
    "h": (60, phrase("That is in minutes, and the question asks for hours.")),
    "minutes": (1 / 60, phrase("That is in hours, and the question asks for minutes.")),
}

NEAR_MISS = 3  # in tolerances: about what rounding too early costs
POWERS_OF_TEN = range(-9, 10)  # enough for a rate in failures per 10⁹ hours
SMALL_CHANCE = 0.1  # below it, three significant digits are finer than three decimals
THIRD_DECIMAL = 0.001  # from there up, an answer given to three digits must be accepted


@dataclass
class Number:
    """A question whose answer is a quantity.

    Attributes
    ----------
    question, value, unit
        What is asked, the right answer, and the unit that it must be given in.
    hints
        The steps that `hint` reveals, one at a time.
    working
        The calculation, for the key of an exam.
    slips
        The typical mistakes, as {wrong value: what to say}.
    within
        How far off an answer may be, as a share of the value. 1% allows for three digits.
    marks
        What it is worth in an exam. In a sheet, every part is worth one mark.
    """

    question: str
    value: float
    unit: str = field(default_factory=lambda: tr("no unit"))
    _: KW_ONLY
    hints: Sequence[str] = ()
    working: str = ""
    slips: Mapping[float, str] = field(default_factory=dict)
    within: float = 0.01
    marks: int = 1

    def tolerance(self, value: float) -> float:
        """How far an answer may lie from a value, right or wrong, and still be taken for it."""
        return self.within * abs(value)

    def mistakes(self) -> dict[float, str]:
        """The problem's own slips, then the one that goes with the unit."""
        known = dict(self.slips)
        if self.unit in UNIT_SLIPS:
            factor, words = UNIT_SLIPS[self.unit]
            known[factor * self.value] = tr(words)
        return known

    def accepts(self, answer: float) -> bool:
        """Whether an answer earns the mark."""
        return abs(answer - self.value) <= self.tolerance(self.value)

    def slip(self, answer: float) -> str:
        """What to say of the typical mistake nearest to a wrong answer, or "" if none is near."""
        known = self.mistakes()
        near = [value for value in known if abs(answer - value) <= self.tolerance(value)]
        if not near:
            return ""
        nearest = min(near, key=lambda value: abs(answer - value))
        return known[nearest]

    def advice(self, answer: float) -> str:
        """What to say of a wrong answer that is no typical mistake."""
        if abs(answer - self.value) <= NEAR_MISS * self.tolerance(self.value):
            return tr(NEAR)
        if any(self.accepts(answer * 10.0**power) for power in POWERS_OF_TEN):
            return tr(POWER)
        return tr(WRONG)


@dataclass
class Chance(Number):
    """A probability or a share. Near 1 it is judged by what it lacks: 0.99 is not 0.98."""

    unit: str = field(default_factory=lambda: tr("from 0 to 1"))

    def tolerance(self, value: float) -> float:
        """A share of the smaller of p and 1 − p, but never finer than three digits can give."""
        if not SMALL_CHANCE <= value <= 1:
            return super().tolerance(value)
        smaller = min(value, 1 - value)
        return max(self.within * smaller, THIRD_DECIMAL)

    def mistakes(self) -> dict[float, str]:
        """The problem's own slips, then the opposite event and the percentage."""
        known = dict(self.slips)
        opposite = 1 - self.value
        if not any(math.isclose(value, opposite) for value in known):
            known[opposite] = tr(OPPOSITE)
        known[100 * self.value] = tr(PERCENTAGE)
        return known

    def advice(self, answer: float) -> str:
        """What to say of a wrong answer, which may be no probability at all."""
        if 0 <= answer <= 1:
            return super().advice(answer)
        return tr("It must lie between 0 and 1.")


@dataclass
class Count(Number):
    """A whole number, which must be exact."""

    unit: str = field(default_factory=lambda: tr("a whole number"))
    within: float = 0

    def advice(self, answer: float) -> str:
        """What to say of a wrong answer, which may be no whole number at all."""
        if answer % 1 == 0:
            return tr(WRONG)
        return tr("It must be a whole number.")


@dataclass
class Choice:
    """A question with options.

    Each variant shows them in an order of its own, and the answer is the number shown, from 1.

    Attributes
    ----------
    question, hints, working, marks
        As for a `Number`.
    options
        {option: what to say if it is chosen and is wrong}.
    right
        The place of the right option, from 0.
    """

    question: str
    options: Mapping[str, str]
    right: int = 0
    _: KW_ONLY
    hints: Sequence[str] = ()
    working: str = ""
    marks: int = 1

    @property
    def unit(self) -> str:
        """The form that the answer takes."""
        return tr("the number of your choice")

    @property
    def value(self) -> int:
        """The number of the right option, as it is shown."""
        return self.right + 1

    def mistakes(self) -> dict[float, str]:
        """What to say of each wrong option, by its number."""
        numbered = enumerate(self.options.values(), start=1)
        return {number: words for number, words in numbered if number != self.value}

    def accepts(self, answer: float) -> bool:
        """Whether an answer earns the mark."""
        return answer == self.value

    def slip(self, answer: float) -> str:
        """What to say of a wrong option, or "" if the answer is not the number of one."""
        return self.mistakes().get(answer, "")

    def advice(self, answer: float) -> str:
        """What to say of an answer that is no option."""
        return tr("Give the number of an option, from 1 to {count}.", count=len(self.options))


@dataclass
class Written:
    """The open part of a study, which a teacher marks."""

    question: str
    _: KW_ONLY
    hints: Sequence[str] = ()

    @property
    def unit(self) -> str:
        """The form that the answer takes."""
        return tr("in words, for your teacher")

    @property
    def marks(self) -> int:
        """It is in no total: the teacher decides what it is worth."""
        return 0


@dataclass
class Derivation(Written):
    """A result to derive in an exam, which a teacher marks step by step.

    Attributes
    ----------
    question
        It names its own symbols and holds no drawn number, since Moodle shows it alone.
    steps
        The marking scheme, as {what the student must write: its marks}. Only the key shows it.
    """

    _: KW_ONLY
    steps: Mapping[str, int]

    @property
    def unit(self) -> str:
        """The form that the answer takes."""
        return tr("written out in full")

    @property
    def marks(self) -> int:
        """The marks of all its steps."""
        return sum(self.steps.values())


Part = Number | Choice  # what a program can mark
