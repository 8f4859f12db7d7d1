"""The random draws."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import Figure, build, quickest
from india_series.readers.records import Records
from india_series.settings.config import load_settings
from india_series.uncertainty.draws import simulate


def measure(folder: Path) -> Iterator[Figure]:
    none, usual, many = (
        build(folder, "series", config={"uncertainty": {"draws": count}})
        for count in (0, 10_000, 100_000)
    )
    added, added_by_many = usual.floors - none.floors, many.floors - none.floors
    yield Figure("10,000 draws add", added, "floors", 1.5)
    settings, records = load_settings(), Records()
    main, sampling = settings.scenarios["main"], settings.draws.sampling
    each = added * usual.seconds / usual.floors / 10_000
    single = quickest(lambda: simulate(main, records, sampling, range(1)))
    yield Figure(
        "One draw made alone costs this much more than one of those",
        single / each,
        "times",
        50,
        True,
    )
    yield Figure("What 100,000 draws add, over 10,000", added_by_many / added, "times", 12)
    yield Figure("Their memory", many.megabytes, "MB", 1000)
