"""The whole chain on India's own figures. Bhat's numbers here are targets, from his tables."""

import numpy as np
import pytest

from india_series.chain.evaluation import Chain
from india_series.chain.runs import Runs, batches
from india_series.settings.config import load_settings
from india_series.steps import checks, coverage, fertility, projection, srs_correction, variable_r
from india_series.steps.child_mortality import q5
from india_series.steps.life_expectancy import e0, e5
from tests.conftest import chain_for, series_of

DECADES = range(1941, 1991, 10)
BHAT = {
    "bhat-1998-i": {
        "e0 male": [31.4, 37.3, 43.6, 50.0, 55.6],
        "e0 female": [31.5, 36.8, 42.5, 49.3, 56.2],
        "q5": [395, 335, 275, 215, 154],
        "cbr": [43.9, 47.5, 44.3, 38.1, 34.7],
        "cdr": [31.6, 27.4, 21.9, 16.1, 12.0],
        "tfr": [5.77, 6.19, 6.53, 6.72, 6.72, 6.36, 5.72, 5.05, 4.60, 4.52],
    },
    "bhat-1998-ii": {
        "e0 male": [33.8, 39.0, 44.5, 50.0, 55.6],
        "e0 female": [33.8, 38.5, 43.5, 49.3, 56.2],  # 1941-51 is set equal to the men's
        "q5": [344, 303, 259, 215, 154],
        "cbr": [40.1, 46.0, 43.1, 38.2, 34.9],
        "cdr": [28.5, 25.5, 20.8, 16.1, 12.1],
        "tfr": [5.06, 5.63, 6.13, 6.44, 6.49, 6.22, 5.69, 5.05, 4.60, 4.52],
    },
}


@pytest.mark.parametrize("scenario", BHAT)
def test_bhats_scenarios_meet_his_tables(scenario):
    chain, printed = chain_for(scenario), BHAT[scenario]

    def by_decade(quantity, *labels):
        return np.array([quantity(chain, decade, *labels)[0] for decade in DECADES])

    for sex in ("male", "female"):
        assert by_decade(e0, sex) == pytest.approx(printed[f"e0 {sex}"], abs=0.6)
    assert 1000 * by_decade(q5, "both") == pytest.approx(printed["q5"], abs=6)
    assert by_decade(projection.cbr, "final") == pytest.approx(printed["cbr"], abs=2)
    assert by_decade(projection.cdr, "both", "final") == pytest.approx(printed["cdr"], abs=2)
    tfr = [fertility.tfr(chain, period)[0] for period in range(1941, 1991, 5)]
    assert tfr[:5] == pytest.approx(printed["tfr"][:5], abs=0.35)
    assert tfr[5:] == pytest.approx(printed["tfr"][5:], abs=0.15)


@pytest.mark.parametrize(
    ("census", "sex", "printed"),
    [(1971, "male", 0.3), (1971, "female", 0.8), (1991, "male", 0.2), (1991, "female", 1.8)],
)
def test_solved_undercounts_are_bhats(census, sex, printed):
    solved = coverage.undercount(chain_for("bhat-1998-i"), census, sex)[0]
    assert 100 * solved == pytest.approx(printed, abs=0.3)


def test_the_projection_stays_near_every_census():
    chain = chain_for()
    for census in range(1951, 2012, 10):
        for sex in ("male", "female"):
            assert abs(checks.projection_excess(chain, census, sex, "unadjusted")[0]) < 2.5


def test_the_projection_has_the_mortality_that_is_published():
    chain = chain_for()
    for decade in range(1941, 2011, 10):
        tables = [
            projection.projection_table(chain, at, "female", "final") for at in (decade, decade + 5)
        ]
        assert np.mean([t.dying_by(5) for t in tables]) == pytest.approx(
            q5(chain, decade, "female")[0]
        )
        assert np.mean([t.expectancy(5) for t in tables]) == pytest.approx(
            e5(chain, decade, "female")[0]
        )


def test_the_published_death_rates_at_0_to_4_correct_to_bhats():
    chain = chain_for()
    corrected = [srs_correction.corrected_death_rate(chain, year)[0] for year in (1971, 1981)]
    assert corrected == pytest.approx([55.8, 39.9], abs=0.35)


def test_without_the_correction_the_srs_keeps_its_own_imr():
    assert srs_correction.corrected_risk(
        chain_for(srs_correction="off"), 1971, "imr"
    ) == pytest.approx([0.129])


