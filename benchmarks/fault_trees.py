"""Exact probabilities of a folder of Open-PSA fault trees, beside SCRAM (Debian's `scram`).

The judge is the folder's `expected.csv` (tree, top_probability) if it has one, or else SCRAM.
"""

import csv
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import coursekit as ck
from benchmarks.races import Entry, Race, relative


def with_coursekit(paths: list[Path]) -> list[float]:
    return [ck.read_open_psa(path).probability() for path in paths]


def with_scram(paths: list[Path]) -> list[float]:
    """Whole runs. Order 1 spares it the listing of cut sets, and leaves the probability exact."""
    if not shutil.which("scram"):
        raise ImportError("There is no scram command.")
    command = ["scram", "--bdd", "--probability", "true", "--limit-order", "1"]
    reports = [subprocess.check_output([*command, path], text=True) for path in paths]
    return [
        float(re.findall(r'<sum-of-products[^>]* probability="([^"]+)"', r)[0]) for r in reports
    ]


def tenfold(path: Path, folder: Path) -> Path:
    """A file with ten independent copies of a tree, under one OR gate."""
    body = re.split(r"</?opsa-mef[^>]*>", path.read_text(encoding="utf-8"))[1]
    copies = "".join(body.replace(' name="', f' name="copy{k}-') for k in range(10))
    top = ck.read_open_psa(path).name
    tops = "".join(f'<gate name="copy{k}-{top}"/>' for k in range(10))
    gate = f'<define-gate name="any"><or>{tops}</or></define-gate>'
    text = f'<opsa-mef>{copies}<define-fault-tree name="all">{gate}</define-fault-tree></opsa-mef>'
    (folder / path.name).write_text(text, encoding="utf-8")
    return folder / path.name


def trees(folder: Path) -> Iterator[Race]:
    paths = sorted(folder.glob("*.xml"))
    if (table := folder / "expected.csv").exists():
        rows = csv.DictReader(table.read_text(encoding="utf-8").splitlines())
        expected = {row["tree"]: float(row["top_probability"]) for row in rows}
        truth = np.array([expected[path.stem] for path in paths])
    else:
        truth = np.array(with_scram(paths))
    with tempfile.TemporaryDirectory() as scratch:

        def larger() -> Entry:
            large = [tenfold(path, Path(scratch)) for path in paths]
            return Entry(lambda: with_coursekit(large), relative(-np.expm1(10 * np.log1p(-truth))))

        ours = Entry(lambda: with_coursekit(paths), relative(truth))
        peers = {"SCRAM": Entry(lambda: with_scram(paths), ours.error)}
        title = f"{len(paths)} fault trees, in total"
        yield Race(title, 1, 1e-5, ours, peers, {"ten copies of each": larger})
