"""What the panel rests on, so that a stored one can be told from what the config now gives."""

from pathlib import Path

from india_series.settings.config import Settings
from india_series.storage.digests import digest_if_file, digest_of

_SECTIONS = ("reconstruction", "states", "forecast")


def panel_digests(settings: Settings) -> dict[str, str]:
    """A digest of each setting that reaches it, by its key. A file counts by its content."""
    found = {
        "assumptions": digest_of(sorted(settings.scenarios[settings.headline].items(), key=str))
    }
    for section in _SECTIONS:
        for key, value in settings.config[section].items():
            found[f"{section}.{key}"] = digest_of(value)
    for table, entries in (settings.inputs | settings.state_inputs).items():
        options = [entry | {"path": digest_if_file(Path(entry["path"]))} for entry in entries]
        found[f"inputs.{table}"] = digest_of(options)
    return {key: digest[:16] for key, digest in sorted(found.items())}
