"""A known table, written in random mixtures of layouts, gives the same figures back."""

import csv
import io
import random
from itertools import groupby, product

import pytest

from tests.readers.reading import FEMALES, LABELS, MALES, read_under, write_text

SPELLINGS = {
    "32": ["Kerala", "KERALA*", "14. Kerala"],
    "33": ["Tamil Nadu", "Tamilnadu", "Tamil Nadu (a)"],
    "00": ["India", "All India"],
    "cbr": ["CBR", "Birth rate", "Crude Birth Rate (CBR)"],
    "imr": ["IMR", "Infant mortality rate"],
    "q5": ["U5MR", "Under-five mortality rate"],
    "e0": ["e0", "Life expectancy at birth"],
    "count": ["Population"],
    "male": ["Male", "Males", "Men"],
    "female": ["Female", "FEMALES"],
    "both": ["Persons", "Both sexes"],
    "total": ["Total", "Combined"],
    "urban": ["Urban"],
    2012: ["2012", "2012-13", "2012/13"],
    2013: ["2013", "2013*"],
    2001: ["2001"],
    2011: ["2011", "2011 +"],
    "2011-15": ["2011-15", "2011–2015", "2011 to 2015"],
    "2016-20": ["2016-20"],
}
HEADINGS = {
    "area": ["State", "States/UTs", "India/State/Union Territory"],
    "year": ["Year", "Period"],
    "sex": ["Sex", "Gender"],
    "residence": ["Residence", "TRU"],
    "measure": ["Indicator", "Variable"],
    "age": ["Age", "Age group"],
}
SEEDS = 40
LEVELS = {"cbr": 20, "imr": 40, "q5": 50, "e0": 65, "count": 16_000_000}
# The values of each facet, in the order of the headings.
TABLES = {
    "state_rates": (["32", "33"], [2012, 2013], ["both"], ["total", "urban"], ["cbr", "imr"], [""]),
    "state_mortality": (
        ["32", "33"],
        ["2011-15", "2016-20"],
        ["male", "female"],
        ["total"],
        ["q5", "e0"],
        [""],
    ),
    "state_censuses": (
        ["32", "33"],
        [2001, 2011],
        ["male", "female"],
        ["total", "urban"],
        ["count"],
        [""],
    ),
    "srs": (["00", "32"], [2012, 2013], ["both"], ["total", "urban"], ["cbr", "imr"], [""]),
    "census_totals": (
        ["00"],
        [2001, 2011],
        ["male", "female"],
        ["total", "urban"],
        ["count"],
        [""],
    ),
    "files": (["32"], [2001, 2011], ["male", "female"], ["total"], ["count"], LABELS),
}


def known_table(key, draw):
    """Any facet but the sexes of a count may be cut to its first value."""
    values = [own[:1] if draw.random() < 0.4 else own for own in TABLES[key]]
    values[5] = TABLES[key][5]
    values[2] = TABLES[key][2] if values[4] == ["count"] else values[2]
    table = {}
    for cell in product(*values):
        by_age = cell[5] and (MALES if cell[2] == "male" else FEMALES)[LABELS.index(cell[5])]
        level = (by_age or LEVELS[cell[4]]) * draw.uniform(0.9, 1.1)
        table[cell] = round(level, -2 if cell[4] == "count" else 1)
    return dict(zip(HEADINGS, values, strict=True)), table


def as_text(rows):
    csv.writer(text := io.StringIO(), lineterminator="|").writerows(rows)
    return text.getvalue()


def written(values, table, draw):
    """The sheets and the entry. Each facet is in cells, headings, sheets, title or entry."""
    name = {value: draw.choice(own) for value, own in SPELLINGS.items()} | {a: a for a in LABELS}
    counts, places, entry, title = values["measure"] == ["count"], {}, {}, []
    for facet, own in values.items():
        choices = ["cells", "headings"] + ["sheets"] * ("sheets" not in places.values())
        choices += ["title", "entry"] * (len(own) == 1)
        if own in ([""], ["count"]) or (own in (["both"], ["total"]) and draw.random() < 0.7):
            continue
        place = places[facet] = draw.choice(choices[:2] if facet == "age" else choices)
        if place == "entry":
            entry[facet] = name[own[0]] if facet in ("area", "year") else own[0]
        elif place == "title":
            title.append(name[own[0]])
    scale, unit = 1, ""
    if "e0" not in values["measure"] and draw.random() < 0.5:
        scale, unit = (1000, "(in thousands)") if counts else (10, "(%)")
    in_title = draw.random() < 0.5
    at = {
        place: [n for n, f in enumerate(values) if places.get(f) == place]
        for place in ("cells", "headings", "sheets")
    }
    draw.shuffle(at["cells"]), draw.shuffle(at["headings"])
    sheets, stacked = {}, draw.random() < 0.5
    for sheet in dict.fromkeys(tuple(cell[n] for n in at["sheets"]) for cell in table):
        own = {
            cell: v for cell, v in table.items() if tuple(cell[n] for n in at["sheets"]) == sheet
        }
        grid = {
            tuple(tuple(c[n] for n in at[p]) for p in ("cells", "headings")): v
            for c, v in own.items()
        }
        downs = list(product(*(list(values.values())[n] for n in at["cells"])))
        across = list(product(*(list(values.values())[n] for n in at["headings"])))
        keys = [draw.choice(list(HEADINGS.values())[n]) for n in at["cells"]]
        parts = [[name[value] for value in each] or ["Value"] for each in across]
        for each in parts:
            each[-1] += "" if in_title or not unit else f" {unit}"
        head = [[*keys, *map(" ".join, parts)]]
        if stacked and len(parts) > 1 and len(parts[0]) > 1:
            upper = [
                c
                for top, run in groupby(p[0] for p in parts)
                for c in [top, *[""] * (len(list(run)) - 1)]
            ]
            head = [[*keys, *upper], [*[""] * len(keys), *(" ".join(p[1:]) for p in parts)]]
        body = [
            [*(name[v] for v in down), *(f"{grid[down, a] / scale:.9g}" for a in across)]
            for down in downs
        ]
        above = [[f"Table 3: {', '.join(title)}"]] * bool(title) + [[unit]] * bool(
            in_title and unit
        )
        label = name[sheet[0]].translate(str.maketrans("/", "-", "*")) if sheet else "Sheet1"
        sheets[label] = as_text([*above, *head, *body, *[["Source: made up"]] * draw.randrange(2)])
    return sheets if at["sheets"] or draw.random() < 0.2 else sheets["Sheet1"], entry


def plainly(values, table):
    used = [n for n, own in enumerate(values.values()) if own not in ([""], ["count"])]
    head = [[*(list(HEADINGS.values())[n][0] for n in used), "value"]]
    rows = [[*(SPELLINGS.get(cell[n], [cell[n]])[0] for n in used), v] for cell, v in table.items()]
    return as_text(head + rows)


@pytest.mark.parametrize("key", TABLES)
def test_any_mixture_of_layouts(tmp_path, key):
    def under(key, text, **entry):
        return read_under(key, [{"path": write_text(tmp_path / "table", text), **entry}])

    for seed in range(SEEDS):
        draw = random.Random(seed)
        values, table = known_table(key, draw)
        plain = under(key, plainly(values, table)).result
        wanted = [v for c, v in table.items() if c[3] == "total" and (key != "srs" or c[0] == "00")]
        if key != "files":
            read = [
                v for each in plain.values() for v in (each if isinstance(each, list) else [each])
            ]
            assert sorted(read) == sorted(wanted)
        text, entry = written(values, table, draw)
        assert under(key, text, **entry).result == plain, (seed, text, entry)
