"""Gather estimates, their detail by age, and what was left out and why."""

from collections import defaultdict

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from india_series.methods.arrays import Array
from india_series.readers.cells.table import Mask
from india_series.readers.cells.vocabulary import SEXES
from india_series.regions.flags import Flags, flag, flag_names
from india_series.regions.populations import Populations

WHO = ["area_code", "area", "level", "residence", "census"]
COLUMNS = {
    "estimates": [
        *("indicator", "sex", "method", "reference_year", "value", "flags"),
        *("lower", "upper"),
    ],
    "births": ["reference_year", "births", "unscaled_tfr", "unscaled_cbr"],
    "left_out": ["indicator", "sex", "method", "reason"],
    "widowhood_by_age": ["sex", "method", "age", "to_age", "survivorship", "e20", "reference_year"],
    "fertility_by_age": ["age", "ratio", "q5", "mean_age", "tfr", "reference_year"],
    "intercensal_by_age": ["sex", "method", "age", "growth_rate", "expectancy", "survival_ratio"],
    "orphanhood_by_age": ["sex", "age", "to_age", "survivorship", "e20", "reference_year"],
    "children_by_age": ["sex", "age", "to_age", "risk", "q5", "reference_year"],
}


class Findings:
    def __init__(self, populations: Populations) -> None:
        self.populations = populations
        self._parts: dict[str, list[pd.DataFrame]] = defaultdict(list)

    def add(self, table: str, where: Mask, **columns: ArrayLike) -> None:
        """Rows for the chosen populations. A column is one value, or has one for each of them."""
        if where.any():
            self._parts[table].append(
                pd.DataFrame({"population": np.flatnonzero(where), **columns})
            )

    def add_by_age(self, table: str, where: Mask, **columns: ArrayLike) -> None:
        """Like `add`, for columns that broadcast over the chosen populations and then age."""
        arrays = {name: column for name, column in columns.items() if not isinstance(column, str)}
        spread = np.broadcast_arrays(np.flatnonzero(where)[:, None], *arrays.values())
        flat = dict(zip(["population", *arrays], map(np.ravel, spread), strict=True))
        if where.any():
            self._parts[table].append(pd.DataFrame(columns | flat))

    def rows(self, name: str) -> pd.DataFrame:
        """A table so far, with each row's place among the populations and its flags as bits."""
        parts = self._parts[name] or [pd.DataFrame()]
        return pd.concat(parts, ignore_index=True).reindex(columns=["population", *COLUMNS[name]])

    def table(self, name: str) -> pd.DataFrame:
        if not self._parts[name]:
            return pd.DataFrame(columns=[*WHO, *COLUMNS[name]])
        rows = self.rows(name).sort_values("population", kind="stable")
        who = self.populations.keys[WHO].iloc[rows["population"]].reset_index(drop=True)
        table = pd.concat([who, rows[COLUMNS[name]].reset_index(drop=True)], axis=1)
        if "flags" in table:
            table["flags"] = flag_names(table["flags"].to_numpy())
        if "reference_year" in table:
            table["reference_year"] = table["reference_year"].round(2)
        return table


class Estimate:
    """One indicator, sex and method for all populations. Each gets a value or a reason."""

    def __init__(
        self, findings: Findings, indicator: str, sex: int, method: str, among: Mask | None = None
    ) -> None:
        self._findings = findings
        self._labels = {"indicator": indicator, "sex": SEXES[sex], "method": method}
        self.left = np.ones(len(findings.populations), bool) if among is None else among.copy()

    def leave_out(self, where: Mask, reason: str) -> None:
        self._findings.add("left_out", self.left & where, **self._labels, reason=reason)
        self.left = self.left & ~where

    def give(
        self,
        values: Array,
        years: Array,
        flags: Flags,
        among: Mask | None = None,
        interval: tuple[Array, Array] | tuple[()] = (),
    ) -> None:
        """Every array runs over all populations. A NaN fitted no model table."""
        chosen = self.left if among is None else self.left & among
        outside = ~np.isfinite(values)
        flags = flags | self._findings.populations.flags | flag("outside_model_tables", outside)
        self._findings.add(
            "estimates",
            chosen,
            **self._labels,
            reference_year=years[chosen],
            value=np.where(outside, np.nan, values)[chosen],
            flags=flags[chosen],
            **{name: end[chosen] for name, end in zip(("lower", "upper"), interval, strict=False)},
        )
        self.leave_out(chosen & outside, "the data lie outside the model life tables")


def spread(values: Array, where: Mask) -> Array:
    """Values of the chosen populations, as an array over all of them."""
    whole = np.full((len(where), *values.shape[1:]), np.nan)
    whole[where] = values
    return whole
