"""How the states' departures from India fade, as learnt from their own past."""

from dataclasses import dataclass

import numpy as np

from india_series.methods.arrays import Array
from india_series.reconstruction.forecast.paths import surprises

_MOST_MOMENTUM = 0.8  # at 1, a departure's last change would be repeated for ever
_LEAST_SD = 1e-9


@dataclass(frozen=True)
class Fading:
    """The next departure is `persistence` of the last, and `momentum` of the last change."""

    persistence: float
    momentum: float
    sd: Array  # of each state's surprises

    def changes(self, name: str, past: Array, periods: range) -> Array:
        """From the last departure, in each of `periods`. Axes are (batch, state, period)."""
        before, last = past[..., -2:][..., 0], past[..., -1]
        path = [before, last]
        for period in periods:
            expected = self.persistence * path[-1] + self.momentum * (path[-1] - path[-2])
            path.append(expected + self.sd * surprises(f"states' {name}", period, last.shape))
        return np.stack(path[2:], axis=-1) - last[..., None]


def learnt(drawn: Array, most_persistence: float) -> Fading:
    """One regression for all the states, from departures by (draw, state, period).

    The likeliest history is smoother than the truth can be, and would understate the surprises.
    Each state counts in inverse proportion to its own variance, or the smallest would decide.
    """
    if drawn.shape[-1] > 2:
        later, last, change = drawn[..., 2:], drawn[..., 1:-1], np.diff(drawn[..., :-1])
    else:
        later, last, change = drawn[..., 1:], drawn[..., :1], 0 * drawn[..., :1]
    series = np.stack([last, change, later], axis=-1).swapaxes(0, 1).reshape(drawn.shape[1], -1, 3)
    moments = series.swapaxes(1, 2) @ series / series.shape[1]

    def sd(persistence: float, momentum: float) -> Array:
        left = np.array([-persistence, -momentum, 1])
        return np.sqrt(np.maximum(moments @ left @ left, _LEAST_SD**2))

    persistence, momentum = 1.0, 0.0
    for _ in range(3):
        pooled = np.tensordot(sd(persistence, momentum) ** -2, moments, 1)
        both = np.linalg.lstsq(pooled[:2, :2], pooled[:2, 2])[0]
        persistence = float(np.clip(both[0], 0, most_persistence))
        rest = pooled[1, 2] - persistence * pooled[0, 1]
        momentum = float(np.clip(rest / (pooled[1, 1] or 1), 0, _MOST_MOMENTUM))
    return Fading(persistence, momentum, sd(persistence, momentum))
