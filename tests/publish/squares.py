"""Made-up boundaries: a row of squares, in each format."""

import json

import numpy as np
import pyogrio
import shapely


def corners(place):
    x = 80 + place
    return [[x, 20], [x + 1, 20], [x + 1, 21], [x, 21], [x, 20]]


def write(path, records, **options):
    """A square for each record of fields."""
    if path.suffix == ".topojson":
        shapes = [
            {"type": "Polygon", "arcs": [[n]], "properties": row} for n, row in enumerate(records)
        ]
        objects = {"areas": {"type": "GeometryCollection", "geometries": shapes}}
        arcs = [corners(n) for n in range(len(records))]
        path.write_text(json.dumps({"type": "Topology", "objects": objects, "arcs": arcs}))
    elif path.suffix == ".geojson":
        features = [
            {
                "type": "Feature",
                "properties": row,
                "geometry": {"type": "Polygon", "coordinates": [corners(n)]},
            }
            for n, row in enumerate(records)
        ]
        path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    else:
        outlines = shapely.to_wkb([shapely.Polygon(corners(n)) for n in range(len(records))])
        fields = {name: np.array([row[name] for row in records]) for name in records[0]}
        options |= {"geometry_type": "Polygon", "crs": "EPSG:4326"}
        pyogrio.raw.write(path, outlines, list(fields.values()), list(fields), **options)
    return str(path)
