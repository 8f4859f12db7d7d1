"""The UN's exports may hold several records of a country and year, or variants. Choose one."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from india_series.methods.arrays import Array
from india_series.readers.cells.ages import parse_age
from india_series.readers.cells.table import Index, Table
from india_series.readers.cells.vocabulary import ANY_SEX
from india_series.readers.files.text import cell_text, folded, quoted, words

_PROSPECTS = re.compile(r"(loc|var|location|variant) ?id|genc|iso ?3( alpha)?( code)?")
_WHO = ["country", "area", "census", "residence"]
_RECORD = [*_WHO, "record_type", "reliability", "source_year"]


def settle_prospects(table: Table) -> str | None:
    """World Population Prospects' locations are countries. Its usual unit is returned.

    Its CSV files are in thousands, to three decimals, and nowhere say so.
    """
    header = table.header
    if table.has("variant"):
        codes, texts = table.texts(header.keys["variant"][0])
        central = [words(text) in ("medium", "median", "estimates") for text in texts]
        if any(central):
            table.rows = table.rows[np.array(central)[codes]]
            for text in (text for text, kept in zip(texts, central, strict=True) if not kept):
                table.note(f"variant {quoted(text)}", "unused", "only the medium variant is read")
        else:
            table.consulted.discard(header.keys["variant"][0])
    if not any(_PROSPECTS.fullmatch(words(label)) for label in header.labels):
        return None
    if not table.has("country") and len(header.keys.get("area", [])) == 1:
        header.keys["country"] = header.keys.pop("area")
    column = next((i for i in header.columns if words(header.labels[i]).startswith("pop")), None)
    if column is None or not table.has("variant"):
        return None
    table.sheet = replace(table.sheet, decimal=table.sheet.decimal or _mark(table, column))
    return (
        "thousands" if (np.nan_to_num(table.figures([column])[0], posinf=0) % 1 > 0).any() else None
    )


def _mark(table: Table, column: int) -> str | None:
    cells = table.sheet.cells[table.rows[:1000], column]
    return None if any("," in cell_text(cell) for cell in cells) else "."


def choose_records(table: Table) -> None:
    """Keep censuses before estimates, then the most complete, de jure ones and the latest."""
    if not table.has("record_type"):
        return

    def column(key: str) -> "pd.Categorical[str]":
        if not table.has(key):
            return pd.Categorical([""] * len(table.rows))
        codes, texts = table.texts(table.header.keys[key][0], fill_down=key != "reliability")
        return pd.Categorical(np.array(texts, dtype=object)[codes])

    rows = pd.DataFrame({key: column(key) for key in _RECORD})
    record = rows.groupby(_RECORD, sort=False, observed=True).ngroup().to_numpy()
    records = rows.drop_duplicates().astype(str).reset_index(drop=True)
    kind = records["record_type"].map(folded)
    covered, parted = _completeness(table, record.astype(np.intp))
    merits: dict[str, Any] = {
        "is_census": kind.str.contains("census"),
        "covered": covered,
        "parted": parted,
        "statuses": pd.Series(column("status")).groupby(record).nunique(),
        "in_full": kind.str.contains(r"\bcomplete"),
        "de_jure": kind.str.contains("de.jure"),
        "final": records["reliability"].map(folded).str.contains("final"),
    }
    ranked = records.assign(**merits).sort_values([*merits, "source_year"], kind="stable")
    kept = ~ranked.duplicated(_WHO, keep="last").sort_index()
    has_census = merits["is_census"].groupby([records["country"], records["area"]]).transform("any")
    kept &= merits["is_census"] | ~has_census
    table.records = np.full(len(table.sheet.cells), -1)
    table.records[table.rows] = records.groupby(_RECORD[len(_WHO) :]).ngroup().to_numpy()[record]
    table.rows = table.rows[kept.to_numpy()[record]]
    for *who, name, _, reported in records.loc[~kept, _RECORD].to_numpy():
        reason = (
            f"the record '{folded(name)}', reported in {reported}, was passed over for a census or "
            "a fuller or later record. To use it, keep only its rows"
        )
        table.note(", ".join(part for part in who if part not in ("", "Total")), "unused", reason)


def _completeness(table: Table, record: Index) -> tuple[Array, Array]:
    """The years of age that each record covers, and the fives to 80 at which it parts them."""
    if not table.has("age"):
        return np.zeros(record.max() + 1), np.zeros(record.max() + 1)
    age, texts = table.texts(table.header.keys["age"][0], fill_down=False)
    starts, ends = np.array([parse_age(text) or (-1, -1) for text in texts]).T[..., None]
    sex = np.zeros(len(record), dtype=np.intp)
    if table.has("sex"):
        codes, names = table.texts(table.header.keys["sex"][0])
        sex = np.array([{"male": 0, "female": 1}.get(ANY_SEX.of(n) or "", 2) for n in names])[codes]
    given = np.zeros((record.max() + 1, 3, len(texts)), dtype=np.float32)
    given[record, sex, age] = 1
    given[given[:, :2].sum(axis=(1, 2)) > 0, 2] = 0
    years, fives = np.arange(100), np.arange(0, 85, 5)
    covered, parted = (  # both sexes together count only in a record that has no other
        (given @ marks.astype(np.float32) > 0).sum(axis=2) @ np.array([1, 1, 0.001])
        for marks in ((starts <= years) & (years < ends), starts == fives)
    )
    return covered, parted
