"""The job that fills the report's templates."""

import base64
from collections import Counter
from pathlib import Path
from typing import Any

import pandas as pd
import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from india_series import __version__
from india_series.chain.store import read_steps
from india_series.home import HOME, input_tables, package_file, resource
from india_series.names import PAPERS, PRINTED, TABLES, period_label
from india_series.pipeline.code_digests import digest
from india_series.pipeline.jobs import Job
from india_series.pipeline.stamps import library_versions
from india_series.pipeline.tables import read_table
from india_series.publish.cells import read_cells, series_table, shown
from india_series.publish.view import View
from india_series.readers.own_tables import rows
from india_series.regions.flags import FLAGS
from india_series.report.findings import chance, findings, later_disagreement
from india_series.report.regions import region_table

_STATUSES = {
    "reproduced": "within one unit of the last printed digit",
    "close": "within the tolerance",
    "erratum": "a misprint in the paper",
    "differs": "outside the tolerance",
    "circular": "our input was recovered from it",
    "no_input": "we lack its input",
}


def _image(path: Path) -> dict[str, str]:
    caption = package_file("figures/captions") / f"{path.stem}.rst"
    return {
        "data": base64.b64encode(path.read_bytes()).decode(),
        "caption": " ".join(caption.read_text(encoding="utf-8").split()),
    }


def _scenarios(job: Job, series: pd.DataFrame, questions: pd.DataFrame | None) -> list[Any]:
    stored = read_steps(job.inputs["steps"])

    def own(kind: str, name: str) -> list[Path]:
        return [path for path in job.inputs[kind] if path.parts[1:3] == ("scenarios", name)]

    return [
        {
            "name": name,
            "changes": _yaml(job.settings["config"]["scenarios"][name], inline=True),
            "series": series_table(series, name),
            "findings": findings(view := View(stored, name), questions),
            "disagreement": later_disagreement(view),
            "figures": {path.stem: _image(path) for path in own("figures", name)},
            "tables": {path.stem: read_cells(path) for path in own("tables", name)},
        }
        for name in job.settings["config"]["scenarios"]
    ]


def _yaml(value: Any, inline: bool = False) -> str:
    style = True if inline else None
    return yaml.safe_dump(value, sort_keys=False, allow_unicode=True, default_flow_style=style)


def _digests(supplied: list[str]) -> dict[str, str]:
    return {file: digest(Path(file)) for file in supplied} | {
        path.relative_to(HOME).as_posix(): digest(path) for path in input_tables()
    }


def run(job: Job) -> None:
    optional = {
        path.stem: read_table(path) for path in job.inputs["optional"] if path.suffix == ".parquet"
    }
    ledger = rows(job.input("ledger"))
    environment = Environment(
        loader=FileSystemLoader(package_file("report/templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(shown=shown, chance=chance)
    environment.globals.update(PRINTED=PRINTED, TABLES=TABLES, period_label=period_label)
    scenarios = _scenarios(job, read_table(job.input("series")), optional.get("questions"))
    page = environment.get_template("report.html").render(
        scenarios=scenarios,
        headline=job.settings["headline"],
        figures={
            path.stem: _image(path)
            for path in job.inputs["figures"]
            if path.parts[1] != "scenarios"
        },
        uncertainty={
            name: optional[name].to_dict("records") if name in optional else []
            for name in ("questions", "diagnostics", "intervals")
        },
        ledger=ledger,
        ledger_counts=Counter((row["paper"], row["status"]) for row in ledger),
        papers=PAPERS,
        statuses=_STATUSES,
        regions=region_table(optional["estimates"]) if "estimates" in optional else None,
        flags=FLAGS,
        sources=rows(resource("sources.csv")),
        config=_yaml(job.settings["config"]),
        versions={"india-series": __version__} | library_versions(),
        digests=_digests(job.settings["supplied"]),
    )
    job.output().write_text(page, encoding="utf-8")
