"""The failures to expect of an asset with a trend, by the power-law process of chapter 9.

Its ages are running hours, counted from the start of the log, since a log gives no date of birth.
"""

from collections.abc import Iterator

import numpy as np

from coursekit.errors import NoFitError
from coursekit.language import phrase
from coursekit.life.trend import Trend
from coursekit.maintenance.repairable.forecast import Forecast
from coursekit.maintenance.repairable.histories import Histories
from coursekit.maintenance.repairable.power_law import PowerLaw, power_law
from coursekit.sentences import Sentence, say
from coursekit.text import figure


def process_of(trend: Trend) -> PowerLaw | None:
    """The power law that fits the failures of a trend test, if one does."""
    ages = np.append(trend.times, trend.end)
    failed = np.arange(len(ages)) < len(trend.times)
    try:
        return power_law(Histories(ages, failed=failed))
    except NoFitError:
        return None


def forecast_of(process: PowerLaw, hours_a_year: float) -> Forecast | None:
    """The failures of the coming year. A shorter log looks only as far ahead as it goes back."""
    watched_h = float(process.fleet.ends.max())
    forecast = process.forecast(min(hours_a_year, watched_h))
    return forecast if forecast.high < np.inf else None


def on_forecast(
    forecast: Forecast, mean_uptime_h: float, hours_a_year: float
) -> Iterator[Sentence]:
    """The forecast, beside the one that the mean uptime would give, and what it rests on."""
    hours = float(forecast.horizon[0])
    if hours == hours_a_year:
        words = phrase(
            "If the trend goes on, expect about {expected} failures next year ({hours} running "
            "hours): from {low} to {high} (95%), where the mean uptime would say {steady}."
        )
    else:
        words = phrase(
            "If the trend goes on, expect about {expected} failures in the next {hours} running "
            "hours: from {low} to {high} (95%), where the mean uptime would say {steady}. The log "
            "is too short to look a year ahead."
        )
    yield say(
        words,
        expected=figure(forecast.expected, 2),
        hours=round(hours),
        low=round(forecast.low),
        high=round(forecast.high),
        steady=figure(hours / mean_uptime_h, 2),
    )
    yield say(
        "That is the power law of chapter 9, which assumes a smooth trend. If the plot shows one "
        "sudden change, study the period since then."
    )
