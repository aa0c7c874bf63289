"""Opening JupyterLab on a copy of the course."""

import os
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from coursekit.classroom.chapters import CHAPTERS
from coursekit.classroom.course import edition
from coursekit.language import tr

LAB_SETTINGS = Path(__file__).with_name("lab_settings")
# Its kernel is the usual one, ready for a slip or a lost answer before any cell has run.
LAB_DATA = str(Path(__file__).with_name("lab_data"))
NO_SAVED_WIDGETS = {  # not for live slides, whose file holds the widgets of a running kernel
    "--ServerApp.contents_manager_class": "coursekit.classroom.serving.still_pictures.StillPictures"
}
FULL_NAMES = {  # Jupyter takes these settings under a short name too
    "--ip": "--ServerApp.ip",
    "--notebook-dir": "--ServerApp.root_dir",
    "--allow-root": "--ServerApp.allow_root",
}


def start_url() -> str:
    """The address of the start page, in the language that is spoken now."""
    return f"/lab/tree/{(edition(Path()) / 'notebooks' / CHAPTERS[0].notebook).as_posix()}"


def course_settings() -> dict[str, str]:
    """Menus in that language, and no news, update check or extensions: each needs the internet."""
    return {
        "--LabApp.app_settings_dir": str(edition(LAB_SETTINGS)),
        "--LabApp.extension_manager": "readonly",
    }


def lab_command(folder: Path, extra: Sequence[str], *, keep_widgets: bool = False) -> list[str]:
    """The command that opens JupyterLab on a folder, for this computer alone.

    Jupyter refuses a setting that is given twice, so ours give way to the options in `extra`.
    """
    settings = {
        "--ServerApp.ip": "127.0.0.1",
        "--ServerApp.root_dir": str(folder.resolve()),
        "--LabApp.default_url": start_url(),
        **course_settings(),
    }
    if not keep_widgets:
        settings.update(NO_SAVED_WIDGETS)
    if is_root():
        settings["--ServerApp.allow_root"] = "True"
    for option in extra:
        name = option.partition("=")[0]
        settings.pop(FULL_NAMES.get(name, name), None)
    ours = [f"{name}={value}" for name, value in settings.items()]
    return [sys.executable, "-m", "jupyterlab", *ours, *extra]


def is_root() -> bool:
    """Whether this is the administrator's account, as in a container. Windows has no such one."""
    return hasattr(os, "geteuid") and os.geteuid() == 0


def lab_environment() -> dict[str, str]:
    """The variables that put this environment's kernel and commands before any others."""
    our_commands = str(Path(sys.executable).parent)
    path = os.pathsep.join([our_commands, os.environ.get("PATH", "")])
    data = os.pathsep.join(filter(None, [LAB_DATA, os.environ.get("JUPYTER_PATH")]))
    return {**os.environ, "PATH": path, "JUPYTER_PATH": data, "JUPYTER_PREFER_ENV_PATH": "1"}


def open_lab(folder: Path, extra: Sequence[str] = ()) -> int:
    """Run JupyterLab on a folder, with the options in `extra`, until it is stopped."""
    environment = lab_environment()
    command = lab_command(folder, extra)
    print(
        tr("Opening JupyterLab. Leave this window open while you work; Ctrl+C stops it."),
        flush=True,
    )
    if os.name == "posix":  # become JupyterLab, so that Ctrl+C and other signals reach it
        os.execve(command[0], command, environment)
    return run_to_its_end(command, environment)


def run_to_its_end(command: list[str], environment: dict[str, str]) -> int:
    """Run a command, and leave Ctrl+C to it. Python would kill it a quarter of a second later."""
    usual = signal.signal(signal.SIGINT, lambda number, frame: None)
    try:
        return subprocess.call(command, env=environment)
    finally:
        signal.signal(signal.SIGINT, usual)
