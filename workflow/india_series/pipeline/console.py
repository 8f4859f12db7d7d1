"""What a run says while it works: a line for each job, and one message for a failure.

Snakemake is imported late, since `explain` and `diff` reach this module and do not need it.
"""

import logging
import sys
import threading

_CHATTER = ("Select jobs to execute", "Execute ")
_first_failure = threading.Lock()  # taken once, and never released


def _logger() -> logging.Logger:
    from snakemake.logging import logger

    return logger


def hush_scheduler() -> None:
    """No setting of `--quiet` but `all` drops these two lines, which come with every job."""
    _logger().addFilter(lambda record: not str(record.msg).startswith(_CHATTER))


def announce(outputs: list[str]) -> None:
    if outputs:
        if sys.stderr.isatty():
            sys.stderr.write("\r\033[K")  # the draws' progress bar, which is drawn again below
        more = f" and {len(outputs) - 1} more" if len(outputs) > 1 else ""
        _logger().info(f"Built {outputs[0]}{more}")


def fail(message: str) -> None:
    """Report the first failure, and hold back Snakemake's trace of it. Others go to their logs."""
    _logger().addFilter(lambda record: False)
    if _first_failure.acquire(blocking=False):
        print(f"Error: {message}", file=sys.stderr)
