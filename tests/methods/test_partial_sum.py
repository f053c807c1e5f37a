import numpy as np
import pytest

from ecgsift.decompose import emd
from ecgsift.methods import partial_sum
from ecgsift.signals.filters import zero_phase
from helpers import noisy_ecg

ECG, NOISY = noisy_ecg(600)
FAST, TIME = zero_phase(ECG, 360, 6, 35, 4), np.arange(ECG.size) / 360
SLOW, WANDER = np.sin(2 * np.pi * np.outer([0.02, 0.5], TIME))


@pytest.mark.parametrize(
    ("clean", "noise", "sifted"),
    [
        (FAST, NOISY - ECG + WANDER, [partial_sum.FIRST_IMFS]),
        (FAST + SLOW, NOISY - ECG, [partial_sum.FIRST_IMFS, None]),
    ],
)
def test_slow_modes_are_sifted_only_if_the_best_run_may_need_them(
    monkeypatch, clean, noise, sifted
):
    asked = []
    monkeypatch.setattr(
        partial_sum, "emd", lambda x, max_imfs: asked.append(max_imfs) or emd(x, max_imfs=max_imfs)
    )
    result = partial_sum.denoise_emd(clean + noise, 360, clean=clean)
    in_full = partial_sum.best_partial_sum(emd(clean + noise), clean, "bandpass", False)
    assert asked == sifted
    np.testing.assert_array_equal(result.signal, in_full.signal)
