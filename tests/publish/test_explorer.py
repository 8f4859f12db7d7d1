"""The report's opening chart, as a reader uses it in Chromium."""

import re

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from india_series.publish.report.packing import packed
from india_series.readers.comparators import official_projection, un_population
from india_series.storage.tables import read_metadata, read_table
from tests.conftest import ROOT
from tests.publish.conftest import NAMES, saved

BOUNDS = ["value", "lower", "upper"]
KEY = ["area_code", "indicator", "sex", "year"]


@pytest.fixture(scope="module")
def results(default_build):
    return default_build / "results"


@pytest.fixture(scope="module")
def panel(results):
    return read_table(results / "panel/indicators.parquet").set_index(KEY).sort_index()


def ours(page, name):
    return saved(page, f"[data-save={name}]").query("source == 'india-series'")


def add_area(page, text):
    page.locator("#search").fill(text)
    page.keyboard.press("Enter")


def chosen(page):
    return [text.removesuffix(" ×") for text in page.locator("#chosen button").all_inner_texts()]


@pytest.mark.parametrize("size", [(1366, 768), (390, 740)], ids=["laptop", "phone"])
def test_the_first_screen_holds_the_chart(open_report, results, size):
    page = open_report(viewport={"width": size[0], "height": size[1]})
    box = page.locator("#chart").bounding_box()
    assert box["y"] + box["height"] <= size[1] and box["width"] > 0.6 * size[0]
    assert page.evaluate("document.documentElement.scrollWidth") == size[0]
    assert (results / "report.html").stat().st_size < 8e6


def test_every_figure_in_the_page_is_the_tables_own(open_report, results, panel):
    """Rounded as it is shown, for all the states and every twentieth district."""
    found = open_report().evaluate(
        """JSON.stringify(DATA.areas.filter((area, at) => !area.state || at % 20 == 0).flatMap(
            (area) => DATA.series.flatMap((series) => courseOf(area, series).map(
                (each) => [...fileRow(area, series, each).slice(0, 11), series.places].join("|")
        ))).join("\\n"))"""
    )
    names = ["area_code", "area", "year", "indicator", "sex", *BOUNDS, "unit", "kind", "flags", "n"]
    shown = pd.DataFrame([line.split("|") for line in found[1:-1].split("\\n")], columns=names)
    shown = shown.astype(dict.fromkeys(BOUNDS, float) | {"year": int, "n": int}).set_index(KEY)
    districts = read_table(results / "districts/indicators.parquet").set_index(KEY)
    true = pd.concat([panel, districts]).loc[shown.index]
    assert len(shown) > len(panel) and panel.index.isin(shown.index).all()
    assert (shown[["kind", "flags"]] == true[["kind", "flags"]]).all(axis=None)
    errors = (shown[BOUNDS] - true[BOUNDS]).abs().mul(10.0 ** shown["n"], axis=0)
    assert errors.max(axis=None) <= 0.5 + 1e-6


def test_gaps_signs_and_large_numbers_outlive_packing(open_report):
    numbers = [0, -1, 31, 32, np.nan, np.nan, 5e9, -5e9, 0, np.nan, 15, 16]
    found = open_report().evaluate("unpacked", packed(np.array(numbers)))
    np.testing.assert_array_equal(found, numbers)


def test_areas_are_chosen_read_and_kept_in_the_address_by_keyboard_alone(open_report, panel):
    page = open_report()
    page.get_by_label("Indicator").focus()
    page.keyboard.type("Life expectancy at birth")
    page.keyboard.press("Tab")
    page.keyboard.type("F")
    page.keyboard.press("Tab")
    for name in ("orissa", "Telangana"):
        page.keyboard.type(name)
        page.keyboard.press("Enter")
    for key in ("Tab", "Enter", "Tab", "Home", *["ArrowRight"] * 40):  # India off; on to the chart
        page.keyboard.press(key)
    expect(page).to_have_url(re.compile("#indicator=e0&sex=female&areas=21,36&year=1982$"))
    page.reload()
    assert chosen(page) == ["Odisha", "Telangana"]
    words = "Telangana: {:.1f} ({:.1f}–{:.1f})".format(
        *panel.loc["36", "e0", "female", 1982][BOUNDS]
    )
    assert words in page.locator("#reading").inner_text()
    page.locator("nav a", has_text="Replication").press("Enter")
    page.locator("nav a", has_text="Chart").press("Enter")
    expect(page.locator("#reading")).to_contain_text(words)
    table = ours(page, "chart").set_index(KEY)
    assert len(table) == 2 * len(panel.loc["21", "e0", "female"])
    np.testing.assert_allclose(table[BOUNDS], panel.loc[table.index, BOUNDS], atol=0.0501)


def test_the_forecast_is_drawn_apart_and_the_pointer_reads_the_line(open_report, panel):
    page, kerala = open_report(at="#indicator=cdr&areas=32"), panel.loc["32", "cdr", "both"]
    past, forecast = (
        np.array(re.split("[ ,]", line.get_attribute("points")), float).reshape(-1, 2)
        for line in page.locator("#chart polyline").all()
    )
    assert len(forecast) - 1 == (kerala["kind"] == "forecast").sum() > 0
    line = np.vstack([past, forecast[1:]])
    assert np.corrcoef(line[:, 1], kerala["value"])[0, 1] < -0.9999
    expect(page.locator("polyline.forecast")).not_to_have_css("stroke-dasharray", "none")
    page.locator("#chart").click(position={"x": line[20, 0], "y": line[20, 1]})
    assert page.locator("#year").input_value() == str(kerala.index[20])


