"""The table to start from: one row for each population, with only what is fit to cite."""

import numpy as np
import pandas as pd

from india_series.methods.arrays import Array
from india_series.readers.cells.table import Mask
from india_series.regions.age_structure import Ages
from india_series.regions.births import METHOD
from india_series.regions.findings import WHO, Findings
from india_series.regions.flags import Flags, flag, flag_names
from india_series.regions.populations import FEMALE, MALE

# Each column's indicator, sex, method and column among the estimates.
_CITED = {
    "population": ("population", "both", "enumerated", "value"),
    "tfr": ("tfr", "both", METHOD, "value"),
    "tfr_lower": ("tfr", "both", METHOD, "lower"),
    "tfr_upper": ("tfr", "both", METHOD, "upper"),
    "cbr": ("cbr", "both", METHOD, "value"),
    "smam_male": ("smam", "male", "hajnal", "value"),
    "smam_female": ("smam", "female", "hajnal", "value"),
}


def summary_table(findings: Findings, ages: Ages) -> pd.DataFrame:
    """A row's flags are those of all its figures."""
    populations, estimates = findings.populations, findings.rows("estimates")
    ratio, flags = _girls_per_1000_boys(findings, ages)
    flags |= populations.flags
    columns = {}
    for name, (indicator, sex, method, column) in _CITED.items():
        rows = estimates[estimates["indicator"] == indicator]
        rows = rows[(rows["sex"] == sex) & (rows["method"] == method)]
        places = rows["population"].to_numpy(dtype=np.intp)
        columns[name] = np.full(len(populations), np.nan)
        columns[name][places] = rows[column]
        flags[places] |= rows["flags"].to_numpy(dtype=np.int64)
    table = populations.keys[WHO].assign(**columns, girls_per_1000_boys=ratio)
    by_sex = [name for name in table if name not in (*WHO, "population")]
    table.loc[flags & flag("identical_sexes") > 0, by_sex] = np.nan
    return table.assign(flags=flag_names(flags))


def _girls_per_1000_boys(findings: Findings, ages: Ages) -> tuple[Array, Flags]:
    """At 0-6, as the Census of India gives it, or failing that at 0-9."""
    under_7, under_10 = (ages.below[:, [FEMALE, MALE], age] for age in (7, 10))
    grouped: Mask = np.isnan(under_7.sum(axis=-1))
    children = np.where(grouped[:, None], under_10, under_7)
    known = (children > 0).all(axis=-1) & ~ages.sexes_apart
    flags = flag("girls_under_10", grouped) | findings.populations.thin(children, ages.shares)
    return np.where(known, 1000 * children[:, 0] / children[:, 1], np.nan), np.where(
        known, flags, 0
    )
