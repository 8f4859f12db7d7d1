"""India's fit, from its settings."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from india_series.chain.evaluation import Chain
from india_series.errors import InputError
from india_series.methods.arrays import Array
from india_series.methods.threads import one_thread
from india_series.readers.records import Records
from india_series.reconstruction.india.centre import centre_of
from india_series.reconstruction.india.known import KnownRecords, known_chain
from india_series.reconstruction.india.misstated_ages import KIND, misstated_ages
from india_series.reconstruction.india.prior import prior_of
from india_series.reconstruction.india.source_errors import errors_of
from india_series.reconstruction.india.sources import read_sources
from india_series.reconstruction.model.fitting import (
    Fit,
    Problem,
    error_variances,
    fit,
    rescaled,
)
from india_series.reconstruction.model.observations import Observation
from india_series.reconstruction.model.projection import History, project
from india_series.settings.known_until import KnownUntil
from india_series.settings.priors.bounds import typed
from india_series.settings.priors.india import IndiaPriors

_UNLIKELY = 1e-6
_MOST_INFLATION = 25  # of a variance: more would pass a gross error off as misstated ages
INDIA = ("00", "India")
Given = Mapping[str, Any]  # as from `settings.reconstruction.india_settings`


@dataclass(frozen=True)
class India:
    fit: Fit
    basis: str  # printed if a paper's printed figure stands in anywhere upstream, else primary
    variances: Array  # the fitted multiples of the stated variances of misstated ages
    chain: Chain
    records: Records

    @property
    def last_census(self) -> float:
        """The date of the last census that was fitted, or of the base if none was."""
        seen = self.fit.problem.observations
        counts = [each.date for each in seen if each.used and each.measure == "population"]
        return max(counts, default=self.fit.history.first_year)

    def complaint(self) -> str:
        """Why the fit is poor, or nothing. A census may be wrong with no count standing out."""
        used = [seen for seen in self.fit.problem.observations if seen.used]
        chances = {
            year: self.fit.chance_of(partial(_is_of_census, year))
            for year in {seen.year for seen in used if seen.source == "census"}
        }
        if (complaint := self.fit.complaint()) or min(chances.values(), default=1) > _UNLIKELY:
            return complaint
        return (
            "The reconstruction fits its sources poorly. The ages in the census of "
            f"{min(chances, key=chances.__getitem__)} do not follow from the other sources"
        )


def _is_of_census(year: int, seen: Observation) -> bool:
    return (seen.source, seen.year) == ("census", year)


def stated_problem(
    chain: Chain, records: Records, given: Given, near: tuple[History, Array] | None = None
) -> Problem:
    """With the stated variances. `near` is an earlier fit's history and errors of age."""
    priors = typed(IndiaPriors, given["priors"])
    periods, seen = read_sources(records, given["leave_out"])
    centre = centre_of(chain, records, periods, seen, priors)
    guess = near or (project(centre.components), 0.0)
    errors = errors_of(chain, records, centre, seen, priors)
    errors[1:1] = misstated_ages(seen, priors.misstated_ages, *guess)
    return Problem("The reconstruction", prior_of(centre, priors), seen, errors)


def records_of(given: Given, whole: Records | None = None) -> KnownRecords:
    return KnownRecords(whole or Records(given["inputs"]), KnownUntil.of(given["known_until"]))


def fit_india(given: Given, chain: Chain | None = None, whole: Records | None = None) -> India:
    """Fit, let the data rescale the errors of age, and fit again.

    The prior is centred on `chain`, which by default has the same assumptions and inputs.
    `whole` stands in for the records of those inputs.
    """
    records = records_of(given, whole)
    chain = chain or known_chain(given["scenario"], records)
    with one_thread():
        first = fit(stated_problem(chain, records, given))
        problem = stated_problem(chain, records, given, (first.history, first.error(KIND)[1]))
        weight = typed(IndiaPriors, given["priors"]).misstated_ages.weight
        variances = error_variances(problem, first.posterior, weight).clip(max=_MOST_INFLATION)
        try:
            found = fit(rescaled(problem, variances), first.posterior.scores)
        except InputError:
            if not first.complaint():
                raise
            found, variances = first, variances**0  # a gross error, which the first fit names
    printed = any(cell.printed.any() for cell in chain.cells.values())
    return India(found, "printed" if printed else "primary", variances, chain, records)
