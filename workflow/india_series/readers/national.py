"""National tables, ours or a user's, checked and keyed for the chain.

census           (year, sex): counts of stated age in five-year groups, the last open (60+ or older)
                 (year, sex, "total"): everyone, only if the file is not to be scaled to our total
                 (year, sex, "counted"): everyone, unless the file holds shares
                 (year, "date"): only if the file or its entry gives the day
census_totals    (year, sex): persons; (year, "date"): the date as a decimal year
marital_status   (year, sex, "never_married"): shares at 15-19 ... 55-59
                 (year, sex, "not_widowed"): shares of the ever married at the same ages
srs              (year, column): each rate given, as published
srs_life_tables  (first year of the five-year period, sex): l(x) at 0, 1, 5 ... 70, out of 1
                 (the same, "old"): l(x) at 70 ... 85 over l(70), only if the table has them all
"""

from collections.abc import Callable, Iterator
from datetime import date

import numpy as np

from india_series.errors import InputError
from india_series.geography.areas import INDIA
from india_series.methods.arrays import Array, floats
from india_series.readers.account import each_file, note
from india_series.readers.area_files import read_area_file
from india_series.readers.cells.age_ranges import STATED, UNSTATED, closed_groups, oldest_open_age
from india_series.readers.cells.areas import UNNAMED
from india_series.readers.cells.dates import decimal_year
from india_series.readers.cells.table import Entry
from india_series.readers.layouts import national_tables
from india_series.readers.layouts.blocks import Block, joined, merged, with_totals
from india_series.readers.layouts.national_tables import Figures, Key

__all__ = ["Figures", "Key", "read_national"]
SEXES = ("male", "female")


def read_national(name: str, entries: list[Entry]) -> dict[str, Figures]:
    """Each file's figures. An entry has `path`, and may have `census` and `scale_to_totals`."""
    files = each_file(entries, _READERS[name], f"inputs.{name}")
    if entries and not files:
        raise InputError(f"inputs.{name}: none of its files holds a table")
    keys = {key[:2]: file for file, figures in files.items() for key in figures}
    for (year, sex), file in keys.items():
        other = SEXES[sex == SEXES[0]]
        if name in ("census", "marital_status") and sex in SEXES and (year, other) not in keys:
            raise InputError(f"{file}: the census of {year} has no figures for {other}s")
    first_in: dict[Key, str] = {}
    for file, figures in files.items():
        for key, value in figures.items():
            other = first_in.setdefault(key, file)
            if (
                other != file
                and key[-1] != "counted"
                and not _agree(name, value, files[other][key])
            ):
                what = " ".join(map(str, key)).replace("_", " ")
                raise InputError(f"{file}: disagrees with {other} on {what}. List only one of them")
    return files


def _agree(name: str, first: Array, second: Array) -> bool:
    closed = slice(min(first.size, second.size) - 1 if name == "census" and first.ndim else None)
    return bool(np.allclose(first.ravel()[closed], second.ravel()[closed], rtol=1e-9))


def _national(entry: Entry, what: str, *kinds: str) -> Block:
    """The rows for all India, rural and urban together."""
    found = read_area_file(entry, lambda p: p.area.state_code == INDIA or p.area.name == UNNAMED)
    for fault in found.left_out.values():
        raise fault
    blocks = joined(found.blocks)
    block = next((blocks[kind] for kind in kinds if kind in blocks), None)
    if block is None:
        raise InputError(f"{entry['path']}: holds no table of {what}")
    keys = block.keys
    india = (keys["state_code"] == INDIA) | (keys["area"] == UNNAMED)
    if india.any():
        if others := list(keys.loc[~india, "area"].unique()):
            names = ", ".join(others[:3]) + f" and {len(others) - 3} more" * (len(others) > 3)
            reason = "only India's rows are read here. For other areas, list it under regions.files"
            note(entry["path"], names, "unused", reason)
        block = block[india.to_numpy()]
        block.keys["area_code"] = "India"
        block = with_totals(merged(block))
        if (whole := (block.keys["residence"] == "total").to_numpy()).any():
            for census in sorted(set(block.keys["census"]) - set(block.keys["census"][whole])):
                reason = "is for rural or urban India alone. Give both, or the whole"
                note(entry["path"], f"census {census}", "unused", reason, warning=True)
            return block[whole]
    held = list(dict.fromkeys(keys["area"] + ", " + keys["residence"]))
    raise InputError(
        f"{entry['path']}: holds no table for India as a whole, only for {held[0]}"
        f"{' and others' if len(held) > 1 else ''}. List it under regions.files, or if it is "
        "India's, name its area India"
    )


