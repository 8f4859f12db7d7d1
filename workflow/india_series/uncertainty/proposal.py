"""Aim every second draw at the censuses, and weigh it so that the aim changes no answer.

Behind the assumptions lie independent standard normals. The gaps to the censuses are close to
linear in them, so the censuses move and narrow them along a few directions only. The other draws
stay as stated, which keeps every weight under twice its likelihood however poor the aim
(Hesterberg's defensive mixture).
"""

from dataclasses import dataclass, field

import numpy as np
from scipy.special import expit

from india_series.methods.arrays import Array, floats
from india_series.methods.threads import one_thread

_DRAWS_PER_NORMAL = 1.5  # with fewer, the slopes are mostly noise


@dataclass(frozen=True)
class Proposal:
    """Along each of the orthonormal `directions`, over `normals`, a mean and a standard deviation.

    The default aims nowhere. It holds plain lists, to be stored as metadata.
    """

    normals: list[str] = field(default_factory=list)
    directions: list[list[float]] = field(default_factory=list)
    means: list[float] = field(default_factory=list)
    sds: list[float] = field(default_factory=list)

    def aim(self, normals: Array, draws: range) -> Array:
        """Move the odd draws of `normals` in place. Gives each draw's stated / sampled density."""
        directions, odd = floats(self.directions), slice((draws.start + 1) % 2, None, 2)
        mean, sd = floats(self.means)[:, None], floats(self.sds)[:, None]
        # einsum, unlike BLAS, sums in one order whatever the size of the chunk.
        along = np.einsum("kn,nd->kd", directions, normals)
        step = mean + (sd - 1) * along[:, odd]
        along[:, odd] += step
        normals[:, odd] += np.einsum("kn,kd->nd", directions, step)
        log_ratio = (along**2 / 2 - ((along - mean) / sd) ** 2 / 2 - np.log(sd)).sum(axis=0)
        return 2 * floats(expit(-log_ratio))


def fitted_proposal(normals: dict[str, Array], misfits: Array) -> Proposal:
    """The posterior of the normals, if `misfits` (standard errors, by draw) were linear in them."""
    if not normals or misfits.shape[1] < _DRAWS_PER_NORMAL * len(normals):
        return Proposal()
    causes = np.array([np.ones(misfits.shape[1]), *normals.values()])
    with one_thread():
        lines = np.linalg.solve(causes @ causes.T, causes @ misfits.T)
        turn, slopes, directions = np.linalg.svd(lines[1:].T, full_matrices=False)
        at_centre = turn.T @ lines[0]
    precision = 1 + slopes**2
    return Proposal(
        list(normals),
        directions.tolist(),
        (-slopes * at_centre / precision).tolist(),
        (precision**-0.5).tolist(),
    )
