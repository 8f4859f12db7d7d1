"""Accept the results as the reference, and refresh the pages that quote them."""

import re
import shutil
from pathlib import Path
from typing import Any

import pandas as pd

from india_series.errors import InputError
from india_series.home import HOME, PACKAGE
from india_series.pipeline.console import some
from india_series.pipeline.headlines import chain_table, in_markdown, reconstruction_table
from india_series.pipeline.reference.check import REFERENCE
from india_series.replication.page import page
from india_series.settings.config import load_settings


def with_reference_tables(readme: str) -> str:
    """The README, with what stands between each table's two comments renewed."""
    fitted = reconstruction_table(REFERENCE / "reconstruction/rates.csv", intervals=True)
    tables = {
        "series": chain_table(REFERENCE / "series.csv", load_settings().headline, intervals=True),
        # A stand-in reaches every cell or none, so the README says that in words.
        "reconstruction": [[cell.rstrip("*") for cell in row] for row in fitted],
    }
    for name, table in tables.items():
        place = re.search(rf"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end of {name} -->)", readme)
        if place:
            readme = readme[: place.start()] + in_markdown(table) + readme[place.end() :]
    return readme


def accept_results(results: list[Path], figure: Path, config: dict[str, Any]) -> None:
    if HOME.is_relative_to(PACKAGE):
        raise InputError("update_reference needs a checkout; an installed copy is never written to")
    defaults = load_settings().config
    if changed := [name for name, section in config.items() if section != defaults[name]]:
        raise InputError(
            f"your config changes {', '.join(changed)}, and the reference is built from "
            "config/defaults.yaml alone. Move the changes there to make them your fork's defaults"
        )
    accepted = {REFERENCE / path.relative_to("results") for path in results}
    if others := sorted(set(REFERENCE.rglob("*.csv")) - accepted):
        print(f"No longer built, so remove them unless they are yours: {some(others)}")
    for path in results:
        target = REFERENCE / path.relative_to("results")
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)
    readme = HOME / "README.md"
    readme.write_text(with_reference_tables(readme.read_text(encoding="utf-8")), encoding="utf-8")
    ledger = page(pd.read_csv(REFERENCE / "replication.csv").fillna({"note": ""}))
    (HOME / "docs/replication.md").write_text(ledger, encoding="utf-8")
    shutil.copyfile(figure, HOME / "docs/series.svg")
    print(
        "Updated results/reference/ and the pages that quote it. Review the change and commit it."
    )
