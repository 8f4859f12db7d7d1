"""How far a district's make-up may be from what is projected. `validation/` measures each."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MakeUp:
    """The sd of the log of a group's share of a district's people, ten years on."""

    children: float  # at 0-4, in the districts of 2001-11
    working: float  # in each five years of 15-59, in the states of 2001-11
    old: float  # at 60 and over, in the districts
    sexes: float  # of males over females, in the districts


MAKE_UP = MakeUp(children=0.06, working=0.07, old=0.06, sexes=0.015)
# Fertility read from a census's children, against the Annual Health Survey's: the root mean square
# of the log of a district's departure from its state.
FERTILITY_WITHIN_STATE = 0.11
