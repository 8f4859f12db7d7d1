"""`./run benchmark`: measure speed and memory, and print each figure beside its limit."""

import argparse
import compileall
import os
import platform
import statistics
import sys
import tempfile
from pathlib import Path

from benchmarks import builds, districts, draws, kernels, panel, reconstruction, regions, states
from benchmarks.measuring import Figure, floor_seconds
from india_series.home import PACKAGE

PARTS = {
    "builds": builds,
    "draws": draws,
    "kernels": kernels,
    "reconstruction": reconstruction,
    "states": states,
    "panel": panel,
    "districts": districts,
    "regions": regions,
}


def _row(figure: Figure) -> str:
    limit = "" if figure.limit is None else f"{'≥' if figure.at_least else '≤'} {figure.limit:g}"
    value = f"{figure.value:,.0f}" if abs(figure.value) >= 100 else f"{figure.value:.2f}"
    return f"| {figure.name} | {value} | {figure.unit} | {limit}{'' if figure.met else ' MISSED'} |"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="./run benchmark", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(PARTS), default=list(PARTS))
    chosen = parser.parse_args().only
    compileall.compile_dir(PACKAGE, quiet=1)  # like the libraries that it is measured against
    floor = statistics.median(floor_seconds() for _ in range(5))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Measure | Result | Unit | Limit |\n| --- | ---: | --- | --- |")
    print(_row(Figure("The floor", floor, "s")))
    missed = False
    for name in chosen:
        with tempfile.TemporaryDirectory() as folder:
            for figure in PARTS[name].measure(Path(folder)):
                print(_row(figure), flush=True)
                missed |= not figure.met
    sys.exit(missed)
