"""The chain on a population whose rates are known, from 1931 and with no stand-ins."""

import numpy as np
import pytest

from india_series.chain.cells import STAND_IN
from india_series.settings.config import load_settings
from india_series.steps.coverage import undercount
from tests.conftest import ROOT, series_of
from validation.bias import CASES, bias_table, chain_on, errors, tfr_ranges
from validation.calibration import coverage, q15_range
from validation.population import Population

POPULATION = Population()


def measured(case, folder):
    chain = chain_on(POPULATION, CASES[case], folder)
    return chain, errors(POPULATION, CASES[case], chain)


def test_clean_censuses_give_the_truth_without_stand_ins(tmp_path):
    chain, found = measured("Clean", tmp_path)
    assert np.abs(found["Variable-r e5 (years)"]).max() < 0.6
    assert np.abs(found["Smoothed TFR (%)"]).max() < 5
    assert not any(cell.printed[0] for cell in series_of(chain).values())
    assert not [link for cell in chain.cells.values() for link in cell.links if link[0] == STAND_IN]


def test_the_solver_finds_the_undercount_that_was_put_in(tmp_path):
    chain, _ = measured("Undercount", tmp_path)
    for sex in ("male", "female"):
        assert undercount(chain, 1991, sex)[0] == pytest.approx(0.02, abs=0.003)
        assert undercount(chain, 1971, sex)[0] == pytest.approx(0, abs=0.003)


def test_remarriage_biases_widowhood_and_the_chain_removes_it(tmp_path):
    _, found = measured("Remarriage", tmp_path)
    assert found["Widowhood e5, men, uncorrected (years)"].min() > 2
    assert np.abs(found["The chain's e5 before 1971 (years)"]).max() < 0.6


def test_the_documented_biases_are_current():
    assert bias_table() in (ROOT / "docs/methods.md").read_text(encoding="utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("measure", [tfr_ranges, q15_range])
def test_a_measured_range_is_the_default(measure):
    stated = load_settings().draws.sampling["ranges"]
    for key, measured in measure().items():
        assert stated[key] == {"distribution": "normal", **measured}


def test_intervals_hold_the_truth_about_nine_times_in_ten():
    # So few populations put a standard error of about two points on the share.
    assert 0.82 < coverage(populations=20, draws=500)["weighted"].mean() < 0.96
