# Config, paths, and the helpers that the rules share.

import copy
import os
import sys
from importlib import import_module
from pathlib import Path

from snakemake.exceptions import WorkflowError
from snakemake.utils import min_version, update_config

min_version("9.27")

ROOT = Path(workflow.basedir)
if (ROOT / "src").is_dir():
    # A checkout runs its own code, whichever ecgsift the environment holds.
    sys.path.insert(0, str(ROOT / "src"))
    search_path = filter(None, [sys.path[0], os.getenv("PYTHONPATH")])
    os.environ.update(PYTHONPATH=os.pathsep.join(search_path))

import ecgsift
from ecgsift.benchmark.data.split import NOISE_RECORDS, records_in, records_of
from ecgsift.benchmark.suites import SUITES
from ecgsift.errors import InputError
from ecgsift.methods.table import METHODS
from ecgsift.reproduction.papers import PAPERS, find_plan
from ecgsift.utils.code_digest import code_digest
from ecgsift.reproduction.config.load import load_config, paper_file, read_catalogue, respect_overlay
from ecgsift.utils.lock import lock_run
from ecgsift.reproduction.config.set_ups import SECTIONS, SetUp
from ecgsift.reproduction.config.validate import (
    check_config,
    config_under,
    other_settings,
    pairs_of,
    restore_types,
)
from ecgsift.utils.seeds import derive_seed
from ecgsift.utils.csv_rows import read_rows
from ecgsift.signals.catalogue import EXTENSIONS, OUTSIDE, files_of, known_records
from ecgsift.reproduction.study.layout import as_written_folder, clean_path, denoised_path, noisy_path, pack_path

CONFIG = ROOT / "config"
SCHEMA = ROOT / "workflow" / "schemas" / "config.schema.yaml"


report: "../report/workflow.rst"


try:
    overlay = copy.deepcopy(config)
    config.update(load_config(CONFIG, overlay))
    restore_types(config, SCHEMA)
    check_config(config, SCHEMA)
    respect_overlay(config, overlay)
except InputError as error:
    raise WorkflowError(str(error)) from None

RUN = Path("results", config["run"])
LOGS = RUN / "logs"
TRAINING_DATABASES = list(config["train"]["runs_per_record"])
TRAINING_ENVIRONMENT = str(ROOT / "envs" / "train.yaml")
REPORT = RUN / "report" / "index.html"
BENCHMARK_SHEETS = [RUN / suite.sheet for suite in SUITES.values()]
REFERENCE = ROOT / "results" / "reference"
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
CATALOGUES = [paper_file(CONFIG, key, "artefacts.csv") for key in PAPERS]
ARTEFACTS = read_catalogue(CONFIG)
SHEETS = ("comparison.csv", "agreement.csv", "claims.csv", "readings.csv", "robustness.csv")
FORENSIC_SHEETS = ("searches.csv", "multiverse.csv")
TEMPLATES = sorted(Path(ecgsift.__file__).parent.glob("render/templates/*"))
PLANS = {key: find_plan(key) for key in PAPERS}
BOTH_SET_UPS = config["set_up"] == "recovered"
SET_UPS = {
    key: SetUp(config[key], config["engine"], config[key]["recovered"] if BOTH_SET_UPS else {})
    for key in PAPERS
}
SETTINGS = {
    key: {experiment: SET_UPS[key].on(experiment) for experiment in PLANS[key].experiments}
    for key in PAPERS
}


onstart:
    if workflow.local_exec:
        # It guards a cluster's queue. But each job that ends leaves it one more timer, which
        # re-plans the run every second: a sixth of a core after a hundred jobs.
        workflow.scheduler.job_rate_limiter = None
    try:
        lock_run(RUN)
    except InputError as error:
        raise WorkflowError(str(error)) from None


def context(key):
    return dict(run=str(RUN), key=key, seed=config["seed"], simulated=config["simulated"])


def code_of(key, stage, *parts):
    """The digest of a stage of the library and of the parts of a paper that it calls."""
    return code_digest(f"ecgsift.reproduction.{stage}", *map(PLANS[key].module_name, parts))


def method_code(contender):
    method = METHODS[contender.method]
    digest = code_digest("ecgsift.reproduction.stages.denoise", f"ecgsift.methods.{method.module}")
    return [digest, method.function, method.needs]


def data_files(records):
    return [RUN / "data" / name for record in records for name in files_of(record)]


def settings_of(key, section):
    """One section of the main run's settings, for each experiment."""
    return {experiment: settings[section] for experiment, settings in SETTINGS[key].items()}


