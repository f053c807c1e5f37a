"""The paper's "randomly selected" records."""

from ecgsift.signals.catalogue import known_records
from ecgsift.utils.arrays import Settings
from ecgsift.utils.seeds import derive_seed


def chosen_records(settings: Settings, seed: int) -> list[str]:
    shuffled = sorted(known_records("mitdb"), key=lambda record: derive_seed(seed, "order", record))
    return sorted(shuffled[: settings["record_count"]])
