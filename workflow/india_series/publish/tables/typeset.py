"""The series by decade, as Markdown and as LaTeX that needs no package."""

import re
from collections.abc import Callable, Iterator

import pandas as pd

from india_series.names import PRINTED
from india_series.publish.tables.cells import SeriesTable, series_table

_LATEX = {
    **{mark: f"\\{mark}" for mark in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "-": "-{}",  # two would join into a dash
    "–": "--",
}


def latex_text(text: str) -> str:
    return re.sub(r"-(?=-)|[&%$#_{}\\^~<>|–]", lambda m: _LATEX[m[0]], " ".join(text.split()))


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_{}\[\]<>|&$^~#!])", r"\\\1", " ".join(text.split()))


def _note(table: SeriesTable, supplied: list[str]) -> str:
    drawn = any(entry.interval for entries in table.rows.values() for entry in entries)
    parts = [
        "Ranges are 90% intervals." * drawn,
        f"A starred number {PRINTED}.",
        f"Built with your own tables: {', '.join(supplied)}." * bool(supplied),
    ]
    return " ".join(filter(None, parts))


def markdown(scenario: str, table: SeriesTable, note: str) -> Iterator[str]:
    def line(*cells: str) -> str:
        return f"| {' | '.join(map(markdown_text, cells))} |"

    yield f"## India, scenario {markdown_text(scenario)}\n"
    yield line("Indicator", "Unit", *table.decades)
    yield line("---", "---", *["---:"] * len(table.decades))
    for labels, entries in table.rows.items():
        cells = (x.value + "*" * x.printed + (x.interval and f" ({x.interval})") for x in entries)
        yield line(*labels, *cells)
    yield f"\n{markdown_text(note)}\n"


def latex(scenario: str, table: SeriesTable, note: str) -> Iterator[str]:
    def line(*cells: str) -> str:
        return " & ".join(cells) + r" \\"

    yield r"\begin{table}[p]\centering\scriptsize\setlength{\tabcolsep}{2pt}"
    yield rf"\caption{{India, scenario {latex_text(scenario)}}}"
    yield rf"\begin{{tabular}}{{l{'c' * len(table.decades)}}}\hline"
    yield line("", *table.decades) + r" \hline"
    for (label, unit), entries in table.rows.items():
        name, _, sex = label.partition(", ")
        yield line(name, *(x.value + r"\rlap{*}" * x.printed for x in entries))
        small = (rf"{{\tiny {latex_text(x.interval)}}}" if x.interval else "" for x in entries)
        yield line(rf"\quad {sex} {{\tiny({unit})}}", *small) + "[3pt]"
    yield r"\hline\end{tabular}\par\smallskip"
    yield latex_text(note)
    yield "\\end{table}\n"


def typeset(
    series: pd.DataFrame,
    style: Callable[[str, SeriesTable, str], Iterator[str]],
    supplied: list[str],
) -> str:
    tables = {name: series_table(series, name) for name in series["scenario"].unique()}
    return "\n".join(
        line
        for name, table in tables.items()
        for line in style(name, table, _note(table, supplied))
    )
