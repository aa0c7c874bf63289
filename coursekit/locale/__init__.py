"""The translated messages: a folder for each language, of gettext's .po files.

They are compiled when first needed, and the result is kept in `__pycache__`, as Python does for
its own files. So an edited catalogue takes effect at the next start, with nothing to run.
"""

import gettext
import hashlib
import io
import os
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from babel.messages import Message

HOME = Path(__file__).parent


@cache
def translations(language: str) -> gettext.NullTranslations:
    """All the messages of a language. English has no catalogue, and stays as it is written."""
    sources = [path.read_bytes() for path in sorted((HOME / language).glob("*.po"))]
    if not sources:
        return gettext.NullTranslations()
    edition = hashlib.sha256(b"".join(sources)).hexdigest()[:16]
    kept = HOME / "__pycache__" / f"{language}-{edition}.mo"
    try:
        content = kept.read_bytes()
    except OSError:
        content = compiled(sources, language)
        keep(content, kept, language)
    return gettext.GNUTranslations(io.BytesIO(content))


def compiled(sources: list[bytes], language: str) -> bytes:
    """One .mo file, with the translated messages of several .po files."""
    from babel.messages import Catalog, mofile, pofile  # slow to import, and seldom needed

    whole = Catalog(locale=language, fuzzy=False)
    for source in sources:
        catalogue = pofile.read_po(io.BytesIO(source))
        whole.mime_headers = [("Plural-Forms", catalogue.plural_forms)]  # Babel's own has three
        for message in catalogue:
            if message.id and is_translated(message):
                whole[message.id] = message
    content = io.BytesIO()
    mofile.write_mo(content, whole)
    return content.getvalue()


def is_translated(message: "Message") -> bool:
    """Whether it has a translation for each of its forms, which nobody has marked as doubtful."""
    forms = [message.string] if isinstance(message.string, str) else message.string or [""]
    return all(forms) and not message.fuzzy


def keep(content: bytes, path: Path, language: str) -> None:
    """Replace the older compiled catalogues, in one step. A read-only install does without."""
    draft = path.with_suffix(f".{os.getpid()}.part")
    with suppress(OSError):
        path.parent.mkdir(exist_ok=True)
        for older in path.parent.glob(f"{language}-*.mo"):
            older.unlink(missing_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
