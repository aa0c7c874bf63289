"""`python start.py present`, for real: its own environment, the older widgets, RISE, Chromium."""

import os
import re
import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

import nbformat
import pytest
from jupyter_client.manager import run_kernel
from playwright.sync_api import expect

from coursekit import InputError
from coursekit.classroom.publishing import presenting
from coursekit.cli import main
from coursekit.cli.present import find
from launcher.environment import NO_NETWORK, Environment, SetupError
from tests.browsing import (
    GO,
    NOTEBOOKS,
    SCREENS,
    faults,
    kernel_errors,
    measure,
    needs_chromium,
    offline_page,
    sweep,
)
from tests.processes import running

ROOT = Path(__file__).parents[1]
PATIENCE = 300  # seconds for a talk to open
START_HERE = "00_start_here"  # measured last, so that the tests of the keys find it open
EXPLORER = [2, 1]  # the place of its slider
# reveal.js keeps the neighbours of a slide laid out, unseen, and restyles them all at each turn.
ONE_AT_A_TIME = ".slides section:not(.present) { display: none !important }"


@pytest.fixture(scope="module")
def command():
    try:
        Environment(ROOT, ".venv-present").prepare({"present"})
    except SetupError as error:
        if NO_NETWORK not in str(error):
            raise
        pytest.skip("the first presentation needs the internet")
    return [sys.executable, ROOT / "start.py", "present", "--no-browser", "--port", "0"]


@contextmanager
def presentation(command, name, log):
    """The page of a talk, and the list of its kernel's errors."""
    variables = {key: value for key, value in os.environ.items() if key != "MPLBACKEND"}
    with (
        log.open("wb") as output,
        running([*command, name], stdout=output, stderr=output, env=variables) as process,
        offline_page() as page,
    ):
        deadline = time.monotonic() + PATIENCE
        while b"Ctrl+C" not in log.read_bytes():
            assert process.poll() is None and time.monotonic() < deadline, log.read_bytes()
            time.sleep(0.1)
        errors = kernel_errors(page)
        page.goto(re.search(rb"\S+/rise/\S+", log.read_bytes())[0].decode())
        wait_for_slides(page)
        yield page, errors


@pytest.fixture(scope="module")
def projector(command, tmp_path_factory):
    """Gives the talk of a notebook. It stays open until another is asked for."""
    log = tmp_path_factory.mktemp("talk") / "log"
    talks = {}
    with ExitStack() as current:

        def show(name, request):
            is_retry = getattr(request.node, "execution_count", 1) > 1
            if name not in talks or is_retry:
                talks.clear()
                current.close()
                talks[name] = current.enter_context(presentation(command, name, log))
            return talks[name]

        yield show


@pytest.fixture
def page(projector, request):
    """The talk of *Start here*, at its second section, with the keyboard on the deck."""
    page, errors = projector(START_HERE, request)
    page.set_viewport_size({"width": 1280, "height": 720})
    go(page, [1, 0])
    page.mouse.click(600, 5)
    page.wait_for_function("document.activeElement === document.body")
    yield page
    assert errors == []


def wait_for_slides(page):
    page.wait_for_selector(".reveal.ready")
    page.wait_for_function(
        """() => document.querySelector("#rise-custom-css").sheet
            && document.querySelector("img.widget-image")
            && !document.querySelector(".slides").textContent.includes("Loading widget")
        """,
        polling=100,
    )


def go(page, place):
    page.evaluate(GO, place)
    return page.locator(f"#slide-{place[0]}-{place[1]}.present")


def arrive(page, place):
    expect(page).to_have_url(re.compile(f"#/slide-{place}$"), timeout=60_000)


def open_step(page, place):
    page.evaluate("place => { location.hash = `#/slide-${place}` }", place)
    arrive(page, place)
    return page.locator(".present > .present")


@needs_chromium
@pytest.mark.parametrize("chapter", ["6", "7"])  # the tightest. test_slides.py has them all.
def test_french_live_slides_fit(projector, request, french, chapter):
    page, errors = projector(chapter, request)
    assert "Prévoyez" in page.locator(".slides").text_content()
    page.add_style_tag(content=ONE_AT_A_TIME)
    for screen in SCREENS:
        assert faults(measure(page, *screen)) == []
    assert errors == []


@needs_chromium
@pytest.mark.parametrize("name", sorted(NOTEBOOKS, key=lambda name: START_HERE in name))
def test_live_slides_fit_and_their_explorers_go_to_both_ends(projector, request, name):
    path = ROOT / "notebooks" / name
    before = path.read_bytes()
    page, errors = projector(path.stem, request)
    page.add_style_tag(content=ONE_AT_A_TIME)
    for screen in SCREENS:
        slides = measure(page, *screen)
        assert faults(slides) == []
    places = [slide["explorer"] for slide in slides if slide["explorer"]]
    assert len(places) == sum("ck.explore." in c.source for c in nbformat.read(path, 4).cells)
    for place in places:
        sweep(go(page, place))
    assert faults(measure(page, *SCREENS[0], only=places)) == []  # no other slide has changed
    assert errors == []
    assert path.read_bytes() == before


