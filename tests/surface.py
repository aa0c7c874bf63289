"""What a program can reach in coursekit, as sections of names and signatures.

`python -m tests.surface` prints today's, in the form of tests/reference/released.txt.
"""

import importlib
import inspect
import io
import json
import keyword
import re
import textwrap
from contextlib import redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import ipywidgets
import pandas as pd

import coursekit as ck
from coursekit import cli
from launcher import commands, wheels
from tests.public import FIT, LIFE, OBJECTS, PLANT, TOP, A, B, X

ROOT = Path(__file__).parents[1]
OPERATORS = "__bool__ __call__ __contains__ __getitem__ __iter__ __len__ __and__ __or__ __invert__"
BASES = {"ValueError": ValueError, "tuple": tuple, "dict": dict, "Widget": ipywidgets.Widget}
CLASSES = ("Law", "System", "Tree", "Policy", "InputError")


@cache
def objects():
    """One of each public class and of each result, under the way in which a program gets it."""
    with redirect_stdout(io.StringIO()):
        task = ck.exercise("3.1")
        reply = task.hint()
    found = {name: getattr(ck, name) for name in CLASSES}
    found |= {name: thing for name, thing in OBJECTS.items() if name != "asset"}
    found |= {
        "study[name]": OBJECTS["asset"],
        "fit.interval": FIT.interval("beta"),
        "fit.band": FIT.band([10, 50]),
        "fit.bootstrap": FIT.bootstrap(20, seed=1),
        "series.importance": ck.series(A, B).importance(50),
        "any_of.importance": TOP.importance(),
        "block_replacement(idle_cost)": ck.block_replacement(LIFE, 1, 10, idle_cost=1),
        "explain.steps[0]": ck.explain(X).steps[0],
        "explore.paths": ck.explore.paths(PLANT),
        "upload": ck.upload(),
        "exercise": task,
        "exercise.given": task.given,
        "exercise.hint": reply,
        "PROBLEMS[id]": importlib.import_module("coursekit.classroom.problems").PROBLEMS["3.1"],
    }
    return found


class Written(str):
    """A default as it is typed: with no quotes added, and no module or address."""

    def __repr__(self):
        return re.sub(r"<(?:class '|function )(?:[\w.]+\.)?(\w+)[^>]*>", r"\1", self)


def signature(call):
    if call is ck.InputError:  # Python gives none for an exception
        return ""
    parameters = []
    for each in inspect.signature(call).parameters.values():
        if each.name.startswith("_"):
            if each.default is each.empty:  # only the package can make this call
                return ""
            continue
        default = each.empty if each.default is each.empty else Written(repr(each.default))
        parameters.append(each.replace(annotation=each.empty, default=default))
    return str(inspect.Signature([each for each in parameters if each.name != "self"]))


def is_ours(kind):
    return (getattr(kind, "__module__", None) or "").startswith("coursekit")


def columns(table, prefix=""):
    return {f"{prefix}[{name}]": "" for name in table.columns}


def of_object(thing):
    """{name: signature}. What is not called has the signature ""."""
    if isinstance(thing, pd.DataFrame):
        return columns(thing)
    kind = thing if inspect.isclass(thing) else type(thing)
    if not is_ours(kind) and not isinstance(thing, tuple):  # a plain number or array
        return {}
    names = {name for base in filter(is_ours, kind.__mro__) for name in vars(base)}
    if isinstance(thing, ipywidgets.Widget):
        names |= set(vars(thing)) - set(dir(ipywidgets.VBox()))
    else:
        names |= set(getattr(thing, "__dict__", ()))
    found = {name: "" for name in OPERATORS.split() if any(name in vars(b) for b in kind.__mro__)}
    for name in (name for name in names if not name.startswith("_")):
        try:
            value = getattr(thing, name)
        except ck.InputError:  # a property that this one object cannot give
            value = None
        is_method = callable(value) and inspect.isroutine(value) and hasattr(kind, name)
        found[name] = signature(value) if is_method else ""
        if isinstance(value, pd.DataFrame):
            found |= columns(value, name)
    bases = BASES | {name: getattr(ck, name) for name in ck.__all__ if name[0].isupper()}
    return found | {f"is:{name}": "" for name, base in bases.items() if issubclass(kind, base)}


