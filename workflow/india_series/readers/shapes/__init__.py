"""Files of boundaries as layers of polygons, without following anything that they point to."""
