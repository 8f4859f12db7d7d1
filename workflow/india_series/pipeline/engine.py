"""The only module that changes how Snakemake works. A host workflow's own rules are left alone.

Snakemake goes by dates, deletes a job's outputs before it runs and after it fails, and calls no
hook when there is nothing to do. Its flags do not serve. `update()` loses the earlier output when
a job fails in a process of its own, and restores it by a copy that a kill can cut short. A job
still fails if an `ancient()` input is dated ahead, and no longer follows the job that makes it.
"""

import atexit
import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from functools import cache, wraps
from pathlib import Path
from typing import Any, NoReturn

from snakemake.io import apply_wildcards
from snakemake.jobs import Job

from india_series.errors import InputError, plain_errors
from india_series.pipeline.engine_parts import check_functions, check_graph, unexpected
from india_series.pipeline.freshness import Contents
from india_series.pipeline.job import execute


def is_ours(job_or_rule: Any) -> bool:
    rule = getattr(job_or_rule, "rule", job_or_rule)
    beside_it = getattr(rule.run_func, "__globals__", {})
    return beside_it.get("execute") is execute and rule.params.get("stamp") is not None


def paths(files: Iterable[Any]) -> list[Path]:
    return [Path(str(file)) for file in files]


def our_jobs(dag: Any) -> list[Any]:
    """Those that the targets need. Until it starts, the graph also holds what `--until` drops."""
    return list(filter(is_ours, dag.bfs(dag.dependencies, *dag.targetjobs)))


def shares_cores(workflow: Any) -> bool:
    """Whether jobs run as threads of this process, on more than one core."""
    in_threads = workflow.local_exec and workflow.execution_settings.use_threads
    return bool(in_threads and not workflow.touch and workflow.resource_settings.cores != 1)


def stale(jobs: Iterable[Any]) -> list[Any]:
    contents = Contents()
    return [
        job
        for job in jobs
        if job.output
        and not contents.are_fresh(job.params.stamp, paths(job.input), paths(job.output))
    ]


def take_over(
    workflow: Any,
    around: Callable[[], AbstractContextManager[None]],
    planned: Callable[[], None],
    delete: Callable[[list[Path], bool], None],
) -> None:
    """A run happens within `around`, and `planned` is called once its jobs are chosen.

    `delete` is given our results on `--delete-all-output`, and whether that is a dry run.
    """
    check_functions()
    _keep_earlier_results("remove_existing_output")
    _keep_earlier_results("cleanup")
    build_dag, run = workflow._build_dag, workflow.execute
    running = was_planned = False

    def build_dag_by_content() -> None:
        nonlocal was_planned
        with plain_errors():
            check_graph(workflow.dag)
            _ignore_dates(workflow.dag)
            if workflow.is_main_process:
                _choose_by_content(workflow.dag)
                _delete_with(workflow.dag, delete)
            build_dag()
            if running:
                planned()
                was_planned = True

    def execute_within(*arguments: Any, **options: Any) -> Any:
        nonlocal running
        running = True
        with around():
            outcome = run(*arguments, **options)
            if outcome is False:  # files under --wait-for-files never came, as it has said
                sys.exit(1)
            if not was_planned:
                raise unexpected("chose its jobs without calling Workflow._build_dag")
            return outcome

    def unless_run_unseen() -> None:
        if workflow.executor_plugin is not None and not running:
            sys.stdout.flush()
            print(f"Error: {unexpected('ran without Workflow.execute')}", file=sys.stderr)
            os._exit(1)  # nothing else changes the exit status this late

    workflow._build_dag = build_dag_by_content
    if workflow.is_main_process:  # a cluster job reads the Snakefile again
        workflow.execute = execute_within
        atexit.register(unless_run_unseen)


def refuse_unit_tests(workflow: Any) -> None:
    @plain_errors()
    def refuse(path: Path) -> NoReturn:
        raise InputError(
            "--generate-unit-tests: Snakemake's tests of single rules cannot check this workflow, "
            "whose rules also write receipts. To test it, run the target check_reference"
        )

    workflow.generate_unit_tests = refuse


def _choose_by_content(dag: Any) -> None:
    update_needrun, allowed = dag.update_needrun, dag.rules_allowed_for_needrun

    async def by_content(**options: Any) -> None:
        ours = [job for job in dag.jobs if is_ours(job) and job.output and not dag.finished(job)]
        forced = [
            job
            for job in ours
            if job.rule in dag.forcerules or not dag.forcefiles.isdisjoint(job.output)
        ]
        due = [*forced, *stale(job for job in ours if job not in forced)]
        dag.forcefiles.update(path for job in due for path in job.output)
        fresh = {job.rule.name for job in ours} - {job.rule.name for job in due}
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


def _delete_with(dag: Any, delete: Callable[[list[Path], bool], None]) -> None:
    clean = dag.clean

    async def ours_apart(only_temp: bool = False, dryrun: bool = False) -> None:
        ours = list(filter(is_ours, dag.jobs))
        if not only_temp:
            delete(paths(path for job in ours for path in job.output), dryrun)
        for job in ours:
            dag.delete_job(job, recursive=False)
        await clean(only_temp=only_temp, dryrun=dryrun)

    dag.clean = ours_apart


@cache  # the class outlives a workflow
def _keep_earlier_results(method: str) -> None:
    """Our jobs replace their outputs by a rename, so what lies there is always whole."""
    remove = getattr(Job, method)

    @wraps(remove)
    async def unless_ours(job: Any, *arguments: Any, **options: Any) -> None:
        if not is_ours(job):
            await remove(job, *arguments, **options)

    setattr(Job, method, unless_ours)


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
