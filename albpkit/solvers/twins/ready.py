"""The tasks that are ready to be placed, heaviest first.

A short sorted list is quickest on real lines. What does not fit in it goes to a binary heap, so
that a line with little precedence does not take quadratic time.
"""

from albpkit.model.arrays import Floats, Ints
from albpkit.solvers.twins.compiling import inner

SHORT = 24
Sizes = tuple[int, int]  # of the list and of the heap


@inner
def add(short: Ints, heap: Ints, sizes: Sizes, task: int, weights: Floats) -> Sizes:
    listed, heaped = sizes
    if listed == SHORT:
        return listed, _push(heap, heaped, task, weights)
    slot = listed
    while slot > 0 and _goes_first(short[slot - 1], task, weights):
        short[slot] = short[slot - 1]
        slot -= 1
    short[slot] = task
    return listed + 1, heaped


@inner
def take_heaviest(short: Ints, heap: Ints, sizes: Sizes, weights: Floats) -> tuple[int, Sizes]:
    listed, heaped = sizes
    if heaped and (listed == 0 or _goes_first(heap[0], short[listed - 1], weights)):
        task = heap[0]
        return task, (listed, _pop(heap, heaped, weights))
    return short[listed - 1], (listed - 1, heaped)


@inner
def _goes_first(task: int, other: int, weights: Floats) -> bool:
    tie = weights[task] == weights[other]
    return bool((weights[task] > weights[other]) | (tie & (task < other)))


@inner
def _push(heap: Ints, size: int, task: int, weights: Floats) -> int:
    slot = size
    while slot > 0:
        parent = (slot - 1) // 2
        if not _goes_first(task, heap[parent], weights):
            break
        heap[slot] = heap[parent]
        slot = parent
    heap[slot] = task
    return size + 1


@inner
def _pop(heap: Ints, size: int, weights: Floats) -> int:
    """Sink the gap at the top to a leaf, and push the last task in there."""
    slot = 0
    child = 1
    while child < size - 1:
        child += 1 if _goes_first(heap[child + 1], heap[child], weights) else 0
        heap[slot] = heap[child]
        slot = child
        child = 2 * slot + 1
    _push(heap, slot, heap[size - 1], weights)
    return size - 1
