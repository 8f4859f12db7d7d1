"""What the states' fits say of their sources, and which states were left out."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from india_series.reconstruction.model.diagnostics import (
    errors_table,
    fit_table,
    from_logs,
    influence_table,
)
from india_series.reconstruction.model.indicators import all_indicators
from india_series.reconstruction.states.estimating import GroupEstimate


def state_diagnostics(
    estimates: Sequence[GroupEstimate], left_out: Mapping[str, str], names: Mapping[str, str]
) -> dict[str, pd.DataFrame]:
    """`left_out` has reasons and `names` has names, both by code."""
    parts = [_group_tables(each) for each in estimates]
    joined = {name: pd.concat([part[name] for part in parts]) for name in parts[0]}
    reasons = [(code, names[code], reason) for code, reason in sorted(left_out.items())]
    kept = {
        name: table[~table["area_code"].isin(list(left_out))].sort_values(
            "area_code", kind="stable", ignore_index=True
        )
        for name, table in joined.items()
    }
    columns = ["area_code", "area", "reason"]
    return kept | {"left_out": pd.DataFrame(reasons, columns=columns, dtype="str")}


def _group_tables(found: GroupEstimate) -> dict[str, pd.DataFrame]:
    return {
        "fit": fit_table(found.fit, found.group.areas),
        "errors": pd.concat([errors_table(found.fit, found.group.areas), *_completeness(found)]),
        "influence": _influence(found),
    }


def _completeness(found: GroupEstimate) -> Iterator[pd.DataFrame]:
    """Each SRS figure that was fitted, over the truth."""
    posterior = found.fit.posterior
    used = [seen for seen in found.group.observations if seen.used]
    if rows := [row for row, seen in enumerate(used) if seen.measure != "population"]:
        rates = [used[row] for row in rows]
        india = [found.nation.completeness(seen.measure, seen.sex, seen.year) for seen in rates]
        mean = posterior.residuals[rows] + [seen.bias for seen in rates]
        own = np.linalg.norm(posterior.jacobian[rows] @ posterior.spread, axis=1)
        sd = np.hypot(own, [float(bias.sd) for bias in india])
        labels = [(*found.group.areas[s.areas[0]], s.source, s.year, s.sex) for s in rates]
        table = pd.DataFrame(labels, columns=["area_code", "area", "kind", "year", "sex"])
        yield table.assign(**from_logs("value", mean, sd))


def _influence(found: GroupEstimate) -> pd.DataFrame:
    """What moved each rate from India's: the state's own sources, and then adding up."""
    own = influence_table(found.alone.fit, found.group.areas)
    effect = all_indicators(found.fit.history) - all_indicators(found.alone.fit.history)
    rates = own.iloc[:: len(own) // effect.size]
    added = rates.assign(source="adding_to_india", year=rates["start"], effect=np.ravel(effect))
    return pd.concat([own, added]).sort_index(kind="stable")
