"""Station loads as stacked bars: the yamazumi chart."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch

from albpkit.model import objectives
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.plots import style
from albpkit.tables import with_unit

LABEL: dict[str, Any] = {"ha": "center", "va": "center", "size": 8, "in_layout": False}


def yamazumi(plan: Plan, takt: float | None = None, *, ax: Axes | None = None) -> Axes:
    """A plan's tasks, stacked in working order. Those that must be learned are hatched."""
    return loads(plan.line, plan.layout, plan.workers, takt, ax=ax)


@style.styled
def loads(
    line: Line,
    layout: objectives.Layout,
    workers: Sequence[str | None] = (),
    takt: float | None = None,
    *,
    ax: Axes | None = None,
) -> Axes:
    """As `yamazumi`, for a layout that need not be feasible."""
    n, crew = len(layout), list(workers) or [None] * len(layout)
    ax = style.axes(ax, (min(max(7, 0.8 * n), 16), 4))
    cycle = objectives.cycle_time(line, layout)
    top = 1.06 * max(cycle, takt or 0) or 1
    width, height = style.inches(ax)
    letters = int(14 * width / n) - 1  # that fit across a bar
    labels = _task_labels(line, letters)
    boxes: dict[bool, list[list[tuple[float, float]]]] = {False: [], True: []}
    for k, (tasks, worker) in enumerate(zip(layout, crew, strict=True), 1):
        new = set(objectives.to_learn(line, tasks, worker) if worker else ())
        ends = np.cumsum([0, *(line.times[task] for task in tasks)])
        for task, low, high in zip(tasks, ends, ends[1:], strict=False):
            boxes[task in new].append(
                [(k - 0.45, low), (k + 0.45, low), (k + 0.45, high), (k - 0.45, high)]
            )
            if (high - low) / top * height > 0.13 and letters >= 2:
                label = ax.text(k, (low + high) / 2, labels[task], **LABEL)
                if takt is not None and low < takt < high:  # keep the takt's line off the text
                    colour = style.PALE_ORANGE if task in new else style.PALE_BLUE
                    label.set_bbox({"fc": colour, "lw": 0, "pad": 1})
    known = Patch(fc=style.PALE_BLUE, label="known")
    taught = Patch(fc=style.PALE_ORANGE, ec="white", hatch="//", label="must be learned")
    for look, shapes in ((known, boxes[False]), (taught, boxes[True])):
        fill: dict[str, Any] = {
            "fc": look.get_facecolor(),
            "hatch": look.get_hatch(),
            "label": look.get_label(),
        }
        ax.add_collection(PolyCollection(shapes, ec="white", lw=1.2 if n < 40 else 0.2, **fill))
    marks = [ax.axhline(cycle, c="black", lw=1, label=f"CT {cycle:.6g}")]
    if takt is not None:
        marks.append(ax.axhline(takt, c=style.RED, lw=1.2, ls="--", label=f"takt {takt:.6g}"))
    ax.set(xlim=(0.4, n + 0.6), ylim=(0, top))
    ax.set_ylabel(with_unit("load", style.legible(line.time_unit, "")))
    _name_stations(ax, line, crew, letters)
    style.legend_above(ax, [known, taught][: 2 * any(crew)] + marks)
    return style.finish(ax, "Station loads", line)


def _task_labels(line: Line, letters: int) -> dict[str, str]:
    """Id and name where a bar is wide enough for a name to say something."""
    labels = style.short_ids(line.tasks, max(letters, 2))
    for task, name in line.names.items():
        room = (letters - len(labels[task]) - 1) * len(name) // style.width_of(name)
        if name != task and room >= min(len(name), 12) and style.legible(name, ""):
            labels[task] += " " + style.clipped(" ".join(name.split()), room)
    return labels


def _name_stations(ax: Axes, line: Line, crew: Sequence[str | None], letters: int) -> None:
    staffed = any(crew) and letters >= 4
    names = style.short_ids(line.workers, letters) if staffed else {}
    numbers = range(1, len(crew) + 1, 1 if letters >= 3 else -(-len(crew) // 20))
    ticks = [f"{k}\n{names.get(crew[k - 1] or '', '')}".strip() for k in numbers]
    ax.set_xticks(numbers, ticks, size=9, parse_math=False, family=style.fonts())
    ax.set_xlabel("station and worker" if staffed else "station")
