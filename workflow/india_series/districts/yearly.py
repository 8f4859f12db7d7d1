"""The tables `indicators` and `population`: districts' shares of their states' yearly figures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from india_series.districts.counts import named
from india_series.districts.flags import district_flags, district_kind
from india_series.districts.shares import Shares, starting_census, unit_shares, units_under
from india_series.districts.starting import parts_of
from india_series.geography.areas import districts
from india_series.methods.arrays import Array
from india_series.methods.threads import one_thread
from india_series.readers.states.shipped import KHAMMAM
from india_series.reconstruction.model.histories import Histories, bounds
from india_series.reconstruction.model.projection import AGES, SEXES

_ROWS = [
    *((name, sex) for name in ("population", "births") for sex in (*SEXES, "both")),
    ("share_under_15", "both"),
    ("share_60_plus", "both"),
]
_BROAD = slice(3), slice(3, 12), slice(12, None)  # under 15, 15-59, and 60 and over


@dataclass(frozen=True)
class StateYears:
    """A unit in the panel. Each pair is its likeliest history, as one draw, and its draws."""

    histories: Histories
    people: Sequence[Array]  # (draw, year, sex, AGES) on 1 July
    births: Sequence[Array]  # (draw, year, sex)
    kinds: Sequence[str]  # by year
    flags: Sequence[tuple[str, ...]]


def yearly_tables(
    units: Sequence[str], years: range, years_of: Callable[[str], StateYears]
) -> dict[str, pd.DataFrame]:
    """Of the districts that lie wholly in these units, which are read one at a time."""
    people = np.zeros((len(districts()), len(years), 2, len(AGES)))
    figures = np.full((3, len(districts()), len(years), len(_ROWS)), np.nan)
    kinds, flags = (np.empty(figures.shape[1:3], dtype=object) for _ in range(2))
    straddled, its_parts = units_under(KHAMMAM), []
    with one_thread():
        for unit in units:
            state, places = years_of(unit), parts_of(unit)[0]
            shares = unit_shares(unit, state.histories)
            people[places] += shares[0].yearly_people(years)[0] * state.people[0]
            pairs = zip(shares, state.people, state.births, strict=True)
            sums = [_sums(*pair, years) for pair in pairs]
            figures[:, places] = _figures(*sums)
            own = [place for place in places if districts()[place].unit == unit]
            kinds[own] = list(map(district_kind, state.kinds, years))
            flags[own] = [_flags(districts()[place].code, state) for place in own]
            if unit in straddled:
                its_parts.append([each[:, [straddled[unit]]] for each in sums])
    khammam = [district.code for district in districts()].index(KHAMMAM)
    figures[:, [khammam]] = (
        _figures(*map(np.add, *its_parts)) if len(its_parts) == len(straddled) else np.nan
    )
    places = np.flatnonzero(np.isfinite(figures).any(axis=(0, 2, 3)))
    who = named().iloc[places]
    names, sexes = zip(*_ROWS, strict=True)
    indicators = _grid(who, {"year": years}, {"indicator": names, "sex": sexes}).assign(
        **dict(zip(("value", "lower", "upper"), figures[:, places].reshape(3, -1), strict=True)),
        kind=pd.Categorical(kinds[places].ravel()).repeat(len(_ROWS)),
        flags=pd.Categorical(flags[places].ravel()).repeat(len(_ROWS)),
    )
    population = _grid(who, {"year": years}, {"sex": SEXES}, {"age": AGES})
    return {"indicators": indicators, "population": population.assign(value=people[places].ravel())}


def _sums(shares: Shares, people: Array, births: Array, years: range) -> Array:
    """Males, females, children, the old, and boys and girls born; each by part, year and draw.

    Ages are summed as they are multiplied, since all of them in all draws would fill a gigabyte.
    """
    weights, (draws, parts) = shares.weights(years), shares.people[0].shape[:2]
    people = np.asfortranarray(people, weights.dtype)
    broad = np.zeros((len(_BROAD), 2, parts, len(years), draws), weights.dtype)
    for own, weight in zip(shares.people, weights.T, strict=True):
        if (near := np.flatnonzero(weight)).size:
            span = slice(near[0], near[-1] + 1)
            state = people[:, span] * weight[span, None, None]
            for total, ages in zip(broad, _BROAD, strict=True):
                total[:, :, span] += np.einsum("dpsa,dysa->spyd", own[..., ages], state[..., ages])
    born = shares.yearly_births(years) * births.astype(weights.dtype)[:, None]
    return np.concatenate([broad.sum(axis=0), broad[::2].sum(axis=1), born.swapaxes(0, -1)])


def _figures(likeliest: Array, draws: Array) -> Array:
    """The value and its bounds, each by part, year and `_ROWS`."""
    rows = []
    for value, drawn in zip(_indicators(likeliest), _indicators(draws), strict=True):
        ends = bounds(drawn.reshape(value.size, -1).T)
        rows.append([value.ravel(), ends["lower"], ends["upper"]])
    return np.stack(rows, axis=-1).reshape(3, *likeliest.shape[1:3], len(_ROWS))


def _indicators(sums: Array) -> list[Array]:
    males, females, children, old, boys, girls = sums
    everyone = males + females
    shares = 100 * children / everyone, 100 * old / everyone
    return [males, females, everyone, boys, girls, boys + girls, *shares]


def _flags(district: str, state: StateYears) -> list[str]:
    own = district_flags(starting_census(state.histories))[district]
    return [";".join([*own, *of_year]) for of_year in state.flags]


def _grid(who: pd.DataFrame, *axes: dict[str, Sequence[object]]) -> pd.DataFrame:
    """Every district with every row of each axis, the last changing fastest."""
    tables = [who, *(pd.DataFrame(axis) for axis in axes)]
    rows = np.indices([len(table) for table in tables], dtype=np.int32).reshape(len(tables), -1)
    return pd.DataFrame(
        {
            name: column.to_numpy()[own]
            if column.dtype.kind == "i"
            else pd.Categorical(column).take(own)
            for table, own in zip(tables, rows, strict=True)
            for name, column in table.items()
        }
    )
