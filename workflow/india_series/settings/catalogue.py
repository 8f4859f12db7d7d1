"""The national tables of the chain and the fit. Light enough to import before any job starts."""

from dataclasses import dataclass
from pathlib import Path

from india_series.home import HOME


@dataclass(frozen=True)
class Table:
    file: str
    keys: tuple[str, ...] = ()  # the columns that name a row, in tables that users cannot replace

    @property
    def path(self) -> Path:
        return HOME / "resources" / self.file

    @property
    def stand_in(self) -> bool:
        """Whether these are a paper's printed figures, used for want of the raw input."""
        return self.file.startswith("stand_ins/")


# Each is also a key under `inputs:` in the config.
REPLACEABLE = {
    "census": Table("census/census_age.csv"),
    "census_totals": Table("census/census_totals.csv"),
    "marital_status": Table("census/marital_status.csv"),
    "srs": Table("srs/srs_annual.csv"),
    "srs_life_tables": Table("srs/srs_life_tables.csv"),
}
FIXED = {
    "omission_by_age": Table("census/omission_by_age.csv", ("sex",)),
    "un_wpp": Table("comparators/un_wpp_2024.csv", ("first_year",)),
    "un_wpp_since_2011": Table("comparators/un_wpp_2024_since_2011.csv", ("first_year",)),
    "un_components": Table("comparators/un_wpp_2024_components.csv", ("first_year",)),
    "post_enumeration": Table("census/post_enumeration_omission.csv", ("census",)),
    "srs_spans": Table("srs/srs_spans.csv", ("last_year", "first_year", "indicator", "sex")),
    "srs_fertility": Table("srs/srs_fertility.csv", ("year",)),
    "printed_expectancy": Table("stand_ins/life_expectancy_1931_51.csv", ("decade", "sex")),
    "printed_q15_ratio": Table("stand_ins/q15_ratio_1931_51.csv", ("decade",)),
    "printed_child_woman_ratio": Table("stand_ins/child_woman_ratio_1951.csv", ("period",)),
    "printed_marriage_age": Table("stand_ins/marriage_age_1951_71.csv", ("period",)),
    "printed_widowhood": Table("stand_ins/widowhood_1951_61.csv", ("census",)),
    "printed_srs_rates": Table("stand_ins/srs_child_rates.csv", ("year",)),
}
TABLES = REPLACEABLE | FIXED
