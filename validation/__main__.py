"""`./run validate`: judge each estimate on data that it never saw, and print the tables."""

import argparse
import os
from collections.abc import Callable
from pathlib import Path

from validation import districts
from validation.bias import bias_table
from validation.calibration import coverage_tables
from validation.outside import BESIDE_CHECKOUT
from validation.reconstruction.evidence import validate_reconstruction
from validation.states.evidence import validate_states


def _chain(options: argparse.Namespace) -> None:
    print(bias_table())
    if options.populations > 0:
        processes = min(os.cpu_count() or 1, 8)
        print(f"\n{coverage_tables(options.populations, options.draws, processes)}")


PARTS: dict[str, Callable[[argparse.Namespace], None]] = {
    "chain": _chain,
    "reconstruction": validate_reconstruction,
    "states": validate_states,
    "districts": lambda options: print(*districts.report(options.outside), sep="\n"),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="./run validate", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(PARTS), default=list(PARTS))
    parser.add_argument("--populations", type=int, default=200, help="0 skips the simulations")
    parser.add_argument("--draws", type=int, default=2000, help="for each population")
    parser.add_argument(
        "--outside", type=Path, default=BESIDE_CHECKOUT, help="a folder of surveys and census files"
    )
    options = parser.parse_args()
    for name in options.only:
        print(f"\n# {name}\n", flush=True)
        PARTS[name](options)
