import pytest

from ecgsift.errors import InputError
from ecgsift.reproduction.config.load import load_defaults
from ecgsift.reproduction.papers import PAPERS, find_plan
from ecgsift.reproduction.stages.denoise import case_key
from ecgsift.reproduction.study.reads import parse_reads
from ecgsift.reproduction.study.results import Study
from ecgsift.signals.records import Source
from ecgsift.signals.standins import write_stand_in
from helpers import ROOT

CONFIG = load_defaults(ROOT / "config", demo=True)


@pytest.mark.parametrize(
    "ask",
    [
        lambda study: study.rows("sweep", "afd_sweep"),
        lambda study: study.rows("white", "eemd"),
        lambda study: study.example("white", "afd", record="mitdb/101"),
        lambda study: study.case("levels"),
        lambda study: study.rows("uncapped"),
        lambda study: study.cleans(),
    ],
)
def test_reading_an_undeclared_input_is_an_error(ask, tmp_path):
    declared = {
        "white": {"contenders": ["afd"], "cases": [{"record": "mitdb/103"}]},
        "uncapped": [],
    }
    study = Study(find_plan("wang"), tmp_path, {}, {}, 0, reads=parse_reads(declared))
    with pytest.raises(InputError, match=r"wang/reads\.yaml does not declare"):
        ask(study)


@pytest.mark.slow
@pytest.mark.parametrize("key", PAPERS)
def test_an_experiment_has_the_same_cases_from_its_own_records_alone(key, tmp_path):
    plan, settings = find_plan(key), CONFIG[key]["signals"]
    for record in plan.records(settings, 0):
        write_stand_in(record, tmp_path, seconds=CONFIG["stand_in_seconds"], seed=0)
    source = Source(tmp_path, simulated=True)
    every = plan.cleans(settings, source, 0)

    def cases(experiment, cleans):
        made = plan.part("signals").noisy_cases(experiment, cleans, settings, source, 0)
        return list(map(case_key, made))

    for experiment in plan.experiments:
        own = plan.cleans(settings, source, 0, plan.records_on(experiment, settings, 0))
        assert cases(experiment, own) == cases(experiment, every) != [], experiment
