"""The rows of results/inputs.csv."""

from collections import defaultdict
from collections.abc import Iterable

import pandas as pd

from india_series.readers.account import Line


def account_table(lines: Iterable[Line]) -> pd.DataFrame:
    """For each file a row of its own, which says what was changed, and then one for each part."""
    files = defaultdict(list)
    for line in dict.fromkeys(lines):
        files[line.file].append(line)
    rows = []
    for file, own in sorted(files.items()):
        whole = [line for line in own if not line.part]
        changes = [line for line in own if line.part and line.status == "changed"]
        idle = [line for line in whole if line.status != "used"]
        if idle and len(whole) <= 2 * len(idle):  # under every key that lists it
            rows.append(idle[0])
        else:
            reasons = [line.reason for line in whole if line.status == "used"]
            reasons += [f"{line.part}: {line.reason}" for line in changes]
            rows.append(Line(file, "", "changed" if changes else "used", "; ".join(reasons)))
        rows += [line for line in own if line.part and line.status != "changed"]
    return pd.DataFrame(rows, columns=Line._fields)
