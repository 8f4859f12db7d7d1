"""Remove results that the config no longer asks for, so that none outlives its inputs."""

import shutil
from pathlib import Path

from india_series.settings.config import Settings

RESULTS = Path("results")


def remove_leftovers(settings: Settings) -> None:
    unwanted = [
        folder
        for folder in RESULTS.glob("scenarios/*")
        if folder.name not in settings.scenarios and folder.is_dir()
    ]
    if not settings.sweep_points:
        unwanted += RESULTS.glob("sweeps.*")
    if not settings.config["regions"]["files"]:
        unwanted.append(RESULTS / "regions")
    draws = settings.draws
    drivers = RESULTS.glob("scenarios/*/figures/drivers.*")
    unwanted += (path for path in drivers if path.parents[1].name not in draws.scenarios)
    if draws.scenarios:
        wanted = {f"{name}/{chunk}.parquet" for name in draws.scenarios for chunk in draws.chunks}
        chunks = RESULTS.glob("uncertainty/draws/*/*")
        unwanted += (path for path in chunks if f"{path.parent.name}/{path.name}" not in wanted)
    else:
        unwanted.append(RESULTS / "uncertainty")
    for path in unwanted:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
