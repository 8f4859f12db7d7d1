"""Lahiri (2004): cumulative survival ratios of women in Sweden and in India."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from india_series.home import resource
from india_series.methods import survival_ratios as ratios
from india_series.methods.age_groups import close_at, scale_to
from india_series.methods.arrays import Array, floats, sum_from
from india_series.methods.life_table import LifeTable
from india_series.methods.model_levels import median_level
from india_series.methods.model_tables import matching_table
from india_series.methods.preston_bennett import intercensal
from india_series.readers.files.own_tables import columns, rows
from india_series.readers.models import model_family
from india_series.replication.default_chain import default_chain
from india_series.replication.printed import Paper, Sheet
from india_series.replication.tolerances import COUNT, GROWTH_RATE, SURVIVORSHIP, YEARS
from india_series.steps.census import enumerated

_INDIA_AGES, _SWEDEN_AGES = range(30, 70, 5), range(55, 80, 5)


@dataclass(frozen=True)
class Application:
    """The method's results for one population. Every array starts at age 5."""

    growth_above: Array
    means: Array
    ten_year: Array
    five_year: Array
    levels: Array
    table: LifeTable


def _apply(sizes: Array, growth_above: Array, family: str, trusted: range) -> Application:
    """His variances are not printed: ours are those of West women at the level found."""
    tables, west = model_family(family, "female"), model_family("West", "female")
    ages, last_age = range(5, 5 * len(sizes) - 5, 5), 5 * len(sizes) - 5
    level = floats(np.median(west.expectancy(0)))
    for _ in range(2):
        model = matching_table(west, west.expectancy(0), level)
        variance = ratios.death_age_variance(model, growth_above[-2], last_age)
        means = ratios.mean_ages(sizes, growth_above, variance, last_age)
        ten_year = ratios.cumulative_ratios(sizes, growth_above, means)
        five_year = ratios.split_by_roots(ten_year)
        levels = ratios.levels_of_ratios(five_year, ages, tables)
        level = median_level(levels[[ages.index(age) for age in trusted]])
    table = matching_table(tables, tables.expectancy(0), level)
    return Application(growth_above, means, ten_year, five_year, levels, table)


def _sweden(sheet: Sheet) -> Application:
    sizes, rates = sheet.column("mean size"), sheet.column("growth rate")
    return _apply(sizes, sum_from(sizes * rates) / sum_from(sizes), "West", _SWEDEN_AGES)


def _india(first: Array, second: Array) -> Application:
    growth_above = intercensal(sum_from(first), sum_from(second), 10)[1]
    return _apply(intercensal(first, second, 10)[0], growth_above, "South Asian", _INDIA_AGES)


def _printed_censuses(sheet: Sheet) -> tuple[Array, Array]:
    """The two censuses that have his mean sizes and growth rates."""
    growth = 10 * sheet.column("growth rate")
    first = sheet.column("mean size") * growth / np.expm1(growth)
    return first, first * np.exp(growth)


def _as_enumerated(census: int) -> Array:
    """Women from age 5 on the census's own territory, with unstated ages spread."""
    table = rows(resource("census/census_age.csv"), census=str(census), sex="female")
    stated = [row for row in table if row["age"] != "not stated"]
    counts = scale_to(columns(stated, "count")[0], columns(table, "count").sum())
    return close_at(counts, 75)[1:]


def _fill(paper: Paper, ratio_table: str, level_table: str, result: Application) -> None:
    first, second = paper[ratio_table], paper[level_table]
    first.put_column("growth above", result.growth_above, GROWTH_RATE)
    first.put_column("mean age above", result.means, YEARS)
    first.put_column("ten-year ratio", result.ten_year, SURVIVORSHIP)
    second.put_column("five-year ratio", result.five_year, SURVIVORSHIP)
    second.put_column("level", np.where(np.isinf(result.levels), np.nan, result.levels), YEARS)
    second.put_column("e", result.table.expectancies()[2:], YEARS)


def replicate(paper: Paper) -> None:
    sweden, india = _sweden(paper["table_1"]), _india(*_printed_censuses(paper["table_3"]))
    _fill(paper, "table_1", "table_2", sweden)
    _fill(paper, "table_3", "table_4", india)
    sizes, rates = intercensal(_as_enumerated(1981), _as_enumerated(1991), 10)
    paper["table_3"].put_column("mean size", sizes, COUNT, basis="primary")
    paper["table_3"].put_column("growth rate", rates, GROWTH_RATE, basis="primary")

    official = rows(resource("srs/srs_life_tables.csv"), sex="female")
    decade = [[row for row in official if row["first_year"] == year] for year in ("1981", "1986")]
    mean = np.mean([columns(table, "ex_official")[0, 2:] for table in decade], axis=0)
    paper["table_4"].put_column("official e", mean, YEARS, basis="primary")

    text = paper["text"]
    text.put("Sweden median level", "value", sweden.table.expectancy(0), YEARS)
    text.put("Sweden median level in the footnote", "value", median_level(sweden.levels[9:]), YEARS)
    text.put("India median level", "value", india.table.expectancy(0), YEARS)


def survival_ratios(paper: Paper) -> pd.DataFrame:
    """Every kind of ratio for his two populations, and for India on one territory."""
    chain, sweden = default_chain("main"), paper["table_1"]
    first, second = (close_at(enumerated(chain, at, "female")[0], 75)[1:] for at in (1981, 1991))
    conventional = ratios.conventional_ratios(*map(sweden.column, ("mean size", "growth rate")))
    lines = _tidy("Sweden 1966-70", "printed", _sweden(sweden), conventional)
    for name, basis, censuses in (
        ("India 1981-91, as printed", "printed", _printed_censuses(paper["table_3"])),
        ("India 1981-91, one territory", "primary", (first, second)),
    ):
        result = _india(*censuses)
        by_14 = ratios.decennial_cumulative_ratios(*censuses, result.means)
        conventional = ratios.conventional_ratios(*intercensal(*censuses, 10))
        decennial = {
            "conventional_10_decennial": ratios.decennial_ratios(*censuses),
            "cumulative_10_decennial": by_14,
        }
        lines += _tidy(name, basis, result, conventional, **decennial)
    return pd.DataFrame(lines, columns=["population", "measure", "age", "value", "basis"])


def _tidy(
    name: str, basis: str, result: Application, conventional: Array, **more: Array
) -> list[tuple[str, str, int, float, str]]:
    measures = more | {
        "conventional_10": conventional,
        "conventional_5_by_roots": ratios.split_by_roots(conventional),
        "conventional_5_from_cumulative": ratios.conventional_from_cumulative(result.five_year),
        "cumulative_10": result.ten_year,
        "cumulative_5_by_roots": result.five_year,
        "cumulative_5_by_identity": ratios.split_by_identity(conventional, result.ten_year),
        "level_e0": np.where(np.isinf(result.levels), np.nan, result.levels),
        "life_expectancy": result.table.expectancies()[2:16],
    }
    return [
        (name, measure, 5 + 5 * group, value, basis)
        for measure, values in measures.items()
        for group, value in enumerate(values)
    ]
