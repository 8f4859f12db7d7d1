"""Time a command or a function, and hold the result beside its limit."""

import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import mean, median
from typing import Any

import psutil
import yaml

NO_DRAWS: dict[str, Any] = {"uncertainty": {"draws": 0}}
_REPEATS = 3
_GLANCE = 0.05  # seconds between looks at the memory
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
    floors: float
    megabytes: float  # the peak of all its processes together


def build(
    folder: Path,
    *arguments: str,
    config: dict[str, Any],
    clean: bool = True,
    already: Path | None = None,
) -> Cost:
    """The median cost of `india-series run`, from nothing but the results `already` if `clean`.

    A shared machine's speed drifts, so the floor is timed between the builds.
    """
    (folder / "config").mkdir(parents=True, exist_ok=True)
    (folder / "config/config.yaml").write_text(yaml.safe_dump(config, sort_keys=False))
    floors, costs = [floor_seconds()], []
    for _ in range(_REPEATS):
        for built in ("results", ".snakemake") if clean else ():
            shutil.rmtree(folder / built, ignore_errors=True)
        if already:
            shutil.copytree(already, folder / "results")
        seconds, megabytes = run(folder, *arguments)
        floors.append(floor_seconds())
        costs.append((seconds, seconds / mean(floors[-2:]), megabytes))
    return Cost(*map(median, zip(*costs, strict=True)))


def run(folder: Path, *arguments: str) -> tuple[float, float]:
    return timed([sys.executable, "-m", "india_series", "run", *arguments], folder)


def floor_seconds() -> float:
    return timed([sys.executable, "-c", _FLOOR], Path())[0]


def quickest(function: Callable[[], object], repeats: int = 5) -> float:
    """The fewest seconds that a call took."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def timed(command: list[str], folder: Path) -> tuple[float, float]:
    """Seconds and megabytes."""
    peak = 0

    def watch() -> None:
        nonlocal peak
        while process.returncode is None:
            with suppress(psutil.Error):
                main = psutil.Process(process.pid)
                # The libraries that they share are counted once.
                others = [each.memory_info() for each in main.children(recursive=True)]
                own = sum(each.rss - getattr(each, "shared", 0) for each in others)
                peak = max(peak, main.memory_info().rss + own)
            time.sleep(_GLANCE)

    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=output, stderr=output)
        watcher = threading.Thread(target=watch)
        watcher.start()
        process.wait()
        seconds = time.perf_counter() - start
        watcher.join()
        if process.returncode:
            output.seek(0)
            sys.exit(f"{' '.join(command)} failed:\n{output.read().decode()}")
    return seconds, peak / 2**20
