"""pymoo's NSGA-II as a peer, on our decoder."""

import numpy as np
from loky import cpu_count, get_reusable_executor
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize
from pymoo.termination.max_time import TimeBasedTermination

from albpkit.solvers.indicators import pooled_front
from albpkit.solvers.twins.arrays import Numbered
from albpkit.solvers.twins.decoding import evaluate

POPULATION = 100
IDLE_SECONDS = 3600  # for which a worker process is kept


class Decoded(Problem):
    """MOWOA's own compiled evaluator, called once for each population."""

    def __init__(self, line, cap=None):
        constraints = 1 if cap else 0
        super().__init__(n_var=len(line.tasks), n_obj=3, n_ieq_constr=constraints, xl=0, xu=1)
        numbered = Numbered(line)
        self.arrays = numbered.arrays
        self.units = numbered.units
        self.cap = cap

    def _evaluate(self, x, out, *args, **kwargs):
        out["F"] = evaluate(self.arrays, np.ascontiguousarray(x))[1] * self.units
        if self.cap:
            out["G"] = out["F"][:, :1] - self.cap


def run(line, termination, seed=0, cap=None):
    found = minimize(Decoded(line, cap), NSGA2(pop_size=POPULATION), termination, seed=seed).F
    return np.empty((0, 3)) if found is None else found


def run_for(line, seconds, seed=0, cap=None):
    evaluate(Numbered(line).arrays, np.zeros((1, len(line.tasks))))  # loading is off the clock
    return run(line, TimeBasedTermination(seconds), seed, cap)


def front(line, seconds, cap):
    """NSGA-II is serial, so each core gets a run of its own, and the fronts are pooled."""
    pool = get_reusable_executor(cpu_count(), timeout=IDLE_SECONDS)
    runs = [pool.submit(run_for, line, seconds, seed, cap) for seed in range(cpu_count())]
    return pooled_front([each.result() for each in runs])
