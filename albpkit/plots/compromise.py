"""Why the knee and a weighted sum choose differently, drawn for two scaled objectives."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from albpkit.model.line import Line
from albpkit.plots import style


@style.styled
def compromise(
    line: Line,
    scaled: ArrayLike,
    knee: int,
    preferred: int | None = None,
    weights: tuple[float, float] = (1, 1),
    *,
    ax: Axes | None = None,
) -> Axes:
    """Rows of scaled (CT, WSI), with the circle through the knee and the line of equal sums."""
    ax = style.axes(ax, (7, 4.2))
    points = np.asarray(scaled, dtype=float)
    cycle, learning = points.T
    ax.plot(learning, cycle, "o", ms=4, c=style.BLUE, label="plan")
    ax.plot(0, 0, "*", ms=12, c="black", label="ideal point")

    radius = np.hypot(*points[knee])
    angles = np.linspace(0, np.pi / 2)
    arc = radius * np.cos(angles), radius * np.sin(angles)
    ring: dict[str, Any] = {"ls": "", "ms": 11, "mfc": "none", "mew": 1.5}
    ax.plot(learning[knee], cycle[knee], "o", c=style.RED, label="knee", **ring)
    ax.plot(*arc, c=style.RED, lw=1, label="as near as the knee")

    if preferred is not None:
        chosen = learning[preferred], cycle[preferred]
        along = chosen[0] + weights[0], chosen[1] - weights[1]  # a step that keeps the sum
        ax.plot(*chosen, "s", c=style.GREEN, label=f"least sum, weights {weights}", **ring)
        ax.axline(chosen, along, c=style.GREEN, lw=1, ls="--", label="the same sum")

    ax.set(xlim=(-0.06, 1.06), ylim=(-0.06, 1.06), aspect="equal")
    ax.set(xlabel="learning time WSI, scaled", ylabel="cycle time CT, scaled")
    style.legend_beside(ax, *ax.get_legend_handles_labels())
    return style.finish(ax, "The scaled front", line)
