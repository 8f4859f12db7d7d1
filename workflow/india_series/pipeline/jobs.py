"""Run a rule's body: whole outputs or none, and one plain message for a user's mistake."""

import json
import os
import shutil
import tempfile
import threading
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Any

from india_series.errors import InputError
from india_series.pipeline import console

PARTIAL = Path("results/.partial")
_importing = threading.Lock()  # two threads importing pandas at once can deadlock


@dataclass
class Job:
    """What a module's `run` is given.

    `inputs` and `outputs` go by their names in the rule, and unnamed ones by "". Outputs are
    temporary paths with the final file names.
    """

    inputs: dict[str, list[Path]]
    outputs: dict[str, list[Path]]
    settings: dict[str, Any]
    notes: list[str] = field(default_factory=list)  # lines for the rule's log

    def input(self, name: str) -> Path:
        (path,) = self.inputs[name]
        return path

    def output(self, name: str = "") -> Path:
        (path,) = self.outputs[name]
        return path


def execute(inputs: Any, outputs: Any, log: Any, **wildcards: str) -> None:
    """Call the `run` of the module that the rule's stamp names. Wildcards join its settings."""
    log_file, scratch = Path(log[0]), None
    try:
        stamp = json.loads(Path(inputs.stamp).read_bytes())
        with _importing:
            module = import_module(f"india_series.{stamp['module']}")
        PARTIAL.mkdir(parents=True, exist_ok=True)
        scratch = Path(tempfile.mkdtemp(dir=PARTIAL))
        for path in outputs:
            (scratch / path).parent.mkdir(parents=True, exist_ok=True)
        job = Job(
            _by_name(inputs, Path()), _by_name(outputs, scratch), stamp["settings"] | wildcards
        )
        module.run(job)
        log_file.write_text("".join(f"{note}\n" for note in job.notes), encoding="utf-8")
        for path in outputs:
            _flush(scratch / path)
        for path in outputs:
            (scratch / path).replace(path)
        console.announce(list(outputs))
    except (InputError, OSError) as error:
        _report(_message(error, outputs), log_file)
        raise
    finally:
        if scratch:
            shutil.rmtree(scratch, ignore_errors=True)


def _by_name(files: Any, root: Path) -> dict[str, list[Path]]:
    def paths(items: str | Iterable[str]) -> list[Path]:
        return [root / item for item in ([items] if isinstance(items, str) else items)]

    named = {name: paths(items) for name, items in files.items()}
    taken = {path for group in named.values() for path in group}
    return named | {"": [path for path in paths(files) if path not in taken]}


def _flush(path: Path) -> None:
    """Reach the disk before the rename, so that a power cut cannot leave an empty result."""
    if path.is_file():
        with path.open("r+b") as file:
            os.fsync(file.fileno())


def _message(error: Exception, outputs: Any) -> str:
    if isinstance(error, OSError):
        cause = os.strerror(error.errno) if error.errno else str(error)
        what = f"could not build {outputs[0]}" if outputs else error.filename
        return f"{what}: {cause}. Run the same command once that is mended"
    return str(error)


def _report(message: str, log_file: Path) -> None:
    console.fail(message)
    try:
        log_file.write_text(f"Error: {message}\n", encoding="utf-8")
    except OSError:  # a full disk must not hide the message above
        return
