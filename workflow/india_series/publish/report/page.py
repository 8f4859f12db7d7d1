"""Fill the report's templates."""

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
from india_series.publish.report.findings import chance, findings, later_disagreement
from india_series.publish.report.regions import region_table
from india_series.publish.tables.cells import read_cells, series_table, shown
from india_series.publish.view import View
from india_series.readers.files.own_tables import rows
from india_series.regions.flags import FLAGS
from india_series.storage.digests import digest
from india_series.storage.tables import read_table

Files = dict[str, list[Path]]
_STATUSES = {
    "reproduced": "within one unit of the last printed digit",
    "close": "within the tolerance",
    "erratum": "a misprint in the paper",
    "differs": "outside the tolerance",
    "circular": "our input was recovered from it",
    "no_input": "we lack its input",
}


def _image(path: Path) -> dict[str, str]:
    caption = package_file("publish/figures/captions") / f"{path.stem}.rst"
    return {
        "data": base64.b64encode(path.read_bytes()).decode(),
        "caption": " ".join(caption.read_text(encoding="utf-8").split()),
    }


def _scenarios(
    files: Files, settings: dict[str, Any], series: pd.DataFrame, questions: pd.DataFrame | None
) -> list[Any]:
    stored = read_steps(files["steps"])

    def own(kind: str, name: str) -> list[Path]:
        return [path for path in files[kind] if path.parts[1:3] == ("scenarios", name)]

    return [
        {
            "name": name,
            "changes": _yaml(settings["config"]["scenarios"][name], inline=True),
            "series": series_table(series, name),
            "findings": findings(view := View(stored, name), questions),
            "disagreement": later_disagreement(view),
            "figures": {path.stem: _image(path) for path in own("figures", name)},
            "tables": {path.stem: read_cells(path) for path in own("tables", name)},
        }
        for name in settings["config"]["scenarios"]
    ]


def _yaml(value: Any, inline: bool = False) -> str:
    style = True if inline else None
    return yaml.safe_dump(value, sort_keys=False, allow_unicode=True, default_flow_style=style)


def _digests(supplied: list[str]) -> dict[str, str]:
    return {file: digest(Path(file)) for file in supplied} | {
        path.relative_to(HOME).as_posix(): digest(path) for path in input_tables()
    }


def page(files: Files, settings: dict[str, Any], libraries: dict[str, str]) -> str:
    optional = {
        path.stem: read_table(path) for path in files["optional"] if path.suffix == ".parquet"
    }
    ledger = rows(files["ledger"][0])
    environment = Environment(
        loader=FileSystemLoader(package_file("publish/report/templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(shown=shown, chance=chance)
    environment.globals.update(PRINTED=PRINTED, TABLES=TABLES, period_label=period_label)
    scenarios = _scenarios(
        files, settings, read_table(files["series"][0]), optional.get("questions")
    )
    return environment.get_template("report.html").render(
        scenarios=scenarios,
        headline=settings["headline"],
        figures={
            path.stem: _image(path) for path in files["figures"] if path.parts[1] != "scenarios"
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
        config=_yaml(settings["config"]),
        versions={"india-series": __version__} | libraries,
        digests=_digests(settings["supplied"]),
    )
