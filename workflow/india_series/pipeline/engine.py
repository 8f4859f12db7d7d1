"""The only module that reaches into Snakemake. A host workflow's own rules are left alone.

Snakemake goes by dates, deletes a job's outputs before it runs and after it fails, and calls no
hook when there is nothing to do. It has no setting for any of these.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from snakemake.io import apply_wildcards
from snakemake.jobs import Job

from india_series.errors import plain_errors
from india_series.pipeline.freshness import Contents
from india_series.pipeline.job import execute


def is_ours(job_or_rule: Any) -> bool:
    rule = getattr(job_or_rule, "rule", job_or_rule)
    beside_it = getattr(rule.run_func, "__globals__", {})
    return beside_it.get("execute") is execute and rule.params.get("stamp") is not None


def paths(files: Iterable[Any]) -> list[Path]:
    return [Path(str(file)) for file in files]


def take_over(
    workflow: Any, around: Callable[[], AbstractContextManager[None]], planned: Callable[[], None]
) -> None:
    """A run happens within `around`, and `planned` is called once its jobs are chosen."""
    build_dag, run = workflow._build_dag, workflow.execute
    running = False

    def build_dag_by_content() -> None:
        _ignore_dates(workflow.dag)
        if workflow.is_main_process:
            _choose_by_content(workflow.dag)
        with plain_errors():
            build_dag()
            if running:
                planned()

    def execute_within(*arguments: Any, **options: Any) -> Any:
        nonlocal running
        running = True
        with around():
            return run(*arguments, **options)

    workflow._build_dag = build_dag_by_content
    if workflow.is_main_process:  # a cluster job reads the Snakefile again
        workflow.execute = execute_within


def _choose_by_content(dag: Any) -> None:
    update_needrun, allowed = dag.update_needrun, dag.rules_allowed_for_needrun

    async def by_content(**options: Any) -> None:
        contents = Contents()
        ours = [job for job in dag.jobs if is_ours(job) and job.output and not dag.finished(job)]
        fresh = {job.rule.name for job in ours}
        for job in ours:
            forced = job.rule in dag.forcerules or not dag.forcefiles.isdisjoint(job.output)
            if forced or not contents.are_fresh(
                job.params.stamp, paths(job.input), paths(job.output)
            ):
                dag.forcefiles.update(job.output)
                fresh.discard(job.rule.name)
        # A rule that is not allowed runs only when a job before it does. None at all means all.
        rules = allowed or {rule.name for rule in dag.rules}
        dag.rules_allowed_for_needrun = set(rules) - fresh | {""}
        await update_needrun(**options)

    dag.update_needrun = by_content


def _ignore_dates(dag: Any) -> None:
    """Snakemake fails a job whose input is dated after its new output."""
    check = dag.check_output_mtime

    async def unless_ours(job: Any, *arguments: Any) -> None:
        if not is_ours(job):
            await check(job, *arguments)

    dag.check_output_mtime = unless_ours


def _keep_earlier_results(method: str) -> None:
    """Our jobs replace their outputs by a rename, so what lies there is always whole."""
    remove = getattr(Job, method)

    async def unless_ours(job: Any, *arguments: Any, **options: Any) -> None:
        if not is_ours(job):
            await remove(job, *arguments, **options)

    setattr(Job, method, unless_ours)


_keep_earlier_results("remove_existing_output")
_keep_earlier_results("cleanup")


def all_behind(targets: Iterable[Any], workflow: Any) -> set[Path]:
    """The targets and every result that goes into them, or is written beside one."""
    rules = [rule for rule in workflow.rules if is_ours(rule)]
    makers = {str(output): rule for rule in rules for output in rule.output}
    patterns = [output for rule in rules if rule.has_wildcards() for output in rule.output]

    def beside(path: str) -> Iterator[str]:
        rule, wildcards = makers.get(path), {}
        for pattern in patterns if rule is None else []:
            if match := pattern.match(path):
                rule, wildcards = makers[str(pattern)], match.groupdict()
        for file in (*rule.input, *rule.output) if rule else ():
            if hasattr(file, "is_callable") and not file.is_callable():
                yield apply_wildcards(file, wildcards) if wildcards else str(file)

    reached = set(map(str, targets))
    waiting = list(reached)
    while waiting:
        new = set(beside(waiting.pop())) - reached
        reached |= new
        waiting += new
    return set(paths(reached))
