"""Totals that miss by rounding, and people of neither sex."""

import pytest

from india_series.errors import InputError
from tests.readers.reading import FEMALES, LABELS, MALES, TOTALS, wide


def with_column(heading, of):
    return [[*row, of(row[2] + row[3]) if n else heading] for n, row in enumerate(wide())]


@pytest.mark.parametrize("miss", [-9, -1, 1, 9])
def test_a_few_persons_are_rounding(read, miss):
    for table in (
        [*wide(), [2011, "Total", TOTALS[0] + miss, TOTALS[1]]],
        with_column("Persons", lambda n: n + miss // 3),
    ):
        found = read(table)
        assert (found.totals, found.warnings) == (TOTALS, [])
        assert bool(found.said("taken for rounding")) == (len(table) > 18 or miss != 1)


def test_more_is_a_fault(read):
    with pytest.raises(InputError, match="not to their total"):
        read([*wide(), [2011, "Total", TOTALS[0] + 500, TOTALS[1]]])
    small = wide(each=lambda count: count // 5000)
    with pytest.raises(InputError, match="not to their total"):
        read([*small, [2011, "Total", sum(row[2] for row in small[1:]) + 5, ""]])


@pytest.mark.parametrize(
    "heading", ["Others", "Transgender", "Third gender", "Unknown", "Sex not stated"]
)
@pytest.mark.parametrize("persons", [False, True])
def test_a_third_sex_in_a_column(read, heading, persons):
    table = with_column(heading, lambda _: 700)
    table = [[*row, *[sum(row[2:]) if n else "Persons"] * persons] for n, row in enumerate(table)]
    found = read(table)
    assert found.sizes.tolist() == [[*TOTALS, sum(TOTALS) + 17 * 700]]
    assert found.said("count among persons", status="unused")


def test_two_more_sexes_in_rows(read):
    counts = {"M": MALES, "F": FEMALES, "Other": [300] * 17, "Unknown": [400] * 17}
    counts["Total"] = list(map(sum, zip(*counts.values(), strict=True)))
    rows = [
        [2011, sex, *row] for sex, own in counts.items() for row in zip(LABELS, own, strict=True)
    ]
    found = read([["year", "sex", "age", "count"], *rows])
    assert found.sizes.tolist() == [[*TOTALS, sum(TOTALS) + 17 * 700]]
