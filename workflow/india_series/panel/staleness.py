"""Say so when a stored panel is not what the config would now build."""

import json
from collections.abc import Mapping
from contextlib import chdir
from pathlib import Path

from india_series.errors import InputError, warn
from india_series.home import USER_CONFIG
from india_series.settings.config import load_settings
from india_series.settings.panel import panel_digests
from india_series.storage.receipts import LAST_CONFIG, RESULTS

BUILD = "india-series run panel (in a checkout: ./run panel)"


def warn_if_stale(results: Path, built_with: Mapping[str, str]) -> None:
    """The config is that of the folder's last run, with its files as they now stand.

    A folder that was renamed or copied elsewhere has no config to be compared with.
    """
    home = results.absolute().parent
    if results.absolute().name != RESULTS.name:
        return
    try:
        last = json.loads((home / LAST_CONFIG).read_bytes())
    except (OSError, ValueError):
        last = {"files": [], "overrides": {}}
        if not (home / USER_CONFIG).exists():
            return
    try:
        with chdir(home):  # the config's paths start there
            files = [USER_CONFIG] * USER_CONFIG.exists() + list(map(Path, last["files"]))
            now = panel_digests(load_settings(files, last["overrides"]))
    except InputError as error:
        warn(f"the panel may be older than the config, which cannot be read: {error}")
        return
    if changed := [key for key, digest in now.items() if built_with.get(key, digest) != digest]:
        warn(
            f"the panel in {results}/ is older than the config, where {', '.join(changed)} has "
            f"changed. These are the earlier figures. Build it again with: {BUILD}"
        )
