"""India fitted again under other priors, and without each source in turn."""

from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtr

from india_series.chain.evaluation import Chain
from india_series.errors import InputError, warn
from india_series.methods.arrays import Array, floats
from india_series.methods.fertility import brass_schedule
from india_series.methods.posterior import linearise
from india_series.methods.threads import one_thread
from india_series.readers.records import Records
from india_series.reconstruction.india.fit import INDIA, Given, India, records_of, stated_problem
from india_series.reconstruction.india.known import known_chain
from india_series.reconstruction.india.misstated_ages import KIND
from india_series.reconstruction.india.sources import SRS_RATES, names_of, read_sources
from india_series.reconstruction.model.diagnostics import SCORE, from_logs
from india_series.reconstruction.model.fitting import Fit, fit, rescaled
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.projection import TABLE_AGES, Components, History
from india_series.reconstruction.model.summaries import grid, rates_table, spans
from india_series.steps import fertility
from india_series.steps.periods import SERIES_START, SRS_START

SHOWN = [
    *((name, "both") for name in ("tfr", "cbr", "cdr", "q5", "sex_ratio")),
    ("e0", "male"),
    ("e0", "female"),
]
RISE = 0.5  # births per woman
_TOLERANCE = 0.2  # for the last step, which is still taken and leaves about a tenth of itself
Mode = Mapping[str, list[float]]
Recentring = Callable[[Chain, Components], Components]


@dataclass(frozen=True)
class Variant:
    times: Mapping[str, float] = field(default_factory=dict)  # factors on priors, by dotted key
    recentre: Recentring | None = None
    leave_out: str = ""


def _of_chain(chain: Chain, centre: Components, quantity: Callable[[Chain, int], Array]) -> Array:
    """By period, holding the chain's last."""
    values = floats([quantity(chain, min(at, chain.last_census - 5))[0] for at in centre.periods])
    if not np.isfinite(values).all():
        raise InputError("the chain gives no fertility under these assumptions")
    return values[None]


def _chains_fertility(chain: Chain, centre: Components) -> Components:
    return replace(centre, tfr=_of_chain(chain, centre, fertility.tfr))


def _chains_mothers(chain: Chain, centre: Components) -> Components:
    ages = _of_chain(chain, centre, fertility.mean_age)
    return replace(centre, fertility_pattern=brass_schedule(ages))


def _early_child_mortality(factor: float) -> Recentring:
    """The hazard under 5 times `factor` in the first period, fading to 1 when the SRS starts."""

    def recentre(_: Chain, centre: Components) -> Components:
        share = np.interp(centre.periods, [SERIES_START, SRS_START], [1, 0])
        powers = share[:, None, None] * (floats(TABLE_AGES) < 5)
        return replace(centre, hazards=centre.hazards * factor**powers)

    return recentre


def _persistence(factor: float) -> Variant:
    parts = ("drifting", "heaping")
    return Variant({f"misstated_ages.{part}.smooth_years": factor for part in parts})


VARIANTS = {
    "age_errors_fixed": _persistence(20),
    "age_errors_drift_faster": _persistence(0.4),
    "age_errors_independent": _persistence(0.01),
    "fertility_rougher": Variant({"fertility.smooth_years": 0.4, "fertility.own_sd": 2}),
    "fertility_smoother": Variant({"fertility.smooth_years": 2, "fertility.own_sd": 0.5}),
    "fertility_centred_on_chain": Variant(recentre=_chains_fertility),
    "mothers_ages_of_chain": Variant(recentre=_chains_mothers),
    "early_child_mortality_lower": Variant(recentre=_early_child_mortality(0.75)),
    "early_child_mortality_higher": Variant(recentre=_early_child_mortality(1.25)),
    "early_child_mortality_wider": Variant({"child_mortality.sd_before_1971": 2}),
    "early_adult_mortality_wider": Variant({"adult_mortality.sd_before_1971": 2}),
    "base_wider": Variant({"base.sd": 2.5}),
}


def _without_each(records: Records, given: Given) -> dict[str, Variant]:
    used = [seen for seen in read_sources(records, given["leave_out"])[1] if seen.used]
    censuses = [f"census_{seen.year}" for seen in used if seen.measure == "population"]
    names = [*censuses, *(f"srs_{rate}" for rate in SRS_RATES), "srs_life_tables"]
    return {
        f"without_{name}": Variant(leave_out=name)
        for name in dict.fromkeys(names)
        if 0 < sum(name in names_of(seen) for seen in used) < len(used)
    }


