"""The paper's conclusion, judged across the seeds of EEMDCAN's noise."""

from functools import partial

import numpy as np

from ecgsift.reproduction.papers.huang.signals import wander
from ecgsift.reproduction.study.claims import Claim, Finding, tally
from ecgsift.reproduction.study.results import Study
from ecgsift.reproduction.study.significance import Contest, by_unit, contest, paired_lead

FS = 128  # of the normal sinus rhythm records


def _contest(rival: str, study: Study) -> Contest:
    """The input's error is the wander itself. SNR and RMSE rank the methods alike."""
    rows = study.rows("added_wander")
    added = wander(int(rows["length"].iloc[0]), FS, 1)
    gains = 10 * np.log10(np.mean(added**2) / by_unit(rows, "rmse", "run") ** 2)
    return contest(gains, "eemdcan", rival)


def _beats(rival: str, study: Study) -> Finding:
    rows, error = study.rows("added_wander"), _contest(rival, study)
    snr, pcc = by_unit(rows, "snr_db", "run"), by_unit(rows, "pcc", "run")
    shape = paired_lead(*(-10 * np.log10(1 - pcc[name]) for name in ("eemdcan", rival)))
    return tally([error.won, shape.significant and error.improves]), (
        f"SNR {snr['eemdcan'].mean():.2f} against {snr[rival].mean():.2f} dB, a lead across seeds "
        f"of {error}. PCC {pcc['eemdcan'].mean():.4f} against {pcc[rival].mean():.4f}, a lead in "
        f"1 - PCC of {shape}. There is one signal, and the seeds vary only EEMDCAN's own noise."
    )


def _claim(text: str, rival: str) -> Claim:
    return Claim(
        text,
        ("added_wander",),
        partial(_beats, rival),
        lambda study: _contest(rival, study).margin_db,
        "EEMDCAN's lead in SNR, or its own gain if less (dB)",
    )


CLAIMS = [
    _claim("EEMDCAN beats the median filter", "median"),
    _claim("EEMDCAN beats the wavelet method", "wavelet"),
]
