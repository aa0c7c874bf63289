"""An explorer in a page: its controls, its first picture and its first reading."""

import base64
import shutil
from collections.abc import Iterable
from html import escape
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from coursekit.classroom.publishing.explorers.cells import is_explorer
from coursekit.classroom.publishing.explorers.frames import Drawn, Frames
from coursekit.language import tr
from coursekit.saving import write_whole

FOLDER = "explorers"  # among the static files of the book, and of the slides
SCRIPT = "explorers.js"
STYLE_SHEET = "explorers.css"


def set_in_motion(cells: list[NotebookNode], name: str, explorers: Drawn, static: str) -> None:
    """Replace the still picture of each explorer in a notebook by one that moves.

    Parameters
    ----------
    cells, name
        All the cells of the notebook, and its path in the course.
    explorers
        Their frames. An explorer that has none is left as it is.
    static
        The way from the notebook's page to the folder of static files.
    """
    for index, cell in enumerate(cells):
        if (name, index) in explorers:
            for output in filter(is_explorer, cell.outputs):
                output.data = {"text/html": explorer_html(explorers[name, index], static)}
                output.metadata = {}


def explorer_html(frames: Frames, static: str) -> str:
    """The HTML of an explorer. `static` is the way from its page to the folder of static files."""
    files = f"{static}/{FOLDER}/{frames.name}"
    controls = "".join(control_html(control) for control in frames.controls)
    alt = escape(frames.alt)
    missing = escape(
        tr("The pictures did not load. Check the connection, or copy the whole folder.")
    )
    return (
        f'<div class="explorer mathjax_ignore" role="group" aria-label="{alt}" data-prevent-swipe'
        f' data-name="{frames.name}" data-script="{files}.js" data-missing="{missing}">'
        f'<div class="inputs">{controls}</div>'
        f'<div class="picture"><img alt="{alt}" src="{files}.png"></div>'
        f'<p class="reading" role="status">{escape(frames.first_reading)}</p>'
        f"{limits_html(frames)}</div>"
    )


def control_html(control: dict[str, Any]) -> str:
    """A tick box, or a slider over the numbers of its stops."""
    label = escape(control["label"])
    start = control["start"]
    if control["switch"]:
        ticked = " checked" if start else ""
        box = f'<input type="checkbox" autocomplete="off"{ticked}>'
        return f'<label class="switch">{box}<span>{label}</span></label>'
    last = len(control["texts"]) - 1
    text = escape(control["texts"][start])
    return (
        f'<label class="slider"><span>{label}</span><b aria-hidden="true">{text}</b>'
        f'<input type="range" min="0" max="{last}" value="{start}" aria-valuetext="{text}"'
        ' autocomplete="off"></label>'  # or Firefox would restore it at a reload, with no picture
    )


def limits_html(frames: Frames) -> str:
    """What the live explorer can do and this one cannot, if anything."""
    if not frames.together:
        limit = tr("Here one control moves at a time: the others go back to their start.")
        return f'<small class="one-at-a-time">{limit}</small>'
    if frames.coarser:
        limit = tr("The sliders have finer steps in the notebook.")
        return f"<small>{limit}</small>"
    return ""


def write_explorers(static: Path, explorers: Iterable[Frames]) -> None:
    """Put the frames in a folder of static files, with the script and the styles that show them."""
    static.mkdir(parents=True, exist_ok=True)
    for name in (SCRIPT, STYLE_SHEET):
        shutil.copyfile(Path(__file__).with_name(name), static / name)
    for frames in explorers:
        write_whole(static / FOLDER / f"{frames.name}.js", frames.as_script())
        write_whole(static / FOLDER / f"{frames.name}.png", base64.b64decode(frames.first_picture))
