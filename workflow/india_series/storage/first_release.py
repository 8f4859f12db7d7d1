"""Give receipts to a results folder that has none, for the files that are provably ours."""

import base64
import json
import re
from functools import cache
from pathlib import Path

from india_series.errors import InputError
from india_series.names import SCENARIO_FIGURES, TABLES
from india_series.storage.digests import digest
from india_series.storage.receipts import RECEIPTS, RESULTS, Receipt, write_receipt

_STAMPS = RESULTS / ".stamps"
# All that release 0.1 could write. A file of any other name is a user's, whatever it holds.
_NAMES = re.compile(
    rf"""(series|sweeps|adult_mortality)\.(csv|parquet) | series\.(xlsx|md|tex) | replication\.csv
    | report\.html | datapackage\.json | \.regions/(batch_\d+|tables)\.parquet
    | steps/(census|marital_status|srs|srs_correction|srs_life_tables|intercensal|coverage
        |variable_r|widowhood|two_census|(adult|child)_mortality|life_expectancy|fertility
        |projection|checks|series)\.parquet
    | replication/(widowhood_trends|srs_adult_mortality|child_mortality_trend|hill_widowhood
        |survival_ratios)\.parquet
    | uncertainty/((intervals|drivers|questions|diagnostics)\.(csv|parquet)
        |draws/(?P<drawn>[^/]+)/\d+\.parquet)
    | regions/(estimates\.(csv|parquet)|left_out\.csv
        |(widowhood|fertility|intercensal|orphanhood|children)_by_age\.csv)
    | scenarios/(?P<scenario>[^/]+)/(tables/({"|".join(TABLES)})\.csv
        |figures/({"|".join(SCENARIO_FIGURES)}|drivers)\.(svg|png))
    | (figures/(adult_mortality|widowhood_trends)|regions/figures/(states|districts))\.(svg|png)""",
    re.VERBOSE,
)


def adopt_results() -> list[Path]:
    """Returns the files that bear a name of ours without proof, and so stay a user's."""
    done = RECEIPTS / "complete"
    if done.exists():
        return []
    named = [
        path
        for path in sorted(RESULTS.rglob("*"))
        if path.is_file() and _NAMES.fullmatch(path.relative_to(RESULTS).as_posix())
    ]
    proofs = (_as_snakemake_left_it, _listed_in_package, _shown_in_report, _made_from_parquet)
    ours = [path for path in named if any(proof(path) for proof in proofs)]
    for path in ours:
        write_receipt(path, Receipt(digest(path)))
    for stamp in _STAMPS.glob("*.json"):
        if "libraries" in _json(stamp):
            stamp.unlink()
    if _STAMPS.is_dir() and not any(_STAMPS.iterdir()):
        _STAMPS.rmdir()
    done.parent.mkdir(parents=True, exist_ok=True)
    done.touch()
    return [path for path in named if path not in ours]


def _json(path: Path) -> dict:  # type: ignore[type-arg]
    try:
        content = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return content if isinstance(content, dict) else {}


def _as_snakemake_left_it(path: Path) -> bool:
    """Snakemake notes each output's date as its job ends, and any later save changes that."""
    record = _json(Path(".snakemake/metadata", base64.urlsafe_b64encode(bytes(path)).decode()))
    return record.get("endtime") == path.stat().st_mtime


@cache
def _package() -> set[tuple[str, str]]:
    resources = _json(RESULTS / "datapackage.json").get("resources", [])
    return {(resource.get("path"), resource.get("hash")) for resource in resources}


def _listed_in_package(path: Path) -> bool:
    return (path.relative_to(RESULTS).as_posix(), f"sha256:{digest(path)}") in _package()


def _shown_in_report(path: Path) -> bool:
    report = RESULTS / "report.html"
    if not (path.suffix == ".svg" and report.is_file() and _was_built(path)):
        return False
    return b"base64," + base64.b64encode(path.read_bytes()) + b'"' in report.read_bytes()


def _made_from_parquet(path: Path) -> bool:
    """Parquet that still bears our mark, or the very CSV that we write from it."""
    from india_series.storage.tables import csv_bytes, read_metadata, read_table

    twin = path.with_suffix(".parquet")
    if path.suffix not in (".csv", ".parquet") or not twin.is_file() or not _was_built(path):
        return False
    try:
        read_metadata(twin)
    except InputError:
        return False
    written = (csv_bytes(read_table(twin), digits) for digits in ("%.4f", "%.12g"))
    return path == twin or path.read_bytes() in written


def _was_built(path: Path) -> bool:
    """A user's copy of a scenario's folder holds our content too, but no run had that scenario."""
    name = _NAMES.fullmatch(path.relative_to(RESULTS).as_posix())
    scenario = name and (name["scenario"] or name["drawn"])
    built = _json(_STAMPS / "steps.series.json").get("settings", {}).get("scenarios", {})
    return not scenario or scenario in built
