"""What the flags and the variants of India's tables mean, for a reader."""

from india_series.reconstruction.model.plausibility import FLAG, FLAG_MEANING

FLAGS = {
    "after_last_census": "The period ends after the last census, and rests on the SRS.",
    "poor_fit": "The sources contradict each other by more than their errors allow.",
    FLAG: FLAG_MEANING,
}
_VARIANTS = {
    "main": "The main fit",
    "age_errors_fixed": "Errors of age hardly change",
    "age_errors_drift_faster": "Errors of age drift faster",
    "age_errors_independent": "Errors of age are new in each census",
    "fertility_rougher": "Fertility may turn more sharply",
    "fertility_smoother": "Fertility is smoother",
    "fertility_centred_on_chain": "Fertility is centred on the chain's",
    "mothers_ages_of_chain": "Mothers' ages are centred on the chain's",
    "early_child_mortality_lower": "Child mortality in 1941-46 is 25% lower",
    "early_child_mortality_higher": "Child mortality in 1941-46 is 25% higher",
    "early_child_mortality_wider": "Child mortality before 1971 is less certain",
    "early_adult_mortality_wider": "Adult mortality before 1971 is less certain",
    "base_wider": "The ages of 1941 are less certain",
    "without_srs_life_tables": "Without the SRS's life tables",
}


def describe_variant(name: str) -> str:
    source, _, part = name.removeprefix("without_").partition("_")
    without = f"the census of {part}" if source == "census" else f"the SRS's {part.upper()}"
    return _VARIANTS.get(name, f"Without {without}")
