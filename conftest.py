"""Settings for the tests, the doctests and the notebooks alike."""

import os
from collections import Counter
from collections.abc import Iterator
from typing import Any

import matplotlib
import pytest

matplotlib.use("Agg")
collect_ignore_glob = ["*/book_site/*.py"]  # Sphinx's settings: importing them needs Sphinx
skipped: list[str] = []


@pytest.fixture(autouse=True)
def tidy_figures() -> Iterator[None]:
    import matplotlib.pyplot as plt

    with matplotlib.rc_context():
        yield
    plt.close("all")


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--all", action="store_true", help="run the slow tests too")


def pytest_collection_modifyitems(config: pytest.Config, items: list[pytest.Item]) -> None:
    """Leave out the slow tests, unless --all, -m or the name of their file asks for them."""
    slow = [item for item in items if item.get_closest_marker("slow") or is_french_cell(item)]
    if not config.getoption("all") and "slow" not in config.getoption("markexpr"):
        here = config.invocation_params.dir
        named = {(here / argument.partition("::")[0]).resolve() for argument in config.args}
        left_out = {item for item in slow if item.path.resolve() not in named}
        config.hook.pytest_deselected(items=list(left_out))
        items[:] = [item for item in items if item not in left_out]
    if hasattr(config, "workerinput"):
        put_long_files_first(items)
    if config.pluginmanager.hasplugin("rerunfailures"):
        for item in filter(needs_browser, items):
            # On a busy machine JupyterLab now and then loses a message, and is waited for in vain.
            item.add_marker(pytest.mark.flaky(reruns=1, only_rerun=["Timeout", "timeout"]))


def is_french_cell(item: pytest.Item) -> bool:
    """A French notebook runs the code of its twin a second time, so it counts as slow."""
    return item.path.suffix == ".ipynb" and item.path.is_relative_to(item.config.rootpath / "fr")


def needs_browser(item: pytest.Item) -> bool:
    return any(mark.kwargs.get("browser") for mark in item.iter_markers("slow"))


def put_long_files_first(items: list[pytest.Item]) -> None:
    """Workers take a file at a time. With short ones left for last, they finish together."""
    tests = Counter(item.path for item in items)
    slow_tests = Counter(item.path for item in items if item.get_closest_marker("slow"))
    items.sort(key=lambda item: (-slow_tests[item.path], -tests[item.path], item.path))


def pytest_runtest_setup(item: pytest.Item) -> None:
    if needs_browser(item):
        from benchmarks.browser import find_chromium

        if not find_chromium():
            pytest.skip("no Chromium: install it, or set CHROMIUM to its path")


def pytest_runtest_logreport(report: Any) -> None:
    if report.skipped:
        skipped.append(report.nodeid)


pytest_collectreport = pytest_runtest_logreport


def pytest_sessionfinish(session: pytest.Session) -> None:
    if skipped and os.environ.get("COURSEKIT_NO_SKIP"):
        print(f"\nCOURSEKIT_NO_SKIP is set, but these were skipped: {', '.join(skipped)}")
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
