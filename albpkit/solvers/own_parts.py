"""Calls to a user's parts for MOWOA. They get copies, and what they return is checked."""

from collections.abc import Callable
from numbers import Integral
from typing import Any

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.model.ticks import to_ticks
from albpkit.solvers.twins.arrays import Numbered
from albpkit.solvers.twins.decoding import score

Move = Callable[[Floats, Floats, float, np.random.Generator], Any]
LeaderRule = Callable[[Floats, np.random.Generator], int]
Decoder = Callable[[Line, Floats], Plan]
ArchiveRule = Callable[[Floats, Ints, int], Any]


def led(leader: LeaderRule, points: Floats, rng: np.random.Generator) -> int:
    row = leader(points.copy(), rng)
    if not isinstance(row, Integral) or not 0 <= row < len(points):
        raise InputError(f"leader must return a row from 0 to {len(points) - 1}, not {row!r:.60}.")
    return int(row)


def moved(
    move: Move, positions: Floats, leader: Floats, a: float, rng: np.random.Generator
) -> Floats:
    returned = move(positions.copy(), leader.copy(), a, rng)
    new = _array(returned)
    if new.shape != positions.shape or new.dtype.kind not in "fiub" or np.isnan(new).any():
        wanted = f"numbers, none NaN, in shape {positions.shape}"
        raise InputError(f"move must return {wanted}, not {returned!r:.60}.")
    return np.array(new, float, order="C")


def decoded(decode: Decoder, numbered: Numbered, positions: Floats) -> tuple[Ints, Floats]:
    """Each whale's stations and objectives. These are in ticks, to round as the twin's do."""
    line = numbered.line
    layouts = np.empty(positions.shape, np.int64)
    points = np.empty((len(positions), 3))
    for whale, weights in enumerate(positions):
        plan = decode(line, weights.copy())
        if not isinstance(plan, Plan):
            advice = "ak.staffing.staff(line, layout) makes one from the tasks at each station."
            raise InputError(f"decode must return a Plan, not {plan!r:.60}. {advice}")
        if plan.line is not line and plan.line != line:
            raise InputError("decode must return a Plan for the line that it is given.")
        layouts[whale] = numbered.station_of(plan.layout)
        cycle_time, smoothness, _ = score(numbered.arrays, layouts[whale])
        points[whale] = cycle_time, smoothness, to_ticks(plan.learning_time, numbered.learning_tick)
    return layouts, points


def archived(archive: ArchiveRule, points: Floats, layouts: Ints, size: int) -> Ints:
    returned = archive(points.copy(), layouts.copy(), size)
    rows = _array(list(returned) if isinstance(returned, set) else returned)
    fault = ""
    if rows.ndim != 1 or len(rows) == 0 or rows.dtype.kind not in "iu":
        fault = f"{returned!r:.60}"
    elif len(rows) > size:
        fault = f"{len(rows)} rows"
    elif rows.min() < 0 or rows.max() >= len(points):
        fault = f"rows from {rows.min()} to {rows.max()}"
    elif len(set(rows.tolist())) < len(rows):
        fault = "a row twice"
    if fault:
        wanted = f"1 to {size} different row numbers, each from 0 to {len(points) - 1}"
        raise InputError(f"archive must return {wanted}, but it returned {fault}.")
    return np.array(rows, np.int64)


def _array(returned: object) -> Any:
    try:
        return np.asarray(returned)
    except ValueError:  # ragged
        return np.asarray(None)
