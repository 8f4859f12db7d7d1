"""The solver on the model and data of Wheldon, Raftery, Clark and Gerland (2013).

Their R package popReconstruct holds the inputs and a sample of the posterior. Its licence keeps
both out of this project, so they are read from a folder of the user's.
"""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit, logit

from india_series.methods.posterior import find_posterior, likeliest_variances
from india_series.methods.threads import one_thread
from validation.outside import BESIDE_CHECKOUT, find, skipped
from validation.population import Array
from validation.reconstruction.markdown import markdown

FOLDER = BESIDE_CHECKOUT / "burkina_faso"
_FILES = {"inputs": "burkina_faso/inputs.csv", "posterior": "burkina_faso/posterior_tfr.csv"}
_FERTILE, _STEPS = slice(3, 10), 9
_SCALES = np.array([0.0109, 0.0109, 0.0436, 0.0109])  # of the variances' inverse-gamma priors
_CENSUS_STEPS = [3, 5, 7, 9]


def _parts(unknowns: Array) -> list[Array]:
    """Log fertility, logit survival and migration by step and age, and the log base."""
    *by_step, base = np.split(unknowns, np.cumsum([7, 18, 17]) * _STEPS, axis=-1)
    return [*(part.reshape(len(part), _STEPS, -1) for part in by_step), base]


def _log_counts(unknowns: Array) -> Array:
    fertility, survival, migration, base = _parts(unknowns)
    women = [np.exp(base)]
    for step in range(_STEPS):
        half, surviving = women[-1] * migration[:, step] / 2, expit(survival[:, step])
        older = (start := women[-1] + half) * surviving[:, 1:]
        mothers = start[:, _FERTILE] + older[:, _FERTILE.start - 1 : _FERTILE.stop - 1]
        girls = 2.5 * (mothers * np.exp(fertility[:, step])).sum(axis=1) / 2.05 * surviving[:, 0]
        women.append(np.column_stack([girls, older[:, :-2], older[:, -2:].sum(axis=1)]) + half)
    return np.log(np.hstack([women[step] for step in _CENSUS_STEPS]))


def posterior_tfr(folder: Path = FOLDER) -> Array:
    """Its 2.5th, 50th and 97.5th percentiles in each step."""
    inputs = pd.read_csv(folder / "inputs.csv")
    given = {
        str(name).split(".")[0]: rows.pivot(index="year", columns="age", values="value").to_numpy()
        for name, rows in inputs.groupby("table")
    }
    centres = [np.log(given["fertility"][:, _FERTILE]), logit(given["survival"])]
    centres += [given["migration"], np.log(given["baseline"])]
    mean, counts = np.hstack([part.ravel() for part in centres]), np.log(given["census"]).ravel()
    kind, noise = np.repeat(range(4), [part.size for part in centres]), np.eye(len(counts))
    variances = _SCALES
    with one_thread():
        for _ in range(4):
            sd = np.sqrt(variances[kind])
            found = find_posterior(_log_counts, counts, variances[3] * noise, mean, np.diag(sd))
            slopes = [(found.jacobian / sd)[:, kind == each] for each in range(4)]
            parts = [each @ each.T for each in slopes]
            parts[3] += noise  # the base and the counts share a variance
            variances = likeliest_variances(found.innovations, 0 * noise, parts, 1, _SCALES)
        draws = found.draws(4000, np.random.default_rng(1960))
    return np.percentile(5 * np.exp(_parts(draws)[0]).sum(axis=-1), [2.5, 50, 97.5], axis=0)


def compared(folder: Path = FOLDER) -> tuple[Array, Array]:
    """By step: our median less theirs, and our interval's width over theirs."""
    theirs = pd.read_csv(folder / "posterior_tfr.csv")[["lower", "median", "upper"]].to_numpy().T
    ours = posterior_tfr(folder)
    return ours[1] - theirs[1], (ours[2] - ours[0]) / (theirs[2] - theirs[0])


def burkina_faso_table(outside: Path) -> str:
    found = find(outside, _FILES)
    if why := skipped(outside, _FILES, found):
        return why
    medians, widths = compared(found["posterior"][0].parent)
    return markdown(
        ["Burkina Faso's TFR", *range(1960, 2005, 5)],
        [
            ["Our median less theirs", *(f"{gap:+.2f}" for gap in medians)],
            ["Our 95% width over theirs", *(f"{ratio:.2f}" for ratio in widths)],
        ],
    )
