import re

import pytest
import yaml

from ecgsift.errors import InputError
from ecgsift.reproduction.config.load import load_config, load_defaults, respect_overlay
from ecgsift.reproduction.config.set_ups import SetUp
from ecgsift.reproduction.config.validate import check_config, restore_types, with_changes
from ecgsift.utils.seeds import derive_seed
from helpers import ROOT, snakemake

CONFIG = load_defaults(ROOT / "config")
SCHEMA = ROOT / "workflow/schemas/config.schema.yaml"
NAMED_BY_USERS = ("readings", "axes", "searches", "recovered", "draws", "sizes")


def sections(settings, prefix=""):
    yield prefix
    for key, value in settings.items():
        if isinstance(value, dict) and key not in NAMED_BY_USERS:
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
        ("set_up", "as written", "set_up"),
        ("chang.axes.rate.options.1000 Hz", {"signals.typo": 1}, "typo"),
        ("chang.axes.rate.options.360 Hz", {"signals.runs": 1}, "first option is as written"),
        ("chang.searches.real_noise.axes", ["typo"], "typo"),
        ("chang.searches.real_noise.after", ["sifting"], "earlier search"),
        ("chang.searches.real_noise.test", [{"row": "("}], "regular expression"),
        ("chang.recovered.real_noise.channel", "third", "third"),
        ("chang.recovered.typo", {}, "no such search"),
        ("chang.recovered.iir_floors", {"calibration": "not at all"}, "never adopted"),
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


def chang_on(experiment, overlay):
    config = load_config(ROOT / "config", overlay)
    respect_overlay(config, overlay)
    return SetUp(config["chang"], config["engine"], config["chang"]["recovered"]).on(experiment)


def test_a_recovered_set_up_holds_for_its_own_experiments():
    rates = [chang_on(name, {})["signals"]["simulated_fs"] for name in ("noises", "records")]
    assert rates == [1000, 360]


def test_a_setting_that_the_user_names_is_not_overruled():
    signals = chang_on("noises", {"chang": {"signals": {"simulated_fs": 360}}})["signals"]
    assert (signals["simulated_fs"], signals["noise_height_mv"]) == (360, None)
    assert signals["noise_channel"] == 1  # another search's answer stands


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
    pins += (ROOT / "envs/requirements-dev.txt").read_text().splitlines()
    training = yaml.safe_load((ROOT / "envs/train.yaml").read_text())["dependencies"][-1]["pip"]
    assert set(conda["dependencies"][-1]["pip"]) < set(training) <= set(pins)
