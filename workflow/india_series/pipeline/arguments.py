"""Snakemake's arguments, less the faults that it would meet with a trace."""

import json
import re
import shlex
from pathlib import Path

import yaml

from india_series.errors import InputError
from india_series.home import HOME
from india_series.pipeline.starters import provide_example
from india_series.settings.yaml_files import read_yaml

_CONFIG_FLAGS = {
    "--config": "--config",
    "-C": "--config",
    "--configfile": "--configfile",
    "--configfiles": "--configfile",
}


def snakemake_arguments(given: list[str]) -> list[str]:
    """The Snakefile comes last among the options, since all that follows `--` is a target."""
    end = given.index("--") if "--" in given else len(given)
    others, uses = _sorted_out(given[:end])
    files, settings = (
        [x for use in uses[flag] for x in use] for flag in ("--configfile", "--config")
    )
    for file in files:
        provide_example(Path(file))
        read_yaml(Path(file))  # Snakemake opens it before the Snakefile can
    if [] in uses["--configfile"]:
        raise InputError("--configfile: name a file after it, such as my_config.yaml")
    # Snakemake keeps only the last use of a flag, so each is given once.
    joined = ["--configfile", *files] * bool(files)
    joined += ["--config", *map(_nested, settings)] * bool(settings)
    return [*others, *joined, "--snakefile", str(HOME / "Snakefile"), *given[end:]]


def refuse_repeats(given: list[str]) -> None:
    """For plain `snakemake`, which by now has dropped all but the last use of each flag."""
    _, uses = _sorted_out(given[: given.index("--")] if "--" in given else given)
    for flag, own in uses.items():
        if len(own) > 1:
            once = shlex.join([flag, *(value for use in own for value in use)])
            raise InputError(
                f"{flag} is given {len(own)} times, and Snakemake would use only the last. "
                f"Give it once: {once}"
            )


def _sorted_out(options: list[str]) -> tuple[list[str], dict[str, list[list[str]]]]:
    """The other arguments, and the values after each use of `--config` and of `--configfile`."""
    others: list[str] = []
    uses: dict[str, list[list[str]]] = {flag: [] for flag in _CONFIG_FLAGS.values()}
    values = others
    for argument in options:
        flag, _, value = argument.partition("=")
        if flag.startswith("-C") and flag != "-C":
            flag, value = "-C", argument[2:]
        if flag in _CONFIG_FLAGS:
            values = [value] * bool(value)
            uses[_CONFIG_FLAGS[flag]].append(values)
        else:
            values = others if argument.startswith("-") else values
            values.append(argument)
    return others, uses


def _nested(setting: str) -> str:
    """`a.b=1`, as our messages write keys, becomes Snakemake's `a={"b": "1"}`."""
    key, equals, text = setting.partition("=")
    section, *keys = key.split(".")
    try:
        value = yaml.load(text, yaml.BaseLoader)
    except yaml.YAMLError:
        equals = ""
    if not (equals and re.fullmatch(r"[a-zA-Z_][\w-]*\w", section) and all(keys)):
        raise InputError(
            f"--config: '{setting}' is not a setting such as assumptions.smoothing_weight=0.2 or "
            '"assumptions={smoothing_weight: 0.2}". A target goes before --config, or after --'
        )
    for name in reversed(keys):
        value = {name: "null" if value is None else value}
    return f"{section}={json.dumps(value)}" if keys else setting
