"""Share out two gaps that the chain leaves: the sex ratio of 2011, and men's census e5."""

from dataclasses import replace

import numpy as np

from india_series.reconstruction.india.fit import India
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.projection import Components, project
from india_series.steps.census import census_total, enumerated
from india_series.steps.intercensal import e5_from, table_between
from india_series.steps.projection import sex_ratio
from india_series.steps.srs_life_tables import srs_e5
from validation.population import SEXES, Array
from validation.reconstruction.markdown import markdown


def _fitted(india: India) -> Components:
    return india.fit.problem.prior.components(india.fit.posterior.mode)


def _steps(title: str, columns: dict[str, dict[str, float]], digits: int) -> str:
    """The first figure, each change from the one before, and the last figure."""
    names = list(next(iter(columns.values())))
    figures = np.array([list(column.values()) for column in columns.values()]).T
    rows = [[names[0], *(f"{x:.{digits}f}" for x in figures[0])]]
    for name, changes in zip(names[1:], np.diff(figures, axis=0), strict=True):
        rows.append([name, *(f"{x:+.{digits}f}" for x in changes)])
    rows.append(["From the counts", *(f"{x:.{digits}f}" for x in figures[-1])])
    return markdown([title, *columns], rows)


def sex_ratio_table(india: India) -> str:
    fitted, centre = _fitted(india), india.fit.problem.prior.centre
    parts = replace(fitted, migration=0 * fitted.migration, hazards=centre.hazards)
    parts = replace(parts, sex_ratio_at_birth=centre.sex_ratio_at_birth)
    figures = {"The chain's projection": float(sex_ratio(india.chain, 2001, "final")[0])}
    for name, change in (
        ("The base, fertility and five-year life tables", {}),
        ("Mortality, and so the SRS's errors", {"hazards": fitted.hazards}),
        ("The sex ratio at birth", {"sex_ratio_at_birth": fitted.sex_ratio_at_birth}),
        ("Migration", {"migration": fitted.migration}),
    ):
        parts = replace(parts, **change)  # type: ignore[arg-type]
        figures[name] = indicator(project(parts), "sex_ratio")[0, parts.periods.index(2006)]
    males, females = (census_total(india.chain, 2011, sex)[0] for sex in SEXES)
    figures["The census's coverage"] = 1000 * females / males
    return _steps("Women per 1,000 men", {"2011": figures}, 1)


def _census_e5(india: India, decade: int) -> dict[str, float]:
    chain, fitted, history = india.chain, _fitted(india), india.fit.history
    at = fitted.periods.index(decade)
    closed = fitted.migration.copy()
    closed[:, at : at + 2] = 0
    labels, coverage, _ = india.fit.error("coverage")
    censuses = decade, decade + 10
    covered = np.exp([coverage[labels.index((0, year, "male", None))] for year in censuses])

    def variable_r(men: Array) -> float:
        table = table_between(chain, decade, "male", men[:1], men[1:])
        return float(e5_from(chain, "male", table.expectancy(10), table.expectancy(15))[0])

    fitted_e5 = indicator(history, "e5", "male")[0, at : at + 2].mean()
    men = history.population[0, [at, at + 2], 0]
    return {
        "The SRS's life tables": srs_e5(chain, decade, "male")[0],
        "Deaths that the SRS missed, and old age": fitted_e5,
        "The method's own error": variable_r(
            project(replace(fitted, migration=closed)).population[0, [at, at + 2], 0]
        ),
        "Migration": variable_r(men),
        "The censuses' coverage": variable_r(men * covered[:, None]),
        "Misstated ages": variable_r(np.vstack([enumerated(chain, y, "male") for y in censuses])),
    }


def census_e5_table(india: India) -> str:
    columns = {f"{at}-{at + 10}": _census_e5(india, at) for at in (1991, 2001)}
    return _steps("Men's e5 by variable-r", columns, 1)
