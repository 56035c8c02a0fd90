"""A line while it is being read: its parts, the cell that each came from, and the problems."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from albpkit.files.reading.questions import Question
from albpkit.model.errors import InputError, raise_all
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
    question: Question | None = None  # the first of the problems that an option would settle

    def add_arc(self, first: str, second: str, place: str) -> None:
        self.predecessors.setdefault(second, []).append(first)
        self.places["predecessors", second] = place

    @contextmanager
    def going_on(self) -> Iterator[None]:
        """After an error, since the other problems are worth telling at the same time."""
        try:
            yield
        except InputError as error:
            self.problems.append(str(error))
            if isinstance(error, Question):
                self.question = self.question or error

    def line(self) -> Line:
        """The line, or one error with all that is wrong."""
        faults = find_faults(
            self.times,
            self.predecessors,
            self.settings.get("stations"),
            self.skills,
            self.learning_times,
            self.settings.get("takt"),
        )
        for fault in faults:
            anywhere = self.places.get((fault.field, ""), self.source)
            place = self.places.get((fault.field, fault.key), anywhere)
            self.problems.append(f"{place}: {fault.message}")
        try:
            raise_all(list(dict.fromkeys(self.problems)))
        except InputError as error:
            if asked := self.question:
                raise Question(str(error), asked.option, asked.key, asked.candidates) from None
            raise
        return Line(
            times=self.times,
            predecessors=self.predecessors,
            skills=self.skills,
            learning_times=self.learning_times,
            names=self.names,
            **self.settings,
        )
