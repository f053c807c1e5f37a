"""deepfilter.csv: the protocol of Romero, Piñol and Vázquez-Seisdedos (2021), for blind methods."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from ecgsift.benchmark.deepfilter.beats import FS, NOISE, RECORDS, Beats, protocol_beats
from ecgsift.benchmark.deepfilter.scores import SCORES, beat_scores, quoted
from ecgsift.benchmark.denoiser import Denoiser, Failed
from ecgsift.benchmark.scorer import Scorer, ScoreRow, rows_of
from ecgsift.signals.cases import Case
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Ints, Settings
from ecgsift.utils.progress import with_progress
from ecgsift.utils.seeds import derive_seed

COLUMNS = ("record", "beat", "channel", "share", "protocol_cases", "in_sample", "failure", *SCORES)
SUMMARY = (
    "method", "origin", "cases", "protocol_cases", "sampled", "failed",
    *(f"{score}{suffix}" for score in SCORES for suffix in ("", "_sd")), "source",
    *(f"sample_{score}" for score in SCORES),
)  # fmt: skip


def records(settings: Settings) -> list[str]:
    return [*RECORDS[: settings["deepfilter"]["records"]], NOISE]


def chosen_cases(beats: Beats, sizes: list[int | None], seed: int) -> Ints:
    """A sample of the cases, thinned to each of `sizes` in turn. None keeps it whole.

    A beat's error grows with its noise, so even steps through the cases in that order estimate the
    mean better than a simple draw. Every case is as likely to be taken.
    """
    rng = np.random.default_rng(derive_seed(seed, "deepfilter", "sample"))
    # A beat's two cases tie. In a fixed order, an even step would meet one channel only.
    cases = np.lexsort((rng.random(beats.count), beats.noise_ranges))
    for size in sizes:
        if size is not None and size < cases.size:
            cases = cases[(np.arange(size) * cases.size + rng.integers(cases.size)) // size]
    return np.sort(cases)


def _scored(case: Case, level: float, denoiser: Denoiser) -> list[ScoreRow]:
    try:
        scores = beat_scores(case.clean, denoiser(case), level)
    except Failed as error:
        return [{**case.tags, "failure": str(error)}]
    return [{**case.tags, **{name: float(value) for name, value in scores.items()}}]


def scorers(settings: Settings, source: Source, seed: int, *, sampled: bool) -> Iterator[Scorer]:
    """One scorer for each frame: a method gets one frame a call, as the published ones did."""
    own = settings["deepfilter"]
    beats = protocol_beats(RECORDS[: own["records"]], source, seed)
    sample = chosen_cases(beats, [own["cases"], own["sampled_cases"]], seed)
    cases = sample if sampled else chosen_cases(beats, [own["cases"]], seed)
    level, in_sample = float(beats.clean.mean()), set(sample.tolist())
    for number in with_progress(cases.tolist(), cases.size, "DeepFilter's protocol"):
        channel, beat = divmod(number, len(beats.clean))
        tags = {
            "record": beats.records[beat],
            "beat": beat,
            "channel": channel,
            "share": float(beats.shares[beat]),
            "protocol_cases": beats.count,
            "in_sample": number in in_sample,
        }
        own_seed = derive_seed(seed, "deepfilter", number)
        case = Case(beats.clean[beat], beats.noisy(number), FS, own_seed, tags, {"plain": True})
        yield partial(_scored, case, level)


rows = partial(rows_of, scorers)


def summary(rows: pd.DataFrame, seed: int) -> pd.DataFrame:
    """Each method's mean and deviation over the cases that it did not fail, then the quoted rows."""
    measured = []
    for method, group in rows.reindex(columns=["method", *COLUMNS]).groupby("method", sort=False):
        scores, whole = group[list(SCORES)].astype(float), group["protocol_cases"].iloc[0]
        measured.append({
            "method": method,
            "origin": "measured",
            "cases": len(group),
            "protocol_cases": whole,
            "sampled": len(group) < whole,
            "failed": group["failure"].count(),
            **scores.mean(),
            **scores.std(ddof=0).add_suffix("_sd"),
            **scores[group["in_sample"].eq(True)].mean().add_prefix("sample_"),
        })  # fmt: skip
    table = pd.DataFrame([*measured, *quoted().to_dict("records")], columns=SUMMARY)
    return table.astype(dict.fromkeys(("cases", "protocol_cases", "failed"), "Int64"))


trials = scorers  # the released name
