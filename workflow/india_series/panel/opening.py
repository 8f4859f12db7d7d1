"""Open the panel of a results folder."""

from functools import partial
from os import PathLike
from pathlib import Path

import pandas as pd

from india_series.errors import InputError
from india_series.geography.areas import INDIA
from india_series.panel.querying import Panel
from india_series.panel.staleness import BUILD, warn_if_stale
from india_series.panel.yearly import Yearly
from india_series.reconstruction.forecast.counts import read_next_census
from india_series.reconstruction.forecast.joining import end_to_end, read_whole
from india_series.reconstruction.model.histories import JOINT_DRAWS
from india_series.reconstruction.model.projection import History
from india_series.reconstruction.model.stored import read_draws
from india_series.storage.digests import digest_if_file
from india_series.storage.tables import read_metadata, read_table


def open_panel(results: str | PathLike[str] = "results") -> Panel:
    """The panel that `india-series run panel` wrote. It warns if the config has since changed."""
    folder = Path(results).expanduser()
    about = read_metadata(_place(folder, "indicators"))
    warn_if_stale(folder, about["settings"])

    def unchanged() -> Path:
        if histories_digests(folder) != about["histories"]:
            raise InputError(
                f"{folder / 'histories'}/ is missing, or was fitted again after the panel was "
                f"built from it. Bring the panel up to date with: {BUILD}"
            )
        return folder

    return Panel(
        partial(_table, folder),
        lambda: stored_yearly(unchanged(), about["until"]),
        lambda: read_next_census(unchanged()),
    )


def histories_digests(results: Path) -> dict[str, str | None]:
    """Of the likeliest histories, which change whenever their draws do and are quick to read."""
    files = sorted((results / "histories").glob("**/likeliest.parquet"))
    return {file.parent.relative_to(results).as_posix(): digest_if_file(file) for file in files}


def stored_yearly(results: Path, until: int) -> Yearly:
    """An area's draws are read only when they are wanted."""
    india, states = (read_whole(results, codes, draws=False) for codes in ([INDIA], None))
    return Yearly(india, states, until, partial(_draws, results / "histories"))


def _draws(histories: Path, code: str) -> History:
    level = "india" if code == INDIA else "states"
    parts = (read_draws(at / level, code) for at in (histories, histories / "forecast"))
    return end_to_end([part.changed(lambda x: x[:JOINT_DRAWS]) for part in parts])


def _place(results: Path, table: str) -> Path:
    if not (path := results / "panel" / f"{table}.parquet").is_file():
        raise InputError(f"no finished panel in {results}/. Build it with: {BUILD}")
    return path


def _table(results: Path, name: str) -> pd.DataFrame:
    return read_table(_place(results, name))
