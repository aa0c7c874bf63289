"""Putting built pages in a teacher's folder, without harming whatever else is there."""

from pathlib import Path

from coursekit.classroom.course import course_home, is_among_course_files
from coursekit.classroom.fingerprints import (
    NOT_OURS,
    fingerprint,
    read_fingerprints,
    write_fingerprints,
)
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.saving import patiently, read_whole, write_whole


def check_place(folder: Path) -> None:
    """Refuse a folder that cannot take the pages. Call it before the work of building them."""
    if is_among_course_files(folder, course_home()):
        raise InputError(
            tr(
                "{folder} is among the course's own files. Choose another folder: site.",
                folder=folder,
            )
        )
    for path in (folder, *folder.parents):
        if path.is_file():
            raise InputError(
                tr("{path} is a file. Give the name of a folder, such as site.", path=path)
            )


def publish(built: Path, folder: Path) -> None:
    """Make `folder` hold the files of `built`, in place of those of the last build.

    A record tells our files from the teacher's. If one of theirs is in the way, nothing is touched.
    """
    root = folder.resolve()
    old = last_build(root, "files")
    left_over = last_build(root, "replacing")  # by a build that was cut short
    new = fingerprints_under(built)
    present = fingerprints_found(root, sorted({*old, *left_over, *new}))
    for name, found in present.items():
        if found not in (old.get(name), left_over.get(name), new.get(name)):
            raise InputError(
                tr(
                    "{path} is in the way: no build wrote it, or it was changed since. Move it, "
                    "or choose another folder.",
                    path=folder / name,
                )
            )

    # Wherever this is cut short, each file is whole, old or new, and the record knows both.
    write_fingerprints(root, new, replacing=present)
    for name in present:
        if name not in new:
            remove(root, name)
    for name, wanted in new.items():
        if wanted != present.get(name):
            write_whole(root / name, read_whole(built / name))
    write_fingerprints(root, new)


def last_build(root: Path, section: str) -> dict[str, str]:
    """A section of the record, without the paths that lead out of the folder."""
    return {
        name: recorded
        for name, recorded in read_fingerprints(root, section).items()
        if (root / name).resolve().is_relative_to(root)
    }


def fingerprints_under(folder: Path) -> dict[str, str]:
    """The fingerprint of every file, by its path in the folder."""
    files = [path for path in sorted(folder.rglob("*")) if path.is_file()]
    return {path.relative_to(folder).as_posix(): fingerprint(read_whole(path)) for path in files}


def fingerprints_found(root: Path, names: list[str]) -> dict[str, str]:
    """The fingerprints of those of the names that are taken in the folder."""
    found = {}
    for name in names:
        path = root / name
        if path.is_file() and path.resolve() == path:  # no link leads to it
            found[name] = fingerprint(read_whole(path))
        elif path.exists() or path.is_symlink():
            found[name] = NOT_OURS
    return found


def remove(root: Path, name: str) -> None:
    """Delete a file, and the folders below `root` that this leaves empty."""
    path = root / name
    patiently(path.unlink, path)
    for parent in Path(name).parents[:-1]:
        if not any((root / parent).iterdir()):
            (root / parent).rmdir()
