"""Cleaning long leads in place, in blocks that overlap and fade into each other."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

import numpy as np

from ecgsift.signals.gaps import gaps_in
from ecgsift.utils.arrays import Floats, Samples

LONG_GAP_S = 1.0  # a longer gap splits a lead into stretches that are cleaned apart
OVERLAP = 0.1  # of a block, over which it fades into the next
LARGEST_REUSED = 31 << 20  # bytes; glibc's limit is 32 MiB

BlockCleaner = Callable[[Floats, slice], tuple[Floats, Any]]  # (leads, samples) in and out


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


def companions(block: Floats, fs: float) -> list[list[int]]:
    """The leads that are not flat, in groups that have the same long gaps."""
    groups: dict[tuple[tuple[int, int], ...], list[int]] = {}
    for index, lead in enumerate(block):
        if np.fmin.reduce(lead) < np.fmax.reduce(lead):
            long_gaps = tuple((a, b) for a, b in gaps_in(lead) if b - a > LONG_GAP_S * fs)
            groups.setdefault(long_gaps, []).append(index)
    return list(groups.values())


def spans_of(start: int, stop: int, longest: int) -> list[slice]:
    """Blocks of even length, none above `longest`, that overlap their neighbours."""
    overlap = round(OVERLAP * longest)
    count = max(1, int(np.ceil((stop - start - overlap) / (longest - overlap))))
    starts = np.linspace(start, stop - overlap, count + 1).round().astype(int)
    return [slice(int(starts[k]), int(starts[k + 1]) + overlap) for k in range(count)]


def keep_freed_memory() -> None:
    """glibc hands back free memory beyond twice the largest array freed, which stalls threads."""
    np.empty(LARGEST_REUSED, np.uint8)


def _results(
    leads: Sequence[Samples], spans: list[slice], clean: BlockCleaner, threads: int
) -> Iterator[tuple[Floats, Any]]:
    """In order. A block is copied out of the leads before any later one is handed on."""
    keep_freed_memory()
    blocks = ((np.array([lead[span] for lead in leads], np.float64), span) for span in spans)
    if threads == 1 or len(spans) == 1:
        yield from (clean(*block) for block in blocks)
        return
    with ThreadPoolExecutor(threads) as pool:
        pending: deque[Future[tuple[Floats, Any]]] = deque()
        for block in blocks:
            pending.append(pool.submit(clean, *block))
            if len(pending) > threads + 1:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def clean_in_place(
    leads: Sequence[Samples], spans: list[slice], clean: BlockCleaner, threads: int
) -> Iterator[tuple[slice, Any]]:
    """Write each block back, and yield its span with whatever else `clean` returned."""
    tail = np.empty((len(leads), 0))
    for index, (cleaned, extra) in enumerate(_results(leads, spans, clean, threads)):
        span, overlap = spans[index], tail.shape[1]
        fade = np.sin(np.linspace(0, np.pi / 2, overlap)) ** 2
        cleaned[:, :overlap] = tail + fade * (cleaned[:, :overlap] - tail)
        # The overlap is written only after the next block has read it.
        until = min(span.stop, spans[index + 1].start) if span != spans[-1] else span.stop
        done, tail = np.split(cleaned, [until - span.start], axis=1)
        for lead, row in zip(leads, done, strict=True):
            lead[span.start : until] = row
        yield span, extra
