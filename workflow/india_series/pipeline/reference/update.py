"""Accept the results as the reference, and refresh the pages that quote them."""

import re
import shutil
from pathlib import Path
from typing import Any

import pandas as pd

from india_series.errors import InputError
from india_series.home import HOME, PACKAGE
from india_series.pipeline.console import some
from india_series.pipeline.reference.check import REFERENCE
from india_series.pipeline.summary import headline_table
from india_series.replication.page import page
from india_series.settings.config import load_settings

_README_TABLE = re.compile(r"(?<=<!-- series -->\n).*?(?=<!-- end of series -->)", re.DOTALL)


def readme_table() -> str:
    header, *rows = headline_table(REFERENCE / "series.csv", load_settings().headline)
    lines = [header, ["---", *["---:"] * (len(header) - 1)], *rows]
    return "".join(f"| {' | '.join(line)} |\n".replace("*", r"\*") for line in lines)


def accept_results(results: list[Path], figures: list[Path], config: dict[str, Any]) -> None:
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
    text = _README_TABLE.sub(lambda _: readme_table(), readme.read_text(encoding="utf-8"))
    readme.write_text(text, encoding="utf-8")
    ledger = page(pd.read_csv(REFERENCE / "replication.csv").fillna({"note": ""}))
    (HOME / "docs/replication.md").write_text(ledger, encoding="utf-8")
    for figure in figures:
        shutil.copyfile(figure, HOME / "docs" / figure.name)
    print(
        "Updated results/reference/ and the pages that quote it. Review the change and commit it."
    )
