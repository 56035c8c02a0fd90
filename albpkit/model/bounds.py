"""Lower bounds: what no plan can beat."""

from itertools import accumulate

from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.numbers import Exact, divide_rounding_up, simplest, tidy


def cycle_time_bound(line: Line) -> float:
    """No plan on the line's stations has a shorter cycle time."""
    return tidy(exact_cycle_time_bound(line))


def exact_cycle_time_bound(line: Line) -> Exact:
    times = sorted(line.exact_times.values(), reverse=True)
    n = line.station_count
    # Some station has at least an even share of the work. A load is a whole number of steps.
    steps = divide_rounding_up(sum(times), n * line.time_step)
    bounds = [simplest(steps * line.time_step), times[0]]
    # Some station holds k + 1 of the k*n + 1 longest tasks: at best, the shortest of them.
    sum_of_first = [0, *accumulate(times)]
    for k in range(1, divide_rounding_up(len(times), n)):
        bounds.append(sum_of_first[k * n + 1] - sum_of_first[k * n - k])
    return max(bounds)


def station_bound(line: Line, takt: float) -> int:
    """No plan with fewer stations meets the takt."""
    room = line.exact_limit(takt)
    longest = max(line.tasks, key=line.exact_times.__getitem__)
    if line.exact_times[longest] > room:
        time = line.times[longest]
        raise InputError(f"Task {longest} takes {time}, so no line can meet a takt of {takt}.")
    usable = room - room % line.time_step
    work = sum(line.exact_times.values())
    return divide_rounding_up(work, usable) if work else 1
