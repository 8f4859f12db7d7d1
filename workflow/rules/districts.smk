rule summarise_districts:
    """Give every district's counts since 1901, and its fertility in 2001-11."""
    input:
        steps=BORROWED_STEPS,
        states=[path for path in BORROWED_FITS if path.startswith("results/states/")],
    output:
        expand("results/districts/{table}.{kind}", table=["summary", "censuses"], kind=KINDS),
    log:
        "logs/summarise_districts.log",
    params:
        stamp=Stamp("districts.summarise", scenario=settings.headline, **METHOD_SETTINGS),
    run:
        execute(input, output, log, params)


rule project_districts:
    """Project each district by cohort to 2031, inside each draw of its state."""
    input:
        WHOLE_HISTORIES,
    output:
        expand("results/districts/indicators.{kind}", kind=KINDS),
        "results/districts/population.parquet",
    log:
        "logs/project_districts.log",
    priority: 1  # the report waits for it
    params:
        stamp=Stamp("districts.project", until=settings.config["forecast"]["until"]),
    run:
        execute(input, output, log, params)


DISTRICT_RESULTS = [*rules.summarise_districts.output, *rules.project_districts.output]


rule districts:
    """Build the tables of the 640 districts of 2011, which need no download."""
    input:
        INPUT_RESULTS,
        PANEL_RESULTS,  # through which `get` answers for a district
        DISTRICT_RESULTS,
        lambda _: DISTRICT_MAPS,  # which maps.smk goes on to define
