"""India and today's states, year by year."""

from india_series.panel.indicators import MEASURES, SERIES
from india_series.panel.opening import histories_digests, stored_yearly
from india_series.panel.tabulating import panel_tables
from india_series.panel.yearly import FLAGS
from india_series.pipeline.job import Job
from india_series.publish.tables.wide import rounded, stata_bytes, wide
from india_series.reconstruction.india import words
from india_series.reconstruction.states import flags
from india_series.storage.receipts import RESULTS
from india_series.storage.tables import read_table


def tabulate(job: Job) -> None:
    yearly = stored_yearly(RESULTS, job.settings["until"])
    tables = panel_tables(yearly)
    about = {
        "flags": words.FLAGS | flags.FLAGS | FLAGS,
        "units": {name: MEASURES[name].unit for name, _ in SERIES},
        "until": yearly.until,
        "settings": job.settings["digests"],
        "histories": histories_digests(RESULTS),
    }
    job.write({"indicators": tables.pop("indicators")}, "%.4f", **about)
    job.write(tables, "%.6f")


def export(job: Job) -> None:
    table = wide(read_table(job.input("indicators")))
    job.write({"wide": rounded(table)}, "%.10g")
    job.output("stata").write_bytes(stata_bytes(table))
