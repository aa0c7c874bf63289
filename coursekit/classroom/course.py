"""Where the course's own files are, in a clone or in an installed wheel."""

from collections.abc import Iterator
from pathlib import Path

from coursekit.language import language
from coursekit.saving import read_whole

FOLDERS = ("notebooks", "exercises", "solutions")
HIDDEN = (".", "__")  # how the names of Jupyter's checkpoints and of Python's caches start


def course_home() -> Path:
    """Where `notebooks/` is: inside the package in a wheel, and beside it in a clone."""
    package = Path(__file__).resolve().parents[1]
    if (package / "course").is_dir():
        return package / "course"
    return package.parent


def edition(home: Path, code: str | None = None) -> Path:
    """The folder of one language in the course, a copy or a site. By default, the spoken one."""
    code = code or language()
    return home if code == "en" else home / code


def course_folders(solutions: bool) -> tuple[str, ...]:
    """The folders that students get, with or without the solutions."""
    if solutions:
        return FOLDERS
    return ("notebooks", "exercises")


def course_files(home: Path, folders: tuple[str, ...]) -> Iterator[str]:
    """The path from `home` of each file in these folders, at any depth, except hidden ones."""
    for folder in folders:
        for path in sorted((home / folder).rglob("*")):
            name = path.relative_to(home)
            hidden = any(part.startswith(HIDDEN) for part in name.parts)
            if path.is_file() and not hidden:
                yield name.as_posix()


def read_files(home: Path, folders: tuple[str, ...]) -> dict[str, bytes]:
    """The content of each of those files, by its path from `home`."""
    return {name: read_whole(home / name) for name in course_files(home, folders)}


def course_notebooks(home: Path, folders: tuple[str, ...]) -> list[Path]:
    """The notebooks in these folders of `home`."""
    return [home / name for name in course_files(home, folders) if name.endswith(".ipynb")]


def is_among_course_files(path: Path, home: Path) -> bool:
    """Whether a path is one of the folders of the course in `home`, or lies inside one."""
    ours = [home.resolve() / folder for folder in (*FOLDERS, "fr")]
    return any(path.resolve().is_relative_to(folder) for folder in ours)
