"""Know the same area in different files and censuses."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pandas as pd

from india_series.readers.cells.areas import INDIA
from india_series.readers.files.text import words
from india_series.readers.layouts.blocks import Block

_DESCRIPTION = ["area_code", "area", "level", "census", "official", "in_india"]


def with_common_codes(tables: dict[str, Block]) -> dict[str, Block]:
    """Give each area one code, and the name and level that it has in its latest census."""
    keys = pd.concat([block.keys[_DESCRIPTION] for block in tables.values()], ignore_index=True)
    which = keys.groupby(_DESCRIPTION, sort=False).ngroup().to_numpy()
    areas = keys.drop_duplicates().reset_index(drop=True)
    areas["area_code"] = _district_codes(areas)
    india = (areas["level"] == "country") & areas["in_india"]
    if india.any():
        areas.loc[india, "area_code"] = min(areas.loc[india, "area_code"])  # INDIA if any has it
    same = areas["area_code"].str.casefold()
    latest = areas.assign(same=same, named=areas["area"] != areas["area_code"]).sort_values(
        ["official", "named", "census", "level", "area", "area_code"]
    )
    chosen = latest.groupby("same").agg(
        area_code=("area_code", "last"),
        area=("area", "last"),
        level=("level", "last"),
        in_india=("in_india", "max"),
    )
    common = chosen.reindex(same).iloc[which]
    ends = np.cumsum([len(block.keys) for block in tables.values()])
    return {
        kind: replace(
            block,
            keys=block.keys.assign(
                **common.iloc[end - len(block.keys) : end].reset_index(drop=True)
            ),
        )
        for (kind, block), end in zip(tables.items(), ends, strict=True)
    }


def _district_codes(areas: pd.DataFrame) -> list[str]:
    """Districts were numbered within their state until 2001, and through all India in 2011.

    So an earlier district takes the code of its later namesake in the state, and if there is none
    it keeps two digits, which no later district has.
    """
    districts = (areas["level"] == "district") & areas["official"]
    earlier = (
        districts & (areas["census"] <= 2001) & areas["area_code"].str.fullmatch(r"\d\d-0\d\d")
    )
    later: dict[tuple[str, str], set[str]] = defaultdict(set)
    if earlier.any():
        for code, name in areas.loc[districts & ~earlier, ["area_code", "area"]].to_numpy():
            later[code[:2], words(name)].add(code)
    codes = areas["area_code"].tolist()
    for index in np.flatnonzero(earlier):
        code = codes[index]
        namesakes = later[code[:2], words(areas["area"].iloc[index])]
        codes[index] = min(namesakes) if len(namesakes) == 1 else f"{code[:3]}{code[4:]}"
    return codes


def aliases(keys: pd.DataFrame) -> dict[str, str]:
    """The code behind each way of naming just one area. A state goes before a district."""
    areas = keys[["area_code", "area", "level"]].drop_duplicates().to_numpy()
    names = {code: name for code, name, _ in areas}
    found: dict[str, dict[bool, set[str]]] = defaultdict(lambda: defaultdict(set))
    for code, name, level in areas:
        forms = [name, "india"] if code == INDIA else [name]
        if level == "district" and code[:2] in names:
            forms.append(f"{names[code[:2]]}-{name}")
        if code[:2].isdecimal():
            forms.append("-".join(part.lstrip("0") or "0" for part in code.split("-")))
        for form in forms:
            found[form.casefold()][level == "district"].add(code)
    first = {form: by_level[min(by_level)] for form, by_level in found.items()}
    single = {form: min(codes) for form, codes in first.items() if len(codes) == 1}
    return single | {code.casefold(): code for code in names}
