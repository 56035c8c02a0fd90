"""Lower bounds: what no plan can beat."""

from itertools import accumulate

from albpkit.model.errors import InputError, positive_number
from albpkit.model.line import Line
from albpkit.model.ticks import from_ticks, ticks_within


def cycle_time_bound(line: Line) -> float:
    """No plan on the line's stations has a shorter cycle time."""
    times, n = sorted(line._ticks.values(), reverse=True), line.stations
    even_share = -(-sum(times) // n)  # division, rounded up
    # Some station holds k + 1 of the k*n + 1 longest tasks; k = 0 gives the longest task.
    sums = [0, *accumulate(times)]
    crowded = max(sums[k * n + 1] - sums[k * n - k] for k in range((len(times) - 1) // n + 1))
    return from_ticks(max(even_share, crowded), line._tick)


def station_bound(line: Line, takt: float) -> int:
    """No plan with fewer stations meets the takt."""
    room = ticks_within(positive_number("takt", takt), line._tick)
    longest = max(line.tasks, key=line._ticks.__getitem__)
    if line._ticks[longest] > room:
        time = line.times[longest]
        raise InputError(f"Task {longest} takes {time}, so no line can meet a takt of {takt}.")
    return max(1, -(-sum(line._ticks.values()) // max(room, 1)))
