"""A second process for the long jobs, since the threads of one share a single core."""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib import import_module
from queue import SimpleQueue
from typing import Any

from india_series.errors import collected_warnings, warn
from india_series.home import PACKAGE
from india_series.pipeline.haste import collect_rarely, release_memory

# Each follows the one before, and has other jobs to run beside it.
LONG_JOBS = (
    "pipeline.jobs.states.reconstruct",
    "pipeline.jobs.forecast.carry_on",
    "pipeline.jobs.districts.project",
)
# Once those are done, it takes any of these that comes while it is free.
SPARE_JOBS = ("pipeline.jobs.figures.draw", "pipeline.jobs.exports.write_workbook")


class Worker:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._busy = threading.Lock()
        self._due: set[str] = set()
        self._spare: set[str] = set()

    def start(self, jobs: Iterable[str], spare: Iterable[str] = ()) -> None:
        """Early, so that it has imported what these jobs need by the time they come."""
        self._due = set(jobs)
        if not self._due:
            return
        self._spare = set(spare)
        modules = sorted({job.rpartition(".")[0] for job in self._due})
        paths = os.pathsep.join(filter(None, [str(PACKAGE.parent), os.environ.get("PYTHONPATH")]))
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, *modules],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": paths},
        )

    def stop(self) -> None:
        self._due, self._spare = set(), set()
        process, self._process = self._process, None
        if process:
            with suppress(BrokenPipeError), process:
                process.kill()

    def run(self, work: Callable[[Any], None], job: Any) -> None:
        """There, if it is a long job. If it fails there, it is run here, which shows why."""
        name = f"{work.__module__}.{work.__name__}"
        if name in (self._due or self._spare) and self._busy.acquire(blocking=False):
            try:
                answer = self._ask(work, job)
                self._due.discard(name)
                if not (answer and (self._due or self._spare)):
                    self.stop()  # which frees its memory
            finally:
                self._busy.release()
            if answer:
                job.notes, warnings = answer
                for text in warnings:
                    warn(text)
                return
        work(job)

    def _ask(self, *request: Any) -> tuple[list[str], list[str]] | None:
        if (process := self._process) and process.stdin and process.stdout:
            with suppress(OSError, EOFError, ValueError, pickle.UnpicklingError):
                process.stdin.write(pickle.dumps(request))
                process.stdin.flush()
                return pickle.load(process.stdout)
        return None


worker = Worker()


def _serve(modules: list[str]) -> None:
    collect_rarely()
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that nothing a job prints is taken for an answer
    for module in modules:
        import_module(module)
    requests: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=[requests], daemon=True).start()
    while True:
        work, job = requests.get()
        with collected_warnings() as warnings:
            work(job)
        pickle.dump((job.notes, warnings), answers)
        answers.flush()
        gc.collect()
        release_memory()


def _listen(requests: SimpleQueue[Any]) -> None:
    """The pipe closes when the run ends, however it ends, and then so does this process."""
    try:
        with open(0, "rb") as pipe:  # not sys.stdin, whose lock would hold up an exit
            while True:
                requests.put(pickle.load(pipe))
    finally:
        os._exit(1)


if __name__ == "__main__":
    _serve(sys.argv[1:])
