"""The `india-series` command."""

import argparse
import os
import shutil
import sys
from importlib.metadata import version

from india_series.errors import InputError, plain_errors
from india_series.home import HOME, USER_CONFIG


def main() -> None:
    arguments = sys.argv[1:]
    with plain_errors():
        if arguments[:1] == ["run"]:  # what follows is Snakemake's to parse
            _run(arguments[1:])
        options = _parser().parse_args(arguments)
        options.action(options)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="india-series", description="India's integrated fertility and mortality series."
    )
    parser.add_argument("--version", action="version", version=version("india-series"))
    commands = parser.add_subparsers(required=True, metavar="command")
    commands.add_parser("run", help="build results/ in this folder; takes Snakemake's arguments")
    init = commands.add_parser("init", help=f"write a commented {USER_CONFIG} to edit")
    init.set_defaults(action=_init)
    return parser


def _run(arguments: list[str]) -> None:
    # Snakemake takes its place, so that signals and the exit status need no relaying.
    command = [
        sys.executable,
        "-m",
        "snakemake",
        *arguments,
        "--snakefile",
        str(HOME / "Snakefile"),
    ]
    os.execv(sys.executable, command)


def _init(_: argparse.Namespace) -> None:
    if USER_CONFIG.exists():
        raise InputError(f"{USER_CONFIG} exists already, and was left as it is")
    USER_CONFIG.parent.mkdir(exist_ok=True)
    shutil.copyfile(HOME / USER_CONFIG, USER_CONFIG)
    print(f"Wrote {USER_CONFIG}. Edit it, then build with: india-series run")
