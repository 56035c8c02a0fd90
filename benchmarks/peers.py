"""The peers: pymoo's NSGA-II on our decoder, and OR-Tools CP-SAT on a station model."""

import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from loky import cpu_count, get_reusable_executor
from ortools.sat.python import cp_model
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.problem import Problem
from pymoo.optimize import minimize
from pymoo.termination.max_time import TimeBasedTermination

from albpkit import rules
from albpkit.model import graph
from albpkit.model.bounds import cycle_time_bound
from albpkit.solvers.indicators import pooled_front
from albpkit.solvers.twins import decoding
from albpkit.solvers.twins.arrays import Numbered
from albpkit.staffing import staff


class Decoded(Problem):
    """MOWOA's own compiled evaluator, called once for each population."""

    def __init__(self, line, cap=None):
        super().__init__(n_var=len(line.tasks), n_obj=3, n_ieq_constr=int(bool(cap)), xl=0, xu=1)
        self.arrays, self.cap = Numbered(line).arrays, cap
        self.units = Numbered(line).units

    def _evaluate(self, x, out, *args, **kwargs):
        out["F"] = decoding.evaluate(self.arrays, np.ascontiguousarray(x))[1] * self.units
        if self.cap:
            out["G"] = out["F"][:, :1] - self.cap


def nsga2(line, termination, seed=0, cap=None):
    found = minimize(Decoded(line, cap), NSGA2(pop_size=100), termination, seed=seed).F
    return np.empty((0, 3)) if found is None else found


def _timed_nsga2(line, seconds, seed, cap):
    decoding.evaluate(
        Numbered(line).arrays, np.zeros((1, len(line.tasks)))
    )  # loading is off the clock
    return nsga2(line, TimeBasedTermination(seconds), seed, cap)


def nsga2_on_all_cores(line, seconds, cap=None):
    """NSGA-II is serial, so each core gets a run of its own, and the fronts are pooled."""
    pool = get_reusable_executor(cpu_count(), timeout=3600)
    runs = [pool.submit(_timed_nsga2, line, seconds, seed, cap) for seed in range(cpu_count())]
    return pooled_front([run.result() for run in runs])


class StationModel:
    """Eqs. 6-11 for whole times, with each task kept to the stations that it could reach."""

    def __init__(self, line, cap):
        self.line, self.model, n = line, cp_model.CpModel(), line.stations
        model, times = self.model, line.times
        self.cycle = model.new_int_var(cycle_time_bound(line), cap, "")
        heads = graph.positional_weights(line.predecessors, times)
        tails = graph.positional_weights(graph.invert(line.predecessors), times)
        self.at, self.station = {}, {}
        for task in line.tasks:
            window = range(max(0, -(-heads[task] // cap) - 1), min(n, n + 1 + tails[task] // -cap))
            self.at[task] = {k: model.new_bool_var("") for k in window}
            self.station[task] = model.new_int_var(0, n - 1, "")
            model.add_exactly_one(self.at[task].values())
            model.add(self.station[task] == sum(k * x for k, x in self.at[task].items()))
        for task, others in line.predecessors.items():
            for other in others:
                model.add(self.station[other] <= self.station[task])
        self.loads = []
        for k in range(n):
            here = {task: at[k] for task, at in self.at.items() if k in at}
            self.loads.append(model.new_int_var(0, cap, ""))
            model.add(self.loads[k] == sum(times[task] * x for task, x in here.items()))
            model.add(self.loads[k] <= self.cycle)
            model.add_bool_or(here.values())
        model.add(sum(self.loads) == line.work_content)
        self.learning = self._add_workers() if line.workers else 0

    def _add_workers(self):
        line, model, total = self.line, self.model, 0
        stands = [{w: model.new_bool_var("") for w in line.workers} for _ in range(line.stations)]
        for station in stands:
            model.add_exactly_one(station.values())
        for worker in line.workers:
            model.add_at_most_one(station[worker] for station in stands)
        for task, at in self.at.items():
            learns = model.new_bool_var("")
            able = [worker for worker in line.workers if task in line.skill_sets[worker]]
            for k, x in at.items():
                model.add_bool_or([learns, ~x, *(stands[k][worker] for worker in able)])
            total += line.learning_times[task] * learns
        return total

    def solve(self, objective, seconds, threads, hint=None):
        """Every layout that CP-SAT meets on its way."""
        layouts, owner = [], self

        class Collect(cp_model.CpSolverSolutionCallback):
            def on_solution_callback(self):
                layouts.append([[] for _ in owner.loads])
                for task, station in owner.station.items():
                    layouts[-1][self.value(station)].append(task)

        for k, tasks in enumerate(hint.layout if hint else ()):
            for task in tasks:
                self.model.add_hint(self.station[task], k)
        self.model.minimize(objective)
        solver = cp_model.CpSolver()
        solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, threads
        self.infeasible = solver.solve(self.model, Collect()) == cp_model.INFEASIBLE
        return [staff(self.line, layout) for layout in layouts]


def cp_sat_cycle_time(line, seconds):
    """Building the model and the hint is off the clock."""
    start = rules.ranked_positional_weight(line).plan
    model = StationModel(line, start.cycle_time)
    plans = model.solve(model.cycle, seconds, cpu_count(), start)
    return min(plan.cycle_time for plan in [start, *plans])


def cp_sat_verdict(line, cycle_time, seconds):
    """Whether a cycle time is optimal: "yes", "no", or "open" if CP-SAT cannot tell in time."""
    if cycle_time == cycle_time_bound(line):
        return "yes"
    model = StationModel(line, cycle_time - 1)
    return "no" if model.solve(0, seconds, 8) else "yes" if model.infeasible else "open"


def cp_sat_front(line, seconds, cap):
    """Epsilon constraints: the least learning under each of several cycle times.

    Squared loads break ties, for smoothness. Each core takes its share of the cycle times, and
    time that one solve leaves goes to the next. Building the models is off the clock.
    """
    start = rules.ranked_positional_weight(line).plan
    count = 8 if len(line.tasks) < 200 else cpu_count()
    limits = sorted({int(x) for x in np.linspace(cap, cycle_time_bound(line), count + 1)[:-1]})
    models = [_with_smoothness(StationModel(line, limit), limit) for limit in limits]

    def sweep(share):
        plans, spent = [], 0.0
        for done, (model, objective, limit) in enumerate(share):
            began, hint = time.perf_counter(), start if start.cycle_time <= limit else None
            plans += model.solve(
                objective, max(seconds - spent, 0.01) / (len(share) - done), 1, hint
            )
            spent += time.perf_counter() - began
        return plans

    with ThreadPoolExecutor(cpu_count()) as pool:
        found = pool.map(sweep, [models[core :: cpu_count()] for core in range(cpu_count())])
        plans = [start, *(plan for plans in found for plan in plans)]
    return pooled_front([np.array([plan.objectives for plan in plans], dtype=float)])


def _with_smoothness(stations, limit):
    model, squares = stations.model, []
    for load in stations.loads:
        idle = model.new_int_var(0, limit, "")
        squares.append(model.new_int_var(0, limit**2, ""))
        model.add(idle == stations.cycle - load)
        model.add_multiplication_equality(squares[-1], [idle, idle])
    return stations, stations.learning * limit**2 + sum(squares), limit
