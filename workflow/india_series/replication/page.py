"""The text of docs/replication.md, from the ledger."""

from collections.abc import Iterable, Sequence

import pandas as pd

from india_series.home import package_file
from india_series.names import PAPERS
from india_series.replication.ledger import STEP_TEST
from india_series.replication.status import AGREEING, STATUSES, TESTED
from india_series.replication.tolerances import DESCRIPTIONS


def _markdown(header: Sequence[str], lines: Iterable[Sequence[object]]) -> str:
    rows = [header, ["---"] * len(header), *lines]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in rows)


def _share(cells: pd.DataFrame) -> str:
    tested = cells["status"].isin(TESTED).sum()
    return f"{cells['status'].isin(AGREEING).sum() / tested:.1%}" if tested else ""


def _counts(label: str, groups: Iterable[tuple[object, pd.DataFrame]]) -> str:
    lines = [
        [name, len(cells), *((cells["status"] == s).sum() or "" for s in STATUSES), _share(cells)]
        for name, cells in groups
    ]
    return _markdown([label, "Cells", *(f"`{status}`" for status in STATUSES), "Agree"], lines)


def _causes(cells: pd.DataFrame) -> str:
    lines = []
    for status in STATUSES[len(AGREEING) :]:
        for note, group in cells[cells["status"] == status].groupby("note", sort=False):
            where = "; ".join(group["table"].unique())
            if status == "erratum":
                first = group.iloc[0]
                where += f": {first['row']}, {first['column']}, printed {first['published']:g}"
            lines.append([f"`{status}`", len(group), where, note])
    return _markdown(["Status", "Cells", "Where", "Cause"], lines)


def page(table: pd.DataFrame) -> str:
    papers = {title: table[table["paper"] == name] for name, title in PAPERS.items()}
    (bhat_title, bhat), *companions = papers.items()
    by_step = bhat["table"].str.endswith(STEP_TEST)
    summary = [
        (f"{bhat_title}, whole chain", bhat[~by_step]),
        (f"{bhat_title}, step by step", bhat[by_step]),
        *companions,
        ("All", table),
    ]
    sections = [
        f"## {title}\n\n{_counts('Table', cells.groupby('table'))}\n\n{_causes(cells)}"
        for title, cells in papers.items()
    ]
    template = package_file("replication/page.md").read_text(encoding="utf-8")
    return template.format(
        cells=len(table),
        tested=table["status"].isin(TESTED).sum(),
        share=_share(table),
        summary=_counts("Paper", summary),
        tolerances=_markdown(["Quantity", "Tolerance"], DESCRIPTIONS.items()),
        papers="\n\n".join(sections),
    )
