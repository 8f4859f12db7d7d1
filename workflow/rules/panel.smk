from india_series.settings.panel import panel_digests


rule tabulate_panel:
    """Turn the histories into calendar years and single ages, on today's borders."""
    input:
        WHOLE_HISTORIES,
    output:
        expand("results/panel/fertility.{kind}", kind=KINDS),
        expand("results/panel/{table}.parquet", table=["population", "life_tables"]),
        csv="results/panel/indicators.csv",
        indicators="results/panel/indicators.parquet",
    log:
        "logs/tabulate_panel.log",
    priority: 1  # the report waits for it
    params:
        stamp=Stamp(
            "panel.tabulate",
            until=settings.config["forecast"]["until"],
            digests=panel_digests(settings),
        ),
    run:
        execute(input, output, log, params)


rule export_panel:
    """Write the indicators with a row for each area and year, as CSV and for Stata and R."""
    input:
        indicators=rules.tabulate_panel.output.indicators,
    output:
        wide="results/panel/wide.csv",
        stata="results/panel/panel.dta",
    log:
        "logs/export_panel.log",
    params:
        stamp=Stamp("panel.export"),
    run:
        execute(input, output, log, params)


PANEL_RESULTS = [
    *rules.tabulate_panel.output,
    *rules.export_panel.output,
    *rules.carry_on.output.next_census,
]


rule panel:
    """Build India and today's states, year by year to the forecast's end."""
    input:
        INPUT_RESULTS,
        PANEL_RESULTS,
