"""Read small tables, and keep what the reading said of them."""

from dataclasses import dataclass

import numpy as np

from india_series.errors import collected_warnings
from india_series.readers.account import collected_lines
from india_series.readers.cells.age_ranges import STATED, UNSTATED
from india_series.regions.combining import combine
from india_series.regions.reading import read_files
from tests.readers.made_up import FIVES, Area, write

LABELS = [label for label, *_ in FIVES]
MALES, FEMALES = np.add.reduceat(Area().people()[0], range(0, 81, 5), axis=-1).tolist()
TOTALS = [sum(MALES), sum(FEMALES)]


def wide(ages=LABELS, each=lambda count: count, heads=("males", "females"), **keys):
    """One population, with a column for each of `keys` before its census, ages and counts."""
    keys = keys | {"census": keys.get("census", 2011)}
    rows = zip(ages, MALES, FEMALES, strict=True)
    return [
        [*keys, "age", *heads],
        *([*keys.values(), age, each(m), each(f)] for age, m, f in rows),
    ]


@dataclass
class Reading:
    result: object
    lines: list
    warnings: list

    def said(self, *words, status=None):
        """The lines of the account that hold all these words."""
        chosen = (line for line in self.lines if status in (None, line.status))
        return [line for line in chosen if all(word in str(line) for word in words)]

    @property
    def keys(self):
        return self.result["ages"].keys

    @property
    def sizes(self):
        """Males, females and persons of each population."""
        values = self.result["ages"].values
        return values[..., STATED] + np.nan_to_num(values[..., UNSTATED])

    @property
    def totals(self):
        (sizes,) = self.sizes
        return sizes[:2].tolist()


def heard(work, *arguments, **keys):
    with collected_lines() as lines, collected_warnings() as warnings:
        return Reading(work(*arguments, **keys), lines, warnings)


def read_tables(folder, *tables, name="csv", q5=None, **entry):
    """The tables as files of `regions`, brought together."""
    paths = [write(folder / f"{number}.{name}", rows) for number, rows in enumerate(tables)]
    return read_entries([{"path": str(path), **entry} for path in paths], q5)


def read_entries(entries, q5=None):
    return heard(lambda: combine(read_files(entries, [])[0], {"dates": {}, "q5": q5 or {}}, []))
