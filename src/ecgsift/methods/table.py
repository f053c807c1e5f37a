"""The table that names the denoisers. A module is imported only when its method runs."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from ecgsift.errors import InputError

if TYPE_CHECKING:
    from ecgsift.methods.result import Denoised

SIDE_INFORMATION = {
    "snr_db": "given the true SNR",
    "reference": "given a noise reference",
    "clean": "sees the clean signal",
}


@dataclass(frozen=True)
class Method:
    """`ecgsift.methods.<module>.<function>(x, fs, **options)` returns a Denoised."""

    module: str
    summary: str
    source: str
    needs: str | None = None  # a key of SIDE_INFORMATION, which is also the keyword that takes it
    emd: bool = False  # takes the `engine` settings
    function: str = "denoise"
    block_s: float = 300  # `ecgsift.denoise` hands it at most this much at a time
    takes_gaps: bool = False  # otherwise NaN is bridged before it runs
    together: bool = False  # takes (samples, leads), and has quality.Powers in details["powers"]

    @property
    def rates_quality(self) -> bool:
        return self.together

    @property
    def caveat(self) -> str:
        return SIDE_INFORMATION.get(self.needs or "", "")

    def load(self) -> Callable[..., "Denoised"]:
        return getattr(import_module(f"ecgsift.methods.{self.module}"), self.function)


HUANG = "Huang et al. 2015"
CHANG = "Chang 2010"
LIU = "Liu et al. 2019"
WANG = "Wang 2014"
DAI = "Dai and Bai"
STAND_IN = "stand-in for a rival of Dai and Bai"

# fmt: off
METHODS = {
    "auto": Method(
        "auto", "Similar beats, mixed in where noise is found", "ecgsift",
        block_s=90, takes_gaps=True, together=True,
    ),
    "none": Method("everyday", "No filter", "baseline", function="unchanged"),
    "butterworth": Method("butterworth", "Zero-phase 0.5-40 Hz Butterworth filter", "baseline"),
    "butterworth-notch": Method(
        "everyday", "Butterworth with notches at 50 and 60 Hz", "baseline", function="butterworth_notch"
    ),
    "wavelet-invariant": Method(
        "everyday", "High-pass, then translation-invariant wavelet thresholds",
        "Coifman and Donoho 1995", function="invariant_wavelet",
    ),
    "neurokit": Method("everyday", "NeuroKit2's ecg_clean", "Makowski et al. 2021", function="neurokit"),
    "median": Method("median", "Subtract a running median", HUANG),
    "wavelet-baseline": Method("wavelet_baseline", "Subtract a wavelet approximation", HUANG),
    "eemdcan": Method("eemdcan", "Drop the EEMDCAN modes that cross zero slowly", HUANG, emd=True),
    "iir": Method("iir", "Causal 1-35 Hz Butterworth cascade, delay removed", CHANG),
    "wiener": Method("wiener", "FIR Wiener filter", CHANG, "clean"),
    "emd-oracle": Method("partial_sum", "The best run of EMD modes", CHANG, "clean", True, "denoise_emd"),
    "eemd-oracle": Method("partial_sum", "The best run of EEMD modes", CHANG, "clean", True, "denoise_eemd"),
    "emd-grey": Method("gsnc", "Drop EMD modes by a grey model", LIU, None, True, "denoise_emd", 10),
    "eemd-grey": Method("gsnc", "Drop EEMD modes by a grey model", LIU, None, True, "denoise_eemd", 10),
    "gsnc": Method("gsnc", "Grey spectral noise cancellation, in two stages", LIU, emd=True, block_s=10),
    "afd": Method("afd", "Adaptive Fourier decomposition, stopped by energy", WANG, "snr_db", block_s=10),
    "wavelet": Method("wavelet_threshold", "Universal threshold on a wavelet transform", WANG),
    "emd-flatness": Method("emd_flatness", "Low-pass the EMD modes with a flat spectrum", WANG, emd=True),
    "emd-qrs": Method("emd_qrs", "Attenuate fast EMD modes outside QRS windows", WANG, emd=True),
    "two-noise": Method("cancellation", "LMS on IMF 1 and on IMFs 5-8", DAI, "reference", True, "two_noise"),
    "sdaf": Method("cancellation", "One LMS filter after another", DAI, "reference", False, "sdaf"),
    "pdaf": Method("cancellation", "One LMS filter for all noises", DAI, "reference", False, "pdaf"),
    "seaf": Method("cancellation", "LMS filters on IMFs, in stages", DAI, "reference", True, "seaf"),
    "peaf": Method("cancellation", "LMS filters on IMFs, in parallel", DAI, "reference", True, "on_imfs"),
    "wavelet-smooth": Method(
        "smooth_threshold", "A smooth threshold on wavelet details", STAND_IN, function="denoise_wavelet"
    ),
    "eemd-threshold": Method(
        "smooth_threshold", "A smooth threshold on EEMD modes", STAND_IN, None, True, "denoise_eemd"
    ),
    "kalman": Method("kalman", "Extended Kalman smoother on a beat model", STAND_IN),
}
# fmt: on


def find_method(name: str) -> Method:
    if name not in METHODS:
        raise InputError(f"unknown method {name!r}; choose from {', '.join(METHODS)}")
    return METHODS[name]
