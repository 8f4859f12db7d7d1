from india_series.settings.states import state_files, state_settings

STATES_STAMP = Stamp(
    "states.reconstruct",
    files=state_files(settings),
    **state_settings(settings),
)


rule reconstruct_states:
    """Fit each state as departures from India, and make them add up to it."""
    input:
        india=rules.reconstruct_india.output.histories,
    output:
        expand(
            "results/states/{table}.{kind}",
            table=["fit", "errors", "new_states_fit", "left_out"],
            kind=KINDS,
        ),
        "results/states/influence.parquet",
        histories=expand("results/histories/states/{file}", file=HISTORY_FILES),
    log:
        "logs/reconstruct_states.log",
    priority: 1  # the longest job, so it starts first
    params:
        stamp=STATES_STAMP,
    run:
        execute(input, output, log, params)


rule summarise_states:
    """Tabulate the states' histories, on the borders of 2011."""
    input:
        histories=rules.reconstruct_states.output.histories,
    output:
        expand("results/states/{table}.{kind}", table=SUMMARIES, kind=KINDS),
    log:
        "logs/summarise_states.log",
    params:
        stamp=Stamp("states.summarise"),
    run:
        execute(input, output, log, params)


STATE_RESULTS = [
    path
    for path in [*rules.summarise_states.output, *rules.reconstruct_states.output]
    if path.startswith("results/states/")
]
FITTED_RATES = [x for x in [*RECONSTRUCTION_RESULTS, *STATE_RESULTS] if x.endswith("rates.csv")]


rule states:
    """Build every state's series, and India's, to which they add."""
    input:
        INPUT_RESULTS,
        RECONSTRUCTION_RESULTS,
        STATE_RESULTS,
