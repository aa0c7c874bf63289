"""Reading and studying a long log, beside pandas reading it and parsing its dates."""

import multiprocessing
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import coursekit as ck
from benchmarks.races import Work, clocked, header, rounded, show

FORMS: dict[str, dict[str, Any]] = {
    "ISO dates": {"sep": ",", "encoding": "utf-8", "date_format": "%Y-%m-%d %H:%M:%S"},
    "French export": {"sep": ";", "encoding": "cp1252", "date_format": "%d/%m/%Y %H:%M:%S"},
}
ASSETS = 50


def write(path: Path, rows: int, form: dict[str, Any]) -> float:
    """A shuffled log in which no stops overlap. Returns its downtime, in hours."""
    rng, shape = np.random.default_rng(1), (ASSETS, rows // ASSETS)
    down = rng.integers(60, 7200, shape)
    end = np.cumsum(1 + (30_000 * rng.weibull(1.5, shape)).astype(int) + down, axis=1)
    origin = np.datetime64("2001-01-01T00:00:00")
    columns = {
        "Machine": np.repeat([f"Presse {k}" for k in range(ASSETS)], shape[1]),
        "Début": origin + (end - down).ravel(),
        "Fin": origin + end.ravel(),
        "Cause": rng.choice([f"Défaut {k}" for k in range(30)], rows),
    }
    pd.DataFrame(columns).sample(frac=1, random_state=1).to_csv(path, index=False, **form)
    return down.sum() / 3600


def with_pandas(path: Path, form: dict[str, Any]) -> None:
    table = pd.read_csv(path, sep=form["sep"], encoding=form["encoding"])
    for column in ("Début", "Fin"):
        pd.to_datetime(table[column], format=form["date_format"])


def with_coursekit(path: Path) -> pd.DataFrame:
    """All that the command does: every asset's figures, and the summary with its advice."""
    study = ck.study(ck.read_log(path), preventive_cost=1, failure_cost=10)
    repr(study.log), repr(study)
    return study.table


def fastest(work: Work, repeats: int) -> float:
    return min(clocked(work)[0] for _ in range(repeats))


def measure(path: Path, rows: int, form: dict[str, Any], downtime: float) -> list[str]:
    table, peak = with_coursekit(path), "-"
    if table["failures"].sum() != rows or not np.isclose(table["downtime_h"].sum(), downtime):
        raise SystemExit(f"The study of {rows} rows is wrong.")
    if sys.platform == "linux":
        status = Path("/proc/self/status").read_text()
        peak = f"{int(status.split('VmHWM:')[1].split()[0]) / 1000:.0f}"
    repeats = 5 if rows < 500_000 else 1
    ours = fastest(lambda: with_coursekit(path), repeats)
    theirs = fastest(lambda: with_pandas(path, form), repeats)
    times = f"**{ours / theirs:.1f}**{' (short)' * (ours > 10 * theirs)}"
    return [rounded(ours), rounded(theirs), times, peak]


def main() -> None:
    header("Log", "Rows", "coursekit, s", "pandas, s", "Times as long (at most 10)", "Peak, MB")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv")
        for name, form in FORMS.items():
            for rows in (100_000, 1_000_000):
                downtime = write(path, rows, form)
                # A new process each time, so that its peak of memory is that of one study.
                with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                    cells = pool.submit(measure, path, rows, form, downtime).result()
                show([name, f"{rows:,}", *cells])
        path.write_bytes(path.read_bytes() * 3)
        start = time.perf_counter()
        try:
            ck.read_log(path)
        except ck.InputError:
            print(f"\n3,000,000 rows are refused in {time.perf_counter() - start:.2f} s.")
