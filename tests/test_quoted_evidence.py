"""The docs' evidence is that of the stored output of `./run validate`."""

import pytest

from validation.quoting import ROOT, QuotationError, pages, refreshed

TABLE = """| Census | Sex | Error, % | Persons |
| --- | --- | ---: | ---: |
| 1991 | male | -2.14 (0.5 to 3.0) | 1,204 |
| 1991 | female | 1.96 | 980 |
"""


@pytest.fixture
def stored(tmp_path):
    (tmp_path / "fit.md").write_text(
        f"Words.\n\n| Other | a |\n| --- | --- |\n| b | 1 |\n\n{TABLE}"
    )
    return tmp_path


@pytest.mark.parametrize("page", pages(), ids=lambda page: str(page.relative_to(ROOT)))
def test_a_page_quotes_what_is_stored(page):
    text = page.read_text()
    assert text == refreshed(text), "Run ./run validate --docs, and read the sentences that change"


@pytest.mark.parametrize("old", ["", "| Census | x |\n| --- | --- |\n| 1991 | 9 |\n"])
def test_a_table_is_put_under_its_marker(stored, old):
    marker = "Before.\n\n<!-- evidence: fit / Census -->\n"
    assert refreshed(f"{marker}{old}\nAfter.\n", stored) == f"{marker}{TABLE}\nAfter.\n"


@pytest.mark.parametrize(
    ("place", "old", "new"),
    [
        ("1991; male / Error", "2.1%", "-2.1%"),
        ("1991; male / Error / 3", "+1", "+3"),
        ("1991; female /\nError", "1.5", "2.0"),
        ("1991; male / Persons", "990", "1,204"),
    ],
)
def test_a_figure_takes_its_cell(stored, place, old, new):
    sentence = f"In 1991-96 it is {{}}<!-- fit / Census / {place} -->, or so."
    assert refreshed(sentence.format(old), stored) == sentence.format(new)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<!-- evidence: fits / Census -->\n", "no stored output of 'fits'"),
        ("<!-- evidence: fit / Gone -->\n", "'Gone' starts 0 tables"),
        ("2<!-- fit / Census / 1991 / Error -->", "'1991' starts 2 rows"),
        ("two<!-- fit / Other / b / a -->", "must follow a number"),
        ("2<!-- fit / Other / b / a / 2 -->", "no such number"),
    ],
)
def test_what_is_not_stored_is_named(stored, text, message):
    with pytest.raises(QuotationError, match=message):
        refreshed(text, stored)
