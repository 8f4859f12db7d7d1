"""Know the same area in different files and censuses, and keep different ones apart.

Two tables are of one area if its code and name agree, or its name and parent.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from india_series.geography.areas import INDIA
from india_series.geography.finding import name_key, state_code
from india_series.readers.account import note
from india_series.readers.cells.areas import code_key
from india_series.readers.layouts.blocks import Block

_COMMON = ["area_code", "area", "level", "in_india", "abroad", "state_code"]


@dataclass
class _Mention:
    """An area as one file gives it in one census."""

    area_code: str
    area: str
    level: str
    in_india: bool
    state_code: str
    official: bool
    coded: bool
    parent: str
    country: str
    census: int
    file: str

    @property
    def code(self) -> str:
        return code_key(self.area_code) if self.coded else ""

    @property
    def name(self) -> str:
        """A state's old and new names are one. Empty if it has only a code."""
        if self.coded and self.area == self.area_code:
            return ""
        known = self.level != "district" and not self.country and state_code(self.area)
        return f"#{known}" if known else name_key(self.area)

    @property
    def rank(self) -> tuple[bool | int | str, ...]:
        """The highest gives the area its code, name and level."""
        standing = self.official, bool(self.name), self.coded, bool(self.country or self.parent)
        return *standing, self.census, len(self.area_code), self.level, self.area, self.area_code


@dataclass(eq=False)
class _Area:
    mentions: list[_Mention] = field(default_factory=list)  # the highest in rank comes first
    parent: str = ""
    code: str = ""

    @property
    def first(self) -> _Mention:
        return self.mentions[0]


def with_common_codes(tables: dict[str, Block]) -> dict[str, Block]:
    """Give each area one code of its own, and the name and level of its latest census."""
    described = list(_Mention.__annotations__)
    keys = pd.concat([block.keys[described] for block in tables.values()], ignore_index=True)
    which = keys.groupby(described, sort=False).ngroup().to_numpy()
    mentions = [_Mention(*row) for row in keys.drop_duplicates().to_numpy().tolist()]
    _shorten_codes_of_2001(mentions)
    register = _Register(mentions)
    common = {id(each): _described(area) for area in register.areas for each in area.mentions}
    rows = pd.DataFrame([common[id(each)] for each in mentions], columns=_COMMON).iloc[which]
    ends = np.cumsum([len(block.keys) for block in tables.values()])
    return {
        kind: replace(
            block,
            keys=block.keys.assign(**rows.iloc[end - len(block.keys) : end].reset_index(drop=True)),
        )
        for (kind, block), end in zip(tables.items(), ends, strict=True)
    }


def _described(area: _Area) -> tuple[str | bool, ...]:
    abroad = any(each.country for each in area.mentions)
    state = next((each.state_code for each in area.mentions if each.state_code), "")
    in_india = any(each.in_india for each in area.mentions)
    return area.code, area.first.area, area.first.level, in_india, abroad, "" if abroad else state


def _shorten_codes_of_2001(mentions: list[_Mention]) -> None:
    """Districts were numbered within their state until 2001, and through all India in 2011.

    So an earlier district keeps two digits, which no later one has, and is paired by its name.
    """
    for each in mentions:
        if each.official and each.census <= 2001 and each.area_code[2:4] == "-0":
            each.area_code = f"{each.area_code[:3]}{each.area_code[4:]}"


