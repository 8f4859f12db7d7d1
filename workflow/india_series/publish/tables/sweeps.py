"""One table that compares the points of every sweep."""

import json

import pandas as pd

from india_series.publish.tables.series import point_estimates
from india_series.settings.assumptions import Scenario


def sweeps_table(rows: pd.DataFrame, points: dict[str, Scenario], base: Scenario) -> pd.DataFrame:
    swept = list(dict.fromkeys(key for point in points.values() for key in point))
    grid = pd.DataFrame(
        {
            "sweep": name.partition(":")[0],
            "scenario": name,
            **{key: json.dumps(point.get(key, base[key])).replace('"', "") for key in swept},
        }
        for name, point in points.items()
    )
    return grid.merge(point_estimates(rows, list(points)), on="scenario")
