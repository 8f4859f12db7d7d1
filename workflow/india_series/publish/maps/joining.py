"""Which of a file's shapes is which area."""

import re
from dataclasses import dataclass
from difflib import SequenceMatcher

import pandas as pd

from india_series.errors import InputError, warn
from india_series.readers.boundaries import Shape, plain_code

_MOST_NAMED = 12
_NO_SHAPE, _NO_AREA = "has no shape", "has no figures"


@dataclass(frozen=True)
class Joined:
    census: int
    shapes: list[tuple[Shape, str]]  # those to draw, each with its area's code or none
    unmatched: pd.DataFrame


def join(shapes: list[Shape], summary: pd.DataFrame, file: str) -> Joined:
    """The districts if any of them match, or else the states; at their latest census."""
    whole = summary[summary["residence"] == "total"]
    for level, codes_of in (("district", _districts), ("state", _states), ("country", _states)):
        at_level = whole[whole["level"] == level]
        for census in sorted(set(at_level["census"]), reverse=True):
            rows = at_level[at_level["census"] == census]
            names = dict(zip(rows["area_code"], rows["area"], strict=True))
            pairs = codes_of(shapes, list(names))
            if any(code for _, code in pairs):
                pairs = _in_view(pairs)
                _compare_names(
                    [x for x in pairs if level == "district" or not x[0].is_district], names, file
                )
                return Joined(census, pairs, _unmatched(pairs, names, file))
    theirs = dict.fromkeys(filter(None, map(_written, shapes)))
    raise InputError(
        f"{file}: none of its codes ({_some(list(theirs), 4)}) is that of an area in regions.files "
        f"({_some(list(whole['area_code'].unique()), 4)}). It needs the codes of the same census"
    )


def _districts(shapes: list[Shape], codes: list[str]) -> list[tuple[Shape, str]]:
    by_code = {plain_code(code): code for code in codes}
    own = [shape for shape in shapes if shape.is_district] or shapes
    # Since 2011 districts are numbered through all India, so one in a newer state is still known.
    numbered = {(shape.state, shape.district) for shape in own if shape.district}
    by_number = {plain_code(code[3:]): code for code in codes if re.fullmatch(r"\d\d-\d{3}", code)}
    if len({district for _, district in numbered}) < len(numbered):
        by_number = {}
    return [
        (
            shape,
            by_code.get(shape.area_code)
            or by_code.get(f"{shape.state}-{shape.district}")
            or by_code.get(shape.district)
            or by_number.get(shape.district, ""),
        )
        for shape in own
    ]


def _states(shapes: list[Shape], codes: list[str]) -> list[tuple[Shape, str]]:
    """Where the file has districts alone, each takes its state's code."""
    by_code = {plain_code(code): code for code in codes if plain_code(code)}
    own = [shape for shape in shapes if not shape.is_district] or shapes
    return [(x, by_code.get(x.area_code) or by_code.get(state_of(x), "")) for x in own]


def state_of(shape: Shape) -> str:
    return shape.state or shape.area_code.rpartition("-")[0]


def _in_view(pairs: list[tuple[Shape, str]]) -> list[tuple[Shape, str]]:
    """A few states' figures are drawn on those alone, with any uncounted land beside them."""
    if 2 * sum(bool(code) for _, code in pairs) > len(pairs):
        return pairs
    states = {state_of(shape) for shape, code in pairs if code}
    kept = [shape.geometry for shape, code in pairs if code]
    return [
        (shape, code)
        for shape, code in pairs
        if state_of(shape) in states
        or not shape.is_district
        or (not _written(shape) and shape.geometry.envelope.intersects(kept).any())
    ]


def _compare_names(pairs: list[tuple[Shape, str]], names: dict[str, str], file: str) -> None:
    """Other lists of codes use the same numbers, and would give a plausible wrong map."""
    both = {
        (shape.name, names[code])
        for shape, code in pairs
        if code and shape.name and shape.name.isascii() and names[code] != code
    }
    unlike = sorted(
        f"{theirs} for {ours}"
        for theirs, ours in both
        if SequenceMatcher(None, theirs.casefold(), ours.casefold()).ratio() < 0.5
    )
    if 4 * len(unlike) > len(both):
        warn(
            f"{file}: {len(unlike)} of {len(both)} shapes are named unlike the area with their "
            f"code: {_some(unlike, 4)}. If these are not census codes, the maps are wrong"
        )


def _unmatched(pairs: list[tuple[Shape, str]], names: dict[str, str], file: str) -> pd.DataFrame:
    drawn = {code for _, code in pairs}
    areas = [(code, name) for code, name in names.items() if code not in drawn]
    shapes = list(dict.fromkeys((_written(shape), shape.name) for shape, code in pairs if not code))
    for rows, fault in (
        (areas, "no shape has the code of these areas, so the maps lack them"),
        (shapes, "no area has the code of these shapes, so they are drawn as no data"),
    ):
        if rows:
            listed = _some([f"{name} ({code or 'no code'})".strip() for code, name in rows])
            rest = ". All are in results/regions/maps/unmatched.csv" * (len(rows) > _MOST_NAMED)
            warn(f"{file}: {fault}: {listed}{rest}")
    table = [*((*row, _NO_SHAPE) for row in areas), *((*row, _NO_AREA) for row in shapes)]
    return pd.DataFrame(table, columns=["area_code", "area", "reason"])


def _written(shape: Shape) -> str:
    """With the zeros that the Census gives it."""
    if shape.is_district and not (shape.district or shape.area_code):
        return ""
    parts = shape.area_code.split("-", 1) if shape.area_code else [shape.state, shape.district]
    padded = (x.zfill(2 + n) if x.isdecimal() else x for n, x in enumerate(parts))
    return "-".join(filter(None, padded))


def _some(names: list[str], most: int = _MOST_NAMED) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more or "none"
