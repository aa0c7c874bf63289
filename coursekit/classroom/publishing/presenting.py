"""Live slides: run a notebook in the very kernel that RISE will use, so that its sliders work."""

import json
import shutil
import signal
import tempfile
import webbrowser
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import nbformat
from jupyter_client.blocking import BlockingKernelClient
from nbformat import NotebookNode
from nbformat.sign import NotebookNotary
from nbformat.v4 import new_code_cell, new_output, output_from_msg, upgrade

from coursekit.classroom.course import course_home
from coursekit.classroom.publishing.live_server import LiveServer
from coursekit.classroom.publishing.notebook_files import read_notebook
from coursekit.errors import InputError
from coursekit.language import phrase, tr

PATIENCE = 600  # seconds for one cell. A kernel that has died never answers.
SECONDS_TO_START = 300  # for the kernel: a virus scanner can make its first start very slow
OUTPUTS = ("stream", "display_data", "execute_result")  # the kernel's messages that a cell shows
KEYS = phrase("""\
Space goes on, Shift+Space back, Right to the next section. F fills the screen; S opens your notes.
Drag a slider, or click it and use the arrow keys. Click </> to see a result's code, then click
the code to edit it. Changes are not kept. Leave this window open; Ctrl+C stops it.""")


def present(path: Path, *, browser: bool = True, lab_options: Sequence[str] = ()) -> int:
    """Show a throw-away copy of a notebook, as live slides, until Ctrl+C.

    Parameters
    ----------
    path
        The notebook, which is left as it is.
    browser
        Whether to open the slides, as well as to print their address.
    lab_options
        More options for JupyterLab, such as its port.
    """
    path = path.resolve()
    notebook = upgrade(read_notebook(path))
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that the server stops too
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        scratch = Path(name).resolve()
        folder = scratch / "slides"
        folder.mkdir()
        shutil.copy(style_for(path), folder)
        server = LiveServer(folder, scratch, lab_options)
        try:
            print(tr("Running {name}. This takes up to a minute ...", name=path.name), flush=True)
            server.wait_until_listening()
            connection = server.start_kernel(path.name)
            run(notebook, path, connection)
            notebook.cells.append(script_cell())
            NotebookNotary(data_dir=str(scratch)).sign(notebook)  # so that Jupyter trusts it
            nbformat.write(notebook, folder / path.name)

            address = server.slides_address(path.name)
            print(tr("The slides are at {address}", address=address))
            print(tr(KEYS), flush=True)
            if browser:
                webbrowser.open(address)
            server.wait_until_stopped()
        except KeyboardInterrupt:
            pass
        finally:
            server.stop()
    return 0


def style_for(path: Path) -> Path:
    """The teacher's own rise.css if there is one, and else the course's."""
    # The folder above comes first: the style of cases/ only points to that one.
    for folder in (path.parent.parent, path.parent):
        if (folder / "rise.css").exists():
            return folder / "rise.css"
    return course_home() / "notebooks/rise.css"


def script_cell() -> NotebookNode:
    """A cell that no slide shows, whose script sets up the keys and the speaker's notes."""
    script = Path(__file__).with_name("presenting.js").read_text(encoding="utf-8")
    no_notes = json.dumps(tr("This slide has no notes."))
    script = f"const NO_NOTES = {no_notes}\n{script}"
    output = new_output("display_data", {"text/html": f"<script>{{\n{script}}}</script>"})
    return new_code_cell(outputs=[output], metadata={"slideshow": {"slide_type": "skip"}})


def run(notebook: NotebookNode, path: Path, connection: Path) -> None:
    """Give each cell its outputs, from a kernel that is already running.

    Parameters
    ----------
    notebook, path
        What to run, and its real file. The kernel works in that folder, where its data are.
    connection
        The kernel's connection file.
    """
    client = BlockingKernelClient(connection_file=str(connection))
    client.load_connection_file()
    client.start_channels(hb=False)  # the heartbeat takes a kernel that starts slowly for dead
    try:
        client.wait_for_ready(timeout=SECONDS_TO_START)
        # Unlike `import os`, this leaves no name among the notebook's own.
        change_folder = f"__import__('os').chdir({str(path.parent)!r})"
        client.execute_interactive(change_folder, silent=True, timeout=SECONDS_TO_START)
        for cell in notebook.cells:
            if cell.cell_type == "code":
                cell.outputs = run_cell(client, cell.source, path)
    except TimeoutError:
        raise InputError(
            tr(
                "A cell of {name} gave no answer in {patience} s. To find which, run the notebook "
                "in JupyterLab.",
                name=path.name,
                patience=PATIENCE,
            )
        ) from None
    finally:
        client.stop_channels()


def run_cell(client: BlockingKernelClient, code: str, path: Path) -> list[NotebookNode]:
    """The outputs of one cell of the notebook at `path`."""
    messages: list[Any] = []
    reply = client.execute_interactive(
        code, allow_stdin=False, output_hook=messages.append, timeout=PATIENCE
    )
    outcome = reply["content"]
    if outcome["status"] != "ok":
        error = f"{outcome.get('ename')}: {outcome.get('evalue')}"
        raise InputError(
            tr(
                "{name} stopped at this cell:\n{code}\n{error}\nMend it, and present again.",
                name=path.name,
                code=code,
                error=error,
            )
        )
    return [output_from_msg(message) for message in messages if message["msg_type"] in OUTPUTS]
