"""The project's own tables of the states, each figure with the units that it covers."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from india_series.geography.areas import (
    INDIA,
    Series,
    areas,
    districts,
    srs_units,
    state_of,
    units,
    units_of,
)
from india_series.home import resource
from india_series.methods.arrays import Array
from india_series.readers.files.own_tables import Row, columns, rows
from india_series.readers.states.figures import CRUDE_RATES, RISKS, Count, Rate, State

KHAMMAM, TELANGANA = "28-541", "36"
_AGES = tuple(range(0, 81, 5))
# Durations of stay in 2011, by the first and last year in which those migrants came.
_ARRIVALS = {(2006, 2010): ("under 1", "1-4"), (2001, 2005): ("5-9",), (1991, 2000): ("10-19",)}


@cache
def own_states() -> tuple[State, ...]:
    def state(code: str, name: str, parent: str, merger: str) -> State:
        first = units_of(merger, "today")[0] if merger else parent
        return State(code, name, "" if first == code else first, bool(merger))

    return tuple(state(unit.code, unit.name, unit.parent, unit.merged_into) for unit in units())


@cache
def own_counts() -> tuple[Count, ...]:
    """The states of 2011, and then the two that were carved out of them later."""
    totals = [
        _count(row["state_code"], int(row["census"]), (0,), columns([row], "males", "females"))
        for row in rows(resource("states/census_totals.csv"))
    ]
    return (*totals, *_ages(), *_of_new_states())


def _count(code: str, census: int, ages: tuple[int, ...], persons: Array) -> Count:
    covered = units_of(code, "2011")
    counted = census not in areas()[state_of(code, "2011")].not_counted_in
    return Count(code, census, ages, persons, counted=counted, units=covered)


def _ages() -> Iterator[Count]:
    """The table of 2001 parts 0-6 from 7-9, so its first group is 0-9."""
    tables = defaultdict(list)
    for row in rows(resource("states/census_ages.csv")):
        tables[row["state_code"], int(row["census"])].append(row)
    for (state, census), table in tables.items():
        starts = np.array([int(row["age"].rstrip("+").split("-")[0]) for row in table])
        kept = np.flatnonzero(starts % 5 == 0)
        persons = np.add.reduceat(columns(table, "males", "females"), kept, axis=1)
        yield _count(state, census, tuple(starts[kept].tolist()), persons)


@cache
def _new_states_districts() -> tuple[dict[str, str], list[Row]]:
    """Their units by their numbers, and their totals."""
    new = {each.code[3:]: each.unit for each in districts() if each.unit != each.parent}
    totals = rows(resource("districts/census_totals.csv"))
    return new, [row for row in totals if row["district_code"] in new and row["year"] >= "1971"]


@cache
def khammam_passed() -> float:
    """The share of Khammam's people whose mandals passed to Andhra Pradesh in 2014.

    It is the gap between Telangana's ten districts in 2011 and the official figure for the state.
    """
    new, totals = _new_states_districts()
    (official,) = rows(
        resource("comparators/official_projections.csv"),
        state_code=TELANGANA,
        date="2011-03-01",
        sex="both",
    )
    counted = {
        row["district_code"]: float(row["males"]) + float(row["females"])
        for row in totals
        if row["year"] == "2011" and new[row["district_code"]] == TELANGANA
    }
    return (sum(counted.values()) - float(official["value"])) / counted[KHAMMAM[3:]]


def _of_new_states() -> Iterator[Count]:
    new, totals = _new_states_districts()
    kept = dict.fromkeys(new, 1.0) | {KHAMMAM[3:]: 1 - khammam_passed()}
    sums: dict[tuple[str, int, tuple[int, ...]], Array] = {}

    def add(row: Row, census: int, ages: tuple[int, ...], persons: Array) -> None:
        key = new[row["district_code"]], census, ages
        sums[key] = sums.get(key, 0) + kept[row["district_code"]] * persons

    for row in totals:
        add(row, int(row["year"]), (0,), columns([row], "males", "females"))
    for row in rows(resource("districts/ages_2011.csv"), residence="total"):
        if row["district_code"] in new:
            of_sex = [row["sex"] == "male", row["sex"] == "female"]
            add(row, 2011, _AGES, np.outer(of_sex, columns([row], *map(str, _AGES))))
    return (_count(*key, persons.round()) for key, persons in sums.items())


@cache
def own_rates() -> tuple[Rate, ...]:
    """As published: single years, or spans. The SRS's TFR is among them, but is not fitted."""
    crude = [
        _rate(row, measure, float(row[measure]), "tfr" if measure == "tfr" else "rates")
        for row in (*rows(resource("states/srs_rates.csv")), *rows(resource("states/srs_tfr.csv")))
        for measure in CRUDE_RATES
        if row.get(measure)
    ]
    recent = [
        _rate(row, measure, float(row[measure]), "life_tables")
        for row in rows(resource("states/srs_mortality.csv"))
        for measure in ("q5", "e0")
        if row[measure]
    ]
    boys = [
        _rate(row, "sex_ratio_at_birth", 1000 / float(row["girls_per_1000_boys"]), "rates")
        for row in rows(resource("states/srs_sex_ratio_at_birth.csv"))
    ]
    return (*crude, *recent, *boys, *_life_tables())


