"""The report, as a reader uses it in Chromium."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import expect

from india_series.pipeline.job import Job
from india_series.pipeline.jobs import figures, report
from india_series.publish.report.findings import chance
from india_series.settings.config import load_settings
from india_series.storage.tables import read_metadata, read_table, write_parquet
from tests.publish.conftest import CONFIG, FILES, NAMES, saved

RISE = "question == 'tfr_rose_by_half_a_birth'"


def column(page, table, number):
    cells = page.locator(f"{table} tbody tr:not([hidden]) td:nth-child({number})")
    return [text.strip() for text in cells.all_text_contents()]


def go_to(page, name):
    page.locator("nav").get_by_role("link", name=name, exact=True).click()


def in_words(row, places=2):
    return "{:.{n}f} ({:.{n}f}–{:.{n}f})".format(*row[["value", "lower", "upper"]], n=places)


@pytest.mark.parametrize("scripts", [True, False])
def test_the_findings_and_each_scenario_are_read_with_or_without_scripts(
    open_report, results, scripts
):
    page = open_report(java_script_enabled=scripts)
    india = read_table(results / "reconstruction/rates.parquet").query("indicator == 'tfr'")
    findings = page.locator("#findings").inner_text()
    assert f"{in_words(india.iloc[0])} births per woman in 1941-46" in findings
    chain, fitted = (
        chance(read_table(results / f"{name}/questions.parquet").query(RISE)["probability"].iloc[0])
        for name in ("uncertainty", "reconstruction")
    )
    assert f"{chain} by the chain, and {fitted} by the reconstruction" in findings
    assert page.locator("#today tbody tr:visible").count() == 37
    assert page.locator("#explorer").is_visible() == scripts
    go_to(page, "Bhat's chain")
    assert not page.locator("#findings").is_visible()
    claim = page.locator("#uncertainty tr:visible", has_text="Fertility rose").inner_text()
    assert chain in claim and claim.strip().endswith(fitted)
    series = pd.read_csv(results / "series.csv").query("indicator == 'cbr' and start == 1951")
    page.locator("#switch :checked").focus()
    for scenario, value in zip(series["scenario"], series["value"], strict=True):
        assert f"was {value:.1f} per 1,000" in page.locator(".findings:visible").inner_text()
        table = page.locator(".series:visible").inner_text()
        assert f"Scenario {scenario}" in table and f"{value:.1f}*" in table
        page.keyboard.press("ArrowRight")
    go_to(page, "States")
    assert page.locator("#latest tbody tr:visible").count() == 36
    go_to(page, "Districts")
    assert page.locator("#all-districts tbody tr:visible").count() == 640
    assert page.locator("#areas tbody tr:visible").count() == 4 * 3 + len(NAMES)
    assert page.locator("#areas .controls").is_visible() == scripts
    page.go_back()
    expect(page.locator("#latest")).to_be_visible()


def test_flags_are_notes_under_their_table_and_words_in_its_file(open_report, results):
    page, path = open_report(at="#states"), results / "states/rates.parquet"
    rates, meanings = read_table(path), read_metadata(path)["flags"]
    name, start, flags = rates.query("flags != ''").iloc[0][["area", "start", "flags"]]
    page.locator("#each-state > summary").click()
    page.locator("#each-state").get_by_text(name, exact=True).click()
    notes = saved(page, "#each-state").set_index("From")["Notes"]
    for flag in flags.split(";"):
        assert meanings[flag].replace("`", "") in notes[start]
        assert meanings[flag].replace("`", "") in page.locator("#each-state").inner_text()
    text = page.locator("main").text_content()
    assert not [flag for flag in meanings if f" {flag} " in text or f">{flag}<" in page.content()]


def test_the_ledger_filters_by_paper_and_status(open_report, results):
    page, ledger = open_report(at="#replication"), pd.read_csv(results / "replication.csv")
    page.locator("#ledger summary").click()
    page.locator("#ledger").get_by_label("Paper").select_option("malaker-1986")
    page.locator("#ledger").get_by_label("Status").select_option("differs")
    expected = ledger.query("paper == 'malaker-1986' and status == 'differs'")
    assert column(page, "#ledger", 3) == expected["row"].tolist() != []
    assert saved(page, "#ledger")["Row"].astype(str).tolist() == expected["row"].tolist()


def test_areas_are_found_sorted_mapped_and_saved_and_keep_their_names(open_report, results):
    page = open_report(at="#regions")
    areas = page.locator("#areas")
    assert set(NAMES) <= set(column(page, "#areas", 1))
    for descending in (False, True):
        areas.get_by_role("button", name="Population").press("Enter")
        table = saved(page, "#areas")
        assert table["Population"].tolist() == sorted(table["Population"], reverse=descending)
    assert {"'=1+1", *NAMES} - set(table["Area"]) == {"=1+1"}
    areas.get_by_label("Find an area").fill("uttar ZILA 176")
    areas.get_by_label("Residence").select_option("total")
    summary = read_table(results / "regions/summary.parquet")
    row = summary.query("area_code == '09-176' and residence == 'total'").iloc[0]
    (found,) = saved(page, "#areas")[["Code", "TFR", "TFR, upper"]].to_numpy().tolist()
    assert found == ["09-176", round(row["tfr"], 2), round(row["tfr_upper"], 2)]
    fertility = page.locator(".map").first
    assert fertility.locator("output").inner_text() == f"Zila 176: {row['tfr']:.2f}"
    fertility.locator("svg > use", has_text=NAMES[0]).hover()
    assert fertility.locator("output").inner_text() == f"{NAMES[0]}: no data"
    assert f"{NAMES[0]} (09-178)" in page.locator("#warnings").text_content()
    assert set(FILES) <= set(column(page, "#inputs", 1))


def test_the_page_fits_a_phone_and_paper_and_every_image_loads(open_report):
    page = open_report(viewport={"width": 360, "height": 700})
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    for link in page.locator("nav a").all():
        link.click()
        assert page.evaluate("document.documentElement.scrollWidth") == 360
        assert page.evaluate("[...document.images].every(image => image.clientWidth < 360)")
    assert page.evaluate("[...document.images].every(image => image.naturalWidth && image.alt)")
    assert all(name in page.locator("#provenance").inner_text() for name in FILES)
    go_to(page, "Bhat's chain")
    page.emulate_media(media="print")
    assert not page.locator("#switch").is_visible()
    assert page.locator(".series:visible").count() == 1


def test_with_no_draws_no_regions_and_a_state_left_out(open_report, results, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    dropped = shutil.ignore_patterns("uncertainty", "*regions", "drivers.*", "draws.*")
    folder = shutil.copytree(results, Path("results"), ignore=dropped)
    rates, left_out = folder / "states/rates.parquet", folder / "states/left_out.parquet"
    write_parquet(read_table(rates).query("area != 'Goa'"), rates, **read_metadata(rates))
    write_parquet(pd.DataFrame({"area_code": ["30"], "area": "Goa", "reason": NAMES[0]}), left_out)
    for path in (folder / "panel/indicators.parquet", folder / "panel/population.parquet"):
        write_parquet(read_table(path).query("area_code != '30'"), path, **read_metadata(path))
    figure = folder / "states/figures/tfr_by_state.svg"
    tables = {
        "states": [rates],
        "left_out": [left_out],
        "rates": [folder / "reconstruction/rates.parquet"],
    }
    figures.draw(Job(tables, {"": [figure]}, {}, []))
    assert "Left out" in figure.read_text("utf-8")
    patterns = {
        "steps": "steps/*.parquet",
        "series": "series.parquet",
        "tables": "scenarios/*/tables/*.csv",
        "figures": "**/*.svg",
        "ledger": "replication.csv",
        "results": "**/*.parquet",
    }
    inputs = {name: list(folder.glob(pattern)) for name, pattern in patterns.items()}
    config = load_settings(overrides={"scenarios": CONFIG["scenarios"]}).config
    settings = {"config": config, "headline": "main", "supplied": []}
    report.write(Job(inputs, {"": [tmp_path / "page.html"]}, settings, []))
    page = open_report(tmp_path / "page.html")
    text = page.locator("#findings").inner_text()
    assert "only given together" in text and "The probability" not in text
    assert f"Goa is left out: {NAMES[0]}" in page.locator("#states").text_content()
    assert page.locator("#regions").count() == 0
    assert page.locator("#tiles button").count() == 35
    assert page.locator("#warnings").count() == 0
