"""Areas' names, which state a district is in, and the measures by which areas are compared."""

from dataclasses import dataclass

import pandas as pd


@dataclass(frozen=True)
class Measure:
    column: str
    title: str
    unit: str
    places: int
    needs: str
    method: str
    caveats: tuple[tuple[str, str], ...] = ()  # a flag, and what it means for this measure

    def note(self, rows: pd.DataFrame) -> str:
        """The method, and how many of these rows each caveat touches."""
        counts = ((rows["flags"].str.contains(flag).sum(), text) for flag, text in self.caveats)
        caveats = [f"For {count} of {len(rows)} areas {text}." for count, text in counts if count]
        return " ".join([self.method, *caveats])


MEASURES = {
    "tfr": Measure(
        "tfr",
        "Total fertility rate",
        "Births per woman",
        2,
        "a table of ages that parts 0-9 from 10-14, and abroad a q5",
        "By reverse survival of children under 10.",
        (("not_tied", "it is tied to no state's series"),),
    ),
    "girls_per_1000_boys": Measure(
        "girls_per_1000_boys",
        "Girls per 1,000 boys",
        "As counted",
        0,
        "a table of ages by sex",
        "At ages 0-6.",
        (("girls_under_10", "it is at ages 0-9"),),
    ),
    "smam_female": Measure(
        "smam_female",
        "Women's age at marriage",
        "Years",
        1,
        "a table of marital status, such as C-2",
        "The singulate mean age at marriage.",
    ),
    "whipple": Measure(
        "whipple",
        "Age heaping",
        "Whipple's index",
        0,
        "a table of single ages, such as C-13",
        "100 means no preference for ages that end in 0 or 5, and 500 that no other was given.",
    ),
}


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


def with_heaping(summary: pd.DataFrame, estimates: pd.DataFrame) -> pd.DataFrame:
    """The summary, with Whipple's index as a column."""
    key = ["area_code", "residence", "census"]
    rows = estimates[(estimates["indicator"] == "whipple") & (estimates["sex"] == "both")]
    return summary.merge(rows[key].assign(whipple=rows["value"]), "left", on=key)
