from india_series.errors import plain_errors
from india_series.names import MAPS
from india_series.readers.boundaries import boundary_files

MAP_RESULTS = []
if REGIONS["boundaries"]:
    with plain_errors():
        BOUNDARY_FILES = boundary_files(REGIONS["boundaries"])
    # With no tables of the user's, the shipped districts are mapped. They have ages alone.
    MAPPED = "results/regions" if REGION_RESULTS else "results/districts"
    MAP_NAMES = MAPS if REGION_RESULTS else ["tfr", "girls_per_1000_boys"]

    rule draw_maps:
        """Join the user's boundaries to the areas by census code, and map them."""
        input:
            summary=f"{MAPPED}/summary.parquet",
            estimates="results/regions/estimates.parquet" if REGION_RESULTS else [],
        output:
            maps=drawn(f"{MAPPED}/maps", MAP_NAMES, "Maps"),
            unmatched=f"{MAPPED}/maps/unmatched.csv",
            outlines="results/.regions/outlines.parquet",
        log:
            "logs/draw_maps.log",
        params:
            stamp=Stamp("maps.draw", files=BOUNDARY_FILES, boundaries=REGIONS["boundaries"]),
        run:
            execute(input, output, log, params)

    MAP_RESULTS = [*rules.draw_maps.output]


DISTRICT_MAPS = [] if REGION_RESULTS else MAP_RESULTS
