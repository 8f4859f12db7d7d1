"""The tables of the forecasts of past censuses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from india_series.geography.areas import areas
from india_series.methods.arrays import Array, floats
from india_series.readers.comparators import post_enumeration_omission, un_ages
from india_series.reconstruction.model.projection import AGES, SEXES, STEP_DATE
from validation.forecast.rivals import RIVALS, india_by_srs, registrar_general
from validation.forecast.trials import (
    CODES,
    Outcome,
    are_large,
    counted_ages,
    holds,
    share_errors,
    totals,
)
from validation.reconstruction.markdown import markdown

_BANDS = {"0-14": slice(0, 3), "15-59": slice(3, 12), "60 and over": slice(12, None)}


def _row(name: str, figures: Iterable[float], form: str = ".2f") -> list[str]:
    listed = list(figures)
    return [name, *(format(each, form) for each in (*listed, np.mean(listed)))]


def _heads(first: str, outcomes: Sequence[Outcome]) -> list[str]:
    return [first, *(str(each.trial) for each in outcomes), "Mean"]


def share_table(label: str, outcomes: Sequence[Outcome], large: bool) -> str:
    def mean(errors: Array) -> float:
        return float(np.abs(errors[are_large() == large]).mean())

    rows = [_row("Ours", (mean(each.shares[0]) for each in outcomes))]
    for name, rival in RIVALS.items():
        errors = (share_errors(rival(each.trial), each.trial.census) for each in outcomes)
        rows.append(_row(name, map(mean, errors)))
    if large:
        official = f"{mean(share_errors(registrar_general(), 2011)):.2f}"
        rows.append(["The Registrar General's projection of 2006", "", official, "", ""])
    size = "Large" if large else "Small"
    return markdown(_heads(f"{size} states' shares {label}, error in %", outcomes), rows)


def count_table(label: str, outcomes: Sequence[Outcome]) -> str:
    large = are_large()
    errors: dict[str, Callable[[Outcome], Array]] = {
        "Large states' totals": lambda each: each.state_totals[0, large],
        "India by sex and age": lambda each: each.ages[0, 0],
        "Large states by sex and age": lambda each: each.ages[0, 1:][large],
        "Small states by sex and age": lambda each: each.ages[0, 1:][~large],
    }

    def band(ages: slice, outcome: Outcome) -> Array:
        return outcome.ages[0, 1:][large][..., ages]

    errors |= {f"Large states' groups at {name}": partial(band, at) for name, at in _BANDS.items()}
    rows = [_row("India's total, with its sign", (o.india_total[0] for o in outcomes), "+.1f")]
    rival = (india_by_srs(each.trial) / totals(each.trial.census).sum() for each in outcomes)
    rows.append(_row("The same by the SRS's natural growth", 100 * np.log([*rival]), "+.1f"))
    for name, of in errors.items():
        rows.append(_row(name, (np.abs(of(each)).mean() for each in outcomes), ".1f"))
    return markdown(_heads(f"Counts {label}, error in %", outcomes), rows)


def interval_table(label: str, outcomes: Sequence[Outcome]) -> str:
    drawn: dict[str, Callable[[Outcome], Array]] = {
        "All states' shares": lambda each: each.shares[1:],
        "Large states' shares": lambda each: each.shares[1:, are_large()],
        "Small states' shares": lambda each: each.shares[1:, ~are_large()],
        "All states' totals": lambda each: each.state_totals[1:],
        "All states by sex and age": lambda each: each.ages[1:, 1:],
        "India by sex and age": lambda each: each.ages[1:, 0],
        "India's total": lambda each: each.india_total[1:],
    }
    rows = [
        _row(name, (100 * holds(of(each)).mean() for each in outcomes), ".0f")
        for name, of in drawn.items()
    ]
    return markdown(_heads(f"Inside the 90% intervals {label}, %", outcomes), rows)


def state_table(outcomes: Sequence[Outcome]) -> str:
    errors = [*(each.shares[0] for each in outcomes), share_errors(registrar_general(), 2011)]
    rows = [
        [areas()[CODES[at]].name, *(f"{each[at]:+.1f}" for each in errors)]
        for at in np.flatnonzero(are_large())
    ]
    heads = _heads("Each large state's share, error in %", outcomes)
    return markdown([*heads[:-1], "Registrar General, 2011"], rows)


def un_people(year: int, revision: int = 2024) -> Array:
    """By sex and our age groups."""
    people = np.zeros((len(SEXES), len(AGES)))
    for (at, sex, age), value in un_ages(2008 if revision == 2008 else 2024).items():
        if at == year and sex in SEXES:
            people[SEXES.index(sex), min(age, AGES[-1]) // 5] += value
    return people


def un_table(with_srs: Outcome, without_srs: Outcome) -> str:
    """The UN forecasts true people, so the count is raised by what its own check found omitted."""
    omitted = floats([post_enumeration_omission()[2011, sex] for sex in SEXES]) / 100
    growth = np.log(totals(2011).sum() / totals(2001).sum()) / 10
    back = np.exp(-growth * (2011 + STEP_DATE - 2010.5))
    checks = counted_ages(2011)[1].sum(axis=0) / (1 - omitted[:, None]) * back, un_people(2010)

    def figures(people: Array) -> Iterator[str]:
        yield f"{people.sum() / 1e6:,.0f}"
        for check in checks:
            yield f"{100 * np.log(people.sum() / check.sum()):+.1f}"
            yield f"{100 * np.abs(np.log(people / check)).mean():.1f}"

    forecasts = {
        "Ours, with the SRS to 2000": without_srs.india_mid_2010,
        "Ours, with the SRS to 2008": with_srs.india_mid_2010,
        "The UN's revision of 2008": un_people(2010, 2008),
    }
    heads = ["India in mid-2010, from the census of 2001", "Millions"]
    for check in ("the corrected count", "the UN of 2024"):
        heads += [f"Total against {check}, %", f"Ages against {check}, %"]
    return markdown(heads, [[name, *figures(people)] for name, people in forecasts.items()])
