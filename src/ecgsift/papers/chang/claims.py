"""The paper's conclusions, and the control that it lacks."""

from functools import partial

import pandas as pd

from ecgsift.papers.chang.plan import COMPARED
from ecgsift.study.claims import Claim, Finding, tally
from ecgsift.study.results import Study

ORACLES = "Wiener, EMD and EEMD see the clean signal."


def _means(study: Study, experiment: str, metric: str = "mse") -> pd.DataFrame:
    """A row for each condition and a column for each contender."""
    return study.rows(experiment).pivot_table(metric, ["record", "noise", "percent"], "contender")


def _lowest_for_every_rhythm(study: Study) -> Finding:
    errors = _means(study, "rhythms")[list(COMPARED)]
    wins = errors.idxmin(axis=1) == "eemd"
    means = ", ".join(f"{study.title(name)} {errors[name].mean():.3f}" for name in COMPARED)
    return tally(wins), (
        f"Lowest for {wins.sum()} of {len(wins)} simulated rhythms under composite noise. "
        f"Mean MSE in mV²: {means}. {ORACLES}"
    )


def _beats_emd(experiment: str, study: Study) -> Finding:
    errors = _means(study, experiment)
    ratio = errors["eemd"] / errors["emd"]
    return tally(ratio < 1), (
        f"Lower MSE in {(ratio < 1).sum()} of {len(ratio)} conditions; median EEMD/EMD ratio "
        f"{ratio.median():.2f}. Both see the clean signal."
    )


def _ranking(study: Study) -> Finding:
    errors = _means(study, "noises")[list(COMPARED)]
    steps = errors.diff(axis=1).iloc[:, 1:] < 0
    pairs = ", ".join(
        f"{study.title(worse)} > {study.title(better)} in {steps[better].sum()}"
        for worse, better in zip(COMPARED, steps, strict=False)
    )
    whole = steps.all(axis=1)
    return (
        tally(whole),
        f"Of Table 1's {len(whole)} conditions the whole order holds in {whole.sum()}: {pairs}. {ORACLES}",
    )


def _overlap(study: Study) -> Finding:
    overlap = _means(study, "rhythms", "overlap")
    less = overlap["eemd"] < overlap["emd"]
    return tally(less), (
        f"Neighbouring IMFs share {overlap['eemd'].mean():.0%} of their unit-area spectra under EEMD "
        f"and {overlap['emd'].mean():.0%} under EMD; less under EEMD for {less.sum()} of {len(less)} rhythms."
    )


def _control(experiment: str, study: Study) -> Finding:
    errors = _means(study, experiment)
    lead, left = ((errors[name] - errors["eemd"]).mean() for name in ("iir", "zero_phase"))
    ahead = errors["eemd"] < errors["zero_phase"]
    return tally(ahead), (
        f"EEMD, which sees the clean signal, beats the blind zero-phase filters in {ahead.sum()} of "
        f"{len(ahead)} conditions. Its mean lead in MSE goes from {lead:.4f} mV² over the causal "
        f"filters to {left:.4f} mV², or {left / lead:.0%} of it."
    )


CLAIMS = [
    Claim("EEMD has the lowest MSE for every rhythm", ("rhythms",), _lowest_for_every_rhythm),
    Claim("EEMD beats EMD on simulated ECG", ("noises",), partial(_beats_emd, "noises")),
    Claim("EEMD beats EMD on real records", ("records",), partial(_beats_emd, "records")),
    Claim("MSE ranks IIR > Wiener > EMD > EEMD", ("noises",), _ranking),
    Claim("EEMD's IMF spectra overlap less than EMD's", ("rhythms",), _overlap),
    Claim(
        "Control: EEMD beats zero-phase IIR on simulated ECG",
        ("noises",),
        partial(_control, "noises"),
    ),
    Claim(
        "Control: EEMD beats zero-phase IIR on real records",
        ("records",),
        partial(_control, "records"),
    ),
]
