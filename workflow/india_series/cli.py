"""The `india-series` command."""

import argparse
import signal
import sys

from india_series import __version__
from india_series.errors import collected_warnings, plain_errors
from india_series.home import USER_CONFIG
from india_series.names import ASKED, INDICATORS
from india_series.pipeline.haste import collect_rarely
from india_series.pipeline.starters import write_config, write_examples

_REPEATED = {
    "--area": "India (the default), a state or a district, by name or code",
    "--sex": "male, female or both (the default)",
    "--ages": "such as 6-14 or 60+",
}


def main() -> None:
    arguments = sys.argv[1:]
    with plain_errors():
        if arguments[:1] == ["run"]:  # what follows is Snakemake's to parse
            _run(arguments[1:])
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # stop quietly when piped into head
        options, late = _parser().parse_known_args(arguments)
        if "years" in options and not any(word.startswith("-") for word in late):
            options.years += late  # argparse takes none after a flag
        elif late:
            _parser().error(f"unrecognized arguments: {' '.join(late)}")
        with collected_warnings() as warnings:
            try:
                options.action(options)
            finally:
                for text in warnings:
                    print(f"Warning: {text}", file=sys.stderr)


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

    get = commands.add_parser("get", help="give figures of the panel, with their intervals")
    get.add_argument("indicator", help=", ".join(ASKED))
    get.add_argument("years", nargs="*", help="such as 2026, 2011-2026 or today (default: all)")
    for flag, text in _REPEATED.items():
        get.add_argument(flag, action="append", default=[], help=f"{text}. May be repeated")
    get.add_argument("--sum", action="store_true", help="add the areas together")
    get.add_argument("--minus", metavar="AREA", help="give the gap from this area")
    get.add_argument("--csv", action="store_true", help="print a table for other programs")
    get.set_defaults(action=_get)

    explain = commands.add_parser("explain", help="show how one number came about")
    explain.add_argument("indicator", help=f"{', '.join(INDICATORS)}, or any that get gives")
    explain.add_argument("period", help="a year such as 1951, or a span such as 1951-56")
    explain.add_argument("--sex", default="both", help="male, female or both (the default)")
    explain.add_argument("--scenario", default="main")
    explain.add_argument("--area", help="India, a state or a district: its reconstruction")
    explain.add_argument("--ages", help="such as 6-14 or 60+, for a year of the panel")
    explain.add_argument("--depth", type=int, default=3, help="levels of the tree (default 3)")
    explain.set_defaults(action=_explain)

    diff = commands.add_parser("diff", help="compare two scenarios, or two results folders")
    diff.add_argument("first")
    diff.add_argument("second")
    diff.add_argument("--top", type=int, default=20, help="numbers to list (default 20; 0 for all)")
    diff.set_defaults(action=_diff)

    score = commands.add_parser("score", help="set a census's counts against the sealed forecast")
    score.add_argument("files", nargs="+", metavar="FILE", help="counts of India or its states")
    score.add_argument("--forecast", metavar="FILE", help="a sealed one (default: the first)")
    score.add_argument("--csv", action="store_true", help="print every sex and age, as a table")
    score.set_defaults(action=_score)

    for query in (get, explain, diff):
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


def _get(options: argparse.Namespace) -> None:
    collect_rarely()
    from india_series.publish.queries.get import get

    asked = options.indicator, options.years, options.area, options.sex, options.ages
    how = {"summed": options.sum, "minus": options.minus, "as_csv": options.csv}
    print(get(*asked, **how, results=options.results))


def _explain(options: argparse.Namespace) -> None:
    from india_series.publish.queries.explain import explain  # slow to import, so only when asked

    number = options.indicator, options.period, options.sex, options.scenario
    print(explain(*number, options.results, options.depth, options.area, options.ages))


def _diff(options: argparse.Namespace) -> None:
    from india_series.publish.queries.diff import diff

    print(diff(options.first, options.second, options.results, max(options.top, 0)))


def _score(options: argparse.Namespace) -> None:
    from india_series.publish.queries.score import score

    print(score(options.files, options.forecast, options.csv))
