"""A problem's text, as plain lines or as HTML that needs no script and no special font.

Problems are written in Unicode, with C_p for a subscript and x^(1/β) or x^2 for a power.
"""

import html
import re
from collections.abc import Callable, Iterator
from numbers import Real
from typing import Any

from coursekit.classroom.exercises.parts import Choice, Derivation, Part, Written
from coursekit.classroom.exercises.problem import Problem, Question, Table, Variant
from coursekit.language import language, localised, tr
from coursekit.text import figure, plural, probability

RAW_PATTERN = r"""
    (?<![\w.]) (?<!\d,) -? (      # not the end of a name, or of a number such as 0,00001
        \d+ (POINT\d+)? e[-+]\d+  # 2e-05
      | \d+ POINT \d{3,}          # 0.30000000000000004
      | \d+ POINT 0 \b            # 12.0
      | [1-9]\d{4,} (POINT\d+)?   # 125000, but not a code such as 01234
    )
"""
NO_LIST = r"(?! ,? \d)"  # 100,200,300 is no decimal
RAW_NUMBER = {  # in French, a teacher's own f-string still writes a point
    "en": re.compile(RAW_PATTERN.replace("POINT", "[.]"), re.VERBOSE),
    "fr": re.compile(RAW_PATTERN.replace("POINT", "[.,]") + NO_LIST, re.VERBOSE),
}
SYMBOL_AND_VALUE = re.compile(r"\b(\w) = (?=\d)")  # t = 5, which no line break should cut
SUBSCRIPT = re.compile(r"(?<=\w)_([^\W_²]+)")  # the p of C_p, and the R of σ_R²
POWER = re.compile(
    r"""
    \^ (?:
        \( ( (?: [^()] | \([^()]*\) )* ) \)  # ^(1/β), or with brackets inside: ^(−(t/η)²)
      | ( [-−]? (?: \d+,\d+ | \w+ (?:\.\d+)? ) )  # ^0,5, ^2.5 or ^-4
    )
    """,
    re.VERBOSE,
)

RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
THIN_SPACE = "\u202f"  # between thousands: French readers would take a comma for the decimal point
GROUPED_FROM = 10_000  # four digits are easy to read as they are
FRACTION_DIGITS = 4  # one more than students are asked for
WHOLE_DIGITS = 9  # a whole number is a count or a given, and must stay exact
FOOT = "<p><small>"  # it opens the line below a statement, and nothing else


def plain(text: object) -> str:
    """Round the floats that an f-string left in full, and write them as the chapters do.

    >>> plain(f"{0.1 + 0.2} of {2e-5} in {125000.0} h")
    '0.3 of 2 × 10⁻⁵ in 125\\u202f000 h'
    """
    words = localised(str(text)) if isinstance(text, Real) else str(text)
    raw_number = RAW_NUMBER[language()]
    return raw_number.sub(lambda match: number(float(match[0].replace(",", "."))), words)


def number(value: float) -> str:
    """One number, with a true minus sign, and a power of ten or spaces between its thousands."""
    if 0 < value < 1:
        shown = probability(value)
    elif value % 1 == 0:
        shown = figure(value, WHOLE_DIGITS)
    else:
        shown = figure(value, FRACTION_DIGITS)

    digits, _, exponent = shown.partition("e")
    if exponent:
        raised = str(int(exponent)).translate(RAISED)
        shown = f"{digits} × 10{raised}"
    elif abs(value) >= GROUPED_FROM:
        shown = f"{int(shown):_}".replace("_", THIN_SPACE)
    return shown.replace("-", "−")


def marked_up(text: object) -> str:
    """A text as HTML, with its numbers rounded, its subscripts lowered and its powers raised.

    >>> marked_up("σ_R² < t^(β − 1)")
    'σ<sub>R</sub>² &lt; t<sup>β − 1</sup>'
    """
    page = html.escape(plain(text), quote=False)
    page = SYMBOL_AND_VALUE.sub("\\1\u00a0=\u00a0", page)
    page = SUBSCRIPT.sub(r"<sub>\1</sub>", page)
    return with_powers(page)


def with_powers(page: str) -> str:
    """Raise each power, and any power inside it."""
    return POWER.sub(lambda power: f"<sup>{with_powers(power[1] or power[2] or '')}</sup>", page)


def heading(problem: Problem) -> str:
    """The id, the title, the level and the time of a problem, on one line."""
    return tr(
        "Exercise {id}: {title} ({level}, {minutes} minutes)",
        id=problem.id,
        title=problem.shown_title,
        level=problem.shown_level,
        minutes=problem.minutes,
    )


