"""The roles that a column can play. One entry of ROLES says everything about one of them.

The command's help is made from ROLES, so this module loads neither numpy nor pandas.
"""

import re
from dataclasses import dataclass

from coursekit.language import phrase, tr_in
from coursekit.logs.clues import Clue, Look
from coursekit.logs.header_words import (
    A_CLOSING,
    A_COST,
    A_COST_ELEMENT,
    A_DATE,
    A_FAILURE,
    A_FLAG,
    A_MACHINE,
    A_PLAN,
    A_START,
    A_STOP,
    A_TIME,
    A_TRUE_END,
    AMOUNT,
    AN_ACTUAL,
    AN_END_OF_REPAIR,
    ANY_DATE,
    ANY_TIME,
    BETWEEN_FAILURES,
    COSTS,
    FAILURES,
    FAULTS,
    FITTINGS,
    LIVES,
    MACHINES,
    METERS,
    MOMENT,
    NAME,
    NO_COUNT,
    OF_THE_JOB,
    ORDERS,
    PAID,
    PARTS,
    PLACES,
    REMEDIES,
    SOME_KINDS,
    START_OF_FAILURE,
    STATUSES,
    STOPS,
    TYPES,
    VEHICLES,
)
from coursekit.logs.headers import any_of, none_of, one_of
from coursekit.logs.status_words import CANCELLED, DONE
from coursekit.logs.vocabulary import terms


@dataclass(frozen=True)
class Role:
    """What a column can be for.

    `name` is its key in `Log.columns`, and `option` the argument that names its column, if one
    does. `label` is for the form, and `help` for the command. `clues` go from the surest to the
    least sure. It `shares` a column with those other roles, if need be. Of several columns that
    fit, the first is taken, and the user is told if it has `rivals`.
    """

    name: str
    option: str | None
    label: str
    help: str
    clues: tuple[Clue, ...]
    shares: tuple[str, ...] = ()
    rivals: bool = True


ABOUT_A_MACHINE = "failure panne description"
FAMILIES = "family famille group groupe class classe model modele make marque"
TIMES = ("date", "start", "end date", "end", "fitted", "uptime", "downtime", "unit")

