"""A plan: the tasks and the worker at each station."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from albpkit.model import objectives
from albpkit.model.constraints import violations
from albpkit.model.errors import raise_all
from albpkit.model.line import Line
from albpkit.model.ticks import tidy


@dataclass(frozen=True, repr=False)
class Plan:
    """Immutable, and feasible once built. Each station's tasks are put in a working order."""

    line: Line
    layout: objectives.Layout
    workers: Sequence[str | None] = ()

    def __post_init__(self) -> None:
        layout = [[str(task) for task in tasks] for tasks in self.layout]
        workers = tuple(self.workers) or (None,) * len(layout)
        raise_all([repr(broken) for broken in violations(self.line, layout, workers)])
        rank = self.line._rank.__getitem__
        object.__setattr__(self, "layout", tuple(tuple(sorted(s, key=rank)) for s in layout))
        object.__setattr__(self, "workers", workers)

    @cached_property
    def loads(self) -> tuple[float, ...]:
        return objectives.loads(self.line, self.layout)

    @cached_property
    def cycle_time(self) -> float:
        return max(self.loads)

    @cached_property
    def smoothness(self) -> float:
        return objectives.smoothness(self.line, self.layout)

    @cached_property
    def learning_time(self) -> float:
        return objectives.learning_time(self.line, self.layout, self.workers)

    @property
    def objectives(self) -> tuple[float, float, float]:
        """Eq. 5: (CT, SI, WSI), each to be minimised."""
        return self.cycle_time, self.smoothness, self.learning_time

    @property
    def efficiency(self) -> float:
        return objectives.efficiency(self.line, self.layout)

    @property
    def balance_delay(self) -> float:
        return 1 - self.efficiency

    @cached_property
    def training(self) -> tuple[tuple[str, ...], ...]:
        """For each station, the tasks that its worker must learn."""
        return tuple(
            () if worker is None else tuple(objectives.to_learn(self.line, tasks, worker))
            for tasks, worker in zip(self.layout, self.workers, strict=True)
        )

    def to_dict(self) -> dict[str, Any]:
        # Six places past the times' own, so that rounding does not merge two distinct values.
        places = 5 + len(str(self.line._tick.denominator))
        return {
            "cycle_time": self.cycle_time,
            "smoothness": round(self.smoothness, places),
            "learning_time": self.learning_time,
            "stations": [
                {"worker": worker, "tasks": list(tasks)}
                for tasks, worker in zip(self.layout, self.workers, strict=True)
            ],
        }

    def __repr__(self) -> str:
        smoothness = tidy(float(f"{self.smoothness:.4g}"))
        return f"Plan(CT {self.cycle_time:.10g}, SI {smoothness}, WSI {self.learning_time:.10g})"
