"""Areas' names, and which state a district is in."""

import pandas as pd


def area_names(estimates: pd.DataFrame) -> dict[str, str]:
    return dict(estimates[["area_code", "area"]].drop_duplicates().to_numpy())


def state_codes(estimates: pd.DataFrame) -> "pd.Series[str]":
    """For each row of a district, the part of its code that names the state; else empty."""
    is_district = estimates["level"] == "district"
    states = set(estimates.loc[~is_district, "area_code"])

    def state_of(code: str) -> str:
        starts = [code[:at] for at, letter in enumerate(code) if letter == "-"]
        return next((start for start in reversed(starts) if start in states), [*starts, ""][0])

    codes = estimates["area_code"]
    return codes.map({code: state_of(code) for code in codes.unique()}).where(is_district, "")
