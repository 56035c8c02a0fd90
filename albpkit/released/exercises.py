"""The numbered exercises, such as "1.2", that older copies of the notebooks check."""

from collections.abc import Callable, Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np

from albpkit import decoding, hungarian, pareto, rules, whales
from albpkit.course.kinds import Choice, Code, Exercise, Open, Value
from albpkit.course.running import call
from albpkit.files.bundled import load
from albpkit.files.reading.read import read_text
from albpkit.model import objectives
from albpkit.model.bounds import cycle_time_bound, station_bound
from albpkit.model.errors import InputError

Point = tuple[float, float, float]
WHALE = np.array([4.0, 1.0])
LEADER = np.array([2.0, 3.0])
ABSOLUTE = "The distance is an absolute value in each coordinate."


def _scores() -> Value:
    line = load("small")
    layout = ["ABC", "DE", "FGHI"]
    cycle = objectives.cycle_time(line, layout)
    index = objectives.smoothness(line, layout)
    deviation = np.std(objectives.loads(line, layout))
    return Value(
        expected=(cycle, index),
        labels=("CT", "SI"),
        hint="Add up each station's times first. Give (CT, SI), with SI to one decimal place.",
        slips={
            "Eq. 2 divides by the number of stations, under the root.": (cycle, index * 3**0.5),
            "Idle time is measured from CT, not from the mean load.": (cycle, deviation),
            "That is the work content. CT is the largest load.": (line.work_content, index),
        },
        reason="The fullest station sets CT, and SI measures how long the others wait for it.",
    )


def _positional_weight() -> Value:
    line = load("small")
    by_weight = rules.ranked_positional_weight(line, 50).plan.layout
    by_time = rules.largest_candidate(line, 50).plan.layout
    return Value(
        expected=[set(tasks) for tasks in by_weight],
        labels=("Station 1", "Station 2", "Station 3"),
        hint="Before you open a station, try every ready task: a light one may still fit.",
        slips={"That is the largest candidate rule. Rank by weight.": list(map(set, by_time))},
        reason="A station stays open until no ready task fits, however light.",
    )


def _balance_delay() -> Code:
    def efficiency(loads: Sequence[float]) -> float:
        return sum(loads) / (len(loads) * max(loads))

    return Code(
        kit=lambda loads: 1 - efficiency(loads),
        cases=lambda _: [([39, 39, 42],), ([10, 10],), ([2, 10, 1, 3],)],
        hint="Every station is paid for the whole cycle time. What share of that is idle?",
        slips={"That is the efficiency; the delay is the rest.": efficiency},
        reason="The stations are there for n · CT in all, and work for the sum of the loads.",
    )


def _learning_row() -> Value:
    line = load("small")
    row = objectives.learning_matrix(line, ["DEG"])[0]
    whole = sum(line.learning_times[task] for task in "DEG")
    return Value(
        expected=row,
        labels=line.workers,
        hint="For each of the four workers, add the learning times of the tasks that they lack.",
        slips={"You added the known tasks. Add those that each worker lacks.": whole - row},
        reason="A worker costs only what they must still learn.",
    )


def _least_cost() -> Value:
    cost = np.array([[20, 25, 45, 30], [10, 40, 35, 50], [15, 45, 60, 55]])
    greedy = cost[range(len(cost)), hungarian.greedy(cost)].sum()
    minima = cost.min(axis=1).sum()
    return Value(
        expected=hungarian.solve(cost).cost,
        hint="Pad to 4 x 4, and read the chosen cells' costs from the original matrix.",
        slips={
            "That is greedy staffing: an early choice may cost a later row more.": greedy,
            "Those are the row minima, but no worker can stand at two stations.": minima,
        },
        reason="Every station wants W1, who goes where the others would cost the most extra.",
    )


def _column_reduction() -> Code:
    matrices = [[[4, 1], [6, 5]], [[3, 9, 2], [5, 4, 7], [8, 6, 6]]]
    return Code(
        kit=hungarian.reduce_columns,
        cases=lambda _: [(np.array(matrix),) for matrix in matrices],
        hint="Each column should end up with a zero, and with no negative entry.",
        slips={"That reduces the rows. Which axis runs down a column?": hungarian.reduce_rows},
        reason="Every assignment uses each column once, so all of them fall by the same amount.",
        may_change_input=True,
        may_give_lists=True,
    )


def _encircling() -> Value:
    without_c = whales.encircle(WHALE, LEADER, 0.5, 1)
    return Value(
        expected=whales.encircle(WHALE, LEADER, 0.5, 1.5),
        labels=("The first coordinate", "The second coordinate"),
        hint="Work one coordinate at a time: first the distance D, then the step from the leader.",
        slips={
            ABSOLUTE: LEADER - 0.5 * (1.5 * LEADER - WHALE),
            "C scales the leader inside the distance.": without_c,
        },
        tolerance=0.006,
        reason="The whale lands A distances away from the leader, in each coordinate.",
    )


