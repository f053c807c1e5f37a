"""The contract of a method: one function in this folder, and one entry in `table.py`.

    def denoise(x: Floats, fs: float, *, window_s: float = 0.8) -> Denoised:
        return Denoised(x - estimate_of_the_noise, {"window": round(window_s * fs)})

    "mine": Method(module="mine", summary="Subtract ...", source="Author 2024"),

That puts it in `ecgsift.denoise`, the command line, the benchmark and the tests of every method.
To score a denoiser without adding it to the package, see docs/entering.md.

Arguments
---------
x : float64, shape (samples,), in mV, finite. The function must not write to it.
    `Method.takes_gaps` allows NaN, and `Method.together` makes the shape (samples, leads).
fs : the sampling rate in Hz.

All others are keywords. A method's own options have defaults; users set them through
`ecgsift.denoise`, and a paper through its config. Three names have a fixed meaning, and the study
and the benchmark pass each to a function that has it:

seed : int, the only source of randomness. The same arguments must give the same result.
threads : int, the most threads to use. It must not change the result.
engine : keywords for the EMD family (`result.Engine`). Set `Method.emd` with it.

Side information
----------------
A method is blind unless `Method.needs` names one of these keywords. It is then always given that
one, and each of its scores is labelled with the text in SIDE_INFORMATION.

snr_db : float, the true signal-to-noise ratio of `x` in dB.
reference : a mapping from some of "pli", "bw", "em" and "ma" (mains, baseline wander, electrode
    motion, muscle) to a signal that is shaped like `x` and correlated with that noise.
clean : the signal before noise was added, shaped like `x`, in mV.

Returns
-------
A `result.Denoised`. Its `signal` is float64, shaped like `x`, in mV. Its `details` hold what a
paper's figures and tables need, as numbers, text and arrays; each scalar becomes a column of the
paper's metrics. Three keys have a fixed meaning:

diverged : true if an adaptive filter ran away. The signal is then NaN.
side_information : a label for the scores, if an option gave it more than `Method.needs` declares.
powers : the fields of a `quality.Powers`. Required with `Method.together`.

Raise `errors.InputError` for an option or a signal that the method cannot take. Decompose through
`decompose.reuse.reused`, so that variants of a paper share the work.
"""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ecgsift.methods.result import Denoised

SIDE_INFORMATION = {
    "snr_db": "given the true SNR",
    "reference": "given a noise reference",
    "clean": "sees the clean signal",
}


@dataclass(frozen=True)
class Method:
    """An entry of the table. Its module is imported only when the method runs."""

    module: str  # under ecgsift.methods
    summary: str  # one line, for `ecgsift methods`
    source: str  # the publication
    needs: str | None = None  # a key of SIDE_INFORMATION, which is also the keyword that takes it
    emd: bool = False  # takes the `engine` settings
    function: str = "denoise"  # its name in the module
    block_s: float = 300  # `ecgsift.denoise` hands it at most this many seconds at a time
    takes_gaps: bool = False  # otherwise `ecgsift.denoise` bridges NaN before it runs
    together: bool = False  # takes all leads at once and no options, and estimates its own quality

    @property
    def rates_quality(self) -> bool:
        return self.together

    @property
    def caveat(self) -> str:
        """The label on its scores; empty for a blind method."""
        return SIDE_INFORMATION.get(self.needs or "", "")

    def load(self) -> Callable[..., "Denoised"]:
        return getattr(import_module(f"ecgsift.methods.{self.module}"), self.function)
