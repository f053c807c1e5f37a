"""Keeps the import paths of earlier releases working. An old module is the new one, not a copy."""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType
from typing import Any

from ecgsift._moved.table import MODULES, NAMES, PACKAGES

PREFIX = "ecgsift."


def current_name(module: str) -> str:
    """Today's name for a module of any release."""
    if not module.startswith(PREFIX):
        return module
    name = module.removeprefix(PREFIX)
    package, dot, rest = name.partition(".")
    return PREFIX + MODULES.get(name, PACKAGES.get(package, package) + dot + rest)


class MovedModules(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        moved = current_name(name)
        if moved == name or not (spec := find_spec(moved)):
            return None
        old = ModuleSpec(name, self, origin=spec.origin)
        old.submodule_search_locations = spec.submodule_search_locations
        return old

    def exec_module(self, module: ModuleType) -> None:
        moved = import_module(current_name(module.__name__))
        if hasattr(moved, "__path__"):
            # A package keeps its old name, under which its modules are then looked up.
            shared = {k: v for k, v in vars(moved).items() if not isinstance(v, ModuleType)}
            vars(module).update(shared | vars(module))
            return
        for old, new in NAMES.get(module.__name__.removeprefix(PREFIX), {}).items():
            setattr(moved, old, getattr(moved, new))
        sys.modules[module.__name__] = moved
