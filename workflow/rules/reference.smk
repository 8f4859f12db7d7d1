REFERENCE_RESULTS = [
    path
    for path in [*SERIES_RESULTS, *REPLICATION_RESULTS, *UNCERTAINTY_RESULTS]
    if path.endswith(".csv") and not path.endswith(("drivers.csv", "intervals.csv", "sweeps.csv"))
]
REFERENCE_RESULTS += [path for path in RECONSTRUCTION_RESULTS if path.endswith(".csv")]
REFERENCE_RESULTS += [path for path in STATE_RESULTS if path.endswith("rates.csv")]
REFERENCE_RESULTS += [rules.export_panel.output.wide]


rule check_reference:
    """Compare the results with the committed ones in results/reference/."""
    input:
        results=REFERENCE_RESULTS,
    log:
        "logs/check_reference.log",
    params:
        stamp=Stamp("reference.check"),
    run:
        execute(input, output, log, params)


rule update_reference:
    """Accept the results as the reference."""
    input:
        results=REFERENCE_RESULTS,
        figure="results/reconstruction/figures/estimates.svg",
    log:
        "logs/update_reference.log",
    params:
        stamp=Stamp(
            "reference.update",
            config={name: part for name, part in settings.config.items() if name != "regions"},
        ),
    run:
        execute(input, output, log, params)
