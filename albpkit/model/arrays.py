"""A line as plain integer arrays, which is the form that compiled code reads."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]


class Arrays(NamedTuple):
    """Tasks and workers are numbered in input order, and times are in ticks.

    Task i's direct successors are `after[after_start[i]:after_start[i + 1]]`; `before` is alike.
    """

    stations: int
    times: Ints
    before_start: Ints
    before: Ints
    after_start: Ints
    after: Ints
    lessons: Ints  # [task, worker]: the learning time, or 0 if the worker knows the task

    def reversed(self) -> "Arrays":
        """The same line, seen from its last station."""
        return self._replace(
            before_start=self.after_start,
            before=self.after,
            after_start=self.before_start,
            after=self.before,
        )


def read_only(values: Any) -> Ints:
    array = np.asarray(values, dtype=np.int64)
    array.flags.writeable = False
    return array


def pack(lists: Sequence[Sequence[int]]) -> tuple[Ints, Ints]:
    """Where each list starts, and all the lists end to end."""
    starts = np.cumsum([0, *map(len, lists)])
    return read_only(starts), read_only([item for items in lists for item in items])
