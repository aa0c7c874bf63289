"""Writing a file so that it is there whole, or not at all, even if another program holds it."""

import errno
import hashlib
import os
import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from coursekit.language import tr

Result = TypeVar("Result")

# Seconds between tries, 3 in all. An antivirus lets go sooner; Excel holds on until it is closed.
PAUSES = (0.05, 0.15, 0.3, 0.5, 1.0, 1.0)


class FileInUse(PermissionError):
    """A file that stayed out of reach. Windows says the same of a held one and a protected one."""

    def __str__(self) -> str:
        """What happened, and what to do."""
        return tr(
            "{filename} is open in another program, such as Excel, or is protected. It is as it "
            "was. Close it there, and try again.",
            filename=self.filename,
        )


def patiently(action: Callable[[], Result], path: Path) -> Result:
    """Do something to a file, and try again for a while if another program holds it.

    Parameters
    ----------
    action
        What to do, such as `path.unlink`.
    path
        The file that FileInUse names if every try fails.
    """
    for pause in PAUSES:
        with suppress(PermissionError):
            return action()
        time.sleep(pause)
    try:
        return action()
    except PermissionError as error:
        raise FileInUse(errno.EACCES, error.strerror, str(path)) from None


def read_whole(path: Path) -> bytes:
    """The content of a file, waiting a little if another program holds it."""
    return patiently(path.read_bytes, path)


def write_whole(path: Path, content: bytes) -> None:
    """Write a file, and the folders that lead to it, all or nothing.

    The content goes into a hidden draft, which takes the file's place in one step. So a full disk
    or Ctrl+C leaves the old file as it was, and no draft behind. The draft of a program that was
    killed goes when the file is next written.

    Parameters
    ----------
    path
        The file to make or to replace. An OSError names this path, and never the draft.
    content
        All that the file is to hold.
    """
    # The first half tells whose draft it is. The second is new, so two writers cannot share it.
    owner = hashlib.sha256(os.fsencode(path.name)).hexdigest()[:8]
    draft = path.parent / f".{owner}-{secrets.token_hex(4)}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        for abandoned in path.parent.glob(f".{owner}-*.part"):
            discard(abandoned)
        draft.write_bytes(content)
        patiently(lambda: flush_to_disk(draft), path)
        patiently(lambda: draft.replace(path), path)
    except FileInUse:
        raise
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None
    finally:
        discard(draft)


def flush_to_disk(path: Path) -> None:
    """Wait until the disk has the content. Otherwise a flat battery can leave an empty file."""
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def discard(draft: Path) -> None:
    """Delete a draft, unless it has become the file, or was never made."""
    with suppress(OSError):
        draft.unlink()