# Columns are given out in this order, once the dates and durations have theirs.
ROLES = (
    Role(
        name="asset",
        option="asset",
        label=phrase("Asset (machine)"),
        help=phrase("the machine"),
        clues=(
            Clue(A_MACHINE, Look.NAME),
            Clue(NAME + any_of(MACHINES) + none_of(f"{ABOUT_A_MACHINE} {FAMILIES}"), Look.LABEL),
            Clue(NAME + any_of(MACHINES) + none_of(ABOUT_A_MACHINE), Look.LABEL),
            Clue(NAME + any_of(r"functional poste_tech\w*") + none_of("description"), Look.LABEL),
            Clue(
                NAME + any_of(f"turbine pump pompe compressor compresseur tag {VEHICLES}"),
                Look.LABEL,
                also=Look.NAME,
            ),
            Clue(NAME + any_of("technical_object objet_technique"), Look.LABEL),
            Clue(
                NAME
                + any_of("unit unite device appareil installation line ligne system systeme poste"),
                Look.LABEL,
            ),
        ),
    ),
    Role(
        name="location",
        option=None,
        label=phrase("Location"),
        help=phrase("where the work was done, for the orders that name no machine"),
        clues=(Clue(NAME + any_of(PLACES) + none_of("description"), Look.LABEL, stage=2),),
        rivals=False,
    ),
    Role(
        name="date",
        option="date",
        label=phrase("Date of the failure"),
        help=phrase("the day of the failure"),
        clues=(
            Clue(START_OF_FAILURE, Look.DAY),
            Clue(A_FAILURE, Look.DAY),
            Clue(A_START, Look.DAY, stage=2),
            Clue(START_OF_FAILURE, ANY_DATE, stage=3),
            Clue(A_FAILURE, ANY_DATE, stage=3),
            Clue(A_START, ANY_DATE, stage=3),
            Clue(A_DATE, ANY_DATE, stage=3),
            Clue(MOMENT, ANY_DATE, stage=3, telling=False),
        ),
    ),
    Role(
        name="start",
        option="start",
        label=phrase("Start of the stop"),
        help=phrase("when the stop began"),
        clues=(
            Clue(START_OF_FAILURE, ANY_TIME),
            Clue(A_FAILURE, ANY_TIME),
            Clue(A_START, ANY_TIME, stage=2),
            Clue(A_TIME, Look.CLOCK, stage=3),
        ),
    ),
    Role(
        name="end date",
        option=None,
        label=phrase("Last day of the stop"),
        help=phrase("the day on which the stop ended"),
        clues=(
            Clue(A_TRUE_END + any_of(FAILURES), Look.DAY),
            Clue(A_TRUE_END, Look.DAY),
            Clue(AN_END_OF_REPAIR, Look.DAY),
            Clue(A_CLOSING, Look.DAY, stage=2),
        ),
    ),
    Role(
        name="end",
        option="end",
        label=phrase("End of the stop"),
        help=phrase("when the stop ended"),
        clues=(
            Clue(A_TRUE_END + any_of(FAILURES), ANY_TIME),
            Clue(A_TRUE_END, ANY_TIME),
            Clue(AN_END_OF_REPAIR, ANY_TIME),
            Clue(A_CLOSING, ANY_TIME, stage=2),
        ),
    ),
    Role(
        name="fitted",
        option=None,
        label=phrase("Date of fitting"),
        help=phrase("when the part was fitted, in a log with one life a row"),
        clues=(Clue(any_of(FITTINGS), ANY_DATE),),
    ),
    Role(
        name="uptime",
        option="uptime",
        label=phrase("Uptime (running hours)"),
        help=phrase("the running hours before the failure"),
        clues=(
            Clue(BETWEEN_FAILURES, Look.AMOUNT),
            Clue(
                AMOUNT + any_of("running run runtime operating operation fonctionnement marche"),
                Look.AMOUNT,
            ),
            Clue(AMOUNT + any_of(METERS), Look.AMOUNT),
            Clue(AMOUNT + any_of(f"{LIVES} age"), Look.AMOUNT, stage=2, doubtful=True),
        ),
    ),
    Role(
        name="downtime",
        option="downtime",
        label=phrase("Downtime"),
        help=phrase("how long the stop lasted"),
        clues=(
            Clue(A_STOP + any_of("down_time immobilisation indisponibilite"), Look.AMOUNT),
            Clue(
                A_STOP + any_of(f"{STOPS} panne") + any_of("duration duree temps time"), Look.AMOUNT
            ),
            Clue(
                A_STOP + any_of("m?ttr mdt duration duree") + none_of("attente waiting response"),
                Look.AMOUNT,
            ),
            Clue(
                A_STOP + any_of(f"{STOPS} lost repair reparation offline") + none_of("id no n"),
                Look.AMOUNT,
            ),
            Clue(A_STOP + any_of("delay retard"), Look.AMOUNT, stage=2, doubtful=True),
            Clue(
                A_STOP + any_of("hour heure minute min temps elapsed h$"),
                Look.AMOUNT,
                stage=2,
                doubtful=True,
            ),
        ),
    ),
    Role(
        name="unit",
        option=None,
        label=phrase("Unit of time"),
        help=phrase("the unit of each row's duration"),
        clues=(Clue(any_of("unit unite"), Look.UNIT),),
    ),
    Role(
        name="kind",
        option="kind",
        label=phrase("Kind of order"),
        help=phrase("whether the order is corrective or preventive"),
        clues=(
            Clue(any_of(f"{TYPES} {ORDERS}") + none_of("cause"), Look.ONLY_KINDS),
            Clue(A_FLAG, Look.YES_OR_NO),
            Clue(rf"(.* )?({one_of(ORDERS)} ?{one_of(TYPES)}|kind)( code)?$", Look.FEW),
            Clue(rf"{one_of(TYPES)}( d| de| l| of)* {one_of(ORDERS)}s?\b", Look.FEW),
            Clue(any_of("type kind nature") + none_of(f"{MACHINES} cause"), SOME_KINDS),
            Clue(one_of(f"{TYPES} {ORDERS}") + "$", SOME_KINDS),
            Clue("type$", Look.CODES, varies=True),
            # A remedy such as "Repair" or "Cleaning" is no kind of order.
            Clue(any_of(REMEDIES), Look.SOME_PLANNED, also=Look.MOSTLY_KINDS),
            Clue(none_of(f"{PARTS} {REMEDIES} cause"), Look.ONLY_KINDS, telling=False),
            Clue(any_of("cause"), Look.ONLY_KINDS, also=Look.SOME_PLANNED),
        ),
        shares=("cause",),
    ),
    Role(
        name="status",
        option="status",
        label=phrase("Status of the order"),
        help=phrase("whether the order was done, cancelled or is still waiting"),
        clues=(
            Clue(any_of(STATUSES) + none_of(f"{MACHINES} user utilisateur"), Look.SOME_UNDONE),
            Clue(any_of(STATUSES) + none_of(MACHINES), Look.SOME_UNDONE),
            Clue(f"{one_of(f'{DONE} {CANCELLED} actual')}( o n| y n)?$", Look.YES_OR_NO),
            Clue("", Look.ONLY_STATUSES, also=Look.SOME_UNDONE, telling=False),
        ),
    ),
    Role(
        name="part",
        option="part",
        label=phrase("Part"),
        help=phrase("the part that failed or was replaced"),
        clues=(
            Clue(
                NO_COUNT + any_of(PARTS) + none_of("number no n ref serial code id"),
                Look.TEXT,
            ),
            Clue(NO_COUNT + any_of(PARTS) + none_of("serial serie"), Look.TEXT),
            Clue(
                any_of(r"(?:sub|sous)_(?:assembly|system|systeme|ensemble|unit|equip\w+)"),
                Look.TEXT,
            ),
            Clue("(element|assembly|ensemble|collection|module|item|article)s?$", Look.TEXT),
            Clue(
                NO_COUNT
                + any_of("element assembly item spare rechange pdr partie")
                + none_of("no num"),
                Look.TEXT,
                also=Look.FEW,
            ),
        ),
        shares=("cause",),
    ),
    Role(
        name="cost",
        option="cost",
        label=phrase("Cost of the order"),
        help=phrase("what the order cost, without the production lost"),
        clues=(
            Clue(
                A_COST + any_of("total totale totaux global") + f"(?!{A_COST_ELEMENT})", Look.MONEY
            ),
            Clue(A_COST + f"(?!{A_COST_ELEMENT})", Look.MONEY),
            Clue(A_COST, Look.MONEY),
            Clue(PAID + any_of("price prix amount"), Look.MONEY),
            Clue(PAID, Look.PRICE, telling=False),
            Clue(PAID + any_of("total value valeur charge"), Look.MONEY, stage=2, doubtful=True),
        ),
    ),
    Role(
        name="text",
        option="text",
        label=phrase("Description"),
        help=phrase("the free text that says what was done"),
        clues=(
            Clue(
                OF_THE_JOB + any_of(r"description desc designation libelle intitule \w*texte?"),
                Look.TEXT,
            ),
            Clue(
                OF_THE_JOB + any_of("summary task tache travaux work_done work_performed detail"),
                Look.TEXT,
            ),
            Clue(
                any_of("comment commentaire remark remarque observation note"), Look.TEXT, stage=2
            ),
        ),
        shares=("cause",),
        rivals=False,
    ),
    Role(
        name="cause",
        option="cause",
        label=phrase("Cause"),
        help=phrase("the cause"),
        clues=(
            Clue(
                any_of("cause") + none_of("code id secondary secondaire"),
                Look.LABEL | Look.NAME,
            ),
            Clue(any_of("cause reason motif raison mode nature origine"), Look.TEXT),
            Clue(any_of(FAULTS), Look.TEXT),
            Clue(any_of(f"cat category categorie {PARTS}"), Look.TEXT),
            Clue(any_of("description designation libelle") + none_of(MACHINES), Look.TEXT),
            Clue(
                any_of(r"\w*text alarm alarme code type") + none_of(f"{MACHINES} materiel"),
                Look.TEXT,
                varies=True,
            ),
            Clue(any_of("code"), Look.LABEL),
        ),
        shares=("part", "text"),
        rivals=False,
    ),
)
ROLE = {role.name: role for role in ROLES}
UNITS_ALONE = one_of("date time heure hour minute min code") + "s?"
LONGEST_HEADER = 60  # letters
TELLING = re.compile("|".join(c.header for role in ROLES for c in role.clues if c.telling))