def _spiral() -> Code:
    def signed(x: Any, leader: Any, turn: float, b: float) -> Any:
        return (leader - x) * np.exp(b * turn) * np.cos(2 * np.pi * turn) + leader

    return Code(
        kit=whales.spiral,
        cases=lambda _: [(WHALE, LEADER, 0.1, 1.0), (LEADER, WHALE, -0.6, 0.5)],
        hint="Multiply the distance by the swing, then add the leader.",
        slips={ABSOLUTE: signed},
        reason="The cosine picks the side of the leader, and the exponential how far out.",
        may_change_input=True,
    )


def _task_order() -> Value:
    line = load("small")
    weights = [0.3, 0.9, 0.6, 0.8, 0.2, 0.5, 0.7, 0.1, 0.4]
    by_weight = [line.tasks[i] for i in np.argsort(weights)[::-1]]
    lightest_first = decoding.task_order(line, [-weight for weight in weights])
    return Value(
        expected=decoding.task_order(line, weights),
        labels=[f"Pick {step + 1}" for step in range(len(weights))],
        hint="At each step list the ready tasks, and take the heaviest of those.",
        slips={
            "A heavy task must still wait for its predecessors.": by_weight,
            "Take the heaviest ready task, not the lightest.": lightest_first,
        },
        reason="Only ready tasks compete, so any weights give an order that can be built.",
    )


def _layers() -> Value:
    points = np.array([[42, 2, 60], [44, 6, 25], [42, 2, 15], [47, 10, 0], [47, 12, 40]], float)
    beaten_by = [sum(pareto.dominates(q, p) for q in points.tolist()) for p in points.tolist()]
    return Value(
        expected=pareto.layers(points),
        labels=[f"The layer of point {row + 1}" for row in range(len(points))],
        hint="Find the points that nothing dominates, cross them out, and repeat.",
        slips={
            "Layers are counted from 0.": np.add(pareto.layers(points), 1),
            "Count the rounds of crossing out, not the dominating points.": beaten_by,
        },
        reason="A point lies one layer behind the last of those that dominate it.",
    )


def _dominance() -> Code:
    points = [(1, 2, 3), (1, 2, 4), (2, 1, 3), (1, 5, 2), (2, 3, 4)]
    return Code(
        kit=pareto.dominates,
        cases=lambda _: product(points, repeat=2),
        hint="There are two conditions: one about all objectives, and one about any.",
        slips={
            "A point does not dominate its equal.": lambda a, b: all(np.less_equal(a, b)),
            "A tie in some objectives is allowed.": lambda a, b: all(np.less(a, b)),
        },
        reason="No worse in all objectives, and better in at least one.",
    )


def _bound() -> Value:
    line = load("connector")
    bound = cycle_time_bound(line)
    return Value(
        expected=bound,
        hint="Share the work content evenly among the stations. All task times are whole seconds.",
        slips={
            "True, but can a load of whole seconds equal that?": line.work_content / 12,
            "Twelve such loads would not hold all the work.": bound - 1,
        },
        reason="Some station has at least the mean load, and loads are whole seconds.",
    )


def _first_best() -> Code:
    return Code(
        kit=lambda curve: int(np.argmin(curve)),
        cases=lambda _: [([9, 7, 7, 5, 5, 5],), ([4, 4, 4],), ([8, 3, 6, 3, 5],)],
        hint="Find the smallest value, then the first place where it stands. Count from 0.",
        slips={"That is the best value; give its generation.": min},
        reason="After that generation the run found nothing better in this objective.",
        may_change_input=True,
    )


def _payback() -> Value:
    extra_cost = (200 - 80) / 60 * 240
    saving = (70 - 64) / 3600 * 360
    units = extra_cost / saving
    return Value(
        expected=units,
        hint="Divide the extra cost of training by what each unit saves.",
        slips={"Learning is in minutes, and the cycle time in seconds.": units / 60},
        tolerance=0.5,
        reason="Training is paid once, and the faster cycle saves a little on every unit.",
    )


def _within_budget() -> Code:
    def within(points: list[Point], budget: float) -> Point | None:
        return min((point for point in points if point[2] <= budget), default=None)

    def below(points: list[Point], budget: float) -> Point | None:
        return min((point for point in points if point[2] < budget), default=None)

    plans = [(64, 6.4, 245), (64, 6.5, 170), (66, 9.9, 120), (67, 9.4, 130), (78, 20.8, 55)]
    return Code(
        kit=within,
        cases=lambda _: [(plans, 170), (plans[::-1], 130), (plans[::-1], 500), (plans, 10)],
        hint="Keep the points within the budget, and take the least. There may be none.",
        slips={"A plan that uses the whole budget is within it.": below},
        reason="Tuples compare entry by entry, so the least is the fastest, then the smoothest.",
        may_change_input=True,
    )


def _hypervolume() -> Value:
    front = np.array([[1, 4], [2, 2], [4, 1]])
    corner = 5
    widths = np.diff([*front[:, 0], corner])
    heights = corner - front[:, 1]
    rectangles = (corner - front).prod(axis=1)
    return Value(
        expected=widths @ heights,
        hint="Draw the rectangle from each point to the reference point, and count the squares.",
        slips={"The rectangles overlap. Count each square once.": rectangles.sum()},
        reason="Cut into strips from one point to the next, the area counts nothing twice.",
    )


