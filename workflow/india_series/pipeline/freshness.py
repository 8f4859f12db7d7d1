"""Whether a job's results are those that it would build now. No date enters into it."""

from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from india_series.pipeline.stamps import Stamp
from india_series.storage.digests import digest_if_file, digest_of
from india_series.storage.receipts import receipt_of


def _digest(path: Path) -> str | None:
    """A run reads a result once, unless it is replaced or written to meanwhile."""
    try:
        now = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return None
    return _digest_as_of(path, (now.st_ino, now.st_size, now.st_mtime_ns, now.st_ctime_ns))


@cache
def _digest_as_of(path: Path, state: tuple[int, ...]) -> str | None:
    return digest_if_file(path)


class Contents:
    """The results as they are at one moment, each read once."""

    def __init__(self) -> None:
        self._digest: Callable[[Path], str | None] = cache(_digest)
        self._receipt = cache(receipt_of)

    def warnings(self, results: Iterable[Path]) -> list[str]:
        receipts = filter(None, map(self._receipt, results))
        return list(dict.fromkeys(text for receipt in receipts for text in receipt.warnings))

    def built_from(self, stamp: Stamp, inputs: list[Path]) -> str:
        read = [[str(path), self._digest(path)] for path in inputs]
        return digest_of([stamp.digest, read, self.warnings(inputs)])

    def are_fresh(self, stamp: Stamp, inputs: list[Path], outputs: list[Path]) -> bool:
        wanted = self.built_from(stamp, inputs)
        return all(
            (receipt := self._receipt(path))
            and (receipt.built_from, receipt.content) == (wanted, self._digest(path))
            for path in outputs
        )