def _rate(row: Row, measure: str, value: float, series: Series) -> Rate:
    first, last = (int(row.get(end) or row["year"]) for end in ("first_year", "last_year"))
    code, sex = row["state_code"], row.get("sex", "both")
    covered = () if code == INDIA else srs_units(code, first, series)
    return Rate(code, measure, sex, (first + last) / 2, last - first + 1, value, units=covered)


def _life_tables() -> Iterator[Rate]:
    for row in rows(resource("states/srs_life_tables.csv")):
        for measure, (younger, older) in {"q5": (0, 5), **RISKS}.items():
            if not younger <= int(row["doubtful_age"] or -1) < older:
                risk = 1000 - 1000 * float(row[str(older)]) / float(row[str(younger)])
                yield _rate(row, measure, risk, "life_tables")
        for measure in ("e5", "e0"):
            yield _rate(row, measure, float(row[measure]), "life_tables")


@cache
def own_migration() -> tuple[Rate, ...]:
    """The migrants counted in 2011, as the factor by which they changed a state in five years.

    Those of unstated duration are shared among the rest. Nobody counts those who went abroad.
    """
    tables: dict[tuple[str, str], dict[str, Array]] = defaultdict(dict)
    for row in rows(resource("states/migrants_2011.csv")):
        moved = columns([row], "in_migrants", "out_migrants", "from_abroad")[:, 0]
        tables[row["state_code"], row["sex"]][row["duration"]] = moved
    totals = [count for count in own_counts() if len(count.ages) == 1]
    people = {(count.state, count.census): count.persons[:, 0] for count in totals}
    for census in {count.census for count in totals}:
        whole = (c for c in totals if c.census == census and c.state in {k for k, _ in tables})
        people[INDIA, census] = np.sum([count.persons[:, 0] for count in whole], axis=0)
    rates = []
    for (code, sex), by_duration in tables.items():
        everyone = np.sum(list(by_duration.values()), axis=0)
        stated = np.maximum(everyone - by_duration["not stated"], 1)
        censuses = (1991, 2001, 2011)
        logs = [np.log(people[code, census][int(sex == "female")]) for census in censuses]
        for (first, last), durations in _ARRIVALS.items():
            ends = np.exp(np.interp(range(first + 5, last + 2, 5), censuses, logs)).sum()
            came, left, abroad = sum(by_duration[each] for each in durations) * everyone / stated
            rates.append(
                Rate(
                    code,
                    "migration",
                    sex,
                    (first + last) / 2,
                    5,
                    float(np.exp((came - left + abroad) / ends)),
                    units=() if code == INDIA else units_of(code, "2011"),
                    gross=float((came + left) / ends),
                )
            )
    return tuple(rates)
