"""Every estimate for the user's areas."""

from india_series.chain.store import read_steps
from india_series.pipeline.job import Job
from india_series.regions.estimating import UNITS, estimate_areas, national_figures
from india_series.regions.flags import FLAGS
from india_series.regions.store import read_blocks


def estimate(job: Job) -> None:
    blocks, notes = read_blocks(job.input("tables"))
    india = national_figures(read_steps(job.inputs["steps"]).chain(job.settings["scenario"]))
    results = estimate_areas({block.kind: block for block in blocks}, job.settings, india, notes)
    estimates = results.pop("estimates")
    job.write(results, "%.6g")
    job.write({"estimates": estimates}, "%.12g", units=UNITS, flags=FLAGS, notes=notes)
    areas = estimates["area_code"].nunique()
    job.notes += [f"{len(estimates):,} estimates for {areas:,} areas", *notes]
