"""A recording's samples in pieces that the page unpacks only when it shows them."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ecgsift.cleaning.viewer.packing import packed, thinned
from ecgsift.cleaning.viewer.stretches import APART_S, Stretch
from ecgsift.cleaning.viewer.survey import finite
from ecgsift.utils.arrays import Samples

CHUNK = 1 << 15
FINE_UP_TO = 4_000_000  # samples over all leads
FINE_STEP_CM, COARSE_STEP_CM = 0.001, 0.005  # 1 and 5 microvolts at the standard gain
MAX_VALUES = 140_000_000  # in a page: 24 hours of three leads at 256 Hz, before and after


class Resolution(NamedTuple):
    step_cm: float  # samples are rounded to this height of paper, at the standard gain
    stride: int  # samples for each value kept; 1 unless the recording is too large
    chunk: int  # samples in a chunk


class Chunk(NamedTuple):
    lead: int
    number: int
    stride: int
    text: str


def resolution_for(samples: int) -> Resolution:
    """The Resolution of a page that holds this many samples over all leads."""
    # Thinned traces cannot be subtracted, so what was removed is then stored as a third.
    stride = 1 if 2 * samples <= MAX_VALUES else math.ceil(3 * samples / MAX_VALUES)
    step_cm = FINE_STEP_CM if samples <= FINE_UP_TO else COARSE_STEP_CM
    return Resolution(step_cm, stride, CHUNK - CHUNK % (2 * stride))


def chunks_of(
    before: Samples,
    after: Samples,
    fs: float,
    steps: Sequence[float],
    resolution: Resolution,
    listed: Iterable[Stretch],
) -> Iterator[Chunk]:
    """Pack each lead's samples in chunks. Those around a listed stretch are never thinned."""
    size = resolution.chunk
    whole = {
        (lead, int((second + offset) * fs) // size)
        for second, lead in listed
        for offset in range(-APART_S // 2, APART_S // 2 + 2)
    }
    for lead, step in enumerate(steps):
        for number, start in enumerate(range(0, before.shape[1], size)):
            traces = [finite(signals[lead, start : start + size]) for signals in (before, after)]
            stride = 1 if (lead, number) in whole else resolution.stride
            if stride > 1:
                traces = [thinned(trace, stride) for trace in (*traces, traces[0] - traces[1])]
            yield Chunk(lead, number, stride, packed(np.concatenate(traces), step))
