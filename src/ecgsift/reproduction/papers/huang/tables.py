"""Tables 1 and 2, as means over the seeds."""

from ecgsift.render.cells import Cell, cell
from ecgsift.reproduction.study.results import Study

SCORES = {"SNR (dB)": "snr_db", "PCC": "pcc", "RMSE": "rmse"}
PRINTED_IMFS = 10


def _table_1(study: Study) -> list[Cell]:
    names = {f"IMF {order}": f"zcr_{order}" for order in range(1, PRINTED_IMFS + 1)}
    names["Residue"] = "zcr_residue"
    rows = study.rows("added_wander", "eemdcan")
    rows = rows.reindex(columns=rows.columns.union(names.values()))  # a run may find fewer IMFs
    return [cell(row, "ZCR", rows, metric, "same", spec=".1f") for row, metric in names.items()]


def _table_2(study: Study) -> list[Cell]:
    return [
        cell(row, study.title(name), study.rows("added_wander", name), metric, "same", spec=".4f")
        for row, metric in SCORES.items()
        for name in study.plan.contenders
    ]


TABLES = {"table_1": _table_1, "table_2": _table_2}


def tables(study: Study) -> dict[str, list[Cell]]:
    return {name: table(study) for name, table in TABLES.items()}
