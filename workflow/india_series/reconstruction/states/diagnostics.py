"""What the states' fits say of their sources, and which states were left out."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from india_series.geography.areas import areas, state_of, units_of
from india_series.reconstruction.model.diagnostics import (
    errors_table,
    fit_table,
    from_logs,
    influence_table,
)
from india_series.reconstruction.model.indicators import all_indicators
from india_series.reconstruction.states.borders import errors_of_whole, fit_of_whole
from india_series.reconstruction.states.estimating import GroupEstimate


def state_diagnostics(
    estimates: Sequence[GroupEstimate], left_out: Mapping[str, str]
) -> dict[str, pd.DataFrame]:
    """On the borders of 2011, but for `new_states_fit`. `left_out` has reasons, by unit."""
    parts = defaultdict(list)
    for each in estimates:
        for name, table in _group_tables(each).items():
            parts[name].append(table)
    why = {state_of(unit, "2011"): reason for unit, reason in left_out.items()}
    tables = {name: pd.concat(each) for name, each in parts.items()}
    tables.setdefault("new_states_fit", tables["fit"][:0].assign(covers=""))
    kept = {
        name: table[~table["area_code"].isin([*why, *left_out])].sort_values(
            "area_code", kind="stable", ignore_index=True
        )
        for name, table in tables.items()
    }
    reasons = [(code, areas()[code].name, reason) for code, reason in sorted(why.items())]
    columns = ["area_code", "area", "reason"]
    return kept | {"left_out": pd.DataFrame(reasons, columns=columns, dtype="str")}


def _group_tables(found: GroupEstimate) -> dict[str, pd.DataFrame]:
    own, codes = found.group.areas, [code for code, _ in found.group.areas]
    fit = fit_table(found.fit, own)
    errors = pd.concat([errors_table(found.fit, own), *_completeness(found)], ignore_index=True)
    if len(units_of(state_of(codes[0], "2011"), "2011")) == 1:
        return {"fit": fit, "errors": errors, "influence": _influence(found, False)}
    fit["covers"] = ["+".join(codes[at] for at in seen.areas) for seen in found.group.observations]
    if len(codes) == 1:  # its other part was fitted apart
        return {"new_states_fit": fit}
    sizes = dict(zip(codes, found.group.sizes.tolist(), strict=True))
    return {
        "fit": fit_of_whole(fit, sizes),
        "errors": errors_of_whole(errors, sizes),
        "influence": _influence(found, True),
        "new_states_fit": fit,
    }


def _completeness(found: GroupEstimate) -> Iterator[pd.DataFrame]:
    """Each SRS figure that was fitted, over the truth."""
    posterior = found.fit.posterior
    used = [seen for seen in found.group.observations if seen.used]
    if rows := [row for row, seen in enumerate(used) if seen.source.startswith("srs")]:
        rates = [used[row] for row in rows]
        india = [found.nation.completeness(seen.measure, seen.sex, seen.year) for seen in rates]
        mean = posterior.residuals[rows] + [seen.bias for seen in rates]
        own = np.linalg.norm(posterior.jacobian[rows] @ posterior.spread, axis=1)
        sd = np.hypot(own, [float(bias.sd) for bias in india])
        labels = [(*found.group.areas[s.areas[0]], s.source, s.year, s.sex) for s in rates]
        table = pd.DataFrame(labels, columns=["area_code", "area", "kind", "year", "sex"])
        yield table.assign(**from_logs("value", mean, sd))


def _influence(found: GroupEstimate, summed: bool) -> pd.DataFrame:
    """What moved each rate from India's: the state's own sources, and then adding up."""
    listed = found.group.areas
    own = influence_table(found.alone.fit, listed[:1] if summed else listed, summed)
    after, before = (
        all_indicators(each.history.together(range(len(listed))) if summed else each.history)
        for each in (found.fit, found.alone.fit)
    )
    effect = after - before
    rates = own.iloc[:: len(own) // effect.size]
    added = rates.assign(source="adding_to_india", year=rates["start"], effect=np.ravel(effect))
    return pd.concat([own, added]).sort_index(kind="stable")
