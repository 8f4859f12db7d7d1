"""What can be said of the births that the SRS misses after the last census."""

from pathlib import Path

import numpy as np
import pandas as pd

from india_series.names import period_label
from india_series.reconstruction.india.fit import INDIA, Given, India, fit_india
from india_series.reconstruction.model.diagnostics import errors_table
from india_series.reconstruction.model.indicators import indicator
from validation.outside import find, skipped
from validation.reconstruction.markdown import markdown

_FILES = {"tfr": "nfhs_tfr_by_state*.csv"}  # state_code, round, period, tfr


def missed_births(india: India) -> dict[int, str]:
    """By period, in per cent, with the 90% interval."""
    rows = errors_table(india.fit, [INDIA]).query("kind == 'srs_births'").set_index("year")
    missed = 100 - 100 * rows[["value", "upper", "lower"]]
    return {year: "{:.1f} ({:.1f} to {:.1f})".format(*row) for year, *row in missed.itertuples()}


def hindsight_table(india: India, given: Given) -> str:
    """The share as it would have been put with fewer censuses, beside that which they all give."""
    fits = {
        f"To {census}": fit_india({**given, "known_until": {"census": census, "srs": 2010}})
        for census in (1991, 2001)
    }
    periods = range(1986, 2011, 5)
    rows = [
        [name, *map(missed_births(found).get, periods)]
        for name, found in (fits | {"All": india}).items()
    ]
    return markdown(["Censuses known", *(period_label(at, at + 5) for at in periods)], rows)


def surveys_table(india: India, outside: Path) -> str:
    """A survey's TFR is of the three years before its fieldwork."""
    found = find(outside, _FILES)
    if why := skipped(outside, _FILES, found):
        return why
    rounds = pd.read_csv(found["tfr"][0], dtype={"state_code": str}).query("state_code == '00'")
    first = rounds["period"].str[:4].astype(int)
    middles = first + ((rounds["period"].str[-2:].astype(int) - first) % 100 + 1) / 2 - 1.5
    srs, history = india.records.table("srs"), india.fit.history
    reported = {
        int(year) + 0.5: float(srs[year, rate].value) for year, rate in srs if rate == "tfr"
    }
    series = {
        "The SRS's over it": (list(reported), list(reported.values())),
        "Ours over it": (np.array(history.periods) + 2.5, indicator(history, "tfr")[0]),
    }
    rows = [
        [name, *(f"{x:.2f}" for x in np.interp(middles, *path) / rounds["tfr"])]
        for name, path in series.items()
    ]
    return markdown(["The TFR of the NFHS in", *rounds["period"]], rows)
