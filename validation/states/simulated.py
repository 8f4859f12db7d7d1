"""The states' fit on simulated federations, through the national fit of each."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from india_series.errors import collected_warnings
from india_series.methods.threads import one_thread
from india_series.readers.states.figures import StateFigures
from india_series.reconstruction.india.results import india_histories
from india_series.reconstruction.model.histories import JOINT_DRAWS
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.summaries import rates_table
from india_series.reconstruction.states.estimating import estimate_states
from india_series.reconstruction.states.nation import Nation
from india_series.reconstruction.states.reconstructing import nation_of, state_histories
from india_series.settings.given import settings_of
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.states import StatePriors
from validation.reconstruction.markdown import markdown
from validation.reconstruction.simulated import fit_country
from validation.states.records import CODES, PERIODS, records
from validation.states.regions import Federation

_SMALL = CODES[-3:-1]


def federation_with_records(number: int) -> tuple[Federation, StateFigures, Nation]:
    random = np.random.default_rng([1971, number])
    federation = Federation(random)
    india = fit_country(federation.whole, random)
    figures, censuses, rates = records(federation, random)
    with one_thread(), collected_warnings():  # a poor fit of the nation is judged like any other
        nation = nation_of(india_histories(india, JOINT_DRAWS), rates).between(1971, PERIODS.stop)
        return (
            federation,
            figures,
            replace(nation, counts=censuses, yearly={}),
        )


def judged(number: int) -> pd.DataFrame:
    """The table of rates, with the truth and the nation's own estimate."""
    federation, figures, nation = federation_with_records(number)
    with one_thread():
        found, _ = estimate_states(
            figures, nation, [], typed(StatePriors, settings_of(None).config["states"]["priors"])
        )
        histories = state_histories(found)
        parts = [
            rates_table(histories.summed([area[0]]), area).assign(poor=bool(each.alone.complaint))
            for each in found
            for area in each.group.areas
        ]
    rates, national = pd.concat(parts, ignore_index=True), found[0].nation.history
    keys = rates[["area_code", "indicator", "sex", "start", "end"]].to_numpy().tolist()
    rates["truth"] = [federation.regions[CODES.index(code)].truth(*key) for code, *key in keys]
    series = {(name, sex): indicator(national, name, sex)[0] for _, name, sex, _, _ in keys}
    rates["national"] = [series[name, sex][(start - 1971) // 5] for _, name, sex, start, _ in keys]
    return rates.assign(held=rates["truth"].between(rates["lower"], rates["upper"]), number=number)


def simulation_tables(numbers: Iterable[int]) -> str:
    rows = pd.concat(map(judged, numbers), ignore_index=True)
    kinds = {
        "All": rows,
        "The city": rows[rows["area_code"] == CODES[-1]],
        "The two smallest": rows[rows["area_code"].isin(_SMALL)],
    }

    def errors(of: pd.DataFrame, column: str) -> list[str]:
        tfr, e0 = of.query("indicator == 'tfr'"), of.query("indicator == 'e0' and sex != 'both'")
        relative, years = 100 * (tfr[column] / tfr["truth"] - 1), e0[column] - e0["truth"]
        return [
            text
            for e in (relative, years)
            for text in (f"{e.abs().mean():.1f}", f"{e.mean():+.1f}")
        ]

    accuracy = [[name, *errors(of, "value")] for name, of in kinds.items()]
    accuracy.append(["All, given the nation's rates", *errors(rows, "national")])
    held = [
        [
            name,
            *(
                f"{100 * of.loc[of['indicator'] == name, 'held'].mean():.0f}"
                for of in kinds.values()
            ),
        ]
        for name in rows["indicator"].unique()
    ]
    held.append(["all", *(f"{100 * of['held'].mean():.0f}" for of in kinds.values())])
    regions = rows.drop_duplicates(["number", "area_code"])
    return "\n\n".join(
        [
            f"{rows['number'].nunique()} simulated countries: {len(regions)} regions fitted, "
            f"{regions['poor'].sum()} of them flagged as a poor fit.",
            markdown(["Regions", "TFR: error, %", "Bias", "e0: error, years", "Bias"], accuracy),
            markdown(["90% intervals hold, %", *kinds], held),
        ]
    )
