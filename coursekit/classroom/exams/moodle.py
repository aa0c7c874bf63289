"""A question bank in Moodle XML. Each variant is one question with embedded answers (Cloze).

A gap is written {marks:KIND:answer~answer}. The right answer starts with =. A wrong one starts
with %0%, and ends with # and its feedback. Moodle takes the first answer that fits.

No gap can be marked by a teacher, so a derivation is an essay question of its own.
"""

import re
from collections.abc import Iterable, Sequence
from xml.etree import ElementTree

from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.parts import Choice, Derivation, Number, Part
from coursekit.classroom.exercises.problem import Variant
from coursekit.language import phrase, tr

# These end an answer or its feedback. Moodle decodes entities once it has split the answers, so
# those that must reach the page have their & hidden too.
CLOZE_SIGNS = str.maketrans(
    {"&": "&amp;", "~": "&#126;", "{": "&#123;", "}": "&#125;", "#": "&#35;", "\\": "&#92;"}
)
TEXT_BLOCK = re.compile(r"<(p|li|th|td)>(.*?)</\1>", re.DOTALL)
# Each theme styles other classes of table, so the cells bring their own rules.
CELL_STYLE = "border: 1px solid #888; padding: 0.2em 0.7em; text-align: center"
ESSAY_LINES = 20  # the height of the box for a derivation
HOW_TO_TYPE = phrase(
    "Type each number to three significant digits, with no unit, as 0.000404 or 4.04e-4. A "
    "decimal comma will do. Do not write 4,04.10^-4, or put a sign between thousands."
)
ANSWERED_APART = phrase("Write this part in the essay question that goes with this problem.")


def question_bank(bank: Iterable[Sequence[Variant]], title: str) -> str:
    """The file to import into Moodle.

    Parameters
    ----------
    bank
        For each problem, its variants. They get a category, so that a quiz can draw one at random.
    title
        The name of the category that holds those of the problems.
    """
    quiz = ElementTree.Element("quiz")
    for variants in bank:
        problem = variants[0].problem
        name = f"{problem.id} {problem.shown_title}"
        if variants[0].parts:  # Moodle refuses a Cloze question with no gap
            add_category(quiz, title, name)
            for number, variant in enumerate(variants, start=1):
                add_cloze(
                    quiz, tr("{name}, variant {number:02}", name=name, number=number), variant
                )
        for letter in variants[0].derivations:
            essay_name = tr("{name}, part {letter}", name=name, letter=letter)
            add_category(quiz, title, essay_name)
            derivations = [variant.derivations[letter] for variant in variants]
            for derivation in {each.question: each for each in derivations}.values():
                add_essay(quiz, essay_name, derivation)
    ElementTree.indent(quiz)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(quiz, "unicode")}\n'


def add_category(quiz: ElementTree.Element, title: str, name: str) -> None:
    """Open the category `name`, inside the category `title`, for the questions that follow."""
    folder = name.replace("/", "//")  # a single slash would open another category
    category = ElementTree.SubElement(quiz, "question", type="category")
    add_text(category, "category", f"$course$/top/{title}/{folder}")


def add_cloze(quiz: ElementTree.Element, name: str, variant: Variant) -> None:
    """Add one variant, with a gap for each part that Moodle can mark."""
    statement = typeset.as_html(variant, embedded)
    if any(isinstance(part, Number) for part in variant.parts.values()):
        statement += f"\n<p><small>{tr(HOW_TO_TYPE)}</small></p>"
    workings = [typeset.worked(letter, part) for letter, part in variant.parts.items()]
    question = ElementTree.SubElement(quiz, "question", type="cloze")
    add_text(question, "name", name)
    add_html(question, "questiontext", statement)
    add_html(question, "generalfeedback", "\n".join(workings))


def add_essay(quiz: ElementTree.Element, name: str, derivation: Derivation) -> None:
    """Add a derivation. Its marking scheme is the information that only a grader sees."""
    question = ElementTree.SubElement(quiz, "question", type="essay")
    add_text(question, "name", name)
    add_html(question, "questiontext", f"<p>{typeset.marked_up(derivation.question)}</p>")
    add_html(question, "graderinfo", typeset.scheme(derivation))
    settings = {
        "defaultgrade": derivation.marks,
        "responseformat": "editor",
        "responsefieldlines": ESSAY_LINES,
        "responserequired": 0,  # a photograph of the student's page may stand for typed text
        "attachments": 1,
        "attachmentsrequired": 0,
    }
    for tag, value in settings.items():
        ElementTree.SubElement(question, tag).text = str(value)


def add_text(question: ElementTree.Element, tag: str, text: str, **attributes: str) -> None:
    """Give a question one field, in Moodle's form: <tag><text>...</text></tag>."""
    field = ElementTree.SubElement(question, tag, attributes)
    ElementTree.SubElement(field, "text").text = text


def add_html(question: ElementTree.Element, tag: str, page: str) -> None:
    """Give a question one field of HTML, which Moodle is to show just as it is written."""
    add_text(question, tag, TEXT_BLOCK.sub(protected, page), format="html")


def protected(block: re.Match[str]) -> str:
    """A paragraph, an item or a cell, in which no text can become an emoticon or a gap."""
    tag, text = block.groups()
    content = unfiltered(text.replace("{", "&#123;"))
    if tag in ("th", "td"):
        return f'<{tag} style="{CELL_STYLE}">{content}</{tag}>'
    return f"<{tag}>{content}</{tag}>"


def unfiltered(text: str) -> str:
    """HTML that Moodle's filters pass over. One of them would turn (h) into a heart."""
    return f'<span class="nolink">{text}</span>'


def embedded(letter: str, part: Part | Derivation) -> str:
    """A part as HTML, followed by the gap for its answer."""
    asked = typeset.marked_up(f"({letter}) {part.question}")
    if isinstance(part, Derivation):  # it is shown, since later parts may use its result
        return f"<p>{asked} <i>{tr(ANSWERED_APART)}</i></p>"
    if isinstance(part, Choice):
        gap = cloze_gap(part.marks, "MULTICHOICE_V", choice_answers(part))
    else:
        asked = f"{asked} [{typeset.unit(part)}]"
        gap = cloze_gap(part.marks, "NUMERICAL", numerical_answers(part))
    return f"<p>{asked} <i>({typeset.worth(part.marks)})</i></p><div>{gap}</div>"


def cloze_gap(marks: int, kind: str, answers: list[str]) -> str:
    """A gap of this kind, with its marks and its answers."""
    return "{" + f"{marks}:{kind}:" + "~".join(answers) + "}"


def choice_answers(choice: Choice) -> list[str]:
    """Every option, and the feedback on each wrong one."""
    answers = []
    for place, (option, feedback) in enumerate(choice.options.items()):
        if place == choice.right:
            answers.append(f"={escaped(option)}")
        else:
            answers.append(f"%0%{escaped(option)}#{escaped(feedback)}")
    return answers


def numerical_answers(part: Number) -> list[str]:
    """The right value, then the typical mistakes with their feedback, each as value:tolerance.

    They are for Moodle to read, so they keep the decimal point in every language.
    """
    answers = [f"={part.value:.8g}:{part.tolerance(part.value):.8g}"]
    for value, feedback in part.mistakes().items():
        answers.append(f"%0%{value:.8g}:{part.tolerance(value):.8g}#{escaped(feedback)}")
    return answers


def escaped(text: str) -> str:
    """A text as HTML that can stand inside a gap."""
    if not text:
        return ""
    return unfiltered(typeset.marked_up(text).translate(CLOZE_SIGNS))
