"""One package for each paper. None imports another."""

from importlib import import_module
from pathlib import Path

from ecgsift.reproduction.study.plan import Plan

_SHOWN_FIRST = ("huang", "chang", "liu", "wang", "dai")
_FOUND = sorted(path.parent.name for path in Path(__file__).parent.glob("*/plan.py"))
PAPERS = tuple(key for key in dict.fromkeys([*_SHOWN_FIRST, *_FOUND]) if key in _FOUND)


def find_plan(key: str) -> Plan:
    return import_module(f"ecgsift.reproduction.papers.{key}.plan").PLAN
