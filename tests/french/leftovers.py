"""English that was left in a French text, told by the little words that French does not have."""

import re

ENGLISH = re.compile(
    r"(?<![\w.\\/=-])(?:the|of|and|with|is|are|was|for|from|this|that|which|to|by|at|it|its|not|per"
    r"|each|than|your|you|hours|days|failures?|months|years?|none|yes|unknown)(?![\w=(-]|\.\w)",
    re.IGNORECASE,
)
QUOTED = re.compile(  # code, addresses, and the italics in which English is given as English
    r"```.*?```|`[^`]*`|<code>.*?</code>|\]\([^)]*\)|\{\w+[^{}]*\}|--[\w-]+|\"[\w -]+\""
    r"|\bNone\b|\bfrom [\w.]+ import\b"
    r"|(?<!\*)\*[^*\n]+\*(?!\*)",
    re.DOTALL,
)
# The table that closes a chapter gives each term in English too.
TERMS = re.compile(r"^\| *Français *\| *Anglais *\|.*?(?=\n\n|\Z)", re.M | re.S)


def english_in(text):
    """Each such word, with a little of what is around it."""
    text = QUOTED.sub(" ", re.sub(r"\\text\{([^{}]*)\}", r" \1 ", text))
    return [text[max(word.start() - 25, 0) : word.end() + 25] for word in ENGLISH.finditer(text)]
