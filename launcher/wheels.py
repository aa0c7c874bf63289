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

from launcher.environment import WHEELS, Environment, SetupError

UV = "uv>=0.8"
PYTHONS = ["3.11", "3.12", "3.13", "3.14", "3.15"]
MACOS = "12"  # the oldest that is served
LINUX = ["manylinux2014", *(f"manylinux_2_{glibc}" for glibc in range(5, 29))]
SYSTEMS = {  # what uv calls it, and what pip does
    "windows": ("x86_64-pc-windows-msvc", ["win_amd64"]),
    "mac": ("aarch64-apple-darwin", [f"macosx_{MACOS}_0_arm64"]),
    "mac-intel": ("x86_64-apple-darwin", [f"macosx_{MACOS}_0_x86_64"]),
    "linux": ("x86_64-manylinux_2_28", [f"{name}_x86_64" for name in LINUX]),
}


def parser(root: Path) -> argparse.ArgumentParser:
    about = "Download the libraries for computers with no internet. The default is all of them."
    top = argparse.ArgumentParser("python start.py wheels", description=about)
    add = top.add_argument
    where = "default: wheels, beside start.py, which is where start.py looks for it"
    add("folder", nargs="?", type=Path, default=root / WHEELS, metavar="FOLDER", help=where)
    add("--system", nargs="+", choices=list(SYSTEMS), default=list(SYSTEMS))
    add("--python", nargs="+", type=version, default=PYTHONS, metavar="3.N")
    return top


def version(text: str) -> str:
    if not re.fullmatch(r"3\.\d\d", text) or text < PYTHONS[0]:
        raise argparse.ArgumentTypeError(
            f"give {PYTHONS[0]} or newer, with two numbers, not {text}"
        )
    return text


def requirements(root: Path) -> list[list[str]]:
    """One list for each environment that start.py makes: their versions may differ."""
    settings = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    project = settings["project"]
    # hatchling only asks for editables once it runs.
    base = [*project["dependencies"], *settings["build-system"]["requires"], "editables~=0.3"]
    extras = project["optional-dependencies"]
    return [base + extras[name] for name in ("teach", "present") if name in extras]


def run(python: Path, arguments: list[str], lines: list[str]) -> str:
    # uv is to trust the certificates that the system does, as on a campus network.
    variables = {"UV_NATIVE_TLS": "1", **os.environ, "MACOSX_DEPLOYMENT_TARGET": f"{MACOS}.0"}
    done = subprocess.run(
        [python, "-m", *arguments],
        input="\n".join(lines),
        env=variables | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    if done.returncode:
        raise SetupError("\n".join(done.stderr.splitlines()[-8:]))
    return done.stdout


def fetch(python: Path, needs: list[str], system: str, release: str, folder: Path) -> None:
    """Add what one kind of computer needs to the folder. `python` must have uv and pip."""
    target, platforms = SYSTEMS[system]
    common = ["--python-version", release, "--only-binary", ":all:"]
    resolve = ["uv", "pip", "compile", "-", "--no-header", "--no-annotate", "--python", str(python)]
    pins = run(python, [*resolve, "--python-platform", target, *common], needs).split()
    # Most wheels serve every system, and need not be looked up again.
    whole = filter(zipfile.is_zipfile, folder.glob("*-none-any.whl"))
    there = {"==".join(path.name.lower().split("-")[:2]) for path in whole}
    if pins := [pin for pin in pins if pin.replace("-", "_") not in there]:
        download = ["pip", "download", "--no-deps", "--dest", str(folder), *common]
        run(python, [*download, *(f"--platform={name}" for name in platforms), *pins], [])


def fill(python: Path, root: Path, options: argparse.Namespace) -> int:
    """Go on after a failure: the newest Python may lack a library that the others have."""
    failed = []
    for system, release in product(options.system, options.python):
        print(f"  {system}, Python {release} ...", flush=True)
        try:
            for needs in requirements(root):
                fetch(python, needs, system, release, options.folder)
        except SetupError as error:
            print(error, file=sys.stderr)
            failed.append(f"{system} with Python {release}")
    size = sum(path.stat().st_size for path in options.folder.glob("*.whl"))
    print(f"{options.folder} holds {size / 1e6:.0f} MB of wheels.")
    if failed:
        raise SetupError(
            f"It is not complete for: {', '.join(failed)}. The reasons are above.\n"
            "If the connection failed, run the same command: it keeps what it has.\n"
            "If a library has no wheel for that Python, those students need another Python."
        )
    print(f"Hand out the course with this folder beside start.py, under the name {WHEELS}.")
    return 0


def main(root: Path, arguments: list[str]) -> int:
    options = parser(root).parse_args(arguments)
    try:
        options.folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        fix = "Give a folder that you can write to."
        raise SetupError(f"Cannot make {options.folder}: {error.strerror}. {fix}") from None
    # A passing environment, so that nothing but the wheels is left in the folder to hand out.
    with tempfile.TemporaryDirectory() as scratch:
        tools = Environment(Path(scratch), "a temporary folder")
        tools.create()
        try:
            run(tools.python, ["pip", "install", "--upgrade", "pip", UV], [])
        except SetupError as error:
            fix = "Filling the folder needs the internet. Check the connection, and try again."
            raise SetupError(f"{error}\n\n{fix}") from None
        print("Downloading about 100 MB for each of these:", flush=True)
        return fill(tools.python, root, options)
