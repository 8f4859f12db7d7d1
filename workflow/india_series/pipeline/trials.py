"""Keep what was read in the check before a run for the job that would read it again."""

from collections.abc import Callable
from typing import Any, TypeVar

from india_series.errors import collected_warnings, warn
from india_series.storage.digests import digest_of

T = TypeVar("T")
_kept: dict[str, tuple[Any, list[str]]] = {}


def tried(settings: object, work: Callable[[], T]) -> T:
    """`settings` alone name the work: a job finds out for itself if a file has changed since."""
    with collected_warnings() as warnings:
        result = work()
    _kept[digest_of(settings)] = result, warnings
    return result


def recalled(settings: object, work: Callable[[], T]) -> T:
    """The trial's result and warnings, or in another process the work's own."""
    if (kept := _kept.pop(digest_of(settings), None)) is None:
        return work()
    for text in kept[1]:
        warn(text)
    return kept[0]
