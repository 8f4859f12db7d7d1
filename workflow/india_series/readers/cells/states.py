"""India's states and territories of 2011, by any of their names."""

import re
from functools import cache, lru_cache

from india_series.home import resource
from india_series.readers.files.own_tables import rows
from india_series.readers.files.text import words

INDIA = "00"
_INDIA = re.compile(r"(all|total|republicof)?india(total)?|ind|भारत")


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """What all ordinary spellings of a name share: `Jammu & Kashmir*` and `JAMMU AND KASHMIR`."""
    return "".join(word for word in words(name).split() if word not in ("and", "the")) or name


@cache
def _states() -> list[dict[str, str]]:
    return rows(resource("census/state_names.csv"))


@cache
def _codes() -> dict[str, str]:
    return {
        name_key(name): row["state_code"]
        for row in _states()
        for name in (row["state"], *filter(None, row["other_names"].split(";")))
    }


def state_code(name: str) -> str | None:
    """The census's code of 2011 for a state's name, and `INDIA` for India's."""
    key = name_key(name)
    return INDIA if _INDIA.fullmatch(key) else _codes().get(key)


def state_name(code: str) -> str:
    return next(row["state"] for row in _states() if row["state_code"] == code)
