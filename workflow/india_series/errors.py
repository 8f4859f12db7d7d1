"""The one error that users are meant to see."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(Exception):
    """A fault in a user's file or config. Its message names the place and the cause."""


def suggestion(word: object, choices: Iterable[object]) -> str:
    """A sentence that offers the nearest valid choice, or all of them."""
    names = [str(choice) for choice in choices]
    if nearest := get_close_matches(str(word), names, n=1):
        return f"Did you mean '{nearest[0]}'?"
    return f"Choose from: {', '.join(names)}."
