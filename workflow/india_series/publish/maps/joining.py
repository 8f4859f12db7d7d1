"""Which of a file's shapes is which area."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass
from difflib import SequenceMatcher

import pandas as pd

from india_series.errors import InputError, warn
from india_series.geography import areas as geography
from india_series.geography.finding import districts_named, state_code
from india_series.readers.boundaries import Shape, plain_code

Pairs = list[tuple[Shape, str]]  # each shape with its area's code, or with none
_MOST_NAMED = 12
_NO_SHAPE, _NO_AREA = "has no shape", "has no figures"


@dataclass(frozen=True)
class Joined:
    census: int
    shapes: Pairs  # those to draw
    unmatched: pd.DataFrame


def join(shapes: list[Shape], summary: pd.DataFrame, file: str, shipped: bool = False) -> Joined:
    """The districts if any of them match, or else the states; at their latest census.

    A `shipped` summary covers all India, of which the boundaries may rightly show a part.
    """
    whole = summary[summary["residence"] == "total"]
    for level in ("district", "state", "country"):
        at_level = whole[whole["level"] == level]
        for census in sorted(set(at_level["census"]), reverse=True):
            rows = at_level[at_level["census"] == census]
            names = dict(zip(rows["area_code"], rows["area"], strict=True))
            of_districts = level == "district"
            pairs = _districts(shapes, names) if of_districts else _states(shapes, names, census)
            if not any(code for _, code in pairs):
                continue
            pairs = pairs if shipped else _in_view(pairs)
            _require_one_system(pairs, file)
            if not of_districts and (whole["level"] == "district").any():
                _say_why_not_districts(shapes, file)
            _compare_names([x for x in pairs if of_districts or not x[0].is_district], names, file)
            if shipped:
                shown = {_state_today(code) for _, code in pairs if code}
                names = {code: name for code, name in names.items() if _state_today(code) in shown}
            table = f"results/{'districts' if shipped else 'regions'}/maps/unmatched.csv"
            return Joined(census, pairs, _unmatched(pairs, names, file, table))
    ours = "the census of 2011" if shipped else "regions.files"
    raise InputError(
        f"{file}: none of its codes ({_codes(shapes)}) is that of an area in {ours} "
        f"({_some(list(whole['area_code'].unique()), 4)}). It needs the codes of the same census"
    )


def _districts(shapes: list[Shape], names: dict[str, str]) -> Pairs:
    by_code = {plain_code(code): code for code in names}
    own = [shape for shape in shapes if shape.is_district] or shapes
    # Since 2011 districts are numbered through all India, so one in a newer state is still known.
    by_number = {plain_code(code[3:]): code for code in names if re.fullmatch(r"\d\d-\d{3}", code)}
    numbered = {(shape.state, shape.district) for shape in own if shape.district}
    uses = Counter(number for _, number in numbered)
    counted_afresh = {state for state, number in numbered if state and number == "1"}

    def by_its_number(shape: Shape) -> str:
        code = by_number.get(shape.district, "")
        if not (code and shape.state) or shape.state == plain_code(_state_today(code)):
            return code
        # Its state has a code that is not the census's, or numbers its districts from 1.
        is_sure = uses[shape.district] == 1 and shape.state not in counted_afresh
        return code if is_sure and not _unlike(shape.name, code, names[code]) else ""

    return [
        (
            shape,
            by_code.get(shape.area_code)
            or by_code.get(f"{shape.state}-{shape.district}")
            or by_code.get(shape.district)
            or by_its_number(shape),
        )
        for shape in own
    ]


def _states(shapes: list[Shape], names: dict[str, str], census: int) -> Pairs:
    """A state that has no outline is made up of its districts."""
    by_code = {plain_code(code): code for code in names if plain_code(code)}
    own = [shape for shape in shapes if not shape.is_district]
    parts = [shape for shape in shapes if shape.is_district]
    if outlined := {shape.state or shape.area_code for shape in own} - {""}:
        systems = {shape.system for shape in own}
        parts = [x for x in parts if state_of(x) not in {*outlined, ""} and x.system in systems]
    own += parts

    def then_part_of(shape: Shape) -> str:
        """Other lists give the new states' codes to others, so a name must bear the code out."""
        state = geography.areas().get((state_of(shape) or shape.area_code).zfill(2))
        if not state or state.formed <= census or state.parent not in names:
            return ""
        named = state_code(shape.name) == state.code or districts_named(shape.name, state.code)
        return state.parent if named or not shape.name else ""

    return [
        (x, by_code.get(x.area_code) or by_code.get(state_of(x)) or then_part_of(x)) for x in own
    ]


