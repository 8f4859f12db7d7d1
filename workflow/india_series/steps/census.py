"""Census counts on one territory, and the child-woman ratios that they give."""

from india_series.chain.evaluation import Chain, UnavailableError
from india_series.chain.quantity import quantity
from india_series.methods.age_groups import close_at, scale_to
from india_series.methods.arrays import Array
from india_series.methods.fertility import ChildAge, child_woman_ratio
from india_series.steps.periods import SEXES, censuses, decade_of, half_decades

# Our table for this census is the official graduated one, and we have none before it.
_FIRST_AGE_TABLE = 1951


@quantity("year", censuses())
def census_date(chain: Chain, census: int) -> Array:
    """The census's reference date."""
    return chain.read("census_totals", census, "date")


@quantity("persons", censuses(), SEXES)
def census_total(chain: Chain, census: int, sex: str) -> Array:
    """The population counted, on India's present territory."""
    if chain.holds("census", census, sex, "total"):
        return chain.read("census", census, sex, "total")
    return chain.read("census_totals", census, sex)


@quantity("persons", censuses(), SEXES, optional=True)
def enumerated(chain: Chain, census: int, sex: str) -> Array:
    """Counts of stated age, closed at 80+ and scaled to the census total."""
    if census < _FIRST_AGE_TABLE and not chain.holds("census", census, sex):
        raise UnavailableError(f"no age table for {census}")
    counts = close_at(chain.read("census", census, sex), 80)
    return scale_to(counts, census_total(chain, census, sex))


def children_born_in(period: int) -> ChildAge:
    """The age, at the decade's closing census, of those born in this half of it."""
    return 5 if period == decade_of(period) else 0


@quantity("girls per woman", half_decades())
def girls_per_woman(chain: Chain, period: int) -> Array:
    """Girls 5-9 / women 20-54 for a decade's first half; girls 0-4 / women 15-49 for its second."""
    census = decade_of(period) + 10
    if census == _FIRST_AGE_TABLE and not chain.holds("census", census, "female", supplied=True):
        printed = chain.read("printed_child_woman_ratio", period, "ratio")
        return printed * (1 + chain.assume("stand_in_child_woman_error", period))
    return child_woman_ratio(enumerated(chain, census, "female"), children_born_in(period))


def interval(chain: Chain, decade: int) -> Array:
    return census_date(chain, decade + 10) - census_date(chain, decade)


def has_ages(chain: Chain, *censuses: int) -> bool:
    return all(enumerated.exists(chain, census, sex) for census in censuses for sex in SEXES)