def departures(key):
    return {experiment: SET_UPS[key].departures(experiment) for experiment in SETTINGS[key]}


def analysis(key):
    return SET_UPS[key].analysis(SETTINGS[key])


def method_settings(key, name):
    """A contender's options and engine for each of its experiments."""
    plan = PLANS[key]
    sifts = METHODS[plan.contenders[name].method].emd
    return {
        experiment: [plan.options(name, settings), settings["engine"] if sifts else {}]
        for experiment, settings in SETTINGS[key].items()
        if experiment in plan.contenders[name].experiments
    }


def method_threads(most):
    """A job that needs every core waits until all other papers are done, and then holds up its own."""
    return 1 if workflow.cores <= most and len(requested_papers()) > 1 else most


def set_up_params(key, answers, *sections):
    """Only what a rule uses, so that nothing else re-runs it."""
    used = (*SECTIONS, "axes", "searches", *sections)
    paper = {section: config[key][section] for section in used}
    return dict(paper=paper, engine=config["engine"], answers=answers)


def record_files(key, *signals):
    seed = derive_seed(config["seed"], key)
    records = {record for settings in signals for record in PLANS[key].records(settings, seed)}
    for record in records:
        if record not in known_records(record.partition("/")[0]):
            raise WorkflowError(f"{key}.signals names {record}, which is not in that database")
    return data_files(sorted(records))


def variant_inputs(key):
    """Every record that a variant may read. The main run goes first, and fills the store.

    It is not `ancient`: behind such an input that is rebuilt, Snakemake misses a changed parameter.
    """
    changes = [{}, *(changed for _, changed in other_settings(config[key]))]
    signals = (SET_UPS[key].under({}, changed)["signals"] for changed in changes)
    return [RUN / key / "metrics.csv", *record_files(key, *signals)]


def findings_path(key, name):
    return RUN / key / "work" / "findings" / f"{name}.json"


def table_titles(key):
    return {row["artefact"]: row["title"] for row in artefacts(key, "tables")}


def printed_files(key):
    paths = (paper_file(CONFIG, key, name) for name in ("published.csv", "quoted.csv"))
    return [path for path in paths if path.is_file()]


def printed_artefacts(key):
    return sorted({row["artefact"] for row in read_rows(paper_file(CONFIG, key, "published.csv"))})


def signal_files(key):
    """Everything that a paper's metrics are computed from."""
    plan, folder = PLANS[key], RUN / key
    noisy = [noisy_path(folder, experiment) for experiment in plan.experiments]
    return [clean_path(folder), *noisy, *(denoised_path(folder, *job) for job in plan.pairs)]


def artefacts(key, *parts):
    return [row for row in ARTEFACTS if row["paper"] == key and row["part"] in parts]


def figure_parts(key):
    return sorted({row["part"] for row in ARTEFACTS if row["paper"] == key} - {"tables"})


def artefact_files(key, *parts):
    """The files of some of a paper's artefacts. The first of each goes into `snakemake --report`."""
    files = []
    for row in artefacts(key, *parts):
        first, *others = (
            RUN / key / f"{row['artefact']}.{suffix}" for suffix in row["formats"].split()
        )
        labels = {"artefact": row["artefact"].replace("_", " "), "title": row["title"]}
        caption = str(ROOT / "workflow" / "report" / "artefact.rst")
        shown = report(str(first), caption=caption, category=PLANS[key].name, labels=labels)
        files += [shown, *others]
    return files


def paper_files(key):
    """All that a paper's target builds."""
    return [
        *map(str, artefact_files(key, "tables", *figure_parts(key))),
        *(RUN / key / sheet for sheet in SHEETS),
    ]


def reading_variant(key, name):
    changed = config_under(config, key, name)
    return dict(
        settings={part: changed[key][part] for part in SECTIONS},
        engine=changed["engine"],
        jobs=pairs_of(PLANS[key], config[key]["readings"][name]),
        seed=config["seed"],
    )


def variant_code(key, stage, *parts):
    """The digests of a stage that runs the paper's methods itself."""
    return [
        code_of(key, stage, "plan", "signals", "scores", *parts),
        *map(method_code, PLANS[key].contenders.values()),
    ]


def config_options():
    """The words that select this workflow and this run's config on the command line."""
    settings = workflow.config_settings
    words = {
        "--snakefile": [] if ROOT.samefile(".") else [str(ROOT / "Snakefile")],
        "--configfile": [os.path.relpath(path) for path in settings.configfiles],
        "--config": [pair for pair in settings.config_args or [] if not pair.startswith("mirror=")],
    }
    return [word for flag, values in words.items() if values for word in (flag, *values)]


