"""Find an area by any of its codes or names."""

import re
import unicodedata
from collections import defaultdict
from difflib import get_close_matches
from functools import cache, lru_cache

from india_series.errors import InputError, listing
from india_series.geography.areas import (
    INDIA,
    Area,
    Borders,
    areas,
    carved_from,
    districts,
    state_of,
    states,
    units_of,
)

# A serial number before a name, and the mark of a footnote after it.
_ORNAMENTS = re.compile(r"^\s*\(?\d{1,2}\s*[.):\s-]\s*|\s*([\[(]\w\w?[\])]|[¹²³⁴-⁹^]+)\s*$")
_AMONG_WORDS = re.compile(r"(?<![\w.-])\d\d?\. ?(?=[A-Za-z])|(?<=[A-Za-z]) ?\([a-z]\)")
_WITH = re.compile(r"\b(and|with|incl(uding|udes)?|undivided|erstwhile|combined|old)\b|[&+.*]")
_WITHOUT = re.compile(r"\b(without|excl(uding|udes)?|residual|bifurcated|divided|new|ut)\b")
_CODE = re.compile(r"([0-9]{1,2})(?:-([0-9]{1,3}))?")


@lru_cache(maxsize=8192)
def name_key(name: str) -> str:
    """What all ordinary spellings of a name share: `Jammu & Kashmir*` and `JAMMU AND KASHMIR`."""
    text = unicodedata.normalize("NFKC", re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", name))
    parts = re.split(r"[\s!-*,-/:;=?@\[-`{-~\u00ad\u200b-\u2021\u2212\ufeff]+", text.casefold())
    return "".join(part for part in parts if part not in ("and", "the")) or name


@cache
def _named(are_districts: bool) -> dict[str, list[Area]]:
    found = defaultdict(list)
    for area in areas().values():
        if (area.level == "district") == are_districts:
            for key in {name_key(name) for name in (area.name, *area.spellings)}:
                found[key].append(area)
    return dict(found)


@lru_cache(maxsize=8192)
def state_code(name: str) -> str | None:
    """The code for the name of India, or of a state on either set of borders."""
    found = _named(False).get(name_key(name)) or _named(False).get(
        name_key(_ORNAMENTS.sub("", name))
    )
    return found[0].code if found else None


def take_state(text: str) -> tuple[str | None, str]:
    """The code of the longest name of a state, or of India, among these words, and the rest."""
    parts = re.split(r"[\s_,:;()]+", _AMONG_WORDS.sub(" ", text).strip())[:40]
    runs = [(at, at + size) for size in range(9, 0, -1) for at in range(len(parts) - size + 1)]
    for start, end in runs:
        found = _named(False).get(name_key(" ".join(parts[start:end])))
        if found and all(name_key(f"x {parts[at]}") != "x" for at in (start, end - 1)):  # not `&`
            return found[0].code, " ".join([*parts[:start], *parts[end:]])
    return None, text


def said_borders(name: str) -> tuple[str, bool] | None:
    """The parent, and whether it is undivided, of `Bihar excluding Jharkhand` and its like."""
    first, rest = take_state(name.casefold().replace("+", " + "))
    second, rest = take_state(rest)
    if first and not _WITHOUT.sub("", _WITH.sub("", rest)).strip():
        if carved_from(first) and second in (None, *carved_from(first)):
            return first, not _WITHOUT.search(rest)
        if second and first in carved_from(second) and not _WITHOUT.search(rest):
            return second, True
    return None


def districts_named(name: str, state: str | None = None) -> list[Area]:
    """Those of this name, in a state of either set of borders if its code is given."""
    found = _named(True).get(name_key(name), [])
    return [d for d in found if state in (None, INDIA, d.parent, state_of(d.code, "today"))]


def find_area(text: str, borders: Borders = "today", *, with_districts: bool = True) -> Area:
    """India, a state on these borders, or a district. A state goes before a district."""
    found = [area for area in _candidates(text.strip()) if with_districts or not area.unit]
    if not found:
        raise InputError(f"no area '{text}'. {_nearest(text, borders, with_districts)}")
    if len(found) > 1:
        choices = " or ".join(f"'{_with_state(each, borders)}' ({each.code})" for each in found)
        raise InputError(f"'{text}' names more than one district. Give {choices}")
    (area,) = found
    if area.level == "state" and area not in states(borders):
        others = {state_of(unit, borders) for unit in units_of(area.code, borders)}
        names = " and ".join(f"'{areas()[code].name}'" for code in sorted(others))
        which = "today's borders" if borders == "today" else "the borders of 2011"
        raise InputError(f"{area.name} is not a state on {which}, which have {names} in its place")
    return area


def _candidates(text: str) -> list[Area]:
    if match := _CODE.fullmatch(text):
        state = match[1].zfill(2)
        if not match[2]:
            return [areas()[state]] if state in areas() else []
        within = [d for d in districts() if state in (d.parent, state_of(d.code, "today"))]
        return [district for district in within if int(district.code[3:]) == int(match[2])]
    if code := state_code(text):
        return [areas()[code]]
    if found := districts_named(text) or districts_named(re.sub(r"(?i)\s+district$", "", text)):
        return found
    for mark in re.finditer(r"[,(/-]", text):  # `Aurangabad, Bihar` or `Bihar-Aurangabad`
        parts = text[: mark.start()], text[mark.end() :]
        for name, within_name in (parts, parts[::-1]):
            if (code := state_code(within_name)) and (found := districts_named(name, code)):
                return found
    return []


def _with_state(district: Area, borders: Borders) -> str:
    return f"{district.name}, {areas()[state_of(district.code, borders)].name}"


def _nearest(text: str, borders: Borders, with_districts: bool) -> str:
    wide = [areas()[INDIA], *states(borders)]
    choices = [*districts() * with_districts, *wide]
    names = {name_key(name): a.name for a in choices for name in (a.name, *a.spellings)}
    if nearest := get_close_matches(name_key(text), names, n=1, cutoff=0.7):
        return f"Did you mean '{names[nearest[0]]}'?"
    return listing([*(area.name for area in wide), *["or a district of 2011"] * with_districts])
