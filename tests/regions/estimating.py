"""Run the jobs of `regions` in this process."""

from india_series.readers.area_files import read_area_file
from india_series.regions.combining import combine
from india_series.regions.dates import indias_dates
from india_series.regions.estimating import estimate_areas
from india_series.regions.populations import National
from india_series.settings.config import load_settings

DEFAULTS = load_settings().config["regions"]
MADE_UP_INDIA = National(indias_dates(), {1991: 0.11, 2001: 0.08}, {2001: 1.05})


def results(*files, **settings):
    """The result tables. A file is a path or a config entry."""
    blocks, notes = [], []
    for file in files:
        entry = file if isinstance(file, dict) else {"path": file}
        found = read_area_file(entry | {"path": str(entry["path"])})
        blocks += found.blocks
        notes += found.notes
    settings = DEFAULTS | settings
    return estimate_areas(combine(blocks, settings, notes), settings, MADE_UP_INDIA, notes)


def rows(table, **wanted):
    for column, value in wanted.items():
        table = table[table[column] == value]
    return table


def one(table, **wanted):
    (row,) = rows(table, **{"residence": "total"} | wanted).to_dict("records")
    return row
