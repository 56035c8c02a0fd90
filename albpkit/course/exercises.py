"""The notebooks' exercises. Expected values are worked out by the package's own functions."""

from collections.abc import Callable
from itertools import pairwise, product
from typing import Any

import numpy as np

from albpkit import decoding, hungarian, pareto, rules, whales
from albpkit.course.checking import Check, Unattempted, code, options, value
from albpkit.files.bundled import load
from albpkit.files.reading.read import read_text
from albpkit.model import objectives
from albpkit.model.bounds import cycle_time_bound, station_bound
from albpkit.model.errors import InputError


def _model() -> list[Check]:
    line, layout = load("small"), ["ABC", "DE", "FGHI"]
    cycle, index = objectives.cycle_time(line, layout), objectives.smoothness(line, layout)
    by_weight, by_time = (
        [set(tasks) for tasks in rule(line, 50).plan.layout]
        for rule in (rules.ranked_positional_weight, rules.largest_candidate)
    )
    return [
        value(
            (cycle, index),
            "Add up each station's times first. Give (CT, SI), with SI to one decimal place.",
            {
                "Eq. 2 divides by the number of stations, under the root.": (cycle, index * 3**0.5),
                "Idle time is measured from CT, not from the mean load.": (
                    cycle,
                    np.std(objectives.loads(line, layout)),
                ),
            },
        ),
        value(
            by_weight,
            "Before you open a station, try every ready task: a light one may still fit.",
            {"That is the largest candidate rule. Rank by weight, not by time.": by_time},
        ),
        code(
            lambda loads: 1 - sum(loads) / (len(loads) * max(loads)),
            [([39, 39, 42],), ([10, 10],), ([2, 10, 1, 3],)],
            "Every station is paid for the whole cycle time. What share of that is idle?",
            {
                "That is the efficiency; the delay is the rest.": lambda t: (
                    sum(t) / (len(t) * max(t))
                )
            },
        ),
        options(
            a="Workers change WSI. Do they appear in eq. 1?",
            b=None,
            c="A rule may miss the optimum, but the question says that no plan reaches the bound.",
        ),
    ]


def _hungarian() -> list[Check]:
    line, cost = load("small"), [[20, 25, 45, 30], [10, 40, 35, 50], [15, 45, 60, 55]]
    row = objectives.learning_matrix(line, ["DEG"])[0]
    whole = sum(line.learning_times[task] for task in "DEG")
    return [
        value(
            row,
            "For each of the four workers, add the learning times of the tasks that they lack.",
            {"You added the known tasks. Add those that each worker lacks.": whole - row},
        ),
        value(
            hungarian.solve(cost).cost,
            "Pad to 4 x 4, and read the chosen cells' costs from the original matrix.",
            {
                "That is greedy staffing: an early choice may cost a later row more.": sum(
                    cost[r][c] for r, c in enumerate(hungarian.greedy(cost))
                ),
                "Those are the row minima, but no worker can stand at two stations.": np.min(
                    cost, axis=1
                ).sum(),
            },
        ),
        code(
            hungarian.reduce_columns,
            [(np.array([[4, 1], [6, 5]]),), (np.array([[3, 9, 2], [5, 4, 7], [8, 6, 6]]),)],
            "Each column should end up with a zero, and with no negative entry.",
            {"That reduces the rows. Which axis runs down a column?": hungarian.reduce_rows},
        ),
        options(
            a="Try it in the widget: do the lines or the chosen cells move?",
            b="Every assignment uses exactly one cell of that row. What happens to its cost?",
            c=None,
        ),
    ]


def _whales() -> list[Check]:
    x, leader = np.array([4.0, 1.0]), np.array([2.0, 3.0])
    return [
        value(
            whales.encircle(x, leader, 0.5, 1.5),
            "Work one coordinate at a time: first the distance D, then the step from the leader.",
            {
                "The distance is an absolute value in each coordinate.": leader
                - 0.5 * (1.5 * leader - x),
                "C scales the leader inside the distance.": whales.encircle(x, leader, 0.5, 1),
            },
            tolerance=0.006,
        ),
        code(
            whales.spiral,
            [(x, leader, 0.1, 1.0), (leader, x, -0.6, 0.5)],
            "Multiply the distance by the swing, then add the leader.",
            {
                "The distance is an absolute value in each coordinate.": lambda x, best, turn, b: (
                    (best - x) * np.exp(b * turn) * np.cos(2 * np.pi * turn) + best
                )
            },
        ),
        options(
            a="p is drawn in the same way in every generation. What about the range of A?",
            b=None,
            c="The test is on |A| alone, wherever the whale is.",
        ),
    ]


def _mowoa() -> list[Check]:
    line, weights = load("small"), [0.3, 0.9, 0.6, 0.8, 0.2, 0.5, 0.7, 0.1, 0.4]
    points = np.array([[42, 2, 60], [44, 6, 25], [42, 2, 15], [47, 10, 0], [47, 12, 40]], float)
    beaten_by = [sum(pareto.dominates(q, p) for q in points.tolist()) for p in points.tolist()]
    return [
        value(
            decoding.task_order(line, weights),
            "At each step list the ready tasks, and take the heaviest of those.",
            {
                "A heavy task must still wait for its predecessors.": [
                    line.tasks[i] for i in np.argsort(weights)[::-1]
                ],
                "Take the heaviest ready task, not the lightest.": decoding.task_order(
                    line, np.negative(weights)
                ),
            },
        ),
        value(
            pareto.layers(points),
            "Find the points that nothing dominates, cross them out, and repeat.",
            {
                "Layers are counted from 0.": pareto.layers(points) + 1,
                "Count the rounds of crossing out, not the dominating points.": beaten_by,
            },
        ),
        code(
            pareto.dominates,
            list(product([(1, 2, 3), (1, 2, 4), (2, 1, 3), (1, 5, 2), (2, 3, 4)], repeat=2)),
            "There are two conditions: one about all objectives, and one about any.",
            {
                "A point does not dominate its equal.": lambda a, b: all(np.less_equal(a, b)),
                "A tie in some objectives is allowed.": lambda a, b: all(np.less(a, b)),
            },
        ),
        options(
            a=None,
            b="Decoding is repeatable: the same weights always give the same plan.",
            c="The archive is updated from the population. It never moves a whale itself.",
        ),
    ]


