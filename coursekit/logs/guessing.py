"""Assets and parts under a header that nobody foresaw. A few repeated labels make one or other."""

import re

import numpy as np
import pandas as pd

from coursekit.checks import Array
from coursekit.language import phrase
from coursekit.logs.cells import BLANK, fold, key, plain_words, quoted, some_quoted
from coursekit.logs.clues import WHEN, Look
from coursekit.logs.dates import MONTHS
from coursekit.logs.drafts import Draft, choose
from coursekit.logs.durations import unit_of
from coursekit.logs.header_words import (
    A_PLAN,
    ANY_DATE,
    CREWS,
    FAILURES,
    FAULTS,
    MACHINES,
    NAME,
    ORDERS,
    PARTS,
    PLACES,
    REMEDIES,
    SITES,
    STATUSES,
    TYPES,
    VEHICLES,
)
from coursekit.logs.headers import any_of, none_of
from coursekit.logs.invented import column_label
from coursekit.logs.labels import for_each, matching
from coursekit.logs.remarks import doubt
from coursekit.logs.roles import role_word
from coursekit.sentences import Option, say

SAMPLE = 2000  # rows
REPEATED = 0.7  # labels, for each row, at most: more would be the numbers of orders, or free text
SELDOM_REPEATED = 0.95  # in a large fleet, few machines fail twice
MOST = 0.6  # of the rows
SOMETHING_ELSE = any_of(
    f"""{CREWS} {FAULTS} {FAILURES} {ORDERS} {REMEDIES}
    {STATUSES} {TYPES} {WHEN} ^code$ ^poste$ cause reason
    motif raison mode origine error erreur alarm alarme event evenement priority priorite severity
    gravite criticality criticite urgence impact week semaine month mois year annee quarter
    trimestre cost currency devise product produit lot batch comment commentaire remark remarque
    observation note text texte cat"""
)
OF_A_MACHINE = NAME + any_of(f"{MACHINES} materiel") + none_of(f"{TYPES} failure fault mode")
A_WORK_CENTRE = any_of("work_cent(?:er|re) poste_(?:de_)?travail")  # a crew, or a machine
AN_IDENTIFIER = any_of(
    rf"id no n num numero number code tag ref matricule immat\w* serial {PLACES}"
)
TAG = re.compile(r"[a-z][a-z .°#_/-]{0,20}\d[\w ./-]{0,15}|\d+[-_][a-z][\w-]*|[a-z]{3,} [a-z]")
WITH_CENTS = re.compile(r"\d[\d .,]+[.,]\d\d?")
SHIFTS = re.compile("matin|soir|nuit|jour|apres.midi|morning|afternoon|evening|night|day")
YEAR = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)")
PERIODS = {"q", "t", "s", "w", "h", "week", "semaine", "quarter", "trimestre", "page", "table"}
PART_NOUNS = re.compile(
    any_of(
        """bearing belt seal gasket motor pump valve filter gearbox gear coupling chain hose sensor
        brake shaft impeller blade fan cylinder switch relay contactor fuse roller pulley nozzle
        spring battery tyre tire clutch cable drive door roulement palier courroie joint garniture
        moteur pompe vanne clapet filtre reducteur engrenage accouplement chaine flexible capteur
        frein arbre roue lame ventilateur verin relais contacteur fusible rouleau galet poulie buse
        ressort batterie pneu embrayage variateur porte couteau lampe electrovanne
        ventouse knife lamp solenoid lager riemen dichtung getriebe ventil"""
    )
)


def label_columns(draft: Draft, repeated: float = REPEATED) -> list[str]:
    """The free columns that hold a few repeated labels, and whose header names nothing else."""
    found = []
    for header in draft.free:
        is_other = draft.says(header, SOMETHING_ELSE) and not draft.says(header, OF_A_MACHINE)
        if is_other or header == draft.table.sheet_column:
            continue
        look = draft.look(header)
        if look & (ANY_DATE | Look.CLOCK | Look.YES_OR_NO | Look.UNIT | Look.MOSTLY_KINDS):
            continue
        if Look.TEXT not in look and not draft.says(header, AN_IDENTIFIER):
            continue
        cells = sample(draft, header)
        filled = cells[~matching(cells, BLANK)]
        labels = len({key(cell) for cell in set(filled)})
        if len(filled) > MOST * len(cells) and 1 < labels <= repeated * len(filled):
            found.append(header)
    return found


