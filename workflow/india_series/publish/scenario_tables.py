"""Write each scenario's tables as CSV."""

import pandas as pd

from india_series.chain.store import read_steps
from india_series.pipeline.jobs import Job
from india_series.pipeline.tables import write_csv
from india_series.publish import mortality_tables, population_tables
from india_series.publish.view import View


def scenario_table(view: View, name: str) -> pd.DataFrame:
    build = getattr(mortality_tables, name, None) or getattr(population_tables, name)
    return pd.DataFrame(list(build(view)))


def run(job: Job) -> None:
    stored = read_steps(job.inputs["steps"])
    views = {name: View(stored, name) for name in job.settings["scenarios"]}
    for path in job.outputs[""]:
        write_csv(scenario_table(views[path.parents[1].name], path.stem), path, float_format="%.4f")