def _connector() -> list[Check]:
    line = load("connector")
    bound = cycle_time_bound(line)
    return [
        value(
            bound,
            "Share the work content evenly among the stations. All task times are whole seconds.",
            {
                "True, but can a load of whole seconds equal that?": line.work_content
                / line.stations,
                "Twelve such loads would not hold all the work.": bound - 1,
            },
        ),
        code(
            lambda curve: int(np.argmin(curve)),
            [([9, 7, 7, 5, 5, 5],), ([4, 4, 4],), ([8, 3, 6, 3, 5],)],
            "Find the smallest value, then the first place where it stands. Count from 0.",
            {"That is the best value; give its generation.": min},
        ),
        options(
            a="Our data is a stand-in, and parts of the method are our reading.",
            b="It did not hold in any run here. What would 'confirmed' need?",
            c=None,
        ),
    ]


def _trade_offs() -> list[Check]:
    plans = [(64, 6.4, 245), (64, 6.5, 170), (66, 9.9, 120), (67, 9.4, 130), (78, 20.8, 55)]
    extra_cost, saving = (200 - 80) / 60 * 240, (70 - 64) / 3600 * 360
    return [
        value(
            extra_cost / saving,
            "Divide the extra cost of training by what each unit saves.",
            {"Learning is in minutes, and the cycle time in seconds.": extra_cost / saving / 60},
            tolerance=0.5,
        ),
        code(
            lambda points, budget: min((p for p in points if p[2] <= budget), default=None),
            [(plans, 170), (plans[::-1], 130), (plans[::-1], 500), (plans, 10)],
            "Keep the points within the budget, and take the least. There may be none.",
            {
                "A plan that uses the whole budget is within it.": lambda points, budget: min(
                    (p for p in points if p[2] < budget), default=None
                )
            },
        ),
        options(
            a="The knee knows nothing of costs, or of the order size.",
            b=None,
            c="Training is paid once; a slow cycle is paid on every unit.",
        ),
    ]


def _quality() -> list[Check]:
    front, corner = np.array([[1, 4], [2, 2], [4, 1]]), 5
    area = np.diff([*front[:, 0], corner]) @ (corner - front[:, 1])
    return [
        value(
            area,
            "Draw the rectangle from each point to the reference point, and count the squares.",
            {
                "The rectangles overlap. Count each square once.": (corner - front)
                .prod(axis=1)
                .sum()
            },
        ),
        _scatter_about_leader,
        options(
            a="A p-value says nothing about the size of a difference.",
            b="The runs were all on one line.",
            c=None,
        ),
    ]


def _scatter_about_leader(move: Any) -> str | None:
    positions, leader = np.full((4000, 3), 0.1), np.array([0.2, 0.5, 0.9])
    for a in (2.0, 0.4):
        moved, again = (move(positions.copy(), leader, a, np.random.default_rng(0)) for _ in "12")
        if moved is ...:
            raise Unattempted
        if np.shape(moved) != positions.shape:
            return "Return a row for each whale, in the shape of `positions`."
        if not np.array_equal(moved, again):
            return "Draw from `rng`, so that a seed repeats the run."
        if not np.allclose(np.mean(moved, axis=0), leader, atol=0.05):
            return "On average the whales should land on the leader. MOWOA does the clipping."
        if not np.allclose(np.std(moved, axis=0), a / 4, rtol=0.1):
            return "Check the spread: it depends on a, and each whale needs its own draws."
        if np.abs(moved - leader).max() < 3 * a / 4:
            return "The noise should be normal, with its rare long steps."
        if abs(np.corrcoef(np.transpose(moved))[0, 1]) > 0.2:
            return "Each weight needs its own draw, or the order of the tasks never changes."
    return None


def _own_line() -> list[Check]:
    takt = 7.5 * 3600 / 750
    stations = station_bound(load("small"), takt)
    return [
        value(
            (takt, stations),
            "The takt is the time available for each unit, in seconds. Give (takt, stations).",
            {"Part of a station is still a station: round up.": (takt, stations - 1)},
        ),
        _mended_table,
        options(
            a="With no arcs, the solver may pack before it assembles.",
            b=None,
            c="The kit does not guess: a wrong guess would look like a valid plan.",
        ),
    ]


def _mended_table(text: Any) -> str | None:
    try:
        line = read_text(text, stations=2)
    except InputError as error:
        return f"The reader says: {error}"
    steps = ("Cut", "Sand", "Paint", "Pack")
    if [line.times.get(task) for task in steps] != [5, 4, 6, 2] or len(line.tasks) != len(steps):
        return "Keep the four tasks, and the times that were meant."
    if not all(first in line.predecessors[then] for first, then in pairwise(steps)):
        return "It reads, but the tasks should follow one another from Cut to Pack."
    return None


NOTEBOOKS: dict[str, Callable[[], list[Check]]] = {
    "1": _model,
    "2": _hungarian,
    "3": _whales,
    "4": _mowoa,
    "5": _connector,
    "6": _trade_offs,
    "7": _quality,
    "8": _own_line,
}
