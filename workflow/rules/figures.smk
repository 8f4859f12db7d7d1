from india_series.names import RECONSTRUCTION_FIGURES, SCENARIO_FIGURES, STATE_FIGURES


rule draw_scenario:
    """Draw Bhat's figures, the series and the projection for one scenario."""
    input:
        steps=STEPS,
        series=rules.publish_series.output.parquet,
        surveys=rules.apply_companion_methods.output.child_mortality_trend,
    output:
        drawn("results/scenarios/{scenario}/figures", SCENARIO_FIGURES, "Scenarios", "{scenario}"),
    log:
        "logs/draw_scenario/{scenario}.log",
    params:
        stamp=Stamp("figures.draw"),
    run:
        execute(input, output, log, params, **wildcards)


rule draw_drivers:
    """Draw what makes one scenario uncertain."""
    input:
        drivers="results/uncertainty/drivers.parquet",
    output:
        drawn("results/scenarios/{scenario}/figures", ["drivers"], "Scenarios", "{scenario}"),
    log:
        "logs/draw_drivers/{scenario}.log",
    params:
        stamp=Stamp("figures.draw"),
    run:
        execute(input, output, log, params, **wildcards)


rule draw_adult_mortality:
    """Draw the companion papers' estimates."""
    input:
        methods=rules.compare_adult_mortality.output.parquet,
        trends=rules.apply_companion_methods.output.widowhood_trends,
        srs=rules.apply_companion_methods.output.srs_adult_mortality,
    output:
        drawn("results/figures", ["adult_mortality", "widowhood_trends"], "Adult mortality"),
    log:
        "logs/draw_adult_mortality.log",
    params:
        stamp=Stamp("figures.draw", scenario=settings.headline),
    run:
        execute(input, output, log, params)


rule draw_reconstruction:
    """Draw India's two estimates, the censuses' errors and the sensitivity of early fertility."""
    input:
        rates="results/reconstruction/rates.parquet",
        fit="results/reconstruction/fit.parquet",
        errors="results/reconstruction/errors.parquet",
        sensitivity="results/reconstruction/sensitivity.parquet",
        questions=[
            path
            for path in [*RECONSTRUCTION_RESULTS, *UNCERTAINTY_RESULTS]
            if path.endswith("questions.parquet")
        ],
        series=rules.publish_series.output.parquet,
    output:
        drawn("results/reconstruction/figures", RECONSTRUCTION_FIGURES, "Reconstruction"),
    log:
        "logs/draw_reconstruction.log",
    params:
        stamp=Stamp("figures.draw", scenario=settings.headline),
    run:
        execute(input, output, log, params)


rule draw_states:
    """Draw every state against India, laid out roughly as on the map."""
    input:
        states="results/states/rates.parquet",
        left_out="results/states/left_out.parquet",
        rates="results/reconstruction/rates.parquet",
    output:
        drawn("results/states/figures", STATE_FIGURES, "States"),
    log:
        "logs/draw_states.log",
    params:
        stamp=Stamp("figures.draw"),
    run:
        execute(input, output, log, params)


rule draw_regions:
    """Draw the states in rank, and the districts within them."""
    input:
        estimates="results/regions/estimates.parquet",
    output:
        drawn("results/regions/figures", ["states", "districts"], "Regions"),
    log:
        "logs/draw_regions.log",
    params:
        stamp=Stamp("figures.draw"),
    run:
        execute(input, output, log, params)


FIGURES = [
    *expand(rules.draw_scenario.output, scenario=settings.scenarios),
    *expand(rules.draw_drivers.output, scenario=settings.draws.scenarios),
    *rules.draw_adult_mortality.output,
    *rules.draw_reconstruction.output,
    *(rules.draw_states.output if STATE_RESULTS else []),
    *(rules.draw_regions.output if REGION_RESULTS else []),
]
