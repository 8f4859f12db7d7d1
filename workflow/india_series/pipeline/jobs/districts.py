"""The districts of 2011, from the project's own tables."""

from functools import partial

from india_series.chain.store import read_steps
from india_series.districts.counts import census_table
from india_series.districts.flags import FLAGS as DISTRICT_FLAGS
from india_series.districts.shares import YEARS
from india_series.districts.yearly import StateYears, yearly_tables
from india_series.errors import warn
from india_series.geography.areas import districts
from india_series.panel.calendars import FIVE_YEAR_GROUPS
from india_series.panel.indicators import MEASURES
from india_series.panel.opening import stored_yearly
from india_series.panel.places import OF_DISTRICTS
from india_series.panel.yearly import FLAGS as YEARLY_FLAGS
from india_series.panel.yearly import Yearly
from india_series.pipeline.job import Job
from india_series.reconstruction.india.words import FLAGS as INDIA_FLAGS
from india_series.reconstruction.states.flags import FLAGS as STATE_FLAGS
from india_series.regions.census_2011 import district_summary
from india_series.regions.estimating import UNITS, national_figures
from india_series.regions.flags import FLAGS
from india_series.storage.receipts import RESULTS
from india_series.storage.tables import read_table


def summarise(job: Job) -> None:
    india = national_figures(read_steps(job.inputs["steps"]).chain(job.settings["scenario"]))
    states = {path.stem: read_table(path) for path in job.inputs["states"]}
    summary = district_summary(job.settings, india, [states])
    job.write({"summary": summary}, "%.12g", units=UNITS, flags=FLAGS)
    job.write({"censuses": census_table()}, "%d")


def project(job: Job) -> None:
    yearly = stored_yearly(RESULTS, job.settings["until"])
    years = range(YEARS.start, min(YEARS.stop, yearly.until + 1))
    # A trial on the past may end before 2011, and the tables then have no rows.
    fitted = yearly.codes[1:] if years else ()
    tables = yearly_tables(fitted, years, partial(state_years, yearly, years))
    flags = DISTRICT_FLAGS | INDIA_FLAGS | STATE_FLAGS | YEARLY_FLAGS
    units = {name: MEASURES[name].unit for name in OF_DISTRICTS}
    job.write(tables, "%.2f", flags=flags, units=units)
    if years and (lacking := len(districts()) - tables["indicators"]["area_code"].nunique()):
        warn(f"{lacking} districts are not projected: states/left_out.csv has their states")


def state_years(yearly: Yearly, years: range, unit: str) -> StateYears:
    calendars = yearly.calendars(unit, years=years)
    return StateYears(
        yearly.histories([unit]),
        [calendar.people(FIVE_YEAR_GROUPS) for calendar in calendars],
        [calendar.count("births") for calendar in calendars],
        [yearly.kind(unit, year) for year in years],
        [yearly.flags([unit], year) for year in years],
    )
