"""The parts of Snakemake on which `engine` relies, and a check that this release has them."""

import inspect
from functools import reduce
from importlib import import_module
from typing import Any

import snakemake

from india_series.errors import InputError

TESTED = "snakemake>=9.27.0,<=9.27.2"  # as in pyproject.toml
# Each function that we replace or call, as its `def` line reads without the annotations.
_FUNCTIONS = {
    "workflow.Workflow._build_dag": "def(self)",
    "workflow.Workflow.execute": "def(self, executor_plugin, executor_settings, scheduler_plugin, "
    "scheduler_settings, greedy_scheduler_settings, updated_files)",
    "workflow.Workflow.generate_unit_tests": "def(self, path)",
    "dag.DAG.update_needrun": "async def(self, create_inventory)",
    "dag.DAG.check_output_mtime": "async def(self, job, expanded_output)",
    "dag.DAG.clean": "async def(self, only_temp, dryrun)",
    "dag.DAG.delete_job": "def(self, job, recursive, add_dependencies)",
    "dag.DAG.bfs": "def(self, direction, jobs, stop)",
    "jobs.Job.remove_existing_output": "async def(self)",
    "jobs.Job.cleanup": "async def(self, skip_outputs)",
}
_OF_THE_GRAPH = (
    *("forcefiles", "forcerules", "rules_allowed_for_needrun", "targetjobs", "dependencies"),
)


def unexpected(what: str) -> InputError:
    return InputError(
        f"Snakemake {snakemake.__version__} {what}, so india-series cannot keep its results up to "
        f"date with it. Install a release that it was tested with: pip install '{TESTED}'"
    )


def check_functions() -> None:
    if changed := [name for name, known in _FUNCTIONS.items() if _outline(name) != known]:
        raise unexpected(f"has changed {', '.join(changed)}")


def check_graph(dag: Any) -> None:
    if lacking := [f"DAG.{name}" for name in _OF_THE_GRAPH if not hasattr(dag, name)]:
        raise unexpected(f"lacks {', '.join(lacking)}")


def _outline(name: str) -> str:
    module, *attributes = name.split(".")
    try:
        function: Any = reduce(getattr, attributes, import_module(f"snakemake.{module}"))
        parameters = ", ".join(inspect.signature(function).parameters)
    except (ImportError, AttributeError, TypeError):
        return ""
    return f"{'async ' * inspect.iscoroutinefunction(function)}def({parameters})"
