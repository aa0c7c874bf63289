"""The language that a student's copy was last opened in. `launcher/language.py` shares the file."""

import os
from contextlib import suppress
from pathlib import Path

from coursekit.language import VARIABLE, language_of
from coursekit.saving import write_whole

CHOICE = ".language"


def chosen_before(copy: Path) -> str:
    """The language that the environment names, or that the copy remembers, or else English."""
    remembered = ""
    with suppress(OSError):
        remembered = (copy / CHOICE).read_text(encoding="utf-8-sig", errors="replace")
    return language_of(os.environ.get(VARIABLE)) or language_of(remembered) or "en"


def remember(copy: Path, code: str) -> None:
    """Keep the choice for later starts."""
    write_whole(copy / CHOICE, f"{code}\n".encode())
