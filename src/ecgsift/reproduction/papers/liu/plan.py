"""Which method runs on which experiment."""

from ecgsift.reproduction.study.plan import Contender, Headline, Plan
from ecgsift.utils.arrays import Settings

COMPARISONS = ("power_line", "emg", "sweep")
COMPARED = ("emd", "eemd", "gsnc")  # the paper's three, from its worst to its best


def _records(signals: Settings, seed: int) -> list[str]:
    numbers = {
        *signals["records"],
        *signals["six_records"],
        signals["indicator_record"],
        signals["pvc_record"],
        signals.get("ensemble_record") or signals["indicator_record"],
    }
    return [f"mitdb/{number}" for number in sorted(numbers)]


PLAN = Plan(
    key="liu",
    name="Liu et al. 2019",
    subject="Grey spectral noise cancellation (GSNC)",
    citation=(
        "S.-H. Liu, C.-H. Hsieh, W. Chen and T.-H. Tan. ECG Noise Cancellation Based on Grey "
        "Spectral Noise Estimation. Sensors 19, 2019."
    ),
    records=_records,
    contenders={
        "emd": Contender("emd-grey", "EMD", (*COMPARISONS, "indicator", "threshold")),
        "eemd": Contender("eemd-grey", "EEMD", COMPARISONS),
        "gsnc": Contender("gsnc", "GSNC", (*COMPARISONS, "ensemble_noise", "pvc")),
        "lowpass": Contender("butterworth", "Low-pass", COMPARISONS),
    },
    headline=Headline("ner_db", "Mean NER (dB) at 5 dB in", ("noise",)),
)
