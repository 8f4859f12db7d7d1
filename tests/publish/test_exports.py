"""The figures and the exports of one whole build."""

import base64
import json
import shutil
from xml.etree import ElementTree

import frictionless
import openpyxl
import pandas as pd
import pytest

from india_series.names import MAPS, RECONSTRUCTION_FIGURES, SCENARIO_FIGURES, STATE_FIGURES, TABLES
from india_series.publish.tables.typeset import latex_text
from india_series.storage.tables import FORMAT_VERSION, read_metadata
from tests.pipeline.conftest import build, contents, differing
from tests.publish.conftest import FILES, NAMES


def words_in(figure):
    return set(ElementTree.parse(figure).getroot().itertext())


def test_every_figure_is_drawn_twice_and_keeps_names_as_typed(results):
    for figure in (
        *(results / "scenarios/main/figures" / name for name in (*SCENARIO_FIGURES, "drivers")),
        *(results / "reconstruction/figures" / name for name in RECONSTRUCTION_FIGURES),
        *(results / "states/figures" / name for name in STATE_FIGURES),
    ):
        assert figure.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
        embedded = base64.b64encode(figure.with_suffix(".svg").read_bytes())
        assert embedded in (results / "report.html").read_bytes()
    assert set(NAMES) <= words_in(results / "regions/figures/states.svg")
    for name in MAPS:
        assert (results / f"regions/maps/{name}.png").read_bytes().startswith(b"\x89PNG")
        assert "no data" in words_in(results / f"regions/maps/{name}.svg")


def test_the_figures_name_every_estimate_and_state(results):
    estimates = words_in(results / "reconstruction/figures/estimates.svg")
    assert {"Reconstruction", "Bhat's chain", "UN", "UN IGME"} <= estimates
    lines = ElementTree.parse(results / "states/figures/tfr_by_state.svg").getroot().itertext()
    text = " ".join(" ".join(lines).split())
    states = set(pd.read_csv(results / "states/rates.csv")["area"])
    assert len(states) == 35 and all(name in text for name in states)


def test_the_workbook_has_the_rates_and_no_formula(results):
    book = openpyxl.load_workbook(results / "series.xlsx")
    fitted = {"panel": "wide", "reconstruction": "rates", "states": "rates"}
    assert book.sheetnames == ["series", *fitted, *TABLES, "panel_columns", "sources"]
    for name in book.sheetnames[:4]:
        file = results / ("series.csv" if name == "series" else f"{name}/{fitted[name]}.csv")
        sheet = pd.read_excel(results / "series.xlsx", name, header=2, engine="calamine")
        pd.testing.assert_frame_equal(sheet, pd.read_csv(file))
    assert book["states"]["A4"].value == "01"
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert not any(cell.data_type == "f" for cell in cells)
    assert set(FILES) <= {cell.value for cell in cells}


def test_markdown_and_latex_hold_the_numbers_and_escape_names(results):
    tfr = pd.read_csv(results / "series.csv").iloc[0]
    value, interval = f"{tfr['value']:.2f}", f"{tfr['lower']:.2f}–{tfr['upper']:.2f}"
    markdown, latex = ((results / f"series.{kind}").read_text("utf-8") for kind in ("md", "tex"))
    assert rf"| {value}\* ({interval}) |" in markdown
    assert rf"& {value}\rlap{{*}} &" in latex and interval.replace("–", "--") in latex
    assert r"\<script\>50%\_a\&b \$x\^\$.csv" in markdown
    assert r"\textless{}script\textgreater{}50\%\_a\&b \$x\textasciicircum{}\$.csv" in latex
    assert latex_text(r"\input{a--b}") == r"\textbackslash{}input\{a-{}-b\}"


def test_the_data_package_validates_and_lists_every_csv(results):
    report = frictionless.validate(results / "datapackage.json")
    assert report.valid, report.flatten(["type", "note"])[:5]
    listed = json.loads((results / "datapackage.json").read_text())["resources"]
    assert {results / resource["path"] for resource in listed} == set(results.rglob("*.csv"))
    for resource in listed:
        if resource["path"].startswith(("reconstruction/", "states/", "panel/", "regions/summary")):
            numbers = [field for field in resource["schema"]["fields"] if field["type"] == "number"]
            assert all("unit" in field for field in numbers), resource["path"]


def test_snakemakes_own_report_has_captions(results):
    build(results.parent, "--report", "snakemake.html")
    assert "Their slopes are the evidence" in (results.parent / "snakemake.html").read_text("utf-8")


def test_asking_for_the_series_alone_keeps_the_whole_workbook(results):
    assert build(results.parent, "series") == set()


@pytest.mark.slow
def test_a_second_build_elsewhere_gives_the_same_bytes(results, tmp_path):
    again = shutil.copytree(
        results.parent, tmp_path / "again", ignore=shutil.ignore_patterns("results", ".snakemake")
    )
    build(again, "--cores", "1")
    assert differing(contents(again), contents(results.parent)) == []


def test_every_parquet_file_states_its_format(results):
    versions = [read_metadata(path)["format_version"] for path in results.rglob("*.parquet")]
    assert len(versions) > 30 and set(versions) == {FORMAT_VERSION}
