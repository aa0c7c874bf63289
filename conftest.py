"""Settings for the tests, the doctests and the notebooks alike."""

import os
from collections.abc import Iterator
from typing import Any

import matplotlib
import pytest

matplotlib.use("Agg")
skipped: list[str] = []


@pytest.fixture(autouse=True)
def tidy_figures() -> Iterator[None]:
    import matplotlib.pyplot as plt

    with matplotlib.rc_context():
        yield
    plt.close("all")


def pytest_runtest_logreport(report: Any) -> None:
    if report.skipped:
        skipped.append(report.nodeid)


pytest_collectreport = pytest_runtest_logreport


def pytest_sessionfinish(session: pytest.Session) -> None:
    if skipped and os.environ.get("COURSEKIT_NO_SKIP"):
        print(f"\nCOURSEKIT_NO_SKIP is set, but these were skipped: {', '.join(skipped)}")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
