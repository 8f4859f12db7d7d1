"""The page, the figures and the exports of one whole build, whose names try to act as code."""

import base64
import json
import shutil
from xml.etree import ElementTree

import frictionless
import openpyxl
import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

from india_series.names import SCENARIO_FIGURES, TABLES
from india_series.publish.tables.typeset import latex_text
from india_series.storage.tables import FORMAT_VERSION, read_metadata
from tests.conftest import ROOT
from tests.pipeline.conftest import FEW_DRAWS, build, contents, differing
from tests.readers import made_up

NAMES = ["<script>alert(1)</script>", "=1+1", "$x^$", "50%_a&b", "गोवा"]
FILES = ["=1+1.csv", "<script>50%_a&b $x^$.csv"]
CONFIG = {
    "scenarios": {"bhat-1998-i": None, "bhat-1998-ii": None},
    "uncertainty": FEW_DRAWS,
    "inputs": {"census_totals": FILES[:1], "srs": FILES[1:]},
    "regions": {"files": ["areas"]},
}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    shutil.copy(ROOT / "resources/census/census_totals.csv", folder / FILES[0])
    shutil.copy(ROOT / "resources/srs/srs_annual.csv", folder / FILES[1])
    (folder / "areas").mkdir()
    made_up.write(folder / "areas/c13.csv", made_up.c13(made_up.state_with_districts(3)))
    for number, name in enumerate(NAMES):
        area = made_up.Area(name=name, girls_born=3000 * (number + 1), growth=number / 200)
        made_up.write(folder / f"areas/{number}.csv", made_up.tidy(area))
    build(folder, config=CONFIG)
    return folder / "results"


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        names = "chromium", "chromium-browser", "google-chrome", playwright.chromium.executable_path
        if not (path := next(filter(None, map(shutil.which, names)), None)):
            pytest.skip("no Chromium was found; install it, or run: playwright install chromium")
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def open_report(browser, results):
    faults = []

    def opened(**options):
        page, address = browser.new_page(**options), (results / "report.html").as_uri()
        for event in ("console", "pageerror", "dialog"):
            page.on(event, faults.append)
        page.on("request", lambda r: r.url.startswith((address, "data:")) or faults.append(r.url))
        page.goto(address)
        return page

    yield opened
    assert faults == []


def column(page, table, number):
    return page.locator(f"{table} tbody tr:not([hidden]) td:nth-child({number})").all_inner_texts()


@pytest.mark.parametrize("scripts", [True, False])
def test_the_switch_shows_each_scenarios_numbers_by_keyboard(open_report, results, scripts):
    page = open_report(java_script_enabled=scripts)
    series = pd.read_csv(results / "series.csv").query("indicator == 'cbr' and start == 1951")
    page.locator("#switch :checked").focus()
    for scenario, value in zip(series["scenario"], series["value"], strict=True):
        assert f"was {value:.1f} per 1,000" in page.locator(".findings:visible").inner_text()
        table = page.locator(".series:visible").inner_text()
        assert f"Scenario {scenario}" in table and f"{value:.1f}*" in table
        page.keyboard.press("ArrowRight")
    assert page.locator("#areas tbody tr:visible").count() == 4 * 3 + len(NAMES)
    assert page.locator("#areas .controls").is_visible() == scripts


def test_the_ledger_filters_by_paper_and_status(open_report, results):
    page, ledger = open_report(), pd.read_csv(results / "replication.csv")
    page.locator("#ledger summary").click()
    page.get_by_label("Paper").select_option("malaker-1986")
    page.get_by_label("Status").select_option("differs")
    expected = ledger.query("paper == 'malaker-1986' and status == 'differs'")
    assert column(page, "#ledger", 3) == expected["row"].tolist() != []


def test_regions_are_searched_and_sorted_and_keep_their_names(open_report):
    page = open_report()
    assert set(NAMES) <= set(column(page, "#areas", 2))
    for descending in (False, True):
        page.get_by_role("button", name="Population").press("Enter")
        sizes = [int(text.replace(",", "")) for text in column(page, "#areas", 7)]
        assert sizes == sorted(sizes, reverse=descending)
    page.get_by_label("Search").fill("uttar zila 176")
    page.get_by_label("Residence").select_option("rural")
    assert column(page, "#areas", 1) == ["09-176"]


def test_the_page_fits_a_phone_and_paper_and_every_image_loads(open_report):
    page = open_report(viewport={"width": 360, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
    assert all(name in page.locator("#provenance").inner_text() for name in FILES)
    page.emulate_media(media="print")
    assert not page.locator("#switch").is_visible()
    assert page.locator(".series:visible").count() == 1


def test_every_figure_is_drawn_twice_and_keeps_names_as_typed(results):
    for name in (*SCENARIO_FIGURES, "drivers"):
        figure = results / f"scenarios/main/figures/{name}"
        assert figure.with_suffix(".png").read_bytes().startswith(b"\x89PNG")
        embedded = base64.b64encode(figure.with_suffix(".svg").read_bytes())
        assert embedded in (results / "report.html").read_bytes()
    texts = set(ElementTree.parse(results / "regions/figures/states.svg").getroot().itertext())
    assert set(NAMES) <= texts


def test_the_workbook_has_the_series_and_no_formula(results):
    book = openpyxl.load_workbook(results / "series.xlsx")
    assert book.sheetnames == ["series", *TABLES, "sources"]
    sheet = pd.read_excel(results / "series.xlsx", header=2, engine="openpyxl")
    pd.testing.assert_frame_equal(sheet, pd.read_csv(results / "series.csv"))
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


def test_snakemakes_own_report_has_captions(results):
    build(results.parent, "--report", "snakemake.html")
    assert "Their slopes are the evidence" in (results.parent / "snakemake.html").read_text("utf-8")


def test_a_second_build_elsewhere_gives_the_same_bytes(results, tmp_path):
    again = shutil.copytree(
        results.parent, tmp_path / "again", ignore=shutil.ignore_patterns("results", ".snakemake")
    )
    build(again, "--cores", "1")
    assert differing(contents(again), contents(results.parent)) == []


def test_every_parquet_file_states_its_format(results):
    versions = [read_metadata(path)["format_version"] for path in results.rglob("*.parquet")]
    assert len(versions) > 30 and set(versions) == {FORMAT_VERSION}
