"""A DataFrame as the CSV that it would be saved as."""

import pandas as pd


def as_csv(frame: pd.DataFrame) -> str:
    """Stacked headings are joined, and the index is kept unless it only numbers the rows."""
    if frame.empty:
        return ""
    index = frame.index
    numbered = index.name is None and index.equals(pd.RangeIndex(len(frame)))
    repeated = set(index.names) <= set(frame.columns.to_flat_index())  # set_index(drop=False)
    headings = [
        " ".join(str(part) for part in label if not str(part).startswith("Unnamed: "))
        if isinstance(label, tuple)
        else str(label)
        for label in frame.columns
    ]
    flat = frame.set_axis(headings, axis="columns")
    return flat.to_csv(index=not (numbered or repeated), lineterminator="\n")
