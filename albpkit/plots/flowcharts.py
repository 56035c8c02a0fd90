"""Counterparts of the paper's Figures 1-3, redrawn from its prose."""

from typing import Any

from matplotlib.axes import Axes

from albpkit.model.errors import InputError
from albpkit.plots import style

TOP, BOTTOM, RIGHT = (0.5, 1), (0.5, 0), (1, 0.5)  # of a box
WAY_BACK = 0.92  # how far right of the boxes' middle the loop runs
# A title, the boxes, and the box that the question leads back to.
FLOWS = {
    "archive": (
        "Figure 1: updating the archive",
        [
            "Merge the archive and the population",
            "Drop repeated plans [ours: in every layer]",
            "Sort into non-dominated layers, and empty the archive",
            "Add the next layer",
            "Is the archive full, or no layer left?",
            "Thin the last layer to fit: the least crowded stay",
        ],
        3,
    ),
    "leader": (
        "Figure 2: choosing the leader",
        [
            "Merge the archive and the population",
            "Take the next objective",
            "Collect the non-dominated whales that are best in it [ours]",
            "Are all three objectives done?",
            "Pick one at random [ours: each objective is as likely]",
        ],
        1,
    ),
    "mowoa": (
        "Figure 3: MOWOA",
        [
            "Draw random whales, decode them, fill the archive",
            "Choose the leader (Figure 2)",
            "Move each whale: encircle, spiral or random search",
            "Decode: order the tasks, cut the order, staff the stations",
            "Update the archive (Figure 1)",
            "Was this the last generation?",
            "Report the archive's non-dominated plans",
        ],
        1,
    ),
}


@style.styled
def flowchart(name: str, *, ax: Axes | None = None) -> Axes:
    """The flow of "archive", "leader" or "mowoa"."""
    if name not in FLOWS:
        raise InputError(f"The flowcharts are {', '.join(FLOWS)}; got {name!r}.")
    title, steps, again = FLOWS[name]
    ax = style.axes(ax, (6, 0.5 + 0.55 * len(steps)))
    boxes = []
    for row, text in enumerate(steps):
        colour = style.PALE_ORANGE if text.endswith("?") else style.PALE_BLUE
        frame = {"boxstyle": "round,pad=0.4", "fc": colour, "ec": style.GREY}
        boxes.append(ax.text(0, row, text, ha="center", va="center", size=9, bbox=frame))
    arrow: dict[str, Any] = {"arrowstyle": "->", "color": "black", "shrinkA": 4, "shrinkB": 4}
    for row in range(1, len(steps)):
        above, below = boxes[row - 1 : row + 1]
        ax.annotate("", TOP, BOTTOM, xycoords=below, textcoords=above, arrowprops=arrow)
    question = len(steps) - 2
    ax.annotate(
        "",
        RIGHT,
        (WAY_BACK, again),
        xycoords=boxes[again],
        textcoords="data",
        arrowprops=arrow | {"shrinkA": 0},
    )
    ax.plot([0, WAY_BACK, WAY_BACK], [question, question, again], c="black", lw=1)
    ax.text(WAY_BACK, question - 0.08, "no ", ha="right", size=9)
    ax.text(0.04, question + 0.5, "yes", va="center", size=9)
    ax.set(xlim=(-0.85, 1), ylim=(len(steps) - 0.5, -0.5))
    ax.set_axis_off()
    return style.finish(ax, f"{title} (redrawn from the paper's prose)")
