draws = settings.draws
DRAWN = {
    "files": build.table_files(),
    "scenarios": {name: settings.scenarios[name] for name in draws.scenarios},
    "inputs": settings.inputs,
    "sampling": draws.sampling,
}


rule aim_draws:
    """Learn from a pilot which assumptions bring the projection close to the censuses."""
    output:
        "results/uncertainty/proposals/{scenario}.json",
    log:
        "logs/aim_draws/{scenario}.log",
    params:
        stamp=Stamp("uncertainty.aim", census_error=draws.census_error, **DRAWN),
    run:
        execute(input, output, log, params, **wildcards)


rule draw_chunk:
    """Run the whole chain on one chunk of random draws."""
    input:
        proposal=rules.aim_draws.output,
    output:
        "results/uncertainty/draws/{scenario}/{chunk}.parquet",
    log:
        "logs/draw_chunk/{scenario}/{chunk}.log",
    params:
        stamp=Stamp("uncertainty.draw", count=draws.count, chunk_size=draws.chunk_size, **DRAWN),
    run:
        execute(input, output, log, params, **wildcards)


rule summarise_draws:
    """Weigh the draws by the censuses, and find the intervals and what drives them."""
    input:
        series=rules.integrate_series.output,
        draws=expand(rules.draw_chunk.output, scenario=draws.scenarios, chunk=draws.chunks),
    output:
        expand(
            "results/uncertainty/{table}.{kind}",
            table=["intervals", "drivers", "questions", "diagnostics"],
            kind=["parquet", "csv"],
        ),
    log:
        "logs/summarise_draws.log",
    params:
        stamp=Stamp(
            "uncertainty.summarise",
            scenarios=draws.scenarios,
            sampling=draws.sampling,
            census_error=draws.census_error,
        ),
    run:
        execute(input, output, log, params)


UNCERTAINTY_RESULTS = list(rules.summarise_draws.output) if draws.scenarios else []
INTERVALS = UNCERTAINTY_RESULTS[:1]


rule uncertainty:
    """Build the intervals, their drivers and the series that carries them."""
    input:
        UNCERTAINTY_RESULTS,
        "results/series.csv",
