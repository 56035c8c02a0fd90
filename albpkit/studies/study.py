"""Experiments: lines x methods x parameters x seeds, as one tidy table."""

import os
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from albpkit.files.writing.atomic import make_folder
from albpkit.model.errors import InputError, whole_number
from albpkit.model.line import Line
from albpkit.solvers.indicators import hypervolume_share, igd_plus, pooled_front
from albpkit.solvers.result import OBJECTIVES, Result
from albpkit.solvers.solve import check_options, option_names
from albpkit.studies.runs import Outcome, Run, outcomes_of
from albpkit.tables import Frame

FOR_ANY_METHOD = ("takt", "stations", "max_cycle_time", "time_limit")


def run_study(
    lines: Line | Sequence[Line],
    methods: Sequence[str] | Mapping[str, Mapping[str, Any]] = ("mowoa", "search"),
    parameters: Mapping[str, Sequence[Any]] | None = None,
    seeds: Iterable[int] = range(10),
    *,
    references: Mapping[str, Result | ArrayLike] | None = None,
    folder: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
    progress: bool = True,
) -> Frame:
    """A row for each run, with its hypervolume share and IGD+.

    `methods` lists methods, or maps labels to arguments of `solve`. `parameters` lists values to
    try, as in `{"whales": [20, 100]}`, for each method that has the option. `references` maps a
    line's name to its true front; by default the runs are pooled. Finished runs are kept in
    `folder`, and not run again. Ctrl-C returns those that have finished.
    """
    lines = [lines] if isinstance(lines, Line) else list(lines)
    if not all(isinstance(line, Line) for line in lines):
        raise InputError("lines must be a Line or a list of them, as from load or read_line.")
    if len({line.name for line in lines}) < len(lines):
        raise InputError("Two lines have the same name. Tell them apart: line.replace(name=...).")
    if not isinstance(seeds, Iterable):
        raise InputError("seeds must list the seeds, as in range(20).")
    seeds = [whole_number("seed", seed, least=0) for seed in seeds]
    references = {} if references is None else references
    if not isinstance(references, Mapping) or not {*references} <= {line.name for line in lines}:
        raise InputError("references must map names of the study's lines to their fronts.")
    variants = _variants(methods, parameters or {})
    runs = [
        Run(line, label, varied, options, seed)
        for line, (label, varied, options), seed in product(lines, variants, seeds)
    ]
    store = None if folder is None else make_folder(folder)
    outcomes = outcomes_of(runs, store, executor, progress)
    rows = []
    for line in lines:
        own = [(runs[i], outcomes[i]) for i in sorted(outcomes) if runs[i].line is line]
        rows += _rows(own, references.get(line.name), list(parameters or {}))
    return Frame(rows)


def _variants(
    methods: Sequence[str] | Mapping[str, Mapping[str, Any]], grid: Mapping[str, Sequence[Any]]
) -> list[tuple[str, dict[str, Any], dict[str, Any]]]:
    """Each method's label, its varied parameters, and all its arguments."""
    if isinstance(methods, str):
        methods = [methods]
    if not isinstance(methods, Mapping):
        methods = {name: {"method": name} for name in methods}
    if any(isinstance(values, str) or not isinstance(values, Iterable) for values in grid.values()):
        raise InputError('Give each parameter a list of values, as in {"whales": [20, 100]}.')
    grid = {name: list(values) for name, values in grid.items()}
    variants = []
    unused = set(grid)
    for label, given in methods.items():
        options = {"method": "search", **given}
        method = options["method"]
        check_options(method, [name for name in given if name not in ("method", *FOR_ANY_METHOD)])
        names = [name for name in grid if name in (*option_names(method), *FOR_ANY_METHOD)]
        unused -= set(names)
        for values in product(*(grid[name] for name in names)):
            varied = dict(zip(names, values, strict=True))
            variants.append((label, varied, options | varied))
    if unused:
        raise InputError(f"None of the methods has the option {min(unused)!r}.")
    return variants


def _rows(
    done: list[tuple[Run, Outcome]], reference: Result | ArrayLike | None, varied: list[str]
) -> list[dict[str, Any]]:
    cap = np.inf
    if isinstance(reference, Result):
        cap = reference.parameters.get("looked_up_to", cap)
        reference = reference.points
    elif reference is None:
        reference = pooled_front([outcome.points for _, outcome in done])
    can_judge = np.size(reference) > 0
    rows = []
    for run, (points, seconds) in done:
        row: dict[str, Any] = {"line": run.line.name, "method": run.label}
        for name in varied:
            value = run.varied.get(name)
            row[name] = getattr(value, "__name__", value)  # a function goes by its name
        row["seed"] = run.seed
        row["points"] = len(points)
        for name, values in zip(OBJECTIVES, points.T, strict=True):
            row[name] = values.min() if len(points) else np.nan
        within = points[points[:, 0] <= cap]
        row["hypervolume"] = hypervolume_share(within, reference) if can_judge else 0.0
        row["igd_plus"] = igd_plus(within, reference) if can_judge else np.inf
        row["seconds"] = seconds
        rows.append(row)
    return rows
