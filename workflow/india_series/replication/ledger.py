"""The ledger: every figure that the five papers print, beside ours."""

from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from typing import Any

import numpy as np
import pandas as pd

from india_series.home import package_file
from india_series.replication import kabir, lahiri, malaker, saikia
from india_series.replication.bhat import replicating as bhat
from india_series.replication.printed import Estimate, Paper, Place, Sheet, read_paper
from india_series.replication.status import AGREEING, KEY, judge
from india_series.settings.yaml_files import read_yaml

PAPERS: dict[str, Callable[[Paper], None]] = {
    "bhat-1998": bhat.replicate,
    "malaker-1986": malaker.replicate,
    "kabir": kabir.replicate,
    "saikia-singh-ram": saikia.replicate,
    "lahiri-2004": lahiri.replicate,
}
COLUMNS = [*KEY, "published", "computed", "tolerance", "status", "basis", "note"]
UNEXPLAINED = "The cause has not been found."
STEP_TEST = ", step"

Cause = dict[str, Any]


def causes_of(paper: str) -> dict[str, list[Cause]]:
    """By table: why cells are `no_input` or `circular`, and why they differ if they do."""
    return read_yaml(package_file("replication/causes") / f"{paper}.yaml")


def applies(cause: Cause, place: Place) -> bool:
    return all(
        any(fnmatchcase(label, pattern) for pattern in cause.get(axis, ["*"]))
        for axis, label in zip(("rows", "columns"), place, strict=True)
    )


def _verdict(
    sheet: Sheet, place: Place, estimate: Estimate | None, causes: list[Cause]
) -> tuple[str, str]:
    def declared(status: str) -> str:
        return next((c[status] for c in causes if status in c and applies(c, place)), "")

    misprint = sheet.misprints.get(place)
    status = judge(sheet.figures[place], estimate, misprint) if estimate else "no_input"
    if misprint and status == "erratum":
        return status, f"Read as {misprint.read_as.text}. {misprint.evidence}"
    if note := declared("circular"):
        return "circular", note
    return status, "" if status in AGREEING else declared(status) or UNEXPLAINED


def _lines(name: str, paper: Paper) -> Iterator[tuple[Any, ...]]:
    causes = causes_of(name)
    for stem, sheet in paper.items():
        title = stem.replace("_", " ")
        for table, places, estimates in (
            (title, sheet.figures.keys(), sheet.estimates),
            (title + STEP_TEST, sheet.step_estimates.keys(), sheet.step_estimates),
        ):
            for place in places:
                published, estimate = sheet.figures[place].value, estimates.get(place)
                status, note = _verdict(sheet, place, estimate, causes.get(table, []))
                computed, tolerance, basis = np.nan, np.nan, ""
                if estimate:
                    computed, basis = estimate.value, estimate.basis
                    tolerance = estimate.tolerance.around(published)
                if status == "circular":
                    basis = basis or "printed"
                yield name, table, *place, published, computed, tolerance, status, basis, note


def ledger() -> pd.DataFrame:
    """A row for each printed figure, and a second where one of Bhat's steps is tested alone."""
    lines: list[tuple[Any, ...]] = []
    for name, replicate in PAPERS.items():
        paper = read_paper(name)
        replicate(paper)
        lines += _lines(name, paper)
    return pd.DataFrame(lines, columns=COLUMNS)
