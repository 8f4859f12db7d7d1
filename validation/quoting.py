"""Keep the docs' evidence equal to the stored output of `./run validate`.

A page names a stored table by its part and the start of its heading row, on the line above:

    <!-- evidence: reconstruction / Census left out -->
    | Census left out | 1961 | ...

A figure in a sentence, or in a table of the page's own, names its row and column too. It takes the
cell's first number, to the decimals that the page gives it. Add `/ 2` for the second number.

    off by 2.1%<!-- reconstruction / Census left out / Error / Mean -->
"""

import io
import re
import sys
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stdout
from pathlib import Path

ROOT = Path(__file__).parents[1]
STORED = ROOT / "validation/evidence"
_NUMBER = r"[-+]?\d+(?:,\d{3})*(?:\.\d+)?"
_TABLE = r"(?:\|.*\|\n)+"
_QUOTED_TABLE = re.compile(rf"^<!-- evidence: (.+?) -->\n(?:\n?{_TABLE})?", re.MULTILINE)
_QUOTED_FIGURE = re.compile(
    rf"(?:(?<![\w.])({_NUMBER})(%?))?<!-- (?!evidence:)([\w-]+ / [^>]+?) -->"
)


class QuotationError(ValueError):
    """A page names something that no stored output holds."""


def printed_by(part: Callable[[Namespace], None], options: Namespace) -> str:
    """What a part prints, which is also shown as it comes."""
    console = sys.stdout

    class Copy(io.StringIO):
        def write(self, text: str) -> int:
            print(text, end="", file=console, flush=True)
            return super().write(text)

    with redirect_stdout(Copy()) as copy:
        part(options)
    return copy.getvalue()


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.strip("|").split("|")]


def _find(start: str, among: Sequence[str], what: str) -> int:
    """The one that equals `start`, or else the one that begins with it."""
    found = [at for at, text in enumerate(among) if text == start]
    found = found or [at for at, text in enumerate(among) if text.startswith(start)]
    if len(found) != 1:
        raise QuotationError(f"'{start}' starts {len(found)} {what}, among: {'; '.join(among)}")
    return found[0]


def _find_line(start: str, lines: Sequence[str], what: str) -> int:
    """By its first cell, or by more of them with a semicolon between."""
    rows, count = [_cells(line) for line in lines], start.count(";") + 1
    return _find(start, ["; ".join(row[:count]) for row in rows], what)


def _table(stored: Path, part: str, heading: str) -> str:
    if not (file := stored / f"{part}.md").exists():
        raise QuotationError(f"there is no stored output of '{part}'")
    tables = re.findall(f"^{_TABLE}", file.read_text(), re.MULTILINE)
    return str(tables[_find_line(heading, [table.split("\n")[0] for table in tables], "tables")])


def _figure(stored: Path, place: list[str], written: str) -> str:
    if len(place) not in (4, 5) or not written:
        raise QuotationError("it must follow a number, and name a part, table, row and column")
    heads, _, *rows = _table(stored, *place[:2]).splitlines()
    row, column = _find_line(place[2], rows, "rows"), _find(place[3], _cells(heads), "columns")
    numbers = re.findall(rf"(?<![\w.]){_NUMBER}", cell := _cells(rows[row])[column])
    if (which := int(place[4]) if place[4:] else 1) > len(numbers):
        raise QuotationError(f"the cell '{cell}' has no such number")
    number = numbers[which - 1]
    digits = min(len(text.partition(".")[2]) for text in (written, number))
    form = f"{'+' * (written[0] == '+')}{',' * (',' in number + written)}.{digits}f"
    return format(float(number.replace(",", "")), form)


def refreshed(text: str, stored: Path = STORED) -> str:
    """A page with each table and figure as it is stored."""

    def quoted(match: re.Match[str]) -> str:
        place = " ".join(match[match.re.groups].split()).split(" / ")
        try:
            if match.re is _QUOTED_TABLE:
                return f"<!-- evidence: {match[1]} -->\n{_table(stored, place[0], place[-1])}"
            return f"{_figure(stored, place, match[1])}{match[2]}<!-- {match[3]} -->"
        except QuotationError as error:
            raise QuotationError(f"{' / '.join(place)}: {error}") from None

    return _QUOTED_FIGURE.sub(quoted, _QUOTED_TABLE.sub(quoted, text))


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *ROOT.glob("*/README.md")]


def refresh_pages() -> Iterator[str]:
    """Rewrite those that have parted from the stored output, and say which."""
    for page in pages():
        try:
            if (text := refreshed(page.read_text())) != page.read_text():
                page.write_text(text)
                yield f"Refreshed {page.relative_to(ROOT)}. Check that its sentences still hold"
        except QuotationError as error:
            yield f"Could not refresh {page.relative_to(ROOT)}: {error}"
