"""Made-up stable populations, laid out as the Census of India and UNdata lay out theirs."""

import csv
from dataclasses import dataclass
from functools import cache

import numpy as np

from india_series.methods.model_tables import matching_table
from india_series.readers.models import model_family

SEXES = ("male", "female")
FIVES = [(f"{age}-{age + 4}", age, age + 5) for age in range(0, 80, 5)] + [("80+", 80, 101)]
SINGLES = [(age, age, age + 1) for age in range(100)] + [("100+", 100, 101)]
C8_AGES = [("0-6", 0, 7), *SINGLES[7:20], *FIVES[4:]]
C2_AGES = [("0-9", 0, 10), *FIVES[2:]]
STATUSES = ("never_married", "currently_married", "widowed", "separated", "divorced", "unspecified")
UNSTATED = 7  # in each residence and sex


@cache
def life_table(sex, e0):
    family = model_family("West", sex)
    return matching_table(family, family.expectancy(0), e0)


@cache
def survival(sex, e0):
    """Survival to the middle of each year of age, with the model's years lived in each group."""
    table = life_table(sex, e0)
    middles = np.arange(101) + 0.5
    lived = np.interp(middles, table.ages, table.survivors)
    lived[80:] *= np.exp(-(middles[80:] - 80) / table.expectancy(80))
    for start, end, years in zip(
        table.ages, [*table.ages[1:], 101], table.years_lived, strict=True
    ):
        lived[start:end] *= years / lived[start:end].sum()
    return lived


@dataclass(frozen=True)
class Area:
    state: int = 9
    district: int = 0
    name: str = "UTTAR PRADESH"
    girls_born: float = 40_000  # each year, in 2011
    growth: float = 0.015
    e0: float = 62
    rural_share: float = 0.7

    def people(self, year=2011):
        """Counts by residence (total, rural, urban), sex and single age."""
        born = self.girls_born * np.exp(self.growth * (year - 2011.5 - np.arange(101)))
        whole = np.array(
            [1.05 * born * survival("male", self.e0), born * survival("female", self.e0)]
        )
        rural, urban = (np.rint(whole * part) for part in (self.rural_share, 1 - self.rural_share))
        return np.array([rural + urban, rural, urban], dtype=int)

    def unstated(self):
        rural, urban = (UNSTATED * (part > 0) for part in (self.rural_share, 1 - self.rural_share))
        return np.array([[rural + urban] * 2, [rural] * 2, [urban] * 2])

    def statuses(self, year=2011):
        """Counts by residence, status, sex and single age."""
        people, ages = self.people(year)[1:], np.arange(101) + 0.5
        married_by = np.array([[25], [20]])
        single = np.where(ages < 10, 1, 0.01 + 0.99 / (1 + np.exp((ages - married_by) / 1.5)))
        spouses = [(survival("female", self.e0), -5, 20), (survival("male", self.e0), 5, 25)]
        alive = np.array([np.interp(ages + gap, ages, s) / s[wed] for s, gap, wed in spouses])
        never = np.rint(people * single)
        widowed = np.rint((people - never) * (1 - alive.clip(max=1)))
        parted = np.floor((people - never - widowed) / 200)
        parts = [never, people - never - widowed - 2 * parted, widowed, parted, parted, 0 * parted]
        by_residence = np.stack(parts, axis=1).astype(int)
        return np.concatenate([by_residence.sum(axis=0, keepdims=True), by_residence])

    def labels(self, digits=3):
        if self.district:
            serial = self.district % 50 + 1 if digits == 3 else self.district  # the code in 2001
            name = f"District - {self.name} ({serial:02d})"
        else:
            name = f"State - {self.name} ({self.state:02d})" if self.state else "India"
        return [f"{self.state:02d}", f"{self.district:0{digits}d}", name]


@dataclass(frozen=True)
class State(Area):
    """The sum of its districts."""

    districts: tuple = ()

    def people(self, year=2011):
        return sum(district.people(year) for district in self.districts)

    def unstated(self):
        return sum(district.unstated() for district in self.districts)

    def statuses(self, year=2011):
        return sum(district.statuses(year) for district in self.districts)


def state_with_districts(count=2, state=9, first_code=175):
    districts = tuple(
        Area(state, first_code + n, f"Zila {first_code + n}", 30_000 + 137 * n, 0.01 + n % 5 / 400)
        for n in range(count)
    )
    name = "UTTAR PRADESH" if state == 9 else f"RAJYA {state}"
    return [State(state, name=name, districts=districts), *districts]


def _with_persons(counts):
    return np.concatenate([counts.sum(axis=-1, keepdims=True), counts], axis=-1).ravel().tolist()


def _by_age(counts, unstated, ages):
    yield "All ages", counts.sum(axis=-1) + unstated
    for label, start, end in ages:
        yield label, counts[..., start:end].sum(axis=-1)
    yield "Age not stated", unstated


