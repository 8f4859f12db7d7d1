"""The names of what is published. The Snakefile reads them, so this imports nothing."""

# File name and title of each scenario's tables; the numbers are those of Bhat (1998).
TABLES = {
    "table_1": "Table 1. Life expectancy at 5 by variable-r, beside earlier estimates",
    "widowhood_bias": "Widowhood and variable-r estimates of men's life expectancy at 5",
    "table_3": "Table 3. Infant and child mortality in model tables and from the SRS",
    "table_4": "Table 4. Sex differences in child mortality",
    "life_expectancy": "Life expectancy at birth, before the adjustment to women's",
    "table_5": "Table 5. Total fertility from child-woman ratios",
    "srs_fertility": "Total fertility in the SRS and from the censuses",
    "table_6": "Table 6. The projection from 1941 against the censuses",
    "female_adjustment": "The adjustment to women's life expectancy at birth",
    "table_7": "Table 7. The integrated series beside the official one",
    "table_a2": "Table A2. Life expectancy by age from variable-r",
    "table_a3": "Table A3. Men's mortality from widowhood",
    "table_a4": "Table A4. The SRS's infant and child mortality, corrected",
    "census_to_srs": "Census over SRS life expectancy, by age",
    "census_checks": "Undercounts, and the projection against each census",
    "srs_completeness": "The SRS's rates over ours",
}

SCENARIO_FIGURES = ("series", *(f"figure_{n}" for n in range(1, 7)), "projection", "pyramids")
RECONSTRUCTION_FIGURES = ("estimates", "census_fit", "misstated_ages", "coverage", "sensitivity")
STATE_FIGURES = ("tfr_by_state", "e0_by_state", "q5_by_state")
MAPS = ("tfr", "girls_per_1000_boys", "smam_female", "whipple")

INDICATORS = {
    "tfr": "Total fertility rate",
    "cbr": "Crude birth rate",
    "cdr": "Crude death rate",
    "growth_rate": "Growth rate",
    "imr": "Infant mortality rate",
    "q5": "Under-five mortality",
    "e0": "Life expectancy at birth",
    "e5": "Life expectancy at 5",
    "sex_ratio": "Sex ratio",
}
RECONSTRUCTED = INDICATORS | {
    "births": "Births",
    "deaths": "Deaths",
    "net_migrants": "Net migrants",
    "sex_ratio_at_birth": "Sex ratio at birth",
}
PANEL = {
    "population": "Population",
    **RECONSTRUCTED,
    "median_age": "Median age",
    "share_under_15": "Share under 15",
    "share_60_plus": "Share aged 60 and over",
}
# All that `get` gives: the panel's indicators, and what is known by age or of the next census.
ASKED = PANEL | {
    "fertility": "Fertility",
    "mx": "Death rate",
    "qx": "Risk of dying",
    "lx": "Survivors to the first age",
    "Lx": "Years lived",
    "ex": "Life expectancy at the first age",
    "next_census": "The count expected in the next census",
}
KINDS = {
    "estimate": "A census of this year or a later one checks the figure.",
    "update": "The figure follows the Sample Registration System (SRS), but no census checks it.",
    "forecast": "The figure lies beyond the last census and the last year of the SRS.",
}
PAPERS = {
    "bhat-1998": "Bhat (1998)",
    "malaker-1986": "Malaker (1986)",
    "kabir": "Kabir",
    "saikia-singh-ram": "Saikia, Singh and Ram",
    "lahiri-2004": "Lahiri (2004)",
}
PRINTED = "rests in part on figures printed by Bhat (1998), whose sources we lack"
SERIES_KEY = ["indicator", "sex", "start", "end"]


def decimals(indicator: str) -> int:
    """How many decimal places are worth showing."""
    return {"tfr": 2, "imr": 0, "q5": 0, "sex_ratio": 0, "sex_ratio_at_birth": 3}.get(indicator, 1)


def indicator_label(indicator: str, sex: str) -> str:
    return RECONSTRUCTED[indicator] + ("" if sex == "both" else f", {sex}s")


def period_label(start: int, end: int) -> str:
    """1951, 1951-61 or 1991-2001."""
    if end - start <= 1:
        return str(start)
    return f"{start}-{end % 100:02d}" if end // 100 == start // 100 else f"{start}-{end}"


def indicator_of(quantity: str) -> str:
    """The indicator that a quantity of the series step holds."""
    return quantity.removeprefix("series_").removeprefix("five_year_")
