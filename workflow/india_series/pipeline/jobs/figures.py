"""The job that draws the figures its rule asks for. Each file is named as its figure."""

from collections.abc import Callable
from functools import cache, partial
from itertools import groupby

import pandas as pd

from india_series.names import STATE_FIGURES
from india_series.pipeline.job import Job
from india_series.publish.figures import (
    adult_mortality,
    bhat,
    drivers,
    reconstruction,
    regions,
    series,
    states,
)
from india_series.publish.figures.canvas import Canvas
from india_series.publish.figures.saving import save
from india_series.publish.view import read_view
from india_series.storage.tables import read_table


def draw(job: Job) -> None:
    scenario = job.settings.get("scenario", "")
    view = cache(lambda: read_view(job.inputs["steps"], scenario))

    @cache
    def table(name: str) -> pd.DataFrame:
        return read_table(job.input(name))

    def by_state(name: str) -> Canvas:
        return states.by_state(name.split("_")[0], *map(table, ("states", "rates", "left_out")))

    def sensitivity() -> Canvas:
        questions = pd.concat(map(read_table, job.inputs["questions"]))
        return reconstruction.sensitivity(
            table("sensitivity"), questions, table("series"), scenario
        )

    figures: dict[str, Callable[[], Canvas]] = {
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
        "estimates": lambda: reconstruction.estimates(table("rates"), table("series"), scenario),
        "census_fit": lambda: reconstruction.census_fit(table("fit")),
        "misstated_ages": lambda: reconstruction.misstated_ages(table("errors")),
        "coverage": lambda: reconstruction.coverage(table("errors")),
        "sensitivity": sensitivity,
        **{name: partial(by_state, name) for name in STATE_FIGURES},
    }
    for name, paths in groupby(job.outputs[""], key=lambda path: path.stem):
        save(figures[name], paths)
