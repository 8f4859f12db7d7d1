"""Run a rule's body: whole outputs or none, and one plain message for a user's mistake."""

import contextlib
import os
import shutil
import tempfile
import threading
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from india_series.errors import InputError, collected_warnings
from india_series.pipeline import console
from india_series.pipeline.apart import worker
from india_series.pipeline.freshness import Contents
from india_series.pipeline.haste import release_memory
from india_series.pipeline.other_disks import PARTIAL, within_reach
from india_series.pipeline.stamps import Stamp
from india_series.storage.digests import digest, digest_if_file
from india_series.storage.receipts import Receipt, our_content, set_aside, write_receipt

if TYPE_CHECKING:
    import pandas as pd

_importing = threading.Lock()  # two threads importing pandas at once can deadlock


@dataclass
class Job:
    """What a function of `pipeline.jobs` is given.

    `inputs` and `outputs` go by their names in the rule, and unnamed ones by "". Outputs are
    temporary paths with the final file names.
    """

    inputs: dict[str, list[Path]]
    outputs: dict[str, list[Path]]
    settings: dict[str, Any]
    warnings: list[str]  # those of every job that its inputs rest on
    notes: list[str] = field(default_factory=list)  # lines for the rule's log

    def input(self, name: str) -> Path:
        (path,) = self.inputs[name]
        return path

    def output(self, name: str = "") -> Path:
        (path,) = self.outputs[name]
        return path

    def write(self, tables: Mapping[str, "pd.DataFrame"], digits: str, **metadata: Any) -> None:
        """Each table to the outputs that bear its name, as CSV or Parquet by their suffix."""
        from india_series.storage.tables import write_csv, write_parquet

        for path in (path for group in self.outputs.values() for path in group):
            if path.stem in tables and path.suffix == ".csv":
                write_csv(tables[path.stem], path, digits)
            elif path.stem in tables:
                write_parquet(tables[path.stem], path, **metadata)


def execute(inputs: Any, outputs: Any, log: Any, params: Any, **wildcards: str) -> None:
    """Call the function that the rule's stamp names. Wildcards join its settings."""
    log_file = Path(log[0])
    try:
        notes = _run(params.stamp, inputs, outputs, wildcards)
        log_file.write_text("".join(f"{note}\n" for note in notes), encoding="utf-8")
    except (InputError, OSError) as error:
        message = _message(error, outputs)
        console.failures.report(message, log_file)
        with contextlib.suppress(OSError):  # a full disk must not hide the message above
            log_file.write_text(f"Error: {message}\n", encoding="utf-8")
        raise console.ReportedError(message) from None


def _run(stamp: Stamp, inputs: Any, outputs: Any, wildcards: dict[str, str]) -> list[str]:
    read, results, contents = list(map(Path, inputs)), list(map(Path, outputs)), Contents()
    built_from, inherited = contents.built_from(stamp, read), contents.warnings(read)
    with _importing:
        module = import_module(f"india_series.{stamp.module}")
    PARTIAL.mkdir(parents=True, exist_ok=True)
    scratch = Path(tempfile.mkdtemp(dir=PARTIAL))
    try:
        for path in results:
            (scratch / path).parent.mkdir(parents=True, exist_ok=True)
        named = _by_name(inputs, Path()), _by_name(outputs, scratch)
        job = Job(*named, stamp.settings | wildcards, inherited)
        with collected_warnings() as own:
            worker.run(getattr(module, stamp.function), job)
        stamp.check_files()
        warnings = list(dict.fromkeys([*inherited, *own]))
        written = {path: within_reach(scratch / path, path) for path in results}
        for path in written.values():
            _flush(path)
        _put_in_place(written, Receipt("", built_from, None, warnings, stamp.files))
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    release_memory()
    console.announce("Built", results)
    return [*job.notes, *(f"Warning: {text}" for text in own)]


def _put_in_place(written: dict[Path, Path], receipt: Receipt) -> None:
    moved = []
    for path, new in written.items():
        content, earlier = digest(new), our_content(path)
        is_copy = not path.is_symlink() and digest_if_file(path) == content
        if os.path.lexists(path) and not (earlier or is_copy):
            moved.append(set_aside(path))
        write_receipt(path, replace(receipt, content=content, replaces=earlier))
        new.replace(path)
    if moved:
        console.say(f"Set aside, as it may hold your changes: {console.some(moved)}")


def _by_name(files: Any, root: Path) -> dict[str, list[Path]]:
    def paths(items: str | Iterable[str]) -> list[Path]:
        return [root / item for item in ([items] if isinstance(items, str) else items)]

    named = {name: paths(items) for name, items in files.items()}
    taken = {path for group in named.values() for path in group}
    return named | {"": [path for path in paths(files) if path not in taken]}


def _flush(path: Path) -> None:
    """Reach the disk before the rename, so that a power cut cannot leave an empty result."""
    with path.open("r+b") as file:
        os.fsync(file.fileno())


def _message(error: Exception, outputs: Any) -> str:
    if isinstance(error, OSError):
        cause = os.strerror(error.errno) if error.errno else str(error)
        what = f"could not build {outputs[0]}" if outputs else error.filename
        return f"{what}: {cause}. Run the same command once that is mended"
    return str(error)
