"""Nothing after `reconstruction.known_until` reaches India's fit."""

import numpy as np
import pandas as pd
import pytest

from india_series.errors import InputError, InputWarning
from india_series.readers import records
from india_series.reconstruction.india.fit import fit_india
from india_series.reconstruction.india.results import india_diagnostics, india_histories
from india_series.reconstruction.model.projection import AXES_AFTER_PERIOD
from india_series.screening.national import account_for_india, account_for_states
from india_series.settings.account import account_settings
from india_series.settings.given import settings_of
from india_series.settings.reconstruction import india_settings
from india_series.settings.states import state_settings

OWN = records.own_figures


def fitted(census, srs, **section):
    config = {"reconstruction": {"known_until": {"census": census, "srs": srs}, **section}}
    return fit_india(india_settings(settings_of(config)))


def spoil(monkeypatch, census, srs):
    """Change every figure, of any table, that covers a later year."""

    def spoilt(name):
        of_un, of_srs = name.startswith("un_"), "srs" in name
        last = min(census, srs) if of_un else srs if of_srs else census
        last -= 4 * (of_un or name == "srs_life_tables")
        return {
            key: np.sign(value) * abs(value) ** 1.05 if key[0] in range(last + 1, 2100) else value
            for key, value in OWN(name).items()
        }

    monkeypatch.setattr(records, "own_figures", spoilt)


def kept(india):
    histories = india_histories(india, 20)
    arrays = [
        getattr(history, name).tobytes()
        for history in (histories.likeliest, histories.draws)
        for name in AXES_AFTER_PERIOD
    ]
    return histories, arrays, [histories.reports, *india_diagnostics(india).values()]


@pytest.mark.parametrize(
    ("census", "srs", "end"), [(1991, 1988, 1991), (1991, 2008, 2011), (2001, 1998, 2001)]
)
def test_spoiling_the_later_figures_changes_no_byte(monkeypatch, census, srs, end):
    histories, arrays, tables = kept(fitted(census, srs))
    assert (histories.periods.stop, int(histories.last_census)) == (end, census)
    assert (
        histories.last_srs == histories.reports.query("measure != 'population'").year.max() == srs
    )
    assert not histories.shocks
    assert not any("poor_fit" in flags for flags in histories.flags.values())
    spoil(monkeypatch, census, srs)
    _, again, tables_again = kept(fitted(census, srs))
    assert again == arrays
    for table, other in zip(tables, tables_again, strict=True):
        pd.testing.assert_frame_equal(table, other, check_exact=True)
    spoil(monkeypatch, census, srs - 1)
    assert (fitted(census, srs).fit.history.population != histories.likeliest.population).any()


def test_a_later_source_may_still_be_named_as_left_out():
    assert fitted(2001, 1998, leave_out=["census_2011", "srs_e0"]).fit.problem.used.all()


def test_the_states_are_told():
    settings = settings_of({"reconstruction": {"known_until": {"srs": 2008}}})
    assert state_settings(settings)["known_until"] == {"census": None, "srs": 2008}


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"census": 1981}, r"known_until\.census: must be a year from 1991 to 2061.*not 1981"),
        ({"srs": "2008-09"}, r"known_until\.srs: must be a year from 1988"),
        ({"srs": True}, r"known_until\.srs: must be a year"),
        ({"sers": 2008}, "Did you mean 'srs'"),
        (2001, "known_until: must be keys and values"),
    ],
)
def test_a_bad_value_gets_one_message(given, message):
    with pytest.raises(InputError, match=message) as error:
        settings_of({"reconstruction": {"known_until": given}})
    assert "\n" not in str(error.value)


def test_a_users_later_figures_are_not_called_used():
    rates = pd.DataFrame([{"state": "Kerala", "year": 2015, "cbr": 14.8}])
    inputs = {"srs": [pd.DataFrame([{"year": 2015, "tfr": 2.3}])], "state_rates": [rates]}
    config = {"inputs": inputs, "reconstruction": {"known_until": {"srs": 2008}}}
    given = account_settings(settings_of(config))
    with pytest.warns(InputWarning, match="not used.*later than reconstruction.known_until"):
        account_for_india(given, for_chain=False)
    with pytest.warns(InputWarning, match="its later years.*after reconstruction.known_until"):
        account_for_states(given)