def adjustment_to_e5(decade, **change):
    chain = chain_for(**change)
    return [
        variable_r.variable_r_e5(chain, decade, sex, "adjusted")[0]
        - variable_r.variable_r_e5(chain, decade, sex, "unadjusted")[0]
        for sex in ("male", "female")
    ]


def test_migration_moves_e5_as_in_table_1():
    """Bhat's migrants' sex ratio is not printed, so only the mean of the sexes can be compared."""
    moved = adjustment_to_e5(1951, net_migrants={"1951": 3_140_000})
    assert sum(moved) / 2 == pytest.approx((-1.2 - 0.7) / 2, abs=0.35)
    mostly_men = adjustment_to_e5(1951, net_migrants={"1951": 3_140_000}, migrant_male_share=0.6)
    assert mostly_men[0] < moved[0] and mostly_men[1] > moved[1]


@pytest.mark.parametrize(
    ("overcount", "decade", "effect"),
    [(2_000_000, 1931, (-1.1, -0.8)), (1_000_000, 1941, (0.2, 0.05))],
)
def test_the_overcount_moves_e5_in_step_with_table_1(overcount, decade, effect):
    assert adjustment_to_e5(decade, overcount_1941=overcount) == pytest.approx(effect)


def test_an_undercount_can_be_fixed_or_off():
    chain = chain_for(undercount={"1991": {"female": 0.03}})
    assert coverage.undercount(chain, 1991, "female")[0] == 0.03
    assert coverage.undercount(chain, 1991, "male") == coverage.undercount(
        chain_for(), 1991, "male"
    )
    assert coverage.undercount(chain_for(undercount="off"), 1991, "female")[0] == 0


def test_the_implied_undercount_feeds_nothing():
    chain = chain_for()
    series_of(chain)
    assert not [key for key in chain.cells if key[0] == "implied_undercount"]
    assert coverage.implied_undercount(chain, 2001, "male")[0] > 0.02


def test_an_assumption_moves_what_depends_on_it_and_nothing_else():
    before, after = series_of(chain_for()), series_of(chain_for(smoothing_weight=0.2))
    moved = {key[0] for key in before if before[key].value != after[key].value}
    names = ("tfr", "five_year_tfr", "cbr", "cdr", "growth_rate", "sex_ratio")
    assert moved == {f"series_{name}" for name in names}


CHANGES = [
    {},
    {"child_mortality_before_srs": "west_to_south", "undercount": "off"},
    {"child_mortality_before_srs": 0.4, "net_migrants": 2e6, "sex_ratio_at_birth": 1.07},
    {"widowhood_family": "south", "srs_closing_family": "north", "standard_decade": 1971},
    {"srs_correction": "off", "male_lead_in_e0": "estimated", "south_weight": 0},
    {
        "adult_mortality_1951_71": "variable_r",
        "widowhood_first_age": 40,
        "srs_trend_first_year": 1976,
    },
    {"stillbirth_first_year": 1974, "projection_interpolation": "linear", "srs_pattern_from": 1961},
    {"last_census": 2001},
]


def test_a_batch_equals_its_members_in_value_and_in_lineage():
    scenarios = {f"s{number}": change for number, change in enumerate(CHANGES)}
    for runs in batches(load_settings(overrides={"scenarios": scenarios}).scenarios):
        together = Chain(runs)
        series_of(together)
        for run, (name, scenario) in enumerate(runs.scenarios.items()):
            alone = Chain(Runs({name: scenario}))
            series_of(alone)
            for key, cell in alone.cells.items():
                member = together.cells[key].of_run(run)
                assert member.links.keys() == cell.links.keys(), (name, key)
                assert member.printed == cell.printed, (name, key)
                values = (getattr(c.value, "years_lived", c.value) for c in (member, cell))
                np.testing.assert_allclose(*values, rtol=1e-9, atol=1e-12, err_msg=f"{name} {key}")


def test_basis_follows_the_stand_ins():
    series = series_of(chain_for())
    printed = {key[:3] for key, cell in series.items() if cell.printed[0]}
    assert {
        ("series_e5", 1951, "male"),
        ("series_q5", 1981, "both"),
        ("series_cbr", 2001, "both"),
    } <= printed
    assert (
        not {
            ("series_e5", 1961, "male"),
            ("series_e5", 1971, "female"),
            ("series_e0", 1991, "male"),
        }
        & printed
    )
    assert not series_of(chain_for(adult_mortality_1951_71="variable_r"))[
        "series_e5", 1951, "male"
    ].printed[0]
