"""The marginal likelihood of the priors that were chosen by it, beside its neighbours."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from india_series.methods.threads import one_thread
from india_series.reconstruction.india.fit import Given, India
from india_series.reconstruction.india.sensitivity import Variant, mode_of, refit
from validation.reconstruction.markdown import markdown


def _chosen(given: Given) -> Iterator[str]:
    yield "fertility.smooth_years"
    for part in ("drifting", "heaping", "own"):
        yield from (
            f"misstated_ages.{part}.{key}" for key in given["priors"]["misstated_ages"][part]
        )


def priors_table(india: India, given: Given) -> str:
    """A correlation is moved by halving and doubling its odds."""
    mode = mode_of(india) | {"variances": np.ones(len(india.variances)).tolist()}

    def evidence(times: dict[str, float]) -> float:
        found = refit(india.chain, india.records, given, india.fit.history, mode, Variant(times))
        return found.posterior.log_evidence

    rows = []
    with one_thread():
        stated = evidence({})
        for key in _chosen(given):
            value = reduce(lambda block, name: block[name], key.split("."), given["priors"])
            odds = "between" in key
            factors = [times / (1 + odds * value * (times - 1)) for times in (0.5, 2)]
            changes = (evidence({key: factor}) - stated for factor in factors)
            rows.append([f"`{key}`", value, *(f"{change:+.1f}" for change in changes)])
    return markdown(["Prior", "Stated", "Halved", "Doubled"], rows)
