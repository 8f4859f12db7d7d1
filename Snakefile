import sys
from pathlib import Path

# A checkout runs its own code, whatever else is installed.
sys.path.insert(0, str(Path(workflow.basedir) / "workflow"))

from india_series.pipeline.build import Build
from india_series.pipeline.jobs import execute

build = Build(workflow)
settings, stamp, step = build.settings, build.stamp, build.step


include: "workflow/rules/captions.smk"
include: "workflow/rules/ingestion.smk"
include: "workflow/rules/mortality.smk"
include: "workflow/rules/fertility.smk"
include: "workflow/rules/projection.smk"
include: "workflow/rules/uncertainty.smk"
include: "workflow/rules/series.smk"
include: "workflow/rules/replication.smk"
include: "workflow/rules/regions.smk"
include: "workflow/rules/figures.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/reference.smk"


localrules:
    regions,
    check_reference,
    update_reference,


rule all:
    """Build everything."""
    default_target: True
    input:
        SERIES_RESULTS,
        REPLICATION_RESULTS,
        REGION_RESULTS,
        REPORT_RESULTS,


onstart:
    build.remove_leftovers()


onsuccess:
    build.show_results()