def _state_today(code: str) -> str:
    """Empty for an area that is not one of India's states or districts."""
    is_known = code in geography.areas() and code != geography.INDIA
    return geography.state_of(code, "today") if is_known else ""


def _require_one_system(pairs: Pairs, file: str) -> None:
    examples = {shape.system: shape.name or _written(shape) for shape, _ in reversed(pairs)}
    if len(examples) > 1:
        listed = "; ".join(f"{name} is in {_short(system)}" for system, name in examples.items())
        raise InputError(
            f"{file}: its shapes are in different coordinate systems, so they cannot share a map: "
            f"{listed}. Save them all in one, such as WGS 84"
        )


def _short(system: str) -> str:
    """A whole definition starts with its name, in quotes."""
    return [*re.findall(r'"(.*?)"', system), system][0]


def _say_why_not_districts(shapes: list[Shape], file: str) -> None:
    """Unless the file plainly holds states alone."""
    states = [shape.state for shape in shapes if shape.state]
    if any(shape.is_district for shape in shapes) or len(set(states)) < len(states):
        fields = list(dict.fromkeys(name for shape in shapes for name in shape.fields))
        warn(
            f"{file}: no district matched, so states are drawn. Its codes are {_codes(shapes)}, "
            f"and its fields {_some(fields)}. Districts need their number in all India, in "
            "district_code or censuscode. DT_CEN_CD counts within a state, and is not read"
        )


def state_of(shape: Shape) -> str:
    return shape.state or shape.area_code.rpartition("-")[0]


def _in_view(pairs: Pairs) -> Pairs:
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


def _in_latin(name: str) -> str:
    """Without its accents. Empty if it is in another script, which we cannot compare."""
    letters = [x for x in unicodedata.normalize("NFKD", name) if x.isalpha() or x == " "]
    return text.casefold() if (text := "".join(letters)).isascii() else ""


def _unlike(theirs: str, code: str, ours: str) -> bool:
    if not _in_latin(theirs) or ours == code:
        return False
    state = geography.areas().get(state_code(theirs) or "")
    meant = [state.code, state.parent] if state else []
    if code in [*meant, *(district.code for district in districts_named(theirs))]:
        return False
    return SequenceMatcher(None, _in_latin(theirs), _in_latin(ours) or ours).ratio() < 0.5


def _compare_names(pairs: Pairs, names: dict[str, str], file: str) -> None:
    """Other lists of codes use the same numbers, and would give a plausible wrong map."""
    both = {
        (x.name, code) for x, code in pairs if code and _in_latin(x.name) and names[code] != code
    }
    unlike = sorted(
        f"{theirs} for {names[code]}" for theirs, code in both if _unlike(theirs, code, names[code])
    )
    if 4 * len(unlike) > len(both):
        warn(
            f"{file}: {len(unlike)} of {len(both)} shapes are named unlike the area with their "
            f"code: {_some(unlike, 4)}. If these are not census codes, the maps are wrong"
        )


def _unmatched(pairs: Pairs, names: dict[str, str], file: str, listing: str) -> pd.DataFrame:
    drawn = {code for _, code in pairs}
    areas = [(code, name) for code, name in names.items() if code not in drawn]
    shapes = list(dict.fromkeys((_written(shape), shape.name) for shape, code in pairs if not code))
    for rows, fault in (
        (areas, "no shape has the code of these areas, so the maps lack them"),
        (shapes, "no area has the code of these shapes, so they are drawn as no data"),
    ):
        if rows:
            listed = _some([f"{name} ({code or 'no code'})".strip() for code, name in rows])
            rest = f". All are in {listing}" * (len(rows) > _MOST_NAMED)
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


def _codes(shapes: list[Shape]) -> str:
    written = (_written(shape) or shape.state for shape in shapes)
    return _some(list(dict.fromkeys(filter(None, written))), 4)


def _some(names: list[str], most: int = _MOST_NAMED) -> str:
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(names[:most]) + more or "none"
