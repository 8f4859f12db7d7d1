"""The `india-series` command."""

import argparse
import signal
import sys

from india_series import __version__
from india_series.errors import plain_errors
from india_series.home import USER_CONFIG
from india_series.names import INDICATORS
from india_series.pipeline.haste import collect_rarely
from india_series.pipeline.starters import write_config, write_examples


def main() -> None:
    arguments = sys.argv[1:]
    with plain_errors():
        if arguments[:1] == ["run"]:  # what follows is Snakemake's to parse
            _run(arguments[1:])
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # stop quietly when piped into head
        options = _parser().parse_args(arguments)
        options.action(options)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="india-series", description="India's integrated fertility and mortality series."
    )
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="command")
    commands.add_parser("run", help="build results/ in this folder; takes Snakemake's arguments")
    init = commands.add_parser("init", help=f"write a commented {USER_CONFIG} to edit")
    init.add_argument("--examples", action="store_true", help="copy the examples here instead")
    init.set_defaults(action=_init)

    explain = commands.add_parser("explain", help="show how one number of the series came about")
    explain.add_argument("indicator", help=", ".join(INDICATORS))
    explain.add_argument("period", help="a first year such as 1951, or a span such as 1951-56")
    explain.add_argument("--sex", default="both", help="male, female or both (the default)")
    explain.add_argument("--scenario", default="main")
    explain.add_argument("--area", help="India or a state, by name or code: its reconstruction")
    explain.add_argument("--depth", type=int, default=3, help="levels of the tree (default 3)")
    explain.set_defaults(action=_explain)

    diff = commands.add_parser("diff", help="compare two scenarios, or two results folders")
    diff.add_argument("first")
    diff.add_argument("second")
    diff.add_argument("--top", type=int, default=20, help="numbers to list (default 20; 0 for all)")
    diff.set_defaults(action=_diff)

    for query in (explain, diff):
        query.add_argument("--results", default="results", help="the results folder")
    return parser


def _run(arguments: list[str]) -> None:
    collect_rarely()
    from snakemake.cli import main as snakemake

    from india_series.pipeline.arguments import snakemake_arguments

    sys.argv = ["snakemake", *snakemake_arguments(arguments)]
    sys.exit(snakemake())


def _init(options: argparse.Namespace) -> None:
    (write_examples if options.examples else write_config)()


def _explain(options: argparse.Namespace) -> None:
    from india_series.publish.queries.explain import explain  # slow to import, so only when asked

    number = options.indicator, options.period, options.sex, options.scenario
    print(explain(*number, options.results, options.depth, options.area))


def _diff(options: argparse.Namespace) -> None:
    from india_series.publish.queries.diff import diff

    print(diff(options.first, options.second, options.results, max(options.top, 0)))
