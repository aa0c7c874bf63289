"""Lay a working out in lines that fit a slide."""

import re

from coursekit.show.paper.typesetting import BREAK

LINE_WIDTH = 58  # in digits, of which a slide 1024 pixels wide holds about 66
OPERATOR_WIDTH = 2.4  # in digits, with the space on each side
SMALL_TYPE = 0.7  # the size of an exponent or a subscript
TOKEN = re.compile(r"\\[A-Za-z]+|\\.|\S")
OPERATORS = {"+", "-", "=", r"\times", r"\cdots", r"\le", r"\ge"}
WIDTHS = {r"\qquad": 4, r"\exp": 3, r"\log": 3, r"\min": 3, r"\max": 4, r"\ln": 2, ".": 0.6}
WIDTHS |= {r"\sum": 3, r"\prod": 3, r"\sqrt": 2, r"\,": 0.3}
WIDTHS |= dict.fromkeys([r"\left", r"\right", r"\bigl", r"\bigr", r"\mathrm", r"\text"], 0)


def width(latex: str) -> float:
    """About how wide a formula is once typeset, in digits."""
    tokens = TOKEN.findall(latex.replace("{,}", "."))  # a decimal comma is as narrow as a point
    total = 0.0
    while tokens:
        total += take_width(tokens)
    return total


def take_width(tokens: list[str]) -> float:
    """Remove the first sign or group from a list of tokens, and give its width."""
    token = tokens.pop(0)
    if token == "{":
        total = 0.0
        while tokens[0] != "}":
            total += take_width(tokens)
        tokens.pop(0)
        return total
    if token in (r"\frac", r"\binom"):
        return max(take_width(tokens), take_width(tokens)) + 2
    if token in ("^", "_"):
        return SMALL_TYPE * take_width(tokens)
    if token in OPERATORS:
        return OPERATOR_WIDTH
    return WIDTHS.get(token, 1.4 if token.isupper() else 1)


def laid_out(left: str, forms: list[str]) -> str:
    """left = each form in turn: on one line if that fits, and else with the = signs aligned."""
    room = LINE_WIDTH - width(left)
    rows = [""]
    for form in forms:
        step = "= " + form.replace(BREAK, " ")
        if width(rows[-1] + step) <= room:
            rows[-1] += " " + step
            continue
        first, *others = parts_of(form)
        rows.append("= " + first)
        for part in others:
            if width(rows[-1] + " " + part) > room:
                rows.append(r"\quad {}")
            rows[-1] += " " + part
    rows = [row.strip() for row in rows if row]
    if len(rows) == 1:
        return f"{left} {rows[0]}"
    body = r" \\ &".join(rows)
    return rf"\begin{{aligned}} {left} &{body} \end{{aligned}}"


def parts_of(form: str) -> list[str]:
    """The parts between which a line may be cut. A short product is kept together."""
    parts: list[str] = []
    for part in form.split(BREAK):
        is_factor = part.startswith(r"\times")
        if is_factor and width(parts[-1] + part) < LINE_WIDTH / 2:
            parts[-1] += " " + part
        else:
            parts.append(part)
    return parts
