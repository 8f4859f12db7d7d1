"""What the columns of the published tables hold, and in what unit."""

from india_series.names import PANEL, PRINTED, RECONSTRUCTED, SERIES_KEY
from india_series.panel.indicators import MEASURES
from india_series.publish.tables import wide
from india_series.reconstruction.model.indicators import INDICATORS

_UNITS = {name: indicator.unit for name, indicator in INDICATORS.items()} | {
    "population": "persons"
}
_BY_INDICATOR = "By indicator. " + "; ".join(f"{name}: {unit}" for name, unit in _UNITS.items())
_BOUNDS = {
    "lower": "The lower bound of the 90% interval; empty where there is none",
    "upper": "The upper bound of the 90% interval",
}
_EVERYWHERE = _BOUNDS | {
    "area_code": "Text. For India 00, for a state its census code of 2011",
    "start": "The period's first year",
    "end": "The year in which the period ends",
    "basis": f"primary, or printed if the number {PRINTED}",
    "flags": "Reasons for care, parted by semicolons",
}
_INDICATOR = {"indicator": "; ".join(f"{name}: {text}" for name, text in RECONSTRUCTED.items())}
_FITTED = {
    "rates": _INDICATOR,
    "annual": _INDICATOR
    | {"value": "Graduated from five-year periods, so it shows no single year's crisis"},
    "sensitivity": _INDICATOR
    | {"variant": "The prior that is changed or the source that is left out"},
    "population": {"age": "The group's first age; 80 is open"},
    "life_tables": {
        "age": "The group's first age; the last is open",
        "mx": "The death rate",
        "qx": "The probability of dying in the group",
        "lx": "Survivors to this age",
        "Lx": "Years lived in the group",
        "ex": "Life expectancy at this age",
    },
    "fit": {
        "year": "A census's year, or a period's first",
        "expected": "What the model expects the source to report, its errors included",
        "used": "False where the source was left out of the fit",
    },
    "errors": {"year": "A census's year, or a period's first", "value": "1 is no error"},
}
_DESCRIPTIONS = {
    "series": _INDICATOR,
    "inputs": {"status": "used, changed, unused or left_out"},
    "regions/summary": {
        "tfr": "By reverse survival, for the ten years before the census",
        "tfr_lower": _BOUNDS["lower"],
        "tfr_upper": _BOUNDS["upper"],
        "smam_male": "The singulate mean age at marriage",
        "smam_female": "The singulate mean age at marriage",
        "girls_per_1000_boys": "At ages 0-6, or 0-9 where flagged",
    },
}
_STATE = {"state": "The state that holds the district today"}
_DISTRICTS = {
    "districts/summary": _DESCRIPTIONS["regions/summary"] | {"girls_per_1000_boys": "At ages 0-9"},
    "districts/censuses": {"year": "The year of the count", "value": "On the borders of 2011"},
    "districts/indicators": {
        "year": "People are those of 1 July, and births those of the calendar year",
        "kind": "update while the SRS lasts, and then forecast. No count after 2011 checks either",
    },
}
_DESCRIPTIONS |= {
    table: _STATE | {"area_code": "Text. The codes of 2011, of the state and the district"} | own
    for table, own in _DISTRICTS.items()
}


def _estimate(unit: str, *names: str) -> dict[str, str]:
    return dict.fromkeys((*(names or ["value"]), "lower", "upper"), unit)


_FITTED_UNITS = {
    "annual": _estimate(_BY_INDICATOR),
    "sensitivity": _estimate(_BY_INDICATOR),
    "population": _estimate("persons"),
    "life_tables": {
        "mx": "deaths per person-year",
        "qx": "probability",
        "lx": "persons per 100,000 births",
        "Lx": "person-years per 100,000 births",
        "ex": "years",
    },
    "fit": _estimate(
        "By source. Censuses: persons; srs_tfr: births per woman; srs_e0 and srs_e5: years; "
        "the SRS's other rates and risks: per 1,000",
        "observed",
        "expected",
    ),
    "fertility": _estimate("births per woman per year", "asfr"),
    "errors": _estimate("reported over true"),
    "questions": _estimate("births per woman", "median") | {"probability": "probability"},
}
_OTHER_UNITS = {
    "regions/summary": {
        "population": "persons",
        **dict.fromkeys(["tfr", "tfr_lower", "tfr_upper"], "births per woman"),
        "cbr": "per 1,000",
        "smam_male": "years",
        "smam_female": "years",
        "girls_per_1000_boys": "girls per 1,000 boys",
    },
}
_OTHER_UNITS |= {
    "districts/summary": _OTHER_UNITS["regions/summary"],
    "districts/censuses": {"value": "persons"},
    "districts/indicators": _estimate("Persons, or for the two shares per cent"),
}
_YEARLY = {"area_code": "Text. " + wide.LABELS["area_code"], "year": wide.LABELS["year"]}
_DESCRIPTIONS |= {
    "panel/indicators": _YEARLY
    | {
        "indicator": "; ".join(f"{name}: {text}" for name, text in PANEL.items()),
        "kind": wide.LABELS["kind"],
    },
    "panel/wide": {name: wide.label(name) for name in [*wide.LABELS, *wide.VARIABLES]},
    "panel/fertility": _YEARLY | {"age": "The first age of the mothers' five-year group"},
    "panel/next_census": {
        "area_code": _YEARLY["area_code"],
        "age": "The five-year group's first age; 80 is open; empty for all ages",
        "value": "What the census should count, with its omissions and misstated ages",
    },
}
_OTHER_UNITS |= {
    "panel/indicators": _estimate(
        "By indicator. " + "; ".join(f"{name}: {MEASURES[name].unit}" for name in PANEL)
    ),
    "panel/wide": {name: MEASURES[own[0]].unit for name, own in wide.VARIABLES.items()},
    "panel/fertility": {"value": MEASURES["fertility"].unit},
    "panel/next_census": _estimate("persons"),
}
KEYS = {
    "panel/indicators": ["area_code", "year", "indicator", "sex"],
    "panel/wide": ["area_code", "year"],
    "panel/fertility": ["area_code", "year", "age"],
    "districts/censuses": ["area_code", "year", "sex"],
    "districts/indicators": ["area_code", "year", "indicator", "sex"],
    "series": ["scenario", *SERIES_KEY],
    "reconstruction/rates": ["area_code", *SERIES_KEY],
    "states/rates": ["area_code", *SERIES_KEY],
}


def described(table: str, columns: list[str]) -> dict[str, dict[str, str]]:
    """Each column's `description` and `unit`, if any. `table` is such as `states/rates`."""
    folder, _, name = table.partition("/")
    fitted = name.removeprefix("new_states_") if folder in ("reconstruction", "states") else ""
    descriptions = _EVERYWHERE | _FITTED.get(fitted, {}) | _DESCRIPTIONS.get(table, {})
    units = {"age": "years"} | _FITTED_UNITS.get(fitted, {}) | _OTHER_UNITS.get(table, {})
    if "unit" in columns:
        units |= _estimate("As in the column unit")
    facts = {"description": descriptions, "unit": units}
    return {x: {key: known[x] for key, known in facts.items() if x in known} for x in columns}