def mode_of(india: India) -> dict[str, list[float]]:
    """What the variants take from the main fit, in a form that can be stored."""
    with one_thread():
        parts = {
            "scores": india.fit.posterior.scores,
            "variances": india.variances,
            "age_errors": india.fit.error(KIND)[1],
        }
        parts["mean"], parts["sd"] = summary(india.fit)
    return {name: part.tolist() for name, part in parts.items()}


def refit(
    chain: Chain, records: Records, given: Given, main: History, mode: Mode, variant: Variant
) -> Fit:
    """It keeps the main fit's variances of misstated ages."""
    changed = dict(given, priors=deepcopy(given["priors"]))
    changed["leave_out"] = [*given["leave_out"], *filter(None, [variant.leave_out])]
    for key, factor in variant.times.items():
        *path, last = key.split(".")
        block = changed["priors"]
        for name in path:
            block = block[name]
        block[last] *= factor
    problem = stated_problem(chain, records, changed, (main, floats(mode["age_errors"])))
    if variant.recentre:
        centre = variant.recentre(chain, problem.prior.centre)
        problem = replace(problem, prior=replace(problem.prior, centre=centre))
    return fit(rescaled(problem, floats(mode["variances"])), floats(mode["scores"]), _TOLERANCE)


def early_rise(history: History) -> Array:
    """The TFR of 1956-66 less that of 1941-51."""
    tfr = indicator(history, "tfr")[..., 0, :]
    return tfr[..., 3:5].mean(axis=-1) - tfr[..., :2].mean(axis=-1)


def summary(found: Fit) -> tuple[Array, Array]:
    """The mean and sd of the log of each of `SHOWN` by period, and last of the early rise."""

    def figures(unknowns: Array) -> Array:
        history = found.problem.prior.history(unknowns)
        logs = [np.log(indicator(history, *each)[:, 0]) for each in SHOWN]
        return np.hstack([*logs, early_rise(history)[:, None]])

    posterior = found.posterior
    mean, slopes = linearise(figures, posterior.mode, posterior.prior_root @ posterior.spread)
    return mean, np.linalg.norm(slopes, axis=1)


def _variants(given: Given, main: History, mode: Mode) -> Iterator[tuple[str, tuple[Array, Array]]]:
    yield "main", (floats(mode["mean"]), floats(mode["sd"]))
    records = records_of(given)
    chain = known_chain(given["scenario"], records)
    for name, variant in (VARIANTS | _without_each(records, given)).items():
        try:
            yield name, summary(refit(chain, records, given, main, mode, variant))
        except InputError as error:
            warn(f"The reconstruction's sensitivity table lacks the variant {name}: {error}")


def sensitivity_tables(india: Histories, mode: Mode, given: Given) -> dict[str, pd.DataFrame]:
    """`sensitivity`, whose variant `main` repeats `rates`, and `questions`."""
    with one_thread():
        names, summaries = zip(*_variants(given, india.likeliest, mode), strict=True)
    rates = rates_table(india.summed(india.codes), INDIA)
    mean, sd = floats(summaries).swapaxes(0, 1)
    keys = ["indicator", "sex", "start", "end"]
    table = grid([INDIA], " ".join(["variant", *keys]), names, SHOWN, spans(india.likeliest))
    table = table.assign(**from_logs("value", mean[:, :-1].ravel(), sd[:, :-1].ravel()))
    main, figures = table["variant"] == "main", ["value", "lower", "upper"]
    table.loc[main, figures] = table.loc[main, keys].merge(rates)[figures].to_numpy()
    asked: list[Any] = [("tfr_rose_by_half_a_birth", 1941, 1966)]
    rise, spread = mean[:, -1], np.maximum(sd[:, -1], 1e-12)
    questions = grid([INDIA], "variant question start end", names, asked).assign(
        probability=ndtr((rise - RISE) / spread),
        median=rise,
        lower=rise - SCORE * spread,
        upper=rise + SCORE * spread,
        basis=india.basis,
    )
    return {"sensitivity": table, "questions": questions}
