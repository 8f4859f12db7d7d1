"""The panel, a query of it from a cold start, and how its time grows with the number of areas."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from statistics import median

from benchmarks.measuring import Figure, build, floor_seconds, quickest, timed
from india_series.geography.areas import INDIA, areas
from india_series.panel.tabulating import panel_tables
from india_series.panel.yearly import Yearly
from india_series.reconstruction.forecast.joining import read_whole
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.projection import History

_SOUTH = ("Kerala", "Tamil Nadu", "Karnataka", "Andhra Pradesh", "Telangana")
_QUERIES = {
    "`get`, a state by age": ["population", "2026", "--area=Kerala", "--ages=60+"],
    "`get`, five states summed": ["e0", "--sum", *(f"--area={name}" for name in _SOUTH)],
    "`get`, a district": ["population", "2026", "--area=Wayanad"],
}


def _tabulate(india: Histories, states: Histories, parts: int) -> None:
    """With each state as so many equal ones, which still add up to India."""

    def part(history: History) -> History:
        counts = {x: getattr(history, x) / parts for x in ("population", "births", "migrants")}
        return replace(history, **counts)

    def draws(code: str) -> History:
        return india.draws if code == INDIA else part(states.draws.of_areas([whole[code]]))

    whole = {f"{code}/{n}": at for n in range(parts) for at, code in enumerate(states.codes)}
    reports = states.reports
    assert reports is not None
    copies = reports.iloc[list(range(len(reports))) * parts]
    ends = [f"/{n}" for n in range(parts) for _ in range(len(reports))]
    units = [
        f"{own}{end}".replace("+", f"{end}+")
        for own, end in zip(copies["units"], ends, strict=True)
    ]
    split = replace(
        states,
        codes=tuple(whole),
        likeliest=part(states.likeliest.of_areas(list(whole.values()))),
        reports=copies.assign(units=units),
        shocks={(f"{c}/{n}", at): x for (c, at), x in states.shocks.items() for n in range(parts)},
    )
    chosen = [(areas()[states.codes[at]], (code,)) for code, at in whole.items()]
    panel_tables(Yearly(india, split, read_draws=draws), chosen)


def measure(folder: Path) -> Iterator[Figure]:
    cost = build(folder, "panel", config={})
    yield Figure("`panel`, from an empty folder", cost.floors, "floors", 6)
    yield Figure("Its memory", cost.megabytes, "MB", 1000)
    for name, query in _QUERIES.items():
        command = [sys.executable, "-m", "india_series", "get", *query]
        floors = median(timed(command, folder)[0] / floor_seconds() for _ in range(3))
        yield Figure(name, floors, "floors", 0.7)
    both = read_whole(folder / "results", [INDIA]), read_whole(folder / "results")
    many, few = quickest(lambda: _tabulate(*both, 5), 1), quickest(lambda: _tabulate(*both, 1), 3)
    yield Figure("The panel of five times the states: time", many / few, "times", 6)
