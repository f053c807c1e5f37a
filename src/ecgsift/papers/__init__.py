"""One package for each paper. None imports another."""

from importlib import import_module

from ecgsift.study.plan import Plan

PAPERS = ("huang", "chang", "liu", "wang", "dai")


def find_plan(key: str) -> Plan:
    return import_module(f"ecgsift.papers.{key}.plan").PLAN
