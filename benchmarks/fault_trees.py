"""Exact probabilities of Open-PSA fault trees, beside SCRAM (the Debian package `scram`).

    python -m benchmarks.fault_trees FOLDER

If the folder has an `expected.csv` (tree, top_probability, minimal_cut_sets), that is checked too.
"""

import csv
import math
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import coursekit as ck


def with_coursekit(path: Path) -> float:
    return ck.read_open_psa(path).probability()


def with_scram(path: Path) -> float:
    """A whole run. Order 1 spares it the listing of cut sets, and leaves the probability exact."""
    command = ["scram", "--bdd", "--probability", "true", "--limit-order", "1", str(path)]
    report = subprocess.check_output(command, text=True)
    return float(re.findall(r'<sum-of-products[^>]* probability="([^"]+)"', report)[0])


def timed(solver: Callable[[Path], float], path: Path) -> tuple[float, float]:
    start = time.perf_counter()
    answer = solver(path)
    return time.perf_counter() - start, answer


def main(folder: Path) -> None:
    if not shutil.which("scram") or not any(folder.glob("*.xml")):
        raise SystemExit("This needs the scram command, and a folder of .xml fault trees.")
    table = folder / "expected.csv"
    lines = table.read_text(encoding="utf-8").splitlines() if table.exists() else []
    expected, totals = {row["tree"]: row for row in csv.DictReader(lines)}, [0.0, 0.0]
    print("| Tree | Probability | Cut sets | coursekit, ms | SCRAM, ms |\n|---|---|---|---|---|")
    for path in sorted(folder.glob("*.xml")):
        runs = [(timed(with_coursekit, path), timed(with_scram, path)) for _ in range(5)]
        seconds = [statistics.median(run[k][0] for run in runs) for k in (0, 1)]
        ours, theirs, cuts = runs[0][0][1], runs[0][1][1], ck.read_open_psa(path).count_cut_sets()
        agrees = math.isclose(ours, theirs, rel_tol=1e-5)
        if row := expected.get(path.stem):
            agrees &= math.isclose(ours, float(row["top_probability"]), rel_tol=1e-9)
            agrees &= cuts == int(row["minimal_cut_sets"])
        if not agrees:
            raise SystemExit(f"{path.stem}: {ours} with {cuts} cut sets, against {row or theirs}")
        totals = [total + more for total, more in zip(totals, seconds, strict=True)]
        times = " | ".join(f"{1000 * each:.0f}" for each in seconds)
        print(f"| {path.stem} | {ours:.5e} | {cuts} | {times} |")
    print(f"| Total | | | {1000 * totals[0]:.0f} | {1000 * totals[1]:.0f} |")
    print(f"\ncoursekit takes {totals[0] / totals[1]:.2f} times as long as SCRAM.")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
