"""The site, built once for the whole suite, and its explorers checked against the live ones."""

import ast
import base64
import contextlib
import io
import os
import sys
import time

import nbformat
import numpy as np
from PIL import Image

from coursekit.classroom.course import course_home
from coursekit.classroom.publishing.explorers.cells import needed_cells
from tests.processes import running

BUILD_SECONDS = 540  # within the time limit of a test
PHONE = {"width": 360, "height": 740}
FINGER = 44  # pixels: the least height of a control
# What an explorer shows, once it has caught up with its controls.
SHOWN = """async explorer => {
  for (const start = Date.now(); explorer.ariaBusy === "true"; ) {
    if (Date.now() - start > 60000) throw Error("the frame never came")
    await new Promise(resume => setTimeout(resume, 2))
  }
  return {
    reading: explorer.querySelector("[role=status]").textContent,
    controls: [...explorer.querySelectorAll("input")].map(input => {
      const box = input.labels[0].getBoundingClientRect(), own = input.getBoundingClientRect()
      return {
        label: input.labels[0].querySelector("span").textContent,
        text: input.type === "range" ? input.labels[0].querySelector("b").textContent : null,
        spoken: input.ariaValueText,
        ticked: input.checked,
        stop: input.type === "range" ? input.value / input.max : Number(input.checked),
        height: (input.type === "range" ? own : box).height,
        inSight: box.left >= 0 && box.right <= innerWidth,
        own: own.toJSON(),
      }
    }),
  }
}"""


def build_once(tmp_path_factory):
    """The folder of `coursekit build`, in both languages.

    Of pytest's workers, the first builds and the rest wait.
    """
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    site, log = shared / "site/clé USB", shared / "site/log.txt"
    with contextlib.suppress(FileExistsError):
        site.parent.mkdir()
        command = [sys.executable, "-X", "utf8", "-m", "coursekit", "build", site, "--lang=fr"]
        draft = log.with_suffix(".part")
        try:
            with draft.open("wb") as output, running(command, stdout=output, stderr=output) as run:
                run.wait(BUILD_SECONDS)
        finally:
            draft.rename(log)
    deadline = time.monotonic() + BUILD_SECONDS
    while not log.exists() and time.monotonic() < deadline:
        time.sleep(0.2)
    assert (site / "slides/fr/index.html").exists(), log.read_text(encoding="utf-8")
    return site


def live_explorers(name):
    """Those of a notebook, each of which must be the one that a real kernel saved there."""
    path = course_home() / name
    code = []
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type != "code":
            continue
        code.append(cell.source)
        if "ck.explore." in cell.source:
            *statements, last = ast.parse("\n".join(needed_cells(tuple(code)))).body
            names = {"display": print}
            with contextlib.chdir(path.parent):
                exec(ast.unparse(ast.Module(statements, [])), names)
                explorer = eval(ast.unparse(last), names)
            assert repr(explorer) == cell.outputs[-1].data["text/plain"]
            yield explorer


def follow(live, shown):
    """Set the live controls to the values that the page writes beside its own."""
    for widget, control in zip(live.controls.values(), shown["controls"], strict=True):
        assert control["label"] == widget.description and control["spoken"] == control["text"]
        if control["text"] is None:
            widget.value = control["ticked"]
        elif hasattr(widget, "options"):
            widget.label = control["text"]
        else:
            widget.value = float(
                "".join(control["text"].split()).replace("−", "-").replace(",", ".")
            )


def pixels(address):
    png = base64.b64decode(address.partition(",")[2])
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=np.int16)


def move_and_compare(page, explorer, live):
    """Take each control to its ends by key, and then tap it. The live explorer must agree."""
    explorer = explorer.element_handle()

    def compare():
        shown = explorer.evaluate(SHOWN)
        follow(live, shown)
        assert shown["reading"] == live.reading
        return shown["controls"]

    at_first = repr(live)
    controls = compare()
    assert repr(live) == at_first
    assert all(control["height"] >= FINGER and control["inSight"] for control in controls)

    for place, handle in enumerate(explorer.query_selector_all("input")):
        handle.evaluate("input => {input.scrollIntoView({behavior: 'instant', block: 'center'})}")
        handle.focus()
        if controls[place]["text"] is None:
            page.keyboard.press("Space")
            assert compare()[place]["ticked"] != controls[place]["ticked"]
            continue
        for key, stop in (("Home", 0), ("End", 1)):
            page.keyboard.press(key)
            control = compare()[place]
            assert control["stop"] == stop
        box = control["own"]
        page.touchscreen.tap(box["x"] + 0.4 * box["width"], box["y"] + box["height"] / 2)
        assert compare()[place]["stop"] < 1

    drawn = pixels(explorer.eval_on_selector("canvas", "canvas => canvas.toDataURL()"))
    # A palette shifts a colour by a little. A curve out of place would differ by far more.
    assert np.abs(drawn - pixels(bytes(live.image.value).decode())).max() < 64
