"""The course as a student meets it: `coursekit start`, a real JupyterLab, and Chromium."""

import urllib.error
import urllib.request

import pytest
from playwright.sync_api import expect

from benchmarks.browser import find_chromium, running_lab
from coursekit.classroom.handout import course_files, course_home

pytestmark = pytest.mark.skipif(
    not find_chromium(), reason="no Chromium: install it, or set CHROMIUM to its path"
)


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("lab")
    with running_lab(scratch / "mon cours d'été", scratch) as running:
        yield running
        assert running.outside_requests == []


def test_it_opens_on_the_start_page_for_this_user_alone(lab):
    lab.open()
    expect(lab.page.get_by_role("heading", name="Start here")).to_be_visible()
    assert lab.server["hostname"] == "127.0.0.1" and len(lab.server["token"]) >= 32
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with pytest.raises(urllib.error.HTTPError, match="403"):
        direct.open(f"{lab.server['url']}api/contents")


@pytest.mark.parametrize(
    "name", [name for name in course_files(course_home(), ["notebooks"]) if name.endswith(".ipynb")]
)
def test_a_chapter_runs_and_each_of_its_sliders_changes_the_picture(lab, name):
    lab.open(name)
    cells = lab.run_all()
    assert not [o for cell in cells for o in cell.get("outputs", []) if "ename" in o]
    explorers = [k for k, cell in enumerate(cells) if cell["source"].startswith("ck.explore.")]
    assert explorers
    for index in explorers:
        cell = lab.show_cell(index)
        picture = cell.locator("img.widget-image")
        old_address, old_look = picture.get_attribute("src"), picture.screenshot()
        if cell.locator(".widget-toggle-button").count():
            cell.locator(".widget-toggle-button").first.click()
        else:
            cell.locator(".noUi-handle").first.press("ArrowRight")
        expect(picture).not_to_have_attribute("src", old_address, timeout=60_000)
        assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") > 500
        assert picture.screenshot() != old_look
