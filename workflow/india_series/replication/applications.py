"""The companion papers' methods on India's own tables, and the data of their figures."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from india_series.replication import hill_widowhood, lahiri, saikia
from india_series.replication.bhat.child_tables import child_mortality_trend
from india_series.replication.default_chain import default_chain
from india_series.replication.printed import read_paper

_REMARRIAGE_CAVEAT = (
    "The method reads remarriage as survival, and shows no gain from the census of 2001 to 2011's."
)


def applications() -> Iterator[tuple[str, pd.DataFrame, dict[str, Any]]]:
    """Each table's name, the table, and its metadata."""
    chain = default_chain("main")
    yield (
        "widowhood_trends",
        saikia.widowhood_trends(chain),
        {
            "units": {"e20": "years", "e0": "years"},
            "sources": [
                "Saikia, Singh and Ram",
                "census/marital_status.csv",
                "nfhs/remarriage.csv",
            ],
            "caveat": _REMARRIAGE_CAVEAT,
        },
    )
    yield (
        "srs_adult_mortality",
        saikia.srs_adult_mortality(chain),
        {
            "units": {"e20": "years", "q15_to_60": "probability"},
            "sources": ["srs/srs_life_tables.csv"],
        },
    )
    yield (
        "child_mortality_trend",
        child_mortality_trend(read_paper("bhat-1998")["table_2"], chain),
        {
            "units": {"q5": "probability"},
            "sources": [
                "Bhat (1998), table 2",
                "srs/srs_annual.csv",
                "stand_ins/srs_child_rates.csv",
            ],
        },
    )
    yield (
        "hill_widowhood",
        hill_widowhood.by_census(chain),
        {
            "units": {"survivorship": "probability", "e5": "years", "survivors": "per birth"},
            "sources": ["census/marital_status.csv", "srs/srs_life_tables.csv"],
            "caveat": "Remarriage passes for survival, above all in the estimates for women.",
        },
    )
    yield (
        "survival_ratios",
        lahiri.survival_ratios(read_paper("lahiri-2004")),
        {
            "units": {"value": "a ratio, but years for level_e0 and life_expectancy"},
            "sources": ["Lahiri (2004), tables 1 and 3", "census/census_age.csv"],
        },
    )
