"""Every estimate for the user's areas."""

from collections import defaultdict
from pathlib import Path

import pandas as pd

from india_series.chain.store import read_steps
from india_series.pipeline.job import Job
from india_series.regions.estimating import UNITS, estimate_areas, national_figures
from india_series.regions.flags import FLAGS
from india_series.regions.store import read_blocks
from india_series.storage.tables import read_table


def estimate(job: Job) -> None:
    blocks, notes = read_blocks(job.input("tables"))
    india = national_figures(read_steps(job.inputs["steps"]).chain(job.settings["scenario"]))
    fits: dict[Path, dict[str, pd.DataFrame]] = defaultdict(dict)
    for path in job.inputs.get("fits", []):
        fits[path.parent][path.stem] = read_table(path)
    tables = {block.kind: block for block in blocks}
    results = estimate_areas(tables, job.settings, india, notes, list(fits.values()))
    summary, estimates = results.pop("summary"), results.pop("estimates")
    births = results.pop("births")
    job.write(results, "%.6g")
    job.write({"births": births}, "%.10g")
    cited = {"summary": summary, "estimates": estimates}
    job.write(cited, "%.12g", units=UNITS, flags=FLAGS, notes=notes)
    areas = estimates["area_code"].nunique()
    job.notes += [f"{len(estimates):,} estimates for {areas:,} areas", *notes]
