"""Which of a user's national figures the two estimates read, and why not the rest."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from copy import deepcopy
from itertools import groupby

from india_series.chain.cells import SOURCE
from india_series.chain.evaluation import Chain
from india_series.readers.account import note
from india_series.readers.national import Key
from india_series.readers.records import Records
from india_series.reconstruction.india.sources import figures_used
from india_series.settings.catalogue import REPLACEABLE
from india_series.steps.periods import FIRST_CENSUS, SERIES_START, SRS_START

_NAMES = {"census": "census", "census_totals": "totals of", "marital_status": "marital status of"}


def note_unused(
    records: Records, chains: list[Chain], for_chain: bool, known_until: Mapping[str, int | None]
) -> None:
    """Unless `for_chain`, what only the reconstruction reads is no cause for a warning."""
    links = (link for chain in chains for cell in chain.cells.values() for link in cell.links)
    in_chain = {(link[1], str(link[2]).split(" = ")[0]) for link in links if link[0] == SOURCE}
    dated = without_undated(records)
    in_fit, at_hand = (
        figures_used(dated, {"leave_out": [], "known_until": until})
        for until in (known_until, None)
    )
    last = max(chain.last_census for chain in chains)
    for table in REPLACEABLE:
        for file, figures in records.supplied(table).items():
            unused, used = defaultdict(list), False
            for key in figures:
                if key not in (merged := records.table(table)) or key[-1] in ("total", "old"):
                    continue
                if (merged[key].file, " ".join(map(str, key))) in in_chain:
                    used = True
                    continue
                used |= (fitted := (table, *key) in in_fit)
                undated = table == "census" and key not in dated.table(table)
                unused[_why(table, key, last, records), fitted, undated].append(key)
            for (why, fitted, undated), keys in unused.items():
                part = _part(table, keys) + ", in the chain" * fitted
                reason = f"{'not in series.csv' if fitted else 'not used'}: {why}"
                if fitted:
                    reason += ". The reconstruction does use it"
                elif (table, *keys[0]) in at_hand:
                    reason += ". It is also later than reconstruction.known_until"
                elif undated and int(keys[0][0]) > last:
                    reason += ". The reconstruction will use it once its entry has a date"
                note(file, part, "unused", reason, warning=for_chain or not fitted)
            if not used:
                note(file, "", "unused", f"listed under inputs.{table}, but none of it is used")


def without_undated(records: Records) -> Records:
    """The reconstruction refuses a census with no date, which must not stop the chain."""
    dated, totals = deepcopy(records), records.table("census_totals")
    for key in records.table("census"):
        if (key[0], "date") not in totals and int(key[0]) >= SERIES_START:
            del dated.table("census")[key]
    return dated


def _why(table: str, key: Key, last: int, records: Records) -> str:
    year = int(key[0])
    later = f"the chain ends in {last}. To carry it on, set assumptions.last_census: {{}}"
    closing = year + 10 - (year - 1) % 10
    if table == "srs":
        if year < SRS_START:
            return f"the SRS is read from {SRS_START}"
        if key[1] not in ("cbr", "cdr", "tfr"):
            return (
                "the chain reads yearly child mortality only to 1994. For later years it takes "
                "the life tables, under inputs.srs_life_tables"
            )
        return later.format(closing)
    if table == "srs_life_tables":
        if year % 5 != 1 or year < SRS_START:
            return (
                f"the periods are {SRS_START}-75, 1976-80 and so on. Give the table of one of those"
            )
        return later.format(closing)
    nearest = round((year - 1) / 10) * 10 + 1
    if year < FIRST_CENSUS - 2:
        return f"the first census read is that of {FIRST_CENSUS}"
    if year != nearest:
        hint = f". If it is that of {nearest}, correct the year" if abs(year - nearest) < 3 else ""
        return f"the chain takes censuses ten years apart ({last - 10}, {last}, {last + 10}){hint}"
    if year > last:
        return later.format(year)
    if table == "census_totals" and (year, key[1], "total") in records.table("census"):
        return "the age table keeps its own total, since scale_to_totals is false"
    return "no estimate of the configured scenarios reads it"


def _part(table: str, keys: list[Key]) -> str:
    years = sorted({int(key[0]) for key in keys})
    if table == "srs":
        return f"{', '.join(dict.fromkeys(str(key[1]) for key in keys))} of {_runs(years)}"
    if table == "srs_life_tables":
        return "life table " + ", ".join(f"{year}-{(year + 4) % 100:02d}" for year in years)
    return f"{_NAMES[table]} {', '.join(map(str, years))}"


def _runs(years: Iterable[int]) -> str:
    runs = [
        [year for _, year in run] for _, run in groupby(enumerate(years), lambda p: p[1] - p[0])
    ]
    return ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