def sample(draft: Draft, header: str) -> Array:
    """Cells from all along a column."""
    return draft.table.columns[header][:: len(draft.table) // SAMPLE + 1]


def holds_tags(draft: Draft, header: str) -> bool:
    """Whether most cells read like "ASC-12", "Press 2" or "Oven A"."""
    return bool(matching(sample(draft, header), TAG).mean() > MOST)


def holds_parts(draft: Draft, header: str) -> bool:
    """Whether most cells name a usual part."""
    nouns = for_each(sample(draft, header), lambda cell: bool(PART_NOUNS.match(plain_words(cell))))
    return bool(nouns.mean() > MOST)


def by_its_values(draft: Draft, role: str, header: str) -> Draft:
    """Give a role to a column whose header does not call for it, and say so."""
    words = phrase(
        "{header} is taken for the {role}, by its values. If that is wrong, choose with {option}."
    )
    title = quoted(column_label(header))
    message = say(words, header=title, role=role_word(role), option=Option(role))
    return draft.giving(role, header, doubt(draft.table.header_line, message))


def names_no_machine(draft: Draft, header: str) -> bool:
    """Whether a loose header, such as "Poste" or "Unit", is over shifts or over one single name."""
    if draft.says(header, any_of(MACHINES)):
        return False
    cells = sample(draft, header)
    return len(set(cells)) == 1 or bool(matching(cells, SHIFTS).mean() > MOST)


def guess_asset(draft: Draft, was_named: bool) -> Draft:
    """With no usual header, the asset is a column of tags, or else the name of the sheet."""
    if draft.has("asset") and not was_named and names_no_machine(draft, draft.taken["asset"]):
        other = guess_asset(draft.without("asset").hiding(draft.taken["asset"]), was_named)
        if other.has("asset"):
            return other
    if draft.has("asset"):
        has_gaps = not all(draft.table.columns[draft.taken["asset"]])
        return choose(draft, "location", stage=2) if has_gaps else draft
    if "asset" in draft.taken:
        return draft
    merits = {
        header: (
            draft.says(header, OF_A_MACHINE),
            draft.says(header, AN_IDENTIFIER),
            holds_tags(draft, header),
        )
        for header in label_columns(draft)
    }
    likely = [header for header in merits if any(merits[header])]
    if likely:
        # Of a workshop and a machine in it, the machine has more labels.
        best = max(
            likely, key=lambda header: (sum(merits[header]), len(set(sample(draft, header))))
        )
        return by_its_values(draft, "asset", best)
    sheets = draft.table.sheet_column
    if sheets in draft.free and not are_periods(set(draft.table.columns[sheets])):
        return by_its_values(draft, "asset", sheets)
    return draft


def are_periods(names: set[str]) -> bool:
    """Whether the names of sheets differ only by a month, a year or a page, and not by a machine.

    >>> are_periods({"Pannes févr. 2023", "Pannes mars"}), are_periods({"Presse 1", "Presse 2"})
    (True, False)
    """
    words = [set(re.findall("[a-z]+", fold(name))) for name in names]
    differing = set.union(*words) - set.intersection(*words)
    if not differing:  # only their numbers differ
        return words[0] <= PERIODS or all(YEAR.search(name) for name in names)
    months = [month for both in MONTHS for month in both]
    for word in differing - PERIODS:
        if len(word) < 3 or not any(month.startswith(word) for month in months):
            return False
    return True


def guess_part(draft: Draft) -> Draft:
    """With no usual header, the part is a column that holds the names of usual parts."""
    if "part" in draft.taken:
        return draft
    labels = [header for header in label_columns(draft) if not draft.says(header, any_of(MACHINES))]
    for header in labels:
        if holds_parts(draft, header) and not holds_tags(draft, header):
            return by_its_values(draft, "part", header)
    if draft.has("asset") and draft.has("kind"):
        varying = [header for header in labels if splits_assets(draft, header)]
        if varying:
            words = phrase(
                "No column of parts was found. If {titles} names them, choose with {option}."
            )
            return draft.doubting(say(words, titles=some_quoted(varying), option=Option("part")))
    return draft


def doubt_missing_cost(draft: Draft) -> Draft:
    """Among work orders, a free column of sums with cents may well be their cost."""
    if "cost" in draft.taken or not draft.has("kind"):
        return draft
    sums = [
        header
        for header in draft.free
        if not draft.says(header, A_PLAN)
        and unit_of(draft.plain[header]) is None
        and matching(sample(draft, header), WITH_CENTS).mean() > MOST
    ]
    if not sums:
        return draft
    words = phrase("No column of costs was found. If {titles} holds them, choose with {option}.")
    return draft.doubting(say(words, titles=some_quoted(sums), option=Option("cost")))


def splits_assets(draft: Draft, header: str) -> bool:
    """Whether most rows are of an asset that has several labels in this column."""
    labels = pd.Series(for_each(sample(draft, header), key, object)).replace("", np.nan)
    assets = for_each(sample(draft, draft.taken["asset"]), key, object)
    return bool((labels.groupby(assets).transform("nunique") > 1).mean() > MOST)


def names_places(draft: Draft, header: str) -> bool:
    """Whether a column of labels names sites or machines, and not codes of failure or parts."""
    if draft.says(header, any_of(SITES)):
        return True
    if draft.says(header, any_of(f"code {PARTS}")):
        return False
    return holds_tags(draft, header) or draft.says(header, any_of("id"))


def doubt_pooling(draft: Draft) -> Draft:
    """Say so if another column suggests that several machines are being taken for one."""
    labels = label_columns(draft)
    if not draft.has("asset"):
        for header in draft.free:
            varies = len(set(sample(draft, header))) > 1
            if varies and draft.says(header, A_WORK_CENTRE):
                labels.append(header)
        seldom_repeated = label_columns(draft, repeated=SELDOM_REPEATED)
        labels += [
            each for each in seldom_repeated if each not in labels and holds_tags(draft, each)
        ]
        if not labels:
            return draft
        words = phrase(
            "All the rows are taken to be of one asset. If {titles} tells machines apart, choose "
            "it with {asset}."
        )
        message = say(words, titles=some_quoted(map(column_label, labels)), asset=Option("asset"))
        return draft.doubting(message, prominent=True)
    asset = draft.taken["asset"]
    if draft.says(asset, any_of(VEHICLES)):  # one of those is seen in many places
        return draft
    finer = [each for each in labels if names_places(draft, each) and splits_assets(draft, each)]
    if not finer:
        return draft
    words = phrase(
        "One name in {title} comes with several in {others}. If those are different machines, "
        "choose another column with {asset}, or one of them with {only}."
    )
    options = {"asset": Option("asset"), "only": Option("only")}
    return draft.doubting(say(words, title=quoted(asset), others=some_quoted(finer), **options))
