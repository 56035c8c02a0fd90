"""The step that divides all of a line's times. Counted in such ticks, every time is whole."""

import math
from collections.abc import Collection, Mapping
from fractions import Fraction

from albpkit.model.numbers import Exact, simplest, tidy

SECONDS_IN = {"ms": 0.001, "s": 1, "min": 60, "h": 3600}
MOST_TICKS = 10**15  # a float still holds every whole number up to here
NOISE = 1e-14  # a relative difference this small comes from binary floats, not from the user
LARGEST_DIVISOR = 10**5  # of a time such as 50/7, which is an average or a share


def tick_size(times: Collection[float]) -> Fraction:
    """The largest step of which every time is a multiple, to 15 digits of their sum."""
    if not any(times):
        return Fraction(1)
    scale = _decimal_scale(times)
    if scale > LARGEST_DIVISOR:
        scale = _fraction_scale(times, below=scale)
    common = math.gcd(*(round(time * scale) for time in times))
    return Fraction(common or 1, scale)


def _decimal_scale(times: Collection[float]) -> int:
    # The factor 9 keeps seconds exact when they are written as minutes or hours.
    scales: list[int] = sorted(factor * 10**digits for factor in (1, 9) for digits in range(25))
    total = math.fsum(times)
    scales = [scale for scale in scales if scale == 1 or scale * total <= MOST_TICKS]
    for scale in scales:
        if all(_is_whole(time * scale) for time in times):
            return scale
    return scales[-1]


def _fraction_scale(times: Collection[float], below: int) -> int:
    """The times' common denominator, if they are simple fractions. Otherwise `below`."""
    scale = 1
    for time in times:
        denominator = Fraction(time).limit_denominator(LARGEST_DIVISOR).denominator
        scale = math.lcm(scale, denominator)
        if scale >= below or not _is_whole(time * denominator):
            return below
    return scale


def _is_whole(value: float) -> bool:
    return abs(value - round(value)) <= NOISE * value


def to_ticks(time: float, tick: Fraction) -> int:
    return round(time * tick.denominator / tick.numerator)


def from_ticks(count: int, tick: Fraction) -> float:
    return tidy(int(count) * tick)


def ticks_within(limit: float, tick: Fraction) -> int:
    """The most ticks that fit in a limit such as a takt, which may lie between two ticks."""
    return min(math.floor(Fraction(limit) * Fraction(1 + NOISE) / tick), 2 * MOST_TICKS)


def in_whole_ticks(times: Mapping[str, float], tick: Fraction) -> dict[str, Exact]:
    """Each time as an exact multiple of the tick."""
    return {task: simplest(to_ticks(time, tick) * tick) for task, time in times.items()}
