"""What a module rests on: its code, the code it imports and the resources they name."""

import ast
import hashlib
import re
from functools import cache
from pathlib import Path

from india_series.home import HOME, PACKAGE
from india_series.storage.digests import digest

_IMPORT = re.compile(r"^\s*(from india_series[\w.]* import (?:\([^)]*\)|.*))", re.MULTILINE)


def literals(module: str, *functions: str) -> set[str]:
    """The text that the module passes as first argument to any of these functions."""
    return set(re.findall(rf'\b(?:{"|".join(functions)})\(\s*"([^"]+)"', _source(module)))


def code_digests(*modules: str) -> dict[str, str]:
    """Digests of the modules, of all that they import from this package, and of their data."""
    reached, waiting = set(), list(modules)
    while waiting:
        if (module := waiting.pop()) not in reached:
            reached.add(module)
            waiting += _imports(module)
    return dict(sorted(item for module in reached for item in _own_digests(module).items()))


@cache
def _own_digests(module: str) -> dict[str, str]:
    digests = {module: hashlib.sha256(_source(module).encode()).hexdigest()}
    for root, function in ((HOME / "resources", "resource"), (PACKAGE, "package_file")):
        for path in map(root.joinpath, literals(module, function)):
            files = filter(Path.is_file, path.rglob("*")) if path.is_dir() else [path]
            digests |= {file.relative_to(root).as_posix(): digest(file) for file in files}
    return digests


@cache
def _imports(module: str) -> list[str]:
    names = []
    for statement in _IMPORT.findall(_source(module)):
        (node,) = ast.parse(statement).body
        assert isinstance(node, ast.ImportFrom) and node.module
        names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    return [name for full in names if _file(name := full.partition(".")[2]).is_file()]


@cache
def _source(module: str) -> str:
    return _file(module).read_text(encoding="utf-8")


@cache
def _file(module: str) -> Path:
    path = PACKAGE.joinpath(*module.split("."))
    return path / "__init__.py" if path.is_dir() else path.with_suffix(".py")
