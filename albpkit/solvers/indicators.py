"""How near a front comes to a reference front. Objectives are scaled to the reference's range."""

from collections.abc import Sequence

import moocore
import numpy as np
from numpy.typing import ArrayLike

from albpkit.model.arrays import Floats

REFERENCE_POINT = 1.1


def hypervolume_share(points: ArrayLike, reference: ArrayLike) -> float:
    """The volume that the points dominate, as a share of the reference's: 1 is as good."""
    found, best = _scaled(points, reference)
    corner = [REFERENCE_POINT] * 3
    volume = moocore.hypervolume(found, ref=corner) if len(found) else 0
    return float(volume / moocore.hypervolume(best, ref=corner))


def igd_plus(points: ArrayLike, reference: ArrayLike) -> float:
    """The mean distance by which the points fall short of each reference point: 0 is as good."""
    found, best = _scaled(points, reference)
    return float(moocore.igd_plus(found, ref=best)) if len(found) else np.inf


def pooled_front(fronts: Sequence[Floats]) -> Floats:
    """The non-dominated points of several fronts: a reference when no proved one is known."""
    points = np.unique(np.concatenate([np.empty((0, 3)), *fronts]), axis=0)
    return np.asarray(points[moocore.is_nondominated(points)] if len(points) else points)


def _scaled(points: ArrayLike, reference: ArrayLike) -> tuple[Floats, Floats]:
    found = _points(points)
    best = _points(reference)
    low = best.min(axis=0)
    span = np.ptp(best, axis=0)
    span[span == 0] = 1
    return (found - low) / span, (best - low) / span


def _points(given: ArrayLike) -> Floats:
    """A result stands for its points."""
    return np.array(getattr(given, "points", given), dtype=float).reshape(-1, 3)
