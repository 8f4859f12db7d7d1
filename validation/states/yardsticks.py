"""The states' series against figures that never enter it: the NFHS, and the stock of migrants."""

from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from validation.reconstruction.markdown import markdown

FILES = {
    "tfr": "nfhs_tfr_by_state*.csv",  # state_code, area, round, tfr
    "q5": "nfhs_rates_by_state*.csv",  # state_code, round, u5mr
    "migrants": "*interstate_migrant_stock.csv",  # from_state_code, to_state_code, persons
}
# The middle of what a round asks about: three years of births, and five of deaths.
_ROUNDS = [("tfr", 1, 1991.3), ("tfr", 2, 1997.5), ("tfr", 3, 2004.7), ("q5", 3, 2003.7)]
_LARGE = 10_000_000  # people in 2011


def _at(rates: pd.DataFrame, indicator: str, date: float) -> pd.DataFrame:
    """Each area's value and bounds, between the middles of two periods."""
    rows = rates[(rates["indicator"] == indicator) & (rates["sex"] == "both")]
    found = {
        code: [
            np.interp(date, own["start"] + 2.67, own[end]) for end in ("value", "lower", "upper")
        ]
        for code, own in rows.groupby("area_code")
    }
    return pd.DataFrame(found, ["value", "lower", "upper"]).T


def _survey(paths: Mapping[str, Path], indicator: str, number: int) -> "pd.Series[float]":
    """Only the states whose borders were those of 2011."""
    table = pd.read_csv(paths[indicator], dtype={"state_code": str}).dropna(subset="state_code")
    table = table[(table["round"] == number) & (table["state_code"] != "00")]
    if indicator == "q5":
        return table.set_index("state_code")["u5mr"]
    undivided = table["area"].str.contains("including") & ~table["area"].str.contains("Telangana")
    return table[~undivided].set_index("state_code")["tfr"]


def against_nfhs(
    states: Mapping[str, pd.DataFrame], india: pd.DataFrame, paths: Mapping[str, Path]
) -> Iterator[str]:
    sizes = states["population"].query("year == 2011").groupby("area_code")["value"].sum()
    rows, latest = [], {}
    for indicator, number, date in _ROUNDS:
        survey, ours = _survey(paths, indicator, number), _at(states["rates"], indicator, date)
        national = _at(india, indicator, date)["value"].item()
        latest[indicator] = ours["value"].reindex(survey.index), survey
        for kind, large in (("large", True), ("small", False)):
            seen = survey[(sizes[survey.index] > _LARGE) == large]
            own = ours.loc[seen.index]
            errors, rival = own["value"] / seen - 1, national / seen - 1
            rows.append(
                [
                    f"{indicator}, round {number}, {len(seen)} {kind} states",
                    f"{own['value'].corr(seen):.2f}",
                    f"{100 * errors.mean():+.0f}",
                    *(f"{100 * each.abs().mean():.0f}" for each in (errors, rival)),
                    f"{100 * seen.between(own['lower'], own['upper']).mean():.0f}",
                ]
            )
    heads = ["Correlation", "Ours above it, %", "Error, %", "Of India's rate, %", "Inside, %"]
    yield markdown(["Against the NFHS", *heads], rows)
    names = states["rates"].groupby("area_code")["area"].first()
    table = pd.concat([*latest["tfr"], *latest["q5"]], axis=1).rename(names.to_dict()).sort_index()
    yield markdown(
        ["Round 3, 2005-06", "TFR", "NFHS", "q5", "NFHS"],
        [
            [
                name,
                *(
                    f"{v:.{digits}f}".replace("nan", "")
                    for v, digits in zip(row, (1, 1, 0, 0), strict=True)
                ),
            ]
            for name, *row in table.itertuples()
        ],
    )


def against_migrant_stock(states: Mapping[str, pd.DataFrame], path: Path) -> str:
    """The stock is of all durations and omits those abroad, so only sign and rank are compared."""
    stock = pd.read_csv(path, dtype={"from_state_code": str, "to_state_code": str})
    arrived, left = (stock.groupby(f"{end}_state_code")["persons"].sum() for end in ("to", "from"))
    sizes = states["population"].query("year == 2011").groupby("area_code")["value"].sum()
    moved = states["rates"].query("indicator == 'net_migrants' and sex == 'both'")
    ours, net = moved.groupby("area_code")["value"].sum(), (arrived - left)[sizes.index]
    rows = []
    for kind, codes in (("All", sizes.index), ("Large", sizes.index[sizes > _LARGE])):
        shares, gained = [(each / sizes)[codes] for each in (ours, net)], (net[codes] > 0).sum()
        rows.append(
            [
                f"{kind}, {len(codes)} states",
                ((shares[0] > 0) == (shares[1] > 0)).sum(),
                max(gained, len(codes) - gained),
                f"{ours[codes].corr(net[codes], method='spearman'):.2f}",
                f"{shares[0].corr(shares[1], method='spearman'):.2f}",
            ]
        )
    heads = ["Same sign", "With one sign for all", "Rank correlation, persons", "Per head"]
    return markdown(["Net migrants of 1971-2011 and the stock of 2011", *heads], rows)
