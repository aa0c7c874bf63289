"""Which function explains which result.

A new result needs one decorated function, in the file of its topic:

    @explains(Spares)
    def spares(result: Spares) -> Explanation: ...

A result that is a plain DataFrame has no type of its own, so `explains_table` names its columns.
"""

from collections.abc import Callable
from functools import singledispatch
from typing import Any, NoReturn, TypeVar

import pandas as pd

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import tr
from coursekit.show.explain.board import Explanation

Explainer = TypeVar("Explainer", bound=Callable[[Any], Explanation])

# The function that explains each kind of table, by the columns that the table must have.
TABLES: dict[frozenset[str], Callable[[pd.DataFrame], Explanation]] = {}


@singledispatch
def explanation_of(result: Any, t: float | None, of: str | None) -> Explanation:
    """Call the function registered for the type of `result`, or for its nearest parent class.

    A result whose working depends on `t` or `of` registers here directly, with
    `@explanation_of.register`. This body runs only for a type that nothing has registered.
    """
    refuse_options(t, of)
    refuse_unknown(result)


def explains(kind: type) -> Callable[[Explainer], Explainer]:
    """Register a function of one argument as the explanation of every result of this type."""

    def register(explainer: Explainer) -> Explainer:
        """Record the function, and leave it as it is."""

        @explanation_of.register(kind)
        def without_options(result: Any, t: float | None, of: str | None) -> Explanation:
            """Explain the result, which has no use for `t` or `of`."""
            refuse_options(t, of)
            return explainer(result)

        return explainer

    return register


def explains_table(*columns: str) -> Callable[[Explainer], Explainer]:
    """Register a function as the explanation of every DataFrame that has these columns."""

    def register(explainer: Explainer) -> Explainer:
        """Record the function, and leave it as it is."""
        TABLES[frozenset(columns)] = explainer
        return explainer

    return register


@explains(pd.DataFrame)
def any_table(table: pd.DataFrame) -> Explanation:
    """Recognise a table by its columns. One with no rows has no working to show."""
    for columns, explainer in TABLES.items():
        if not table.empty and columns.issubset(table.columns):
            return explainer(table)
    refuse_unknown(table)


def refuse_options(t: float | None = None, of: str | None = None) -> None:
    """Refuse an option that means nothing for this result, rather than ignore it."""
    if of is not None:
        raise InputError(tr("of= goes with a law or a block diagram. Leave it out here."))
    if t is not None:
        raise InputError(
            tr("t= goes with a law or a system. For a fit: ck.explain(fit.law, t=...).")
        )


def refuse_unknown(result: object) -> NoReturn:
    """Refuse something that has no explanation."""
    description = checks.described(result)
    raise InputError(
        tr(
            "ck.explain takes a law, or the whole result of a call such as ck.fit or ck.pareto, "
            "but this is {description}.",
            description=description,
        )
    )
