"""Find the workflow's own files, in a checkout or inside the installed package."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
HOME = PACKAGE / "home" if (PACKAGE / "home").is_dir() else PACKAGE.parents[1]
USER_CONFIG = Path("config/config.yaml")  # in the working folder


def resource(name: str) -> Path:
    """A file or folder under `resources/`.

    Write the name as a literal: stamps find these calls, and rerun a rule when its file changes.
    """
    return HOME / "resources" / name


def input_tables() -> list[Path]:
    """The project's own tables, whose digests the report lists."""
    return sorted(HOME.glob("resources/*/*.csv"))


def package_file(name: str) -> Path:
    """A template or other file inside the package. Write the name as a literal here too."""
    return PACKAGE / name
