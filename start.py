"""Set up the course and open it: `python start.py`. For the other commands, add `--help`."""

# Any Python can read this file, even 2.7, so that an old one gets a message and not a SyntaxError.
import sys

if sys.version_info[:2] < (3, 11):  # noqa: UP036
    if "fr" in sys.argv or "--lang=fr" in sys.argv:
        sys.exit(
            "Ce cours demande au moins Python 3.11. Installez-le depuis "
            + "https://www.python.org/downloads/, puis recommencez."
        )
    sys.exit(
        "This course needs Python 3.11 or newer, and this is Python "
        + sys.version.split()[0]
        + ".\nInstall a newer one from https://www.python.org/downloads/ and try again.\n"
        + "If you have one already, try: python3 start.py (on Windows: py start.py)"
    )

if __name__ == "__main__":
    from launcher.commands import main

    sys.exit(main(sys.argv[1:]))
