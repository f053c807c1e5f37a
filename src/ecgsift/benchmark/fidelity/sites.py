"""Where fidelity is measured: stretches of scoring records, each with and without a feature."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice

from ecgsift.benchmark.data.mitdb import high_passed
from ecgsift.benchmark.data.split import NOISE_RECORDS, part_of
from ecgsift.benchmark.fidelity import added, found
from ecgsift.benchmark.fidelity.features import ADDED
from ecgsift.benchmark.fidelity.strips import Strip, read_strip
from ecgsift.signals.catalogue import TWELVE_LEADS
from ecgsift.signals.records import Source
from ecgsift.utils.arrays import Floats, Settings

Place = tuple[str, int]  # a record and a channel


def _mitdb(*numbers: int, channel: int = 0) -> list[Place]:
    return [(f"mitdb/{number}", channel) for number in numbers]


def _ludb(leads: str, *numbers: int) -> list[Place]:
    channels = map(TWELVE_LEADS.index, leads.split())
    return [(f"ludb/{number}", channel) for channel in channels for number in numbers]


# What must be fetched has to be known beforehand, so the records are named here, from their
# annotations and ludb's diagnoses. Those of the tuning part are dropped below.
QUIET = _mitdb(101, 103, 112, 116, 121, 123, 205, 213, 234, 105, 114)  # sinus rhythm
FINDERS: dict[str, tuple[Callable[[Strip, float], found.Finds], list[Place]]] = {
    "fibrillation_waves": (  # in V1, where they are largest
        found.fibrillation_waves,
        _mitdb(210, 219, 221, channel=1)
        + _ludb("v1", 38, 44, 51, 83, 88, 96, 101, 109, 110, 112, 129, 173),
    ),
    "blocked_p": (found.blocked_p, _mitdb(219, 118)),
    # The fifth record of complete block, 104, is paced in step with its P waves.
    "dissociated_p": (found.dissociated_p, _ludb("ii avf", 34, 74, 90, 111)),
    "ventricular_fibrillation": (
        found.ventricular_fibrillation,
        [(f"cudb/cu{number:02}", 0) for number in range(1, 36) if number not in (2, 14)],
    ),
    # mitdb's tapes blur a spike into its QRS complex.
    "pacing_spikes": (
        found.pacing_spikes,
        _ludb("ii v3", 8, 34, 45, 74, 90, 93, 95, 104, 111),
    ),
    "lone_pvc": (found.lone_pvc, _mitdb(105, 109, 114, 116, 118, 121, 123, 205, 230, 234)),
}


@dataclass(frozen=True)
class Site:
    """A stretch of ECG, and the features that are added to it to measure their share kept."""

    strip: Strip  # as recorded
    base: Floats  # without any of the changes
    changes: dict[str, Floats]  # by feature; high-passed, like the clean signal

    def windows(self, feature: str) -> list[slice]:
        """The spans that each give a share. Fibrillation has several, since losing any of it is harm."""
        if feature != "ventricular_fibrillation":
            return [slice(0, self.base.size)]
        step = self.strip.samples(found.VF_WINDOW_S)
        starts = range(found.onset_in(self.base.size), self.base.size - step + 1, step)
        return [slice(start, start + step) for start in starts]


def _places(settings: Settings) -> dict[str, list[Place]]:
    own = settings["fidelity"]
    wanted = {name: (FINDERS[name][1], own["finds"]) for name in own["features"] if name in FINDERS}
    if not ADDED.keys().isdisjoint(own["features"]):
        wanted = {"added": (QUIET, own["quiet_stretches"]), **wanted}
    return {
        group: [place for place in places if part_of(place[0]) == "scoring"][:count]
        for group, (places, count) in wanted.items()
    }


def records(settings: Settings) -> list[str]:
    used = {record for places in _places(settings).values() for record, _ in places}
    return sorted({*used, *NOISE_RECORDS})


def _added(whole: Strip, own: Settings) -> Iterator[Site]:
    for strip in added.quiet_strips(whole, own["quiet_seconds"]):
        changes = {
            name: high_passed(change, strip.fs)
            for name, change in added.changes(strip).items()
            if name in own["features"] and change.any()
        }
        yield Site(strip, strip.x, changes)


def _found(feature: str, whole: Strip, own: Settings) -> Iterator[Site]:
    for strip, part in FINDERS[feature][0](whole, own["find_seconds"]):
        if part.any():
            change = high_passed(part, strip.fs)
            yield Site(strip, strip.x - change, {feature: change})


def _in_turn(queues: list[Iterator[Site]]) -> Iterator[Site]:
    """Yield one site from each queue in turn, until all are empty."""
    while queues:
        queue = queues.pop(0)
        if site := next(queue, None):
            yield site
            queues.append(queue)


def sites(settings: Settings, source: Source) -> dict[str, list[Site]]:
    """The sites of each found feature by its name, and under "added" the quiet stretches."""
    own = settings["fidelity"]
    read = cache(lambda place: read_strip(source, *place))
    chosen = {}
    for group, places in _places(settings).items():
        if group == "added":
            queues, count = [_added(read(place), own) for place in places], own["quiet_stretches"]
        else:
            queues, count = [_found(group, read(place), own) for place in places], own["finds"]
        chosen[group] = list(islice(_in_turn(queues), count))
    return chosen
