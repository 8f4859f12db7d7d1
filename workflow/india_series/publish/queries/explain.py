"""Show how one number of the series came about, from the lineage that the steps stored."""

import textwrap
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from itertools import groupby
from pathlib import Path

from india_series.chain.cells import ASSUMPTION, SOURCE, STAND_IN, Key
from india_series.chain.lineage import Lineage
from india_series.errors import InputError
from india_series.names import (
    ASKED,
    INDICATORS,
    RECONSTRUCTED,
    decimals,
    indicator_of,
    period_label,
)
from india_series.publish.queries.influence import explain_reconstructed
from india_series.publish.queries.results import require, stored_steps

_MOST_ALIKE = 4  # more inputs than this from one quantity are shown as one line


def explain(
    indicator: str,
    period: int | str,
    sex: str = "both",
    scenario: str = "main",
    results: str | Path = "results",
    depth: int = 3,
    area: str | int | None = None,
    ages: str | int | None = None,
) -> str:
    """A tree of the formulas, values, assumptions and sources behind one number.

    `period` is a first year such as 1951, which means the decade where there is one, or a span
    such as "1951-56". With `area`, which is India or a state by name or code, the number is the
    reconstruction's, and the answer lists the observations that moved it most. A year with
    `area` is also a row of the panel, which may be a district's or have `ages`.
    """
    if area is None and (ages is not None or indicator in ASKED.keys() - INDICATORS):
        area = "India"
    if area is not None:
        if scenario != "main":
            raise InputError(f"the reconstruction has one scenario, and it is not '{scenario}'")
        asked = indicator, str(period).strip(), sex, str(area)
        return _reconstructed(asked, None if ages is None else str(ages), Path(results))
    require("indicator", indicator, INDICATORS, " With --area, any that `get` gives will do.")
    stored = stored_steps(Path(results))
    require("scenario", scenario, stored.scenarios)
    lineage = Lineage(stored, scenario)
    key, span = _find(lineage, indicator, str(period), sex)
    value = lineage.cells[key].value[0]  # type: ignore[index]
    heading = f"{INDICATORS[indicator]}, {sex}, {span}, scenario {scenario}"
    amount = f"{value:.{decimals(indicator) + 1}f} {lineage.unit(key)}"
    basis = "printed" if lineage.cells[key].printed[0] else "primary"
    (estimate,) = lineage.parents(key)
    tree = _tree(lineage, estimate, depth, set())
    return "\n".join(
        [f"{heading}: {amount} (basis: {basis})", "", *tree, "", *_all_behind(lineage, key)]
    )


def _reconstructed(asked: tuple[str, str, str, str], ages: str | None, results: Path) -> str:
    """A period's first year names both the period and a calendar year, and gets both answers."""
    from india_series.publish.queries.explain_year import explain_year  # the chain needs none of it

    indicator, period = asked[:2]
    has_periods = indicator in RECONSTRUCTED and ages is None
    has_panel = (results / "panel/indicators.parquet").is_file()
    if indicator not in ASKED and not has_panel:
        require("indicator", indicator, ASKED)
    if has_periods and not (has_panel and period.isalnum()):
        return explain_reconstructed(*asked, results)
    texts = []
    if has_periods:
        with suppress(InputError):
            texts.append(explain_reconstructed(*asked, results))
    with suppress(InputError) if texts else nullcontext():
        texts.append(explain_year(*asked, ages, results, whole=not texts))
    return "\n\n".join(texts)


def _find(lineage: Lineage, indicator: str, period: str, sex: str) -> tuple[Key, str]:
    cells = [
        (key, *lineage.years(key))
        for key in lineage.cells
        if str(key[0]).startswith("series_") and indicator_of(str(key[0])) == indicator
    ]
    require(f"{indicator} for sex", sex, dict.fromkeys(key[2] for key, _, _ in cells))
    spans = {
        period_label(start, end): (key, start, end) for key, start, end in cells if key[2] == sex
    }
    for span, (key, start, end) in spans.items():  # decades come first
        if period in (span, str(start), f"{start}-{end}"):
            return key, span
    advice = " Those are the chain's. For a single year or a later period, add --area India."
    require(f"{indicator} for period", period, spans, advice)
    raise AssertionError("a listed period was not matched")


def _tree(lineage: Lineage, key: Key, depth: int, shown: set[Key]) -> list[str]:
    mark = " *" if lineage.cells[key].printed[0] else ""
    head = f"{lineage.label(key)} = {lineage.amount(key)}{mark}"
    if depth <= 0 or key in shown:
        return [head + (" (as above)" if key in shown else "")]
    shown.add(key)
    branches = [[f"assumed: {lineage.assumption(link)}"] for link in lineage.links(key, ASSUMPTION)]
    branches += [
        [f"{'STAND-IN' if kind == STAND_IN else 'source'}: {file} {part}".rstrip()]
        for kind, file, part in lineage.links(key, SOURCE, STAND_IN)
    ]
    for _, group in groupby(lineage.parents(key), key=lambda parent: parent[0]):
        alike = list(group)
        if len(alike) > _MOST_ALIKE:
            first, last = (_tree(lineage, parent, 0, set())[0] for parent in (alike[0], alike[-1]))
            branches.append([f"{first} ... {last} ({len(alike)} values)"])
        else:
            branches += [_tree(lineage, parent, depth - 1, shown) for parent in alike]
    lines = [head, f"|  {lineage.formula(key)}"]
    for branch in branches:
        fork, stem = ("`- ", "   ") if branch is branches[-1] else ("|- ", "|  ")
        lines += [fork + branch[0], *(stem + line for line in branch[1:])]
    return lines


def _all_behind(lineage: Lineage, key: Key) -> Iterator[str]:
    def names(kind: str) -> list[str]:
        return sorted({str(link[1]) for link in lineage.ancestry(key, kind)})

    yield from _wrapped("Assumptions that reach it", names(ASSUMPTION))
    yield from _wrapped("Source tables", names(SOURCE))
    yield from _wrapped("* Stand-ins, printed by Bhat (1998)", names(STAND_IN))


def _wrapped(title: str, names: list[str]) -> list[str]:
    return (
        textwrap.wrap(f"{title}: {', '.join(names)}", 100, subsequent_indent="  ") if names else []
    )
