"""One method on each site, with and without each feature, under the very same noise."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from ecgsift.benchmark.data.noises import Noise, with_references
from ecgsift.benchmark.denoiser import Denoiser, Failed
from ecgsift.benchmark.fidelity.sites import Site, sites
from ecgsift.benchmark.scorer import Scorer, ScoreRow, rows_of
from ecgsift.signals.cases import Case
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats, Settings
from ecgsift.utils.progress import with_progress
from ecgsift.utils.seeds import derive_seed

Condition = tuple[
    Site, str, float, bool
]  # with the noise, its SNR, and whether it is in the sample


def share_kept(change: Floats, response: Floats) -> float:
    """The projection of a method's response on the change: 1 is all of it, and 0 is none."""
    return float(response @ change / (change @ change))


def _conditions(group: list[Site], own: Settings, seed: int) -> Iterator[Condition]:
    """Every site under every noise and SNR. The sample has one site for each, taken in turn."""
    conditions = [("none", np.inf), *((n, level) for level in own["snr_db"] for n in own["noises"])]
    for place, index in enumerate(np.random.default_rng(seed).permutation(len(group))):
        for turn, (noise, level) in enumerate(conditions):
            yield group[index], noise, level, turn % len(group) == place


def _base_case(site: Site, noise: str, level: float, source: Source, seed: int) -> Case:
    strip, size = site.strip, site.base.size
    seed = derive_seed(seed, "fidelity", strip.record, strip.channel, strip.start, noise)
    added = Noise(np.zeros(size), {})
    if noise != "none":
        added = with_references(noise, "scoring", (size,), strip.fs, source, seed)
        added = added.at(level, strip.x)
    tags = {
        "record": strip.record,
        "channel": strip.channel,
        "start": strip.start,
        "noise": noise,
        "snr_in": float(level),
    }
    noisy = site.base + added.samples
    return Case(site.base, noisy, strip.fs, seed, tags, {"reference": added.references})


def _output(denoiser: Denoiser, case: Case) -> Floats | Failed:
    try:
        return denoiser(case)
    except Failed as failure:
        return failure


def _measure(site: Site, base: Case, columns: ScoreRow, denoiser: Denoiser) -> Iterator[ScoreRow]:
    """A row for each feature and window of the site."""
    without = _output(denoiser, replace(base, noisy=base.noisy.copy()))
    for feature, change in site.changes.items():
        changed = replace(base, clean=base.clean + change, noisy=base.noisy + change)
        output = without if isinstance(without, Failed) else _output(denoiser, changed)
        for window in site.windows(feature):
            row = {"feature": feature, **base.tags, "window": window.start, **columns}
            if isinstance(output, Failed) or isinstance(without, Failed):
                yield row | {"kept": np.nan, "failure": str(output)}
            else:
                kept = share_kept(change[window], (output - without)[window])
                yield row | {"kept": kept, "failure": None}


def scorers(settings: Settings, source: Source, seed: int, *, sampled: bool) -> Iterator[Scorer]:
    own = settings["fidelity"]
    conditions = [
        (site, noise, level, in_sample)
        for name, group in sites(settings, source).items()
        for site, noise, level, in_sample in _conditions(
            group, own, derive_seed(seed, "fidelity", "sample", name)
        )
        if in_sample or not sampled
    ]
    for site, noise, level, in_sample in with_progress(conditions, len(conditions), "fidelity"):
        base = _base_case(site, noise, level, source, seed)
        yield partial(_measure, site, base, {"sampled": sampled, "in_sample": in_sample})


rows = partial(rows_of, scorers)


trials = scorers  # the released name
