"""One whole build, whose names try to act as code, and a browser for its report."""

import shutil

import pandas as pd
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import ROOT, made_once
from tests.pipeline.conftest import FEW_DRAWS, build
from tests.publish import squares
from tests.readers import made_up

NAMES = ["<script>alert(1)</script>", "=1+1", "$x^$", "50%_a&b", "गोवा"]
FILES = ["=1+1.csv", "<script>50%_a&b $x^$.csv"]
PATIENCE = 120_000  # milliseconds; a busy machine must not fail a test
CONFIG = {
    "scenarios": {"bhat-1998-i": None, "bhat-1998-ii": None},
    "uncertainty": FEW_DRAWS,
    "inputs": {"census_totals": FILES[:1], "srs": FILES[1:]},
    "regions": {"files": ["areas"], "boundaries": "districts.shp"},
}


@pytest.fixture(scope="session")
def results(tmp_path_factory):
    return made_once(tmp_path_factory, "report", build_with_odd_names) / "results"


def build_with_odd_names(folder):
    shutil.copy(ROOT / "resources/census/census_totals.csv", folder / FILES[0])
    shutil.copy(ROOT / "resources/srs/srs_annual.csv", folder / FILES[1])
    (folder / "areas").mkdir()
    made_up.write(folder / "areas/c13.csv", made_up.c13(made_up.state_with_districts(3)))
    for number, name in enumerate(NAMES):
        area = made_up.Area(name=name, girls_born=3000 * (number + 1), growth=number / 200)
        made_up.write(folder / f"areas/{number}.csv", made_up.tidy(area))
    names = {175: "Zila 175", 176: "Zila 176", 177: "Zila 177", 178: NAMES[0]}
    shapes = [{"ST_CEN_CD": 9, "censuscode": code, "DISTRICT": names[code]} for code in names]
    squares.write(folder / "districts.shp", shapes)
    build(folder, config=CONFIG)


def saved(page, part):
    """The table that the part's button saves."""
    with page.expect_download() as download:
        page.locator(f"{part} .save:visible, {part}.save").first.click()
    return pd.read_csv(download.value.path(), dtype={"Code": str, "area_code": str})


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        names = "chromium", "chromium-browser", "google-chrome", playwright.chromium.executable_path
        if not (path := next(filter(None, map(shutil.which, names)), None)):
            pytest.skip("no Chromium was found; install it, or run: playwright install chromium")
        expect.set_options(timeout=PATIENCE)
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def open_report(browser, results):
    """Opens a page, which must raise no error and ask for no other file."""
    faults, pages = [], []

    def opened(file=results / "report.html", at="", **options):
        page, own = browser.new_page(**options), (file.as_uri(), "data:", "blob:")
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))
        page.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
        page.set_default_timeout(PATIENCE)
        page.goto(file.as_uri() + at)
        pages.append(page)
        return page

    yield opened
    for page in pages:
        page.close()
    assert faults == []
