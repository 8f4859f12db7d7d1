"""Linear algebra that gives the same bytes on any number of cores."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import RLock

from threadpoolctl import threadpool_limits

_THREADS = RLock()


@contextmanager
def one_thread() -> Iterator[None]:
    """Small matrices are faster so, and their sums do not then depend on the number of cores.

    The limit is the whole process's, so one job at a time may set and lift it.
    """
    with _THREADS, threadpool_limits(1, user_api="blas"):
        yield
