"""Denoising long leads in place, in blocks that overlap and fade into each other."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

import numpy as np

from ecgsift.signals.gaps import gaps_in
from ecgsift.utils.arrays import Floats, Samples

LONG_GAP_S = 1.0  # a longer gap splits a lead into stretches that are denoised apart
OVERLAP = 0.1  # of a block, over which it fades into the next
LARGEST_REUSED = 31 << 20  # bytes; glibc's limit is 32 MiB

BlockDenoiser = Callable[[Floats, slice], tuple[Floats, Any]]  # (leads, samples) in and out


def stretches(leads: Sequence[Samples], fs: float) -> Iterator[tuple[int, int]]:
    """The parts between the long gaps that all leads share. Each ends on known samples."""
    length, start = leads[0].size, 0
    gaps = [(0, length)]
    for lead in leads:
        gaps = [(at + a, at + b) for at, stop in gaps for a, b in gaps_in(lead[at:stop])]
    for first, stop in gaps:
        if stop - first > LONG_GAP_S * fs or first == 0 or stop == length:
            if first > start:
                yield start, first
            start = stop
    if start < length:
        yield start, length


def leads_with_same_gaps(block: Floats, fs: float) -> list[list[int]]:
    """The leads that are not flat, in groups that have the same long gaps."""
    groups: dict[tuple[tuple[int, int], ...], list[int]] = {}
    for index, lead in enumerate(block):
        if np.fmin.reduce(lead) < np.fmax.reduce(lead):
            long_gaps = tuple((a, b) for a, b in gaps_in(lead) if b - a > LONG_GAP_S * fs)
            groups.setdefault(long_gaps, []).append(index)
    return list(groups.values())


def spans_of(start: int, stop: int, longest: int) -> list[slice]:
    """Overlapping blocks of equal length, none above `longest` samples, from `start` to `stop`."""
    overlap = round(OVERLAP * longest)
    count = max(1, int(np.ceil((stop - start - overlap) / (longest - overlap))))
    starts = np.linspace(start, stop - overlap, count + 1).round().astype(int)
    return [slice(int(starts[k]), int(starts[k + 1]) + overlap) for k in range(count)]


def keep_freed_memory() -> None:
    """Make glibc keep freed blocks for reuse, since returning them to the system stalls threads.

    It returns free memory beyond twice the largest array freed so far, so one large one is freed.
    """
    np.empty(LARGEST_REUSED, np.uint8)


def _results(
    leads: Sequence[Samples], spans: list[slice], denoise: BlockDenoiser, threads: int
) -> Iterator[tuple[Floats, Any]]:
    """Each block's result, in order. A block is copied out of the leads before it is denoised."""
    keep_freed_memory()
    blocks = ((np.array([lead[span] for lead in leads], np.float64), span) for span in spans)
    if threads == 1 or len(spans) == 1:
        yield from (denoise(*block) for block in blocks)
        return
    with ThreadPoolExecutor(threads) as pool:
        pending: deque[Future[tuple[Floats, Any]]] = deque()
        for block in blocks:
            pending.append(pool.submit(denoise, *block))
            if len(pending) > threads + 1:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def denoise_in_place(
    leads: Sequence[Samples], spans: list[slice], clean: BlockDenoiser, threads: int
) -> Iterator[tuple[slice, Any]]:
    """Run the denoiser `clean` on each span and write the result back into the leads.

    Yields each span with the second value that the denoiser returned.
    """
    tail = np.empty((len(leads), 0))
    for index, (denoised, extra) in enumerate(_results(leads, spans, clean, threads)):
        span, overlap = spans[index], tail.shape[1]
        fade = np.sin(np.linspace(0, np.pi / 2, overlap)) ** 2
        denoised[:, :overlap] = tail + fade * (denoised[:, :overlap] - tail)
        # The overlap is written only after the next block has read it.
        until = min(span.stop, spans[index + 1].start) if span != spans[-1] else span.stop
        done, tail = np.split(denoised, [until - span.start], axis=1)
        for lead, row in zip(leads, done, strict=True):
            lead[span.start : until] = row
        yield span, extra
