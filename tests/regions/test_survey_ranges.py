"""Survey answers beyond a method's range are flagged."""

import pandas as pd
import pytest

from india_series.api import estimate_regions
from tests.conftest import ROOT

ORPHANS, CHILDREN = (
    pd.read_csv(ROOT / f"examples/made_up/{name}.csv", skiprows=1).head(7)
    for name in ("orphanhood", "children")
)


def test_only_the_implausible_are_flagged():
    falling = CHILDREN.assign(**{c: CHILDREN[c].to_numpy()[::-1] for c in CHILDREN.columns[-2:]})
    tables = {
        "usual orphans": ORPHANS,
        "usual children": CHILDREN,
        "young mothers": ORPHANS.assign(mean_age=18),
        "old mothers": ORPHANS.assign(mean_age=40),
        "falling parities": falling,
        "too few women": CHILDREN.assign(women=CHILDREN["women"] // 10),
    }
    found = estimate_regions([table.assign(area_code=name) for name, table in tables.items()])
    flagged = found.groupby("area")["flags"].agg(lambda own: own.str.contains("implaus").all())
    assert flagged.to_dict() == pytest.approx({name: "usual" not in name for name in tables})
