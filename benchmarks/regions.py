"""States and districts, from made-up workbooks in the census's layouts and of their size.

CENSUS_WORKBOOKS may list folders of real ones, parted as in PATH, which are then timed too, and
CENSUS_BOUNDARIES may name the file of their districts.
"""

import os
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.measuring import Cost, Figure, build, run
from tests.readers import made_up

_STATES, _DISTRICTS = 35, 640


def _write_state(folder: Path, state: int, count: int) -> None:
    areas = made_up.state_with_districts(count, state, first_code=1)
    made_up.write(folder / f"c13_{state}.xls", made_up.c13(areas))
    made_up.write(folder / f"c2_{state}.csv", made_up.c2(areas))


def _made_up(folder: Path, districts: int) -> Cost:
    files = folder / f"{districts} districts"
    files.mkdir()
    counts = [len(range(state, districts, _STATES)) for state in range(_STATES)]
    with ProcessPoolExecutor() as pool:
        list(pool.map(_write_state, [files] * _STATES, range(1, _STATES + 1), counts))
    return _given_states(folder, [str(files)])


def _given_states(folder: Path, files: list[str]) -> Cost:
    """The states' fit, to which districts are tied, has a limit of its own."""
    if not (fitted := folder / "states").exists():
        fitted.mkdir()
        run(fitted, "states")
    return build(
        folder, "regions", config={"regions": {"files": files}}, already=fitted / "results"
    )


def measure(folder: Path) -> Iterator[Figure]:
    if real := os.environ.get("CENSUS_WORKBOOKS"):
        files = [str(Path(path).resolve()) for path in real.split(os.pathsep)]
        cost = _given_states(folder, files)
        yield Figure("`regions` after `states`, the real files", cost.floors, "floors", 3)
        yield Figure("Its memory", cost.megabytes, "MB", 1000)
        cost = build(folder, "regions", config={"regions": {"files": files}})
        yield Figure("The same from an empty folder, with both fits", cost.floors, "floors")
        if boundaries := os.environ.get("CENSUS_BOUNDARIES"):
            regions = {"files": files, "boundaries": str(Path(boundaries).resolve())}
            plain, mapped = (build(folder, config=each) for each in ({}, {"regions": regions}))
            added = mapped.floors - plain.floors
            yield Figure("What they add to everything, with maps", added, "floors", 5)
            yield Figure("Its memory", mapped.megabytes, "MB", 1000)
            size = (folder / "results/report.html").stat().st_size / 1e6
            yield Figure("Its report", size, "MB", 8)
    usual = _made_up(folder, _DISTRICTS)
    yield Figure("`regions` after `states`, 640 made-up districts", usual.floors, "floors", 3)
    yield Figure("Its memory", usual.megabytes, "MB", 1000)
    large = _made_up(folder, 10 * (_DISTRICTS + _STATES) - _STATES)
    yield Figure("Ten times the areas: time", large.floors / usual.floors, "times", 12)
    yield Figure("Ten times the areas: memory", large.megabytes / usual.megabytes, "times", 12)
