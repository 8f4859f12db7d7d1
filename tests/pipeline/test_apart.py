"""A job in a process of its own behaves as one in a thread."""

import os
import threading

import pytest

from india_series.errors import InputError, collected_warnings, warn
from india_series.pipeline import apart
from india_series.pipeline.job import Job
from tests.conftest import ROOT


def work(job):
    print("chatter")
    warn("far off")
    if job.settings.get("refuse"):
        raise InputError("states.csv, row 2: impossible")
    job.notes.append("fitted")
    job.output().write_text(str(os.getpid()))


@pytest.fixture(params=[True, False], ids=["two cores", "one core"])
def spare(request, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    monkeypatch.setattr(apart, "core_to_spare", threading.Event())
    if request.param:
        apart.core_to_spare.set()
    return request.param


def test_its_output_notes_and_warnings_come_back(spare, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pickle.py").write_text("raise SystemExit('a script of the user')")
    job = Job({}, {"": [tmp_path / "process"]}, {}, [])
    with collected_warnings() as warnings:
        apart.run_apart(work, job)
    assert (warnings, job.notes) == (["far off"], ["fitted"])
    assert (int(job.output().read_text()) != os.getpid()) == spare


def test_its_refusal_is_raised_here(spare):
    with collected_warnings(), pytest.raises(InputError, match="row 2: impossible"):
        apart.run_apart(work, Job({}, {}, {"refuse": True}, []))
