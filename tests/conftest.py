from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import pytest
from hypothesis import settings

from coursekit.language import speaking

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def english():
    """Each test starts in English, and leaves no other language behind."""
    with speaking("en"):
        yield


@pytest.fixture
def french():
    with speaking("fr"):
        yield


@pytest.fixture
def stop_at_write(monkeypatch, tmp_path):
    """Press Ctrl+C after so many files of a folder are written. It gives the file that was next."""

    @contextmanager
    def stop(writes, inside=tmp_path):
        done, stopped, usual = count(), [], Path.replace

        def replace(draft, path):
            if path.is_relative_to(inside) and next(done) == writes:
                stopped.append(path)
                raise KeyboardInterrupt
            return usual(draft, path)

        with monkeypatch.context() as patch, suppress(KeyboardInterrupt):
            patch.setattr(Path, "replace", replace)
            yield stopped

    return stop


@pytest.fixture(scope="session")
def built_site(tmp_path_factory):
    """The folder that holds book/ and slides/. Every test that needs either shares this build."""
    from tests.built_site import build_once

    return build_once(tmp_path_factory)
