"""Which loads the rest of the candidate list can still make: subset sums, as rows of bits.

A set bit may promise too much, as some precedence is ignored. A clear bit is always right.
"""

from typing import NamedTuple

from albpkit.model.arrays import Ints
from albpkit.solvers.search.loads import Candidates
from albpkit.solvers.search.memory import ONE
from albpkit.solvers.twins.compiling import inner

MOST_WORDS = 256  # of 64 bits in a row
ALL_WORDS = 30_000  # and in all rows together, so that they stay in the processor's cache


class Sums(NamedTuple):
    bits: Ints  # a row for each place in the list, and one for its end
    words: int  # in a row
    grain: int  # the ticks that one bit stands for


@inner
def shape_of_sums(cycle: int, count: int) -> tuple[int, int]:
    """The words and the grain for so many candidates."""
    grain = cycle // (64 * min(MOST_WORDS, ALL_WORDS // (count + 1) + 1)) + 1
    return cycle // grain // 64 + 1, grain


@inner
def find_sums(sums: Sums, times: Ints, tail: Ints, due: int, found: Candidates, count: int) -> None:
    """A task whose `tail` exceeds `due` cannot wait for a later station, so it is in every sum."""
    bits, words, grain = sums
    for word in range(words):
        bits[count * words + word] = 0
    bits[count * words] = 1
    for place in range(count - 1, -1, -1):
        task = found.task[place]
        row = bits[place * words : (place + 1) * words]
        without = bits[found.branch_end[place] * words :]
        may_wait = tail[task] <= due
        for word in range(words):
            row[word] = without[word] if may_wait else 0
        # Remainders may add up to another grain, so a time is rounded both down and up.
        for shift in range(times[task] // grain, (times[task] + grain - 1) // grain + 1):
            _add_shifted(row[shift >> 6 :], bits[(place + 1) * words :], shift & 63)


@inner
def _add_shifted(target: Ints, source: Ints, shift: int) -> None:
    if len(target) > 0:
        target[0] |= source[0] << shift
    low_bits = ~(-ONE << shift)
    for word in range(len(target) - 1):
        carried = (source[word] >> ((64 - shift) & 63)) & low_bits
        target[word + 1] |= (source[word + 1] << shift) | carried


@inner
def has_sum(sums: Sums, place: int, least: int, most: int) -> bool:
    """Whether the candidates from a place on may add up to a time from `least` to `most`."""
    least = max(least, 0)
    if sums.grain > 1:  # division is slow, and seldom needed
        least //= sums.grain
        most //= sums.grain
    row = place * sums.words
    word = least >> 6
    bits = sums.bits[row + word] & (-ONE << (least & 63))
    while word < most >> 6:
        if bits:
            return True
        word += 1
        bits = sums.bits[row + word]
    return bool(bits << (63 - (most & 63)))  # the bits above `most` fall off the top
