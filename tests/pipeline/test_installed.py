"""Each kind of install, in a new environment whose path has a space, away from the checkout."""

import shutil
import subprocess
import sys

import pytest

from tests.conftest import ROOT

pytestmark = pytest.mark.slow


def call(*command, cwd):
    done = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """The working tree as a repository of its own, and the wheel and sdist built from it."""
    if not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout, to list the project's files")
    repository = tmp_path_factory.mktemp("source")
    for name in call("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, repository / name)
    author = "-c", "user.name=Test", "-c", "user.email=test@example.org"
    for arguments in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "Copy"]):
        call("git", *arguments, cwd=repository)
    call(sys.executable, "-m", "build", cwd=repository)
    (wheel,), (sdist,) = (repository.glob(f"dist/*.{kind}") for kind in ("whl", "tar.gz"))
    return {"wheel": wheel, "sdist": sdist, "git": f"git+{repository.as_uri()}"}


@pytest.mark.parametrize("kind", ["wheel", "sdist", "git"])
def test_an_install_builds_everything_and_matches_the_reference(sources, kind, tmp_path):
    environment, work = tmp_path / "my environment", tmp_path / "my work"
    work.mkdir()
    call(sys.executable, "-m", "venv", environment, cwd=work)
    python, command = environment / "bin/python", environment / "bin/india-series"
    call(python, "-m", "pip", "install", "-c", "constraints.txt", sources[kind], cwd=ROOT)
    (package,) = environment.glob("lib/*/site-packages/india_series")
    assert (package / "py.typed").is_file()

    def installed():
        return {path: path.stat().st_mtime_ns for path in package.rglob("*")}

    before = installed()
    assert "1941-51" in call(command, "run", cwd=work)
    assert (work / "results/report.html").is_file()
    assert "tables match" in call(command, "run", "check_reference", cwd=work)
    assert "years" in call(command, "explain", "e0", "1951", cwd=work)
    assert "config/config.yaml" in call(command, "init", cwd=work)
    assert installed() == before
    shutil.rmtree(environment)  # 700 MB
