"""Exact arithmetic on decimal times.

Each time is counted in ticks, the largest step that divides all of a line's times. Sums and
comparisons are then done on integers, so 0.1 + 0.2 is 0.3 and the order of a sum cannot matter.
"""

import math
from collections.abc import Collection
from fractions import Fraction

SECONDS_IN = {"ms": 0.001, "s": 1, "min": 60, "h": 3600}
MOST_TICKS = 10**15  # a float still holds every whole number up to here
NOISE = 1e-14  # a relative difference this small comes from binary floats, not from the user


def tick_size(times: Collection[float]) -> Fraction:
    """The largest step of which every time is a multiple, to 15 digits of their sum."""
    total = math.fsum(times)
    if total == 0:
        return Fraction(1)
    # The factor 9 keeps seconds exact when they are written as minutes or hours.
    scales = sorted(factor * 10**digits for factor in (1, 9) for digits in range(25))
    scales = [scale for scale in scales if scale == 1 or scale * total <= MOST_TICKS]
    scale = next((s for s in scales if all(_is_whole(time * s) for time in times)), scales[-1])
    return Fraction(math.gcd(*(round(time * scale) for time in times)) or 1, scale)


def _is_whole(value: float) -> bool:
    return abs(value - round(value)) <= NOISE * value


def to_ticks(time: float, tick: Fraction) -> int:
    return round(time * tick.denominator / tick.numerator)


def ticks_within(limit: float, tick: Fraction) -> int:
    """The most ticks that fit in a limit such as a takt, which may lie between two ticks."""
    return min(math.floor(Fraction(limit) * Fraction(1 + NOISE) / tick), 2 * MOST_TICKS)


def from_ticks(count: int, tick: Fraction) -> float:
    return tidy(int(count) * tick.numerator / tick.denominator)


def tidy(value: float) -> float:
    """12.0 as 12, so that whole times print as they were typed."""
    return int(value) if float(value).is_integer() else float(value)
