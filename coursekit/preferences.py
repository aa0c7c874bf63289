"""Choosing the language, and writing one's own numbers in it."""

from coursekit import checks
from coursekit.errors import InputError
from coursekit.language import LANGUAGES, language_of, number, speak, tr


def use_language(language: str) -> None:
    """Give results, figures, refusals and reports in English ("en") or in French ("fr").

    Names, arguments and stored files are the same in both, and so is every number. Until this is
    called, the language is that of the environment variable COURSEKIT_LANG, or else English.

    >>> import coursekit as ck
    >>> ck.use_language("fr")
    >>> ck.plot.curve(ck.Weibull(2, 100)).get_xlabel()
    'Âge t (h)'
    >>> ck.use_language("en")
    """
    code = language_of(language) or language
    speak(checks.choice(code, tr("The language"), list(LANGUAGES)))


def numeral(value: float, form: str = "g") -> str:
    """A number for a label of your own: with a decimal point in English, and a comma in French.

    Parameters
    ----------
    value
        The number.
    form
        One of Python's formats, such as ".2f" for two decimals or ".0%" for a percentage.

    Examples
    --------
    >>> numeral(0.4633, ".2f")
    '0.46'
    """
    value = checks.number(value, "value")
    try:
        return number(value, form)
    except (TypeError, ValueError):
        refusal = tr(
            'form must be a format such as ".2f", but it is {form}.', form=checks.described(form)
        )
        raise InputError(refusal) from None
