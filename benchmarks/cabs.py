"""didppy's complete anytime beam search (CABS) as a peer, for the fewest stations."""

import math

import didppy
from loky import cpu_count


def fewest_stations(line, takt, seconds):
    """The count, and whether it is proved. Building the model is off the clock."""
    solver = didppy.CABS(_model(line, takt), time_limit=seconds, threads=cpu_count(), quiet=True)
    solution = solver.search()
    return solution.cost or math.inf, solution.is_optimal


def _model(line, takt):
    """Kuroiwa and Beck's: place one task at a time, and open a station only when none fits."""
    times = list(line.times.values())
    number = {task: i for i, task in enumerate(line.tasks)}
    model = didppy.Model()
    kind = model.add_object_type(number=len(times))
    left = model.add_set_var(object_type=kind, target=list(range(len(times))))
    room = model.add_int_resource_var(target=0, less_is_better=False)
    earlier = [[number[other] for other in line.predecessors[task]] for task in line.tasks]
    before = model.add_set_table(earlier, object_type=kind)
    model.add_base_case([left.is_empty()])

    none_fits = []
    for task, time in enumerate(times):
        fits = [left.contains(task), room >= time, left.isdisjoint(before[task])]
        effects = [(left, left.remove(task)), (room, room - time)]
        cost = didppy.IntExpr.state_cost()
        model.add_transition(didppy.Transition(f"place {task}", cost, fits, effects))
        none_fits.append(~fits[0] | ~fits[1] | ~fits[2])
    cost = didppy.IntExpr.state_cost() + 1
    model.add_transition(didppy.Transition("open", cost, none_fits, [(room, takt)]), forced=True)

    # The three classic bin-packing bounds: by time, by halves and by thirds, in sixths.
    halves = model.add_int_table([_in_halves(time, takt) for time in times])
    thirds = model.add_int_table([_in_thirds(time, takt) for time in times])
    model.add_dual_bound((model.add_int_table(times)[left] - room + takt - 1) // takt)
    model.add_dual_bound((halves[left] + 1) // 2 - (2 * room >= takt).if_then_else(1, 0))
    model.add_dual_bound((thirds[left] + 5) // 6 - (3 * room >= takt).if_then_else(1, 0))
    return model


def _in_halves(time, takt):
    if 2 * time == takt:
        return 1
    return 2 if 2 * time > takt else 0


def _in_thirds(time, takt):
    whole, rest = divmod(3 * time, takt)
    return 2 * whole if rest == 0 else 3 * whole
