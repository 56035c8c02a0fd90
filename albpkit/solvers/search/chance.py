"""Random numbers that are the same on any processor."""

import numpy as np

from albpkit.solvers.twins.compiling import inner

Rng = np.random.Generator

BITS = 20  # in the fraction that `share_of` takes
_LOW_BITS = (1 << BITS) - 1
_LOW_57_BITS = (1 << 57) - 1


def between(limits: tuple[float, float], rng: Rng) -> float:
    """Log-uniform. Single precision hides the last bits, in which processors differ."""
    low, high = limits
    return float(np.float32(low * (high / low) ** rng.random()))


@inner
def shuffled(bits: int) -> int:
    """Marsaglia's xorshift: the next 64 random bits, for much less than a call to NumPy."""
    bits ^= bits << 13
    bits ^= (bits >> 7) & _LOW_57_BITS
    return bits ^ (bits << 17)


@inner
def share_of(count: int, bits: int) -> int:
    """A number below `count`, picked by the lowest bits."""
    return ((bits & _LOW_BITS) * count) >> BITS
