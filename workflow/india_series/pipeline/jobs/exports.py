"""The results for other programs: a workbook, Markdown, LaTeX and a data package."""

from india_series.pipeline.job import Job
from india_series.publish.tables.data_package import data_package
from india_series.publish.tables.typeset import latex, markdown, typeset
from india_series.publish.tables.workbook import series_workbook
from india_series.storage.tables import read_table


def write_workbook(job: Job) -> None:
    tables = [*job.inputs.get("panel", []), *job.inputs.get("rates", [])], job.inputs["tables"]
    content = series_workbook(job.input("series"), *tables, job.settings["supplied"])
    job.output().write_bytes(content)


def typeset_series(job: Job) -> None:
    series = read_table(job.input("series"))
    for kind, style in (("markdown", markdown), ("latex", latex)):
        job.output(kind).write_text(typeset(series, style, job.settings["supplied"]), "utf-8")


def describe_tables(job: Job) -> None:
    job.output().write_text(data_package(job.inputs["tables"]), encoding="utf-8")
