import re
import shutil

import pytest

from tests.conftest import ROOT, made_once, run_workflow

FEW_DRAWS = {"draws": 300, "chunk_size": 100}
NO_DRAWS = {"uncertainty": {"draws": 0}}
ONLY_MAIN = dict.fromkeys(["west-pattern", "bhat-1998-i", "bhat-1998-ii"])


def build(folder, *arguments, **options):
    """The first output of each job that ran."""
    run = run_workflow(folder, *arguments, **options)
    assert run.returncode == 0, run.stdout
    return set(re.findall(r"^Built results/(\S+)", run.stdout, re.MULTILINE))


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


def as_if_new(folder, tmp_path):
    """The results that differ from those of the same config in an empty folder."""
    fresh = shutil.copytree(
        folder, tmp_path / "fresh", ignore=shutil.ignore_patterns("results", ".snakemake")
    )
    build(fresh, "series")
    return differing(contents(folder), contents(fresh))
