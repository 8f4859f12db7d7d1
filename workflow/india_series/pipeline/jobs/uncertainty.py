"""Aim the draws, make them a chunk to a job, and sum them up."""

import json
import sys
import threading
from functools import partial
from pathlib import Path
from typing import Any

import pyarrow.parquet as pq
from tqdm import tqdm

from india_series.pipeline.job import Job
from india_series.readers.records import Records
from india_series.storage.tables import read_columns, read_metadata, read_table, write_parquet
from india_series.uncertainty.draws import Chunk, chunk_of, pilot_proposal
from india_series.uncertainty.proposal import Proposal
from india_series.uncertainty.summary import summarise_draws


class _Progress:
    """One bar for all the chunks that this process runs, on a terminal only."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._bar: Any = None

    def advance(self, draws: int, total: int) -> None:
        with self._lock:
            if self._bar is None:
                self._bar = tqdm(
                    total=total,
                    unit=" draws",
                    disable=not sys.stderr.isatty(),
                    mininterval=0,
                    miniters=1,
                )
            self._bar.update(draws)
            if self._bar.n >= total:
                self._bar.close()


_progress = _Progress()


def aim(job: Job) -> None:
    settings, name = job.settings, job.settings["scenario"]
    given = settings["scenarios"][name], Records(settings["inputs"]), settings["sampling"]
    proposal = pilot_proposal(*given, settings["census_error"], name)
    job.output().write_text(json.dumps(vars(proposal)), encoding="utf-8")


def draw(job: Job) -> None:
    settings = job.settings
    first = int(settings["chunk"]) * settings["chunk_size"]
    draws = range(first, min(first + settings["chunk_size"], settings["count"]))
    total = settings["count"] * len(settings["scenarios"])
    _progress.advance(0, total)
    name = settings["scenario"]
    given = settings["scenarios"][name], Records(settings["inputs"]), settings["sampling"]
    proposal = Proposal(**json.loads(job.input("proposal").read_bytes()))
    chunk = chunk_of(*given, draws, name, proposal)
    write_parquet(chunk.read(chunk.names), job.output(), packed=False, **chunk.metadata)
    _progress.advance(len(draws), total)


def _stored(path: Path) -> Chunk:
    return Chunk(pq.read_schema(path).names, read_metadata(path), partial(read_columns, path))


def summarise(job: Job) -> None:
    chunks = {
        scenario: [_stored(path) for path in job.inputs["draws"] if path.parent.name == scenario]
        for scenario in job.settings["scenarios"]
    }
    errors = job.settings["sampling"], job.settings["census_error"]
    job.write(summarise_draws(read_table(job.input("series")), chunks, *errors), "%.4f")
