from india_series.settings.states import state_files, state_settings

STATES_STAMP = Stamp(
    "states.reconstruct",
    files=[*build.table_files(), *state_files(settings)],
    **state_settings(settings),
)


rule reconstruct_states:
    """Fit each state as departures from India, and make them add up to it."""
    output:
        expand(
            "results/states/{table}.{kind}",
            table=[*FITTED_TABLES, "fertility", "left_out"],
            kind=["parquet", "csv"],
        ),
        "results/states/influence.parquet",
    log:
        "logs/reconstruct_states.log",
    priority: 1  # the longest job, so it starts first
    params:
        stamp=STATES_STAMP,
    run:
        execute(input, output, log, params)


STATE_RESULTS = list(rules.reconstruct_states.output)
FITTED_RATES = [x for x in [*RECONSTRUCTION_RESULTS, *STATE_RESULTS] if x.endswith("rates.csv")]


rule states:
    """Build every state's series, and India's, to which they add."""
    input:
        INPUT_RESULTS,
        RECONSTRUCTION_RESULTS,
        STATE_RESULTS,
