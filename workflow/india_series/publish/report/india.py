"""India's two estimates side by side, in sentences that hold whichever way the numbers fall."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from india_series.names import decimals, indicator_label, period_label
from india_series.publish.rates import COMPARED, RISE, last_census, of
from india_series.publish.report.findings import chance
from india_series.publish.report.tabulating import Table, entry, in_words, number, period
from india_series.publish.tables.cells import Entry
from india_series.publish.view import SEXES
from india_series.readers.comparators import un_estimates

_CLOSE = 0.05


@dataclass(frozen=True)
class Pair:
    """One indicator in one of the chain's decades."""

    indicator: str
    sex: str
    start: int
    chain: float
    reconstruction: float  # the mean of the decade's two periods

    @property
    def gap(self) -> float:
        return abs(self.chain / self.reconstruction - 1)


def pairs(rates: pd.DataFrame, chain: pd.DataFrame) -> list[Pair]:
    ours, theirs = (
        {
            tuple(key): value
            for *key, value in table[["indicator", "sex", "start", "value"]].to_numpy()
        }
        for table in (rates, chain[chain["end"] - chain["start"] == 10])
    )
    return [
        Pair(*key, start, value, (ours[*key, start] + ours[*key, start + 5]) / 2)
        for key in COMPARED
        for (*its, start), value in theirs.items()
        if tuple(its) == key and (*key, start + 5) in ours
    ]


def side_by_side(compared: list[Pair]) -> Table:
    decades = sorted({pair.start for pair in compared})
    rows: list[list[str | Entry]] = []
    for key in COMPARED:
        own = [pair for pair in compared if (pair.indicator, pair.sex) == key]
        label, places = indicator_label(*key), decimals(key[0])
        rows.append([label, "Reconstruction", *(entry(x.reconstruction, places) for x in own)])
        rows.append([label, "Chain", *(entry(x.chain, places) for x in own)])
    return Table(["Indicator", "Estimate", *(period_label(x, x + 10) for x in decades)], rows)


def trends(rates: pd.DataFrame) -> list[str]:
    def course(indicator: str, words: str) -> str:
        rows = of(rates, indicator).to_dict("records")
        counted = next(row for row in rows if row["end"] == last_census(rates))
        first = f"{in_words(rows[0])} {words} in {period(rows[0])}"
        return f"{first} to {in_words(counted)} in {period(counted)}"

    return [
        f"By the reconstruction, total fertility went from {course('tfr', 'births per woman')}.",
        f"Life expectancy at birth went from {course('e0', 'years')}.",
    ]


def differences(compared: list[Pair]) -> str:
    widest = max(compared, key=lambda pair: pair.gap)
    places = decimals(widest.indicator)
    apart = [pair.start for pair in compared if pair.gap >= _CLOSE]
    later = [pair.start for pair in compared if pair.start > max(apart, default=0)]
    fertility = max(
        (pair for pair in compared if pair.indicator == "tfr"),
        key=lambda pair: abs(pair.chain - pair.reconstruction),
    )
    text = (
        f"On fertility the two estimates are furthest apart in "
        f"{period_label(fertility.start, fertility.start + 10)}: {fertility.chain:.2f} births by "
        f"Bhat's chain, and {fertility.reconstruction:.2f} by the reconstruction."
    )
    if widest.indicator != "tfr":
        text += (
            f" In proportion they differ most, by {widest.gap:.0%}, on the "
            f"{indicator_label(widest.indicator, widest.sex).lower()} of "
            f"{period_label(widest.start, widest.start + 10)}: {number(widest.chain, places)} "
            f"against {number(widest.reconstruction, places)}."
        )
    if later:
        text += f" From {min(later)} their main rates are within {_CLOSE:.0%} of each other."
    return text


def against_un(rates: pd.DataFrame) -> str:
    """Where life expectancy is furthest from the UN's."""
    row, un = max(
        (
            (row, un)
            for sex in SEXES
            for row in of(rates, "e0", sex).to_dict("records")
            if (un := un_estimates("e0", sex).get(row["start"] + 2.5))
        ),
        key=lambda pair: abs(pair[0]["value"] - pair[1]),
    )
    return (
        f"The reconstruction's life expectancy is furthest from the UN's for {row['sex']}s in "
        f"{period(row)}: {in_words(row)} years, against {un:.1f}."
    )


def rise_probabilities(questions: pd.DataFrame) -> list[float]:
    """That of the main fit, and then each variant's."""
    return questions.loc[questions["question"] == RISE, "probability"].tolist()


def early_rise(questions: pd.DataFrame, chained: list[dict[Any, Any]], scenario: str) -> str:
    """Neither probability is given without the other."""
    claim = "Did fertility rise by half a birth or more from the 1940s to about 1960?"
    theirs = [row for row in chained if (row["scenario"], row["question"]) == (scenario, RISE)]
    if not theirs:
        return (
            f"{claim} The two can differ widely on this, so their probabilities are only given "
            f"together, and no draws were made for the chain's scenario {scenario}."
        )
    ours = rise_probabilities(questions)
    return (
        f"{claim} The probability is {chance(theirs[0]['probability'])} by the chain, and "
        f"{chance(ours[0])} by the reconstruction, or from {chance(min(ours))} to "
        f"{chance(max(ours))} with its other priors and sources."
    )


def missed_births(errors: pd.DataFrame, chained: list[dict[Any, Any]], scenario: str) -> str:
    """The SRS's omissions in the chain's last decade, by each estimate."""
    decades = [x for x in chained if x["scenario"] == scenario and x["question"] != RISE]
    if not decades:
        return ""
    last = max(decades, key=lambda row: row["start"])
    within = errors["year"].between(last["start"], last["end"] - 1)
    recorded = errors.loc[within & (errors["kind"] == "srs_births"), "value"]
    if recorded.empty:
        return ""
    return (
        f"The share of births that the SRS missed in {period(last)} is "
        f"{number(last['median'], 1)}% by the chain, and {number(100 - 100 * recorded.mean(), 1)}% "
        "by the reconstruction."
    )


def census_errors(errors: pd.DataFrame) -> str:
    rows = errors[errors["kind"] == "coverage"]
    last = rows[rows["year"] == rows["year"].max()]
    if last.empty:
        return ""
    shares = (
        f"{row['value']:.1%} of {row['sex']}s ({100 * row['lower']:.1f}–{row['upper']:.1%})"
        for row in last.to_dict("records")
    )
    return f"The census of {last['year'].iloc[0]} counted an estimated {' and '.join(shares)}."
