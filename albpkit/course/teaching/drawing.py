"""Draws one student's numbers, again and again until they take as much work as anyone's."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise, product
from string import ascii_uppercase
from typing import TypeVar

import numpy as np

from albpkit import decoding, hungarian, rules, whales
from albpkit.model import objectives
from albpkit.model.arrays import Floats
from albpkit.model.bounds import cycle_time_bound
from albpkit.model.errors import whole_number
from albpkit.model.generate import add_workforce
from albpkit.model.line import Line
from albpkit.model.numbers import divide_rounding_up
from albpkit.model.plan import Plan
from albpkit.solvers.result import Result
from albpkit.solvers.solve import solve

Drawn = TypeVar("Drawn")

MOST_DRAWS = 2000  # at ten tasks on three stations, about 120 are needed
FEWEST_PLANS = 3  # on the front, so that it has a knee between its ends
GENERATIONS = 100
ROUNDING = 0.02  # how far working with two decimals can move a weight
SLACK = 8  # seconds of takt above the bound, with which a rule mostly fits
OPENING_WORK = 10_000  # the proof needs no long search on a line that is small enough for paper


@dataclass(frozen=True)
class Move:
    """What is given in the question on whale moves. It moves three weights."""

    x: Floats
    leader: Floats
    other: Floats
    generation: int
    r1: float
    r2: float
    turn: float

    @property
    def coefficients(self) -> tuple[float, float, float]:
        """a, A and C."""
        a = whales.convergence_factor(self.generation, GENERATIONS)
        A, C = whales.coefficients(a, self.r1, self.r2)
        return a, float(A), float(C)

    @property
    def landing(self) -> Floats:
        """If p < 0.5, and before clipping."""
        _, A, C = self.coefficients
        if abs(A) < 1:
            return whales.encircle(self.x, self.leader, A, C)
        return whales.random_search(self.x, self.other, A, C)

    @property
    def swing(self) -> float:
        """Where the first weight lands if p >= 0.5."""
        return float(whales.spiral(self.x, self.leader, self.turn)[0])


@dataclass(frozen=True)
class Problem:
    line: Line
    takt: int  # for the bound and the largest candidate rule
    weights: Floats  # the whale to decode
    move: Move


def draw_problem(seed: int, tasks: int, stations: int) -> Problem:
    rng = np.random.default_rng(whole_number("seed", seed, least=0))
    tasks = whole_number("tasks", tasks)
    line = _first(lambda: _line(rng, tasks, stations), _is_fair_line, "Hungarian step and front")
    weights = _first(lambda: _weights(rng, tasks), lambda w: _is_fair_whale(line, w), "decoding")
    move = _first(lambda: _move(rng), _is_fair_move, "whale move")
    # Between two whole numbers of stations, so that the bound needs rounding up.
    needed = line.station_count + int(rng.integers(-1, 2)) + rng.uniform(0.2, 0.8)
    takt = int(max(*line.times.values(), line.work_content / needed))
    return Problem(line, takt, weights, move)


def weighted_balance(line: Line) -> rules.Balance:
    """Ranked positional weight, at a takt with which it fits the line's stations."""
    takt = int(cycle_time_bound(line)) + SLACK
    while True:
        balance = rules.ranked_positional_weight(line, takt)
        if len(balance.plan.layout) <= line.station_count:
            return balance
        takt += 1


def longest_cycle_time(line: Line) -> int:
    """Up to where the front is asked for. Beyond it, plans are too slow to be of interest."""
    return int(weighted_balance(line).takt) + SLACK


def proved_front(line: Line) -> Result:
    limit = longest_cycle_time(line)
    return solve(line, "exact", max_cycle_time=limit, threads=1, work=OPENING_WORK)


def _first(draw: Callable[[], Drawn], is_fair: Callable[[Drawn], bool], what: str) -> Drawn:
    for _ in range(MOST_DRAWS):
        drawn = draw()
        if is_fair(drawn):
            return drawn
    warnings.warn(f"On a line of this size, the {what} may be uneven work.", stacklevel=2)
    return drawn