class _Register:
    """The areas behind the mentions. Those that say most of themselves are placed first."""

    def __init__(self, mentions: list[_Mention]) -> None:
        self.areas: list[_Area] = []
        self._by_code: dict[str, list[_Area]] = defaultdict(list)
        self._by_name: dict[str, list[_Area]] = defaultdict(list)
        self._states = {
            name_key(each.area): each.area_code
            for each in mentions
            if each.official and each.level == "state"
        }
        for mention in sorted(mentions, key=lambda each: each.rank, reverse=True):
            self._place(mention)
        self._give_codes()

    def _parent(self, mention: _Mention) -> str:
        key = name_key(mention.parent)
        known = not mention.country and (self._states.get(key) or state_code(mention.parent))
        # A district is the same under Telangana as under Andhra Pradesh.
        return ((known or key.isdecimal()) and mention.state_code) or known or key

    def _place(self, mention: _Mention) -> None:
        code, name, parent = mention.code, mention.name, self._parent(mention)
        by_code = [area for area in self._by_code[code] if _same_country(area, mention)]
        by_name = [area for area in self._by_name[name] if _same_country(area, mention)]
        if not name:
            found = [area for area in by_code if _takes_bare_code(area, mention)]
        else:
            found = [a for a in by_code if a in by_name and (a.parent == parent or not parent)]
            found = found or [a for a in by_name if _is_namesake(a, mention, parent)]
        if len(found) == 1:
            area = found[0]
        else:
            self.areas.append(area := _Area(parent=parent))
            _note_apart(mention, parent, by_code, by_name)
        area.mentions.append(mention)
        for index, key in ((self._by_code, code), (self._by_name, name)):
            if key and area not in index[key]:
                index[key].append(area)

    def _give_codes(self) -> None:
        """Where areas share a code, the Census of India's keeps it and the others add to it."""
        for area in self.areas:
            area.code = area.first.area_code
            if area.first.state_code == INDIA and area.first.coded and area.first.official:
                area.code = INDIA
        for longer in (_with_country, _with_name, _with_parent, _with_file):
            counts = Counter(area.code.casefold() for area in self.areas)
            kept = set()
            for area in self.areas:
                if counts[code := area.code.casefold()] > 1:
                    if area.first.coded and area.first.in_india and code not in kept:
                        kept.add(code)
                    else:
                        area.code = longer(area)


def _with_country(area: _Area) -> str:
    return "-".join(filter(None, [area.first.country, area.code]))


def _with_name(area: _Area) -> str:
    first = area.first
    return f"{area.code} {first.area}" if first.coded and first.name else area.code


def _with_parent(area: _Area) -> str:
    return f"{area.code} ({area.first.parent or area.first.level})"


def _with_file(area: _Area) -> str:
    return f"{area.code} in {area.first.file}, {area.first.census}"


def _same_country(area: _Area, mention: _Mention) -> bool:
    """A table that names no country is of the other's, unless it is plainly Indian."""
    first = area.first
    if bool(first.country) == bool(mention.country):
        return name_key(first.country) == name_key(mention.country)
    unsaid = mention if first.country else first
    return not (unsaid.in_india or unsaid.state_code)


def _takes_bare_code(area: _Area, mention: _Mention) -> bool:
    """A user's 30 is Goa's only if it is headed as a state's code, or is of the same census."""
    if mention.in_india or not area.first.in_india:
        return True
    return not area.first.state_code or any(e.census == mention.census for e in area.mentions)


def _is_namesake(area: _Area, mention: _Mention, parent: str) -> bool:
    first = area.first
    if mention.coded and first.coded:
        # Codes change between censuses, but within one they tell namesakes apart.
        is_district_code = first.official and first.code.endswith(f"-{mention.code}")
        if is_district_code and not parent:
            return True
        placed = parent or mention.name.startswith("#") or mention.level == "country"
        census = mention.census
        twin = any(
            e.census == census and (e.file == mention.file or mention.official)
            for e in area.mentions
        )
        if not placed or twin:
            return False
    of_state = first.official or first.name.startswith("#")
    return area.parent == parent and not (
        of_state and (mention.level == "district") != (first.level == "district")
    )


def _note_apart(mention: _Mention, parent: str, by_code: list[_Area], by_name: list[_Area]) -> None:
    """Say so if a new area may have been meant for one that is already there."""
    if mention.country and mention.level == "country":
        return
    alike = [area for area in by_code if area.parent == parent or not parent]
    if alike and not (mention.official and mention.census <= 2001 and mention.level == "district"):
        other = alike[0].first
        reason = (
            f"has the code {mention.area_code}, as has {other.area} in {other.file}. They are kept "
            "as two areas. If they are one, give both the same name"
        )
    elif alike := [a for a in by_name if not mention.official and not (a.parent and parent)]:
        other = alike[0].first
        if other.file == mention.file and other.census == mention.census:
            return
        reason = (
            f"is not paired with {other.area} ({other.area_code}) in {other.file}, since a name "
            "alone may be another area's. If they are one, give both the same state or code"
        )
    else:
        return
    note(mention.file, mention.area, "used", reason, warning=True)
