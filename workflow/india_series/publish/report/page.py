"""Fill the report's templates."""

import base64
from collections import Counter
from pathlib import Path
from typing import Any

import pandas as pd
import yaml
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from india_series import __version__
from india_series.home import HOME, input_tables, package_file, resource
from india_series.names import PAPERS, PRINTED, TABLES, period_label
from india_series.publish.maps.atlas import NO_DATA, Atlas
from india_series.publish.report import india
from india_series.publish.report.comparisons import points
from india_series.publish.report.explorer import Yearly, explorer
from india_series.publish.report.findings import chance, findings, later_disagreement
from india_series.publish.report.maps import svg_path
from india_series.publish.report.overview import districts_part, overview
from india_series.publish.report.regions import regions_part
from india_series.publish.report.states import states_part
from india_series.publish.report.tabulating import Table, by_period, number
from india_series.publish.tables.cells import Entry, as_typed, read_cells, series_table, shown
from india_series.publish.view import read_view
from india_series.readers.files.own_tables import rows
from india_series.reconstruction.india.words import FLAGS
from india_series.storage.digests import digest
from india_series.storage.tables import read_columns, read_metadata, read_table

Files = dict[str, list[Path]]
_KEY = ["area_code", "year", "sex"]
_YEARLY = {
    "indicators": [*_KEY, "indicator", "value", "lower", "upper", "kind", "flags"],
    "population": [*_KEY, "age", "value"],
}
_STATUSES = {
    "reproduced": "within one unit of the last printed digit",
    "close": "within the tolerance",
    "erratum": "a misprint in the paper",
    "differs": "outside the tolerance",
    "circular": "our input was recovered from it",
    "no_input": "we lack its input",
}


class _Results:
    """The Parquet results that the rule was given, by names such as `states/rates`."""

    def __init__(self, paths: list[Path]) -> None:
        self._paths = {f"{x.parent.name}/{x.stem}": x for x in paths if x.suffix == ".parquet"}

    def __contains__(self, name: str) -> bool:
        return name in self._paths

    def __getitem__(self, name: str) -> pd.DataFrame:
        return read_table(self._paths[name])

    def get(self, name: str) -> pd.DataFrame | None:
        return read_table(self._paths[name]) if name in self._paths else None

    def yearly(self, folder: str) -> Yearly:
        """These are large, so their text stays coded."""
        flags = self.meanings(f"{folder}/indicators")
        indicators, population = (
            read_columns(self._paths[f"{folder}/{name}"], columns).to_pandas(use_threads=False)
            for name, columns in _YEARLY.items()
        )
        return Yearly(indicators, population, flags)

    def units(self, name: str) -> dict[str, str]:
        return read_metadata(self._paths[name])["units"]

    def records(self, name: str) -> list[dict[Any, Any]]:
        return self[name].to_dict("records") if name in self else []

    def meanings(self, name: str) -> dict[str, str]:
        return read_metadata(self._paths[name])["flags"]


