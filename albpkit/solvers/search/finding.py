"""What a job of the search is told, and what it hands back."""

import math
from typing import NamedTuple

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.solvers.twins.arrays import Arrays
from albpkit.solvers.twins.decoding import cut_order
from albpkit.solvers.twins.staffing import least_learning


class Finding(NamedTuple):
    points: Floats  # as in `archive`
    layouts: Ints
    lower: int  # no shorter cycle time is possible

    @classmethod
    def of_layout(cls, line: Arrays, order: Ints, station_of: Ints, lower: int) -> "Finding":
        """The layout's tasks are cut again, which fills every station and lengthens no cycle."""
        layout = cut_order(line, order[station_of[order].argsort(kind="stable")])
        loads = np.bincount(layout, line.times, line.stations)
        squares = math.fsum((loads.max() - loads) ** 2)
        point = loads.max(), squares, least_learning(line.lessons, layout, line.stations)
        return cls(np.array([point]), layout[None], lower)

    @property
    def shortest(self) -> int:
        return int(self.points[:, 0].min())


class Brief(NamedTuple):
    line: Arrays
    order: Ints  # a valid working order
    known: Finding
    cap: int  # the longest cycle time of interest
    work: int
    stop: Ints
