"""Sphinx's settings for the book. Only the Sphinx that `book.py` starts reads this file."""

import base64
import hashlib
import sys
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx import addnodes

import coursekit as ck
from coursekit.classroom.publishing.api_pages import PICTURES
from coursekit.classroom.publishing.book_site import search_index
from coursekit.classroom.publishing.javascript import MATHJAX
from coursekit.language import LANGUAGES, tr
from coursekit.language import language as spoken_language

language = spoken_language()
project = html_title = tr("Reliability engineering")
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.githubpages", "sphinx.ext.napoleon"]

nb_execution_mode = "off"
nb_merge_streams = True
nb_render_markdown_format = "myst"  # so that the mathematics of ck.explain is typeset
nb_code_prompt_show = tr("Show the code")
nb_code_prompt_hide = tr("Hide the code")
myst_enable_extensions = ["dollarmath", "amsmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
smartquotes_action = "qe"  # leave the dashes of --options alone

mathjax_path = MATHJAX
mathjax3_config = {"options": {"enableMenu": False}}  # its items would load from the internet

default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
toc_object_entries_show_parents = "hide"

# Docstrings are in numpy's style, where several names may share one description.
napoleon_google_docstring = False
napoleon_use_param = False
napoleon_custom_sections = [("Attributes", "params_style")]

BRAND_COLOURS = ("color-brand-primary", "color-brand-content", "color-brand-visited")
EARLY = 400  # a hook's priority: those of Sphinx and of its extensions have 500
LATE = 600

html_theme = "furo"
html_theme_options = {
    "top_of_page_buttons": [],
    "light_css_variables": dict.fromkeys(BRAND_COLOURS, "#0066A1"),
    "dark_css_variables": dict.fromkeys(BRAND_COLOURS, "#56B4E9"),
}
html_static_path = ["static"]
html_css_files = ["book.css", "explorers.css"]
html_js_files = ["book.js", "tables.js", "explorers.js"]
templates_path = ["templates"]
OTHER_EDITION = {"en": ("fr", "fr/"), "fr": ("en", "../")}  # its language, and the way to it
other, way = OTHER_EDITION[language]
html_context = {
    "other": {"language": other, "folder": way, "name": LANGUAGES[other]},
    "words": {
        "search": tr("Search"),
        "query": tr("Words to find"),
        "none": tr("No section holds all these words. Try fewer, in English or in French."),
        "all": tr("Sections that hold these words: {count}."),
        "best": tr("Sections that hold these words: {count}. Here are the first {shown}."),
    },
}
html_additional_pages = {"search": "search.html"}
html_copy_source = False
html_show_copyright = False
html_use_index = False
html_domain_indices = False


def alt_texts(path: Path) -> dict[str, str]:
    """The alt text of each picture in a notebook, by the SHA-256 that myst-nb names it with."""
    texts = {}
    for cell in nbformat.read(path, as_version=4).cells:
        for output in cell.get("outputs", []):
            picture = output.get("data", {}).get("image/png")
            if picture:
                name = hashlib.sha256(base64.b64decode(picture)).hexdigest()
                texts[name] = output.metadata.get("image/png", {}).get("alt", "A figure.")
    return texts


def describe_pictures(app: Any, page: Any) -> None:
    """Put back the alt text of a notebook's pictures, which myst-nb drops."""
    path = Path(page["source"])
    if path.suffix != ".ipynb":
        return
    texts = alt_texts(path)
    for image in page.findall(nodes.image):
        alt = texts.get(Path(image["uri"]).stem)
        if alt:
            image["alt"] = alt


def shorten_names(app: Any, page: Any) -> None:
    """Take the module off the name of a result's class, since nobody types it."""
    for prefix in list(page.findall(addnodes.desc_addname)):
        if prefix.astext().startswith("coursekit."):
            prefix.parent.remove(prefix)


def close_sections(
    app: Any, kind: str, name: str, thing: Any, options: Any, lines: list[str]
) -> None:
    """Put two blank lines before each paragraph of a docstring.

    Napoleon ends a section only there. It would take an example for one more parameter.
    """
    spaced: list[str] = []
    for line in lines:
        after_blank = spaced[-1:] == [""]
        if after_blank and line and not line.startswith(" "):
            spaced.append("")
        spaced.append(line)
    lines[:] = spaced


def mend_dashes(app: Any, kind: str, name: str, thing: Any, options: Any, lines: list[str]) -> None:
    """Make a real dash of the -- that Napoleon writes after the name of a parameter."""
    lines[:] = [line.replace("** --", "** –") for line in lines]


def setup(app: Any) -> None:
    """Sphinx calls this before it reads any page."""
    # The reference calls things as the notebooks do: ck.fit, ck.plot.curve.
    sys.modules["ck"] = ck
    for name in PICTURES:
        sys.modules[f"ck.{name}"] = getattr(ck, name)
    search_index.add_to(app)
    app.connect("autodoc-process-docstring", close_sections, priority=EARLY)
    app.connect("autodoc-process-docstring", mend_dashes, priority=LATE)
    app.connect("doctree-read", describe_pictures, priority=EARLY)
    app.connect("doctree-read", shorten_names)