def test_others_figures_are_marked_saved_and_hidden(open_report):
    page = open_report(at="#indicator=population&areas=00,38,28")
    table = saved(page, "[data-save=chart]")
    assert page.locator("#chart .mark").count() == (table["source"] != "india-series").sum()
    value = table.set_index(["source", "area_code", "year"])["value"]
    official = official_projection()
    merged = official["25", 2030, "both"] + official["26", 2030, "both"]
    assert value["Official projection", "38", 2030] == merged
    assert value["UN", "00", 2030] == un_population()[2030]
    counted = pd.read_csv(ROOT / "resources/census/census_totals.csv").set_index("census")
    for year in range(1941, 2012, 10):
        total = counted.loc[year, ["male", "female"]].sum()
        assert value["Census", "00", year] == pytest.approx(total, abs=1)
    assert value["Census", "28", 2011] == pytest.approx(official["28", 2011, "both"], rel=0.005)
    page.get_by_label("Official projection").uncheck()
    assert page.locator("#chart .official").count() == 0
    expect(page).to_have_url(re.compile("hide=official"))
    page.get_by_label("Indicator").select_option("cbr")
    srs = saved(page, "[data-save=chart]").query("source.str.startswith('SRS')")
    india = pd.read_csv(ROOT / "resources/srs/srs_annual.csv")
    assert srs.query("area == 'India'")["value"].tolist() == india["cbr"].tolist()
    andhra = srs.query("area_code == '28'")
    assert (andhra["notes"] == "with Telangana").tolist() == (andhra["year"] < 2014).tolist()
    assert andhra["year"].min() < 2014 < andhra["year"].max()


def test_the_slider_moves_the_pyramid_and_the_tiles(open_report, results, panel):
    page = open_report(at="#indicator=tfr&areas=00")
    page.locator("#tiles").get_by_role("button", name="Bihar").press("Enter")
    assert chosen(page) == ["India", "Bihar"]
    page.get_by_role("slider").fill("1990")
    people = read_table(results / "panel/population.parquet").query(
        "area_code == '10' & year == 1990"
    )
    groups = people.groupby(["sex", people["age"] // 5 * 5])["value"].sum()
    pyramid = ours(page, "pyramid").set_index(["sex", "age"])["value"]
    np.testing.assert_allclose(pyramid.sort_index(), groups, atol=0.51)
    widths = page.locator("#pyramid .female rect").evaluate_all(
        "x => x.map(r => r.getBBox().width)"
    )
    np.testing.assert_allclose(
        widths / groups["female"], widths[0] / groups["female", 0], rtol=1e-3
    )
    tiles = ours(page, "tiles").set_index(KEY)
    assert len(tiles) == 36 and set(tiles.index.get_level_values("year")) == {1990}
    highest = tiles["value"].idxmax()
    tile = page.locator(f"#tiles [data-area='{highest[0]}']")
    assert tile.locator("b").inner_text() == f"{panel.loc[highest, 'value']:.2f}"
    assert "dark" in tile.get_attribute("class")
    page.get_by_role("slider").press("Home")
    assert "no figures" in page.locator("#tiles-title").inner_text()
    assert page.locator("[data-save=pyramid]").is_disabled()


def test_a_district_is_found_with_its_pyramid_and_a_shared_name_is_asked_about(
    open_report, results
):
    page = open_report()
    add_area(page, "Aurangabad")
    assert chosen(page) == ["India"] and "More than one" in page.locator("#said").inner_text()
    assert page.get_by_role("listbox").get_by_role("option").count() == 2
    add_area(page, "aurangabad, bihar")
    assert chosen(page) == ["Aurangabad, Bihar"]
    assert page.locator("#title").inner_text() == "Population"
    assert "Many have since been split" in page.locator("#of-2011:visible").inner_text()
    pyramid = ours(page, "pyramid")
    code, year = pyramid.iloc[0][["area_code", "year"]]
    people = read_table(results / "districts/population.parquet")
    people = people[(people["area_code"] == code) & (people["year"] == year)]
    assert code.startswith("10-") and sorted(pyramid["value"]) == sorted(people["value"].round())
    assert saved(page, "[data-save=chart]").query("source == 'Census'")["year"].min() == 1901
    add_area(page, NAMES[0])
    assert f"No area is called “{NAMES[0]}”" in page.locator("#said").inner_text()
    page.get_by_label("Indicator").select_option("e0")
    assert "Not estimated for a district" in page.locator("#reading").inner_text()


def test_flags_are_in_words(open_report, results, panel):
    (code, indicator, sex, _), flags = next(panel.query("flags != ''")["flags"].items())
    page = open_report(at=f"#indicator={indicator}&sex={sex}&areas={code}")
    meanings, text = (
        read_metadata(results / "panel/indicators.parquet")["flags"],
        page.inner_text("#flags"),
    )
    assert all(meanings[x].replace("`", "") in text and x not in text for x in flags.split(";"))


def test_a_link_that_asks_for_what_is_not_there_says_so(open_report):
    page = open_report(at=f"#indicator=constructor&areas=32,99,{NAMES[0]}&year=1800&hide=__proto__")
    said = page.locator("#said").inner_text()
    assert all(f"“{word}”" in said for word in ("constructor", "99", NAMES[0], "1800", "__proto__"))
    assert chosen(page) == ["Kerala"]
    page.locator("#chosen button").click()
    assert page.locator("[data-save=chart]").is_disabled()
    assert page.locator("#reading-year").inner_text() == "Add an area to see it"
