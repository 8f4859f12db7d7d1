import re
import shutil

import pytest

from tests.conftest import ROOT, made_once, run_workflow

FEW_DRAWS = {"draws": 300, "chunk_size": 100}
NO_DRAWS = {"uncertainty": {"draws": 0}}
ONLY_MAIN = dict.fromkeys(["west-pattern", "bhat-1998-i", "bhat-1998-ii"])
SMALL = {"scenarios": ONLY_MAIN, "uncertainty": FEW_DRAWS}
WITH_REGIONS = SMALL | {"regions": {"files": [str(ROOT / "examples/made_up/ages_2011.csv")]}}


def build(folder, *arguments, **options):
    """The first output of each job that ran."""
    run = run_workflow(folder, *arguments, **options)
    assert run.returncode == 0, run.stdout
    return set(re.findall(r"^Built results/(\S+)", run.stdout, re.MULTILINE))


def would_build(folder, *arguments, **options):
    run = run_workflow(folder, "--dry-run", *arguments, **options)
    assert run.returncode == 0, run.stdout
    return set(re.findall(r"^Would build results/(\S+)", run.stdout, re.MULTILINE))


def refusal(folder, *arguments, **options):
    """The one message of a run that fails."""
    run = run_workflow(folder, *arguments, **options)
    assert run.returncode != 0
    assert "Traceback" not in run.stdout
    (message,) = re.findall(r"^Error: .*", run.stdout, re.MULTILINE)
    return message


def contents(folder):
    """The bytes of every result that is not hidden."""
    results = folder / "results"
    paths = (path.relative_to(results) for path in results.rglob("*") if path.is_file())
    return {
        path.as_posix(): (results / path).read_bytes()
        for path in paths
        if not path.as_posix().startswith(".")
    }


def differing(first, second):
    return sorted(name for name in first | second if first.get(name) != second.get(name))


def copy_project(home):
    for name in ("workflow", "config", "profiles", "resources", "results/reference"):
        shutil.copytree(ROOT / name, home / name)
    shutil.copy(ROOT / "Snakefile", home)
    return home


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")


@pytest.fixture(scope="session")
def built_once(tmp_path_factory):
    return made_once(tmp_path_factory, "series", lambda new: build(new, "series", config=NO_DRAWS))


@pytest.fixture
def built(built_once, tmp_path):
    """A folder in which `series` has been built, without draws."""
    return shutil.copytree(built_once, tmp_path / "my folder")


def finished(tmp_path_factory, name, *targets, config):
    """The folder of a build that the workers share, its results, and its number of jobs."""

    def make(folder):
        (folder / "jobs").write_text(str(len(build(folder, *targets, config=config))))

    folder = made_once(tmp_path_factory, name, make)
    return folder, contents(folder), int((folder / "jobs").read_text())


@pytest.fixture(scope="session")
def everything_with_regions(tmp_path_factory):
    """Every rule runs in it. It is a second whole build, so only slow tests ask for it."""
    return finished(tmp_path_factory, "with_regions", config=WITH_REGIONS)


def as_if_new(folder, tmp_path):
    """The results that differ from those of the same config in an empty folder."""
    fresh = shutil.copytree(
        folder, tmp_path / "fresh", ignore=shutil.ignore_patterns("results", ".snakemake")
    )
    build(fresh, "series")
    return differing(contents(folder), contents(fresh))
