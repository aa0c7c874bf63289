"""The JupyterLab behind live slides, which lasts for one talk and leaves nothing behind."""

import json
import secrets
import socket
import subprocess
import time
import urllib.request
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

from coursekit.classroom.serving.lab import lab_command, lab_environment
from coursekit.errors import InputError
from coursekit.language import tr

PAUSE = 0.1  # seconds between two looks at the server: too short for anyone to notice
SECONDS_TO_STOP = 20  # before the server is stopped by force
SECONDS_TO_ANSWER = 300  # to start a kernel, which a virus scanner can make very slow
LOG_LINES = 8  # the end of Jupyter's log, which says why it did not start


class LiveServer:
    """A JupyterLab that starts at once, in a process of its own.

    Parameters
    ----------
    folder
        What it serves.
    scratch
        A temporary folder for its log, and for all that Jupyter remembers.
    lab_options
        More options for JupyterLab, such as its port.
    """

    def __init__(self, folder: Path, scratch: Path, lab_options: Sequence[str]) -> None:
        self.scratch = scratch
        self.log = scratch / "log"
        self.url = ""  # known once it listens
        self.token = ""
        variables = {
            **lab_environment(),
            "JUPYTER_RUNTIME_DIR": str(scratch),
            "JUPYTER_DATA_DIR": str(scratch),
            "JUPYTER_TOKEN": secrets.token_hex(24),
        }
        command = lab_command(folder, ["--no-browser", *lab_options], keep_widgets=True)
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(command, env=variables, stdout=log, stderr=log)

    def is_running(self) -> bool:
        """Whether its process has not ended."""
        return self.process.poll() is None

    def wait_until_listening(self) -> None:
        """Wait for it, and learn its address. If it ends instead, refuse with its last words."""
        while self.is_running():
            # It says that it is running, then writes this record, and only then listens.
            for path in self.scratch.glob("jpserver-*.json"):
                with suppress(ValueError, OSError):  # half a record, or no answer yet
                    record = json.loads(path.read_text(encoding="utf-8"))
                    address = (record["hostname"], record["port"])
                    socket.create_connection(address, timeout=SECONDS_TO_STOP).close()
                    self.url = record["url"]
                    self.token = record["token"]
                    return
            time.sleep(PAUSE)
        last_words = self.log.read_text(errors="replace").splitlines()[-LOG_LINES:]
        raise InputError(
            "\n".join([*last_words, tr("Jupyter did not start, for the reason above.")])
        )

    def start_kernel(self, name: str) -> Path:
        """Start the kernel of the notebook with this name, and return its connection file."""
        session = {"path": name, "name": name, "type": "notebook", "kernel": {"name": "python3"}}
        kernel_id = self.post("sessions", session, SECONDS_TO_ANSWER)["kernel"]["id"]
        return self.scratch / f"kernel-{kernel_id}.json"

    def slides_address(self, name: str) -> str:
        """Where RISE shows the notebook with this name."""
        return f"{self.url}rise/{quote(name)}?token={self.token}"

    def post(self, place: str, content: dict[str, Any], seconds: float) -> Any:
        """Send JSON to a place in Jupyter's REST API, and wait so many seconds for its reply."""
        request = urllib.request.Request(
            f"{self.url}api/{place}",
            data=json.dumps(content).encode(),
            headers={"Authorization": f"token {self.token}"},
        )
        # A campus proxy cannot reach this computer's own server.
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(request, timeout=seconds) as reply:
            return json.loads(reply.read() or "{}")

    def wait_until_stopped(self) -> None:
        """Wait for its end. On Windows, Ctrl+C would not interrupt the process's own wait()."""
        while self.is_running():
            time.sleep(PAUSE)

    def stop(self) -> None:
        """End it. Ask first, so that the server takes its kernel with it."""
        if self.url and self.is_running():
            with suppress(OSError):  # Ctrl+C reached it too, and it is already closing
                self.post("shutdown", {}, SECONDS_TO_STOP)
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(SECONDS_TO_STOP)
        self.process.terminate()
        try:
            self.process.wait(SECONDS_TO_STOP)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
