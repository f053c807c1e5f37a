"""Biopac's AcqKnowledge files, through bioread. The journal, where people note names, is not kept."""

import io
import logging
import math
import zlib
from pathlib import Path
from typing import Any

from ecgsift.errors import InputError
from ecgsift.recordings.channels import Channel, choose, settle
from ecgsift.recordings.extra import using_library
from ecgsift.recordings.header_text import stated_unit
from ecgsift.recordings.model import Annotation, Hints, Recording, allocate, chunks

MAX_HEADERS = 50_000  # a marker has one, and costs bioread some kilobytes
MAX_PATTERN = 10**7  # bioread lays out the order of the samples, until it repeats
APPEND = "apnd"  # the marker at the start of each acquisition

log = logging.getLogger(__name__)


class _CountedSeeks(io.BufferedReader):
    """bioread seeks to each header, and follows a damaged count or length of them for ever."""

    seeks = 0

    def seek(self, offset: int, whence: int = 0) -> int:
        self.seeks += 1
        if self.seeks > 2 * MAX_HEADERS:
            raise OSError("too many headers")
        return super().seek(offset, whence)


def _check_headers(reader: Any, size: int) -> None:
    """bioread passes over a header that it cannot read, and trusts those that it can."""
    if not (reader.datafile and 0 < reader.samples_per_second < 1e9):
        raise InputError("the file is damaged, or no AcqKnowledge file")
    channels = reader.datafile.channels
    dividers = [channel.frequency_divider for channel in channels]
    if min(dividers) < 1 or math.lcm(*dividers) * len(channels) > MAX_PATTERN:
        raise InputError("the file is damaged: the rates of its channels do not fit together")
    if (
        any(channel.point_count < 0 for channel in channels)
        or reader.data_start_offset + reader.data_length > size
        or (reader.is_compressed and not reader.channel_compression_headers)
    ):
        raise InputError("the file is damaged or cut short: it lacks samples that it promises")


def _check_unpacked_size(file: io.BufferedReader, header: Any, promised: int) -> None:
    """bioread would unpack a channel whole, however large it turned out."""
    file.seek(header.compressed_data_offset)
    inflater, size = zlib.decompressobj(), 0
    while size <= promised and not inflater.eof and (piece := file.read(1 << 14)):
        size += len(inflater.decompress(piece))
    if size != promised or not inflater.eof:
        raise InputError("the file is damaged or cut short: a channel is not of its stated size")


def _channel(stored: Any, header: Any, position: int, hints: Hints) -> Channel:
    header.encoding = hints.encoding or header.encoding
    name, fault = header.name.strip() or f"lead{position}", ""
    if not stored.point_count:
        fault = f"{name} has no samples"
    elif not (1e-20 < abs(stored.raw_scale_factor) < 1e20 and abs(stored.raw_offset) < 1e20):
        fault = f"the file is damaged: {name} has no scale"
    return Channel(name, stated_unit(header.units.strip()), stored.samples_per_second, fault)


def _annotations(markers: list[Any] | None, seconds: float) -> list[Annotation]:
    if markers is None:
        log.warning("the markers are damaged or too many, and are left out")
        return []
    inside = [marker for marker in markers if 0 <= marker.time_index <= seconds]
    if outside := len(markers) - len(inside):
        log.warning(
            "%d of the markers lie outside the recording and are left out; check the others' times",
            outside,
        )
    if joins := [m.time_index for m in inside if m.type_code == APPEND and m.sample_index]:
        log.warning("the file joins several acquisitions end to end, first at %g s", min(joins))
    return sorted(Annotation(marker.time_index, "", marker.text or "marker") for marker in inside)


def read(path: Path, hints: Hints) -> Recording:
    with using_library("bioread", "Biopac's .acq"), _CountedSeeks(io.FileIO(path)) as file:
        from bioread.data_reader import DataReader
        from bioread.reader import Reader

        reader = Reader.read_headers(file)
        file.seeks = 0
        _check_headers(reader, path.stat().st_size)
        stored = reader.datafile.channels
        channels = [
            _channel(stored[at], header, at + 1, hints)
            for at, header in enumerate(reader.channel_headers)
        ]
        chosen, ignored = choose(channels, hints)
        signals = allocate(len(chosen), max(stored[at].point_count for at in chosen))
        if reader.is_compressed:
            for at in chosen:
                header = reader.channel_compression_headers[at]
                _check_unpacked_size(file, header, stored[at].data_length)
        DataReader(file, reader.datafile, reader.data_start_offset).read_data(chosen)
    for signal, channel in zip(signals, (stored[at] for at in chosen), strict=True):
        signal[channel.point_count :] = math.nan
        for span in chunks(channel.point_count):
            signal[span] = channel.raw_data[span] * channel.raw_scale_factor + channel.raw_offset
        channel.free_data()
    leads = [channels[at] for at in chosen]
    recording = Recording(
        signals,
        leads[0].fs,
        [],
        [],
        [path],
        format="Biopac AcqKnowledge",
        ignored=ignored,
        annotations=_annotations(reader.event_markers, (signals.shape[1] + 1) / leads[0].fs),
    )
    return settle(recording, leads, hints)