def listing_of(database):
    return RUN / "data" / database / "RECORDS"


def outside_records(database):
    """A function, so that only a run that needs these records imports the suites."""

    def records(wildcards):
        needed = [suite.load().records(config["benchmark"]) for suite in SUITES.values()]
        needed += map(records_of_check, config["auto_checks"])
        return sorted(name for name in set().union(*needed) if name.startswith(f"{database}/"))

    return records


def stand_in_params():
    if not config["simulated"]:
        return {}
    code = code_digest("ecgsift.signals.standins")
    return dict(seconds=config["stand_in_seconds"], seed=config["seed"], code=code)


def benchmark_batches(suite):
    """The methods of each job, which share its cases. `auto` has its own, to be re-run alone."""
    slow = [method for method in suite.methods if method in config["benchmark"]["sampled"]]
    quick = [method for method in suite.methods if method not in slow]
    count = 2 if suite.name == "gain" else 1  # no job is then much longer than that of `auto`
    batches = {
        "trained": [method for method in quick if method == "auto"],
        "quick": [method for method in quick if method != "auto"],
        **{f"slow_{index + 1}": slow[index::count] for index in range(count)},
    }
    return {batch: methods for batch, methods in batches.items() if methods}


def benchmark_entry(suite, method):
    """All that one method's rows depend on, besides the suite."""
    entry, settings = METHODS[method], config["benchmark"]
    digest = code_digest(f"ecgsift.methods.{entry.module}")
    return dict(
        options=settings["methods"].get(method, {}),
        engine=config["engine"] if entry.emd else {},
        sampled=method in settings["sampled"],
        tuning=suite.name == "gain" and method in settings["also_on_tuning"],
        code=[digest, entry.function, entry.needs, entry.block_s, entry.together],
    )


def benchmark_rows(suite, method):
    folder = RUN / "benchmark" / ("" if suite.name == "gain" else suite.name)
    return folder / f"{method}.csv"


def benchmark_records(suite, methods):
    def files(wildcards):
        records = suite.load().records(config["benchmark"])
        if any(benchmark_entry(suite, method)["tuning"] for method in methods):
            records += records_of("tuning", config["benchmark"]["cases"]["records_per_part"])
        return fetched_files(records)

    return files


def fetched_files(records):
    listed = {record.partition("/")[0] for record in records} & set(OUTSIDE)
    single = [record for record in records if record.partition("/")[0] not in listed]
    return [*data_files(single), *map(listing_of, sorted(listed))]


def records_of_check(check):
    return import_module(f"ecgsift.benchmark.training.{check}").records(config["auto_checks"][check])


def auto_check_records(check):
    return lambda wildcards: fetched_files(records_of_check(check))


def training_records(database):
    return lambda wildcards: records_in(database, "tuning")[: config["train"]["records"]]


def finishing_settings():
    settings = copy.deepcopy(config["train"]["fit"])
    update_config(settings, config["train"]["finish"])
    return settings


def training_listing(database):
    return listing_of(database).with_name("RECORDS-tuning")


def training_files(database):
    def files(wildcards):
        if database in OUTSIDE:
            return [*data_files(NOISE_RECORDS), training_listing(database)]
        return data_files([*NOISE_RECORDS, *training_records(database)(wildcards)])

    return files


def named_targets():
    return set(map(str, workflow.dag_settings.targets))


def requested_papers():
    """`snakemake huang` must not set off the other papers. The audit covers them if they exist."""
    targets = named_targets()
    if "all" in targets or targets.isdisjoint([*PAPERS, "benchmark"]):
        return list(PAPERS)
    return [key for key in PAPERS if key in targets]


def requested_leaderboard():
    return BENCHMARK_SHEETS if "benchmark" in named_targets() else []


def requested_forensics():
    wanted = named_targets() & {"forensics", "snapshot"}
    return [RUN / sheet for sheet in FORENSIC_SHEETS] if wanted else []


def requested_sheets(wildcards):
    return [RUN / key / sheet for key in requested_papers() for sheet in SHEETS]


def requested_files(wildcards):
    files = [file for key in requested_papers() for file in paper_files(key)]
    return files + requested_leaderboard() + requested_forensics()


def verifiable_sheets(wildcards):
    if config["simulated"]:
        raise WorkflowError("verify compares a run on real records, and this one is simulated")
    return (
        [*requested_sheets(wildcards), RUN / "checks.csv"]
        + requested_leaderboard()
        + requested_forensics()
    )
