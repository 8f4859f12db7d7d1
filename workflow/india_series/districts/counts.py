"""The censuses' counts of the districts. Arrays run over `geography.areas.districts()`."""

from functools import cache

import numpy as np
import pandas as pd

from india_series.geography.areas import areas, districts, state_of
from india_series.home import resource
from india_series.methods.arrays import Array
from india_series.readers.cells.vocabulary import RESIDENCES
from india_series.reconstruction.model.projection import AGES, SEXES

LAST_CENSUS = 2011
CENSUSES = range(1901, LAST_CENSUS + 1, 10)
BROAD_AGES = (0, 5, 15, 60)  # the first of each group in 2001

_TEXT = {"district_code": str}


def _numbers() -> list[str]:
    return [district.code[3:] for district in districts()]


def named() -> pd.DataFrame:
    """The columns with which every table starts. `state` is today's."""
    rows = [(d.code, d.name, areas()[state_of(d.code, "today")].name) for d in districts()]
    return pd.DataFrame(rows, columns=["area_code", "area", "state"])


@cache
def _totals() -> pd.DataFrame:
    table = pd.read_csv(resource("districts/census_totals.csv"), dtype=_TEXT)
    return table.assign(place=pd.Index(_numbers()).get_indexer(pd.Index(table["district_code"])))


def census_table() -> pd.DataFrame:
    """A count bears the year in which it was taken, and one that is lacking has no row."""
    counts = _totals().sort_values(["place", "year"])
    who = named().iloc[counts["place"].to_numpy().repeat(2)].reset_index(drop=True)
    return who.assign(
        year=counts["year"].to_numpy().repeat(2),
        sex=np.tile(SEXES, len(counts)),
        value=counts[["males", "females"]].to_numpy().ravel(),
    )


@cache
def totals() -> Array:
    """By district, `CENSUSES` and sex; NaN where there is no count.

    The Portuguese and French counts, such as those of 1948 and 1960, go to India's nearest.
    """
    counts, found = _totals(), np.full((len(districts()), len(CENSUSES), 2), np.nan)
    nearest = np.rint((counts["year"].to_numpy() - CENSUSES.start) / 10).astype(int)
    found[counts["place"].to_numpy(), nearest] = counts[["males", "females"]].to_numpy()
    return found


@cache
def ages_of_2011() -> Array:
    """By district, residence and sex: the five-year groups, and last those of unstated age."""
    table = pd.read_csv(resource("districts/ages_2011.csv"), dtype=_TEXT)
    rows = pd.MultiIndex.from_product([_numbers(), RESIDENCES, SEXES])
    counts = table.set_index(["district_code", "residence", "sex"]).reindex(rows)
    return counts.to_numpy(dtype=float).reshape(-1, len(RESIDENCES), 2, len(AGES) + 1)


@cache
def ages_of_2001() -> Array:
    """By district and `BROAD_AGES`, sexes together; NaN where the borders have changed since."""
    table = pd.read_csv(resource("districts/ages_2001.csv"), dtype=_TEXT)
    first_ages = table["age"].str.extract(r"(\d+)", expand=False).astype(int)
    wide = table.assign(age=first_ages).pivot_table("persons", "district_code", "age")
    return wide.reindex(index=_numbers(), columns=BROAD_AGES).to_numpy(dtype=float)


def states_in_2001() -> dict[str, Array]:
    """Each state of 2011 by sex and age. The table has 0-6, of which 0-4 is taken as five parts."""
    table = pd.read_csv(resource("states/census_ages.csv"), dtype={"state_code": str})
    found = {}
    for code, rows in table[table["census"] == 2001].groupby("state_code"):
        counts = rows[["males", "females"]].to_numpy(dtype=float).T
        counts[:, :2] += np.outer(counts[:, 0], [-2 / 7, 2 / 7])
        found[str(code)] = counts
    return found
