import re

import pytest

from india_series.home import resource
from india_series.readers.files.own_tables import rows
from india_series.replication.ledger import PAPERS
from india_series.replication.printed import Figure, read_paper


def as_scanned(text):
    """A pattern for a figure, though the scan has lost or changed its point, sign or commas."""
    if " " in text:
        month, year = text.split()
        return rf"{month}\w*[, ]+{year}"
    digits = re.sub(r"^-?(0(?=\.))?", "", text).replace(".", "")
    # Kabir's 32492 runs into its footnote mark.
    return r"(?<!\d)(?:0?\.)?" + r"[.,\- ]?".join(digits) + ("" if text == "32492" else r"(?!\d)")


def on_one_line(texts, lines):
    pattern = re.compile(".*?".join(map(as_scanned, texts)))
    return any(map(pattern.search, lines))


@pytest.mark.parametrize("name", PAPERS)
def test_each_row_is_a_line_of_the_paper(name, shared):
    lines = (shared / f"papers/{name}.txt").read_text(encoding="utf-8").splitlines()
    for table, sheet in read_paper(name).items():
        for row in sheet.rows:
            texts = [figure.text for place, figure in sheet.figures.items() if place[0] == row]
            if (name, table, row) == ("kabir", "table_3", "age 85"):
                texts = texts[:5] + texts[6:]  # the scan splits the first of two equal figures
            assert on_one_line(texts, lines), (table, row)


def test_the_check_against_the_text_can_fail():
    lines = ["1951-61\t6-53\t.9913\t49,652"]
    assert on_one_line(["6.53", "0.9913", "49652"], lines)
    assert not on_one_line(["6.53", "0.9914"], lines)
    assert not on_one_line(["0.9913", "6.53"], lines)
    assert not on_one_line(["6.5"], lines)


def test_the_shares_remarried_are_those_printed():
    paper = read_paper("saikia-singh-ram")
    table = rows(resource("nfhs/remarriage.csv"))
    assert len(table) == 17 * 7
    for row in table:
        ages = f"{row['age']}-{int(row['age']) + 4}"
        if row["area"] == "India":
            printed = paper["table_1"].cell(f"age {ages}", "more than once NFHS-2")
        else:
            printed = paper["table_2"].cell(f"{row['area']} {ages}", "NFHS-2")
        assert float(row["percent_married_more_than_once"]) == printed


def test_a_figure_knows_its_last_digit():
    assert [Figure(text).last_digit for text in ("44", "44.0", "-0.1145")] == [1, 0.1, 0.0001]
    assert Figure("Jul 1991").value == pytest.approx(1991 + 6.5 / 12)