def of_module(module, names):
    values = {name: getattr(module, name) for name in names}
    return {name: signature(value) if callable(value) else "" for name, value in values.items()}


def of_command(parser):
    """Its flags and their choices. `usage` gives the order and the defaults, as a function's."""
    found, in_order, by_name = {}, [], []
    for action in parser._actions:
        if action.dest == "help":
            continue
        for flag in action.option_strings:
            found[flag] = ""
            found |= {f"{flag}={choice}": "" for choice in action.choices or ()}
        default = action.default.name if isinstance(action.default, Path) else action.default
        if isinstance(default, list):  # such a default may grow
            default = "all of them"
        required = action.required and action.nargs != "*"
        ending = "" if required else f"={default!r}"
        if action.option_strings:
            name = action.option_strings[-1].strip("-").replace("-", "_")
            by_name.append((f"{name}_" if keyword.iskeyword(name) else name) + ending)
        else:
            in_order.append(action.dest + ending)
    parameters = [*in_order, "/"] if in_order else []
    parameters += ["*", *by_name] if by_name else []
    return found | {"usage": f"({', '.join(parameters)})"}


def keys(value, prefix=""):
    """The keys of some JSON, such as assets[].name."""
    if isinstance(value, list):
        return keys(value[0], f"{prefix}[]") if value else {}
    found = {}
    for key, inner in value.items() if isinstance(value, dict) else ():
        found |= {f"{prefix}.{key}": ""} | keys(inner, f"{prefix}.{key}")
    return found


def printed_json(*arguments):
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()):
        assert cli.main([*map(str, arguments), "--json"]) == 0
    return json.loads(output.getvalue())


def of_commands():
    subparsers = next(action for action in cli.parser()._actions if action.dest == "command")
    found = {f"coursekit {name}": of_command(each) for name, each in subparsers.choices.items()}
    found["start.py"] = dict.fromkeys(re.findall(r"start\.py ([a-z]+)", commands.USAGE), "")
    found["start.py wheels"] = of_command(wheels.parser(ROOT))
    with TemporaryDirectory() as folder:
        log = Path(folder, "log.csv")
        log.write_text("TBF (h),TTR (h)\n90,4\n100,-6\n80,5\n", encoding="utf-8")
        found["coursekit study --json"] = keys(printed_json("study", log))
    found["coursekit grade --json"] = keys(printed_json("grade", ROOT / "exercises"))
    return found


def sections():
    found = {"ck": of_module(ck, ck.__all__)}
    for name in ("plot", "explore", "sketch"):
        found[f"ck.{name}"] = of_module(getattr(ck, name), getattr(ck, name).__all__)
    found |= {name: of_object(thing) for name, thing in objects().items()}
    return {title: names for title, names in (found | of_commands()).items() if names}


def write(sections):
    """The text of some sections. `b, like a` has all that `a` has, and lists only the rest."""
    lines, earlier = [], {}
    for title, names in sections.items():
        within = [other for other in earlier if earlier[other].items() <= names.items()]
        parent = max(within, key=lambda other: len(earlier[other]), default=None)
        own = sorted(name for name in names if name not in earlier.get(parent, ()))
        plain = " ".join(name for name in own if not names[name])
        body = textwrap.wrap(plain, 96, break_on_hyphens=False)
        body += [name + names[name] for name in own if names[name]]
        lines += [f"{title}, like {parent}" if parent else title]
        lines += [f"    {line}" for line in body]
        earlier[title] = names
    return "\n".join(lines)


def read(text):
    """The reverse of `write`."""
    found = {}
    for line in text.splitlines():
        if not line or line.startswith("#"):
            continue
        if not line.startswith(" "):
            title, _, parent = line.partition(", like ")
            names = found[title] = dict(found[parent]) if parent else {}
        elif call := re.fullmatch(r" +(\w+)(\(.*\))", line):
            names[call[1]] = call[2]
        else:
            names |= dict.fromkeys(line.split(), "")
    return found


if __name__ == "__main__":
    print(write(sections()))
