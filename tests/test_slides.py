"""The built slides, opened from a folder as they would be from a USB stick."""

import shutil
from urllib.parse import urlsplit

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from playwright.sync_api import expect

import coursekit as ck
from coursekit.classroom.course import course_home
from coursekit.classroom.publishing.explorers.frames import draw_frames
from coursekit.classroom.publishing.explorers.stops import choose_stops, read_control
from coursekit.classroom.publishing.slides import build_slides
from tests.browsing import GO, NOTEBOOKS, SCREENS, faults, measure, needs_chromium, offline_page
from tests.built_site import PHONE, SHOWN, live_explorers, move_and_compare

pytestmark = needs_chromium


@pytest.fixture(scope="module")
def site(built_site):
    return built_site / "slides"


@pytest.fixture(scope="module")
def page():
    with offline_page() as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error.message))
        page.on("requestfailed", lambda request: errors.append(request.url))
        yield page
        assert errors == []


def show(page, path):
    page.goto(path.as_uri())
    page.wait_for_selector(".reveal.ready")


def small_deck(folder, *cells, explorers=None):
    for cell, kind in cells:
        cell.metadata.slideshow = {"slide_type": kind}
    (folder / "notebooks").mkdir()
    shutil.copy(course_home() / "notebooks/rise.css", folder / "notebooks")
    nbformat.write(new_notebook(cells=[cell for cell, _ in cells]), folder / "notebooks/a.ipynb")
    build_slides(folder / "slides", home=folder, explorers=explorers)
    return folder / "slides/a.html"


@pytest.mark.parametrize("name", NOTEBOOKS)
@pytest.mark.parametrize("edition", ["", "fr"], ids=["en", "fr"])
def test_every_slide_fits_both_screens_with_its_mathematics_typeset(page, site, edition, name):
    cells = nbformat.read(course_home() / "notebooks" / name, 4).cells
    starts = [c for c in cells if c.metadata.slideshow.slide_type in ("slide", "subslide")]
    show(page, (site / edition / name).with_suffix(".html"))
    assert "$" not in page.locator(".slides").text_content()
    assert page.locator("[data-mjx-error]").count() == 0
    for screen in SCREENS:
        slides = measure(page, *screen)
        assert len(slides) == len(starts)
        assert faults(slides) == []


def test_a_slide_that_is_too_tall_or_too_wide_would_be_noticed(page, tmp_path):
    texts = ["Fits.", "word " * 500, "$$" + "x + " * 60 + "x$$"]
    show(page, small_deck(tmp_path, *((new_markdown_cell(text), "slide") for text in texts)))
    assert [s["name"][:3] for s in faults(measure(page, 1280, 720))] == ["1/0", "2/0"]


def test_an_answer_waits_for_a_key_and_notes_stay_off_the_screen(page, tmp_path):
    printed = new_output("stream", name="stdout", text="<b>costs $1 or $2</b>")
    deck = small_deck(
        tmp_path,
        (new_markdown_cell("Question?"), "slide"),
        (new_markdown_cell("Say this."), "notes"),
        (new_markdown_cell("Left out."), "skip"),
        (new_code_cell("secret()", outputs=[printed]), "fragment"),
    )
    show(page, deck)
    answer = page.locator(".slides").get_by_text("<b>costs $1 or $2</b>")
    expect(page.locator(".slides").get_by_text("Question?")).to_be_visible()
    expect(answer).to_be_hidden()
    page.keyboard.press("Space")
    expect(answer).to_be_visible()
    expect(page.locator("aside.notes")).to_have_text("Say this.")
    expect(page.locator("aside.notes")).to_be_hidden()
    assert "Left out" not in page.content() and "secret()" not in page.content()


def test_the_speaker_sees_each_formula_of_the_notes_once(page, tmp_path):
    notes = new_markdown_cell("So $x^2$, and $$y = 1$$")
    show(page, small_deck(tmp_path, (new_markdown_cell("Slide"), "slide"), (notes, "notes")))
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    formulas = opened.value.locator(".speaker-controls-notes mjx-container")
    expect(formulas).to_have_count(2, timeout=60_000)
    seen = """formula => [...formula.querySelectorAll("svg, math")]
        .filter(form => form.checkVisibility({opacityProperty: true})).length"""
    assert [formula.evaluate(seen) for formula in formulas.all()] == [1, 1]
    opened.value.close()


def go_to(page, explorer):
    place = """explorer => {
        const {h, v} = Reveal.getIndices(explorer.closest("section"))
        return [h, v ?? 0]
    }"""
    page.evaluate(GO, explorer.evaluate(place))


def test_on_a_phone_the_explorers_of_a_deck_equal_the_live_ones(page, site):
    """Chapter 3 has sliders, selectors and buttons, and explorers that take arguments."""
    phone, outside = page.context.browser.new_page(viewport=PHONE, has_touch=True), []
    phone.set_default_timeout(120_000)
    phone.route(lambda url: urlsplit(url).hostname, lambda route: route.abort())
    phone.on("requestfailed", lambda request: outside.append(request.url))
    show(phone, site / "03_system_reliability.html")
    lives = live_explorers("notebooks/03_system_reliability.ipynb")
    for explorer, live in zip(phone.locator(".explorer").all(), lives, strict=True):
        go_to(phone, explorer)
        move_and_compare(phone, explorer, live)
        expect(explorer).to_be_visible()  # no key and no tap turned the slide
    phone.close()
    assert outside == []


def test_arrows_move_only_the_slider_and_a_clicker_only_the_slide(page, site):
    page.set_viewport_size({"width": 1280, "height": 720})
    show(page, site / "00_start_here.html")
    explorer = page.locator(".explorer")
    go_to(page, explorer)
    slider = explorer.get_by_role("slider", name="Age (h)", exact=True).element_handle()
    slider.click()

    def press(key):
        """Whether the slider moved, and whether the deck did."""
        go_to(page, explorer)
        before = slider.input_value(), page.evaluate("Reveal.getIndices()")
        slider.press(key)
        explorer.evaluate(SHOWN)
        return slider.input_value() != before[0], page.evaluate("Reveal.getIndices()") != before[1]

    for key in ("ArrowRight", "ArrowLeft", "ArrowUp", "ArrowDown"):
        assert press(key) == (True, False), key
    for key in ("PageDown", "PageUp", "Space"):
        assert press(key) == (False, True), key


def test_of_many_controls_one_moves_at_a_time_and_the_slide_says_so(page, tmp_path):
    live = ck.explore.paths(ck.series(*(ck.Block(name, 0.9) for name in "ABCDEFGH")))
    cell = new_code_cell(outputs=[new_output("execute_result", {"text/plain": repr(live)})])
    controls = [read_control(*named) for named in live.controls.items()]
    frames = draw_frames("eight", live, controls, choose_stops(controls, "", {}))
    show(page, small_deck(tmp_path, (cell, "slide"), explorers={("notebooks/a.ipynb", 0): frames}))
    explorer = page.locator(".explorer")
    expect(explorer.get_by_text("one control moves at a time")).to_be_visible()
    for name in "BG":
        page.get_by_label(f"Fail {name}").check()
        assert explorer.evaluate(SHOWN)["reading"].endswith(f"complete: {name}.")
    expect(page.get_by_label("Fail B")).not_to_be_checked()


def test_the_index_leads_to_every_deck(page, site):
    page.goto((site / "index.html").as_uri())
    links = [link.get_attribute("href") for link in page.locator("a").all()]
    assert len(links) == len(NOTEBOOKS) and all((site / link).is_file() for link in links)
