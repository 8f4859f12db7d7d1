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


DISTRICT_RESULTS = [*rules.summarise_districts.output]


rule districts:
    """Build the tables of the 640 districts of 2011, which need no download."""
    input:
        INPUT_RESULTS,
        DISTRICT_RESULTS,
        lambda _: DISTRICT_MAPS,  # which maps.smk goes on to define
