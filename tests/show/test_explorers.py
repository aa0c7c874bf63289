import base64
import io
import itertools
import re
from pathlib import Path

import matplotlib as mpl
import nbformat
import numpy as np
import pytest
from PIL import Image
from scipy import stats

import coursekit as ck
from benchmarks.sliders import maker
from coursekit.show.style import STYLE

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


def make(name):
    return maker(name)()


def ends(control):
    if hasattr(control, "options"):
        return control.options[0][1], control.options[-1][1]
    return (control.min, control.max) if hasattr(control, "min") else (False, True)


def move(explorer, **values):
    for name, value in values.items():
        explorer.controls[name].value = value
    return explorer.reading


def pixels(explorer):
    png = base64.b64decode(bytes(explorer.image.value).removeprefix(b"data:image/png;base64,"))
    return np.asarray(Image.open(io.BytesIO(png)), dtype=int)


@pytest.mark.parametrize("name", ck.explore.__all__)
def test_every_control_works_at_both_ends_in_every_combination(name):
    explorer = make(name)
    start, first = {k: c.value for k, c in explorer.controls.items()}, explorer.image.value
    pictures = set()
    for corner in itertools.product(*map(ends, explorer.controls.values())):
        reading = move(explorer, **dict(zip(start, corner, strict=True)))
        assert not re.search(r"\b(nan|inf)\b", reading)
        pictures.add(explorer.image.value)
    assert len(pictures) > 2 ** (len(start) - 1)  # so no control is idle
    quick = pixels(explorer)
    with mpl.rc_context(STYLE):
        explorer.canvas.draw()
    differs = np.abs(np.asarray(explorer.canvas.buffer_rgba()) - quick).max(axis=2) > 40
    assert differs.mean() < 0.01  # only where a curve and an axis overlap in another order
    move(explorer, **start)
    assert explorer.image.value == first


def test_the_output_holds_the_widget_a_still_picture_and_the_numbers():
    data, metadata = make("weibull")._repr_mimebundle_()
    assert {"application/vnd.jupyter.widget-view+json", "image/png"} <= set(data)
    assert f"Mean life {stats.weibull_min(2, scale=1000).mean():.0f} h" in data["text/plain"]
    assert "Weibull" in metadata["image/png"]["alt"]


def test_the_curves_are_those_of_the_sliders():
    explorer, twin = make("weibull"), stats.weibull_min(3.5, 200, 1500)
    move(explorer, beta=3.5, eta=1500, gamma=200)
    functions = (
        twin.sf,
        twin.cdf,
        lambda t: 1000 * twin.pdf(t),
        lambda t: 1000 * twin.pdf(t) / twin.sf(t),
    )
    for ax, function in zip(explorer.figure.axes, functions, strict=True):
        t, y = ax.lines[1].get_xydata().T
        assert y == pytest.approx(function(t))


def survival(t, early=0.4, wear=9000):
    return f"{np.exp(-early / 2 * (1 - np.exp(-t / 500)) - 5e-5 * t - (t / wear) ** 6):.0%}"


def best_station():
    risks, best = 1 - np.exp(-2000 * np.array([1e-5, 4e-5, 1e-4, 1e-4, 5e-6])), 0
    for tokens in itertools.combinations_with_replacement(range(5), 6):
        a, b, c, d, e = risks / 2.0 ** np.bincount(tokens, minlength=5)
        best = max(best, (1 - a) * (1 - b) * (1 - c * d) * (1 - e))
    return f"{best:.4f}"


def test_failing_blocks_breaks_paths():
    explorer = make("paths")
    buttons = {control.description: name for name, control in explorer.controls.items()}
    assert move(explorer, **{buttons["Fail E1"]: True}).endswith("paths: (E3, E4), (E2, E3, E5).")
    assert move(explorer, **{buttons["Fail E3"]: True}).endswith("complete: E1, E3.")


def one_in(margin, *deviations):
    return f" in {1 / stats.norm.sf(margin / np.hypot(*deviations)):.0f}"


