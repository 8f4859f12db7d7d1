"""The job that makes every estimate and writes `results/regions/`."""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow.parquet as pq

from india_series.pipeline.jobs import Job
from india_series.pipeline.tables import write_csv, write_parquet
from india_series.readers.blocks import Block
from india_series.regions.age_structure import Ages, count_people, judge_ages
from india_series.regions.dates import indias_dates
from india_series.regions.fertility import estimate_fertility
from india_series.regions.findings import COLUMNS, Findings
from india_series.regions.flags import FLAGS
from india_series.regions.intercensal import estimate_intercensal
from india_series.regions.marriage import Marital, estimate_marriage_age, estimate_widowhood
from india_series.regions.populations import FEMALE, National, Populations
from india_series.regions.store import read_blocks
from india_series.regions.surveys import estimate_child_mortality, estimate_orphanhood

UNITS = {
    "population": "persons",
    "smam": "years",
    "e20": "years",
    "e5": "years",
    "tfr": "births per woman",
    "q5": "per 1,000",
    "whipple": "index",
    "myers": "index",
    "un_accuracy": "index",
}


def estimate_areas(
    tables: dict[str, Block], settings: dict[str, Any], india: National, notes: list[str]
) -> dict[str, pd.DataFrame]:
    """The result tables, by name. `settings` is the config's `regions`."""
    populations = Populations(tables, settings, india)
    findings = Findings(populations)
    # An area with nobody in some group gives NaN, and is then left out with its reason.
    with np.errstate(all="ignore"):
        ages, marital = Ages(populations), Marital(populations)
        count_people(findings, ages)
        judge_ages(findings, ages)
        estimate_marriage_age(findings, marital, ages.heaping)
        estimate_widowhood(findings, marital, ages.heaping)
        estimate_fertility(findings, ages, marital.smam[:, FEMALE])
        estimate_intercensal(findings, ages)
        if "orphanhood" in tables:
            estimate_orphanhood(findings)
        if "children" in tables:
            estimate_child_mortality(findings)
    results = {name: findings.table(name) for name in COLUMNS}
    if notes:
        of_areas = results["left_out"].astype({"census": "Int64"})
        of_files = pd.DataFrame({"reason": notes})
        results["left_out"] = pd.concat([of_files, of_areas], ignore_index=True)[of_areas.columns]
    return results


def run(job: Job) -> None:
    blocks, notes = read_blocks(job.input("tables"))
    india = National(
        indias_dates() | _national(job, "censuses", "census_date"),
        _national(job, "child_mortality", "q5", "female"),
        _national(job, "births", "sex_ratio_at_birth"),
    )
    results = estimate_areas({block.kind: block for block in blocks}, job.settings, india, notes)
    for path in job.outputs["csv"]:
        digits = "%.12g" if path.stem == "estimates" else "%.6g"
        write_csv(results[path.stem], path, digits)
    estimates = results["estimates"]
    write_parquet(estimates, job.output("parquet"), units=UNITS, flags=FLAGS, notes=notes)
    areas = estimates["area_code"].nunique()
    job.notes += [f"{len(estimates):,} estimates for {areas:,} areas", *notes]


def _national(job: Job, step: str, quantity: str, sex: str | None = None) -> dict[int, float]:
    with pq.ParquetFile(job.input(step)) as file:
        columns = ["scenario", "quantity", "sex", "start", "value"]
        rows = file.read(columns, use_threads=False).to_pandas()
    rows = rows[(rows["scenario"] == job.settings["scenario"]) & (rows["quantity"] == quantity)]
    rows = rows[rows["sex"] == sex] if sex else rows
    return dict(zip(rows["start"].tolist(), rows["value"].tolist(), strict=True))
