"""The report's leaderboard, from benchmark.csv."""

from pathlib import Path
from typing import Any

from ecgsift.methods.table import METHODS
from ecgsift.sheets import read_rows

GROUPS = {
    None: "Blind",
    "snr_db": "Given the true SNR",
    "reference": "Given a noise reference",
    "clean": "Sees the clean signal",
}
NOISES = ("all", "white", "mains", "bw", "ma", "em", "mixed")
TEXT = {"part", "method", "noise", "side_information"}


def leaders(path: Path) -> dict[str, Any]:
    """By input SNR and group, the methods in the order of their mean gain on the scoring part."""
    scores = {}
    for text in read_rows(path):
        row: dict[str, Any] = {
            key: value if key in TEXT else float(value or "nan") for key, value in text.items()
        }
        scores[row["part"], row["method"], row["noise"], row["snr_in"]] = row
    scored = [key for key in scores if key[0] == "scoring" and key[2] == "all"]
    boards: dict[float, dict[str, list[dict[str, Any]]]] = {}
    for _, name, _, level in scored:
        entry = {
            "name": name,
            "method": METHODS[name],
            "noises": {noise: scores["scoring", name, noise, level] for noise in NOISES},
            "noiseless": scores["scoring", name, "none", float("inf")],
            "tuning": scores.get(("tuning", name, "all", level)),
        }
        groups = boards.setdefault(level, {title: [] for title in GROUPS.values()})
        groups[GROUPS[METHODS[name].needs]].append(entry)
    for entries in (entries for groups in boards.values() for entries in groups.values()):
        entries.sort(
            key=lambda entry: (
                -entry["noises"]["all"]["gain_db"]
                if entry["noises"]["all"]["records"]
                else float("inf")
            )
        )
    return {"boards": boards, "main": sorted(boards)[len(boards) // 2], "noises": NOISES}
