"""Find the `Spreads` under which the SRS's single years before the pandemic are likeliest.

Run it in a folder where `states` has been built: python -m validation.panel.spreads
"""

from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.optimize import minimize

from india_series.methods.arrays import Array
from india_series.panel import movement
from india_series.panel.movement import MEASURES, Spreads
from india_series.reconstruction.model.stored import read_likeliest

YEARS = range(1971, 2020)
_SDS = ("india", "sample")


def _spreads(logs: Array) -> Spreads:
    *sds, size_power, yearly_fall = np.exp(logs).tolist()
    rates = {
        name: replace(getattr(Spreads(), name), **dict(zip(_SDS, own, strict=True)))
        for name, own in zip(MEASURES, np.reshape(sds, (len(MEASURES), -1)).tolist(), strict=True)
    }
    return Spreads(**rates, size_power=size_power, yearly_fall=yearly_fall)


def _surprise(logs: Array, variance: Array) -> float:
    """Minus the log likelihood of series that scatter by `variance` about Whittaker's trend."""
    seen = ~np.isnan(logs)
    kept = seen.sum(axis=-1) > 2
    weights, logs, variance = (seen / variance)[kept], np.nan_to_num(logs)[kept], variance[kept]
    bends, firmness = np.diff(np.eye(len(YEARS)), 2, axis=0), movement.STIFFNESS / variance[:, 1:-1]
    precision = (bends.T * firmness[:, None]) @ bends + np.eye(len(YEARS)) * weights[:, None]
    trend = np.linalg.solve(precision, (weights * logs)[..., None])[..., 0]
    sizes = np.linalg.slogdet(precision)[1].sum() - np.log(firmness).sum()
    return ((weights * logs * (logs - trend)).sum() + sizes - np.log(weights[seen[kept]]).sum()) / 2


def likeliest_spreads(results: Path) -> Spreads:
    both = [read_likeliest(results / "histories" / name) for name in ("india", "states")]
    sizes = [each.likeliest.totals[:, each.periods.index(2011)].sum(axis=-1) for each in both]
    india, states = (
        movement.yearly_rates(each.reports, each.codes, size, YEARS)
        for each, size in zip(both, sizes, strict=True)
    )

    def surprise(logs: Array) -> float:
        spreads = _spreads(logs)

        def of(whose: str, rates: Array, series: Array, times: Array | float) -> float:
            noise = movement.sampling_variance(rates, times, YEARS, spreads)
            return _surprise(np.log(series), movement.real_variance(spreads, whose, YEARS) + noise)

        own = of("state", states, states / india, movement.sample_error(sizes[1], spreads))
        return own + of("india", india, india, movement.INDIA_SAMPLE)

    start = np.log([0.02] * len(MEASURES) * len(_SDS) + [0.3, 0.02])
    return _spreads(minimize(surprise, start, method="L-BFGS-B").x)


if __name__ == "__main__":
    print(likeliest_spreads(Path("results")))
