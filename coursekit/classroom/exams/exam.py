"""Setting an exam: the same problems for the whole class, and other numbers for each student."""

import re
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from coursekit.classroom.exams import printing
from coursekit.classroom.exams.class_list import Student
from coursekit.classroom.exams.moodle import question_bank
from coursekit.classroom.exercises.draws import hashed, tidy
from coursekit.classroom.exercises.parts import Number
from coursekit.classroom.exercises.problem import Problem, Variant
from coursekit.classroom.fingerprints import RECORD, fingerprint, read_fingerprints
from coursekit.classroom.output_folder import check_place, publish
from coursekit.errors import InputError
from coursekit.language import language, tr, tr_in
from coursekit.logs.cells import fold
from coursekit.saving import read_whole, write_whole

BANK = "moodle.xml"
BANK_VARIANTS = 50  # of each problem, for Moodle: enough that neighbours seldom get the same
LONGEST_NAME = 40  # letters of a file's name: Windows limits the length of a path


@dataclass
class Exam:
    """An exam, before it is given to any class.

    Attributes
    ----------
    problems
        In the order in which they are printed.
    seed
        With a student's name, it fixes their numbers.
    minutes
        The time allowed.
    date
        As it is printed, or "". Another date is still the same exam.
    source
        The name of the teacher's file of problems, or "".
    """

    problems: list[Problem]
    seed: int
    minutes: int
    date: str = ""
    source: str = ""
    _banks: dict[str, list[list[Variant]]] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )

    @property
    def options(self) -> str:
        """What to type to set this exam again."""
        ids = ",".join(problem.id for problem in self.problems)
        options = f"--problems {ids} --seed {self.seed} --minutes {self.minutes}"
        if self.source:
            return f'{options} --from "{self.source}"'
        return options

    def paper(self, student: Student) -> list[Variant]:
        """The problems with this student's numbers in."""
        # No name holds a line break, so no exercise sheet can show these numbers.
        name = f"exam {self.seed}\n{student.key}"
        return [problem.variant(name) for problem in self.problems]

    @property
    def bank(self) -> list[list[Variant]]:
        """For each problem, the variants that go to Moodle."""
        if language() not in self._banks:
            names = [f"bank {self.seed}\n{number}" for number in range(BANK_VARIANTS)]
            bank = [[problem.variant(name) for name in names] for problem in self.problems]
            self._banks[language()] = bank
        return self._banks[language()]

    def shared_parts(self) -> list[str]:
        """The numerical parts, such as 2a, for which anyone's answer is right for everyone."""
        shared = []
        for number, (first, *others) in enumerate(self.bank, start=1):
            for letter, part in first.parts.items():
                is_shared = all(other.parts[letter].accepts(part.value) for other in others)
                if is_shared and isinstance(part, Number):
                    shared.append(f"{number}{letter}")
        return shared

    def files(self, students: Sequence[Student]) -> dict[str, str]:
        """The text of each file, by its path in the exam's folder."""
        papers = {student: self.paper(student) for student in students}
        files = {}
        printed_papers = []
        for student, variants in papers.items():
            printed = printing.paper(student, variants, self.minutes, self.date)
            printed_papers.append(printed)
            files[f"papers/{file_name(student)}.html"] = printing.page(student.name, printed)
        files["papers.html"] = printing.page(tr("Exam papers"), *printed_papers)
        key = printing.key(papers, self.options, self.date, self.shared_parts())
        files["key.html"] = printing.page(tr_in("exam", "Key"), *key)
        last_chapter = max(problem.chapter for problem in self.problems)
        files["formulas.html"] = printing.formula_pages(last_chapter)

        exam_number = hashed(self.options) % 10**6  # it keeps two exams apart, and hides the seed
        files[BANK] = question_bank(
            self.bank, tr("Reliability exam {exam_number}", exam_number=exam_number)
        )
        return files

    def write(self, students: Sequence[Student], folder: Path) -> None:
        """Write the papers, the key, the formula sheet and the question bank.

        Parameters
        ----------
        students
            The class, in the order of printing.
        folder
            It keeps its exam: the same one may be written again, to follow a change in the class.
        """
        check_place(folder)
        files = self.files(students)
        # The question bank is the same for any class, and the record has it before any file exists.
        was_begun = read_fingerprints(folder).get(BANK) == fingerprint(files[BANK].encode())
        if (folder / RECORD).exists() and not (was_begun or self.is_in(folder)):
            raise InputError(
                tr(
                    "{folder} holds another exam, or other pages. Choose a new folder.",
                    folder=folder,
                )
            )
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            for name, text in files.items():
                write_whole(Path(scratch, name), text.encode())
            publish(Path(scratch), folder)

    def is_in(self, folder: Path) -> bool:
        """Whether a folder holds this exam, by the options that its key records."""
        key = folder / "key.html"
        return key.is_file() and printing.as_code(self.options).encode() in read_whole(key)


def file_name(student: Student) -> str:
    """Safe on any system, and different for names that differ only in an accent or a sign.

    >>> file_name(Student("../Zoé d'Arc", "", "zoé d'arc"))[:-8]
    'zoe-d-arc-'
    """
    unaccented = tidy(fold(student.name))
    hyphenated = re.sub(r"[\W_]+", "-", unaccented).strip("-")
    readable = hyphenated[:LONGEST_NAME] or "paper"
    eight_hex_digits = hashed(student.key) % 16**8
    return f"{readable}-{eight_hex_digits:08x}"
