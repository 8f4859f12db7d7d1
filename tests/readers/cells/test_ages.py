"""Ages in every usual notation give the same groups."""

import numpy as np
import pytest

from india_series.errors import InputError
from india_series.readers.cells.age_ranges import closed_groups
from tests.readers.reading import FEMALES, LABELS, MALES, wide


def written(group, last, first=None):
    labels = [group.format(a=age, b=age + 4, c=age + 5, z=age - 1) for age in range(0, 80, 5)]
    return [first or labels[0], *labels[1:], last]


NOTATIONS = [
    written("{a}", "80"),
    written("{a}.0", "80+"),
    written("{a}-{c}", "80+"),
    written("{a} to {c}", "80 and above", "Below 5"),
    written("[{a},{c})", "[80,Inf)"),
    written("[{a}, {b}]", "[80, 120]"),
    written("({z}, {b}]", "(79, inf]"),
    written("Y{a}-{b}", "Y_GE80", "Y_LT5"),
    written("Y{a}T{b}", "Y_OPEN"),
    written("{a} to under {c}", "80 or older"),
    written("{a}-<{c}", "≥80"),
    written("{a}_{b}", "80_plus"),
    written("{a}-{b} yrs", "Over 80", "Up to 4"),
    written("{a}-{b}", ">79", "0-59 months"),
    written("{a}-{b}", "80-"),
    written("{a}-{b}", "80-999"),
    written("Aged {a} to {b} years", "80 years and over", "Aged 4 years and under"),
]


def groups(found):
    return closed_groups(found.result["ages"].values[0, :2], 80).tolist()


@pytest.mark.parametrize("labels", NOTATIONS, ids=lambda labels: f"{labels[1]} {labels[-1]}")
def test_notations(read, labels):
    found = read(wide(labels))
    assert (groups(found), found.warnings) == ([MALES, FEMALES], [])


@pytest.mark.parametrize("labels", [NOTATIONS[0], NOTATIONS[2], written("X{a}.{b}", "X80.")])
def test_across_the_page(read, labels):
    table = [["census", "sex", *labels], [2011, "M", *MALES], [2011, "F", *FEMALES]]
    assert groups(read(table)) == [MALES, FEMALES]


def test_first_ages_with_infants_apart(read):
    head, first, *rest = wide(NOTATIONS[0])
    infants = [[2011, 0, 100, 90], [2011, 1, first[2] - 100, first[3] - 90]]
    assert groups(read([head, *infants, *rest])) == [MALES, FEMALES]


def test_first_ages_that_skip_a_group_or_stop_early(read):
    table = wide(NOTATIONS[0])
    with pytest.raises(InputError, match="15-19 is missing"):
        read(table[:4] + table[5:])
    assert "write its last age as 65+" in read(table[:-3]).warnings[0]
    with pytest.raises(InputError, match="cut off"):
        read(table[:8])


@pytest.mark.parametrize("heading", ["GROUP", "", "AgeGrpStart", "Âge"])
def test_ages_are_known_under_any_heading(read, heading):
    for labels in (LABELS, NOTATIONS[0]):
        assert groups(read([["census", heading, "males", "females"], *wide(labels)[1:]])) == [
            MALES,
            FEMALES,
        ]


@pytest.mark.parametrize("mark", ["-", "–", "—", "nil", "Nil", "--"])
def test_marks_for_nil(read, mark):
    found = read([*wide(), [2011, "Not stated", mark, 7]])
    assert found.totals == [sum(MALES), sum(FEMALES) + 7]
    assert found.said("read as nobody")


def test_a_figure_that_is_missing_is_not_nil(read):
    table = wide()
    table[5][2] = ".."
    with pytest.raises(InputError, match="20-24 is missing"):
        read(table)
    table[5][2] = "-"
    assert "row 6: males at 20-24 are 0" in read(table).warnings[0]


def test_footnote_marks_leave_a_count_as_it_is(read):
    marks = iter(np.resize(["*", " (p)", "²", "[1]", "†"], 34))
    assert groups(read(wide(each=lambda count: f"{count}{next(marks)}"))) == [MALES, FEMALES]
