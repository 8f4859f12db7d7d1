"""Give a long job a process of its own, since the threads of one share a single core."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable

from india_series.errors import collected_warnings, warn
from india_series.home import PACKAGE
from india_series.pipeline.haste import collect_rarely
from india_series.pipeline.job import Job

core_to_spare = threading.Event()


def run_apart(work: Callable[[Job], None], job: Job) -> None:
    """If it fails there, it is run here, which shows why."""
    if core_to_spare.is_set():
        paths = os.pathsep.join(filter(None, [str(PACKAGE.parent), os.environ.get("PYTHONPATH")]))
        process = subprocess.run(
            [sys.executable, "-P", "-m", __name__],
            input=pickle.dumps((work, job)),
            capture_output=True,
            env=os.environ | {"PYTHONPATH": paths},
        )
        if process.returncode == 0:
            job.notes, warnings = pickle.loads(process.stdout)
            for text in warnings:
                warn(text)
            return
    work(job)


def _serve() -> None:
    collect_rarely()
    answer, sys.stdout = sys.stdout.buffer, sys.stderr
    work, job = pickle.load(sys.stdin.buffer)
    with collected_warnings() as warnings:
        work(job)
    pickle.dump((job.notes, warnings), answer)


if __name__ == "__main__":
    _serve()
