"""The rules that any area must keep: the default build keeps them, and each can be broken."""

from dataclasses import replace

import numpy as np
import pytest

from india_series.errors import InputWarning
from india_series.reconstruction.india.fit import fit_india
from india_series.reconstruction.india.results import india_histories
from india_series.reconstruction.model.plausibility import RULES, broken_rules
from india_series.reconstruction.model.projection import TABLE_AGES
from india_series.reconstruction.model.stored import read_histories
from india_series.settings.given import settings_of
from india_series.settings.reconstruction import india_settings
from tests.conftest import ROOT

AGES = np.array(TABLE_AGES)
BOTH, MALES, EVERY = slice(None), 0, slice(None)


@pytest.fixture(scope="module")
def india(default_build):
    return read_histories(default_build / "results/histories/india")


def changed(india, array, years, *place, times):
    values = getattr(india.likeliest, array).copy()
    for year in years:
        values[(0, india.periods.index(year), *place)] *= times
    return replace(india, likeliest=replace(india.likeliest, **{array: values}))


@pytest.mark.parametrize("areas", ["india", "states"])
def test_every_period_of_the_default_build_keeps_every_rule(default_build, areas):
    assert broken_rules(read_histories(default_build / "results/histories" / areas)) == {}


BREAKING = {
    "sex_ratio_at_birth": ("births", [1971], [MALES], 1.05),
    "gap_between_sexes": ("hazards", [2006], [MALES, AGES >= 5], 2.2),
    "infants_share": ("hazards", [1991], [BOTH, 1], 0.05),
    "rise_with_age": ("hazards", [1991], [MALES, AGES == 45], 0.6),
    "bend_with_age": ("hazards", [1991], [MALES, AGES == 70], 0.88),
    "fertility_jump": ("fertility", [1991], [EVERY], 1.3),
    "survival_jump": ("hazards", [2016], [BOTH, AGES >= 5], 1.4),
    "child_mortality_step": ("hazards", range(1991, 2026, 5), [MALES, 1], 0.7),
}


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_can_be_broken(india, rule):
    array, years, place, times = BREAKING[rule]
    assert rule in broken_rules(changed(india, array, years, *place, times=times))["00", years[0]]


def test_a_shock_or_the_1940s_excuse_a_jump(india):
    struck = changed(india, "hazards", [2016], BOTH, AGES >= 5, times=1.4)
    assert not broken_rules(replace(struck, shocks={**india.shocks, ("00", 2016): np.log(1.4)}))
    assert not broken_rules(changed(india, "fertility", [1946], EVERY, times=0.8))


def test_a_users_config_that_breaks_a_rule_gets_a_flag_and_a_warning():
    given = india_settings(settings_of({"assumptions": {"sex_ratio_at_birth": 1.11}}))
    with pytest.warns(InputWarning, match="India in 1941-46.*implausible.*1.03 to 1.08 boys"):
        flags = india_histories(fit_india(given), 20).flags
    assert "implausible" in flags["00", 1941]
    assert "implausible" not in flags["00", 2001]


def test_mortality_at_1_to_4_takes_no_step_in_1991(india):
    hazards = india.between(1981, 2001).likeliest.hazards[0, :, :, 1]
    before, into, after = 1 - hazards[1:] / hazards[:-1]
    assert np.abs([into - before, into - after]).max() < 0.1


def test_the_docs_state_every_rule():
    page = " ".join((ROOT / "docs/reconstruction.md").read_text().lower().split())
    assert [name for name, rule in RULES.items() if rule.says not in page] == []
