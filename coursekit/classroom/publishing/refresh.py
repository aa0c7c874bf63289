"""Re-running notebooks, and saving them in the one form that is committed."""

import re
import warnings
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

import nbformat
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat import NotebookNode

from coursekit.classroom.course import course_notebooks
from coursekit.classroom.exercises.sheets import blank_twin, blanked
from coursekit.classroom.publishing.notebook_files import (
    committed_notebook,
    drop_widgets,
    read_notebook,
)
from coursekit.classroom.publishing.stale_numbers import stale_sentences
from coursekit.errors import InputError
from coursekit.language import speaking, tr
from coursekit.saving import write_whole

METADATA = {  # no version numbers, which would differ from one author's machine to the next
    "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}
SESSION_KEYS = ("execution", "collapsed", "scrolled", "trusted")  # what JupyterLab notes on a cell
SECONDS_PER_CELL = 600  # far more than any cell needs, even on a busy machine
COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")  # as in IPython's tracebacks


def find_notebooks(home: Path, names: Sequence[str]) -> list[Path]:
    """The notebooks to refresh.

    Parameters
    ----------
    home
        The folder that holds `notebooks/` and `solutions/`.
    names
        Each is a path, or the start of a notebook's name. No name means all of them.
    """
    notebooks = course_notebooks(home, ("notebooks", "solutions"))
    if not names:
        return notebooks
    found = []
    for name in names:
        if Path(name).is_file():
            found.append(english_of(Path(name), home))
            continue
        matches = [path for path in notebooks if path.name.startswith(name)]
        if not matches:
            known = ", ".join(path.stem for path in notebooks)
            raise InputError(
                tr(
                    "There is no notebook {name}. Give a path, or one of: {known}.",
                    name=name,
                    known=known,
                )
            )
        found += matches
    return found


def english_of(path: Path, home: Path) -> Path:
    """The notebook that a French one of the course is derived from. Any other stands for itself."""
    french = home.resolve() / "fr"
    if path.resolve().is_relative_to(french):
        return home / path.resolve().relative_to(french)
    return path


def refresh(path: Path) -> bool:
    """Run and save a notebook, and a solution's blank sheet too. Returns whether a byte changed."""
    with speaking("en"):  # a blank sheet is in the language of its solution
        return run_and_save(read_notebook(path), path)


def run_and_save(notebook: NotebookNode, path: Path) -> bool:
    """Run a notebook and save it at this path, and a solution's blank sheet too."""
    run(notebook, path)
    changed = save(notebook, path)
    sheet_path = blank_twin(path)
    if sheet_path is None:
        return changed

    sheet_path.parent.mkdir(exist_ok=True)
    sheet = blanked(notebook)
    run(sheet, sheet_path)
    sheet_changed = save(sheet, sheet_path)
    return changed or sheet_changed


def stale_report(path: Path, before: NotebookNode) -> list[str]:
    """The lines that name each sentence which quotes a number that is no longer shown.

    The last commit is compared too. It still has the old givens, and the old outputs after a save
    from JupyterLab or an earlier refresh.

    Parameters
    ----------
    path
        A notebook that was just refreshed.
    before
        What that file held before.
    """
    committed = committed_notebook(path)
    versions = [before] if committed is None else [before, committed]
    sentences = stale_sentences(read_notebook(path), versions)
    if not sentences:
        return []
    lines = [tr("  These sentences quote numbers that the code no longer shows:")]
    for heading, group in groupby(sentences, key=lambda stale: stale.heading):
        lines.append(f"  {heading}")
        lines += [f"    [{'; '.join(stale.numbers)}] {stale.sentence}" for stale in group]
    if committed is None:
        lines.append(
            tr("  Mend them now: git has no earlier version, so they are named only once.")
        )
    else:
        lines.append(tr("  Mend them, or commit the notebook if they are right."))
    return lines


def run(notebook: NotebookNode, path: Path) -> None:
    """Give each cell new outputs, from a new kernel that works in the folder of `path`."""
    # With no folders to search, the only kernel is that of the running Python.
    manager = AsyncKernelManager(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
    client = NotebookClient(
        notebook,
        manager,
        store_widget_state=False,
        record_timing=False,
        coalesce_streams=True,
        timeout=SECONDS_PER_CELL,
        extra_arguments=["--log-level=ERROR"],  # no warning that a local port is not encrypted
    )
    try:
        with warnings.catch_warnings():
            # On Windows, zmq remarks that it needs one more thread, and then works as usual.
            warnings.filterwarnings("ignore", "Proactor event loop", RuntimeWarning)
            client.execute(cwd=str(path.parent), cleanup_kc=True)
    except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
        detail = COLOUR_CODE.sub("", str(error))
        raise InputError(
            tr("{name} stopped, and was left as it was.\n{detail}", name=path.name, detail=detail)
        ) from None


def save(notebook: NotebookNode, path: Path) -> bool:
    """Save a notebook with no trace of the session. Returns whether a byte of the file changed."""
    drop_widgets(notebook)
    notebook.metadata.update(nbformat.from_dict(METADATA))
    for cell in notebook.cells:
        for key in SESSION_KEYS:
            cell.metadata.pop(key, None)
    content = (nbformat.writes(notebook) + "\n").encode()
    if path.exists() and path.read_bytes() == content:
        return False
    write_whole(path, content)
    return True
