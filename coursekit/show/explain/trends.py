"""The working for a trend test."""

from coursekit.life.trend import Trend, free_times
from coursekit.show.explain.board import Explanation, Step, chain, frac, term, tex
from coursekit.text import counted, figure


def trend(result: Trend) -> Explanation:
    times, n = free_times(result.times, result.end), len(result.times)
    m, mean = len(times), float(times.mean())
    listed = [tex(t) for t in times] if m <= 5 else [*map(tex, times[:3]), r"\dots", tex(times[-1])]
    last = " The last failure ends the record, so it is left out." * (m < n)
    steps = [
        Step(
            "Add up the uptimes, to get the running time at each failure. The record stops at "
            f"T = {figure(result.end)}.{last} Take the mean of m = {counted(m, 'time')}.",
            chain(r"\bar t", frac(" + ".join(listed), str(m)), mean),
        ),
        Step(
            "With no trend, that mean lies near the middle of the record. Laplace's U counts the "
            "standard deviations between the two.",
            chain(
                "U",
                r"\left(\frac{\bar t}{T} - \frac{1}{2}\right) \sqrt{12 m}",
                rf"\left({frac(mean, result.end)} - 0.5\right) \sqrt{{12 \times {m}}}",
                result.laplace,
            ),
        ),
        Step(
            "The normal law gives the chance of a U so far from 0, either way, by luck alone.",
            chain("p", r"2\,\Phi(-|U|)", rf"2\,\Phi({term(-abs(result.laplace))})", result.p_value),
        ),
        Step(
            "Crow-AMSAA lets the count of failures grow as a power of time. A power of 1 is no "
            f"trend, and the test of that gives p = {figure(result.beta_p_value)}.",
            chain(
                r"\beta",
                frac("n", r"\sum \ln(T / t_i)"),
                frac(str(n), n / result.beta),
                result.beta,
            ),
        ),
    ]
    return Explanation("Trend tests", steps, result.verdict)
