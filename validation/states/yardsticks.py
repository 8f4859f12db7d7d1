"""The states' series against the National Family Health Surveys, which enter no fit."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from india_series.geography.areas import areas, units_of
from india_series.readers.states.shipped import own_rates
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.indicators import indicator
from validation.reconstruction.markdown import markdown

FILES = {
    "tfr": "nfhs_tfr_by_state*.csv",  # state_code, area, round, tfr
    "q5": "nfhs_rates_by_state*.csv",  # state_code, round, u5mr
}
# The middle of the three years of births that a round asks about. That of deaths is a year earlier.
ROUNDS = {1: 1991.3, 2: 1997.5, 3: 2004.7, 4: 2014.3, 5: 2018.8}
_LARGE = 10_000_000  # people in 2011
Units = tuple[str, ...]


def _ours(states: Histories, name: str, units: Units, date: float) -> float:
    history = states.likeliest.together([states.codes.index(unit) for unit in units])
    return float(np.interp(date, np.add(states.periods, 2.67), indicator(history, name)[0]))


def _people(states: Histories, units: Sequence[str]) -> float:
    at = (2011 - states.periods.start) // 5
    return float(sum(states.likeliest.totals[states.codes.index(unit), at].sum() for unit in units))


def _srs_tfr(states: Histories, units: Units, date: float) -> float:
    """Over the survey's three years, where the SRS has figures that cover just these units."""
    means = []
    for year in range(int(date) - 1, int(date) + 2):
        rates = [r for r in own_rates() if (r.measure, r.middle) == ("tfr", year)]
        parts = [rate for rate in rates if set(rate.units) <= set(units)]
        if sum(len(rate.units) for rate in parts) == len(units):
            weights = [_people(states, rate.units) for rate in parts]
            means.append(np.average([rate.value for rate in parts], weights=weights))
    return float(np.mean(means)) if means else np.nan


def _surveyed_tfr(path: Path, number: int) -> dict[Units, float]:
    """The states of 2011, or an undivided state where the round has nothing finer."""
    table = pd.read_csv(path, dtype={"state_code": str}).dropna(subset="state_code")
    table = table[(table["round"] == number) & (table["state_code"] != "00")]
    found = {}
    for code, rows in table.groupby("state_code"):
        finest = rows.iloc[int(np.argmin(rows["area"].str.len()))]
        carved = [a.code for a in areas().values() if a.level == "state" and a.parent == code]
        undivided = (str(code), *carved) if "including" in finest["area"] else ()
        found[undivided or units_of(str(code), "2011")] = float(finest["tfr"])
    return found


def tfr_against_nfhs(states: Histories, path: Path, number: int) -> pd.DataFrame:
    date = ROUNDS[number]
    rows = [
        (
            tfr,
            _ours(states, "tfr", units, date),
            _srs_tfr(states, units, date),
            _people(states, units),
        )
        for units, tfr in _surveyed_tfr(path, number).items()
    ]
    return pd.DataFrame(rows, columns=["nfhs", "ours", "srs", "people"])


def error_on_one_level(rows: pd.DataFrame, source: str) -> float:
    """The mean absolute gap in logs, in per cent, once the mean gap is taken out."""
    gaps = np.log(rows[source] / rows["nfhs"])
    return float(100 * np.abs(gaps - gaps.mean()).mean())


def _above(rows: pd.DataFrame, source: str) -> str:
    return f"{100 * np.expm1(np.log(rows[source] / rows['nfhs']).mean()):+.0f}"


def against_nfhs(states: Histories, paths: Mapping[str, Path]) -> Iterator[str]:
    columns = {}
    for number in ROUNDS:
        every = tfr_against_nfhs(states, paths["tfr"], number)
        large, small = every[every["people"] > _LARGE].dropna(), every[every["people"] <= _LARGE]
        columns[number] = {
            "Large states with a TFR in the SRS": len(large),
            "Our level above the NFHS's, %": _above(large, "ours"),
            "The SRS's level above it, %": _above(large, "srs"),
            "Our error on one level, %": f"{error_on_one_level(large, 'ours'):.1f}",
            "The SRS's error on one level, %": f"{error_on_one_level(large, 'srs'):.1f}",
            **{
                f"Standard deviation of the log TFR: {name}": f"{np.log(large[key]).std():.2f}"
                for key, name in (("nfhs", "NFHS"), ("ours", "ours"), ("srs", "SRS"))
            },
            "Small states": len(small),
            "Our error there on one level, %": f"{error_on_one_level(small, 'ours'):.1f}",
        }
    yield markdown(["Total fertility, NFHS round", *ROUNDS], pd.DataFrame(columns).itertuples())
    table = pd.read_csv(paths["q5"], dtype={"state_code": str}).dropna(subset="state_code")
    lines = []
    for which, own in table.query("state_code != '00' and u5mr > 0").groupby("round"):
        date = ROUNDS[int(str(which))] - 1
        listed = [units_of(code, "2011" if which == 3 else "today") for code in own["state_code"]]
        rows = pd.DataFrame(
            [(_ours(states, "q5", units, date), _people(states, units)) for units in listed],
            columns=["ours", "people"],
        ).assign(nfhs=own["u5mr"].to_numpy())
        for kind, part in rows.dropna().groupby(
            np.where(rows.dropna()["people"] > _LARGE, "large", "small")
        ):
            figures = f"{part['ours'].corr(part['nfhs']):.2f}", _above(part, "ours")
            error = f"{error_on_one_level(part, 'ours'):.0f}"
            lines.append([f"Round {which}, {len(part)} {kind} states", *figures, error])
    heads = ["Correlation", "Our level above the NFHS's, %", "Error on one level, %"]
    yield markdown(["Under-five mortality", *heads], lines)