def _line(rng: np.random.Generator, tasks: int, stations: int) -> Line:
    ids = list(ascii_uppercase[:tasks])
    if tasks > len(ids):
        ids = [str(number) for number in range(1, tasks + 1)]
    line = Line(
        times={task: int(rng.integers(5, 31)) for task in ids},
        predecessors=_graph(rng, ids),
        stations=stations,
        time_unit="s",
        name="exercise",
    )
    return add_workforce(line, seed=int(rng.integers(2**63)), extra_skills=0.25)


def _graph(rng: np.random.Generator, ids: list[str]) -> dict[str, list[str]]:
    """One first task, then columns of two or three. Arcs join neighbouring columns only.

    So all graphs are connected and equally deep, with equally many arcs, and none is implied.
    """
    first, *rest = ids
    sizes = [len(part) for part in np.array_split(rest, max(1, len(rest) // 2))]
    columns = [[first]]
    for size in rng.permutation(sizes):
        columns.append(rest[:size])
        rest = rest[size:]
    arcs = []
    spare = []
    for before, after in pairwise(columns):
        arcs += [(before[rng.integers(len(before))], task) for task in after]
        spare += [arc for arc in product(before, after) if arc not in arcs]
    joins = divide_rounding_up(len(ids), 4)
    arcs += [spare[index] for index in rng.permutation(len(spare))[:joins]]
    return {task: sorted(start for start, end in arcs if end == task) for task in ids}


def _is_fair_line(line: Line) -> bool:
    balance = weighted_balance(line)
    plan = balance.plan
    return (
        len(plan.layout) == line.station_count
        and plan.cycle_time < balance.takt  # or the question would print its own answer
        and _needs_one_adjustment(objectives.learning_matrix(line, plan.layout))
        and _has_one_best_staffing(plan)
        and len(proved_front(line).front) >= FEWEST_PLANS
    )


def _needs_one_adjustment(matrix: Floats) -> bool:
    """And with only one cover to choose from, since another could take longer."""
    steps = hungarian.solve(matrix).steps
    if [step.kind for step in steps].count("adjust") != 1:
        return False
    reduced = next(step.matrix for step in steps if step.kind == "cover")
    # König's cover has the most rows, and the transpose's the most columns. Others lie between.
    return hungarian.cover(reduced) == hungarian.cover(reduced.T)[::-1]


def _has_one_best_staffing(plan: Plan) -> bool:
    for station, worker in enumerate(plan.workers):
        matrix = objectives.learning_matrix(plan.line, plan.layout)
        matrix[station, plan.line.workers.index(worker)] = math.inf
        if hungarian.solve(matrix).cost == plan.learning_time:
            return False
    return True


def _weights(rng: np.random.Generator, count: int) -> Floats:
    """Hundredths. They all differ, if there are enough to go round."""
    hundredths = np.arange(1, 100)
    return np.array(rng.choice(hundredths, count, replace=count > len(hundredths)) / 100)


def _is_fair_whale(line: Line, weights: Floats) -> bool:
    """Its order is not the listed one, and has one best cut: the same from either end."""
    order = decoding.task_order(line, weights)
    layout = decoding.cut_into_stations(line, order)
    cycle_time = max(objectives.load(line, tasks) for tasks in layout)
    backwards = decoding.fill_in_order(line, order[::-1], cycle_time)
    return order != list(line.tasks) and layout == [tasks[::-1] for tasks in backwards[::-1]]


def _move(rng: np.random.Generator) -> Move:
    x, leader, other = _weights(rng, 9).reshape(3, 3)
    r1, r2 = rng.choice([0.1, 0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9], 2)  # 0.5 makes A 0, or C 1
    turn = rng.choice([-0.6, -0.4, -0.2, -0.1, 0.1, 0.2, 0.4, 0.6])
    return Move(x, leader, other, 5 * int(rng.integers(1, 8)), r1, r2, turn)


def _is_fair_move(move: Move) -> bool:
    """Just one weight is clipped, and no rounding can change that or the rule."""
    _, A, _ = move.coefficients
    beyond_the_ends = np.abs(move.landing - 0.5) - 0.5
    is_clear = min(*np.abs(beyond_the_ends), abs(abs(A) - 1)) > ROUNDING
    clipped = np.count_nonzero(beyond_the_ends > 0)
    return bool(is_clear and clipped == 1 and 0 < move.swing < 1)
