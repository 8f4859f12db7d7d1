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
    for path in unwanted:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)
