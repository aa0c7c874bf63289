"""The messages of `start.py`, which runs before Babel is installed and so needs them compiled."""

import gettext
import io
from pathlib import Path

from coursekit.classroom.translating.catalogues import (
    key_of,
    messages_in,
    read_messages,
    write_catalogue,
)
from coursekit.locale import compiled, is_translated
from coursekit.saving import write_whole


def update_launcher(launcher: Path) -> list[Path]:
    """Bring its catalogue in step with its code, and compile it. Returns it if it lacks French."""
    source, target = launcher / "locale" / "fr.po", launcher / "locale" / "fr.mo"
    found = [each for path in sorted(launcher.glob("*.py")) for each in messages_in(path, launcher)]
    messages = list({key_of(message): message for message in found}.values())
    write_catalogue(source, messages, read_messages([source]))

    content = compiled([source.read_bytes()], "fr")
    english = [str(message.id) for message in messages]
    # The bytes hold the date, so they are written only when a word has changed.
    if not target.exists() or french_in(target.read_bytes(), english) != french_in(
        content, english
    ):
        write_whole(target, content)
    return [] if all(map(is_translated, messages)) else [source]


def french_in(content: bytes, english: list[str]) -> list[str]:
    """What a .mo file gives for each of these messages."""
    return list(map(gettext.GNUTranslations(io.BytesIO(content)).gettext, english))
