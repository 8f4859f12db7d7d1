"""What the states' fits say of their sources, and which states were left out."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from india_series.geography.areas import areas, state_of, units_of
from india_series.reconstruction.model.columns import Columns, framed, listed, stacked
from india_series.reconstruction.model.diagnostics import (
    errors_columns,
    fit_columns,
    from_logs,
    influence_columns,
    reports_framed,
)
from india_series.reconstruction.model.indicators import all_indicators
from india_series.reconstruction.states.borders import errors_of_whole, fit_of_whole
from india_series.reconstruction.states.estimating import GroupEstimate


def state_diagnostics(
    estimates: Sequence[GroupEstimate], left_out: Mapping[str, str]
) -> dict[str, pd.DataFrame]:
    """On the borders of 2011, but for `new_states_fit`. `left_out` has reasons, by unit."""
    why = {state_of(unit, "2011"): reason for unit, reason in left_out.items()}
    whole = [each for each in estimates if not _is_split(each)]
    fit = [reports_framed(*map(_fit, whole))]
    errors, influence = [reports_framed(*map(_errors, whole))], list(map(_influence, whole))
    new = [fit[0][:0]]
    for each in filter(_is_split, estimates):
        codes = [code for code, _ in each.group.areas]
        new.append(reports_framed(_fit(each)))
        if len(codes) > 1:  # or its parts could only be fitted apart
            sizes = dict(zip(codes, each.group.sizes.tolist(), strict=True))
            fit.append(fit_of_whole(new[-1], sizes))
            errors.append(errors_of_whole(reports_framed(_errors(each)), sizes))
            influence.append(_influence(each))
    tables = {"fit": pd.concat(fit), "errors": pd.concat(errors), "new_states_fit": pd.concat(new)}
    tables["influence"] = framed(*influence)
    kept = {
        name: table[~table["area_code"].isin([*why, *left_out])].sort_values(
            "area_code", kind="stable", ignore_index=True
        )
        for name, table in tables.items()
    }
    reasons = [(code, areas()[code].name, reason) for code, reason in sorted(why.items())]
    columns = ["area_code", "area", "reason"]
    return kept | {"left_out": pd.DataFrame(reasons, columns=columns, dtype="str")}


def _is_split(found: GroupEstimate) -> bool:
    return len(units_of(state_of(found.group.states[0].code, "2011"), "2011")) > 1


def _fit(found: GroupEstimate) -> Columns:
    """`covers` has the codes of the areas that a figure is of, joined by +."""
    own, seen = found.group.areas, found.group.observations
    covers = ["+".join(own[at][0] for at in each.areas) for each in seen]
    return fit_columns(found.fit, own) | {"covers": np.array(covers, object)}


def _errors(found: GroupEstimate) -> Columns:
    """With each SRS figure that was fitted, over the truth."""
    posterior, parts = found.fit.posterior, [errors_columns(found.fit, found.group.areas)]
    used = [seen for seen in found.group.observations if seen.used]
    if rows := [row for row, seen in enumerate(used) if seen.source.startswith("srs")]:
        rates = [used[row] for row in rows]
        india = [found.nation.completeness(seen.measure, seen.sex, seen.year) for seen in rates]
        mean = posterior.residuals[rows] + [seen.bias for seen in rates]
        own = np.linalg.norm(posterior.jacobian[rows] @ posterior.spread, axis=1)
        sd = np.hypot(own, [float(bias.sd) for bias in india])
        labels = [(*found.group.areas[s.areas[0]], s.source, s.year, s.sex, None) for s in rates]
        parts.append(listed("kind year sex age", labels) | from_logs("value", mean, sd))
    return stacked(parts)


def _influence(found: GroupEstimate) -> Columns:
    """What moved each rate from India's: the state's own sources, and then adding up."""
    own, summed = found.group.areas, _is_split(found)
    sources = influence_columns(found.alone.fit, own[:1] if summed else own, summed)
    after, before = (
        all_indicators(each.history.together(range(len(own))) if summed else each.history)
        for each in (found.fit, found.alone.fit)
    )
    by_rate = {name: column.reshape(after.size, -1) for name, column in sources.items()}
    added = {name: column[:, 0] for name, column in by_rate.items()}
    added |= {"year": added["start"], "effect": np.ravel(after - before)}
    added["source"] = np.full(after.size, "adding_to_india", object)
    return {name: np.column_stack([by_rate[name], added[name]]).ravel() for name in by_rate}
