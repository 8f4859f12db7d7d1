"""A job in the second process behaves as one in a thread."""

import os
import select
import subprocess
import sys
import time
from pathlib import Path
from pkgutil import resolve_name

import pytest

from india_series.errors import InputError, collected_warnings, warn
from india_series.pipeline.apart import LONG_JOBS, SPARE_JOBS, Worker
from india_series.pipeline.job import Job
from tests.conftest import ROOT


def work(job):
    print("chatter")
    warn("far off")
    if job.settings.get("refuse"):
        raise InputError("states.csv, row 2: impossible")
    job.notes.append("fitted")
    job.output().write_text(str(os.getpid()))


def more_work(job):
    work(job)


def endless_work(job):
    with Path(job.settings["pipe"]).open("w"):
        time.sleep(600)


@pytest.fixture(params=[True, False], ids=["two cores", "one core"])
def spare(request):
    return request.param


@pytest.fixture
def worker(spare, tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(ROOT / "workflow"), str(ROOT)]))
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pickle.py").write_text("raise SystemExit('a script of the user')")
    own = Worker()
    own.start([f"{__name__}.work", f"{__name__}.more_work"] * spare)
    yield own
    own.stop()


def test_outputs_notes_and_warnings_come_back_from_one_process(worker, spare, tmp_path):
    processes = set()
    for function in (work, more_work):
        job = Job({}, {"": [tmp_path / "process"]}, {}, [])
        with collected_warnings() as warnings:
            worker.run(function, job)
        assert (warnings, job.notes) == (["far off"], ["fitted"])
        processes.add(int(job.output().read_text()))
    assert len(processes) == 1 and (os.getpid() not in processes) == spare


def test_a_spare_job_goes_there_only_once_the_long_ones_are_done(worker, tmp_path):
    worker.stop()
    worker.start([f"{__name__}.work"], [f"{__name__}.more_work"])
    here = []
    for function in (more_work, work, more_work, more_work):
        with collected_warnings():
            worker.run(function, job := Job({}, {"": [tmp_path / "process"]}, {}, []))
        here.append(int(job.output().read_text()) == os.getpid())
    assert here == [True, False, False, False]


def test_its_refusal_is_raised_here(worker):
    with collected_warnings(), pytest.raises(InputError, match="row 2: impossible"):
        worker.run(work, Job({}, {}, {"refuse": True}, []))


def test_it_ends_with_a_run_that_is_killed(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    script = f"""
from {__name__} import Job, Worker, endless_work
(worker := Worker()).start(["{__name__}.endless_work"])
worker.run(endless_work, Job({{}}, {{}}, {{"pipe": "{pipe}"}}, []))
"""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(ROOT / "workflow"), str(ROOT)])}
    with (
        subprocess.Popen([sys.executable, "-c", script], env=environment) as run,
        pipe.open() as end,
    ):
        run.kill()
        assert select.select([end], [], [], 60)[0] and end.read() == ""


def test_the_long_jobs_exist():
    assert all(callable(resolve_name(f"india_series.{name}")) for name in LONG_JOBS + SPARE_JOBS)
