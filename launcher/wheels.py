"""`start.py wheels`: download the libraries for students who have no internet.

pip alone cannot do it: it asks what *this* system needs, so on Linux it misses pywinpty for Windows
and appnope for macOS. uv works out the list for each system, and pip fetches it.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from itertools import product
from pathlib import Path
from typing import NamedTuple

from launcher.environment import WHEELS, Environment, SetupError
from launcher.language import tr


class System(NamedTuple):
    """A kind of computer, as each of the two tools calls it."""

    uv_platform: str
    pip_platforms: list[str]


UV = "uv>=0.8"
PYTHONS = ["3.11", "3.12", "3.13", "3.14", "3.15"]
MACOS = "12"  # the oldest that is served
# pip must be told each version of glibc that will do, up to the 2.28 that uv is given.
LINUX = ["manylinux2014", *(f"manylinux_2_{glibc}" for glibc in range(5, 29))]
SYSTEMS = {
    "windows": System("x86_64-pc-windows-msvc", ["win_amd64"]),
    "mac": System("aarch64-apple-darwin", [f"macosx_{MACOS}_0_arm64"]),
    "mac-intel": System("x86_64-apple-darwin", [f"macosx_{MACOS}_0_x86_64"]),
    "linux": System("x86_64-manylinux_2_28", [f"{name}_x86_64" for name in LINUX]),
}
EDITABLES = "editables~=0.3"  # hatchling asks for it only once it runs
LAST_LINES = 8  # of what a tool said as it failed: enough to hold its reason


def main(root: Path, arguments: list[str]) -> int:
    """Run the command with these arguments, for the course in the folder `root`."""
    options = parser(root).parse_args(arguments)
    try:
        options.folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SetupError(
            tr(
                "Cannot make {folder}: {strerror}. Give a folder that you can write to.",
                folder=options.folder,
                strerror=error.strerror,
            )
        ) from None
    # A passing environment, so that nothing but the wheels is left in the folder to hand out.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        tools = Environment(Path(scratch), tr("a temporary folder"))
        tools.create()
        try:
            run(tools.python, ["pip", "install", "--upgrade", "pip", UV])
        except SetupError as error:
            raise SetupError(
                tr(
                    "{error}\n\nFilling the folder needs the internet. Check the connection, and "
                    "try again.",
                    error=error,
                )
            ) from None
        print(tr("Downloading about 100 MB for each of these:"), flush=True)
        return fill(tools.python, root, options)


def parser(root: Path) -> argparse.ArgumentParser:
    """The options of the command."""
    command = argparse.ArgumentParser(
        "python start.py wheels",
        description=tr(
            "Download the libraries for computers with no internet. The default is all of them."
        ),
    )
    command.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=root / WHEELS,
        metavar=tr("FOLDER"),
        help=tr("default: wheels, beside start.py, which is where start.py looks for it"),
    )
    command.add_argument("--system", nargs="+", choices=list(SYSTEMS), default=list(SYSTEMS))
    command.add_argument("--python", nargs="+", type=version, default=PYTHONS, metavar="3.N")
    return command


def version(text: str) -> str:
    """A value of --python, once it is checked."""
    oldest = PYTHONS[0]
    if not re.fullmatch(r"3\.\d\d", text) or text < oldest:
        raise argparse.ArgumentTypeError(
            tr("give {oldest} or newer, with two numbers, not {text}", oldest=oldest, text=text)
        )
    return text


def fill(python: Path, root: Path, options: argparse.Namespace) -> int:
    """Fill the folder. Go on after a failure: the newest Python may lack what the others have.

    Parameters
    ----------
    python
        One that has uv and pip.
    root
        The folder that holds `pyproject.toml`.
    options
        The command's own: the folder, the systems and the versions of Python.
    """
    failed = []
    for system, release in product(options.system, options.python):
        print(tr("  {system}, Python {release} ...", system=system, release=release), flush=True)
        try:
            for needs in requirements(root):
                pins = resolve(python, needs, SYSTEMS[system], release)
                download(python, pins, SYSTEMS[system], release, options.folder)
        except SetupError as error:
            print(error, file=sys.stderr)
            failed.append(tr("{system} with Python {release}", system=system, release=release))
    megabytes = sum(path.stat().st_size for path in options.folder.glob("*.whl")) / 1e6
    print(
        tr(
            "{folder} holds {megabytes:.0f} MB of wheels.",
            folder=options.folder,
            megabytes=megabytes,
        )
    )
    if failed:
        computers = ", ".join(failed)
        raise SetupError(
            tr(
                "It is not complete for: {computers}. The reasons are above.\nIf the connection "
                "failed, run the same command: it keeps what it has.\nIf a library has no wheel "
                "for that Python, those students need another Python.",
                computers=computers,
            )
        )
    print(
        tr(
            "Hand out the course with this folder beside start.py, under the name {wheels}.",
            wheels=WHEELS,
        )
    )
    return 0


def requirements(root: Path) -> list[list[str]]:
    """One list for each environment that start.py makes: their versions may differ."""
    settings = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    project = settings["project"]
    base = [*project["dependencies"], *settings["build-system"]["requires"], EDITABLES]
    extras = project["optional-dependencies"]
    return [base + extras[name] for name in ("teach", "present") if name in extras]


def resolve(python: Path, needs: list[str], system: System, release: str) -> list[str]:
    """Every library that these needs bring on one system and Python, as `name==version`."""
    command = ["uv", "pip", "compile", "-", "--no-header", "--no-annotate", "--python", str(python)]
    command += ["--python-platform", system.uv_platform, *only_wheels_for(release)]
    return run(python, command, typed_in="\n".join(needs)).split()


def download(python: Path, pins: list[str], system: System, release: str, folder: Path) -> None:
    """Add to the folder the wheels of these pins, for one system and Python."""
    held = universal_wheels(folder)
    # In the name of a wheel, the hyphens of a library's name are underscores.
    missing = [pin for pin in pins if pin.replace("-", "_") not in held]
    if not missing:
        return
    command = ["pip", "download", "--no-deps", "--dest", str(folder), *only_wheels_for(release)]
    command += [f"--platform={name}" for name in system.pip_platforms]
    run(python, command + missing)


def only_wheels_for(release: str) -> list[str]:
    """The options that tell uv or pip which Python to serve, with nothing left to compile."""
    return ["--python-version", release, "--only-binary", ":all:"]


def universal_wheels(folder: Path) -> set[str]:
    """The pins of the whole wheels that serve every system, and need not be looked up again."""
    pins = set()
    for path in folder.glob("*-none-any.whl"):
        if zipfile.is_zipfile(path):  # and not half a download
            name, number, *_ = path.name.lower().split("-")
            pins.add(f"{name}=={number}")
    return pins


def run(python: Path, arguments: list[str], typed_in: str = "") -> str:
    """Run `python -m` with these arguments and this input, and return what it printed."""
    variables = {
        "UV_NATIVE_TLS": "1",  # trust the certificates that the system does, as on a campus network
        **os.environ,
        "MACOSX_DEPLOYMENT_TARGET": f"{MACOS}.0",
        "PYTHONUTF8": "1",
    }
    tool = subprocess.run(
        [python, "-m", *arguments],
        input=typed_in,
        env=variables,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if tool.returncode != 0:
        raise SetupError("\n".join(tool.stderr.splitlines()[-LAST_LINES:]))
    return tool.stdout
