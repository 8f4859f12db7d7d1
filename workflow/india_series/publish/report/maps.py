"""Outlines as SVG paths, which the page holds once for all its maps."""

import numpy as np

from india_series.methods.arrays import Array


def svg_path(rings: list[Array]) -> str:
    """In tenths of a point, as steps from one corner to the next, with north at negative y."""
    parts = []
    for ring in rings:
        steps = np.diff(np.rint(ring * (10, -10)).astype(int), axis=0, prepend=0).ravel().tolist()
        parts.append(f"M{steps[0]} {steps[1]}l{' '.join(map(str, steps[2:]))}z")
    return "".join(parts).replace(" -", "-")
