"""The job that draws the figures its rule asks for. Each file is named as its figure."""

from collections.abc import Callable
from functools import cache
from itertools import groupby

import pandas as pd
from matplotlib.figure import Figure

from india_series.chain.store import read_steps
from india_series.pipeline.job import Job
from india_series.publish.figures import adult_mortality, bhat, drivers, regions, series
from india_series.publish.figures.style import save
from india_series.publish.view import View
from india_series.storage.tables import read_table


def draw(job: Job) -> None:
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
