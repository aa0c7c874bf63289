"""Each library's censored Weibull fit, as (times, failed) -> (beta, eta).

Each imports its own library and nothing else, so that a new process can be timed on it.
"""

from typing import Any


def coursekit(times: Any, failed: Any) -> Any:
    import coursekit as ck

    law = ck.fit(ck.LifeData(times, failed), ck.Weibull).law
    return law.beta, law.eta


def scipy(times: Any, failed: Any) -> Any:
    from scipy import stats

    return stats.weibull_min.fit(stats.CensoredData.right_censored(times, ~failed), floc=0)[::2]


def reliability(times: Any, failed: Any) -> Any:
    from reliability.Fitters import Fit_Weibull_2P

    quiet = {"show_probability_plot": False, "print_results": False}
    fit = Fit_Weibull_2P(times[failed], times[~failed], **quiet)
    return fit.beta, fit.alpha


def surpyval(times: Any, failed: Any) -> Any:
    from surpyval import Weibull

    return Weibull.fit(times, c=(~failed).astype(int)).params[::-1]


def relife(times: Any, failed: Any) -> Any:
    from relife.lifetime_models import Weibull

    # Without entry times, relife builds an n by n array.
    shape, rate = Weibull().fit(times, event=failed, entry=0 * times).get_params()
    return shape, 1 / rate


def lifelines(times: Any, failed: Any) -> Any:
    from lifelines import WeibullFitter

    fit = WeibullFitter().fit(times, failed)
    return fit.rho_, fit.lambda_


PEERS = scipy, reliability, surpyval, relife, lifelines
