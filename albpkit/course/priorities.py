"""The kit's versions of the functions that notebook 1 builds, for notebook 9 to start from."""

from collections.abc import Sequence

from albpkit import rules
from albpkit.model import graph
from albpkit.model.line import Line


def ready(line: Line, placed: Sequence[str]) -> list[str]:
    return graph.ready_tasks(line.predecessors, placed)


def followers(line: Line, task: str) -> set[str]:
    return set(dict(graph.followers(line.predecessors))[task])


def longest(line: Line, task: str) -> float:
    return line.times[task]


def most_followers(line: Line, task: str) -> tuple[int, float]:
    return len(followers(line, task)), line.times[task]


def positional_weight(line: Line, task: str) -> float:
    return rules.positional_weights(line)[task]
