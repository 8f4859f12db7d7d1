"""The reconstruction of simulated countries, beside the chain's estimates from the same files."""

import tempfile
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from india_series.methods.arrays import floats
from india_series.methods.threads import one_thread
from india_series.readers.records import Record, Records
from india_series.reconstruction.india.fit import INDIA, India, fit_india
from india_series.reconstruction.india.sensitivity import RISE, early_rise
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.summaries import rates_table
from india_series.settings.given import settings_of
from india_series.settings.reconstruction import india_settings
from india_series.steps.evaluating import headline_chain
from india_series.steps.fertility import tfr
from validation.reconstruction.country import Country
from validation.reconstruction.markdown import markdown
from validation.reconstruction.records import Registration, observe

RISES = (-0.35, 0, 0.6, 0.95)  # the last gives about the rise that the chain finds in India


def fit_country(country: Country, random: np.random.Generator, later_census: bool = False) -> India:
    """As for India, the ages of 1931-51 reach the chain and are not fitted."""
    srs = Registration(country, random)
    with tempfile.TemporaryDirectory() as folder:
        config = observe(country, random, Path(folder), later_census, srs)
        chain = headline_chain(settings_of(config))
        for period in range(1941, 2011, 5):
            tfr(chain, period)
        del config["inputs"]["census"][0]
        given = india_settings(settings_of(config))
        records = Records(given["inputs"])
        for name, figures in (("srs_spans", srs.spans()), ("srs_fertility", srs.mothers())):
            records.table(name).clear()
            records.table(name).update({key: Record(floats(x), name) for key, x in figures})
        return fit_india(given, chain, records)


def reconstructed(number: int, later_census: bool = False) -> tuple[Country, India]:
    random = np.random.default_rng([1941, number])
    country = Country(random, RISES[number % len(RISES)])
    return country, fit_country(country, random, later_census)


def judged(country: Country, india: India) -> pd.DataFrame:
    """The table of rates with the truth, and rows for the early rise."""
    with one_thread():
        estimate = Histories((INDIA[0],), india.fit.history, india.fit.draws(500))
        rates = rates_table(estimate, INDIA)
    keys = list(rates[["indicator", "sex", "start", "end"]].itertuples(index=False))
    rates["truth"] = [country.truth(*key) for key in keys]
    rates["chain"] = [
        tfr(india.chain, start)[0] if name == "tfr" and start < 2011 else np.nan
        for name, _, start, _ in keys
    ]
    early = rates.query("indicator == 'tfr'")[["truth", "chain"]]
    rise = early.iloc[3:5].mean() - early.iloc[:2].mean()
    found = {name: part.item() for name, part in estimate.intervals(early_rise).items()}
    chance = (early_rise(estimate.draws) >= RISE).mean()
    row = {"indicator": "early_rise", **rise, **found, "probability": chance}
    return pd.concat([rates, pd.DataFrame([row])]).assign(warned=bool(india.complaint()))


def simulations(numbers: Iterable[int]) -> pd.DataFrame:
    rows = pd.concat(judged(*reconstructed(number)).assign(number=number) for number in numbers)
    return rows.assign(held=(rows["lower"] <= rows["truth"]) & (rows["truth"] <= rows["upper"]))


def simulation_tables(count: int, first: int = 0) -> str:
    rows = simulations(range(first, first + count)).reset_index(drop=True)
    rates, rises = rows.query("indicator != 'early_rise'"), rows.query("indicator == 'early_rise'")
    held = rates.groupby("indicator", sort=False)["held"].mean()
    early = rates.query("start < 1971").groupby("indicator", sort=False)["held"].mean()
    late = rates.query("start >= 2011").groupby("indicator", sort=False)["held"].mean()
    bias = (rates["value"] - rates["truth"]).groupby(rates["indicator"]).mean()
    fertility = rates.query("indicator == 'tfr' and 1951 <= start < 2011")
    errors = 100 * (fertility[["value", "chain"]].div(fertility["truth"], axis=0) - 1)
    return "\n\n".join(
        [
            f"{count} simulated countries; {rises['warned'].sum()} drew a warning of a poor fit.",
            markdown(
                ["TFR of 1951-2011", "Bias, %", "Largest bias of a period", "Mean absolute error"],
                [
                    [name, f"{e.mean():+.1f}", f"{worst:+.1f}", f"{e.abs().mean():.1f}"]
                    for name, e in (("Reconstruction", errors["value"]), ("Chain", errors["chain"]))
                    for worst in [max(e.groupby(fertility["start"]).mean(), key=abs)]
                ],
            ),
            markdown(
                ["Indicator", "90% intervals hold, %", "Before 1971", "From 2011", "Mean error"],
                [
                    [
                        name,
                        f"{100 * held[name]:.0f}",
                        f"{100 * early[name]:.0f}",
                        f"{100 * late[name]:.0f}",
                        f"{bias[name]:+,.{_digits(bias[name])}f}",
                    ]
                    for name in held.index
                ],
            ),
            _rise_table(rises),
        ]
    )


def _digits(error: float) -> int:
    return 0 if abs(error) > 100 else 2


def _rise_table(rises: pd.DataFrame) -> str:
    def row(group: pd.DataFrame) -> list[str]:
        means = [f"{group[name].mean():+.2f}" for name in ("truth", "value", "chain")]
        chance = group["probability"]
        shares = group["lower"] > 0, chance > 0.5, chance < 0.05, group["held"]
        return [*means, *(f"{100 * share.mean():.0f}" for share in shares)]

    heads = ["True rise", "Estimated", "By the chain", "Interval above 0, %"]
    heads += ["P(half a birth) over 0.5, %", "Under 0.05, %", "Interval holds it, %"]
    return markdown(heads, [row(group) for _, group in rises.groupby(rises["number"] % len(RISES))])
