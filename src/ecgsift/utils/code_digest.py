"""A digest of the code behind a rule, since Snakemake does not see edits to imported modules."""

import ast
import hashlib
from functools import cache
from pathlib import Path

from ecgsift._moved import current_name
from ecgsift.utils.files import sha256

ROOT = Path(__file__).parents[2]
# These only name things. A rule gets the entries that concern it as parameters, so adding a
# method or a paper re-runs nothing else.
DIRECTORIES = {"ecgsift.methods.table", "ecgsift.reproduction.papers", "ecgsift._moved"}
_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef)


@cache
def _file_of(module: str) -> Path | None:
    stem = ROOT.joinpath(*module.split("."))
    return next((p for p in (stem.with_suffix(".py"), stem / "__init__.py") if p.is_file()), None)


@cache
def _scan(path: Path) -> tuple[str, frozenset[str]]:
    """A module's code without comments, docstrings or layout, and the names that it imports."""
    tree = ast.parse(path.read_text(encoding="utf-8"))
    imports: set[str] = set()
    for node in ast.walk(tree):
        if isinstance(node, _DOCUMENTED) and ast.get_docstring(node) is not None:
            node.body = node.body[1:]
        elif isinstance(node, ast.Import):
            imports.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                submodule = f"{node.module}.{alias.name}"
                imports.add(submodule if _file_of(submodule) else str(node.module))
    data = (
        sorted(path.parent.glob("*.npz")) if path.name == "__init__.py" else []
    )  # trained weights
    return ast.dump(tree) + "".join(map(sha256, data)), frozenset(imports)


@cache
def code_digest(*modules: str) -> str:
    """Hash these modules and every ecgsift module that they import, directly or not."""
    sources: dict[str, str] = {}
    waiting = set(map(current_name, modules))
    while waiting:
        module = waiting.pop()
        path = _file_of(module)
        if path is None:
            raise ModuleNotFoundError(module)
        sources[module], imports = _scan(path)
        ours = {name for name in imports if name.startswith("ecgsift.")}
        waiting |= ours - DIRECTORIES - sources.keys()
    return hashlib.sha256(repr(sorted(sources.items())).encode()).hexdigest()[:16]
