"""What is checked before any job starts. Nothing here writes.

The readers are imported late, since they need numpy and an idle run does not.
"""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from india_series.errors import InputError, refuse
from india_series.pipeline import region_batches
from india_series.pipeline.stamps import Stamp
from india_series.pipeline.trials import tried
from india_series.readers.account import faults_in
from india_series.readers.boundaries import read_boundaries
from india_series.settings.account import account_settings
from india_series.settings.config import Settings
from india_series.settings.files import Entry


def check_inputs(settings: Settings, due: Sequence[Stamp]) -> None:
    """Name at once every fault that the jobs which are `due` would find in the user's files."""
    checks = _check_india, _check_states, _check_reconstruction, _check_regions, _check_boundaries
    _all_of([partial(check, settings, due) for check in checks])


def _all_of(checks: list[Callable[[], object]]) -> None:
    faults = []
    for check in checks:
        try:
            check()
        except InputError as error:
            faults += faults_in(error)
    refuse(faults)


def _check_india(settings: Settings, _: Sequence[Stamp]) -> None:
    if settings.supplied:
        from india_series.screening.national import account_for_india

        account_for_india(account_settings(settings))


def _check_states(settings: Settings, _: Sequence[Stamp]) -> None:
    if any(settings.state_inputs.values()):
        from india_series.screening.national import account_for_states

        account_for_states(account_settings(settings))


def _check_reconstruction(settings: Settings, due: Sequence[Stamp]) -> None:
    section = settings.config["reconstruction"]
    is_due = any(stamp.module.endswith((".reconstruction", ".states")) for stamp in due)
    if is_due and (settings.supplied or section["leave_out"]):
        from india_series.readers.records import Records
        from india_series.reconstruction.india.sources import figures_used

        figures_used(Records(settings.inputs), section)


def _check_regions(settings: Settings, due: Sequence[Stamp]) -> None:
    to_read = [stamp.settings["entries"] for stamp in due if stamp.function == "read_regions"]
    combining = [stamp.settings for stamp in due if stamp.function == "combine_regions"]
    if not (to_read or combining):
        return
    from india_series.pipeline.jobs.inputs import Batch, combined, read_batch
    from india_series.regions.store import read_blocks

    batches: list[Batch] = []

    def read(name: str, entries: list[Entry]) -> None:
        if entries in to_read:
            batches.append(tried(entries, partial(read_batch, entries))[0])
        elif combining:
            batches.append(read_blocks(Path(region_batches.BATCH_FILE.format(batch=name))))

    listed = region_batches.batches_of_files(settings.region_entries)
    _all_of([partial(read, name, entries) for name, entries in listed.items()])
    for own in combining:
        tried(own, partial(combined, batches, own))


def _check_boundaries(settings: Settings, due: Sequence[Stamp]) -> None:
    named = settings.config["regions"]["boundaries"]
    if named and any(stamp.module.endswith(".maps") for stamp in due):
        read_boundaries(named)
