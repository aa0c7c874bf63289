"""Reading what pip prints: how far it has got, and why it failed. pip speaks only English."""

from collections.abc import Iterable

from launcher.language import tr

UNPACKING = "Installing collected"  # pip has all that it needs, and starts to write
SIGNS_OF_NO_NETWORK = (
    "Connection",
    "Timeout",
    "timed out",
    "ProxyError",
    "SSLError",
    "from versions: none",
)
SIGNS_OF_A_HELD_FILE = ("[WinError 5]", "[WinError 32]")  # access denied, and file in use
LAST_LINES = 15  # enough to hold pip's reason, and few enough to fit a screen


def follow(output: Iterable[bytes]) -> str:
    """Show pip's progress as it comes, and return all that it said."""
    lines = []
    for raw in output:
        line = raw.decode(errors="replace")
        lines.append(line)
        news = progress(line)
        if news:
            print(news, flush=True)
    return "".join(lines)


def progress(line: str) -> str | None:
    """What a line of pip's tells a student, if anything."""
    words = line.encode("ascii", "replace").decode().split()  # any console can print ASCII
    if line.startswith(UNPACKING):
        count = line.count(",") + 1
        return tr("  Unpacking {count} libraries: the longest step ...", count=count)
    if line.startswith("Collecting"):
        library = words[1]
        return tr("  Getting {library}", library=library)
    if words[:1] == ["Downloading"] and line.rstrip().endswith("MB)"):
        size = words[-2].removeprefix("(")  # the line ends as in: (16.8 MB)
        return tr("    downloading {size} MB", size=size)
    if "Retrying" in words:
        return tr("  No answer from the network; trying again ...")
    return None


def began_unpacking(log: str) -> bool:
    """Whether pip got as far as writing into the environment."""
    return f"\n{UNPACKING}" in log


def found_no_network(log: str) -> bool:
    """Whether pip failed for want of the internet."""
    return any(sign in log for sign in SIGNS_OF_NO_NETWORK)


def met_a_held_file(log: str) -> bool:
    """Whether pip failed on a file that Windows would not let it change."""
    return any(sign in log for sign in SIGNS_OF_A_HELD_FILE)


def last_error(log: str) -> str:
    """The last line that pip marked as an error, or ""."""
    errors = [line.strip() for line in log.splitlines() if "ERROR: " in line]
    return errors[-1] if errors else ""


def last_words(log: str) -> str:
    """The end of what pip said, and what most often mends a failed install."""
    ending = "\n".join(log.splitlines()[-LAST_LINES:])
    return tr(
        "{ending}\n\nThe install failed, for the reason above. Check that the disk has 1 GB free, "
        "and that JupyterLab is closed. Then try again.",
        ending=ending,
    )
