"""Read small tables, and keep what the reading said of them."""

import csv
import re
from dataclasses import dataclass
from itertools import chain

import numpy as np
import openpyxl

from india_series.errors import collected_warnings
from india_series.readers.account import collected_lines, each_file
from india_series.readers.cells.age_ranges import STATED, UNSTATED
from india_series.readers.national import read_national
from india_series.readers.states.censuses import read_counts
from india_series.readers.states.rates import read_rates
from india_series.regions.combining import combine
from india_series.regions.reading import read_files
from india_series.settings.given import settings_of
from tests.readers.made_up import FIVES, Area, write

_WHOM = ["state_code", "residence", "census"]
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


def read_under(key, entries):
    """All that the reader of this key of the config gives, as plain values by plain keys."""

    def read():
        if key == "files":
            tables = combine(read_files(entries, [])[0], {"dates": {}, "q5": {}}, [])
            return {
                (kind, *whom): np.nan_to_num(values).tolist()
                for kind, block in tables.items()
                for whom, values in zip(block.keys[_WHOM].to_numpy(), block.values, strict=True)
            }
        if key == "state_censuses":
            counts = chain(*each_file(entries, read_counts, f"inputs.{key}").values())
            return {("+".join(c.units), c.census): c.persons.sum(axis=1).tolist() for c in counts}
        if key.startswith("state_"):
            rates = chain(*each_file(entries, read_rates, f"inputs.{key}").values())
            return {
                ("+".join(r.units), r.measure, r.sex, r.middle, r.years): r.value for r in rates
            }
        files = read_national(key, entries).values()
        return {whose: value.tolist() for figures in files for whose, value in figures.items()}

    return heard(read)


def read_config(config):
    """Under the last key that lists files. The config must pass the schema first."""
    settings = settings_of(config)
    listed = {**settings.inputs, **settings.state_inputs, "files": settings.region_entries}
    return read_under(*[(key, entries) for key, entries in listed.items() if entries][-1])


def write_text(path, text):
    """`|` ends a row. A dict of texts by the names of their sheets makes a workbook."""
    if isinstance(text, str):
        (path := path.with_suffix(".csv")).write_text(text.replace("|", "\n") + "\n", "utf-8")
        return str(path)
    book = openpyxl.Workbook()
    for name, rows in text.items():
        sheet = book.create_sheet(name.removeprefix("_"))
        sheet.sheet_state = "hidden" if name.startswith("_") else "visible"
        for row in csv.reader(rows.split("|")):
            sheet.append([float(c) if re.fullmatch(r"[0-9]+\.?[0-9]*", c) else c for c in row])
    book.save(path := path.with_suffix(".xlsx"))
    return str(path)
