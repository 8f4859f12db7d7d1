from india_series.settings.forecast import forecast_settings

FORECAST_FILES = ["likeliest.parquet", "draws.parquet"]


rule carry_on:
    """Carry every history past the last figures, and find what the next census should count."""
    input:
        india=rules.reconstruct_india.output.histories,
        states=rules.reconstruct_states.output.histories,
    output:
        india=expand("results/histories/forecast/india/{file}", file=FORECAST_FILES),
        states=expand("results/histories/forecast/states/{file}", file=FORECAST_FILES),
        counts="results/histories/forecast/counts.parquet",
        next_census=expand("results/panel/next_census.{kind}", kind=KINDS),
    log:
        "logs/carry_on.log",
    priority: 1  # the panel and the districts wait for it
    params:
        stamp=Stamp("forecast.carry_on", **forecast_settings(settings)),
    run:
        execute(input, output, log, params)


# All that `read_whole` and `read_next_census` open.
WHOLE_HISTORIES = [
    path for path in [*rules.carry_on.input, *rules.carry_on.output] if "/histories/" in path
]
