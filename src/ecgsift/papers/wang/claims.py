"""The thesis's conclusions, and what its stop rule owes to knowing the SNR."""

from functools import partial

import numpy as np
import pandas as pd

from ecgsift.study.claims import Claim, Finding, tally
from ecgsift.study.results import Study

GIVEN = "AFD is given the true SNR."
NEAR_DB = 1.0  # the thesis calls its own shortfalls, up to 0.93 dB, small
RISING = 0.8  # the rank correlation from which a level counts as rising


def _afd_means(study: Study, experiment: str) -> pd.DataFrame:
    return study.rows(experiment, "afd").groupby(["record", "snr_in"]).mean(numeric_only=True)


def _stop_rule(experiment: str, study: Study) -> Finding:
    means = _afd_means(study, experiment)
    stopped = means["level"] < means["levels_tried"]  # elsewhere the cap decided, not the rule
    if not stopped.any():
        return "fails", "The stop rule was never met before the cap."
    shortfall = means["shortfall_db"][stopped]
    near = shortfall <= NEAR_DB
    return tally(near), (
        f"Within {NEAR_DB:g} dB of the best level in {near.sum()} of the {len(near)} conditions "
        "in which it stopped before the cap; mean "
        f"shortfall {shortfall.mean():.2f} dB, worst {shortfall.max():.2f} dB. {GIVEN}"
    )


def _beats_wavelets(experiment: str, study: Study) -> Finding:
    snr = study.rows(experiment).pivot_table("snr_db", ["record", "snr_in"], "contender")
    lead = snr["afd"] - snr.filter(like="wavelet").max(axis=1)
    return tally(lead > 0), (
        f"Ahead of the best wavelet in {(lead > 0).sum()} of {len(lead)} conditions, by "
        f"{lead.mean():+.2f} dB on average. {GIVEN} The wavelets are blind."
    )


def _beats_emd(study: Study) -> Finding:
    errors = study.rows("white").pivot_table("mse", "record", "contender")
    wins = {name: (errors["afd"] < errors[name]).sum() for name in ("emd", "eemd")}
    return tally(2 * count > len(errors) for count in wins.values()), (
        f"Lower MSE than EMD on {wins['emd']} and than EEMD on {wins['eemd']} of {len(errors)} "
        f"records. {GIVEN} EMD and EEMD see the clean signal."
    )


def _best_with_real_noise(study: Study) -> Finding:
    snr = study.rows("real_noise").pivot_table("snr_db", ["record", "snr_in"], "contender")
    wins = {name: (snr["afd"] > snr[name]).sum() for name in snr.columns.drop("afd")}
    best = (snr.idxmax(axis=1) == "afd").sum()
    found = ", ".join(f"{study.title(name)} in {count}" for name, count in wins.items())
    return tally([2 * best > len(snr)]), (
        f"Best of the four in {best} of {len(snr)} conditions; ahead of {found}. {GIVEN} The "
        "others are blind."
    )


def _rule(along: str, study: Study) -> Finding:
    rows = study.rows("tones")
    across = "hz" if along == "snr_in" else "snr_in"
    levels = rows[rows["snr_in"] > 0].pivot_table("optimal_level", along, across)
    ranks = levels.corrwith(levels.index.to_series(), method="spearman")
    rising = ranks >= RISING
    return tally(rising), (
        f"At positive SNRs the optimal level, which is found from the clean signal, rises (rank "
        f"correlation at least {RISING}) along {rising.sum()} of {len(rising)} lines of Figure 5.13; "
        f"on average from {levels.iloc[0].mean():.1f} to {levels.iloc[-1].mean():.1f}. "
        f"It is at the cap in {(rows['optimal_level'] == rows['levels_tried']).mean():.0%} of runs."
    )


def _uncapped(study: Study) -> Finding:
    lifted = study.rows("uncapped")
    capped, rival = (
        study.rows("white", name, record=lifted["record"].iloc[0])["mse"].mean()
        for name in ("afd", "eemd")
    )
    means = lifted.mean(numeric_only=True)
    return tally(means[["mse", "optimal_mse"]] < rival), (
        f"MSE {capped:.0f} with the cap. Without it {means['mse']:.0f} at the selected level, "
        f"{means['level']:.0f}, and {means['optimal_mse']:.0f} at the optimal one, "
        f"{means['optimal_level']:.0f}; EEMD has {rival:.0f}. {GIVEN} The optimal level and EEMD see "
        "the clean signal."
    )


def _wrong_snr(study: Study) -> Finding:
    means = _afd_means(study, "white")
    low, high = means["underestimate_cost_db"], means["overestimate_cost_db"]
    return tally(np.maximum(low, high) <= NEAR_DB), (
        f"With white noise, an estimate {study.settings['snr_error_db']:g} dB too low costs "
        f"{low.mean():.2f} dB on average and one as much too high costs {high.mean():.2f} dB, out of a "
        f"gain of {means['gain_db'].mean():.2f} dB. The cap on levels limits the second cost."
    )


CLAIMS = [
    Claim(
        "The stop rule lands near the best level: white noise",
        ("white",),
        partial(_stop_rule, "white"),
    ),
    Claim(
        "The stop rule lands near the best level: real noise",
        ("real_noise",),
        partial(_stop_rule, "real_noise"),
    ),
    Claim("AFD beats the wavelets: white noise", ("levels",), partial(_beats_wavelets, "levels")),
    Claim(
        "AFD beats the wavelet: real noise", ("real_noise",), partial(_beats_wavelets, "real_noise")
    ),
    Claim("AFD beats EMD and EEMD on most records", ("white",), _beats_emd),
    Claim("AFD is mostly the best of four with real noise", ("real_noise",), _best_with_real_noise),
    Claim("A higher SNR needs more levels", ("tones",), partial(_rule, "snr_in")),
    Claim("A higher frequency needs more levels", ("tones",), partial(_rule, "hz")),
    Claim("Record 203 passes EEMD once the cap is lifted", ("white", "uncapped"), _uncapped),
    Claim("Control: an SNR wrong by 3 dB costs under 1 dB", ("white",), _wrong_snr),
]
