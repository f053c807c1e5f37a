"""The paper's conclusions, and a plain low-pass filter as a control."""

from functools import partial

import pandas as pd

from ecgsift.papers.liu.plan import COMPARED
from ecgsift.papers.liu.scores import ORDERS
from ecgsift.papers.liu.signals import EXPERIMENT_OF, NOISES
from ecgsift.study.claims import Claim, Finding, tally
from ecgsift.study.results import Study
from ecgsift.study.significance import paired_lead

THRESHOLD = 1e-4
BEST_ENSEMBLE_SNR = 5
CONCEDED = [("PLn", -5), ("EMG", 0)]  # where the paper itself has GSNC behind


def _by_record(study: Study, noise: str) -> pd.DataFrame:
    return study.rows(EXPERIMENT_OF[noise]).pivot_table("ner_db", "record", "contender")


def _ranking(noise: str, study: Study) -> Finding:
    gains = _by_record(study, noise)
    pairs = (("gsnc", "eemd"), ("eemd", "emd"), ("gsnc", "emd"))
    leads = {pair: paired_lead(gains[pair[0]], gains[pair[1]]) for pair in pairs}
    means = ", ".join(f"{study.title(name)} {gains[name].mean():.2f}" for name in COMPARED)
    tests = "; ".join(
        f"{study.title(a)} over {study.title(b)} {lead}" for (a, b), lead in leads.items()
    )
    return tally(lead.mean_db > 0 for lead in leads.values()), (
        f"Mean NER in dB: {means}. Across records: {tests}."
    )


def _threshold(study: Study) -> Finding:
    # The paper itself concedes IMFs 4 and 5.
    columns = [f"sigma_{order}" for order in ORDERS[:3]]
    shares = {"clean": (study.rows("threshold", noise="none")[columns] <= THRESHOLD).mean()}
    shares |= {
        noise: (study.rows("threshold", noise=noise)[columns] > THRESHOLD).mean()
        for noise in NOISES
    }
    listed = "; ".join(
        f"{kind} {', '.join(f'{share:.0%}' for share in part)}" for kind, part in shares.items()
    )
    medians = study.rows("threshold").groupby("noise", sort=False)[columns].median()
    sizes = "; ".join(
        f"{kind.replace('none', 'clean')} {', '.join(f'{value:.1e}' for value in row)}"
        for kind, row in medians.iterrows()
    )
    separated = [
        shares[noise][imf] > 0.5 and shares["clean"][imf] > 0.5
        for noise in NOISES
        for imf in columns
    ]
    return tally(separated), (
        f"For IMFs 1, 2 and 3, segments on the side that the paper expects: {listed}. "
        f"Median indicators: {sizes}."
    )


def _ensemble_noise(study: Study) -> Finding:
    gains = study.rows("ensemble_noise").pivot_table("ner_db", "record", "ensemble_snr")
    best = gains.idxmax(axis=1) == BEST_ENSEMBLE_SNR
    means = ", ".join(f"{gain:.2f} dB at {level:g} dB" for level, gain in gains.mean().items())
    return tally(
        [gains.mean().idxmax() == BEST_ENSEMBLE_SNR]
    ), f"Best for {best.sum()} of {len(best)} records. Mean NER: {means}."


def _sweep(study: Study) -> Finding:
    gains = study.rows("sweep").pivot_table("ner_db", ["noise", "snr_in"], "contender")
    leads = gains[list(COMPARED)].idxmax(axis=1) == "gsnc"
    counts = " and ".join(
        f"{leads[noise].sum()} of {len(leads[noise])} with {noise}" for noise in NOISES
    )
    return tally(
        leads.drop(CONCEDED, errors="ignore")
    ), f"Input SNRs at which GSNC has the highest mean NER: {counts}."


def _pvc_shape(study: Study) -> Finding:
    rows = study.rows("pvc")
    least, most = study.settings["pvc_min_correlation"], study.settings["pvc_max_height_error"]
    found = "; ".join(
        f"{row.noise}: correlation {row.pvc_correlation:.3f}, height off by {row.pvc_height_error:.0%}"
        for row in rows.itertuples()
    )
    checks = [*(rows["pvc_correlation"] >= least), *(rows["pvc_height_error"] <= most)]
    return tally(checks), (f"The worse of the two PVCs (limits {least} and {most:.0%}). {found}.")


def _control(study: Study) -> Finding:
    gains = {noise: _by_record(study, noise) for noise in NOISES}
    leads = {noise: paired_lead(table["gsnc"], table["lowpass"]) for noise, table in gains.items()}
    found = "; ".join(f"{noise} {lead}" for noise, lead in leads.items())
    return tally(
        lead.significant for lead in leads.values()
    ), f"GSNC over a zero-phase low-pass: {found}."


CLAIMS = [
    Claim("GSNC > EEMD > EMD with power-line noise", ("power_line",), partial(_ranking, "PLn")),
    Claim("GSNC > EEMD > EMD with EMG noise", ("emg",), partial(_ranking, "EMG")),
    Claim("The threshold 1e-4 separates clean from noisy IMFs", ("threshold",), _threshold),
    Claim("5 dB is the best EEMD noise level", ("ensemble_noise",), _ensemble_noise),
    Claim("GSNC leads across the SNR sweep", ("sweep",), _sweep),
    Claim("GSNC keeps the shape of PVCs", ("pvc",), _pvc_shape),
    Claim("Control: GSNC beats a plain low-pass", ("power_line", "emg"), _control),
]
