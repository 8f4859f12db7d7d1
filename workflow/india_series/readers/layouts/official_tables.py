"""Tell the Census of India's tables apart, by their titles and table codes."""

import re

from india_series.readers.files.sheets import Sheet
from india_series.readers.files.text import cell_text, folded

_READ = {("c", 2), ("c", 8), ("c", 13), ("c", 14)}
_TITLE = re.compile(r"(?:table ?:? ?)?([a-h]|hh|sc|st) ?- ?([0-9]{1,2})(?![0-9])[ :.-]*(.{12,})")
_CODE = re.compile(r"([a-h])([0-9]{2})([0-9]{2}) ?(sc|st)?")
_PART_OF_PEOPLE = re.compile(r"scheduled|\b(sc|st)\b|religio|disabled|slum")
NEEDED = (
    "What is needed is a population by age and sex (table C-13, C-14 or C-8) "
    "or by age, sex and marital status (table C-2)"
)


def unrelated_table(sheet: Sheet) -> tuple[int, str] | None:
    """The row that names a table we do not read, and what to say of it.

    Some have ages and sexes too, but count only a part of the people.
    """
    for row, cells in enumerate(sheet.cells[:30, :40]):
        texts = [(column, folded(cell)) for column, cell in enumerate(cells) if cell != ""]
        for column, text in texts:
            if len(texts) <= 2 and (title := _TITLE.fullmatch(text)):
                if (title[1], int(title[2])) in _READ and not _PART_OF_PEOPLE.search(title[3]):
                    continue
                name = f"{title[1].upper()}-{int(title[2])}"
                return row, f"this is census table {name}, '{cell_text(cells[column])}'. {NEEDED}"
        if len(texts) > 5 and (code := _CODE.fullmatch(texts[0][1])):
            # The code ends with the table's number, except in C1300.
            number = int(code[3]) or int(code[2])
            if (code[1], number) in _READ and not code[4]:
                return None
            name = f"{code[1]}-{number} {code[4] or ''}".upper().strip()
            return row, f"this is census table {name}. {NEEDED}"
    return None
