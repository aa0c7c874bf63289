"""What JupyterHub starts: its proxy, and under each student's account their copy and JupyterLab."""

import os
import shutil
import sys
import tempfile
from pathlib import Path

from coursekit.classroom.serving.handout import hand_out
from coursekit.classroom.serving.lab import (
    NO_SAVED_WIDGETS,
    course_settings,
    lab_environment,
    start_url,
)
from coursekit.language import tr

OWNER_ONLY = 0o077  # the umask: on many servers, everyone may look into everyone's home
PROXY = "configurable-http-proxy"  # the name of JupyterHub's own, and of a port of it to Python
PORT_MODULE = b"from configurable_http_proxy"  # how the script of that port begins its work


def find_proxy() -> str:
    """The proxy's program, beside this Python or on the PATH. Node's comes before the Python port.

    The port passes on ten requests at once, and each student whose server is starting holds one.
    It is kept as a last resort, so that a server which has no other still starts.
    """
    folders = [str(Path(sys.executable).parent), *os.get_exec_path()]
    found = [shutil.which(PROXY, path=folder) for folder in folders]
    programs = [program for program in found if program]
    for program in programs:
        if PORT_MODULE not in Path(program).read_bytes():
            return program
    if not programs:
        return PROXY  # the Hub then says how to install it
    print(
        tr(
            "This proxy stops answering when ten students log in together. Install the Hub's own: "
            "npm install --global {proxy}@5. See docs/hub.md.",
            proxy=PROXY,
        ),
        file=sys.stderr,
        flush=True,
    )
    return programs[0]


def main(arguments: list[str]) -> None:
    """Update the student's copy, then become their server. Only --solutions is our own option."""
    os.umask(OWNER_ONLY)
    folder = Path.home() / "my-course"
    folder.mkdir(exist_ok=True)
    try:
        hand_out(folder, solutions="--solutions" in arguments)
    except OSError as error:  # such as a full quota, which they can only mend once they are in
        print(
            tr("{folder} was not updated: {error}", folder=folder, error=error),
            file=sys.stderr,
            flush=True,
        )

    os.chdir(folder)
    hub_options = [argument for argument in arguments if argument != "--solutions"]
    command = server_command(folder, hub_options)
    defaults = {
        "JUPYTERHUB_DEFAULT_URL": start_url(),
        # The kernels' socket files go here, and such a file needs a short path.
        "JUPYTER_RUNTIME_DIR": tempfile.mkdtemp(prefix="jupyter-"),
    }
    os.execve(command[0], command, defaults | lab_environment())


def server_command(folder: Path, hub_options: list[str]) -> list[str]:
    """The command that serves this folder to one student."""
    settings = {
        "--ServerApp.root_dir": str(folder),
        **course_settings(),
        **NO_SAVED_WIDGETS,
        "--KernelManager.transport": "ipc",  # on a port, its outputs are open to every account
    }
    ours = [f"{name}={value}" for name, value in settings.items()]
    # With -P, a student's own random.py cannot take the place of Python's.
    return [sys.executable, "-P", "-m", "jupyterhub.singleuser", *ours, *hub_options]


if __name__ == "__main__":
    main(sys.argv[1:])
