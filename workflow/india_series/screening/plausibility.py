"""Hold each national figure of a user's against the one it replaces, and against its neighbours.

What no population could show is refused. What is merely far off is a warning with both values.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from india_series.errors import refuse
from india_series.methods.age_groups import close_at
from india_series.methods.arrays import Array
from india_series.methods.life_table import abridged_ages
from india_series.readers.account import note
from india_series.readers.national import SEXES, Key
from india_series.readers.records import Record, Records, own_figures

_TOTAL_OFF = 0.05  # the age table of 1981 lacks Assam, and is 2.6% short
_SEX_RATIO_OFF = 0.03  # swapping the sexes moves it by 10% or more
_SHARE_OFF = 0.15
_GRADUATED = 1951  # our table has had its heaping smoothed away, so a raw one differs more
_RATE_OFF = 0.2
_SLIPPED_DIGIT = 4  # under 70, heaping never puts a group this many times off those beside it
_GROWTH = (-0.005, 0.03)
_FIRST_WEEK = "perinatal less stillbirth"
# Each pair is a part and its whole: a stillbirth is a perinatal death.
_PARTS = (
    *(("neonatal", "imr"), ("stillbirth", "perinatal")),
    *((_FIRST_WEEK, "neonatal"), (_FIRST_WEEK, "imr")),
)


class Doubt(NamedTuple):
    file: str
    part: str
    place: str
    cause: str
    impossible: bool = False


def check_plausible(records: Records) -> None:
    checks = _totals, _ages, _sizes, _marital, _srs_parts, _srs_levels, _life_tables
    doubts = [doubt for check in checks for doubt in check(records)]
    refuse([f"{each.place}: {each.cause}" for each in doubts if each.impossible][:12])
    by_part = defaultdict(list)
    for each in doubts:
        row = each.place.removeprefix(each.file).removeprefix(", ")
        by_part[each.file, each.part].append(f"{each.cause} ({row})" if row else each.cause)
    for (file, part), causes in by_part.items():
        more = f"; and {len(causes) - 3} more like these" * (len(causes) > 3)
        reason = f"{'; '.join(causes[:3])}{more}. Check the file against its source"
        note(file, part, "used", reason, warning=True)


def _supplied(records: Records, table: str, length: int = 2) -> Iterator[tuple[Key, Record]]:
    """Those that nothing could read are accounted for elsewhere."""
    totals = records.table("census_totals")
    for key, record in records.table(table).items():
        undated = table in ("census", "marital_status") and (key[0], "date") not in totals
        off_period = table == "srs_life_tables" and int(key[0]) % 5 != 1
        if record.supplied and len(key) == length and not (undated or off_period):
            yield key, record


def _place(record: Record, *key: int | str) -> str:
    return record.places.get(key, record.file)


def _nearest(table: str, key: Key) -> tuple[int, Array]:
    """Our figure of that year, or else of the nearest, and how many years away it is."""
    own = own_figures(table)
    alike = [other for other in own if other[1:] == key[1:]]
    nearest = min(alike, key=lambda other: abs(int(other[0]) - int(key[0])))
    return int(nearest[0]), own[nearest]


def _ours(year: int, key: Key) -> str:
    return "in the table it replaces" if year == key[0] else f"in ours for {year}"


def _totals(records: Records) -> Iterator[Doubt]:
    totals = records.table("census_totals")
    for key, record in _supplied(records, "census_totals"):
        if key[1] not in SEXES:
            continue
        value, (year, ours) = float(record.value), _nearest("census_totals", key)
        gap, ratio = int(key[0]) - year, value / float(ours)
        low, high = sorted(np.exp(np.multiply(_GROWTH, gap)))
        if not low - _TOTAL_OFF / 2 <= ratio <= high + _TOTAL_OFF / 2:
            cause = (
                f"{key[1]}s in {key[0]} are {value:,.0f}, against {ours:,.0f} {_ours(year, key)}"
            )
            impossible = not low / 2 < ratio < 2 * high
            yield Doubt(record.file, f"totals of {key[0]}", _place(record, *key), cause, impossible)
        if key[1] == "female" and (males := totals.get((key[0], "male"))):
            ours_male = _nearest("census_totals", (key[0], "male"))[1]
            given, usual = 1000 * value / males.value, 1000 * ours / ours_male
            if abs(given / usual - 1) > _SEX_RATIO_OFF + abs(gap) / 500:
                cause = (
                    f"{given:.0f} females per 1,000 males, against {usual:.0f} {_ours(year, key)}"
                )
                yield Doubt(record.file, f"totals of {key[0]}", _place(record, *key), cause)


def _sizes(records: Records) -> Iterator[Doubt]:
    """An age table is scaled to the census's total, which would hide that it is a state's."""
    totals = records.table("census_totals")
    counted = {
        key[:2]: (file, float(value), (*key[:2], "total") in figures)
        for file, figures in records.supplied("census").items()
        for key, value in figures.items()
        if key[-1] == "counted"
    }
    for year in sorted({key[0] for key in counted}):
        if not all((year, sex) in counted and (year, sex) in totals for sex in SEXES):
            continue
        file, _, unscaled = counted[year, SEXES[0]]
        given = np.array([counted[year, sex][1] for sex in SEXES])
        whole = np.array([totals[year, sex].value for sex in SEXES])
        ratio, part = given.sum() / whole.sum(), f"census {year}"
        sums = (
            f"the ages of {year} add to {given.sum():,.0f}, but India's total is {whole.sum():,.0f}"
        )
        if abs(ratio - 1) > _TOTAL_OFF:
            in_units = abs(np.log10(ratio) - round(np.log10(ratio))) < 0.02 and ratio < 0.02
            impossible = not 0.5 < ratio < 2 and (unscaled or not in_units)
            advice = (
                ". A state's table goes under inputs.state_censuses or regions.files. "
                "For a sample, or a table in thousands, give the entry's unit"
            )
            yield Doubt(file, part, file, sums + advice * bool(impossible), impossible)
        per_thousand = 1000 * given[1] / given[0], 1000 * whole[1] / whole[0]
        if abs(per_thousand[0] / per_thousand[1] - 1) > _SEX_RATIO_OFF:
            cause = "{:.0f} females per 1,000 males, against {:.0f} in the totals"
            yield Doubt(file, part, file, cause.format(*per_thousand))
        if not unscaled and not np.allclose(given, whole, rtol=1e-7):
            note(file, part, "changed", f"{sums}, so each sex was scaled to its total")


def _group(index: int, groups: int) -> str:
    return f"{5 * index}+" if index == groups - 1 else f"{5 * index}-{5 * index + 4}"


def _ages(records: Records) -> Iterator[Doubt]:
    for key, record in _supplied(records, "census"):
        counts, (year, ours) = record.value, _nearest("census", key)
        open_age = 5 * (min(len(counts), len(ours)) - 1)
        given, usual = close_at(counts, open_age), close_at(ours, open_age)
        # The median is not moved by the very group that is wrong, as a total would be.
        ratios = given / usual / np.median(given / usual)
        allowed = _SHARE_OFF * (1 + (year == _GRADUATED)) + abs(int(key[0]) - year) / 40
        for index in np.argsort(-np.abs(np.log(ratios))).tolist():
            beside = [ratios[at] for at in (index - 1, index + 1) if 0 <= at < len(ratios)]
            steps = np.abs(np.log(ratios[index] / np.array([*beside, 1])))
            slipped = index < 14 and bool((steps > np.log(_SLIPPED_DIGIT)).all())
            if slipped or abs(np.log(ratios[index])) > allowed * (1 + (index >= 12)):
                cause = (
                    f"{key[1]}s aged {_group(index, len(given))} in {key[0]} are "
                    f"{given[index]:,.10g} ({given[index] / given.sum():.1%} of all), against "
                    f"{usual[index]:,.0f} ({usual[index] / usual.sum():.1%}) {_ours(year, key)}"
                )
                cause += ". A digit seems to be lost or added" * slipped
                place = _place(record, *key, 5 * index)
                yield Doubt(record.file, f"census {key[0]}", place, cause, slipped)


def _marital(records: Records) -> Iterator[Doubt]:
    for key, record in _supplied(records, "marital_status", 3):
        year, ours = _nearest("marital_status", key)
        allowed = 0.08 + abs(int(key[0]) - year) / 100
        shares, who = record.value, f"{key[1]}s of {key[0]}"
        status = str(key[2]).replace("_", " ")
        for index, age in enumerate(range(15, 60, 5)):
            cause = f"{shares[index]:.1%} of {who} aged {age}-{age + 4} are {status}, against "
            if abs(shares[index] - ours[index]) > allowed:
                cause += f"{ours[index]:.1%} {_ours(year, key)}"
            elif index and shares[index] > shares[index - 1] + 0.04:
                cause += f"{shares[index - 1]:.1%} of those five years younger"
            else:
                continue
            place = _place(record, *key[:2], age)
            yield Doubt(record.file, f"marital status {key[0]}", place, cause)


def _srs_parts(records: Records) -> Iterator[Doubt]:
    srs = records.table("srs")
    for year in sorted({key[0] for key, _ in _supplied(records, "srs")}):
        rates = {str(key[1]): float(each.value) for key, each in srs.items() if key[0] == year}
        slack = {_FIRST_WEEK: 1.0}  # a difference of two rounded rates
        if {"perinatal", "stillbirth"} <= rates.keys():
            rates[_FIRST_WEEK] = rates["perinatal"] - rates["stillbirth"]
        for part, whole in _PARTS:
            if not rates.get(part, 0) > rates.get(whole, np.inf) + slack.get(part, 0):
                continue
            keys = [(year, name) for name in (part.split()[0], whole)]
            if key := next((key for key in keys if srs[key].supplied), None):
                cause = (
                    f"in {year}, {part} ({rates[part]:g}) is above {whole} ({rates[whole]:g}), of "
                    "which it is a part. Are two columns swapped?"
                )
                yield Doubt(srs[key].file, "", _place(srs[key], *key), cause, impossible=True)
                break


def _srs_levels(records: Records) -> Iterator[Doubt]:
    srs, own, printed = records.table("srs"), own_figures("srs"), own_figures("printed_srs_rates")
    for key, record in _supplied(records, "srs"):
        year, rate, value = int(key[0]), key[1], float(record.value)
        near = [other for other in (year - 1, year + 1, year - 2, year + 2) if (other, rate) in srs]
        beside = [float(srs[other, rate].value) for other in near[:2]]
        ours = own.get(key, printed.get(key))
        # Bhat's printed rates are corrected ones, and stillbirths are few and erratic.
        allowed = _RATE_OFF * (1 if key in own else 4 if rate == "stillbirth" else 2)
        if ours is not None and abs(np.log(value / ours)) > np.log1p(allowed):
            against = (
                f"{float(ours):g} {'in the table it replaces' if key in own else 'in Bhat 1998'}"
            )
        elif (
            ours is None and beside and min(abs(np.log(value / np.array(beside)))) > 1.5 * _RATE_OFF
        ):
            against = f"{beside[0]:g} in {near[0]}"
        elif ours is None and (step := _step_from_ours(key, value)):
            against = step
        else:
            continue
        cause = f"{year} is {value:g}, against {against}"
        yield Doubt(record.file, str(rate), _place(record, *key), cause)


def _step_from_ours(key: Key, value: float) -> str | None:
    """A run of new years may agree among themselves, and all be far from the last of ours."""
    if any(other[1] == key[1] for other in own_figures("srs")):
        year, ours = _nearest("srs", key)
        if abs(np.log(value / ours)) > _RATE_OFF + 0.06 * abs(int(key[0]) - year):
            return f"{float(ours):g} in ours for {year}"
    return None


def _life_tables(records: Records) -> Iterator[Doubt]:
    ages = abridged_ages(70)
    for key, record in _supplied(records, "srs_life_tables"):
        year, ours = _nearest("srs_life_tables", key)
        allowed = _RATE_OFF + abs(int(key[0]) - year) / 15
        part = f"life table {key[0]}-{(int(key[0]) + 4) % 100:02d}"
        for start, end in ((0, 1), (1, 5), (5, 30), (30, 50), (50, 70)):
            given, usual = (
                1 - lx[ages.index(end)] / lx[ages.index(start)] for lx in (record.value, ours)
            )
            if abs(np.log(given / usual)) > allowed and abs(given - usual) > 0.005:
                cause = (
                    f"{1000 * given:.0f} in 1,000 {key[1]}s die between {start} and {end}, against "
                    f"{1000 * usual:.0f} {_ours(year, key)}"
                )
                yield Doubt(record.file, part, _place(record, *key, end), cause)
