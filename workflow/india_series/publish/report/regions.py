"""The regions' estimates as one wide table."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from india_series.publish.areas import area_names, state_codes

_WHO = ["area_code", "area", "state", "level", "residence", "census"]
_METHODS = {
    "variable_r": "variable-r",
    "preston_bennett": "Preston-Bennett",
    "cumulative_survival": "cumulative survival",
}
# Each column's heading and number format.
_COLUMNS = {
    ("population", "both", "enumerated"): ("Population", ",.0f"),
    ("tfr", "both", "child_woman_ratio"): ("TFR", ".2f"),
    ("smam", "female", "hajnal"): ("SMAM, women", ".1f"),
    ("smam", "male", "hajnal"): ("SMAM, men", ".1f"),
    ("e20", "male", "widowhood"): ("e20, men, widowhood", ".1f"),
    ("e20", "male", "widowhood_remarriage"): ("e20, men, with remarriage", ".1f"),
    ("e20", "female", "orphanhood"): ("e20, women, orphanhood", ".1f"),
    ("q5", "both", "children_surviving"): ("q5, per 1,000", ".0f"),
    **{
        ("e5", sex, method): (f"e5, {sex}s, {name}", ".1f")
        for method, name in _METHODS.items()
        for sex in ("male", "female")
    },
    ("whipple", "both", "age_heaping"): ("Whipple", ".0f"),
    ("myers", "both", "age_heaping"): ("Myers", ".1f"),
    ("un_accuracy", "both", "age_heaping"): ("UN accuracy", ".0f"),
}


@dataclass(frozen=True)
class RegionTable:
    headings: list[str]  # of the numbers
    rows: list[tuple[list[str], list[str], str]]  # who, the numbers and the flags
    flags: set[str]


def region_table(estimates: pd.DataFrame) -> RegionTable:
    names = area_names(estimates)
    states = state_codes(estimates).map(lambda code: names.get(code, code))
    columns = [*_WHO, "indicator", "sex", "method", "value", "flags"]
    values: dict[tuple[str, ...], dict[tuple[str, ...], float]] = {}
    flags: dict[tuple[str, ...], set[str]] = {}
    for *labels, value, flagged in estimates.assign(state=states)[columns].to_numpy().tolist():
        who, what = tuple(labels[: len(_WHO)]), tuple(labels[len(_WHO) :])
        found, marks = values.setdefault(who, {}), flags.setdefault(who, set())
        if what in _COLUMNS:
            marks.update(filter(None, flagged.split(";")))
            if not np.isnan(value):
                found[what] = value
    present = [what for what in _COLUMNS if any(what in found for found in values.values())]
    rows = [
        (
            list(map(str, who)),
            [format(found[what], _COLUMNS[what][1]) if what in found else "" for what in present],
            " ".join(sorted(flags[who])),
        )
        for who, found in values.items()
    ]
    return RegionTable([_COLUMNS[what][0] for what in present], rows, set().union(*flags.values()))