def telling(header: str) -> bool:
    """Whether this text could be the header of a role.

    >>> telling("Durée (h)"), telling("Presse 2")
    (True, False)
    """
    return len(header) < LONGEST_HEADER and bool(TELLING.match(terms(header)))


def qualifies(group: str, title: str) -> bool:
    """Whether the upper row of a header changes what a title means, as "Cost" does to "Parts"."""
    if re.match(f"{any_of(COSTS)}|{A_PLAN}|{AN_ACTUAL}", terms(group)):
        return True
    return telling(group) and (not telling(title) or bool(re.fullmatch(UNITS_ALONE, terms(title))))


def role_word(role: str) -> str:
    """The name of a role, as a message gives it."""
    words = {
        "asset": tr_in("role", "asset"),
        "location": tr_in("role", "location"),
        "date": tr_in("role", "date"),
        "start": tr_in("role", "start"),
        "end date": tr_in("role", "end date"),
        "end": tr_in("role", "end"),
        "fitted": tr_in("role", "fitted"),
        "uptime": tr_in("role", "uptime"),
        "downtime": tr_in("role", "downtime"),
        "unit": tr_in("role", "unit"),
        "kind": tr_in("role", "kind"),
        "status": tr_in("role", "status"),
        "part": tr_in("role", "part"),
        "cost": tr_in("role", "cost"),
        "text": tr_in("role", "text"),
        "cause": tr_in("role", "cause"),
    }
    return words[role]
