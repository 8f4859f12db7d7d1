"""Snakemake's arguments, less the faults that it would meet with a trace."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

import yaml

from india_series.errors import InputError
from india_series.home import HOME
from india_series.settings.yaml_files import read_yaml


def snakemake_arguments(given: list[str]) -> list[str]:
    """The Snakefile comes last among the options, since all that follows `--` is a target."""
    end = given.index("--") if "--" in given else len(given)
    return [*_checked(given[:end]), "--snakefile", str(HOME / "Snakefile"), *given[end:]]


def _checked(options: list[str]) -> Iterator[str]:
    flag = ""
    for argument in options:
        if argument.startswith("-"):
            flag, equals, argument = argument.partition("=")
            if not equals or flag not in ("--config", "--configfile", "--configfiles"):
                yield flag + equals + argument
                continue
            yield flag
        if flag in ("--configfile", "--configfiles"):
            read_yaml(Path(argument))  # Snakemake opens it before the Snakefile can
        yield _nested(argument) if flag in ("--config", "-C") else argument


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
