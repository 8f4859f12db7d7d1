"""Compare results with the committed ones."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from india_series.errors import InputError
from india_series.home import HOME
from india_series.publish.tables import wide
from india_series.replication.status import worsened

REFERENCE = HOME / "results/reference"
# Another processor changes the last bits of exp, which can turn the fourth decimal of a table.
_ABSOLUTE, _RELATIVE = 1.5e-4, 1e-7
# A fit's slopes are differences, which magnify those bits. Net migrants may be near 0, so a
# fitted figure is also allowed a share of its interval's width.
_FITTED_RELATIVE, _OF_WIDTH = 1e-5, 1e-4
_LABELS = (
    *("paper", "table", "row", "column", "scenario", "question", "method", "source", "counts"),
    *("area_code", "area", "variant", "kind", "age", "indicator", "sex", "census", "wives_age"),
    *("year", "start", "end"),
)
_PROSE = ("note", "summary")
_MOST_LINES = 40


def differences(expected: pd.DataFrame, found: pd.DataFrame) -> Iterator[str]:
    """A line for each cell that moved, and each row or column that came or went."""
    for column in expected.columns.symmetric_difference(found.columns):
        yield f"column {column} is {'new' if column in found else 'missing'}"
    columns = expected.columns.intersection(found.columns)
    labels = [column for column in columns if column in _LABELS]
    old, new = (table.set_index(_row_names(table, labels)) for table in (expected, found))
    for row in old.index.symmetric_difference(new.index):
        yield f"row {row} is {'new' if row in new.index else 'missing'}"
    rows = old.index.intersection(new.index)
    old, new = old.loc[rows], new.loc[rows]
    for column in columns.difference([*labels, *_PROSE], sort=False):
        if (before := old[column]).equals(after := new[column]):
            continue
        relative, absolute = _tolerances(old, column)
        numbers = (pd.to_numeric(cells, errors="coerce") for cells in (after, before))
        same = (before == after) | np.isclose(*numbers, rtol=relative, atol=absolute)  # type: ignore[call-overload]
        for row in rows[~same]:
            yield f"{row}: {column} {before[row] or 'empty'} -> {after[row] or 'empty'}"


def _tolerances(table: pd.DataFrame, column: str) -> tuple[float, "float | pd.Series[float]"]:
    if "area_code" not in table:
        return _RELATIVE, _ABSOLUTE
    ends, last_digit = ["lower", "upper"], _ABSOLUTE
    if column in wide.VARIABLES and "population_lower" in table:  # the panel in wide form
        ends = [f"{column.removesuffix('_lower').removesuffix('_upper')}_{end}" for end in ends]
        last_digit = 1.5 * 10.0 ** -wide.places(column)
    lower, upper = (
        pd.to_numeric(x, errors="coerce") for _, x in table.reindex(columns=ends).items()
    )
    return _FITTED_RELATIVE, last_digit + _OF_WIDTH * (upper - lower).fillna(0)


def _row_names(table: pd.DataFrame, labels: list[str]) -> pd.Index:
    names = pd.Series([" ".join(row) for row in table[labels].to_numpy()], dtype=str)
    repeats = names.groupby(names).cumcount()
    return pd.Index(
        [f"{name} #{n + 1}" if n else name for name, n in zip(names, repeats, strict=True)]
    )


def _read(path: Path) -> pd.DataFrame:
    return pd.read_csv(path, dtype=str, keep_default_na=False)


def check_results(results: list[Path]) -> None:
    built = {path.relative_to("results"): path for path in results}
    committed = {path.relative_to(REFERENCE): path for path in REFERENCE.rglob("*.csv")}
    lines = [
        f"{name}: {'not in the reference' if name in built else 'not built'}"
        for name in sorted(built.keys() ^ committed.keys())
    ]
    for name in (name for name in built if name in committed):
        expected, found = _read(committed[name]), _read(built[name])
        if name.name == "replication.csv":
            lines = [
                f"{name}: status got worse: {cell}" for cell in worsened(expected, found)
            ] + lines
        lines += [f"{name}: {line}" for line in differences(expected, found)]
    if lines:
        more = f"\n  and {len(lines) - _MOST_LINES:,} more" if len(lines) > _MOST_LINES else ""
        listed = "".join(f"\n  {line}" for line in lines[:_MOST_LINES])
        raise InputError(
            f"the results differ from results/reference/ in {len(lines):,} places:{listed}{more}\n"
            "If the change is meant, accept it with './run update_reference' and commit the result."
        )
    print(f"All {len(built)} tables match results/reference/.")
