"""The whole site: the explorers are drawn once, and go in both the book and the slides."""

from collections.abc import Callable
from pathlib import Path

from coursekit.classroom.course import course_folders, course_home, edition
from coursekit.classroom.fingerprints import RECORD
from coursekit.classroom.output_folder import check_place
from coursekit.classroom.publishing.book import build_book
from coursekit.classroom.publishing.book_pages import STATIC
from coursekit.classroom.publishing.explorers.drawing import draw_explorers
from coursekit.classroom.publishing.explorers.markup import FOLDER
from coursekit.classroom.publishing.slides import build_slides
from coursekit.language import LANGUAGES, language, speaking, tr


def build_site(
    folder: Path, tell: Callable[[str], None], *, solutions: bool = False, home: Path | None = None
) -> list[str]:
    """Write `book/` and `slides/`, each of which can be copied alone. Returns the warnings.

    In French, each also gets `fr/`, and the book a switch between the two languages.

    Parameters
    ----------
    folder
        Where they go, in place of those of the last build.
    tell
        It is given each line of progress.
    solutions
        Whether the book holds the solutions of the exercises.
    home
        The folder that holds the course's `notebooks/`. By default, the installed course.
    """
    home = home or course_home()
    check_place(folder / "book")
    check_place(folder / "slides")
    # French pages of an earlier build must follow: they may hold solutions that are now withheld.
    has_french = language() == "fr" or (folder / "book" / "fr" / RECORD).exists()

    folders = course_folders(solutions)
    warnings = []
    for code in LANGUAGES if has_french else ["en"]:
        book = edition(folder / "book", code)
        slides = edition(folder / "slides", code)
        if has_french:
            tell(tr("Edition: {language}", language=LANGUAGES[code]))
        tell(tr("Drawing the explorers. The first time, this takes a minute or two ..."))
        last_build = book / STATIC / FOLDER
        explorers, troubles = draw_explorers(edition(home, code), folders, last_build, tell, code)
        warnings += troubles
        tell(tr("Writing the book ..."))
        with speaking(code):
            warnings += build_book(
                book, solutions=solutions, home=home, explorers=explorers, switch=has_french
            )
        tell(tr("Writing the slides ..."))
        with speaking(code):
            build_slides(slides, home, explorers)
    return warnings
