"""`./run validate`: print the tables of bias and of calibration."""

import argparse
import os

from validation.bias import bias_table
from validation.calibration import coverage, coverage_table

if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="./run validate", description=__doc__)
    parser.add_argument("--populations", type=int, default=200, help="0 skips the calibration")
    parser.add_argument("--draws", type=int, default=5000, help="for each population")
    options = parser.parse_args()
    print(bias_table())
    if options.populations > 0:
        held = coverage(options.populations, options.draws, processes=min(os.cpu_count() or 1, 8))
        print(f"\n{coverage_table(held)}")
