"""What must hold of any area in any period. The bounds are set wide of what populations show."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray

from india_series.errors import warn
from india_series.methods.arrays import Array, floats
from india_series.names import period_label
from india_series.reconstruction.model.histories import Histories
from india_series.reconstruction.model.indicators import indicator
from india_series.reconstruction.model.projection import SEXES, TABLE_AGES, History

FLAG = "implausible"
FLAG_MEANING = "The period breaks a rule that holds of every known population. A warning names it."
_UPHEAVAL_UNTIL = 1951  # the famine of 1943 and Partition excuse a jump into or out of the 1940s
_MOST_NAMED = 5
Broken = NDArray[np.bool_]  # by area and period


@dataclass(frozen=True)
class Rule:
    says: str
    broken: Callable[[History], Broken]


def _outside(values: Array, low: ArrayLike, high: ArrayLike) -> Broken:
    """At any sex or age. A figure that is no number is outside."""
    inside = (values >= floats(low)) & (values <= floats(high))
    return np.asarray(~inside.all(axis=tuple(range(2, inside.ndim))))


def _sex_ratio_at_birth(history: History) -> Broken:
    """Biology gives about 1.05. Selection began about 1981, and has nowhere passed 1.3 for long.

    Nobody selects girls, so the later floor only leaves room for chance in a small territory.
    """
    era = np.searchsorted([1981, 1991], history.periods, side="right")
    low, high = floats([(1.03, 1.08), (1.02, 1.15), (1.02, 1.3)])[era].T
    return _outside(indicator(history, "sex_ratio_at_birth"), low, high)


def _womens_lead(history: History) -> Broken:
    """Neglect of girls and death in childbirth cost a few years; only war or drink add over ten."""
    men, women = (indicator(history, "e0", sex) for sex in SEXES)
    return _outside(women - men, -6, 10)


def _infants_share(history: History) -> Broken:
    """From about half in the worst model life tables, to nine tenths where few children die."""
    return _outside(indicator(history, "imr") / indicator(history, "q5"), 0.45, 0.95)


def _rises_with_age(history: History, first: int) -> Array:
    return np.diff(np.log(history.hazards[..., TABLE_AGES.index(first) : -1]))


def _ageing(history: History) -> Broken:
    """Before 35 childbirth and accidents may make a hump. From 50 Gompertz's law holds."""
    falling = _outside(_rises_with_age(history, 35), 0, np.inf)
    return falling | _outside(_rises_with_age(history, 50), np.log(1.15), np.log(2))


def _bend(history: History) -> Broken:
    """Mortality rises by about 50% a group, so this is a third of the whole rise."""
    return _outside(np.diff(_rises_with_age(history, 50)), -np.log(1.15), np.log(1.15))


def _into(history: History, broken: Broken, last: int = 0) -> Broken:
    """From the changes between periods to the periods that they lead into."""
    padded = np.pad(broken, ((0, 0), (1 + last, last)))[:, : len(history.periods)]
    return padded & (np.array(history.periods) > _UPHEAVAL_UNTIL)


def _fertility_jump(history: History) -> Broken:
    """The fastest falls known, as in Iran and China, took off about two fifths in five years."""
    change = np.diff(np.log(indicator(history, "tfr")))
    return _into(history, _outside(change, np.log(0.6), np.log(1.15)))


def _survival_jump(history: History) -> Broken:
    """A gain of over a year each year follows only a crisis, and a loss of two comes with one."""
    e0 = np.stack([indicator(history, "e0", sex) for sex in SEXES], axis=-1)
    return _into(history, _outside(np.diff(e0, axis=1), -2, 6))


def _child_mortality_step(history: History) -> Broken:
    """One change that is unlike both its neighbours is the mark of a change of source."""
    changes = np.diff(np.log(history.hazards[..., :2]), axis=1)
    before, own, after = changes[:, :-2], changes[:, 1:-1], changes[:, 2:]
    beyond = own - np.clip(own, np.minimum(before, after), np.maximum(before, after))
    return _into(history, _outside(beyond, -0.2, 0.2), last=1)


RULES = {
    "sex_ratio_at_birth": Rule(
        "1.03 to 1.08 boys are born for each girl before 1981, 1.02 to 1.15 in the 1980s, and "
        "1.02 to 1.3 since",
        _sex_ratio_at_birth,
    ),
    "gap_between_sexes": Rule(
        "women's life expectancy lies from 6 years below men's to 10 above", _womens_lead
    ),
    "infants_share": Rule("infants bear 45% to 95% of the deaths under 5", _infants_share),
    "rise_with_age": Rule(
        "mortality rises with age from 35, and from 50 by 15% to 100% in each five years", _ageing
    ),
    "bend_with_age": Rule(
        "from age 50, each rise in mortality is within 15% of the one before", _bend
    ),
    "fertility_jump": Rule(
        "total fertility falls by at most 40% from the period before, and rises by at most 15%",
        _fertility_jump,
    ),
    "survival_jump": Rule(
        "life expectancy gains at most 6 years on the period before, and loses at most 2",
        _survival_jump,
    ),
    "child_mortality_step": Rule(
        "the change in mortality at 0 and at 1-4 is within a fifth of the changes on either side",
        _child_mortality_step,
    ),
}


def broken_rules(histories: Histories) -> dict[tuple[str, int], tuple[str, ...]]:
    """Their names, by code and period, in the likeliest history with its shocks taken out."""
    passing = histories.passing[..., None, None] * (floats(TABLE_AGES) >= 5)
    history = histories.likeliest.broadcast()
    history = replace(history, hazards=history.hazards / np.exp(passing))
    found: dict[tuple[str, int], tuple[str, ...]] = {}
    for name, rule in RULES.items():
        for area, period in np.argwhere(rule.broken(history)):
            key = histories.codes[area], histories.periods[period]
            found[key] = (*found.get(key, ()), name)
    return found


def flagged(histories: Histories, names: Mapping[str, str]) -> Histories:
    """With the flag on each period that breaks a rule, and one warning for each rule broken."""
    broken = broken_rules(histories)
    for name, rule in RULES.items():
        places = [
            f"{names[code]} in {period_label(start, start + 5)}"
            for (code, start), rules in broken.items()
            if name in rules
        ]
        if places:
            more = f" and {len(places) - _MOST_NAMED} more" * (len(places) > _MOST_NAMED)
            warn(
                f"The estimates for {', '.join(places[:_MOST_NAMED])}{more} are flagged {FLAG}. "
                f"They break the rule that {rule.says}. Check the inputs, assumptions and priors "
                "that you changed"
            )
    added = {key: (*histories.flags.get(key, ()), FLAG) for key in broken}
    return replace(histories, flags={**histories.flags, **added})
