import sys
from pathlib import Path

# A checkout runs its own code, whatever else is installed.
sys.path.insert(0, str(Path(str(workflow.current_basedir)) / "workflow"))

from india_series.pipeline.build import Build
from india_series.pipeline.job import execute
from india_series.pipeline.stamps import Stamp

build = Build(workflow, config)
settings, step = build.settings, build.step


include: "workflow/rules/captions.smk"
include: "workflow/rules/inputs.smk"
include: "workflow/rules/ingestion.smk"
include: "workflow/rules/mortality.smk"
include: "workflow/rules/fertility.smk"
include: "workflow/rules/projection.smk"
include: "workflow/rules/uncertainty.smk"
include: "workflow/rules/series.smk"
include: "workflow/rules/replication.smk"
include: "workflow/rules/reconstruction.smk"
include: "workflow/rules/states.smk"
include: "workflow/rules/forecast.smk"
include: "workflow/rules/panel.smk"
include: "workflow/rules/regions.smk"
include: "workflow/rules/districts.smk"
include: "workflow/rules/maps.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/reference.smk"


EVERYTHING = [
    *INPUT_RESULTS,
    *SERIES_RESULTS,
    *REPLICATION_RESULTS,
    *RECONSTRUCTION_RESULTS,
    *STATE_RESULTS,
    *PANEL_RESULTS,
    *DISTRICT_RESULTS,
    *REGION_RESULTS,
    *REPORT_RESULTS,
]
build.manage(EVERYTHING)


rule all:
    """Build everything."""
    default_target: not build.is_module
    input:
        EVERYTHING,
