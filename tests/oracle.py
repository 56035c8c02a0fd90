"""Independent answers, which share no code with the package: exact fractions and brute force."""

import json
import random
from fractions import Fraction
from itertools import permutations, product

import numpy as np
from scipy.optimize import linear_sum_assignment

import albpkit as ak

EXACT_CASES = ["jackson-4", "mitchell-5", "roszieg-6", "buxey-8", "lutz1-10"]
OTHER_CASES = ["gunther-12", "kilbrid-8", "tonge70-12", "arc111-20", "scholl-30", "otto1000_1-100"]


def read_case(shared, name):
    folder = shared / "cases" / name
    case = json.loads((folder / "case.json").read_text())
    tables = folder / "workers.csv", folder / "learning.csv"
    return ak.read_line(shared / "public" / case["graph"], case["stations"], *tables), case


def random_line(seed, tasks=None, workforce=True):
    """Small, and full of ties, zeros and decimals. Input order is not a working order."""
    rng = random.Random(seed)
    ids = [f"t{number}" for number in range(tasks or rng.randint(1, 7))]
    stations = rng.randint(1, min(4, len(ids)))
    step, density = rng.choice([1, 1, 10, 100_000]), rng.choice([0, 0.2, 0.5])
    before = {task: [o for o in ids[:i] if rng.random() < density] for i, task in enumerate(ids)}
    rng.shuffle(ids)
    workers = range((stations + rng.randint(0, 1)) * workforce)
    return ak.Line(
        times={task: rng.randint(0, 9) / step for task in ids},
        predecessors=before,
        stations=stations,
        skills={f"w{w}": [task for task in ids if rng.random() < 0.4] for w in workers},
        learning_times={task: rng.randint(0, 6) / rng.choice([1, 10]) for task in ids},
    )


def exact(number):
    return Fraction(str(number))


def lesson(line, tasks, worker):
    return sum(exact(line.learning_times[t]) for t in tasks if t not in line.skills[worker])


def balance(line, layout):
    loads = [sum(exact(line.times[task]) for task in tasks) for tasks in layout]
    return max(loads), sum((max(loads) - load) ** 2 for load in loads) / len(loads)


def non_dominated(points):
    points = set(points)
    return sorted(
        p for p in points if not any(q != p and all(map(lambda a, b: a <= b, q, p)) for q in points)
    )


def brute_force_front(line):
    points = []
    for places in product(range(line.stations), repeat=len(line.tasks)):
        at = dict(zip(line.tasks, places, strict=True))
        in_order = all(at[other] <= at[t] for t in at for other in line.predecessors[t])
        if in_order and len(set(places)) == line.stations:
            layout = [[task for task in at if at[task] == k] for k in range(line.stations)]
            costs = [[lesson(line, tasks, worker) for worker in line.workers] for tasks in layout]
            crews = permutations(range(len(line.workers)), line.stations)
            learning = min((sum(costs[k][w] for k, w in enumerate(c)) for c in crews), default=0)
            points.append((*balance(line, layout), learning))
    return np.array([(ct, float(sq) ** 0.5, wsi) for ct, sq, wsi in non_dominated(points)], float)


def confirm(line, reported):
    """Recompute a result's dict from scratch: feasible, rightly scored, staffed and sorted."""
    points = []
    for plan in reported["plans"]:
        layout = [station["tasks"] for station in plan["stations"]]
        crew = [station["worker"] for station in plan["stations"]]
        place = {task: p for p, task in enumerate(task for tasks in layout for task in tasks)}
        assert sum(map(len, layout)) == len(place)
        assert set(place) == set(line.tasks)
        assert len(layout) == line.stations
        assert all(layout)
        assert all(place[other] < place[t] for t in place for other in line.predecessors[t])
        cycle, squares = balance(line, layout)
        learning = 0
        if line.workers:
            assert len(set(crew)) == len(crew)
            learning = sum(lesson(line, t, worker) for t, worker in zip(layout, crew, strict=True))
            known = {worker: set(tasks) for worker, tasks in line.skills.items()}
            knows = np.array([[t in known[w] for w in line.workers] for t in line.tasks])
            cost = np.array([line.learning_times[t] for t in line.tasks])[:, None] * ~knows
            costs = np.array([cost[np.isin(line.tasks, tasks)].sum(axis=0) for tasks in layout])
            assert np.isclose(float(learning), costs[linear_sum_assignment(costs)].sum())
        else:
            assert set(crew) == {None}
        assert (plan["cycle_time"], plan["learning_time"]) == (float(cycle), float(learning))
        assert abs(plan["smoothness"] - float(squares) ** 0.5) < 1e-6
        points.append((cycle, squares, learning))
    assert points == sorted(points)
    assert sorted(set(points)) == non_dominated(points)
