from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from india_series.methods import children_surviving, orphanhood
from india_series.methods.hill_weights import hill_weights, spouse_ages
from india_series.methods.kin_weights import weighted_survivorship
from india_series.methods.logit_life_table import fit_by_halves, iterated_beta, logit_survivors
from india_series.methods.remarriage import ever_widowed, implied_remarriage, widowed_on_trend
from india_series.readers.companion_models import (
    brass_standard,
    remarried_shares,
    trussell_coefficients,
)
from india_series.readers.models import model_family, time_reference_z

DATA = Path(__file__).parents[1] / "data"
STANDARD = brass_standard()


@pytest.mark.parametrize("sex", ["both", "female", "male"])
def test_children_surviving_meets_manual_x_on_panama(sex):
    table = pd.read_csv(DATA / "child_mortality_panama_1976.csv").query("sex == @sex")
    multipliers, timing = trussell_coefficients("West")
    risks = children_surviving.child_risks(
        table.women, table.born, table.born - table.dead, multipliers
    )
    years = children_surviving.years_before_survey(table.women, table.born, timing)
    np.testing.assert_allclose(risks, table.pub_qx_west, atol=0.00015)
    np.testing.assert_allclose(years, table.pub_t_west, atol=0.015)


def test_a_group_without_births_has_no_risk_and_spoils_no_other():
    risks = children_surviving.child_risks(
        [90, 80, 70], [0, 60, 150], [0, 57, 150], trussell_coefficients("West")[0]
    )
    assert np.isnan(risks[0])
    assert 0.04 < risks[1] < 0.07
    assert risks[2] == 0


def test_graduation_returns_a_model_tables_own_q5():
    south = model_family("South", "female")
    columns = [children_surviving.risk_in_childhood(south, age, STANDARD) for age in (1, 2, 5)]
    np.testing.assert_allclose(columns[0], south.dying_by(1))
    np.testing.assert_allclose(columns[2], south.dying_by(5))
    risks = [[column[400] for column in columns], [0.9, 0.9, 0.9]]
    q5 = children_surviving.graduated_q5(risks, columns, south.dying_by(5))
    np.testing.assert_allclose(q5, [south.dying_by(5)[400], np.nan])


def test_orphanhood_meets_manual_x_on_bolivia():
    table = pd.read_csv(DATA / "orphanhood_bolivia_1975.csv")
    later = table[1:]
    survival = orphanhood.mother_survivorship(table.S, later.n, 28.8, STANDARD)
    np.testing.assert_allclose(survival[:-1], later.pub_l25n_l25[:-1], atol=0.002)
    # The computed weights part from Brass and Hill's where the mothers are over 75.
    assert survival[-1] == pytest.approx(later.pub_l25n_l25.iloc[-1], abs=0.01)
    years = orphanhood.years_before_survey(later.S10, later.n, 28.8, time_reference_z())
    np.testing.assert_allclose(years, later.pub_t, atol=0.05)


def test_orphanhood_weights_meet_the_published_table(shared):
    table = pd.read_csv(shared / "outside/model_tables/orphanhood_brass_hill_weights.csv")
    published = table.query("parent == 'mother' and n <= 45").pivot(
        index="M", columns="n", values="W"
    )
    computed = orphanhood.orphanhood_weights(published.columns, published.index, STANDARD)
    np.testing.assert_allclose(computed, published, atol=0.02)


def test_hill_weights_meet_those_kabir_prints_and_broadcast():
    weights = hill_weights("female", [25, 40, 55], [17.6, 22.0], [23.5, 26.0], STANDARD)
    np.testing.assert_allclose(weights[0], [0.5021, 0.6814, 0.7566], atol=0.02)
    np.testing.assert_allclose(weights[1], hill_weights("female", [25, 40, 55], 22, 26, STANDARD))
    assert spouse_ages("female", [25], [17.6, 22.0])[0].tolist() == [22.5, 27.5]
    assert spouse_ages("male", [25], [23.3, 26.0])[0].tolist() == [17.5, 22.5]


def test_no_widows_is_ordinary():
    assert weighted_survivorship([1, 1, 0.9], np.array([0.4, 0.5])).tolist() == [1, 0.95]
    assert ever_widowed(0, 0) == 0


def test_logit_fits_recover_a_known_table():
    ages = np.arange(30, 75, 5)
    table = logit_survivors(-0.2, 0.85, STANDARD, ages)
    assert fit_by_halves(table, ages, STANDARD) == pytest.approx((-0.2, 0.85))
    l2, base = logit_survivors(-0.2, 0.85, STANDARD, [2, 22.5])
    assert iterated_beta(table / base, 22.5, ages, l2, STANDARD, 30) == pytest.approx(0.85)


def test_remarriage():
    # Of 103 women, 80 were never widowed, 4 remarried (0.05 for each of the 80) and 19 did not.
    assert ever_widowed(19 / 103, 0.05) == pytest.approx(23 / 103)
    assert implied_remarriage(19 / 103, 23 / 103) == pytest.approx(0.05)
    shares = [[0.4, 0.02], [0.3, 0.0], [0.1, 0.0]]
    assert widowed_on_trend(shares, [1971, 1981, 2001], 1991)[0] == pytest.approx(0.2)
    assert np.isnan(widowed_on_trend(shares, [1971, 1981, 2001], 2021)).all()
    assert remarried_shares("India", (20, 45, 55)) == pytest.approx([0.0125, 0.0218, 0.0218])


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (lambda: ever_widowed(1.2, 0.1), "widowed"),
        (lambda: ever_widowed(0.2, -0.1), "remarried"),
        (lambda: implied_remarriage(0.2, 0.1), "ever"),
        (lambda: widowed_on_trend([[0.1], [0.2]], [1971, 1971], 1991), "censuses"),
        (lambda: orphanhood.mother_survivorship([92, 88], [20], 28, STANDARD), "mother_alive"),
        (lambda: hill_weights("wife", [25], 18, 23, STANDARD), "respondent"),
        (lambda: logit_survivors(0, -1, STANDARD, [5]), "beta"),
        (lambda: remarried_shares("Atlantis", (45,)), "area"),
        (
            lambda: children_surviving.child_risks(
                [9, 9, 9], [1, 5, 9], [1, 6, 9], trussell_coefficients("West")[0]
            ),
            "surviving",
        ),
    ],
)
def test_impossible_input_names_its_argument(call, argument):
    with pytest.raises(ValueError, match=f"^{argument} must"):
        call()
