"""The book as a reader meets it: built once, then opened in Chromium."""

import os
import re
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup
from playwright.sync_api import expect, sync_playwright

import coursekit as ck
from benchmarks.browser import QUIET, WITHIN, find_chromium
from coursekit.classroom.chapters import CHAPTERS
from coursekit.classroom.course import course_home
from tests.browsing import needs_chromium
from tests.built_site import FINGER, PHONE, live_explorers, move_and_compare
from tests.french.leftovers import english_in

pytestmark = pytest.mark.slow
NOTEBOOKS = [
    path.relative_to(course_home())
    for folder in ("notebooks", "exercises")
    for path in sorted((course_home() / folder).rglob("*.ipynb"))
    if ".ipynb_checkpoints" not in path.parts
]
# A cell is cut if a part of it is off the screen, or beyond the edge of a box that scrolls.
INSPECT = r"""async () => {
  await window.MathJax?.startup?.promise
  for (const fold of document.querySelectorAll("details")) fold.open = true
  await new Promise(resume => requestAnimationFrame(() => setTimeout(resume)))
  const all = selector => [...document.querySelectorAll(selector)]
  const cut = all("article table").flatMap(table => {
    let edge = innerWidth
    for (let box = table.parentElement; box; box = box.parentElement)
      if (getComputedStyle(box).overflowX !== "visible")
        edge = Math.min(edge, box.getBoundingClientRect().right)
    return [...table.querySelectorAll("tbody :is(td, th)")].filter(cell => {
      const box = cell.getBoundingClientRect()
      if (!box.width) return cell.lastChild?.textContent.trim() && !cell.matches(".blank")
      return box.left < 0 || box.left + Math.max(box.width, cell.scrollWidth) > edge + 1
    })
  })
  const prose = document.querySelector("article").cloneNode(true)
  for (const code of prose.querySelectorAll("pre, code, .sig, .math, style")) code.remove()
  return {
    overflow: document.documentElement.scrollWidth - innerWidth,
    raw: all(".math:not(:has(mjx-container svg))").length,
    wrong: all("[data-mml-node=merror], [data-mml-node=mtext][fill=red]").length,
    folded: all("details mjx-container").length,
    markup: prose.textContent.match(/(\$|\S\*\*|\\[a-z(]|\]\().*/g),
    cut: cut.map(cell => cell.textContent),
  }
}"""


@pytest.fixture(scope="module")
def book(built_site):
    return built_site / "book"


@pytest.fixture(scope="module")
def pages(book):
    return {
        path: BeautifulSoup(path.read_text(encoding="utf-8"), "lxml")
        for path in book.rglob("*.html")
    }


