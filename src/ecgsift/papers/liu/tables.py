"""Tables 1 to 4, and the means that the text prints for Figures 5 to 7."""

from collections.abc import Iterator

from ecgsift.papers.liu.plan import COMPARED
from ecgsift.papers.liu.scores import ORDERS
from ecgsift.papers.liu.signals import EXPERIMENT_OF, NOISES
from ecgsift.study.cells import Cell, cell
from ecgsift.study.results import Study


def _indicators(study: Study, noise: str) -> Iterator[Cell]:
    for order in ORDERS:
        for state, kind in (("clean", "none"), ("noisy", noise)):
            for record, rows in study.rows("threshold", noise=kind).groupby("record"):
                yield cell(
                    f"IMF {order} {state}",
                    str(record),
                    rows,
                    f"sigma_{order}",
                    "inferred",
                    spec=".2e",
                )


def _by_record(study: Study, noise: str) -> Iterator[Cell]:
    for name in COMPARED:
        rows, column = study.rows(EXPERIMENT_OF[noise], name), study.title(name)
        for record, segments in rows.groupby("record"):
            yield cell(str(record), column, segments, "ner_db", "inferred")
        # The paper has one segment a record, so each of ours gives one value to set beside its own.
        across = rows.groupby("segment")["ner_db"]
        yield cell("Mean", column, rows, "ner_db", "inferred", spread=across.mean())
        yield cell("Std.", column, rows, "ner_db", "inferred", spread=across.std())


def _sweep(study: Study, noise: str) -> Iterator[Cell]:
    for name in COMPARED:
        for level, rows in study.rows("sweep", name, noise=noise).groupby("snr_in"):
            means = rows.groupby("segment")["ner_db"].mean()
            yield cell(
                f"{level:g} dB in", study.title(name), rows, "ner_db", "inferred", spread=means
            )


def tables(study: Study) -> dict[str, list[Cell]]:
    return {
        "table_1": list(_indicators(study, "PLn")),
        "table_2": list(_indicators(study, "EMG")),
        "table_3": list(_by_record(study, "PLn")),
        "table_4": list(_by_record(study, "EMG")),
        "figure_5": [
            cell(f"EEMD noise at {level:g} dB", "GSNC", rows, "ner_db", "inferred")
            for level, rows in study.rows("ensemble_noise").groupby("ensemble_snr")
        ],
        "figure_6": list(_sweep(study, "PLn")),
        "figure_7": list(_sweep(study, "EMG")),
        "extra_lowpass": [
            cell(
                noise,
                study.title(name),
                study.rows(EXPERIMENT_OF[noise], name),
                "ner_db",
                "inferred",
            )
            for noise in NOISES
            for name in study.plan.contenders
        ],
    }
