"""The one error and the one warning that users are meant to see."""

import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from difflib import get_close_matches


class InputError(Exception):
    """A fault in a user's file or config. Its message names the place and the cause."""


class InputWarning(UserWarning):
    """Something that may make a number wrong."""


_collected: ContextVar[list[str] | None] = ContextVar("collected", default=None)


def warn(text: str) -> None:
    """A Python warning, unless a job is collecting them for its `Warning:` lines."""
    if (collected := _collected.get()) is None:
        warnings.warn(text, InputWarning, stacklevel=2)
    elif text not in collected:
        collected.append(text)


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Those of this thread alone, since jobs run side by side."""
    collected: list[str] = []
    token = _collected.set(collected)
    try:
        yield collected
    finally:
        _collected.reset(token)


def refuse(faults: list[str]) -> None:
    """Name every fault at once, so that one edit can mend them all."""
    if len(faults := list(dict.fromkeys(faults))) > 1:
        raise InputError("\n  ".join([f"{len(faults)} things to mend:", *faults]))
    if faults:
        raise InputError(faults[0])


def suggestion(word: object, choices: Iterable[object]) -> str:
    """A sentence that offers the nearest valid choice, or all of them."""
    names = [str(choice) for choice in choices]
    if nearest := get_close_matches(str(word), names, n=1):
        return f"Did you mean '{nearest[0]}'?"
    return listing(names)


def listing(choices: Iterable[object]) -> str:
    names = [str(choice) for choice in choices]
    more = f" and {len(names) - 60:,} more" if len(names) > 60 else ""
    return f"Choose from: {', '.join(names[:60])}{more}."


@contextmanager
def plain_errors() -> Iterator[None]:
    """End the run with one message and no trace."""
    try:
        yield
    except InputError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(f"Error: {error.filename or 'results'}: {error.strerror}")
