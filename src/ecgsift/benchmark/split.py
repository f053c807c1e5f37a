"""The part for tuning and the part for scoring. They share no subject and no noise sample."""

from ecgsift.signals.catalogue import known_records

PARTS = ("tuning", "scoring")
NOISE_RECORDS = ("nstdb/bw", "nstdb/ma", "nstdb/em")


def records_of(part: str, limit: int) -> list[str]:
    """The first `limit` of a part's 24 records. They alternate in the database's order."""
    records = known_records("mitdb")
    # 201 and 202 are one man's, so 202 trades places with its successor.
    index = records.index("mitdb/202")
    records[index : index + 2] = records[index + 1], records[index]
    return records[PARTS.index(part) :: 2][:limit]


def noise_half(part: str, length: int) -> slice:
    return slice(length // 2) if part == "tuning" else slice(length // 2, length)