def _scatter_fault(move: Any, _: np.random.Generator) -> str | None:
    positions = np.full((4000, 3), 0.1)
    leader = np.array([0.2, 0.5, 0.9])
    for a in (2.0, 0.4):
        moved = call(move, positions.copy(), leader, a, np.random.default_rng(0))
        again = call(move, positions.copy(), leader, a, np.random.default_rng(0))
        if np.shape(moved) != positions.shape:
            return f"Return a row for each whale: shape {positions.shape}, not {np.shape(moved)}."
        if not np.array_equal(moved, again):
            return "Draw from `rng`, so that a seed repeats the run."
        mean = np.mean(moved, axis=0).round(2)
        if not np.allclose(mean, leader, atol=0.05):
            return f"On average they should land on {leader}, not {mean}. MOWOA does the clipping."
        spread = np.std(moved, axis=0)
        if not np.allclose(spread, a / 4, rtol=0.1):
            return f"At a = {a} the spread should be {a / 4}, not {spread.round(2)}."
        if np.abs(moved - leader).max() < 3 * a / 4:
            return "The noise should be normal, with its rare long steps."
        if abs(np.corrcoef(np.transpose(moved))[0, 1]) > 0.2:
            return "Each weight needs its own draw, or the order of the tasks never changes."
    return None


def _takt() -> Value:
    takt = 7.5 * 3600 / 750
    stations = station_bound(load("small"), takt)
    return Value(
        expected=(takt, stations),
        labels=("The takt", "The number of stations"),
        hint="The takt is the time available for each unit, in seconds. Give (takt, stations).",
        slips={"Part of a station is still a station: round up.": (takt, stations - 1)},
        reason="No station can do more than one takt of work.",
    )


def _table_fault(text: Any, _: np.random.Generator) -> str | None:
    try:
        line = read_text(text, stations=2)
    except InputError as error:
        return f"The reader says: {error}"
    times = {"Cut": 5, "Sand": 4, "Paint": 6, "Pack": 2}
    if dict(line.times) != times:
        return f"Keep the four tasks, and the times that were meant. Yours: {dict(line.times)}."
    for first, then in pairwise(times):
        if first not in line.predecessors[then]:
            return f"It reads, but {then} should follow {first}."
    return None


def _choice(right: str, reason: str, **hints: str) -> Callable[[], Choice]:
    return lambda: Choice(right=right, hints=hints, reason=reason)


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "1.1": _scores,
    "1.2": _positional_weight,
    "1.3": _balance_delay,
    "1.4": _choice(
        "b",
        "The bound shares the work out as if it were a liquid.",
        a="Workers change WSI. Do they appear in eq. 1?",
        c="A rule may miss the optimum, but the question says that no plan reaches the bound.",
    ),
    "2.1": _learning_row,
    "2.2": _least_cost,
    "2.3": _column_reduction,
    "2.4": _choice(
        "c",
        "The whole row rises by 30, and so does every assignment.",
        a="Try it in the widget: do the lines or the chosen cells move?",
        b="Every assignment uses exactly one cell of that row. What happens to its cost?",
    ),
    "3.1": _encircling,
    "3.2": _spiral,
    "3.3": _choice(
        "b",
        "|A| is at most a, and a is below 1 in the second half of the run.",
        a="p is drawn in the same way in every generation. What about the range of A?",
        c="The test is on |A| alone, wherever the whale is.",
    ),
    "4.1": _task_order,
    "4.2": _layers,
    "4.3": _dominance,
    "4.4": _choice(
        "a",
        "A whale always takes its new position, so only the archive remembers.",
        b="Decoding is repeatable: the same weights always give the same plan.",
        c="The archive is updated from the population. It never moves a whale itself.",
    ),
    "5.1": _bound,
    "5.2": _first_best,
    "5.3": _choice(
        "c",
        "A stand-in can show how the method behaves, but cannot settle the paper's own case.",
        a="Our data is a stand-in, and parts of the method are our reading.",
        b="It did not hold in any run here. What would 'confirmed' need?",
    ),
    "6.1": _payback,
    "6.2": _within_budget,
    "6.3": _choice(
        "b",
        "Over years, a second on every unit outweighs any training.",
        a="The knee knows nothing of costs, or of the order size.",
        c="Training is paid once; a slow cycle is paid on every unit.",
    ),
    "7.1": _hypervolume,
    "7.2": lambda: Open(
        judge=_scatter_fault, reason="The whales close in on the leader as a falls to zero."
    ),
    "7.3": _choice(
        "c",
        "The test speaks of chance on this line, and not of size or of other lines.",
        a="A p-value says nothing about the size of a difference.",
        b="The runs were all on one line.",
    ),
    "8.1": _takt,
    "8.2": lambda: Open(
        judge=_table_fault, reason="The cycle shows only once the mistyped id is mended."
    ),
    "8.3": _choice(
        "b",
        "Today's order is known to work, though it may hide better plans.",
        a="With no arcs, the solver may pack before it assembles.",
        c="The kit does not guess: a wrong guess would look like a valid plan.",
    ),
}
