"""A line while it is being read: its parts, the cell that each came from, and the problems."""

from dataclasses import dataclass, field
from typing import Any

from albpkit.model.errors import raise_all
from albpkit.model.faults import find_faults
from albpkit.model.line import Line


@dataclass
class Draft:
    source: str
    times: dict[str, float] = field(default_factory=dict)
    predecessors: dict[str, list[str]] = field(default_factory=dict)
    skills: dict[str, list[str]] = field(default_factory=dict)
    learning_times: dict[str, float] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)  # the other arguments of `Line`
    places: dict[tuple[str, str], str] = field(default_factory=dict)  # by (part, id)
    problems: list[str] = field(default_factory=list)

    def line(self) -> Line:
        """The line, or one error with all that is wrong."""
        stations = self.settings.get("stations")
        parts = (self.times, self.predecessors, stations, self.skills, self.learning_times)
        for fault in find_faults(*parts):
            anywhere = self.places.get((fault.field, ""), self.source)
            place = self.places.get((fault.field, fault.key), anywhere)
            self.problems.append(f"{place}: {fault.message}")
        raise_all(list(dict.fromkeys(self.problems)))
        return Line(
            times=self.times,
            predecessors=self.predecessors,
            skills=self.skills,
            learning_times=self.learning_times,
            names=self.names,
            **self.settings,
        )
