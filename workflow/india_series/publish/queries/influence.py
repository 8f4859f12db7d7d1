"""Show which observations moved a reconstructed number most from its prior."""

import textwrap
from pathlib import Path
from typing import Any

import pandas as pd

from india_series.errors import InputError, listing
from india_series.geography.areas import INDIA, areas
from india_series.geography.finding import find_area
from india_series.names import period_label
from india_series.publish.queries.results import require
from india_series.storage.tables import read_table

_DECIMALS = {"tfr": 3, "sex_ratio_at_birth": 4, "births": 0, "deaths": 0, "net_migrants": 0}


def explain_reconstructed(indicator: str, period: str, sex: str, area: str, results: Path) -> str:
    """`area` is India or a state, by name or code."""
    found = find_area(area, "2011")
    if found.unit:
        raise InputError(
            f"{found.name} is a district, which has no five-year rates. Explain its population or "
            f"births in a year from 2011, or give its state, {areas()[found.parent].name}"
        )
    code = found.code
    target = "reconstruction" if code == INDIA else "states"
    rates = _table(results, target, "rates")
    if code not in set(rates["area_code"]):
        raise InputError(
            f"{results / target} has no rates for '{area}'. {listing(rates['area'].unique())}"
        )
    rate = _find(rates[rates["area_code"] == code], indicator, period, sex)
    keys = {key: rate[key] for key in ("area_code", "indicator", "sex", "start")}
    moves = _where(_table(results, target, "influence"), **keys)
    reports = _where(_table(results, target, "fit"), area_code=code)
    digits = _DECIMALS.get(indicator, 2)
    value, lower, upper = (f"{rate[name]:,.{digits}f}" for name in ("value", "lower", "upper"))
    span, prior = period_label(rate["start"], rate["end"]), moves["prior"].iloc[0]
    lines = [("the prior's centre", f"{prior:,.{digits}f}", "")]
    for move in moves.sort_values("effect", key=abs, ascending=False).to_dict("records"):
        seen = _where(reports, source=move["source"], year=move["year"])
        name = f"{move['source']} {move['year']}" if len(seen) else move["source"]
        lines.append((name, f"{move['effect']:+,.{digits}f}", _reported(seen)))
    rest = rate["value"] - prior - moves["effect"].sum()
    lines += [("all the rest", f"{rest:+,.{digits}f}", ""), ("the estimate", value, "")]
    widths = [max(len(row[column]) for row in lines) for column in (0, 1)]
    return "\n".join(
        [
            f"{indicator}, {sex}, {span}, {rate['area']}, reconstructed: {value} {rate['unit']}",
            f"90% interval {lower} to {upper} (basis: {rate['basis']})",
            *([f"Flags: {rate['flags'].replace(';', ', ')}"] if rate["flags"] else []),
            "",
            "What moved it from its prior, largest first:",
            *(f"  {a:<{widths[0]}}  {b:>{widths[1]}}  {c}".rstrip() for a, b, c in lines),
            "",
            *textwrap.wrap(
                "A source moves the estimate by how far it lies from the prior, so sources can "
                f"pull against each other. {results / target / 'fit.csv'} has every observation.",
                100,
            ),
        ]
    )


def _table(results: Path, target: str, name: str) -> pd.DataFrame:
    if not (path := results / target / f"{name}.parquet").is_file():
        raise InputError(
            f"no finished results in {results / target}/. Build them with: india-series run "
            f"{target} (in a checkout: ./run {target})"
        )
    return read_table(path)


def _where(table: pd.DataFrame, **wanted: Any) -> pd.DataFrame:
    return table[(table[list(wanted)] == pd.Series(wanted)).all(axis=1)]


def _find(rates: pd.DataFrame, indicator: str, period: str, sex: str) -> dict[Any, Any]:
    require("indicator", indicator, list(rates["indicator"].unique()))
    rates = _where(rates, indicator=indicator)
    require(f"{indicator} for sex", sex, list(rates["sex"].unique()))
    spans = {
        period_label(row["start"], row["end"]): row
        for row in _where(rates, sex=sex).to_dict("records")
    }
    for row in spans.values():
        if period in (str(row["start"]), f"{row['start']}-{row['end']}"):
            return row
    advice = " A single year needs the target panel." * period.isdigit()
    require(f"{indicator} for period", period, spans, advice)
    return spans[period]


def _reported(seen: pd.DataFrame) -> str:
    if len(seen) > 2:
        return f"{len(seen)} figures"
    figures = [
        format(value, ",.0f" if value >= 1000 else ".4g") + ("" if sex == "both" else f" ({sex})")
        for value, sex in zip(seen["observed"], seen["sex"], strict=True)
    ]
    return f"reported {', '.join(figures)}" if figures else ""
