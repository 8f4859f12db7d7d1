"""What a run says while it works: a line for each job, and one message for a failure.

Snakemake is imported late, since `explain` and `diff` reach this module and do not need it.
"""

import logging
import sys
import threading
from collections import defaultdict
from pathlib import Path

_CHATTER = ("Select jobs to execute", "Execute ")
_AFTERMATH = (
    *("Shutting down", "Exiting because a job", "WorkflowError:\nAt least one job"),
    *("Job failed, going on", "Exiting at the end", "Errors occurred. Run with"),
)
_MOST_NAMED = 3  # files of one folder


class ReportedError(Exception):
    """Ends a job whose failure has been put in plain words."""


def _logger() -> logging.Logger:
    from snakemake.logging import logger

    return logger


def say(line: str) -> None:
    """On the console and in Snakemake's own log."""
    if sys.stderr.isatty():
        sys.stderr.write("\r\033[K")  # the draws' progress bar, which is drawn again below
    _logger().info(line)


def hush_scheduler() -> None:
    """No setting of `--quiet` but `all` drops these two lines, which come with every job."""
    _logger().addFilter(lambda record: not str(record.msg).startswith(_CHATTER))


def announce(verb: str, outputs: list[Path]) -> None:
    if outputs:
        say(f"{verb} {outputs[0]}" + (f" and {len(outputs) - 1} more" if outputs[1:] else ""))


def some(paths: list[Path]) -> str:
    """The files by name, or by their folder where it has many."""
    folders = defaultdict(list)
    for path in paths:
        folders[path.parent].append(str(path))
    return ", ".join(
        f"{len(names)} files in {folder}/" if len(names) > _MOST_NAMED else ", ".join(names)
        for folder, names in folders.items()
    )


class _Failures(logging.Filter):
    """Reports our jobs' failures, and holds back Snakemake's traces of those and no others."""

    def __init__(self) -> None:
        super().__init__()
        self.each = False  # else only the first: those beside it are in their jobs' logs
        self._lock = threading.Lock()
        self._messages: set[str] = set()
        self._logs: set[str] = set()

    def report(self, message: str, log: Path) -> None:
        with self._lock:
            _logger().addFilter(self)
            self._logs.add(str(log))
            if message not in self._messages and (self.each or not self._messages):
                _logger().error(f"Error: {message}")
            self._messages.add(message)

    def filter(self, record: logging.LogRecord) -> bool:
        text, logs = str(record.msg), getattr(record, "log", None) or []
        of_our_job = record.levelno >= logging.ERROR and not self._logs.isdisjoint(map(str, logs))
        return not (of_our_job or ReportedError.__name__ in text or text.startswith(_AFTERMATH))


failures = _Failures()
