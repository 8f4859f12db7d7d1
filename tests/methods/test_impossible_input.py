import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from india_series.methods.checks import impossible_as_nan
from india_series.methods.child_mortality import birth_life_expectancy, under_five_risk
from india_series.methods.fertility import child_woman_ratio
from india_series.methods.life_table import (
    LifeTable,
    abridged_ages,
    from_death_rates,
    from_survivors,
)
from india_series.methods.logit_life_table import fit_by_halves
from india_series.methods.marriage import singulate_mean_age
from india_series.methods.projection import advance, births_in_step
from india_series.methods.survival_ratios import split_by_roots
from india_series.methods.variable_r import variable_r
from india_series.readers.companion_models import brass_standard
from tests.methods.possible_calls import CALLS, FIRST, LIVED, SECOND, Batched, Shared

pytestmark = pytest.mark.filterwarnings("error")


def name_of(method):
    return f"{method.__module__.rpartition('.')[2]}.{method.__name__}"


def arguments(kind, suits=lambda value: True):
    return [
        pytest.param(method, place, id=f"{name_of(method)}-{place}")
        for method, call in CALLS.items()
        for place, argument in enumerate(call)
        if isinstance(argument, kind) and argument.impossible != () and suits(argument.value)
    ]


def call(method, place=None, value=None):
    """The numbers that come back when one argument is changed."""
    result = method(*(value if i == place else a.value for i, a in enumerate(CALLS[method])))
    if isinstance(result, LifeTable):
        return [result.survivors, result.years_lived]
    return [np.asarray(part) for part in (result if isinstance(result, tuple) else [result])]


def test_every_public_method_is_tried():
    page = (Path(__file__).parents[2] / "docs/python.md").read_text()
    public = {
        f"{module}.{name}"
        for module, names in re.findall(r"^\| `india_series\.methods\.(\w+)` \|(.*)", page, re.M)
        for name in re.findall(r"`(\w+)`", names)
    }
    # The solver takes a function, not demographic input, and has tests of its own.
    demographic = {name for name in public if name.split(".")[0] not in ("checks", "posterior")}
    assert demographic == set(map(name_of, CALLS))


@pytest.mark.parametrize("method", CALLS, ids=name_of)
def test_possible_input_gives_numbers(method):
    assert np.isfinite(call(method)[-1]).all()


@pytest.mark.parametrize(("method", "place"), arguments(Batched))
@settings(max_examples=12)
@given(data=st.data())
def test_an_impossible_value_raises_or_on_request_counts_as_missing(method, place, data):
    argument = CALLS[method][place]
    cells = range(argument.value.size)
    if method is births_in_step and place < 2:
        cells = range(1, 11)  # it reads no other ages
    cell = data.draw(st.sampled_from(cells))
    bad, missing = argument.value.copy(), argument.value.copy()
    bad.flat[cell], missing.flat[cell] = data.draw(argument.impossible), np.nan
    for value in (bad, np.stack([argument.value, bad])):
        with pytest.raises(ValueError, match="must"):
            call(method, place, value)
    with impossible_as_nan(), np.errstate(all="ignore"):
        batch = call(method, place, np.stack([argument.value, bad]))
        alone = call(method), call(method, place, missing)
    for found, *members in zip(batch, *alone, strict=True):
        np.testing.assert_allclose(*np.broadcast_arrays(found, np.stack(members)), rtol=1e-7)


@pytest.mark.parametrize(("method", "place"), arguments(Batched))
def test_missing_input_gives_missing_results(method, place):
    with np.errstate(all="ignore"):
        results = call(method, place, CALLS[method][place].value * np.nan)
    assert any(np.isnan(result).any() for result in results)


@pytest.mark.parametrize(("method", "place"), arguments(Batched, lambda value: value.ndim == 1))
def test_too_few_ages_always_raise(method, place):
    value = CALLS[method][place].value
    with impossible_as_nan():
        for ages in (0, 2) if len(value) > 4 and method is not split_by_roots else (0,):
            with pytest.raises(ValueError, match=r"must|broadcast"):
                call(method, place, value[:ages])


@pytest.mark.parametrize(("method", "place"), arguments(Shared))
def test_an_impossible_shared_argument_raises(method, place):
    for value in CALLS[method][place].impossible:
        with pytest.raises(ValueError, match="must"):
            call(method, place, value)


