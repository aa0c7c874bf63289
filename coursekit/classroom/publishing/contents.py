"""The parts into which the book and the slides group the notebooks."""

from coursekit.classroom.chapters import CHAPTERS
from coursekit.language import tr

LAST_OF_THE_COURSE = 7  # the chapters after this one go beyond the course


def course_parts(names: list[str]) -> dict[str, list[str]]:
    """The paths under `notebooks/`, in the order given, by the caption of their part."""
    further = {
        f"notebooks/{chapter.notebook}"
        for chapter in CHAPTERS
        if chapter.number > LAST_OF_THE_COURSE
    }
    beyond = [name for name in names if name in further]
    cases = [name for name in names if name.startswith("notebooks/cases/")]
    return {
        tr("The course"): [name for name in names if name not in beyond + cases],
        tr("Case studies"): cases,
        tr("Beyond the course"): beyond,
    }
