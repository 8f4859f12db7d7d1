"""The figures that the docs quote of India's default fit, and of the chain's draws."""

import argparse

import pandas as pd

from india_series.names import period_label
from india_series.readers.records import Records
from india_series.reconstruction.in_memory import reconstruction_of
from india_series.reconstruction.india.fit import India
from india_series.reconstruction.india.passing_deaths import yearly_excess
from india_series.reconstruction.india.words import describe_variant
from india_series.reconstruction.model.indicators import indicator
from india_series.settings.config import load_settings
from india_series.steps.evaluating import series_rows
from india_series.steps.fertility import decade_tfr
from india_series.uncertainty.in_memory import uncertainty_tables
from validation.population import SEXES
from validation.reconstruction.completeness import missed_births
from validation.reconstruction.markdown import markdown


def _fertility(india: India) -> str:
    decades = range(1941, 2011, 10)
    ours = indicator(india.fit.history.between(1941, 2011), "tfr").reshape(-1, 2).mean(axis=1)
    chains = [decade_tfr(india.chain, decade)[0] for decade in decades]
    return markdown(
        ["TFR", *(period_label(at, at + 10) for at in decades)],
        [
            [name, *(f"{x:.1f}" for x in row)]
            for name, row in (("Reconstruction", ours), ("Chain", chains))
        ],
    )


def _early_rise(questions: pd.DataFrame) -> str:
    rows = [
        [
            describe_variant(str(q.variant)),
            f"{q.median:+.2f} ({q.lower:+.2f} to {q.upper:+.2f})",
            f"{q.probability:.2f}",
        ]
        for q in questions.itertuples()
    ]
    return markdown(["Variant", "Change in the TFR", "Probability of the rise"], rows)


def _censuses(errors: pd.DataFrame) -> str:
    """The two sexes' mean."""
    of_age = errors.query("kind == 'age_misstatement'")
    parts = {
        "All ages, by omission": errors.query("kind == 'coverage' and year >= 1961"),
        **{
            f"{name}, beyond that": of_age[of_age["age"] == age]
            for name, age in (("0-4", 0), ("5-9", 5), ("80 and over", 80))
        },
    }
    means = {name: 100 * part.groupby("year")["value"].mean() - 100 for name, part in parts.items()}
    rows = [[name, *(f"{x:+.0f}" for x in row)] for name, row in means.items()]
    return markdown(["Counted over true, %", *sorted(set(of_age["year"]))], rows)


def _since_2001(india: India, rates: pd.DataFrame) -> str:
    periods, missed = india.fit.history.periods[12:], missed_births(india)
    seen = india.fit.problem.observations
    reported = {each.year: each.value for each in seen if each.source == "srs_cbr"}

    def cells(name: str, sex: str, digits: int) -> list[str]:
        chosen = (rates["indicator"] == name) & (rates["sex"] == sex) & rates["start"].isin(periods)
        rows = rates[chosen][["value", "lower", "upper"]]
        return [
            f"{x:.{digits}f} ({low:.{digits}f} to {high:.{digits}f})"
            for x, low, high in rows.to_numpy()
        ]

    rows = [
        ["Births that the SRS missed, %", *(missed[at] for at in periods)],
        ["TFR", *cells("tfr", "both", 2)],
        ["Crude birth rate", *cells("cbr", "both", 1)],
        ["The SRS's crude birth rate", *(f"{reported[at]:.1f}" for at in periods)],
        ["Men's e0", *cells("e0", "male", 1)],
        ["Women's e0", *cells("e0", "female", 1)],
    ]
    return markdown(["Since 2001", *(period_label(at, at + 5) for at in periods)], rows)


def _pandemic(india: India) -> str:
    excess = yearly_excess(india.records, india.fit.problem.observations)
    cells = (f"{100 * excess.get(year, 0):.0f}" for year in (2020, 2021, 2022))
    return markdown(["The pandemic", 2020, 2021, 2022], [["Deaths added after infancy, %", *cells]])


def _falls_at_1_to_4(india: India) -> str:
    history = india.fit.history.between(1976, 2006)
    hazards = history.hazards[0, :, :, 1]
    falls = (100 - 100 * hazards[1:] / hazards[:-1]).T
    return markdown(
        [
            "Fall in mortality at 1-4 into",
            *(period_label(at, at + 5) for at in history.periods[1:]),
        ],
        [
            [f"{sex.title()}s, %", *(f"{x:.0f}" for x in row)]
            for sex, row in zip(SEXES, falls, strict=True)
        ],
    )


def _chains_draws(tables: dict[str, pd.DataFrame]) -> list[str]:
    claims = {
        "tfr_rose_by_half_a_birth": "The TFR rose by half a birth within",
        "srs_missed_5_percent_of_births": "The SRS missed at least 5% of births in",
    }
    asked = [
        [f"{claims[q['question']]} {period_label(q['start'], q['end'])}", f"{q['probability']:.2f}"]
        for q in tables["questions"].to_dict("records")
    ]
    counts = tables["diagnostics"].loc[0, ["draws", "failed", "effective_sample_size"]]
    return [
        markdown(["Claim", "Probability"], asked),
        markdown(
            ["Scenario", "Draws", "Set aside", "Effective"],
            [["main", *(f"{x:,.0f}" for x in counts)]],
        ),
    ]


def print_findings(_: argparse.Namespace) -> None:
    settings, records = load_settings(), Records()
    found = reconstruction_of(settings)
    india = found._fits.india_fit
    tables = [
        _fertility(india),
        _early_rise(found.questions),
        _censuses(found.errors),
        _since_2001(india, found.rates),
        _pandemic(india),
        _falls_at_1_to_4(india),
        *_chains_draws(
            uncertainty_tables(series_rows(settings.scenarios, records), settings, records)
        ),
    ]
    print(*tables, sep="\n\n")
