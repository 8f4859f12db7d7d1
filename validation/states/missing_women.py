"""Share out how far each state's count of women for each man in 2011 lies from India's."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from india_series.methods.arrays import Array
from india_series.reconstruction.model.projection import Components, project
from india_series.reconstruction.states.estimating import GroupEstimate
from validation.reconstruction.markdown import markdown

_CENSUS = 2011
_SHOWN = ["Haryana", "Punjab", "Uttar Pradesh", "Bihar", "Tamil Nadu", "Kerala"]
_SHOWN += ["NCT of Delhi", "Chandigarh"]
_CAUSES = ["People of 1971", "Sex ratio at birth", "Deaths under 5", "Later deaths", "Migration"]


def _women(totals: Array) -> Array:
    return 1000 * totals[..., 1] / totals[..., 0]


def _shares(found: GroupEstimate, state: int) -> list[float]:
    """From India's rates, each of the state's own is put in, one after another."""
    nation, own = found.nation, found.prior.components(found.fit.posterior.mode)
    at, india = nation.periods.index(_CENSUS), nation.centre
    children = np.where(np.arange(own.hazards.shape[-1]) < 2, own.hazards, india.hazards)
    steps: list[Components] = [replace(india, base=own.base)]
    steps.append(replace(steps[-1], sex_ratio_at_birth=own.sex_ratio_at_birth, tfr=own.tfr))
    steps += [replace(steps[-1], hazards=children), replace(steps[-1], hazards=own.hazards), own]
    ratios = [_women(project(step).totals)[state, at] for step in steps]
    counts = [s for s in found.group.observations if (s.source, s.year) == ("census", _CENSUS)]
    counted, indias = (
        _women(np.array([sum(s.value for s in seen if s.sex == sex) for sex in ("male", "female")]))
        for seen in (
            [each for each in counts if each.areas == (state,)],
            [each for each in nation.counts if each.year == _CENSUS],
        )
    )
    causes = np.diff([_women(nation.history.totals)[0, at], *ratios]).tolist()
    return [*causes, float(counted - indias - sum(causes)), float(counted - indias)]


def missing_women_table(found: Sequence[GroupEstimate]) -> str:
    homes = {name: (each, i) for each in found for i, (_, name) in enumerate(each.group.areas)}
    return markdown(
        ["Women per 1,000 men, less India's", *_CAUSES, "Coverage", "As counted"],
        [[name, *(f"{round(share):+d}" for share in _shares(*homes[name]))] for name in _SHOWN],
    )
