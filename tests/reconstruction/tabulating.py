from india_series.reconstruction.india.fit import INDIA
from india_series.reconstruction.india.results import india_diagnostics, india_histories
from india_series.reconstruction.india.sensitivity import mode_of, sensitivity_tables
from india_series.reconstruction.model.summaries import summaries
from india_series.reconstruction.states.borders import state_summaries
from india_series.reconstruction.states.reconstructing import reconstruct_states


def india_tables(india, given=None):
    """With the variants only if their settings are given."""
    histories = india_histories(india)
    variants = sensitivity_tables(histories, mode_of(india), given) if given else {}
    return summaries(histories, {INDIA: histories.codes}) | india_diagnostics(india) | variants


def state_tables(given, india):
    histories, diagnostics = reconstruct_states(given, india)
    return state_summaries(histories) | diagnostics
