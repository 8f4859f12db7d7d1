"""Put each line's name beside it, wherever the numbers have taken the lines."""

from dataclasses import dataclass

import numpy as np

from india_series.methods.arrays import Array
from india_series.publish.figures.style import LABEL_SIZE

_LETTER_WIDTH, _LINE_HEIGHT = 0.6 * LABEL_SIZE, 1.25 * LABEL_SIZE
_DIRECTIONS = np.array([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (1, -1), (-1, 1), (-1, -1)])
_GAPS = np.array([5, 12, 21, 32])


@dataclass(frozen=True)
class Place:
    """Positions in points from the panel's lower left corner."""

    centre: Array
    leader: Array | None  # the two ends of a line to the label, where it could be mistaken


def _traced(line: Array) -> Array:
    """Points all along a line."""
    along = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
    steps = np.linspace(0, along[-1], int(along[-1] / 3) + 1)
    return np.column_stack([np.interp(steps, along, line[:, axis]) for axis in (0, 1)])


def _clearance(centres: Array, half: Array, points: Array) -> Array:
    """The distance from each box to the nearest of the points: 0 if one lies in it."""
    if not len(points):
        return np.full(len(centres), np.inf)
    # In place and in single precision, since this is a fifth of all drawing otherwise.
    boxes, ink = (np.ascontiguousarray(each.T, np.float32) for each in (centres, points))
    gaps = ink[:, :, None] - boxes[:, None, :]
    np.abs(gaps, out=gaps)
    gaps -= half.astype(np.float32)[:, None, None]
    gaps *= gaps > 0
    gaps *= gaps
    return np.sqrt((gaps[0] + gaps[1]).min(axis=0), dtype=float)


def place_labels(lines: list[Array], names: list[str], panel: Array) -> dict[int, Place]:
    """A place for each line that has a name: clear of all ink, and nearest to its own line."""
    ink = [_traced(line) for line in lines]
    boxes: list[tuple[Array, Array]] = []
    leaders: list[Array] = []
    places = {}
    for index in sorted((i for i, name in enumerate(names) if name), key=lambda i: len(ink[i])):
        rows, own = names[index].split("\n"), ink[index]
        half = np.array([_LETTER_WIDTH * max(map(len, rows)), _LINE_HEIGHT * len(rows)]) / 2
        others = np.vstack([np.empty((0, 2)), *ink[:index], *ink[index + 1 :], *leaders])
        picks = np.linspace(0, len(own) - 1, 13).astype(int)
        anchor, direction, gap = (
            grid.ravel() for grid in np.meshgrid(picks, range(len(_DIRECTIONS)), _GAPS)
        )
        towards = _DIRECTIONS[direction]
        edges = own[anchor] + towards / np.hypot(*towards.T)[:, None] * gap[:, None]
        centres = edges + towards * half
        to_own, to_others = _clearance(centres, half, own), _clearance(centres, half, others)
        plain = (gap == _GAPS[0]) & (to_others > to_own + 5)
        shared_anchor = _clearance(own[picks], np.zeros(2), others)[np.searchsorted(picks, anchor)]
        crossed = _clearance((own[anchor] + edges) / 2, np.zeros(2), others) < gap / 2 - 1.5
        cost = gap + np.where(
            plain, 0, 6 + 140 * (gap == _GAPS[0]) + 40 / (1 + shared_anchor) + 45 * crossed
        )
        cost += 150 * (to_own < 2) + 150 * (to_others < 2.5) - np.minimum(to_others, 10) / 4
        cost += 1000 * ((centres - half < 1) | (centres + half > panel + 4)).any(axis=1)
        for centre, extent in boxes:
            cost += 500 * (np.abs(centres - centre) < half + extent + 1).all(axis=1)
            cost += 100 * (np.abs((own[anchor] + edges) / 2 - centre) < extent).all(axis=1)
        best = int(cost.round(6).argmin())
        leader = None if plain[best] else np.array([own[anchor[best]], edges[best]])
        leaders += [] if leader is None else [_traced(leader)]
        boxes.append((centres[best], half))
        places[index] = Place(centres[best], leader)
    return places
