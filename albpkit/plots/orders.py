"""An order of tasks as a strip, and where it is cut into stations."""

from collections.abc import Collection, Mapping

from matplotlib.axes import Axes
from matplotlib.patches import Patch

from albpkit.model.errors import InputError
from albpkit.model.line import Line, as_line
from albpkit.model.objectives import Layout
from albpkit.plots import style
from albpkit.tables import with_unit

THICKNESS = 0.44  # of a strip, in rows: the rest is for its loads
LETTERS_PER_INCH = 12


@style.styled
def cuts(line: Line, layouts: Mapping[str, Layout], *, ax: Axes | None = None) -> Axes:
    """A strip for each layout, under its label. Stations that the line lacks are hatched."""
    line = as_line(line)
    for layout in layouts.values():
        for tasks in layout:
            if unknown := [task for task in tasks if task not in line.times]:
                raise InputError(f"{unknown[0]!r} is not a task of this line.")
    ax = style.axes(ax, (7, 1.3 + 0.7 * len(layouts)))
    within = Patch(fc=style.PALE_BLUE)
    beyond = Patch(fc="#DDDDDD", ec="white", hatch="xx", label="left over")
    for row, layout in enumerate(layouts.values()):
        start = 0.0
        for number, tasks in enumerate(layout, 1):
            look = within if number <= line.station_count else beyond
            end = _station(ax, line, tasks, (start, row), look)
            ax.text((start + end) / 2, row - 0.3, f"{end - start:.6g}", ha="center", size=9)
            if number < len(layout):
                ax.vlines(end, row - 0.42, row + 0.34, colors=style.RED, lw=2)
            start = end
    ax.set_yticks(range(len(layouts)), list(layouts), parse_math=False, family=style.fonts())
    ax.set(xlim=(0, line.work_content or 1), ylim=(max(len(layouts), 1) - 0.55, -0.65))
    ax.set_xlabel(with_unit("work so far", style.legible(line.time_unit, "")))
    if any(len(layout) > line.station_count for layout in layouts.values()):
        style.legend_above(ax, [beyond])
    return style.finish(ax, "Cuts and loads", line)


def _station(
    ax: Axes, line: Line, tasks: Collection[str], start: tuple[float, int], look: Patch
) -> float:
    """Draw the tasks end to end, and return where they end."""
    left, row = start
    colour = look.get_facecolor()
    labels = style.short_ids(line.tasks)
    letters_across = LETTERS_PER_INCH * style.inches(ax)[0]
    for task in tasks:
        time = line.times[task]
        ax.barh(row, time, THICKNESS, left, fc=colour, ec="white", hatch=look.get_hatch())
        if time * letters_across > len(labels[task]) * line.work_content:
            ax.text(left + time / 2, row, labels[task], ha="center", va="center", size=9)
        left += time
    return left