@needs_chromium
def test_a_dragged_slider_changes_the_picture_and_space_goes_on_to_the_answer(page):
    slide = go(page, EXPLORER)
    handle, picture = slide.locator(".noUi-handle"), slide.locator("img.widget-image")
    expect(handle).to_have_css("background-color", "rgb(0, 114, 178)")  # not white on white
    handle.press("Home")
    expect(slide.get_by_role("status")).to_contain_text("18 of the 18", timeout=60_000)
    address, look = picture.get_attribute("src"), picture.screenshot()
    handle.drag_to(slide.locator(".widget-text"))
    expect(slide.get_by_role("status")).to_contain_text(re.compile(r"\b0 of"), timeout=60_000)
    expect(picture).not_to_have_attribute("src", address, timeout=60_000)
    assert picture.screenshot() != look
    page.keyboard.press("Space")
    expect(page.locator(".present > .present details p").first).to_be_visible()


@needs_chromium
@pytest.mark.parametrize(("key", "place"), [("PageDown", "2-2"), ("PageUp", "2-0")])
def test_a_clicker_turns_the_slide_and_leaves_the_slider(page, key, place):
    handle = go(page, EXPLORER).locator(".noUi-handle").element_handle()
    for move in ("Home", "ArrowRight"):  # away from both ends
        handle.press(move)
    value = handle.get_attribute("aria-valuenow")
    page.keyboard.press(key)
    arrive(page, place)
    assert handle.get_attribute("aria-valuenow") == value


@needs_chromium
def test_the_keys_of_the_teachers_page(page):
    go(page, [0, 0])
    for key, place in [("ArrowRight", "1-0"), ("Space", "1-1"), ("Space", "1-1/0")]:
        page.keyboard.press(key)
        arrive(page, place)
    slide = page.locator(".present > .present")
    expect(slide.get_by_text("Average run: 1426 h")).to_be_visible()
    next_step = slide.locator("p", has_text="suggests yes")
    expect(next_step).to_be_attached()
    expect(next_step).to_be_hidden()
    page.keyboard.press("f")
    page.wait_for_function("document.fullscreenElement")
    page.keyboard.press("f")
    page.wait_for_function("!document.fullscreenElement")


@needs_chromium
@pytest.mark.parametrize("click", ["click", "dblclick"])
def test_code_on_show_is_not_typed_over_and_a_second_click_edits_it(page, click):
    code = open_step(page, "1-1/0").locator(".jp-CodeCell .jp-Cell-inputWrapper")
    getattr(code, click)()
    expect(code.locator(".cm-editor")).to_be_in_viewport(ratio=1)
    source = code.locator(".cm-content").text_content()
    for key in ("Backspace", "x", "Space"):
        page.keyboard.press(key)
    arrive(page, "1-1/1")
    assert code.locator(".cm-content").text_content() == source
    assert not code.evaluate("code => code.matches(':focus-within')")

    code.click()
    code.locator(".cm-line").last.click()
    page.keyboard.press("End")
    page.keyboard.type(" # fs")
    assert code.locator(".cm-content").text_content() == f"{source} # fs"
    page.keyboard.press("PageDown")
    arrive(page, r"2-\d")


@needs_chromium
def test_a_double_click_leaves_the_text_as_it_is(page):
    heading = page.get_by_role("heading", name="A real machine")
    heading.dblclick()
    page.wait_for_function("document.activeElement === document.body")
    expect(heading).to_be_visible()
    page.keyboard.press("Space")
    arrive(page, "1-1")


@needs_chromium
def test_the_deck_follows_the_notes_window_and_a_reload_keeps_the_place(page):
    with page.expect_popup() as popup:
        page.keyboard.press("s")
    notes = popup.value
    expect(notes.locator("body")).to_contain_text("no notes", timeout=60_000)
    for key, place in [("Space", "1-1"), ("Shift+Space", "1-0"), ("PageDown", "1-1")]:
        notes.keyboard.press(key)
        arrive(page, place)
    expect(notes.locator("body")).to_contain_text("Start with the average run.", timeout=60_000)
    notes.keyboard.press("Space")
    arrive(page, "1-1/0")

    page.reload()
    wait_for_slides(page)
    expect(page.locator("pre", has_text="Average run")).to_be_visible(timeout=60_000)
    arrive(page, "1-1/0")
    notes.keyboard.press("Space")
    arrive(page, "1-1/1")
    notes.close()
    sweep(go(page, EXPLORER))


@needs_chromium
def test_a_cell_that_fails_is_named(command, tmp_path):
    cells = [nbformat.v4.new_code_cell("rate = 1 / 0")]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "mon cours.ipynb")
    log = tmp_path / "log"
    with (
        log.open("wb") as file,
        running([*command, tmp_path / "mon cours.ipynb"], stderr=file) as run,
    ):
        assert run.wait(PATIENCE) == 1
    assert "rate = 1 / 0\nZeroDivisionError" in log.read_text(encoding="utf-8", errors="replace")


def test_a_kernel_that_dies_is_not_waited_for_for_ever(monkeypatch, tmp_path):
    monkeypatch.setattr(presenting, "PATIENCE", 1)
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("import os; os._exit(1)")])
    with run_kernel() as client, pytest.raises(InputError, match="gave no answer"):
        presenting.run(notebook, tmp_path / "a.ipynb", client.connection_file)


def test_a_notebook_is_found_by_its_number_or_the_start_of_its_name():
    assert find("3") == find("03") == ROOT / "notebooks/03_system_reliability.ipynb"
    assert find("Shoe") == ROOT / "notebooks/cases/shoe_line.ipynb"
    for name in ("99", "pump", "0_"):
        with pytest.raises(InputError, match="one of: 00_start_here"):
            find(name)


def test_without_rise_it_says_how_to_get_it(capsys):
    assert main(["present", "3"]) == 1
    assert "python start.py present 3" in capsys.readouterr().err