@pytest.fixture(scope="module")
def phone(book):
    """A narrow page. A script's error, a missing file or a request to the outside is a fault."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=QUIET)
        page, faults = browser.new_page(viewport=PHONE, has_touch=True), []
        page.set_default_timeout(120_000)
        page.route(
            lambda url: urlsplit(url).hostname not in (None, "127.0.0.1"), lambda r: r.abort()
        )
        page.on("requestfailed", lambda request: faults.append(request.url))
        page.on("pageerror", lambda error: faults.append(error.message))
        yield page
        assert faults == []


@pytest.fixture(scope="module")
def host(book):
    """A static host that serves the book from a sub-folder."""
    handler = partial(SimpleHTTPRequestHandler, directory=book.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{book.name}"
        server.shutdown()


def test_the_build_shows_its_progress_warns_of_nothing_and_stays_small(built_site, pages):
    count = sum(len(page.select(".explorer")) for page in pages.values())
    lines = (built_site.parent / "log.txt").read_text(encoding="utf-8").splitlines()
    each = count // 2
    progress = [f"Explorateur {done} sur {each}" for done in range(1, each + 1)]
    steps = ["Édition", "Dessin des explorateurs", *progress]
    steps += ["Écriture du livre", "Écriture des diapositives"]
    assert [re.split("[\u00a0.]", line)[0] for line in lines[:-2]] == 2 * steps, lines
    assert each >= 50
    assert sum(path.stat().st_size for path in built_site.rglob("*")) < 2 * 150e6


def test_every_link_leads_somewhere_and_nothing_is_loaded_from_outside(pages):
    anchors = {path: {tag["id"] for tag in page.select("[id]")} for path, page in pages.items()}
    followed = 0
    for path, page in pages.items():
        for tag in page.select("[href], [src]"):
            url = urlsplit(tag.get("href") or tag["src"])
            if url.scheme or url.netloc:
                assert tag.name == "a", (path.name, tag)
                continue
            target = Path(os.path.normpath(path.parent / unquote(url.path or path.name)))
            assert target.is_file() and not url.path.startswith("/"), (path.name, tag)
            assert not url.fragment or unquote(url.fragment) in anchors[target], (path.name, tag)
            followed += 1
    assert followed > 1000


def test_each_notebook_has_all_its_pictures_with_their_alt_text(book, pages):
    for name in NOTEBOOKS:
        cells = nbformat.read(course_home() / name, as_version=4).cells
        outputs = [output for cell in cells for output in cell.get("outputs", [])]
        alts = [o.metadata["image/png"]["alt"] for o in outputs if "image/png" in o.get("data", {})]
        shown = pages[book / name.with_suffix(".html")].select(".cell_output img")
        assert [image["alt"] for image in shown] == alts, name


def test_a_sheet_shows_each_problem_once_and_no_means_of_answering(book, pages):
    for name in (name for name in NOTEBOOKS if name.parts[0] == "exercises"):
        page = pages[book / name.with_suffix(".html")].article
        titles = page.select("h2")
        assert len(titles) >= 8, name
        for title in titles:
            assert "(a)" in title.parent.text and title.parent.text.count(title.text[:-1]) == 1
        assert not re.search(
            r"Run All|ck\.exercise|\.given|Not answered|Double-click|hand_in", page.text
        )


def test_each_page_has_a_switch_to_its_twin(book, pages):
    for path, page in pages.items():
        name = path.relative_to(book)
        if name.name == "search.html":
            continue
        is_french = name.parts[0] == "fr"
        twin = book.joinpath(*name.parts[1:]) if is_french else book / "fr" / name
        if name.parts[0] == "api":
            twin = book / "fr/index.html"
        [switch] = page.select("a.other-edition")
        assert Path(os.path.normpath(path.parent / switch["href"])) == twin
        assert (page.html["lang"], switch.text) == (
            ("fr", "English") if is_french else ("en", "Français")
        )


def test_the_french_book_has_its_sheets_its_formulas_and_its_glossary_in_french(book, pages):
    sheet = pages[book / "fr/exercises/03_system_reliability.html"].article
    assert "(a)" in sheet.text and not re.search(r"Tapez|ck\.exercise|hand_in", sheet.text)
    for page in (sheet, pages[book / "fr/index.html"].article):
        assert english_in(page.text) == []
    for appendix in ("formulas.html", "glossary.html"):
        links = " ".join(a["href"] for a in pages[book / "fr" / appendix].select("article a"))
        assert all(f"notebooks/{each.number:02}_" in links for each in CHAPTERS[1:]), appendix


def test_the_solutions_are_left_out(book):
    assert not list(book.rglob("*solution*"))
    index = (book / "searchindex.js").read_text(encoding="utf-8")
    assert '"page": "exercises/' in index and '"page": "solutions/' not in index


def test_the_reference_has_every_public_name(pages):
    entries = {tag["id"]: tag for page in pages.values() for tag in page.select("dt.sig[id]")}
    modules = ("plot", "explore", "sketch")
    names = [name for name in dir(ck) if name not in modules]
    names += [f"{module}.{name}" for module in modules for name in getattr(ck, module).__all__]
    assert {f"ck.{name}" for name in names} <= set(entries)
    assert "maximum likelihood" in entries["ck.fit"].find_next("dd").text


def test_each_chapter_gives_its_formulas_and_its_terms(book, pages):
    for appendix in ("formulas.html", "glossary.html"):
        links = " ".join(a["href"] for a in pages[book / appendix].select("article a"))
        assert all(f"notebooks/{each.number:02}_" in links for each in CHAPTERS[1:]), appendix


def finish(page, script):
    return page.evaluate(WITHIN.replace("SCRIPT", script), [None, 120])


def visit(phone, path):
    """Open a page and unfold it. Its formulas must be typeset, and its tables whole."""
    phone.goto(path.as_uri())
    found = finish(phone, INSPECT)
    source = path.read_text(encoding="utf-8")
    folds = "".join(re.findall(r"<details>.*?</details>", source, re.DOTALL))
    assert found.pop("folded") >= folds.count('class="math '), path.name
    assert found == {"overflow": 0, "raw": 0, "wrong": 0, "markup": None, "cut": []}, path.name


@needs_chromium
@pytest.mark.parametrize("name", NOTEBOOKS, ids=Path.as_posix)
def test_on_a_phone_a_notebook_is_whole_and_its_explorers_equal_the_live_ones(book, phone, name):
    """One test for both, since most of the time goes in typesetting the page."""
    visit(phone, book / name.with_suffix(".html"))
    loaded = "document.querySelectorAll('script[src*=\"explorers/\"]').length"
    assert phone.evaluate(loaded) == 0
    explorers = phone.locator(".explorer").all()
    for explorer, live in zip(explorers, live_explorers(name), strict=True):
        move_and_compare(phone, explorer, live)
    assert phone.evaluate(loaded) == len(explorers)
    assert phone.evaluate("document.documentElement.scrollWidth") == PHONE["width"]


@needs_chromium
@pytest.mark.parametrize("name", NOTEBOOKS, ids=Path.as_posix)
def test_on_a_phone_a_french_notebook_is_whole(book, phone, french, name):
    visit(phone, book / "fr" / name.with_suffix(".html"))
    switch = phone.get_by_role("link", name="English", exact=True).bounding_box()
    assert FINGER <= switch["height"] < switch["width"]  # on one line
    if name.as_posix().startswith("notebooks/03"):  # it has every kind of control
        lives = live_explorers("fr" / name)
        for explorer, live in zip(phone.locator(".explorer").all(), lives, strict=True):
            move_and_compare(phone, explorer, live)


@needs_chromium
def test_on_a_phone_every_other_page_is_whole(book, phone):
    seen = {top / name.with_suffix(".html") for name in NOTEBOOKS for top in (book, book / "fr")}
    others = set(book.rglob("*.html")) - seen
    assert book / "formulas.html" in others
    for path in sorted(others):
        visit(phone, path)


@needs_chromium
def test_a_wide_table_becomes_cards_and_a_hidden_column_would_be_noticed(book, phone):
    phone.goto((book / "formulas.html").as_uri())
    table = phone.locator("table.cards").first
    table.wait_for()
    headings = table.locator("thead th").all_text_contents()
    assert table.locator("tbody tr").first.locator(".column-name").all_inner_texts() == headings
    table.evaluate("table => table.classList.remove('cards', 'tight')")
    assert finish(phone, INSPECT)["cut"]


@needs_chromium
@pytest.mark.parametrize(
    ("place", "words"), [("disk", "taux de defaillance"), ("host", "taux de défaillance")]
)
def test_search_finds_a_french_term(book, host, phone, place, words):
    phone.goto(f"{book.as_uri() if place == 'disk' else host}/search.html?q={words}")
    results = phone.locator("ul.search")
    expect(results.get_by_role("link", name="Operational reliability").first).to_be_visible()
    expect(results.get_by_role("link", name="Sketches")).to_have_count(0)
    results.get_by_role("link", name="Glossary").click()
    expect(phone.locator("tr:target")).to_contain_text("taux de défaillance")
    expect(phone.locator("tr:target")).to_be_in_viewport()
    phone.wait_for_load_state()


@needs_chromium
def test_search_gives_an_excerpt_and_leads_to_the_very_passage(book, phone):
    phone.goto((book / "index.html").as_uri())
    phone.get_by_role("textbox", name="Search").fill("Redondance passive")
    phone.keyboard.press("Enter")
    result = phone.locator("ul.search li").first
    expect(result.get_by_role("link")).to_have_text(re.compile("3. System reliability . Active"))
    expect(result.locator("mark")).to_contain_text(["redondance", "passive"])
    result.get_by_role("link").click()
    phone.wait_for_load_state()
    finish(phone, "() => MathJax.startup.promise")
    expect(phone.locator(":target")).to_contain_text("redondance passive")
    expect(phone.locator(":target")).to_be_in_viewport()


@needs_chromium
@pytest.mark.parametrize("words", ["zzzz", "<img src=x> zzzz (", "\\ zzzz ["])
def test_a_search_that_finds_nothing_says_so(book, phone, words):
    phone.goto(f"{book.as_uri()}/search.html?q={quote(words)}")
    expect(phone.get_by_role("status")).to_contain_text("No section holds")
    expect(phone.get_by_label("Words to find")).to_have_value(words)


@needs_chromium
def test_the_glossary_narrows_as_one_types(book, phone):
    phone.goto((book / "glossary.html").as_uri())
    rows = phone.locator("tbody tr:visible")
    assert rows.count() > 80
    phone.get_by_label("Find a term").fill("Surete de fonct")
    expect(rows).to_have_count(1)
    expect(rows.locator("td")).to_have_text(
        ["dependability", "sûreté de fonctionnement", "1.1, 6.1"]
    )