def _each_sex(block: Block) -> Iterator[tuple[int, Key, Array]]:
    for index, census in enumerate(block.keys["census"].tolist()):
        for sex, values in zip(SEXES, block.values[index], strict=False):
            if not np.isnan(values).all():
                yield index, (census, sex), values
        if np.isnan(block.values[index, :2]).all():
            cause = (
                f"the census of {census} has no figures for males or females. "
                "If the file is of one sex, say which with sex in its entry"
            )
            raise block.error(index, cause)


def _place(block: Block, index: int, key: Key, item: int) -> str:
    row = block.rows[index, SEXES.index(key[1]), item]
    return f"{block.keys['place'].iloc[index]}, row {row + 1}"


def _census(entry: Entry) -> Figures:
    block = _national(entry, "population by age and sex", "ages", "marital_ages")
    figures = Figures()
    for index, key, below in _each_sex(block):
        open_age = int(oldest_open_age(below, first=0))
        if open_age < 60:
            raise block.error(
                index,
                f"the census of {key[0]} does not part ages {open_age}-{open_age + 4} from the "
                "rest. The series needs five-year groups from 0-4 to 55-59 at least",
            )
        figures[key] = closed_groups(below, open_age)
        for age in range(0, open_age + 1, 5):
            figures.places[*key, age] = _place(
                block, index, key, age + 5 if age < open_age else STATED
            )
        figures.places[key] = str(block.keys["place"].iloc[index])
        if not figures[key].all():
            place = figures.places[*key, 5 * int(np.argmin(figures[key]))]
            raise InputError(f"{place}: an age group of {key[1]}s in {key[0]} has nobody in it")
        everyone = floats(below[STATED] + np.nan_to_num(below[UNSTATED]))
        if not block.keys["shares"].iloc[index]:
            figures[*key, "counted"] = everyone
        if not entry.get("scale_to_totals", True):
            if block.keys["shares"].iloc[index]:
                raise block.error(index, "holds shares, so scale_to_totals cannot be false")
            figures[*key, "total"] = everyone
        if day := block.keys["date"].iloc[index]:
            figures[key[0], "date"] = floats(decimal_year(date.fromisoformat(day)))
    return figures


def _marital_status(entry: Entry) -> Figures:
    block = _national(entry, "marital status by age and sex", "marital")
    figures = Figures()
    for index, key, values in _each_sex(block):
        never, widowed, ever = np.split(values, 3)
        if (lacking := np.isnan(never + widowed) | ~(ever > 0)).any():
            age = 15 + 5 * int(np.argmax(lacking))
            cause = f"{key[1]}s of {key[0]} lack the single, married or widowed at {age}-{age + 4}"
            raise block.error(index, cause)
        figures[*key, "never_married"] = never / (never + ever)
        figures[*key, "not_widowed"] = 1 - widowed / ever
        for group, age in enumerate(range(15, 60, 5)):
            figures.places[*key, age] = _place(block, index, key, group)
    return figures


_READERS: dict[str, Callable[[Entry], Figures]] = {
    "census": _census,
    "census_totals": national_tables.census_totals,
    "marital_status": _marital_status,
    "srs": national_tables.srs,
    "srs_life_tables": national_tables.srs_life_tables,
}
