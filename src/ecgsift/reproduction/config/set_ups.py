"""A paper's settings for each experiment: as written, or with the departures that were recovered."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from ecgsift.reproduction.config.validate import with_changes
from ecgsift.utils.arrays import Settings

AS_WRITTEN = "as written"
SECTIONS = ("signals", "methods", "analysis")

Choices = Mapping[str, str]  # an option for each axis


def departures_in(axes: Settings, choices: Choices) -> dict[str, str]:
    """Without the options that are as written, which come first on their axes."""
    return {
        axis: option
        for axis, option in choices.items()
        if option != next(iter(axes[axis]["options"]))
    }


def changes_of(axes: Settings, choices: Choices) -> dict[str, Any]:
    return {
        path: value
        for axis, option in choices.items()
        for path, value in axes[axis]["options"][option].items()
    }


def in_words(departures: Choices) -> str:
    return "; ".join(f"{axis.replace('_', ' ')}: {option}" for axis, option in departures.items())


@dataclass(frozen=True)
class SetUp:
    paper: Settings  # its section of the config
    engine: Settings
    answers: Mapping[str, Choices] = field(default_factory=dict)  # by search; none is as written

    def inherited(self, search: str) -> dict[str, str]:
        """The answers of the earlier searches that this one starts from."""
        choices: dict[str, str] = {}
        for earlier in self.paper["searches"][search].get("after", ()):
            choices |= self.inherited(earlier) | dict(self.answers.get(earlier, {}))
        return choices

    def departures(self, experiment: str) -> dict[str, str]:
        choices: dict[str, str] = {}
        for search, answer in self.answers.items():
            if experiment in self.paper["searches"][search]["holds_for"]:
                choices |= self.inherited(search) | dict(answer)
        return departures_in(self.paper["axes"], choices)

    def changes(self, experiment: str) -> dict[str, Any]:
        """The settings that differ from those as written, by dotted path."""
        return changes_of(self.paper["axes"], self.departures(experiment))

    def under(self, choices: Choices, sizes: Settings | None = None) -> dict[str, Any]:
        """The signals, methods, analysis and engine settings with these choices made."""
        written = {section: self.paper[section] for section in SECTIONS} | {"engine": self.engine}
        return with_changes(written, changes_of(self.paper["axes"], choices) | dict(sizes or {}))

    def on(self, experiment: str, sizes: Settings | None = None) -> dict[str, Any]:
        return self.under(self.departures(experiment), sizes)

    def analysis(self, experiments: Iterable[str]) -> dict[str, Any]:
        """For the tables, figures and claims, which span experiments."""
        choices = {axis: to for name in experiments for axis, to in self.departures(name).items()}
        return self.under(choices)["analysis"]
