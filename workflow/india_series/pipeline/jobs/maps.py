"""The maps, and the outlines from which the report draws its own."""

from functools import partial
from itertools import groupby

from india_series.pipeline.job import Job
from india_series.publish.figures.saving import save
from india_series.publish.maps.atlas import Atlas
from india_series.publish.maps.figure import draw_map
from india_series.publish.maps.joining import join
from india_series.readers.boundaries import read_boundaries
from india_series.storage.tables import read_table


def draw(job: Job) -> None:
    file = job.settings["boundaries"]
    shapes = read_boundaries(file)  # first, since it says so if shapely is missing
    from india_series.publish.maps.outlines import outlines

    summary = read_table(job.input("summary"))
    estimates = read_table(job.input("estimates")) if job.inputs["estimates"] else None
    joined = join(shapes, summary, file, shipped=estimates is None)
    rings = outlines(joined)
    job.write({"outlines": rings, "unmatched": joined.unmatched}, "%g")
    atlas = Atlas(rings, summary, estimates)
    for name, paths in groupby(job.outputs["maps"], key=lambda path: path.stem):
        save(partial(draw_map, atlas, name), paths)
