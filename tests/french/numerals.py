"""The numbers in a text, whichever language wrote them."""

import re
from collections import Counter

SPACED_THOUSANDS = re.compile(r"(?<=\d)(?:[ \u00a0\u202f]|\\[,; ])(?=\d{3}(?!\d))")
DECIMAL_COMMA = re.compile(r"(?<=\d)(?:,|\{,\})(?=\d)")
NUMBER = re.compile(r"\d+(?:\.\d+)?(?:e[-+]?\d+)?")


def numbers_in(text):
    return Counter(NUMBER.findall(DECIMAL_COMMA.sub(".", text)))


def numbers_in_prose(text):
    """Prose may say a number once or twice, and a link's target has digits of its own."""
    return set(numbers_in(SPACED_THOUSANDS.sub("", re.sub(r"\]\([^)]*\)", "", text))))


def shown(cell):
    """The text of a cell's outputs, as a reader of the notebook or of its alt texts gets it."""
    texts = []
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        texts += [output.get("text", ""), data.get("text/plain", ""), data.get("text/markdown", "")]
    return "\n".join(texts)
