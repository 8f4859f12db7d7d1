"""What the Snakefile needs: the checked config, the rules' stamps, and a run's start and end."""

import fcntl
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from india_series.errors import InputError, collected_warnings, plain_errors
from india_series.home import USER_CONFIG
from india_series.pipeline import console, engine
from india_series.pipeline.apart import LONG_JOBS, SPARE_JOBS, worker
from india_series.pipeline.arguments import refuse_repeats
from india_series.pipeline.code_digests import literals
from india_series.pipeline.engine_parts import unexpected
from india_series.pipeline.freshness import Contents
from india_series.pipeline.haste import cancel_timers, collect_rarely
from india_series.pipeline.inputs import check_inputs
from india_series.pipeline.leftovers import delete_results, leftovers, remove_leftovers
from india_series.pipeline.other_disks import prepare_folders
from india_series.pipeline.stamps import Stamp
from india_series.pipeline.summary import summary
from india_series.settings.catalogue import TABLES
from india_series.settings.config import Settings, load_settings
from india_series.settings.yaml_files import typed
from india_series.storage.receipts import RESULTS, note_config, our_content


class Build:
    """`config` is Snakemake's, which as a module is what the host workflow gave it."""

    def __init__(self, workflow: Any, config: dict[str, Any]) -> None:
        self._workflow = workflow
        self._targets: list[Any] = []
        self.is_module = workflow.modifier.parent_modifier is not None
        if not self.is_module:
            collect_rarely()
            console.hush_scheduler()
        with plain_errors():
            self.settings = self._module_settings(config) if self.is_module else self._settings()

    def step(self, step: str) -> Stamp:
        """The stamp of a step of the chain, with just the assumptions and tables it reads."""
        module = f"steps.{step}"
        keys = sorted({"last_census"} | literals(module, "assume", "says"))
        tables = sorted(literals(module, "read", "holds"))
        runs = self.settings.scenarios | self.settings.swept
        return Stamp(
            "steps.evaluate",
            self.table_files(tables),
            code=module,
            step=step,
            scenarios={name: {key: run[key] for key in keys} for name, run in runs.items()},
            inputs={table: self.settings.inputs.get(table, []) for table in tables},
        )

    def table_files(self, tables: Iterable[str] = TABLES) -> list[str | Path]:
        """Our file and the user's for each of the chain's tables."""
        files: list[str | Path] = []
        for table in tables:
            supplied = self.settings.inputs.get(table, [])
            files += [TABLES[table].path, *(entry["path"] for entry in supplied)]
        return files

    def unless_chain_alone(self, fitted: list[Any]) -> list[Any]:
        """Nothing while only the chain is asked for, so that `series` need not wait for a fit."""
        asked = set(self._workflow.dag_settings.targets) or {"all"}
        more = asked - {"series", "uncertainty", "replication", "reconstruction"}
        built = all(path.exists() for path in engine.paths(fitted))
        return fitted if built or (more and self._workflow.is_main_process) else []

    def manage(self, everything: list[Any]) -> None:
        """Take charge of `results/`, of which the config asks for `everything`."""
        self._targets = everything
        local = ("regions", "check_reference", "update_reference")
        self._workflow.localrules(*map(self._workflow.modifier.modify_rulename, local))
        # A host that uses rules in several statements reads the Snakefile once for each.
        if not hasattr(self._workflow, "india_series"):
            self._workflow.india_series = self
            with plain_errors():
                engine.take_over(self._workflow, self._run, self._start, _delete)
            if not self.is_module:
                engine.refuse_unit_tests(self._workflow)

    def _settings(self) -> Settings:
        if "snakemake" in sys.argv[0]:
            refuse_repeats(sys.argv[1:])
        given = self._workflow.config_settings
        files = [USER_CONFIG] if USER_CONFIG.exists() else []
        return load_settings([*files, *map(Path, given.configfiles)], typed(dict(given.config)))

    def _module_settings(self, config: dict[str, Any]) -> Settings:
        modifier = self._workflow.modifier.path_modifier
        while modifier:
            if modifier.prefix or modifier._prefix_replacements:
                raise InputError(
                    "as a module, india-series writes to results/ and logs/, and takes no prefix "
                    "or replace_prefix. Remove it, or run the whole workflow with --directory"
                )
            modifier = modifier.inner_modifier
        return load_settings(overrides=typed(config), source="the module's config")

    @contextmanager
    def _run(self) -> Iterator[None]:
        dry = self._workflow.output_settings.dryrun
        console.failures.each = self._workflow.execution_settings.keep_going
        with plain_errors(), nullcontext() if dry else _locked_folder():
            try:
                yield
            finally:
                worker.stop()
            jobs = engine.our_jobs(self._workflow.dag)
            is_built = not (dry or self._workflow.remote_execution_settings.immediate_submit)
            is_current = is_built and self._confirm_fresh(jobs)
        if not self.is_module:
            cancel_timers()
        current = _outputs(jobs)
        if current and is_current:
            if not self.is_module:
                print(summary(self.settings.headline, set(map(str, current))))
            for text in Contents().warnings(current):
                print(f"Warning: {text}")

    def _confirm_fresh(self, jobs: list[Any]) -> bool:
        """Whatever Snakemake chose to run, the receipts say whether that was enough."""
        if self._workflow.dag_settings.allowed_rules:  # the graph then lacks the other rules
            print("Warning: with --allowed-rules, results may be left out of date")
            return False
        if not (stale := _outputs(engine.stale(jobs))):
            return True
        raise InputError(
            f"the run has ended, but these are not up to date: {console.some(stale)}. If they "
            "were changed while it ran, give the same command again. If not, "
            f"{unexpected('has passed over a job')}"
        )

    def _start(self) -> None:
        """Refuse what can be refused before a job starts, and only then touch `results/`."""
        jobs = engine.our_jobs(self._workflow.dag)
        if self._workflow.touch and (stale := _outputs(engine.stale(jobs))):
            raise InputError(
                "--touch only changes dates, and results are judged by their content. These are "
                f"missing or out of date: {console.some(stale)}. Build them without --touch"
            )
        due = list(filter(self._workflow.dag.needrun, jobs))
        if any(job.output for job in due):
            with collected_warnings():  # the jobs give these again, and keep them
                check_inputs(self.settings, [job.params.stamp for job in due if job.output])
                if any(job.params.stamp.module.endswith(".steps") for job in due):
                    self._try_chain()
        wanted = engine.all_behind(self._targets, self._workflow)
        wanted |= {path for job in self._workflow.dag.jobs for path in engine.paths(job.output)}
        if self._workflow.output_settings.dryrun:
            for outputs in sorted(engine.paths(job.output) for job in due):
                console.announce("Would build", outputs)
            if dropped := list(filter(our_content, leftovers(wanted))):
                console.say(f"Would remove {console.some(dropped)}")
            return
        if len(due) > 1 and engine.shares_cores(self._workflow):
            names = {repr(job.params.stamp) for job in due}
            long, spare = (names.intersection(kind) for kind in (LONG_JOBS, SPARE_JOBS))
            worker.start(*([f"india_series.{name}" for name in each] for each in (long, spare)))
        prepare_folders(_outputs(due))
        for line in remove_leftovers(wanted):
            console.say(line)
        if not self.is_module:
            given = self._workflow.config_settings
            note_config(given.configfiles, typed(dict(given.config)))

    def _try_chain(self) -> None:
        """Run a user's own scenarios in memory, which finds every input that they lack."""
        ours, settings = load_settings().scenarios.values(), self.settings
        # A sweep is too large to run twice, but its inputs depend on its last census alone.
        swept = {run["last_census"]: (name, run) for name, run in settings.swept.items()}
        known = {run["last_census"] for run in settings.scenarios.values()}
        runs = settings.scenarios | dict(swept[year] for year in swept.keys() - known)
        if own := {name: run for name, run in runs.items() if settings.supplied or run not in ours}:
            from india_series.readers.records import Records  # numpy, which an idle run never needs
            from india_series.steps.evaluating import evaluated

            evaluated(own, Records(settings.inputs))


def _outputs(jobs: list[Any]) -> list[Path]:
    return sorted(engine.paths(path for job in jobs for path in job.output))


def _delete(results: list[Path], dry: bool) -> None:
    if RESULTS.is_dir():
        with plain_errors(), nullcontext() if dry else _locked_folder():
            for line in delete_results(results, dry):
                console.say(line)


@contextmanager
def _locked_folder() -> Iterator[None]:
    """The system frees this lock when the process ends, however it ends."""
    RESULTS.mkdir(exist_ok=True)
    with (RESULTS / ".lock").open("a") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(
                "another run is building results/ in this folder. Wait for it to end, or stop it"
            ) from None
        yield
