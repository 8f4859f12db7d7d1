"""Name what a table holds that is not read, and say how to have it read."""

import re
from collections.abc import Collection, Container, Iterable
from pathlib import Path

from india_series.errors import InputError
from india_series.readers.account import NoTableError, UnfitError, config_lines, note
from india_series.readers.cells.headers import WIDEST, Header, find_header, parse_column
from india_series.readers.cells.numbers import is_missing, is_number
from india_series.readers.cells.spans import YEAR, parse_span
from india_series.readers.cells.table import Entry, Table
from india_series.readers.cells.vocabulary import KEYS, measure_in, take_measure
from india_series.readers.files.sheets import Sheet
from india_series.readers.files.text import cell_text, quoted, words

# Columns that number the rows, repeat a label as a code, or follow from the figures that are read.
_NEEDLESS = re.compile(
    r"(s|sl|sr|serial|row)? ?(no|num|number)|index|row|#|unnamed \d+|x|\d|(.* )?(id|code)|\w*id"
    r"|sort order|reference period|freq"
    r"|(.* )?(foot)?notes?|remarks?|comments?|source( year)?|table( name)?|last update"
    r"|(.* )?(flags?|ratio|%|per ?cent(age)?|share|proportion)( .*)?|.* per 1 ?000 (fe)?males"
    r"|(decadal )?variation .*|(natural )?(growth|increase)( rate)?|ngr"
    r"|mid period|time (mid|start|end)|loc type name"
    r"|age ?(grp |group )?(start|end|span|mid|from|to|lower|upper|min|max|width)|(last|end) age"
    r"|n|width|(.* )?(n? ?[mqpdlate] ?x( [no0])?|e [o0] ?x)( official| total| (fe)?males?)?"
    r"|(life )?expecta\w+( .*)?"
)
NO_FIGURES = "holds no figures"
_NOTE_FILE = re.compile(r"read ?me|licen[cs]e|notes?\b|sources?\b|citation|codebook")


def note_unread(
    table: Table, used: Iterable[int] = (), known_layout: bool = False, telling: Container[int] = ()
) -> None:
    """A line for each column that holds something, but for those `used` or already consulted.

    One of words is cause for a warning only if it is `telling`: it may say whom a row is about.
    """
    for row, text in list(table.captions.items())[:3]:
        table.note(f"row {row + 1}", "unused", _caption(text), warning=not known_layout)
    header = table.header
    above = table.sheet.cells[: header.body_row].ravel()
    seen = {words(cell) for cell in (*header.labels, *header.indicators, *above)}
    for theirs in (heading for heading in table.sheet.renamed if words(heading) not in seen):
        table.note(f"columns: {quoted(theirs)}", "unused", "the table has no such heading")
    for index in unread_columns(table, used):
        label = header.labels[index]
        cells = _sample(table, index)
        numbers = _are_numbers(cells)
        numbering = not (label or index) and all(map(str.isdecimal, cells))
        needless = known_layout or _NEEDLESS.fullmatch(words(label)) or numbering
        part = f"column {quoted(label)}" if label else f"column {index + 1}, which has no heading"
        if header.renamed.get(index, "") is None:
            table.note(part, "unused", "passed over, as the config asks")
        elif needless and numbers:
            table.note(part, "unused", "not needed for any estimate")
        elif not needless:
            known = index in header.renamed or KEYS.of(label) or parse_column((label,))
            cause = "no estimate from this table takes it" if known else "the heading is not known"
            holds = "" if numbers else f"holds {_some(cells)}, but "
            advice = (
                "To have it read, give its meaning with columns in the file's entry"
                if label
                else "To have it read, give it a heading"
            )
            doubt = numbers or index in telling
            table.note(part, "unused", f"{holds}{cause}. {advice}", warning=doubt)


def unread_columns(table: Table, used: Iterable[int] = ()) -> list[int]:
    taken = table.consulted | set(used)
    return [
        index
        for index in range(min(len(table.header.labels), WIDEST))
        if index not in taken and _sample(table, index)
    ]