def c13(areas, ages=SINGLES, stacked=False, year=2011):
    """Table C-13, or C-14 with `FIVES`."""
    parts, sexes = ("Total", "Rural", "Urban"), ("Persons", "Males", "Females")
    keys = ["Table", "State", "Distt.", "Area Name", "Age" if ages is SINGLES else "Age-group"]
    rows = [[*keys, *(f"{part} {sex}" for part in parts for sex in sexes)]]
    if stacked:
        number = 13 if ages is SINGLES else 14
        rows = [
            ["", "", "", "", f"C-{number} POPULATION BY AGE, RESIDENCE AND SEX "],
            [*keys, *(cell for part in parts for cell in (part, "", ""))],
            ["Name", "Code", "Code"],
            [*[""] * 5, *sexes * 3],
            [*[""] * 4, *range(1, 11)],
            [],
            [],
        ]
    for area in areas:
        start = ["C3713" if ages is SINGLES else "C4114", *area.labels()]
        by_age = _by_age(area.people(year), area.unstated(), ages)
        rows += [[*start, age, *_with_persons(counts)] for age, counts in by_age]
    return rows


def c8(areas):
    """Table C-8 of 2001."""
    keys = ["Table Name", "State Code", "Distt Code", "Tehsil Code", "State Name", "Area", "Age"]
    counts = [
        f"{kind} {sex}"
        for kind in ("Total", "Illiterate")
        for sex in ("Person", "Males", "Females")
    ]
    rows = [[], [], [*keys, *counts]]
    for area in areas:
        state, district, name = area.labels(digits=2)
        for part, residence in enumerate(("Total", "Rural", "Urban")):
            for age, people in _by_age(area.people(2001)[part], area.unstated()[part], C8_AGES):
                figures = _with_persons(np.array([people, people // 3]))
                rows.append(["C2308", state, district, "0000", name, residence, age, *figures])
    return rows


def c2(areas, official=False):
    """Table C-2, under the workbook's six header rows or a rewritten one."""
    kinds, sexes = ("total", *STATUSES), ("persons", "males", "females")
    keys = ["state_code", "district_code", "area_name", "region_type", "age_group"]
    rows = [[*keys, *(f"{kind}_{sex}" for kind in kinds for sex in sexes)]]
    if official:
        headings = [cell for kind in kinds for cell in (kind.replace("_", " ").title(), "", "")]
        rows = [
            ["", "", "", "C-2 MARITAL STATUS BY AGE AND SEX"],
            ["Table", "State", "Distt.", "Area Name", "Total/", "Age-", "Marital status"],
            ["Name", "Code", "Code", "", "Rural/", "group", *headings],
            ["", "", "", "", "Urban/", "", *[sex.title() for sex in sexes] * 7],
            [*[""] * 5, *range(1, 23)],
            [],
        ]
    for area in areas:
        start, statuses = ["C0402"] * official + area.labels(), area.statuses()
        for part, residence in enumerate(("Total", "Rural", "Urban")):
            counts = np.concatenate([statuses[part].sum(axis=0, keepdims=True), statuses[part]])
            unstated = np.outer([1, 1, 0, 0, 0, 0, 0], area.unstated()[part])
            young = [(f"Less than {age}", counts[..., :age].sum(axis=-1)) for age in (18, 21)]
            for age, figures in [*_by_age(counts, unstated, C2_AGES), *young]:
                rows.append([*start, residence, age, *_with_persons(figures)])
    return rows


def undata(area, years=(1990, 2000), marital=False):
    """UNdata's export by age, with single ages beside groups, or by marital status."""
    keys = ["Country or Area", "Year", "Area", "Sex", *["Marital status"] * marital, "Age"]
    rows = [[*keys, "Record Type", "Reliability", "Source Year", "Value", "Value Footnotes"]]
    names = ["Single (never married)", "Married", "Widowed and not remarried"]
    names += ["Married but separated", "Divorced and not remarried", "Unknown"]
    for year in years:
        source = ["Census - de jure - complete tabulation", "Final figure, complete", year + 2]
        for index, sex in enumerate(SEXES):
            tables = [([], area.people(year)[0, index])]
            if marital:
                statuses = zip(names, area.statuses(year)[0, :, index], strict=True)
                tables = [(["Total"], tables[0][1]), *(([name], own) for name, own in statuses)]
            for status, counts in tables:
                ages = [("Total", 0, 101), *FIVES, *SINGLES * (not marital)]
                for age, start, end in sorted(ages, key=lambda age: age[1]):
                    label = str(age).replace("-", " - ").replace("+", " +")
                    whom = [area.name, year, "Total", sex.title(), *status, label]
                    rows.append([*whom, *source, counts[start:end].sum(), "1,2"])
    return [*rows, [], ["footnoteSeqID", "Footnote"], ["1", "Made up, for a test."], ["2", "All."]]


def tidy(area, years=(2011,), ages=FIVES):
    """A user's own long table."""
    return [["area", "census", "sex", "age", "count"]] + [
        [area.name, year, sex, age, int(area.people(year)[0, index, start:end].sum())]
        for year in years
        for index, sex in enumerate(SEXES)
        for age, start, end in ages
    ]


def write(path, rows, encoding="utf-8", **dialect):
    """Save as CSV or as a workbook, by the path's suffix."""
    if path.suffix == ".xls":
        import xlwt

        book = xlwt.Workbook()
        sheet = book.add_sheet("Sheet1")
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                sheet.write(number, column, cell)
        book.save(path)
    elif path.suffix == ".xlsx":
        import openpyxl

        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)
    else:
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, **{"lineterminator": "\n"} | dialect).writerows(rows)
    return path
