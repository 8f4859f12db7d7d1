"""What the Snakefile needs: the checked config, the folder's lock and the rules' stamps."""

import fcntl
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

from india_series.errors import InputError, plain_errors
from india_series.home import USER_CONFIG
from india_series.pipeline import console
from india_series.pipeline.code_digests import literals
from india_series.pipeline.haste import cancel_timers, collect_rarely
from india_series.pipeline.jobs import PARTIAL
from india_series.pipeline.leftovers import remove_leftovers
from india_series.pipeline.stamps import is_current, stamp_path, stamp_text, write_stamp
from india_series.pipeline.summary import summary
from india_series.readers.catalogue import TABLES
from india_series.settings.config import Settings, load_settings
from india_series.settings.yaml_files import typed

_held_locks: list[IO[str]] = []


class Build:
    """A cluster job reads the Snakefile again, but only the main process checks and writes."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        self._in_charge: bool = workflow.is_main_process
        collect_rarely()
        console.hush_scheduler()
        with plain_errors():
            self.settings = _settings(workflow.config_settings)
            if self._in_charge:
                _lock_folder()
                shutil.rmtree(PARTIAL, ignore_errors=True)
                self._check_inputs()

    def stamp(
        self, module: str, name: str = "", files: Iterable[str | Path] = (), **settings: Any
    ) -> str:
        """The stamp of a rule whose job is `module`'s `run`. `name` parts rules that share it."""
        return self._stamp([module], name or module, files, settings)

    def step(self, step: str) -> str:
        """The stamp of a step of the chain, with just the assumptions and tables it reads."""
        module = f"steps.{step}"
        keys = sorted({"last_census"} | literals(module, "assume", "says"))
        tables = sorted(literals(module, "read", "holds"))
        runs = self.settings.scenarios | self.settings.swept
        settings = {
            "step": step,
            "scenarios": {name: {key: run[key] for key in keys} for name, run in runs.items()},
            "inputs": {table: self.settings.inputs.get(table, []) for table in tables},
        }
        return self._stamp(
            ["pipeline.step_job", module], module, self.table_files(tables), settings
        )

    def table_files(self, tables: Iterable[str] = TABLES) -> list[str | Path]:
        """Our file and the user's for each of the chain's tables."""
        files: list[str | Path] = []
        for table in tables:
            supplied = self.settings.inputs.get(table, [])
            files += [TABLES[table].path, *(entry["path"] for entry in supplied)]
        return files

    def remove_leftovers(self) -> None:
        remove_leftovers(self.settings)

    def show_results(self) -> None:
        if self._in_charge:
            current = {str(path) for job in self._workflow.dag.jobs for path in job.output}
            print(summary(self.settings.headline, current))
        cancel_timers()

    def _stamp(
        self, modules: list[str], name: str, files: Iterable[str | Path], settings: dict[str, Any]
    ) -> str:
        if self._in_charge:
            with plain_errors():
                write_stamp(stamp_path(name), stamp_text(modules, files, settings))
        return str(stamp_path(name))

    def _check_inputs(self) -> None:
        """Read new national tables now, before Snakemake deletes what they would replace."""
        inputs = self.settings.inputs
        if not any(inputs.values()):
            return
        text = stamp_text(["readers.records"], self.table_files(inputs), inputs)
        if not is_current(stamp_path("inputs"), text):
            from india_series.readers.records import Records  # numpy, which most runs never need

            for table in inputs:
                Records(inputs).table(table)
            write_stamp(stamp_path("inputs"), text)


def _settings(given: Any) -> Settings:
    files = [USER_CONFIG] if USER_CONFIG.exists() else []
    return load_settings([*files, *map(Path, given.configfiles)], typed(dict(given.config)))


def _lock_folder() -> None:
    """The system frees this lock when the process ends, however it ends."""
    if _held_locks:
        return
    Path("results").mkdir(exist_ok=True)
    lock = Path("results/.lock").open("a")  # noqa: SIM115 (held for the life of the process)
    try:
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise InputError(
            "another run is building results/ in this folder. Wait for it to end, or stop it"
        ) from None
    _held_locks.append(lock)
