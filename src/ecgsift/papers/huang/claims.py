"""The paper's conclusion, judged on every seed."""

from functools import partial

from ecgsift.study.claims import Claim, Finding, tally
from ecgsift.study.results import Study


def _beats(rival: str, study: Study) -> Finding:
    ours, theirs = (
        study.rows("added_wander", name).set_index("case") for name in ("eemdcan", rival)
    )
    wins = {
        "SNR": ours["snr_db"] > theirs["snr_db"],
        "RMSE": ours["rmse"] < theirs["rmse"],
        "PCC": ours["pcc"] > theirs["pcc"],
    }
    counts = ", ".join(f"{score} with {won.sum()}" for score, won in wins.items())
    return tally(won.all() for won in wins.values()), (
        f"SNR {ours['snr_db'].mean():.2f} dB ({ours['snr_db'].min():.2f} to "
        f"{ours['snr_db'].max():.2f}) against {theirs['snr_db'].mean():.2f} dB, on one ten-second "
        f"signal. Of {len(ours)} seeds it is ahead in {counts}."
    )


CLAIMS = [
    Claim("EEMDCAN beats the median filter", ("added_wander",), partial(_beats, "median")),
    Claim("EEMDCAN beats the wavelet method", ("added_wander",), partial(_beats, "wavelet")),
]
