"""Checking the config, and applying another reading to a paper's settings."""

import copy
import json
from contextlib import suppress
from functools import reduce
from operator import getitem
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from ecgsift.errors import InputError
from ecgsift.methods.table import find_method
from ecgsift.papers import PAPERS, find_plan
from ecgsift.study.plan import Plan, Settings


def with_changes(settings: Settings, changes: Settings) -> dict[str, Any]:
    """A copy of nested settings, with values replaced at dotted paths."""
    changed = copy.deepcopy(dict(settings))
    for path, value in changes.items():
        *parents, key = path.split(".")
        section = changed
        for parent in parents:
            section = section.setdefault(parent, {})
            if not isinstance(section, dict):
                raise InputError(f"{path} is not a setting")
        section[key] = value
    return changed


def config_under(config: Settings, key: str, reading: str) -> dict[str, Any]:
    """The config with one reading applied. Its paths start inside the paper, or at `engine`."""
    changes = config[key]["readings"][reading]["set"]
    return with_changes(
        config,
        {path if path.startswith("engine.") else f"{key}.{path}": v for path, v in changes.items()},
    )


def reading_jobs(plan: Plan, reading: Settings) -> list[tuple[str, str]]:
    contenders = reading.get("contenders", plan.contenders)
    unknown = {*reading["experiments"], *contenders} - {*plan.experiments, *plan.contenders}
    if unknown:
        raise InputError(
            f"{plan.key} has no experiment or contender named {', '.join(sorted(unknown))}"
        )
    return [
        (name, e) for name, e in plan.jobs if name in contenders and e in reading["experiments"]
    ]


def _validator(schema_path: Path) -> jsonschema.Draft202012Validator:
    return jsonschema.Draft202012Validator(yaml.safe_load(schema_path.read_text(encoding="utf-8")))


def restore_types(config: dict[str, Any], schema_path: Path) -> None:
    """Where the schema refuses text, read it as a number, a flag or null, in place.

    Snakemake's --config leaves every nested value as text, and YAML does the same with 1e-4.
    """
    for error in list(_validator(schema_path).iter_errors(config)):
        if error.validator in ("type", "enum") and isinstance(error.instance, str):
            *parents, key = error.absolute_path
            section: Any = reduce(getitem, parents, config)
            with suppress(ValueError):
                section[key] = json.loads(error.instance.lower())


def check_config(config: Settings, schema_path: Path) -> None:
    """Raise an InputError that names every unknown key and bad value."""
    validator = _validator(schema_path)

    def check(candidate: Settings, what: str) -> None:
        faults = [
            f"{'.'.join(map(str, error.absolute_path)) or 'top level'}: {error.message}"
            for error in validator.iter_errors(candidate)
        ]
        if faults:
            raise InputError(f"{what} is not valid:\n  " + "\n  ".join(faults))

    check(config, "the config")
    for name in config["benchmark"]["also_on_tuning"]:
        find_method(name)
    for key in PAPERS:
        for name, reading in config[key]["readings"].items():
            check(config_under(config, key, name), f"the reading {key}.readings.{name}")
            reading_jobs(find_plan(key), reading)
