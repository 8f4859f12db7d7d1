"""The job that draws the figures its rule asks for. Each file is named as its figure."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from functools import cache
from itertools import groupby

import pandas as pd
from matplotlib.figure import Figure

from india_series.chain.store import read_steps
from india_series.home import PACKAGE
from india_series.pipeline.haste import collect_rarely
from india_series.pipeline.job import Job
from india_series.publish.figures import adult_mortality, bhat, drivers, regions, series
from india_series.publish.figures.style import save
from india_series.publish.view import View
from india_series.storage.tables import read_table

_drawing = threading.Lock()
_WORTH_A_PROCESS = 10  # files


def draw(job: Job) -> None:
    """Threads cannot draw side by side, so a large job that would wait gets its own process."""
    if _drawing.locked() and len(job.outputs[""]) >= _WORTH_A_PROCESS and _drawn_apart(job):
        return
    with _drawing:
        _draw(job)


def _drawn_apart(job: Job) -> bool:
    """If this fails, drawing here will show why."""
    paths = os.pathsep.join(filter(None, [str(PACKAGE.parent), os.environ.get("PYTHONPATH")]))
    process = subprocess.run(
        [sys.executable, "-m", __name__],
        input=pickle.dumps(job),
        capture_output=True,
        env=os.environ | {"PYTHONPATH": paths},
    )
    return process.returncode == 0


def _draw(job: Job) -> None:
    scenario = job.settings.get("scenario", "")
    view = cache(lambda: View(read_steps(job.inputs["steps"]), scenario))

    @cache
    def table(name: str) -> pd.DataFrame:
        return read_table(job.input(name))

    figures: dict[str, Callable[[], Figure]] = {
        "figure_1": lambda: bhat.figure_1(view()),
        "figure_2": lambda: bhat.figure_2(view()),
        "figure_3": lambda: bhat.figure_3(view()),
        "figure_4": lambda: bhat.figure_4(view(), table("surveys")),
        "figure_5": lambda: bhat.figure_5(view()),
        "figure_6": lambda: bhat.figure_6(view()),
        "series": lambda: series.series(view(), table("series")),
        "projection": lambda: series.projection(view()),
        "pyramids": lambda: series.pyramids(view()),
        "drivers": lambda: drivers.drivers(scenario, table("drivers")),
        "adult_mortality": lambda: adult_mortality.adult_mortality(scenario, table("methods")),
        "widowhood_trends": lambda: adult_mortality.widowhood_trends(table("trends"), table("srs")),
        "states": lambda: regions.states(table("estimates")),
        "districts": lambda: regions.districts(table("estimates")),
    }
    for name, paths in groupby(job.outputs[""], key=lambda path: path.stem):
        save(figures[name], paths)


if __name__ == "__main__":
    collect_rarely()
    _draw(pickle.load(sys.stdin.buffer))