@pytest.mark.parametrize(
    ("method", "given", "message"),
    [
        (from_death_rates, ((0, 1, 5, 10), [0.05, 0.004, 0.001, 0], [0.3, 1.5, 2.5]), "open group"),
        (from_death_rates, ((0, 1, 5), [0.05, 0.004, 0.1], 2.5), "group's width"),
        (from_survivors, ((0, 5, 10), [1, 0.8, 0.9], 2.5, 50), r"age before, not 0.9 at \[2\]"),
        (birth_life_expectancy, (60, 150), "q5 must lie between 0 and 1, not 150"),
        (birth_life_expectancy, (60, [0.1, 0.2, 150]), r"not 150 at \[2\]"),
        (under_five_risk, (0.001, 0.1), "a fifth of infant_risk"),
        (child_woman_ratio, (FIRST[:8], 0), "0-4 to 45-49"),
        (child_woman_ratio, (FIRST[:10], 5), "0-4 to 50-54"),
        (singulate_mean_age, (np.linspace(0.1, 0.9, 8),), "fall with age"),
        (fit_by_halves, ([0.5, 0.6], [20, 40], brass_standard()), "fall with age"),
        (variable_r, (FIRST, SECOND, [0, 0], 4.4, 6.4), "births"),
        (advance, (FIRST, 100_000 * LIVED, 10), "out of one birth"),
        (advance, (-FIRST, -LIVED, -10), "zero or more"),
        (births_in_step, (-FIRST, -LIVED, np.full(9, 0.1)), "zero or more"),
    ],
)
def test_a_mistake_is_named(method, given, message):
    with pytest.raises(ValueError, match=message):
        method(*given)


def test_the_request_for_nan_ends_with_its_block():
    with pytest.raises(KeyError), impossible_as_nan():
        raise KeyError
    with pytest.raises(ValueError, match="q5"):
        birth_life_expectancy(60, 150)


@given(st.floats(2e-5, 2e-4), st.floats(0.08, 0.11))
def test_a_gompertz_schedule_gives_its_own_life_table(level, ageing):
    ages, fine = abridged_ages(100), np.arange(0, 130, 0.01)
    alive = np.exp(-level / ageing * np.expm1(ageing * (fine + 0.005)))
    starts = 100 * np.array(ages)
    exact = np.exp(-level / ageing * np.expm1(ageing * np.array(ages)))
    rates = -np.diff(exact, append=0) / np.add.reduceat(alive / 100, starts)
    table = from_death_rates(ages, rates, [0.5, 2, *[2.5] * 19])
    assert (table.survivors > 0).all() and (np.diff(table.survivors) < 0).all()
    assert table.survivors == pytest.approx(exact, abs=0.02)
    assert table.expectancy(0) == pytest.approx(alive.sum() / 100, abs=0.05)
    assert -np.diff(table.survivors, append=0) / table.years_lived == pytest.approx(rates)


@given(st.lists(st.floats(0, 3), min_size=7, max_size=7), st.floats(0, 1))
def test_any_death_rates_give_a_possible_table(closed, share_lived):
    ages = abridged_ages(30)
    table = from_death_rates(ages, [*closed, 0.5], share_lived * np.diff(ages))
    assert (table.survivors >= 0).all() and (np.diff(table.survivors) <= 0).all()
    assert (table.years_lived[:-1] <= np.diff(ages) * table.survivors[:-1] * (1 + 1e-12)).all()


@given(st.lists(st.floats(0, 1), min_size=8, max_size=8))
def test_falling_shares_single_give_an_age_from_15_to_50(shares):
    mean_age = singulate_mean_age(0.99 * np.sort(shares)[::-1])
    assert 15 - 1e-9 <= mean_age <= 50


def test_a_share_single_may_rise_by_chance():
    assert singulate_mean_age([1, 0.5, 0, 0, 0, 0.02, 0, 0]) == pytest.approx(22.6)
    assert np.isnan(singulate_mean_age(np.ones(8)))


def test_nobody_is_projected_into_ages_that_nobody_reaches():
    lived = np.array([5, 4, 2, *[0] * 9])
    assert advance(np.ones(12), lived, 1).tolist() == [1, 0.8, 0.5, *[0] * 9]
    assert births_in_step(np.ones(12), lived, np.full(9, 0.1)) == pytest.approx(0.25 * 9.5)


def test_a_table_out_of_100_000_serves_where_the_radix_cancels():
    table = from_survivors((0, 5, 10), [100_000, 80_000, 70_000], 2.5, 50)
    assert (table.dying_by(5), table.expectancy(0)) == pytest.approx((0.2, 43.25))
    assert advance(FIRST, 100_000 * LIVED, 0) == pytest.approx(advance(FIRST, LIVED, 0))
    births = births_in_step(FIRST, LIVED, np.full(9, 0.1))
    assert births_in_step(FIRST, 100_000 * LIVED, 0.1) == pytest.approx(births)
