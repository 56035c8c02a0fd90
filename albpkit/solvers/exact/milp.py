"""Eqs. 6-11 as a mixed-integer linear programme, for the lesson. It gives one plan at a time."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from albpkit.model.errors import InputError, positive_number
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.model.ticks import ticks_within
from albpkit.staffing import staffed_plan

MOST_VARIABLES = 3000


def least_learning_plan(line: Line, cycle_time: float) -> Plan | None:
    """The plan with the least WSI among those within the cycle time, or None if there is none."""
    times, lessons = line._arrays.times, line._arrays.lessons
    limit = ticks_within(positive_number("cycle_time", cycle_time), line._tick)
    (N, m), n = lessons.shape, line.stations
    if N * n + n * m + N > MOST_VARIABLES:
        raise InputError('This model is for small lines. Use solve(line, "exact") for this one.')
    # Each variable is a row of the identity, so sums of variables are rows of coefficients.
    variables = np.eye(N * n + n * m + N)
    x = variables[: N * n].reshape(N, n, -1)  # x[i, k]: task i is at station k
    y = variables[N * n : -N].reshape(n, m, len(variables))  # y[k, j]: worker j is at station k
    learns = variables[-N:]  # learns[i]: task i must be learned
    done_by = x.cumsum(axis=1)
    rules = [
        LinearConstraint(x.sum(axis=1), 1, 1),  # eqs. 6-7
        *(
            LinearConstraint(done_by[line._index[before]] - done_by[i], 0)  # eq. 8
            for i, task in enumerate(line.tasks)
            for before in line.predecessors[task]
        ),
        LinearConstraint(np.tensordot(times, x, 1), 0, limit),  # eq. 9
        LinearConstraint(x.sum(axis=0), 1),  # ours: no station is empty
    ]
    if line.workers:
        rules += [
            LinearConstraint(y.sum(axis=1), 1, 1),  # eq. 10
            LinearConstraint(y.sum(axis=0), 0, 1),  # eq. 11
            *(  # eq. 3: a task must be learned unless its station's worker knows it
                LinearConstraint(learns[i] - x[i] + y[:, lessons[i] == 0].sum(axis=1), 0)
                for i in range(N)
            ),
        ]
    wsi = lessons.max(axis=1, initial=0) @ learns  # eq. 4
    whole = np.ones(len(wsi), dtype=int)
    best = milp(
        wsi, integrality=whole, bounds=Bounds(0, 1), constraints=rules, options={"mip_rel_gap": 0}
    )
    return None if best.x is None else staffed_plan(line, (x @ best.x).argmax(axis=1))
