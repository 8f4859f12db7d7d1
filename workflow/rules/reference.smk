REFERENCE_RESULTS = [
    path
    for path in [*SERIES_RESULTS, *REPLICATION_RESULTS, *UNCERTAINTY_RESULTS]
    if path.endswith(".csv") and not path.endswith(("drivers.csv", "intervals.csv", "sweeps.csv"))
]


rule check_reference:
    """Compare the results with the committed ones in results/reference/."""
    input:
        results=REFERENCE_RESULTS,
        stamp=stamp("reference.check"),
    log:
        "logs/check_reference.log",
    run:
        execute(input, output, log)


rule update_reference:
    """Accept the results as the reference."""
    input:
        results=REFERENCE_RESULTS,
        figure=f"results/scenarios/{settings.headline}/figures/series.svg",
        stamp=stamp(
            "reference.update",
            config={name: part for name, part in settings.config.items() if name != "regions"},
        ),
    log:
        "logs/update_reference.log",
    run:
        execute(input, output, log)
