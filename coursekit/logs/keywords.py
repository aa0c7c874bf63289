"""Sorting free text by keywords, and finding the words that would make good ones."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

import pandas as pd

from coursekit import checks
from coursekit.checks import Array
from coursekit.errors import InputError
from coursekit.language import phrase
from coursekit.logs import files
from coursekit.logs.cells import COMMENT, WORD, fold, plain_words, quoted
from coursekit.logs.headers import any_of, one_of
from coursekit.logs.labels import for_each
from coursekit.sentences import Option, say

Rules = tuple[tuple[str, tuple[str, ...]], ...]  # in order: a name, and its keywords
KEYWORDS_TITLE = re.compile(
    any_of("key_word mots?_cle mots?_clef") + "|(word|mot|term|terme|pattern|contains|contient)s?$"
)
NAME_TITLE = re.compile(
    one_of("part piece organe component composant cause group groupe name nom famille category")
    + "s?( name)?$"
)
BETWEEN_KEYWORDS = re.compile(r"[,;|\t\n]")
SHORTEST_WORD = 3  # letters
# Words that say what happened or what was done, and not to which part.
DULL = re.compile(
    one_of(
        r"""the and for with from not out off was has are have been all more into due won needs? per
        les des une sur dans pour par avec sans pas aux est non suite apres related specific
        left right front rear gauche droite? avant arriere hand side machine
        repair\w* repar\w* replac\w* remplac\w* chang\w* fit check\w* inspect\w* controle verif\w*
        leak\w* fuite broken casse\w* fail\w* fault\w* panne defaut defect\w* damage\w* worn usee?
        usure blown crack\w* work\w* maintenance preventi\w* correcti\w* routine problem\w*"""
    )
    + "s?"
)


def read_rules(given: Any, option: str) -> Rules:
    """The rules in a file, in a dict of names and their keywords, or in a list of such pairs.

    >>> read_rules({"Hose": ["hose", "flexible"], "Bucket": "bucket"}, "parts")
    (('Hose', ('hose', 'flexible')), ('Bucket', ('bucket',)))
    """
    if isinstance(given, Mapping):
        pairs = list(given.items())
    elif isinstance(given, list | tuple):
        pairs = list(given)
    else:
        pairs = rules_in_file(given, option)
    if not pairs or not all(isinstance(pair, tuple) and len(pair) == 2 for pair in pairs):
        words = phrase(
            '{option} takes names with their keywords, as in a file whose rows read "Hose, hose".'
        )
        raise InputError(say(words, option=Option(option)))
    rules = []
    for name, given_keywords in pairs:
        keywords = read_keywords(given_keywords, option)
        if not isinstance(name, str) or not name.strip() or not keywords:
            words = phrase(
                "Each rule of {option} needs a name and a keyword, but {name} has not both."
            )
            raise InputError(say(words, option=Option(option), name=quoted(str(name))))
        rules.append((name.strip(), keywords))
    return tuple(rules)


def read_keywords(given: Any, option: str) -> tuple[str, ...]:
    """One keyword, several with commas between them, or a list."""
    texts = list(given) if pd.api.types.is_list_like(given) else [given]
    keywords = []
    for text in texts:
        if not isinstance(text, str):
            words = phrase("{option} takes words, in quotes, but one is {what}.")
            raise InputError(say(words, option=Option(option), what=checks.described(text)))
        keywords += [each.strip() for each in BETWEEN_KEYWORDS.split(text) if plain_words(each)]
    return tuple(keywords)


def rules_in_file(path: Any, option: str) -> list[tuple[str, list[str]]]:
    """One name a row, then its keywords. A name alone is its own keyword."""
    try:
        readings, _ = files.readings(files.opened(path))
    except InputError as refusal:
        words = phrase("The rules for {option} cannot be read. {reason}")
        raise InputError(say(words, option=Option(option), reason=refusal.message)) from None
    rows = max((filled_rows(reading) for reading in readings), key=how_well_split)
    for place, row in enumerate(rows):
        titles = [plain_words(cell) for cell in row]
        if len(row) > 1 and any(map(NAME_TITLE.match, titles)) and KEYWORDS_TITLE.match(titles[0]):
            return [(below[-1], below[:-1] or below) for below in rows[place + 1 :]]
        if len(row) > 1 and KEYWORDS_TITLE.match(titles[1]):
            rows = rows[place + 1 :]
            break
    if rows and len(rows[0]) == 1 and NAME_TITLE.match(plain_words(rows[0][0])):
        rows = rows[1:]
    return [(row[0], row[1:] or row) for row in rows]


def filled_rows(reading: files.Reading) -> list[list[str]]:
    """The cells that hold anything, in each row that is not empty or a comment."""
    rows = ([cell.strip() for cell in row if cell.strip()] for _, row in reading.rows())
    return [row for row in rows if row and not COMMENT.fullmatch(row[0])]


def how_well_split(rows: list[list[str]]) -> tuple[int, int]:
    """The right separator leaves no other in the names, and gives most rows a keyword."""
    clean_names = sum(not BETWEEN_KEYWORDS.search(row[0]) for row in rows)
    return clean_names, sum(len(row) > 1 for row in rows)


def sort_by(rules: Rules, texts: Array) -> Array:
    """For each text, the name of the first rule that fits it, or "".

    A keyword fits the beginning of a word: "hose" is in "2 HOSES", but "oil" is not in "coil".

    >>> import numpy as np
    >>> sort_by((("Hose", ("hose",)), ("Oil", ("oil",))), np.array(["Oil hoses", "coil"])).tolist()
    ['Hose', '']
    """
    by_first_word = defaultdict(list)
    for rank, (_, keywords) in enumerate(rules):
        for keyword in map(plain_words, keywords):
            by_first_word[keyword.split()[0]].append((rank, " " + keyword))

    @cache
    def worth_trying(word: str) -> list[tuple[int, str]]:
        """The keywords that could begin at this word, each with the rank of its rule."""
        beginnings = (word[:length] for length in range(1, len(word) + 1))
        return [each for beginning in beginnings for each in by_first_word.get(beginning, ())]

    def name_for(text: str) -> str:
        """The name of the first rule that fits one text."""
        words = WORD.findall(fold(text))
        plain = " " + " ".join(words)
        ranks = [rank for word in words for rank, keyword in worth_trying(word) if keyword in plain]
        return rules[min(ranks)][0] if ranks else ""

    return for_each(texts, name_for, object)


def containing(keywords: tuple[str, ...], texts: Array) -> Array:
    """Which texts hold any of these keywords."""
    return sort_by((("found", keywords),), texts).astype(bool)


def common_words(texts: Iterable[str], most: int) -> list[tuple[str, int]]:
    """The telling words that are in most texts, each with the number of those texts.

    >>> common_words(["Replace the hose", "HOSE leaking", "Vérin cassé"], 2)
    [('hose', 2), ('verin', 1)]
    """
    counts: Counter[str] = Counter()
    for text, repeats in Counter(texts).items():
        for word in set(WORD.findall(fold(text))):
            counts[word] += repeats
    telling = [
        (word, count)
        for word, count in counts.items()
        if len(word) >= SHORTEST_WORD and word.isalpha() and not DULL.fullmatch(word)
    ]
    return sorted(telling, key=lambda pair: (-pair[1], pair[0]))[:most]
