"""Seal this commit's forecast of the next census: `python -m validation.forecast.sealing`."""

import argparse
import subprocess
from datetime import UTC, date, datetime
from hashlib import sha256
from pathlib import Path

import pandas as pd

from india_series.api import reconstruct
from india_series.errors import InputError, plain_errors
from india_series.home import HOME
from india_series.reconstruction.forecast.sealed import FIRST, sealed_table
from india_series.storage.tables import csv_bytes

DIGESTS = "SHA256SUMS"


def pinned(folder: Path) -> dict[str, str]:
    """The digest of each sealed file, by its name."""
    lines = (folder / DIGESTS).read_text().splitlines() if (folder / DIGESTS).exists() else []
    return {name: digest for digest, name in (line.split("  ", 1) for line in lines)}


def check_new(path: Path) -> None:
    if path.exists() or path.name in pinned(path.parent):
        raise InputError(
            f"{path}: was sealed already, and is never rebuilt. Give a later forecast a name of "
            f"its own, such as {FIRST.parent.name}/{path.stem}_b.csv"
        )


def clean_commit(checkout: Path) -> str:
    def git(*arguments: str) -> str:
        run = subprocess.run(["git", *arguments], cwd=checkout, capture_output=True, text=True)
        if run.returncode:
            raise InputError(f"{checkout}: a forecast is sealed from a git checkout")
        return run.stdout.strip()

    if git("status", "--porcelain"):
        raise InputError(f"{checkout}: commit your changes first, so that the commit gives this")
    return git("rev-parse", "HEAD")


def seal(next_census: pd.DataFrame, path: Path, today: date, commit: str) -> None:
    check_new(path)
    if (day := next_census["date"].iloc[0]) <= str(today):
        raise InputError(f"the census of {day} has been taken. Set a later forecast.next_census")
    content = csv_bytes(sealed_table(next_census, today, commit), "%.0f")
    with path.open("xb") as file:
        file.write(content)
    with (path.parent / DIGESTS).open("a") as digests:
        digests.write(f"{sha256(content).hexdigest()}  {path.name}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=FIRST)
    path = parser.parse_args().file
    with plain_errors():
        check_new(path)
        commit = clean_commit(HOME)
        seal(reconstruct({}).panel.next_census, path, datetime.now(UTC).date(), commit)
    print(f"Sealed {path}. Commit it with {path.parent / DIGESTS}")


if __name__ == "__main__":
    main()
