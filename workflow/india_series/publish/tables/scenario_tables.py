"""Each scenario's tables, by name."""

import pandas as pd

from india_series.publish.tables import mortality_tables, population_tables
from india_series.publish.view import View


def scenario_table(view: View, name: str) -> pd.DataFrame:
    build = getattr(mortality_tables, name, None) or getattr(population_tables, name)
    return pd.DataFrame(list(build(view)))
