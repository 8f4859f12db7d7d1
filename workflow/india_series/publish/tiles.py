"""The states as equal tiles, laid out roughly as on the map. It draws no border."""

from typing import Literal

_GRIDS = {
    "2011": """
        -- 04 01 -- -- -- -- --
        -- 03 02 05 -- 11 -- 12
        08 06 07 09 10 17 18 13
        25 24 23 22 20 19 16 14
        -- 26 27 28 21 -- -- 15
        -- 30 29 34 -- -- -- --
        31 -- 32 33 -- -- 35 --
    """,
    "today": """
        -- 01 37 -- -- -- -- --
        04 03 02 05 -- 11 -- 12
        08 06 07 09 10 17 18 13
        24 23 22 20 19 -- 16 14
        38 27 36 21 -- -- -- 15
        -- 30 29 28 -- -- -- --
        31 -- 32 33 34 -- 35 --
    """,
}
ROWS, COLUMNS = 7, 8
# For tiles too small for a name: India, and then codes 01 to 38.
_LETTERS = """
    IN JK HP PB CH UK HR DL RJ UP BR SK AR NL MN MZ TR ML AS WB
    JH OD CG MP GJ DD DN MH AP KA GA LD KL TN PY AN TG LA DH
"""
LETTERS = {f"{code:02d}": letters for code, letters in enumerate(_LETTERS.split())}


def tile_places(borders: Literal["2011", "today"]) -> dict[str, tuple[int, int]]:
    """Each state's row and column, by its code."""
    return {
        code: (row, column)
        for row, line in enumerate(_GRIDS[borders].strip().splitlines())
        for column, code in enumerate(line.split())
        if code != "--"
    }
