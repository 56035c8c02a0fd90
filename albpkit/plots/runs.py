"""What happened in a run of MOWOA, and how runs differ."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.plots import style
from albpkit.plots.fronts import objective_number
from albpkit.plots.swarms import RULE_COLOURS
from albpkit.solvers.result import Result


def _check_history(result: Result) -> None:
    if not isinstance(result, Result):
        raise InputError(f"Pass a result, as from ak.solve, not this {type(result).__name__}.")
    if not result.history:
        raise InputError(f'{result.method} has no generations. Solve with method="mowoa".')


@style.styled
def convergence(result: Result, objective: str = "cycle_time", *, ax: Axes | None = None) -> Axes:
    """As the paper's Figures 6-8: each generation's best value. The archive's is our addition."""
    _check_history(result)
    number = objective_number(objective)
    ax = style.axes(ax, (7, 3))
    population = result.history[f"population_{objective}"]
    archive = result.history[f"archive_{objective}"]
    marks = ax.plot(population, c=style.SKY, lw=0.9, label="population")
    marks += ax.plot(archive, c=style.RED, lw=2, ls="--", label="archive")
    if min(population) == max(population):  # such as WSI where nobody has to learn
        ax.set_yticks(population[:1])
    ax.set(xlabel="generation", ylabel=style.axis_title(result.line, number))
    style.legend_above(ax, marks)
    return style.finish(ax, f"Best {('CT', 'SI', 'WSI')[number]}", result.line)


@style.styled
def moves(result: Result, *, ax: Axes | None = None) -> Axes:
    """How many whales took each move, generation by generation."""
    _check_history(result)
    ax = style.axes(ax, (7, 3))
    taken = {rule: result.history[rule][1:] for rule in RULE_COLOURS if any(result.history[rule])}
    generations = range(1, len(result.history["spiral"]))
    if taken:
        names = [style.spaced(rule) for rule in taken]
        colours = [RULE_COLOURS[rule] for rule in taken]
        bands = ax.stackplot(generations, *taken.values(), labels=names, colors=colours)
        style.legend_above(ax, bands)
    ax.set(xlabel="generation", ylabel="whales")
    ax.margins(0)
    return style.finish(ax, "Moves taken", result.line)


@style.styled
def spread(
    study: pd.DataFrame,
    measure: str = "hypervolume",
    by: str = "method",
    *,
    line: Line | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A dot for each run of a study, and a bar at each median. `line` adds its note."""
    if not isinstance(study, pd.DataFrame) or study.empty:
        raise InputError("Pass a table with a row for each run, as from ak.run_study.")
    for column in (measure, by):
        if column not in study.reset_index().columns:
            raise InputError(f"The table has no {column!r}. It has: {list(study.columns)}.")
    groups = {str(name): rows[measure].to_numpy() for name, rows in study.groupby(by, sort=False)}
    ax = style.axes(ax, (7, 1.3 + 0.42 * len(groups)))
    for row, values in enumerate(groups.values()):
        heights = row + np.linspace(-0.22, 0.22, len(values))  # spread out, so ties stay visible
        dots = ax.plot(values, heights, "o", c=style.BLUE, ms=4, alpha=0.6, label="one run")
        median = np.median(values)
        bar = ax.vlines(median, row - 0.35, row + 0.35, colors=style.RED, lw=2, label="median")
    ax.set_yticks(range(len(groups)), list(groups), **style.plain_text())
    titles = {"hypervolume": "share of the reference front's hypervolume", "igd_plus": "IGD+"}
    ax.set(xlabel=titles.get(measure, measure), ylim=(len(groups) - 0.5, -0.5))
    style.legend_above(ax, [*dots, bar])
    return style.finish(ax, f"Runs by {by}", line)
