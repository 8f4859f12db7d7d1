"""Check and account for all that a user gives for India and its states."""

from copy import deepcopy
from dataclasses import replace
from typing import Any

import numpy as np

from india_series.chain.evaluation import Chain
from india_series.errors import InputError, collected_warnings, refuse, warn
from india_series.methods.age_groups import close_at
from india_series.names import period_label
from india_series.readers.account import faults_in, note, unaccounted
from india_series.readers.national import SEXES, Key
from india_series.readers.records import Records, own_figures
from india_series.readers.states import read_state_tables
from india_series.reconstruction.india.sources import read_sources
from india_series.screening.plausibility import check_plausible
from india_series.screening.usage import note_unused, without_undated
from india_series.settings.assumptions import OTHER, Scenario, limits
from india_series.settings.catalogue import REPLACEABLE
from india_series.settings.known_until import KnownUntil
from india_series.steps.evaluating import evaluated
from india_series.steps.series import series_e0

_LEVEL_SHIFT = 0.2  # years of e0


def account_for_india(given: dict[str, Any], for_chain: bool = True) -> None:
    """`given` is `settings.account.account_settings`. This refuses, warns and notes its lines."""
    _warn_of_idle_maps(given["scenarios"])
    if not any(given["inputs"].values()):
        return
    records, faults = Records(given["inputs"]), []
    for table in REPLACEABLE:
        try:
            records.supplied(table)
        except InputError as error:
            faults += faults_in(error)
    refuse(faults)
    with collected_warnings() as doubts:
        check_plausible(records)
    for text in doubts:
        warn(text)
    try:
        chains = evaluated(given["scenarios"], records)
    except InputError as error:
        if "has no solution" not in str(error):
            raise
        raise InputError(_blame(str(error), doubts, given["inputs"])) from None
    _note_early_open_groups(records, chains[0])
    note_unused(records, chains, for_chain, given["known_until"])


def account_for_states(given: dict[str, Any]) -> None:
    """The states' readers keep their own account, up to where India's reconstruction ends."""
    if any(given["state_inputs"].values()):
        records = Records(given["inputs"])
        try:
            with unaccounted():
                periods = read_sources(without_undated(records), [])[0]
        except InputError:  # India's own account names this, and the states' faults are wanted too
            periods = read_sources(Records(), [])[0]
        read_state_tables(given["state_inputs"], periods.stop, KnownUntil.of(given["known_until"]))


def _blame(failure: str, doubts: list[str], inputs: dict[str, Any]) -> str:
    """A supplied figure is a likelier cause than the assumptions that the chain would name."""
    if doubts:
        estimate = failure.partition(", given")[0]
        return "\n    ".join([f"{estimate}. These supplied figures are far off:", *doubts])
    files = ", ".join(entry["path"] for entries in inputs.values() for entry in entries)
    return f"{failure}. Check also the supplied files: {files}"


def _warn_of_idle_maps(scenarios: dict[str, Scenario]) -> None:
    """The chain looks a period up by its first year, which a map by year may never reach."""
    for key in (key for key, limit in limits().items() if limit.get("interpolated")):
        for value in (run[key] for run in scenarios.values() if isinstance(run.get(key), dict)):
            years = sorted(int(year) for year in value if year != OTHER)
            if years and years[0] + (1 - years[0]) % 5 > years[-1]:
                warn(
                    f"{key} for {', '.join(map(str, years))} changes nothing: periods are looked "
                    f"up by their first year. Give it for {years[0] - (years[0] - 1) % 5}"
                )


def _note_early_open_groups(records: Records, chain: Chain) -> None:
    """Measure what an early open group does, by sharing it out as our nearest table does."""
    own = own_figures("census")
    by_census: dict[int, list[Key]] = {}
    for key, record in records.table("census").items():
        if record.supplied and len(key) == 2 and len(record.value) < 17:
            by_census.setdefault(int(key[0]), []).append(key)
    for census, keys in by_census.items():
        opened = deepcopy(records)
        for key in keys:
            record = records.table("census")[key]
            full = [other for other in own if other[1:] == key[1:] and len(own[other]) >= 17]
            shape = close_at(own[min(full, key=lambda other: abs(int(other[0]) - census))], 80)
            old = shape[len(record.value) - 1 :]
            counts = np.append(record.value[:-1], record.value[-1] * old / old.sum())
            opened.table("census")[key] = replace(record, value=counts)
        (other,) = evaluated(chain.runs.scenarios, opened)
        pairs = {
            (decade, sex): [float(series_e0(each, decade, sex)[0]) for each in (chain, other)]
            for decade in series_e0.years.starts(chain.last_census)
            for sex in SEXES
        }
        (decade, sex), (now, then) = max(pairs.items(), key=lambda pair: np.ptp(pair[1]))
        if abs(now - then) > _LEVEL_SHIFT:
            reason = (
                f"its open group starts at {5 * len(record.value) - 5}+, which shifts the level of "
                f"mortality: {sex} e0 in {period_label(decade, decade + 10)} is {now:.1f}, and "
                f"would be {then:.1f} with that group shared out as in our tables. "
                "Give five-year groups up to 80+ if the source has them"
            )
            note(record.file, f"census {census}", "used", reason, warning=True)
