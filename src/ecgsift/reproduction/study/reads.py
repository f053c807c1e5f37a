"""What a figure or table reads, as a paper's reads.yaml declares it. It waits for nothing else."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ecgsift.reproduction.study.plan import Plan
from ecgsift.utils.arrays import Settings

NOISE_DATABASE = "nstdb/"


@dataclass(frozen=True)
class Read:
    """The cases of one experiment, and what these contenders made of them."""

    experiment: str
    contenders: tuple[str, ...] = ()
    cases: Sequence[Settings] = ()  # the tags of the only cases that are read; empty reads all

    @property
    def bundle(self) -> str:
        """The name of its files. A few cases are computed apart from their whole experiment."""
        words = (re.sub(r"\W", "_", " ".join(map(str, tags.values()))) for tags in self.cases)
        return ".".join([self.experiment, *words])

    def covers(self, tags: Settings) -> bool:
        """Whether a case with these tags may be among those that are read."""
        return not self.cases or any(
            all(tags.get(tag, value) == value for tag, value in case.items()) for case in self.cases
        )

    def records(self, plan: Plan, signals: Settings, seed: int) -> list[str]:
        """The records to fetch: the experiment's, less any ECG that `cases` leaves out."""
        return [
            record
            for record in plan.records_on(self.experiment, signals, seed)
            if record.startswith(NOISE_DATABASE) or self.covers({"record": record})
        ]


def parse_reads(declared: Settings) -> dict[str, Read]:
    """One artefact's entry. Each experiment has a list of contenders, or `contenders` and `cases`."""
    entries = {
        experiment: entry if isinstance(entry, Mapping) else {"contenders": entry}
        for experiment, entry in declared.items()
    }
    return {
        experiment: Read(experiment, tuple(entry.get("contenders", ())), entry.get("cases", ()))
        for experiment, entry in entries.items()
    }
