import numpy as np
import pytest

from india_series.districts import trends
from india_series.districts.counts import CENSUSES, totals
from india_series.districts.flags import FLAGS, district_flags, district_kind
from india_series.districts.starting import parts_of
from india_series.geography.areas import districts, units
from india_series.geography.finding import find_area
from tests.conftest import ROOT


def place(name):
    return districts().index(find_area(name))


def test_freaks_are_flagged_and_not_carried_on_but_cities_are():
    seen, flags = trends.outlook(2011), district_flags(2011)
    for name in ("Longleng", "Kiphire", "Kurung Kumey", "Senapati"):
        assert flags[find_area(name).code] == ("freak_decade",)
        assert not seen.changes[place(name)].any()
        assert seen.error[place(name)] > 2 * np.median(seen.error)
    for name in ("Gurgaon", "Bangalore", "Rangareddy"):
        assert flags[find_area(name).code] == ("fast_changing",)
        assert seen.changes[place(name), 0] > trends.FAST


@pytest.mark.parametrize("census", [1971, 1981, 1991, 2001])
def test_an_outlook_uses_no_later_census(census, monkeypatch):
    def afresh():
        for cached in (trends.outlook, trends._carried, trends._risks):
            cached.cache_clear()
        return vars(trends.outlook(census))

    then = totals().copy()
    then[:, CENSUSES.index(census) + 1 :] = np.nan
    with monkeypatch.context() as patch:
        patch.setattr(trends, "totals", lambda: then)
        blind = afresh()
    np.testing.assert_equal(blind, afresh())
    assert (blind["error"] > 0).all() and np.isfinite(blind["changes"]).all()


def test_every_district_lies_wholly_in_the_units_and_only_khammam_in_two():
    places, fractions = map(np.concatenate, zip(*(parts_of(u.code) for u in units()), strict=True))
    np.testing.assert_allclose(np.bincount(places, fractions), np.ones(640))
    assert set(places[fractions < 1]) == {place("Khammam")}
    places, fractions = parts_of("28")
    assert (trends.people(2011)[places] * fractions)[fractions < 1] == pytest.approx(19e4, rel=0.01)


def test_a_later_census_of_the_states_makes_no_estimate_of_districts():
    assert district_kind("estimate", 2025) == "update"
    assert district_kind("forecast", 2030) == "forecast"


def test_the_manual_explains_each_flag():
    page = (ROOT / "docs/districts.md").read_text(encoding="utf-8")
    assert all(f"| `{name}` | {meaning} |" in page for name, meaning in FLAGS.items())
