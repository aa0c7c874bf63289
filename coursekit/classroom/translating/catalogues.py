"""The .po files: gathering the messages of the code, and rewriting the files to match."""

import io
from collections.abc import Iterable, Iterator
from pathlib import Path

from babel.messages import Message, pofile
from babel.messages.extract import extract_from_file

from coursekit.locale import is_translated
from coursekit.saving import write_whole

# Each function that marks a message, and which of its arguments hold one. "c" is for a context.
KEYWORDS = {
    "tr": None,
    "tr_in": ((1, "c"), 2),
    "phrase": None,
    "phrase_in": ((1, "c"), 2),
    "say": None,
    "plural": (1, 2),
    "say_plural": (1, 2),
}
LINE_WIDTH = 100
# Babel's own header has dates, which would change every file at each refresh.
HEADER = rb"""msgid ""
msgstr ""
"Language: fr\n"
"Content-Type: text/plain; charset=utf-8\n"
"Plural-Forms: nplurals=2; plural=(n > 1);\n"

"""

Key = tuple[str | None, str]  # a message's context, and its English in the singular


def key_of(message: Message) -> Key:
    """What gettext looks a message up by."""
    return message.context, message.id if isinstance(message.id, str) else message.id[0]


def messages_in(path: Path, root: Path) -> Iterator[Message]:
    """The marked messages of one Python file, with its path from `root` as their place."""
    place = (path.relative_to(root).as_posix(), 0)
    for _line, text, notes, context in extract_from_file("python", path, KEYWORDS, ["French:"]):
        yield Message(text, locations=[place], auto_comments=notes, context=context)


def catalogue_name(path: Path, package: Path) -> str:
    """The catalogue of a module: that of its folder, its chapter of problems, or its command."""
    folders = path.relative_to(package).parts[:-1]
    if "problems" in folders and path.stem.startswith("chapter"):
        return f"problems_{path.stem}"
    if folders == ("cli",) and path.stem != "__init__":
        return f"cli_{path.stem}"
    return "_".join(folders[:2]) or "core"


def package_messages(package: Path) -> dict[str, list[Message]]:
    """The messages of each catalogue. One that several folders use is in the first of them."""
    catalogues: dict[str, list[Message]] = {}
    seen: dict[Key, Message] = {}
    for path in sorted(package.rglob("*.py"), key=Path.as_posix):
        for message in messages_in(path, package):
            first = seen.setdefault(key_of(message), message)
            if first is message:
                catalogues.setdefault(catalogue_name(path, package), []).append(message)
            elif message.locations[0] not in first.locations:
                first.locations += message.locations
            if message.pluralizable:
                first.id = message.id
    return catalogues


def read_messages(paths: Iterable[Path]) -> dict[Key, Message]:
    """The messages of those of these .po files that exist."""
    found = {}
    for path in filter(Path.is_file, paths):
        catalogue = pofile.read_po(io.BytesIO(path.read_bytes()), abort_invalid=True)
        found.update({key_of(message): message for message in catalogue if message.id})
    return found


def write_catalogue(path: Path, messages: Iterable[Message], known: dict[Key, Message]) -> bool:
    """Write the messages, with the French that is known. Returns whether a byte changed."""
    catalogue = pofile.read_po(io.BytesIO(HEADER))  # two plural forms, where Babel would give three
    for message in messages:
        old = known.get(key_of(message))
        if old is not None and old.id == message.id:
            message.string, message.user_comments = old.string, old.user_comments
            message.flags = old.flags & {"fuzzy"}
        else:
            message.string = ("", "") if message.pluralizable else ""
            message.flags = set()
        catalogue[message.id] = message
    body = io.BytesIO()
    pofile.write_po(body, catalogue, LINE_WIDTH, omit_header=True, include_lineno=False)
    content = HEADER + body.getvalue().rstrip() + b"\n"
    if path.is_file() and path.read_bytes() == content:
        return False
    write_whole(path, content)
    return True


def update_package(package: Path) -> list[Path]:
    """Bring the package's catalogues in step with its code. Returns those that lack some French."""
    folder = package / "locale" / "fr"
    known = read_messages(sorted(folder.glob("*.po")))
    wanted = {folder / f"{name}.po": each for name, each in package_messages(package).items()}
    for path, messages in wanted.items():
        write_catalogue(path, messages, known)
    for path in set(folder.glob("*.po")) - set(wanted):
        path.unlink()
    return [path for path, messages in wanted.items() if not all(map(is_translated, messages))]
