"""Both estimates of fertility on simulated areas, whose true rates are known."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from india_series.regions.combining import combine
from india_series.regions.dates import indias_dates
from india_series.regions.estimating import estimate_areas
from india_series.regions.populations import National
from india_series.regions.reading import read_files
from india_series.regions.state_series import Tables
from india_series.settings.given import settings_of
from validation.simulated_state import CODE, District, census_table, true_series, truth

CASES = {
    "Fertility falls 2% a year": District(),
    "125 boys are born for 100 girls": District(boys_per_girl=1.25),
    "Fertility falls 4% a year": District(fall=0.04),
    "TFR 5, q5 150": District(tfr=5, q5=0.15, fall=0.005, mean_age=29),
    "Young adults arrive, 1% a year": District(arriving=0.01),
    "5% of children are missed": District(children_missed=0.05),
}
_INDIA = National(indias_dates(), {2001: 0.08}, {2001: 1.06})


def estimated(table: pd.DataFrame, fits: Sequence[Tables] = (), **regions: Any) -> Tables:
    settings = settings_of({"regions": regions}, [table])
    blocks, notes = read_files(settings.region_entries, [])
    config = settings.config["regions"]
    return estimate_areas(combine(blocks, config, notes), config, _INDIA, notes, fits)


def errors_alone(district: District) -> list[float]:
    """Per cent, given only its q5: reverse survival's TFR and CBR, and the child-woman ratio's."""
    table = census_table([district], with_state=False)
    found = estimated(table, q5={f"{CODE}-101": district.q5})["estimates"]
    values, true = found.set_index(["indicator", "method"])["value"].sort_index(), truth([district])
    keys = ("tfr", "reverse_survival"), ("cbr", "reverse_survival"), ("tfr", "child_woman_ratio")
    return [100 * (values[key].item() / true[key[0]] - 1) for key in keys]


def varied_state(count: int, seed: int = 2011) -> list[District]:
    """Districts that differ in all that the method takes to be the state's."""
    random = np.random.default_rng(seed)
    return [
        District(
            tfr=3 * random.lognormal(0, 0.2),
            q5=0.07 * random.lognormal(0, 0.25),
            boys_per_girl=random.uniform(1.04, 1.25),
            people=random.uniform(2e5, 4e6),
            mean_age=random.uniform(25.5, 28.5),
            fall=random.uniform(0.005, 0.03),
            arriving=random.exponential(0.002),
            children_missed=random.uniform(0, 0.12),
        )
        for _ in range(count)
    ]


def errors_in_state(districts: Sequence[District]) -> pd.DataFrame:
    """Each district's error in per cent, tied to its state's truth, and if its interval held."""
    found = estimated(census_table(districts, with_state=False), [true_series(districts)])
    true, summary = np.array([truth([each])["tfr"] for each in districts]), found["summary"]
    ratio = found["estimates"].query("method == 'child_woman_ratio'")["value"].to_numpy()
    estimates = {
        "Reverse survival": summary["tfr"].to_numpy(),
        "Reverse survival, unscaled": found["births"]["unscaled_tfr"].to_numpy(),
        "Child-woman ratio": ratio,
        "The state's TFR for all": truth(districts)["tfr"],
    }
    errors = pd.DataFrame({name: 100 * (tfr / true - 1) for name, tfr in estimates.items()})
    return errors.assign(held=summary["tfr_lower"].le(true) & summary["tfr_upper"].ge(true))
