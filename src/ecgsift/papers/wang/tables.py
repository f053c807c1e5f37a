"""The eight tables, the values that the text gives for two figures, and the cost of a wrong SNR."""

from collections.abc import Iterator

from ecgsift.papers.wang.signals import REAL, WHITE
from ecgsift.study.cells import Cell, Input, cell
from ecgsift.study.results import Study

ORACLE = " [sees the clean signal]"


def _number(record: object) -> str:
    return str(record).rpartition("/")[2]


def _by_input_snr(study: Study, experiment: str, columns: dict[str, str]) -> Iterator[Cell]:
    for contender, column in columns.items():
        for level, rows in study.rows(experiment, contender).groupby("snr_in"):
            yield cell(f"{level:g} dB in", column, rows, "snr_db", "inferred")


def _table_2_1(study: Study) -> Iterator[Cell]:
    for (wavelet, mode), rows in study.rows("families").groupby(["wavelet", "mode"]):
        yield cell(str(wavelet), str(mode).capitalize(), rows, "snr_db", "inferred")


def _table_3_1(study: Study) -> Iterator[Cell]:
    for name in ("wavelet", "emd", "afd"):
        for record, rows in study.rows("donoho", name).groupby("record", sort=False):
            yield cell(study.title(name), _number(record), rows, "snr_db", "same")


def _table_5_2(study: Study) -> Iterator[Cell]:
    for name in ("emd", "eemd", "afd"):
        for record, rows in study.rows("white", name).groupby("record"):
            yield cell(_number(record), study.title(name), rows, "mse", "inferred", spec=".1f")


def _real_noise(study: Study, columns: list[tuple[str, str, str]]) -> Iterator[Cell]:
    for contender, column, metric in columns:
        for (level, record), rows in study.rows("real_noise", contender).groupby(
            ["snr_in", "record"]
        ):
            yield cell(f"{_number(record)} at {level:g} dB", column, rows, metric, "inferred")


def _table_5_4(study: Study) -> Iterator[Cell]:
    columns = {
        "Selected N": "level",
        "MSE at selected N": "mse",
        f"Optimal N{ORACLE}": "optimal_level",
        f"MSE at optimal N{ORACLE}": "optimal_mse",
    }
    for record, rows in study.rows("white", "afd").groupby("record"):
        if int(_number(record)) in study.settings["level_records"]:
            for column, metric in columns.items():
                yield cell(_number(record), column, rows, metric, "inferred", spec=".1f")


def _artificial(study: Study, noise: str, source: Input) -> list[Cell]:
    rows = study.rows("artificial", noise=noise)
    return [
        cell("Selected N", "AFD", rows, "level", source, spec=".1f"),
        cell("SNR (dB)", "AFD", rows, "snr_db", source),
    ]


def _wrong_snr(study: Study) -> Iterator[Cell]:
    error = study.settings["snr_error_db"]
    columns = {
        "SNR out": "snr_db",
        f"Lost if {error:g} dB too low": "underestimate_cost_db",
        f"Lost if {error:g} dB too high": "overestimate_cost_db",
    }
    for experiment in ("white", "real_noise"):
        for (noise, level), rows in study.rows(experiment, "afd").groupby(["noise", "snr_in"]):
            for column, metric in columns.items():
                yield cell(f"{noise} at {level:g} dB", column, rows, metric, "inferred")


def tables(study: Study) -> dict[str, list[Cell]]:
    rivals = ("emd_qrs", "butterworth", "wavelet_cdf", "afd")
    levels = {
        "Selected": "snr_db",
        f"Optimal{ORACLE}": "optimal_snr_db",
        f"Difference{ORACLE}": "shortfall_db",
    }
    found = {
        "table_2.1": _table_2_1(study),
        "table_2.2": _by_input_snr(
            study, "flatness", {"wavelet": "Wavelet", "emd_flatness": "EMD"}
        ),
        "table_3.1": _table_3_1(study),
        "table_5.1": _by_input_snr(
            study, "levels", {"wavelet": "Wavelet db4", "wavelet_db6": "Wavelet db6", "afd": "AFD"}
        ),
        "table_5.2": _table_5_2(study),
        "table_5.3": _real_noise(study, [(name, study.title(name), "snr_db") for name in rivals]),
        "table_5.4": _table_5_4(study),
        "table_5.5": _real_noise(
            study, [("afd", column, metric) for column, metric in levels.items()]
        ),
        "figure_5.2": _artificial(study, WHITE, "inferred"),
        "figure_5.6": _artificial(study, REAL, "inferred"),
        "extra_wrong_snr": _wrong_snr(study),
    }
    return {name: list(cells) for name, cells in found.items()}
