"""An exam's papers and its key, as A4 pages that load nothing."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from coursekit.classroom.exams import pages
from coursekit.classroom.exams.class_list import Student
from coursekit.classroom.exams.formulas import formula_sheet, tables
from coursekit.classroom.exams.pages import Block, Section
from coursekit.classroom.exams.weibull_paper import weibull_paper
from coursekit.classroom.exercises import typeset
from coursekit.classroom.exercises.parts import Derivation, Part
from coursekit.classroom.exercises.problem import Variant
from coursekit.classroom.exercises.problems import PROBLEMS
from coursekit.classroom.exercises.problems.unseen import UNSEEN
from coursekit.language import language, list_separator, phrase, tr, tr_in
from coursekit.text import plural

# A page is as short as US Letter's, so that a printer set for that paper keeps the sides in step.
STYLE = """
@page { size: A4; margin: 15mm }
body { max-width: 180mm; margin: auto; font: 10.5pt/1.35 Cambria, "Times New Roman", serif }
article + article, .page + .page { break-before: page }
.page { display: flex; flex-direction: column; min-height: 247mm }
.page section { break-inside: auto }
footer { display: flex; gap: 4mm; justify-content: space-between; margin-top: auto; font-size: 9pt }
footer { padding-top: 2mm; white-space: nowrap }
footer :first-child { overflow: hidden; text-overflow: ellipsis }
.blank { margin: auto; font-style: italic }
article:not(:has(.page)) { page: flowing }
@page flowing { @bottom-right { content: counter(page) " / " counter(pages); font: 9pt serif } }
@media screen { article:not(:has(.page)), .page { padding: 10mm 0; border-bottom: 1px solid } }
section, tr, .short { break-inside: avoid }
h1 { margin: 0 0 2mm; font-size: 16pt; overflow-wrap: anywhere }
h2 { margin: 4mm 0 1mm; font-size: 11.5pt; border-bottom: 0.5pt solid; break-after: avoid }
h2 small { float: right; font-weight: normal }
p, ol { margin: 1.3mm 0 }
sub, sup { line-height: 0 }
a { color: inherit }
table { margin: 2mm auto; border-collapse: collapse }
th, td { padding: 0.4mm 2mm; border: 0.5pt solid #888; text-align: center }
th { text-align: left }
.part { display: flex; gap: 4mm; justify-content: space-between; margin: 1.5mm 1mm 1.5mm 0 }
.part > :first-child { flex: 1 }
.marks { flex: none; width: 14mm; font-size: 9pt; text-align: right; padding-top: 1.6mm }
.box { flex: none; width: 36mm; height: 9mm; border: 0.7pt solid }
.short, .working :is(p, li) { font-size: 9.5pt }
.short span, section i { white-space: nowrap }
.formulas table { width: 100%; margin: 0 }
.formulas :is(th, td) { border: 0; text-align: left; font-weight: normal; vertical-align: top }
.formulas th { width: 31% }
.numbers :is(th, td) { padding: 0.1mm 1.6mm; font-size: 9pt }
svg { display: block; width: 100% }
"""
RULES = phrase(
    "You may use a calculator and the formula sheet. Write each answer in its box, in the unit "
    "shown, to three significant digits. Write your working, and any part that has no box, on "
    "separate sheets. Your numbers are your own."
)
INVENTED = phrase("The plants are invented, and their data are synthetic.")
ABOUT_THE_KEY = phrase(
    "Keep this from the students. Its first pages give the answers. The working follows, with the "
    "room to leave for rounding and for reading a table."
)
NO_DATE = "…………………………"  # for the student to fill in
TITLE_SIZE = 1.8  # the room that a title's letters take, against those of the text
Papers = Mapping[Student, Sequence[Variant]]


def page(title: str, *articles: str) -> str:
    """A whole HTML file. Each article starts on a new page."""
    body = "".join(f"<article>\n{article}\n</article>\n" for article in articles)
    return (
        f'<!DOCTYPE html>\n<html lang="{language()}">\n<meta charset="utf-8">\n'
        f"<title>{escape(title)}</title>\n<style>{STYLE}</style>\n{body}</html>\n"
    )


def label(student: Student) -> str:
    """A student's name and id. <bdi> keeps a name in Arabic from turning its line around."""
    name = f"<bdi>{escape(student.name)}</bdi>"
    if student.id:
        return f"{name} ({escape(student.id)})"
    return name


def formula_pages(last_chapter: int) -> str:
    """The whole file of the formulas up to this chapter, the tables and the Weibull paper."""
    return page(tr("Formula sheet"), formula_sheet(last_chapter), tables(), weibull_paper())


def paper(student: Student, variants: Sequence[Variant], minutes: int, date: str) -> str:
    """One student's paper, on whole sheets. Each page bears the name, in case it comes loose.

    Parameters
    ----------
    student, variants
        Whose paper it is, and the problems with their numbers in.
    minutes
        The time allowed.
    date
        As it is to be printed, or "" to leave room for it.
    """
    name = label(student)
    marks = typeset.worth(sum(variant.marks for variant in variants))
    day = escape(date) or NO_DATE
    about = tr(
        "Reliability engineering. Date: {day}. Time: {minutes} min. Total: {marks}.",
        day=day,
        minutes=minutes,
        marks=marks,
    )
    sections = [
        section(f"{number}.", variant, typeset.worth(variant.marks), boxed=True)
        for number, variant in enumerate(variants, start=1)
    ]
    owner = f"{name}, {escape(date)}" if date else name
    rules = tr(RULES)
    if all(each.problem.id in PROBLEMS or each.problem.id in UNSEEN for each in variants):
        rules = f"{rules} {tr(INVENTED)}"  # a teacher's own data may be real
    return pages.as_sheets(pages.cut(top(name, f"<b>{about}</b>", rules), sections), owner)


def top(title: str, *paragraphs: str) -> Block:
    """The head of a first page, from the HTML of its title and of the paragraphs below."""
    html = f"<h1>{title}</h1>" + "".join(f"<p>{paragraph}</p>" for paragraph in paragraphs)
    title_height = TITLE_SIZE * pages.text_height(title, pages.WIDTH / TITLE_SIZE)
    return Block(html, title_height + sum(map(pages.text_height, paragraphs)))


def section(number: str, variant: Variant, aside: str, boxed: bool) -> Section:
    """A problem, ready to be cut into pages.

    Parameters
    ----------
    number, variant
        What it is called on this paper, and the problem with its numbers in.
    aside
        A few words for the right of its heading.
    boxed
        Whether each part has its marks, and a box for its answer.
    """
    title = f"{number} {variant.problem.shown_title}"
    heading = f"<h2>{escape(title)} <small>{aside}</small></h2>"
    continued = tr_in("exam", "continued")
    later = f"<h2>{escape(title)} <small>{continued}</small></h2>"
    heading_height = pages.heading_height(f"{title} {aside}")
    ask = with_box if boxed else typeset.question
    blocks = [
        Block(typeset.block(piece, ask), pages.height(piece, boxed)) for piece in variant.pieces
    ]
    return Section(Block(heading, heading_height), Block(later, heading_height), blocks)


def with_box(letter: str, part: Part | Derivation) -> str:
    """A question, with its marks and a box for its answer on the right."""
    asked = typeset.question(letter, part)
    marks = f'<div class="marks">{typeset.worth(part.marks)}</div>'
    if isinstance(part, Derivation):
        return f'<div class="part"><div>{asked}</div>{marks}</div>'
    return f'<div class="part"><div>{asked}</div><div class="box"></div>{marks}</div>'


def shared_answers(parts: Sequence[str]) -> str:
    """The warning that these parts, such as 2a, can be copied from any neighbour."""
    return plural(
        "Part {parts} has the same answer on every paper, so it can be copied. Mark its working.",
        "Parts {parts} have the same answers on every paper, so they can be copied. "
        "Mark their working.",
        len(parts),
        parts=", ".join(parts),
    )


def key(papers: Papers, options: str, date: str, shared: Sequence[str]) -> Iterator[str]:
    """The articles of the key: the bare answers of the class, then each student's working.

    Parameters
    ----------
    papers
        The problems of each student, with their numbers in.
    options
        What to type to set this exam again.
    date
        The day of the exam, or "".
    shared
        The parts whose answer is the same for everyone.
    """
    title = tr_in("exam", "Key")
    again = tr("To set this exam again, use {options}", options=as_code(options))
    lines = [f"<h1>{title}</h1><p>{tr(ABOUT_THE_KEY)}</p>", f"<p>{again}</p>"]
    if date:
        day = tr("Date: {date}", date=escape(date))
        lines.append(f"<p>{day}</p>")
    if shared:
        lines.append(f"<p>{shared_answers(shared)}</p>")
    workings = []
    for place, (student, variants) in enumerate(papers.items()):
        anchor = f"s{place}"
        link = f'<a href="#{anchor}">{label(student)}</a>'
        lines.append(f'<p class="short">{link}<br>{bare_answers(variants)}</p>')
        whose = tr("Key: {student}", student=label(student))
        heading = f'<h1 id="{anchor}">{whose}</h1>'
        workings.append(heading + worked_answers(student, variants))
    yield "\n".join(lines)
    yield from workings


def as_code(options: str) -> str:
    """The options as the key records them. A folder's exam is recognised by this."""
    return f"<code>{escape(options, quote=False)}</code>"


def bare_answers(variants: Sequence[Variant]) -> str:
    """The answers of one paper, as a list: 1a 0.93, 1b 2, ..."""
    return list_separator().join(
        f"<span><b>{number}{letter}</b> {typeset.answer(part)}</span>"
        for number, variant in enumerate(variants, start=1)
        for letter, part in variant.parts.items()
    )


def worked_answers(student: Student, variants: Sequence[Variant]) -> str:
    """The working of one paper, with a section for each problem."""
    sections = []
    for number, variant in enumerate(variants, start=1):
        problem = variant.problem
        whose = tr("{student}, problem {id}", student=label(student), id=escape(problem.id))
        heading = f"<h2>{number}. {escape(problem.shown_title)} <small>{whose}</small></h2>"
        sections.append(f'<section class="working">{heading}{typeset.working(variant)}</section>')
    return "\n".join(sections)