@pytest.mark.parametrize(
    ("name", "settings", "quoted"),
    [
        ("survivors", {"age": 1000}, "10 of the 18"),
        ("bathtub", {"early": 0}, survival(1000, early=0)),
        ("bathtub", {"early": 0}, survival(8000, early=0)),
        ("bathtub", {"wear": 16_000}, survival(8000, wear=16_000)),
        ("normal", {"sigma": 150}, f"{stats.norm(1500, 150).ppf(0.1):.0f} h"),
        ("normal", {"sigma": 400}, f"{stats.norm(1500, 400).ppf(0.1):.0f} h"),
        ("lognormal", {"sigma": 1.5}, f"{np.exp(6.5 + 1.5**2 / 2):.0f} h"),
        ("lognormal", {"sigma": 1.5}, f"{np.exp(stats.norm(6.5, 1.5).ppf(0.1)):.0f} h"),
        ("series_parallel", {"n": 50, "r": 0.99}, f"{0.99**50:.3f}"),
        ("voting", {"k": 2}, f"{1000 / 3 + 1000 / 2:.0f} h"),
        ("budget", {"block_0": 1, "block_1": 3, "block_2": 2}, best_station()),
        ("causes", {"event_3": 0.01}, f"{0.01 + 0.99 * 0.02 * 0.0199:.3g}"),
        ("causes", {"event_0": 0.001}, f"{0.001 + 0.999 * 0.02 * 0.109:.3g}"),
        ("rare_event", {"chance": 0.1}, f"{20 * 0.1 + 28 * 0.1**3:.3f}"),
        ("ignition", {"p5": 0, "p6": 0}, f"{300 + 35 + 100 + 47.5 - 99.89:.1f}"),
        ("ignition", {"p3": 0, "p4": 0}, f"{160 + 40 + 100 + 45 - 99.89:.1f}"),
        ("timeline", {"waiting": 20}, f"{40 / 66:.1%}"),
        ("repair_laws", {"share": 95}, f"{stats.norm(4, 1.5).ppf(0.95):.1f} h"),
        ("repair_laws", {"share": 95}, f"{4 * np.log(20):.1f} h"),
        (
            "repair_laws",
            {"share": 95, "std": 4},
            f"{stats.lognorm(np.log(2) ** 0.5, scale=8**0.5).ppf(0.95):.1f} h",
        ),
        ("crews", {"crews": 2, "needed": 4}, f"{2 + 2 + 2 + 4:.1f} h"),
        ("crews", {"crews": 4, "needed": 4}, f"{1 + 4 / 3 + 2 + 4:.1f} h"),
        ("life_or_repair", {"factor": 2, "waiting": 16}, f"{8760 * 24 / 824:.0f}"),
        ("life_or_repair", {"factor": 2, "waiting": 16}, f"{8760 * 20 / 420:.0f}"),
        ("settling", {"mut": 1000}, f"{np.log(20) / 0.101:.0f} h"),
        ("spares", {"units": 48, "stock": 18}, f"{stats.poisson(12).ppf(0.95):.0f} spares"),
        ("replacement", {"beta": 1.5, "ratio": 2}, "2175 h"),
        ("policies", {"planned": 20}, "0.5%"),
        ("policies", {"planned": 300}, "8.4%"),
        ("downtime", {"value": 10}, "524"),
        ("downtime", {"value": 10, "planned": 1}, "2429"),
        ("shoe_line", {"pairs": 100}, "125.3"),
        ("shoe_line", {"single": 100}, "95.0"),
        ("shoe_line", {"twin": True}, "4.3"),
        ("overhaul", {"period": 300}, f"{4380 / 1426:.2f} failures"),
        ("overhaul", {"period": 300}, f"{4380 / 1426 / np.expm1(300 / 1426):.1f} overhauls"),
        ("overhaul", {"period": 300, "beta": 0.65}, "6.82 failures"),
        ("fit_by_eye", {"reveal": True}, "1.49"),
        ("stress_strength", {"stress_sd": 25}, one_in(120, 30, 25)),
        ("stress_strength", {"strength_sd": 15}, one_in(120, 15, 50)),
        ("stress_strength", {"strength": 400}, one_in(150, 30, 50)),
    ],
)
def test_folded_answers_quote_what_the_explorer_shows(name, settings, quoted):
    assert quoted in move(make(name), **settings)
    assert quoted in answer_after(name)


def answer_after(name):
    for path in sorted(NOTEBOOKS.rglob("*.ipynb")):
        for cell, following in itertools.pairwise(nbformat.read(path, 4).cells):
            if cell.source.startswith(f"ck.explore.{name}("):
                return " ".join(following.source.split())
    raise LookupError(name)


@pytest.mark.parametrize("name", ck.explore.__all__)
def test_every_explorer_is_in_a_chapter_with_a_folded_answer(name):
    assert answer_after(name).startswith("<details>")


def test_the_count_of_inconclusive_batches():
    explorer = make("sample_size")
    few, many = (
        sum("not established" in move(explorer, n=n, batch=batch) for batch in range(1, 21))
        for n in (6, 20)
    )
    assert f"{few} of these 20 batches" in answer_after("sample_size")
    assert f"only {many} do" in answer_after("sample_size")
