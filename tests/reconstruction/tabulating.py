from india_series.reconstruction.india.fit import INDIA
from india_series.reconstruction.india.results import india_diagnostics, india_histories
from india_series.reconstruction.india.sensitivity import mode_of, sensitivity_tables
from india_series.reconstruction.model.summaries import summaries


def india_tables(india, given=None):
    """With the variants only if their settings are given."""
    histories = india_histories(india)
    variants = sensitivity_tables(histories, mode_of(india), given) if given else {}
    return summaries(histories, {INDIA: histories.codes}) | india_diagnostics(india) | variants