def question(letter: str, part: Part | Written) -> str:
    """A question as HTML, with its unit, and its options if it has any."""
    asked = f"<p><b>({letter})</b> {marked_up(part.question)} <i>[{unit(part)}]</i></p>"
    if not isinstance(part, Choice):
        return asked
    options = "".join(f"<li>{marked_up(option)}</li>" for option in part.options)
    return f"{asked}<ol>{options}</ol>"


def unit(part: Part | Written) -> str:
    """The unit of a part, as HTML."""
    return marked_up(part.unit)


def worth(marks: int) -> str:
    """A number of marks, in words.

    >>> worth(1), worth(4)
    ('1 mark', '4 marks')
    """
    return plural("{count} mark", "{count} marks", marks)


def table(rows: Table) -> str:
    """A table as HTML, in the style that JupyterLab gives to those of pandas."""
    lines = []
    for label, values in rows.items():
        cells = "".join(f"<td>{marked_up(value)}</td>" for value in values)
        lines.append(f"<tr><th>{marked_up(label)}</th>{cells}</tr>")
    return f'<table class="dataframe">{"".join(lines)}</table>'


def as_html(variant: Variant, ask: Callable[[str, Any], str] = question) -> str:
    """The statement as HTML. `ask` writes each question, from its letter and its part."""
    return "\n".join(block(piece, ask) for piece in variant.pieces)


def block(piece: str | Table | Question, ask: Callable[[str, Any], str]) -> str:
    """One paragraph, table or question of a statement, as HTML."""
    if isinstance(piece, str):
        return f"<p>{marked_up(piece)}</p>"
    if isinstance(piece, Question):
        return ask(piece.letter, piece.part)
    return table(piece)


def with_foot(statement: str, foot: str) -> str:
    """The HTML of a statement, with a line of small print below it."""
    return f"{statement}\n{FOOT}{foot}</small></p>"


def without_foot(page: str) -> str:
    """The HTML of a statement, less what `with_foot` added."""
    return page.partition(FOOT)[0]


def as_lines(variant: Variant) -> Iterator[str]:
    """The statement as plain text, for a terminal."""
    for piece in variant.pieces:
        if isinstance(piece, str):
            yield plain(piece)
        elif isinstance(piece, Question):
            letter, part = piece
            yield plain(f"({letter}) {part.question} [{part.unit}]")
            if isinstance(part, Choice):
                for place, option in enumerate(part.options, start=1):
                    yield plain(f"    {place}. {option}")
        else:
            for label, values in piece.items():
                cells = " | ".join(map(plain, values))
                yield "    " + tr("{label}: {cells}", label=label, cells=cells)


def answer(part: Part) -> str:
    """The right answer alone, for the key."""
    if isinstance(part, Choice):
        return str(part.value)
    return plain(float(part.value))


def full_answer(part: Part) -> str:
    """The right answer as HTML, with its unit and its tolerance, or with its option's words."""
    if isinstance(part, Choice):
        words = marked_up(list(part.options)[part.right])
        return tr("Answer: option {number}, {words}", number=part.value, words=words)
    tolerance = part.tolerance(part.value)
    if tolerance == 0:
        return tr("Answer: {value} [{unit}]", value=answer(part), unit=unit(part))
    margin = plain(figure(tolerance, digits=2))
    return tr(
        "Answer: {value} ± {margin} [{unit}]", value=answer(part), margin=margin, unit=unit(part)
    )


def scheme(derivation: Derivation) -> str:
    """The steps of a derivation as HTML, each with its marks."""
    steps = [
        f"<li>{marked_up(step)} <i>({worth(marks)})</i></li>"
        for step, marks in derivation.steps.items()
    ]
    return f"<ol>{''.join(steps)}</ol>"


def worked(letter: str, part: Part | Derivation) -> str:
    """The working and the answer of one part as HTML, or its marking scheme."""
    marks = f"<i>({worth(part.marks)})</i>"
    if isinstance(part, Derivation):
        return f"<p>({letter}) {marked_up(part.question)} {marks}</p>{scheme(part)}"
    return f"<p>({letter}) {marked_up(part.working)} <b>{full_answer(part)}</b> {marks}</p>"


def working(variant: Variant) -> str:
    """Every part, worked, as HTML for the key. The open part of a study has no working."""
    marked = {**variant.parts, **variant.derivations}
    return "\n".join(worked(letter, marked[letter]) for letter in sorted(marked))
