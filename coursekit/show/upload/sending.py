"""The button that sends a file, made to survive one that is too large.

Jupyter's server drops the connection on a message of more than 10 MiB. Python then hears nothing,
and that button waits for an answer for ever. So the name and the size of the file are sent first,
through a link that the browser makes by itself, and a button that is stuck is replaced.
"""

import io
from collections.abc import Callable
from typing import Any

import ipywidgets as widgets
import traitlets

from coursekit.language import tr

MOST_BYTES = 10 * 2**20 - 2**12  # the server's usual limit, less room for the message's header


class Herald(widgets.Label):
    """A widget that is never shown. What it is told of `files` comes without their content."""

    files: Any = traitlets.List().tag(sync=True)


class Sender(widgets.Box):
    """Holds the `button`, and tells of a file that has `arrived`, or that is `too_large`."""

    def __init__(
        self, arrived: Callable[[io.BytesIO], None], too_large: Callable[[str, int], None]
    ) -> None:
        super().__init__()
        self._arrived = arrived
        self._too_large = too_large
        self.renew()

    def renew(self) -> None:
        """Put a new button in place. The old one still delivers, if the server lets it."""
        self.button = widgets.FileUpload(
            description=tr("Upload a log"), button_style="primary", layout={"width": "auto"}
        )
        self.button.observe(self._deliver, "value")
        herald = Herald()
        herald.observe(self._announce, "files")
        widgets.jsdlink((self.button, "value"), (herald, "files"))
        self.children = [self.button]

    def _announce(self, change: Any) -> None:
        """Hear of a file that is on its way."""
        for file in change.new:
            if file["size"] > MOST_BYTES:
                self.renew()
                self._too_large(file["name"], file["size"])

    def _deliver(self, change: Any) -> None:
        """Pass on a file that has come."""
        for file in change.new:
            content = io.BytesIO(file["content"])
            content.name = file["name"]
            self._arrived(content)
