"""Bhat's tables of fertility and growth, rebuilt for one scenario. Each is named as its file."""

from collections.abc import Iterator

import numpy as np

from india_series.publish.tables.mortality_tables import COUNTS
from india_series.publish.view import SEXES, Row, View, span
from india_series.readers.comparators import official, post_enumeration_omission


def table_5(view: View) -> Iterator[Row]:
    for period in view.years(1941, 5):
        yield view.row(
            **span(period, 5),
            child_woman_ratio=view("girls_per_woman", period),
            smam=view("marriage_age", period),
            q5_female=1000 * view("girls_q5", period),
            tfr_west=view("model_tfr", period, "west"),
            tfr_south=view("model_tfr", period, "south"),
            tfr_weighted=view("preliminary_tfr", period),
            tfr_smoothed=view("tfr", period),
            mean_age=view("mean_age", period),
        )


def srs_fertility(view: View) -> Iterator[Row]:
    forms = ("raw", "smoothed")
    for period in view.years(1971, 5):
        yield view.row(
            **span(period, 5),
            tfr=view("tfr", period),
            **{f"srs_{form}": view("srs_period_tfr", period, form) for form in forms},
            **{f"ratio_{form}": view("srs_tfr_completeness", period, form) for form in forms},
        )


def table_6(view: View) -> Iterator[Row]:
    for counts in COUNTS:
        for decade in view.years(1941):
            yield view.row(
                source=f"{counts} censuses",
                **span(decade),
                **{f"growth_{sex}": view("census_growth", decade, sex, counts) for sex in SEXES},
                sex_ratio=view("census_sex_ratio", decade, counts),
                cbr=np.nan,
                cdr=np.nan,
            )
    for stage in ("initial", "final"):
        for decade in view.years(1941):
            yield view.row(
                source=f"{stage} projection",
                **span(decade),
                **{f"growth_{sex}": view("growth_rate", decade, sex, stage) for sex in SEXES},
                sex_ratio=view("sex_ratio", decade, stage),
                cbr=view("cbr", decade, stage),
                cdr=view("cdr", decade, "both", stage),
            )


def table_7(view: View) -> Iterator[Row]:
    indicators = [(name, "both") for name in ("tfr", "cbr", "cdr", "q5", "imr")]
    for indicator, sex in [*indicators, ("e0", "male"), ("e0", "female")]:
        for decade in view.years(1941):
            yield view.row(
                indicator=indicator,
                sex=sex,
                **span(decade),
                official=official(indicator, sex, decade),
                integrated=view(f"series_{indicator}", decade, sex),
            )


def census_checks(view: View) -> Iterator[Row]:
    for census in range(1951, view.last_census + 1, 10):
        for sex in SEXES:
            yield view.row(
                census=census,
                sex=sex,
                counted=view("census_total", census, sex),
                undercount_percent=100 * view("undercount", census, sex),
                implied_undercount_percent=100 * view("implied_undercount", census, sex),
                post_enumeration_omission_percent=post_enumeration_omission().get(
                    (census, sex), np.nan
                ),
                projection_over_counted_percent=view(
                    "projection_excess", census, sex, "unadjusted"
                ),
                projection_over_adjusted_percent=view("projection_excess", census, sex, "adjusted"),
                under_15_counted_percent=view("share_under_15", census, "census"),
                under_15_projected_percent=view("share_under_15", census, "projection"),
            )


def srs_completeness(view: View) -> Iterator[Row]:
    for decade in view.years(1971):
        for rate in ("tfr", "cbr", "cdr"):
            yield view.row(
                **span(decade),
                indicator=rate,
                srs=view("srs_decade_rate", decade, rate),
                integrated=view(f"series_{rate}", decade, "both"),
                completeness=view("srs_completeness", decade, rate),
            )
