"""Run coursekit beside the installed peers, check the answers, and print tables in Markdown."""

import argparse
import os
import warnings
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import Any

ROWS = "fit", "bootstrap", "replacement", "renewal", "simulation", "form", "trees", "start"
SPEED = "Work", "coursekit, ms", "Fastest correct peer, ms", "Ratio", "Target", "Other peers, ms"
GROWTH = "Work", "Ten times the size", "Time, ms", "Factor", "Peak memory, MB", "Factor"


def show(*rows: Iterable[str]) -> None:
    print(*(f"| {' | '.join(row)} |" for row in rows), sep="\n", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks", description=__doc__)
    listed = f"any of {', '.join(ROWS)}, sliders; by default, all but sliders"
    parser.add_argument("rows", nargs="*", metavar="ROWS", help=listed)
    parser.add_argument("--aralia", type=Path, metavar="FOLDER", help="the files for trees")
    options = parser.parse_args()
    if not set(options.rows) <= {*ROWS, "sliders"}:
        parser.error(f"ROWS are {listed}")
    folder = options.aralia
    if (folder or "trees" in options.rows) and not (folder and any(folder.glob("*.xml"))):
        parser.error("trees needs --aralia FOLDER, a folder of Open-PSA .xml files")

    # One thread each. This must come before numpy is imported.
    threads = "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "NUMBA_NUM_THREADS"
    os.environ.update(dict.fromkeys(threads, "1"), MPLBACKEND="Agg")
    warnings.simplefilter("ignore")  # the peers' own
    from benchmarks import fault_trees, fitting, races, repair, structures

    makers: dict[str, Any] = {
        "fit": fitting.fits,
        "bootstrap": fitting.bootstrap,
        "replacement": repair.replacement,
        "renewal": repair.renewal,
        "simulation": repair.simulation,
        "form": structures.form,
        "trees": partial(fault_trees.trees, folder) if folder else list,
        "start": fitting.first_fit,
    }
    if chosen := [row for row in options.rows or ROWS if row in makers]:
        show(SPEED, ["---"] * len(SPEED))
        growth = []
        for race in (race for row in chosen for race in makers[row]()):
            show(races.speed_row(race))
            growth += [races.growth_row(race, change) for change in race.larger]
        print()
        show(GROWTH, ["---"] * len(GROWTH), *growth)
        print()
    if not options.rows and not folder:
        print("The fault trees are left out: give --aralia FOLDER.")
    if "sliders" in options.rows:
        import coursekit as ck
        from benchmarks import sliders

        sliders.main(ck.explore.__all__)


if __name__ == "__main__":
    main()
