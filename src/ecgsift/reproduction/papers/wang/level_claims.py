"""What the thesis says about AFD's level, and what its stop rule owes to knowing the SNR."""

import pandas as pd

from ecgsift.reproduction.study.claims import Finding, tally
from ecgsift.reproduction.study.results import Study
from ecgsift.reproduction.study.significance import least

GIVEN = "AFD is given the true SNR."
NEAR_DB = 1.0  # the thesis calls its own shortfalls, up to 0.93 dB, small
RISING = 0.8  # the rank correlation from which a level counts as rising
COSTS = ["underestimate_cost_db", "overestimate_cost_db"]


def _afd_means(study: Study, experiment: str) -> pd.DataFrame:
    return study.rows(experiment, "afd").groupby(["record", "snr_in"]).mean(numeric_only=True)


def _shortfalls(experiment: str, study: Study) -> pd.Series:
    means = _afd_means(study, experiment)
    stopped = means["level"] < means["levels_tried"]  # elsewhere the cap decided, not the rule
    return means["shortfall_db"][stopped]


def stop_rule(experiment: str, study: Study) -> Finding:
    shortfall = _shortfalls(experiment, study)
    if shortfall.empty:
        return "fails", "The stop rule was never met before the cap."
    near = shortfall <= NEAR_DB
    return tally(near), (
        f"Within {NEAR_DB:g} dB of the best level in {near.sum()} of the {len(near)} conditions "
        f"in which it stopped before the cap; mean shortfall {shortfall.mean():.2f} dB, worst "
        f"{shortfall.max():.2f} dB. {GIVEN}"
    )


def stop_rule_margin(experiment: str, study: Study) -> float:
    return least(NEAR_DB - _shortfalls(experiment, study))


def _tones(study: Study) -> pd.DataFrame:
    rows = study.rows("tones")
    return rows[rows["snr_in"] > 0]


def _levels(along: str, study: Study) -> pd.DataFrame:
    return _tones(study).pivot_table("optimal_level", along, "snr_in" if along == "hz" else "hz")


def rule(along: str, study: Study) -> Finding:
    rows, levels = _tones(study), _levels(along, study)
    if len(levels) < 2:
        return "fails", "Too few tones were run at positive SNRs to show a rise."
    varied = levels.loc[:, levels.nunique() > 1]  # a constant has no rank correlation
    ranks = varied.corrwith(levels.index.to_series(), method="spearman").reindex(levels.columns)
    rising = ranks.round(9) >= RISING
    capped = (rows["optimal_level"] == rows["levels_tried"]).mean()
    return tally(rising), (
        "At positive SNRs the optimal level, which is found from the clean signal, rises (rank "
        f"correlation at least {RISING}) along {rising.sum()} of {len(rising)} lines of Figure "
        f"5.13; on average from {levels.iloc[0].mean():.1f} to {levels.iloc[-1].mean():.1f}. "
        f"It is at the cap in {capped:.0%} of those runs."
    )


def rule_margin(along: str, study: Study) -> float:
    levels = _levels(along, study)
    return least(levels.iloc[-1] - levels.iloc[0] if len(levels) > 1 else [])


def wrong_snr(study: Study) -> Finding:
    means = _afd_means(study, "white")
    low, high = means[COSTS].mean()
    return tally(means[COSTS].max(axis=1) <= NEAR_DB), (
        f"With white noise, an estimate {study.settings['snr_error_db']:g} dB too low costs "
        f"{low:.2f} dB on average and one as much too high costs {high:.2f} dB, out of a gain of "
        f"{means['gain_db'].mean():.2f} dB. The cap on levels limits the second cost."
    )


def wrong_snr_margin(study: Study) -> float:
    return least(NEAR_DB - _afd_means(study, "white")[COSTS].max(axis=1))
