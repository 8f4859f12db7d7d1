"""Made-up boundaries: a row of squares, in each format."""

import json

import numpy as np
import pyogrio
import shapely


def corners(place, metres=False):
    x, unit = 80 + place, 10_000 if metres else 1
    ring = [[x, 20], [x + 1, 20], [x + 1, 21], [x, 21], [x, 20]]
    return [[east * unit, north * unit] for east, north in ring]


def write(path, records, metres=False, **options):
    """A square for each record of fields."""
    rings = [corners(n, metres) for n in range(len(records))]
    if path.suffix == ".topojson":
        shapes = [
            {"type": "Polygon", "arcs": [[n]], "properties": row} for n, row in enumerate(records)
        ]
        objects = {"areas": {"type": "GeometryCollection", "geometries": shapes}}
        path.write_text(json.dumps({"type": "Topology", "objects": objects, "arcs": rings}))
    elif path.suffix == ".geojson":
        features = [
            {
                "type": "Feature",
                "properties": row,
                "geometry": {"type": "Polygon", "coordinates": [rings[n]]},
            }
            for n, row in enumerate(records)
        ]
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    else:
        outlines = shapely.to_wkb([shapely.Polygon(ring) for ring in rings])
        fields = {name: np.array([row[name] for row in records]) for name in records[0]}
        options |= {"geometry_type": "Polygon", "crs": "EPSG:32644" if metres else "EPSG:4326"}
        pyogrio.raw.write(path, outlines, list(fields.values()), list(fields), **options)
    return str(path)
