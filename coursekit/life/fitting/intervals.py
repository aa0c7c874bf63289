"""A confidence interval as a user sees it: two limits, and a caution if it needs one."""

from coursekit import text

INTERVAL_METHODS = ("profile", "wald", "bootstrap")
FEW_FAILURES = 20  # with fewer, Wald and bootstrap limits are clearly too narrow, and tests weak


class Interval(tuple[float, float]):
    """(low, high), which prints with its `caution`, if it has one."""

    caution = ""

    def __repr__(self) -> str:
        """The two limits, with enough digits to tell them apart."""
        low, high = text.code_limits(*self, digits=4)
        if self.caution:
            return f"({low}, {high})\n{self.caution}"
        return f"({low}, {high})"


def as_interval(limits: tuple[float, float], method: str, failures: int) -> Interval:
    """The limits that a method gave, with a caution if the failures are too few for that method."""
    low, high = limits
    interval = Interval((float(low), float(high)))
    if method != "profile" and failures < FEW_FAILURES:
        interval.caution = text.plural(
            'With {count} failure, this can mislead: prefer method="profile".',
            'With {count} failures, this can mislead: prefer method="profile".',
            failures,
        )
    return interval
