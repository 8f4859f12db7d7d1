"""Stamps: all that decides a rule's result, apart from the results that it reads.

A stamp is also the job's only view of the config, so a rule cannot use a setting that it does not
declare.
"""

import sys
from collections.abc import Iterable
from functools import cache, cached_property
from importlib.metadata import version
from pathlib import Path
from typing import Any

from india_series.errors import InputError
from india_series.pipeline.code_digests import code_digests
from india_series.storage.digests import digest, digest_of

_LIBRARIES = ("matplotlib", "numpy", "pandas", "pyarrow", "python-calamine", "scipy", "xlsxwriter")


@cache
def library_versions() -> dict[str, str]:
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return {"python": python} | {name: version(name) for name in _LIBRARIES}


class Stamp:
    """`job` names a function of `pipeline.jobs`, such as `series.publish`.

    `files` are the data that it reads for itself, and `code` the modules that it imports by name.
    """

    def __init__(
        self, job: str, /, files: Iterable[str | Path] = (), code: str = "", **settings: Any
    ) -> None:
        module, _, self.function = job.rpartition(".")
        self.module = f"pipeline.jobs.{module}"
        self.settings = settings
        self.modules = [self.module, *filter(None, [code])]
        self._paths = list(map(Path, files))

    @cached_property
    def files(self) -> list[list[str]]:
        return [[path.name, _digest(path)] for path in self._paths]

    @cached_property
    def digest(self) -> str:
        code = code_digests(*self.modules)
        return digest_of([self.function, self.settings, self.files, code, library_versions()])

    def check_files(self) -> None:
        """A file saved while its job ran would be recorded with content that was never read."""
        for path, (_, before) in zip(self._paths, self.files, strict=True):
            if _digest(path) != before:
                raise InputError(f"{path}: changed during the run. Give the same command again")

    def __repr__(self) -> str:
        return f"{self.module}.{self.function}"


def _digest(path: Path) -> str:
    try:
        return digest(path)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
