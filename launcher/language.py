"""The language of `start.py`: as it is given, as it was remembered, or as the student answers.

Babel is not installed yet, so `locale/fr.mo` is committed. `refresh` makes it from `locale/fr.po`.
"""

import argparse
import gettext
import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from launcher.files import write_whole

LANGUAGES = ("en", "fr")
VARIABLE = "COURSEKIT_LANG"  # which the package reads too
CHOICE = ".language"  # in the student's copy, where `coursekit start` looks for it too
LOCALE_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")  # in gettext's order
WINDOWS_LANGUAGE_BITS = 0x3FF  # of a language's identifier; the others tell the country
WINDOWS_FRENCH = 0x0C
QUESTION = "Ouvrir le cours en français ? Open the course in French? [Oui/non] "
ANSWERS = {"fr": ("", "o", "oui", "y", "yes", "fr"), "en": ("n", "non", "no", "en")}


def tr(template: str, /, **values: object) -> str:
    """A whole message in the chosen language, with its named gaps filled."""
    if language_in(os.environ.get(VARIABLE, "")) == "fr":
        template = french().gettext(template)
    return template.format_map(values) if values else template


def phrase(template: str) -> str:
    """Mark a message that is kept in a constant. It stays English until it is given to `tr`."""
    return template


@cache
def french() -> gettext.GNUTranslations:
    """The launcher's messages in French."""
    with (Path(__file__).with_name("locale") / "fr.mo").open("rb") as file:
        return gettext.GNUTranslations(file)


def language_in(name: str) -> str | None:
    """The language that "fr", "FR", "français" or "fr_CA.UTF-8" stands for, if we have it."""
    code = name.strip().lower()[:2]
    return code if code in LANGUAGES else None


def without_lang(arguments: list[str]) -> tuple[str | None, list[str]]:
    """The value of --lang, wherever it stands, and the other arguments."""
    parser = argparse.ArgumentParser("python start.py", add_help=False, allow_abbrev=False)
    parser.add_argument("--lang", choices=LANGUAGES, type=lambda name: language_in(name) or name)
    options, others = parser.parse_known_args(arguments)
    return options.lang, others


def chosen_before(copy: Path) -> str | None:
    """The language that the environment names, or else the one that the copy remembers."""
    remembered = ""
    with suppress(OSError):
        remembered = (copy / CHOICE).read_text(encoding="utf-8-sig", errors="replace")
    return language_in(os.environ.get(VARIABLE, "")) or language_in(remembered)


def remember(copy: Path, code: str) -> None:
    """Keep the choice for later starts, even if this one is cut short."""
    copy.mkdir(exist_ok=True)
    write_whole(copy / CHOICE, f"{code}\n".encode())


def system_is_french() -> bool:
    """Whether the computer's own menus are in French."""
    if sys.platform == "win32":
        import ctypes

        identifier = ctypes.windll.kernel32.GetUserDefaultUILanguage()
        return identifier & WINDOWS_LANGUAGE_BITS == WINDOWS_FRENCH
    settings = [os.environ[name] for name in LOCALE_VARIABLES if os.environ.get(name)]
    return bool(settings) and language_in(settings[0]) == "fr"


def asked() -> str | None:
    """The student's answer, on a French system. None on another, or if nobody is there to ask."""
    if not (system_is_french() and sys.stdin and sys.stdin.isatty()):
        return None
    with suppress(EOFError):
        while True:
            answer = input(QUESTION).strip().lower()
            for code, words in ANSWERS.items():
                if answer in words:
                    return code
    return None
