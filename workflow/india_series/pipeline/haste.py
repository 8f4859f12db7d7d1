"""Spare a run the waits that have nothing to do with its work."""

import atexit
import gc
import threading


def collect_rarely() -> None:
    """Look less often for reference cycles: nearly all objects last the whole run.

    Searching them again and again, and once more at exit, takes a fifth of a build.
    """
    gc.set_threshold(200_000, 20, 100)
    atexit.register(gc.freeze)


def cancel_timers() -> None:
    """Snakemake's rate limiter leaves timers that would hold a finished run for a second."""
    for thread in threading.enumerate():
        if isinstance(thread, threading.Timer):
            thread.cancel()
