"""Spare a run the waits and the memory that have nothing to do with its work."""

import atexit
import ctypes
import gc
import os
import threading

_LIBC = ctypes.CDLL(None)
_M_ARENA_MAX = -8  # glibc's option for how many heaps the threads of a process may have


def collect_rarely() -> None:
    """Look less often for reference cycles: nearly all objects last the whole run.

    Searching them again and again, and once more at exit, takes a fifth of a build.
    """
    gc.set_threshold(200_000, 20, 100)
    atexit.register(gc.freeze)
    # With one heap for all, what one job frees serves the next and can be given back.
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    if hasattr(_LIBC, "malloc_trim"):
        _LIBC.mallopt(_M_ARENA_MAX, 1)


def release_memory() -> None:
    """Give the system what a job has freed, which glibc would keep from the other process."""
    if hasattr(_LIBC, "malloc_trim"):
        _LIBC.malloc_trim(0)


def cancel_timers() -> None:
    """Snakemake's rate limiter leaves timers that would hold a finished run for a second."""
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.cancel()
