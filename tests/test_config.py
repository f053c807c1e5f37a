import re

import pytest
import yaml

from ecgsift.errors import InputError
from ecgsift.pipeline.settings import check_config, restore_types, with_changes
from ecgsift.seeds import derive_seed
from helpers import ROOT, snakemake

CONFIG = yaml.safe_load((ROOT / "config/config.yaml").read_text())
SCHEMA = ROOT / "workflow/schemas/config.schema.yaml"


def sections(settings, prefix=""):
    yield prefix
    for key, value in settings.items():
        if isinstance(value, dict) and key != "readings":
            yield from sections(value, f"{prefix}{key}.")


@pytest.mark.parametrize("section", list(sections(CONFIG)))
def test_an_unknown_key_is_rejected_by_name(section):
    with pytest.raises(InputError, match="typo"):
        check_config(with_changes(CONFIG, {f"{section}typo": 1}), SCHEMA)


@pytest.mark.parametrize(
    ("path", "value", "named"),
    [
        ("run", "reference", "run"),
        ("run", "../elsewhere", "run"),
        ("engine.sifts", 0, "engine.sifts"),
        ("huang.readings.sd_rule.set", {"methods.median.typo": 1}, "typo"),
        ("huang.readings.sd_rule.experiments", ["typo"], "typo"),
    ],
)
def test_a_bad_value_is_rejected_by_name(path, value, named):
    with pytest.raises(InputError, match=named):
        check_config(with_changes(CONFIG, {path: value}), SCHEMA)


@pytest.mark.parametrize(
    ("path", "text", "meant"),
    [
        ("huang.methods.eemdcan.pairs", "20", 20),
        ("huang.signals.remove_mean", "False", False),
        ("liu.methods.gsnc.threshold", "1e-4", 1e-4),
        ("liu.signals.six_records", ["100", "101"], [100, 101]),
        ("chang.signals.noise_channel", "1", 1),
        ("engine.sd", "null", None),
        ("engine.sifts", "many", "many"),
        ("run", "2026", "2026"),
    ],
)
def test_text_from_the_command_line_gets_the_schemas_type(path, text, meant):
    config = with_changes(CONFIG, {path: text})
    restore_types(config, SCHEMA)
    assert config == with_changes(CONFIG, {path: meant})


def test_the_workflow_reports_a_bad_config_plainly(tmp_path):
    done = snakemake(tmp_path, "-n", "--config", "sede=1", check=False)
    assert done.returncode != 0 and "'sede'" in done.stdout and "Traceback" not in done.stdout


def test_seeds_depend_on_master_and_identity():
    identities = [(0, "a", 1), (1, "a", 1), (0, "a", 2), (0, "a1"), (0, 1, "a")]
    assert len({derive_seed(*identity) for identity in identities}) == len(identities)


def test_the_conda_environment_has_the_same_pins():
    pins = (ROOT / "envs/requirements.txt").read_text().splitlines()[1:]
    assert all(re.fullmatch(r"[\w.-]+==[\w.]+", pin) for pin in pins)
    conda = yaml.safe_load((ROOT / "envs/environment.yaml").read_text())
    assert set(conda["dependencies"][-1]["pip"]) <= set(pins)