def page(
    files: Files, settings: dict[str, Any], libraries: dict[str, str], warnings: list[str]
) -> str:
    results, series = _Results(files["results"]), read_table(files["series"][0])
    ledger = rows(files["ledger"][0])
    environment = Environment(
        loader=FileSystemLoader(package_file("publish/report/templates")),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(shown=shown, chance=chance, number=number, svg_path=svg_path)
    environment.globals.update(PRINTED=PRINTED, TABLES=TABLES, period_label=period_label)
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    return environment.get_template("report.html").render(
        warnings=warnings,
        **_opening(results),
        india=_india(results, series, settings["headline"]),
        states=_states(results),
        regions=_regions(results),
        atlas=_atlas(results),
        no_data=NO_DATA,
        scenarios=_scenarios(files, settings, series),
        headline=settings["headline"],
        figures={x.stem: _image(x) for x in files["figures"] if x.parts[1] != "scenarios"},
        uncertainty={
            name: results.records(f"uncertainty/{name}")
            for name in ("questions", "diagnostics", "intervals")
        },
        ledger=ledger,
        ledger_counts=Counter((row["paper"], row["status"]) for row in ledger),
        papers=PAPERS,
        statuses=_STATUSES,
        inputs=_inputs(files["results"]),
        sources=rows(resource("sources.csv")),
        config=_yaml(settings["config"]),
        versions={"india-series": __version__} | libraries,
        digests=_digests(settings["supplied"]),
    )


def _opening(results: _Results) -> dict[str, Any]:
    panel = results.yearly("panel")
    districts = [results.yearly("districts")] if "districts/indicators" in results else []
    reports = (results[name] for name in ("india/reports", "states/reports") if name in results)
    others = points(reports, results.get("districts/censuses"))
    summary = overview(panel, results.get("panel/next_census"))
    return {
        "explorer": explorer([panel, *districts], results.units("panel/indicators"), others),
        "overview": summary,
        "districts": districts_part(districts[0], summary["year"]) if districts else None,
    }


def _india(results: _Results, series: pd.DataFrame, scenario: str) -> dict[str, Any]:
    rates, questions = results["reconstruction/rates"], results["reconstruction/questions"]
    compared = india.pairs(rates, series[series["scenario"] == scenario])
    chained, errors = results.records("uncertainty/questions"), results["reconstruction/errors"]
    return {
        "trends": india.trends(rates),
        "differences": india.differences(compared),
        "against_un": india.against_un(rates),
        "early_rise": india.early_rise(questions, chained, scenario),
        "rise_probability": india.rise_probabilities(questions)[0],
        "census_errors": india.census_errors(errors),
        "missed_births": india.missed_births(errors, chained, scenario),
        "rates": by_period(rates.to_dict("records"), FLAGS),
        "printed": (rates["basis"] == "printed").any(),
        "side_by_side": india.side_by_side(compared),
    }


def _states(results: _Results) -> dict[str, Any] | None:
    if "states/rates" not in results:
        return None
    tables = results["states/rates"], results["reconstruction/rates"]
    left_out = {"left_out": results.records("states/left_out")}
    return states_part(*tables, FLAGS | results.meanings("states/rates")) | left_out


def _regions(results: _Results) -> dict[str, Any] | None:
    if "regions/summary" not in results:
        return None
    tables = results["regions/summary"], results["regions/estimates"]
    return regions_part(*tables, results.meanings("regions/summary"))


def _atlas(results: _Results) -> Atlas | None:
    """Of the user's areas, or failing any of the districts of 2011."""
    if (outlines := results.get(".regions/outlines")) is None:
        return None
    summary = results["regions/summary" if "regions/summary" in results else "districts/summary"]
    return Atlas(outlines, summary, results.get("regions/estimates"))


def _inputs(results: list[Path]) -> Table:
    account = [row for path in results if path.name == "inputs.csv" for row in rows(path)]
    cells: list[list[str | Entry]] = [[*map(as_typed, row.values())] for row in account]
    return Table(["File", "Part", "Status", "Reason"], cells)


def _image(path: Path) -> dict[str, str]:
    caption = package_file("publish/figures/captions") / f"{path.stem}.rst"
    return {
        "data": base64.b64encode(path.read_bytes()).decode(),
        "caption": " ".join(caption.read_text(encoding="utf-8").split()),
    }


def _scenarios(files: Files, settings: dict[str, Any], series: pd.DataFrame) -> list[Any]:
    def own(kind: str, name: str) -> list[Path]:
        return [path for path in files[kind] if path.parts[1:3] == ("scenarios", name)]

    return [
        {
            "name": name,
            "changes": _yaml(settings["config"]["scenarios"][name], inline=True),
            "series": series_table(series, name),
            "findings": findings(view := read_view(files["steps"], name)),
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
