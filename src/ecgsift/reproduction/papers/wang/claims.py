"""The thesis's conclusions. Its tables quote AFD's rivals; here they run on AFD's own input."""

from collections.abc import Mapping, Sequence
from functools import partial

import pandas as pd

from ecgsift.reproduction.papers.wang import level_claims
from ecgsift.reproduction.papers.wang.level_claims import GIVEN, NEAR_DB
from ecgsift.reproduction.study.claims import Claim, Finding, tally
from ecgsift.reproduction.study.results import Study
from ecgsift.reproduction.study.significance import Contest, across, by_unit, contests, least

FS = 360  # of the arrhythmia records
WAVELETS = ("wavelet", "wavelet_db6")
CDF = ("wavelet_cdf",)
EMDS = ("emd", "eemd")
REAL_NOISE_RIVALS = ("butterworth", "wavelet_cdf", "emd_qrs")
LEAD = "AFD's lead over its nearest rival, or its own gain if less (dB)"


def _gains(experiment: str, study: Study) -> pd.DataFrame:
    return by_unit(study.rows(experiment), "gain_db", "run")


def _contests(experiment: str, rivals: Sequence[str], study: Study) -> dict[str, Contest]:
    return contests(_gains(experiment, study), "afd", rivals)


def _weakest(results: Mapping[str, Contest]) -> float:
    return least(result.margin_db for result in results.values())


def _leads(experiment: str, results: Mapping[str, Contest], study: Study) -> str:
    found = "; ".join(f"{study.title(name)} {result}" for name, result in results.items())
    return f"its lead {across(_gains(experiment, study))} over: {found}."


def _best(experiment: str, rivals: Sequence[str], study: Study) -> pd.Series:
    """For each record and input SNR, whether AFD's mean is ahead of every rival's."""
    gains = study.rows(experiment).pivot_table("gain_db", ["record", "snr_in"], "contender")
    return gains["afd"] > gains[list(rivals)].max(axis=1)


def _beats_wavelets(study: Study) -> Finding:
    """The thesis claims every SNR of Table 5.1."""
    results, best = _contests("levels", WAVELETS, study), _best("levels", WAVELETS, study)
    return tally(best & all(result.won for result in results.values())), (
        f"Ahead of both wavelets at {best.sum()} of {len(best)} input SNRs. Averaged over them, "
        f"{_leads('levels', results, study)} {GIVEN} The wavelets are blind."
    )


def _beats_emd(study: Study) -> Finding:
    results = _contests("white", EMDS, study)
    seconds = study.rows("white")["length"].iloc[0] / FS
    return tally(result.won for result in results.values()), (
        "Table 5.2 sets 10 s of AFD against quoted errors that fit whole 30-minute records. With "
        f"the same {seconds:.3g} s for all three, what is left is "
        f"{_leads('white', results, study)} {GIVEN} EMD and EEMD see the clean signal."
    )


def _mostly_best(rivals: Sequence[str], study: Study) -> Finding:
    results, best = _contests("real_noise", rivals, study), _best("real_noise", rivals, study)
    return tally(result.won and best.mean() > 0.5 for result in results.values()), (
        f"Best in {best.sum()} of {len(best)} conditions, with a mean gain of "
        f"{_gains('real_noise', study)['afd'].mean():.2f} dB. Table 5.3 quotes its rivals; on "
        f"AFD's own input, {_leads('real_noise', results, study)} {GIVEN} Its rivals are blind."
    )


def _capped_rows(study: Study, contender: str) -> pd.DataFrame:
    return study.rows("white", contender, record=study.rows("uncapped")["record"].iloc[0])


def _lifted(study: Study) -> dict[str, Contest]:
    """A run has the same noise in both experiments."""
    lifted = study.rows("uncapped").groupby("run").mean(numeric_only=True)
    gains = pd.DataFrame(
        {
            "selected": lifted["gain_db"],
            "optimal": lifted["gain_db"] + lifted["shortfall_db"],
            "eemd": _capped_rows(study, "eemd").groupby("run")["gain_db"].mean(),
        }
    )
    return {level: contests(gains, level, ["eemd"])["eemd"] for level in ("selected", "optimal")}


def _uncapped(study: Study) -> Finding:
    means, results = study.rows("uncapped").mean(numeric_only=True), _lifted(study)
    capped, rival = (_capped_rows(study, name)["mse"].mean() for name in ("afd", "eemd"))
    return tally(result.won for result in results.values()), (
        f"MSE in squared ADC units: EEMD {rival:.0f}, AFD with the cap {capped:.0f}. Without it "
        f"{means['mse']:.0f} at the selected level, {means['level']:.0f}, a lead across draws of "
        f"{results['selected']}; and {means['optimal_mse']:.0f} at the optimal one, "
        f"{means['optimal_level']:.0f}, a lead of {results['optimal']}. {GIVEN} The optimal level "
        "and EEMD see the clean signal."
    )


def _lead(experiment: str, rivals: Sequence[str], study: Study) -> float:
    return _weakest(_contests(experiment, rivals, study))


def _stop_rule_claim(noise: str, experiment: str) -> Claim:
    return Claim(
        f"The stop rule lands near the best level: {noise} noise",
        (experiment,),
        partial(level_claims.stop_rule, experiment),
        partial(level_claims.stop_rule_margin, experiment),
        f"{NEAR_DB:g} dB less the worst shortfall from the best level (dB)",
    )


def _rule_claim(text: str, along: str) -> Claim:
    return Claim(
        text,
        ("tones",),
        partial(level_claims.rule, along),
        partial(level_claims.rule_margin, along),
        "The smallest rise of the optimal level along a line (levels)",
    )


def _real_noise_claim(text: str, rivals: Sequence[str]) -> Claim:
    judge, margin = partial(_mostly_best, rivals), partial(_lead, "real_noise", rivals)
    return Claim(text, ("real_noise",), judge, margin, LEAD)


CLAIMS = [
    _stop_rule_claim("white", "white"),
    _stop_rule_claim("real", "real_noise"),
    Claim(
        "AFD beats the wavelets: white noise",
        ("levels",),
        _beats_wavelets,
        partial(_lead, "levels", WAVELETS),
        LEAD,
    ),
    _real_noise_claim("AFD beats the wavelet: real noise", CDF),
    Claim(
        "AFD beats EMD and EEMD on most records",
        ("white",),
        _beats_emd,
        partial(_lead, "white", EMDS),
        LEAD,
    ),
    _real_noise_claim("AFD is mostly the best of four with real noise", REAL_NOISE_RIVALS),
    _rule_claim("A higher SNR needs more levels", "snr_in"),
    _rule_claim("A higher frequency needs more levels", "hz"),
    Claim(
        "Record 203 passes EEMD once the cap is lifted",
        ("white", "uncapped"),
        _uncapped,
        lambda study: _weakest(_lifted(study)),
        "AFD's lead over EEMD at the selected level, or its gain if less (dB)",
    ),
    Claim(
        "Control: an SNR wrong by 3 dB costs under 1 dB",
        ("white",),
        level_claims.wrong_snr,
        level_claims.wrong_snr_margin,
        f"{NEAR_DB:g} dB less the worst record's cost (dB)",
        "control",
    ),
]
