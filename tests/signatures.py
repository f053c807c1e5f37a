"""What a release promises, from its source: python tests/signatures.py src tests/released/COMMIT"""

import ast
import json
import sys
from pathlib import Path


def _parameters(node):
    """Names in order; `=` follows one with a default, and `*` precedes a keyword-only one."""
    if isinstance(node, ast.ClassDef):
        fields = (line for line in node.body if isinstance(line, ast.AnnAssign))
        return [line.target.id + "=" * bool(line.value) for line in fields]
    given = node.args
    required = len(given.args) - len(given.defaults)
    return [arg.arg + "=" * (place >= required) for place, arg in enumerate(given.args)] + [
        f"*{arg.arg}{'=' * bool(default)}"
        for arg, default in zip(given.kwonlyargs, given.kw_defaults, strict=True)
    ]


def _definitions(body, prefix):
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef) and not node.name.startswith("_"):
            yield f"{prefix}{node.name}", " ".join(_parameters(node))
            if isinstance(node, ast.ClassDef):
                yield from _definitions(node.body, f"{prefix}{node.name}.")


def _modules(source):
    for path in sorted(source.rglob("*.py")):
        module = ".".join(path.relative_to(source).with_suffix("").parts).removesuffix(".__init__")
        if "._" not in module:
            yield module, ast.parse(path.read_text()).body


def signatures(source):
    """Each public function, class and method, with its parameters."""
    return dict(
        each for module, body in _modules(source) for each in _definitions(body, f"{module}:")
    )


def names(source):
    """Each module, with its public functions and classes."""
    return {
        module: " ".join(name for name, _ in _definitions(body, "") if "." not in name)
        for module, body in _modules(source)
    }


if __name__ == "__main__":
    source, folder = map(Path, sys.argv[1:])
    for describe in (signatures, names):
        (folder / f"{describe.__name__}.json").write_text(
            json.dumps(describe(source), indent=0) + "\n"
        )
