"""Warnings that travel with an estimate, one bit each."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Flags = NDArray[np.int64]

FLAGS = {
    "small_counts": "An age group behind the estimate has fewer people than `regions.small_count`.",
    "heavy_heaping": "Whipple's index is above `regions.heavy_heaping`, or without single ages "
    "the UN index is above `regions.inaccurate_ages`.",
    "outside_model_tables": "No model table fits. The value is empty, or for e5 carried a little "
    "beyond the last table.",
    "unusual_growth": "Growth between the censuses suggests migration or a changed boundary.",
    "methods_disagree": "The methods' e5 differ by more than `regions.methods_apart`, as they do "
    "under migration or a change in coverage.",
    "not_closed": "People move between rural and urban parts, and villages become towns.",
    "children_grouped": "A census does not part 0-4 from 5-9, so e15 and e20 give the level.",
    "remarriage_bias": "Widowhood reads remarriage as survival, so areas must not be ranked by it.",
    "national_remarriage": "India's rates of remarriage stand in for the state's.",
    "national_q5": "India's child mortality stands in for the area's.",
    "q5_of_other_decade": "The borrowed child mortality is the nearest decade's, not this one's.",
    "q5_of_total": "The whole area's child mortality stands in for its rural or urban part's.",
    "assumed_mean_age": "With no marital table, the mean age of fertility is the config's.",
    "date_assumed": "The census is taken to be at mid-year.",
    "from_shares": "The table holds shares, so small counts cannot be seen.",
    "assumed_sex_ratio": "India's sex ratio at birth, or abroad 1.05, stands in for the state's. "
    "The child-woman ratio gives too low a TFR where more boys are born.",
    "not_tied": "No state's series corrects this census, so the rate is too low where children "
    "were missed.",
    "poor_state_fit": "The state's series, which sets the level, fits its own sources poorly.",
    "outside_state_series": "The life expectancy lies outside what the state's series allows. "
    "Do not cite it.",
    "identical_sexes": "Males and females have the same count at every age, so one was copied or "
    "a total was halved.",
    "implausible_answers": "The survey's answers lie beyond the method's range.",
    "girls_under_10": "The table does not part ages 0-6, so girls per 1,000 boys is for 0-9.",
}


def flag(name: str, where: ArrayLike = True) -> Flags:
    return np.where(where, 1 << list(FLAGS).index(name), 0)


def flag_names(flags: Flags) -> NDArray[np.object_]:
    """The names, joined by semicolons."""
    found, which = np.unique(flags, return_inverse=True)
    names = [";".join(name for bit, name in enumerate(FLAGS) if bits >> bit & 1) for bits in found]
    return np.array(names, dtype=object)[which]
