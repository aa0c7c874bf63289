"""Which problems an exam holds: those that a seed picks, or those that the teacher names.

A seed must pick the same problems in every release, so what `choose` returns may never change.
"""

from collections import Counter
from collections.abc import Sequence

from coursekit.classroom.chapters import WITH_EXERCISES
from coursekit.classroom.exercises.draws import hashed
from coursekit.classroom.exercises.problem import ON_PAPER, OPEN_STUDY, WARM_UP, Problem
from coursekit.classroom.exercises.problems import PROBLEMS, of_chapter
from coursekit.classroom.exercises.problems.unseen import UNSEEN
from coursekit.errors import InputError
from coursekit.language import tr

BUSY = 0.8  # the share of the time that the problems fill: a calculator is slower than Python


def choose(chapters: Sequence[int], seed: int, minutes: int) -> list[Problem]:
    """Problems of the sheets that a calculator can solve, with one at least from each chapter.

    Parameters
    ----------
    chapters
        The numbers of the chapters to cover.
    seed
        Any whole number.
    minutes
        The time allowed for the exam.
    """
    problems = fill(chapters, seed, minutes)
    if {problem.chapter for problem in problems} != set(chapters):
        raise InputError(
            tr(
                "{minutes} minutes are too few. Allow more, or take fewer chapters.",
                minutes=minutes,
            )
        )
    return problems


def fill(chapters: Sequence[int], seed: int, minutes: float) -> list[Problem]:
    """The problems that fit, with an equal share of the time for each chapter.

    This is a greedy filling: the problems come in the seed's order, and each is taken if it fits.

    Parameters
    ----------
    chapters, seed, minutes
        As for `choose`.
    """
    pool = shuffled_pool(chapters, seed)
    chosen: set[Problem] = set()

    def take_if_it_fits(problem: Problem, share: float) -> None:
        """Add a problem, unless the exam would then fill more than this share of its time."""
        needed = sum(each.minutes for each in chosen | {problem})
        if needed <= BUSY * minutes * share:
            chosen.add(problem)

    def covered() -> set[int]:
        """The chapters that have a problem so far."""
        return {problem.chapter for problem in chosen}

    for chapters_done, chapter in enumerate(chapters, start=1):
        for problem in pool:
            if problem.chapter != chapter:
                continue
            if problem.level == WARM_UP and chapter in covered():
                continue  # a warm-up serves only where nothing longer fits
            take_if_it_fits(problem, share=chapters_done / len(chapters))
    for problem in pool:  # whatever fits in the time that is left
        take_if_it_fits(problem, share=1)
    return [problem for problem in PROBLEMS.values() if problem in chosen]


def shuffled_pool(chapters: Sequence[int], seed: int) -> list[Problem]:
    """The problems that a seed may pick, in that seed's order, but with the warm-ups last."""
    pool = [
        problem
        for chapter in chapters
        for problem in of_chapter(chapter)
        if problem.level in ON_PAPER and problem.number <= WITH_EXERCISES[chapter].exam_pool
    ]
    pool.sort(key=lambda problem: hashed("exam", seed, problem.id))
    warm_ups = [problem for problem in pool if problem.level == WARM_UP]
    longer = [problem for problem in pool if problem.level != WARM_UP]
    return longer + warm_ups


def choose_unseen(chapters: Sequence[int], seed: int, minutes: float) -> list[Problem]:
    """Problems that are in no sheet. They are long, so some chapters may get none.

    They come in the seed's order, and no chapter gets a second before each was offered a first.
    They may fill all the time, since their minutes already allow for a calculator.

    Parameters
    ----------
    chapters, seed, minutes
        As for `choose`.
    """
    pool = [problem for problem in UNSEEN.values() if problem.chapter in chapters]
    if chapters and not pool:
        raise InputError(
            tr("These chapters have no unseen problem. Take others, or drop --unseen.")
        )
    pool.sort(key=lambda problem: hashed("exam", seed, problem.id))

    chosen: list[Problem] = []
    time_left = minutes
    while True:
        fitting = [each for each in pool if each not in chosen and each.minutes <= time_left]
        if not fitting:
            return [problem for problem in UNSEEN.values() if problem in chosen]
        taken = Counter(problem.chapter for problem in chosen)
        next_one = min(fitting, key=lambda problem: taken[problem.chapter])
        chosen.append(next_one)
        time_left -= next_one.minutes


def time_beside(own: Sequence[Problem], minutes: int) -> float:
    """The minutes of an exam that the teacher's own problems leave to the seed."""
    return minutes - sum(problem.minutes for problem in own) / BUSY


def named(ids: Sequence[str], own: Sequence[Problem] = ()) -> list[Problem]:
    """The problems with these ids, in that order, and each only once.

    Parameters
    ----------
    ids
        Of exercises, of unseen problems, or of the teacher's own.
    own
        The teacher's own problems. If none of them is named, they all follow the others.
    """
    own_by_id = {problem.id: problem for problem in own}
    known = PROBLEMS | UNSEEN | own_by_id
    problems = []
    for id in ids:
        if id not in known or known[id].level == OPEN_STUDY:
            examples = ",".join(["1.4", "2.9", "1.U1", *own_by_id])
            raise InputError(
                tr(
                    "{id!r} is no problem, or it is an open study, which needs a computer. Give "
                    "ids such as these: --problems {examples}.",
                    id=id,
                    examples=examples,
                )
            )
        if known[id] not in problems:
            problems.append(known[id])
    if not any(problem in own for problem in problems):
        problems += own
    return problems
