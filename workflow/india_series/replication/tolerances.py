"""How far an estimate may lie from a printed figure and still be `close`.

These were fixed before any table was computed. Never widen one to make a table agree.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Tolerance:
    amount: float
    relative: bool = False

    def around(self, value: float) -> float:
        return self.amount * abs(value) if self.relative else self.amount

    def times(self, scale: float) -> "Tolerance":
        """The same tolerance, for a figure printed in other units."""
        return Tolerance(self.amount * scale, self.relative)


YEARS = Tolerance(0.5)
LEVEL = Tolerance(0.3)
TFR = Tolerance(0.15)
CRUDE_RATE = Tolerance(1.0)  # per 1,000
CHILD_RISK = Tolerance(0.008)
SURVIVORSHIP = Tolerance(0.01)
COEFFICIENT = Tolerance(0.02)
PERCENTAGE = Tolerance(0.3)
SEX_RATIO = Tolerance(5.0)
COUNT = Tolerance(0.005, relative=True)

GROWTH_RATE = CRUDE_RATE.times(0.001)
CHILD_RATE = CHILD_RISK.times(1000)

DESCRIPTIONS = {
    "Life expectancy, mean age, reference date": f"{YEARS.amount} years",
    "Model level": f"{LEVEL.amount}",
    "TFR": f"{TFR.amount}",
    "Birth, death and growth rates": f"{CRUDE_RATE.amount} per 1,000",
    "Child mortality (IMR, q5, q15 and their parts)": f"{CHILD_RATE.amount:g} per 1,000",
    "Survivorship, survival ratio, share, child-woman ratio": f"{SURVIVORSHIP.amount}",
    "Weight, logit, alpha, beta, ratio of two estimates": f"{COEFFICIENT.amount}",
    "Undercount, and other percentages": f"{PERCENTAGE.amount} points",
    "Sex ratio": f"{SEX_RATIO.amount:g} per 1,000",
    "Counts and person-years": f"{COUNT.amount:.1%}",
}
