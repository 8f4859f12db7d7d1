"""Each kind of install, in a new environment whose path has a space, away from the checkout."""

import os
import re
import shutil
import subprocess
import sys

import pytest
import yaml

from tests.conftest import ROOT
from tests.pipeline.test_docs import PAGES, blocks

pytestmark = pytest.mark.slow


def call(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    words = list(map(str, command))
    done = subprocess.run(words, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, f"{words}\n{done.stdout}{done.stderr}"
    return done.stdout


def clone(folder):
    if not (ROOT / ".git").exists():
        pytest.skip("needs a git checkout, to list the project's files")
    for name in call("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    return folder


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """The working tree as a repository of its own, and the wheel and sdist built from it."""
    repository = clone(tmp_path_factory.mktemp("source"))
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
    assert "Kerala" in call(command, "get", "tfr", "2020", "--area", "Kerala", cwd=work)
    call(command, "run", "regions", "--configfile", "examples/regions.yaml", cwd=work)
    assert (work / "results/regions/summary.csv").is_file()
    assert installed() == before
    shutil.rmtree(environment)  # 700 MB


def documented_commands():
    """Each once, but for those that bring extras of their own or need a cluster."""
    lines = []
    for page in PAGES:
        lines += [line for block in blocks(page, "sh") for line in block.splitlines()]
        prose = page.read_text(encoding="utf-8").replace("\n", " ")
        lines += re.findall(r"`((?:\./run|india-series) [^`]+)`", prose)
    commands = (re.sub(r"\s*#.*", "", line) for line in lines)
    others = r"\./run (test|benchmark|validate)|slurm|^(pip|git|curl) "
    others += r"|(get|explain)( [A-Z]|$)"  # a command's name or its form, with nothing asked
    return [line for line in dict.fromkeys(commands) if line and not re.search(others, line)]


def test_every_documented_command_works_with_the_runtime_dependencies_alone(tmp_path):
    home = clone(tmp_path / "my clone")
    commands = documented_commands()
    assert "./run --report snakemake.html" in commands
    assert "1941-51" in call("./run", cwd=home)
    assert "pytest==" not in call(".venv/bin/python", "-m", "pip", "freeze", cwd=home)

    def shell(command, cwd=home):
        call("sh", "-ec", f'PATH="$0:$PATH"; {command}', home / ".venv/bin", cwd=cwd)

    # Two need an empty folder, one the default config, and a comparison its scenario.
    commands.remove("india-series init")
    shell("india-series init", cwd=tmp_path)
    commands.remove("india-series init --examples")
    shell("india-series init --examples", cwd=tmp_path)
    commands.remove("./run update_reference")
    shell("./run update_reference")
    scenario = next(block for block in blocks(home / "README.md", "yaml") if "scenarios" in block)
    (home / "config/config.yaml").write_text(scenario)
    for command in commands:
        if "--report" in command or re.match(r"\./run (explain|diff|get)", command):
            shell("./run")  # these describe a whole build
        shell(command)
    assert "India" in (home / "snakemake.html").read_text(encoding="utf-8")
    shutil.rmtree(home / ".venv")


def test_the_conda_environment_gives_the_reference_on_the_newest_python(tmp_path):
    if not shutil.which("micromamba"):
        pytest.skip("micromamba is not installed")
    home, prefix = clone(tmp_path / "clone"), tmp_path / "environment"
    wanted = yaml.safe_load((home / "environment.yml").read_text())
    assert wanted["channels"] == ["conda-forge", "nodefaults"]
    newest = int(wanted["dependencies"][0].partition("<3.")[2]) - 1
    micromamba = "micromamba", "--root-prefix", tmp_path / "packages"
    options = "--yes", "--prefix", prefix, "--file", "environment.yml"
    call(*micromamba, "create", *options, f"python=3.{newest}", cwd=home)
    inside = *micromamba, "run", "--prefix", prefix
    assert f" 3.{newest}." in call(*inside, "python", "--version", cwd=home)
    assert "tables match" in call(*inside, "snakemake", "all", "check_reference", cwd=home)
    for folder in (prefix, tmp_path / "packages"):
        shutil.rmtree(folder)