def duplicate_advice(table: Table, rows: tuple[int, int], columns: tuple[int, int]) -> str:
    """What to say of two cells of the sheet that seem to be about the same people."""
    cells, labels, (first, second) = table.sheet.cells, table.header.labels, rows
    if first == second:
        one, other = (labels[column] for column in columns)
        return (
            f". The columns {quoted(one)} and {quoted(other)} are read as the same thing. "
            f"Rename one, or pass over it {config_lines(table.entry, columns={other: None})}"
        )
    differing = [
        index
        for index in unread_columns(table, table.header.columns)
        if cell_text(cells[first, index]) != cell_text(cells[second, index])
        and not _NEEDLESS.fullmatch(words(labels[index]) or "row")
    ]
    named = [index for index in differing if not _are_numbers(_sample(table, index))] or differing
    if not named:
        between = [text for row, text in table.captions.items() if first < row < second]
        return f". {_caption(between[-1])}" if between else ""
    label = labels[named[0]]
    return (
        f". The rows differ under {' and '.join(quoted(labels[index]) for index in named[:3])}, "
        f"which is not read: {quoted(cells[first, named[0]])} and "
        f"{quoted(cells[second, named[0]])}. Keep only the rows that you want, or say what the "
        f"column is {config_lines(table.entry, columns={label: _guess(_sample(table, named[0]))})}"
    )


def _caption(text: str) -> str:
    return (
        f"The caption {quoted(text)} is not read. If it says whom the rows under it are about, "
        "give that in a column"
    )


def remarks_beside(table: Table) -> list[str]:
    """Words in or under the header that are no heading of figures, and may yet give their unit."""
    header, cells = table.header, table.sheet.cells[table.rows[:50]]
    keys = {index for own in header.keys.values() for index in own}
    found = []
    for index, label in enumerate(header.labels):
        filled = _texts(cells[:, index])
        if index in keys or not filled:
            found.append(label)
        elif index not in header.columns and _NEEDLESS.fullmatch(words(label) or "note"):
            found += filled
    return found


def remarks_of(table: Table) -> list[str]:
    """Footnotes, and the labels in columns that are not read."""
    if table.has("record_type"):  # a footnote of the UN's exports is about some one country
        return []
    samples = (_sample(table, index) for index in unread_columns(table))
    labels = [text for cells in samples if len(cells) < 5 for text in cells]
    return [*(text for row, text in table.prose.items() if row > table.rows[-1]), *labels]


def _guess(cells: list[str]) -> str:
    return "census" if all(map(parse_span, cells)) else "area"


