import numpy as np
import pytest

from india_series.home import HOME, resource
from india_series.readers.files.own_tables import rows
from india_series.replication.bhat.replicating import replicate
from india_series.replication.ledger import PAPERS, STEP_TEST, UNEXPLAINED
from india_series.replication.page import page
from india_series.replication.printed import Figure, read_paper
from india_series.replication.status import AGREEING, KEY, TESTED


def test_every_printed_figure_has_one_row(cells):
    assert not cells.duplicated(KEY).any()
    printed = sum(len(sheet.figures) for name in PAPERS for sheet in read_paper(name).values())
    assert (~cells["table"].str.endswith(STEP_TEST)).sum() == printed > 1200


def test_every_cell_that_does_not_agree_has_a_cause(cells):
    others = cells[~cells["status"].isin(AGREEING)]
    assert others[others["note"].isin(["", UNEXPLAINED])][KEY].to_numpy().tolist() == []


def test_most_tested_cells_agree_in_every_paper(cells):
    tested = cells[cells["status"].isin(TESTED)]
    assert tested["computed"].notna().all()
    assert (tested["status"].isin(AGREEING).groupby(tested["paper"]).mean() >= 0.85).all()


def test_every_listed_misprint_is_borne_out(cells):
    listed = {
        (row["paper"], row["table"].replace("_", " "), row["row"], row["column"])
        for row in rows(resource("printed/misprints.csv"))
    }
    assert listed <= set(cells.query("status == 'erratum'")[KEY].itertuples(index=False))


def test_a_stand_in_passed_through_is_never_a_success(cells):
    chain = cells[(cells["paper"] == "bhat-1998") & ~cells["table"].str.endswith(STEP_TEST)]
    exact = np.isclose(chain["computed"], chain["published"], rtol=1e-12, atol=0)
    passed = chain[exact & (chain["basis"] == "printed") & (chain["table"] != "table 2")]
    assert set(passed["status"]) == {"circular"}


def test_a_cause_that_cites_the_step_test_is_borne_out_by_it(cells):
    status = cells.set_index(KEY)["status"]
    citing = cells[cells["note"].str.contains(r"Fed his .* agrees") & (cells["table"] != "table 7")]
    assert len(citing)
    for paper, table, row, column in citing[KEY].itertuples(index=False):
        column = column.replace("after", "before")  # the same figure from 1971
        assert status[paper, table + STEP_TEST, row, column] in AGREEING


@pytest.mark.parametrize(
    ("paper", "table", "row", "column", "value", "within", "basis"),
    [
        ("bhat-1998", "table 5", "1986-91", "ratio", 0.252, 0.0005, "primary"),
        ("bhat-1998", "table 5, step", "1951-56", "tfr I", 6.535, 1e-9, "printed"),
        ("bhat-1998", "table 1", "1951-61 adjusted", "variable-r male", 47.2, 0.3, "primary"),
        ("malaker-1986", "text", "male level", "value", 15.1, 0.1, "printed"),
        ("malaker-1986", "text", "female level", "value", 13.7, 0.1, "printed"),
        ("malaker-1986", "table 2 male", "age 70", "widowhood", 0.3144, 0.0001, "printed"),
        ("kabir", "text", "second beta", "value", 0.87, 0.005, "printed"),
        ("saikia-singh-ram", "table 5", "India", "census 1991", 46.3, 0.1, "primary"),
        ("lahiri-2004", "table 3", "age 5", "ten-year ratio", 0.8539, 0.0001, "printed"),
    ],
)
def test_landmarks(cells, paper, table, row, column, value, within, basis):
    cell = cells.set_index(KEY).loc[paper, table, row, column]
    assert cell["computed"] == pytest.approx(value, abs=within)
    assert cell["basis"] == basis


def test_his_figures_reach_the_step_tests_and_not_the_chain():
    true, altered = read_paper("bhat-1998"), read_paper("bhat-1998")
    random = np.random.default_rng(0)
    for name, sheet in altered.items():
        if name != "text":  # it holds the sizes of the two adjustments that he rejects
            for place, old in sheet.figures.items():
                sheet.figures[place] = Figure(f"{old.value * random.uniform(1, 1.001):.9f}")
    replicate(true)
    replicate(altered)
    for name in true.keys() - {"table_2", "text"}:  # table 2 graduates his own q2 and q3
        assert altered[name].estimates == true[name].estimates
        for place, estimate in true[name].step_estimates.items():
            assert altered[name].step_estimates[place].value != estimate.value, (name, place)


def test_the_page_is_current(cells):
    # To renew it: ./run update_reference
    assert (HOME / "docs/replication.md").read_text(encoding="utf-8") == page(cells)
