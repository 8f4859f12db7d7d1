"""`./run validate`: judge each estimate on data left out of its fit, and print the tables."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path

from validation import district_forecasts, districts
from validation.bias import bias_table
from validation.calibration import coverage_tables
from validation.findings import print_findings
from validation.forecast.evidence import validate_forecast
from validation.outside import BESIDE_CHECKOUT
from validation.panel.evidence import validate_panel
from validation.quoting import STORED, printed_by, refresh_pages
from validation.reconstruction.evidence import validate_reconstruction
from validation.states.evidence import validate_states


def _chain(options: argparse.Namespace) -> None:
    print(bias_table())
    if options.populations > 0:
        processes = min(os.cpu_count() or 1, 8)
        print(f"\n{coverage_tables(options.populations, options.draws, processes)}")


PARTS: dict[str, Callable[[argparse.Namespace], None]] = {
    "chain": _chain,
    "findings": print_findings,
    "reconstruction": validate_reconstruction,
    "states": validate_states,
    "forecast": validate_forecast,
    "panel": validate_panel,
    "districts": lambda options: print(*districts.report(options.outside), sep="\n"),
    "district_forecasts": lambda _: print(*district_forecasts.report(), sep="\n"),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="./run validate", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=list(PARTS), default=list(PARTS))
    parser.add_argument("--populations", type=int, default=200, help="0 skips the simulations")
    parser.add_argument("--draws", type=int, default=2000, help="for each population")
    parser.add_argument(
        "--outside", type=Path, default=BESIDE_CHECKOUT, help="a folder of surveys and census files"
    )
    parser.add_argument("--store", action="store_true", help="keep the output, and do as --docs")
    parser.add_argument("--docs", action="store_true", help="only copy stored output to the docs")
    options = parser.parse_args()
    usual = all(
        getattr(options, key) == parser.get_default(key) for key in ("populations", "draws")
    )
    if options.store and not usual:
        parser.error("--store keeps only a whole run: leave out --populations and --draws")
    for name in [] if options.docs else options.only:
        print(f"\n# {name}\n", flush=True)
        text, file = printed_by(PARTS[name], options), STORED / f"{name}.md"
        if options.store and "Skipped" in text:
            sys.exit(f"Error: {name} skipped a comparison, so its output was not stored")
        if options.store:
            file.write_text(text)
        elif usual and not (file.exists() and file.read_text() == text):
            print(f"\nThis differs from validation/evidence/{file.name}, which --store replaces.")
    for line in refresh_pages() if options.store or options.docs else []:
        print(line)