def _sample(table: Table, index: int) -> list[str]:
    cells = table.sheet.cells[table.rows, index]
    cells = cells[cells != ""]
    return _texts(cells[:: len(cells) // 200 + 1])


def _texts(cells: Iterable[object]) -> list[str]:
    return [text for text in dict.fromkeys(map(cell_text, cells)) if not is_missing(text)]


def _are_numbers(cells: list[str]) -> bool:
    return sum(map(is_number, cells[:20])) > len(cells[:20]) / 2


def _some(cells: list[str]) -> str:
    return ", ".join(map(quoted, cells[:3])) + " and more" * (len(cells) > 3)


def looks_like_table(sheet: Sheet) -> bool:
    """Whether several of its rows hold numbers in cells of their own, or parted by spaces."""
    if _is_note(sheet):
        return False
    numeric = 0
    for cells in sheet.cells[:200, :50]:
        texts = [text for cell in cells if (text := cell_text(cell))]
        parts = texts if len(texts) > 1 else "".join(texts).split()
        numbers = sum(map(is_number, parts[:50]))
        numeric += len(parts) > 1 and numbers >= (1 if len(texts) > 1 else len(parts) / 2)
        if numeric == 3:
            return True
    return False


def note_sheet(sheet: Sheet, fault: InputError) -> None:
    """For a sheet that is passed over while others of its workbook are read."""
    doubt = not isinstance(fault, NoTableError) and "no data follows" not in str(fault)
    cause = str(fault).removeprefix(sheet.place).lstrip(",: ")
    note(sheet.file, sheet.part(), "unused", cause if doubt else NO_FIGURES, warning=doubt)


def no_table(sheet: Sheet, entry: Entry, needs: str, measures: Collection[str]) -> InputError:
    """The refusal of a sheet with no header that gives any of these measures."""
    header = find_header(sheet, _is_of_words) or _likely_header(sheet)
    keyed = (
        header
        and header.keys
        and any(map(is_number, sheet.cells[header.body_row :, :50][:9].ravel()))
    )
    kind = (
        UnfitError if looks_like_table(sheet) or (keyed and not _is_note(sheet)) else NoTableError
    )
    start = "no header was recognised here or below"
    if header is None:
        return kind(str(sheet.error(0, f"{start}. {needs}")))
    seen = f"The headings are {_listed(list(filter(None, header.labels)))}"
    title = words(" ".join(map(cell_text, sheet.cells[: header.first_row, :50].ravel())))
    unsaid = header.measures and header.measures <= {"count", "rate"} and "count" not in measures
    if unsaid and take_measure(title)[0]:
        needs += ". If the title names one of those, give it as the entry's measure"
    elif unsaid:
        guess = measure_in([Path(sheet.file).stem])
        guess = guess if guess in measures else min(measures)
        cause = f"does not say what its figures are. {seen}. {needs}. If they are {guess}, say so "
        return kind(str(sheet.error(header.first_row, cause + config_lines(entry, measure=guess))))
    known = {*header.columns, *(index for own in header.keys.values() for index in own)}
    below = {
        label: cells
        for index, label in enumerate(header.labels)
        if label and index not in known and not _NEEDLESS.fullmatch(words(label))
        if (cells := _texts(sheet.cells[header.body_row :, index][:50]))
    }
    ours = {label: _guess(cells) for label, cells in below.items()}
    numeric = [label for label in ours if ours[label] == "area" and _are_numbers(below[label])]
    # To guess which of two columns is which, or which rate one holds, might give a wrong number.
    usual = [name for name in ("count", "lx") if name in measures and len(numeric) == 1]
    advice = "Give each one's meaning with columns in the file's entry"
    if usual:
        lines = config_lines(entry, columns=ours | {numeric[0]: usual[0]})
        advice = f"If this is what they hold, say so {lines}"
    seen += f", of which {_listed(list(ours))} could not be understood" * bool(ours)
    if others := sorted(header.measures - {*measures}):
        seen += f". Its figures are read as {', '.join(others)}"
    cause = ". ".join([start, seen, needs, *[advice] * bool(ours)])
    return kind(str(sheet.error(header.first_row, cause)))


def _is_note(sheet: Sheet) -> bool:
    return bool(_NOTE_FILE.match(words(sheet.name or Path(sheet.file).stem)))


def _is_of_words(header: Header) -> bool:
    return not any(is_number(label) and not YEAR.fullmatch(label) for label in header.labels)


def _listed(labels: list[str]) -> str:
    return ", ".join(map(quoted, labels[:30])) + f" and {len(labels) - 30} more" * (
        len(labels) > 30
    )


def _likely_header(sheet: Sheet) -> Header | None:
    """The last row of words before the numbers start."""
    header = None
    for row, cells in enumerate(sheet.cells[:60, :WIDEST]):
        labels = list(map(cell_text, cells))
        if header and any(map(is_number, labels)):
            break
        if sum(map(bool, labels)) > 1 and not any(map(is_number, labels)):
            keys = {key: [index] for index, label in enumerate(labels) if (key := KEYS.of(label))}
            header = Header(row, row + 1, labels, keys, {})
    return header
