"""Pictures for notebook 9: station windows, mixed models, parallel stations and U-lines."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from albpkit.model import objectives
from albpkit.model.line import Line
from albpkit.plots import style
from albpkit.tables import with_unit

Layout = Sequence[Collection[str]]
BAR = 0.8  # of the distance between two stations
UNIT_COLOURS = (style.PALE_BLUE, style.PALE_ORANGE, "#BFE6D8")


@style.styled
def windows(
    spans: Mapping[str, tuple[int, int]], layouts: Sequence[Layout], *, ax: Axes | None = None
) -> Axes:
    """Each task's earliest and latest station, and the stations that the layouts give it."""
    ax = style.axes(ax, (7, 3.6))
    first, last = np.array(list(spans.values()), dtype=int).T
    rows = range(len(spans))
    widths = np.maximum(last - first + BAR, 0)
    bars = ax.barh(rows, widths, 0.7, first - BAR / 2, color=style.PALE_BLUE, label="window")
    row_of = {task: row for row, task in enumerate(spans)}
    used = set()
    for layout in layouts:
        used |= {(k, row_of[task]) for k, tasks in enumerate(layout, 1) for task in tasks}
    across, down = np.reshape(sorted(used), (-1, 2)).T
    dots = ax.scatter(across, down, c=style.BLUE, label="in some layout")
    ax.set_yticks(rows, list(spans))
    ax.set(xticks=range(1, max(*first, *last) + 1), xlabel="station", ylabel="task")
    ax.set_xlim(0.5, max(*first, *last) + 0.5)
    ax.invert_yaxis()
    style.legend_above(ax, [bars, dots])
    return style.finish(ax, "Earliest to latest station")


@style.styled
def model_loads(
    layout: Layout,
    models: Mapping[str, Mapping[str, float]],
    takt: float,
    *,
    ax: Axes | None = None,
) -> Axes:
    """Each station's load for each model, given as its task times."""
    ax = style.axes(ax)
    width = BAR / len(models)
    stations = np.arange(1, len(layout) + 1)
    handles = []
    for place, (name, times) in enumerate(models.items()):
        loads = [sum(times.get(task, 0) for task in tasks) for tasks in layout]
        middles = stations - BAR / 2 + (place + 0.5) * width
        colour = style.COLOURS[place % len(style.COLOURS)]
        handles.append(ax.bar(middles, loads, width, color=colour, ec="white", label=name))
        ax.bar_label(handles[-1], fmt="%.4g", label_type="center", size=9, color="white")
    limit = ax.axhline(takt, c=style.RED, lw=1.2, ls="--", label=f"takt {takt:g}")
    names = [f"{k}\n{' '.join(sorted(tasks))}" for k, tasks in enumerate(layout, 1)]
    ax.set_xticks(stations, names)
    ax.set(xlabel="station and tasks", ylabel="load")
    style.legend_above(ax, [*handles, limit])
    return style.finish(ax, "Loads by model")


@style.styled
def timetable(
    line: Line,
    layout: Layout,
    copies: Sequence[int],
    takt: float,
    units: int = 6,
    *,
    ax: Axes | None = None,
) -> Axes:
    """When each worker has which unit. The copies of a station take the units in turn."""
    ax = style.axes(ax, (7, 1.2 + 0.35 * sum(copies)))
    workers: list[str] = []
    for k, (tasks, count) in enumerate(zip(layout, copies, strict=True), 1):
        load = float(objectives.load(line, list(tasks)))
        for unit in range(units):
            start = (len(workers) + unit) * takt  # each copy further up holds a unit for one takt
            row = len(workers) + unit % count
            colour = UNIT_COLOURS[unit % len(UNIT_COLOURS)]
            ax.barh(row, load, BAR, start, color=colour, ec=style.GREY, lw=0.5)
            ax.text(start + load / 2, row, str(unit + 1), size=8, **style.CENTRED)
        name = f"{k}: {' '.join(sorted(tasks))}"
        workers += [name] if count == 1 else [f"{name}, copy {c + 1}" for c in range(count)]
    ax.set_yticks(range(len(workers)), workers)
    ax.set_xticks(takt * np.arange(len(workers) + units))
    ax.tick_params(labelsize=9)
    ax.set(xlabel=with_unit("time", line.time_unit), ylabel="station and tasks", axisbelow=True)
    ax.grid(axis="x", lw=0.4)
    ax.invert_yaxis()
    return style.finish(ax, f"Units 1 to {units} go down the line, one in each takt", line)


@style.styled
def u_line(line: Line, places: Layout, *, ax: Axes | None = None) -> Axes:
    """The places in the order of the flow: along the upper leg, and back along the lower."""
    stations = len(places) // 2
    ax = style.axes(ax, (7, 3))
    bend = np.linspace(np.pi / 2, -np.pi / 2)
    end = stations + 0.45
    across = [0.3, *(end + 0.3 * np.cos(bend)), 0.3]
    ax.plot(across, [1, *np.sin(bend), -1], c=style.GREY, lw=2, zorder=1.5)
    for height, arrow, word in ((1, ">", "in"), (-1, "<", "out")):
        ax.plot(0.3, height, arrow, c=style.GREY, ms=9)
        ax.text(0.3, height + 0.3, word, **style.CENTRED)
    for k in range(1, stations + 1):
        way_out = [task for task in line.order if task in places[k - 1]]
        way_back = [task for task in line.order if task in places[-k]]
        ax.add_patch(Rectangle((k - 0.45, -1.5), 0.9, 3, fc=style.PALE_BLUE))
        load = objectives.loads(line, [way_out + way_back])[0]
        ax.text(k, 0, f"station {k}\nload {load:g}", size=9, **style.CENTRED)
        for height, tasks in ((1, way_out), (-1, way_back)):
            box = {"boxstyle": "round", "fc": "white", "ec": style.GREY}
            ax.text(k, height, " ".join(tasks), bbox=box, **style.CENTRED)
    ax.set(xlim=(0.1, stations + 0.9), ylim=(-1.6, 1.6), xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    return style.finish(ax, "A U-line from above: a worker can reach both legs", line)
