"""Run as a script by `from_gdal`: read each file named, and write its layers to stdout."""

import pickle
import sys
from pathlib import Path
from typing import Any

TEXT_NOT_UTF8 = 3  # the exit status


def _layers(file: Path) -> list[Any]:
    import pyogrio

    # Latin-1 keeps each byte, so that the caller can find out what the encoding really is.
    unstated = file.suffix == ".shp" and not file.with_suffix(".cpg").exists()
    layers = []
    for name, kind in pyogrio.list_layers(file):
        if kind:
            about, _, outlines, values = pyogrio.raw.read(
                file, name, encoding="ISO-8859-1" if unstated else None, force_2d=True
            )
            fields = {key: own.tolist() for key, own in zip(about["fields"], values, strict=True)}
            layers.append((fields, list(outlines), about["crs"] or "", unstated))
    return layers


if __name__ == "__main__":
    # pyogrio would spend most of its time importing these, and works without them.
    sys.modules.update(dict.fromkeys(["pandas", "pyarrow", "geopandas"]))  # type: ignore[arg-type]
    try:
        pickle.dump([x for name in sys.argv[1:] for x in _layers(Path(name))], sys.stdout.buffer)
    except UnicodeDecodeError:
        sys.exit(TEXT_NOT_UTF8)
