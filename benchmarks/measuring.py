"""Time a command or a function, and hold the result beside its limit."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

NO_DRAWS: dict[str, Any] = {"uncertainty": {"draws": 0}}
_FLOOR = "import snakemake.api, pandas, pyarrow.parquet, scipy.optimize, matplotlib.figure"


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str
    limit: float | None = None
    at_least: bool = False

    @property
    def met(self) -> bool:
        if self.limit is None:
            return True
        return self.value >= self.limit if self.at_least else self.value <= self.limit


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # the peak of the largest process


def build(folder: Path, *arguments: str, config: dict[str, Any] | None = None) -> Cost:
    """The cost of `india-series run` in this folder."""
    (folder / "config").mkdir(parents=True, exist_ok=True)
    if config is not None:
        (folder / "config/config.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
    return _cost([sys.executable, "-m", "india_series", "run", *arguments], folder)


def clean_build(folder: Path, *arguments: str, config: dict[str, Any]) -> Cost:
    """The middle one in time of three builds from nothing."""
    costs = []
    for _ in range(3):
        for built in ("results", ".snakemake"):
            shutil.rmtree(folder / built, ignore_errors=True)
        costs.append(build(folder, *arguments, config=config))
    return sorted(costs, key=lambda cost: cost.seconds)[1]


def floor_seconds() -> float:
    return _cost([sys.executable, "-c", _FLOOR], Path()).seconds


def quickest(function: Callable[[], object], repeats: int = 5) -> float:
    """The fewest seconds that a call took."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def _cost(command: list[str], folder: Path) -> Cost:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            output.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{output.read().decode()}")
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
