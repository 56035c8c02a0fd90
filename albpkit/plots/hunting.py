"""The humpback's hunt, from which the three moves take their names. A sketch, seen from above."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon

from albpkit.plots import style

# Places are complex numbers, so that multiplying turns a shape. This is a whale's left side,
# from its nose, past the long flipper, to the notch in its tail.
FLANK = np.array(
    [
        *(0.5, 0.47 + 0.06j, 0.36 + 0.11j, 0.2 + 0.13j, 0.1 + 0.27j, -0.02 + 0.36j, 0.03 + 0.23j),
        *(0.08 + 0.13j, -0.1 + 0.1j, -0.38 + 0.025j, -0.45 + 0.13j, -0.56 + 0.2j, -0.52 + 0.06j),
        -0.48,
    ]
)
PANEL = 5.0  # from the middle of one sketch to the next
CAPTIONS = {
    "encircling": "The ring of hunters\ncloses on the prey.",
    "the spiral": "One circles inward, and its\nbubbles fence the prey in.",
    "random search": "With no prey in sight, one\nsteers by another whale.",
}


@style.styled
def hunt(*, ax: Axes | None = None) -> Axes:
    """Encircling, the bubble net and the search for prey, side by side."""
    ax = style.axes(ax, (8, 3.5))
    _encircling(ax, 0)
    _bubble_net(ax, PANEL)
    _searching(ax, 2 * PANEL)
    for place, (name, caption) in enumerate(CAPTIONS.items()):
        ax.text(place * PANEL, 2.45, name, ha="center", weight="bold")
        ax.text(place * PANEL, -2.35, caption, ha="center", va="top", size=9)
    ax.set(xlim=(-0.5 * PANEL, 2.5 * PANEL), ylim=(-3.2, 2.9), aspect="equal")
    ax.set_axis_off()
    return ax


def _encircling(ax: Axes, middle: float) -> None:
    _prey(ax, middle)
    for radius in (0.6, 1.1, 1.6):
        ax.add_patch(Circle((middle, 0), radius, fill=False, ec=style.SKY, ls=":"))
    for direction in np.exp(2j * np.pi * np.array([0.08, 0.41, 0.75])):
        _whale(ax, middle + 1.65 * direction, -direction, style.BLUE)
        _arrow(ax, middle + 1.1 * direction, middle + 0.45 * direction)


def _bubble_net(ax: Axes, middle: float) -> None:
    """The curve whose shadow is eq. 17: e^l (cos 2πl, sin 2πl), as l falls."""
    _prey(ax, middle)
    turn = np.linspace(1, -0.15, 50)
    curve = middle + 0.88 * np.exp(turn) * np.exp(2j * np.pi * turn)
    ax.scatter(curve.real, curve.imag, s=14 * np.exp(turn), fc="none", ec=style.SKY, lw=0.9)
    heading = curve[-1] - curve[-2]
    _whale(ax, curve[-1] + 0.5 * heading / abs(heading), heading, style.ORANGE)


def _searching(ax: Axes, middle: float) -> None:
    searcher = middle - 1.5 - 1.3j
    other = middle + 0.4 - 0.7j
    target = middle + 1.6 + 1.7j
    _whale(ax, searcher, target - searcher, style.GREEN)
    _arrow(ax, searcher + 0.15 * (target - searcher), target)
    _whale(ax, other, 1 + 0.2j, style.GREY)
    ax.plot([other.real, target.real], [other.imag, target.imag], ls=":", c=style.GREY)


def _whale(ax: Axes, place: complex, heading: complex, colour: str) -> None:
    shape = np.concatenate([FLANK, FLANK[::-1].conjugate()])
    outline = place + shape * heading / abs(heading)
    ax.add_patch(Polygon(np.column_stack([outline.real, outline.imag]), fc=colour, zorder=3))


def _prey(ax: Axes, middle: float) -> None:
    school = middle + 0.18 * np.array([0, 1, -1, 0.5 + 0.9j, -0.5 + 0.9j, 0.5 - 0.9j, -0.5 - 0.9j])
    ax.plot(school.real, school.imag, ls="", marker="4", c=style.RED, ms=5)


def _arrow(ax: Axes, start: complex, end: complex) -> None:
    ax.annotate("", (end.real, end.imag), (start.real, start.imag), arrowprops={"arrowstyle": "->"})
