import numpy as np
import pandas as pd
import pytest

from india_series.replication.printed import Estimate, Figure, Misprint
from india_series.replication.status import KEY, judge, worsened
from india_series.replication.tolerances import COUNT, YEARS


@pytest.mark.parametrize(
    ("printed", "computed", "tolerance", "status"),
    [
        ("48.4", 48.5, YEARS, "reproduced"),
        ("48.4", 48.51, YEARS, "close"),
        ("48.4", 47.9, YEARS, "close"),
        ("48.4", 47.89, YEARS, "differs"),
        ("48", 48.9, YEARS, "reproduced"),
        ("48.4", np.nan, YEARS, "differs"),
        ("10000", 10049, COUNT, "close"),
        ("10000", 10051, COUNT, "differs"),
    ],
)
def test_status_follows_from_the_numbers(printed, computed, tolerance, status):
    assert judge(Figure(printed), Estimate(computed, tolerance, "primary")) == status


@pytest.mark.parametrize(
    ("computed", "status"), [(42.3, "erratum"), (40.0, "differs"), (32.5, "reproduced")]
)
def test_a_misprint_needs_our_figure_to_bear_it_out(computed, status):
    misprint = Misprint(Figure("42.5"), "")
    assert judge(Figure("32.5"), Estimate(computed, YEARS, "primary"), misprint) == status


def test_worsened_finds_falls_and_losses_but_not_gains():
    def ledger(**statuses):
        lines = [("kabir", "table 1", row, "l", status) for row, status in statuses.items()]
        return pd.DataFrame(lines, columns=[*KEY, "status"])

    before = ledger(a="reproduced", b="close", c="differs", d="differs", e="close", f="no_input")
    after = ledger(f="differs", a="close", b="close", c="close", d="circular", g="differs")
    assert worsened(before, after) == [
        "kabir / table 1 / a / l: reproduced, now close",
        "kabir / table 1 / d / l: differs, now circular",
        "kabir / table 1 / e / l: close, now missing",
    ]
    assert worsened(before, before) == []
