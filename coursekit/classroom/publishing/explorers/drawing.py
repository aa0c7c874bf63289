"""Drawing every explorer of the course, on several processors, unless the last build has it."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Iterator
from functools import partial
from importlib.metadata import version
from pathlib import Path

import matplotlib as mpl

import coursekit
from coursekit.classroom.course import course_files
from coursekit.classroom.fingerprints import fingerprint
from coursekit.classroom.publishing.explorers.cells import (
    ExplorerCell,
    explorer_cells,
    make_explorer,
)
from coursekit.classroom.publishing.explorers.frames import Drawn, Frames, draw_frames, read_script
from coursekit.classroom.publishing.explorers.stops import choose_stops, read_control
from coursekit.errors import InputError
from coursekit.language import speak, tr
from coursekit.saving import read_whole

MOST_WORKERS = 4  # each needs seconds to start, and 300 MB
SECONDS_PER_EXPLORER = 600  # far more than any needs, even on a busy machine
NAME_LENGTH = 16  # digits of a fingerprint: enough that no two explorers share them


def draw_explorers(
    home: Path,
    folders: tuple[str, ...],
    last_build: Path,
    tell: Callable[[str], None],
    language: str = "en",
) -> tuple[Drawn, list[str]]:
    """The frames of each explorer, and a warning for each that is out of date or stays still.

    Parameters
    ----------
    home, folders
        The folder of the course, and those in it that are built.
    last_build
        The folder in which an earlier build may have left frames.
    tell
        It is given a line of progress as each explorer is done.
    language
        That of the notebooks, which need not be that of the progress.
    """
    names = list(course_files(home, folders))
    notebooks = [name for name in names if name.endswith(".ipynb")]
    cells = [cell for name in notebooks for cell in explorer_cells(home, name)]
    common = common_fingerprint([home / name for name in names if name not in notebooks])

    drawn: Drawn = {}
    to_draw = []
    for cell in cells:
        name = fingerprint(f"{common} {cell!r}".encode())[:NAME_LENGTH]
        try:
            drawn[cell.notebook, cell.index] = read_script(read_whole(last_build / f"{name}.js"))
        except (OSError, ValueError, TypeError):  # it is not there, or is damaged
            to_draw.append((cell, name))
    if drawn:
        tell(
            tr(
                "Explorers unchanged since the last build: {count} of {total}.",
                count=len(drawn),
                total=len(cells),
            )
        )

    warnings = []
    done = len(drawn)
    for (cell, _), outcome in zip(to_draw, draw_apart(to_draw, home, language), strict=True):
        if isinstance(outcome, Frames):
            drawn[cell.notebook, cell.index] = outcome
        else:
            warnings.append(outcome)
        done += 1
        tell(
            tr(
                "Explorer {done} of {count}: {notebook}",
                done=done,
                count=len(cells),
                notebook=cell.notebook,
            )
        )
    return drawn, [*out_of_date(cells, drawn), *warnings]


def common_fingerprint(data_files: list[Path]) -> str:
    """A fingerprint of all that can change an explorer from outside its notebook."""
    modules = sorted(Path(coursekit.__file__).parent.rglob("*.py"))
    tables = sorted(Path(coursekit.__file__).with_name("data").rglob("*.csv"))
    messages = sorted(Path(coursekit.__file__).with_name("locale").rglob("*.po"))
    parts = [fingerprint(read_whole(path)) for path in [*modules, *tables, *messages, *data_files]]
    parts += [version(library) for library in ("matplotlib", "numpy", "scipy")]
    return fingerprint(" ".join(parts).encode())


def draw_apart(
    jobs: list[tuple[ExplorerCell, str]], home: Path, language: str
) -> Iterator[Frames | str]:
    """Do the jobs in other processes, so that a notebook's code changes nothing in this one."""
    if not jobs:
        return
    workers = min(len(jobs), os.cpu_count() or 1, MOST_WORKERS)
    with multiprocessing.get_context("spawn").Pool(workers, start_worker, [language]) as pool:
        results = pool.imap(partial(draw_one, home=home.resolve()), jobs)
        for cell, _ in jobs:
            try:
                yield results.next(SECONDS_PER_EXPLORER)
            except multiprocessing.TimeoutError:
                raise InputError(
                    tr(
                        "{notebook}, cell {number}: the explorer never finished. Run that "
                        "notebook to see why. Nothing changed.",
                        notebook=cell.notebook,
                        number=cell.number,
                    )
                ) from None


def start_worker(language: str) -> None:
    """Open no window, and leave Ctrl+C to the build, which then stops its workers."""
    speak(language)
    mpl.use("Agg")
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def draw_one(job: tuple[ExplorerCell, str], home: Path) -> Frames | str:
    """The frames of a cell under the given name, or else a warning that says why there are none."""
    cell, name = job
    try:
        explorer = make_explorer(cell, home)
        controls = [read_control(*named) for named in explorer.controls.items()]
        together = choose_stops(controls, cell.prose, cell.stops)
        return draw_frames(name, explorer, controls, together)
    except Exception as error:  # a teacher's code may raise anything
        cause = f"{type(error).__name__}: {error}"
        return tr(
            "{notebook}, cell {number}: the explorer stays a still picture. {cause}",
            notebook=cell.notebook,
            number=cell.number,
            cause=cause,
        )


def out_of_date(cells: list[ExplorerCell], drawn: Drawn) -> Iterator[str]:
    """A warning for each explorer that is no longer the one that its notebook holds."""
    for cell in cells:
        frames = drawn.get((cell.notebook, cell.index))
        if frames and frames.opening != cell.saved:
            yield (
                tr(
                    "{notebook}, cell {number}: the explorer follows the code, but the saved "
                    "outputs are older. Refresh the notebook, and build again.",
                    notebook=cell.notebook,
                    number=cell.number,
                )
            )
