"""The settings that a user asks "what if" about: reading them, naming them in full, checking them."""

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import yaml

from ecgsift.errors import InputError
from ecgsift.reproduction.config.load import read_yaml
from ecgsift.reproduction.config.set_ups import SECTIONS
from ecgsift.reproduction.config.validate import check_config, other_settings, with_changes
from ecgsift.reproduction.explain.origin import flattened, settings_of
from ecgsift.reproduction.explain.value import Value
from ecgsift.utils.project import workflow_folder

SEED = "seed"  # the master seed, which lies outside a paper's settings


def _numbers_read(setting: Any) -> Any:
    """YAML takes 1e-4 for text."""
    if isinstance(setting, list):
        return [_numbers_read(item) for item in setting]
    if isinstance(setting, str):
        with suppress(ValueError):
            return float(setting)
    return setting


def read_assignment(text: str, *, several: bool = False) -> tuple[str, Any]:
    """KEY=VALUE as the config would hold it; or with `several`, KEY=A,B,C and a list."""
    key, _, written = (part.strip() for part in text.partition("="))
    if not key or not written:
        raise InputError(f"{text!r} is not of the form {'KEY=A,B,C' if several else 'KEY=VALUE'}")
    try:
        return key, _numbers_read(yaml.safe_load(f"[{written}]" if several else written))
    except (yaml.YAMLError, ValueError):
        raise InputError(f"cannot read the value in {text!r}; a list is written [1,35]") from None


def full_key(value: Value, typed: str) -> str:
    """The end of a key is enough. One that made this value comes before the paper's others."""
    key = typed.removeprefix(f"{value.paper.key}.")
    if key == SEED or (key.partition(".")[0] in (*SECTIONS, "engine") and "." in key):
        return key
    own = list(settings_of(value))
    declared = (path for _, changes in other_settings(value.paper.set_up.paper) for path in changes)
    for keys in (own, [*dict(flattened(value.settings)), *declared]):
        found = [name for name in dict.fromkeys(keys) if name.endswith(f".{key}")]
        if len(found) == 1:
            return found[0]
        if found:
            break
    problem = "fits more than one setting" if found else f"is no setting of {value.paper.key}"
    raise InputError(f"{typed!r} {problem}. Choose from:\n  " + "\n  ".join(found or [*own, SEED]))


def check_changes(value: Value, changes: Mapping[str, Any]) -> None:
    """Refuse what the run's config would refuse."""
    for key, setting in changes.items():
        try:
            json.dumps(setting, allow_nan=False)
        except (TypeError, ValueError):
            raise InputError(f"{key} cannot be {setting}") from None
        if isinstance(setting, Mapping):
            raise InputError(f"{key} is given a section; name each of its settings by itself")
    folder, changed = workflow_folder(), with_changes(value.settings, changes)
    paper = {value.paper.key: {section: changed.pop(section) for section in SECTIONS}}
    config = read_yaml(folder / "config" / "config.yaml") | changed | paper
    check_config(config, folder / "workflow" / "schemas" / "config.schema.yaml")
