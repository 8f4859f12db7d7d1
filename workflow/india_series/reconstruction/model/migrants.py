"""The ages at which people move."""

from india_series.methods.arrays import Array, floats
from india_series.methods.migration import rogers_castro
from india_series.readers.models import rogers_castro_parameters
from india_series.reconstruction.model.projection import AGES


def migrant_ages() -> Array:
    """Relative rates of migration, by age group."""
    return rogers_castro(floats(AGES) + 2.5, rogers_castro_parameters())
