"""What each population can borrow from the series of its own state, or India from India's."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from scipy.special import ndtri

from india_series.geography.areas import INDIA, state_of, units
from india_series.methods.arrays import Array, blend, join_ages, per_age
from india_series.readers.cells.table import Mask
from india_series.readers.cells.vocabulary import SEXES
from india_series.regions.flags import Flags, flag
from india_series.regions.populations import BOTH, Populations

Tables = Mapping[str, pd.DataFrame]

BORROWED = ("rates", "life_tables", "fertility", "fit")
GROUPS = 17  # five-year groups, open at 80
Z = float(ndtri(0.95))  # intervals hold 90%, as the series' do
NEAR, FURTHEST = 2, 20  # years by which a decade may miss a series, unflagged and at all


class StateSeries:
    """Arrays run over the populations, and are NaN for those with no series to borrow from.

    `halves` are the middles of the two five-year periods before each census, the earlier first.
    """

    def __init__(self, populations: Populations, fits: Sequence[Tables]) -> None:
        tables = {name: pd.concat([fit[name] for fit in fits]) for name in BORROWED if fits}
        self._tables, keys = tables, populations.keys
        self.censuses = keys["census"].to_numpy()
        self.halves: Array = per_age(self.censuses) - [7.5, 2.5]
        # The series are on the borders of 2011, where Telangana and Ladakh are parts of states.
        of_2011 = {unit.code: state_of(unit.code, "2011") for unit in units()}
        given = keys["state_code"].to_numpy(dtype=object)
        self.codes = np.array([of_2011.get(code, code) for code in given], dtype=object)
        self.whole: Mask = (keys["level"] != "district").to_numpy() & (self.codes != "")
        self.whole &= (keys["residence"] == "total").to_numpy() & (self.codes == given)
        self._beyond = np.full(len(keys), np.inf)
        if tables:
            periods = tables["rates"].groupby("area_code")["start"].agg(["min", "max"])
            first, last = periods.reindex(self.codes).to_numpy(dtype=float).T + 2.5
            beyond = np.maximum(first - self.halves[:, 0], self.halves[:, 1] - last)
            self._beyond = np.nan_to_num(beyond, nan=np.inf)
        self.known: Mask = self._beyond <= FURTHEST
        self.current: Mask = self._beyond <= NEAR

    def rate(
        self, indicator: str, sex: int = BOTH, column: str = "value", years: Array | None = None
    ) -> Array:
        """A column of `rates` in the two halves, or in `years`."""
        return self._at("rates", column, years, 1, indicator=indicator, sex=SEXES[sex])[..., 0]

    def error(self, indicator: str) -> Array:
        """The sd of the log of a decade's mean. Its halves err together."""
        lower, upper = (self.rate(indicator, column=end) for end in ("lower", "upper"))
        return np.log(upper.sum(axis=-1) / lower.sum(axis=-1)) / (2 * Z)

    def years_lived(self) -> Array:
        """By half, sex and five-year group, out of one birth."""
        by_sex = [self._at("life_tables", "Lx", None, GROUPS + 1, sex=sex) for sex in SEXES[:BOTH]]
        lived = np.stack(by_sex, axis=-2) / 100_000
        return join_ages(lived[..., :1] + lived[..., 1:2], lived[..., 2:])

    def fertility_pattern(self) -> Array:
        """The decade's shares of total fertility at 10-14 to 50-54."""
        rates = self._at("fertility", "asfr", None, 7).mean(axis=1)
        return join_ages([0.0], rates / per_age(rates.sum(axis=-1)), [0.0])

    def counted(self) -> Array:
        """By sex and five-year group, the count of the whole state that its series was given."""
        counts = np.full((len(self.codes), 2, GROUPS), np.nan)
        if self.current.any():
            fit = self._tables["fit"]
            ages = fit[fit["source"] == "census"].astype({"age": int})
            wide = ages.pivot_table("observed", ["area_code", "year"], ["sex", "age"])
            columns = pd.MultiIndex.from_product([SEXES[:BOTH], range(0, 5 * GROUPS, 5)])
            rows = pd.MultiIndex.from_arrays([self.codes, self.censuses])
            counts[:] = wide.reindex(index=rows, columns=columns).to_numpy().reshape(counts.shape)
            # A scale hardly depends on how the children of a group 0-9 are parted.
            grouped = np.isnan(counts[..., 1])
            counts[grouped, :2] = counts[grouped, :1] / 2
            counts[~self.current] = np.nan
        return counts

    def poorly_fitted(self) -> Mask:
        return (self._at("rates", "poor", None, 1, indicator="tfr") > 0).any(axis=(1, 2))

    def outside(self, age: int, sex: int, values: Array, years: Array) -> Flags:
        """The flag for a life expectancy at `age` that the state's series does not allow.

        That is the interval of its e5, moved to `age`. A part of a state may also differ from
        the whole as much as the states differ among themselves.
        """
        if not self.known.any():
            return np.zeros(len(values), dtype=np.int64)
        when = per_age(years)
        lower, upper = (self.rate("e5", sex, end, when)[:, 0] for end in ("lower", "upper"))
        expected = self._at("life_tables", "ex", when, 1, sex=SEXES[sex], age=age)[:, 0, 0]
        e5 = self._rows("rates", indicator="e5", sex=SEXES[sex])
        between = e5[e5["area_code"] != INDIA].groupby("start")["value"].std().fillna(0).mean()
        allowed = np.hypot((upper - lower) / 2, np.where(self.whole, 0, Z * np.nan_to_num(between)))
        return flag("outside_state_series", self.current & (np.abs(values - expected) > allowed))

    def _rows(self, name: str, **wanted: object) -> pd.DataFrame:
        table = self._tables[name]
        for column, value in wanted.items():
            table = table[table[column] == value]
        return table

    def _at(
        self, name: str, column: str, years: Array | None, ages: int, **wanted: object
    ) -> Array:
        """By population, year and age: a line between periods' middles, and level beyond them."""
        when = self.halves if years is None else years
        found = np.full((*when.shape, ages), np.nan)
        if not self.known.any():
            return found
        rows = self._rows(name, **wanted)
        rows = rows.sort_values([key for key in ("start", "age") if key in rows])
        figures = rows["flags"].str.contains("poor_fit") if column == "poor" else rows[column]
        codes, starts = rows["area_code"].to_numpy(), rows["start"].to_numpy()
        for code in set(self.codes[self.known]):
            own, among = codes == code, self.codes == code
            values = figures.to_numpy(dtype=float)[own].reshape(-1, ages)
            middles = np.unique(starts[own]) + 2.5
            place = np.interp(when[among], middles, np.arange(len(middles)))
            before = np.nan_to_num(place).astype(int)
            after = np.minimum(before + 1, len(middles) - 1)
            found[among] = blend(values[before], values[after], per_age(place - before))
        found[~self.known] = np.nan
        return found
