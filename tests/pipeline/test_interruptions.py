"""After a kill or a full disk, the same command gives the bytes of an undisturbed run."""

import os
import resource
import shutil
import signal
import subprocess
import time

import pytest

from tests.conftest import run_workflow, workflow_command
from tests.pipeline.conftest import SMALL, build, contents, differing, finished, refusal

KILL_POINTS = 24


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    """Every job writes in the same way, so most of these tests need only `series`."""
    return finished(tmp_path_factory, "small", "series", config=SMALL)


@pytest.fixture
def folder(undisturbed, tmp_path):
    shutil.copytree(undisturbed[0] / "config", tmp_path / "config")
    return tmp_path


def start(folder, target="series", **options):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen(
        workflow_command(target), cwd=folder, start_new_session=True, **pipes, **options
    )


def wait_for_jobs(process, count):
    """With a count of 0, until the jobs are being chosen."""
    marks = (line for line in process.stdout if line.startswith(("Building DAG", "Built ")))
    for _ in range(count + 1):
        next(marks)


def assert_whole_or_absent(folder, expected):
    left = contents(folder)
    assert differing(left, {name: expected[name] for name in left}) == []


def assert_recovers(folder, expected, target="series"):
    assert_whole_or_absent(folder, expected)
    build(folder, target)
    assert differing(contents(folder), expected) == []
    assert not list(folder.glob("results/.partial/*"))


def test_a_killed_run_is_finished_by_the_same_command(undisturbed, folder):
    _, expected, jobs = undisturbed
    with start(folder) as process:
        wait_for_jobs(process, jobs // 2)
        os.killpg(process.pid, signal.SIGKILL)
    assert process.returncode == -signal.SIGKILL
    assert_recovers(folder, expected)


@pytest.mark.slow
def test_a_whole_build_outlives_a_kill_at_every_point(everything_with_regions, tmp_path):
    """Each run takes up the folder as the last kill left it, and is killed further on."""
    source, expected, jobs = everything_with_regions
    shutil.copytree(source / "config", tmp_path / "config")
    built = set()
    for point in range(KILL_POINTS):
        with start(tmp_path, "all") as process:
            wait_for_jobs(process, 0)
            while len(built) < point * (jobs - 2) // (KILL_POINTS - 1):
                built.add(next(line for line in process.stdout if line.startswith("Built ")))
            time.sleep(point % 4 * 0.01)  # to land at different moments of the next job
            os.killpg(process.pid, signal.SIGKILL)
            built.update(line for line in process.stdout if line.startswith("Built "))
        assert process.returncode == -signal.SIGKILL
        assert_whole_or_absent(tmp_path, expected)
    assert_recovers(tmp_path, expected, "all")


@pytest.mark.slow
@pytest.mark.parametrize("sign", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_rebuild_that_is_stopped_leaves_nothing_stale(undisturbed, folder, sign):
    build(folder, "series", config=SMALL | {"assumptions": {"undercount": "off"}})
    shutil.copy(undisturbed[0] / "config/config.yaml", folder / "config")
    with start(folder) as process:
        wait_for_jobs(process, 5)
        os.killpg(process.pid, sign)
        process.communicate()
    build(folder, "series")
    assert differing(contents(folder), undisturbed[1]) == []


@pytest.mark.parametrize("most_bytes", [pytest.param(5000, marks=pytest.mark.slow), 200_000])
def test_a_write_that_fails_is_reported_and_then_redone(undisturbed, folder, most_bytes):
    """A limit on file size fails a write as a full disk does, and needs no privileges.

    The lower one stops the first job, and the higher one a late one.
    """

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

    with start(folder, preexec_fn=limit) as process:
        output = process.communicate()[0]
    assert process.returncode != 0
    assert "File too large" in output and "Traceback" not in output
    assert_recovers(folder, undisturbed[1])


def test_a_second_run_is_told_of_the_first_and_does_it_no_harm(undisturbed, folder):
    with start(folder) as process:
        wait_for_jobs(process, 2)
        os.killpg(process.pid, signal.SIGSTOP)
        try:
            assert "another run is building results/" in refusal(folder, "series")
            dry = run_workflow(folder, "--dry-run")
            assert dry.returncode == 0 and "Would build results/report.html" in dry.stdout
        finally:
            os.killpg(process.pid, signal.SIGCONT)
        process.communicate()
    assert process.returncode == 0
    assert differing(contents(folder), undisturbed[1]) == []
