"""The parts of each state at the census from which they are projected."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from india_series.districts.cohorts import FERTILITY_KEPT, STAYING, Start
from india_series.districts.counts import (
    BROAD_AGES,
    LAST_CENSUS,
    ages_of_2001,
    ages_of_2011,
    states_in_2001,
)
from india_series.districts.trends import last_counted, outlook
from india_series.geography.areas import districts
from india_series.methods.arrays import Array
from india_series.readers.states.shipped import KHAMMAM, khammam_passed
from india_series.reconstruction.model.projection import AGES


@cache
def parts_of(unit: str) -> tuple[NDArray[np.intp], Array]:
    """The places of the districts that lie in a unit, and the fraction of each that does.

    The mandals of Khammam that passed to Andhra Pradesh are a part of that state, with the ages and
    the past of the whole district.
    """
    lies_in = np.array([district.unit for district in districts()])
    khammam = [district.code for district in districts()].index(KHAMMAM)
    own, passed = districts()[khammam], khammam_passed()
    fractions = (lies_in == unit).astype(float)
    fractions[khammam] = {own.unit: 1 - passed, own.parent: passed}.get(unit, 0)
    return np.flatnonzero(fractions), fractions[fractions > 0]


def start_of(unit: str, census: int) -> Start:
    """An earlier census starts without the two constants, which rest on later figures."""
    (places, fractions), seen = parts_of(unit), outlook(census)
    return Start(
        census,
        _counts(census)[places] * fractions[:, None, None],
        seen.changes[places],
        np.where(seen.freak[places], 0.0, 1.0),
        seen.persistence,
        STAYING * (census == LAST_CENSUS),
        FERTILITY_KEPT if census == LAST_CENSUS else 1,
    )


@cache
def _counts(census: int) -> Array:
    """By sex and age. Only the districts' proportions within a sex and age matter."""
    if census == LAST_CENSUS:
        counts = ages_of_2011()[:, 0]
        stated = counts[..., :-1]
        return stated * (counts.sum(axis=-1) / stated.sum(axis=-1))[..., None]
    shapes = np.ones((len(districts()), len(AGES)))
    if census == 2001:
        parents = np.array([district.parent for district in districts()])
        for code, state in states_in_2001().items():
            shapes[parents == code] = _graduated(ages_of_2001()[parents == code], state.sum(axis=0))
    return (last_counted(census)[:, None] * shapes)[:, None].repeat(2, axis=1)


def _graduated(broad: Array, state: Array) -> Array:
    """Each district's share of people in each five-year group, from its broad ages.

    Its ratio to the state runs in lines between the broad groups' mean ages, and is then scaled to
    each of them. Districts whose borders have changed have what is left of the state's children.
    """
    member = np.eye(len(BROAD_AGES))[np.searchsorted(BROAD_AGES, AGES, side="right") - 1]
    whole, known = state @ member, np.isfinite(broad[:, 0])
    if not known.all():
        left = whole - broad[known].sum(axis=0)
        young = left[:2].sum() / left.sum()
        rest = np.concatenate([young * _of_all(whole[:2]), (1 - young) * _of_all(whole[2:])])
        broad = np.where(known[:, None], broad, rest)
    shares, middles = _of_all(broad), (state * AGES) @ member / whole
    ratios = [np.interp(AGES, middles, np.log(own / whole)) for own in shares]
    smooth = state * np.exp(ratios)
    return smooth * ((shares / (smooth @ member)) @ member.T)


def _of_all(counts: Array) -> Array:
    return counts / counts.sum(axis=-1, keepdims=True)
